//! Why a lifted lockstep ends before its two runs do.

use crate::limits::Stop;
use crate::logic::Count;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// An invariant of docs/lifting.md, by its number.
    Invariant(u8),
    /// The side conditions of the SCL rule with this name.
    Rule(&'static str),
    /// The engines' own counts and verdicts are those of the replay.
    Agreement,
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invariant(number) => write!(f, "invariant {number} of the lifting"),
            Self::Rule(rule) => write!(f, "the rule {rule}"),
            Self::Agreement => f.write_str("agreement with the engines"),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Failure {
    Violated(Claim, &'static str),
    /// The next sequence would take SUP-MO to this many inferences.
    Steps(Count),
    /// A grounding has more clauses than the job takes.
    Clauses,
    Stopped(Stop),
}

pub type Checked<T = ()> = Result<T, Failure>;

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Claim {
    pub fn broken(self, reason: &'static str) -> Failure {
        Failure::Violated(self, reason)
    }

    pub fn require(self, holds: bool, reason: &'static str) -> Checked {
        if holds { Ok(()) } else { Err(self.broken(reason)) }
    }
}
