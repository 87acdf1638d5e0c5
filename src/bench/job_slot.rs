//! One of the jobs of a batch: it carries out one run after another.

use super::attempt::{Attempt, HarnessFault};
use super::pause::{Pause, PauseDetector};
use super::scrambler::{ScrambledCopy, Scrambling};
use super::worker::{self, OnBound, Request};
use super::{Contestant, Setup, Task, external, kept_output};
use crate::input::{Digests, problem_name};
use crate::limits::Budget;
use crate::limits::child::Child;
use crate::strategy::Record;
use anyhow::Result;
use std::path::Path;

/// If a run seems paused in this many attempts, it is probably the cause itself, and the last
/// attempt is kept.
const MAX_SUSPECTED_PAUSES: u32 = 3;

pub struct JobSlot<'a> {
    setup: &'a Setup,
    digests: &'a Digests,
    batch: &'a Budget,
    worker: Option<Child>,
    /// The copy of the last run, which the next contestant can use too.
    copy: Option<ScrambledCopy>,
}

impl<'a> JobSlot<'a> {
    pub fn new(setup: &'a Setup, digests: &'a Digests, batch: &'a Budget) -> Self {
        Self { setup, digests, batch, worker: None, copy: None }
    }

    /// Carries out `task`, and does so again if it was paused. Each finished bound goes to
    /// `write_bound` once, from an attempt that had not been paused by then. What the run prints
    /// goes to the file `output`.
    ///
    /// An error is a `Stop` of the whole batch, a `HarnessFault`, a process that cannot be started,
    /// or one from `write_bound`.
    pub fn run(
        &mut self,
        task: &Task,
        output: Option<&Path>,
        mut write_bound: impl FnMut(Record) -> Result<()>,
    ) -> Result<Record> {
        let (mut suspected_pauses, mut written) = (0, None);
        loop {
            let mut attempt = Attempt { batch: self.batch, detector: PauseDetector::start() };
            let is_last_attempt = suspected_pauses + 1 == MAX_SUSPECTED_PAUSES;
            let tolerated = if is_last_attempt { Pause::Suspected } else { Pause::No };
            let mut on_bound = |record: Record, pause: Pause| {
                if pause > tolerated || record.measures.bound_number <= written {
                    return Ok(());
                }
                written = record.measures.bound_number;
                write_bound(record)
            };
            output.map_or(Ok(()), kept_output::begin).map_err(unkept)?;
            let record = self.attempt(task, output, &mut attempt, &mut on_bound)?;
            if let (Some(file), Contestant::Own(config)) = (output, task.contestant) {
                let problem = problem_name(task.path);
                kept_output::add_record(file, &problem, config.strategy, &record)
                    .map_err(unkept)?;
            }
            match attempt.detector.verdict() {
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
        output: Option<&Path>,
        attempt: &mut Attempt,
        on_bound: OnBound,
    ) -> Result<Record> {
        attempt.check_batch()?;
        let Some(seed) = self.setup.seed_of(task.repetition) else {
            return self.run_on(task.path, task.contestant, output, attempt, on_bound);
        };
        let copy = match self.copy.take().filter(|copy| copy.is_of(task.path, seed)) {
            Some(copy) => copy,
            None => {
                let include_dir = self.setup.options.include_dir.as_deref();
                let allowance = self.setup.limits.allowance(self.setup.jobs);
                match ScrambledCopy::make(task.path, include_dir, seed, allowance, attempt)? {
                    Scrambling::Done(copy) => copy,
                    Scrambling::Failed(record) => return Ok(*record),
                }
            }
        };
        let mut record = self.run_on(&copy.path, task.contestant, output, attempt, on_bound)?;
        copy.translate(&mut record);
        self.copy = Some(copy);
        Ok(record)
    }

    fn run_on(
        &mut self,
        path: &Path,
        contestant: &Contestant,
        output: Option<&Path>,
        attempt: &mut Attempt,
        on_bound: OnBound,
    ) -> Result<Record> {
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
                    output: output.map(Into::into),
                };
                worker::delegate(&mut self.worker, &request, attempt, on_bound)
            }
            Contestant::Prover(prover) => {
                let allowance = self.setup.limits.allowance(self.setup.jobs);
                let run = external::Run { problem: path, digests: self.digests, allowance, output };
                if self.setup.check {
                    run.checked(prover, attempt)
                } else {
                    run.plain(prover, attempt)
                }
            }
        }
    }
}

fn unkept(error: std::io::Error) -> HarnessFault {
    HarnessFault(format!("cannot keep its output: {error}"))
}
