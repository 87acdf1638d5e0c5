//! The strategy `auto`, which races the entries of a [schedule](super::schedule).

use super::features::Features;
use super::prepared::Prepared;
use super::race::{Capacity, Race};
use super::schedule::{Entrant, Plan};
use crate::limits::system::MIB;
use crate::limits::watchdog::address_space;
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::proof::TraceFile;
use crate::strategy::{
    self, Answer, Counts, GivenClauses, Phase, Preparation, Progress, Record, Resources,
    ScheduleFile, Search, SearchOptions, Solution, Task,
};
use crate::strategy::{scl::SclSearch, sup::SupSearch};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

/// After a saturation, the entrants that find models share this much work for every second of the
/// time limit. A second is about 80 million units.
const OVERTIME_PER_SECOND: f64 = 8e6;
const LEAST_OVERTIME: f64 = 8e6;
const MOST_OVERTIME: f64 = 8e7;

/// Under a limit on the address space, a race has one thread for this much of it, as each reserves
/// a stack. It may always have [`FEW_THREADS`].
const ADDRESS_SPACE_PER_THREAD: u64 = 256 * MIB;
const FEW_THREADS: u64 = 2;

/// A race never has more threads than this, however long its schedule is.
const MOST_THREADS: u64 = 256;

/// Beyond this much memory in use, paused entrants are evicted whatever the limit is.
const MOST_FOR_PAUSED: u64 = 4096 * MIB;

pub struct Auto;

impl Search for Auto {
    /// Preprocessing that the user has not asked for belongs to the schedule, so it is not spelt out.
    /// The digest is, so that runs under two texts of one file count as different.
    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.auto.schedule_digest = options.auto.schedule.as_ref().map(ScheduleFile::digest);
    }

    fn counts_at_start(&self) -> Counts {
        let mut counts = SclSearch.counts_at_start();
        counts.add(&SupSearch.counts_at_start());
        counts
    }

    /// The entries of the schedule differ in how their problem is prepared.
    fn preparation(&self, _: &Problem, _: &SearchOptions) -> Preparation {
        Preparation::default()
    }

    fn solve(&self, task: Task) -> Result<Solution, Stop> {
        match Plan::new(Features::of(&task.problem, task.options), task.options) {
            Ok(plan) => follow(plan, task),
            Err(fault) => without_evidence(Answer::Failed(fault)),
        }
    }
}

fn without_evidence(answer: Answer) -> Result<Solution, Stop> {
    Ok(Solution { answer, explain: Box::new(|| None) })
}

/// Solves a clausified task by the entrants of `plan`.
pub fn follow(plan: Plan, task: Task) -> Result<Solution, Stop> {
    match &plan.flags[..] {
        [] => without_evidence(Answer::GaveUp("no entry of the schedule fits".to_owned())),
        [flags] => {
            let entrant = entrant(flags, task.options);
            let mut task = Task { options: &entrant.options, ..task };
            task.prepare(entrant.search)?;
            solve_as(&entrant, task)
        }
        _ => run_race(plan, task, Field::run),
    }
}

fn entrant(flags: &str, user: &SearchOptions) -> Entrant {
    Entrant::new(flags, user).expect("a schedule is checked before it is used")
}

/// Has `entrant` solve a task that has its options, and is prepared for it.
fn solve_as(entrant: &Entrant, task: Task) -> Result<Solution, Stop> {
    let progress = task.progress;
    let solution = strategy::solve(entrant.search, task)?;
    if solution.answer.is_decided() {
        progress.write(|record| {
            record.answered_by = Some(entrant.strategy.to_string());
            record.answered_with = Some(entrant.flags());
        });
    }
    Ok(solution)
}

/// The entrants of a race, and what their threads share.
struct Field {
    flags: Vec<String>,
    /// Most entrants never get a turn, so each is set up only when it is needed.
    entrants: Vec<OnceLock<(Entrant, Progress)>>,
    user: SearchOptions,
    problem: Prepared,
    /// What each entrant may use.
    resources: Resources,
    progress: Progress,
}

impl Field {
    fn entrant(&self, number: usize) -> &(Entrant, Progress) {
        let set_up = || (entrant(&self.flags[number], &self.user), self.progress.entrant());
        self.entrants[number].get_or_init(set_up)
    }

    fn run(&self, number: usize, (trace, given): Logs, budget: &Budget) -> Result<Solution, Stop> {
        let (entrant, progress) = self.entrant(number);
        let (options, resources) = (&entrant.options, self.resources);
        let preparation = entrant.search.preparation(self.problem.clausified(), options);
        let (problem, derivation) = self.problem.copy(preparation, budget)?;
        solve_as(
            entrant,
            Task { problem, derivation, options, trace, given, resources, progress, budget },
        )
    }
}

/// What a search writes about its steps.
type Logs = (Option<TraceFile>, Option<GivenClauses>);

type Run = fn(&Field, usize, Logs, &Budget) -> Result<Solution, Stop>;

fn run_race(Plan { flags, turns }: Plan, task: Task, run: Run) -> Result<Solution, Stop> {
    let Task { problem, derivation, options, trace, given, resources, progress, budget } = task;
    progress.enter(Phase::Solve);
    let capacity = capacity(resources, flags.len());
    let memory_bytes = resources.memory_bytes / capacity.jobs as u64;
    let field = Arc::new(Field {
        entrants: flags.iter().map(|_| OnceLock::new()).collect(),
        flags,
        user: options.clone(),
        problem: Prepared::new(problem, derivation, capacity.bytes),
        resources: Resources { jobs: 1, memory_bytes, is_racing: true },
        progress: progress.clone(),
    });
    let shared = Arc::clone(&field);
    let searches =
        Arc::new(move |number, budget: &Budget| run(&shared, number, (None, None), budget));
    let mut race = Race::new(searches, &turns, capacity, budget);
    let result = judge(&mut race, &field, budget);
    // A search writes its last counts as it ends. Those of all are about to be added up, and the sum
    // must not depend on which threads are quick.
    if matches!(result, Err(Stop::Work)) {
        race.join();
    } else {
        drop(race);
    }
    let (winner, solution) = result?;
    let Some(winner) = winner else { return Ok(solution) };
    // Runs repeat, so the winner can be traced alone, and the losers cost no lines.
    let solution = match (trace, given) {
        (None, None) => solution,
        logs => {
            drop(solution);
            run(&field, winner, logs, &budget.unmetered())?
        }
    };
    progress.write(|own| adopt(own, field.entrant(winner).1.record()));
    Ok(solution)
}

/// A running entrant plans with all the memory of its job, as it would alone. So the paused ones
/// must be gone well before it needs that.
fn capacity(resources: Resources, entrants: usize) -> Capacity {
    let threads = address_space::limit().map(|it| FEW_THREADS.max(it / ADDRESS_SPACE_PER_THREAD));
    let threads = entrants.min(threads.unwrap_or(u64::MAX).min(MOST_THREADS) as usize);
    let bytes = MOST_FOR_PAUSED.min(resources.memory_bytes / 3);
    Capacity { jobs: resources.jobs.min(threads), threads, bytes }
}

/// Runs `race` to its end. Returns the winner, if there is one, and the result.
fn judge(
    race: &mut Race<Result<Solution, Stop>>,
    field: &Field,
    budget: &Budget,
) -> Result<(Option<usize>, Solution), Stop> {
    let mut last = Answer::Failed("no strategy of the race came to an end".to_owned());
    let mut saturation = None;
    loop {
        let (number, result) = match race.next_finish() {
            Ok(Some(finish)) => finish,
            Err(stop) => return saturation.ok_or(stop),
            Ok(None) => {
                return Ok(saturation
                    .unwrap_or((None, Solution { answer: last, explain: Box::new(|| None) })));
            }
        };
        let (Entrant { strategy, search, .. }, _) = field.entrant(number);
        match result {
            Ok(Ok(solution)) if solution.answer.is_decided() => {
                if solution.answer == Answer::Unsatisfiable || !search.saturates() {
                    return Ok((Some(number), solution));
                }
                saturation.get_or_insert((Some(number), solution));
                begin_overtime(race, field, budget);
            }
            // More memory might have given an answer, whatever the other entrants say.
            Ok(_) if last == Answer::Stopped(Stop::Size) => {}
            Ok(solution) => last = solution.map_or_else(Answer::Stopped, |it| it.answer),
            Err(message) => {
                field.progress.report_failure(format!("{strategy} left the race: {message}"))
            }
        }
    }
}

/// A model says more than a saturation, and always has evidence that can be checked. So the entrants that find models go on for a while.
fn begin_overtime<T: Send + 'static>(race: &mut Race<T>, field: &Field, budget: &Budget) {
    // An answer after the limit would not count, so overtime ends well before it.
    let deadline = budget.limits().and_then(|(_, it)| race.moment_of(it.time / 4 * 3));
    // Setting up the entrants of a long schedule takes time too.
    let is_in_time = || deadline.is_none_or(|deadline| Instant::now() < deadline);
    let stays = |number| is_in_time() && field.entrant(number).0.finds_models();
    let stays: Vec<bool> = (0..field.flags.len()).map(stays).collect();
    let seconds = budget.limits().map_or(f64::INFINITY, |(_, it)| it.time.as_secs_f64());
    let work = (seconds * OVERTIME_PER_SECOND).clamp(LEAST_OVERTIME, MOST_OVERTIME) as u64;
    let count = stays.iter().filter(|stays| **stays).count().max(1) as u64;
    race.narrow(|number| stays[number], work / count, deadline);
}

/// Takes over the winner's sizes and counts. The times stay those of the whole race.
fn adopt(own: &mut Record, winner: Record) {
    (own.answered_by, own.answered_with) = (winner.answered_by, winner.answered_with);
    (own.counts, own.redundancy) = (winner.counts, winner.redundancy);
    own.measures.bound = winner.measures.bound;
    own.measures.domain_size = winner.measures.domain_size;
    own.measures.atoms = winner.measures.atoms;
    own.measures.ground_clauses = winner.measures.ground_clauses;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Strategy;
    use crate::run::race::Turn;
    use crate::status::Status;
    use crate::testing;

    /// The record of a race in which `scl` panics.
    fn record_of(strategies: [&str; 2]) -> Record {
        let (options, progress) = (&SearchOptions::default(), &Progress::default());
        let plan = Plan {
            flags: strategies.map(|name| format!("--strategy {name}")).into(),
            turns: [0, 1].map(|entrant| Turn { entrant, until: 1000 }).into(),
        };
        let run: Run = |field, number, logs, budget| {
            assert!(field.entrant(number).0.strategy != Strategy::Scl, "on purpose");
            field.run(number, logs, budget)
        };
        let task = Task {
            problem: testing::problem(&["p(a)", "~p(X)"], &[]),
            derivation: Default::default(),
            options,
            trace: None,
            given: None,
            resources: Resources::new(1, u64::MAX),
            progress,
            budget: &Budget::default(),
        };
        progress.answer(run_race(plan, task, run).unwrap().answer, false);
        progress.clone().close(Counts::default()).0
    }

    #[test]
    fn a_panic_ends_only_its_entrant_and_is_reported() {
        let record = record_of(["scl", "sup"]);
        assert_eq!(record.status, Status::Unsatisfiable);
        assert_eq!(record.detail, "scl left the race: internal error: on purpose");
        let record = record_of(["scl", "scl"]);
        assert_eq!(
            (record.status, record.detail.matches("on purpose").count()),
            (Status::Error, 2)
        );
    }
}
