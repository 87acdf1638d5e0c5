//! Makes a strategy of an [`Engine`], by running it at one bound after another.

use super::proof::{Recorder, Refutation};
use super::trace::Trace;
use super::{Engine, Unobserved, Verdict};
use crate::ground::{Deepened, Deepening, GroundSet};
use crate::limits::Stop;
use crate::logic::Weight;
use crate::proof::{Evidence, Model, TraceFile};
use crate::strategy::{Answer, Counts, Phase, Progress, Search, SearchOptions, Solution, Task};
use std::marker::PhantomData;
use std::ops::ControlFlow;

pub struct GroundSearch<E>(PhantomData<fn() -> E>);

impl<E> GroundSearch<E> {
    pub const NEW: Self = Self(PhantomData);
}

impl<E: Engine> Search for GroundSearch<E> {
    fn options_read(&self, _: &SearchOptions) -> Vec<&'static str> {
        vec!["ordering", "heuristic", "duplicates", "grounding", "selection"]
    }

    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.selection.get_or_insert_default();
    }

    fn solve(&self, task: Task) -> Result<Solution, Stop> {
        let Task { problem, derivation, options, trace, progress, budget, .. } = task;
        let mut deepening = Deepening::new(problem, options.ground_options(), budget)?;
        let announce = |bound| {
            trace.iter().for_each(TraceFile::restart);
            note_sizes(progress, bound, None);
        };
        let solve_at_bound = |deepening: &Deepening, set: GroundSet| {
            note_sizes(progress, deepening.bound(), Some(&set));
            progress.enter(Phase::Solve);
            let GroundSet { ranking, clauses } = set;
            // Each bound starts from a copy of the derivation, as only the last one can refute.
            let recorder =
                derivation.is_recording().then(|| Recorder::new(derivation.clone(), &clauses));
            let terms = &deepening.grounder.problem().terms;
            let trace = trace.as_ref().map(|file| Trace { file, terms, ranking: &ranking, budget });
            let mut engine = E::new(clauses, ranking.len(), options.rules());
            let mut observers = (recorder, trace);
            let verdict = match observers {
                (None, None) => engine.run(&mut Unobserved, budget),
                _ => engine.run(&mut observers, budget),
            };
            progress.write(|record| record.counts = engine.counts());
            if let Verdict::Refuted(empty) = verdict? {
                let (recorder, clauses) = (observers.0, engine.into_clauses());
                let refutation =
                    recorder.map(|recorder| Refutation { recorder, clauses, ranking, empty });
                return Ok(ControlFlow::Break(refutation));
            }
            progress.enter(Phase::Ground);
            Ok(ControlFlow::Continue(ranking.terms(&engine.true_atoms())))
        };
        let ending = deepening.run(budget, announce, solve_at_bound);
        // Grounding passes over the bounds that add no instance.
        progress.write(|record| record.measures.bound = Some(deepening.bound()));

        let answer = match &ending {
            Ok(Deepened::Solved(_)) => Answer::Unsatisfiable,
            Ok(Deepened::Model(_)) => Answer::Satisfiable,
            Ok(Deepened::CutOff) => Answer::cut_off(deepening.bound()),
            Err(stop) => Answer::Stopped(*stop),
        };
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

/// Starts the record of a new bound. Its sizes are known once it is grounded.
fn note_sizes(progress: &Progress, bound: Weight, set: Option<&GroundSet>) {
    progress.write(|record| {
        record.measures.bound = Some(bound);
        record.measures.atoms = set.map(|set| set.ranking.len() as u64);
        record.measures.ground_clauses = set.map(|set| set.clauses.len() as u64);
        record.counts = Counts::default();
    });
}
