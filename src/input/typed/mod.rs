//! The statements of a typed problem: TF0, TF1, TCF and TXF, and the CNF and FOF beside them.
//!
//! ```text
//!        tptp_tree               inference               first_order
//! text ──────────────► Node ─────────────────► Expression ───────────► Formula, if it is one
//!        or parser           (types, symbols)
//! ```
//!
//! The `tptp` crate reads most statements. It has no `$let` and no tuples, and does not say why it
//! refuses a text, so `parser` takes the rest.

mod arithmetic;
mod first_order;
mod inference;
mod local;
mod parser;
mod statement;
mod symbols;
mod tptp_tree;
mod tree;
mod types;

pub use statement::{Language, TypedReader};
