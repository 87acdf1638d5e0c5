//! Why evidence is not accepted.

use crate::limits::Stop;
use std::fmt::Display;

/// Why an output is not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    /// `line` counts the lines of the output from 1. A fault of the output as a whole has no line.
    #[error("invalid: {}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
    Invalid { line: Option<usize>, cause: String },
    /// The check did not finish, so the evidence may yet hold.
    #[error("not checked: {0}")]
    Limit(#[from] Stop),
    /// The evidence is a saturated set without a certificate, perhaps with the prover's reason for that.
    #[error(
        "not checked: a saturated set cannot be verified, as it describes no model without a certificate; {}",
        .0.as_deref().unwrap_or("`prove --model` prints one")
    )]
    Saturation(Option<String>),
    /// The evidence is of a kind that the checker has no method for, so it may yet hold.
    #[error("not checked: {0}")]
    Unsupported(&'static str),
    /// A step of another prover's refutation could not be read, or was neither proved nor refuted.
    #[error("not checked: {0}")]
    Unsettled(String),
}

pub fn invalid(line: impl Into<Option<usize>>, cause: impl Display) -> Rejection {
    Rejection::Invalid { line: line.into(), cause: cause.to_string() }
}

/// Why a step is not accepted, from code that does not know the step's line.
pub enum Fault {
    Invalid(Box<str>),
    Limit(Stop),
}

impl Fault {
    pub fn at(self, line: usize, name: &str) -> Rejection {
        match self {
            Self::Invalid(cause) => invalid(line, format!("{name}: {cause}")),
            Self::Limit(stop) => stop.into(),
        }
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop)
    }
}

impl From<&str> for Fault {
    fn from(cause: &str) -> Self {
        Self::Invalid(cause.into())
    }
}

impl From<String> for Fault {
    fn from(cause: String) -> Self {
        Self::Invalid(cause.into())
    }
}
