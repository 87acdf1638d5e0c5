//! The limits of a run: the fixed ones, and the time and memory that the user grants.
//!
//! Work polls a [`Budget`], which costs one atomic load, and a subtraction if its work is metered. It is the [`watchdog`] that reads the clock
//! and the memory in use, and ends the budget.

pub mod huge_pages;
mod meter;
pub mod platform;
pub mod signals;
pub mod system;
pub mod watchdog;
mod work;

pub use work::Work;

use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};
use std::time::Instant;
use watchdog::Allowance;

/// The deepest nesting of a term, read or built.
pub const MAX_TERM_DEPTH: usize = 10_000;
/// The deepest nesting of connectives, quantifiers and brackets in a formula that is read.
pub const MAX_FORMULA_DEPTH: usize = 10_000;
/// The same in evidence. Clausification can make a formula about four times as deep as it was.
pub const MAX_EVIDENCE_DEPTH: usize = 4 * MAX_FORMULA_DEPTH + 16;
/// The most arguments of one symbol.
pub const MAX_ARITY: usize = 10_000;
/// The largest input file, in bytes.
pub const MAX_FILE_BYTES: u64 = 1 << 30;
/// The longest chain of includes.
pub const MAX_INCLUDE_DEPTH: usize = 64;
/// The most binary digits of a multiplicity.
pub const MAX_MULTIPLICITY_BITS: usize = 1 << 18;
/// The most terms, clauses or stored literals: ids have 32 bits, and a literal spends one on its sign.
pub const MAX_IDS: usize = 2_000_000_000;

/// Why a run ends without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Stop {
    #[error("the time limit was reached")]
    Time,
    #[error("the memory limit was reached")]
    Memory,
    #[error("the work limit was reached")]
    Work,
    #[error("cancelled by the caller")]
    Cancel,
    #[error("the CPU limit was reached (SIGXCPU)")]
    CpuSignal,
    #[error("interrupted by the user (SIGINT)")]
    Interrupt,
    #[error("terminated from outside (SIGTERM)")]
    Terminate,
    #[error("the output cannot be written")]
    Output,
    #[error("a term is nested deeper than the limit of {MAX_TERM_DEPTH}")]
    TermDepth,
    #[error("a new symbol needs more than the limit of {MAX_ARITY} arguments")]
    Arity,
    #[error("a formula of the evidence is nested deeper than the limit of {MAX_EVIDENCE_DEPTH}")]
    EvidenceDepth,
    #[error("a term is heavier than the largest bound")]
    TermWeight,
    #[error("a multiplicity has more than the limit of {MAX_MULTIPLICITY_BITS} bits")]
    Multiplicity,
    #[error("there are more than the limit of {MAX_IDS} terms, clauses or literals")]
    Ids,
    #[error("the search outgrew its share of the memory")]
    Size,
    #[error("another strategy has answered")]
    Overtaken,
    #[error(
        "stopped early, as at least 10^{power_of_ten} instances would exceed the {excess} limit"
    )]
    Hopeless { power_of_ten: u8, excess: Excess },
}

/// The limit that an estimate exceeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Excess {
    #[error("time")]
    Time,
    #[error("memory")]
    Memory,
}

/// Tells running work whether it may go on. Clones share their state; the default never ends.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    stop: Arc<OnceLock<Stop>>,
    meter: Option<Arc<meter::Meter>>,
    limits: Option<(Instant, Allowance)>,
    /// The resident memory that belongs to a program which uses the library, and not to the work.
    host_bytes: u64,
}

impl Budget {
    /// The budget of work that starts now, and that the caller will end at `allowance`.
    pub fn within(allowance: Allowance) -> Self {
        Self { limits: Some((Instant::now(), allowance)), ..Self::default() }
    }

    /// When the work started and what it may use, for work that plans ahead.
    pub fn limits(&self) -> Option<(Instant, Allowance)> {
        self.limits
    }

    /// A budget that ends with this one, and is given its work in slices. Whenever the `first` or a
    /// later slice is used up, `next_slice` is told the work so far, and grants another or stops it.
    pub fn in_slices(
        &self,
        first: i64,
        next_slice: impl FnMut(u64) -> Result<i64, Stop> + Send + 'static,
    ) -> Self {
        Self { meter: Some(Arc::new(meter::Meter::new(first, next_slice))), ..self.clone() }
    }

    /// A budget that ends with this one, counts its work, and allows at most `limit`.
    pub fn metered(&self, limit: Option<Work>) -> Self {
        self.in_slices(limit.map_or(Work::MOST, |it| it.0) as i64, |_| Err(Stop::Work))
    }

    /// A budget that ends with this one, and whose work is not counted.
    pub fn unmetered(&self) -> Self {
        Self { meter: None, ..self.clone() }
    }

    /// The work so far, if it is counted.
    pub fn work_spent(&self) -> Option<u64> {
        self.meter.as_ref().map(|meter| meter.spent())
    }

    /// The work that is left of the current slice.
    pub fn work_left(&self) -> u64 {
        self.meter.as_ref().map_or(Work::MOST, |meter| meter.left().max(0) as u64)
    }

    /// The resident memory of the work at this moment, in bytes.
    pub fn memory_in_use(&self) -> u64 {
        system::resident_memory().saturating_sub(self.host_bytes)
    }

    /// Polls the budget, for one unit of work.
    #[inline]
    pub fn check(&self) -> Result<(), Stop> {
        self.spend(1)
    }

    /// Polls the budget. If `work` uses up a slice, this waits for the next.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<(), Stop> {
        if let Some(meter) = &self.meter {
            meter.spend(work)?;
        }
        self.stop.get().map_or(Ok(()), |&stop| Err(stop))
    }

    /// Ends the budget. The first reason stands.
    pub fn end(&self, stop: Stop) {
        self.stop.get_or_init(|| stop);
    }
}

/// Refuses a table that is about to outgrow its ids.
#[inline]
pub fn check_ids(len: usize) -> Result<(), Stop> {
    if len > MAX_IDS { Err(Stop::Ids) } else { Ok(()) }
}
