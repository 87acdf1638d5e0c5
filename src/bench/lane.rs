//! One of the jobs of a batch: it carries out one run after another.

use super::worker::{self, Request, Worker};
use super::{Contestant, Setup, Task, external};
use crate::limits::watchdog::Allowance;
use crate::limits::{Budget, Stop, signals};
use crate::run::Record;
use anyhow::Result;

/// Whether the batch goes on.
pub fn check_batch(batch: &Budget) -> Result<(), Stop> {
    signals::caught().map_or_else(|| batch.check(), Err)
}

pub struct Lane<'a> {
    setup: &'a Setup,
    allowance: Allowance,
    batch: &'a Budget,
    worker: Option<Worker>,
}

impl<'a> Lane<'a> {
    pub fn new(setup: &'a Setup, allowance: Allowance, batch: &'a Budget) -> Self {
        Self { setup, allowance, batch, worker: None }
    }

    /// An error is a [`Stop`] of the whole batch, or a process that cannot be started.
    pub fn run(&mut self, task: &Task) -> Result<Record> {
        check_batch(self.batch)?;
        let Task { path, contestant } = *task;
        match contestant {
            &Contestant::Strategy(strategy) => {
                let options = self.setup.options.clone();
                let request = Request {
                    path: path.into(),
                    strategy,
                    options,
                    allowance: self.allowance,
                    check: self.setup.check,
                };
                worker::delegate(&mut self.worker, &request, self.batch)
            }
            Contestant::Prover(prover) => {
                let include_dir = self.setup.options.include_dir.as_deref();
                external::run(prover, path, include_dir, self.allowance, self.batch)
            }
        }
    }
}
