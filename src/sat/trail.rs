//! The trail: the true literals in the order of their assignment, each with its level and reason.
//!
//! `position`, `level_of` and `reason` look only at the atom of a literal, which must have a value.

use super::ClauseRef;
use crate::ground::{Atom, Lit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    False,
    Undefined,
    True,
}

/// The reason of a decision. No clause has this reference, because a header precedes each.
const DECIDED: ClauseRef = ClauseRef(0);

#[derive(Clone, Copy, Debug)]
struct Annotation {
    position: u32,
    level: u32,
    reason: ClauseRef,
}

#[derive(Debug, Default)]
pub struct Trail {
    literals: Vec<Lit>,
    /// The value of each literal.
    values: Vec<Value>,
    /// One for each atom. It means nothing while the atom is undefined.
    annotations: Vec<Annotation>,
    /// The position of each decision.
    decisions: Vec<usize>,
}

impl Trail {
    pub(super) fn add_atom(&mut self) -> Atom {
        self.values.extend([Value::Undefined; 2]);
        self.annotations.push(Annotation { position: 0, level: 0, reason: DECIDED });
        Atom(self.annotations.len() as u32 - 1)
    }

    #[inline]
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.literals.len()
    }

    /// The current decision level, which is the number of decisions.
    #[inline]
    pub fn level(&self) -> usize {
        self.decisions.len()
    }

    #[inline]
    pub fn value(&self, literal: Lit) -> Value {
        self.values[literal.index()]
    }

    #[inline]
    pub fn position(&self, literal: Lit) -> usize {
        self.annotations[literal.atom().index()].position as usize
    }

    #[inline]
    pub fn level_of(&self, literal: Lit) -> usize {
        self.annotations[literal.atom().index()].level as usize
    }

    /// The clause that propagated the literal, or `None` for a decision.
    #[inline]
    pub fn reason(&self, literal: Lit) -> Option<ClauseRef> {
        Some(self.annotations[literal.atom().index()].reason).filter(|&reason| reason != DECIDED)
    }

    /// The length of the trail up to the end of `level`.
    #[inline]
    pub fn end_of(&self, level: usize) -> usize {
        self.decisions.get(level).copied().unwrap_or(self.len())
    }

    /// The true literal of each atom, in the order of the atoms. Every atom must have a value.
    pub(super) fn model(&self) -> Vec<Lit> {
        self.annotations.iter().map(|it| self.literals[it.position as usize]).collect()
    }

    #[inline]
    pub(super) fn propagate(&mut self, literal: Lit, reason: ClauseRef) {
        debug_assert_eq!(self.value(literal), Value::Undefined);
        let (position, level) = (self.len() as u32, self.level() as u32);
        self.annotations[literal.atom().index()] = Annotation { position, level, reason };
        self.values[literal.index()] = Value::True;
        self.values[literal.comp().index()] = Value::False;
        self.literals.push(literal);
    }

    pub(super) fn decide(&mut self, literal: Lit) {
        self.decisions.push(self.len());
        self.propagate(literal, DECIDED);
    }

    /// Keeps the first `kept` literals, and calls `undo` on each of the others, latest first.
    #[inline]
    pub(super) fn truncate(&mut self, kept: usize, mut undo: impl FnMut(Lit)) {
        for literal in self.literals.drain(kept..).rev() {
            self.values[literal.index()] = Value::Undefined;
            self.values[literal.comp().index()] = Value::Undefined;
            undo(literal);
        }
        while self.decisions.pop_if(|position| *position >= kept).is_some() {}
    }
}
