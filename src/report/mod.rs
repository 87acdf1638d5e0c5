//! Tables, made from result rows alone.

mod summary;
mod table;

pub use summary::summary;
