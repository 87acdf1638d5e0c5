//! Drops the literals of a learned clause that are false because others of its literals are.

use super::Core;
use super::analyze::Mark;
use crate::ground::Lit;

const DEEPEST: usize = 200;

impl Core {
    /// `literals` are marked as in the clause.
    pub(super) fn minimise(&mut self, literals: &mut Vec<Lit>, keeps_level_0: bool) {
        let levels = literals.iter().fold(0, |bits, &literal| bits | self.level_bit(literal));
        literals.retain(|&literal| match self.trail.level_of(literal) {
            0 => keeps_level_0,
            _ => !self.has_implied_reason(literal, (levels, keeps_level_0), 0),
        });
    }

    #[inline]
    fn level_bit(&self, literal: Lit) -> u64 {
        1 << (self.trail.level_of(literal) % 64)
    }

    fn has_implied_reason(
        &mut self,
        literal: Lit,
        (levels, keeps_level_0): (u64, bool),
        depth: usize,
    ) -> bool {
        let Some(reason) = self.trail.reason(literal) else { return false };
        self.work += 2;
        (0..self.arena.literals(reason).len()).all(|at| {
            let cause = self.arena.literals(reason)[at];
            match self.marks.get(cause) {
                Mark::InClause | Mark::Implied => true,
                Mark::Free => false,
                Mark::None if cause == literal.comp() => true,
                Mark::None if self.trail.level_of(cause) == 0 => !keeps_level_0,
                // Its causes would lead to the decision of a level that the clause has no part in.
                Mark::None if self.level_bit(cause) & levels == 0 || depth == DEEPEST => false,
                Mark::None => {
                    let is_implied =
                        self.has_implied_reason(cause, (levels, keeps_level_0), depth + 1);
                    self.marks.set(cause, if is_implied { Mark::Implied } else { Mark::Free });
                    is_implied
                }
            }
        })
    }
}
