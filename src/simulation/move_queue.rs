//! Hands out an engine's events one at a time. One step of an engine can make many events, so they
//! are queued, and the engine steps again only when the queue is empty.

use super::clause::Clause;
use crate::ground::{ClauseId, ClauseSet, Lit, Multiset};
use crate::limits::{Budget, Stop};
use crate::logic::Count;
use crate::strategy::paper::{Engine, Event, Observer, Verdict};
use std::collections::VecDeque;

/// A rule application or a change of γ. It is an [`Event`] with its own copies of the clauses.
#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    SuperpositionLeft(Clause),
    Factoring(Clause),
    Decide { literal: Lit, producer: Option<Clause> },
    Propagate { literal: Lit, reason: Clause },
    Conflict(Clause),
    Resolve { conclusion: Clause, times: Count },
    Skip(Lit),
    Backtrack(Clause),
    Restart { kept: usize },
    Gamma { clause: Clause, steps: Count },
}

#[derive(Clone, Debug, Default)]
pub struct Moves(pub VecDeque<Move>);

impl Observer for Moves {
    fn follows_trail(&self) -> bool {
        true
    }

    fn see(&mut self, event: Event, clauses: &ClauseSet) {
        let stored = |id: ClauseId| clauses.get(id).iter().collect();
        let copied = |clause: &Multiset| clause.iter().map(|(l, n)| (l, n.clone())).collect();
        self.0.push_back(match event {
            Event::SuperpositionLeft { conclusion } => Move::SuperpositionLeft(copied(conclusion)),
            Event::Factoring { conclusion } => Move::Factoring(copied(conclusion)),
            Event::Decide { literal, producer } => {
                Move::Decide { literal, producer: producer.map(stored) }
            }
            Event::Propagate { literal, reason } => {
                Move::Propagate { literal, reason: stored(reason) }
            }
            Event::Conflict { clause } => Move::Conflict(stored(clause)),
            Event::Resolve { conclusion, times } => {
                Move::Resolve { conclusion: copied(conclusion), times: times.clone() }
            }
            Event::Skip { literal } => Move::Skip(literal),
            Event::Backtrack { learned } => Move::Backtrack(stored(learned)),
            Event::Gamma { clause, steps } => {
                Move::Gamma { clause: stored(clause), steps: steps.clone() }
            }
            Event::Restart { kept } => Move::Restart { kept: kept as usize },
            Event::Stored { .. } => return,
        });
    }
}

#[derive(Clone, Debug)]
pub struct MoveQueue<E> {
    pub engine: E,
    /// The moves that the engine has made, and that have not been handed out.
    pub pending: Moves,
    pub verdict: Option<Verdict>,
}

impl<E: Engine> MoveQueue<E> {
    pub fn new(engine: E) -> Self {
        Self { engine, pending: Moves::default(), verdict: None }
    }

    /// The next move, or `None` if the engine has ended and all its moves are handed out.
    pub fn next(&mut self, budget: &Budget) -> Result<Option<Move>, Stop> {
        while self.pending.0.is_empty() && self.verdict.is_none() {
            budget.check()?;
            self.verdict = self.engine.step(&mut self.pending)?;
        }
        Ok(self.pending.0.pop_front())
    }

    /// Whether the verdict names a clause that is ⊥.
    pub fn has_refuted(&self) -> bool {
        matches!(self.verdict, Some(Verdict::Refuted(id)) if self.engine.clauses().literals(id).is_empty())
    }
}
