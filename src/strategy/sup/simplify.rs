//! Redundancy: tautologies, repeated literals, and subsumption in both directions.

use super::clauses::{ClauseId, Origin};
use super::passive::Waiting;
use super::{Exit, Sup};
use crate::limits::{MAX_TERM_DEPTH, Stop};
use crate::logic::subsumption::Simplification;
use crate::logic::{Literal, is_tautology, without_repeats};

/// Up to this length, comparing all pairs of literals beats a hash table.
const SHORT: usize = 24;

impl Sup {
    /// Queues the draft, unless a cheap test finds it redundant.
    pub(super) fn keep(&mut self) -> Result<(), Exit> {
        if !self.admit() || !self.simplify_forward(false)? {
            return Ok(());
        }
        if let Some(twin) = self.clauses.find_queued(&self.draft.literals) {
            self.note_redundant(Some(twin));
            return Ok(());
        }
        self.seek_unit_conflict()?;
        let id = self.store()?;
        self.clauses.note_queued(id);
        self.unifier.clear();
        let offset = self.unifier.admit(self.draft.variables);
        let literals = self.draft.literals.iter().map(|&literal| (literal, offset));
        let weight = self.weigher.clause(&self.problem.terms, &self.unifier, literals);
        self.passive.push(Waiting::Built(id), weight, self.draft.is_goal);
        self.work += 20;
        Ok(())
    }

    /// Makes a new draft a set. Says whether it is within the limits, and no tautology.
    pub(super) fn admit(&mut self) -> bool {
        let (terms, literals) = (&self.problem.terms, &mut self.draft.literals);
        let is_beyond = |literal: &Literal| {
            terms.depth(literal.atom()) > MAX_TERM_DEPTH
                || self.settings.bound.is_some_and(|bound| terms.weight(literal.atom()) > bound)
        };
        self.work +=
            literals.iter().map(|l| 4 + u64::from(terms.weight(l.atom()).min(200))).sum::<u64>();
        if literals.iter().any(is_beyond) {
            self.is_complete = false;
            self.tally.dropped += u64::from(self.is_draft_generated());
            return false;
        }
        let shares_atom =
            |at: usize| literals[..at].iter().any(|l| l.atom() == literals[at].atom());
        if literals.len() <= SHORT && !(1..literals.len()).any(shares_atom) {
            return true;
        }
        *literals = without_repeats(literals);
        let is_tautology = is_tautology(literals);
        if is_tautology {
            self.note_redundant(None);
        }
        !is_tautology
    }

    /// Simplifies the draft by the active units, or by all active clauses if `fully`. Says whether
    /// anything is left of it.
    pub(super) fn simplify_forward(&mut self, fully: bool) -> Result<bool, Exit> {
        loop {
            let (terms, literals) = (&self.problem.terms, &self.draft.literals);
            if literals.is_empty() {
                return Err(Exit::Refuted(self.store()?));
            }
            let mut found = self.active.forward_by_unit(terms, &self.clauses, literals);
            if found.is_none() && fully && literals.len() > 1 {
                found = self.active.forward_by_clause(terms, &self.clauses, literals);
            }
            match found {
                None => return Ok(true),
                Some((side, Simplification::Shortened(position))) => {
                    self.shorten(position, side)?
                }
                Some((side, Simplification::Subsumed)) => {
                    self.note_redundant(Some(side));
                    return Ok(false);
                }
            }
        }
    }

    pub(super) fn simplify_backward(&mut self, given: ClauseId) -> Result<(), Exit> {
        for (clause, simplification) in
            self.active.backward(&self.problem.terms, &self.clauses, given)
        {
            self.active.remove(&self.problem.terms, &mut self.clauses, clause);
            if let Simplification::Shortened(position) = simplification {
                self.clauses.draft(clause, &mut self.draft);
                self.shorten(position, given)?;
                self.keep()?;
            }
        }
        Ok(())
    }

    /// Subsumption resolution on the draft.
    fn shorten(&mut self, position: usize, side: ClauseId) -> Result<(), Stop> {
        let main = self.store()?;
        let draft = &mut self.draft;
        draft.literals.remove(position);
        self.unifier.clear();
        let offset = self.unifier.admit(draft.variables);
        for literal in &mut draft.literals {
            *literal = self.unifier.literal(&mut self.problem.terms, *literal, offset);
        }
        self.work += 10 * draft.literals.len() as u64;
        (draft.variables, draft.stored) = (self.unifier.variables(), None);
        draft.origin = Origin::SubsumptionResolution([main, side]);
        draft.is_goal |= self.clauses[side].is_goal;
        draft.birth = self.passive.len();
        self.tell_derivation();
        self.pay()
    }

    /// Counts the draft if it is a conclusion, and was redundant from the start: as a tautology,
    /// or because of an older clause.
    fn note_redundant(&mut self, cause: Option<ClauseId>) {
        let is_older = |cause| self.clauses[cause].birth <= self.draft.birth;
        self.tally.redundant += u64::from(self.is_draft_generated() && cause.is_none_or(is_older));
    }

    fn is_draft_generated(&self) -> bool {
        matches!(self.draft.origin, Origin::SuperpositionLeft(_) | Origin::Factoring(_))
    }
}
