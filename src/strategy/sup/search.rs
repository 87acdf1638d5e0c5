//! `sup` as a strategy.

use super::{Ending, Guide, Prefers, Selects, Settings, Sup};
use crate::ground::{Deepening, Duplicates, GroundOptions};
use crate::limits::Stop;
use crate::logic::order::LiteralOrder;
use crate::preprocess::Technique::{Components, Projection, Pure, Simplify};
use crate::proof::Evidence;
use crate::strategy::tracer::Tracer;
use crate::strategy::{Answer, Phase, Search, SearchOptions, Selection, Solution, Task};

pub struct SupSearch;

impl Search for SupSearch {
    fn options_read(&self, options: &SearchOptions) -> Vec<&'static str> {
        let always = ["ordering", "heuristic", "selection", "SupOptions"];
        always.into_iter().chain(options.sup.guide.then_some("grounding")).collect()
    }

    fn caveats(&self, options: &SearchOptions) -> Vec<(&'static str, &'static str)> {
        let selects = (options.sup.selects != Selects::default()).then_some("selects");
        let prefers = (options.sup.prefers != Prefers::default()).then_some("prefers");
        let unused = selects
            .into_iter()
            .chain(prefers)
            .filter(|_| options.selection == Some(Selection::None));
        unused.map(|option| (option, "with --selection none, nothing is selected")).collect()
    }

    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.selection.get_or_insert(Selection::Largest);
        options.preprocess_by_default(&[Simplify, Pure, Components, Projection]);
    }

    fn solve(&self, task: Task) -> Result<Solution, Stop> {
        let Task { problem, derivation, options, trace, resources, progress, budget } = task;
        progress.enter(Phase::Solve);
        let ground_options =
            GroundOptions { duplicates: Duplicates::Merge, ..options.ground_options() };
        let order = LiteralOrder::new(options.ordering, ground_options.precedence(&problem));
        let guide =
            options.sup.guide.then(|| Deepening::new(problem.clone(), ground_options, budget));
        let selection = options.selection.unwrap_or_default();
        let settings = Settings { selection, bound: options.bound, options: options.sup.clone() };
        let mut sup = Box::new(Sup::new(problem, order, settings, budget.clone()));
        sup.derivation = derivation;
        sup.tracer = trace.map(|file| Tracer::new(file, budget));
        sup.guide = guide.transpose()?.map(Guide::new);
        sup.most_bytes = resources.share_bytes.unwrap_or(usize::MAX);
        let ending = sup.run();
        progress.write(|record| {
            (record.counts, record.redundancy) = sup.counts();
            record.measures.bound = options.bound;
        });

        let answer = match &ending {
            Ok(Ending::Refuted(_)) => Answer::Unsatisfiable,
            Ok(Ending::Saturated(_)) => Answer::Satisfiable,
            Ok(Ending::Incomplete) => Answer::GaveUp(
                "no inference is left, but a clause was dropped for its weight".into(),
            ),
            Err(stop) => Answer::Stopped(*stop),
        };
        let explain = move || {
            let Sup { problem, derivation, clauses, .. } = *sup;
            let evidence = match ending.ok()? {
                Ending::Refuted(empty) if derivation.is_recording() => {
                    Evidence::Refutation(derivation, clauses[empty].step)
                }
                Ending::Saturated(ids) => Evidence::Saturation(
                    ids.iter().map(|&id| clauses.literals(id).to_vec()).collect(),
                ),
                Ending::Refuted(_) | Ending::Incomplete => return None,
            };
            Some((evidence, problem))
        };
        Ok(Solution { answer, explain: Box::new(explain) })
    }
}
