//! The strategies. SUP-MO and SCL-SUP work on a ranked grounding, and share the structures at this
//! level. [`scl`] and [`sup`] work on first-order clauses.

mod agenda;
mod counts;
mod model;
mod observer;
#[cfg(test)]
pub mod reference;
mod rules;
pub mod scl;
mod scl_sup;
pub mod sup;
mod sup_mo;
mod support;
#[cfg(test)]
mod tests;
mod trail;
mod watch;
mod witness;

pub use counts::{Counts, Redundancy};
pub use observer::{Event, Observer, Unobserved};
pub use rules::{Rules, Selection};
pub use scl_sup::SclSup;
pub use sup_mo::SupMo;
pub use witness::{Application, Witness};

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
