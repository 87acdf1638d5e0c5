//! Makes a strategy of an [`Engine`], by running it at one bound after another.

use super::proof::{Recorder, Refutation};
use super::trace::Trace;
use super::{Engine, Rules, Unobserved, Verdict};
use crate::ground::{ClauseSet, Deepened, Deepening, GroundSet};
use crate::limits::Stop;
use crate::proof::{Evidence, Model, TraceFile};
use crate::strategy::bounds::Bounds;
use crate::strategy::{Answer, Counts, Phase, Search, SearchOptions, Solution, Task};
use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::ControlFlow;

pub struct GroundSearch<E>(PhantomData<fn() -> E>);

impl<E> GroundSearch<E> {
    pub const NEW: Self = Self(PhantomData);
}

impl<E: Engine> Search for GroundSearch<E> {
    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.selection.get_or_insert_default();
        options.duplicates.get_or_insert_default();
    }

    fn has_bounds(&self) -> bool {
        true
    }

    fn counts_at_start(&self) -> Counts {
        E::new(ClauseSet::default(), 0, Rules::default()).counts()
    }

    fn solve(&self, task: Task) -> Result<Solution, Stop> {
        let Task { problem, derivation, options, trace, progress, budget, .. } = task;
        let mut deepening = Deepening::new(problem, options.ground_options(), budget)?;
        let bounds = RefCell::new(Bounds::new(progress));
        let announce = |bound| {
            bounds.borrow_mut().announce(bound);
            trace.iter().for_each(TraceFile::restart);
        };
        let solve_at_bound = |deepening: &Deepening, set: GroundSet| {
            let search = |GroundSet { ranking, clauses }| {
                // Each bound starts from a copy of the derivation, as only the last one can refute.
                let recorder =
                    derivation.is_recording().then(|| Recorder::new(derivation.clone(), &clauses));
                let terms = &deepening.grounder.problem().terms;
                let trace =
                    trace.as_ref().map(|file| Trace { file, terms, ranking: &ranking, budget });
                let mut engine = E::new(clauses, ranking.len(), options.rules());
                let mut observers = (recorder, trace);
                let verdict = match observers {
                    (None, None) => engine.run(&mut Unobserved, budget),
                    _ => engine.run(&mut observers, budget),
                };
                let (recorder, counts) = (observers.0, engine.counts());
                ((verdict, engine, recorder, ranking), counts)
            };
            let (verdict, engine, recorder, ranking) =
                bounds.borrow_mut().solve(deepening.bound(), set, search);
            if let Verdict::Refuted(empty) = verdict? {
                let clauses = engine.into_clauses();
                let refutation =
                    recorder.map(|recorder| Refutation { recorder, clauses, ranking, empty });
                return Ok(ControlFlow::Break(refutation));
            }
            progress.enter(Phase::Ground);
            Ok(ControlFlow::Continue(ranking.terms(&engine.true_atoms())))
        };
        let ending = deepening.run(budget, announce, solve_at_bound);
        if ending.is_ok() {
            bounds.borrow_mut().finish_last();
        }
        // Grounding passes over the bounds that add no instance.
        progress.write(|record| record.measures.bound = Some(deepening.bound()));

        let answer = Answer::of_deepening(&ending, deepening.bound());
        let explain = move || {
            let grounder = deepening.grounder;
            let evidence = match ending.ok()? {
                Deepened::Solved(refutation) => refutation?.into_evidence(&grounder),
                Deepened::Model(atoms) => Evidence::Model(Model::new(grounder.problem(), atoms)),
                Deepened::CutOff => return None,
            };
            Some((evidence, grounder.into_problem()))
        };
        Ok(Solution { answer, explain: Box::new(explain) })
    }
}
