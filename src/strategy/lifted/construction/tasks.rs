//! The searches for false instances that are still to be made, the lightest first.
//!
//! A task looks at the instances of one weight, and then returns to the queue with the next weight
//! that it has cut off. So what a change does to heavy instances is only found out if the
//! construction gets that far, and several changes of one atom then cost only one search.

use super::clauses::ClauseId;
use crate::logic::{TermId, Weight};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The weight of a task that is not queued.
pub const NEVER: Weight = Weight::MAX;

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
    queue: BinaryHeap<Reverse<(Weight, Task)>>,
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
        self.queue.push(Reverse((weight, task)));
        match task {
            Task::Clause(clause) => {
                self.of_clauses.resize(self.of_clauses.len().max(clause.index() + 1), NEVER);
                self.of_clauses[clause.index()] = weight;
            }
            _ => _ = self.of_others.insert(task, weight),
        }
    }

    /// The weight of the lightest task.
    pub fn lightest(&mut self) -> Option<Weight> {
        loop {
            let &Reverse((weight, task)) = self.queue.peek()?;
            if self.weight(task) == weight {
                return Some(weight);
            }
            self.queue.pop();
        }
    }

    /// Takes the lightest task, if its weight is at most `most`.
    pub fn pop(&mut self, most: Weight) -> Option<(Task, Weight)> {
        self.lightest().filter(|&weight| weight <= most)?;
        let Reverse((weight, task)) = self.queue.pop()?;
        match task {
            Task::Clause(clause) => self.of_clauses[clause.index()] = NEVER,
            _ => _ = self.of_others.remove(&task),
        }
        Some((task, weight))
    }
}
