//! How the simulation of a problem ended.

use super::printer::Printer;
use super::progress::Progress;
use super::violation::Violation;
use crate::logic::{Count, Weight};
use serde::{Deserialize, Serialize};
use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Outcome {
    /// Both runs ended at the last bound, and every check held.
    Held,
    /// A check failed, or the program did.
    Failed,
    /// Every check held until a limit was hit.
    Limit,
    /// Every check held until a grounding had more clauses than the job takes.
    PassedOver,
    BadInput,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Report {
    pub outcome: Outcome,
    /// A description of the outcome, in one line.
    pub detail: String,
    /// Both states after a failure, or the place of a bad input.
    pub diagnostic: Option<String>,
    pub progress: Progress,
}

impl Report {
    pub(super) fn new(outcome: Outcome, detail: impl ToString, progress: Progress) -> Self {
        Self { outcome, detail: detail.to_string(), diagnostic: None, progress }
    }

    /// The report on a simulation that `cause` has cut short, in the phase that `progress` names.
    pub(super) fn interrupted(outcome: Outcome, cause: impl Display, progress: Progress) -> Self {
        Self::new(outcome, format!("{cause}, while {}", progress.phase), progress)
    }

    pub(super) fn violated(
        violations: &[Violation],
        bound: Weight,
        printer: &Printer,
        progress: Progress,
    ) -> Self {
        let claims: Vec<_> = violations.iter().map(|v| v.claim.to_string()).collect();
        let detail = format!("{}, at bound {bound}", claims.join(", "));
        let diagnostic = Some(printer.failure(violations));
        Self { diagnostic, ..Self::new(Outcome::Failed, detail, progress) }
    }

    /// The report on runs that have both ended. `is_complete` says that no bound has cut the model.
    pub(super) fn held(is_refuted: bool, is_complete: bool, progress: Progress) -> Self {
        let detail = match (is_refuted, is_complete) {
            (true, _) => "refuted",
            (false, true) => "satisfied",
            (false, false) => "satisfied, at a bound that cuts instances off",
        };
        Self::new(Outcome::Held, detail, progress)
    }

    pub(super) fn passed_over(bound: Weight, progress: Progress) -> Self {
        Self::new(
            Outcome::PassedOver,
            format!("more clauses than --max-clauses, at bound {bound}"),
            progress,
        )
    }

    /// The report on a run whose next sequence would take SUP-MO to `i` inferences.
    pub(super) fn past_max_steps(i: &Count, progress: Progress) -> Self {
        let cause = format!("the next sequence ends in N^{i}, past --max-steps");
        Self::interrupted(Outcome::Limit, cause, progress)
    }

    /// Whether some steps were checked, and none failed, but the problem was not finished.
    pub fn is_checked_in_part(&self) -> bool {
        let Progress { checked_bounds, total_sequences, .. } = self.progress;
        matches!(self.outcome, Outcome::Limit | Outcome::PassedOver)
            && (checked_bounds > 0 || total_sequences > 0)
    }
}
