//! Turns the resolution chains of the ground search into lemmas.
//!
//! When lifting, a chain is repeated on the closures of its clauses, with most general unifiers, so
//! the lemma may have variables. Otherwise the lemma is the ground clause, and only a proof needs
//! it.

use super::Scl;
use super::closures::{Chain, Lemma};
use crate::ground::Lit;
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::Literal;
use crate::logic::closure::OwnedClosure;
use crate::sat::{ChainBuilder, ClauseRef};

impl Scl {
    /// Derives the lemma that `conflict` leads to. Returns its number, and its instance that has
    /// the literals `learned`.
    pub(super) fn derive(
        &mut self,
        conflict: ClauseRef,
        learned: &[Lit],
        budget: &Budget,
    ) -> Result<(u32, Vec<Literal>), Stop> {
        let mut builder = ChainBuilder::new(&self.cdcl, conflict, learned);
        while let Some((unit, chain)) = builder.next_unit(&self.cdcl) {
            let (lemma, ground) = self.conclude(chain, &[unit], budget)?;
            self.cdcl.tag_unit(unit, self.closures.add_instance(lemma, &ground));
        }
        self.conclude(builder.finish(&self.cdcl), learned, budget)
    }

    /// Adds the lemma for a chain whose ground conclusion is `instance`.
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
                    self.atoms.literal(pivot),
                );
            }
            self.lifter.finish(self.deepening.grounder.terms_mut())
        } else {
            // This branch runs only for a proof. It spends no work, so that asking for a proof
            // cannot change which strategy wins a race.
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

    /// Adds the instance `ground` of the lemma `general` as a lemma of its own.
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
