//! One run: a problem and a strategy, from reading to the answer, within its limits.

mod auto;
mod climb;
mod final_grounding;
mod first_order;
mod flags;
mod limits;
mod options;
mod record;
mod schedule;
mod search;
#[cfg(test)]
mod tests;

pub use final_grounding::{FinalGrounding, final_grounding};
pub use flags::GivenOptions;
pub use limits::Limits;
pub use options::{SearchOptions, Strategy};
pub use record::{Check, Record};
pub use search::{Input, Job, Search};

use crate::limits::system::{cpu_time, peak_memory};
use crate::limits::watchdog::{Allowance, Ending, supervise};
use crate::limits::{Budget, Stop};
use crate::status::Status;
use record::Journal;
use std::time::Instant;

pub struct Outcome {
    pub record: Record,
    /// The long form of what is wrong with the input or the trace file.
    pub diagnostic: Option<String>,
    /// What the search built, so that freeing it is not timed. `None` if the search is still
    /// winding down on its thread, or never began.
    pub search: Option<Search>,
}

/// Never fails: whatever goes wrong is a status with its reason.
pub fn run(job: Job, allowance: Allowance) -> Outcome {
    let job = Job { memory_bytes: allowance.memory_bytes, ..job };
    let (start, cpu_start) = (Instant::now(), cpu_time());
    let journal = Journal::default();
    let shared = journal.clone();
    let ending = supervise(allowance, move |budget: &Budget| search::solve(job, &shared, budget));
    let (wall, memory) = (start.elapsed(), peak_memory());
    let search = match ending {
        Ending::Returned(search) => search,
        Ending::Abandoned(stop) => {
            journal.stop(stop);
            None
        }
        Ending::Failed(cause) => {
            journal.end(Status::Error, cause);
            None
        }
    };
    if journal.status().is_answer() {
        // The watchdog naps, so an answer can come from just beyond a limit.
        if wall > allowance.time {
            journal.stop(Stop::Time);
        } else if memory > allowance.memory_bytes {
            journal.stop(Stop::Memory);
        }
    }
    let (mut record, diagnostic) = journal.close();
    record.measures.wall_s = Some(wall.into());
    record.measures.cpu_s = Some((cpu_time() - cpu_start).into());
    record.measures.peak_memory_bytes = Some(memory);
    Outcome { record, diagnostic, search }
}
