//! Case (S), which lets SCL-SUP simulate superposition with selection.
//!
//! It is an addition to Defs. 8 and 10, and never applies without `--selection`.
//! `docs/paper.md` derives it.
//!
//! SCL resolves on the last literal of the trail. So to resolve a false clause E on a selected ¬A
//! that is not maximal, A must come after the rest of E, against the order:
//!
//! ```text
//! Restart    keep Γ0, the decisions on the atoms below A
//! Decide     the complements of the literals of E above A, ascending
//! Propagate  A, from the clause that produces it;  Conflict E;  Resolve every ¬A, which gives E2
//! Skip       A;  Backtrack, which learns E2
//! Restart    keep Γ0, and walk on from there
//! ```

use super::SclSup;
use crate::ground::ClauseId;
use crate::limits::Stop;
use crate::strategy::paper::Observer;

impl SclSup {
    /// The position of the selected literal of `clause`, if that is not the maximal one.
    #[inline]
    pub(super) fn selected_below_maximal(&self, clause: ClauseId) -> Option<usize> {
        let literals = self.clauses.literals(clause).iter().copied();
        self.rules.selection.position(literals).filter(|&position| position > 0)
    }

    /// Applies case (S) to `clause`, the minimal false clause, on the literal at position
    /// `selected`. The trail must define the atoms below the maximal literal of the clause.
    pub(super) fn case_s(
        &mut self,
        clause: ClauseId,
        selected: usize,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let Self { trail, clauses, model, .. } = self;
        let literals = clauses.literals(clause);
        let atom = literals[selected].atom();
        let reason = model.producer(atom).expect("a false ¬A has a produced A");
        trail.restart(atom, clauses, observer);
        for literal in literals[..selected].iter().rev() {
            trail.decide_out_of_order(literal.comp(), clauses, observer);
        }
        trail.propagate(atom, reason, clauses, observer);
        self.conflict(clause, observer);
        self.conflict = None;
        let e2 = self.resolve(clause, selected, observer)?;
        self.trail.skip_out_of_order(atom, &self.clauses, observer);
        self.backtrack(e2, observer);
        self.trail.restart(atom, &self.clauses, observer);
        Ok(())
    }
}
