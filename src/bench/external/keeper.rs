//! The keeper process, which starts another prover, measures it, and ends all its processes.
//!
//! Each run has a keeper of its own, which is a separate process for two reasons. First, any orphan
//! that it adopts, and all that the system reports about its children, must belong to that run.
//! Second, it outlives a batch that is killed: its input closes then, and it kills the prover before
//! it exits.
//!
//! During a run one thread waits for the prover's end, one reads its output, and the main thread
//! looks at its memory. So looking neither holds up the prover nor adds to its wall time.

use super::memory::MemoryGauge;
use super::misreading::{self, Family};
use super::process_tree::{ProcessTree, pid};
use super::transcript::Transcript;
use crate::bench::kept_output::Recorder;
use crate::bench::pause::{Pause, PauseDetector};
use crate::bench::verify::verify_output;
use crate::check::has_refutation;
use crate::limits::child;
use crate::limits::platform::{self, State};
use crate::limits::system::peak_memory;
use crate::limits::watchdog::Allowance;
use crate::limits::{Elapsed, MAX_FILE_BYTES, Stop, signals};
use crate::status::Status;
use crate::strategy::{Check, Record};
use anyhow::Result;
use rustix::io::retry_on_intr;
use rustix::process::{WaitId, WaitIdOptions, waitid};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::io::{self, PipeReader, Read};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

/// The first poll comes this early, so that even a short run has its memory measured.
const FIRST_POLL_INTERVAL: Duration = Duration::from_millis(1);

/// Listing processes can be slow. The wait after a listing is at least this many times as long as
/// the listing took, but that minimum is capped at `LONGEST_REST`.
const REST_FACTOR: u32 = 4;
const LONGEST_REST: Duration = Duration::from_millis(100);

/// How often the thread that reads the output checks whether the run is over, if no output comes.
const READER_POLL_INTERVAL: Duration = Duration::from_millis(20);

#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    pub program: OsString,
    pub arguments: Vec<OsString>,
    pub problem: OsString,
    pub include_dir: Option<OsString>,
    pub allowance: Allowance,
    pub family: Family,
    /// The file for all that the prover prints.
    pub output: Option<OsString>,
    pub checking: Option<Checking>,
}

/// How the evidence in the prover's output is verified.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Checking {
    /// That of the measured run, from which the checker's limits follow.
    pub allowance: Allowance,
    pub takes_models: bool,
}

/// `Started` comes when the prover runs, and one of the others when no process of it is left.
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    Started {
        leader: u32,
    },
    Finished {
        record: Box<Record>,
        pause: Pause,
    },
    /// The keeper caught a signal that ends the batch.
    Signalled(Stop),
    /// The prover cannot be started or watched.
    Failed(String),
    /// Its output cannot be written.
    Unkept(String),
}

/// What follows [`Reply::Finished`]: why the answer is about another question, if it is.
#[derive(Debug, Serialize, Deserialize)]
pub struct Misreading(pub Option<String>);

/// What follows that with [`Checking`]: the verdict and its detail, if there is evidence.
#[derive(Debug, Serialize, Deserialize)]
pub struct Verdict(pub Option<(Check, String)>);

/// Answers the request on standard input.
pub fn serve() -> Result<()> {
    let batch = std::os::unix::process::parent_id();
    signals::catch()?;
    signals::survive_hangup_and_quit()?;
    let Some(mut request) = child::request()? else { return Ok(()) };
    let mut printed = Vec::new();
    let finished = run(&mut request, &mut printed);
    let reply = match signals::caught() {
        Some(stop) => Reply::Signalled(stop),
        None => finished.unwrap_or_else(|error| Reply::Failed(error.to_string())),
    };
    child::reply(&reply)?;
    if let Reply::Finished { record, .. } = reply {
        platform::current().end_with_parent(batch)?;
        let Request { family, problem, include_dir, allowance, checking, .. } = request;
        let (problem, include_dir) = (PathBuf::from(problem), include_dir.map(PathBuf::from));
        let cause = misreading::find(
            family,
            record.status,
            problem.clone(),
            include_dir.clone(),
            allowance,
        );
        let checking = checking.filter(|_| cause.is_none() && record.status.is_answer());
        child::reply(&Misreading(cause))?;
        if let Some(Checking { allowance, takes_models }) = checking {
            let verdict = if printed.len() as u64 >= MAX_FILE_BYTES {
                Some((Check::Unfinished, "not checked: its output is too long".to_owned()))
            } else {
                let has_evidence = takes_models || has_refutation(&printed);
                has_evidence.then(|| verify_output(printed, problem, include_dir, allowance))
            };
            child::reply(&Verdict(verdict))?;
        }
    }
    Ok(())
}

/// Also corrects the `family` of the request, if the prover's output shows it. For a check, that
/// output goes to `printed`.
fn run(request: &mut Request, printed: &mut Vec<u8>) -> io::Result<Reply> {
    let mut detector = PauseDetector::start();
    let adopts_orphans = platform::current().adopt_orphans();
    let allowance = request.allowance;
    let (output, writer) = io::pipe()?;
    let mut command = Command::new(&request.program);
    command.args(&request.arguments).envs(request.include_dir.iter().map(|it| ("TPTP", it)));
    command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).process_group(0);
    let is_over = Arc::new(AtomicBool::new(false));
    let reader = thread::Builder::new().spawn({
        let is_over = Arc::clone(&is_over);
        let transcript = Transcript::new(request.family == Family::E);
        let mut recorder = request.output.as_ref().map(|file| Recorder::new(file.as_ref()));
        let room = if request.checking.is_some() { MAX_FILE_BYTES as usize } else { 0 };
        move || {
            let mut printed = Vec::new();
            let transcript = read_transcript(output, transcript, &is_over, |bytes| {
                recorder.iter_mut().for_each(|recorder| recorder.feed(bytes));
                printed.extend_from_slice(&bytes[..bytes.len().min(room - printed.len())]);
            });
            (transcript, recorder, printed)
        }
    })?;
    let mut leader = Leader::start(command)?;
    // If the batch is gone, `watch` notices.
    let _ = child::reply(&Reply::Started { leader: leader.process.id() });

    let mut tree = ProcessTree::new(leader.process.id(), adopts_orphans);
    let mut memory = MemoryGauge::new(allowance.memory_bytes);
    let ending = watch(&leader, &mut tree, &mut memory, allowance, &mut detector);
    tree.kill()?;
    let exit = tree.reap(|| leader.process.wait())?;
    is_over.store(true, Ordering::Release);
    let (transcript, recorder, all) =
        reader.join().map_err(|_| io::Error::other("its output cannot be read"))?;
    *printed = all;
    let (wall, stop) = ending?;
    if let Some(Err(error)) = recorder.map(Recorder::finish) {
        return Ok(Reply::Unkept(error.to_string()));
    }

    // The peak that the system reports for a child starts at the peak of this process. So it says
    // something about the prover only if it is higher.
    if tree.reaped_peak > peak_memory() {
        memory.peak = memory.peak.max(tree.reaped_peak);
    }
    let cpu = tree.cpu_time();
    let stop = stop.or(allowance.review(Elapsed { wall, cpu }, memory.peak).err());
    if transcript.is_from_spass {
        request.family = Family::Spass;
    }
    let mut record = conclude(stop, transcript, exit);
    record.measures.wall_s = Some(wall.into());
    record.measures.cpu_s = Some(cpu.into());
    record.measures.peak_memory_bytes = (memory.peak > 0).then_some(memory.peak);
    Ok(Reply::Finished { record: record.into(), pause: detector.verdict() })
}

/// The record that follows from the limit that was reached, the prover's output, and its exit.
fn conclude(stop: Option<Stop>, transcript: Transcript, exit: ExitStatus) -> Record {
    match (stop, transcript.result) {
        (Some(stop), _) => Record::new(Status::stopped(stop), stop.to_string()),
        (None, Some((status, detail))) if exit.signal().is_none() || transcript.survives_abort => {
            Record::new(status, detail)
        }
        (None, _) => {
            let (ending, last_line) = (child::describe(exit), transcript.last_line);
            Record::new(Status::Error, format!("the prover {ending}; its last words: {last_line}"))
        }
    }
}

/// The prover's first process. The run lasts as long as it does.
struct Leader {
    process: Child,
    start: Instant,
    /// Gets the wall time when the process ends.
    end: Receiver<Duration>,
}

impl Leader {
    /// The thread that times the process also starts it, so that it is waiting from the outset.
    fn start(mut command: Command) -> io::Result<Self> {
        let (started, leader) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let (ended, end) = mpsc::channel();
            let start = Instant::now();
            let process = command.spawn();
            // The command holds our copies of the prover's output pipe.
            drop(command);
            let id = process.as_ref().ok().map(|process| pid(process.id()));
            let _ = started.send(process.map(|process| Self { process, start, end }));
            if let Some(id) = id {
                // This fails, and nobody listens, if the process was killed and reaped at a limit.
                let peek = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
                // macOS can also report a process that has only stopped.
                while let Ok(Some(status)) = retry_on_intr(|| waitid(WaitId::Pid(id), peek))
                    && status.stopped()
                {
                    thread::sleep(FIRST_POLL_INTERVAL);
                }
                let _ = ended.send(start.elapsed());
            }
        })?;
        leader.recv().map_err(io::Error::other)?
    }
}

/// Waits for the leader's end, or a limit. Returns the wall time, and the limit if it came first.
fn watch(
    leader: &Leader,
    tree: &mut ProcessTree,
    memory: &mut MemoryGauge,
    allowance: Allowance,
    detector: &mut PauseDetector,
) -> io::Result<(Duration, Option<Stop>)> {
    let mut interval = FIRST_POLL_INTERVAL;
    loop {
        if let Ok(wall) = leader.end.recv_timeout(interval) {
            return Ok((wall, None));
        }
        // No request comes during a run. So if the input is ready, the batch has closed it.
        if child::is_ready(io::stdin(), Duration::ZERO) {
            return Err(io::Error::other("the batch has given up the run"));
        }
        let listing = Instant::now();
        let members = tree.members()?;
        let rest = LONGEST_REST.min(listing.elapsed() * REST_FACTOR);
        memory.update(&members);
        // A portfolio may stop some of its processes to give others their turn.
        let any_is = |state| members.iter().any(|member| member.state == state);
        if any_is(State::Stopped) && !any_is(State::Running) {
            detector.note(Pause::Suspected);
        }
        let elapsed = leader.start.elapsed();
        match allowance.review(Elapsed { wall: elapsed, cpu: tree.cpu_time_so_far() }, memory.peak)
        {
            Ok(safe) => interval = safe.max(rest).min(allowance.wall_limit() - elapsed),
            Err(stop) => {
                // The leader may have ended in time during this look.
                let Ok(wall) = leader.end.try_recv() else { return Ok((elapsed, Some(stop))) };
                return Ok((wall, None));
            }
        }
    }
}

/// Reads the prover's output until it ends, or the run is over and the pipe is drained.
fn read_transcript(
    mut output: PipeReader,
    mut transcript: Transcript,
    is_over: &AtomicBool,
    mut copy: impl FnMut(&[u8]),
) -> Transcript {
    let mut buffer = [0; 1 << 14];
    // This many reads empty the largest pipe, even if a process that escaped writes on.
    let mut last_reads = 64;
    while last_reads > 0 {
        let is_over = is_over.load(Ordering::Acquire);
        last_reads -= u32::from(is_over);
        if child::is_ready(&output, if is_over { Duration::ZERO } else { READER_POLL_INTERVAL }) {
            match output.read(&mut buffer) {
                Ok(length @ 1..) => {
                    transcript.feed(&buffer[..length]);
                    copy(&buffer[..length]);
                }
                _ => break,
            }
        }
    }
    transcript.end_line();
    transcript
}
