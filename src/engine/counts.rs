//! The counters of a run. Each is declared here once, and its name is its CSV column.

use crate::logic::Count;
use serde::{Deserialize, Serialize};

/// A counter that does not apply to the strategy is `None`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub superposition_left: Option<Count>,
    pub factoring: Option<Count>,
    pub decide: Option<Count>,
    pub propagate: Option<Count>,
    pub conflict: Option<Count>,
    pub skip: Option<Count>,
    pub factorize: Option<Count>,
    pub resolve: Option<Count>,
    pub backtrack: Option<Count>,
    /// The clauses added to the clause set.
    pub learned: Option<Count>,
    /// Their distinct literals.
    pub learned_literals: Option<Count>,
    pub max_trail: Option<Count>,
    /// SCL-SUP's annotation i.
    pub simulated_steps: Option<Count>,
}

impl Counts {
    /// The applications of the rules that derive a clause, in either calculus.
    pub fn inferences(&self) -> Option<Count> {
        let rules = [&self.superposition_left, &self.factoring, &self.resolve, &self.factorize];
        let mut counts = rules.into_iter().flatten();
        let mut total = counts.next()?.clone();
        counts.for_each(|count| total += count);
        Some(total)
    }
}

/// What became of the conclusions of first-order superposition.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Redundancy {
    /// The conclusions of Superposition Left and Factoring.
    pub generated: Option<u64>,
    /// Those that are not `redundant`, less any that were dropped for a limit.
    pub kept: Option<u64>,
    /// Those found to be a tautology, or subsumed by an older clause. It is a lower bound, as a
    /// conclusion that is never examined counts as kept.
    pub redundant: Option<u64>,
}

pub(super) fn counted(value: u64) -> Option<Count> {
    Some(value.into())
}
