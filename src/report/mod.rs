//! Tables, plots and differences, made from result rows alone.
//!
//! `grid` merges result files into a grid of problems and strategies, which `choice` narrows down.
//! `section` lists the tables that can be made from it, and names the function for each. These
//! return a `Table` of values, which `text`, `latex` or `html` writes out. `tally` makes a problem
//! count once however often it was run. `plot` chooses the points that `figure` draws, and `diff`
//! compares two grids. `grids` keeps the rows of `bench --each-bound` in a second grid, whose tables
//! and plots are in `bounds`.

mod answered_by;
mod bounds;
mod choice;
mod column;
mod compare;
mod conditions;
mod cover;
mod diff;
mod escape;
mod figure;
mod grid;
mod grids;
mod html;
mod latex;
mod matrix;
mod names;
mod notes;
mod plot;
mod premises;
mod redundancy;
mod run;
mod sample;
mod scores;
mod section;
mod simulation;
mod statistics;
mod summary;
mod table;
mod tally;
mod text;
mod versus;

pub use choice::Choice;
pub use diff::{Diff, Policy};
pub use escape::{is_known_to_latex, latex as escape_latex, visible};
pub use figure::PlotFormat;
pub use grids::{Grids, plots};
pub use html::html;
pub use latex::latex;
pub use matrix::Grouping;
pub use scores::VIRTUAL_BEST;
pub use section::Section;
pub use summary::summary;
pub use table::Table;
pub use text::{csv, markdown, terminal};
