//! Lifted SUP-MO, with and without equality.

use super::closure::Closure;
use super::construction::{Model, construct};
use super::inference::{equality_factor, equality_resolvent, factor, resolvent, superposition};
use super::order::sides;
use super::search::{End, Search};
use super::trace::Trace;
use crate::term::Term;

pub fn run(search: &mut Search, trace: &mut Trace) -> End {
    let mut previous = Model::default();
    while let Some(grounding) = search.grounding() {
        let (model, minimal_false) = construct(search, grounding);
        let lost = previous.rules.keys().filter(|left| !model.rules.contains_key(left));
        trace.tally.add("rules taken back", lost.count());
        if let Some(closure) = minimal_false {
            let (rule, conclusion) = step(search, &model, &search.prepared(&closure));
            let conclusion = search.prepared(&conclusion).numbered("X");
            trace.clause(rule, &conclusion);
            trace.count_learned(&conclusion);
            if conclusion.clause.is_empty() {
                return End::Refuted;
            }
            search.clauses.push(conclusion.clause);
        } else if !search.grow() {
            return End::Completed;
        }
        previous = model;
    }
    End::Stopped
}

/// The cases are the rows of the page's table for equality, in their order.
fn step(search: &Search, model: &Model, premise: &Closure) -> (&'static str, Closure) {
    let order = &search.order;
    let eligible = search.eligible(premise);
    let literal = premise.literal_instance(eligible, order);
    let [s, t] = sides(literal);
    let producer = |left: Term| search.prepared(&model.rules[&left].producer);
    let superpose = || {
        // Subterms are listed from the leftmost innermost one on.
        let mut subterms = premise.sides(eligible, order)[0].subterms().into_iter();
        let u = subterms.find(|&u| model.rules.contains_key(&premise.term_instance(u))).unwrap();
        superposition(premise, u, &producer(premise.term_instance(u)), order)
    };
    if !literal.positive {
        if s == t {
            ("equality_resolution", equality_resolvent(premise, eligible, order))
        } else if !literal.is_equation() && !s.args.iter().any(|&arg| model.reduces(arg)) {
            ("superposition_left", resolvent(premise, eligible, &producer(s), 1))
        } else {
            ("superposition_left", superpose())
        }
    } else if premise.instance(order)[0].1 > 1 {
        ("factoring", factor(premise, order))
    } else if model.reduces(s) {
        ("superposition_right", superpose())
    } else {
        let fits = |&index: &usize| {
            model.is_equality_factor(literal, premise.literal_instance(index, order))
        };
        let other = (1..premise.clause.len()).find(fits).expect("the closure is not productive");
        ("equality_factoring", equality_factor(premise, other, order))
    }
}
