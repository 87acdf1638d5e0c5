//! Splits a clause along its variables. The literals that have some variable y become a clause of
//! their own, and y is gone from the rest: both clauses have fewer variables than the one had.

use super::MAX_LITERALS;
use super::naming::Names;
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::matching::variables_of;
use crate::proof::Derivation;

/// A clause's variables are the bits of one word.
type Variables = u128;

pub fn split(
    problem: &mut Problem,
    derivation: &mut Derivation,
    names: &mut Names,
    budget: &Budget,
) -> Result<(), Stop> {
    for mut clause in problem.active().collect::<Vec<_>>() {
        budget.check()?;
        while let Some(part) = narrowest_part(problem, clause) {
            budget.check()?;
            clause = names.extract(problem, derivation, clause, &part);
        }
    }
    Ok(())
}

/// Of the parts that it pays to split off, the one with the fewest variables.
fn narrowest_part(problem: &Problem, clause: usize) -> Option<Vec<bool>> {
    let clause = problem.clause(clause);
    if !(3..Variables::BITS as usize).contains(&clause.variables)
        || clause.literals.len() > MAX_LITERALS
    {
        return None;
    }
    let bits = |literal| {
        variables_of(&problem.terms, &[literal]).iter().map(|variable| 1 << variable).sum()
    };
    let literals: Vec<(Variables, bool)> =
        clause.literals.iter().map(|&l| (bits(l), l.is_negative())).collect();
    let union = |is_chosen: &dyn Fn(Variables, bool) -> bool| {
        literals
            .iter()
            .filter(|&&(own, is_negative)| is_chosen(own, is_negative))
            .fold(0, |all, l| all | l.0)
    };
    let in_premises = union(&|_, is_negative| is_negative);
    let candidate = |variable: usize| {
        let has_it = |own: Variables| own >> variable & 1 == 1;
        let width = union(&|own, _| has_it(own));
        let shared = width & union(&|own, _| !has_it(own));
        let concludes = union(&|own, is_negative| has_it(own) && !is_negative) != 0;
        // No variable that a premise binds may come loose, and range over its whole sort.
        let stays_bound =
            shared & in_premises & !union(&|own, is_negative| is_negative && !has_it(own)) == 0;
        let pays = (width.count_ones() as usize) < clause.variables && (!concludes || stays_bound);
        pays.then(|| (width.count_ones(), literals.iter().map(|&(own, _)| has_it(own)).collect()))
    };
    (0..clause.variables)
        .filter_map(candidate)
        .min_by_key(|(width, _)| *width)
        .map(|(_, part)| part)
}
