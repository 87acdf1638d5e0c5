//! From TPTP text and its includes to a [`Problem`].

mod bytes;
mod conjecture;
mod digest;
mod directives;
mod equality;
mod error;
mod header;
mod lower;
mod nesting;
mod paths;
mod problem;
mod reader;
mod source;
mod syntax;
#[cfg(test)]
mod tests;

pub use digest::Digests;
pub use error::InputError;
pub use header::Header;
pub use paths::problem_name;
pub use problem::{EqualityAxiom, Label, Origin, Problem};
pub use reader::{ReadOptions, read};
pub use source::{Source, decode};
