//! The three rules, on clauses read as sets. σ is a most general unifier of L and K.
//!
//! ```text
//!                 C                  C ∨ L ∨ K                   C ∨ L    D ∨ ¬K
//! instantiation  ----     factoring  ---------     resolution    ---------------
//!                 Cτ                  (C ∨ L)σ                      (C ∨ D)σ
//! ```
//!
//! A conclusion must be what the rule gives up to renaming. To follow from it is not enough.

use super::matching::{Images, Matcher, as_set};
use super::unify::{Substitution, unify};
use super::variant::is_variant;
use crate::limits::{Budget, Stop};
use crate::logic::{Literal, TermId, Terms};

pub struct Clause {
    /// A sorted set if the clause is ground. Otherwise as written, which guides matching.
    literals: Box<[Literal]>,
    variables: usize,
}

impl Clause {
    pub fn new(written: &[Literal], variables: usize) -> Self {
        let literals = if variables == 0 { as_set(written).into() } else { written.into() };
        Self { literals, variables }
    }

    pub fn is_variant(
        &self,
        terms: &Terms,
        other: &[Literal],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        is_variant(terms, &self.literals, self.variables, other, budget)
    }
}

pub fn is_instance(
    terms: &Terms,
    parent: &Clause,
    written: &[Literal],
    budget: &Budget,
) -> Result<bool, Stop> {
    let matcher = Matcher::new(terms, parent.variables, Images::AnyTerms);
    matcher.maps_onto(&parent.literals, written, budget)
}

pub fn is_factor(
    terms: &mut Terms,
    parent: &Clause,
    conclusion: &Clause,
    budget: &Budget,
) -> Result<bool, Stop> {
    if parent.variables == 0 {
        return Ok(parent.literals == conclusion.literals);
    }
    // To merge copies of one literal leaves the set as it is.
    if conclusion.is_variant(terms, &parent.literals, budget)? {
        return Ok(true);
    }
    for (position, &first) in parent.literals.iter().enumerate() {
        budget.check()?;
        for &second in &parent.literals[..position] {
            if first.is_negative() != second.is_negative() {
                continue;
            }
            let Some(unifier) = unify_atoms(terms, first, second, parent.variables, budget)? else {
                continue;
            };
            let factor = Substitution::new(&unifier).clause(terms, &parent.literals)?;
            if conclusion.is_variant(terms, &factor, budget)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

pub fn is_resolvent(
    terms: &mut Terms,
    left: &Clause,
    right: &Clause,
    conclusion: &Clause,
    budget: &Budget,
) -> Result<bool, Stop> {
    let variables = left.variables + right.variables;
    if variables == 0 {
        return is_ground_resolvent(&left.literals, &right.literals, &conclusion.literals, budget);
    }
    let apart: Vec<TermId> = (left.variables..variables).map(|n| terms.variable(n)).collect();
    let right_pivots = likely_pivots(&right.literals, &conclusion.literals);
    let right = &Substitution::new(&apart).clause(terms, &right.literals)?[..];
    let left = &left.literals[..];
    for i in likely_pivots(left, &conclusion.literals) {
        budget.check()?;
        for j in right_pivots.clone() {
            let (first, second) = (left[i], right[j]);
            if first.is_negative() == second.is_negative() {
                continue;
            }
            let Some(unifier) = unify_atoms(terms, first, second, variables, budget)? else {
                continue;
            };
            let mut unifier = Substitution::new(&unifier);
            let (new_left, new_right) =
                (unifier.clause(terms, left)?, unifier.clause(terms, right)?);
            // A literal that σ makes equal to the pivot may stay, or go with it.
            for (old_left, old_right) in [(left, right), (&new_left[..], &new_right[..])] {
                let rest = without(old_left, i, &new_left).chain(without(old_right, j, &new_right));
                if conclusion.is_variant(terms, &rest.collect::<Vec<_>>(), budget)? {
                    return Ok(true);
                }
            }
        }
    }
    Ok(false)
}

/// Every position of `parent`. Where a unit only deletes a literal, the conclusion reads like the
/// parent up to there, so the first difference comes first.
fn likely_pivots(
    parent: &[Literal],
    conclusion: &[Literal],
) -> impl Iterator<Item = usize> + Clone + use<> {
    let shared = parent.iter().zip(conclusion).take_while(|(old, new)| old == new).count();
    let end = parent.len().min(shared + 1);
    (0..end).rev().chain(end..parent.len())
}

/// The literals of `instance`, but for those at which `clause` has a copy of its literal `pivot`.
fn without(
    clause: &[Literal],
    pivot: usize,
    instance: &[Literal],
) -> impl Iterator<Item = Literal> {
    let pairs = clause.iter().zip(instance);
    pairs.filter(move |(literal, _)| **literal != clause[pivot]).map(|(_, &literal)| literal)
}

fn unify_atoms(
    terms: &mut Terms,
    first: Literal,
    second: Literal,
    variables: usize,
    budget: &Budget,
) -> Result<Option<Vec<TermId>>, Stop> {
    let atoms = [first.atom(), second.atom()];
    match terms.head(atoms[0]) == terms.head(atoms[1]) {
        true => unify(terms, atoms, variables, budget),
        false => Ok(None),
    }
}

/// All three are sorted sets. It takes one pass for each clashing pair, and there is only one
/// unless the resolvent is a tautology.
fn is_ground_resolvent(
    left: &[Literal],
    right: &[Literal],
    conclusion: &[Literal],
    budget: &Budget,
) -> Result<bool, Stop> {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    for &pivot in short {
        let complement = Literal::new(pivot.atom(), !pivot.is_negative());
        if long.binary_search(&complement).is_err() {
            continue;
        }
        budget.check()?;
        let mut short = short.iter().filter(|&&literal| literal != pivot).peekable();
        let mut long = long.iter().filter(|&&literal| literal != complement).peekable();
        // `|` takes a shared literal from both.
        let is_next =
            |literal| short.next_if_eq(&literal).is_some() | long.next_if_eq(&literal).is_some();
        if conclusion.iter().all(is_next) && short.next().is_none() && long.next().is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}
