//! Equisatisfiable rewriting before grounding, one technique a file.
//!
//! A technique retires clauses of the [`Problem`] and adds others, and records the inferences in
//! the [`Derivation`]. What a model needs on its way back is in the problem too: the
//! predicates made true, and the sorts.

mod components;
mod definitions;
mod equality;
mod ground_terms;
mod inhabit;
mod monomorphise;
mod naming;
mod projection;
mod pure;
mod simplify;
mod sort_inference;
#[cfg(test)]
mod tests;

pub use definitions::{name_goal_terms, unfold_definitions};
pub use ground_terms::name_ground_terms;
pub use inhabit::add_constant;
pub use monomorphise::{Instances, Polymorphism, TypeOptions, monomorphise};
pub use naming::{equivalence, skeleton_hash};
pub use sort_inference::infer_with_equality as infer_equality_sorts;

use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::proof::Derivation;
use naming::Names;
use serde::{Deserialize, Serialize};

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

/// Makes a clausified problem one without equality whose Herbrand models are all that matter. This
/// adds the equality axioms, and a constant if there is none.
pub fn complete(
    problem: &mut Problem,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<(), Stop> {
    equality::axiomatize(problem, derivation, equality::MOST_OBJECTS_IN_PAIRS, budget)?;
    add_constant(problem);
    Ok(())
}

/// `problem` must be [`complete`], unless its search has rules for equality. With equality or types,
/// [`Technique::Sorts`] does nothing.
pub fn preprocess(
    problem: &mut Problem,
    derivation: &mut Derivation,
    techniques: &[Technique],
    budget: &Budget,
) -> Result<(), Stop> {
    let mut names = Names::default();
    for technique in clap::ValueEnum::value_variants().iter().filter(|t| techniques.contains(t)) {
        match technique {
            Technique::Simplify => simplify::simplify(problem, derivation, budget)?,
            Technique::Pure => pure::eliminate(problem, budget)?,
            Technique::Components => components::split(problem, derivation, &mut names, budget)?,
            Technique::Projection => projection::split(problem, derivation, &mut names, budget)?,
            Technique::Sorts => sort_inference::infer(problem, budget)?,
        }
    }
    Ok(())
}
