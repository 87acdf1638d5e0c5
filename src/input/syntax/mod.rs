//! A recursive-descent parser for TPTP, with one file for each part of the grammar.
//!
//! This file has the statements:
//!
//! ```text
//! statement = "cnf(" name "," role "," disjunction annotations ")."
//!           | "fof(" name "," role "," formula annotations ")."
//!           | "include(" file_name ["," ("*" | "[" name {"," name} "]") ["," name]] ")."
//! role      = lower_word ["-" general_term]
//! ```
//!
//! No tree is allocated. The terms of a statement go into one list, which the next statement
//! reuses. They cannot go into the arena at once: symbols are numbered in the order in which they
//! occur, but a symbol's arity and kind are only known after its arguments. Besides, a statement
//! that an include does not select must leave no symbol behind.

mod annotation;
mod cnf;
mod fof;
mod lexer;
mod term;

pub use cnf::SignedAtom;
pub use fof::{Binary, Step};
pub use lexer::{Class, Lexer, Word};
pub use term::{Atom, Node};

use super::InputError;
use crate::limits::{Budget, MAX_TERM_DEPTH};
use crate::status::Status;
use lexer::unexpected;
use std::path::PathBuf;

/// Leaves room for the brackets and signs around a term of the greatest depth.
const MAX_NESTING: usize = MAX_TERM_DEPTH + 64;

/// A part of a statement, with the suffix of the text at which it starts.
#[derive(Debug)]
pub struct Located<'a, T> {
    pub value: T,
    pub at: &'a [u8],
}

/// An error whose file and line are still to be worked out. It is boxed to keep the
/// parser's results small.
pub type Fault<'a> = Box<Located<'a, InputError>>;

#[cold]
pub fn fault(at: &[u8], status: Status, message: impl Into<String>) -> Fault<'_> {
    Box::new(Located { value: InputError::new(status, message), at })
}

/// Polls the budget while the text at `at` is being read.
#[inline]
pub fn poll<'a>(budget: &Budget, at: &'a [u8]) -> Result<(), Fault<'a>> {
    budget.check().map_err(|stop| Box::new(Located { value: stop.into(), at }))
}

/// A clause. Its words borrow from the text for `'a`, and its lists from the parser for `'p`.
#[derive(Debug)]
pub struct Cnf<'a, 'p> {
    pub name: Word<'a>,
    pub role: Located<'a, &'a str>,
    pub literals: &'p [SignedAtom<'a>],
    pub nodes: &'p [Node<'a>],
}

/// A formula, which borrows as a [`Cnf`] does.
#[derive(Debug)]
pub struct Fof<'a, 'p> {
    pub name: Word<'a>,
    pub role: Located<'a, &'a str>,
    pub steps: &'p [Step<'a>],
    pub nodes: &'p [Node<'a>],
}

#[derive(Debug)]
pub enum Statement<'a, 'p> {
    Cnf(Cnf<'a, 'p>),
    Fof(Fof<'a, 'p>),
    Include { file: PathBuf, selection: Option<Vec<Word<'a>>> },
}

pub struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The terms of the current statement.
    nodes: Vec<Node<'a>>,
    /// The literals of the current clause.
    literals: Vec<SignedAtom<'a>>,
    /// The steps of the current formula.
    steps: Vec<Step<'a>>,
    /// How many calls of [`Parser::nested`] are under way.
    depth: usize,
    /// How many brackets, negations and quantifiers of a formula enclose the next token.
    formula_depth: usize,
    budget: Budget,
}

impl<'a> Parser<'a> {
    /// `text` is that of a [`super::Source`].
    pub fn new(text: &'a [u8], budget: Budget) -> Self {
        Self {
            lexer: Lexer::new(text),
            nodes: Vec::new(),
            literals: Vec::new(),
            steps: Vec::new(),
            depth: 0,
            formula_depth: 0,
            budget,
        }
    }

    /// The next statement, or `None` at the end of the text.
    pub fn statement(&mut self) -> Result<Option<Located<'a, Statement<'a, '_>>>, Fault<'a>> {
        const EXPECTED: &str = "`cnf`, `fof` or `include`";
        if self.lexer.is_at_end() {
            return Ok(None);
        }
        self.nodes.clear();
        self.literals.clear();
        self.steps.clear();
        let at = self.lexer.rest();
        let value = match self.lexer.word(EXPECTED)?.text {
            b"cnf" => Statement::Cnf(self.cnf()?),
            b"fof" => Statement::Fof(self.fof()?),
            b"include" => self.include()?,
            other => {
                return Err(other_language(other, at).unwrap_or_else(|| unexpected(at, EXPECTED)));
            }
        };
        Ok(Some(Located { value, at }))
    }

    fn cnf(&mut self) -> Result<Cnf<'a, '_>, Fault<'a>> {
        let (name, role) = self.name_and_role()?;
        self.disjunction()?;
        self.annotations_and_end("`|`, `,` or `)`")?;
        Ok(Cnf { name, role, literals: &self.literals, nodes: &self.nodes })
    }

    fn fof(&mut self) -> Result<Fof<'a, '_>, Fault<'a>> {
        let (name, role) = self.name_and_role()?;
        self.formula()?;
        self.annotations_and_end("a connective, `,` or `)`")?;
        Ok(Fof { name, role, steps: &self.steps, nodes: &self.nodes })
    }

    /// What stands between the keyword and the formula, in every language.
    fn name_and_role(&mut self) -> Result<(Word<'a>, Located<'a, &'a str>), Fault<'a>> {
        self.lexer.expect("(", "`(`")?;
        let name = self.name()?;
        self.lexer.expect(",", "`,`")?;
        let at = self.lexer.rest();
        let role = self.lexer.word_if("a role", |word| word.class == Class::Lower)?;
        if self.lexer.eat("-") {
            self.general_term("a subrole")?;
        }
        self.lexer.expect(",", "`,`")?;
        Ok((name, Located { value: role.as_str(), at }))
    }

    /// What follows the formula, in every language. `expected` lists what may come next.
    fn annotations_and_end(&mut self, expected: &str) -> Result<(), Fault<'a>> {
        if self.lexer.eat(",") {
            self.annotations()?;
        } else {
            self.lexer.expect(")", expected)?;
        }
        self.lexer.expect(".", "`.`")
    }

    fn include(&mut self) -> Result<Statement<'a, 'a>, Fault<'a>> {
        self.lexer.expect("(", "`(`")?;
        let file = self.lexer.file_name()?;
        let mut selection = None;
        if self.lexer.eat(",") {
            if !self.lexer.eat("*") {
                self.lexer.expect("[", "a list of names or `*`")?;
                let names = selection.insert(Vec::new());
                self.separated(",", |parser| parser.name().map(|name| names.push(name)))?;
                self.lexer.expect("]", "`,` and a name, or `]`")?;
            }
            // The grammar allows the name of a space here, and gives it no meaning.
            if self.lexer.eat(",") {
                self.name()?;
            }
        }
        self.lexer.expect(")", "`)`")?;
        self.lexer.expect(".", "`.`")?;
        Ok(Statement::Include { file, selection })
    }

    fn name(&mut self) -> Result<Word<'a>, Fault<'a>> {
        self.lexer.word_if("a name", |word| word.class.is_atomic() || word.class == Class::Integer)
    }

    /// Parses `item` once, and again after each `separator`. Returns how many there were.
    #[inline]
    fn separated(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<(), Fault<'a>>,
    ) -> Result<usize, Fault<'a>> {
        let mut count = 0;
        loop {
            item(self)?;
            count += 1;
            if !self.lexer.eat(separator) {
                return Ok(count);
            }
        }
    }

    /// Parses `part` one level further in. Every recursion but that of a formula goes through
    /// here, which keeps deep nesting from overflowing the stack.
    #[inline]
    fn nested<T>(
        &mut self,
        part: impl FnOnce(&mut Self) -> Result<T, Fault<'a>>,
    ) -> Result<T, Fault<'a>> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.lexer.rest(), MAX_TERM_DEPTH));
        }
        self.depth += 1;
        let result = part(self);
        self.depth -= 1;
        result
    }
}

/// The error for a text whose first formula is neither CNF nor FOF. Included files are not opened.
pub fn other_language_first(text: &[u8]) -> Option<Fault<'_>> {
    let mut parser = Parser::new(text, Budget::default());
    loop {
        let at = parser.lexer.rest();
        match parser.lexer.word("").ok()?.text {
            b"include" => parser.include().ok()?,
            keyword => return other_language(keyword, at),
        };
    }
}

fn other_language<'a>(keyword: &[u8], at: &'a [u8]) -> Option<Fault<'a>> {
    if !matches!(keyword, b"tff" | b"tcf" | b"thf" | b"tpi") {
        return None;
    }
    let language = String::from_utf8_lossy(keyword).to_uppercase();
    let message = format!(
        "this is {language}, and only CNF and FOF are read; translate it to untyped first-order logic"
    );
    Some(fault(at, Status::Inappropriate, message))
}

#[cold]
pub fn too_deep(at: &[u8], limit: usize) -> Fault<'_> {
    let message = format!("this is nested deeper than the limit of {limit}");
    fault(at, Status::InputError, message)
}
