//! The strategy `auto`: races the entries of a [schedule](super::schedule).

use super::record::{Journal, Phase, Record};
use super::schedule::{Entry, schedule};
use super::search::{Search, Task};
use super::{Strategy, first_order};
use crate::input::Problem;
use crate::limits::race::{Entrant, race};
use crate::limits::{Budget, Stop};
use crate::preprocess::preprocess;
use std::sync::Arc;

/// `problem` must be [complete](Problem::complete).
pub(super) fn run(
    mut problem: Problem,
    task: Task,
    jobs: usize,
    memory_bytes: u64,
) -> Result<Option<Search>, Stop> {
    let Task { options, wants_proof, wants_model, journal, budget, .. } = task;
    preprocess(&mut problem, options.techniques(Strategy::Auto), budget)?;
    let entries = schedule(&problem, options);
    if let [only] = &entries[..] {
        return alone(only, problem, task);
    }
    journal.enter(Phase::Solve);

    let problem = Arc::new(problem);
    let shares: u64 = entries.iter().map(|entry| u64::from(entry.share)).sum();
    let entrant = |entry: &Entry| {
        let (Entry { strategy, options, share }, problem) = (entry.clone(), problem.clone());
        // The estimates are rough, and a table that grows needs twice its size for a moment.
        let most_bytes = memory_bytes / 2 / shares * u64::from(share);
        let most_bytes = usize::try_from(most_bytes).ok();
        let search = move |budget: &Budget| {
            let (options, journal) = (&options, &Journal::default());
            let task = Task {
                options,
                wants_proof,
                wants_model,
                trace: None,
                most_bytes,
                journal,
                budget,
            };
            let search = first_order::run(strategy, Problem::clone(&problem), task);
            let search = search.inspect_err(|&stop| journal.stop(stop)).ok();
            (journal.clone().close().0, search)
        };
        Entrant { share, search: Box::new(search) }
    };
    let mut last = None;
    let judge = |number, (record, search): (Record, _)| {
        last.insert(record).status.is_answer().then_some((number, search))
    };
    let winner = race(entries.iter().map(entrant).collect(), jobs, budget, judge)?;
    let record = last.expect("a schedule has an entry");
    let Some((number, search)) = winner else {
        journal.end(record.status, record.detail);
        return Ok(None);
    };
    if task.trace.is_some() {
        // Runs repeat, so the winner can be traced alone, and the losers cost no lines.
        drop(search);
        return alone(&entries[number], Problem::clone(&problem), task);
    }
    journal.write(|own| adopt(own, record, entries[number].strategy));
    Ok(search)
}

fn alone(entry: &Entry, problem: Problem, task: Task) -> Result<Option<Search>, Stop> {
    let journal = task.journal;
    let search =
        first_order::run(entry.strategy, problem, Task { options: &entry.options, ..task })?;
    journal
        .write(|own| own.answered_by = own.status.is_answer().then(|| entry.strategy.to_string()));
    Ok(Some(search))
}

/// Takes over the answer, the sizes and the counts. The times stay those of the whole race.
fn adopt(own: &mut Record, winner: Record, strategy: Strategy) {
    own.answered_by = Some(strategy.to_string());
    (own.status, own.detail) = (winner.status, winner.detail);
    (own.counts, own.redundancy) = (winner.counts, winner.redundancy);
    own.measures.bound = winner.measures.bound;
    own.measures.atoms = winner.measures.atoms;
    own.measures.ground_clauses = winner.measures.ground_clauses;
}
