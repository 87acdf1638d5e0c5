//! The evidence for an answer, in the same form for every strategy, and its TPTP text.

mod answer;
mod chains;
mod declarations;
mod derivation;
mod finite_model;
mod leaves;
mod limit;
mod lines;
mod model;
mod monomorphic;
mod saturation;
mod skolem;
mod trace_file;
mod tstp;
mod witnesses;

pub use answer::Answer;
pub use declarations::Declarations;
pub use derivation::{Derivation, Detail, EqualityAxiom, Rule, StepId};
pub use finite_model::{FiniteModel, Table, interpreted_symbols};
pub use limit::{LEAST_WRITING_TIME, LimitReached, LimitedWriter};
pub use model::{Model, ModelFormat};
pub use monomorphic::write_monomorphic;
pub use saturation::{Certification, Saturation};
pub use trace_file::TraceFile;
pub use tstp::write_answer_proof;

use crate::limits::Budget;
use crate::logic::Problem;
use crate::status::Status;
use std::io::{self, Write};

/// What backs an answer.
pub enum Evidence {
    /// A derivation, and its step that concludes ⊥.
    Refutation(Derivation, StepId),
    Model(Model),
    FiniteModel(FiniteModel),
    Saturation(Saturation),
}

/// The text that `check` reads: the SZS status line, and then the evidence.
pub fn write_with_status(
    explained: Option<&(Evidence, Problem)>,
    status: Status,
    name: &str,
    budget: &Budget,
) -> io::Result<Vec<u8>> {
    let (evidence, problem) =
        explained.ok_or_else(|| io::Error::other("the strategy gave no evidence"))?;
    let mut text = format!("% SZS status {status} for {name}\n").into_bytes();
    evidence.write(
        &mut LimitedWriter::within(&mut text, budget),
        problem,
        name,
        ModelFormat::default(),
    )?;
    Ok(text)
}

impl Evidence {
    /// The names of the input statements that a refutation uses.
    pub fn used(&self, problem: &Problem) -> Option<Vec<String>> {
        let Self::Refutation(derivation, empty) = self else { return None };
        let labels = derivation.used(problem, *empty).into_iter();
        Some(labels.map(|label| problem.cite(label).1.to_owned()).collect())
    }

    /// For each outer variable of the conjecture, the element of a model at which it is false.
    pub fn witnesses(&self, problem: &Problem) -> Vec<(String, String)> {
        match self {
            Self::FiniteModel(model) => {
                model.witnesses(problem, &model.element_names(&problem.terms))
            }
            Self::Model(_) => model::witnesses(problem),
            // A clause has no clausification, so only its witnesses tell how it was negated.
            Self::Saturation(Saturation { state: Certification::Done(_), .. })
                if problem.conjecture.is_some() =>
            {
                model::witnesses(problem)
            }
            Self::Refutation(..) | Self::Saturation(_) => Vec::new(),
        }
    }

    /// Writes the evidence between SZS output lines. `problem` must have all its terms. They are
    /// walked recursively, so this needs a deep stack.
    pub fn write(
        &self,
        out: &mut dyn Write,
        problem: &Problem,
        name: &str,
        format: ModelFormat,
    ) -> io::Result<()> {
        let is_interpretation = format == ModelFormat::Interpretation;
        let form = match self {
            Self::Refutation(..) => "CNFRefutation",
            Self::Model(_) => "Model",
            Self::FiniteModel(_) => "FiniteModel",
            Self::Saturation(_) => "Saturation",
        };
        writeln!(out, "% SZS output start {form} for {name}")?;
        match self {
            Self::Refutation(derivation, empty) => {
                tstp::write_refutation(out, problem, derivation, *empty)?
            }
            Self::Model(model) => model.write(out, &problem.terms)?,
            Self::FiniteModel(model) => model.write(out, &problem.terms, format)?,
            Self::Saturation(saturation) => {
                saturation.write_clauses(out, &problem.terms, format)?
            }
        }
        writeln!(out, "% SZS output end {form} for {name}")?;
        witnesses::write_line(out, &self.witnesses(problem))?;
        // This stands outside the SZS lines, so that other tools find only the model between them.
        if let Self::Model(Model { clausification: Some(derivation), .. }) = self {
            // The TPTP's model verifier takes every formula of the output for a part of the model.
            let prefix = if is_interpretation { "% " } else { "" };
            tstp::write_clausification(out, problem, derivation, prefix)?;
        }
        if let Self::Saturation(saturation) = self {
            saturation.write_certificate(out, problem)?;
        }
        Ok(())
    }
}
