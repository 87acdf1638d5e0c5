//! Sets up a lifted engine on a prepared problem.

use super::order::GroundOrder;
use super::run::{Engine, GroundAtoms, Run};
use crate::ground::Deepening;
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::order::AtomOrdering;
use crate::preprocess::add_constant;
use crate::proof::Derivation;
use crate::strategy::SearchOptions;

/// The size of a ground N⁰, as the ground strategies count it.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub atoms: u64,
    pub clauses: u64,
}

/// Whether the engine has rules for the problem's equations. Under LPO a rewrite step can lead
/// beyond the bound, so the axioms are used there.
pub fn has_builtin_equality<E: Engine>(problem: &Problem, options: &SearchOptions) -> bool {
    E::KNOWS_EQUALITY
        && options.sup.has_builtin_equality()
        && options.ordering == AtomOrdering::Kbo
        && problem.terms.signature.equality().is_some()
}

/// The engine takes the terms out of `problem`. The sizes are there if the input is ground.
pub fn start<E: Engine>(
    problem: &mut Problem,
    derivation: Derivation,
    options: &SearchOptions,
    budget: &Budget,
) -> Result<(E, Option<Sizes>), Stop> {
    add_constant(problem);
    let is_builtin = has_builtin_equality::<E>(problem, options);
    let order = GroundOrder {
        ordering: options.ordering,
        precedence: options.ground_options().precedence(problem),
        equality: problem.terms.signature.equality().filter(|_| is_builtin),
    };
    let (mut atoms, mut sizes) = (None, None);
    if !is_builtin && problem.active().all(|clause| problem.clause(clause).variables == 0) {
        let mut deepening = Deepening::new(problem.clone(), options.ground_options(), budget)?;
        let set = deepening.ground(budget)?;
        let largest = set.clauses.ids().next_back().and_then(|it| set.clauses.literals(it).first());
        let is_largest_negated = largest.is_some_and(|literal| literal.is_negative());
        sizes = Some(Sizes { atoms: set.ranking.len() as u64, clauses: set.clauses.len() as u64 });
        atoms = Some(GroundAtoms { ascending: set.ranking.0, is_largest_negated });
    }
    // The stages before the search have paid for their work already.
    problem.terms.take_work();
    let terms = std::mem::take(&mut problem.terms);
    let run = Run::new(problem, terms, derivation, order, options, budget)?;
    Ok((E::new(run, atoms), sizes))
}
