//! Proofs, models and traces: writing them, and checking them.

pub mod check;
mod model;
mod proof;
mod trace;

pub use proof::{Derivations, Refutation};
pub use trace::{Trace, TraceFile};

use crate::ground::{Grounder, Ranking};
use crate::logic::TermId;
use std::io::{self, Write};

/// What backs an answer, in terms of the last grounding.
pub enum Evidence {
    Refutation(Refutation),
    /// The true atoms.
    Model(Vec<TermId>),
}

impl Evidence {
    /// Writes the evidence for the problem `name`, between SZS output lines.
    pub fn write(
        &self,
        out: &mut dyn Write,
        name: &str,
        grounder: &Grounder,
        ranking: &Ranking,
    ) -> io::Result<()> {
        let form = match self {
            Self::Refutation(_) => "CNFRefutation",
            Self::Model(_) => "Model",
        };
        writeln!(out, "% SZS output start {form} for {name}")?;
        match self {
            Self::Refutation(refutation) => refutation.write(out, grounder, ranking)?,
            Self::Model(atoms) => model::write(out, grounder.problem(), atoms)?,
        }
        writeln!(out, "% SZS output end {form} for {name}")
    }
}
