//! The clause as a value that passes through the steps of the loop, and the inferences that make one.

use super::Sup;
use super::store::ClauseId;
use crate::logic::Literal;

/// A rule with its premises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inference {
    /// The clause of the problem with this index.
    Input(u32),
    /// The premise with the positive literal comes first.
    SuperpositionLeft([ClauseId; 2]),
    Factoring(ClauseId),
    /// The clause that loses a literal comes first.
    SubsumptionResolution([ClauseId; 2]),
}

/// The kind of inference that made a clause. It decides how the clause is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Input,
    /// The conclusion of a generating rule, whose premises stay.
    Generated,
    /// The conclusion of a simplifying rule, which replaces its first premise.
    Simplified,
}

impl Inference {
    pub fn premises(&self) -> &[ClauseId] {
        match self {
            Self::Input(_) => &[],
            Self::Factoring(premise) => std::slice::from_ref(premise),
            Self::SuperpositionLeft(premises) | Self::SubsumptionResolution(premises) => premises,
        }
    }

    fn origin(self) -> Origin {
        match self {
            Self::Input(_) => Origin::Input,
            Self::SuperpositionLeft(_) | Self::Factoring(_) => Origin::Generated,
            Self::SubsumptionResolution(_) => Origin::Simplified,
        }
    }
}

/// Whether a clause is in the store. Most conclusions are redundant, and never get there.
#[derive(Clone, Copy, Debug)]
pub enum Storage {
    /// It is not. This inference goes into the proof if the clause is stored later.
    New(Inference),
    Stored(ClauseId),
}

/// A clause that is being worked on. The step that is the last to need it hands it to
/// [`recycle`](super::store::ClauseStore::recycle), so that the next one needs no allocation.
#[derive(Debug)]
pub struct Clause {
    pub literals: Vec<Literal>,
    /// The variables are numbered from 0 up to this, by first occurrence.
    pub variables: usize,
    pub origin: Origin,
    /// How many clauses had become passive when it was derived. The older clause has the smaller age.
    pub age: u32,
    /// Whether it is a goal of the input, or descends from one.
    pub is_goal: bool,
    pub storage: Storage,
}

impl Sup {
    /// The clause that `inference` concludes at this point of the search.
    #[inline]
    pub(super) fn new_clause(
        &self,
        inference: Inference,
        literals: Vec<Literal>,
        variables: usize,
    ) -> Clause {
        Clause {
            literals,
            variables,
            origin: inference.origin(),
            age: self.passive.next_age(),
            is_goal: inference.premises().iter().any(|&premise| self.clauses[premise].is_goal),
            storage: Storage::New(inference),
        }
    }
}
