//! Holds the inferences of lifted SUP-MO against the grounding.

use super::checker::Checker;
use super::failure::Checked;
use super::failure::Claim::Invariant;
use super::grounding::Grounding;
use super::inference::{Draft, instance};
use super::moves::{Closure, Inference};
use crate::ground::Duplicates;
use crate::logic::subsumption::Subsumer;
use crate::logic::{Count, Literal};
use crate::simulation::clause::Clause;
use crate::strategy::Selection;

impl Checker<'_> {
    fn ranked(&mut self, closure: &Closure, grounding: &Grounding) -> Option<Clause> {
        grounding.clause(&instance(&mut self.problem.terms, closure))
    }

    /// Whether a clause of N has the closure's clause as an instance, as it does after merging.
    fn is_from_clause_set(&self, closure: &Closure) -> bool {
        if self.place(closure).is_some() || self.options.rules().duplicates == Duplicates::Keep {
            return self.place(closure).is_some();
        }
        let literals = Vec::from_iter(closure.literals.iter().map(|it| it.0));
        self.problem.active().map(|index| self.problem.clause(index)).any(|clause| {
            // The test refuses a longer clause, so the merged one is padded with copies.
            let padded = Vec::from_iter(
                literals.iter().copied().cycle().take(literals.len().max(clause.literals.len())),
            );
            let (terms, mut attempts) = (&self.problem.terms, usize::MAX);
            Subsumer::default().subsumes_as_set(
                terms,
                clause.literals,
                clause.variables,
                &padded,
                &mut attempts,
            )
        })
    }

    /// Invariants 2 to 4 for SUP-MO. Returns the last conclusion.
    pub(super) fn check_inferences(
        &mut self,
        inferences: &[Inference],
        grounding: &Grounding,
        minimal_false: &Clause,
    ) -> Checked<Closure> {
        let first = inferences.first().ok_or(Invariant(5).broken("SUP-MO makes no inference"))?;
        let is_in_n = self.is_from_clause_set(&first.premise);
        Invariant(2).require(is_in_n, "the false clause of SUP-MO is not in N")?;
        let (mut premise, mut ground_premise) = (&first.premise, minimal_false.clone());
        let is_minimal = self.ranked(premise, grounding).as_ref() == Some(minimal_false);
        Invariant(2).require(is_minimal, "SUP-MO does not take the minimal false instance")?;
        for inference in inferences {
            self.budget.check()?;
            Invariant(5).require(inference.premise == *premise, "a chain is broken")?;
            ground_premise = self.check_inference(inference, grounding, &ground_premise)?;
            premise = &inference.conclusion;
            let is_below = ground_premise < *minimal_false;
            Invariant(4)
                .require(is_below, "a conclusion is not below the minimal false instance")?;
            Invariant(4)
                .require(grounding.is_false(&ground_premise), "N_C satisfies a conclusion")?;
        }
        let mut smaller = grounding.clauses.iter().take_while(|&clause| clause < minimal_false);
        let is_model = smaller.all(|clause| !grounding.is_false(clause));
        Invariant(4).require(is_model, "N_C falsifies a smaller instance")?;
        Ok(premise.clone())
    }

    /// Invariant 3. Returns what ground SUP-MO infers from `premise`.
    fn check_inference(
        &mut self,
        inference: &Inference,
        grounding: &Grounding,
        premise: &Clause,
    ) -> Checked<Clause> {
        let (claim, rules) = (Invariant(3), self.options.rules());
        let eligible = premise.selected(rules.selection).or(premise.maximal());
        let eligible = eligible.ok_or(claim.broken("there is an inference from ⊥"))?;
        let producer = grounding.producers.get(&eligible.atom()).filter(|_| eligible.is_negative());
        let used = inference.producer.as_ref().and_then(|it| self.ranked(it, grounding));
        claim.require(used.as_ref() == producer, "the other premise is not the producer")?;
        let is_in_n = inference.producer.iter().all(|it| self.is_from_clause_set(it));
        claim.require(is_in_n, "the producer is not in N")?;
        let mut expected = premise.without_one(eligible);
        if let Some(producer) = producer {
            expected =
                expected.with_rest_of(producer, eligible.comp(), &Count::ONE, rules.duplicates);
        }
        let is_ground_step =
            self.ranked(&inference.conclusion, grounding).as_ref() == Some(&expected);
        claim.require(is_ground_step, "the conclusion's instance is not that of ground SUP-MO")?;

        let literal = Literal::new(grounding.term(eligible.atom()), eligible.is_negative());
        let mut draft = Draft::new(
            &mut self.problem.terms,
            &mut self.order,
            rules.duplicates,
            &inference.premise,
        );
        let applies = match &inference.producer {
            Some(producer) => draft.resolve(literal, &Count::ONE, producer),
            None => draft.factor(literal, &Count::ONE),
        };
        claim.require(applies.is_some(), "the rule does not apply to the first-order premises")?;
        let is_ordered = draft.meets_side_conditions || rules.selection != Selection::None;
        claim.require(is_ordered, "a side condition fails under the unifier")?;
        draft.merge();
        let is_most_general = draft.written() == inference.conclusion && draft.is_unified;
        claim.require(is_most_general, "the conclusion is not the most general one")?;
        Ok(expected)
    }
}
