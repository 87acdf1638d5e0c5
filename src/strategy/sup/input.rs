//! How the clauses of the problem enter the search.

use super::clause::Clause;
use super::store::State;
use super::{Exit, Gap, Selects, Settings, Sup};

/// If a clause has more literals than this, the units of the input simplify from the start. One by
/// one, each of them would copy the clause.
const LONG_CLAUSE: usize = 256;

impl Sup {
    /// Makes the input passive, the goals first. A goal that is a unit becomes active at once, so
    /// that a clause that contradicts it is noticed as soon as it is derived. With a set of support,
    /// the axioms come first instead, and become active without any inference between them.
    pub(super) fn add_input(&mut self) -> Result<(), Exit> {
        let Settings { goals, options, .. } = &self.settings;
        let has_support = options.support;
        self.gap = (options.selects == Selects::AnySign).then_some(Gap::Selection);
        let length = |&index: &usize| self.problem.clause(index).literals.len();
        let mut indices: Vec<usize> = self.problem.active().collect();
        let are_units_first = indices.iter().any(|index| length(index) > LONG_CLAUSE);
        indices.sort_by_key(|index| {
            let is_late = are_units_first && length(index) > 1;
            (is_late, goals.contains(*index) == has_support, options.random(*index))
        });
        for index in indices {
            let clause = self.input_clause(index);
            let is_unit = clause.literals.len() == 1;
            if has_support && !clause.is_goal {
                self.gap = Some(Gap::SetOfSupport);
                self.prepare_given(clause)?.map_or(Ok(()), |axiom| self.activate(axiom))?;
            } else if clause.is_goal && is_unit {
                self.process(clause)?;
            } else {
                let first_new = self.clauses.len();
                self.add_passive(clause)?;
                let stored = self
                    .clauses
                    .ids()
                    .skip(first_new)
                    .find(|&id| self.clauses[id].state == State::Passive);
                stored
                    .filter(|_| are_units_first && is_unit)
                    .map_or(Ok(()), |unit| self.add_simplifier(unit))?;
            }
            self.add_unprocessed()?;
            self.spend_work()?;
        }
        Ok(())
    }

    fn input_clause(&mut self, index: usize) -> Clause {
        let (input, mut literals) = (self.problem.clause(index), self.clauses.empty_buffer());
        literals.extend_from_slice(input.literals);
        let step = self.derivation.of_clause(&self.problem, index);
        let is_goal = self.settings.goals.contains(index);
        Clause { is_goal, ..self.new_input(literals, input.variables, step) }
    }
}
