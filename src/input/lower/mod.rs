//! From the parser's words to the term arena. Here each symbol gets its one spelling: `'cat'`
//! becomes `cat`, and `+1` becomes `1`. Interpreted symbols other than equality are refused.
//!
//! A symbol is interned before its arguments, and `=` before its sides. The precedence heuristics
//! break ties by that order, so the inference counts depend on it.

mod formula;

use super::syntax::{self, Atom, Class, Cnf, Fault, Node, Word, fault};
use crate::limits::{MAX_ARITY, MAX_TERM_DEPTH};
use crate::logic::{Formula, Kind, Literal, TermId, Terms, is_lower_word};
use crate::status::Status;
use formula::Binding;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::slice::Iter;

/// The one spelling of a symbol, or of a statement's name.
#[inline]
pub fn name(word: Word<'_>) -> Cow<'_, str> {
    let text = word.as_str();
    match word.class {
        Class::SingleQuoted if is_lower_word(&text[1..text.len() - 1]) => {
            text[1..text.len() - 1].into()
        }
        // Every prover reads single quotes, and few read the back quote.
        Class::BackQuoted => format!("'{}'", &text[1..]).into(),
        Class::Integer if text == "-0" => "0".into(),
        Class::Integer => text.trim_start_matches('+').into(),
        _ => text.into(),
    }
}

/// Why a word cannot become a term.
enum Refusal<'a> {
    Interpreted(Word<'a>),
    TooManyArguments(Word<'a>),
    FreeVariable(Word<'a>),
}

impl Refusal<'_> {
    /// The error for the atom that starts at `at`.
    fn at(self, at: &[u8]) -> Fault<'_> {
        match self {
            Self::Interpreted(word) => {
                let symbol = word.as_str();
                let message = format!(
                    "`{symbol}` is interpreted, and of all theories only equality is supported"
                );
                fault(at, Status::Inappropriate, message)
            }
            Self::TooManyArguments(word) => {
                let name = name(word);
                let message = format!("`{name}` has more than the limit of {MAX_ARITY} arguments");
                fault(at, Status::InputError, message)
            }
            Self::FreeVariable(word) => {
                let message = format!(
                    "the variable `{}` is free; a quantifier binds tightly, \
                     so a body with a binary connective needs brackets",
                    word.as_str()
                );
                // The word is a slice of the same text, so the addresses give its place.
                let offset = word.text.as_ptr().addr() - at.as_ptr().addr();
                fault(&at[offset..], Status::InputError, message)
            }
        }
    }
}

enum Meaning {
    Term(TermId),
    Truth(bool),
}

/// Lowers one statement after another, and holds the last clause.
#[derive(Debug, Default)]
pub struct Lowering<'a> {
    /// The clause's literals, without `$true` and `$false`.
    pub literals: Vec<Literal>,
    /// Whether one of its literals was `$true`.
    pub is_trivial: bool,
    /// The numbers of the variables that are in scope, by name.
    variables: FxHashMap<&'a [u8], usize>,
    /// Whether a variable needs no quantifier, as in a clause.
    allows_free_variables: bool,
    /// The quantified variables that are in scope, from the outside in.
    bindings: Vec<Binding<'a>>,
    /// The subformulas that wait for their connective.
    operands: Vec<Formula>,
    /// The arguments of the terms that are being built.
    stack: Vec<TermId>,
}

impl<'a> Lowering<'a> {
    pub fn variables(&self) -> usize {
        self.variables.len()
    }

    pub fn clause(&mut self, terms: &mut Terms, clause: &Cnf<'a, '_>) -> Result<(), Fault<'a>> {
        self.literals.clear();
        self.variables.clear();
        self.allows_free_variables = true;
        self.is_trivial = false;
        for literal in clause.literals {
            match self.atom(terms, literal.atom, clause.nodes)? {
                Meaning::Term(atom) => self.literals.push(Literal::new(atom, literal.is_negative)),
                Meaning::Truth(value) => self.is_trivial |= value != literal.is_negative,
            }
        }
        Ok(())
    }

    fn atom(
        &mut self,
        terms: &mut Terms,
        atom: Atom<'a>,
        nodes: &[Node<'a>],
    ) -> Result<Meaning, Fault<'a>> {
        let Node { word, arity } = nodes[atom.start];
        let nodes = &mut nodes[atom.start..].iter();
        let term = match (word.text, arity) {
            _ if atom.is_equation => self.equation(terms, nodes),
            (b"$true", 0) => return Ok(Meaning::Truth(true)),
            (b"$false", 0) => return Ok(Meaning::Truth(false)),
            _ => self.term(terms, nodes, Kind::Predicate),
        };
        let term = term.map_err(|refusal| refusal.at(atom.at))?;
        if terms.depth(term) > MAX_TERM_DEPTH {
            return Err(syntax::too_deep(atom.at, MAX_TERM_DEPTH));
        }
        Ok(Meaning::Term(term))
    }

    fn equation(
        &mut self,
        terms: &mut Terms,
        nodes: &mut Iter<Node<'a>>,
    ) -> Result<TermId, Refusal<'a>> {
        let equality = terms.signature.intern("=", 2, Kind::Equality);
        let left = self.term(terms, nodes, Kind::Function)?;
        let right = self.term(terms, nodes, Kind::Function)?;
        Ok(terms.apply(equality, &[left, right]))
    }

    /// Takes one term from `nodes`. If its head is an ordinary symbol, it is of the given `kind`.
    fn term(
        &mut self,
        terms: &mut Terms,
        nodes: &mut Iter<Node<'a>>,
        kind: Kind,
    ) -> Result<TermId, Refusal<'a>> {
        let &Node { word, arity } = nodes.next().expect("the parser has counted the arguments");
        let kind = match word.class {
            Class::Variable if self.allows_free_variables => {
                let next = self.variables.len();
                return Ok(terms.variable(*self.variables.entry(word.text).or_insert(next)));
            }
            Class::Variable => {
                let number = self.variables.get(word.text).ok_or(Refusal::FreeVariable(word))?;
                return Ok(terms.variable(*number));
            }
            Class::Dollar | Class::Fraction => return Err(Refusal::Interpreted(word)),
            Class::Integer | Class::DistinctObject => Kind::Distinct,
            Class::Lower | Class::SingleQuoted | Class::BackQuoted => kind,
        };
        if arity > MAX_ARITY {
            return Err(Refusal::TooManyArguments(word));
        }
        let symbol = terms.signature.intern(&name(word), arity, kind);
        let base = self.stack.len();
        for _ in 0..arity {
            let argument = self.term(terms, nodes, Kind::Function)?;
            self.stack.push(argument);
        }
        let term = terms.apply(symbol, &self.stack[base..]);
        self.stack.truncate(base);
        Ok(term)
    }
}
