//! The limits of a run: the fixed ones, and the time and memory that the user grants.
//!
//! Work polls a [`Budget`]. It is the [`watchdog`] that reads the clock and the memory in use, and
//! ends the budget.

mod budget;
pub mod child;
mod clock;
pub mod huge_pages;
mod meter;
pub mod platform;
pub mod signals;
pub mod system;
pub mod watchdog;
mod work;

pub use budget::Budget;
pub use clock::{Clock, Elapsed, Stopwatch};
pub use work::Work;

use serde::{Deserialize, Serialize};

/// The deepest nesting of a term, read or built.
pub const MAX_TERM_DEPTH: usize = 10_000;
/// The deepest nesting of connectives, quantifiers and brackets in a formula that is read.
pub const MAX_FORMULA_DEPTH: usize = 10_000;
/// The deepest nesting in a statement of a typed problem, where formulas and terms may alternate.
pub const MAX_TYPED_DEPTH: usize = 5_000;
/// The deepest nesting of a formula in evidence. Clausification can make a formula about four times as deep as it was.
pub const MAX_EVIDENCE_DEPTH: usize = 4 * MAX_FORMULA_DEPTH + 16;
/// The most arguments of one symbol.
pub const MAX_ARITY: usize = 10_000;
/// The largest input file, in bytes.
pub const MAX_FILE_BYTES: u64 = 1 << 30;
/// The longest chain of includes.
pub const MAX_INCLUDE_DEPTH: usize = 64;
/// The most include directives of one file that a batch follows.
pub const MAX_FOLLOWED_INCLUDES: usize = 100_000;
/// The most runs of a batch at a time. Each takes a thread and a process.
pub const MAX_JOBS: usize = 1024;
/// The most repetitions of a run.
pub const MAX_REPETITIONS: u64 = 1000;
/// The most lines of a result file, and its longest line in bytes.
pub const MAX_RESULT_LINES: usize = 4_000_000;
pub const MAX_RESULT_LINE_BYTES: usize = 1 << 20;
/// The most strategies and settings in one report.
pub const MAX_SETTINGS: usize = 5_000;
/// The most binary digits of a multiplicity.
pub const MAX_MULTIPLICITY_BITS: usize = 1 << 18;
/// The most terms, clauses or stored literals: ids have 32 bits, and a literal spends one on its sign.
pub const MAX_IDS: usize = 2_000_000_000;

/// Why a run ends without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Stop {
    #[error("the time limit was reached")]
    Time,
    #[error("the wall limit was reached before the limit on CPU time")]
    WallTime,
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

/// Refuses a table that is about to outgrow its ids.
#[inline]
pub fn check_ids(len: usize) -> Result<(), Stop> {
    if len > MAX_IDS { Err(Stop::Ids) } else { Ok(()) }
}
