//! The passive clauses, and the choice of the next given clause.
//!
//! Three queues take turns: all clauses by weight, the goals by weight, and all clauses by age. A
//! clause that one queue selects stays in the others, which skip it when they come to it.

use super::infer::LiteralPair;
use super::store::ClauseId;
use std::collections::VecDeque;

/// There is one bucket for each weight below this. Heavier clauses share the last one.
const BUCKETS: usize = 1 << 12;

#[derive(Clone, Copy, Debug)]
pub enum PassiveClause {
    Stored(ClauseId),
    /// The conclusion of Superposition Left on these literals, which has not been built.
    Deferred(LiteralPair),
}

/// A bucket queue of clauses, each known by its age. Of the lightest, the oldest comes first.
#[derive(Debug, Default)]
struct WeightQueue {
    buckets: Vec<VecDeque<u32>>,
    /// The buckets before this are empty.
    lightest: usize,
}

impl WeightQueue {
    #[inline]
    fn push(&mut self, age: u32, weight: u32) {
        let weight = (weight as usize).min(BUCKETS - 1);
        if self.buckets.len() <= weight {
            self.buckets.resize_with(weight + 1, VecDeque::new);
        }
        self.buckets[weight].push_back(age);
        self.lightest = self.lightest.min(weight);
    }

    fn pop(&mut self) -> Option<u32> {
        loop {
            match self.buckets.get_mut(self.lightest)?.pop_front() {
                None => self.lightest += 1,
                age => return age,
            }
        }
    }
}

#[derive(Debug)]
pub struct Passive {
    /// The clauses by age. An entry is `None` once it has been selected.
    entries: Vec<Option<PassiveClause>>,
    /// The age that the queue by age comes to next.
    oldest: usize,
    all: WeightQueue,
    goals: WeightQueue,
    /// Of each round of turns, how many go to the lightest, the lightest goal, and the oldest.
    turns: [u32; 3],
    /// The position in the current round.
    turn: u32,
    /// The largest weight that the queue `all` has selected. It decays by 1/32 with each round, so
    /// a clause that is heavier than this is unlikely to be selected soon.
    recent_weight: u32,
}

impl Passive {
    /// The queue by age must have a turn. That makes the choice fair: no clause waits forever.
    pub fn new(turns: [u32; 3]) -> Self {
        let (entries, all, goals) = Default::default();
        Self { entries, oldest: 0, all, goals, turns, turn: 0, recent_weight: 0 }
    }

    /// The age that the next clause gets, which is the number of clauses pushed so far.
    pub fn next_age(&self) -> u32 {
        self.entries.len() as u32
    }

    pub fn recent_weight(&self) -> u32 {
        self.recent_weight
    }

    #[inline]
    pub fn push(&mut self, clause: PassiveClause, weight: u32, is_goal: bool) {
        self.all.push(self.next_age(), weight);
        if is_goal && self.turns[1] > 0 {
            self.goals.push(self.next_age(), weight);
        }
        self.entries.push(Some(clause));
    }

    /// Selects a clause, and returns it with its age. The same queue selects until
    /// [`Self::next_turn`]. If there are no goals, their turns go to the lightest clause.
    pub fn pop(&mut self) -> Option<(u32, PassiveClause)> {
        let [lightest, goal, _] = self.turns;
        loop {
            let age = if self.turn >= lightest + goal {
                self.oldest += 1;
                self.oldest as u32 - 1
            } else if self.turn >= lightest
                && let Some(age) = self.goals.pop()
            {
                age
            } else {
                let age = self.all.pop()?;
                self.recent_weight = self.recent_weight.max(self.all.lightest as u32);
                age
            };
            if let Some(clause) = self.entries.get_mut(age as usize)?.take() {
                return Some((age, clause));
            }
        }
    }

    pub fn next_turn(&mut self) {
        self.turn = (self.turn + 1) % self.turns.iter().sum::<u32>();
        if self.turn == 0 {
            self.recent_weight -= self.recent_weight.div_ceil(32);
        }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.entries.len() * (size_of::<PassiveClause>() + 12)
    }
}
