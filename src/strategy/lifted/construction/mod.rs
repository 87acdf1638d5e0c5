//! The model construction on the ground instances of first-order clauses, without those instances.
//!
//! The construction is not started again for each new clause. The model keeps its values, also
//! above the minimal false closure, and only what a change may affect is looked at again:
//!
//! - A *task* joins clauses with the model, to find the instances that a new clause or a changed
//!   value has made false. It only marks their maximal atoms or terms as *stale*.
//! - A *visit* to the smallest stale term finds the least instance with that maximal term. It gives
//!   the term its value, or is the minimal false closure.
//!
//! Invariant: if a term has another value than the model below it calls for, or is maximal in a false
//! instance, then it is stale, or a task that comes before its visit will make it so.
//! So everything below the term that is visited is as the definition has it.
//!
//! | module | its job |
//! |---|---|
//! | `state` | holds the parts, and adds clauses |
//! | `model`, `dependents` | the values, and what must be looked at again when one changes |
//! | `clauses`, `pattern` | the clause set, and the form of a clause for joins |
//! | `join`, `tables`, `universe` | find the false instances of a clause, among rows and terms |
//! | `tasks`, `reach`, `searches` | the queue of the tasks, and what each does |
//! | `agenda`, `visit` | the queue of the stale terms, and what a visit does |
//! | `ground`, `unwatched` | the watched literals of the ground clauses, which need no join |
//! | `term_map` | the containers that the parts share |
//! | `call` | says which inference a false closure calls for |

mod agenda;
mod call;
mod clauses;
mod dependents;
mod ground;
mod join;
mod model;
mod pattern;
mod reach;
mod searches;
mod state;
mod tables;
mod tasks;
mod term_map;
mod universe;
mod unwatched;
mod visit;

pub use call::Call;
pub use model::Value;
pub use reach::HEAVIEST;
pub use state::Construction;
pub use visit::{Advance, Finding};
