//! First-order syntax: symbols, terms, clauses, the orders on them, matching and unification.

mod clause;
pub mod closure;
mod count;
pub mod index;
pub mod matching;
pub mod order;
pub mod precedence;
mod print;
pub mod sorts;
pub mod subsumption;
mod symbol;
mod term;
#[cfg(test)]
mod tests;
pub mod unify;

pub use clause::{Literal, is_tautology, without_repeats};
pub use count::Count;
pub use print::{disjunction, is_lower_word, quote};
pub use symbol::{Kind, Signature, SymbolId};
pub use term::{Head, TermId, Terms, Weight};
