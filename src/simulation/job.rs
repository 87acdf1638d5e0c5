//! The simulation of one problem, from its file to a report, within its limits.

use super::lockstep::Lockstep;
use super::printer::Printer;
use super::sequence::Case;
use super::side_by_side::SideBySide;
use super::violation::SimulationError;
use crate::ground::Lit;
use crate::limits::watchdog::{Allowance, Ending, supervise};
use crate::limits::{Budget, Stop};
use crate::run::{FinalGrounding, final_grounding};
use crate::strategy::SearchOptions;
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::Path;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub path: OsString,
    pub options: SearchOptions,
    pub allowance: Allowance,
    pub max_steps: u64,
    pub max_clauses: Option<usize>,
}

/// Where to print the runs side by side, and how many literals of the trail.
pub struct View {
    pub out: Box<dyn Write + Send>,
    pub trail: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Outcome {
    /// Both runs ended, and every check held.
    Held,
    /// A check failed, or the program did.
    Failed,
    /// Every check held until a limit was hit.
    Limit,
    /// The grounding has more clauses than the job takes.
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
    /// What the user should know about the way in which the input was read.
    pub warnings: Vec<String>,
    pub ground_clauses: Option<usize>,
    /// For each [`Case`], how many atomic sequences were checked.
    pub cases: [u64; Case::ALL.len()],
    /// The cases (S) in which a decision made a clause false.
    pub irregular: u64,
    /// The inferences of SUP-MO that were checked.
    pub inferences: u64,
}

impl Report {
    pub fn new(outcome: Outcome, detail: impl ToString) -> Self {
        Self {
            outcome,
            detail: detail.to_string(),
            diagnostic: None,
            warnings: Vec::new(),
            ground_clauses: None,
            cases: Default::default(),
            irregular: 0,
            inferences: 0,
        }
    }

    /// The report on a run that has come to this `ending`, in which `true` means a refutation.
    pub(super) fn of(
        printer: &Printer,
        ending: Result<bool, SimulationError>,
        is_complete: bool,
    ) -> Self {
        let report = match ending {
            Ok(true) => Self::new(Outcome::Held, "refuted"),
            Ok(false) if is_complete => Self::new(Outcome::Held, "satisfied"),
            Ok(false) => Self::new(Outcome::Held, "satisfied, at a bound that cuts instances off"),
            Err(SimulationError::Stopped(stop)) => Self::new(Outcome::Limit, stop),
            Err(SimulationError::Steps(i)) => Self::new(
                Outcome::Limit,
                format!("the next sequence ends in N^{i}, past --max-steps"),
            ),
            Err(SimulationError::Violated(violations)) => {
                let claims: Vec<_> = violations.iter().map(|v| v.claim.to_string()).collect();
                let diagnostic = Some(printer.failure(&violations));
                Self { diagnostic, ..Self::new(Outcome::Failed, claims.join(", ")) }
            }
        };
        let Lockstep { scl, cases, irregular, steps, .. } = printer.run;
        let ground_clauses = Some(scl.initial().len());
        Self { ground_clauses, cases: *cases, irregular: *irregular, inferences: *steps, ..report }
    }
}

impl Job {
    /// Runs the simulation. The memory limit applies to the peak of the whole process, so a process
    /// should run only one job. An error means that the view could not be written.
    pub fn run(self, view: Option<View>) -> io::Result<Report> {
        match supervise(self.allowance, move |budget| self.simulate(view, budget)) {
            Ending::Returned(report) => report,
            Ending::Abandoned(stop) => Ok(Report::new(Outcome::Limit, stop)),
            Ending::Failed(cause) => Ok(Report::new(Outcome::Failed, cause)),
        }
    }

    fn simulate(&self, view: Option<View>, budget: &Budget) -> io::Result<Report> {
        let grounding = match final_grounding(Path::new(&self.path), &self.options, budget) {
            Ok(grounding) => grounding,
            Err(error) if error.status.is_bad_input() => {
                let diagnostic = Some(format!("{error:#}"));
                return Ok(Report { diagnostic, ..Report::new(Outcome::BadInput, error.status) });
            }
            Err(error) => {
                return Ok(Report::new(Outcome::Limit, format!("{error}, before the simulation")));
            }
        };
        let FinalGrounding { deepening, set, is_complete } = &grounding;
        if self.max_clauses.is_some_and(|most| set.clauses.len() > most) {
            let report = Report::new(Outcome::PassedOver, "more clauses than --max-clauses");
            return Ok(Report { ground_clauses: Some(set.clauses.len()), ..report });
        }
        let terms = &deepening.grounder.problem().terms;
        let literal = &|literal: Lit| set.ranking.show(terms, literal).to_string();
        let rules = self.options.rules();
        let mut run = Lockstep::new(&set.clauses, set.ranking.len(), rules, self.max_steps);
        let ending = match view {
            Some(view) => watch(&mut run, view, literal, budget)?,
            None => run.run(budget, |_, _| {}),
        };
        let report = Report::of(&Printer { run: &run, literal }, ending, *is_complete);
        let report = Report { warnings: deepening.grounder.problem().warnings.clone(), ..report };
        // Dropping these would take time, which could delay the report past the limit. The system
        // frees them when the process ends.
        std::mem::forget((run, grounding));
        Ok(report)
    }
}

fn watch(
    run: &mut Lockstep,
    view: View,
    literal: &dyn Fn(Lit) -> String,
    budget: &Budget,
) -> io::Result<Result<bool, SimulationError>> {
    let mut columns = SideBySide::new(BufWriter::new(view.out), view.trail);
    columns.begin(&Printer { run, literal })?;
    let mut written = Ok(());
    let ending = run.run(budget, |case, run| {
        if let Err(error) = columns.sequence(case, &Printer { run, literal }) {
            // The view cannot be written, as when its pipe has closed, so the run ends.
            budget.end(Stop::Terminate);
            written = Err(error);
        }
    });
    written?;
    columns.end()?;
    Ok(ending)
}
