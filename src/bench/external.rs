//! Runs another prover under the same limits as our own strategies.

use super::lane::check_batch;
use super::pipe;
use super::prover::Prover;
use super::spass;
use super::transcript::Transcript;
use crate::input::{Header, Source};
use crate::limits::system::{memory_of_family, peak_memory};
use crate::limits::watchdog::Allowance;
use crate::limits::{Budget, Stop};
use crate::run::Record;
use crate::status::Status;
use anyhow::{Context, Result};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use std::io::{self, PipeReader, Read};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};
use wait4::Wait4;

/// How often to look whether a prover that closed its output has ended.
const EXIT_NAP: Duration = Duration::from_micros(100);

/// An error ends the batch.
pub fn run(
    prover: &Prover,
    problem: &Path,
    include_dir: Option<&Path>,
    allowance: Allowance,
    batch: &Budget,
) -> Result<Record> {
    let header = match Source::load_head(problem) {
        Ok(source) => Header::parse(&source.text),
        Err(error) => return Ok(Record::new(error.status, error.to_string())),
    };
    let process = Process::start(prover, problem, include_dir, allowance);
    let record = process.and_then(|process| process.finish(batch));
    check_batch(batch)?;
    let (mut record, is_from_spass) =
        record.with_context(|| format!("cannot run {}", prover.name))?;
    if is_from_spass {
        spass::withdraw_misreading(&mut record, problem, include_dir);
    }
    Ok(Record { expected: header.status, ..record })
}

/// The leader of a process group of its own.
struct Process {
    child: Child,
    /// Its standard output and error, until their end.
    output: Option<PipeReader>,
    transcript: Transcript,
    allowance: Allowance,
    start: Instant,
    memory: u64,
}

impl Process {
    fn start(
        prover: &Prover,
        problem: &Path,
        include_dir: Option<&Path>,
        allowance: Allowance,
    ) -> io::Result<Self> {
        let (output, writer) = io::pipe()?;
        let mut command = prover.invocation(problem, allowance);
        command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).process_group(0);
        command.envs(include_dir.map(|folder| ("TPTP", folder)));
        let start = Instant::now();
        let (child, transcript) = (command.spawn()?, Transcript::of(prover));
        Ok(Self { child, output: Some(output), transcript, allowance, start, memory: 0 })
    }

    fn finish(mut self, batch: &Budget) -> io::Result<(Record, bool)> {
        let ending = self.watch(batch);
        let wall = self.start.elapsed();
        // This fails only if no process of the group is left.
        let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        let (usage, stop) = (self.child.wait4()?, ending?);
        // What the pipe still holds is finite, even if a process that left the group writes on.
        (0..64).all(|_| self.read(Duration::ZERO));
        self.transcript.end_line();
        // The system's figure starts from ours, so it only tells something above that.
        if usage.rusage.maxrss > peak_memory() {
            self.memory = self.memory.max(usage.rusage.maxrss);
        }
        let stop = stop.or(self.allowance.review(wall, self.memory).err());
        let Transcript { result, last_line, survives_abort, is_from_spass, .. } = self.transcript;
        let mut record = match (stop, result) {
            (Some(stop), _) => Record::new(Status::stopped(stop), stop.to_string()),
            (None, Some((status, detail))) if usage.status.signal().is_none() || survives_abort => {
                Record::new(status, detail)
            }
            (None, _) => {
                let ending = pipe::describe(usage.status);
                Record::new(
                    Status::Error,
                    format!("the prover {ending}; its last words: {last_line}"),
                )
            }
        };
        record.measures.wall_s = Some(wall.into());
        record.measures.cpu_s = Some((usage.rusage.utime + usage.rusage.stime).into());
        record.measures.peak_memory_bytes = (self.memory > 0).then_some(self.memory);
        Ok((record, is_from_spass))
    }

    /// Waits for the leader's end, or a limit. It is not reaped, so its group's id stays ours.
    fn watch(&mut self, batch: &Budget) -> io::Result<Option<Stop>> {
        let mut next_look = Duration::from_millis(1);
        loop {
            let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
            if waitid(WaitId::Pid(Pid::from_child(&self.child)), peek)?.is_some() {
                return Ok(None);
            }
            let elapsed = self.start.elapsed();
            if elapsed >= next_look {
                self.memory = self.memory.max(memory_of_family(self.child.id()));
                match batch.check().and(self.allowance.review(elapsed, self.memory)) {
                    Ok(nap) => next_look = elapsed + nap,
                    Err(stop) => return Ok(Some(stop)),
                }
            }
            match self.output {
                Some(_) => drop(self.read(next_look - elapsed)),
                None => std::thread::sleep(EXIT_NAP),
            }
        }
    }

    /// Reads what comes within `patience`, and says whether there was anything.
    fn read(&mut self, patience: Duration) -> bool {
        let Some(output) = self.output.as_mut().filter(|output| pipe::is_ready(output, patience))
        else {
            return false;
        };
        let mut buffer = [0; 1 << 14];
        match output.read(&mut buffer) {
            Ok(length @ 1..) => self.transcript.feed(&buffer[..length]),
            _ => self.output = None,
        }
        self.output.is_some()
    }
}
