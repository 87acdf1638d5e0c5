//! The events through which traces, proofs and the simulation watch an engine.
//!
//! An engine is generic in its observer, so with [`Unobserved`] the calls compile to nothing.

use crate::ground::{ClauseId, ClauseSet, Lit, Multiset};
use crate::logic::Count;

/// A rule application, or a change in the bookkeeping.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    SuperpositionLeft {
        conclusion: &'a Multiset,
    },
    Factoring {
        conclusion: &'a Multiset,
    },
    /// A positive literal comes with the clause that produces it, unless it is decided out of order
    /// for selection (see `scl_sup::selection`).
    Decide {
        literal: Lit,
        producer: Option<ClauseId>,
    },
    /// The literal is annotated with `sfac(reason)`.
    Propagate {
        literal: Lit,
        reason: ClauseId,
    },
    Conflict {
        clause: ClauseId,
    },
    /// All the applications of Resolve on one literal.
    Resolve {
        conclusion: &'a Multiset,
        times: &'a Count,
    },
    Skip {
        literal: Lit,
    },
    Backtrack {
        learned: ClauseId,
    },
    /// Only with selection: the trail is cut back to its first `kept` literals.
    Restart {
        kept: u32,
    },
    /// From now on γ(clause) is `sfac(clause)`, and the annotation i has grown by `steps`.
    Gamma {
        clause: ClauseId,
        steps: &'a Count,
    },
    /// A clause was appended to the [`ClauseSet`]. Apart from repeated literals it equals
    /// `premise`, or, if there is a `producer`, the resolvent of the two.
    Stored {
        premise: ClauseId,
        producer: Option<ClauseId>,
    },
}

pub trait Observer {
    /// Whether the observer wants an event for each Decide and Skip. An engine applies any number
    /// of these rules in constant time, unless it has to report them one by one.
    fn follows_trail(&self) -> bool;

    fn see(&mut self, event: Event, clauses: &ClauseSet);
}

pub struct Unobserved;

impl Observer for Unobserved {
    #[inline]
    fn follows_trail(&self) -> bool {
        false
    }

    #[inline]
    fn see(&mut self, _: Event, _: &ClauseSet) {}
}

impl<O: Observer> Observer for Option<O> {
    fn follows_trail(&self) -> bool {
        self.as_ref().is_some_and(O::follows_trail)
    }

    fn see(&mut self, event: Event, clauses: &ClauseSet) {
        if let Some(observer) = self {
            observer.see(event, clauses);
        }
    }
}

impl<A: Observer, B: Observer> Observer for (A, B) {
    fn follows_trail(&self) -> bool {
        self.0.follows_trail() || self.1.follows_trail()
    }

    fn see(&mut self, event: Event, clauses: &ClauseSet) {
        self.0.see(event, clauses);
        self.1.see(event, clauses);
    }
}
