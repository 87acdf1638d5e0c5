//! The order ≺ on ground terms, literals and instances.

use crate::kbo::Kbo;
use crate::term::{Literal, Term};
use std::cmp::Ordering;

/// ⊤, the smaller side of an atom that is read as an equation.
pub fn top() -> Term {
    Term::new("⊤", vec![])
}

/// Distinct literals, each with its multiplicity.
pub type Counted = Vec<(Literal, usize)>;

pub struct Order<'a> {
    /// LPO takes only the precedence from it.
    pub kbo: &'a Kbo,
    pub lpo: bool,
}

impl Order<'_> {
    pub fn terms(&self, s: Term, t: Term) -> Ordering {
        if s == t {
            Ordering::Equal
        } else if self.greater(s, t) {
            Ordering::Greater
        } else {
            Ordering::Less
        }
    }

    fn greater(&self, s: Term, t: Term) -> bool {
        if s.name == "⊤" || t.name == "⊤" {
            s.name != "⊤"
        } else if self.lpo {
            self.lpo_greater(s, t)
        } else {
            self.kbo.greater(s, t)
        }
    }

    fn lpo_greater(&self, s: Term, t: Term) -> bool {
        if s.args.iter().any(|&arg| arg == t || self.lpo_greater(arg, t)) {
            return true;
        }
        let leads = match s.args.iter().zip(&t.args).find(|(s, t)| s != t) {
            Some((&left, &right)) if s.name == t.name => self.lpo_greater(left, right),
            _ => self.kbo.rank(s) > self.kbo.rank(t),
        };
        leads && t.args.iter().all(|&arg| self.lpo_greater(s, arg))
    }

    /// Compares from the left.
    pub fn tuples(&self, s: &[Term], t: &[Term]) -> Ordering {
        let differing = s.iter().zip(t).find(|(s, t)| s != t);
        differing.map_or(Ordering::Equal, |(&s, &t)| self.terms(s, t))
    }

    /// An equation gets its larger side on the left, so that s = t and t = s are one instance.
    pub fn oriented(&self, literal: Literal) -> Literal {
        match literal.atom.args[..] {
            [s, t] if literal.is_equation() && self.greater(t, s) => {
                Literal { positive: literal.positive, ..Literal::equation(t, s) }
            }
            _ => literal,
        }
    }

    /// Both literals must be oriented.
    pub fn literals(&self, l: Literal, k: Literal) -> Ordering {
        if l == k {
            return Ordering::Equal;
        }
        let larger = |it: Literal| if it.is_equation() { it.atom.args[0] } else { it.atom };
        self.terms(larger(l), larger(k))
            .then(k.positive.cmp(&l.positive))
            .then_with(|| self.terms(sides(l)[1], sides(k)[1]))
    }

    /// The multiset extension. Both instances must be in descending order.
    pub fn instances(&self, c: &Counted, d: &Counted) -> Ordering {
        match c.iter().zip(d).find(|(l, k)| l != k) {
            Some((l, k)) => self.literals(l.0, k.0).then(l.1.cmp(&k.1)),
            None => c.len().cmp(&d.len()),
        }
    }
}

/// The left side and the right side, where an atom A is read as A = ⊤.
pub fn sides(literal: Literal) -> [Term; 2] {
    match literal.atom.args[..] {
        [s, t] if literal.is_equation() => [s, t],
        _ => [literal.atom, top()],
    }
}
