//! Checks one sequence of both engines against a fresh grounding of N ∪ U.

use super::checker::Checker;
use super::failure::Checked;
use super::failure::Claim::{Agreement, Invariant, Rule};
use super::moves::{Closure, LiftedCase, Move, Sequence};
use crate::logic::{Count, Weight};
use crate::simulation::lockstep::add;
use crate::strategy::lifted::Verdict;

impl Checker<'_> {
    /// Checks a sequence at `bound`, and takes the state to its end.
    pub fn check(&mut self, sequence: &Sequence, bound: Weight) -> Checked<LiftedCase> {
        let refutes = |verdict: Option<Verdict>| verdict.map(|it| it != Verdict::Satisfied);
        let verdicts = sequence.verdicts.map(refutes);
        Agreement.require(verdicts[0] == verdicts[1], "the two runs do not end alike")?;
        let grounding = self.ground(sequence, bound)?;
        let Some(minimal_false) = grounding.minimal_false.clone() else {
            let is_satisfied = verdicts[0] == Some(false) && sequence.inferences.is_empty();
            Invariant(2).require(is_satisfied, "there is a step, but no false instance")?;
            let rest = self.decide(&sequence.moves)?;
            Rule("Decide").require(rest.is_empty(), "another rule follows the last decision")?;
            self.require_model(&grounding, None)?;
            return Ok(LiftedCase::Complete);
        };
        Invariant(2).require(verdicts[0] != Some(false), "a false instance is overlooked")?;
        if minimal_false.is_empty() {
            let is_conflict = sequence.moves == [Move::Conflict(Closure::default())];
            Invariant(2)
                .require(is_conflict && verdicts[0] == Some(true), "⊥ in N is overlooked")?;
            add(&mut self.replayed.conflict, &Count::ONE);
            return Ok(LiftedCase::Refute);
        }
        let conclusion = self.check_inferences(&sequence.inferences, &grounding, &minimal_false)?;
        let is_refuted = conclusion.literals.is_empty();
        Agreement.require(is_refuted == verdicts[0].is_some(), "the run ends exactly at ⊥")?;
        let case = self.check_moves(sequence, &grounding, &minimal_false)?;
        if !is_refuted {
            self.add_clause(&conclusion)?;
        }
        Ok(case)
    }
}
