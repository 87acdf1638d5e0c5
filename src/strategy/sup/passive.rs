//! The clauses that wait to be given, by age and by weight.

use super::clauses::ClauseId;
use super::infer::Inference;
use std::collections::VecDeque;

/// Heavier clauses share the last bucket.
const BUCKETS: usize = 1 << 12;

#[derive(Clone, Copy, Debug)]
pub enum Waiting {
    Built(ClauseId),
    /// Most heavy conclusions are never given, so they are only built if they are.
    Deferred(Inference),
}

#[derive(Debug, Default)]
struct ByWeight {
    buckets: Vec<VecDeque<u32>>,
    /// The buckets before this are empty.
    lightest: usize,
}

impl ByWeight {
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
    /// By age; `None` once taken.
    entries: Vec<Option<Waiting>>,
    oldest: usize,
    all: ByWeight,
    goals: ByWeight,
    /// Of each round of turns, how many go to the lightest, the lightest goal, and the oldest.
    turns: [u32; 3],
    turn: u32,
    /// About the most that a clause has weighed lately, when its weight got it taken.
    frontier: u32,
}

impl Passive {
    /// The oldest must have a turn, which makes the choice fair.
    pub fn new(turns: [u32; 3]) -> Self {
        let (entries, all, goals) = Default::default();
        Self { entries, oldest: 0, all, goals, turns, turn: 0, frontier: 0 }
    }

    /// The age of the next clause.
    pub fn len(&self) -> u32 {
        self.entries.len() as u32
    }

    pub fn frontier(&self) -> u32 {
        self.frontier
    }

    #[inline]
    pub fn push(&mut self, waiting: Waiting, weight: u32, is_goal: bool) {
        self.all.push(self.len(), weight);
        if is_goal && self.turns[1] > 0 {
            self.goals.push(self.len(), weight);
        }
        self.entries.push(Some(waiting));
    }

    /// The next clause and its age. It stays the same queue's turn until [`Self::pass_turn`].
    pub fn pop(&mut self) -> Option<(u32, Waiting)> {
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
                self.frontier = self.frontier.max(self.all.lightest as u32);
                age
            };
            if let Some(waiting) = self.entries.get_mut(age as usize)?.take() {
                return Some((age, waiting));
            }
        }
    }

    pub fn pass_turn(&mut self) {
        self.turn = (self.turn + 1) % self.turns.iter().sum::<u32>();
        if self.turn == 0 {
            self.frontier -= self.frontier.div_ceil(32);
        }
    }

    pub fn bytes(&self) -> usize {
        self.entries.len() * (size_of::<Waiting>() + 12)
    }
}
