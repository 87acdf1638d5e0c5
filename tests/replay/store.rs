//! N ∪ U, and which of its clauses Conflict must take.

use crate::term::{Clause, Literal, is_ground, merged};
use crate::trail::Trail;
use crate::unify::{instance_as_set, variant};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Store {
    clauses: Vec<Clause>,
    inputs: usize,
    forgotten: Vec<bool>,
    general: Vec<usize>,
    /// The ground clauses, by each of their literals.
    occurrences: FxHashMap<Literal, Vec<usize>>,
    /// Clauses already found to be members, and to be instances. Neither ever ceases to hold.
    members: FxHashSet<Clause>,
    instances: FxHashSet<Clause>,
}

impl Store {
    pub fn new(input: &[Clause]) -> Self {
        let mut store = Self { inputs: input.len(), ..Self::default() };
        input.iter().for_each(|clause| store.add(clause));
        store
    }

    pub fn add(&mut self, clause: &Clause) {
        let index = self.clauses.len();
        if is_ground(clause) {
            for literal in merged(clause) {
                self.occurrences.entry(literal).or_default().push(index);
            }
        } else {
            self.general.push(index);
        }
        self.members.insert(clause.clone());
        self.clauses.push(clause.clone());
        self.forgotten.push(false);
    }

    pub fn contains(&mut self, clause: &Clause) -> bool {
        self.members.contains(clause)
            || self.clauses.iter().any(|member| variant(member, clause))
                && self.members.insert(clause.clone())
    }

    /// Whether `set` is a ground instance of a member, with duplicates merged.
    pub fn has_instance(&mut self, set: &Clause) -> bool {
        self.instances.contains(set)
            || is_ground(set)
                && self.clauses.iter().any(|member| instance_as_set(member, set))
                && self.instances.insert(set.clone())
    }

    /// False if `clause` is no learned clause that is still remembered.
    pub fn forget(&mut self, clause: &Clause) -> bool {
        let mut learned = self.inputs..self.clauses.len();
        let found = learned.find(|&n| !self.forgotten[n] && variant(&self.clauses[n], clause));
        found.inspect(|&index| self.forgotten[index] = true).is_some()
    }

    pub fn all(&self) -> &[Clause] {
        &self.clauses
    }

    pub fn remembered(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().zip(&self.forgotten).filter(|entry| !entry.1).map(|entry| entry.0)
    }

    /// A remembered clause that the trail's top literal has made false.
    pub fn conflict(&self, trail: &Trail) -> Option<Clause> {
        let top = trail.entries.last()?.literal;
        let live = |index: &&usize| !self.forgotten[**index];
        let clause = |&index: &usize| &self.clauses[index];
        let ground = self.occurrences.get(&!top).into_iter().flatten();
        let found = ground.filter(live).map(clause).find(|c| c.iter().all(|&l| trail.is_true(!l)));
        let mut general = self.general.iter().filter(live).map(clause);
        found.or_else(|| general.find(|clause| trail.top_falsifies(clause))).cloned()
    }
}
