//! The instances of a problem up to a bound, as clauses over ranked atoms.

mod clauses;
mod instantiate;
mod ladder;
mod literal;
mod multiset;
mod rank;
mod set;
#[cfg(test)]
mod tests;

pub use clauses::{ClauseId, ClauseSet, ClauseView};
pub use instantiate::{Cursor, Grounder, Grounding};
pub use ladder::{GroundOptions, Ladder, Rung};
pub use literal::{Atom, Lit};
pub use multiset::Multiset;
pub use rank::rank;
pub use set::{Duplicates, GroundSet, Ranking};
