//! The searches for false instances that are still to be made, the lightest first.
//!
//! A task looks at the instances of one weight, and then returns to the queue with the next weight
//! that it has cut off. So what a change does to heavy instances is only found out if the
//! construction gets that far, and several changes of one atom then cost only one search.

use super::clauses::ClauseId;
use super::reach::{HEAVIEST, NEVER, Reach};
use crate::logic::{TermId, Weight};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Task {
    /// Add the terms to the universe whose arguments have become irreducible again.
    Universe,
    /// Search the instances that read this atom or term, whose value has changed.
    Changed(TermId),
    /// The same for an atom that was false, or a term that was the left side of no rule.
    Produced(TermId),
    /// Search the instances in which a variable stands for this term, which was reducible before.
    Irreducible(TermId),
    /// Search all instances of this clause.
    Clause(ClauseId),
}

#[derive(Debug, Default)]
pub struct Tasks {
    /// An entry is outdated if its task has another weight by now.
    queue: BinaryHeap<Reverse<(Reach, Task)>>,
    /// For each clause, the lowest level of a root that its maximal term can have.
    levels: Vec<u32>,
    of_clauses: Vec<Weight>,
    of_others: FxHashMap<Task, Weight>,
}

impl Tasks {
    /// The weight from which on `task` is still to be done.
    #[inline]
    pub fn weight(&self, task: Task) -> Weight {
        let weight = match task {
            Task::Clause(clause) => self.of_clauses.get(clause.index()),
            _ => self.of_others.get(&task),
        };
        weight.copied().unwrap_or(NEVER)
    }

    /// Has `task` done from `weight` on, unless it is queued for a smaller weight.
    pub fn schedule(&mut self, task: Task, weight: Weight) {
        if weight >= self.weight(task) {
            return;
        }
        let mut level = 0;
        match task {
            Task::Clause(clause) => {
                self.of_clauses[clause.index()] = weight;
                level = self.levels[clause.index()];
            }
            _ => _ = self.of_others.insert(task, weight),
        }
        self.queue.push(Reverse(((weight, level), task)));
    }

    /// Schedules the next clause of N, whose maximal terms are never below `reach`.
    pub fn add_clause(&mut self, clause: ClauseId, (weight, level): Reach) {
        self.levels.push(level);
        self.of_clauses.push(NEVER);
        self.schedule(Task::Clause(clause), weight.min(HEAVIEST));
    }

    /// The least reach of a term that a task may make stale.
    pub fn first(&mut self) -> Option<Reach> {
        loop {
            let &Reverse((reach, task)) = self.queue.peek()?;
            if self.weight(task) == reach.0 {
                return Some(reach);
            }
            self.queue.pop();
        }
    }

    /// Takes the first task with its weight, if it may make a term stale that is not above `most`.
    pub fn pop(&mut self, most: Reach) -> Option<(Task, Weight)> {
        self.first().filter(|&reach| reach <= most)?;
        let Reverse(((weight, _), task)) = self.queue.pop()?;
        match task {
            Task::Clause(clause) => self.of_clauses[clause.index()] = NEVER,
            _ => _ = self.of_others.remove(&task),
        }
        Some((task, weight))
    }
}
