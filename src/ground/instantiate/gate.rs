//! Holds a clause back until its ground negative atoms are possible.
//!
//! A clause waits on one atom at a time, so ground clauses, however many, need no join.

use super::Grounding;
use super::join::Workspace;
use crate::logic::Problem;
use crate::logic::TermId;

const NONE: u32 = u32::MAX;

pub struct Gates {
    grounding: Grounding,
    /// By term: the first clause that waits on it.
    first_waiting: Vec<u32>,
    /// By clause: the next clause in its list, and how many of its literals have passed.
    next: Vec<u32>,
    passed: Vec<u32>,
    /// The clauses to look at again.
    woken: Vec<u32>,
}

impl Gates {
    pub fn new(problem: &Problem, grounding: Grounding) -> Self {
        Self {
            grounding,
            first_waiting: vec![NONE; problem.terms.len()],
            next: vec![NONE; problem.len()],
            passed: vec![0; problem.len()],
            woken: problem.active().rev().map(|clause| clause as u32).collect(),
        }
    }

    /// Notes that `atom` is now possible.
    pub fn announce(&mut self, atom: TermId) {
        let mut clause = self.first_waiting.get(atom.index()).copied().unwrap_or(NONE);
        while clause != NONE {
            self.woken.push(clause);
            clause = self.next[clause as usize];
        }
    }

    /// A clause that waits no longer. Each is returned once.
    pub fn next_open(&mut self, space: &Workspace) -> Option<usize> {
        loop {
            let clause = self.woken.pop()? as usize;
            // A solver that asks for instances is better off with all ground clauses at once.
            if space.is_on_demand && space.problem.clause(clause).variables == 0 {
                return Some(clause);
            }
            let literals = &space.problem.clause(clause).literals[self.passed[clause] as usize..];
            let blocking = literals.iter().position(|literal| {
                self.grounding == Grounding::Relevant
                    && literal.is_negative()
                    && space.problem.terms.is_ground(literal.atom())
                    && space.instances.number(literal.atom()).is_none()
            });
            let Some(position) = blocking else { return Some(clause) };
            self.passed[clause] += position as u32;
            let first = &mut self.first_waiting[literals[position].atom().index()];
            self.next[clause] = std::mem::replace(first, clause as u32);
        }
    }
}
