//! First-order formulas, as trees over the literals of the term arena.

use super::{Literal, Terms};
use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Connective {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
}

impl Connective {
    /// The connective itself, or else the dual one that a negation turns it into.
    pub fn with_sign(self, is_positive: bool) -> Self {
        if (self == Self::And) == is_positive { Self::And } else { Self::Or }
    }
}

impl Quantifier {
    /// The quantifier itself, or else the dual one that a negation turns it into.
    pub fn with_sign(self, is_positive: bool) -> Self {
        if (self == Self::Forall) == is_positive { Self::Forall } else { Self::Exists }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Truth(bool),
    Literal(Literal),
    Not(Box<Formula>),
    /// An empty conjunction is true, and an empty disjunction is false.
    Junction(Connective, Vec<Formula>),
    /// The premise comes first.
    Implication(Box<[Formula; 2]>),
    Equivalence(Box<[Formula; 2]>),
    /// It binds at least one variable, each by its number.
    Quantified(Quantifier, Vec<usize>, Box<Formula>),
}

impl Formula {
    pub fn junction(connective: Connective, literals: impl IntoIterator<Item = Literal>) -> Self {
        Self::Junction(connective, literals.into_iter().map(Self::Literal).collect())
    }

    /// `body` under a quantifier, unless there is no variable to bind.
    pub fn quantified(quantifier: Quantifier, variables: Vec<usize>, body: Self) -> Self {
        match variables.is_empty() {
            true => body,
            false => Self::Quantified(quantifier, variables, Box::new(body)),
        }
    }

    /// The formulas directly below this one.
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Truth(_) | Self::Literal(_) => &[],
            Self::Not(inner) | Self::Quantified(_, _, inner) => std::slice::from_ref(inner),
            Self::Junction(_, operands) => operands,
            Self::Implication(sides) | Self::Equivalence(sides) => &sides[..],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Truth(_) | Self::Literal(_) => &mut [],
            Self::Not(inner) | Self::Quantified(_, _, inner) => std::slice::from_mut(inner),
            Self::Junction(_, operands) => operands,
            Self::Implication(sides) | Self::Equivalence(sides) => &mut sides[..],
        }
    }

    pub fn for_each_literal(&self, visit: &mut impl FnMut(Literal)) {
        match self {
            Self::Literal(literal) => visit(*literal),
            _ => self.operands().iter().for_each(|operand| operand.for_each_literal(visit)),
        }
    }

    /// The formula in TPTP syntax.
    pub fn show(&self, terms: &Terms) -> impl Display {
        fmt::from_fn(move |f| self.write(f, terms))
    }

    fn write(&self, f: &mut Formatter<'_>, terms: &Terms) -> fmt::Result {
        match self {
            Self::Truth(value) => write!(f, "${value}"),
            Self::Literal(literal) => terms.show_literal(*literal).fmt(f),
            Self::Not(operand) => write!(f, "~ {}", operand.show(terms)),
            Self::Junction(connective, operands) => {
                let is_and = *connective == Connective::And;
                let Some((first, rest)) = operands.split_first() else {
                    return write!(f, "(${is_and})");
                };
                write!(f, "({}", first.show(terms))?;
                let sign = if is_and { '&' } else { '|' };
                rest.iter().try_for_each(|operand| write!(f, " {sign} {}", operand.show(terms)))?;
                f.write_str(")")
            }
            Self::Implication(sides) => {
                write!(f, "({} => {})", sides[0].show(terms), sides[1].show(terms))
            }
            Self::Equivalence(sides) => {
                write!(f, "({} <=> {})", sides[0].show(terms), sides[1].show(terms))
            }
            Self::Quantified(quantifier, variables, body) => {
                f.write_str(if *quantifier == Quantifier::Forall { "! " } else { "? " })?;
                for (position, variable) in variables.iter().enumerate() {
                    write!(f, "{}X{variable}", if position == 0 { '[' } else { ',' })?;
                }
                write!(f, "] : {}", body.show(terms))
            }
        }
    }
}
