//! The two rules that let a formula be Skolemised in small pieces.
//!
//! ```text
//!                                        F[A1, …, An]    ∀x̄ (A1 → B1)  …  ∀x̄ (An → Bn)
//! choice  ───────────────────────        ─────────────────────────────────────────────
//!         ∀x̄ ∃z̄ (∃ȳ G → G{ȳ ↦ z̄})                     F[B1, …, Bn]        apply_choice
//! ```
//!
//! The first is valid if no z is free in ∃ȳ G, because it then says that ∃ȳ G implies its variant.
//!
//! In the second, only junctions and quantifiers lie above each Ai, so F stays true if Ai gives way
//! to something that it implies for all values of the variables. An Ai may also lie inside a Bj.

use super::{Formula, Formulas, Root};
use crate::check::rejection::Fault;
use crate::limits::Stop;
use crate::logic::{Quantifier, Terms};
use rustc_hash::FxHashMap;

impl Formulas {
    /// Whether a closed formula is an instance of `choice`.
    pub fn is_choice(&mut self, terms: &mut Terms, formula: Formula) -> Result<bool, Stop> {
        let (outer, rest) = self.under(Quantifier::Forall, formula).unwrap_or((&[], formula));
        let Some((chosen, body)) = self.under(Quantifier::Exists, rest) else { return Ok(false) };
        let Some([condition, consequence]) = self.sides_of_implication(body) else {
            return Ok(false);
        };
        let (outer, chosen) = (outer.to_vec(), chosen.to_vec());
        let consequence = self.quantified(Quantifier::Exists, &chosen, consequence)?;
        let consequence = self.quantified(Quantifier::Forall, &outer, consequence)?;
        let condition = self.quantified(Quantifier::Forall, &outer, condition)?;
        Ok(self.free(condition).is_empty() && self.are_variants(terms, [condition, consequence])?)
    }

    /// Whether `apply_choice` gives the conclusion. Each implication is used at most once, with the
    /// very variables that it is written with.
    pub fn applies_choices(
        &self,
        [premise, conclusion]: [Formula; 2],
        implications: &[Formula],
    ) -> Result<bool, Fault> {
        let mut unused = FxHashMap::default();
        for &formula in implications {
            let (_, body) = self.under(Quantifier::Forall, formula).unwrap_or((&[], formula));
            let sides = self.sides_of_implication(body);
            let [condition, consequence] = sides.ok_or("its later parents must be implications")?;
            unused.insert(condition, consequence);
        }
        let mut pending = vec![(premise, conclusion)];
        while let Some((old, new)) = pending.pop() {
            self.budget.check()?;
            if old == new {
                continue;
            }
            if let Some(consequence) = unused.remove(&old) {
                pending.push((consequence, new));
                continue;
            }
            let (old, new) = (&self[old], &self[new]);
            let is_monotone = matches!(old.root, Root::Junction(_) | Root::Quantified(..));
            if !is_monotone || old.root != new.root || old.operands.len() != new.operands.len() {
                return Ok(false);
            }
            pending.extend(old.operands.iter().copied().zip(new.operands.iter().copied()));
        }
        Ok(true)
    }

    pub fn sides_of_implication(&self, formula: Formula) -> Option<[Formula; 2]> {
        let node = &self[formula];
        (node.root == Root::Implication).then(|| [node.operands[0], node.operands[1]])
    }
}
