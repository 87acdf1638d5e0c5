//! The syntax of a typed statement, before its names are looked up and its types are checked.

use crate::logic::Quantifier;
use std::borrow::Cow;

/// A term, a formula or a type. Only its context tells which.
pub struct Node<'a> {
    /// The file from its first token on.
    pub at: &'a [u8],
    pub form: Form<'a>,
}

pub enum Form<'a> {
    Variable(&'a str),
    Number(&'a str),
    /// A "distinct object", with its quotes.
    Object(Cow<'a, str>),
    /// A name in its one spelling, with its `$` if it has one, and the arguments.
    Application(Cow<'a, str>, Vec<Node<'a>>),
    Not(Box<Node<'a>>),
    /// A connective, `=` or `!=`, or the `*` or `>` of a type.
    Infix(&'static str, Vec<Node<'a>>),
    Quantified(Quantifier, Vec<Typing<'a>>, Box<Node<'a>>),
    /// `!> [A: $tType] : τ`
    Scheme(Vec<Typing<'a>>, Box<Node<'a>>),
    Tuple(Vec<Node<'a>>),
    Let(Box<Let<'a>>),
}

/// `name: type`, for a symbol or a variable. Only a variable may lack the type.
pub struct Typing<'a> {
    pub at: &'a [u8],
    pub name: Cow<'a, str>,
    pub own_type: Option<Node<'a>>,
}

pub struct Let<'a> {
    pub typings: Vec<Typing<'a>>,
    /// The two sides of each `:=`.
    pub definitions: Vec<[Node<'a>; 2]>,
    pub body: Node<'a>,
}

impl<'a> Node<'a> {
    pub fn infix(sign: &'static str, operands: Vec<Self>) -> Self {
        Self { at: operands[0].at, form: Form::Infix(sign, operands) }
    }
}
