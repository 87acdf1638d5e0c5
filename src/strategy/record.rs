//! What is known about a run.

use super::{Counts, Redundancy};
use crate::columns::columns;
use crate::logic::Weight;
use crate::status::Status;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;
use std::time::Duration;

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
    /// Times are totals over all bounds.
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
        /// The clauses that were read or made from formulas, without equality axioms.
        input_clauses: Option<u64> = Size,
        /// The FOF formulas read.
        input_formulas: Option<u64> = Size,
        /// The time spent clausifying, if there are formulas.
        clausify_s: Option<Seconds> = Time,
        /// The last bound tried.
        bound: Option<Weight> = Weight,
        /// The atoms of N⁰ at the bound that the counts belong to. For a lifted strategy on clauses
        /// with variables, the true atoms and the rules of its model.
        atoms: Option<u64> = Size,
        /// The clauses of N⁰ at that bound. For such a lifted run, the false instances that its joins
        /// have found, none of which it stores.
        ground_clauses: Option<u64> = Size,
        /// For a run that was stopped: `so-far` if the counts are those of the unfinished search,
        /// or `finished-bound` if they are those of `finished_bound`.
        counts_of: Option<CountsOf> = Text,
        /// For a run that was stopped: the last bound that it finished.
        finished_bound: Option<Weight> = Weight,
        /// The time from the start of the run until it had finished that bound.
        finished_s: Option<Seconds> = Time,
        /// Only in a file of `--each-bound`: the place of the bound among those of its run, from 1.
        bound_number: Option<u64> = Text,
        /// The elements of a finite model, or else of the last domain that `finite-model` tried.
        domain_size: Option<u64> = Size,
        /// The units of work that the search took, and for `auto` all its searches. The ground
        /// and the lifted strategies count them only under `--work-limit`.
        work: Option<u64> = Size,
    }
}

impl Measures {
    /// The bound and the sizes, without the times.
    pub fn sizes(&self) -> Self {
        let Self { input_clauses, input_formulas, bound, atoms, ground_clauses, .. } = *self;
        Self { input_clauses, input_formulas, bound, atoms, ground_clauses, ..Self::default() }
    }
}

/// What the counts of a stopped run belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CountsOf {
    SoFar,
    FinishedBound,
}

impl fmt::Display for CountsOf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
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
    /// The checker has no way to verify the evidence, or some step of it.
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
    /// The strategy that gave the answer of `auto`, or the proof of `finite-model`.
    pub answered_by: Option<String>,
    /// The flags that repeat the winning search of `auto` alone.
    pub answered_with: Option<String>,
    /// What the user should know about the way in which the input was read. No column keeps it.
    pub warnings: Vec<String>,
}

impl Record {
    /// Whether the problem was read, and has neither a clause nor a formula.
    pub fn is_empty_problem(&self) -> bool {
        self.measures.input_clauses == Some(0) && self.measures.input_formulas.unwrap_or(0) == 0
    }

    pub fn new(status: Status, detail: impl Into<String>) -> Self {
        Self {
            status,
            expected: None,
            detail: detail.into(),
            measures: Measures::default(),
            counts: Counts::default(),
            check: None,
            redundancy: Redundancy::default(),
            answered_by: None,
            answered_with: None,
            warnings: Vec::new(),
        }
    }
}
