//! Case (S), which ends an atomic sequence whose false clause has a selected literal below its
//! maximal one. `docs/paper.md` states it.

use super::clause::Clause;
use super::move_queue::Move;
use super::redundancy::require_non_redundant;
use super::sequence::Replay;
use super::violation::SimulationError;
use crate::ground::{Atom, Lit};

impl Replay<'_> {
    pub(super) fn selected_below_maximal(&self, clause: &Clause) -> Option<Lit> {
        clause.selected(self.scl.selection).filter(|&literal| Some(literal) != clause.maximal())
    }

    /// Resolves `e` on `selected`, which is ¬A. Γ defines the atoms below the maximal one of `e`.
    pub(super) fn case_s(&mut self, e: &Clause, selected: Lit) -> Result<(), SimulationError> {
        let a = selected.comp();
        let model = self.scl.trail().clone();
        // By (v) to (vii), Γ0 has one literal for each atom below A.
        let restart = Move::Restart { kept: a.atom().index() };
        self.take("step 1 of case (S)", |next| *next == restart)?;

        self.scl.coming_conflict = Some(e.clone());
        for &(literal, _) in e.entries().iter().rev().filter(|entry| entry.0 > selected) {
            let due = Move::Decide { literal: literal.comp(), producer: None };
            self.take("step 2 of case (S)", |next| *next == due)?;
        }
        self.scl.falsified_by_decision = self.scl.smallest_false().cloned();
        let producer = self.propagate_against(a, e, "step 3 of case (S)")?;
        self.scl.coming_conflict = None;

        self.take("step 4 of case (S)", |next| matches!(next, Move::Resolve { .. }))?;
        let resolvent = self.scl.e.clone().expect("Resolve leaves a clause");
        let was_true = |atom: Atom| model.contains(atom.positive());
        require_non_redundant(&resolvent, self.scl.clauses(), was_true, self.budget)?;
        self.take("step 5 of case (S)", |next| *next == Move::Skip(a))?;
        self.take("step 5 of case (S)", |next| matches!(next, Move::Backtrack(_)))?;
        if self.scl.trail().len() > a.atom().index() {
            self.take("step 6 of case (S)", |next| *next == restart)?;
        }
        // Γ0 is the trail that step (1) of Def. 8 would build for the producer. So D is set to make
        // the producer the next clause.
        self.scl.d = self.scl.clause_before(&producer);
        self.scl.is_ahead = true;
        Ok(())
    }
}
