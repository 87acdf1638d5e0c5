//! The paper's two strategies on first-order clauses. docs/lifting.md defines them, and has the names.
//!
//! Both take the minimal false closure from the same `construction`, and make the same inference on
//! it. They differ in what they keep besides: lifted SCL-SUP has a trail, and counts the rules of SCL.
//!
//! | module | its job |
//! |---|---|
//! | `order`, `closure` | ground literals, closures, and their order |
//! | `construction` | the model operator, by joins |
//! | `calculus` | the inferences on closures, and their steps in the proof |
//! | `options`, `run`, `start` | what the engines have in common, and how one is set up |
//! | `sup_mo`, `scl_sup` | the two engines |
//! | `trail`, `ranking` | the trail of lifted SCL-SUP |
//! | `search`, `saturation`, `evidence` | raise the bound, and say when and why a problem is satisfiable |
//! | `observer`, `trace` | watch an engine |

mod calculus;
mod closure;
mod construction;
mod evidence;
mod observer;
mod options;
mod order;
mod ranking;
mod run;
mod saturation;
mod scl_sup;
mod search;
mod start;
mod sup_mo;
mod trace;
mod trail;

pub use closure::Closure;
pub use construction::HEAVIEST;
pub use observer::{Event, Inference, Observer};
pub use options::LiftedOptions;
pub use run::{Engine, Verdict};
pub use scl_sup::LiftedSclSup;
pub use search::LiftedSearch;
pub use start::start;
pub use sup_mo::LiftedSupMo;
