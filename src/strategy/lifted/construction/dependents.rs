//! For each atom or term, what must be looked at again when its value changes.
//!
//! The lists are linked in one arena. An entry has the *version* that its dependent had when the
//! entry was made. A dependent withdraws all its entries at once, by moving on to its next version.

use super::clauses::ClauseId;
use super::term_map::TermMap;
use crate::logic::TermId;

/// Withdrawn entries are freed once the arena has this many, and twice as many as stayed last time.
const FEW_ENTRIES: usize = 1 << 16;

/// Stands for no entry. The first place of the arena is never used.
const NONE: u32 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dependent {
    /// The value of this atom or term may change too.
    Term(TermId),
    /// The literal that this ground clause watches may turn false.
    Clause(ClauseId),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    dependent: Dependent,
    version: u32,
    next: u32,
}

#[derive(Debug)]
pub struct Dependents {
    first: TermMap<u32>,
    entries: Vec<Entry>,
    /// The first entry of the list of the free ones.
    free: u32,
    term_versions: TermMap<u32>,
    clause_versions: Vec<u32>,
    /// The size of the arena at which withdrawn entries are freed next.
    next_sweep: usize,
}

impl Default for Dependents {
    fn default() -> Self {
        let unused =
            Entry { dependent: Dependent::Term(TermId::default()), version: 0, next: NONE };
        Self {
            first: TermMap::default(),
            entries: vec![unused],
            free: NONE,
            term_versions: TermMap::default(),
            clause_versions: Vec::new(),
            next_sweep: FEW_ENTRIES,
        }
    }
}

impl Dependents {
    #[inline]
    fn version(&mut self, dependent: Dependent) -> &mut u32 {
        match dependent {
            Dependent::Term(term) => self.term_versions.get_mut(term),
            Dependent::Clause(clause) => {
                if self.clause_versions.len() <= clause.index() {
                    self.clause_versions.resize(clause.index() + 1, 0);
                }
                &mut self.clause_versions[clause.index()]
            }
        }
    }

    /// Notes that `dependent` depends on the value of `term`.
    #[inline]
    pub fn add(&mut self, term: TermId, dependent: Dependent) {
        let entry =
            Entry { dependent, version: *self.version(dependent), next: self.first.get(term) };
        let place = match self.free {
            NONE => {
                self.entries.push(entry);
                self.entries.len() as u32 - 1
            }
            place => {
                self.free = std::mem::replace(&mut self.entries[place as usize], entry).next;
                place
            }
        };
        self.first.replace(term, place);
    }

    #[inline]
    pub fn withdraw(&mut self, dependent: Dependent) {
        let version = self.version(dependent);
        *version = version.wrapping_add(1);
    }

    /// Removes the next dependent of `term`.
    #[inline]
    pub fn pop(&mut self, term: TermId) -> Option<Dependent> {
        loop {
            let place = self.first.get(term);
            if place == NONE {
                return None;
            }
            let Entry { dependent, version, next } = self.entries[place as usize];
            self.first.replace(term, next);
            self.entries[place as usize].next = std::mem::replace(&mut self.free, place);
            if version == *self.version(dependent) {
                return Some(dependent);
            }
        }
    }

    /// Frees the withdrawn entries of `terms`, if the arena has grown enough to pay for that.
    #[inline]
    pub fn sweep_if_due(&mut self, terms: impl Iterator<Item = TermId>) {
        if self.entries.len() < self.next_sweep || self.free != NONE {
            return;
        }
        let (mut current, mut visited) = (Vec::new(), 0);
        for term in terms {
            current.extend(std::iter::from_fn(|| self.pop(term)));
            visited += 1 + 2 * current.len();
            for dependent in current.drain(..) {
                self.add(term, dependent);
            }
        }
        self.next_sweep = visited.max(self.entries.len() + FEW_ENTRIES);
    }
}
