//! The ground strategies: grounds and solves at one bound after another.

use super::record::{Journal, Phase};
use super::search::{Search, Task};
use crate::engine::{Counts, Engine, Unobserved, Verdict};
use crate::evidence::{Derivations, Evidence, Refutation, Trace, TraceFile};
use crate::ground::{GroundSet, Ladder, Ranking, Rung};
use crate::input::Problem;
use crate::limits::{Budget, Stop};
use crate::logic::TermId;

pub struct Climb {
    ladder: Ladder,
    refutation: Option<(Refutation, Ranking)>,
    model: Option<Vec<TermId>>,
}

impl Climb {
    pub(super) fn run<E: Engine>(problem: Problem, mut task: Task) -> Result<Option<Search>, Stop> {
        let ladder = task.options.ladder(problem, task.budget)?;
        let mut climb = Box::new(Self { ladder, refutation: None, model: None });
        match climb.climb::<E>(&mut task) {
            Ok(Some(is_refuted)) => {
                task.journal.answer(is_refuted, climb.ladder.grounder.problem())
            }
            Ok(None) => task.journal.cut_off(climb.ladder.bound()),
            Err(stop) => task.journal.stop(stop),
        }
        task.journal.note_trace(task.trace.map(TraceFile::finish));
        Ok(Some(Search::Ground(climb)))
    }

    pub(super) fn evidence(&self) -> Option<Evidence<'_>> {
        let grounder = &self.ladder.grounder;
        match &self.refutation {
            Some((refutation, ranking)) => {
                Some(Evidence::GroundRefutation(refutation, grounder, ranking))
            }
            None => Some(Evidence::Model(grounder.problem(), self.model.as_ref()?)),
        }
    }

    /// Whether the problem is refuted, or `None` if the user's bound leaves that open.
    fn climb<E: Engine>(&mut self, task: &mut Task) -> Result<Option<bool>, Stop> {
        let Task { journal, budget, .. } = *task;
        loop {
            task.trace.iter_mut().for_each(TraceFile::restart);
            let GroundSet { ranking, clauses } = self.ground(journal, budget)?;
            journal.enter(Phase::Solve);
            let mut engine = E::new(clauses, ranking.len(), task.options.rules());
            let terms = &self.ladder.grounder.problem().terms;
            let trace =
                task.trace.as_mut().map(|file| Trace { file, terms, ranking: &ranking, budget });
            let mut observers = (task.wants_proof.then(Derivations::default), trace);
            let verdict = match observers {
                (None, None) => engine.run(&mut Unobserved, budget),
                _ => engine.run(&mut observers, budget),
            };
            journal.write(|record| record.counts = engine.counts());
            if let Verdict::Refuted(empty) = verdict? {
                let proof =
                    |derivations| Refutation { clauses: engine.into_clauses(), derivations, empty };
                self.refutation = observers.0.map(proof).map(|proof| (proof, ranking));
                return Ok(Some(true));
            }
            journal.enter(Phase::Ground);
            let model = ranking.terms(&engine.true_atoms());
            match self.ladder.judge(&model, budget)? {
                Rung::Raised => {}
                Rung::CutOff => return Ok(None),
                Rung::Complete => {
                    self.model = task.wants_model.then_some(model);
                    return Ok(Some(false));
                }
            }
        }
    }

    fn ground(&mut self, journal: &Journal, budget: &Budget) -> Result<GroundSet, Stop> {
        let note = |bound, set: Option<&GroundSet>| {
            journal.write(|record| {
                record.measures.bound = Some(bound);
                record.measures.atoms = set.map(|set| set.ranking.len() as u64);
                record.measures.ground_clauses = set.map(|set| set.clauses.len() as u64);
                record.counts = Counts::default();
            });
        };
        note(self.ladder.bound(), None);
        let set = self.ladder.ground(budget);
        note(self.ladder.bound(), set.as_ref().ok());
        set
    }
}
