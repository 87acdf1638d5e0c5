//! Result files: the CSV that `bench` writes, and everything else reads.

mod earlier;
mod file;
mod judge;
mod number;
mod provenance;
mod read;
mod rewrite;
mod row;
mod sheet;

pub use crate::input::problem_name;
pub use file::{Opening, ResultFile, is_standard_output};
pub use judge::judge;
pub use provenance::{Conditions, Provenance, unrecorded_conditions};
pub use read::read;
pub use row::{Identity, Row, is_later_column, statistic_cells, statistics};

/// The hexadecimal digits of a `digest`.
const DIGEST_DIGITS: usize = 16;
