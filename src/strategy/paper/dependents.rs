//! For each atom, the productive clauses that depend on its value.
//!
//! A clause produces its maximal atom only while its other literals are false. When an atom changes
//! its value, these lists tell which producers have to be checked again.
//!
//! Invariant: a productive clause is listed under each atom of its other literals. A clause that
//! stops producing is not removed: its entries stay until their atoms change. One bit for each
//! stored literal keeps the clause from being listed twice if it produces again.

use crate::ground::{Atom, ClauseId, ClauseSet};

const NONE: u32 = u32::MAX;

/// A node of a linked list, which says that `clause` depends on the atom that owns the list.
#[derive(Clone, Copy, Debug)]
struct Entry {
    next: u32,
    clause: ClauseId,
    produced: Atom,
    /// The [offset](ClauseSet::offset) of the literal, which is its index in `is_listed`.
    offset: u32,
}

#[derive(Clone, Debug)]
pub struct Dependents {
    /// For each atom, the first entry of its list.
    first: Vec<u32>,
    entries: Vec<Entry>,
    /// The start of the list of entries that can be reused.
    first_free: u32,
    /// One bit for each stored literal: whether it has an entry.
    is_listed: Vec<u64>,
}

impl Dependents {
    pub fn new(atoms: usize) -> Self {
        Self {
            first: vec![NONE; atoms],
            entries: Vec::new(),
            first_free: NONE,
            is_listed: Vec::new(),
        }
    }

    /// Lists a clause that has become productive.
    #[inline]
    pub fn add(&mut self, clause: ClauseId, clauses: &ClauseSet) {
        let (start, literals) = (clauses.offset(clause), clauses.literals(clause));
        let words = (start + literals.len()).div_ceil(64);
        if self.is_listed.len() < words {
            self.is_listed.resize(words, 0);
        }
        for (offset, literal) in (start..).zip(literals).skip(1) {
            let (word, bit) = (&mut self.is_listed[offset / 64], 1 << (offset % 64));
            if *word & bit == 0 {
                *word |= bit;
                let (next, produced) = (self.first[literal.atom().index()], literals[0].atom());
                let entry = Entry { next, clause, produced, offset: offset as u32 };
                self.first[literal.atom().index()] = self.allocate(entry);
            }
        }
    }

    #[inline]
    fn allocate(&mut self, entry: Entry) -> u32 {
        let index = self.first_free;
        if index == NONE {
            self.entries.push(entry);
            return self.entries.len() as u32 - 1;
        }
        self.first_free = std::mem::replace(&mut self.entries[index as usize], entry).next;
        index
    }

    /// Empties the list of an atom whose value changed. Calls `report` with each clause in it, and
    /// the atom that the clause produced.
    #[inline]
    pub fn drain(&mut self, atom: Atom, mut report: impl FnMut(ClauseId, Atom)) {
        let mut index = std::mem::replace(&mut self.first[atom.index()], NONE);
        while index != NONE {
            let entry = &mut self.entries[index as usize];
            self.is_listed[entry.offset as usize / 64] &= !(1 << (entry.offset % 64));
            report(entry.clause, entry.produced);
            let free = std::mem::replace(&mut self.first_free, index);
            index = std::mem::replace(&mut entry.next, free);
        }
    }
}
