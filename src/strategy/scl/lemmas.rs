//! Repeats on the closures what the core has done on their instances.

use super::closures::{Chain, Lemma};
use super::core::ClauseRef;
use super::{ClosureId, Scl};
use crate::ground::Lit;
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::Literal;
use crate::logic::closure::OwnedClosure;

impl Scl {
    /// The lemma that `conflict` leads to, and its instance, which has the literals `learned`.
    pub(super) fn derive(
        &mut self,
        conflict: ClauseRef,
        learned: &[Lit],
        budget: &Budget,
    ) -> Result<(u32, Vec<Literal>), Stop> {
        let mut reasons = Vec::new();
        for pivot in self.core.pivots(conflict, learned, false) {
            let reason = match self.core.trail.level_of(pivot) {
                0 => self.unit(pivot, budget)?,
                _ => self.core.arena.closure(self.reason(pivot)),
            };
            reasons.push((self.atoms.literal(pivot), reason));
        }
        self.conclude(Chain { first: self.core.arena.closure(conflict), reasons }, learned, budget)
    }

    pub(super) fn reason(&self, pivot: Lit) -> ClauseRef {
        self.core.trail.reason(pivot).expect("a pivot was propagated")
    }

    /// A closure with just this literal of level 0. It is derived once, for all conflicts.
    fn unit(&mut self, literal: Lit, budget: &Budget) -> Result<ClosureId, Stop> {
        // Not by recursion: a chain of reasons can be as long as the trail.
        let mut open = vec![literal];
        while let Some(&next) = open.last() {
            if self.units.contains_key(&next) {
                open.pop();
                continue;
            }
            let reason = self.reason(next);
            let others = self.core.arena.literals(reason).iter().filter(|&&other| other != next);
            let (causes, waiting) = (others.map(|other| other.comp()), open.len());
            open.extend(causes.clone().filter(|cause| !self.units.contains_key(cause)));
            if open.len() == waiting {
                let reasons = causes.map(|cause| (self.atoms.literal(cause), self.units[&cause]));
                let chain =
                    Chain { first: self.core.arena.closure(reason), reasons: reasons.collect() };
                let (lemma, ground) = self.conclude(chain, &[next], budget)?;
                self.units.insert(next, self.closures.add_instance(lemma, &ground));
            }
        }
        Ok(self.units[&literal])
    }

    fn conclude(
        &mut self,
        chain: Chain,
        instance: &[Lit],
        budget: &Budget,
    ) -> Result<(u32, Vec<Literal>), Stop> {
        let OwnedClosure { literals, variables, ground } = if self.is_lifting {
            budget.spend(20 * (1 + chain.reasons.len() as u64))?;
            self.matcher.steps += 1 + chain.reasons.len() as u64;
            let grounder = &self.deepening.grounder;
            self.lifter.start(self.closures.get(chain.first, grounder));
            for &(pivot, reason) in &chain.reasons {
                self.lifter.resolve(
                    &grounder.problem().terms,
                    self.closures.get(reason, grounder),
                    pivot,
                );
            }
            self.lifter.finish(self.deepening.grounder.terms_mut())
        } else {
            // Only a proof leads here, and asking for one must not change a race.
            budget.spend(0)?;
            OwnedClosure::of_ground(self.atoms.literals(instance))
        };
        debug_assert_eq!(ground.len(), instance.len());
        check_ids(
            self.deepening.grounder.problem().terms.ids_used().max(self.closures.ids_used()),
        )?;
        check_ids(self.derivation.ids_used())?;
        let (is_lifted, step) = (self.is_lifting, self.record_chain(&chain));
        Ok((self.closures.add_lemma(Lemma { literals, variables, is_lifted, step }), ground))
    }

    /// The lemma whose clause is the instance `ground` of `general`.
    pub(super) fn instantiate(&mut self, general: u32, ground: &[Literal]) -> u32 {
        let first = self.closures.add_instance(general, ground);
        let step = self.record_chain(&Chain { first, reasons: Vec::new() });
        self.closures.add_lemma(Lemma {
            literals: ground.to_vec(),
            variables: 0,
            is_lifted: false,
            step,
        })
    }
}
