//! The trail, and the search for instances that it makes false.

use crate::closure::Closure;
use crate::term::{Clause, Literal, Term};
use crate::unify::{Bindings, apply_all, matches};
use rustc_hash::FxHashMap;

pub struct Entry {
    pub literal: Literal,
    pub level: usize,
    /// None for a decision.
    pub reason: Option<Closure>,
}

#[derive(Default)]
pub struct Trail {
    pub entries: Vec<Entry>,
    positions: FxHashMap<Term, usize>,
}

impl Trail {
    pub fn push(&mut self, literal: Literal, reason: Option<Closure>) {
        let level = self.level() + usize::from(reason.is_none());
        self.positions.insert(literal.atom, self.entries.len());
        self.entries.push(Entry { literal, level, reason });
    }

    pub fn cut(&mut self, kept: usize) {
        for entry in self.entries.drain(kept..) {
            self.positions.remove(&entry.literal.atom);
        }
    }

    pub fn level(&self) -> usize {
        self.entries.last().map_or(0, |entry| entry.level)
    }

    /// The entry that defines the literal, with either sign.
    pub fn entry(&self, literal: Literal) -> Option<&Entry> {
        self.positions.get(&literal.atom).map(|&position| &self.entries[position])
    }

    pub fn is_true(&self, literal: Literal) -> bool {
        self.entry(literal).is_some_and(|entry| entry.literal == literal)
    }

    /// Whether some grounding of `clause` is false in the first `length` literals.
    pub fn falsifies(&self, length: usize, clause: &[Literal]) -> bool {
        let false_early = |&l: &Literal| self.is_true(!l) && self.positions[&l.atom] < length;
        if !clause.iter().filter(|literal| literal.atom.ground).all(false_early) {
            return false;
        }
        let open: Clause = clause.iter().copied().filter(|literal| !literal.atom.ground).collect();
        let choices = |literal: &Literal| -> Vec<Bindings> {
            let entries = self.entries[..length].iter();
            entries.filter_map(|entry| matcher(*literal, !entry.literal)).collect()
        };
        // Branching on the most constrained literal keeps long learned clauses tractable.
        let Some(fewest) = open.iter().map(choices).min_by_key(Vec::len) else { return true };
        fewest.iter().any(|matcher| self.falsifies(length, &apply_all(matcher, &open)))
    }

    /// Whether some grounding of `clause` is false and has the complement of the top literal.
    pub fn top_falsifies(&self, clause: &[Literal]) -> bool {
        let top = self.entries.last().expect("a literal on the trail").literal;
        let mut matchers = clause.iter().filter_map(|&literal| matcher(literal, !top));
        matchers.any(|matcher| self.falsifies(self.entries.len(), &apply_all(&matcher, clause)))
    }
}

fn matcher(pattern: Literal, target: Literal) -> Option<Bindings> {
    let mut matcher = Bindings::new();
    let found =
        pattern.positive == target.positive && matches(&mut matcher, pattern.atom, target.atom);
    found.then_some(matcher)
}
