//! An input statement as it was written, for the leaves of a proof.
//!
//! Only the statements that the reader rewrites have one. Any other is printed from its clause or
//! its [`super::Formula`].

use super::clause::Literal;
use super::formula::Quantifier;
use super::id::TermId;
use super::term::Terms;
use std::fmt::{self, Display, Formatter};

/// The outermost symbol of a subformula.
#[derive(Clone, Copy, Debug)]
pub enum Sign {
    Truth(bool),
    /// An atom, or `s != t`.
    Literal(Literal),
    /// An argument of `$distinct`.
    Term(TermId),
    /// `$distinct`, with this many arguments.
    Distinct(usize),
    Not,
    /// A connective in its TPTP spelling, and how many operands it joins.
    Infix(&'static str, usize),
    /// It binds the variables that are numbered from `first` up to `end`.
    Quantified {
        quantifier: Quantifier,
        first: usize,
        end: usize,
    },
}

impl Sign {
    fn operands(self) -> usize {
        match self {
            Self::Truth(_) | Self::Literal(_) | Self::Term(_) => 0,
            Self::Not | Self::Quantified { .. } => 1,
            Self::Distinct(count) | Self::Infix(_, count) => count,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Written {
    /// Each sign comes after those of its operands.
    pub signs: Vec<Sign>,
    /// The number of its variables, if it is a clause.
    pub clause_variables: Option<usize>,
}

impl Written {
    /// The statement in TPTP syntax, with the names that all printed variables have.
    pub fn show<'a>(&'a self, terms: &'a Terms) -> impl Display {
        let mut starts: Vec<usize> = Vec::new();
        for (place, sign) in self.signs.iter().enumerate() {
            starts.push((0..sign.operands()).fold(place, |start, _| starts[start - 1]));
        }
        let printer = Printer { written: self, terms, starts };
        fmt::from_fn(move |f| printer.write(f, self.signs.len() - 1))
    }
}

struct Printer<'a> {
    written: &'a Written,
    terms: &'a Terms,
    /// For each sign, the place of the first sign of its subformula.
    starts: Vec<usize>,
}

impl Printer<'_> {
    fn write(&self, f: &mut Formatter<'_>, place: usize) -> fmt::Result {
        let (signs, operands) = (&self.written.signs, self.operands(place));
        // The grammar has no brackets inside a clause.
        let brackets = if self.written.clause_variables.is_some() { ["", ""] } else { ["(", ")"] };
        match signs[place] {
            Sign::Truth(value) => write!(f, "${value}"),
            Sign::Literal(literal) => self.terms.show_literal(literal).fmt(f),
            Sign::Term(term) => self.terms.show(term).fmt(f),
            Sign::Distinct(_) => self.list(f, ["$distinct(", ")"], ",", &operands),
            Sign::Not => match signs[place - 1] {
                Sign::Literal(literal) if self.terms.sides(literal.atom()).is_some() => {
                    f.write_str("~ ")?;
                    self.list(f, brackets, "", &operands)
                }
                Sign::Literal(_) => self.list(f, ["~", ""], "", &operands),
                _ => self.list(f, ["~ ", ""], "", &operands),
            },
            Sign::Infix(connective, _) => {
                self.list(f, brackets, &format!(" {connective} "), &operands)
            }
            Sign::Quantified { quantifier, first, end } => {
                f.write_str(if quantifier == Quantifier::Forall { "! " } else { "? " })?;
                for variable in first..end {
                    write!(f, "{}X{variable}", if variable == first { '[' } else { ',' })?;
                }
                f.write_str("] : ")?;
                self.write(f, place - 1)
            }
        }
    }

    /// The places of the outermost signs of the operands, from left to right.
    fn operands(&self, place: usize) -> Vec<usize> {
        let (mut operands, mut end) = (Vec::new(), place);
        for _ in 0..self.written.signs[place].operands() {
            operands.push(end - 1);
            end = self.starts[end - 1];
        }
        operands.reverse();
        operands
    }

    fn list(
        &self,
        f: &mut Formatter<'_>,
        [open, close]: [&str; 2],
        separator: &str,
        places: &[usize],
    ) -> fmt::Result {
        for (position, &place) in places.iter().enumerate() {
            f.write_str(if position == 0 { open } else { separator })?;
            self.write(f, place)?;
        }
        f.write_str(close)
    }
}
