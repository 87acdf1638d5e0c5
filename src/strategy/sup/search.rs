//! `sup` as a strategy.

use super::collect::Collector;
use super::context::{Context, Exit};
use super::given_log::GivenLog;
use super::guide::Guide;
use super::input::add_input;
use super::options::{Definitions, GoalTerms, Splitting};
use super::ordering::order_for;
use super::saturation::Sup;
use super::setup::{equality_of, evidence, settings, splits};
use super::statistics::Statistics;
use crate::limits::Stop;
use crate::logic::Problem;
use crate::preprocess::Technique::{self, Components, Projection, Pure, Simplify};
use crate::preprocess::{Instances, Polymorphism, add_constant};
use crate::strategy::tracer::Tracer;
use crate::strategy::{
    Answer, Counts, Phase, Preparation, Search, SearchOptions, Selection, Solution, Task,
};

pub struct SupSearch;

impl Search for SupSearch {
    fn fill_defaults(&self, options: &mut SearchOptions) {
        options.selection.get_or_insert(Selection::Largest);
        options.preprocess_by_default(&[Simplify, Pure, Components, Projection]);
    }

    fn saturates(&self) -> bool {
        true
    }

    fn counts_at_start(&self) -> Counts {
        Statistics::default().counts()
    }

    fn preparation(&self, problem: &Problem, options: &SearchOptions) -> Preparation {
        let options = &for_problem(problem, options);
        let has_equality = equality_of(problem, options).is_some();
        // Splitting beforehand would leave little to the solver. With equality, the literals that
        // projection separates can no longer be rewritten together, and there is only one sort.
        let applies = |technique: &Technique| match technique {
            Simplify => true,
            // The other techniques would remove or hide the answer literals.
            _ if problem.question.is_some() => false,
            Pure => true,
            Components => !splits(options),
            _ => !has_equality,
        };
        // The axioms of equality and the guide are for ground types.
        let is_native = problem.terms.is_typed()
            && options.types.polymorphism != Some(Polymorphism::Monomorphise)
            && (has_equality || problem.terms.signature.equality().is_none())
            && !options.sup.guide;
        let instances = if is_native { Instances::IfGround } else { options.types.instances() };
        Preparation {
            axioms: options.axioms.clone(),
            monomorphises: problem.question.is_none().then_some(instances),
            completes: !has_equality,
            techniques: options.techniques().iter().copied().filter(applies).collect(),
            unfolds_definitions: has_equality
                && options.sup.definitions == Some(Definitions::Unfold),
            names_goal_terms: has_equality && options.sup.goal_terms == Some(GoalTerms::Name),
            ..Preparation::default()
        }
    }

    fn solve(&self, task: Task) -> Result<Solution, Stop> {
        let Task {
            mut problem,
            mut derivation,
            options,
            trace,
            given,
            resources,
            progress,
            budget,
        } = task;
        progress.enter(Phase::Solve);
        let options = &for_problem(&problem, options);
        if options.sup.guide {
            // The guide needs a ground term, and the order must know its symbol.
            add_constant(&mut problem);
        }
        let settings = settings(&problem, options, &resources);
        let order = order_for(&mut problem, options, &settings);
        let guide =
            options.sup.guide.then(|| Guide::new(&mut problem, &mut derivation, options, budget));
        let guide = guide.transpose()?;
        let mut context = Context::new(&mut problem, derivation, order, settings, budget.clone());
        context.tracer = trace.map(|file| Tracer::new(file, budget));
        let mut sup = Box::new(Sup::new(context, progress.clone()));
        sup.given_log = given.map(GivenLog::new);
        progress.write(|record| record.measures.bound = options.bound);
        let result = saturate(&mut sup, &problem, guide);
        sup.context.statistics.report(progress);

        if let (Some(log), Err(Exit::Refuted(empty))) = (&sup.given_log, &result) {
            log.mark_proof(&sup.context.recorder.derivation, *empty);
        }
        let answer = match result {
            Ok(()) => sup.context.gap.map_or(Answer::Satisfiable, |gap| {
                Answer::GaveUp(format!("no inference is left, but {gap}"))
            }),
            Err(Exit::Refuted(_)) => Answer::Unsatisfiable,
            Err(Exit::Stop(stop)) => Answer::Stopped(stop),
        };
        // The whole search moves into the closure, so that freeing it does not delay the answer.
        Ok(Solution { answer, explain: Box::new(move || evidence(*sup, problem, result)) })
    }
}

/// Runs the given-clause loop until no clause is passive. A `guide` leads first.
fn saturate(sup: &mut Sup, problem: &Problem, guide: Option<Guide>) -> Result<(), Exit> {
    let mut collector = Collector::new(&sup.context.terms);
    add_input(sup, problem)?;
    if let Some(guide) = guide {
        guide.lead(sup)?;
    }
    while sup.step()? {
        collector.collect_if_due(sup)?;
    }
    Ok(())
}

/// `options`, with the defaults that depend on the problem.
fn for_problem(problem: &Problem, options: &SearchOptions) -> SearchOptions {
    let mut options = options.clone();
    if let Some(question) = &problem.question {
        // An answer must be in the problem's own symbols, and its literal takes no part in inferences.
        (options.sup.goal_terms, options.sup.equality) = (Some(GoalTerms::Keep), None);
        options.sup.guide = false;
        if question.has_split_answer {
            options.sup.splitting = Some(Splitting::None);
        }
    }
    if equality_of(problem, &options).is_some() {
        options.sup.fill_defaults_for_equality();
    }
    options
}
