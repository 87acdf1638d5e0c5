//! Joins consecutive ground resolutions into chains.
//!
//! A clause of n literals that loses them one by one has intermediate resolvents with about n²/2
//! literals in all. A chain leaves those out, and the checker replays it.

use super::{Derivation, Rule, StepId};
use crate::logic::Terms;

/// A resolvent up to this length costs little and helps a reader, so it is always printed.
const SHORT: usize = 8;

pub struct Chains<'a> {
    derivation: &'a Derivation,
    /// For each step, whether it is only a link in the chain of the one step that uses it.
    is_link: Vec<bool>,
}

impl<'a> Chains<'a> {
    /// Finds the chains among the steps that are marked in `is_needed`.
    pub fn new(derivation: &'a Derivation, terms: &Terms, is_needed: &[bool]) -> Self {
        let premises =
            |step| derivation.premises(step).iter().map(|&it| derivation.representative(it));
        let is_ground = |step| {
            derivation.clause(step).is_some_and(|it| it.iter().all(|l| terms.is_ground(l.atom())))
        };
        let is_ground_resolution = |step| {
            matches!(derivation.rule(step), Rule::Resolution | Rule::ResolutionChain)
                && premises(step).all(is_ground)
        };
        let is_long = |step| derivation.clause(step).is_some_and(|clause| clause.len() > SHORT);
        let needed = || {
            derivation
                .ids()
                .filter(|&it| is_needed[it.index()] && derivation.rule(it) != Rule::Same)
        };

        let mut uses = vec![0_u8; is_needed.len()];
        for premise in needed().flat_map(premises) {
            uses[premise.index()] = uses[premise.index()].saturating_add(1);
        }
        let mut is_link = vec![false; is_needed.len()];
        for step in needed() {
            if let Some(first) = premises(step).next().filter(|it| uses[it.index()] == 1) {
                is_link[first.index()] =
                    is_long(first) && is_ground_resolution(first) && is_ground_resolution(step);
            }
        }
        Self { derivation, is_link }
    }

    pub fn is_link(&self, step: StepId) -> bool {
        self.is_link[step.index()]
    }

    /// The rule and the premises that are printed for `step`.
    pub fn inference(&self, step: StepId) -> (Rule, Vec<StepId>) {
        let derivation = self.derivation;
        let (mut rule, mut reversed, mut next) = (derivation.rule(step), Vec::new(), Some(step));
        while let Some(step) = next {
            let premises = derivation.premises(step).iter().rev();
            reversed.extend(premises.map(|&premise| derivation.representative(premise)));
            next = reversed.pop_if(|first| self.is_link(*first));
            if next.is_some() {
                rule = Rule::ResolutionChain;
            }
        }
        reversed.reverse();
        (rule, reversed)
    }
}
