//! The rules of SCL on ground clauses, with their side conditions and regularity (Def. 2).

use super::clause::Clause;
use super::scl::Scl;
use super::trail::Annotation;
use super::violation::{Checked, Claim};
use crate::ground::{Duplicates, Lit};
use crate::logic::Count;

impl Scl {
    /// The smallest clause, by ≺γ, that the last literal of Γ makes false.
    ///
    /// The atoms of Γ ascend, which invariant (vii) checks. So only the clauses whose maximal
    /// literal is the complement of the last literal need a look. In case (S) the decisions ascend
    /// too. Its propagation does not, but this is never called while that is on Γ.
    pub fn smallest_false(&self) -> Option<&Clause> {
        self.smallest_false_with(self.trail().last()?.0)
    }

    /// The clause that [`Self::smallest_false`] would return if Γ ended in `last`.
    pub fn smallest_false_with(&self, last: Lit) -> Option<&Clause> {
        let is_false = |literal: Lit| self.trail().contains(literal.comp());
        self.with_maximal(last.comp()).find(|clause| clause.literals().skip(1).all(is_false))
    }

    /// Fails if a clause is false. Case (S) has one exception: its decisions may falsify a clause
    /// that is larger than the coming conflict clause only by having more copies of a literal. No
    /// regular run can avoid that.
    fn require_no_conflict(&self, reason: &'static str) -> Checked {
        let is_excused = |clause: &Clause| {
            self.coming_conflict
                .as_ref()
                .is_some_and(|coming_conflict| self.gamma(clause).outnumbers(coming_conflict))
        };
        let culprit = self.smallest_false().filter(|clause| !is_excused(clause));
        Claim::Regularity.forbid(culprit, reason)
    }

    /// Checks the side conditions that Decide and Propagate share.
    fn may_extend(&self, rule: Claim, literal: Lit) -> Checked {
        rule.require(self.e.is_none(), "E is not ⊤")?;
        rule.require(!self.trail().defines(literal), "the literal is defined")?;
        rule.require(self.initial_atoms().contains(&literal.atom()), "the atom is in no clause")?;
        rule.require(literal.atom() < self.beta, "the atom is not below β")?;
        self.require_no_conflict("Conflict applies, and must come first")
    }

    pub fn decide(&mut self, literal: Lit) -> Checked {
        self.may_extend(Claim::Rule("Decide"), literal)?;
        self.k += 1;
        self.push(literal, Annotation::Level(self.k));
        self.require_no_conflict("a decision makes a clause false")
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
        let resolvent =
            e.with_copies(last.comp(), Count::ZERO).with_rest_of(reason, *last, times, mode);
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
        self.take_back();
        Ok(())
    }

    /// Not a rule of the paper: outside a conflict, Γ is cut back to its first `kept` literals.
    pub fn restart(&mut self, kept: usize) -> Checked {
        let rule = Claim::Rule("Restart");
        rule.require(self.e.is_none(), "E is not ⊤")?;
        rule.require(kept < self.trail().len(), "it takes nothing back")?;
        self.require_no_conflict("Conflict applies, and must come first")?;
        (kept..self.trail().len()).for_each(|_| self.take_back());
        Ok(())
    }

    fn take_back(&mut self) {
        if let Some((_, Annotation::Level(_))) = self.pop() {
            self.k -= 1;
        }
    }

    /// Backtrack. Γ must end in a decision whose complement is in E, and E must be false. The other
    /// literals of E then have lower levels, and no shorter trail makes E false. So only that
    /// decision is taken back.
    pub fn backtrack(&mut self, learned: &Clause) -> Checked {
        let rule = Claim::Rule("Backtrack");
        rule.require(self.e.as_ref() == Some(learned), "the clause is not E")?;
        rule.require(self.trail().falsifies(learned), "E is not false")?;
        let ends_well = self.trail().last().is_some_and(|(last, annotation)| {
            *annotation == Annotation::Level(self.k) && learned.contains(last.comp())
        });
        rule.require(ends_well, "Γ does not end in a decision of level k against E")?;
        self.take_back();
        self.e = None;
        self.learn(learned);
        Ok(())
    }
}
