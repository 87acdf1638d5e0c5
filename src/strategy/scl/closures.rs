//! The closure behind each ground instance, and the clauses that SCL has derived.

use crate::ground::Grounder;
use crate::logic::Literal;
use crate::logic::closure::Closure;
use crate::proof::StepId;
use std::ops::Range;

// The tag of a stored instance is the number of its closure.
pub use crate::sat::{Chain, Tag as ClosureId};

/// The clause of a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A clause of the problem.
    Input(u32),
    Lemma(u32),
}

/// A learned clause, or the unit clause for a literal of level 0.
#[derive(Debug)]
pub struct Lemma {
    pub literals: Vec<Literal>,
    pub variables: usize,
    /// Whether it was derived by resolving closures, rather than their ground instances.
    pub is_lifted: bool,
    pub step: StepId,
}

#[derive(Debug, Default)]
pub struct Closures {
    /// For each closure, its clause and the index at which the literals of its instance start. They
    /// are among the grounder's literals for an input clause, and in `ground` for a lemma.
    entries: Vec<(Source, u32)>,
    ground: Vec<Literal>,
    pub lemmas: Vec<Lemma>,
    /// For each closure that a recorded chain has used, the step that concludes its instance.
    steps: Vec<Option<StepId>>,
}

impl Closures {
    fn push(&mut self, source: Source, start: usize) -> ClosureId {
        self.entries.push((source, start as u32));
        ClosureId(self.entries.len() as u32 - 1)
    }

    /// The size of the fullest table, which must stay within `MAX_IDS`.
    pub(super) fn ids_used(&self) -> usize {
        self.entries.len().max(self.ground.len())
    }

    pub(super) fn add_input(&mut self, clause: usize, instance: Range<usize>) -> ClosureId {
        self.push(Source::Input(clause as u32), instance.start)
    }

    pub(super) fn add_lemma(&mut self, lemma: Lemma) -> u32 {
        self.lemmas.push(lemma);
        self.lemmas.len() as u32 - 1
    }

    pub(super) fn add_instance(&mut self, lemma: u32, ground: &[Literal]) -> ClosureId {
        self.ground.extend_from_slice(ground);
        self.push(Source::Lemma(lemma), self.ground.len() - ground.len())
    }

    pub fn step(&self, id: ClosureId) -> Option<StepId> {
        self.steps.get(id.0 as usize).copied().flatten()
    }

    pub fn set_step(&mut self, id: ClosureId, step: StepId) {
        self.steps.resize(self.entries.len(), None);
        self.steps[id.0 as usize] = Some(step);
    }

    pub fn steps(&self) -> impl Iterator<Item = (ClosureId, StepId)> {
        (0..).zip(&self.steps).filter_map(|(id, step)| Some((ClosureId(id), (*step)?)))
    }

    pub fn source(&self, id: ClosureId) -> Source {
        self.entries[id.0 as usize].0
    }

    pub fn get<'a>(&'a self, id: ClosureId, grounder: &'a Grounder) -> Closure<'a> {
        let (source, start) = self.entries[id.0 as usize];
        let (literals, variables, ground) = match source {
            Source::Input(clause) => {
                let clause = grounder.problem().clause(clause as usize);
                (clause.literals, clause.variables, grounder.instances().literals())
            }
            Source::Lemma(lemma) => {
                let lemma = &self.lemmas[lemma as usize];
                (&lemma.literals[..], lemma.variables, &self.ground[..])
            }
        };
        Closure { literals, variables, ground: &ground[start as usize..][..literals.len()] }
    }
}
