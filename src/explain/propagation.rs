//! Reads a resolution chain backwards, as unit propagation.
//!
//! Suppose that the conclusion is false. Then the last premise leaves just its pivot, which makes the
//! premise before it leave its own, and so on until the first premise is false. That is how the
//! search found the chain, and it names a literal where the chain names only a clause.

use super::outline::Outline;
use crate::logic::Literal;
use crate::proof::StepId;
use rustc_hash::FxHashSet;

/// The literals that follow in turn, each with the premise that gives it. `None` if the chain of
/// `step` cannot be read in this way.
pub fn propagations(outline: &Outline, step: StepId) -> Option<Vec<(Literal, StepId)>> {
    let premises = outline.premises(step);
    let mut false_literals = FxHashSet::from_iter(outline.clause(step).iter().copied());
    let mut propagations = Vec::new();
    for &premise in premises[1..].iter().rev() {
        let mut open = outline.clause(premise).iter().filter(|it| !false_literals.contains(it));
        let &pivot = open.next()?;
        if open.any(|&other| other != pivot) {
            return None;
        }
        false_literals.insert(pivot.comp());
        propagations.push((pivot, premise));
    }
    let is_conflict = outline.clause(premises[0]).iter().all(|it| false_literals.contains(it));
    is_conflict.then_some(propagations)
}
