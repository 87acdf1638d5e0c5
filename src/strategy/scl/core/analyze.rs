//! Skip, Resolve and Factorize on the ground instances, down to where Backtrack applies.

use super::{ClauseRef, Conflict, Core};
use crate::ground::Lit;
use rustc_hash::FxHashSet;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    None,
    InClause,
    /// By minimisation: the clause's literals imply it, or they do not.
    Implied,
    Free,
}

#[derive(Debug, Default)]
pub struct Marks {
    /// By atom. All are `None` between conflicts.
    by_atom: Vec<Mark>,
    set: Vec<Lit>,
}

impl Marks {
    pub(super) fn add_atom(&mut self) {
        self.by_atom.push(Mark::None);
    }

    #[inline]
    pub(super) fn get(&self, literal: Lit) -> Mark {
        self.by_atom[literal.atom().index()]
    }

    #[inline]
    pub(super) fn set(&mut self, literal: Lit, mark: Mark) {
        self.by_atom[literal.atom().index()] = mark;
        self.set.push(literal);
    }

    fn clear(&mut self) {
        self.set.drain(..).for_each(|literal| self.by_atom[literal.atom().index()] = Mark::None);
    }
}

#[derive(Debug, Default)]
pub struct Analysis {
    /// Empty for ⊥. Otherwise the first literal is the complement of the one at `top`.
    pub learned: Vec<Lit>,
    /// The position of the top of the trail, when no more Skip applies.
    pub top: usize,
    pub resolve: u64,
    pub factorize: u64,
}

impl Core {
    /// The literal at the conflict's position must be a propagated one.
    pub fn analyze(&mut self, conflict: Conflict, keeps_level_0: bool, analysis: &mut Analysis) {
        let Analysis { learned: lower, top, resolve, factorize } = analysis;
        (*top, *resolve, *factorize) = (conflict.position, 0, 0);
        lower.clear();
        let mut level = self.trail.level_of(self.trail.literals()[*top]);
        // The conflict clause is `open` marked literals of `level`, and those in `lower`.
        let (mut open, mut premise, mut pivot) = (0, conflict.clause, None);
        loop {
            self.deletable.bump(&mut self.arena, premise);
            self.work += self.arena.literals(premise).len() as u64;
            for &literal in self.arena.literals(premise) {
                if Some(literal) == pivot {
                    continue;
                }
                if self.marks.get(literal) != Mark::None {
                    *factorize += 1;
                    continue;
                }
                self.marks.set(literal, Mark::InClause);
                let own = self.trail.level_of(literal);
                if self.techniques.activity && own > 0 {
                    self.queue.bump(literal.atom());
                }
                if own == level { open += 1 } else { lower.push(literal) }
            }
            // A reason need not have a literal of its own level.
            if open == 0 {
                let Some(next) = lower.iter().map(|&l| self.trail.level_of(l)).max() else { break };
                level = next;
                open = lower.extract_if(.., |l| self.trail.level_of(*l) == level).count();
            }
            *top -= usize::from(pivot.is_some());
            while self.marks.get(self.trail.literals()[*top]) == Mark::None {
                *top -= 1;
            }
            let literal = self.trail.literals()[*top];
            let is_uip = self.techniques.first_uip && open == 1 && level > 0 && *resolve > 0;
            let Some(reason) = self.trail.reason(literal).filter(|_| !is_uip) else {
                if self.techniques.minimisation {
                    self.minimise(lower, keeps_level_0);
                }
                lower.insert(0, literal.comp());
                break;
            };
            (open, premise, pivot) = (open - 1, reason, Some(literal));
            *resolve += 1;
        }
        self.marks.clear();
        self.queue.decay();
        self.deletable.decay(&mut self.arena);
    }

    /// The trail literals whose reasons turn `conflict` into `learned`, from the top down. Those of
    /// level 0 bring in no others, unless `through_level_0`.
    pub fn pivots(&self, conflict: ClauseRef, learned: &[Lit], through_level_0: bool) -> Vec<Lit> {
        let mut seen: FxHashSet<usize> = learned.iter().map(|&l| self.trail.position(l)).collect();
        let (mut open, mut pivots, mut premise) = (BinaryHeap::new(), Vec::new(), Some(conflict));
        loop {
            let literals = premise.map_or(&[][..], |premise| self.arena.literals(premise));
            let positions = literals.iter().map(|&literal| self.trail.position(literal));
            open.extend(positions.filter(|&position| seen.insert(position)));
            let Some(position) = open.pop() else { return pivots };
            let pivot = self.trail.literals()[position];
            premise = self
                .trail
                .reason(pivot)
                .filter(|_| through_level_0 || self.trail.level_of(pivot) > 0);
            pivots.push(pivot);
        }
    }
}
