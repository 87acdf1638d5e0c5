//! Counting and tracing the rules.

use super::core::ClauseRef;
use super::{Application, Scl};
use crate::logic::closure::OwnedClosure;
use crate::strategy::Counts;
use crate::strategy::counts::counted;

#[derive(Debug, Default)]
pub struct Tally {
    pub decide: u64,
    pub propagate: u64,
    pub conflict: u64,
    pub skip: u64,
    pub factorize: u64,
    pub resolve: u64,
    pub backtrack: u64,
    pub learned_literals: u64,
    pub max_trail: usize,
}

impl Scl {
    /// Counts and traces Decide and Propagate for the trail before `end`, which is now certain.
    pub(super) fn commit(&mut self, end: usize) {
        let start = std::mem::replace(&mut self.committed, end);
        let trail = &self.core.trail;
        let decided = usize::from(start < end && trail.reason(trail.literals()[start]).is_none());
        self.tally.decide += decided as u64;
        self.tally.propagate += (end - start - decided) as u64;
        self.tally.max_trail = self.tally.max_trail.max(end);
        if self.tracer.is_none() {
            return;
        }
        for position in start..end {
            let literal = self.core.trail.literals()[position];
            let reason = self.core.trail.reason(literal).map(|reason| self.closure_of(reason));
            let literal = self.atoms.literal(literal);
            self.tell(match &reason {
                Some(reason) => Application::Propagate(literal, reason.borrow()),
                None => Application::Decide(literal),
            });
        }
    }

    /// The closure that the rules see for a stored instance.
    pub(super) fn closure_of(&self, clause: ClauseRef) -> OwnedClosure {
        if self.is_lifting {
            self.closures.get(self.core.arena.closure(clause), &self.deepening.grounder).into()
        } else {
            OwnedClosure::of_ground(self.atoms.literals(self.core.arena.literals(clause)))
        }
    }

    pub(super) fn tell(&mut self, application: Application) {
        if let Some(tracer) = &self.tracer {
            tracer.see(application, &self.deepening.grounder.problem().terms);
        }
    }

    /// The ground atoms of the instances found.
    pub fn atom_count(&self) -> usize {
        self.atoms.terms().len()
    }

    pub fn counts(&self) -> Counts {
        let tally = &self.tally;
        Counts {
            decide: counted(tally.decide),
            propagate: counted(tally.propagate),
            conflict: counted(tally.conflict),
            skip: counted(tally.skip),
            factorize: counted(tally.factorize),
            resolve: counted(tally.resolve),
            backtrack: counted(tally.backtrack),
            learned: counted(tally.backtrack),
            learned_literals: counted(tally.learned_literals),
            max_trail: counted(tally.max_trail as u64),
            ..Counts::default()
        }
    }
}
