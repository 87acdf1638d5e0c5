//! The grounding that a run ends with, for the commands that look at a single one.

use super::SearchOptions;
use crate::engine::{Engine, SclSup, Unobserved, Verdict};
use crate::ground::{GroundSet, Ladder, Rung};
use crate::input::{self, InputError, Source};
use crate::limits::{Budget, Stop};
use std::path::Path;

pub struct FinalGrounding {
    pub ladder: Ladder,
    pub set: GroundSet,
    /// Whether every model of `set` is known to be a model of the problem.
    pub is_complete: bool,
}

/// The grounding at the user's bound, or else at the first bound that gives an answer.
pub fn final_grounding(
    file: &Path,
    options: &SearchOptions,
    budget: &Budget,
) -> Result<FinalGrounding, InputError> {
    let problem = input::read(&Source::load(file)?, options.read_options(), budget)?;
    let mut ladder = options.ladder(problem, budget)?;
    loop {
        let set = ladder.ground(budget)?;
        let is_complete = ladder.grounder.lightest_cut().is_none();
        if is_complete || options.bound.is_some() || has_answer(&mut ladder, &set, options, budget)?
        {
            return Ok(FinalGrounding { ladder, set, is_complete });
        }
    }
}

/// Raises the bound if not.
fn has_answer(
    ladder: &mut Ladder,
    set: &GroundSet,
    options: &SearchOptions,
    budget: &Budget,
) -> Result<bool, Stop> {
    let mut engine = SclSup::new(set.clauses.clone(), set.ranking.len(), options.rules());
    Ok(engine.run(&mut Unobserved, budget)? != Verdict::Satisfied
        || ladder.judge(&set.ranking.terms(&engine.true_atoms()), budget)? == Rung::Complete)
}
