//! The SZS statuses.

use crate::limits::{Excess, Stop};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// The result of a run, by its name in the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Status {
    /// The clauses have no model.
    Unsatisfiable,
    /// The clauses have a model.
    Satisfiable,
    /// The conjecture follows from the other clauses.
    Theorem,
    /// The conjecture does not follow from the other clauses.
    CounterSatisfiable,
    /// The clauses have no model even without the conjecture. We say this only where there are formulas.
    ContradictoryAxioms,
    /// The time limit was reached.
    Timeout,
    /// The memory limit was reached.
    MemoryOut,
    /// The work limit was reached, or a fixed one such as the depth of a term.
    ResourceOut,
    /// The search ended without an answer, such as with a model that the bound cut short.
    GaveUp,
    /// The user interrupted or cancelled the run.
    User,
    /// Another process ended the run.
    Forced,
    /// The problem is outside the supported logic.
    Inappropriate,
    /// The input is not TPTP.
    SyntaxError,
    /// The input cannot be read or makes no sense.
    InputError,
    /// The prover failed.
    Error,
    /// The problem is ill-typed.
    TypeError,
}

impl Status {
    /// Whether the run decided the problem.
    pub fn is_answer(self) -> bool {
        self.is_refuted().is_some()
    }

    /// For an answer, whether the clauses (with the conjecture negated) have no model.
    pub(crate) fn is_refuted(self) -> Option<bool> {
        match self {
            Self::Unsatisfiable | Self::Theorem | Self::ContradictoryAxioms => Some(true),
            Self::Satisfiable | Self::CounterSatisfiable => Some(false),
            _ => None,
        }
    }

    pub(crate) fn answer(refuted: bool, has_conjecture: bool) -> Self {
        match (refuted, has_conjecture) {
            (true, false) => Self::Unsatisfiable,
            (true, true) => Self::Theorem,
            (false, false) => Self::Satisfiable,
            (false, true) => Self::CounterSatisfiable,
        }
    }

    /// Whether both are answers, and cannot both be right.
    pub(crate) fn contradicts(self, other: Self) -> bool {
        self.is_refuted().zip(other.is_refuted()).is_some_and(|(a, b)| a != b)
    }

    pub(crate) fn is_bad_input(self) -> bool {
        matches!(self, Self::Inappropriate | Self::SyntaxError | Self::InputError | Self::TypeError)
    }

    /// Whether a limit or a signal ended the run.
    pub(crate) fn is_stopped(self) -> bool {
        use Status::*;
        matches!(self, Timeout | MemoryOut | ResourceOut | User | Forced)
    }

    pub(crate) fn stopped(stop: Stop) -> Self {
        match stop {
            Stop::Time
            | Stop::WallTime
            | Stop::CpuSignal
            | Stop::Hopeless { excess: Excess::Time, .. } => Self::Timeout,
            Stop::Memory | Stop::Size | Stop::Hopeless { excess: Excess::Memory, .. } => {
                Self::MemoryOut
            }
            Stop::Interrupt | Stop::Cancel => Self::User,
            Stop::Terminate | Stop::Overtaken => Self::Forced,
            Stop::Output => Self::Error,
            Stop::Work
            | Stop::TermDepth
            | Stop::EvidenceDepth
            | Stop::Arity
            | Stop::TermWeight
            | Stop::Multiplicity
            | Stop::Ids => Self::ResourceOut,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}

impl FromStr for Status {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let reader = serde::de::value::StrDeserializer::<serde::de::value::Error>::new(name);
        Self::deserialize(reader).map_err(|_| format!("`{name}` is not a known SZS status"))
    }
}
