//! Verifies a Herbrand model that has a finite description, over a universe that may be infinite.

mod distinct;
mod equality;
mod index;
mod interpretation;
mod plan;
mod read;
mod read_sorts;
mod search;
mod sorts;
mod syntax;

use super::scanner::Scanner;
use super::{Rejection, invalid};
use crate::limits::Budget;
use crate::logic::{Literal, Terms};
use crate::logic::{Origin, Problem};
use search::Search;

/// The number of listed true atoms, if every clause holds and the conjecture does not.
pub fn verify(
    mut problem: Problem,
    scanner: Scanner<'_>,
    budget: &Budget,
) -> Result<usize, Rejection> {
    let (mut terms, model) = read::read(std::mem::take(&mut problem.terms), scanner, budget)?;
    let mut search = Search::new(&model, budget);
    equality::verify(&mut terms, &model, &mut search)?;
    let mut false_instance = |terms: &mut Terms, name: &str, clause: &[Literal], variables| {
        let sorts = match &model.sorts {
            None => vec![0; variables],
            Some(sorts) => sorts.of_variables(terms, clause, variables).map_err(|atom| {
                invalid(None, format!("{name} is not well-sorted at {}", terms.show(atom)))
            })?,
        };
        Ok::<_, Rejection>(search.false_instance(terms, clause, &sorts)?)
    };
    for clause in problem.clauses() {
        let name = match clause.origin {
            Origin::Input(label) => problem.cite(label).1,
            _ => "a clause",
        };
        if let Some(instance) = false_instance(&mut terms, name, clause.literals, clause.variables)?
        {
            let instance = terms.show_clause(&instance);
            return Err(invalid(None, format!("this instance of {name} is false: {instance}")));
        }
    }
    if let Some(conjecture) = &problem.conjecture {
        let (literals, variables) = (&conjecture.literals, conjecture.variables);
        let (_, name) = problem.cite(conjecture.label);
        if conjecture.is_trivial || false_instance(&mut terms, name, literals, variables)?.is_none()
        {
            return Err(invalid(None, format!("the conjecture {name} is true in the model")));
        }
    }
    Ok(model.true_atoms.len())
}
