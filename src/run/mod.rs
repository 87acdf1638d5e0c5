//! One run: a problem and a strategy, from reading to the answer, within its limits.

mod answers;
mod auto;
mod brief;
mod certification;
mod features;
mod final_grounding;
mod flags;
mod given;
mod limits;
mod prepared;
mod race;
mod schedule;
mod search;
mod setting;
#[cfg(test)]
mod tests;

pub use crate::options::Strategy;
pub use answers::{Found, ProvedQuestion};
pub use brief::brief_search;
pub use features::Features;
pub use final_grounding::{FinalGrounding, final_grounding};
pub use flags::{command_line, fit_choices, run_flags};
pub use given::GivenOptions;
pub use limits::Limits;
pub use schedule::check_schedule;
pub use search::{Input, Job, display_name};
pub use setting::{Setting, one_line};

use crate::limits::system::peak_memory;
use crate::limits::watchdog::{Allowance, Ending, supervise_in, with_deep_stack};
use crate::limits::{Budget, Stop, Stopwatch};
use crate::status::Status;
use crate::strategy::{Explain, Progress, Record};

pub struct Outcome {
    pub record: Record,
    /// The long form of what is wrong with the input or the trace file.
    pub diagnostic: Option<String>,
    /// `None` if the search is still winding down on its thread, or never began.
    pub explain: Option<Explain>,
    /// If the run has proved a question whose answers are wanted, with what is left of its limits.
    pub question: Option<(ProvedQuestion, Allowance)>,
}

/// Drops what the run of `record` has built. Dropping a formula is recursive, so that needs a deep
/// stack, whatever the caller's is.
pub fn free(explain: Option<Explain>, record: &Record) {
    if record.measures.input_formulas.is_some_and(|formulas| formulas > 0) {
        with_deep_stack(|| drop(explain));
    }
}

/// Never fails: whatever goes wrong is a status with its reason.
pub fn run(mut job: Job, allowance: Allowance) -> Outcome {
    let start = Stopwatch::start();
    let progress = Progress::default();
    progress.listen(job.on_bound.take());
    let (shared, search) = (progress.clone(), job.strategy.search());
    let host = job.host.clone();
    let ending = supervise_in(host.as_ref(), allowance, move |budget: &Budget| {
        search::solve(job, allowance.memory_bytes, &shared, budget)
    });
    let (elapsed, memory) = (start.elapsed(), peak_memory());
    let solved = match ending {
        Ending::Returned(solved) => solved,
        Ending::Abandoned(stop) => {
            progress.stop(stop);
            None
        }
        Ending::Failed(cause) => {
            progress.end(Status::Error, cause);
            None
        }
    };
    if progress.status().is_answer() {
        // The watchdog naps, so an answer can come from just beyond a limit.
        if let Err(stop) = allowance.time_left(elapsed) {
            progress.stop(stop);
        } else if host.is_none() && memory > allowance.memory_bytes {
            progress.stop(Stop::Memory);
        }
    }
    let (mut record, diagnostic) = progress.close(search.counts_at_start());
    record.measures.wall_s = Some(elapsed.wall.into());
    record.measures.cpu_s = Some(elapsed.cpu.into());
    record.measures.peak_memory_bytes = Some(memory);
    let (explain, question) = solved.map(|it| (it.explain, it.question)).unzip();
    let left = allowance.time_left(elapsed).ok().filter(|_| record.status == Status::Theorem);
    let question = question.flatten().zip(left.map(|time| Allowance { time, ..allowance }));
    Outcome { record, diagnostic, explain, question }
}
