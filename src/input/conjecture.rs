//! Negates the conjecture: ¬∀x (L1 ∨ … ∨ Ln) becomes the units ¬L1, …, ¬Ln over Skolem constants.

use super::{Origin, Problem};
use crate::logic::matching::Instantiator;
use crate::logic::{Kind, Literal};

pub fn negate(problem: &mut Problem) {
    let Some(mut conjecture) = problem.conjecture.take() else { return };
    let skolem_constant = |number| {
        let symbol = problem.terms.signature.fresh(&format!("sk{number}"), 0, Kind::Function);
        problem.terms.apply(symbol, &[])
    };
    if conjecture.is_trivial {
        problem.push(&[], 0, Origin::NegatedConjecture);
    } else {
        conjecture.witnesses = (0..conjecture.variables).map(skolem_constant).collect();
        let mut instantiator = Instantiator::default();
        for literal in &conjecture.literals {
            let atom =
                instantiator.build(&mut problem.terms, literal.atom(), &conjecture.witnesses);
            problem.push(
                &[Literal::new(atom, !literal.is_negative())],
                0,
                Origin::NegatedConjecture,
            );
        }
    }
    problem.conjecture = Some(conjecture);
}
