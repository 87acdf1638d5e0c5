//! Runs lifted SCL-SUP and lifted SUP-MO in lockstep, and checks the invariants of docs/lifting.md.
//!
//! The engines never ground. The check does: for each sequence it has the grounder make gnd(N ∪ U)
//! afresh, and runs the paper's model operator on that. So it shares no join with the engines.
//!
//! | module | its job |
//! |---|---|
//! | `moves` | steps the two engines, and hands out what they do in one sequence |
//! | `grounding` | the model operator, on a whole grounding |
//! | `inference` | makes each inference again, on the first-order and the ground premises |
//! | `checker`, `sequence` | hold the state, and check one sequence in it |
//! | `scl`, `superposition` | check the moves of the one engine, and the inferences of the other |
//! | `failure` | names what can go wrong |
//! | `blocks` | puts a sequence into words |
//! | `lockstep` | is the main loop, over all bounds |

mod blocks;
mod checker;
mod failure;
mod grounding;
mod inference;
mod lockstep;
mod moves;
mod scl;
mod sequence;
mod superposition;
#[cfg(test)]
mod tests;

pub use lockstep::{Limits, simulate};
pub use moves::LiftedCase;
