//! The paper's two strategies, on a ranked grounding.
//!
//! | in the paper | here |
//! |---|---|
//! | Def. 3, the model operator | `model` |
//! | Def. 5, SUP-MO | `sup_mo` |
//! | Defs. 8 and 10, SCL-SUP | `scl_sup` |
//!
//! Both are an [`Engine`]. `search` runs one at growing bounds, and `trace` and `proof` watch it.

mod agenda;
mod model;
mod observer;
mod proof;
#[cfg(test)]
pub mod reference;
mod rules;
mod scl_sup;
mod search;
mod sup_mo;
mod support;
#[cfg(test)]
mod tests;
mod trace;
mod trail;
mod watch;

pub use observer::{Event, Observer, Unobserved};
pub use rules::Rules;
pub use scl_sup::SclSup;
pub use search::GroundSearch;
pub use sup_mo::SupMo;

use super::Counts;
use crate::ground::{Atom, ClauseId, ClauseSet};
use crate::limits::{Budget, Stop};

/// How a strategy ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The model satisfies every clause.
    Satisfied,
    /// This clause is ⊥.
    Refuted(ClauseId),
}

/// A strategy at work on one ground clause set.
pub trait Engine {
    /// Starts on the clauses of a [`crate::ground::GroundSet`] with this many atoms.
    fn new(clauses: ClauseSet, atoms: usize, rules: Rules) -> Self;

    /// Does a small piece of work, with at most one new clause. Not to be called after a verdict.
    fn step(&mut self, observer: &mut impl Observer) -> Result<Option<Verdict>, Stop>;

    fn counts(&self) -> Counts;

    /// The initial clauses, then those stored since.
    fn clauses(&self) -> &ClauseSet;

    fn into_clauses(self) -> ClauseSet;

    /// After [`Verdict::Satisfied`], the true atoms in ascending order.
    fn true_atoms(&self) -> Vec<Atom>;

    fn run(&mut self, observer: &mut impl Observer, budget: &Budget) -> Result<Verdict, Stop> {
        loop {
            budget.check()?;
            if let Some(verdict) = self.step(observer)? {
                return Ok(verdict);
            }
        }
    }
}

/// ⊥, if it is an initial clause. It is the smallest, and so the first.
fn initial_empty_clause(clauses: &ClauseSet) -> Option<ClauseId> {
    clauses.ids().next().filter(|&first| clauses.literals(first).is_empty())
}
