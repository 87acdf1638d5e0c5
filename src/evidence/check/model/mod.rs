//! Verifies a Herbrand model with finitely many true atoms, over a universe that may be infinite.

mod equality;
mod index;
mod interpretation;
mod plan;
mod read;
mod search;

use super::scanner::Scanner;
use super::{Rejection, invalid};
use crate::input::{Origin, Problem};
use crate::limits::Budget;
use search::Search;

/// The number of true atoms, if every clause holds and the conjecture does not.
pub fn verify(
    mut problem: Problem,
    scanner: Scanner<'_>,
    budget: &Budget,
) -> Result<usize, Rejection> {
    let (mut terms, model) = read::read(std::mem::take(&mut problem.terms), scanner, budget)?;
    let mut search = Search::new(&model, budget);
    equality::verify(&mut terms, &model, &mut search)?;
    for clause in problem.clauses() {
        if let Some(instance) =
            search.false_instance(&mut terms, clause.literals, clause.variables)?
        {
            let name = match clause.origin {
                Origin::Input(label) => problem.cite(label).1,
                _ => "a clause",
            };
            let instance = terms.show_clause(&instance);
            return Err(invalid(None, format!("this instance of {name} is false: {instance}")));
        }
    }
    if let Some(conjecture) = &problem.conjecture {
        let (literals, variables) = (&conjecture.literals, conjecture.variables);
        if conjecture.is_trivial
            || search.false_instance(&mut terms, literals, variables)?.is_none()
        {
            let (_, name) = problem.cite(conjecture.label);
            return Err(invalid(None, format!("the conjecture {name} is true in the model")));
        }
    }
    Ok(model.true_atoms.len())
}
