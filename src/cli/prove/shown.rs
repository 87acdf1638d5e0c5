//! What `prove` shows of its evidence, besides the status.

use crate::cli::output::warn;
use crate::explain;
use crate::logic::Problem;
use crate::proof::{Evidence, LEAST_WRITING_TIME, LimitReached, LimitedWriter, ModelFormat};
use crate::run::Found;
use std::io::{self, Write};
use std::time::Duration;

const NO_EXPLANATION: &str = "\
% No inference leads to a new clause, so there is a model. It may be infinite, and this search does
% not describe it. `--strategy finite-model` looks for one that can be shown.";

#[derive(Clone, Copy)]
pub struct Shown {
    pub proof: bool,
    pub model: bool,
    pub format: ModelFormat,
    pub tables: bool,
    /// Whether a finite model gets its tables unasked, if they are short.
    pub small_tables: bool,
    pub explanation: bool,
    /// The time limit of the run.
    pub time: Duration,
}

impl Shown {
    pub fn is_anything(self) -> bool {
        self.proof || self.model || self.tables || self.small_tables || self.explanation
    }

    /// Writes what `check` reads: the evidence, and the proofs of the answers that were `found`.
    pub fn write_evidence(
        self,
        out: &mut dyn Write,
        (evidence, problem): &(Evidence, Problem),
        name: &str,
        found: &[Found],
    ) -> io::Result<()> {
        let is_wanted = match evidence {
            Evidence::Refutation(..) => self.proof,
            Evidence::Model(_) | Evidence::FiniteModel(_) => self.model,
            Evidence::Saturation(_) => self.proof || self.model,
        };
        if !is_wanted {
            return Ok(());
        }
        self.limited(out, "evidence", |out| {
            evidence.write(out, problem, name, self.format)?;
            Found::write_proofs(out, found)
        })
    }

    /// Writes what is for a person, as comments.
    pub fn write_readable(
        self,
        out: &mut dyn Write,
        (evidence, problem): &(Evidence, Problem),
    ) -> io::Result<()> {
        self.limited(out, "explanation", |out| match evidence {
            Evidence::FiniteModel(model) => {
                let is_shown = self.tables
                    || self.explanation
                    || (self.small_tables && model.is_small(&problem.terms));
                if is_shown { model.write_tables(out, problem) } else { Ok(()) }
            }
            _ if !self.explanation => Ok(()),
            Evidence::Refutation(derivation, empty) => {
                explain::write_proof(out, problem, derivation, *empty)
            }
            Evidence::Model(model) => model.write_true_atoms(out, problem),
            Evidence::Saturation(_) => writeln!(out, "%\n{NO_EXPLANATION}"),
        })
    }

    fn limited(
        self,
        out: &mut dyn Write,
        what: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        match write(&mut LimitedWriter::new(&mut *out, self.time.max(LEAST_WRITING_TIME))) {
            Err(error) if error.get_ref().is_some_and(|cause| cause.is::<LimitReached>()) => {
                warn(format_args!("warning: the {what} is incomplete, because {error}"));
                writeln!(out, "\n% The {what} is incomplete, because {error}.")
            }
            result => result,
        }
    }
}
