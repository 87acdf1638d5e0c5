//! The order on ground terms and literals.

use crate::logic::order::{AtomOrdering, kbo, lpo};
use crate::logic::precedence::Precedence;
use crate::logic::{SymbolId, TermId, Terms};
use std::cmp::Ordering::{self, Equal};

/// A ground literal, by the terms that decide its place in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroundLiteral {
    /// The atom, or the larger side of a built-in equation.
    pub larger: TermId,
    pub is_negative: bool,
    /// The other side of a built-in equation.
    pub smaller: Option<TermId>,
}

#[derive(Clone, Debug)]
pub struct GroundOrder {
    pub ordering: AtomOrdering,
    pub precedence: Precedence,
    /// The symbol `=`, if equality is built in.
    pub equality: Option<SymbolId>,
}

impl GroundOrder {
    /// Whether a heavier term is always larger.
    #[inline]
    pub fn is_by_weight(&self) -> bool {
        self.ordering == AtomOrdering::Kbo
    }

    #[inline]
    pub fn compare(&self, terms: &Terms, s: TermId, t: TermId) -> Ordering {
        match self.ordering {
            AtomOrdering::Kbo => kbo(terms, &self.precedence, s, t),
            AtomOrdering::Lpo => lpo(terms, &self.precedence, s, t),
        }
    }

    #[inline]
    pub fn compare_literals(&self, terms: &Terms, l: GroundLiteral, k: GroundLiteral) -> Ordering {
        let by_smaller = || match (l.smaller, k.smaller) {
            (Some(s), Some(t)) => self.compare(terms, s, t),
            _ => Equal,
        };
        let by_larger = self.compare(terms, l.larger, k.larger);
        by_larger.then(l.is_negative.cmp(&k.is_negative)).then_with(by_smaller)
    }
}
