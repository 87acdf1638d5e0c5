//! The two strategies of the paper, SUP-MO and SCL-SUP.
//!
//! Both work on ground clauses whose atoms are numbered in the atom order, which [`crate::ground`]
//! provides. The paper counts its definitions, lemmas and examples with one counter. Each case has
//! a comment of the form `Def. 10 (4a)`, so a search for that text finds it.
//!
//! | in the paper | here |
//! |---|---|
//! | Def. 3, the model operator | `model` |
//! | Def. 4, the minimal false clause | `SupMo::minimal_false_clause_at` |
//! | Def. 5, SUP-MO | `SupMo::step` has cases (1) and (2), and `SupMo::infer` (3) and (4) |
//! | Def. 7, the invariants of the simulation | `crate::simulation::invariants` |
//! | Def. 8, SCL-SUP without a conflict | `SclSup::def_8` and `SclSup::produce` |
//! | Def. 10, SCL-SUP in a conflict | `SclSup::def_10` and `SclSup::produce` |
//!
//! `sup_mo` and `scl_sup` are incremental. To see the definitions without any optimisation, read
//! `reference` first: the tests compare the two with it step by step.
//!
//! Both strategies are an [`Engine`]. `search` runs an engine at growing bounds. `trace` and
//! `proof` record what it does, as an [`Observer`].

mod atom_set;
mod dependents;
mod model;
mod observer;
mod proof;
#[cfg(test)]
pub mod reference;
mod rules;
mod scl_sup;
mod search;
mod sup_mo;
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

    /// Does a small piece of work, which adds at most one clause. It must not be called again once
    /// it has returned a verdict.
    fn step(&mut self, observer: &mut impl Observer) -> Result<Option<Verdict>, Stop>;

    fn counts(&self) -> Counts;

    /// The initial clauses, followed by the derived clauses that were stored.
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

/// Returns ⊥ if it is an initial clause. These are sorted, so only the first can be ⊥.
fn initial_empty_clause(clauses: &ClauseSet) -> Option<ClauseId> {
    clauses.ids().next().filter(|&first| clauses.literals(first).is_empty())
}
