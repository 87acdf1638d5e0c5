//! Shows that a conclusion follows from instances of the set that are smaller than its premises.
//!
//! The conclusion is rewritten, and a literal x ≠ y is resolved. What is left must be a tautology,
//! have a ground joinable equation, or be subsumed. Closures are ordered as in Duarte and Korovin,
//! "Ground Joinability and Connectedness in the Superposition Calculus". In that order, a unit equation
//! is smaller than the premises whenever its sides are no greater than some term of the conclusion.

use super::clauses::{charge, is_object, is_variable, numbered, orientations, without};
use super::order::Order;
use super::rewriting::Rewriter;
use super::subsumption::Patterns;
use crate::check::proof::matching::without_copies;
use crate::check::substitution::{Substitution, unify};
use crate::limits::{Budget, Stop};
use crate::logic::{Literal, Terms};
use rustc_hash::FxHashSet;

pub struct Simplifier<'a> {
    rewriter: Rewriter<'a>,
    subsumers: Patterns,
    budget: &'a Budget,
}

impl<'a> Simplifier<'a> {
    pub fn new(order: Order, budget: &'a Budget) -> Self {
        Self { rewriter: Rewriter::new(order, budget), subsumers: Patterns::default(), budget }
    }

    /// Adds a clause of the set, which is not empty.
    pub fn add(&mut self, terms: &mut Terms, clause: &[Literal]) -> Result<(), Stop> {
        if let [unit] = clause
            && !unit.is_negative()
        {
            let (unit, variables) = numbered(terms, clause, 0..)?;
            self.rewriter.add(terms, unit[0], variables);
        }
        self.subsumers.add(terms, clause)
    }

    /// What is left of `clause` after simplification, or `None` if it is redundant.
    pub fn remainder(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
    ) -> Result<Option<Vec<Literal>>, Stop> {
        let mut clause = clause.to_vec();
        // A subsumer need not subsume the normal form too, so each form is tried.
        loop {
            charge(terms, clause.iter().map(|it| it.atom()), self.budget)?;
            if self.is_valid(terms, &clause)
                || self.subsumers.subsume(terms, &clause, self.budget)?
            {
                return Ok(None);
            }
            match self.simplified(terms, &clause)? {
                Some(smaller) => clause = smaller,
                None => break,
            }
        }
        for literal in clause.iter().filter(|it| !it.is_negative()) {
            if let Some(sides) = terms.sides(literal.atom())
                && self.rewriter.are_ground_joinable(terms, sides)?
            {
                return Ok(None);
            }
        }
        Ok(Some(without_false_literals(terms, &clause)))
    }

    fn simplified(
        &mut self,
        terms: &mut Terms,
        clause: &[Literal],
    ) -> Result<Option<Vec<Literal>>, Stop> {
        if let Some(resolvent) = resolve_variable(terms, clause, false, self.budget)? {
            return Ok(Some(resolvent));
        }
        let mut normal = Vec::new();
        for literal in clause {
            normal.push(Literal::new(
                self.rewriter.normal_form(terms, literal.atom())?,
                literal.is_negative(),
            ));
        }
        Ok((normal != clause).then_some(normal))
    }

    /// Whether the clause is a tautology, given the unit equations and that distinct objects differ.
    fn is_valid(&self, terms: &mut Terms, clause: &[Literal]) -> bool {
        let set = FxHashSet::from_iter(clause.iter().copied());
        clause.iter().any(|&literal| match terms.sides(literal.atom()) {
            None => set.contains(&literal.comp()),
            Some([s, t]) if literal.is_negative() => {
                s != t && is_object(terms, s) && is_object(terms, t)
            }
            Some([s, t]) => {
                self.rewriter.differ_by_equations(terms, [s, t])
                    || [[s, t], [t, s]]
                        .into_iter()
                        .any(|it| set.contains(&Literal::new(terms.equation(it), true)))
            }
        })
    }
}

/// The equality resolvent on a literal x ≠ y, or if `takes_terms` is set, on a literal x ≠ t.
pub fn resolve_variable(
    terms: &mut Terms,
    clause: &[Literal],
    takes_terms: bool,
    budget: &Budget,
) -> Result<Option<Vec<Literal>>, Stop> {
    for (position, &literal) in clause.iter().enumerate().filter(|(_, it)| it.is_negative()) {
        let fits =
            |&[x, t]: &[_; 2]| is_variable(terms, x) && (takes_terms || is_variable(terms, t));
        if let Some(sides) = orientations(terms, literal).find(fits)
            && let Some(unifier) = unify(terms, sides, budget)?
        {
            return Substitution::new(&unifier).clause(terms, &without(clause, position)).map(Some);
        }
    }
    Ok(None)
}

/// `clause` without repeats, without t ≠ t, and without the equations between two objects.
fn without_false_literals(terms: &Terms, clause: &[Literal]) -> Vec<Literal> {
    let is_false = |literal: &Literal| match terms.sides(literal.atom()) {
        Some([s, t]) if literal.is_negative() => s == t,
        Some([s, t]) => is_object(terms, s) && is_object(terms, t),
        None => false,
    };
    without_copies(clause).into_iter().filter(|it| !is_false(it)).collect()
}
