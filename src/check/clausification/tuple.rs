//! The axioms of tuples: every element of a tuple type is a tuple, and is so in one way only.
//!
//! ```text
//! ∀… ∃x̄ z = [x̄]          ∀… ([s̄] ≠ [t̄] ∨ si = ti)
//! ```

use super::function::{components, equation, literal};
use crate::check::formula::{Formula, Formulas, Root};
use crate::check::variables::occurrences;
use crate::logic::{Connective, Head, Quantifier, Terms};

pub fn is_axiom(formulas: &Formulas, terms: &Terms, formula: Formula) -> bool {
    let (_, body) = formulas.under(Quantifier::Forall, formula).unwrap_or((&[], formula));
    is_surjectivity(formulas, terms, body) == Some(true)
        || is_injectivity(formulas, terms, body) == Some(true)
}

fn is_surjectivity(formulas: &Formulas, terms: &Terms, body: Formula) -> Option<bool> {
    let (chosen, body) = formulas.under(Quantifier::Exists, body).unwrap_or((&[], body));
    let [whole, tuple] = equation(formulas, terms, body)?;
    let heads = components(terms, tuple)?.iter().map(|&component| terms.head(component));
    let is_independent = !occurrences(terms, whole).iter().any(|it| chosen.contains(it));
    Some(is_independent && heads.eq(chosen.iter().copied().map(Head::Variable)))
}

fn is_injectivity(formulas: &Formulas, terms: &Terms, body: Formula) -> Option<bool> {
    let (Root::Junction(Connective::Or), &[first, second]) =
        (&formulas[body].root, &formulas[body].operands[..])
    else {
        return None;
    };
    let tuples = literal(formulas, first).filter(|it| it.is_negative())?;
    let ([left, right], [s, t]) = (terms.sides(tuples.atom())?, equation(formulas, terms, second)?);
    let mut pairs = components(terms, left)?.iter().zip(components(terms, right)?);
    Some(pairs.any(|pair| pair == (&s, &t)))
}
