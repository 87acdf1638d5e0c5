//! `finite-model` as a strategy.

use super::sizes::domain_size;
use super::{Ending, Finder, Technique, counts};
use crate::limits::Stop;
use crate::logic::Problem;
use crate::preprocess::Technique::{Pure, Simplify};
use crate::proof::{Derivation, Evidence};
use crate::strategy::scl::SclSearch;
use crate::strategy::sup::SupSearch;
use crate::strategy::tracer::{Application, Tracer};
use crate::strategy::{
    self, Answer, Counts, Phase, Preparation, Search, SearchOptions, Solution, Task,
};

pub struct FiniteSearch;

impl Search for FiniteSearch {
    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.preprocess_by_default(&[Simplify, Pure]);
    }

    fn counts_at_start(&self) -> Counts {
        counts(Default::default())
    }

    /// A strategy that may take over needs the problem as it is, so then `solve` prepares a copy.
    fn preparation(&self, _: &Problem, options: &SearchOptions) -> Preparation {
        let may_hand_over = options.finite.uses(Technique::Handover);
        if may_hand_over { Preparation::default() } else { own_preparation(options) }
    }

    fn solve(&self, mut task: Task) -> Result<Solution, Stop> {
        let Task { options, resources, progress, budget, .. } = task;
        let may_hand_over = options.finite.uses(Technique::Handover);
        let mut problem =
            if may_hand_over { task.problem.clone() } else { std::mem::take(&mut task.problem) };
        if may_hand_over {
            let (preparation, budget) = (own_preparation(options), budget.unmetered());
            preparation.apply(&mut problem, &mut Derivation::default(), &budget)?;
        }
        // The solver's tables double as they grow, and its learned clauses need room too.
        let most_bytes = usize::try_from(resources.memory_bytes / 2).unwrap_or(usize::MAX);
        let mut finder = Finder::new(&mut problem, &options.finite, most_bytes, budget)?;

        progress.enter(Phase::Solve);
        let tracer = task.trace.clone().map(|file| Tracer::new(file, budget));
        let on_step = |finder: &Finder, sizes: &[usize]| {
            finder.report(progress);
            progress.write(|it| it.measures.domain_size = Some(domain_size(sizes) as u64));
            tracer.iter().for_each(|it| it.see(Application::Sizes(sizes), &problem.terms));
        };
        let ending = finder.run(on_step, budget);
        finder.report(progress);

        let gave_up = |reason: &str| Answer::GaveUp(reason.to_owned());
        let answer = match &ending {
            Ok(Ending::Model(_)) => {
                problem.omission().map_or(Answer::Satisfiable, Answer::model_of_a_part)
            }
            Ok(Ending::Exhausted) if may_hand_over => {
                drop((finder, problem));
                return hand_over(task);
            }
            Ok(Ending::Exhausted) => gave_up("no size has a model, but there is no proof of that"),
            Ok(Ending::CutOff) => gave_up("no model is within --finite-up-to"),
            Ok(Ending::TooLarge(size)) => {
                gave_up(&format!("the clauses for {size} elements would exceed the memory limit"))
            }
            Err(stop) => Answer::Stopped(*stop),
        };
        let explain = move || {
            let Ok(Ending::Model(model)) = ending else { return None };
            Some((Evidence::FiniteModel(finder.finite_model(&mut problem, &model)), problem))
        };
        Ok(Solution { answer, explain: Box::new(explain) })
    }
}

/// Splitting and sorts come later, on the flat clauses.
fn own_preparation(options: &SearchOptions) -> Preparation {
    let mut preparation = Preparation { completes: false, ..Preparation::new(options) };
    preparation.techniques.retain(|technique| [Simplify, Pure].contains(technique));
    preparation
}

/// Has another strategy refute a problem that has no model of any size.
///
/// The solver's own refutation rests on symmetry breaking and on the bound of the sizes, and `check`
/// has no rule for either.
fn hand_over(task: Task) -> Result<Solution, Stop> {
    let signature = &task.problem.terms.signature;
    let has_few_instances = signature.has_no_functions() && signature.equality().is_none();
    let (name, search): (&str, &dyn Search) =
        if has_few_instances { ("scl", &SclSearch) } else { ("sup", &SupSearch) };
    let Task { options, progress, .. } = task;
    let (axioms, no_preprocess) = (options.axioms.clone(), options.no_preprocess);
    let mut options = SearchOptions { axioms, no_preprocess, ..SearchOptions::default() };
    search.fill_defaults(&mut options);
    progress.write(|record| {
        (record.measures.atoms, record.measures.ground_clauses) = (None, None);
        record.counts = search.counts_at_start();
    });
    let mut task = Task { options: &options, ..task };
    task.prepare(search)?;
    let mut solution = strategy::solve(search, task)?;
    solution.answer = match solution.answer {
        Answer::Satisfiable => Answer::Failed(format!("no size has a model, but {name} found one")),
        Answer::Stopped(stop @ (Stop::Time | Stop::WallTime | Stop::Memory | Stop::Size)) => {
            Answer::GaveUp(format!("no size has a model, but {name} found no proof: {stop}"))
        }
        answer => answer,
    };
    progress.write(|record| record.answered_by = solution.answer.is_decided().then(|| name.into()));
    Ok(solution)
}
