//! Verifies a printed refutation or model against the problem as it is written.
//!
//! It shares the reader and the term arena with the prover, and nothing else: the steps of
//! clausification, the theory of equality and the search for instances are all done again here.

mod answers;
mod booleans;
mod clausification;
mod declarations;
mod finite_model;
mod foreign;
mod formula;
mod instances;
mod model;
mod proof;
mod rejection;
pub mod saturation;
mod scanner;
mod sections;
mod source;
mod substitution;
mod terms;
#[cfg(test)]
mod tests;
mod typed_terms;
mod variables;
mod witnesses;

pub use booleans::has_boolean_terms;
pub use foreign::{check_any, has_refutation};
pub use rejection::Rejection;

use crate::limits::Budget;
use crate::logic::Problem;
use crate::status::Status;
use scanner::Scanner;
use sections::{Evidence, Form};
use std::fmt::{self, Display};
use witnesses::Witnesses;

/// Evidence that holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Checked {
    Proof {
        status: Status,
        steps: usize,
    },
    /// A proof, and some answers to its question.
    Answers {
        status: Status,
        answers: usize,
    },
    Model {
        status: Status,
        true_atoms: usize,
    },
    FiniteModel {
        status: Status,
        elements: usize,
    },
    Saturation {
        status: Status,
        clauses: usize,
    },
}

impl Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (status, evidence, count, unit) = match *self {
            Self::Proof { status, steps } => (status, "refutation", steps, "step"),
            Self::Answers { status, answers } => (status, "refutation", answers, "answer"),
            Self::Model { status, true_atoms } => (status, "model", true_atoms, "true atom"),
            Self::FiniteModel { status, elements } => (status, "finite model", elements, "element"),
            Self::Saturation { status, clauses } => (status, "saturated set", clauses, "clause"),
        };
        let plural = if count == 1 { "" } else { "s" };
        write!(f, "valid: {status}, by a {evidence} with {count} {unit}{plural}")
    }
}

/// Verifies `output`, the decoded text that `prove` printed for `problem`.
///
/// `problem` comes straight from [`crate::input::read`]: it is not completed. Terms and formulas
/// are walked recursively, so call this under `supervise` or `with_deep_stack`.
pub fn check(problem: Problem, output: &[u8], budget: &Budget) -> Result<Checked, Rejection> {
    let Evidence { status, name, form, body, clausification, certificate } =
        sections::find(output, &problem)?;
    let text = String::from_utf8_lossy(body.text);
    let scanner = Scanner::new(&text, body.first_line);
    let answers = answers::verify(&problem, &name, output, budget)?;
    let witnesses = Witnesses::read(output, &problem)?;
    if form == Form::Refutation {
        if let Some(witnesses) = witnesses {
            return Err(witnesses.rejection("only a model has witnesses"));
        }
        let may_negate = status != Status::ContradictoryAxioms;
        let steps = proof::verify(problem, scanner, may_negate, budget)?.steps;
        return Ok(if answers > 0 {
            Checked::Answers { status, answers }
        } else {
            Checked::Proof { status, steps }
        });
    }
    if form == Form::FiniteModel {
        let elements = finite_model::verify(problem, scanner, witnesses, budget)?;
        return Ok(Checked::FiniteModel { status, elements });
    }
    // The steps may be comments.
    let keyword = if problem.terms.is_typed() { "tff" } else { "fof" };
    let steps = String::from_utf8_lossy(clausification.text)
        .replace(&format!("\n% {keyword}("), &format!("\n{keyword}("));
    let steps = Scanner::new(&steps, clausification.first_line);
    if form == Form::Saturation {
        let lines = String::from_utf8_lossy(certificate.text).replace("\n% ", "\n");
        let certificate = Scanner::new(&lines, certificate.first_line);
        let texts = saturation::Texts { set: scanner, certificate, clausification: steps };
        return Ok(Checked::Saturation {
            status,
            clauses: saturation::verify(problem, texts, witnesses, budget)?,
        });
    }
    Ok(Checked::Model {
        status,
        true_atoms: model::verify(problem, scanner, steps, witnesses, budget)?,
    })
}
