//! From text to the syntax trees of the `tptp` crate.
//!
//! The crate reads nearly every statement whole. One that it refuses, or that is long enough to
//! overflow its stack, is taken apart (`statement`). The formula still goes to the crate, in one
//! piece (`formula`) or operand by operand (`chain`), and if need be as a copy in spellings that
//! the crate knows (`mend`). The crate does not say why it refuses a formula, so `diagnosis` then
//! finds the place and the cause.

mod annotation;
pub mod chain;
mod clause;
mod diagnosis;
mod formula;
mod lexer;
mod mend;
mod precedence;
mod statement;
pub mod words;

pub use annotation::annotations_and_end;
pub use formula::{may_nest_deeper, misleads_crate};
pub use lexer::{BYTE_ORDER_MARK, Class, END, Lexer};
pub use mend::{Text, abridged};
pub use precedence::Connective;
pub use statement::{Cnf, Fof, Head, Parser, Statement, head, include, other_language_first};
