//! How far the simulation of a problem has come. It is kept outside the thread that does the work,
//! so that it is still known when that thread is abandoned.

use super::lifted::LiftedCase;
use super::lockstep::Lockstep;
use super::sequence::Case;
use crate::logic::Weight;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

/// After how many atomic sequences the listener is told the counts again.
const SEQUENCES_BETWEEN_UPDATES: u64 = 4096;

/// What the simulation is doing, and at which bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    #[default]
    Reading,
    Grounding(Weight),
    Checking(Weight),
    /// SCL-SUP runs alone, on a bound that is skipped.
    Solving(Weight),
    /// The model is tested on the instances that were cut off, and the next bound is chosen.
    Raising(Weight),
    Printing(Weight),
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reading => f.write_str("reading and clausifying"),
            Self::Grounding(bound) => write!(f, "grounding bound {bound}"),
            Self::Checking(bound) => write!(f, "checking bound {bound}"),
            Self::Solving(bound) => write!(f, "solving bound {bound}"),
            Self::Raising(bound) => write!(f, "looking beyond bound {bound}"),
            Self::Printing(bound) => write!(f, "printing bound {bound}"),
        }
    }
}

/// The steps that passed every check.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Steps {
    /// The atomic sequences of each [`Case`].
    pub cases: [u64; Case::ALL.len()],
    /// The same for a lifted run.
    pub lifted_cases: [u64; LiftedCase::ALL.len()],
    /// The cases (S) in which a decision made a clause false.
    pub irregular: u64,
    /// The inferences of SUP-MO.
    pub inferences: u64,
}

impl Steps {
    pub fn sequences(&self) -> u64 {
        self.cases.iter().chain(&self.lifted_cases).sum()
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Progress {
    pub phase: Phase,
    /// What the user should know about the way in which the input was read.
    pub warnings: Vec<String>,
    /// The size of the latest grounding that was not skipped.
    pub ground_clauses: Option<usize>,
    /// The steps on that grounding.
    pub steps: Steps,
    /// How many bounds were checked to the end of both runs.
    pub checked_bounds: u64,
    /// The largest of those.
    pub last_checked_bound: Option<Weight>,
    pub skipped_bounds: u64,
    /// The atomic sequences that were checked, at all bounds together.
    pub total_sequences: u64,
    /// The same for the inferences of SUP-MO.
    pub total_inferences: u64,
}

impl Progress {
    /// Starts the counts of a grounding with this many clauses.
    pub(super) fn begin(&mut self, ground_clauses: usize) {
        (self.ground_clauses, self.steps) = (Some(ground_clauses), Steps::default());
    }

    /// Takes over the counts of `run`, which is on the latest grounding.
    pub(super) fn count(&mut self, run: &Lockstep) {
        let (cases, irregular, inferences) = (run.cases, run.irregular, run.steps);
        let steps = Steps { cases, irregular, inferences, ..Steps::default() };
        self.total_sequences += steps.sequences() - self.steps.sequences();
        self.total_inferences += steps.inferences - self.steps.inferences;
        self.steps = steps;
    }
}

/// Shares a [`Progress`] between threads, and tells a listener when it changes.
#[derive(Clone)]
pub struct SharedProgress {
    progress: Arc<Mutex<Progress>>,
    listener: fn(&Progress),
}

impl SharedProgress {
    pub fn new(listener: fn(&Progress)) -> Self {
        Self { progress: Arc::default(), listener }
    }

    pub fn get(&self) -> Progress {
        self.with(|progress| progress.clone())
    }

    pub fn update(&self, change: impl FnOnce(&mut Progress)) {
        self.with(change);
        // The listener may block, so it runs without the lock, which the watchdog's thread needs.
        (self.listener)(&self.get());
    }

    pub fn enter(&self, phase: Phase) {
        self.update(|progress| progress.phase = phase);
    }

    /// Notes that `run` has checked one more atomic sequence.
    pub fn count_sequence(&self, run: &Lockstep) {
        let sequences = self.with(|progress| {
            progress.count(run);
            progress.total_sequences
        });
        if sequences.is_multiple_of(SEQUENCES_BETWEEN_UPDATES) {
            (self.listener)(&self.get());
        }
    }

    fn with<T>(&self, access: impl FnOnce(&mut Progress) -> T) -> T {
        access(&mut self.progress.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
