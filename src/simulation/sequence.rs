//! Cuts the moves of SCL-SUP into the atomic sequences of Defs. 8 and 10, and of case (S).
//!
//! The engine skips the clauses for which nothing changes, so one of its steps may span many atomic
//! sequences. Here D visits every clause in the order ≺γ, as in the paper. Each step of a
//! definition takes the moves that it prescribes from the engine, and fails if the engine made
//! others.

use super::clause::Clause;
use super::move_queue::{Move, MoveQueue};
use super::redundancy::require_non_redundant;
use super::scl::Scl;
use super::violation::{Claim, SimulationError};
use crate::ground::{Atom, Duplicates, Lit};
use crate::limits::Budget;
use crate::strategy::paper::SclSup;
use std::fmt;

/// The step in which an atomic sequence ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Def. 8 (2a)
    Decide,
    /// Def. 8 (2b)
    Propagate,
    /// Def. 8 (2c)
    Pass,
    /// Def. 10 (2a)
    Refute,
    /// Def. 10 (4a)
    LearnFalse,
    /// Def. 10 (4b)
    LearnDecide,
    /// Def. 10 (4c)
    LearnPropagate,
    /// (S) on the clause D, in place of Def. 8 (2a) or (2b)
    SelectWalked,
    /// (S) on the false clause of Def. 8 (2b)
    SelectFalse,
    /// (S) on E2, in place of Def. 10 (4a) to (4c)
    LearnSelect,
    /// (S) on the false clause of Def. 10 (4c)
    LearnSelectFalse,
}

impl Case {
    pub const ALL: [Self; 11] = [
        Self::Decide,
        Self::Propagate,
        Self::Pass,
        Self::Refute,
        Self::LearnFalse,
        Self::LearnDecide,
        Self::LearnPropagate,
        Self::SelectWalked,
        Self::SelectFalse,
        Self::LearnSelect,
        Self::LearnSelectFalse,
    ];

    /// Whether this is case (S), which only selection brings about.
    pub fn is_s(self) -> bool {
        matches!(
            self,
            Self::SelectWalked | Self::SelectFalse | Self::LearnSelect | Self::LearnSelectFalse
        )
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Decide => "Def. 8 (2a)",
            Self::Propagate => "Def. 8 (2b)",
            Self::Pass => "Def. 8 (2c)",
            Self::Refute => "Def. 10 (2a)",
            Self::LearnFalse => "Def. 10 (4a)",
            Self::LearnDecide => "Def. 10 (4b)",
            Self::LearnPropagate => "Def. 10 (4c)",
            Self::SelectWalked => "(S) on D",
            Self::SelectFalse => "(S) in (2b)",
            Self::LearnSelect => "(S) on E2",
            Self::LearnSelectFalse => "(S) in (4c)",
        })
    }
}

/// One atomic sequence, while it is replayed.
pub struct Replay<'a> {
    pub scl: &'a mut Scl,
    pub queue: &'a mut MoveQueue<SclSup>,
    /// The moves taken so far.
    pub moves: &'a mut Vec<Move>,
    pub mode: Duplicates,
    pub budget: &'a Budget,
}

impl Replay<'_> {
    /// Replays the next atomic sequence, if there is one.
    pub fn run(mut self) -> Result<Option<Case>, SimulationError> {
        match &self.scl.e {
            None => self.scl.next_clause().cloned().map(|d| self.def_8(d)).transpose(),
            Some(e) if e.is_empty() => Ok(None),
            Some(_) => self.def_10().map(Some),
        }
    }

    /// Takes the engine's next move, checks the side conditions of its rule, and applies it. Fails
    /// with the name `step` unless the move `fits`.
    pub(super) fn take(
        &mut self,
        step: &'static str,
        fits: impl Fn(&Move) -> bool,
    ) -> Result<(), SimulationError> {
        let step = Claim::Step(step);
        let next = self.queue.next(self.budget)?;
        let next = next.ok_or_else(|| step.broken("the engine has stopped", None))?;
        self.moves.push(next.clone());
        match &next {
            Move::Decide { literal, .. } => self.scl.decide(*literal)?,
            Move::Propagate { literal, reason } => self.scl.propagate(*literal, reason)?,
            Move::Conflict(clause) => self.scl.conflict(clause)?,
            Move::Resolve { conclusion, times } => {
                self.scl.resolve(conclusion, times, self.mode)?;
                self.scl.i += times;
            }
            Move::Skip(literal) => self.scl.skip(*literal)?,
            Move::Backtrack(learned) => self.scl.backtrack(learned)?,
            Move::Restart { kept } => self.scl.restart(*kept)?,
            Move::Gamma { steps, .. } => self.scl.i += steps,
            Move::SuperpositionLeft(_) | Move::Factoring(_) => {}
        }
        Ok(step.require(fits(&next), "the engine makes another move")?)
    }

    /// Replays Def. 8 for the next clause `d`.
    fn def_8(&mut self, d: Clause) -> Result<Case, SimulationError> {
        let l = d.maximal().expect("⊥ follows no clause");
        self.scl.d = d.clone();
        self.scl.is_ahead = false;
        // By (v) to (vii), Γ defines the smallest atoms without a gap.
        let undefined = (self.scl.trail().len() as u32..).map(Atom);
        for atom in undefined.take_while(|atom| atom.positive() < l) {
            let due = Move::Decide { literal: atom.negative(), producer: None };
            self.take("Def. 8 (1)", |next| *next == due)?;
        }
        if l.is_negative() || self.scl.trail().satisfies(&d) {
            return Ok(Case::Pass);
        }
        if let Some(selected) = self.selected_below_maximal(&d) {
            return self.case_s(&d, selected).map(|()| Case::SelectWalked);
        }
        self.produce(l, "Def. 8 (2a) or (2b)", [Case::Decide, Case::Propagate, Case::SelectFalse])
    }

    /// Replays Def. 10 for the current conflict.
    fn def_10(&mut self) -> Result<Case, SimulationError> {
        self.take("Def. 10 (1)", |next| matches!(next, Move::Resolve { .. }))?;
        let e2 = self.scl.e.clone().expect("Resolve leaves a clause");
        let Some(l1) = e2.maximal() else {
            self.skip_to(None, "Def. 10 (2a)")?;
            self.scl.d = e2;
            return Ok(Case::Refute);
        };
        self.skip_to(Some(l1.comp()), "Def. 10 (2b)")?;
        let on_trail = |atom: Atom| self.scl.trail().contains(atom.positive());
        require_non_redundant(&e2, self.scl.clauses(), on_trail, self.budget)?;
        self.take("Def. 10 (3)", |next| matches!(next, Move::Backtrack(_)))?;
        if let Some(selected) = self.selected_below_maximal(&e2) {
            return self.case_s(&e2, selected).map(|()| Case::LearnSelect);
        }
        if l1.is_negative() {
            self.scl.d = self.propagate_against(l1.comp(), &e2, "Def. 10 (4a)")?;
            return Ok(Case::LearnFalse);
        }
        self.scl.d = e2;
        let cases = [Case::LearnDecide, Case::LearnPropagate, Case::LearnSelectFalse];
        self.produce(l1, "Def. 10 (4b) or (4c)", cases)
    }

    /// Skips until `last` ends the trail.
    fn skip_to(&mut self, last: Option<Lit>, step: &'static str) -> Result<(), SimulationError> {
        while self.scl.trail().last().map(|entry| entry.0) != last {
            self.take(step, |next| matches!(next, Move::Skip(_)))?;
        }
        Ok(())
    }

    /// Propagates `b` from the smallest clause that can, and applies Conflict to `e`. Returns that
    /// reason.
    pub(super) fn propagate_against(
        &mut self,
        b: Lit,
        e: &Clause,
        step: &'static str,
    ) -> Result<Clause, SimulationError> {
        let d = self.scl.with_maximal(b).find(|d| !self.scl.trail().satisfies(d)).cloned();
        let d = d.ok_or_else(|| Claim::Step(step).broken("no clause propagates the atom", None))?;
        let (due, selection) = (self.scl.sfac(&d), self.scl.selection);
        self.take(step, |next| {
            matches!(next, Move::Propagate { literal, reason } if *literal == b && reason.sfac(selection) == due)
        })?;
        self.take(step, |next| matches!(next, Move::Conflict(clause) if clause == e))?;
        Ok(d)
    }

    /// Puts `b`, the maximal literal of D, on the trail, unless the clause that this would make
    /// false calls for case (S). Returns the one of the three given cases that applied.
    ///
    /// The engine chooses between Decide and Propagate, and a wrong choice fails a check. A
    /// decision that makes a clause false is not regular. A propagation that makes none false
    /// cannot be followed by Conflict.
    fn produce(
        &mut self,
        b: Lit,
        step: &'static str,
        [decided, propagated, selected]: [Case; 3],
    ) -> Result<Case, SimulationError> {
        let (d, selection) = (self.scl.d.clone(), self.scl.selection);
        let factored = d.sfac(selection);
        let mut steps = self.scl.gamma(&d).copies(b);
        steps.decrement();
        if !steps.is_zero() {
            let due = Move::Gamma { clause: d.clone(), steps };
            self.take(step, |next| *next == due)?;
        }
        self.scl.set_gamma(&d, factored.clone());
        let e = self.scl.smallest_false_with(b).cloned();
        if let Some((e, literal)) =
            e.as_ref().and_then(|e| Some((e, self.selected_below_maximal(e)?)))
        {
            return self.case_s(e, literal).map(|()| selected);
        }
        self.take(step, |next| match next {
            Move::Decide { literal, producer: Some(clause) }
            | Move::Propagate { literal, reason: clause } => {
                *literal == b && clause.sfac(selection) == factored
            }
            _ => false,
        })?;
        if matches!(self.moves.last(), Some(Move::Decide { .. })) {
            return Ok(decided);
        }
        let due = e.map(Move::Conflict);
        self.take(step, |next| Some(next) == due.as_ref())?;
        Ok(propagated)
    }
}
