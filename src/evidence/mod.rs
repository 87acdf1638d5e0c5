//! Proofs, models and traces: writing them, and checking them.

pub mod check;
mod model;
mod proof;
mod trace;

pub use proof::{Derivations, Refutation};
pub use trace::{FirstOrderTrace, Trace, TraceFile};

use crate::engine::scl::{ClosureId, Scl};
use crate::engine::sup::{ClauseId, Sup};
use crate::ground::{Grounder, Ranking};
use crate::input::Problem;
use crate::logic::TermId;
use std::io::{self, Write};

/// What backs an answer.
pub enum Evidence<'a> {
    GroundRefutation(&'a Refutation, &'a Grounder, &'a Ranking),
    /// These two with their ⊥.
    SclRefutation(&'a Scl, ClosureId),
    SupRefutation(&'a Sup, ClauseId),
    /// With the true atoms.
    Model(&'a Problem, &'a [TermId]),
    Saturation(&'a Sup, &'a [ClauseId]),
}

impl Evidence<'_> {
    /// Writes the evidence for the problem `name`, between SZS output lines.
    pub fn write(self, out: &mut dyn Write, name: &str) -> io::Result<()> {
        let form = match self {
            Self::Model(..) => "Model",
            Self::Saturation(..) => "Saturation",
            _ => "CNFRefutation",
        };
        writeln!(out, "% SZS output start {form} for {name}")?;
        match self {
            Self::GroundRefutation(refutation, grounder, ranking) => {
                refutation.write(out, grounder, ranking)?
            }
            Self::SclRefutation(scl, empty) => proof::scl::write(out, scl, empty)?,
            Self::SupRefutation(sup, empty) => proof::sup::write(out, sup, empty)?,
            Self::Model(problem, atoms) => model::write(out, problem, atoms)?,
            Self::Saturation(sup, clauses) => {
                for (number, &clause) in (1..).zip(clauses) {
                    let shown = sup.problem.terms.show_clause(sup.clauses.literals(clause));
                    writeln!(out, "cnf(c{number}, plain, {shown}).")?;
                }
            }
        }
        writeln!(out, "% SZS output end {form} for {name}")
    }
}
