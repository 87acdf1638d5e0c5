//! The main loop of the lifted simulation. It is one run, in which the bound grows.

use super::blocks::Printer;
use super::checker::Checker;
use super::failure::{Checked, Failure};
use super::moves::{Engines, LiftedCase, Sequence};
use crate::limits::{Budget, Stop};
use crate::logic::{Problem, Weight};
use crate::options::Strategy;
use crate::simulation::progress::{Phase, SharedProgress};
use crate::simulation::report::{Outcome, Report};
use crate::simulation::view::View;
use crate::strategy::SearchOptions;
use crate::strategy::lifted::HEAVIEST;
use crate::strategy::sup::Equality;
use std::io;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most inferences of SUP-MO in the whole run.
    pub max_steps: u64,
    pub max_clauses: Option<usize>,
}

/// `options` with the defaults of the lifted strategies, and with the axioms of equality.
pub fn for_lockstep(options: &SearchOptions) -> SearchOptions {
    let mut options = Strategy::LiftedSclSup.with_defaults(options);
    options.sup.equality = Some(Equality::Axioms);
    options
}

/// Simulates a problem that has the axioms of equality. An error means that the view could not be written.
pub fn simulate(
    mut problem: Problem,
    options: &SearchOptions,
    limits: Limits,
    view: Option<View>,
    progress: &SharedProgress,
    budget: &Budget,
) -> io::Result<Report> {
    // The engines and the grounder would add the axioms for these objects at different times.
    let is_whole =
        std::mem::take(&mut problem.unpaired_objects).is_empty() && !problem.is_partial();
    let options = &for_lockstep(options);
    let mut engines = match Engines::new(&problem, options, budget) {
        Ok(engines) => engines,
        Err(stop) => return Ok(Report::interrupted(Outcome::Limit, stop, progress.get())),
    };
    let (bound, is_fixed) = (engines.bound(), options.bound.is_some());
    let checker = Checker::new(problem, options, limits.max_clauses, budget);
    let sequence = Sequence::default();
    let mut run =
        Lockstep { engines, checker, sequence, bound, is_fixed, view, written: Ok(()), progress };
    if let Some(view) = &mut run.view {
        view.begin(Printer(&run.checker).opening())?;
    }
    let ending = run.run(limits.max_steps);
    let report = match ending {
        Ok(Ending::Refuted) => Report::held(true, is_whole, progress.get()),
        Ok(Ending::Satisfied { is_cut }) => {
            Report::held(false, is_whole && !is_cut, progress.get())
        }
        Err(failure) => run.report(failure),
    };
    run.written?;
    run.view.map(View::end).transpose()?;
    // Dropping them could delay the report past the limit.
    std::mem::forget(run.engines);
    Ok(report)
}

enum Ending {
    Refuted,
    Satisfied { is_cut: bool },
}

struct Lockstep<'a> {
    engines: Engines,
    checker: Checker<'a>,
    /// The sequence that was last taken from the engines.
    sequence: Sequence,
    bound: Weight,
    /// Whether the user gave the bound.
    is_fixed: bool,
    view: Option<View>,
    written: io::Result<()>,
    progress: &'a SharedProgress,
}

impl Lockstep<'_> {
    fn run(&mut self, max_steps: u64) -> Checked<Ending> {
        loop {
            self.progress.enter(Phase::Checking(self.bound));
            let case = loop {
                self.sequence =
                    self.engines.next_sequence(&mut self.checker.problem.terms, max_steps)?;
                let case = self.checker.check(&self.sequence, self.bound)?;
                self.checker.check_counts(self.engines.counts())?;
                self.note(case)?;
                if matches!(case, LiftedCase::Refute | LiftedCase::Complete) {
                    break case;
                }
            };
            self.progress.update(|progress| {
                progress.checked_bounds += 1;
                progress.last_checked_bound = Some(self.bound);
            });
            if case == LiftedCase::Refute {
                return Ok(Ending::Refuted);
            }
            match self.engines.next_bound() {
                Some(HEAVIEST) if !self.is_fixed => return Err(Stop::TermWeight.into()),
                Some(next) if !self.is_fixed => self.bound = next,
                next => return Ok(Ending::Satisfied { is_cut: next.is_some() }),
            }
            self.engines.raise_bound(self.bound);
        }
    }

    /// Counts and shows the sequence, which has passed all checks.
    fn note(&mut self, case: LiftedCase) -> Result<(), Stop> {
        let (inferences, mut before) = (self.sequence.inferences.len() as u64, 0);
        self.progress.update(|progress| {
            before = progress.total_inferences;
            progress.ground_clauses = Some(self.checker.ground_clauses);
            progress.steps.lifted_cases[case as usize] += 1;
            progress.steps.inferences += inferences;
            progress.total_sequences += 1;
            progress.total_inferences += inferences;
        });
        // A bound at which nothing happens is not worth a block, unless the user has asked for it.
        let is_idle = self.sequence.moves.is_empty() && !self.is_fixed;
        if let Some(view) = self.view.as_mut().filter(|_| !is_idle) {
            let block =
                Printer(&self.checker).block(&self.sequence, case, before, self.bound, view.trail);
            self.written = view.show(block);
        }
        // The view cannot be written, as when its pipe has closed, so the run ends.
        self.written.as_ref().map_err(|_| Stop::Output).copied()
    }

    fn report(&self, failure: Failure) -> Report {
        let progress = self.progress.get();
        let (claim, reason) = match failure {
            Failure::Stopped(stop) => return Report::interrupted(Outcome::Limit, stop, progress),
            Failure::Steps(i) => return Report::past_max_steps(&i, progress),
            Failure::Clauses => return Report::passed_over(self.bound, progress),
            Failure::Violated(claim, reason) => (claim, reason),
        };
        let printer = Printer(&self.checker);
        let mut lines = vec![format!("Violated: {claim}: {reason}"), "Lifted SCL-SUP".to_owned()];
        lines.extend(printer.moves(&self.sequence.moves).iter().map(|line| format!("  {line}")));
        lines.push(format!("  Γ = [{}]", printer.trail(usize::MAX).join(", ")));
        lines.push("Lifted SUP-MO".to_owned());
        let inferences = (progress.total_inferences + 1..).zip(&self.sequence.inferences);
        lines.extend(
            inferences.flat_map(|(i, it)| printer.inference(i, it)).map(|line| format!("  {line}")),
        );
        lines.push("N ∪ U".to_owned());
        lines.extend(printer.opening().clauses.iter().map(|clause| format!("  {}", clause.text)));
        let detail = format!("{claim}, at bound {}", self.bound);
        Report {
            diagnostic: Some(lines.join("\n")),
            ..Report::new(Outcome::Failed, detail, progress)
        }
    }
}
