//! Runs SCL-SUP and SUP-MO in lockstep, and checks that the one simulates the other.
//!
//! The engines make every choice. This module keeps the states that the paper writes down, replays
//! the engines' events on them, and judges the result with clause operations of its own.

mod clause;
mod feed;
mod invariants;
mod job;
mod lockstep;
mod redundancy;
mod rules;
mod scl;
mod selection;
mod sequence;
mod show;
mod side_by_side;
mod superposition;
#[cfg(test)]
mod tests;
mod trail;
mod violation;

pub use job::{Job, Outcome, Report, View};
pub use sequence::Case;
