//! Replaces heavy ground terms by new constants, for a search with built-in equality that comes to a
//! clause only after all lighter instances. A heavy goal is then within reach.

use super::definitions::{MAX_NAMES, define};
use super::simplify::replace;
use crate::limits::{Budget, Stop};
use crate::logic::{Literal, Problem, TermId, Terms, Weight};
use crate::proof::{Derivation, Rule};

/// Only a heavier term gets a name. A weight of 1 would multiply the light terms too much.
const NAME_WEIGHT: Weight = 2;

/// Names the lightest such term again and again, so that a term is named after its subterms.
pub fn name_ground_terms(
    problem: &mut Problem,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<(), Stop> {
    let mut clauses = Vec::from_iter(problem.active());
    let mut lightest = Vec::from_iter(clauses.iter().map(|&it| lightest_in_clause(problem, it)));
    for number in 0..MAX_NAMES {
        let candidates = lightest.iter().flatten().copied();
        let Some(term) = candidates.min_by_key(|&term| problem.terms.weight(term)) else { break };
        let (name, definition) = define(problem, derivation, term, number, Some(NAME_WEIGHT));
        for (clause, lightest) in clauses.iter_mut().zip(&mut lightest).filter(|it| it.1.is_some())
        {
            budget.check()?;
            let mut literals = problem.clause(*clause).literals.to_vec();
            for literal in &mut literals {
                let atom = problem.terms.replace(literal.atom(), term, name);
                *literal = Literal::new(atom, literal.is_negative());
            }
            if literals != problem.clause(*clause).literals {
                *clause = replace(
                    problem,
                    derivation,
                    Rule::Rewriting,
                    &[*clause, definition],
                    &literals,
                );
                *lightest = lightest_in_clause(problem, *clause);
            }
        }
    }
    Ok(())
}

/// A whole side of an equation does not count, since its definition would be as heavy as it is.
fn lightest_in_clause(problem: &Problem, clause: usize) -> Option<TermId> {
    let terms = &problem.terms;
    let atoms = problem.clause(clause).literals.iter().map(|literal| literal.atom());
    let sides = atoms.flat_map(|atom| terms.sides(atom).unwrap_or([atom; 2]));
    sides.filter_map(|side| lightest_below(terms, side)).min_by_key(|&term| terms.weight(term))
}

/// The lightest proper subterm of `term` that is worth a name.
fn lightest_below(terms: &Terms, term: TermId) -> Option<TermId> {
    let is_heavy =
        |&&it: &&TermId| terms.weight(it) > NAME_WEIGHT && !terms.arguments(it).is_empty();
    let within = |&it: &TermId| lightest_below(terms, it).or(terms.is_ground(it).then_some(it));
    terms
        .arguments(term)
        .iter()
        .filter(is_heavy)
        .filter_map(within)
        .min_by_key(|&it| terms.weight(it))
}
