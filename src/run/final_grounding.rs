//! The grounding that a run ends with, for the commands that look at a single one.

use super::SearchOptions;
use crate::engine::{Engine, SclSup, Unobserved, Verdict};
use crate::ground::{GroundSet, Ladder, Rung};
use crate::input::{self, InputError, Source};
use crate::limits::Budget;
use std::path::Path;

pub struct FinalGrounding {
    pub ladder: Ladder,
    pub set: GroundSet,
    /// Whether a model of `set` is known to be a model of the problem.
    pub is_complete: bool,
}

/// The grounding at the user's bound, or else at the first bound that is complete or refuted.
pub fn final_grounding(
    file: &Path,
    options: &SearchOptions,
    budget: &Budget,
) -> Result<FinalGrounding, InputError> {
    let mut problem = input::read(&Source::load(file)?, options.read_options(), budget)?;
    problem.complete(budget)?;
    let mut ladder = Ladder::new(problem, options.ground_options(), budget)?;
    loop {
        let set = ladder.ground(budget)?;
        if options.bound.is_none() && ladder.grounder.lightest_cut().is_some() {
            let mut engine =
                SclSup::new(set.clauses.clone(), set.ranking.len(), options.duplicates);
            if engine.run(&mut Unobserved, budget)? != Verdict::Satisfied {
                return Ok(FinalGrounding { ladder, set, is_complete: false });
            }
        }
        match ladder.raise(budget)? {
            Rung::Raised => {}
            rung => return Ok(FinalGrounding { ladder, set, is_complete: rung == Rung::Complete }),
        }
    }
}
