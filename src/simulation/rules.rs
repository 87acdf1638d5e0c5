//! The rules of SCL on ground clauses, with their side conditions and regularity (Def. 2).

use super::clause::Clause;
use super::scl::Scl;
use super::trail::Annotation;
use super::violation::{Checked, Claim};
use crate::ground::{Duplicates, Lit};
use crate::logic::Count;

impl Scl {
    /// The smallest clause, by ≺γ, that the last literal of Γ makes false. Γ ascends, which
    /// invariant (vii) checks, so the complement of that literal is maximal in such a clause.
    pub fn smallest_false(&self) -> Option<&Clause> {
        let (last, _) = self.trail().last()?;
        self.with_maximal(last.comp()).find(|clause| self.trail().falsifies(clause))
    }

    /// What Decide and Propagate both ask.
    fn may_extend(&self, rule: Claim, literal: Lit) -> Checked {
        rule.require(self.e.is_none(), "E is not ⊤")?;
        rule.require(!self.trail().defines(literal), "the literal is defined")?;
        rule.require(self.initial_atoms().contains(&literal.atom()), "the atom is in no clause")?;
        rule.require(literal.atom() < self.beta, "the atom is not below β")?;
        Claim::Regularity.forbid(self.smallest_false(), "Conflict applies, and must come first")
    }

    pub fn decide(&mut self, literal: Lit) -> Checked {
        self.may_extend(Claim::Rule("Decide"), literal)?;
        self.k += 1;
        self.push(literal, Annotation::Level(self.k));
        Claim::Regularity.forbid(self.smallest_false(), "a decision makes a clause false")
    }

    pub fn propagate(&mut self, literal: Lit, reason: &Clause) -> Checked {
        let rule = Claim::Rule("Propagate");
        self.may_extend(rule, literal)?;
        rule.require(self.contains(reason), "the reason is not in N⁰ ∪ U")?;
        rule.require(reason.contains(literal), "the reason lacks the literal")?;
        let rest = reason.with_copies(literal, Count::ZERO);
        rule.require(self.trail().falsifies(&rest), "the rest of the reason is not false")?;
        self.push(literal, Annotation::Reason(reason.with_copies(literal, Count::ONE)));
        Ok(())
    }

    pub fn conflict(&mut self, clause: &Clause) -> Checked {
        let rule = Claim::Rule("Conflict");
        rule.require(self.e.is_none(), "E is not ⊤")?;
        rule.require(self.contains(clause), "the clause is not in N⁰ ∪ U")?;
        rule.require(self.trail().falsifies(clause), "the clause is not false")?;
        self.e = Some(clause.clone());
        Ok(())
    }

    /// Resolve, once for each copy of the complement of the last literal of Γ.
    pub fn resolve(&mut self, conclusion: &Clause, times: &Count, mode: Duplicates) -> Checked {
        let rule = Claim::Rule("Resolve");
        let (Some(e), Some((last, Annotation::Reason(reason)))) = (&self.e, self.trail().last())
        else {
            return Err(rule.broken("E is ⊤, or Γ does not end in a propagation", None));
        };
        rule.require(e.contains(last.comp()), "E lacks the literal")?;
        rule.require(e.copies(last.comp()) == *times, "it is not applied once for each copy")?;
        let resolvent = e.with_copies(last.comp(), Count::ZERO).joined(reason, *last, times, mode);
        rule.forbid((resolvent != *conclusion).then_some(conclusion), "it is not the resolvent")?;
        self.e = Some(resolvent);
        Ok(())
    }

    pub fn skip(&mut self, literal: Lit) -> Checked {
        let rule = Claim::Rule("Skip");
        let e = self.e.as_ref().ok_or_else(|| rule.broken("E is ⊤", None))?;
        let is_last = self.trail().last().is_some_and(|entry| entry.0 == literal);
        rule.require(is_last, "Γ does not end in the literal")?;
        rule.require(!e.contains(literal.comp()), "E contains the complement of the literal")?;
        if let Some((_, Annotation::Level(_))) = self.pop() {
            self.k -= 1;
        }
        Ok(())
    }

    /// E is false and holds the complement of the last decision, which ends Γ. So its other literals
    /// are of lower levels, and no shorter trail makes it false: only that decision is taken back.
    pub fn backtrack(&mut self, learned: &Clause) -> Checked {
        let rule = Claim::Rule("Backtrack");
        rule.require(self.e.as_ref() == Some(learned), "the clause is not E")?;
        rule.require(self.trail().falsifies(learned), "E is not false")?;
        let ends_well = self.trail().last().is_some_and(|(last, annotation)| {
            *annotation == Annotation::Level(self.k) && learned.contains(last.comp())
        });
        rule.require(ends_well, "Γ does not end in a decision of level k against E")?;
        self.pop();
        self.k -= 1;
        self.e = None;
        self.learn(learned);
        Ok(())
    }
}
