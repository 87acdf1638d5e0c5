//! From TPTP text and its includes to a [`Problem`].

mod conjecture;
mod equality;
mod error;
mod header;
mod lower;
mod nesting;
mod problem;
mod reader;
mod source;
mod syntax;
#[cfg(test)]
mod tests;

pub use error::InputError;
pub use header::Header;
pub use problem::{EqualityAxiom, Label, Origin, Problem};
pub use reader::{ReadOptions, read};
pub use source::{Source, decode};
