//! The rules, on clauses read as sets. σ is a most general unifier of L and K.
//!
//! ```text
//!                 C                  C ∨ L ∨ K                   C ∨ L    D ∨ ¬K
//! instantiation  ----     factoring  ---------     resolution    ---------------
//!                 Cτ                  (C ∨ L)σ                      (C ∨ D)σ
//!
//!                         D ∨ L    C
//! subsumption resolution  ----------   if Cτ ⊆ D ∨ comp(L)
//!                             D
//! ```
//!
//! A conclusion must be what the rule gives up to renaming. To follow from it is not enough.
//! Pairs of literals are tried twice: first those that fit the [`Layout`], then all.

use super::layout::Layout;
use super::matching::{Images, Matcher, as_set};
use super::subsumption::maps_into;
use super::unify::{Substitution, unify};
use super::variant::is_variant;
use crate::limits::{Budget, Stop};
use crate::logic::{Literal, TermId, Terms};
use std::iter::once;

pub struct Clause {
    /// A ground clause is kept as a sorted set. Any other keeps its written order, which matching
    /// tries first.
    literals: Box<[Literal]>,
    variables: usize,
}

impl Clause {
    pub fn new(written: &[Literal], variables: usize) -> Self {
        let literals = if variables == 0 { as_set(written).into() } else { written.into() };
        Self { literals, variables }
    }

    pub fn literals(&self) -> &[Literal] {
        &self.literals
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
    written: &[Literal],
    budget: &Budget,
) -> Result<bool, Stop> {
    let (literals, variables) = (&parent.literals[..], parent.variables);
    if variables == 0 {
        return Ok(parent.literals == conclusion.literals);
    }
    // To merge copies of one literal leaves the set as it is.
    if conclusion.is_variant(terms, literals, budget)? {
        return Ok(true);
    }
    let layout = Layout::new(terms, written, conclusion.variables);
    let pivots = layout.pivots_at_start(terms, literals, variables);
    for guide in [Some(&layout), None] {
        for (rank, &i) in pivots.iter().enumerate() {
            budget.check()?;
            for &j in &pivots[rank + 1..] {
                let (first, second) = (literals[i], literals[j]);
                if first.is_negative() != second.is_negative() {
                    continue;
                }
                let Some(unifier) = unify_atoms(terms, first, second, variables, budget)? else {
                    continue;
                };
                let mut unifier = Substitution::new(&unifier);
                if let Some(layout) = guide
                    && !layout.lists(terms, &mut unifier, without(literals, i, literals))?
                    && !layout.lists(terms, &mut unifier, without(literals, j, literals))?
                {
                    continue;
                }
                let factor = unifier.clause(terms, literals)?;
                if conclusion.is_variant(terms, &factor, budget)? {
                    return Ok(true);
                }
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
    written: &[Literal],
    budget: &Budget,
) -> Result<bool, Stop> {
    let variables = left.variables + right.variables;
    if variables == 0 {
        return is_ground_resolvent(&left.literals, &right.literals, &conclusion.literals, budget);
    }
    let layout = Layout::new(terms, written, conclusion.variables);
    let left_pivots = layout.pivots_at_start(terms, &left.literals, left.variables);
    let right_pivots = layout.pivots_at_end(terms, &right.literals, right.variables);
    let apart: Vec<TermId> = (left.variables..variables).map(|n| terms.variable(n)).collect();
    let right = &Substitution::new(&apart).clause(terms, &right.literals)?[..];
    let left = &left.literals[..];
    for guide in [Some(&layout), None] {
        for &i in &left_pivots {
            budget.check()?;
            for &j in &right_pivots {
                let (first, second) = (left[i], right[j]);
                if first.is_negative() == second.is_negative() {
                    continue;
                }
                let Some(unifier) = unify_atoms(terms, first, second, variables, budget)? else {
                    continue;
                };
                let mut unifier = Substitution::new(&unifier);
                let rest = without(left, i, left).chain(without(right, j, right));
                if let Some(layout) = guide
                    && !layout.lists(terms, &mut unifier, rest)?
                {
                    continue;
                }
                let (new_left, new_right) =
                    (unifier.clause(terms, left)?, unifier.clause(terms, right)?);
                // A literal that σ makes equal to the pivot may stay, or go with it.
                for (old_left, old_right) in [(left, right), (&new_left[..], &new_right[..])] {
                    let rest =
                        without(old_left, i, &new_left).chain(without(old_right, j, &new_right));
                    if conclusion.is_variant(terms, &rest.collect::<Vec<_>>(), budget)? {
                        return Ok(true);
                    }
                }
            }
        }
    }
    Ok(false)
}

/// Subsumption resolution.
pub fn is_shortened(
    terms: &Terms,
    main: &Clause,
    side: &Clause,
    conclusion: &Clause,
    written: &[Literal],
    budget: &Budget,
) -> Result<bool, Stop> {
    let literals = &main.literals[..];
    let layout = Layout::new(terms, written, conclusion.variables);
    for pivot in layout.pivots_at_start(terms, literals, main.variables) {
        budget.check()?;
        let complement = Literal::new(literals[pivot].atom(), !literals[pivot].is_negative());
        let targets: Vec<_> = once(complement).chain(without(literals, pivot, literals)).collect();
        if conclusion.is_variant(terms, &targets[1..], budget)?
            && maps_into(terms, &side.literals, side.variables, &targets, budget)?
        {
            return Ok(true);
        }
    }
    Ok(false)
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
