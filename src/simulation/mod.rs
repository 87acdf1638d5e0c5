//! Runs SCL-SUP and SUP-MO in lockstep, and checks that the one simulates the other.
//!
//! The engines in `strategy::paper` make every choice, but do not store their states as the paper
//! writes them. This module does. It replays the engines' events on those states, and checks the
//! result with clause operations of its own. `strategy::paper::scl_sup` explains the notation.
//!
//! | module | its job |
//! |---|---|
//! | `job` | simulates one problem within its limits |
//! | `child` | runs a job in a process of its own |
//! | `bounds` | makes a lockstep run at each bound |
//! | `progress`, `report` | say how far a job has come, and how it ended |
//! | `lockstep` | is the main loop, and checks Lemmas 13 to 16 |
//! | `move_queue` | steps an engine, and hands out its events one at a time |
//! | `sequence`, `selection` | check that the events follow Defs. 8 and 10, or case (S) |
//! | `scl`, `trail`, `rules` | hold the SCL state, and check the side conditions of its rules |
//! | `superposition` | holds the state of SUP-MO, and recomputes each inference of Def. 5 |
//! | `invariants`, `redundancy` | check Def. 7, and that no new clause is redundant by Def. 1 |
//! | `printer`, `blocks` | put the states into words |
//! | `shown`, `view`, `side_by_side` | hold what is shown of a run, and keep it or print it as text |
//! | `lifted` | does all that for the lifted strategies |

mod blocks;
mod bounds;
mod child;
mod clause;
mod invariants;
mod job;
mod lifted;
mod lockstep;
mod move_queue;
mod printer;
mod progress;
mod redundancy;
mod report;
mod rules;
mod scl;
mod selection;
mod sequence;
mod shown;
mod side_by_side;
mod superposition;
#[cfg(test)]
mod tests;
mod trail;
mod view;
mod violation;

pub use child::{run_in_child, serve};
pub use job::Job;
pub use lifted::LiftedCase;
pub use progress::Progress;
pub use report::{Outcome, Report};
pub use sequence::Case;
pub use shown::{Block, Transcript};
pub use view::{SharedTranscript, View};
