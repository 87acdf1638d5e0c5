//! From TPTP text and its includes to a [`crate::logic::Problem`].

mod bytes;
mod digest;
mod directives;
mod error;
mod gzip;
mod header;
mod lower;
mod paths;
mod pieces;
mod question;
mod reader;
mod roles;
mod scramble;
mod source;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;
mod typed;
mod unpacked;

pub use bytes::read_bytes;
pub use digest::Digests;
pub use error::InputError;
pub use header::Header;
pub use lower::spell_out_distinct;
pub use paths::{find_problem, folder_of, identity, in_library, problem_name, with_gz, without_gz};
pub use pieces::Pieces;
pub use question::with_answer_literal;
pub use reader::{ReadOptions, StatementCounts, read, read_and_count};
pub use scramble::scramble;
pub use source::{Source, decode, read_text};
pub use tokens::Tokens;
pub use unpacked::{UnpackError, Unpacked};
