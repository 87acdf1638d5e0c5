//! The clause as a value that passes through the steps of the loop.

use super::Sup;
use super::rules::Inference;
use super::splitting::Assertions;
use super::store::ClauseId;
use crate::logic::Literal;
use crate::logic::unify::Shifted;
use crate::proof::{Rule, StepId};

/// The kind of inference that made a clause. It decides how the clause is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Input,
    /// The conclusion of a generating rule, perhaps simplified at once.
    Generated,
    /// What is left of an older clause.
    Simplified,
}

/// How to get a clause back as it was before the current round of simplification.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Inference(Inference),
    Stored(ClauseId),
    /// There is no need to, since no simplifier has assertions yet.
    Unneeded,
}

/// A clause that is being worked on. The step that is the last to need it hands it to
/// [`Sup::recycle`], so that the next one needs no allocation.
#[derive(Debug)]
pub struct Clause {
    pub literals: Vec<Literal>,
    /// The numbers of its variables are below this.
    pub variables: usize,
    /// Whether its variables are known to be numbered from 0, by first occurrence.
    pub is_renamed: bool,
    /// The components of split clauses that it depends on.
    pub assertions: Assertions,
    pub origin: Origin,
    /// How many clauses had become passive when it was derived. The older clause has the smaller age.
    pub age: u32,
    /// The most generating inferences on a path from the input to it.
    pub generation: u16,
    /// Whether it is a goal of the input, or descends from one.
    pub is_goal: bool,
    /// The step from which the inferences in the [log](super::record::Log) lead to it.
    pub step: StepId,
    pub source: Source,
    pub source_assertions: Assertions,
}

impl Sup {
    /// A clause that `step` concludes, and that comes from outside the search.
    pub(super) fn new_input(
        &self,
        literals: Vec<Literal>,
        variables: usize,
        step: StepId,
    ) -> Clause {
        Clause {
            literals,
            variables,
            is_renamed: true,
            assertions: Assertions::NONE,
            origin: Origin::Input,
            age: 0,
            generation: 0,
            is_goal: false,
            step,
            source: Source::Unneeded,
            source_assertions: Assertions::NONE,
        }
    }

    /// The clause that the generating `rule` concludes from `premises` at this point of the search.
    #[inline]
    pub(super) fn new_conclusion(
        &mut self,
        rule: Rule,
        premises: &[ClauseId],
        literals: Vec<Literal>,
        variables: usize,
    ) -> Clause {
        let mut clause = self.new_input(literals, variables, self.clauses[premises[0]].step);
        for &premise in premises {
            clause.assertions =
                self.sets.union(clause.assertions, self.clauses[premise].assertions);
            clause.is_goal |= self.clauses[premise].is_goal;
            let generation = self.clauses[premise].generation.saturating_add(1);
            clause.generation = clause.generation.max(generation);
        }
        (clause.origin, clause.age) = (Origin::Generated, self.passive.next_age());
        (clause.source_assertions, clause.is_renamed) = (clause.assertions, false);
        self.log_step(rule, &premises[1..], &clause);
        clause
    }

    /// Replaces `clause` by the `literals` that `rule` simplifies it to, with the premises `sides`.
    pub(super) fn simplify_to(
        &mut self,
        clause: &mut Clause,
        literals: Vec<Literal>,
        rule: Rule,
        sides: &[ClauseId],
    ) {
        for &side in sides {
            clause.assertions = self.sets.union(clause.assertions, self.clauses[side].assertions);
            clause.is_goal |= self.clauses[side].is_goal && rule != Rule::Rewriting;
        }
        self.trace_simplification(rule, &clause.literals, sides, &literals);
        self.work += 4 + literals.len() as u64;
        let before = self.replace_literals(clause, literals);
        self.clauses.recycle(before);
        self.log_step(rule, sides, clause);
    }

    /// Gives `clause` the literals that it was simplified to, and returns its earlier ones.
    pub(super) fn replace_literals(
        &self,
        clause: &mut Clause,
        literals: Vec<Literal>,
    ) -> Vec<Literal> {
        let age = self.passive.next_age();
        if std::mem::replace(&mut clause.age, age) != age || clause.origin == Origin::Input {
            clause.origin = Origin::Simplified;
        }
        clause.is_renamed = false;
        std::mem::replace(&mut clause.literals, literals)
    }

    /// The literals of `clause`, but for the one at `position`.
    pub(super) fn literals_without(&mut self, clause: &Clause, position: usize) -> Vec<Literal> {
        let mut literals = self.clauses.empty_buffer();
        literals.extend_from_slice(&clause.literals);
        literals.remove(position);
        literals
    }

    /// Numbers the variables by first occurrence, so that variants tend to be equal.
    pub(super) fn rename_variables(&mut self, clause: &mut Clause) {
        if std::mem::replace(&mut clause.is_renamed, true) || clause.variables == 0 {
            return;
        }
        self.unifier.clear();
        let offset = self.unifier.add_variables(clause.variables);
        for literal in &mut clause.literals {
            let atom =
                self.unifier.build(&mut self.problem.terms, Shifted::new(literal.atom(), offset));
            *literal = Literal::new(atom, literal.is_negative());
        }
        clause.variables = self.unifier.variables();
        self.work += 10 * clause.literals.len() as u64;
    }

    /// Ends the work on `clause`. What the log holds about it is forgotten.
    #[inline]
    pub(super) fn recycle(&mut self, clause: Clause) {
        self.log.clear();
        self.clauses.recycle(clause.literals);
    }
}
