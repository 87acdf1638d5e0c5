//! Unit propagation by two watched literals, which are the first two of their clause.

use super::{ClauseRef, Core, Value};
use crate::ground::Lit;

const BINARY: u32 = 1 << 31;

#[derive(Clone, Copy, Debug)]
pub struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be read.
    blocker: Lit,
    /// With `BINARY` if the blocker is the only other literal that can be true.
    tagged: u32,
}

impl Watch {
    #[inline]
    pub(super) fn clause(self) -> ClauseRef {
        ClauseRef(self.tagged & !BINARY)
    }
}

impl Core {
    pub(super) fn watch(&mut self, clause: ClauseRef, literals: &[Lit]) {
        let tagged = clause.0 | if literals.len() == 2 { BINARY } else { 0 };
        self.watches[literals[0].index()].push(Watch { blocker: literals[1], tagged });
        self.watches[literals[1].index()].push(Watch { blocker: literals[0], tagged });
    }

    /// Drops the watches of the clauses that level 0 satisfies, and marks those that it leaves two
    /// literals. At level 0, which must never be cut from here on.
    pub fn exploit_level_0(&mut self) {
        let Self { trail, arena, watches, .. } = self;
        for (watched, list) in (0..).map(Lit).zip(watches) {
            list.retain_mut(|watch| {
                let literals = arena.literals(watch.clause());
                let is_false = |literal: &Lit| trail.value(*literal) == Value::False;
                if !literals[..2].iter().any(is_false) && literals[2..].iter().all(is_false) {
                    watch.blocker = Lit(literals[0].0 ^ literals[1].0 ^ watched.0);
                    watch.tagged |= BINARY;
                }
                literals.iter().all(|&literal| trail.value(literal) != Value::True)
            });
        }
        self.work += self.arena.len() as u64;
    }

    /// Propagates until nothing is left to, or `conflict` is the earliest among the stored clauses.
    pub fn propagate(&mut self) {
        for at in 0..self.loose_units.len() {
            let unit = self.loose_units[at];
            self.imply(self.arena.literals(unit)[0], unit);
        }
        if self.trail.level() == 0 {
            self.loose_units.clear();
        }
        while self.conflict.is_none() && self.head < self.trail.len() {
            match self.visit(self.trail.literals()[self.head].comp()) {
                None => self.head += 1,
                Some(clause) => self.note_if_false(clause),
            }
        }
        self.look_for_earlier_conflicts();
    }

    /// Visits the clauses that watch `falsified`, up to the first that is false.
    #[inline]
    fn visit(&mut self, falsified: Lit) -> Option<ClauseRef> {
        let Self { trail, arena, watches: lists, .. } = self;
        let mut list = std::mem::take(&mut lists[falsified.index()]);
        let watches = &mut list[..];
        let (mut next, mut kept, mut reads, mut conflict) = (0, 0, 0, None);
        while let Some(&watch) = watches.get(next) {
            next += 1;
            watches[kept] = watch;
            kept += 1;
            let mut other = watch.blocker;
            if trail.value(other) == Value::True {
                continue;
            }
            if watch.tagged & BINARY == 0 {
                reads += 2;
                let [first, second, rest @ ..] = arena.literals_mut(watch.clause()) else {
                    unreachable!("a watched clause has two literals");
                };
                other = Lit(first.0 ^ second.0 ^ falsified.0);
                watches[kept - 1].blocker = other;
                if trail.value(other) == Value::True {
                    continue;
                }
                if let Some(spare) = rest.iter_mut().find(|l| trail.value(**l) != Value::False) {
                    (*first, *second) = (other, std::mem::replace(spare, falsified));
                    lists[second.index()].push(Watch { blocker: other, ..watch });
                    kept -= 1;
                    continue;
                }
            }
            if trail.value(other) == Value::False {
                conflict = Some(watch.clause());
                break;
            }
            trail.propagate(other, watch.clause());
        }
        list.drain(kept..next);
        lists[falsified.index()] = list;
        self.work += 2 + reads + next as u64 / 2;
        conflict
    }

    /// Conflict has precedence, so a clause that was false sooner goes first. The watches need no
    /// care here, as this part of the trail is about to go.
    fn look_for_earlier_conflicts(&mut self) {
        let mut position = self.head;
        while position < self.horizon() {
            let falsified = self.trail.literals()[position].comp();
            for at in 0..self.watches[falsified.index()].len() {
                let watch = self.watches[falsified.index()][at];
                if self.trail.value(watch.blocker) == Value::False {
                    self.note_if_false(watch.clause());
                }
            }
            self.work += 1 + self.watches[falsified.index()].len() as u64 / 2;
            position += 1;
        }
    }

    #[inline]
    fn note_if_false(&mut self, clause: ClauseRef) {
        let literals = self.arena.literals(clause);
        if literals.iter().all(|&literal| self.trail.value(literal) == Value::False) {
            let last = literals.iter().map(|&literal| self.trail.position(literal)).max();
            self.note_conflict(clause, last.expect("a stored clause is not empty"));
        }
    }
}
