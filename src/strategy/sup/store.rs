//! The clauses that were passive, active or the premise of a simplification. Nothing is ever removed.

use super::clause::{Clause, Origin, Storage};
use crate::limits::{Stop, check_ids};
use crate::logic::Literal;
use crate::proof::StepId;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::{Index, IndexMut, Range};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(u32);

/// A [`Clause`] in the store. Its premises are in the derivation, under its `step`.
#[derive(Clone, Debug)]
pub struct StoredClause {
    literals: Range<u32>,
    pub variables: u32,
    pub step: StepId,
    origin: Origin,
    pub age: u32,
    pub is_goal: bool,
    /// Its index among the active clauses, while it is one.
    pub active: Option<u32>,
}

#[derive(Debug, Default)]
pub struct ClauseStore {
    clauses: Vec<StoredClause>,
    /// The literals of all clauses, one clause after the other.
    literals: Vec<Literal>,
    /// The clauses that are or were passive, each with the hash of its literals.
    by_literals: HashTable<(ClauseId, u32)>,
    /// The buffer of the clause that was recycled last.
    spare: Vec<Literal>,
}

impl ClauseStore {
    #[inline]
    pub fn literals(&self, id: ClauseId) -> &[Literal] {
        let Range { start, end } = self[id].literals;
        &self.literals[start as usize..end as usize]
    }

    pub fn push(&mut self, clause: &Clause, step: StepId) -> Result<ClauseId, Stop> {
        let start = self.literals.len() as u32;
        self.literals.extend_from_slice(&clause.literals);
        check_ids(self.literals.len().max(self.clauses.len()))?;
        self.clauses.push(StoredClause {
            literals: start..self.literals.len() as u32,
            variables: clause.variables as u32,
            step,
            origin: clause.origin,
            age: clause.age,
            is_goal: clause.is_goal,
            active: None,
        });
        Ok(ClauseId(self.clauses.len() as u32 - 1))
    }

    /// A copy of a stored clause, to work on.
    pub fn load(&mut self, id: ClauseId) -> Clause {
        let mut literals = self.empty_buffer();
        literals.extend_from_slice(self.literals(id));
        let StoredClause { variables, origin, age, is_goal, .. } = self[id];
        let variables = variables as usize;
        Clause { literals, variables, origin, age, is_goal, storage: Storage::Stored(id) }
    }

    /// A buffer for the literals of a new clause. The loop works on one clause at a time, so this
    /// is the memory of the previous one.
    #[inline]
    pub fn empty_buffer(&mut self) -> Vec<Literal> {
        self.spare.clear();
        std::mem::take(&mut self.spare)
    }

    /// Keeps the memory of a value that is no longer needed for [`Self::empty_buffer`].
    #[inline]
    pub fn recycle(&mut self, clause: Clause) {
        self.spare = clause.literals;
    }

    /// Lets [`Self::find_duplicate`] find this clause.
    pub fn index_for_duplicates(&mut self, id: ClauseId) {
        let hash = hash(self.literals(id));
        self.by_literals.insert_unique(widen(hash), (id, hash), |entry| widen(entry.1));
    }

    /// An indexed clause with exactly these literals, in this order.
    pub fn find_duplicate(&self, literals: &[Literal]) -> Option<ClauseId> {
        let hash = hash(literals);
        let same = |&(id, other): &(ClauseId, u32)| other == hash && self.literals(id) == literals;
        self.by_literals.find(widen(hash), same).map(|entry| entry.0)
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.clauses[..])
            + size_of_val(&self.literals[..])
            + 16 * self.by_literals.len()
    }
}

fn hash(literals: &[Literal]) -> u32 {
    FxBuildHasher.hash_one(literals) as u32
}

/// The table uses both the highest and the lowest bits of a hash, so both halves are filled.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Index<ClauseId> for ClauseStore {
    type Output = StoredClause;

    #[inline]
    fn index(&self, id: ClauseId) -> &StoredClause {
        &self.clauses[id.0 as usize]
    }
}

impl IndexMut<ClauseId> for ClauseStore {
    fn index_mut(&mut self, id: ClauseId) -> &mut StoredClause {
        &mut self.clauses[id.0 as usize]
    }
}
