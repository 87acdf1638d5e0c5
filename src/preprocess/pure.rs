//! Pure-predicate elimination: a predicate that occurs with one sign only can be made true, or
//! false, everywhere, which satisfies every clause that it is in.

use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::{Kind, SymbolId};

pub fn eliminate(problem: &mut Problem, budget: &Budget) -> Result<(), Stop> {
    // For each predicate: the clauses that it occurs in, and how often it occurs with each sign in
    // those that are still active.
    let mut clauses = vec![Vec::new(); problem.terms.signature.len()];
    let mut signs = vec![[0usize; 2]; problem.terms.signature.len()];
    for clause in problem.active() {
        budget.check()?;
        for literal in problem.clause(clause).literals {
            let predicate = problem.terms.symbol(literal.atom()).index();
            clauses[predicate].push(clause);
            signs[predicate][usize::from(literal.is_negative())] += 1;
        }
    }
    let mut agenda: Vec<SymbolId> = problem.terms.signature.iter().map(|(id, _)| id).collect();
    while let Some(predicate) = agenda.pop() {
        budget.check()?;
        let [positive, negative] = signs[predicate.index()];
        // A model lists the equations that are true, so `=` cannot be true everywhere.
        if (positive == 0) == (negative == 0)
            || problem.terms.signature[predicate].kind != Kind::Predicate
        {
            continue;
        }
        if negative == 0 {
            problem.true_predicates.push(predicate);
        }
        for &clause in &clauses[predicate.index()] {
            if problem.is_active(clause) {
                problem.retire(clause);
                for literal in problem.clause(clause).literals {
                    let other = problem.terms.symbol(literal.atom());
                    signs[other.index()][usize::from(literal.is_negative())] -= 1;
                    agenda.push(other);
                }
            }
        }
    }
    Ok(())
}
