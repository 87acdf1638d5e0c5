//! The trail Γ of lifted SCL-SUP, and the rules that move literals on and off it.
//!
//! Γ defines all atoms below some atom, with the values that the model has. Only its *explicit*
//! literals are counted: the true atoms, or on ground input all atoms of N⁰. Those atoms are ranked,
//! also beyond the end of Γ. So Γ is just a length, and any number of applications of Decide or of
//! Skip take one lookup of a rank.

use super::construction::{Construction, Value};
use super::observer::{Event, Observer};
use super::ranking::Ranking;
use super::run::GroundAtoms;
use crate::logic::{Literal, TermId};

#[derive(Debug, Default)]
pub struct Trail {
    explicit: Ranking,
    /// On ground input the explicit atoms never change, and this says whether the largest is negated.
    is_largest_negated: Option<bool>,
    len: usize,
    /// No explicit atom of Γ is above this.
    end: Option<TermId>,
    pub max_len: usize,
    /// This field and the next count the applications of their rule.
    pub decide: u64,
    pub skip: u64,
}

impl Trail {
    pub fn new(atoms: Option<GroundAtoms>) -> Self {
        let Some(GroundAtoms { ascending, is_largest_negated }) = atoms else {
            return Self::default();
        };
        let explicit = Ranking::of_ascending(&ascending);
        Self { explicit, is_largest_negated: Some(is_largest_negated), ..Self::default() }
    }

    /// The number of the explicit atoms below `atom`.
    fn rank(&self, atom: TermId, construction: &Construction) -> usize {
        construction.terms.charge(8);
        self.explicit.rank(|member| construction.order.compare(&construction.terms, member, atom))
    }

    fn literal(atom: TermId, construction: &Construction) -> Literal {
        Literal::new(atom, construction.model.value(atom) != Value::True)
    }

    /// Follows the construction, which has changed the value of `atom`.
    pub fn follow(
        &mut self,
        atom: TermId,
        construction: &Construction,
        observer: &mut dyn Observer,
    ) {
        self.restart(atom, construction, observer);
        if self.is_largest_negated.is_none() {
            let compare = |member| construction.order.compare(&construction.terms, member, atom);
            match construction.model.value(atom) {
                Value::True => self.explicit.insert(atom, compare),
                _ => self.explicit.remove(compare),
            }
        }
    }

    /// Cuts the trail back to the atoms below `end`. If it has no others, nothing happens.
    pub fn restart(
        &mut self,
        end: TermId,
        construction: &Construction,
        observer: &mut dyn Observer,
    ) {
        let Construction { order, terms, .. } = construction;
        if self.end.is_some_and(|own| order.compare(terms, end, own).is_le()) {
            let kept = self.rank(end, construction);
            if kept < self.len {
                self.len = kept;
                observer.see(Event::Restart { kept }, terms);
            }
            self.end = Some(end);
        }
    }

    /// Makes the trail define just the atoms below `end`.
    pub fn decide_below(
        &mut self,
        end: TermId,
        construction: &Construction,
        observer: &mut dyn Observer,
    ) {
        self.restart(end, construction, observer);
        self.decide_up_to(self.rank(end, construction), construction, observer);
        self.end = Some(end);
    }

    /// Decides the atoms that remain when the construction is complete.
    pub fn decide_remaining(&mut self, construction: &Construction, observer: &mut dyn Observer) {
        self.end = self.explicit.last();
        let is_last_undefined = self.is_largest_negated == Some(false)
            && self.end.is_some_and(|atom| Self::literal(atom, construction).is_negative());
        self.decide_up_to(
            self.explicit.len() - usize::from(is_last_undefined),
            construction,
            observer,
        );
    }

    fn decide_up_to(
        &mut self,
        len: usize,
        construction: &Construction,
        observer: &mut dyn Observer,
    ) {
        if observer.follows_trail() {
            for atom in self.explicit.from(self.len).take(len - self.len) {
                observer.see(Event::Decide(Self::literal(atom, construction)), &construction.terms);
            }
        }
        self.decide += (len - self.len) as u64;
        self.grow_to(len);
    }

    /// Skips the literals above `top`, or all if there is none.
    pub fn skip_above(
        &mut self,
        top: Option<TermId>,
        construction: &Construction,
        observer: &mut dyn Observer,
    ) {
        let kept = top.map_or(0, |top| {
            let is_explicit = self.is_explicit(top, construction);
            self.rank(top, construction) + usize::from(is_explicit)
        });
        if observer.follows_trail() {
            let skipped = Vec::from_iter(self.explicit.from(kept).take(self.len - kept));
            for atom in skipped.into_iter().rev() {
                observer.see(Event::Skip(Self::literal(atom, construction)), &construction.terms);
            }
        }
        self.skip += (self.len - kept) as u64;
        self.len = kept;
    }

    fn is_explicit(&self, atom: TermId, construction: &Construction) -> bool {
        self.is_largest_negated.is_some() || construction.model.value(atom) == Value::True
    }

    /// Takes back the decision on `top`, which is the last literal.
    pub fn take_back(&mut self, top: TermId, construction: &Construction) {
        self.len -= usize::from(self.is_explicit(top, construction));
        self.end = Some(top);
    }

    /// Appends an explicit literal.
    pub fn push(&mut self) {
        self.grow_to(self.len + 1);
    }

    /// Removes the last explicit literal.
    pub fn pop(&mut self) {
        self.len -= 1;
    }

    fn grow_to(&mut self, len: usize) {
        self.len = len;
        self.max_len = self.max_len.max(len);
    }
}
