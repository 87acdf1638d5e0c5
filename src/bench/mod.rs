//! Runs every problem with every contestant, several at a time, into a result file.
//!
//! A *contestant* is one of our strategies with its options, or another prover. Each of the `--jobs`
//! is a thread, called a *job slot*, that makes one run after another. The runs take place in child
//! processes, so that their memory can be measured and a crash costs only one run. A `worker` process
//! runs our strategies, and a `keeper` process starts and measures another prover.

mod config;
mod discover;
mod each_bound;
mod external;
mod filter;
mod job_slot;
mod pipe;
mod prover;
mod resume;
mod verify;
pub mod worker;

pub use config::{Config, named_settings};
pub use discover::{Shard, discover};
pub use each_bound::BoundRows;
pub use filter::Filter;
pub use prover::Prover;
pub use resume::{changed_conditions, plan};

use crate::input::Digests;
use crate::limits::{Budget, Stop};
use crate::logic::Weight;
use crate::results::{Conditions, Identity, ResultFile, Row};
use crate::run::{Limits, Strategy, command_line};
use crate::strategy::{Record, SearchOptions};
use anyhow::Result;
use clap::ValueEnum;
use job_slot::JobSlot;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

/// What is run on each problem.
#[derive(Clone, Debug)]
pub enum Contestant {
    Own(Box<Config>),
    Prover(Prover),
}

impl Contestant {
    /// Whether `--each-bound` gives it rows.
    pub fn has_bounds(&self) -> bool {
        matches!(self, Self::Own(config) if config.strategy.search().has_bounds())
    }

    pub fn name(&self) -> String {
        match self {
            Self::Own(config) => config.name.clone(),
            Self::Prover(prover) => prover.name.clone(),
        }
    }
}

/// What all runs of a batch have in common.
#[derive(Clone, Debug)]
pub struct Setup {
    pub contestants: Vec<Contestant>,
    pub options: SearchOptions,
    pub limits: Limits,
    pub jobs: usize,
    /// Whether the answers of our own strategies are verified.
    pub check: bool,
    /// Whether each finished bound gets a row, in a file of its own.
    pub each_bound: bool,
}

impl Setup {
    /// The contestant with this name, or else the strategy with the batch's options.
    fn contestant_named(&self, name: &str) -> Option<Contestant> {
        let own = self.contestants.iter().find(|contestant| contestant.name() == name).cloned();
        own.or_else(|| Some(self.plain(Strategy::from_str(name, false).ok()?)))
    }

    pub fn plain(&self, strategy: Strategy) -> Contestant {
        Contestant::Own(Box::new(Config::plain(strategy, &self.options, self.limits)))
    }

    /// The CSV's `options`: the limits, then what is particular to the contestant.
    fn options_of(&self, contestant: &Contestant) -> String {
        self.options_at(contestant, None)
    }

    /// The same for the row of one `bound`.
    fn options_at(&self, contestant: &Contestant, bound: Option<Weight>) -> String {
        command_line(&match contestant {
            Contestant::Own(config) => {
                let mut config = config.clone();
                config.options.bound = bound.or(config.options.bound);
                config.flags()
            }
            Contestant::Prover(Prover { name, command, .. }) => {
                [self.limits.flags(), vec![("prover", format!("{name}={command}"))]].concat()
            }
        })
    }

    /// The `batch`'s conditions, with the memory limit that a `--config` may have of its own.
    pub fn conditions_of(&self, name: &str, batch: &Conditions) -> Conditions {
        let own = self.contestants.iter().find_map(|contestant| match contestant {
            Contestant::Own(config) if config.name == name => config.limits.memory_limit,
            _ => None,
        });
        Conditions { memory_limit_mib: own.or(batch.memory_limit_mib), ..batch.clone() }
    }
}

/// A run that is still to be made. It gives one row.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    pub path: &'a Path,
    pub contestant: &'a Contestant,
}

pub fn tasks<'a>(problems: &'a [PathBuf], setup: &'a Setup) -> Vec<Task<'a>> {
    let of =
        |path: &'a PathBuf| setup.contestants.iter().map(|contestant| Task { path, contestant });
    problems.iter().flat_map(of).collect()
}

/// The rows that were written, and why the batch ended early, if it did.
pub struct Batch {
    pub rows: Vec<Row>,
    pub interruption: Option<Stop>,
}

/// Runs `tasks` in order, `setup.jobs` at a time. A run that a signal cuts short leaves no row in
/// `file`, but its finished bounds stay in `bounds`.
pub fn run(
    tasks: &[Task],
    setup: &Setup,
    digests: &Digests,
    conditions: &Conditions,
    file: ResultFile,
    bounds: Option<ResultFile>,
    progress: impl Fn(&Row) + Sync,
) -> Result<Batch> {
    let (next, batch) = (AtomicUsize::new(0), Budget::default());
    let (output, bounds) = (Mutex::new((file, Vec::new())), bounds.map(Mutex::new));
    // Each job slot takes the next task when it is free. Run times vary too much to divide the tasks
    // among the job slots in advance.
    let job_slot = || -> Result<()> {
        let mut job_slot = JobSlot::new(setup, &batch);
        while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
            let Task { path, contestant } = *task;
            // The digest comes first, so that an edit during the run makes the row obsolete.
            let digest = digests.of(path);
            let row_at = |bound, record| {
                let options = setup.options_at(contestant, bound);
                let identity = Identity::new(path, digest.clone(), &contestant.name(), &options);
                let conditions = setup.conditions_of(&identity.strategy, conditions);
                Row { identity, record, conditions }
            };
            let write_bound = |record: Record| {
                let row = row_at(record.measures.bound, record);
                let mut file = bounds.iter().map(|file| file.lock().expect("no writer panics"));
                file.try_for_each(|mut file| file.append(&row))
            };
            let row = row_at(None, job_slot.run(task, write_bound)?);
            let (file, rows) = &mut *output.lock().expect("no job slot panics while it writes");
            file.append(&row)?;
            progress(&row);
            rows.push(row);
        }
        Ok(())
    };
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(setup.jobs.min(tasks.len()).max(1)).build()?;
    // An interruption or an error in one job slot ends them all.
    let end_batch = |error: anyhow::Error| {
        let stop = error.downcast_ref().copied();
        batch.end(stop.unwrap_or(Stop::Output));
        if stop.is_some() { Ok(()) } else { Err(error) }
    };
    pool.broadcast(|_| job_slot().or_else(end_batch)).into_iter().collect::<Result<()>>()?;
    let (_, rows) = output.into_inner().expect("no job slot panics while it writes");
    Ok(Batch { rows, interruption: batch.check().err() })
}
