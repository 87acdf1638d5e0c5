//! Spells out `$distinct(t0, ..., tn)` as an equivalent formula, which may stand under any connective.
//!
//! A few terms give the conjunction of all `ti != tj`. For more, that would be too large. Two
//! positions differ in some bit, so it is enough to say for each bit that nothing equals both a term
//! whose position has the bit and one whose position lacks it:
//!
//! ```text
//! ! [X] : ( ((X != t0 & X != t2) | (X != t1 & X != t3))      bit 0
//!         & ((X != t0 & X != t1) | (X != t2 & X != t3)) )    bit 1
//! ```
//!
//! That has n log n literals. Clausification names the halves, and so makes no pairs either.

use crate::limits::{Budget, Stop, check_ids};
use crate::logic::{Connective, Formula, Kind, Literal, Quantifier, TermId, Terms};

/// The most terms that are compared in pairs, which a search finds easier.
const MOST_IN_PAIRS: usize = 32;

/// `variables` counts those of the statement, and grows if the formula needs one.
pub fn formula(
    terms: &mut Terms,
    arguments: &[TermId],
    variables: &mut usize,
    budget: &Budget,
) -> Result<Formula, Stop> {
    if arguments.len() < 2 {
        return Ok(Formula::Truth(true));
    }
    let equality = terms.signature.intern("=", 2, Kind::Equality);
    let unequal = |terms: &mut Terms, s, t| Literal::new(terms.apply(equality, &[s, t]), true);
    if arguments.len() <= MOST_IN_PAIRS {
        let mut pairs = Vec::new();
        for (position, &s) in arguments.iter().enumerate() {
            pairs.extend(arguments[position + 1..].iter().map(|&t| unequal(terms, s, t)));
        }
        return Ok(conjunction(pairs));
    }
    let number = *variables;
    *variables += 1;
    let x = terms.typed_variable(number, terms.type_of(arguments[0]));
    let literals: Vec<Literal> = arguments.iter().map(|&t| unequal(terms, x, t)).collect();
    let mut bits = Vec::new();
    for bit in 0..=(arguments.len() - 1).ilog2() {
        budget.check().and(check_ids(terms.ids_used()))?;
        let mut halves = [Vec::new(), Vec::new()];
        for (position, &literal) in literals.iter().enumerate() {
            halves[position >> bit & 1].push(literal);
        }
        bits.push(Formula::Junction(Connective::Or, halves.map(conjunction).into()));
    }
    let body = Formula::Junction(Connective::And, bits);
    Ok(Formula::quantified(Quantifier::Forall, vec![number], body))
}

fn conjunction(literals: Vec<Literal>) -> Formula {
    match literals[..] {
        [literal] => Formula::Literal(literal),
        _ => Formula::junction(Connective::And, literals),
    }
}
