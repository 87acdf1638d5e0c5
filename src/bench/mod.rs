//! Runs every problem with every contestant, several at a time, into a result file.
//!
//! A *contestant* is one of our strategies with its options, or another prover. Each of the `--jobs`
//! is a thread, called a *job slot*, that makes one run after another. The runs take place in child
//! processes, so that their memory can be measured and a crash costs only one run. A `worker` process
//! runs our strategies, and a `keeper` process starts and measures another prover. With `--scramble`, a
//! `scrambler` process first writes the copy that the run gets.

mod attempt;
mod batch;
mod build;
mod choice;
mod config;
mod discover;
mod each_bound;
mod expected;
mod external;
mod filter;
mod job_slot;
mod kept_output;
mod pause;
mod prover;
mod resume;
mod scrambler;
mod verify;
pub mod worker;

pub use batch::run;
pub use choice::{Choice, DEFAULT_SEED};
pub use config::{Config, named_settings};
pub use discover::{Shard, discover};
pub use each_bound::BoundRows;
pub use expected::Expected;
pub use prover::Prover;
pub use resume::{changed_conditions, changed_prover, plan};

use crate::logic::Weight;
use crate::results::{Conditions, Identity};
use crate::run::{Limits, Strategy, command_line};
use crate::strategy::SearchOptions;
use anyhow::{Result, bail};
use clap::ValueEnum;
use std::path::{Path, PathBuf};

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
    /// Whether the answers are verified.
    pub check: bool,
    /// Whether each finished bound gets a row, in a file of its own.
    pub each_bound: bool,
    pub repetitions: u64,
    /// With `--scramble`, the seed of the first repetition's copy.
    pub first_seed: Option<u64>,
    /// The folder for what the runs print.
    pub keep_output: Option<String>,
    pub expected: Expected,
}

impl Setup {
    /// The seed of the copy that a repetition gets, if it gets one.
    fn seed_of(&self, repetition: u64) -> Option<u64> {
        Some(self.first_seed?.wrapping_add(repetition).wrapping_sub(1))
    }

    /// Refuses an `earlier` run that got another copy than this batch would give it.
    fn check_seed(&self, earlier: &Identity) -> Result<()> {
        let repetition = earlier.repetition.unwrap_or(1);
        match (earlier.seed, self.seed_of(repetition)) {
            (found, wanted) if found == wanted => Ok(()),
            (None, _) => bail!("its runs were made without --scramble"),
            (Some(seed), _) => {
                let first = seed.wrapping_sub(repetition).wrapping_add(1);
                bail!("its runs were made with --scramble --seed {first}")
            }
        }
    }

    /// Finds out the build of each other prover.
    pub fn identify_provers(&mut self) {
        for contestant in &mut self.contestants {
            if let Contestant::Prover(prover) = contestant {
                prover.identify(self.limits.allowance(self.jobs));
            }
        }
    }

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
    /// From 1.
    pub repetition: u64,
}

pub fn tasks<'a>(problems: &'a [PathBuf], setup: &'a Setup) -> Vec<Task<'a>> {
    let mut tasks = Vec::new();
    for path in problems {
        for repetition in 1..=setup.repetitions {
            let task = |contestant| Task { path, contestant, repetition };
            tasks.extend(setup.contestants.iter().map(task));
        }
    }
    tasks
}
