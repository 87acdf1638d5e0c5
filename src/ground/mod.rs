//! The instances of a problem up to a bound, as clauses over ranked atoms.

mod clauses;
mod deepening;
mod instantiate;
mod literal;
mod multiset;
mod rank;
mod set;
#[cfg(test)]
mod tests;

pub use clauses::{ClauseId, ClauseSet, ClauseView};
pub use deepening::{Deepened, Deepening, GroundOptions, Judgement};
pub use instantiate::{Cursor, Grounder, Grounding};
pub use literal::{Atom, Lit};
pub use multiset::Multiset;
pub use rank::rank;
pub use set::{Duplicates, GroundSet, Ranking};
