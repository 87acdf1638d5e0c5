//! Deletes the learned clauses that took the least part in recent conflicts.

use super::arena::Arena;
use super::{ClauseRef, Core, Value};
use crate::ground::Lit;

const DECAY: f32 = 0.999;
const RESCALE_AT: f32 = 1e20;
/// A clause over at most this many levels is kept for good.
const GLUE: usize = 2;

#[derive(Debug)]
pub struct Deletable {
    clauses: Vec<ClauseRef>,
    /// How many there ever were.
    total: u64,
    /// With this many, half of them go.
    limit: usize,
    bump: f32,
}

impl Default for Deletable {
    fn default() -> Self {
        Self { clauses: Vec::new(), total: 0, limit: limit_after(0), bump: 1.0 }
    }
}

fn limit_after(learned: u64) -> usize {
    300 + 6 * learned.isqrt() as usize
}

impl Deletable {
    #[inline]
    pub(super) fn bump(&self, arena: &mut Arena, clause: ClauseRef) {
        arena.set_activity(clause, arena.activity(clause) + self.bump);
    }

    pub(super) fn decay(&mut self, arena: &mut Arena) {
        self.bump /= DECAY;
        if self.bump > RESCALE_AT {
            for &clause in &self.clauses {
                arena.set_activity(clause, arena.activity(clause) / RESCALE_AT);
            }
            self.bump /= RESCALE_AT;
        }
    }
}

impl Core {
    /// Whether a false clause spans so few levels that it is worth keeping.
    pub fn is_glue(&self, literals: &[Lit]) -> bool {
        let (mut levels, mut count) = ([0; GLUE], 0);
        literals.iter().map(|&literal| self.trail.level_of(literal)).all(|level| {
            if !levels[..count].contains(&level) {
                let Some(free) = levels.get_mut(count) else { return false };
                (*free, count) = (level, count + 1);
            }
            true
        })
    }

    pub fn allow_deletion(&mut self, clause: ClauseRef) {
        if self.techniques.deletion && self.arena.literals(clause).len() > 2 {
            self.deletable.bump(&mut self.arena, clause);
            self.deletable.clauses.push(clause);
            self.deletable.total += 1;
        }
    }

    /// The clauses deleted, if it is time. They can be read until the next is added.
    pub fn reduce(&mut self) -> Vec<ClauseRef> {
        let Self { deletable, arena, trail, watches, .. } = self;
        if deletable.clauses.len() < deletable.limit {
            return Vec::new();
        }
        deletable.clauses.sort_by(|&a, &b| arena.activity(a).total_cmp(&arena.activity(b)));
        let is_reason = |clause: ClauseRef| {
            let mut literals = arena.literals(clause).iter();
            literals.any(|&l| trail.value(l) == Value::True && trail.reason(l) == Some(clause))
        };
        let half = deletable.clauses.len() / 2;
        let deleted: Vec<_> = deletable.clauses.extract_if(..half, |c| !is_reason(*c)).collect();
        deletable.limit = limit_after(deletable.total) + half - deleted.len();

        let mut watched: Vec<Lit> =
            deleted.iter().flat_map(|&clause| &arena.literals(clause)[..2]).copied().collect();
        watched.sort_unstable();
        watched.dedup();
        deleted.iter().for_each(|&clause| arena.delete(clause));
        for literal in watched {
            watches[literal.index()].retain(|watch| !arena.is_deleted(watch.clause()));
        }
        deleted
    }
}
