//! First-order formulas, as trees over the literals of the term arena.

use super::{Literal, TermId, Terms};
use rustc_hash::FxHashMap;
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

    pub fn sign(self) -> char {
        if self == Self::Forall { '!' } else { '?' }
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
    /// It binds at least one variable, each by its number. With types, each of them occurs below,
    /// and its occurrences tell its type.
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

    /// The negation, which is carried out on a literal or a truth value.
    pub fn negated(self) -> Self {
        match self {
            Self::Truth(value) => Self::Truth(!value),
            Self::Literal(literal) => Self::Literal(literal.comp()),
            other => Self::Not(Box::new(other)),
        }
    }

    /// The `operands`, joined by a connective in its TPTP spelling.
    pub fn infix(sign: &str, mut operands: Vec<Self>) -> Self {
        let sides = |operands: Vec<Self>| operands.try_into().expect("it joins two operands");
        match sign {
            "&" => Self::Junction(Connective::And, operands),
            "|" => Self::Junction(Connective::Or, operands),
            "=>" => Self::Implication(sides(operands)),
            "<=>" => Self::Equivalence(sides(operands)),
            "<=" => {
                operands.reverse();
                Self::infix("=>", operands)
            }
            "<~>" => Self::infix("<=>", operands).negated(),
            "~|" | "~&" => Self::infix(&sign[1..], operands).negated(),
            _ => unreachable!("`{sign}` is no connective"),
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

    /// The variables that occur, by their numbers. Without types a number says all, and this is empty.
    pub fn typed_variables(&self, terms: &Terms) -> TypedVariables {
        let mut variables = TypedVariables::default();
        if terms.is_typed() {
            self.for_each_literal(&mut |literal| {
                terms.for_each_variable_term(literal.atom(), &mut |number, variable| {
                    variables.insert(number, variable);
                });
            });
        }
        variables
    }

    /// The formula in TPTP syntax.
    pub fn show(&self, terms: &Terms) -> impl Display {
        fmt::from_fn(move |f| self.write(f, terms, &self.typed_variables(terms)))
    }

    fn write(&self, f: &mut Formatter<'_>, terms: &Terms, typed: &TypedVariables) -> fmt::Result {
        let (separator, operands) = match self {
            Self::Truth(value) => return write!(f, "${value}"),
            Self::Literal(literal) => return terms.show_literal(*literal).fmt(f),
            // The typed grammar has no equation directly after a `~`.
            Self::Not(operand) if terms.is_typed() && matches!(**operand, Self::Literal(_)) => {
                f.write_str("~ ")?;
                ("", self.operands())
            }
            Self::Not(operand) => {
                f.write_str("~ ")?;
                return operand.write(f, terms, typed);
            }
            Self::Junction(connective, operands) if operands.is_empty() => {
                return write!(f, "(${})", *connective == Connective::And);
            }
            Self::Junction(Connective::And, operands) => (" & ", &operands[..]),
            Self::Junction(Connective::Or, operands) => (" | ", &operands[..]),
            Self::Implication(sides) => (" => ", &sides[..]),
            Self::Equivalence(sides) => (" <=> ", &sides[..]),
            Self::Quantified(quantifier, variables, body) => {
                write_binder(f, terms, typed, *quantifier, variables)?;
                return body.write(f, terms, typed);
            }
        };
        for (position, operand) in operands.iter().enumerate() {
            f.write_str(if position == 0 { "(" } else { separator })?;
            operand.write(f, terms, typed)?;
        }
        f.write_str(")")
    }
}

/// The term of each variable of a formula, by its number.
pub type TypedVariables = FxHashMap<usize, TermId>;

#[inline(never)] // Its locals would enlarge the frames of the recursion.
fn write_binder(
    f: &mut Formatter<'_>,
    terms: &Terms,
    typed: &TypedVariables,
    quantifier: Quantifier,
    variables: &[usize],
) -> fmt::Result {
    write!(f, "{} ", quantifier.sign())?;
    for (position, variable) in variables.iter().enumerate() {
        write!(f, "{}X{variable}", if position == 0 { '[' } else { ',' })?;
        if let Some(&variable) = typed.get(variable) {
            write!(f, ": {}", terms.show(terms.type_of(variable)))?;
        }
    }
    f.write_str("] : ")
}
