//! An index of the literals that a prefix of the trail makes false.
//!
//! If the trail has p(a, b), its position is listed under three keys: ¬p, ¬p with a as the first
//! argument, and ¬p with b as the second. To match ¬p(X, b), a search reads the last of these
//! lists.
//!
//! Invariant: every list is in ascending order, so backtracking only removes entries from its end.

use crate::logic::{Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    predicate: SymbolId,
    is_negative: bool,
    argument: Option<(u16, TermId)>,
}

impl Key {
    pub fn of(terms: &Terms, literal: Literal) -> Self {
        let predicate = terms.symbol(literal.atom());
        Self { predicate, is_negative: literal.is_negative(), argument: None }
    }

    pub fn with(self, place: usize, term: TermId) -> Self {
        Self { argument: Some((place as u16, term)), ..self }
    }

    fn all(terms: &Terms, literal: Literal) -> impl Iterator<Item = Self> {
        let key = Self::of(terms, literal);
        let arguments = terms.arguments(literal.atom()).iter().enumerate();
        arguments.map(move |(place, &term)| key.with(place, term)).chain([key])
    }
}

#[derive(Debug, Default)]
pub struct FalseLiterals {
    /// The complement of the trail literal at each position.
    pub literals: Vec<Literal>,
    positions: FxHashMap<Literal, u32>,
    lists: FxHashMap<Key, Vec<u32>>,
}

impl FalseLiterals {
    pub fn push(&mut self, terms: &Terms, literal: Literal) {
        let position = self.literals.len() as u32;
        self.literals.push(literal);
        self.positions.insert(literal, position);
        Key::all(terms, literal).for_each(|key| self.lists.entry(key).or_default().push(position));
    }

    pub fn truncate(&mut self, terms: &Terms, kept: usize) {
        for literal in self.literals.drain(kept.min(self.literals.len())..) {
            self.positions.remove(&literal);
            for key in Key::all(terms, literal) {
                self.lists.get_mut(&key).and_then(Vec::pop);
            }
        }
    }

    pub fn position(&self, literal: Literal) -> Option<usize> {
        self.positions.get(&literal).map(|&position| position as usize)
    }

    /// The positions before `end` of the literals with this key.
    pub fn list(&self, key: Key, end: usize) -> &[u32] {
        let list = self.lists.get(&key).map_or(&[][..], Vec::as_slice);
        &list[..list.partition_point(|&position| (position as usize) < end)]
    }
}
