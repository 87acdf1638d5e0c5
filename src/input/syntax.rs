//! Splits TPTP text into statements.
//!
//! The `tptp` crate parses names, literals and annotations. The punctuation between them is
//! matched here, because the crate's own top level refuses `~(p)` and doubled parentheses, ends
//! silently at a truncated clause, and does not say where an error is.

use super::source::END;
use super::{InputError, nesting};
use crate::limits::MAX_TERM_DEPTH;
use crate::status::Status;
use std::cell::Cell;
use tptp::common::{LowerWord, Name};
use tptp::top::{Annotations, GeneralTerm, NameList};
use tptp::{Parse, cnf};

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A part of a statement, with the suffix of the text at which it starts.
#[derive(Debug)]
pub struct Located<'a, T> {
    pub value: T,
    pub at: &'a [u8],
}

/// An error, yet without its file and line.
pub type Fault<'a> = Located<'a, InputError>;

pub fn fault(at: &[u8], status: Status, message: impl Into<String>) -> Fault<'_> {
    Located { value: InputError::new(status, message), at }
}

#[derive(Debug)]
pub struct Cnf<'a> {
    pub name: Name<'a>,
    pub role: Located<'a, &'a str>,
    /// Each literal, and whether an odd number of `~` stand before it.
    pub literals: Vec<Located<'a, (cnf::Literal<'a>, bool)>>,
}

#[derive(Debug)]
pub enum Statement<'a> {
    Cnf(Cnf<'a>),
    Include { file: Vec<u8>, selection: Option<Vec<Name<'a>>> },
}

pub struct Parser<'a> {
    rest: &'a [u8],
    open_brackets: Vec<usize>,
}

impl<'a> Parser<'a> {
    /// `text` is that of a [`super::Source`].
    pub fn new(text: &'a [u8]) -> Self {
        debug_assert!(text.ends_with(END));
        Self { rest: text, open_brackets: Vec::new() }
    }

    /// The next statement, or `None` at the end of the text.
    pub fn statement(&mut self) -> Result<Option<Located<'a, Statement<'a>>>, Fault<'a>> {
        let Some(Located { value: keyword, at }) = self.keyword()? else { return Ok(None) };
        if let Some(fault) = other_language(keyword, at) {
            return Err(fault);
        }
        if !matches!(keyword, "cnf" | "include") {
            return Err(unexpected(at, "`cnf` or `include`"));
        }
        if let Some(offset) = nesting::too_deep(self.rest, &mut self.open_brackets) {
            return Err(too_deep(&self.rest[offset..]));
        }
        self.expect(b'(', "`(`")?;
        let value = if keyword == "cnf" { self.cnf()? } else { self.include()? };
        self.expect(b'.', "`.`")?;
        Ok(Some(Located { value, at }))
    }

    fn keyword(&mut self) -> Result<Option<Located<'a, &'a str>>, Fault<'a>> {
        self.skip()?;
        if self.rest.len() < END.len() {
            return Ok(None);
        }
        self.word("`cnf` or `include`").map(Some)
    }

    fn cnf(&mut self) -> Result<Statement<'a>, Fault<'a>> {
        let name = self.parse("a name")?;
        self.expect(b',', "`,`")?;
        let role = self.word("a role")?;
        if self.eat(b'-')? {
            self.parse::<GeneralTerm>("a subrole")?;
        }
        self.expect(b',', "`,`")?;
        let mut literals = Vec::with_capacity(4);
        self.disjunction(&mut literals)?;
        self.skip()?;
        let before = self.rest;
        self.parse::<Annotations>("an annotation")?;
        if !self.eat(b')')? {
            return Err(match before {
                [b',', ..] => diagnose::<Annotations<'a>>(before, "an annotation or `)`"),
                _ => unexpected(self.rest, "`|`, `,` or `)`"),
            });
        }
        Ok(Statement::Cnf(Cnf { name, role, literals }))
    }

    fn disjunction(
        &mut self,
        literals: &mut Vec<Located<'a, (cnf::Literal<'a>, bool)>>,
    ) -> Result<(), Fault<'a>> {
        loop {
            if self.eat(b'(')? {
                self.disjunction(literals)?;
                self.expect(b')', "`|` or `)`")?;
            } else {
                literals.push(self.literal()?);
            }
            if !self.eat(b'|')? {
                return Ok(());
            }
        }
    }

    fn literal(&mut self) -> Result<Located<'a, (cnf::Literal<'a>, bool)>, Fault<'a>> {
        let (mut negated, mut parentheses) = (false, 0);
        loop {
            if self.eat(b'~')? {
                negated = !negated;
            } else if self.eat(b'(')? {
                parentheses += 1;
            } else {
                break;
            }
        }
        let at = self.rest;
        let literal = self.parse("a literal")?;
        self.skip()?;
        // Where arguments or a right-hand side are faulty, the crate returns what precedes them.
        if let [b'(' | b'=', ..] | [b'!', b'=', ..] = self.rest {
            return Err(diagnose::<cnf::Literal<'a>>(at, "a term, `,` or `)`"));
        }
        for _ in 0..parentheses {
            self.expect(b')', "`)`, as only a single literal can be negated in a clause")?;
        }
        Ok(Located { value: (literal, negated), at })
    }

    fn include(&mut self) -> Result<Statement<'a>, Fault<'a>> {
        // Unlike the crate's parser, this takes a path in any script.
        self.expect(b'\'', "a file name in single quotes")?;
        let length = nesting::quoted_length(self.rest, b'\'');
        let length = length.ok_or_else(|| unexpected(self.rest, "a file name that ends in `'`"))?;
        let mut quoted = self.rest[..length].iter().copied();
        let mut file = Vec::new();
        while let Some(byte) = quoted.next() {
            file.extend(if byte == b'\\' { quoted.next() } else { Some(byte) });
        }
        self.rest = &self.rest[length + 1..];
        let mut selection = None;
        if self.eat(b',')? && !self.eat(b'*')? {
            self.expect(b'[', "a list of names")?;
            selection = Some(self.parse::<NameList>("a name")?.0);
            self.expect(b']', "`,` and a name, or `]`")?;
        }
        self.expect(b')', "`)`")?;
        Ok(Statement::Include { file, selection })
    }

    fn word(&mut self, expected: &str) -> Result<Located<'a, &'a str>, Fault<'a>> {
        self.skip()?;
        let at = self.rest;
        Ok(Located { value: self.parse::<LowerWord>(expected)?.0, at })
    }

    fn parse<T>(&mut self, expected: &str) -> Result<T, Fault<'a>>
    where
        T: Parse<'a, ()> + Parse<'a, Furthest>,
    {
        self.skip()?;
        let (rest, value) =
            <T as Parse<()>>::parse(self.rest).map_err(|_| diagnose::<T>(self.rest, expected))?;
        self.rest = rest;
        Ok(value)
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> Result<bool, Fault<'a>> {
        self.skip()?;
        let found = self.rest[0] == byte;
        self.rest = &self.rest[usize::from(found)..];
        Ok(found)
    }

    fn expect(&mut self, byte: u8, expected: &str) -> Result<(), Fault<'a>> {
        if self.eat(byte)? { Ok(()) } else { Err(unexpected(self.rest, expected)) }
    }

    /// Skips white space and comments, and the byte-order marks of concatenated files.
    #[inline]
    fn skip(&mut self) -> Result<(), Fault<'a>> {
        self.rest = self.rest.trim_ascii_start();
        if matches!(self.rest[0], b'%' | b'/' | 0x80..) { self.skip_comments() } else { Ok(()) }
    }

    #[cold]
    fn skip_comments(&mut self) -> Result<(), Fault<'a>> {
        loop {
            let length = match self.rest {
                [byte, ..] if byte.is_ascii_whitespace() => 1,
                [b'%', rest @ ..] => 1 + memchr::memchr(b'\n', rest).unwrap_or_default(),
                [b'/', b'*', rest @ ..] => match memchr::memmem::find(rest, b"*/") {
                    Some(length) => length + 4,
                    None => return Err(fault(self.rest, Status::SyntaxError, OPEN_COMMENT)),
                },
                rest if rest.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
                _ => return Ok(()),
            };
            self.rest = &self.rest[length..];
        }
    }
}

const OPEN_COMMENT: &str = "this comment is never closed by `*/`";

/// The error for a text whose first formula is not CNF. It takes no look into the includes.
pub fn other_language_first(text: &[u8]) -> Option<Fault<'_>> {
    let mut parser = Parser::new(text);
    loop {
        let keyword = parser.keyword().ok()??;
        if keyword.value != "include" {
            return other_language(keyword.value, keyword.at);
        }
        parser.rest = keyword.at;
        parser.statement().ok()?;
    }
}

fn other_language<'a>(keyword: &str, at: &'a [u8]) -> Option<Fault<'a>> {
    let hint = match keyword {
        "fof" => {
            "clausify it first, as in `eprover --cnf --no-preprocessing FILE | sclsup prove -`"
        }
        "tff" | "tcf" | "thf" | "tpi" => {
            "translate it to untyped first-order logic, then clausify it, as with `eprover --cnf`"
        }
        _ => return None,
    };
    let message = format!("this is {}, and only CNF is read; {hint}", keyword.to_uppercase());
    Some(fault(at, Status::Inappropriate, message))
}

pub fn too_deep(at: &[u8]) -> Fault<'_> {
    let message = format!("this is nested deeper than the limit of {MAX_TERM_DEPTH}");
    fault(at, Status::InputError, message)
}

fn unexpected<'a>(at: &'a [u8], expected: &str) -> Fault<'a> {
    let word = at.iter().take(40).take_while(|byte| byte.is_ascii_alphanumeric()).count();
    let found = match at[0] {
        _ if at.len() <= END.len() => "the end of the file".to_owned(),
        b'\r' | b'\n' => "the end of the line".to_owned(),
        b' '..=b'~' => format!("`{}`", String::from_utf8_lossy(&at[..word.max(1)])),
        byte => format!("the byte 0x{byte:02X} (outside comments, TPTP is printable ASCII)"),
    };
    fault(at, Status::SyntaxError, format!("expected {expected}, found {found}"))
}

thread_local! {
    /// The length of the shortest suffix at which a parser failed.
    static FURTHEST: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// An error that notes how far parsing got. The crate discards the errors of optional parts, so
/// the value that it returns cannot carry this.
struct Furthest;

impl nom::error::ParseError<&[u8]> for Furthest {
    fn from_error_kind(input: &[u8], _: nom::error::ErrorKind) -> Self {
        FURTHEST.set(FURTHEST.get().min(input.len()));
        Self
    }

    fn append(_: &[u8], _: nom::error::ErrorKind, other: Self) -> Self {
        other
    }
}

/// Parses a faulty `T` again, to find the first byte that nothing could continue with.
fn diagnose<'a, T: Parse<'a, Furthest>>(text: &'a [u8], expected: &str) -> Fault<'a> {
    FURTHEST.set(text.len());
    let is_incomplete = matches!(T::parse(text), Err(nom::Err::Incomplete(_)));
    let at = &text[text.len() - FURTHEST.get().max(1)..];
    if is_incomplete {
        let start = memchr::memmem::find(at, b"/*").unwrap_or_default();
        return fault(&at[start..], Status::SyntaxError, OPEN_COMMENT);
    }
    unexpected(at, expected)
}
