//! The results of simulations, as lines for a terminal.

use crate::cli::output::warn;
use crate::simulation::{Case, LiftedCase, Outcome, Progress, Report};
use std::io::{self, Write};

/// What decides which cases a run can have.
#[derive(Clone, Copy, Debug)]
pub struct Form {
    pub is_lifted: bool,
    pub selects: bool,
}

pub fn word(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Held => "held",
        Outcome::Failed => "FAILED",
        Outcome::Limit => "limit",
        Outcome::PassedOver => "passed over",
        Outcome::BadInput => "bad input",
    }
}

pub fn write_heading(out: &mut dyn Write, width: usize) -> io::Result<()> {
    writeln!(out, "{:1$}   clauses  sequences  inferences  result", "problem", width.max(7))
}

pub fn write_line(
    out: &mut dyn Write,
    name: &str,
    width: usize,
    report: &Report,
) -> io::Result<()> {
    let Report { outcome, detail, progress, .. } = report;
    let clauses = progress.ground_clauses.map_or("-".to_owned(), |count| count.to_string());
    let (sequences, inferences) = (progress.steps.sequences(), progress.steps.inferences);
    let (word, width) = (word(*outcome), width.max(7));
    write!(out, "{name:width$}  {clauses:>8}  {sequences:>9}  {inferences:>10}  {word}: {detail}")?;
    if *outcome != Outcome::Held && progress.checked_bounds > 0 {
        write!(out, "; {}", describe_progress(progress))?;
    }
    writeln!(out)?;
    out.flush()?;
    warn_about_input(name, report);
    match &report.diagnostic {
        Some(states) if *outcome != Outcome::BadInput => writeln!(out, "{states}"),
        _ => Ok(()),
    }
}

pub fn warn_about_input(name: &str, report: &Report) {
    for warning in &report.progress.warnings {
        warn(format_args!("warning: {name}: {warning}"));
    }
    if let (Outcome::BadInput, Some(diagnostic)) = (report.outcome, &report.diagnostic) {
        warn(diagnostic);
    }
}

pub fn describe_progress(progress: &Progress) -> String {
    let last = progress.last_checked_bound.map(|bound| format!(" up to bound {bound}"));
    let totals = describe_totals(&[progress]);
    format!("checked{}: {totals}", last.unwrap_or_default())
}

/// What was checked at all bounds of these problems.
fn describe_totals(problems: &[&Progress]) -> String {
    let sum = |count: fn(&Progress) -> u64| problems.iter().copied().map(count).sum::<u64>();
    let skipped = match sum(|progress| progress.skipped_bounds) {
        0 => String::new(),
        bounds => format!(" ({bounds} more skipped)"),
    };
    format!(
        "{}{skipped}, {}, {}",
        counted(sum(|progress| progress.checked_bounds), "bound"),
        counted(sum(|progress| progress.total_sequences), "sequence"),
        counted(sum(|progress| progress.total_inferences), "inference"),
    )
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Each case that can occur, with its sequences in all `reports`.
pub fn cases(reports: &[Report], form: Form) -> Vec<(String, u64)> {
    let steps = || reports.iter().map(|report| &report.progress.steps);
    if form.is_lifted {
        let cases =
            LiftedCase::ALL.into_iter().filter(|&it| form.selects || it != LiftedCase::Selected);
        let count = |case| steps().map(|it| it.lifted_cases[case as usize]).sum();
        return cases.map(|case| (case.to_string(), count(case))).collect();
    }
    let cases = Case::ALL.into_iter().filter(|case| form.selects || !case.is_s());
    cases.map(|case| (case.to_string(), steps().map(|it| it.cases[case as usize]).sum())).collect()
}

pub fn write_cases(out: &mut dyn Write, reports: &[Report], form: Form) -> io::Result<()> {
    if reports.iter().all(|report| report.progress.steps.sequences() == 0) {
        return Ok(());
    }
    writeln!(out, "\ncase           sequences")?;
    for (case, count) in cases(reports, form) {
        writeln!(out, "{case:12}  {count:>10}")?;
    }
    if form.selects && !form.is_lifted {
        let irregular: u64 = reports.iter().map(|report| report.progress.steps.irregular).sum();
        writeln!(out, "\nsequences with (S) that are not regular: {irregular}")?;
    }
    Ok(())
}

pub fn write_outcomes(out: &mut dyn Write, reports: &[Report]) -> io::Result<()> {
    let count = |outcome| reports.iter().filter(|report| report.outcome == outcome).count();
    let problems: Vec<_> = reports.iter().map(|report| &report.progress).collect();
    let in_part = reports.iter().filter(|report| report.is_checked_in_part()).count();
    let (totals, in_part) = (describe_totals(&problems), counted(in_part as u64, "problem"));
    writeln!(out, "\nchecked in all: {totals}; {in_part} checked in part")?;
    writeln!(
        out,
        "{} held, {} failed, {} at a limit, {} passed over, {} with bad input",
        count(Outcome::Held),
        count(Outcome::Failed),
        count(Outcome::Limit),
        count(Outcome::PassedOver),
        count(Outcome::BadInput),
    )
}
