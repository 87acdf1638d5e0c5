//! A term or an annotation as it is written, before its words have a meaning.

use crate::check::rejection::Rejection;
use crate::check::scanner::{Scanner, Token};
use crate::limits::{MAX_TERM_DEPTH, Stop};

/// The rejection is boxed to keep the frames of the recursions small.
pub type Read<T> = Result<T, Box<Rejection>>;

pub struct Tree<'a> {
    /// `[` for a list.
    pub head: Token<'a>,
    pub arguments: Vec<Tree<'a>>,
}

impl<'a> Tree<'a> {
    pub fn read(scanner: &mut Scanner<'a>, depth: usize) -> Read<Self> {
        if depth > MAX_TERM_DEPTH {
            return Err(Box::new(Stop::TermDepth.into()));
        }
        let (head, mut arguments) = (scanner.peek(), Vec::new());
        if let Some(close) = open(scanner)? {
            loop {
                arguments.push(Self::read(scanner, depth + 1)?);
                // An annotation may add details to a word, as in `parent:[bind(X,a)]`.
                if scanner.eat(":") {
                    Self::read(scanner, depth + 1)?;
                }
                if !scanner.eat(",") {
                    break;
                }
            }
            expect(scanner, close)?;
        }
        Ok(Self { head, arguments })
    }

    /// The word or the number at its head, or else the empty text.
    pub fn name(&self) -> &'a str {
        match self.head {
            Token::Word(name) | Token::Integer(name) => name,
            _ => "",
        }
    }
}

/// Reads up to the first argument. If there is one, returns the bracket that closes them.
#[inline(never)] // Its locals would enlarge the frames of the recursion.
fn open(scanner: &mut Scanner<'_>) -> Read<Option<&'static str>> {
    let head = scanner.peek();
    if matches!(head, Token::Sign(sign) if sign != "[" && !sign.starts_with('$')) {
        return Err(scanner.unexpected("a term").into());
    }
    scanner.advance();
    match head {
        Token::Sign("[") => Ok((!scanner.eat("]")).then_some("]")),
        Token::Sign("$fof" | "$cnf" | "$tff" | "$thf" | "$fot") => {
            expect(scanner, "(")?;
            scanner.skip_to_close()?;
            expect(scanner, ")").map(|()| None)
        }
        Token::Word(_) | Token::Sign(_) => Ok(scanner.eat("(").then_some(")")),
        _ => Ok(None),
    }
}

#[inline(never)]
pub fn expect(scanner: &mut Scanner<'_>, sign: &str) -> Read<()> {
    Ok(scanner.expect(&[sign])?)
}
