//! Splits a clause along its variables. The literals that contain some variable y become a clause of
//! their own, so y does not occur in the rest. This is done only if both new clauses have fewer
//! variables than the original, and so fewer ground instances.

use super::naming::{MAX_LITERALS, Names};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::logic::matching::variables_of;
use crate::proof::Derivation;

/// A set of variables, with one bit for each.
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
            let whole = problem.clause(clause);
            budget.spend((whole.variables * whole.literals.len()) as u64 / 2)?;
            clause = names.extract(problem, derivation, clause, &part);
        }
    }
    Ok(())
}

/// Of the parts that are worth splitting off, the one with the fewest variables. The result says for
/// each literal whether it is in that part.
fn narrowest_part(problem: &Problem, clause: usize) -> Option<Vec<bool>> {
    // The definition of a part could get a quantifier over types inside one over terms.
    let (is_polymorphic, clause) = (problem.has_type_variable(clause), problem.clause(clause));
    if !(3..Variables::BITS as usize).contains(&clause.variables)
        || clause.literals.len() > MAX_LITERALS
        || is_polymorphic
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
    let in_negative = union(&|_, is_negative| is_negative);
    let candidate = |variable: usize| {
        let has_it = |own: Variables| own >> variable & 1 == 1;
        let in_part = union(&|own, _| has_it(own));
        let shared = in_part & union(&|own, _| !has_it(own));
        let has_positive = union(&|own, is_negative| has_it(own) && !is_negative) != 0;
        // Relevant grounding restricts the variables of negative literals. If the part has a positive
        // literal, the rest is grounded first. So each shared variable that was in a negative literal
        // must still be in one of the rest, or it would range over its whole sort.
        let stays_restricted =
            shared & in_negative & !union(&|own, is_negative| is_negative && !has_it(own)) == 0;
        let is_worthwhile = (in_part.count_ones() as usize) < clause.variables
            && (!has_positive || stays_restricted);
        is_worthwhile
            .then(|| (in_part.count_ones(), literals.iter().map(|&(own, _)| has_it(own)).collect()))
    };
    (0..clause.variables)
        .filter_map(candidate)
        .min_by_key(|(in_part, _)| *in_part)
        .map(|(_, part)| part)
}
