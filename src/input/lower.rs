//! From the parser's syntax trees to the term arena. This is where spelling ends: `'cat'` becomes
//! `cat` and `+1` becomes `1`, and what is interpreted is refused.

use super::syntax::{self, Cnf, Fault, fault};
use crate::limits::{MAX_ARITY, MAX_TERM_DEPTH};
use crate::logic::{Kind, Literal, TermId, Terms, is_lower_word};
use crate::status::Status;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::fmt::Display;
use tptp::common::{self, AtomicWord, Name, Number};
use tptp::{cnf, fof};

/// The one spelling of a clause's name.
pub fn name<'a>(name: &Name<'a>) -> Cow<'a, str> {
    match name {
        Name::AtomicWord(atomic) => word(atomic),
        Name::Integer(number) => integer(number.0).into(),
    }
}

fn word<'a>(word: &AtomicWord<'a>) -> Cow<'a, str> {
    match word {
        AtomicWord::Lower(lower) => lower.0.into(),
        AtomicWord::SingleQuoted(quoted) if is_lower_word(quoted.0) => quoted.0.into(),
        AtomicWord::SingleQuoted(quoted) => format!("'{}'", quoted.0).into(),
    }
}

fn integer(text: &str) -> &str {
    if text == "-0" { "0" } else { text.trim_start_matches('+') }
}

type Refusal = (Status, String);

fn interpreted(symbol: impl Display) -> Refusal {
    let message =
        format!("`{symbol}` is interpreted, and of all theories only equality is supported");
    (Status::Inappropriate, message)
}

enum Atom {
    Term(TermId),
    Truth(bool),
}

/// Lowers one clause after another, and holds the last.
#[derive(Debug, Default)]
pub struct Lowering<'a> {
    /// The clause's literals, without `$true` and `$false`.
    pub literals: Vec<Literal>,
    /// Whether one of its literals was `$true`.
    pub is_trivial: bool,
    variables: FxHashMap<&'a str, usize>,
    stack: Vec<TermId>,
}

impl<'a> Lowering<'a> {
    pub fn variables(&self) -> usize {
        self.variables.len()
    }

    pub fn clause(&mut self, terms: &mut Terms, clause: &Cnf<'a>) -> Result<(), Fault<'a>> {
        self.literals.clear();
        self.variables.clear();
        self.is_trivial = false;
        for located in &clause.literals {
            let (literal, negated) = &located.value;
            let (atom, negative) = match literal {
                cnf::Literal::Atomic(atom) => (self.atom(terms, atom), *negated),
                cnf::Literal::NegatedAtomic(atom) => (self.atom(terms, atom), !negated),
                cnf::Literal::Infix(sides) => {
                    (self.equation(terms, &sides.left, &sides.right), !negated)
                }
            };
            match atom.map_err(|(status, message)| fault(located.at, status, message))? {
                Atom::Term(atom) if terms.depth(atom) > MAX_TERM_DEPTH => {
                    return Err(syntax::too_deep(located.at));
                }
                Atom::Term(atom) => self.literals.push(Literal::new(atom, negative)),
                Atom::Truth(value) => self.is_trivial |= value != negative,
            }
        }
        Ok(())
    }

    fn atom(&mut self, terms: &mut Terms, atom: &fof::AtomicFormula<'a>) -> Result<Atom, Refusal> {
        use fof::AtomicFormula::{Defined, Plain, System};
        use fof::DefinedAtomicFormula as DefinedAtom;
        match atom {
            Plain(plain) => self.application(terms, &plain.0, Kind::Predicate).map(Atom::Term),
            Defined(DefinedAtom::Infix(sides)) => self.equation(terms, &sides.left, &sides.right),
            Defined(DefinedAtom::Plain(plain)) => match &plain.0 {
                fof::DefinedPlainTerm::Constant(constant) => match constant.0.0.0.0.0 {
                    "true" => Ok(Atom::Truth(true)),
                    "false" => Ok(Atom::Truth(false)),
                    _ => Err(interpreted(constant)),
                },
                fof::DefinedPlainTerm::Function(functor, _) => Err(interpreted(functor)),
            },
            System(system) => Err(system_symbol(&system.0)),
        }
    }

    fn equation(
        &mut self,
        terms: &mut Terms,
        left: &fof::Term<'a>,
        right: &fof::Term<'a>,
    ) -> Result<Atom, Refusal> {
        let equality = terms.signature.intern("=", 2, Kind::Equality);
        let sides = [self.term(terms, left)?, self.term(terms, right)?];
        Ok(Atom::Term(terms.apply(equality, &sides)))
    }

    fn term(&mut self, terms: &mut Terms, term: &fof::Term<'a>) -> Result<TermId, Refusal> {
        let function = match term {
            fof::Term::Variable(variable) => {
                let next = self.variables.len();
                return Ok(terms.variable(*self.variables.entry(variable.0.0).or_insert(next)));
            }
            fof::Term::Function(function) => &**function,
        };
        match function {
            fof::FunctionTerm::Plain(plain) => self.application(terms, plain, Kind::Function),
            fof::FunctionTerm::Defined(defined) => distinct_constant(terms, defined),
            fof::FunctionTerm::System(system) => Err(system_symbol(system)),
        }
    }

    fn application(
        &mut self,
        terms: &mut Terms,
        term: &fof::PlainTerm<'a>,
        kind: Kind,
    ) -> Result<TermId, Refusal> {
        let (name, arguments) = match term {
            fof::PlainTerm::Constant(constant) => (word(&constant.0.0), &[][..]),
            fof::PlainTerm::Function(functor, arguments) => (word(&functor.0), &arguments.0[..]),
        };
        if arguments.len() > MAX_ARITY {
            let message = format!("`{name}` has more than the limit of {MAX_ARITY} arguments");
            return Err((Status::InputError, message));
        }
        let symbol = terms.signature.intern(&name, arguments.len(), kind);
        let base = self.stack.len();
        for argument in arguments {
            let argument = self.term(terms, argument)?;
            self.stack.push(argument);
        }
        let term = terms.apply(symbol, &self.stack[base..]);
        self.stack.truncate(base);
        Ok(term)
    }
}

fn distinct_constant(terms: &mut Terms, term: &fof::DefinedTerm<'_>) -> Result<TermId, Refusal> {
    use common::DefinedTerm::{Distinct, Number as Numeral};
    let name: Cow<str> = match term {
        fof::DefinedTerm::Defined(Distinct(object)) => format!("\"{}\"", object.0).into(),
        fof::DefinedTerm::Defined(Numeral(Number::Integer(number))) => integer(number.0).into(),
        fof::DefinedTerm::Defined(Numeral(number)) => return Err(interpreted(number)),
        fof::DefinedTerm::Atomic(atomic) => {
            return Err(match &atomic.0 {
                fof::DefinedPlainTerm::Constant(constant) => interpreted(constant),
                fof::DefinedPlainTerm::Function(functor, _) => interpreted(functor),
            });
        }
    };
    let symbol = terms.signature.intern(&name, 0, Kind::Distinct);
    Ok(terms.apply(symbol, &[]))
}

fn system_symbol(term: &fof::SystemTerm<'_>) -> Refusal {
    match term {
        fof::SystemTerm::Constant(constant) => interpreted(constant),
        fof::SystemTerm::Function(functor, _) => interpreted(functor),
    }
}
