//! The order on ground terms and literals.

use crate::logic::order::{AtomOrdering, kbo, lpo};
use crate::logic::precedence::Precedence;
use crate::logic::{Literal, SymbolId, TermId, Terms};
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

impl GroundLiteral {
    /// `literal` must not be a built-in equation.
    #[inline]
    pub fn of_atom(literal: Literal) -> Self {
        Self { larger: literal.atom(), is_negative: literal.is_negative(), smaller: None }
    }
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

    /// A number that never descends as ground terms ascend.
    ///
    /// KBO compares two terms as it would the weights and roots of their subterms in preorder. The
    /// number has as many of those as fit.
    pub fn key(&self, terms: &Terms, term: TermId) -> u128 {
        if !self.is_by_weight() {
            return 0;
        }
        let bits = |largest: u32| u32::BITS - largest.leading_zeros();
        let widths = [bits(terms.weight(term)), bits(self.precedence.highest_level())];
        let mut free = u128::BITS - u32::BITS;
        let mut key = u128::from(terms.weight(term)) << free;
        self.pack(terms, term, widths, &mut key, &mut free);
        key
    }

    /// Appends the root of `term` and then each argument to `key`, while it has `free` bits.
    fn pack(&self, terms: &Terms, term: TermId, widths: [u32; 2], key: &mut u128, free: &mut u32) {
        let append = |value: u32, width: u32, key: &mut u128, free: &mut u32| {
            *free = free.saturating_sub(width);
            if *free > 0 {
                *key |= u128::from(value) << *free;
            }
        };
        append(self.precedence.level(terms.symbol(term)), widths[1], key, free);
        let arguments = terms.arguments(term);
        for (position, &argument) in arguments.iter().enumerate() {
            // The weight of the last argument follows from the others.
            if position + 1 < arguments.len() {
                append(terms.weight(argument), widths[0], key, free);
            }
            if *free == 0 {
                return;
            }
            self.pack(terms, argument, widths, key, free);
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
