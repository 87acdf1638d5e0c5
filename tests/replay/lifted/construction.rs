//! The construction. Its model is a rewrite system, in which a true atom A is the rule A → ⊤.

use super::closure::Closure;
use super::order::{Counted, sides};
use super::search::{Member, Search};
use crate::term::{Literal, Term};
use rustc_hash::FxHashMap;

pub struct Rule {
    pub right: Term,
    pub producer: Closure,
}

#[derive(Default)]
pub struct Model {
    /// By their left sides.
    pub rules: FxHashMap<Term, Rule>,
}

impl Model {
    pub fn normal_form(&self, term: Term) -> Term {
        let term = Term::new(term.name, term.args.iter().map(|&it| self.normal_form(it)).collect());
        self.rules.get(&term).map_or(term, |rule| self.normal_form(rule.right))
    }

    pub fn reduces(&self, term: Term) -> bool {
        self.rules.contains_key(&term) || term.args.iter().any(|&arg| self.reduces(arg))
    }

    fn satisfies(&self, literal: Literal) -> bool {
        let [s, t] = sides(literal);
        (self.normal_form(s) == self.normal_form(t)) == literal.positive
    }

    /// Whether `maximal` is s = t and `other` is s = t′, where t′ has the normal form of t.
    pub fn is_equality_factor(&self, maximal: Literal, other: Literal) -> bool {
        let ([s, t], [other_s, other_t]) = (sides(maximal), sides(other));
        other.positive && other_s == s && self.normal_form(other_t) == self.normal_form(t)
    }

    /// Whether a false instance in which nothing is selected produces its maximal literal.
    fn is_productive(&self, instance: &Counted) -> bool {
        let (maximal, copies) = instance[0];
        maximal.positive
            && copies == 1
            && !self.reduces(sides(maximal)[0])
            && !instance[1..].iter().any(|&(other, _)| self.is_equality_factor(maximal, other))
    }
}

/// The model when the construction ends, and the minimal false closure if there is one.
pub fn construct(search: &Search, grounding: Vec<Member>) -> (Model, Option<Closure>) {
    let mut model = Model::default();
    for Member { closure, instance, .. } in grounding {
        if closure.sigma.iter().any(|&(_, value)| model.reduces(value))
            || instance.iter().any(|&(literal, _)| model.satisfies(literal))
        {
            continue;
        }
        if search.selected(&instance).is_some() || !model.is_productive(&instance) {
            return (model, Some(closure));
        }
        let [left, right] = sides(instance[0].0);
        model.rules.insert(left, Rule { right, producer: closure });
    }
    (model, None)
}
