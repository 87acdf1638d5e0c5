//! Result files: the CSV that `bench` writes, and everything else reads.

mod file;
mod number;
mod provenance;
mod read;
mod row;
mod sheet;
mod widen;

pub use file::{Opening, ResultFile, is_standard_output};
pub use read::read;
pub use row::{Identity, Row, cells, judge, problem_name, statistics};
