//! How a column of the result files is declared: as one field of a struct in [`columns!`].
//!
//! The field's name is the column's name, and its comment is the column's line in
//! `docs/results.md`. Writing, reading, resuming and `diff` all follow from the declaration.
//!
//! To add a column:
//!
//! 1. Add a field to the struct where it belongs: `Counts` or `Redundancy` in `strategy/counts.rs`
//!    for a counter, `Measures` in `strategy/record.rs` for a time or a size, or `Conditions` in
//!    `results` for a fact about the batch. Its type must be an `Option`, since older files lack
//!    the column. For example: `restarts: Option<u64> = Size,`.
//! 2. Set the field where the value is known. A strategy does so with `Progress::write`.
//! 3. Append the name to `LATER_HEADER` in `results/row.rs`, which fixes its place in the header.
//! 4. Add its line to `docs/results.md`. A test in `results/row.rs` prints the table that it
//!    expects.

use crate::status::Status;
use std::fmt::Display;

/// What a column holds. It decides how a cell is read, and whether `diff` compares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// Seconds, which vary from run to run.
    Time,
    /// An amount of memory, which varies from run to run.
    Memory,
    /// A whole number that fits 64 bits.
    Size,
    /// A KBO weight.
    Weight,
    /// A whole number of any size.
    Count,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub name: &'static str,
    pub kind: Kind,
    #[cfg(test)]
    pub meaning: &'static str,
}

/// A struct whose fields are columns.
pub trait Columns {
    const COLUMNS: &[Column];

    /// Each column, with its cell.
    fn cells(&self) -> impl Iterator<Item = (Column, String)>;
}

/// A type that a column's field can have. `None` is written as an empty cell.
pub trait Value {
    /// The text of the cell.
    fn cell(&self) -> String;
}

impl<T: Display> Value for Option<T> {
    fn cell(&self) -> String {
        self.as_ref().map(T::to_string).unwrap_or_default()
    }
}

impl Value for String {
    fn cell(&self) -> String {
        self.clone()
    }
}

impl Value for u32 {
    fn cell(&self) -> String {
        self.to_string()
    }
}

impl Value for Status {
    fn cell(&self) -> String {
        self.to_string()
    }
}

/// Declares a struct, and implements [`Columns`] for it. Each field has a doc comment and the form
/// `name: Type = Kind`. What follows the `=` is a variant of [`Kind`], not a default value.
macro_rules! columns {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {
            $($(#[doc = $meaning:literal])+ $field:ident: $type:ty = $kind:ident,)+
        }
    ) => {
        $(#[$attribute])*
        $visibility struct $name {
            $($(#[doc = $meaning])+ pub $field: $type,)+
        }

        impl $crate::columns::Columns for $name {
            const COLUMNS: &[$crate::columns::Column] = &[$($crate::columns::Column {
                name: stringify!($field),
                kind: $crate::columns::Kind::$kind,
                #[cfg(test)]
                meaning: concat!($($meaning),+),
            }),+];

            fn cells(&self) -> impl Iterator<Item = ($crate::columns::Column, String)> {
                let cells = [$($crate::columns::Value::cell(&self.$field)),+];
                Self::COLUMNS.iter().copied().zip(cells)
            }
        }
    };
}

pub(crate) use columns;
