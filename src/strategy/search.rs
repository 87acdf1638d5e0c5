//! What a strategy is given, and what it must do.

use super::{Answer, Counts, GivenClauses, Preparation, Progress, Resources, SearchOptions};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::proof::{Derivation, Evidence, TraceFile};

/// A strategy.
pub trait Search: Sync {
    /// Fills in the options whose defaults depend on the strategy.
    fn fill_defaults(&self, options: &mut SearchOptions);

    /// Whether it makes a complete run at one bound after another, and reports each to
    /// [`Progress::finish_bound`].
    fn has_bounds(&self) -> bool {
        false
    }

    /// Whether its evidence for `Satisfiable` is a saturated set, and not a model.
    fn saturates(&self) -> bool {
        false
    }

    /// The counts of a run that was stopped before its search began.
    fn counts_at_start(&self) -> Counts;

    /// The stages that the clausified `problem` needs before the search.
    fn preparation(&self, _problem: &Problem, options: &SearchOptions) -> Preparation {
        Preparation::new(options)
    }

    /// Searches until it has an answer or the budget ends, and writes its counts to `task.progress`,
    /// also now and then on the way, as it may be abandoned. An error is a stop that came before
    /// the search began. Callers use [`solve`].
    fn solve(&self, task: Task) -> Result<Solution, Stop>;
}

/// Has `search` solve a prepared task. A model of only some of the axioms is no answer.
pub fn solve(search: &dyn Search, task: Task) -> Result<Solution, Stop> {
    let omission = task.problem.omission();
    let mut solution = search.solve(task)?;
    if let Some(omission) = omission.filter(|_| solution.answer == Answer::Satisfiable) {
        solution.answer = Answer::model_of_a_part(omission);
    }
    Ok(solution)
}

/// All that a strategy works with.
pub struct Task<'a> {
    pub problem: Problem,
    /// How the clauses of `problem` came about. If it is recording, the search adds its steps.
    pub derivation: Derivation,
    pub options: &'a SearchOptions,
    pub trace: Option<TraceFile>,
    /// Where `sup` notes its given clauses, if they are wanted.
    pub given: Option<GivenClauses>,
    pub resources: Resources,
    pub progress: &'a Progress,
    pub budget: &'a Budget,
}

impl Task<'_> {
    /// Takes the clausified problem through the stages that `search` needs, which are not work.
    pub fn prepare(&mut self, search: &dyn Search) -> Result<(), Stop> {
        let preparation = search.preparation(&self.problem, self.options);
        preparation.apply(&mut self.problem, &mut self.derivation, &self.budget.unmetered())
    }
}

/// Turns what a search has built into evidence, and the problem whose terms that speaks of. There
/// is none without an answer, nor for a refutation that was not recorded.
///
/// It owns the search's data, so that this work and freeing the data can wait until the run is timed.
pub type Explain = Box<dyn FnOnce() -> Option<(Evidence, Problem)> + Send>;

pub struct Solution {
    pub answer: Answer,
    pub explain: Explain,
}
