//! The simulation of one problem, from its file to a report, within its limits.

use super::bounds::BoundChecker;
use super::lifted;
use super::progress::{Progress, SharedProgress};
use super::report::{Outcome, Report};
use super::view::View;
use crate::clausify::clausify;
use crate::ground::Deepening;
use crate::input::{self, InputError, Source};
use crate::limits::Budget;
use crate::limits::watchdog::{Allowance, Ending, supervise};
use crate::logic::Problem;
use crate::proof::Derivation;
use crate::strategy::{Preparation, SearchOptions};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::io;
use std::path::Path;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub path: OsString,
    pub options: SearchOptions,
    pub allowance: Allowance,
    /// The most inferences of SUP-MO at one bound.
    pub max_steps: u64,
    pub max_clauses: Option<usize>,
    /// Whether the strategies are the lifted ones.
    pub is_lifted: bool,
}

impl Job {
    /// Runs the simulation, and tells `listener` how it proceeds. The memory limit applies to the
    /// peak of the whole process, so a process should run only one job. An error means that the
    /// view could not be written.
    pub fn run(self, view: Option<View>, listener: fn(&Progress)) -> io::Result<Report> {
        let progress = SharedProgress::new(listener);
        let shared = progress.clone();
        let ending = supervise(self.allowance, move |budget| self.simulate(view, &shared, budget));
        let progress = progress.get();
        match ending {
            Ending::Returned(report) => report,
            Ending::Abandoned(stop) => Ok(Report::interrupted(Outcome::Limit, stop, progress)),
            Ending::Failed(cause) => Ok(Report::interrupted(Outcome::Failed, cause, progress)),
        }
    }

    fn simulate(
        &self,
        view: Option<View>,
        progress: &SharedProgress,
        budget: &Budget,
    ) -> io::Result<Report> {
        let problem = match self.read(budget) {
            Ok(problem) => problem,
            Err(error) if error.status.is_bad_input() => {
                let report = Report::new(Outcome::BadInput, error.status, progress.get());
                return Ok(Report { diagnostic: Some(format!("{error:#}")), ..report });
            }
            Err(error) => return Ok(Report::interrupted(Outcome::Limit, error, progress.get())),
        };
        let warnings = &problem.warnings;
        progress.update(|it| it.warnings = warnings.iter().map(ToString::to_string).collect());
        let Self { ref options, max_steps, max_clauses, .. } = *self;
        if self.is_lifted {
            let limits = lifted::Limits { max_steps, max_clauses };
            return lifted::simulate(problem, options, limits, view, progress, budget);
        }
        let mut deepening = match Deepening::new(problem, options.ground_options(), budget) {
            Ok(deepening) => deepening,
            Err(stop) => return Ok(Report::interrupted(Outcome::Limit, stop, progress.get())),
        };
        let checker = BoundChecker {
            options,
            max_steps,
            max_clauses,
            view,
            progress,
            budget,
            checked_clauses: 0,
        };
        let report = checker.run(&mut deepening);
        // Dropping it would take time, which could delay the report past the limit. The system
        // frees it when the process ends.
        std::mem::forget(deepening);
        report
    }

    fn read(&self, budget: &Budget) -> Result<Problem, InputError> {
        let (source, options) = (Source::load(Path::new(&self.path))?, &self.options);
        let mut problem = input::read(&source, options.read_options(), budget)?;
        drop(source);
        clausify(&mut problem, &mut Derivation::default(), budget)?;
        Preparation::new(options).apply(&mut problem, &mut Derivation::default(), budget)?;
        Ok(problem)
    }
}
