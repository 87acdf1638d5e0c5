//! Subsumption and subsumption resolution, between two clauses.
//!
//! ```text
//!               C    Cσ ∨ D                             C ∨ L    Cσ ∨ comp(Lσ) ∨ D
//! Subsumption   ───────────    Subsumption resolution   ──────────────────────────
//!                    C                                       C ∨ L    Cσ ∨ D
//! ```
//!
//! No two literals map to the same one, so a clause never subsumes its own factor.

use super::{Head, Literal, TermId, Terms};

/// The problem is NP-complete. A test gives up after this many attempts, which costs no answer.
const FUEL: u32 = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simplification {
    Subsumed,
    /// The literal at this position can go.
    Shortened(usize),
}

#[derive(Debug, Default)]
pub struct Subsumer {
    /// All `None` between tests.
    bindings: Vec<Option<TermId>>,
    bound: Vec<usize>,
    is_taken: Vec<bool>,
    /// The literal that was matched with the opposite sign.
    flipped: Option<usize>,
    fuel: u32,
    /// The attempts since it was last taken.
    pub work: u64,
}

impl Subsumer {
    /// What `general` does to `special`. It is fastest with its heavy literals first.
    pub fn test(
        &mut self,
        terms: &Terms,
        general: &[Literal],
        variables: usize,
        special: &[Literal],
        may_subsume: bool,
    ) -> Option<Simplification> {
        if self.bindings.len() < variables {
            self.bindings.resize(variables, None);
        }
        self.is_taken.clear();
        self.is_taken.resize(special.len(), false);
        (self.flipped, self.fuel) = (None, FUEL + 2 * special.len() as u32);
        let is_found = general.len() <= special.len()
            && ((may_subsume && self.embed(terms, general, special, false))
                || self.embed(terms, general, special, true));
        self.undo(0);
        is_found.then(|| self.flipped.map_or(Simplification::Subsumed, Simplification::Shortened))
    }

    fn embed(
        &mut self,
        terms: &Terms,
        general: &[Literal],
        special: &[Literal],
        may_flip: bool,
    ) -> bool {
        let Some((pattern, rest)) = general.split_first() else { return true };
        let (predicate, mark) = (terms.symbol(pattern.atom()), self.bound.len());
        self.work += 1 + special.len() as u64 / 4;
        for (position, target) in special.iter().enumerate() {
            let flips = target.is_negative() != pattern.is_negative();
            if (flips && !may_flip)
                || terms.symbol(target.atom()) != predicate
                || self.is_taken[position]
            {
                continue;
            }
            let Some(fuel) = self.fuel.checked_sub(1) else { return false };
            (self.fuel, self.work) = (fuel, self.work + 1);
            if self.matches(terms, pattern.atom(), target.atom()) {
                self.is_taken[position] = true;
                if self.embed(terms, rest, special, may_flip && !flips) {
                    self.flipped = self.flipped.or(flips.then_some(position));
                    return true;
                }
                self.is_taken[position] = false;
            }
            self.undo(mark);
        }
        false
    }

    /// Whether the atom of `special` is an instance of that of `general`.
    pub fn generalizes(
        &mut self,
        terms: &Terms,
        general: Literal,
        variables: usize,
        special: Literal,
    ) -> bool {
        if self.bindings.len() < variables {
            self.bindings.resize(variables, None);
        }
        let is_instance = self.matches(terms, general.atom(), special.atom());
        self.undo(0);
        is_instance
    }

    fn matches(&mut self, terms: &Terms, pattern: TermId, target: TermId) -> bool {
        match terms.head(pattern) {
            Head::Variable(number) => {
                target
                    == *self.bindings[number].get_or_insert_with(|| {
                        self.bound.push(number);
                        target
                    })
            }
            _ if terms.is_ground(pattern) => pattern == target,
            head => {
                let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
                head == terms.head(target)
                    && terms.weight(pattern) <= terms.weight(target)
                    && pairs.all(|(&p, &t)| self.matches(terms, p, t))
            }
        }
    }

    #[inline]
    fn undo(&mut self, mark: usize) {
        self.bound.drain(mark..).for_each(|variable| self.bindings[variable] = None);
    }
}
