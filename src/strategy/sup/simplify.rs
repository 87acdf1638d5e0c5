//! Redundancy elimination: repeated literals, tautologies, and the two rules of
//! [`crate::logic::subsumption`].
//!
//! Forward simplification uses the active clauses on a new clause. Backward simplification uses the
//! given clause on the active ones.

use super::clause::{Clause, Inference, Origin};
use super::store::ClauseId;
use super::{Exit, Sup};
use crate::limits::{MAX_TERM_DEPTH, Stop};
use crate::logic::subsumption::Simplification;
use crate::logic::{Literal, is_tautology, without_repeats};

/// Up to this length of a clause, comparing all pairs of literals is faster than a hash table.
const SHORT_CLAUSE: usize = 24;

/// The active clauses that forward simplification uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simplifiers {
    /// Only the units, which is cheap enough for every new clause.
    Units,
    All,
}

impl Sup {
    /// Removes the repeated literals of a new clause. Returns `None` if it is a tautology, or if it
    /// is dropped because an atom exceeds the bound or the depth limit.
    #[inline]
    pub(super) fn normalize(&mut self, mut clause: Clause) -> Option<Clause> {
        let terms = &self.problem.terms;
        let cost = |literal: &Literal| 4 + u64::from(terms.weight(literal.atom()).min(200));
        self.work += clause.literals.iter().map(cost).sum::<u64>();
        let exceeds_limit = |literal: &Literal| {
            terms.depth(literal.atom()) > MAX_TERM_DEPTH
                || self.settings.bound.is_some_and(|bound| terms.weight(literal.atom()) > bound)
        };
        if clause.literals.iter().any(exceeds_limit) {
            self.is_complete = false;
            self.statistics.dropped += u64::from(clause.origin == Origin::Generated);
            self.clauses.recycle(clause);
            return None;
        }
        if may_repeat_an_atom(&clause.literals) {
            clause.literals = without_repeats(&clause.literals);
            if is_tautology(&clause.literals) {
                self.delete_redundant(clause, None);
                return None;
            }
        }
        Some(clause)
    }

    /// Simplifies `clause` by active clauses for as long as that is possible. Returns `None` if it
    /// is subsumed, and ends the search if it is or becomes ⊥.
    pub(super) fn simplify_forward(
        &mut self,
        mut clause: Clause,
        simplifiers: Simplifiers,
    ) -> Result<Option<Clause>, Exit> {
        loop {
            if clause.literals.is_empty() {
                return Err(Exit::Refuted(self.store(&mut clause)?));
            }
            let (terms, literals) = (&self.problem.terms, &clause.literals);
            let mut found = self.active.find_simplifying_unit(terms, &self.clauses, literals);
            if found.is_none() && simplifiers == Simplifiers::All && literals.len() > 1 {
                found = self.active.find_simplifying_non_unit(terms, &self.clauses, literals);
            }
            match found {
                None => return Ok(Some(clause)),
                Some((side, Simplification::Shortened(position))) => {
                    clause = self.subsumption_resolution(clause, position, side)?;
                }
                Some((side, Simplification::Subsumed)) => {
                    self.delete_redundant(clause, Some(side));
                    return Ok(None);
                }
            }
        }
    }

    /// Removes the active clauses that `given` subsumes or shortens. What is left of a shortened
    /// one becomes passive.
    pub(super) fn simplify_backward(&mut self, given: ClauseId) -> Result<(), Exit> {
        let simplified = self.active.find_simplified_by(&self.problem.terms, &self.clauses, given);
        for (id, simplification) in simplified {
            self.active.remove(&self.problem.terms, &mut self.clauses, id);
            if let Simplification::Shortened(position) = simplification {
                let clause = self.clauses.load(id);
                let shortened = self.subsumption_resolution(clause, position, given)?;
                self.add_passive(shortened)?;
            }
        }
        Ok(())
    }

    /// The clause `main` without its literal at `position`, which the clause `side` resolves away.
    fn subsumption_resolution(
        &mut self,
        mut main: Clause,
        position: usize,
        side: ClauseId,
    ) -> Result<Clause, Stop> {
        let inference = Inference::SubsumptionResolution([self.store(&mut main)?, side]);
        let mut literals = main.literals;
        literals.remove(position);
        // Applying the empty substitution numbers the remaining variables by first occurrence.
        self.unifier.clear();
        let offset = self.unifier.add_variables(main.variables);
        for literal in &mut literals {
            *literal = self.unifier.apply(&mut self.problem.terms, *literal, offset);
        }
        self.work += 10 * literals.len() as u64;
        let conclusion = self.new_clause(inference, literals, self.unifier.variables());
        self.trace(&conclusion);
        self.spend_work()?;
        Ok(conclusion)
    }

    /// Deletes a tautology, or a clause that `subsumer` subsumes. The statistics count it only if
    /// it was generated, and was already redundant at that time.
    pub(super) fn delete_redundant(&mut self, clause: Clause, subsumer: Option<ClauseId>) {
        let is_older = |subsumer| self.clauses[subsumer].age <= clause.age;
        if clause.origin == Origin::Generated && subsumer.is_none_or(is_older) {
            self.statistics.redundant += 1;
        }
        self.clauses.recycle(clause);
    }
}

/// False only if all literals have different atoms. It does not look at a long clause.
#[inline]
fn may_repeat_an_atom(literals: &[Literal]) -> bool {
    let repeats = |at: usize| literals[..at].iter().any(|l| l.atom() == literals[at].atom());
    literals.len() > SHORT_CLAUSE || (1..literals.len()).any(repeats)
}
