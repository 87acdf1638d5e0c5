//! A copy of this program that serves a job slot. Requests and replies are JSON lines on its standard
//! input and output.

use super::check_batch;
use super::pause::{Pause, PauseDetector};
use crate::bench::pipe;
use crate::limits::{Budget, platform};
use crate::status::Status;
use crate::strategy::Record;
use anyhow::{Result, bail, ensure};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process, waitid};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::process::{self, ChildStdout, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// How long past the limits of its run a child may be silent before it is killed.
const GRACE_PERIOD: Duration = Duration::from_secs(10);

/// How often a waiting job slot checks whether the batch has to end.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// A child process. Dropping this value kills it.
pub struct Child {
    process: process::Child,
    replies: BufReader<ChildStdout>,
}

impl Child {
    pub fn start(arguments: &[&str]) -> io::Result<Self> {
        // On macOS, a pipe is marked close-on-exec only after it is opened. A child that another
        // job slot started in between would inherit the pipe, and keep it from ever closing.
        static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
        let _turn = ONE_AT_A_TIME.lock();
        let mut process = platform::own_command()?
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            // Ctrl-C is for the batch to handle.
            .process_group(0)
            .spawn()?;
        let replies = BufReader::new(process.stdout.take().expect("it is piped"));
        Ok(Self { process, replies })
    }

    pub fn send(&mut self, request: &impl Serialize) {
        let requests = self.process.stdin.as_mut().expect("a dismissed child gets no request");
        // If the child has died, `receive` reports how.
        let _ = write_line(requests, request);
    }

    /// Waits for a reply that is due within `time`. After an error the child is of no more use.
    pub fn receive<Reply: DeserializeOwned>(
        &mut self,
        time: Duration,
        batch: &Budget,
        detector: &mut PauseDetector,
    ) -> Result<Reply> {
        let mut waited = Duration::ZERO;
        loop {
            let is_ready = !self.replies.buffer().is_empty()
                || pipe::is_ready(self.replies.get_ref(), POLL_INTERVAL);
            waited += detector.poll();
            if is_ready {
                break;
            }
            check_batch(batch)?;
            ensure!(detector.verdict() != Pause::Certain, "the batch was paused");
            if waited > time + GRACE_PERIOD {
                if self.was_stopped() {
                    detector.note(Pause::Certain);
                }
                bail!("the worker process stopped responding");
            }
        }
        let mut line = String::new();
        self.replies.read_line(&mut line)?;
        if !line.ends_with('\n') {
            bail!("the worker process {}", pipe::describe(self.process.wait()?));
        }
        Ok(serde_json::from_str(&line)?)
    }

    fn was_stopped(&self) -> bool {
        let events = WaitIdOptions::STOPPED | WaitIdOptions::CONTINUED | WaitIdOptions::NOHANG;
        matches!(waitid(WaitId::Pid(Pid::from_child(&self.process)), events), Ok(Some(_)))
    }

    /// Closes the child's input, lets it finish, and says whether it ended in good order.
    pub fn dismiss(&mut self) -> bool {
        self.process.stdin = None;
        let start = Instant::now();
        while start.elapsed() < GRACE_PERIOD {
            if let Ok(Some(status)) = self.process.try_wait() {
                return status.success();
            }
            // A stopped process would never see that its input has closed.
            let _ = kill_process(Pid::from_child(&self.process), Signal::CONT);
            std::thread::sleep(Duration::from_millis(1));
        }
        false
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // Either fails only if the process is gone already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Writes a request or a reply in one piece, so that the other side wakes only once.
pub fn write_line(mut pipe: impl Write, message: &impl Serialize) -> io::Result<()> {
    pipe.write_all((serde_json::to_string(message)? + "\n").as_bytes())
}

/// The record of a run that began at `start` and whose child failed.
pub fn failure(error: &anyhow::Error, start: Instant) -> Record {
    let mut record = Record::new(Status::Error, format!("{error:#}"));
    record.measures.wall_s = Some(start.elapsed().into());
    record
}
