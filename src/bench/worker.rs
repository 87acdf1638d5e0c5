//! Worker processes, which carry out the runs of our own strategies.
//!
//! A process for each job gives every run its own resident memory and CPU time, as the system
//! counts them, and keeps a crash to one row. A worker serves one request after another, a JSON
//! line each, since starting a process would cost more than a small problem does. After a run that
//! made it grow it is replaced, so that no run is charged for an earlier one.

use super::lane::check_batch;
use super::{pipe, verify};
use crate::limits::system::{MIB, peak_memory};
use crate::limits::watchdog::Allowance;
use crate::limits::{Budget, Stop, signals};
use crate::run::{self, Check, Input, Job, Record, SearchOptions, Strategy};
use crate::status::Status;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

/// How much a worker may grow and still serve the next run.
const SLACK_BYTES: u64 = 8 * MIB;

/// How long past its own limits a worker may be silent before it is killed.
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    pub path: OsString,
    pub strategy: Strategy,
    pub options: SearchOptions,
    pub allowance: Allowance,
    pub check: bool,
}

#[derive(Debug, Serialize, Deserialize)]
struct Reply {
    record: Record,
    is_last: bool,
    /// The signal that the worker caught, which may have cut the run short.
    signal: Option<Stop>,
}

/// The worker's side: answers the requests on standard input.
pub fn serve() -> Result<()> {
    signals::catch()?;
    let ceiling = peak_memory() + SLACK_BYTES;
    for line in io::stdin().lines() {
        let Request { path, strategy, options, allowance, check } = serde_json::from_str(&line?)?;
        // Standard input is for requests, so a problem named `-` must be a file.
        let path = if path == "-" { Path::new(".").join(path) } else { path.into() };
        let job = Job::new(Input::File(path.clone()), strategy, options.clone());
        let job = Job { wants_proof: check, wants_model: check, ..job };
        let run::Outcome { mut record, mut search, .. } = run::run(job, allowance);
        let status = record.status;
        if let Some(search) = search.take_if(|_| check && status.is_answer()) {
            verify::verify(&mut record, search, path, options, allowance);
        }
        // After a limit or a failure, a thread may still be running.
        let is_clean = status.is_answer() || status.is_bad_input() || status == Status::GaveUp;
        let is_last =
            !is_clean || record.check == Some(Check::Unfinished) || peak_memory() > ceiling;
        let signal = signals::caught();
        let reply = serde_json::to_string(&Reply { record, is_last, signal })? + "\n";
        io::stdout().write_all(reply.as_bytes())?;
        if is_last {
            // The system frees it faster.
            std::mem::forget(search);
            break;
        }
    }
    Ok(())
}

/// The batch's side. Dropping it ends the process.
pub struct Worker {
    child: Child,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    fn start() -> io::Result<Self> {
        // This name outlives a rebuild that replaces the program during a long batch.
        let own = Path::new("/proc/self/exe");
        let mut child =
            Command::new(if own.exists() { own.into() } else { std::env::current_exe()? })
                .arg0("sclsup")
                .arg("worker")
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                // Ctrl-C is for the batch to handle.
                .process_group(0)
                .spawn()?;
        let requests = child.stdin.take().expect("it is piped");
        let replies = BufReader::new(child.stdout.take().expect("it is piped"));
        Ok(Self { child, requests, replies })
    }

    fn ask(&mut self, request: &Request, batch: &Budget) -> Result<Reply> {
        let time = request.allowance.time;
        let checking = if request.check { verify::time_for(time) } else { Duration::ZERO };
        let deadline = Instant::now() + time + checking + PATIENCE;
        // If the worker is gone, reading says how it went.
        let _ = self.requests.write_all((serde_json::to_string(request)? + "\n").as_bytes());
        while !pipe::is_ready(self.replies.get_ref(), Duration::from_millis(20)) {
            check_batch(batch)?;
            anyhow::ensure!(Instant::now() < deadline, "the worker process stopped responding");
        }
        let mut line = String::new();
        if self.replies.read_line(&mut line)? == 0 {
            anyhow::bail!("the worker process {}", pipe::describe(self.child.wait()?));
        }
        Ok(serde_json::from_str(&line)?)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Either fails only if the process is gone already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Has the worker in `slot`, or a new one, carry out `request`. An error ends the batch.
pub fn delegate(slot: &mut Option<Worker>, request: &Request, batch: &Budget) -> Result<Record> {
    let start = Instant::now();
    let worker = slot.take().map_or_else(Worker::start, Ok);
    let mut worker = worker.context("cannot start a worker process")?;
    match worker.ask(request, batch) {
        // A batch system signals every process of a job, in no particular order.
        Ok(Reply { signal: Some(stop), .. }) => Err(stop.into()),
        Ok(Reply { record, is_last, .. }) => {
            *slot = (!is_last).then_some(worker);
            Ok(record)
        }
        Err(error) => {
            check_batch(batch)?;
            let mut record = Record::new(Status::Error, format!("{error:#}"));
            record.measures.wall_s = Some(start.elapsed().into());
            Ok(record)
        }
    }
}
