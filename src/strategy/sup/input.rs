//! How the clauses of the problem enter the search, and which of them are its goals.

use super::clause::{Clause, Inference};
use super::weight::ClauseWeights;
use super::{Exit, Sup, SupOptions};
use crate::logic::Problem;

impl Sup {
    /// Makes the input passive, the goals first. A goal that is a unit becomes active at once, so
    /// that a clause that contradicts it is noticed as soon as it is derived.
    pub(super) fn add_input(&mut self) -> Result<(), Exit> {
        let is_goal = goals(&self.problem);
        let mut indices: Vec<usize> = self.problem.active().collect();
        indices.sort_by_key(|&index| !is_goal[index]);
        for index in indices {
            let clause = self.input_clause(index, is_goal[index]);
            if !clause.is_goal || clause.literals.len() > 1 {
                self.add_passive(clause)?;
            } else if let Some(unit) = self.normalize(clause) {
                self.process(unit)?;
            }
            self.spend_work()?;
        }
        Ok(())
    }

    fn input_clause(&mut self, index: usize, is_goal: bool) -> Clause {
        let input = self.problem.clause(index);
        let mut literals = self.clauses.empty_buffer();
        literals.extend_from_slice(input.literals);
        let clause = self.new_clause(Inference::Input(index as u32), literals, input.variables);
        Clause { age: 0, is_goal, ..clause }
    }
}

/// The weights for clause selection, which depend on the symbols of the goals.
pub fn clause_weights(problem: &Problem, options: &SupOptions) -> ClauseWeights {
    let is_goal = goals(problem);
    let literals_of = |index| problem.clause(index).literals.iter().copied();
    let goal_literals = problem.active().filter(|&index| is_goal[index]).flat_map(literals_of);
    let mut weights = ClauseWeights::new(&problem.terms, goal_literals, options.clause_weights.0);
    if !options.full_weights {
        weights.weigh_as_constants(&problem.terms, problem.active().flat_map(literals_of));
    }
    weights
}

/// For each clause, whether the search is directed at it. These are the clauses of the negated
/// conjecture. If there are none, or if they are more than half of the problem, they give no
/// direction, and the clauses without a positive literal are the goals instead.
fn goals(problem: &Problem) -> Vec<bool> {
    let is_goal = (0..problem.len()).map(|clause| problem.is_goal(clause)).collect::<Vec<_>>();
    let marked = problem.active().filter(|&clause| is_goal[clause]).count();
    if marked > 0 && 2 * marked <= problem.active().count() {
        return is_goal;
    }
    problem.clauses().map(|clause| clause.literals.iter().all(|l| l.is_negative())).collect()
}
