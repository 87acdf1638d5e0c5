//! Naming: a new atom takes the place of a subformula whose clauses would otherwise be multiplied.
//!
//! ```text
//!            F[G]
//! ───────────────────────────   d is new, and x̄ are the free variables of G
//! F[d(x̄)]    ∀x̄ (d(x̄) ⇔ G)
//! ```
//!
//! Outside all equivalences, a subformula of a simplified formula is positive, and then the half
//! d(x̄) ⇒ G is enough. The pass goes from the leaves up, and computes for each subformula the size
//! of its clausal form. It names an operand where that saves clauses, or where the clauses would
//! be out of proportion to the text. The second rule keeps the whole result linear.

use super::variables::{VariableLists, new_term, variable_terms};
use crate::limits::{Budget, Stop};
use crate::logic::{Connective, Formula, Kind, Literal, Quantifier, SymbolId, TermId, Terms};

/// Up to this many clauses are cheaper for a search than a name would be.
const FEW_CLAUSES: f64 = 8.0;

/// The clauses of a subformula may weigh this many times as much as the subformula does.
const MOST_GROWTH: f64 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    /// Below an equivalence, the clauses of both a formula and its negation are needed.
    Both,
}

pub struct Definition {
    pub name: SymbolId,
    pub polarity: Polarity,
    /// ∀x̄ (d(x̄) ⇔ G)
    pub formula: Formula,
}

/// ∀x̄ (¬d(x̄) ∨ G), from a definition.
pub fn positive_half(definition: Formula) -> Formula {
    match definition {
        Formula::Quantified(quantifier, variables, body) => {
            Formula::quantified(quantifier, variables, positive_half(*body))
        }
        Formula::Equivalence(sides) => match *sides {
            [Formula::Literal(name), body] => {
                Formula::Junction(Connective::Or, vec![Formula::Literal(name.comp()), body])
            }
            _ => unreachable!("a definition has its name on the left"),
        },
        _ => unreachable!("a definition is an equivalence"),
    }
}

/// The size of a clause set. The numbers are floats, as they can be astronomical where unused.
#[derive(Clone, Copy, Debug)]
struct Size {
    clauses: f64,
    /// The symbols in all the clauses.
    weight: f64,
}

impl Size {
    const EMPTY_CLAUSE: Self = Self { clauses: 1.0, weight: 0.0 };
    const NO_CLAUSE: Self = Self { clauses: 0.0, weight: 0.0 };

    fn and(self, other: Self) -> Self {
        Self { clauses: self.clauses + other.clauses, weight: self.weight + other.weight }
    }

    /// Distribution joins each clause of one side with each of the other.
    fn or(self, other: Self) -> Self {
        let weight = self.weight * other.clauses + other.weight * self.clauses;
        Self { clauses: self.clauses * other.clauses, weight }
    }
}

/// The clausal forms of a subformula and of its negation, and the symbols in its own text.
#[derive(Clone, Copy, Debug)]
struct Estimate {
    positive: Size,
    negative: Size,
    weight: f64,
}

impl Estimate {
    fn literal(weight: f64) -> Self {
        let unit = Size { clauses: 1.0, weight };
        Self { positive: unit, negative: unit, weight }
    }

    fn with_sign(self, is_positive: bool) -> Self {
        if is_positive {
            self
        } else {
            Self { positive: self.negative, negative: self.positive, ..self }
        }
    }

    fn or(self, other: Self) -> Self {
        let (positive, negative) =
            (self.positive.or(other.positive), self.negative.and(other.negative));
        Self { positive, negative, weight: self.weight + other.weight }
    }

    fn equivalence([a, b]: [Self; 2]) -> Self {
        Self {
            positive: a.negative.or(b.positive).and(a.positive.or(b.negative)),
            negative: a.positive.or(b.positive).and(a.negative.or(b.negative)),
            weight: a.weight + b.weight,
        }
    }

    /// The clauses that are made of the subformula where it has this polarity.
    fn needed(self, polarity: Polarity) -> Size {
        match polarity {
            Polarity::Positive => self.positive,
            Polarity::Both => self.positive.and(self.negative),
        }
    }
}

/// Whether to name an operand. Without a name the clauses have the size `plain`, for a text of
/// this `weight`. With one, they and those of the definition number `named`.
fn pays(plain: Size, weight: f64, named: f64) -> bool {
    (plain.clauses > FEW_CLAUSES && named < plain.clauses) || plain.weight > MOST_GROWTH * weight
}

pub struct Namer<'a> {
    pub terms: &'a mut Terms,
    pub lists: &'a mut VariableLists,
    /// How many names the problem has, which numbers the next.
    pub names: &'a mut usize,
    pub definitions: Vec<Definition>,
    pub budget: &'a Budget,
}

impl Namer<'_> {
    /// Names subformulas of the simplified `formula`. Inner definitions come before outer ones.
    pub fn name_subformulas(mut self, formula: &mut Formula) -> Result<Vec<Definition>, Stop> {
        self.name_below(formula, Polarity::Positive)?;
        Ok(self.definitions)
    }

    fn name_below(&mut self, formula: &mut Formula, polarity: Polarity) -> Result<Estimate, Stop> {
        self.budget.check()?;
        match formula {
            Formula::Truth(_) => Ok(Estimate::literal(1.0)),
            Formula::Literal(literal) => {
                Ok(Estimate::literal(self.terms.size(literal.atom()) as f64))
            }
            Formula::Quantified(_, _, body) => self.name_below(body, polarity),
            Formula::Junction(connective, operands) => {
                self.name_operands(*connective, operands, polarity)
            }
            Formula::Equivalence(sides) => self.name_sides(sides, polarity),
            Formula::Not(_) | Formula::Implication(_) => unreachable!("the formula is simplified"),
        }
    }

    /// A conjunction is treated as the negation of the disjunction of its negated operands.
    fn name_operands(
        &mut self,
        connective: Connective,
        operands: &mut [Formula],
        polarity: Polarity,
    ) -> Result<Estimate, Stop> {
        let is_or = connective == Connective::Or;
        let is_multiplied = is_or || polarity == Polarity::Both;
        let mut whole =
            Estimate { positive: Size::EMPTY_CLAUSE, negative: Size::NO_CLAUSE, weight: 0.0 };
        let mut candidates = Vec::new();
        for operand in operands {
            let estimate = self.name_below(operand, polarity)?.with_sign(is_or);
            if is_multiplied && estimate.positive.clauses > 1.0 {
                candidates.push((estimate, operand));
            } else {
                whole = whole.or(estimate);
            }
        }
        // The small operands are multiplied out first, so the names go to the large ones.
        candidates.sort_by(|a, b| a.0.positive.clauses.total_cmp(&b.0.positive.clauses));
        for (estimate, operand) in candidates {
            let plain = whole.or(estimate);
            let named = whole.positive.clauses + estimate.positive.clauses;
            whole = if pays(plain.positive, plain.weight, named) {
                whole.or(self.name(operand, polarity)?)
            } else {
                plain
            };
        }
        Ok(whole.with_sign(is_or))
    }

    fn name_sides(
        &mut self,
        sides: &mut [Formula; 2],
        polarity: Polarity,
    ) -> Result<Estimate, Stop> {
        let mut estimates = [
            self.name_below(&mut sides[0], Polarity::Both)?,
            self.name_below(&mut sides[1], Polarity::Both)?,
        ];
        let clauses = estimates.map(|it| it.needed(Polarity::Both).clauses);
        let larger = usize::from(clauses[1] > clauses[0]);
        // A literal has two clauses, one for each sign, and gains nothing from a name.
        for side in [larger, 1 - larger].into_iter().filter(|&side| clauses[side] > 2.0) {
            let (plain, mut named) = (Estimate::equivalence(estimates), estimates);
            named[side] = Estimate::literal(1.0);
            let named = Estimate::equivalence(named).needed(polarity).clauses + clauses[side];
            if pays(plain.needed(polarity), plain.weight, named) {
                estimates[side] = self.name(&mut sides[side], Polarity::Both)?;
            }
        }
        Ok(Estimate::equivalence(estimates))
    }

    /// Replaces `formula` by a new atom.
    fn name(&mut self, formula: &mut Formula, polarity: Polarity) -> Result<Estimate, Stop> {
        let (free, typed) =
            (self.lists.free_in(self.terms, formula), formula.typed_variables(self.terms));
        let arguments = variable_terms(self.terms, &typed, &free);
        let stem = format!("def{}", self.names);
        *self.names += 1;
        let atom = new_term(self.terms, &stem, Kind::Predicate, &arguments, TermId::BOOLEAN)?;
        let variables =
            self.terms.arguments(atom).iter().map(|&it| self.terms.number_of(it)).collect();
        let name = Formula::Literal(Literal::new(atom, false));
        let body = std::mem::replace(formula, name.clone());
        let equivalence = Formula::Equivalence([name, body].into());
        let formula = Formula::quantified(Quantifier::Forall, variables, equivalence);
        self.definitions.push(Definition { name: self.terms.symbol(atom), polarity, formula });
        Ok(Estimate::literal(1.0))
    }
}
