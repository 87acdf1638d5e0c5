//! Makes a strategy of a lifted [`Engine`], by raising its bound until there is an answer.

use super::construction::HEAVIEST;
use super::evidence;
use super::observer::{Event, Observer, Unobserved};
use super::options::Addition;
use super::run::{Engine, Verdict};
use super::saturation::SaturationTest;
use super::start::{Sizes, has_builtin_equality, start};
use super::trace::Trace;
use crate::ground::Duplicates;
use crate::limits::Stop;
use crate::logic::{Problem, Weight};
use crate::preprocess::Technique;
use crate::proof::{Evidence, StepId};
use crate::strategy::bounds::Bounds;
use crate::strategy::{
    Answer, Counts, Phase, Preparation, Progress, Search, SearchOptions, Solution, Task, cut_off,
};
use std::marker::PhantomData;

/// The counts are written after this many steps, in case the run is abandoned.
const STEPS_BETWEEN_REPORTS: u64 = 4096;

/// With equality, the well-sorted instances can have a model although the problem has none. So the
/// sorts are given up when they have one, when a clause bounds the size of a sort, and at this bound
/// at the latest, which keeps a run complete.
const LAST_SORTED_BOUND: Weight = 40;

/// How far the search for a model goes on once the clause set is known to be saturated.
const BOUNDS_AFTER_SATURATION: Weight = 8;
const WORK_AFTER_SATURATION: u64 = 2_000_000;

/// The work for which a model at the user's bound is tested beyond it, besides some for each true atom.
const WORK_BEYOND_BOUND: u64 = 2_000_000;

pub struct LiftedSearch<E>(PhantomData<fn() -> E>);

impl<E> LiftedSearch<E> {
    pub const NEW: Self = Self(PhantomData);
}

enum Ending {
    Refuted(StepId),
    /// The construction has a model of the problem.
    Model,
    /// The problem has the saturated set, with its terms.
    Saturated(Box<(Evidence, Problem)>),
    GaveUp(String),
}

impl<E: Engine> Search for LiftedSearch<E> {
    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.selection.get_or_insert_default();
        options.duplicates.get_or_insert(Duplicates::Merge);
    }

    fn has_bounds(&self) -> bool {
        true
    }

    fn saturates(&self) -> bool {
        true
    }

    fn counts_at_start(&self) -> Counts {
        E::counts_at_start()
    }

    fn preparation(&self, problem: &Problem, options: &SearchOptions) -> Preparation {
        let mut preparation = Preparation::new(options);
        if has_builtin_equality::<E>(problem, options) {
            preparation.completes = false;
            let adds = |addition| {
                !options.techniques().is_empty()
                    && !options.lifted.lifted_without.contains(&addition)
            };
            // A weight of the user's is meant beside weights of 1.
            preparation.weighs_by_distance = adds(Addition::Weights) && options.weights.is_empty();
            preparation.names_ground_terms = adds(Addition::Names);
            preparation.infers_equality_sorts = options.techniques().contains(&Technique::Sorts);
        }
        preparation
    }

    fn solve(&self, task: Task) -> Result<Solution, Stop> {
        let Task { mut problem, derivation, options, trace, resources, progress, budget, .. } =
            task;
        let is_builtin = has_builtin_equality::<E>(&problem, options);
        let saturation = SaturationTest::new(&problem, options, is_builtin, resources);
        let (engine, sizes) = start::<E>(&mut problem, derivation, options, budget)?;
        progress.enter(Phase::Solve);
        let (bounds, is_fixed) = (Bounds::new(progress), options.bound.is_some());
        let mut driver = Driver { engine, sizes, saturation, bounds, is_fixed, progress };
        let ending = match &trace {
            Some(file) => driver.run(&problem, &mut Trace { file, budget }),
            None => driver.run(&problem, &mut Unobserved),
        };
        driver.report();
        if ending.is_ok() {
            driver.note_bound();
            driver.bounds.finish_last();
        }
        let answer = match &ending {
            Ok(Ending::Refuted(_)) => Answer::Unsatisfiable,
            Ok(Ending::Model | Ending::Saturated(_)) => Answer::Satisfiable,
            Ok(Ending::GaveUp(reason)) => Answer::GaveUp(reason.clone()),
            Err(stop) => Answer::Stopped(*stop),
        };
        let engine = driver.engine;
        let explain = move || {
            let run = engine.into_run();
            if matches!(ending, Ok(Ending::Model)) {
                return Some(evidence::model(run.construction, problem));
            }
            problem.terms = run.construction.terms;
            let derivation = run.workspace.derivation;
            match ending.ok()? {
                Ending::Refuted(empty) if derivation.is_recording() => {
                    Some((Evidence::Refutation(derivation, empty), problem))
                }
                Ending::Saturated(explained) => Some(*explained),
                Ending::Refuted(_) | Ending::Model | Ending::GaveUp(_) => None,
            }
        };
        Ok(Solution { answer, explain: Box::new(explain) })
    }
}

struct Driver<'a, E> {
    engine: E,
    sizes: Option<Sizes>,
    saturation: SaturationTest,
    bounds: Bounds<'a>,
    /// Whether the user gave the bound.
    is_fixed: bool,
    progress: &'a Progress,
}

impl<E: Engine> Driver<'_, E> {
    fn run(&mut self, problem: &Problem, observer: &mut dyn Observer) -> Result<Ending, Stop> {
        let ending = self.run_up_to(HEAVIEST, problem, observer)?;
        if !matches!(ending, Ending::Saturated(_)) || self.is_fixed {
            return Ok(ending);
        }
        // A model says more than a saturated set, so it is worth a little more work.
        let construction = &mut self.engine.run().construction;
        construction.budget = construction.budget.share(WORK_AFTER_SATURATION);
        let last = construction.bound.saturating_add(BOUNDS_AFTER_SATURATION);
        match self.run_up_to(last, problem, observer) {
            Ok(checkable @ (Ending::Model | Ending::Refuted(_))) => Ok(checkable),
            _ => Ok(ending),
        }
    }

    /// Raises the bound until there is an answer, but not to `end` or beyond.
    fn run_up_to(
        &mut self,
        end: Weight,
        problem: &Problem,
        observer: &mut dyn Observer,
    ) -> Result<Ending, Stop> {
        loop {
            let clauses_before = self.engine.run().construction.clauses().len();
            let instances_before = self.sizes().clauses;
            if let Verdict::Refuted(empty) = self.run_at_bound(observer)? {
                return Ok(Ending::Refuted(empty));
            }
            let construction = &mut self.engine.run().construction;
            let (bound, next) = (construction.bound, construction.next_bound());
            // No model may be taken for an answer while there are such sorts.
            let may_be_last = next.is_none() || self.is_fixed;
            let ends_sorts =
                may_be_last || bound >= LAST_SORTED_BOUND || construction.has_bounded_sort();
            if ends_sorts && construction.drop_equality_sorts() {
                continue;
            }
            let is_quiet = construction.clauses().len() == clauses_before;
            let is_model = next.is_none() || (self.is_fixed && self.is_satisfied_beyond_bound()?);
            let construction = &mut self.engine.run().construction;
            if is_model && evidence::is_printable(construction, problem) {
                return Ok(Ending::Model);
            }
            if (is_quiet || is_model || self.is_fixed)
                && let Some(explained) = self.saturation.test(construction)?
            {
                return Ok(Ending::Saturated(Box::new(explained)));
            }
            let next = match next {
                _ if is_model => {
                    return Ok(Ending::GaveUp("its model is too large to print".into()));
                }
                Some(next) if !self.is_fixed => next,
                _ => return Ok(Ending::GaveUp(cut_off(bound))),
            };
            if next >= end.min(HEAVIEST) {
                return Err(Stop::TermWeight);
            }
            // As in grounding, a bound that adds no instance is passed over.
            if !is_quiet || self.sizes().clauses > instances_before {
                self.note_bound();
                self.bounds.finish_cut_off();
            }
            self.engine.run().construction.bound = next;
            observer.see(Event::Grow(next), self.engine.run().terms());
        }
    }

    fn run_at_bound(&mut self, observer: &mut dyn Observer) -> Result<Verdict, Stop> {
        loop {
            self.report();
            for _ in 0..STEPS_BETWEEN_REPORTS {
                if let Some(verdict) = self.engine.step(observer)? {
                    return Ok(verdict);
                }
            }
        }
    }

    /// Whether no instance beyond the user's bound is false. If one is, the model is of no further use.
    fn is_satisfied_beyond_bound(&mut self) -> Result<bool, Stop> {
        self.sizes = Some(self.sizes());
        let construction = &mut self.engine.run().construction;
        // Infinitely many instances can be true without a join seeing why, so the search has a limit.
        let share = construction.budget.share(WORK_BEYOND_BOUND + 100 * construction.model.size());
        let (bound, budget) =
            (construction.bound, std::mem::replace(&mut construction.budget, share));
        let is_satisfied = construction.completes_unchanged();
        (construction.bound, construction.budget) = (bound, budget);
        match is_satisfied {
            Err(Stop::Size | Stop::TermDepth) => Ok(false),
            result => result,
        }
    }

    /// Unless the input is ground, these are the size of the model and the false instances found.
    fn sizes(&mut self) -> Sizes {
        let construction = &self.engine.run().construction;
        self.sizes
            .unwrap_or(Sizes { atoms: construction.model.size(), clauses: construction.instances })
    }

    fn report(&mut self) {
        let (sizes, counts) = (self.sizes(), self.engine.counts());
        let bound = self.engine.run().construction.bound;
        self.progress.write(|record| {
            record.measures.bound = Some(bound);
            record.measures.atoms = Some(sizes.atoms);
            record.measures.ground_clauses = Some(sizes.clauses);
            record.counts = counts;
        });
    }

    fn note_bound(&mut self) {
        self.report();
        self.bounds.note_searched();
    }
}
