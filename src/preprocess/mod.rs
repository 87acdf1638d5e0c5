//! Equisatisfiable rewriting before grounding, one technique a file.
//!
//! A technique retires clauses of the [`Problem`] and adds others, each with the origin that leads
//! a proof back to the input. What a model needs on its way back is in the problem too: the
//! predicates made true, and the sorts.

mod components;
mod naming;
mod projection;
mod pure;
mod simplify;
mod sort_inference;
#[cfg(test)]
mod tests;

use crate::input::Problem;
use crate::limits::{Budget, Stop};
use naming::Names;
use serde::{Deserialize, Serialize};

/// Longer clauses are left alone: each step on one stores a copy of it.
const MAX_LITERALS: usize = 256;

/// In the order in which they are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
pub enum Technique {
    /// Remove tautologies, subsumed clauses, and literals that a unit clause refutes
    Simplify,
    /// Remove the clauses with a predicate that has one sign only
    Pure,
    /// Split clauses into variable-disjoint parts
    Components,
    /// Split clauses along their variables
    Projection,
    /// Let each variable range over its inferred sort
    Sorts,
}

/// `problem` must be [complete](Problem::complete).
pub fn preprocess(
    problem: &mut Problem,
    techniques: &[Technique],
    budget: &Budget,
) -> Result<(), Stop> {
    let mut names = Names::default();
    for technique in clap::ValueEnum::value_variants().iter().filter(|t| techniques.contains(t)) {
        match technique {
            Technique::Simplify => simplify::simplify(problem, budget)?,
            Technique::Pure => pure::eliminate(problem, budget)?,
            Technique::Components => components::split(problem, &mut names, budget)?,
            Technique::Projection => projection::split(problem, &mut names, budget)?,
            Technique::Sorts => sort_inference::infer(problem, budget)?,
        }
    }
    Ok(())
}
