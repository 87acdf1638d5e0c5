//! `bench --check`: prints an answer's evidence, and has the checker read it back.

use crate::check::{Rejection, check};
use crate::input::{self, Source};
use crate::limits::Budget;
use crate::limits::system::peak_memory;
use crate::limits::watchdog::{Allowance, Ending, supervise};
use crate::proof::write_answer;
use crate::strategy::{Check, Explain, Record, SearchOptions};
use anyhow::Result;
use std::path::PathBuf;
use std::time::Duration;

/// The checker's time for the answer of a run that had `limit`.
pub fn time_for(limit: Duration) -> Duration {
    (10 * limit).max(Duration::from_secs(60))
}

/// Fills in `record.check`, and `record.detail` if the evidence is invalid or the check unfinished.
pub fn verify(
    record: &mut Record,
    explain: Explain,
    path: PathBuf,
    options: SearchOptions,
    allowance: Allowance,
) {
    let status = record.status;
    let work = move |budget: &Budget| -> Result<_> {
        let output = write_answer(explain(), status, "problem", budget)?;
        let problem = input::read(&Source::load(&path)?, options.read_options(), budget)?;
        Ok(check(problem, &output, budget))
    };
    let memory_bytes = allowance.memory_bytes.saturating_add(peak_memory());
    let unfinished = |cause: String| (Check::Unfinished, format!("not checked: {cause}"));
    let (result, detail) =
        match supervise(Allowance { time: time_for(allowance.time), memory_bytes }, work) {
            Ending::Returned(Ok(Ok(_))) => (Check::Valid, String::new()),
            Ending::Returned(Ok(Err(Rejection::Limit(stop)))) | Ending::Abandoned(stop) => {
                unfinished(stop.to_string())
            }
            Ending::Returned(Ok(Err(Rejection::Saturation))) => {
                (Check::Unverifiable, String::new())
            }
            Ending::Returned(Ok(Err(rejection))) => (Check::Invalid, rejection.to_string()),
            Ending::Returned(Err(error)) => unfinished(error.to_string()),
            Ending::Failed(cause) => unfinished(cause),
        };
    record.check = Some(result);
    if !detail.is_empty() {
        record.detail = detail;
    }
}
