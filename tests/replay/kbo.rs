//! The Knuth-Bendix order with every weight 1.

use crate::term::{Literal, Term};

/// The precedence, ascending.
pub struct Kbo(pub Vec<&'static str>);

impl Kbo {
    pub fn greater(&self, s: Term, t: Term) -> bool {
        if s == t || s.is_variable() || s.weight < t.weight {
            return false;
        }
        if !t.ground {
            let (left, right) = (s.subterms(), t.subterms());
            let count = |terms: &[Term], x| terms.iter().filter(|&&term| term == x).count();
            if right.iter().any(|&x| x.is_variable() && count(&left, x) < count(&right, x)) {
                return false;
            }
        }
        if s.weight != t.weight {
            return true;
        }
        match s.args.iter().zip(&t.args).find(|(s, t)| s != t) {
            Some((&left, &right)) if s.name == t.name => self.greater(left, right),
            _ => self.rank(s) > self.rank(t),
        }
    }

    pub fn rank(&self, term: Term) -> usize {
        self.0.iter().position(|&name| name == term.name).expect("a symbol of the problem")
    }

    pub fn above(&self, l: Literal, k: Literal) -> bool {
        if l.atom == k.atom { !l.positive && k.positive } else { self.greater(l.atom, k.atom) }
    }

    pub fn maximal(&self, clause: &[Literal], index: usize) -> bool {
        !clause.iter().any(|&other| self.above(other, clause[index]))
    }

    pub fn strictly_maximal(&self, clause: &[Literal], index: usize) -> bool {
        self.maximal(clause, index) && clause.iter().filter(|&&l| l == clause[index]).count() == 1
    }
}
