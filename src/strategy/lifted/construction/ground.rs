//! Watched literals for the ground clauses.
//!
//! The construction looks at a clause only when it visits the clause's maximal term. One true literal
//! below that term shows that it need not, so a clause needs one watch.
//!
//! Invariant: a ground clause within the bound either watches such a literal, and depends on the
//! values that make it true, or is in the *unwatched* list of its maximal literal.

use super::agenda::Suspects;
use super::clauses::ClauseId;
use super::dependents::Dependent;
use super::model::Value;
use super::state::Construction;
use crate::logic::{Count, Literal, TermId};
use crate::strategy::lifted::closure::Entry;
use crate::strategy::lifted::order::GroundLiteral;

impl Construction {
    #[inline]
    fn ground_literal(&mut self, clause: ClauseId, position: usize) -> GroundLiteral {
        let literal = self.clauses[clause].literals[position];
        if self.order.equality.is_none() {
            return GroundLiteral::of_atom(literal);
        }
        let Self { terms, order, instantiator, .. } = self;
        Entry::new(terms, order, instantiator, (literal, Count::ONE), &[]).ground
    }

    /// Puts `clause` in its unwatched list. The search for a watch waits for the next visit there.
    #[inline]
    pub(super) fn unwatch(&mut self, clause: ClauseId) {
        self.dependents.withdraw(Dependent::Clause(clause));
        let GroundLiteral { larger, is_negative, .. } = self.ground_literal(clause, 0);
        self.unwatched.get_mut(Literal::new(larger, is_negative)).push(clause);
        self.mark_stale(larger, Suspects::NONE);
    }

    /// Finds watches for the unwatched clauses of `maximal`. Returns the false ones among the others.
    pub(super) fn false_ground_clauses(&mut self, maximal: Literal) -> Vec<ClauseId> {
        let mut false_ones = Vec::new();
        if self.unwatched.get(maximal).is_empty() {
            return false_ones;
        }
        let mut clauses = std::mem::take(self.unwatched.get_mut(maximal));
        clauses.retain(|&clause| {
            let true_literal = self.smallest_true_literal(clause);
            match true_literal {
                Some(literal) if literal.larger != maximal.atom() => {
                    self.depend_on(literal, Dependent::Clause(clause));
                    return false;
                }
                Some(_) => {}
                None => false_ones.push(clause),
            }
            true
        });
        *self.unwatched.get_mut(maximal) = clauses;
        false_ones
    }

    /// The smallest is the one whose value changes least often.
    #[inline]
    fn smallest_true_literal(&mut self, clause: ClauseId) -> Option<GroundLiteral> {
        let literals = &self.clauses[clause].literals;
        self.terms.charge(2 + literals.len() as u64 / 4);
        if self.order.equality.is_none() {
            let is_true =
                |it: &&Literal| (self.model.value(it.atom()) == Value::True) != it.is_negative();
            return literals.iter().rfind(is_true).map(|&literal| GroundLiteral::of_atom(literal));
        }
        for position in (0..literals.len()).rev() {
            let literal = self.ground_literal(clause, position);
            if self.model.is_true(&mut self.terms, literal, &mut |_| {}) {
                return Some(literal);
            }
        }
        None
    }

    /// With equality, a literal with the maximal term can change its value although that term does
    /// not. So `term` has to depend on such literals of its unwatched clauses.
    pub(super) fn depend_on_unwatched(&mut self, term: TermId) {
        for is_negative in [false, true] {
            for clause in self.unwatched.get(Literal::new(term, is_negative)).to_vec() {
                for position in 0..self.clauses[clause].literals.len() {
                    let literal = self.ground_literal(clause, position);
                    if literal.larger != term {
                        break;
                    }
                    self.depend_on(literal, Dependent::Term(term));
                }
            }
        }
    }

    /// Makes `dependent` depend on the values that `literal` reads.
    #[inline]
    pub(super) fn depend_on(&mut self, literal: GroundLiteral, dependent: Dependent) {
        let Self { model, terms, dependents, .. } = self;
        model.is_true(terms, literal, &mut |term| {
            if Dependent::Term(term) != dependent {
                dependents.add(term, dependent);
            }
        });
    }
}
