//! The ground instances, as sets of literals in one flat vector.
//!
//! Invariant: a clause never moves. The room of a deleted one goes to the next of its length.

use crate::ground::Lit;
use crate::limits::{Stop, check_ids};
use crate::strategy::scl::closures::ClosureId;

/// Where a clause's literals start. Its closure, activity and length stand before them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseRef(pub(super) u32);

const CLOSURE: usize = 3;
const ACTIVITY: usize = 2;
const LENGTH: usize = 1;

#[derive(Debug, Default)]
pub struct Arena {
    words: Vec<Lit>,
    /// By length.
    free: Vec<Vec<ClauseRef>>,
}

impl Arena {
    pub(super) fn push(&mut self, literals: &[Lit], closure: ClosureId) -> Result<ClauseRef, Stop> {
        let header = [closure.0, 0f32.to_bits(), literals.len() as u32].map(Lit);
        if let Some(clause) = self.free.get_mut(literals.len()).and_then(Vec::pop) {
            self.words[clause.0 as usize - CLOSURE..][..CLOSURE].copy_from_slice(&header);
            self.literals_mut(clause).copy_from_slice(literals);
            return Ok(clause);
        }
        check_ids(self.words.len() + literals.len())?;
        self.words.extend(header);
        let clause = ClauseRef(self.words.len() as u32);
        self.words.extend_from_slice(literals);
        Ok(clause)
    }

    /// In words.
    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub(super) fn delete(&mut self, clause: ClauseRef) {
        let length = self.literals(clause).len();
        self.free.resize_with(self.free.len().max(length + 1), Vec::new);
        self.free[length].push(clause);
        self.set_activity(clause, -1.0);
    }

    pub(super) fn is_deleted(&self, clause: ClauseRef) -> bool {
        self.activity(clause) < 0.0
    }

    #[inline]
    pub fn literals(&self, clause: ClauseRef) -> &[Lit] {
        let start = clause.0 as usize;
        &self.words[start..start + self.words[start - LENGTH].index()]
    }

    #[inline]
    pub(super) fn literals_mut(&mut self, clause: ClauseRef) -> &mut [Lit] {
        let start = clause.0 as usize;
        let end = start + self.words[start - LENGTH].index();
        &mut self.words[start..end]
    }

    pub fn closure(&self, clause: ClauseRef) -> ClosureId {
        ClosureId(self.words[clause.0 as usize - CLOSURE].0)
    }

    #[inline]
    pub(super) fn activity(&self, clause: ClauseRef) -> f32 {
        f32::from_bits(self.words[clause.0 as usize - ACTIVITY].0)
    }

    #[inline]
    pub(super) fn set_activity(&mut self, clause: ClauseRef, activity: f32) {
        self.words[clause.0 as usize - ACTIVITY] = Lit(activity.to_bits());
    }
}
