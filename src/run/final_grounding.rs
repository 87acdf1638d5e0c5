//! The grounding that a run ends with, for the commands that look at a single one.

use crate::clausify::clausify;
use crate::ground::{Deepening, GroundSet};
use crate::input::{self, InputError, Source};
use crate::limits::Budget;
use crate::proof::Derivation;
use crate::strategy::paper::{Engine, SclSup, Unobserved, Verdict};
use crate::strategy::{Preparation, SearchOptions};
use std::ops::ControlFlow;
use std::path::Path;

pub struct FinalGrounding {
    pub deepening: Deepening,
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
    let mut problem = input::read(&Source::load(file)?, options.read_options(), budget)?;
    clausify(&mut problem, &mut Derivation::default(), budget)?;
    Preparation::new(options).apply(&mut problem, &mut Derivation::default(), budget)?;
    let mut deepening = Deepening::new(problem, options.ground_options(), budget)?;
    let mut last = GroundSet::default();
    let solve = |deepening: &Deepening, set| {
        last = set;
        // No other bound can follow, so there is no need to search.
        if deepening.grounder.lightest_missing_weight().is_none() || options.bound.is_some() {
            return Ok(ControlFlow::Break(()));
        }
        let mut engine = SclSup::new(last.clauses.clone(), last.ranking.len(), options.rules());
        Ok(match engine.run(&mut Unobserved, budget)? {
            Verdict::Refuted(_) => ControlFlow::Break(()),
            Verdict::Satisfied => ControlFlow::Continue(last.ranking.terms(&engine.true_atoms())),
        })
    };
    deepening.run(budget, |_| {}, solve)?;
    let grounder = &deepening.grounder;
    let is_complete =
        grounder.lightest_missing_weight().is_none() && !grounder.problem().is_partial();
    Ok(FinalGrounding { deepening, set: last, is_complete })
}
