//! First-order syntax: symbols, terms, clauses, the orders on them, and matching.

mod clause;
mod count;
pub mod matching;
pub mod order;
pub mod precedence;
mod print;
pub mod sorts;
mod symbol;
mod term;

pub use clause::Literal;
pub use count::Count;
pub use print::{disjunction, is_lower_word, quote};
pub use symbol::{Kind, Signature, SymbolId};
pub use term::{Head, TermId, Terms, Weight};
