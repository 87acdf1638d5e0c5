//! Tables, plots and differences, made from result rows alone.

mod column;
mod compare;
mod conditions;
mod credit;
mod diff;
mod escape;
mod html;
mod latex;
mod names;
mod plot;
mod premises;
mod redundancy;
mod section;
mod simulation;
mod study;
mod summary;
mod svg;
mod table;
mod text;

pub use diff::{Diff, Policy};
pub use escape::visible;
pub use html::html;
pub use latex::latex;
pub use plot::plots;
pub use section::Section;
pub use study::Study;
pub use summary::summary;
pub use table::Table;
pub use text::{csv, markdown, terminal};
