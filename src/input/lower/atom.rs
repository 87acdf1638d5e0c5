//! Puts terms and atoms into the arena. Interpreted symbols other than equality, `$distinct` and
//! numbers are refused.
//!
//! A symbol is interned before its arguments, and `=` before its sides. The precedence heuristics
//! break ties by that order, so the inference counts depend on it.

use super::distinct;
use super::namesakes::Namesakes;
use super::numbers::Numbers;
use super::transcript::Transcript;
use super::variables::Variables;
use crate::input::error::{Fault, fault, stopped, too_deep};
use crate::input::syntax::{Lexer, Text, words};
use crate::limits::{Budget, MAX_ARITY, MAX_TERM_DEPTH};
use crate::logic::{Formula, Kind, TermId, Terms};
use crate::status::Status;
use tptp::common;
use tptp::fof::{AtomicFormula, DefinedAtomicFormula, DefinedPlainTerm, DefinedTerm};
use tptp::fof::{FunctionTerm, PlainTerm, Term};

type Lowered<'a> = Result<TermId, Fault<'a>>;

/// The lowering of one statement.
pub struct Lowering<'a, 'l> {
    pub terms: &'l mut Terms,
    pub variables: &'l mut Variables,
    pub transcript: &'l mut Transcript,
    pub text: Text<'a, 'l>,
    pub budget: &'l Budget,
    numbers: &'l mut Numbers,
    namesakes: &'l mut Namesakes,
    /// The arguments of the terms that are being built.
    arguments: &'l mut Vec<TermId>,
    /// The first word of the current atom, where its errors are placed.
    first_word: &'l str,
}

/// What one statement leaves to the next.
#[derive(Default)]
pub struct Workspace {
    pub variables: Variables,
    numbers: Numbers,
    pub namesakes: Namesakes,
    pub transcript: Transcript,
    arguments: Vec<TermId>,
}

pub enum Atom {
    Term(TermId),
    Truth(bool),
    /// The arguments of `$distinct`.
    Distinct(Vec<TermId>),
}

impl<'a, 'l> Lowering<'a, 'l> {
    pub fn new(
        terms: &'l mut Terms,
        Workspace { variables, transcript, numbers, namesakes, arguments }: &'l mut Workspace,
        text: Text<'a, 'l>,
        budget: &'l Budget,
    ) -> Self {
        variables.start_statement();
        transcript.start_statement();
        Self {
            terms,
            variables,
            transcript,
            text,
            budget,
            numbers,
            namesakes,
            arguments,
            first_word: "",
        }
    }

    pub fn atom(&mut self, atom: &AtomicFormula<'l>) -> Result<Atom, Fault<'a>> {
        match atom {
            AtomicFormula::Plain(atom) => {
                self.first_word = words::first_of_plain(&atom.0);
                return Ok(Atom::Term(self.application(&atom.0, Kind::Predicate)?));
            }
            AtomicFormula::Defined(DefinedAtomicFormula::Infix(equation)) => {
                return Ok(Atom::Term(self.equation(&equation.left, &equation.right)?));
            }
            AtomicFormula::Defined(DefinedAtomicFormula::Plain(atom)) => {
                self.first_word = words::first_of_defined(&atom.0);
                match (self.first_word, &atom.0) {
                    ("true", DefinedPlainTerm::Constant(_)) => return Ok(Atom::Truth(true)),
                    ("false", DefinedPlainTerm::Constant(_)) => return Ok(Atom::Truth(false)),
                    ("distinct", DefinedPlainTerm::Constant(_)) => return Ok(Atom::Truth(true)),
                    ("distinct", DefinedPlainTerm::Function(_, arguments)) => {
                        return self.arguments_of_distinct(&arguments.0);
                    }
                    _ => {}
                }
            }
            AtomicFormula::System(atom) => self.first_word = words::first_of_system(&atom.0),
        }
        Err(self.interpreted(self.first_word))
    }

    fn arguments_of_distinct(&mut self, written: &[Term]) -> Result<Atom, Fault<'a>> {
        let mut arguments = Vec::with_capacity(written.len());
        for term in written {
            let term = self.term(term)?;
            // Each becomes a side of an equation, which is one level deeper.
            if self.terms.depth(term) == MAX_TERM_DEPTH {
                return Err(too_deep(self.text.place_of(self.first_word), MAX_TERM_DEPTH));
            }
            arguments.push(term);
        }
        Ok(Atom::Distinct(arguments))
    }

    /// The formula that says that the `arguments` are unequal to one another.
    pub fn distinct(&mut self, arguments: &[TermId]) -> Result<Formula, Fault<'a>> {
        let formula =
            distinct::formula(self.terms, arguments, &mut self.variables.count, self.budget);
        formula.map_err(stopped)
    }

    pub fn equation(&mut self, left: &Term<'l>, right: &Term<'l>) -> Lowered<'a> {
        self.first_word = words::first_of(left);
        let equality = self.terms.signature.intern("=", 2, Kind::Equality);
        let sides = [self.term(left)?, self.term(right)?];
        let atom = self.terms.apply(equality, &sides);
        self.within_depth(atom)
    }

    #[inline]
    fn term(&mut self, term: &Term) -> Lowered<'a> {
        let function = match term {
            Term::Variable(variable) => return self.variable(variable.0.0),
            Term::Function(function) => &**function,
        };
        let signature = &mut self.terms.signature;
        let symbol = match function {
            FunctionTerm::Plain(term) => return self.application(term, Kind::Function),
            FunctionTerm::Defined(DefinedTerm::Defined(common::DefinedTerm::Distinct(object))) => {
                signature.intern(&object.to_string(), 0, Kind::Distinct)
            }
            FunctionTerm::Defined(DefinedTerm::Defined(common::DefinedTerm::Number(_))) => {
                self.numbers.intern(signature, words::first_of(term))
            }
            _ => return Err(self.interpreted(words::first_of(term))),
        };
        Ok(self.terms.apply(symbol, &[]))
    }

    #[inline]
    fn variable(&mut self, name: &str) -> Lowered<'a> {
        let Some(number) = self.variables.number(name) else {
            return Err(Variables::unbound(name, self.text.place_of(name)));
        };
        Ok(self.terms.variable(number))
    }

    fn application(&mut self, term: &PlainTerm, kind: Kind) -> Lowered<'a> {
        let (name, arguments) = match term {
            PlainTerm::Constant(constant) => (words::spell(&constant.0.0), &[][..]),
            PlainTerm::Function(functor, arguments) => (words::spell(&functor.0), &arguments.0[..]),
        };
        if arguments.len() > MAX_ARITY {
            let message = format!("`{name}` has more than the limit of {MAX_ARITY} arguments");
            return Err(fault(self.text.place_of(self.first_word), Status::InputError, message));
        }
        let known = self.terms.signature.len();
        let symbol = self.terms.signature.intern(&name, arguments.len(), kind);
        if symbol.index() == known {
            let at = self.text.place_of(words::first_of_plain(term));
            self.namesakes.add(&self.terms.signature, symbol, at);
        }
        let base = self.arguments.len();
        for argument in arguments {
            let argument = self.term(argument)?;
            self.arguments.push(argument);
        }
        let term = self.terms.apply(symbol, &self.arguments[base..]);
        self.arguments.truncate(base);
        self.within_depth(term)
    }

    fn within_depth(&self, term: TermId) -> Lowered<'a> {
        if self.terms.depth(term) > MAX_TERM_DEPTH {
            return Err(too_deep(self.text.place_of(self.first_word), MAX_TERM_DEPTH));
        }
        Ok(term)
    }

    #[cold]
    fn interpreted(&self, word: &str) -> Fault<'a> {
        let written = Lexer::new(self.text.place_of(word)).word("").map_or(word, |it| it.text);
        let message =
            format!("`{written}` is interpreted, and of all theories only equality is supported");
        fault(self.text.place_of(self.first_word), Status::Inappropriate, message)
    }
}
