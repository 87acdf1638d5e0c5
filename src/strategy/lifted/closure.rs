//! Closures C·σ, in the form in which they are compared and inferences are made on them.

use super::order::{GroundLiteral, GroundOrder};
use crate::ground::Duplicates;
use crate::logic::matching::Instantiator;
use crate::logic::{Count, Literal, TermId, Terms};
use crate::proof::StepId;
use crate::strategy::Selection;
use std::cmp::Ordering::{self, Equal, Less};

/// A literal of a closure.
#[derive(Clone, Debug)]
pub struct Entry {
    pub literal: Literal,
    pub copies: Count,
    pub ground: GroundLiteral,
    /// Whether it is a built-in equation whose right side has the larger instance.
    is_flipped: bool,
}

impl Entry {
    #[inline]
    pub fn new(
        terms: &mut Terms,
        order: &GroundOrder,
        instantiator: &mut Instantiator,
        (literal, copies): (Literal, Count),
        bindings: &[TermId],
    ) -> Self {
        let is_negative = literal.is_negative();
        let Some(sides) = terms.sides_by(order.equality, literal.atom()) else {
            let larger = instantiator.build(terms, literal.atom(), bindings);
            let ground = GroundLiteral { larger, is_negative, smaller: None };
            return Self { literal, copies, ground, is_flipped: false };
        };
        let [left, right] = sides.map(|side| instantiator.build(terms, side, bindings));
        let is_flipped = order.compare(terms, left, right) == Less;
        let [larger, smaller] = if is_flipped { [right, left] } else { [left, right] };
        let ground = GroundLiteral { larger, is_negative, smaller: Some(smaller) };
        Self { literal, copies, ground, is_flipped }
    }

    /// The term of the literal whose instance is `ground.larger`.
    pub fn larger(&self, terms: &Terms) -> TermId {
        match self.ground.smaller {
            Some(_) => terms.arguments(self.literal.atom())[usize::from(self.is_flipped)],
            None => self.literal.atom(),
        }
    }

    /// The term whose instance is `ground.smaller`.
    pub fn smaller(&self, terms: &Terms) -> Option<TermId> {
        let side = usize::from(!self.is_flipped);
        self.ground.smaller.map(|_| terms.arguments(self.literal.atom())[side])
    }
}

/// Invariant: the literals are distinct, and their instances descend.
#[derive(Clone, Debug, Default)]
pub struct Closure {
    pub entries: Vec<Entry>,
    /// The substitution, by the numbers of the variables.
    pub bindings: Vec<TermId>,
    /// The step of the proof that concludes the clause.
    pub step: StepId,
}

impl Closure {
    pub fn is_ground(&self) -> bool {
        self.bindings.is_empty()
    }

    /// The maximal literal of the instance, which must not be ⊥.
    pub fn maximal(&self) -> GroundLiteral {
        self.entries[0].ground
    }

    /// Sorts the entries. Those with one instance keep their order.
    pub fn sort(&mut self, terms: &Terms, order: &GroundOrder) {
        self.entries.sort_by(|a, b| order.compare_literals(terms, b.ground, a.ground));
    }

    /// The entries for each distinct literal of the instance.
    pub fn groups(&self) -> impl Iterator<Item = &[Entry]> {
        self.entries.chunk_by(|a, b| a.ground == b.ground)
    }

    /// Whether the instance has its maximal literal only once.
    pub fn is_strict(&self, duplicates: Duplicates) -> bool {
        duplicates == Duplicates::Merge
            || (self.entries[0].copies.is_one()
                && self.entries.get(1).is_none_or(|next| next.ground != self.maximal()))
    }

    /// The position of the first literal whose instance is selected.
    pub fn selected(&self, selection: Selection) -> Option<usize> {
        let mut negative = self.entries.iter().filter(|entry| entry.ground.is_negative);
        let selected = match selection {
            Selection::None => None,
            Selection::Largest => negative.next(),
            Selection::Smallest => negative.next_back(),
        }?;
        self.entries.iter().position(|entry| entry.ground == selected.ground)
    }

    /// Compares the instances, as multisets or as sets.
    pub fn compare_instances(
        &self,
        other: &Self,
        terms: &Terms,
        order: &GroundOrder,
        duplicates: Duplicates,
    ) -> Ordering {
        let mut others = other.groups();
        for own in self.groups() {
            let Some(other) = others.next() else { return Ordering::Greater };
            let mut result = order.compare_literals(terms, own[0].ground, other[0].ground);
            if result == Equal && duplicates == Duplicates::Keep {
                result = total_copies(own).cmp(&total_copies(other));
            }
            if result != Equal {
                return result;
            }
        }
        if others.next().is_some() { Less } else { Equal }
    }
}

fn total_copies(entries: &[Entry]) -> Count {
    let mut total = Count::ZERO;
    for entry in entries {
        total += &entry.copies;
    }
    total
}
