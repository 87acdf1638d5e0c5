//! One of the jobs of a batch: it carries out one run after another.

pub mod child;
pub mod pause;

use super::external::{self, Keeper};
use super::worker::{self, OnBound, Request};
use super::{Contestant, Setup, Task};
use crate::limits::{Budget, Stop, signals};
use crate::strategy::Record;
use anyhow::Result;
use child::Child;
use pause::{Pause, PauseDetector};

/// If a run seems paused in this many attempts, it is probably the cause itself, and the last
/// attempt is kept.
const MAX_SUSPECTED_PAUSES: u32 = 3;

/// Fails if the batch has to end, because of a signal or of an error in some job slot.
pub fn check_batch(batch: &Budget) -> Result<(), Stop> {
    signals::caught().map_or_else(|| batch.check(), Err)
}

pub struct JobSlot<'a> {
    setup: &'a Setup,
    batch: &'a Budget,
    worker: Option<Child>,
    keeper: Option<Keeper>,
}

impl<'a> JobSlot<'a> {
    pub fn new(setup: &'a Setup, batch: &'a Budget) -> Self {
        Self { setup, batch, worker: None, keeper: None }
    }

    /// Carries out `task`, and does so again if it was paused. Each finished bound goes to
    /// `write_bound` once, from an attempt that had not been paused by then.
    ///
    /// An error is a [`Stop`] of the whole batch, a process that cannot be started, or one from
    /// `write_bound`.
    pub fn run(
        &mut self,
        task: &Task,
        mut write_bound: impl FnMut(Record) -> Result<()>,
    ) -> Result<Record> {
        let (mut suspected_pauses, mut written) = (0, None);
        loop {
            let mut detector = PauseDetector::start();
            let is_last_attempt = suspected_pauses + 1 == MAX_SUSPECTED_PAUSES;
            let tolerated = if is_last_attempt { Pause::Suspected } else { Pause::No };
            let mut on_bound = |record: Record, pause: Pause| {
                if pause > tolerated || record.measures.bound_number <= written {
                    return Ok(());
                }
                written = record.measures.bound_number;
                write_bound(record)
            };
            let record = self.attempt(task, &mut detector, &mut on_bound)?;
            match detector.verdict() {
                Pause::No => return Ok(record),
                Pause::Suspected => suspected_pauses += 1,
                Pause::Certain => {}
            }
            if suspected_pauses == MAX_SUSPECTED_PAUSES {
                return Ok(record);
            }
        }
    }

    fn attempt(
        &mut self,
        task: &Task,
        detector: &mut PauseDetector,
        on_bound: OnBound,
    ) -> Result<Record> {
        check_batch(self.batch)?;
        let Task { path, contestant } = *task;
        match contestant {
            Contestant::Own(config) => {
                let request = Request {
                    path: path.into(),
                    strategy: config.strategy,
                    options: config.options.clone(),
                    allowance: config.limits.allowance(self.setup.jobs),
                    jobs: config.jobs.map_or(1, usize::from),
                    wants_proof: config.wants_proof || self.setup.check,
                    wants_model: config.wants_model || self.setup.check,
                    check: self.setup.check,
                    each_bound: self.setup.each_bound,
                };
                worker::delegate(&mut self.worker, &request, self.batch, detector, on_bound)
            }
            Contestant::Prover(prover) => {
                let include_dir = self.setup.options.include_dir.as_deref();
                let Self { keeper, setup, batch, .. } = self;
                let allowance = setup.limits.allowance(setup.jobs);
                external::run(keeper, prover, path, include_dir, allowance, batch, detector)
            }
        }
    }
}
