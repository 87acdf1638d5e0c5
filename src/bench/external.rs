//! Runs another prover under the same limits as our own strategies.
//!
//! This is the batch's side. The prover is started and measured by a [`keeper`] process.

pub mod keeper;
mod memory;
mod misreading;
mod process_tree;
mod spellings;
mod transcript;

use super::attempt::{Attempt, GRACE_PERIOD, HarnessFault, failure, is_killed};
use super::pause::Pause;
use super::prover::Prover;
use super::verify;
use crate::input::{Digests, Header, Source, UnpackError, Unpacked};
use crate::limits::child::{Child, Terminal};
use crate::limits::watchdog::Allowance;
use crate::status::Status;
use crate::strategy::{Check, Record};
use anyhow::{Context, Result, bail};
use keeper::{Checking, Misreading, Reply, Request, Verdict};
use misreading::Family;
use process_tree::ProcessTree;
use rustix::io::Errno;
use std::path::Path;
use std::time::Instant;

/// A run of another prover. Any error but a [`HarnessFault`] ends the batch.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub problem: &'a Path,
    pub digests: &'a Digests,
    pub allowance: Allowance,
    /// The file for all that the prover prints.
    pub output: Option<&'a Path>,
}

impl Run<'_> {
    pub fn plain(self, prover: &Prover, attempt: &mut Attempt) -> Result<Record> {
        keep(self, prover, None, attempt)
    }

    /// Also verifies the answer. A preset that can print its evidence is run a second time for that, so
    /// that neither recording nor printing is measured. Any other command is taken as it is.
    pub fn checked(self, prover: &Prover, attempt: &mut Attempt) -> Result<Record> {
        let checking = Checking { allowance: self.allowance, takes_models: prover.is_ourselves() };
        let Some(printing) = prover.with_evidence() else {
            return keep(self, prover, Some(checking), attempt);
        };
        let mut record = self.plain(prover, attempt)?;
        let verdict = match record.status.is_refuted() {
            None => return Ok(record),
            Some(false) if !checking.takes_models => (Check::Unverifiable, String::new()),
            Some(_) => {
                let allowance = self.allowance.on_wall_clock(verify::time_for(self.allowance.time));
                let second = keep(Self { allowance, ..self }, &printing, Some(checking), attempt)?;
                verdict_from(record.status, second)
            }
        };
        verify::note(&mut record, verdict);
        Ok(record)
    }
}

/// What the `second` run says about the answer of the first.
fn verdict_from(first: Status, second: Record) -> (Check, String) {
    let status = second.status;
    let agrees =
        status == first || (first, status) == (Status::Theorem, Status::ContradictoryAxioms);
    match second.check {
        Some(check) if agrees => (check, second.detail),
        None if agrees => (Check::Unverifiable, "not checked: it printed no proof".to_owned()),
        _ => {
            let check = if status.is_stopped() { Check::Unfinished } else { Check::Unverifiable };
            (check, format!("not checked: asked for its evidence, it ended as {status}"))
        }
    }
}

/// Runs `prover` through a new keeper.
fn keep(
    Run { problem, digests, allowance, output }: Run,
    prover: &Prover,
    checking: Option<Checking>,
    attempt: &mut Attempt,
) -> Result<Record> {
    if prover.build.has_changed() {
        bail!(HarnessFault(format!(
            "{} has changed since the batch began",
            prover.build.file.display()
        )));
    }
    // Few provers read gzip, and one that misreads it might even answer.
    let unpacked = Unpacked::if_compressed(problem, digests);
    let header = Source::load_head(problem).map(|source| Header::parse(&source.text));
    let (unpacked, header) = match (unpacked, header) {
        (Err(error), _) if is_fault_of_harness(&error) => bail!(HarnessFault(error.to_string())),
        // The file has just been read, so the system has run out of something since.
        (Ok(_), Err(error)) if error.to_string().contains("(os error ") => {
            bail!(HarnessFault(error.to_string()))
        }
        (_, Err(error)) => return Ok(Record::new(error.status, error.to_string())),
        (Err(error), _) => return Ok(Record::new(Status::InputError, error.to_string())),
        (Ok(unpacked), Ok(header)) => (unpacked, header),
    };
    let (problem, include_dir) = match &unpacked {
        Some(copy) => (copy.problem.as_path(), copy.include_dir.as_deref()),
        None => (problem, digests.include_path.include_dir.as_deref()),
    };
    let (program, arguments) = prover.invocation(problem, allowance);
    let request = Request {
        program,
        arguments,
        problem: problem.into(),
        include_dir: include_dir.map(Into::into),
        allowance,
        family: Family::of(prover),
        output: output.map(Into::into),
        checking,
    };
    let child = Child::start(&["keeper"], Terminal::Detached);
    let child = child.context("cannot start a worker process")?;
    let mut keeper = Keeper { child, leader: None, is_over: false };
    let start = Instant::now();
    keeper.child.send(&request);
    let mut record = loop {
        match attempt.receive(&mut keeper.child, allowance.wall_limit()) {
            Ok(Reply::Started { leader }) => keeper.leader = Some(leader),
            Ok(Reply::Finished { record, pause }) => {
                attempt.detector.note(pause);
                keeper.is_over = true;
                break *record;
            }
            Ok(Reply::Signalled(stop)) => return Err(stop.into()),
            Ok(Reply::Failed(cause)) => bail!("cannot run {}: {cause}", prover.name),
            Ok(Reply::Unkept(cause)) => {
                keeper.is_over = true;
                bail!(HarnessFault(format!("cannot keep its output: {cause}")));
            }
            Err(error) => break failure(&error, start),
        }
    };
    if record.status.is_answer() {
        // If the keeper cannot read the problem, the answer stands.
        let reply = attempt.receive(&mut keeper.child, misreading::time_for(allowance));
        if let Ok(Misreading(Some(cause))) = reply {
            record.detail = format!("it said {}, but {cause}", record.status);
            record.status = Status::Inappropriate;
        } else if let Some(Checking { allowance, .. }) = checking {
            match attempt.receive(&mut keeper.child, verify::time_for(allowance.time)) {
                Ok(Verdict(Some(verdict))) => verify::note(&mut record, verdict),
                Ok(Verdict(None)) => {}
                Err(error) => {
                    verify::note(&mut record, (Check::Unfinished, format!("not checked: {error}")));
                }
            }
        }
    }
    // A batch system signals every process of a job, so the prover may have died of that.
    attempt.check_batch()?;
    // A run that was paused is made again at once, and one that was killed is left to `--resume`.
    if !keeper.is_over && attempt.detector.verdict() != Pause::Certain && !is_killed(&record) {
        bail!(HarnessFault(record.detail));
    }
    Ok(Record { expected: header.status, ..record })
}

fn is_fault_of_harness(error: &UnpackError) -> bool {
    let UnpackError::Read(_, cause) = error else { return true };
    matches!(Errno::from_io_error(cause), Some(Errno::MFILE | Errno::NFILE | Errno::NOMEM))
}

/// A keeper process. Dropping it ends the process, and all processes of its prover.
struct Keeper {
    child: Child,
    /// The first process of the prover.
    leader: Option<u32>,
    /// Whether no process of the prover is left.
    is_over: bool,
}

impl Drop for Keeper {
    fn drop(&mut self) {
        let has_cleaned_up = self.is_over || self.child.dismiss(GRACE_PERIOD);
        if let Some(leader) = self.leader.filter(|_| !has_cleaned_up) {
            // If the processes cannot be listed, their group is still killed.
            let _ = ProcessTree::new(leader, false).kill();
        }
    }
}
