//! The strategy `auto`, which races the entries of a [schedule](super::schedule).

use super::race::{Entrant, race};
use super::schedule::{Entry, schedule};
use crate::limits::{Budget, Stop};
use crate::preprocess::{Technique, preprocess};
use crate::strategy::{
    Answer, Phase, Progress, Record, Resources, Search, SearchOptions, Solution, Task,
};
use clap::ValueEnum;
use std::sync::Arc;

pub struct Auto;

impl Search for Auto {
    fn options_read(&self, _: &SearchOptions) -> Vec<&'static str> {
        vec!["ordering", "heuristic", "grounding", "SclOptions"]
    }

    fn caveats(&self, _: &SearchOptions) -> Vec<(&'static str, &'static str)> {
        ["ordering", "heuristic"].map(|option| (option, "auto chooses it itself for sup")).into()
    }

    /// Preprocessing that the user has not asked for belongs to the schedule, so it is not spelt out.
    fn fill_defaults(&self, _: &mut SearchOptions) {}

    fn solve(&self, mut task: Task) -> Result<Solution, Stop> {
        if task.options.preprocess.is_none() && !task.options.no_preprocess {
            preprocess(
                &mut task.problem,
                &mut task.derivation,
                Technique::value_variants(),
                task.budget,
            )?;
        }
        match &schedule(&task.problem, task.options)[..] {
            [only] => run_alone(only, task),
            entries => run_race(entries, task),
        }
    }
}

fn run_alone(entry: &Entry, task: Task) -> Result<Solution, Stop> {
    let progress = task.progress;
    let solution = entry.search.solve(Task { options: &entry.options, ..task })?;
    progress
        .write(|own| own.answered_by = solution.answer.is_decided().then(|| entry.name.clone()));
    Ok(solution)
}

fn run_race(entries: &[Entry], task: Task) -> Result<Solution, Stop> {
    let Task { problem, derivation, resources, progress, budget, .. } = task;
    progress.enter(Phase::Solve);
    // Each entrant makes its copy when it first gets a turn, which it may never do.
    let start = Arc::new((problem, derivation));
    let shares: u64 = entries.iter().map(|entry| u64::from(entry.share)).sum();
    let entrant = |entry: &Entry| {
        let (Entry { search, options, share, .. }, start) = (entry.clone(), start.clone());
        // The estimates are rough, and a table that grows needs twice its size for a moment.
        let share_bytes =
            usize::try_from(resources.memory_bytes / 2 / shares * u64::from(share)).ok();
        let resources = Resources { jobs: 1, share_bytes, ..resources };
        let work = move |budget: &Budget| {
            let ((problem, derivation), progress) = (start.as_ref().clone(), &Progress::default());
            let task = Task {
                problem,
                derivation,
                options: &options,
                trace: None,
                resources,
                progress,
                budget,
            };
            (search.solve(task), progress.clone().close().0)
        };
        Entrant { share, work: Box::new(work) }
    };

    let mut last = Answer::Failed("no strategy of the race came to an end".to_owned());
    let judge = |number: usize, result| {
        match result {
            Ok((
                Ok(
                    solution @ Solution {
                        answer: Answer::Unsatisfiable | Answer::Satisfiable, ..
                    },
                ),
                record,
            )) => {
                return Some((&entries[number], solution, record));
            }
            Ok((solution, _)) => {
                last = Result::map_or_else(solution, Answer::Stopped, |it: Solution| it.answer)
            }
            Err(message) => progress
                .report_failure(format!("{} left the race: {message}", entries[number].name)),
        }
        None
    };
    let winner = race(entries.iter().map(entrant).collect(), resources.jobs, budget, judge)?;
    let Some((entry, solution, record)) = winner else {
        return Ok(Solution { answer: last, explain: Box::new(|| None) });
    };
    if task.trace.is_some() {
        // Runs repeat, so the winner can be traced alone, and the losers cost no lines.
        drop(solution);
        let (problem, derivation) = start.as_ref().clone();
        return run_alone(entry, Task { problem, derivation, ..task });
    }
    progress.write(|own| adopt(own, record, entry));
    Ok(solution)
}

/// Takes over the winner's sizes and counts. The times stay those of the whole race.
fn adopt(own: &mut Record, winner: Record, entry: &Entry) {
    own.answered_by = Some(entry.name.clone());
    (own.counts, own.redundancy) = (winner.counts, winner.redundancy);
    own.measures.bound = winner.measures.bound;
    own.measures.atoms = winner.measures.atoms;
    own.measures.ground_clauses = winner.measures.ground_clauses;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::proof::Derivation;
    use crate::run::Strategy;
    use crate::status::Status;
    use crate::testing;

    struct Faulty;

    impl Search for Faulty {
        fn options_read(&self, _: &SearchOptions) -> Vec<&'static str> {
            Vec::new()
        }

        fn fill_defaults(&self, _: &mut SearchOptions) {}

        fn solve(&self, _: Task) -> Result<Solution, Stop> {
            panic!("on purpose")
        }
    }

    fn record_of(searches: [&'static dyn Search; 2]) -> Record {
        let (options, progress) = (&SearchOptions::default(), &Progress::default());
        let entries = searches.map(|search| Entry {
            name: "it".into(),
            search,
            options: options.clone(),
            share: 1,
        });
        let task = Task {
            problem: testing::problem(&["p(a)", "~p(X)"], &[]),
            derivation: Derivation::default(),
            options,
            trace: None,
            resources: Resources { jobs: 1, memory_bytes: u64::MAX, share_bytes: None },
            progress,
            budget: &Budget::default(),
        };
        progress.answer(run_race(&entries, task).unwrap().answer, false);
        progress.clone().close().0
    }

    #[test]
    fn a_panic_ends_only_its_entrant_and_is_reported() {
        let record = record_of([&Faulty, Strategy::Sup.search()]);
        assert_eq!(record.status, Status::Unsatisfiable);
        assert_eq!(record.detail, "it left the race: internal error: on purpose");
        let record = record_of([&Faulty, &Faulty]);
        assert_eq!(
            (record.status, record.detail.matches("on purpose").count()),
            (Status::Error, 2)
        );
    }
}
