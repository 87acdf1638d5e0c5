//! `bench --check`: prints an answer's evidence, and has the checker read it back.

use crate::check::{Checked, Rejection, check, check_any};
use crate::input::{self, ReadOptions, Source, problem_name};
use crate::limits::Budget;
use crate::limits::system::peak_memory;
use crate::limits::watchdog::{Allowance, Ending, supervise};
use crate::proof::write_with_status;
use crate::run::brief_search;
use crate::status::Status;
use crate::strategy::{Check, Explain, Record, SearchOptions};
use anyhow::Result;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The checker's time for the answer of a run that had `limit`.
pub fn time_for(limit: Duration) -> Duration {
    (10 * limit).max(Duration::from_secs(60))
}

/// Fills in `record.check`, and `record.detail` if the evidence is not found valid.
/// The evidence is also written to the file `kept`.
pub fn verify(
    record: &mut Record,
    explain: Explain,
    path: PathBuf,
    options: SearchOptions,
    allowance: Allowance,
    kept: Option<PathBuf>,
) {
    let status = record.status;
    let work = move |budget: &Budget| -> Result<_> {
        let output = evidence(explain, status, &path, kept, budget)?;
        let problem = input::read(&Source::load(&path)?, options.read_options(), budget)?;
        Ok(check(problem, &output, budget))
    };
    note(record, judge(supervise(after_run(allowance), work)));
}

/// The verdict on all that another prover has printed for the problem in `path`, with its detail.
pub fn verify_output(
    output: Vec<u8>,
    path: PathBuf,
    include_dir: Option<PathBuf>,
    allowance: Allowance,
) -> (Check, String) {
    let work = move |budget: &Budget| -> Result<_> {
        let options = ReadOptions { include_dir: include_dir.as_deref(), ..ReadOptions::default() };
        let problem = input::read(&Source::load(&path)?, options, budget)?;
        Ok(check_any(problem, &output, brief_search, budget))
    };
    judge(supervise(after_run(allowance), work))
}

fn judge(ending: Ending<Result<Result<Checked, Rejection>>>) -> (Check, String) {
    let unfinished = |cause: String| (Check::Unfinished, format!("not checked: {cause}"));
    match ending {
        Ending::Returned(Ok(Ok(_))) => (Check::Valid, String::new()),
        Ending::Returned(Ok(Err(Rejection::Limit(stop)))) | Ending::Abandoned(stop) => {
            unfinished(stop.to_string())
        }
        Ending::Returned(Ok(Err(it @ (Rejection::Saturation(_) | Rejection::Unsupported(_))))) => {
            (Check::Unverifiable, it.to_string())
        }
        Ending::Returned(Ok(Err(rejection @ Rejection::Unsettled(_)))) => {
            (Check::Unverifiable, rejection.to_string())
        }
        Ending::Returned(Ok(Err(rejection))) => (Check::Invalid, rejection.to_string()),
        Ending::Returned(Err(error)) => unfinished(error.to_string()),
        Ending::Failed(cause) => unfinished(cause),
    }
}

/// Puts a verdict and its detail into `record`.
pub fn note(record: &mut Record, (result, detail): (Check, String)) {
    record.check = Some(result);
    if !detail.is_empty() {
        record.detail = detail;
    }
}

/// Writes the evidence to the file `kept` without checking it, and says whether that ended well.
pub fn keep(
    record: &mut Record,
    explain: Explain,
    path: PathBuf,
    allowance: Allowance,
    kept: PathBuf,
) -> bool {
    let status = record.status;
    let work = move |budget: &Budget| evidence(explain, status, &path, Some(kept), budget);
    let cause = match supervise(after_run(allowance), work) {
        Ending::Returned(Ok(_)) => return true,
        Ending::Returned(Err(error)) => error.to_string(),
        Ending::Abandoned(stop) => stop.to_string(),
        Ending::Failed(cause) => cause,
    };
    record.detail = format!("the evidence was not kept: {cause}");
    false
}

fn evidence(
    explain: Explain,
    status: Status,
    problem: &Path,
    kept: Option<PathBuf>,
    budget: &Budget,
) -> Result<Vec<u8>> {
    // A line break in the name would end the comment that holds it.
    let name = problem_name(problem).replace(['\n', '\r'], " ");
    let text = write_with_status(explain().as_ref(), status, &name, budget)?;
    if let Some(file) = kept {
        std::fs::write(file, &text)?;
    }
    Ok(text)
}

/// The limits on the evidence of a run that had `allowance`, and has not freed its memory.
fn after_run(allowance: Allowance) -> Allowance {
    let memory_bytes = allowance.memory_bytes.saturating_add(peak_memory());
    Allowance { memory_bytes, ..allowance.on_wall_clock(time_for(allowance.time)) }
}
