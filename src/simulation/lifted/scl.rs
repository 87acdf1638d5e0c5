//! Replays the moves of lifted SCL-SUP on the trail, and checks the side conditions of each rule.

use super::checker::Checker;
use super::failure::Checked;
use super::failure::Claim::{Invariant, Rule};
use super::grounding::Grounding;
use super::inference::{Draft, instance, merged};
use super::moves::{Closure, LiftedCase, Move, Sequence};
use crate::logic::{Count, Literal, TermId};
use crate::simulation::clause::Clause;
use crate::simulation::lockstep::add;

impl Checker<'_> {
    /// Replays the leading applications of Restart and Decide that keep the trail ascending, and
    /// returns the other moves.
    pub(super) fn decide<'m>(&mut self, mut moves: &'m [Move]) -> Checked<&'m [Move]> {
        while let [Move::Restart(kept), rest @ ..] = moves {
            self.restart(*kept)?;
            moves = rest;
        }
        while let [Move::Decide(literal), rest @ ..] = moves {
            let is_ascending = self
                .trail
                .last()
                .copied()
                .is_none_or(|top| self.is_below(top.atom(), literal.atom()));
            Rule("Decide").require(is_ascending, "the atom is not above those of the trail")?;
            self.push_decision(*literal);
            moves = rest;
        }
        Ok(moves)
    }

    fn is_below(&mut self, s: TermId, t: TermId) -> bool {
        self.order.is_greater(&self.problem.terms, t, s)
    }

    fn push_decision(&mut self, literal: Literal) {
        self.trail.push(literal);
        add(&mut self.replayed.decide, &Count::ONE);
    }

    fn restart(&mut self, kept: usize) -> Checked {
        Rule("Restart").require(kept < self.trail.len(), "it takes nothing back")?;
        self.trail.truncate(kept);
        Ok(())
    }

    /// Invariant 1: the trail has just the true atoms below `end`, or all of them.
    pub(super) fn require_model(&mut self, grounding: &Grounding, end: Option<TermId>) -> Checked {
        let mut expected = Vec::from_iter(grounding.producers.keys().map(|&it| grounding.term(it)));
        expected.truncate(expected.iter().position(|&it| Some(it) == end).unwrap_or(usize::MAX));
        let true_atoms = self.trail.iter().filter(|it| !it.is_negative()).map(|it| it.atom());
        Invariant(1).require(true_atoms.eq(expected), "the trail is not the model")?;
        let is_short = self
            .trail
            .last()
            .copied()
            .zip(end)
            .is_none_or(|(top, end)| self.is_below(top.atom(), end));
        Invariant(1).require(is_short, "the trail reaches the atom of the conflict")
    }

    /// The rules of SCL, with invariants 1, 2 and 5.
    pub(super) fn check_moves(
        &mut self,
        sequence: &Sequence,
        grounding: &Grounding,
        minimal_false: &Clause,
    ) -> Checked<LiftedCase> {
        let (first, conclusion) = match &sequence.inferences[..] {
            [first, .., last] => (first, &last.conclusion),
            [only] => (only, &only.conclusion),
            [] => return Err(Invariant(5).broken("SUP-MO makes no inference")),
        };
        let steps = Count::from(sequence.inferences.len() as u64);
        add(&mut self.replayed.simulated_steps, &steps);
        let mut moves = self.decide_for_conflict(&sequence.moves, grounding, minimal_false)?;
        let Some(producer) = &first.producer else {
            let expected = if first.premise.bindings.is_empty() {
                Move::Gamma(conclusion.clone(), steps)
            } else {
                add(&mut self.replayed.learned, &Count::ONE);
                Move::Learn(conclusion.clone())
            };
            Invariant(5).require(moves == [expected], "SCL does not take the factor of SUP-MO")?;
            return Ok(LiftedCase::Factor);
        };

        let propagated = instance(&mut self.problem.terms, producer)[0].0;
        let [Move::Propagate(reason), Move::Conflict(conflict), rest @ ..] = moves else {
            return Err(
                Rule("Propagate").broken("Propagate and Conflict do not follow the decisions")
            );
        };
        Invariant(5).require(reason == producer, "the reason is not the producer of SUP-MO")?;
        self.trail.push(propagated);
        let duplicates = self.options.rules().duplicates;
        let as_used = merged(&mut self.problem.terms, &mut self.order, duplicates, conflict);
        let is_minimal = self.place(conflict).is_some() && as_used == first.premise;
        Invariant(2).require(is_minimal, "the conflict is not the minimal false closure")?;
        add(&mut self.replayed.propagate, &Count::ONE);
        add(&mut self.replayed.conflict, &Count::ONE);

        moves = self.factorize(rest, conflict, &as_used)?;
        let [Move::Resolve(resolvent, times), rest @ ..] = moves else {
            return Err(Rule("Resolve").broken("it does not follow the conflict"));
        };
        let mut draft = Draft::new(&mut self.problem.terms, &mut self.order, duplicates, &as_used);
        let applies = draft.resolve(propagated.comp(), times, reason).is_some();
        Rule("Resolve")
            .require(applies && draft.written() == *resolvent, "that is not the resolvent")?;
        Invariant(5).require(*times == steps, "Resolve does not stand for the steps of SUP-MO")?;
        add(&mut self.replayed.resolve, times);
        let result = merged(&mut self.problem.terms, &mut self.order, duplicates, resolvent);
        Invariant(5).require(result == *conclusion, "the two runs derive different clauses")?;
        moves = self.factorize(rest, resolvent, conclusion)?;
        let is_case_s = grounding.literal(propagated.comp()) != minimal_false.maximal();
        self.end_conflict(moves, conclusion, propagated, is_case_s)
    }

    /// Step 1, and the decisions of case (S). Returns the moves after them.
    fn decide_for_conflict<'m>(
        &mut self,
        moves: &'m [Move],
        grounding: &Grounding,
        minimal_false: &Clause,
    ) -> Checked<&'m [Move]> {
        let selected = minimal_false.selected(self.options.rules().selection);
        let above = minimal_false
            .literals()
            .take_while(|&it| selected.is_some_and(|selected| it > selected));
        let mut out_of_order =
            Vec::from_iter(above.map(|it| {
                Move::Decide(Literal::new(grounding.term(it.atom()), !it.is_negative()))
            }));
        out_of_order.reverse();
        let end = Some(grounding.term(minimal_false.maximal_atom()));
        let Some(selected) = selected.filter(|_| !out_of_order.is_empty()) else {
            let rest = self.decide(moves)?;
            return self.require_model(grounding, end).map(|()| rest);
        };
        let propagate = moves.iter().position(|taken| matches!(taken, Move::Propagate(_)));
        let (before, rest) = moves.split_at(propagate.unwrap_or(moves.len()));
        let Some([in_order @ .., Move::Restart(kept)]) = before.strip_suffix(&out_of_order[..])
        else {
            return Err(Rule("Decide")
                .broken("case (S) does not restart, and falsify the literals above ¬A"));
        };
        let others = self.decide(in_order)?;
        Rule("Decide").require(others.is_empty(), "another rule comes before case (S)")?;
        self.require_model(grounding, end)?;
        self.restart(*kept)?;
        self.require_model(grounding, Some(grounding.term(selected.atom())))?;
        for taken in out_of_order {
            if let Move::Decide(literal) = taken {
                self.push_decision(literal);
            }
        }
        Ok(rest)
    }

    /// Expects the Factorize that leads from `before` to `after`, if they differ.
    fn factorize<'m>(
        &mut self,
        moves: &'m [Move],
        before: &Closure,
        after: &Closure,
    ) -> Checked<&'m [Move]> {
        let times = Count::from(before.literals.len().abs_diff(after.literals.len()) as u64);
        if times.is_zero() {
            return Ok(moves);
        }
        add(&mut self.replayed.factorize, &times);
        let rest = moves.strip_prefix(&[Move::Factorize(after.clone(), times)]);
        rest.ok_or(Rule("Factorize").broken("the conflict is not merged"))
    }

    /// Step 5, or the end of case (S).
    fn end_conflict(
        &mut self,
        mut moves: &[Move],
        learned: &Closure,
        propagated: Literal,
        is_case_s: bool,
    ) -> Checked<LiftedCase> {
        let literals =
            Vec::from_iter(instance(&mut self.problem.terms, learned).into_iter().map(|it| it.0));
        while let [Move::Skip(literal), rest @ ..] = moves {
            Rule("Skip")
                .require(self.trail.pop() == Some(*literal), "the literal is not on top")?;
            let is_needed = literals.contains(&literal.comp());
            Rule("Skip").require(!is_needed, "the conflict has the literal's complement")?;
            add(&mut self.replayed.skip, &Count::ONE);
            moves = rest;
        }
        let Some(&maximal) = literals.first() else {
            let is_done = moves.is_empty() && self.trail.is_empty();
            return Rule("Skip")
                .require(is_done, "the trail outlasts ⊥")
                .map(|()| LiftedCase::Refute);
        };
        add(&mut self.replayed.learned, &Count::ONE);
        let (claim, last_move, case) = if literals.contains(&propagated.comp()) {
            let claim = Rule("Learn");
            claim.require(self.trail.pop() == Some(propagated), "the propagation is not on top")?;
            (claim, Move::Learn(learned.clone()), LiftedCase::Learn)
        } else {
            // The decision on top is implicit if it is negative and the input has variables.
            let is_on_top = self.trail.pop_if(|top| *top == maximal.comp()).is_some();
            let is_implicit = !maximal.is_negative()
                && !is_case_s
                && self
                    .trail
                    .last()
                    .copied()
                    .is_none_or(|top| self.is_below(top.atom(), maximal.atom()));
            let claim = Rule("Backtrack");
            claim
                .require(is_on_top || is_implicit, "the top of the trail is not in the conflict")?;
            add(&mut self.replayed.backtrack, &Count::ONE);
            (claim, Move::Backtrack(learned.clone()), LiftedCase::Backtrack)
        };
        match moves.strip_prefix(&[last_move]) {
            Some([]) => {}
            Some(&[Move::Restart(kept)]) if is_case_s => self.restart(kept)?,
            _ => return Err(claim.broken("it does not learn the conflict")),
        }
        Ok(if is_case_s { LiftedCase::Selected } else { case })
    }
}
