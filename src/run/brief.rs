//! Brief searches for the small problems with which the checker has a foreign step proved again.
//!
//! There is one for each step, so they start no thread and read no schedule.

use super::schedule::Entrant;
use crate::clausify::clausify;
use crate::limits::{Budget, Stop, Work};
use crate::logic::Problem;
use crate::options::Strategy;
use crate::proof::{Derivation, Detail, write_with_status};
use crate::status::Status;
use crate::strategy::{self, Answer, Progress, Resources, SearchOptions, Solution, Task};
use std::sync::LazyLock;

/// The conclusion of a step is ground once it is negated, and its proof is short. So these settings of `sup`
/// stay near the goal in different ways. A saturation would need its certificate, so a finite model stands in for it.
const SETTINGS: [&str; 5] = [
    "--strategy sup --sup-splitting none --sup-definitions keep --sup-goal-terms keep",
    "--strategy sup",
    "--strategy finite-model",
    "--strategy sup --sup-support --sup-splitting none --sup-definitions keep --sup-goal-terms keep \
     --sup-selects any-sign",
    "--strategy sup --ordering lpo --precedence-heuristic arity --selection none",
];

/// The status and the evidence for a problem that has just been read, if one of the settings finds them
/// with at most `work`.
pub fn brief_search(problem: &Problem, work: Work, budget: &Budget) -> Option<Vec<u8>> {
    static ENTRANTS: LazyLock<[(Strategy, SearchOptions); SETTINGS.len()]> = LazyLock::new(|| {
        SETTINGS.map(|flags| {
            let entrant =
                Entrant::new(flags, &SearchOptions::default()).expect("the flags are valid");
            (entrant.strategy, entrant.options)
        })
    });
    let has_conjecture = problem.has_conjecture();
    let (mut problem, mut derivation) = (problem.clone(), Derivation::new(Detail::Conclusions));
    clausify(&mut problem, &mut derivation, budget).ok()?;
    let mut is_saturated = false;
    for (strategy, options) in &*ENTRANTS {
        let saturates = strategy.search().saturates();
        if is_saturated && saturates {
            continue;
        }
        let Ok(solution) = solve(*strategy, options, (&problem, &derivation), work, budget) else {
            continue;
        };
        match solution.answer {
            Answer::Satisfiable if saturates => is_saturated = true,
            Answer::Satisfiable | Answer::Unsatisfiable => {
                let status =
                    Status::answer(solution.answer == Answer::Unsatisfiable, has_conjecture);
                return write_with_status((solution.explain)().as_ref(), status, "step", budget)
                    .ok();
            }
            _ => {}
        }
    }
    None
}

fn solve(
    strategy: Strategy,
    options: &SearchOptions,
    (problem, derivation): (&Problem, &Derivation),
    work: Work,
    budget: &Budget,
) -> Result<Solution, Stop> {
    let memory_bytes = budget.limits().map_or(u64::MAX, |(_, allowance)| allowance.memory_bytes);
    let mut task = Task {
        problem: problem.clone(),
        derivation: derivation.clone(),
        options,
        trace: None,
        given: None,
        resources: Resources::new(1, memory_bytes),
        progress: &Progress::default(),
        budget: &budget.metered(Some(work)),
    };
    task.prepare(strategy.search())?;
    strategy::solve(strategy.search(), task)
}
