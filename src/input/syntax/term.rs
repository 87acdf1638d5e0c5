//! Terms and atoms, which all first-order languages of TPTP share.
//!
//! ```text
//! atom        = application | term "=" term | term "!=" term
//! term        = application | variable | number | distinct_object
//! application = (atomic_word | dollar_word) ["(" term {"," term} ")"]
//! ```

use super::{Class, Fault, Parser, Word};

/// One word of a term. A term is a run of nodes in the order of the text: `f(g(X),a)` is `f` with
/// arity 2, `g` with arity 1, `X`, and `a`.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    pub word: Word<'a>,
    pub arity: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Atom<'a> {
    /// The text from the atom on.
    pub at: &'a [u8],
    /// The index of its first node. An equation's right side follows its left side.
    pub start: usize,
    pub is_equation: bool,
}

impl<'a> Parser<'a> {
    /// An atom, and whether it is negated by being written with `!=`.
    pub(super) fn atom(&mut self, expected: &str) -> Result<(Atom<'a>, bool), Fault<'a>> {
        let (at, start) = (self.lexer.rest(), self.nodes.len());
        self.term(expected)?;
        let is_negative = self.lexer.eat("!=");
        let is_equation =
            is_negative || !self.lexer.rest().starts_with(b"=>") && self.lexer.eat("=");
        if is_equation {
            self.term("a term")?;
        } else if !takes_arguments(self.nodes[start].word) {
            let word = self.nodes[start].word.as_str();
            let expected = format!("`=` or `!=`, as `{word:.40}` cannot be a predicate");
            return Err(self.lexer.unexpected(&expected));
        }
        Ok((Atom { at, start, is_equation }, is_negative))
    }

    pub(super) fn term(&mut self, expected: &str) -> Result<(), Fault<'a>> {
        let (word, index) = (self.lexer.word(expected)?, self.nodes.len());
        self.nodes.push(Node { word, arity: 0 });
        if takes_arguments(word) && self.lexer.eat("(") {
            self.nodes[index].arity =
                self.nested(|parser| parser.separated(",", |parser| parser.term("a term")))?;
            self.lexer.expect(")", "`,` or `)`")?;
        }
        Ok(())
    }
}

fn takes_arguments(word: Word) -> bool {
    word.class.is_atomic() || word.class == Class::Dollar
}
