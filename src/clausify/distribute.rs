//! The clauses of a universal formula in negation normal form, by distributing ∨ over ∧.

use super::variables::substitute;
use crate::limits::{Budget, Stop};
use crate::logic::{Connective, Formula, Literal, Terms, is_tautology, without_repeats};
use rustc_hash::FxHashMap;

pub fn clauses(formula: &Formula, budget: &Budget) -> Result<Vec<Vec<Literal>>, Stop> {
    let mut clauses = Vec::new();
    add_clauses(formula, &mut clauses, budget)?;
    Ok(clauses)
}

fn add_clauses(
    formula: &Formula,
    all: &mut Vec<Vec<Literal>>,
    budget: &Budget,
) -> Result<(), Stop> {
    budget.check()?;
    match formula {
        Formula::Truth(true) => {}
        Formula::Truth(false) => all.push(Vec::new()),
        Formula::Literal(literal) => all.push(vec![*literal]),
        Formula::Junction(Connective::Or, operands) => {
            let mut product = vec![Vec::new()];
            for operand in operands {
                match operand {
                    Formula::Literal(literal) => {
                        product.iter_mut().for_each(|it| it.push(*literal))
                    }
                    _ => multiply(&mut product, &clauses(operand, budget)?),
                }
            }
            all.append(&mut product);
        }
        _ => formula.operands().iter().try_for_each(|operand| add_clauses(operand, all, budget))?,
    }
    Ok(())
}

/// Joins each clause of `product` with each of `factor`.
fn multiply(product: &mut Vec<Vec<Literal>>, factor: &[Vec<Literal>]) {
    if let [only] = factor {
        // Copying here would make a long disjunction quadratic.
        return product.iter_mut().for_each(|clause| clause.extend(only));
    }
    *product = product
        .iter()
        .flat_map(|left| factor.iter().map(|right| [&left[..], right].concat()))
        .collect();
}

/// A clause without repeated literals.
pub struct Built {
    /// With the variables of its formula.
    pub literals: Vec<Literal>,
    /// With its variables numbered from 0 by first occurrence, as a problem keeps it.
    pub renumbered: Vec<Literal>,
    pub variables: usize,
}

#[derive(Default)]
pub struct ClauseBuilder {
    /// The new number of each variable. It is kept between clauses for its memory.
    numbers: FxHashMap<usize, usize>,
}

impl ClauseBuilder {
    /// `None` for a tautology, which includes a clause with t = t.
    pub fn build(&mut self, terms: &mut Terms, mut literals: Vec<Literal>) -> Option<Built> {
        if literals.len() > 1 {
            literals = without_repeats(&literals);
        }
        let is_reflexive = |literal: &Literal| {
            !literal.is_negative() && terms.sides(literal.atom()).is_some_and(|[s, t]| s == t)
        };
        if literals.iter().any(is_reflexive) || (literals.len() > 1 && is_tautology(&literals)) {
            return None;
        }
        self.numbers.clear();
        self.numbers.shrink_to(64);
        let mut image = |terms: &mut Terms, old, own_type| {
            let next = self.numbers.len();
            Some(terms.typed_variable(*self.numbers.entry(old).or_insert(next), own_type))
        };
        let renumber = |literal: &Literal| {
            Literal::new(substitute(terms, literal.atom(), &mut image), literal.is_negative())
        };
        let renumbered = literals.iter().map(renumber).collect();
        Some(Built { literals, renumbered, variables: self.numbers.len() })
    }
}
