//! Replays a sequence on the state of SCL, and holds it against a fresh grounding of N ∪ U.

use super::failure::Checked;
use super::failure::Claim::{self, Agreement, Invariant, Rule};
use super::grounding::Grounding;
use super::inference::{Draft, instance, merged};
use super::moves::{Closure, Inference, LiftedCase, Move, Sequence};
use crate::ground::Duplicates;
use crate::limits::{Budget, Stop};
use crate::logic::order::AtomOrdering;
use crate::logic::partial_order::TermOrder;
use crate::logic::precedence::Precedence;
use crate::logic::subsumption::Subsumer;
use crate::logic::{Count, Literal, Origin, Problem, TermId, Weight};
use crate::simulation::clause::Clause;
use crate::strategy::lifted::Verdict;
use crate::strategy::{Counts, SearchOptions, Selection};
use std::collections::BTreeMap;

/// The grounder takes a clause with each copy of a literal written out, so there must be few.
const MOST_COPIES: u64 = 1 << 20;

/// A first-order clause, in a form that does not depend on the order of its literals.
pub type Multiset = BTreeMap<Literal, Count>;

pub struct Checker<'a> {
    /// Its active clauses are N ∪ U, with the images of γ.
    pub problem: Problem,
    /// The same clauses, from the oldest on.
    pub clauses: Vec<Multiset>,
    /// The explicit literals of Γ.
    pub trail: Vec<Literal>,
    /// The size of the last grounding.
    pub ground_clauses: usize,
    /// The rule applications of SCL so far.
    replayed: Counts,
    options: &'a SearchOptions,
    precedence: Precedence,
    order: TermOrder,
    max_clauses: Option<usize>,
    budget: &'a Budget,
}

fn add(counter: &mut Option<Count>, count: &Count) {
    *counter.get_or_insert_default() += count;
}

impl<'a> Checker<'a> {
    pub fn new(
        problem: Problem,
        options: &'a SearchOptions,
        max_clauses: Option<usize>,
        budget: &'a Budget,
    ) -> Self {
        let multiset = |index| {
            let mut clause = Multiset::new();
            for &literal in problem.clause(index).literals {
                let copies = clause.entry(literal).or_default();
                if copies.is_zero() || options.rules().duplicates == Duplicates::Keep {
                    *copies += &Count::ONE;
                }
            }
            clause
        };
        let precedence = options.ground_options().precedence(&problem);
        Self {
            clauses: problem.active().map(multiset).collect(),
            problem,
            trail: Vec::new(),
            ground_clauses: 0,
            replayed: Counts::default(),
            options,
            order: TermOrder::new(options.ordering, precedence.clone()),
            precedence,
            max_clauses,
            budget,
        }
    }

    /// The place of the closure's clause among [`Self::clauses`].
    pub fn place(&self, closure: &Closure) -> Option<usize> {
        let clause = Multiset::from_iter(closure.literals.iter().cloned());
        self.clauses.iter().position(|other| *other == clause)
    }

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

    /// Under KBO, the instances below a false one are no heavier than it, so the grounding stops there.
    fn ground(&mut self, sequence: &Sequence, mut bound: Weight) -> Checked<Grounding> {
        // The instances are built first, so that the grounder's copy of the arena has their ids.
        for Inference { premise, producer, conclusion } in &sequence.inferences {
            for closure in [premise, conclusion].into_iter().chain(producer) {
                instance(&mut self.problem.terms, closure);
            }
        }
        if let Some(first) = sequence.inferences.first()
            && self.options.ordering == AtomOrdering::Kbo
        {
            let literals = instance(&mut self.problem.terms, &first.premise);
            let weights = literals.iter().map(|it| self.problem.terms.weight(it.0.atom()));
            bound = bound.min(weights.max().unwrap_or(1));
        }
        let order = (self.options, &self.precedence);
        let grounding = Grounding::new(&self.problem, order, bound, self.max_clauses, self.budget)?;
        self.ground_clauses = grounding.clauses.len();
        Ok(grounding)
    }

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
    fn check_inferences(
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

    /// Replays the leading applications of Restart and Decide that keep the trail ascending, and
    /// returns the other moves.
    fn decide<'m>(&mut self, mut moves: &'m [Move]) -> Checked<&'m [Move]> {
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
    fn require_model(&mut self, grounding: &Grounding, end: Option<TermId>) -> Checked {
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
    fn check_moves(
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
        // In case (S), a Restart separates the two kinds of decisions, since ¬A is false on the trail.
        let rest = self.decide(moves)?;
        self.require_model(grounding, Some(grounding.term(minimal_false.maximal_atom())))?;
        let Some(selected) = selected.filter(|_| !out_of_order.is_empty()) else { return Ok(rest) };
        let [Move::Restart(kept), rest @ ..] = rest else {
            return Err(Rule("Restart").broken("case (S) does not start with it"));
        };
        self.restart(*kept)?;
        self.require_model(grounding, Some(grounding.term(selected.atom())))?;
        let rest = rest.strip_prefix(&out_of_order[..]);
        for taken in out_of_order {
            if let Move::Decide(literal) = taken {
                self.push_decision(literal);
            }
        }
        rest.ok_or(Rule("Decide").broken("case (S) does not falsify the literals above ¬A"))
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

    fn add_clause(&mut self, closure: &Closure) -> Checked {
        let mut literals = Vec::new();
        for (literal, copies) in &closure.literals {
            let copies = copies.to_u64().filter(|&it| it <= MOST_COPIES).ok_or(Stop::Size)?;
            literals.extend(std::iter::repeat_n(*literal, copies as usize));
        }
        self.problem.add(&literals, Origin::Other);
        self.clauses.push(closure.literals.iter().cloned().collect());
        Ok(())
    }

    /// Whether the counts of the two engines are those of the replay.
    pub fn check_counts(&self, [scl, sup]: [Counts; 2]) -> Checked {
        let of_scl = |it: &Counts| {
            let Counts {
                decide,
                propagate,
                conflict,
                skip,
                factorize,
                resolve,
                backtrack,
                learned,
                simulated_steps,
                ..
            } = it.clone();
            [
                decide,
                propagate,
                conflict,
                skip,
                factorize,
                resolve,
                backtrack,
                learned,
                simulated_steps,
            ]
            .map(Option::unwrap_or_default)
        };
        let claim: Claim = Agreement;
        claim.require(of_scl(&scl) == of_scl(&self.replayed), "SCL-SUP has other counts")?;
        let is_simulated =
            (&scl.resolve, &scl.simulated_steps) == (&sup.superposition_left, &sup.inferences());
        claim.require(is_simulated, "SUP-MO has other counts")
    }
}
