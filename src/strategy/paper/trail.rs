//! The trail Γ of SCL-SUP, and the rules that move literals on and off it.
//!
//! Invariant (Def. 7, v to vii): Γ defines the smallest atoms, in order and without a gap, with the
//! values that the [`Model`] has. All literals but perhaps the last are decisions.
//!
//! So the literal at position n of Γ is that of atom n, and only the length of Γ has to be stored.
//! Any number of applications of Decide or of Skip just change the length, and are still counted
//! exactly. Only case (S), for selection, puts literals out of order, and it restores the order
//! before it ends.

use super::model::Model;
use super::{Event, Observer};
use crate::ground::{Atom, ClauseId, ClauseSet, Lit};

#[derive(Clone, Debug, Default)]
pub struct Trail {
    len: u32,
    pub max_len: u32,
    /// This field and the next two count the applications of their rule.
    pub decide: u64,
    pub propagate: u64,
    pub skip: u64,
}

impl Trail {
    /// Decides the undefined atoms below `end`.
    #[inline]
    pub fn decide_below(
        &mut self,
        end: Atom,
        model: &Model,
        clauses: &ClauseSet,
        observer: &mut impl Observer,
    ) {
        if observer.follows_trail() {
            for atom in (self.len..end.0).map(Atom) {
                let (literal, producer) = (model.literal(atom), model.producer(atom));
                observer.see(Event::Decide { literal, producer }, clauses);
            }
        }
        self.decide += u64::from(end.0 - self.len);
        self.grow_to(end.0);
    }

    /// Propagates `atom` from `sfac(reason)`.
    #[inline]
    pub fn propagate(
        &mut self,
        atom: Atom,
        reason: ClauseId,
        clauses: &ClauseSet,
        observer: &mut impl Observer,
    ) {
        observer.see(Event::Propagate { literal: atom.positive(), reason }, clauses);
        self.propagate += 1;
        self.grow_to(self.len + 1);
    }

    /// Skips literals until the trail defines only the atoms below `end`.
    #[inline]
    pub fn skip_to(
        &mut self,
        end: Atom,
        model: &Model,
        clauses: &ClauseSet,
        observer: &mut impl Observer,
    ) {
        if observer.follows_trail() {
            for atom in (end.0..self.len).rev().map(Atom) {
                observer.see(Event::Skip { literal: model.literal(atom) }, clauses);
            }
        }
        self.skip += u64::from(self.len - end.0);
        self.len = end.0;
    }

    /// Decides `literal` although smaller atoms are undefined. Only case (S) does so.
    pub fn decide_out_of_order(
        &mut self,
        literal: Lit,
        clauses: &ClauseSet,
        observer: &mut impl Observer,
    ) {
        observer.see(Event::Decide { literal, producer: None }, clauses);
        self.decide += 1;
        self.grow_to(self.len + 1);
    }

    /// Skips `atom`, which case (S) has propagated out of order, and which is on top of the trail.
    pub fn skip_out_of_order(
        &mut self,
        atom: Atom,
        clauses: &ClauseSet,
        observer: &mut impl Observer,
    ) {
        observer.see(Event::Skip { literal: atom.positive() }, clauses);
        self.skip += 1;
        self.len -= 1;
    }

    /// Cuts the trail back to the atoms below `end`. If it is no longer than that, nothing happens.
    pub fn restart(&mut self, end: Atom, clauses: &ClauseSet, observer: &mut impl Observer) {
        if self.len > end.0 {
            observer.see(Event::Restart { kept: end.0 }, clauses);
            self.len = end.0;
        }
    }

    /// Takes back the last decision, which is all that Backtrack removes here.
    #[inline]
    pub fn pop(&mut self) {
        self.len -= 1;
    }

    #[inline]
    fn grow_to(&mut self, len: u32) {
        self.len = len;
        self.max_len = self.max_len.max(len);
    }
}
