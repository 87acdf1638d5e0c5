//! Sets up `scl` or `sup`, runs it, and books what it found.

use super::Strategy;
use super::record::Phase;
use super::search::{Search, Task};
use crate::engine::Witness;
use crate::engine::scl::{self, Scl, Wishes};
use crate::engine::sup::{self, Guide, Sup};
use crate::evidence::FirstOrderTrace;
use crate::ground::{Duplicates, GroundOptions, Ladder};
use crate::input::Problem;
use crate::limits::Stop;
use crate::logic::order::LiteralOrder;
use crate::preprocess::preprocess;
use crate::status::Status;

/// The memory that `scl` needs for each literal of an instance, with its share of atoms and watches.
const BYTES_PER_LITERAL: usize = 80;

/// `problem` must be [complete](Problem::complete).
pub(super) fn run(
    strategy: Strategy,
    mut problem: Problem,
    mut task: Task,
) -> Result<Search, Stop> {
    preprocess(&mut problem, task.options.techniques(strategy), task.budget)?;
    let trace = task.trace.take().map(|file| FirstOrderTrace { file, budget: task.budget.clone() });
    let witness = trace.map(|trace| Box::new(trace) as Box<dyn Witness>);
    task.journal.enter(Phase::Solve);
    if strategy == Strategy::Scl {
        run_scl(problem, &task, witness)
    } else {
        run_sup(problem, &task, witness)
    }
}

fn run_scl(
    problem: Problem,
    task: &Task,
    witness: Option<Box<dyn Witness>>,
) -> Result<Search, Stop> {
    let Task { options, journal, budget, .. } = *task;
    let ladder = Ladder::new(problem, options.ground_options(), budget)?;
    let most_literals = task.most_bytes.map(|bytes| bytes / BYTES_PER_LITERAL);
    let wishes = Wishes { proof: task.wants_proof, witness, most_literals };
    let mut scl = Box::new(Scl::new(ladder, &options.scl, wishes));
    let ending = scl.run(budget);
    let Ladder { grounder, .. } = &scl.ladder;
    journal.write(|record| {
        record.counts = scl.counts();
        record.measures.bound = Some(scl.ladder.bound());
        record.measures.atoms = Some(scl.atom_count() as u64);
        record.measures.ground_clauses = Some(grounder.instances().len() as u64);
    });
    match ending {
        Ok(scl::Ending::Refuted(_)) => journal.answer(true, grounder.problem()),
        Ok(scl::Ending::Satisfied(_)) => journal.answer(false, grounder.problem()),
        Ok(scl::Ending::CutOff) => journal.cut_off(scl.ladder.bound()),
        Err(stop) => journal.stop(stop),
    }
    journal.note_trace(scl.wishes.witness.take().map(Witness::finish));
    let is_wanted = |ending: &_| task.wants_model || matches!(ending, scl::Ending::Refuted(_));
    Ok(Search::Scl(scl, ending.ok().filter(is_wanted)))
}

fn run_sup(
    problem: Problem,
    task: &Task,
    witness: Option<Box<dyn Witness>>,
) -> Result<Search, Stop> {
    let Task { options, journal, budget, .. } = *task;
    let ground_options =
        GroundOptions { duplicates: Duplicates::Merge, ..options.ground_options() };
    let order = LiteralOrder::new(options.ordering, ground_options.precedence(&problem));
    let ladder = options.sup.guide.then(|| Ladder::new(problem.clone(), ground_options, budget));
    let selection = options.sup_selection();
    let settings = sup::Settings { selection, bound: options.bound, options: options.sup.clone() };
    let mut sup = Box::new(Sup::new(problem, order, settings, budget.clone()));
    (sup.witness, sup.guide) = (witness, ladder.transpose()?.map(Guide::new));
    sup.most_bytes = task.most_bytes.unwrap_or(usize::MAX);
    let ending = sup.run();
    journal.write(|record| {
        (record.counts, record.redundancy) = sup.counts();
        record.measures.bound = options.bound;
    });
    match ending {
        Ok(sup::Ending::Refuted(_)) => journal.answer(true, &sup.problem),
        Ok(sup::Ending::Saturated(_)) => journal.answer(false, &sup.problem),
        Ok(sup::Ending::Incomplete) => {
            let detail = "no inference is left, but a clause was dropped for its weight";
            journal.end(Status::GaveUp, detail.to_owned());
        }
        Err(stop) => journal.stop(stop),
    }
    journal.note_trace(sup.witness.take().map(Witness::finish));
    let is_wanted = |ending: &_| {
        task.wants_proof || (task.wants_model && matches!(ending, sup::Ending::Saturated(_)))
    };
    Ok(Search::Sup(sup, ending.ok().filter(is_wanted)))
}
