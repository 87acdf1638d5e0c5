//! The results of simulations as one JSON object. docs/simulate.md lists its fields.

use super::text::{Form, cases, word};
use crate::simulation::{Report, Transcript};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

pub fn write(
    out: &mut dyn Write,
    names: &[String],
    reports: &[Report],
    transcript: Option<&Transcript>,
    form: Form,
) -> io::Result<()> {
    let problem = |(name, report): (&String, &Report)| {
        let progress = &report.progress;
        let cases = cases(std::slice::from_ref(report), form).into_iter();
        json!({
            "problem": name,
            "result": word(report.outcome),
            "detail": report.detail,
            "diagnostic": report.diagnostic,
            "clauses": progress.ground_clauses,
            "sequences": progress.steps.sequences(),
            "inferences": progress.steps.inferences,
            "cases": Map::from_iter(cases.map(|(case, count)| (case, Value::from(count)))),
            "last_checked_bound": progress.last_checked_bound,
        })
    };
    let problems = Vec::from_iter(names.iter().zip(reports).map(problem));
    let document = json!({ "lifted": form.is_lifted, "problems": problems, "run": transcript });
    serde_json::to_writer(&mut *out, &document)?;
    writeln!(out)
}
