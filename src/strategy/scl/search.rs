//! `scl` as a strategy.

use super::statistics::Statistics;
use super::{Ending, Scl};
use crate::ground::Deepening;
use crate::limits::Stop;
use crate::preprocess::Technique;
use crate::proof::{Evidence, Model};
use crate::strategy::tracer::Tracer;
use crate::strategy::{Answer, Counts, Phase, Search, SearchOptions, Solution, Task};
use clap::ValueEnum;

/// The memory that each literal of an instance needs, with its share of atoms and watches.
const BYTES_PER_LITERAL: usize = 80;

pub struct SclSearch;

impl Search for SclSearch {
    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.preprocess_by_default(Technique::value_variants());
    }

    fn counts_at_start(&self) -> Counts {
        Statistics::default().counts()
    }

    fn solve(&self, task: Task) -> Result<Solution, Stop> {
        let Task { problem, derivation, options, trace, resources, progress, budget, .. } = task;
        progress.enter(Phase::Solve);
        let mut deepening = Deepening::new(problem, options.ground_options(), budget)?;
        let bytes =
            usize::try_from(resources.memory_bytes / 4).ok().filter(|_| resources.is_racing);
        deepening.grounder.limit(bytes.map(|bytes| bytes / BYTES_PER_LITERAL));
        let tracer = trace.map(|file| Tracer::new(file, budget));
        let mut scl = Box::new(Scl::new(deepening, &options.scl, derivation, tracer));
        let ending = scl.run(progress, budget);
        scl.report(progress);

        let answer = Answer::of_deepening(&ending, scl.deepening.bound());
        let explain = move || {
            let evidence = match ending.ok()? {
                Ending::Solved(empty) => scl.refutation(empty?),
                Ending::Model(atoms) => {
                    Evidence::Model(Model::new(scl.deepening.grounder.problem(), atoms))
                }
                Ending::CutOff => return None,
            };
            Some((evidence, scl.deepening.grounder.into_problem()))
        };
        Ok(Solution { answer, explain: Box::new(explain) })
    }
}
