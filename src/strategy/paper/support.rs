//! Which productive clauses depend on an atom's value.
//!
//! Invariant: a productive clause is listed under each atom of its rest. Entries of clauses that no
//! longer produce stay until their atom changes; a mark on each stored literal keeps a clause that
//! produces again from being listed twice.

use crate::ground::{Atom, ClauseId, ClauseSet};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Entry {
    next: u32,
    clause: ClauseId,
    produced: Atom,
    /// The literal's place in the arena.
    offset: u32,
}

#[derive(Clone, Debug)]
pub struct Support {
    /// By atom: its first entry.
    first: Vec<u32>,
    entries: Vec<Entry>,
    first_free: u32,
    /// One bit for each stored literal: whether it has an entry.
    is_listed: Vec<u64>,
}

impl Support {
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
    pub fn list(&mut self, clause: ClauseId, clauses: &ClauseSet) {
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

    /// Empties the list of an atom whose value changed. Reports each clause with its maximal atom.
    #[inline]
    pub fn withdraw(&mut self, atom: Atom, mut report: impl FnMut(ClauseId, Atom)) {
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
