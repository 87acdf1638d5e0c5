//! The events through which traces and the simulation watch a lifted engine.

use super::closure::Closure;
use crate::logic::{Count, Literal, Terms, Weight};

/// The rules of lifted SUP-MO.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inference {
    SuperpositionLeft,
    SuperpositionRight,
    Factoring,
    EqualityResolution,
    EqualityFactoring,
}

impl Inference {
    /// Its name in a trace, which is that of its column.
    pub fn name(self) -> &'static str {
        match self {
            Self::SuperpositionLeft => "superposition_left",
            Self::SuperpositionRight => "superposition_right",
            Self::Factoring => "factoring",
            Self::EqualityResolution => "equality_resolution",
            Self::EqualityFactoring => "equality_factoring",
        }
    }
}

/// A rule application, or a change in the bookkeeping.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// With `--duplicates merge`, the premises have been merged.
    Inference {
        rule: Inference,
        premise: &'a Closure,
        producer: Option<&'a Closure>,
        conclusion: &'a Closure,
    },
    /// Only explicit literals are reported, here and in `Skip`.
    Decide(Literal),
    Skip(Literal),
    /// The maximal literal of this reason is propagated.
    Propagate(&'a Closure),
    Conflict(&'a Closure),
    /// The conflict has lost `times` literals.
    Factorize {
        conclusion: &'a Closure,
        times: &'a Count,
    },
    Resolve {
        conclusion: &'a Closure,
        times: &'a Count,
    },
    Backtrack(&'a Closure),
    Learn(&'a Closure),
    /// γ maps a ground clause to this factor, and the annotation i has grown by `steps`.
    Gamma {
        factor: &'a Closure,
        steps: &'a Count,
    },
    /// The trail is cut back to its first `kept` explicit literals.
    Restart {
        kept: usize,
    },
    Grow(Weight),
}

pub trait Observer {
    /// Whether the observer wants an event for each Decide and Skip, which are otherwise only counted.
    fn follows_trail(&self) -> bool;

    fn see(&mut self, event: Event, terms: &Terms);
}

pub struct Unobserved;

impl Observer for Unobserved {
    fn follows_trail(&self) -> bool {
        false
    }

    fn see(&mut self, _: Event, _: &Terms) {}
}
