//! From the syntax trees of the `tptp` crate to terms, clauses and formulas.

mod atom;
mod distinct;
mod formula;
mod namesakes;
mod numbers;
mod transcript;
mod variables;

pub use atom::{Lowering, Workspace};
pub use distinct::formula as spell_out_distinct;
pub use formula::Clause;
pub use numbers::Numbers;
pub use variables::Variables;
