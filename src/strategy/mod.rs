//! The strategies, one folder each, and the trait [`Search`] through which everything else sees them.
//!
//! `paper` has SCL-SUP and SUP-MO, which work on a ranked grounding. `lifted`, `scl` and `sup` work
//! on first-order clauses, and `finite_model` on the tables of a model. `registry.rs` lists them all,
//! and docs/development.md has the recipe for adding one.

mod answer;
mod bounds;
mod counts;
pub mod finite_model;
mod given_clauses;
mod goals;
pub mod lifted;
mod options;
pub mod paper;
mod preparation;
mod progress;
mod record;
mod registry;
mod resources;
pub mod scl;
mod search;
mod selection;
mod spellings;
pub mod sup;
mod tracer;

pub use answer::Answer;
use answer::cut_off;
pub use counts::{Counts, Redundancy};
pub use given_clauses::{ClauseFeatures, GivenClause, GivenClauses};
pub use options::{AutoOptions, ScheduleFile, SearchOptions};
pub use preparation::Preparation;
pub use progress::{BoundListener, Phase, Progress};
pub use record::{Check, CountsOf, Record, Seconds};
pub use registry::single_search;
pub use resources::Resources;
pub use search::{Explain, Search, Solution, Task, solve};
pub use selection::Selection;
