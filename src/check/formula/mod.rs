//! The checker's own first-order formulas.
//!
//! Invariant: a formula that was read is closed, and no quantifier lies inside another one of the
//! same variable. So replacing a variable by a term over the variables in scope captures nothing.

mod read;
mod skolem;

pub use read::read;
pub use skolem::skolemize;

use crate::logic::{Head, Literal, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, Debug)]
pub enum Formula {
    Truth(bool),
    Literal(Literal),
    /// Its operand is neither a literal nor a truth value.
    Not(Box<Formula>),
    /// It has at least two operands.
    Junction(Connective, Vec<Formula>),
    /// It binds at least one variable.
    Quantified(Quantifier, Vec<usize>, Box<Formula>),
}

impl Formula {
    pub fn not(self) -> Self {
        match self {
            Self::Truth(value) => Self::Truth(!value),
            Self::Literal(literal) => Self::Literal(literal.comp()),
            other => Self::Not(Box::new(other)),
        }
    }

    pub fn junction(connective: Connective, mut operands: Vec<Self>) -> Self {
        match operands.len() {
            0 => Self::Truth(connective == Connective::And),
            1 => operands.remove(0),
            _ => Self::Junction(connective, operands),
        }
    }

    pub fn quantified(quantifier: Quantifier, variables: Vec<usize>, body: Self) -> Self {
        match variables.is_empty() {
            true => body,
            false => Self::Quantified(quantifier, variables, Box::new(body)),
        }
    }

    /// The universal closure of a clause whose variables are numbered below `variables`.
    pub fn of_clause(literals: &[Literal], variables: usize, has_true: bool) -> Self {
        let operands = literals.iter().map(|&literal| Self::Literal(literal));
        let operands = operands.chain(has_true.then_some(Self::Truth(true))).collect();
        let body = Self::junction(Connective::Or, operands);
        Self::quantified(Quantifier::Forall, (0..variables).collect(), body)
    }

    /// The formula, or else its negation, with `~` only before atoms.
    pub fn negation_normal_form(&self, is_positive: bool) -> Self {
        match self {
            Self::Truth(_) | Self::Literal(_) if is_positive => self.clone(),
            Self::Truth(_) | Self::Literal(_) => self.clone().not(),
            Self::Not(operand) => operand.negation_normal_form(!is_positive),
            Self::Junction(connective, operands) => {
                let is_and = (*connective == Connective::And) == is_positive;
                let operands = operands.iter().map(|it| it.negation_normal_form(is_positive));
                Self::Junction(
                    if is_and { Connective::And } else { Connective::Or },
                    operands.collect(),
                )
            }
            Self::Quantified(quantifier, variables, body) => {
                let is_forall = (*quantifier == Quantifier::Forall) == is_positive;
                let quantifier = if is_forall { Quantifier::Forall } else { Quantifier::Exists };
                Self::quantified(
                    quantifier,
                    variables.clone(),
                    body.negation_normal_form(is_positive),
                )
            }
        }
    }

    /// Whether the two differ only in the names of their bound variables.
    pub fn is_variant(&self, other: &Self, terms: &Terms) -> bool {
        self.equals(other, terms, &mut FxHashMap::default())
    }

    /// `renaming` maps our variables in scope to those of `other`.
    fn equals(&self, other: &Self, terms: &Terms, renaming: &mut FxHashMap<usize, usize>) -> bool {
        match (self, other) {
            (Self::Truth(left), Self::Truth(right)) => left == right,
            (Self::Literal(left), Self::Literal(right)) => {
                left.is_negative() == right.is_negative()
                    && is_renamed(terms, left.atom(), right.atom(), renaming)
            }
            (Self::Not(left), Self::Not(right)) => left.equals(right, terms, renaming),
            (Self::Junction(ours, left), Self::Junction(theirs, right)) => {
                (ours, left.len()) == (theirs, right.len())
                    && left.iter().zip(right).all(|(a, b)| a.equals(b, terms, renaming))
            }
            (Self::Quantified(ours, from, left), Self::Quantified(theirs, to, right)) => {
                renaming.extend(from.iter().copied().zip(to.iter().copied()));
                (ours, from.len()) == (theirs, to.len()) && left.equals(right, terms, renaming)
            }
            _ => false,
        }
    }

    /// Whether the formula is false as soon as the literals of `clause` are, with each universal
    /// variable standing for itself. It then implies the clause.
    pub fn implies(&self, clause: &FxHashSet<Literal>) -> bool {
        match self {
            Self::Truth(value) => !value,
            Self::Literal(literal) => clause.contains(literal),
            Self::Junction(Connective::And, operands) => {
                operands.iter().any(|it| it.implies(clause))
            }
            Self::Junction(Connective::Or, operands) => {
                operands.iter().all(|it| it.implies(clause))
            }
            Self::Quantified(Quantifier::Forall, _, body) => body.implies(clause),
            // Whatever the witness is, only a body that is false by itself helps.
            Self::Quantified(Quantifier::Exists, _, body) => body.implies(&FxHashSet::default()),
            Self::Not(_) => false,
        }
    }
}

fn is_renamed(terms: &Terms, from: TermId, to: TermId, renaming: &FxHashMap<usize, usize>) -> bool {
    match (terms.head(from), terms.head(to)) {
        (Head::Variable(from), Head::Variable(to)) => renaming.get(&from) == Some(&to),
        _ if terms.is_ground(from) => from == to,
        (ours, theirs) => {
            let mut pairs = terms.arguments(from).iter().zip(terms.arguments(to));
            ours == theirs && pairs.all(|(&from, &to)| is_renamed(terms, from, to, renaming))
        }
    }
}
