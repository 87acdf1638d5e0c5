//! Every clause that was built, with the inference that made it. Nothing is ever removed.

use crate::limits::{Stop, check_ids};
use crate::logic::Literal;
use crate::proof::StepId;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::{Index, IndexMut, Range};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A clause of the problem.
    Input(u32),
    /// The premise with the positive literal comes first.
    SuperpositionLeft([ClauseId; 2]),
    Factoring(ClauseId),
    /// The clause that is shortened comes first.
    SubsumptionResolution([ClauseId; 2]),
}

impl Origin {
    pub fn premises(&self) -> &[ClauseId] {
        match self {
            Self::Input(_) => &[],
            Self::Factoring(premise) => std::slice::from_ref(premise),
            Self::SuperpositionLeft(premises) | Self::SubsumptionResolution(premises) => premises,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Clause {
    literals: Range<u32>,
    pub variables: u32,
    pub origin: Origin,
    pub step: StepId,
    /// The clauses that were in the queue before it was generated.
    pub(super) birth: u32,
    /// Whether it descends from the negated conjecture.
    pub(super) is_goal: bool,
    /// Its place among the active clauses, while it is one.
    pub(super) active: Option<u32>,
}

#[derive(Debug, Default)]
pub struct Clauses {
    list: Vec<Clause>,
    literals: Vec<Literal>,
    /// Those that were queued, by their literals.
    queued: HashTable<(ClauseId, u32)>,
}

impl Clauses {
    #[inline]
    pub fn literals(&self, id: ClauseId) -> &[Literal] {
        let Range { start, end } = self[id].literals;
        &self.literals[start as usize..end as usize]
    }

    pub(super) fn push(&mut self, draft: &Draft, step: StepId) -> Result<ClauseId, Stop> {
        let start = self.literals.len() as u32;
        self.literals.extend_from_slice(&draft.literals);
        check_ids(self.literals.len().max(self.list.len()))?;
        let Draft { variables, origin, birth, is_goal, .. } = *draft;
        let (literals, variables) = (start..self.literals.len() as u32, variables as u32);
        self.list.push(Clause { literals, variables, origin, step, birth, is_goal, active: None });
        Ok(ClauseId(self.list.len() as u32 - 1))
    }

    pub(super) fn draft(&self, id: ClauseId, draft: &mut Draft) {
        let Clause { variables, origin, birth, is_goal, .. } = self[id];
        let mut literals = std::mem::take(&mut draft.literals);
        self.literals(id).clone_into(&mut literals);
        let variables = variables as usize;
        *draft = Draft { literals, variables, origin, birth, is_goal, stored: Some(id) };
    }

    pub(super) fn find_queued(&self, literals: &[Literal]) -> Option<ClauseId> {
        let hash = hash(literals);
        let same = |&(id, other): &(ClauseId, u32)| other == hash && self.literals(id) == literals;
        self.queued.find(spread(hash), same).map(|entry| entry.0)
    }

    pub(super) fn note_queued(&mut self, id: ClauseId) {
        let hash = hash(self.literals(id));
        self.queued.insert_unique(spread(hash), (id, hash), |entry| spread(entry.1));
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.list[..]) + size_of_val(&self.literals[..]) + 16 * self.queued.len()
    }
}

fn hash(literals: &[Literal]) -> u32 {
    FxBuildHasher.hash_one(literals) as u32
}

/// The table reads both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.list[id.0 as usize]
    }
}

impl IndexMut<ClauseId> for Clauses {
    fn index_mut(&mut self, id: ClauseId) -> &mut Clause {
        &mut self.list[id.0 as usize]
    }
}

/// The clause at hand. Most are redundant, and never stored.
#[derive(Debug)]
pub(super) struct Draft {
    pub literals: Vec<Literal>,
    pub variables: usize,
    pub origin: Origin,
    pub birth: u32,
    pub is_goal: bool,
    pub stored: Option<ClauseId>,
}

impl Default for Draft {
    fn default() -> Self {
        let (literals, origin) = (Vec::new(), Origin::Input(0));
        Self { literals, variables: 0, origin, birth: 0, is_goal: false, stored: None }
    }
}
