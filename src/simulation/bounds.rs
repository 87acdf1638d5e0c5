//! Makes a lockstep run at each bound that the strategies try, until one of them gives an answer.
//!
//! Groundings mostly grow geometrically, and then all earlier bounds together cost a small multiple
//! of the last. Where they grow slowly, checking each would take quadratic time, so some are
//! skipped: SCL-SUP runs alone on them, to find the next bound. The last bound is always checked.

use super::blocks::watch;
use super::lockstep::Lockstep;
use super::printer::Printer;
use super::progress::{Phase, SharedProgress};
use super::report::{Outcome, Report};
use super::view::View;
use super::violation::SimulationError;
use crate::ground::{Deepened, Deepening, GroundSet, Lit};
use crate::limits::{Budget, Stop};
use crate::logic::TermId;
use crate::logic::order::AtomOrdering;
use crate::strategy::SearchOptions;
use crate::strategy::paper::{Engine, SclSup, Unobserved, Verdict};
use std::io;
use std::mem::{self, ManuallyDrop};
use std::ops::ControlFlow::{self, Break, Continue};

/// No bound is skipped until this many atomic sequences have been checked.
const SEQUENCES_BEFORE_SKIPPING: u64 = 100_000;

/// After that, a bound is skipped if the groundings checked so far have, together, more than this
/// many times its clauses.
const MAX_CLAUSE_RATIO: usize = 8;

/// Why no further bound is tried.
enum Ending {
    Answered { is_refuted: bool },
    Unfinished(io::Result<Box<Report>>),
}

impl From<Report> for Ending {
    fn from(report: Report) -> Self {
        Self::Unfinished(Ok(Box::new(report)))
    }
}

/// What the runs at one bound lead to: the end, or a model with these true atoms.
type Next = ControlFlow<Ending, Vec<TermId>>;

pub struct BoundChecker<'a> {
    pub options: &'a SearchOptions,
    /// The most inferences of SUP-MO at one bound.
    pub max_steps: u64,
    pub max_clauses: Option<usize>,
    /// The view, until a run has been printed.
    pub view: Option<View>,
    pub progress: &'a SharedProgress,
    pub budget: &'a Budget,
    /// The clauses of all groundings that were checked.
    pub checked_clauses: usize,
}

impl BoundChecker<'_> {
    /// An error means that the view could not be written.
    pub fn run(mut self, deepening: &mut Deepening) -> io::Result<Report> {
        let Self { progress, budget, .. } = self;
        // Dropping the last grounding could delay the report past the limit.
        let mut last = ManuallyDrop::new(GroundSet::default());
        let announce = |bound| progress.enter(Phase::Grounding(bound));
        let ending = deepening.run(budget, announce, |deepening, set| {
            *last = set;
            self.visit(deepening, &last)
        });
        let ending = match ending {
            Ok(Deepened::Solved(ending)) => ending,
            Ok(Deepened::Model(_) | Deepened::CutOff) => Ending::Answered { is_refuted: false },
            Err(stop) => {
                // Grounding passes over the bounds that add no instance.
                if let Phase::Grounding(_) = progress.get().phase {
                    progress.enter(Phase::Grounding(deepening.bound()));
                }
                self.stopped(stop)
            }
        };
        match ending {
            Ending::Answered { is_refuted } => self.finish(deepening, &last, is_refuted),
            Ending::Unfinished(report) => report.map(|report| *report),
        }
    }

    /// Checks, skips or passes over `set`, which is N⁰ at the current bound.
    fn visit(&mut self, deepening: &Deepening, set: &GroundSet) -> Result<Next, Stop> {
        let (bound, clauses) = (deepening.bound(), set.clauses.len());
        if self.max_clauses.is_some_and(|most| clauses > most) {
            self.progress.update(|progress| progress.begin(clauses));
            return Ok(Break(Report::passed_over(bound, self.progress.get()).into()));
        }
        let is_last =
            self.options.bound.is_some() || deepening.grounder.lightest_missing_weight().is_none();
        let is_skipped = !is_last
            && self.progress.get().total_sequences >= SEQUENCES_BEFORE_SKIPPING
            && self.checked_clauses > MAX_CLAUSE_RATIO * clauses;
        let next = if is_skipped {
            self.skip(deepening, set)?
        } else {
            self.check(deepening, set, is_last)?
        };
        if next.is_continue() {
            self.progress.enter(Phase::Raising(bound));
        }
        Ok(next)
    }

    fn skip(&self, deepening: &Deepening, set: &GroundSet) -> Result<Next, Stop> {
        self.progress.enter(Phase::Solving(deepening.bound()));
        let rules = self.options.rules();
        let mut engine = SclSup::new(set.clauses.clone(), set.ranking.len(), rules);
        let verdict = engine.run(&mut Unobserved, self.budget)?;
        self.progress.update(|progress| progress.skipped_bounds += 1);
        Ok(match verdict {
            Verdict::Refuted(_) => Break(Ending::Answered { is_refuted: true }),
            Verdict::Satisfied => Continue(set.ranking.terms(&engine.true_atoms())),
        })
    }

    /// Makes the lockstep run. If the bound is known to be the last, the run is printed as it goes.
    fn check(
        &mut self,
        deepening: &Deepening,
        set: &GroundSet,
        is_last: bool,
    ) -> Result<Next, Stop> {
        let Self { progress, budget, .. } = *self;
        let bound = deepening.bound();
        progress.update(|progress| {
            progress.phase = Phase::Checking(bound);
            progress.begin(set.clauses.len());
        });
        self.checked_clauses += set.clauses.len();
        let (mut run, literal) = (self.lockstep(set), &literal_names(deepening, set));
        let count = |run: &Lockstep| progress.count_sequence(run);
        let ending = match self.view.take_if(|_| is_last) {
            None => run.run(budget, |_, run| count(run)),
            Some(view) => match watch(view, &mut run, literal, budget, count) {
                Ok(ending) => ending,
                Err(error) => return Ok(Break(Ending::Unfinished(Err(error)))),
            },
        };
        progress.update(|progress| {
            progress.count(&run);
            if ending.is_ok() {
                progress.checked_bounds += 1;
                progress.last_checked_bound = Some(bound);
            }
        });
        let ending = match ending {
            Ok(false) if !is_last => {
                return Ok(Continue(set.ranking.terms(&run.scl_sup.engine.true_atoms())));
            }
            // Under KBO, the run at a larger bound begins with the same inferences, and would stop
            // here too. Under LPO it may be shorter.
            Err(SimulationError::Steps(_))
                if !is_last && self.options.ground_options().ordering == AtomOrdering::Lpo =>
            {
                drop(run);
                return self.skip(deepening, set);
            }
            Ok(is_refuted) => Ending::Answered { is_refuted },
            Err(error) => self.report(error, deepening, &Printer { run: &run, literal }).into(),
        };
        // Dropping it could delay the report past the limit, but printing needs its memory.
        if self.view.is_none() || matches!(ending, Ending::Unfinished(_)) {
            mem::forget(run);
        }
        Ok(Break(ending))
    }

    /// Checks and prints the bound that gave the answer, as far as that is still to be done.
    fn finish(
        mut self,
        deepening: &Deepening,
        set: &GroundSet,
        is_refuted: bool,
    ) -> io::Result<Report> {
        let bound = deepening.bound();
        if self.progress.get().last_checked_bound != Some(bound) {
            self.progress.update(|progress| progress.skipped_bounds -= 1);
            let next = self.check(deepening, set, true);
            if let Break(Ending::Unfinished(report)) =
                next.unwrap_or_else(|stop| Break(self.stopped(stop)))
            {
                return report.map(|report| *report);
            }
        } else if let Some(view) = self.view.take() {
            // Only now is this bound known to be the last, so its run is made again.
            self.progress.enter(Phase::Printing(bound));
            let mut run = ManuallyDrop::new(self.lockstep(set));
            let literal = &literal_names(deepening, set);
            if let Err(error) = watch(view, &mut run, literal, self.budget, |_| {})? {
                return Ok(self.report(error, deepening, &Printer { run: &run, literal }));
            }
        }
        let grounder = &deepening.grounder;
        let is_complete =
            grounder.lightest_missing_weight().is_none() && !grounder.problem().is_partial();
        Ok(Report::held(is_refuted, is_complete, self.progress.get()))
    }

    fn lockstep(&self, set: &GroundSet) -> Lockstep {
        Lockstep::new(&set.clauses, set.ranking.len(), self.options.rules(), self.max_steps)
    }

    fn stopped(&self, stop: Stop) -> Ending {
        Report::interrupted(Outcome::Limit, stop, self.progress.get()).into()
    }

    fn report(&self, error: SimulationError, deepening: &Deepening, printer: &Printer) -> Report {
        let progress = self.progress.get();
        match error {
            SimulationError::Stopped(stop) => Report::interrupted(Outcome::Limit, stop, progress),
            SimulationError::Steps(i) => Report::past_max_steps(&i, progress),
            SimulationError::Violated(violations) => {
                Report::violated(&violations, deepening.bound(), printer, progress)
            }
        }
    }
}

fn literal_names(deepening: &Deepening, set: &GroundSet) -> impl Fn(Lit) -> String {
    |literal| set.ranking.show(&deepening.grounder.problem().terms, literal).to_string()
}
