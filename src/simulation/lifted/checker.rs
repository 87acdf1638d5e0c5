//! The state that a sequence is checked in. `sequence` has the checks, in their order.

use super::failure::Checked;
use super::failure::Claim::Agreement;
use super::grounding::Grounding;
use super::inference::instance;
use super::moves::{Closure, Inference, Sequence};
use crate::ground::Duplicates;
use crate::limits::{Budget, Stop};
use crate::logic::order::AtomOrdering;
use crate::logic::partial_order::TermOrder;
use crate::logic::precedence::Precedence;
use crate::logic::{Count, Literal, Origin, Problem, Weight};
use crate::strategy::{Counts, SearchOptions};
use std::collections::BTreeMap;

/// The grounder takes a clause with each copy of a literal written out, so there must be few.
const MOST_COPIES: u64 = 1 << 20;

/// A first-order clause, in a form that does not depend on the order of its literals.
pub type Multiset = BTreeMap<Literal, Count>;

pub struct Checker<'a> {
    /// Its active clauses are N ∪ U, with the images of γ.
    pub problem: Problem,
    /// The same clauses, from the oldest on.
    pub clauses: Vec<Multiset>,
    /// The explicit literals of Γ.
    pub trail: Vec<Literal>,
    /// The size of the last grounding.
    pub ground_clauses: usize,
    /// The rule applications of SCL so far.
    pub replayed: Counts,
    pub options: &'a SearchOptions,
    precedence: Precedence,
    pub order: TermOrder,
    max_clauses: Option<usize>,
    pub budget: &'a Budget,
}

impl<'a> Checker<'a> {
    pub fn new(
        problem: Problem,
        options: &'a SearchOptions,
        max_clauses: Option<usize>,
        budget: &'a Budget,
    ) -> Self {
        let multiset = |index| {
            let mut clause = Multiset::new();
            for &literal in problem.clause(index).literals {
                let copies = clause.entry(literal).or_default();
                if copies.is_zero() || options.rules().duplicates == Duplicates::Keep {
                    *copies += &Count::ONE;
                }
            }
            clause
        };
        let precedence = options.ground_options().precedence(&problem);
        Self {
            clauses: problem.active().map(multiset).collect(),
            problem,
            trail: Vec::new(),
            ground_clauses: 0,
            replayed: Counts::default(),
            options,
            order: TermOrder::new(options.ordering, precedence.clone()),
            precedence,
            max_clauses,
            budget,
        }
    }

    /// The place of the closure's clause among [`Self::clauses`].
    pub fn place(&self, closure: &Closure) -> Option<usize> {
        let clause = Multiset::from_iter(closure.literals.iter().cloned());
        self.clauses.iter().position(|other| *other == clause)
    }

    /// Under KBO, the instances below a false one are no heavier than it, so the grounding stops there.
    pub fn ground(&mut self, sequence: &Sequence, mut bound: Weight) -> Checked<Grounding> {
        // The instances are built first, so that the grounder's copy of the arena has their ids.
        for Inference { premise, producer, conclusion } in &sequence.inferences {
            for closure in [premise, conclusion].into_iter().chain(producer) {
                instance(&mut self.problem.terms, closure);
            }
        }
        if let Some(first) = sequence.inferences.first()
            && self.options.ordering == AtomOrdering::Kbo
        {
            let literals = instance(&mut self.problem.terms, &first.premise);
            let weights = literals.iter().map(|it| self.problem.terms.weight(it.0.atom()));
            bound = bound.min(weights.max().unwrap_or(1));
        }
        let order = (self.options, &self.precedence);
        let grounding = Grounding::new(&self.problem, order, bound, self.max_clauses, self.budget)?;
        self.ground_clauses = grounding.clauses.len();
        Ok(grounding)
    }

    pub fn add_clause(&mut self, closure: &Closure) -> Checked {
        let mut literals = Vec::new();
        for (literal, copies) in &closure.literals {
            let copies = copies.to_u64().filter(|&it| it <= MOST_COPIES).ok_or(Stop::Size)?;
            literals.extend(std::iter::repeat_n(*literal, copies as usize));
        }
        self.problem.add(&literals, Origin::Other);
        self.clauses.push(closure.literals.iter().cloned().collect());
        Ok(())
    }

    /// Whether the counts of the two engines are those of the replay.
    pub fn check_counts(&self, [scl, sup]: [Counts; 2]) -> Checked {
        let of_scl = |it: &Counts| {
            let on_trail = [&it.decide, &it.propagate, &it.skip, &it.backtrack];
            let others =
                [&it.conflict, &it.factorize, &it.resolve, &it.learned, &it.simulated_steps];
            Vec::from_iter(
                on_trail.into_iter().chain(others).map(|it| it.clone().unwrap_or_default()),
            )
        };
        Agreement.require(of_scl(&scl) == of_scl(&self.replayed), "SCL-SUP has other counts")?;
        let is_simulated =
            (&scl.resolve, &scl.simulated_steps) == (&sup.superposition_left, &sup.inferences());
        Agreement.require(is_simulated, "SUP-MO has other counts")
    }
}
