//! The clauses at which the search is directed, and how far the rest of the problem is from them.
//!
//! Distance is counted in the steps of SInE: a clause is one step further than the nearest symbol
//! that triggers it, and a symbol is as far as the nearest clause that has it. The idea of weighing
//! by it is from Gleiss and Suda, "Layered Clause Selection for Saturation-based Theorem Proving".

use crate::logic::{Problem, SymbolId, Weight};

/// No distance is greater than this, not even that of a clause which nothing triggers.
const FAR: u32 = 6;

/// A symbol of the input triggers a clause if it is at most this many times as common as the
/// clause's rarest. A symbol that we have introduced triggers all its clauses.
const TOLERANCE: u32 = 2;

#[derive(Clone, Debug)]
pub struct Goals {
    is_goal: Vec<bool>,
    /// For each symbol. Unless more was asked for, it is 0 in the goal and 1 elsewhere.
    distances: Vec<u32>,
}

impl Goals {
    /// The clauses within `near` steps count as goals too. `wants_steps` asks for exact distances.
    pub fn of(problem: &Problem, near: u32, wants_steps: bool) -> Self {
        let mut is_goal = goal_clauses(problem);
        let near = near.min(FAR - 1);
        let needs_steps = near > 0 || wants_steps;
        let mut distances = vec![if needs_steps { FAR } else { 1 }; problem.terms.signature.len()];
        let mut triggered_by = if needs_steps { triggers(problem) } else { Vec::new() };
        let mut is_reached = is_goal.clone();
        let mut latest: Vec<usize> = problem.active().filter(|&it| is_goal[it]).collect();
        for distance in 0..FAR {
            for clause in std::mem::take(&mut latest) {
                is_goal[clause] |= distance <= near;
                for symbol in symbols_of(problem, clause) {
                    distances[symbol.index()] = distance.min(distances[symbol.index()]);
                    let triggered = triggered_by.get_mut(symbol.index()).map(std::mem::take);
                    let is_new = |&it: &usize| !std::mem::replace(&mut is_reached[it], true);
                    latest.extend(triggered.into_iter().flatten().filter(is_new));
                }
            }
        }
        Self { is_goal, distances }
    }

    /// Whether the search is directed at this clause of the problem.
    pub fn contains(&self, clause: usize) -> bool {
        self.is_goal[clause]
    }

    /// 0 for the symbols of the goal itself.
    pub fn distance(&self, symbol: SymbolId) -> u32 {
        self.distances[symbol.index()]
    }
}

/// Gives each symbol the weight 1, plus its distance up to a limit. Few terms are
/// then light, and those are about the goal.
pub fn weigh_by_distance(problem: &mut Problem) {
    const MOST_STEPS: Weight = 4;
    let goals = Goals::of(problem, 0, true);
    let weights = problem.terms.signature.iter().map(|(id, symbol)| {
        1 + goals.distance(id).min(if symbol.is_predicate() { 1 } else { MOST_STEPS })
    });
    let weights = Vec::from_iter(weights);
    problem.terms.reweigh(&weights);
}

/// For each clause, whether it is of the negated conjecture. If none is, or more than half of the
/// problem, that gives no direction, and the clauses without a positive literal are the goals instead.
fn goal_clauses(problem: &Problem) -> Vec<bool> {
    let is_goal = (0..problem.len()).map(|clause| problem.is_goal(clause)).collect::<Vec<_>>();
    let marked = problem.active().filter(|&clause| is_goal[clause]).count();
    if marked > 0 && 2 * marked <= problem.active().count() {
        return is_goal;
    }
    problem.clauses().map(|clause| clause.literals.iter().all(|l| l.is_negative())).collect()
}

/// For each symbol, the clauses that it triggers.
fn triggers(problem: &Problem) -> Vec<Vec<usize>> {
    let signature = &problem.terms.signature;
    let clauses: Vec<_> = problem.active().map(|it| (it, symbols_of(problem, it))).collect();
    let mut occurrences = vec![0_u32; signature.len()];
    clauses.iter().flat_map(|it| &it.1).for_each(|symbol| occurrences[symbol.index()] += 1);
    let mut triggered_by = vec![Vec::new(); signature.len()];
    for (clause, symbols) in clauses {
        let indices = symbols.iter().map(|symbol| symbol.index());
        let of_input = indices.clone().filter(|&it| it < problem.input_symbols);
        let most = TOLERANCE.saturating_mul(of_input.map(|it| occurrences[it]).min().unwrap_or(0));
        indices
            .filter(|&it| it >= problem.input_symbols || occurrences[it] <= most)
            .for_each(|it| triggered_by[it].push(clause));
    }
    triggered_by
}

/// The symbols of a clause, each once.
fn symbols_of(problem: &Problem, clause: usize) -> Vec<SymbolId> {
    let mut symbols = Vec::new();
    for literal in problem.clause(clause).literals {
        problem.terms.for_each_symbol(literal.atom(), &mut |symbol| symbols.push(symbol));
    }
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::problem;

    #[test]
    fn each_trigger_is_one_step_further_from_the_goal() {
        let problem = problem(&["~p", "p | ~q", "q | ~r", "r", "s"], &[]);
        let of = |near| {
            let goals = Goals::of(&problem, near, false);
            let distances = problem.terms.signature.iter().map(|(id, _)| goals.distance(id));
            (goals.is_goal.iter().filter(|it| **it).count(), distances.take(4).collect::<Vec<_>>())
        };
        assert_eq!(of(0), (1, vec![0, 1, 1, 1]));
        assert_eq!(of(2), (3, vec![0, 1, 2, FAR]));
    }
}
