//! What is known about a run, and the journal in which it grows.

use crate::columns::columns;
use crate::engine::{Counts, Redundancy};
use crate::input::{InputError, Problem};
use crate::limits::Stop;
use crate::logic::Weight;
use crate::status::Status;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fmt, io};

/// A time, written to the microsecond and never with an exponent.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Seconds(pub f64);

impl From<Duration> for Seconds {
    fn from(duration: Duration) -> Self {
        Self(duration.as_secs_f64())
    }
}

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.6}", self.0)
    }
}

impl Serialize for Seconds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Seconds {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let seconds = text.parse().ok().filter(|seconds| (0.0..f64::INFINITY).contains(seconds));
        seconds.map(Self).ok_or_else(|| de::Error::custom(format!("`{text}` is not a time")))
    }
}

columns! {
    /// Times are totals over all bounds, and sizes are those of the last bound tried.
    #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
    pub struct Measures {
        /// The wall-clock time. It includes starting the process only for a `--prover`.
        wall_s: Option<Seconds> = Time,
        /// The user and system time.
        cpu_s: Option<Seconds> = Time,
        /// The time spent reading.
        parse_s: Option<Seconds> = Time,
        /// The time spent preprocessing, grounding and ranking.
        ground_s: Option<Seconds> = Time,
        /// The time spent searching.
        solve_s: Option<Seconds> = Time,
        /// The peak of resident memory.
        peak_memory_bytes: Option<u64> = Memory,
        /// The clauses read, without equality axioms.
        input_clauses: Option<u64> = Size,
        /// The last bound tried.
        bound: Option<Weight> = Weight,
        /// The atoms of N⁰ at that bound.
        atoms: Option<u64> = Size,
        /// The clauses of N⁰ at that bound.
        ground_clauses: Option<u64> = Size,
    }
}

/// What the checker said about an answer's proof or model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Check {
    Valid,
    Invalid,
    /// The checker reached a limit of its own.
    Unfinished,
    /// The evidence is a saturated set, which the checker cannot verify.
    Unverifiable,
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub status: Status,
    /// The header's status.
    pub expected: Option<String>,
    /// The reason, where there is no answer.
    pub detail: String,
    pub measures: Measures,
    pub counts: Counts,
    pub check: Option<Check>,
    pub redundancy: Redundancy,
    /// The strategy that gave the answer of `auto`.
    pub answered_by: Option<String>,
}

impl Record {
    pub fn new(status: Status, detail: impl Into<String>) -> Self {
        let (expected, measures, counts, check, redundancy, answered_by) = Default::default();
        let detail = detail.into();
        Self { status, expected, detail, measures, counts, check, redundancy, answered_by }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Phase {
    Parse,
    Ground,
    Solve,
}

#[derive(Debug)]
struct Page {
    record: Record,
    diagnostic: Option<String>,
    phase: Phase,
    since: Instant,
}

impl Page {
    /// Books the time since the last call to the current phase.
    fn book_time(&mut self) {
        let measures = &mut self.record.measures;
        let total = match self.phase {
            Phase::Parse => &mut measures.parse_s,
            Phase::Ground => &mut measures.ground_s,
            Phase::Solve => &mut measures.solve_s,
        };
        let since = std::mem::replace(&mut self.since, Instant::now());
        total.get_or_insert_default().0 += (self.since - since).as_secs_f64();
    }
}

/// A record that the search fills in as it goes. The watchdog's side holds a clone, so a search
/// that is abandoned or panics still has its times and sizes.
#[derive(Clone, Debug)]
pub struct Journal(Arc<Mutex<Page>>);

impl Default for Journal {
    fn default() -> Self {
        let record = Record::new(Status::Error, "the run did not end");
        let page = Page { record, diagnostic: None, phase: Phase::Parse, since: Instant::now() };
        Self(Arc::new(Mutex::new(page)))
    }
}

impl Journal {
    fn page(&self) -> MutexGuard<'_, Page> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn write(&self, change: impl FnOnce(&mut Record)) {
        change(&mut self.page().record);
    }

    pub fn enter(&self, phase: Phase) {
        let mut page = self.page();
        page.book_time();
        page.phase = phase;
    }

    pub fn status(&self) -> Status {
        self.page().record.status
    }

    pub fn end(&self, status: Status, detail: String) {
        self.write(|record| {
            (record.status, record.detail) = (status, detail);
            record.answered_by.take_if(|_| !status.is_answer());
        });
    }

    pub fn answer(&self, is_refuted: bool, problem: &Problem) {
        self.end(Status::answer(is_refuted, problem.conjecture.is_some()), String::new());
    }

    /// The user's bound leaves the answer open.
    pub fn cut_off(&self, bound: Weight) {
        let detail = format!("the model at the bound {bound} may falsify an instance beyond it");
        self.end(Status::GaveUp, detail);
    }

    pub fn note_trace(&self, result: Option<io::Result<()>>) {
        if let Some(Err(error)) = result {
            self.refuse(&InputError::new(
                Status::Error,
                format!("cannot write the trace: {error}"),
            ));
        }
    }

    pub fn stop(&self, stop: Stop) {
        let activity = match self.page().phase {
            Phase::Parse => "reading",
            Phase::Ground => "grounding",
            Phase::Solve => "solving",
        };
        self.end(Status::stopped(stop), format!("{stop} while {activity}"));
    }

    pub fn refuse(&self, error: &InputError) {
        let is_users = error.status.is_bad_input() || error.status == Status::Error;
        let activity = if is_users { "" } else { " while reading" };
        self.end(error.status, format!("{error}{activity}"));
        self.page().diagnostic = is_users.then(|| format!("{error:#}"));
    }

    /// The record, and the long form of an input error.
    pub fn close(self) -> (Record, Option<String>) {
        let mut page = self.page();
        page.book_time();
        (page.record.clone(), page.diagnostic.take())
    }
}
