//! The conclusions of the rules. All premises must be written.

use super::closure::{Closure, counted};
use super::order::Order;
use crate::term::{Literal, Term};
use crate::unify::{Bindings, mgu};

/// Superposition Left without equality, or Resolve, on `copies` of the eligible literal.
pub fn resolvent(premise: &Closure, eligible: usize, producer: &Closure, copies: usize) -> Closure {
    let producer = producer.numbered("Y");
    let eta = mgu(premise.clause[eligible].0.atom, producer.clause[0].0.atom);
    let mut rest = producer.without(0, 1);
    rest.clause.iter_mut().for_each(|(_, multiplicity)| *multiplicity *= copies);
    premise.without(eligible, copies).or(&rest).under(&eta.expect("στ unifies them"))
}

pub fn factor(premise: &Closure, order: &Order) -> Closure {
    let next = if premise.clause[0].1 > 1 { 0 } else { 1 };
    let mut eta = Bindings::new();
    premise.unify_literals(&mut eta, 0, next, order);
    premise.without(0, 1).under(&eta)
}

pub fn equality_resolvent(premise: &Closure, eligible: usize, order: &Order) -> Closure {
    let [s, t] = premise.sides(eligible, order);
    premise.without(eligible, 1).under(&mgu(s, t).expect("σ unifies them"))
}

pub fn equality_factor(premise: &Closure, other: usize, order: &Order) -> Closure {
    let ([s, t], [other_s, other_t]) = (premise.sides(0, order), premise.sides(other, order));
    let mut conclusion = premise.clone();
    conclusion.clause[0].0 = !Literal::equation(t, other_t);
    conclusion.under(&mgu(s, other_s).expect("σ unifies them"))
}

/// (D[u ↦ r] ∨ C)η, for the premise D and the producer C ∨ l = r.
pub fn superposition(premise: &Closure, u: Term, producer: &Closure, order: &Order) -> Closure {
    let producer = producer.numbered("Y");
    let [l, r] = producer.sides(0, order);
    let rewrite = |&(literal, copies): &(Literal, usize)| {
        (Literal { atom: replaced(literal.atom, u, r), ..literal }, copies)
    };
    let clause = counted(premise.clause.iter().map(rewrite));
    let rewritten = Closure { clause, sigma: premise.sigma.clone() };
    rewritten.or(&producer.without(0, 1)).under(&mgu(u, l).expect("στ unifies them"))
}

fn replaced(term: Term, u: Term, r: Term) -> Term {
    if term == u {
        r
    } else {
        Term::new(term.name, term.args.iter().map(|&arg| replaced(arg, u, r)).collect())
    }
}
