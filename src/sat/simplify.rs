//! Uses the literals of level 0 to make propagation cheaper.
//!
//! Only the watches change. The clauses keep their literals, so proofs need no extra steps.

use super::propagate::BINARY;
use super::{Cdcl, Value};
use crate::ground::Lit;

/// A pass over this many words of the arena is taken to cost as much as one resolution step.
const WORDS_PER_RESOLUTION: u64 = 16;

/// The counts at the time of the last pass.
#[derive(Debug, Default)]
pub struct LastSimplification {
    trail: usize,
    input_clauses: usize,
    resolutions: u64,
}

impl Cdcl {
    /// Simplifies the watches, if the search is at level 0 and a pass is due. From the first call
    /// on, the caller must never undo a literal of level 0.
    ///
    /// A pass reads every clause. So it runs only after a new literal of level 0 or a change in the
    /// number of `input_clauses`, and once the search has done as much work as the pass costs.
    pub fn simplify_if_due(&mut self, input_clauses: usize) {
        let (trail, resolutions) = (self.trail.len(), self.resolutions);
        let last = &self.last_simplification;
        if self.trail.level() == 0
            && (trail, input_clauses) != (last.trail, last.input_clauses)
            && resolutions >= last.resolutions + self.arena.len() as u64 / WORDS_PER_RESOLUTION
        {
            self.simplify();
            self.last_simplification = LastSimplification { trail, input_clauses, resolutions };
        }
    }

    /// Stops watching the satisfied clauses, and watches a clause as a binary one if all but two of
    /// its literals are false.
    fn simplify(&mut self) {
        let Self { trail, arena, watches, .. } = self;
        for (watched, list) in (0..).map(Lit).zip(watches) {
            list.retain_mut(|watch| {
                let literals = arena.literals(watch.clause());
                let is_false = |literal: &Lit| trail.value(*literal) == Value::False;
                if !literals[..2].iter().any(is_false) && literals[2..].iter().all(is_false) {
                    watch.blocker = Lit(literals[0].0 ^ literals[1].0 ^ watched.0);
                    watch.clause_and_flag |= BINARY;
                }
                literals.iter().all(|&literal| trail.value(literal) != Value::True)
            });
        }
        self.work += self.arena.len() as u64;
    }
}
