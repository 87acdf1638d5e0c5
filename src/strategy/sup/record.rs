//! The proof and the trace. The trace shows every inference when it is drawn. The proof gets one
//! only when its conclusion is stored, because no other clause can become a premise.

use super::Sup;
use super::clause::{Clause, Inference, Storage};
use super::store::ClauseId;
use crate::limits::{Stop, check_ids};
use crate::logic::Literal;
use crate::proof::{Rule, StepId};
use crate::strategy::tracer::Application;

impl Sup {
    /// Puts `clause` into the store and its inference into the proof, unless they are there already.
    pub(super) fn store(&mut self, clause: &mut Clause) -> Result<ClauseId, Stop> {
        match clause.storage {
            Storage::Stored(id) => Ok(id),
            Storage::New(inference) => {
                let step = self.record_step(inference, &clause.literals)?;
                let id = self.clauses.push(clause, step)?;
                clause.storage = Storage::Stored(id);
                Ok(id)
            }
        }
    }

    fn record_step(
        &mut self,
        inference: Inference,
        conclusion: &[Literal],
    ) -> Result<StepId, Stop> {
        if !self.derivation.is_recording() {
            return Ok(StepId::default());
        }
        let rule = match inference {
            Inference::Input(index) => {
                return Ok(self.derivation.of_clause(&self.problem, index as usize));
            }
            Inference::SuperpositionLeft(_) => Rule::Resolution,
            Inference::Factoring(_) => Rule::Factoring,
            Inference::SubsumptionResolution(_) => Rule::SubsumptionResolution,
        };
        check_ids(self.derivation.ids_used())?;
        let premises = inference.premises().iter().map(|&premise| self.clauses[premise].step);
        Ok(self.derivation.record(rule, &premises.collect::<Vec<_>>(), conclusion))
    }

    /// Writes the inference that has just concluded `clause` to the trace, if there is one.
    pub(super) fn trace(&self, clause: &Clause) {
        let (Some(tracer), Storage::New(inference)) = (&self.tracer, clause.storage) else {
            return;
        };
        let conclusion = &clause.literals[..];
        let literals = |id| self.clauses.literals(id);
        let application = match inference {
            Inference::Input(_) => return,
            Inference::Factoring(premise) => {
                Application::Factoring { conclusion, premise: literals(premise) }
            }
            Inference::SuperpositionLeft(premises) => {
                Application::SuperpositionLeft { conclusion, premises: premises.map(literals) }
            }
            Inference::SubsumptionResolution(premises) => {
                Application::SubsumptionResolution { conclusion, premises: premises.map(literals) }
            }
        };
        tracer.see(application, &self.problem.terms);
    }
}
