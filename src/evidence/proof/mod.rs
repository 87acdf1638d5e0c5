//! Refutations in TSTP: one file for each way in which a strategy keeps its derivations.

mod ground;
pub mod scl;
pub mod sup;
mod writer;

pub use ground::{Derivations, Refutation};
