//! Closures with multiplicities: their instances, how they are written, and how they are merged.

use super::order::{Counted, Order, sides};
use crate::syntax;
use crate::term::{Literal, Term};
use crate::unify::{Bindings, apply, lookup, unify};

/// A repeated literal stands where its first copy did.
pub fn counted(literals: impl IntoIterator<Item = (Literal, usize)>) -> Counted {
    let mut distinct = Counted::new();
    for (literal, copies) in literals.into_iter().filter(|&(_, copies)| copies > 0) {
        match distinct.iter_mut().find(|(other, _)| *other == literal) {
            Some((_, total)) => *total += copies,
            None => distinct.push((literal, copies)),
        }
    }
    distinct
}

pub fn as_set(clause: Counted) -> Counted {
    clause.into_iter().map(|(literal, _)| (literal, 1)).collect()
}

/// In the order of their first occurrence.
pub fn variables(clause: &Counted) -> Vec<Term> {
    let mut variables = Vec::new();
    for term in clause.iter().flat_map(|(literal, _)| literal.atom.subterms()) {
        if term.is_variable() && !variables.contains(&term) {
            variables.push(term);
        }
    }
    variables
}

/// Numbers the variables by first occurrence.
fn numbering(clause: &Counted, prefix: &str) -> Bindings {
    let name = |(number, old)| (old, syntax::term(&format!("{prefix}{number}")));
    variables(clause).into_iter().enumerate().map(name).collect()
}

pub fn numbered(clause: &Counted) -> Counted {
    under(clause, &numbering(clause, "X"))
}

fn under(clause: &Counted, eta: &Bindings) -> Counted {
    counted(clause.iter().map(|&(literal, copies)| (apply(eta, literal), copies)))
}

/// C·σ.
#[derive(Clone)]
pub struct Closure {
    pub clause: Counted,
    pub sigma: Bindings,
}

impl Closure {
    pub fn is_ground(&self) -> bool {
        self.clause.iter().all(|(literal, _)| literal.atom.ground)
    }

    pub fn term_instance(&self, term: Term) -> Term {
        term.replace(&|variable| lookup(&self.sigma, variable).expect("σ is grounding"))
    }

    pub fn literal_instance(&self, index: usize, order: &Order) -> Literal {
        order.oriented(apply(&self.sigma, self.clause[index].0))
    }

    /// Cσ as a multiset, in descending order.
    pub fn instance(&self, order: &Order) -> Counted {
        let literal = |index| (self.literal_instance(index, order), self.clause[index].1);
        let mut instance = counted((0..self.clause.len()).map(literal));
        instance.sort_by(|l, k| order.literals(k.0, l.0));
        instance
    }

    /// A literal's larger side and its smaller side. If they have one instance, the left is first.
    pub fn sides(&self, index: usize, order: &Order) -> [Term; 2] {
        let [s, t] = sides(self.clause[index].0);
        if order.terms(self.term_instance(s), self.term_instance(t)).is_lt() {
            [t, s]
        } else {
            [s, t]
        }
    }

    pub fn written(&self, order: &Order) -> Self {
        let instance = |literal| order.oriented(apply(&self.sigma, literal));
        let mut clause = self.clause.clone();
        clause.sort_by(|l, k| order.literals(instance(k.0), instance(l.0)));
        Self { clause, sigma: self.sigma.clone() }
    }

    /// Numbers the variables by first occurrence. Another `prefix` renames the closure apart.
    pub fn numbered(&self, prefix: &str) -> Self {
        let renaming = numbering(&self.clause, prefix);
        let sigma = renaming.iter().map(|&(old, new)| (new, self.term_instance(old))).collect();
        Self { clause: under(&self.clause, &renaming), sigma }
    }

    /// Cη·σ, which has the same instance if σ is an instance of η.
    pub fn under(&self, eta: &Bindings) -> Self {
        Self { clause: under(&self.clause, eta), sigma: self.sigma.clone() }
    }

    pub fn without(&self, index: usize, copies: usize) -> Self {
        let mut clause = self.clause.clone();
        clause[index].1 -= copies;
        Self { clause: counted(clause), sigma: self.sigma.clone() }
    }

    /// The literals of both, which must be renamed apart.
    pub fn or(&self, other: &Self) -> Self {
        let clause = counted([&self.clause[..], &other.clause].concat());
        Self { clause, sigma: [&self.sigma[..], &other.sigma].concat() }
    }

    /// Extends `eta` so that it unifies two literals with the same instance.
    pub fn unify_literals(&self, eta: &mut Bindings, i: usize, j: usize, order: &Order) {
        for (s, t) in self.sides(i, order).into_iter().zip(self.sides(j, order)) {
            assert!(unify(eta, s, t), "σ unifies them");
        }
    }

    /// The closure must be written, and so is the result. Only a new clause is numbered anew.
    pub fn merged(&self, order: &Order) -> Self {
        let instance = |index| self.literal_instance(index, order);
        let (mut eta, mut clause) = (Bindings::new(), Counted::new());
        for index in 0..self.clause.len() {
            match (0..index).find(|&first| instance(first) == instance(index)) {
                Some(first) => self.unify_literals(&mut eta, first, index, order),
                None => clause.push((self.clause[index].0, 1)),
            }
        }
        if clause.len() == self.clause.len() {
            return Self { clause, sigma: self.sigma.clone() };
        }
        Self { clause, sigma: self.sigma.clone() }.under(&eta).numbered("X")
    }

    /// The number of literals, with their copies.
    pub fn length(&self) -> usize {
        self.clause.iter().map(|(_, copies)| copies).sum()
    }
}
