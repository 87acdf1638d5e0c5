//! `sclsup simulate`

use super::prove::display_name;
use super::{Exit, ignored, print, warn};
use crate::bench::discover;
use crate::run::{GivenOptions, Limits, Strategy};
use crate::simulation::{Case, Job, Outcome, Report, View};
use crate::strategy::Selection;
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

const TRAIL: usize = 12;

const EXAMPLES: &str = "\
Examples:
  sclsup simulate problems/paper/example-09.p --precedence a,b,p,q --grounding full
  sclsup simulate problems --duplicates merge
  sclsup simulate problems --selection smallest
  sclsup simulate @list.txt --max-clauses 5000 --max-steps 100000 -t 10

Exit status: 0 if every check held, 1 if one failed or a limit was hit, 2 for bad input or usage.";

/// Run SCL-SUP and SUP-MO in lockstep, and check the paper's invariants after every step
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file (or - for standard input), whose runs are printed side by side; or several files, directories or @LISTs, for a line a problem
    #[arg(required_unless_present = "child", value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The most inferences of SUP-MO to follow
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    max_steps: u64,

    /// Pass over the problems with more ground clauses than this
    #[arg(long, value_name = "N")]
    max_clauses: Option<usize>,

    /// For one file, print only the result
    #[arg(long)]
    summary: bool,

    /// How many literals are printed from the end of the trail [default: 12]
    #[arg(long, value_name = "N")]
    trail: Option<usize>,

    /// Problems at a time [default: all cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Run the job on standard input, for a batch
    #[arg(long, hide = true)]
    child: bool,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    options: GivenOptions,
}

impl Args {
    fn job(&self, path: &Path, jobs: usize) -> Job {
        Job {
            path: path.into(),
            options: self.options.values.clone(),
            allowance: self.limits.allowance(jobs),
            max_steps: self.max_steps,
            max_clauses: self.max_clauses,
        }
    }
}

pub fn run(args: Args) -> Result<Exit> {
    if args.child {
        let report = serde_json::from_reader::<_, Job>(io::stdin().lock())?.run(None)?;
        return print(|out| Ok(serde_json::to_writer(out, &report)?)).map(|()| Exit::Success);
    }
    ignored::search_options(&args.options, &[Strategy::SclSup, Strategy::SupMo]);
    let is_stdin = args.paths == [Path::new("-")];
    let problems = if is_stdin { args.paths.clone() } else { discover(&args.paths, warn)? };
    let reports = match &problems[..] {
        [file] if problems == args.paths => vec![single(&args, file)?],
        _ => batch(&args, &problems)?,
    };
    let any = |outcome| reports.iter().any(|report| report.outcome == outcome);
    Ok(if any(Outcome::BadInput) {
        Exit::Bad
    } else if any(Outcome::Failed) || any(Outcome::Limit) {
        Exit::Negative
    } else {
        Exit::Success
    })
}

fn single(args: &Args, file: &Path) -> Result<Report> {
    ignored::option(args.jobs.is_some_and(|jobs| jobs.get() > 1), "--jobs", "on one file");
    ignored::option(args.trail.is_some() && args.summary, "--trail", "with --summary");
    let view = (!args.summary)
        .then(|| View { out: Box::new(io::stdout()), trail: args.trail.unwrap_or(TRAIL) });
    let report = args.job(file, 1).run(view).context("cannot write to standard output")?;
    let name = display_name(file);
    print(|out| {
        write_heading(out, name.chars().count())?;
        write_line(out, &name, name.chars().count(), &report)?;
        write_cases(out, std::slice::from_ref(&report), args.options.values.rules().selection)
    })?;
    Ok(report)
}

/// Runs several problems at a time, and prints their lines in order as they become known.
fn batch(args: &Args, problems: &[PathBuf]) -> Result<Vec<Report>> {
    ignored::option(args.trail.is_some(), "--trail", "on a batch");
    let jobs = args.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, usize::from);
    let jobs = jobs.min(problems.len());
    let names: Vec<String> = problems.iter().map(|path| display_name(path)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    print(|out| write_heading(out, width))?;
    let (next, mut reports) = (&AtomicUsize::new(0), Vec::new());
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, jobs) {
            scope.spawn(move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    let Some(path) = problems.get(index) else { break };
                    let report = in_child(&args.job(path, jobs))
                        .unwrap_or_else(|error| Report::new(Outcome::Failed, format!("{error:#}")));
                    if sender.send((index, report)).is_err() {
                        break;
                    }
                }
            });
        }
        let mut early = BTreeMap::new();
        for (index, report) in receiver {
            early.insert(index, report);
            while let Some(report) = early.remove(&reports.len()) {
                print(|out| write_line(out, &names[reports.len()], width, &report))?;
                reports.push(report);
            }
        }
        anyhow::Ok(())
    })?;
    print(|out| {
        write_cases(out, &reports, args.options.values.rules().selection)?;
        write_outcomes(out, &reports)
    })?;
    Ok(reports)
}

/// A process for each problem, so that none inherits the peak memory or a thread of another.
fn in_child(job: &Job) -> Result<Report> {
    let mut child = crate::limits::platform::own_command()?
        .args(["simulate", "--child"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .context("cannot start a process")?;
    // If the child is gone, its status says how it went.
    let _ = serde_json::to_writer(child.stdin.take().expect("it is piped"), job);
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "the process ended with {}", output.status);
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn word(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Held => "held",
        Outcome::Failed => "FAILED",
        Outcome::Limit => "limit",
        Outcome::PassedOver => "passed over",
        Outcome::BadInput => "bad input",
    }
}

fn write_heading(out: &mut dyn Write, width: usize) -> io::Result<()> {
    writeln!(out, "{:1$}   clauses  sequences  inferences  result", "problem", width.max(7))
}

fn write_line(out: &mut dyn Write, name: &str, width: usize, report: &Report) -> io::Result<()> {
    let Report { outcome, detail, inferences, .. } = report;
    let clauses = report.ground_clauses.map_or("-".to_owned(), |count| count.to_string());
    let (sequences, word, width) = (report.cases.iter().sum::<u64>(), word(*outcome), width.max(7));
    writeln!(
        out,
        "{name:width$}  {clauses:>8}  {sequences:>9}  {inferences:>10}  {word}: {detail}"
    )?;
    report.warnings.iter().for_each(|warning| warn(format_args!("warning: {name}: {warning}")));
    match &report.diagnostic {
        Some(diagnostic) if *outcome == Outcome::BadInput => out.flush().map(|()| warn(diagnostic)),
        Some(states) => writeln!(out, "{states}"),
        None => Ok(()),
    }
}

fn write_cases(out: &mut dyn Write, reports: &[Report], selection: Selection) -> io::Result<()> {
    if reports.iter().all(|report| report.cases.iter().all(|&count| count == 0)) {
        return Ok(());
    }
    writeln!(out, "\ncase           sequences")?;
    let selects = selection != Selection::None;
    for case in Case::ALL.into_iter().filter(|case| selects || !case.is_s()) {
        let count: u64 = reports.iter().map(|report| report.cases[case as usize]).sum();
        writeln!(out, "{case:12}  {count:>10}")?;
    }
    if selects {
        let irregular: u64 = reports.iter().map(|report| report.irregular).sum();
        writeln!(out, "\nsequences with (S) that are not regular: {irregular}")?;
    }
    Ok(())
}

fn write_outcomes(out: &mut dyn Write, reports: &[Report]) -> io::Result<()> {
    let count = |outcome| reports.iter().filter(|report| report.outcome == outcome).count();
    writeln!(
        out,
        "\n{} held, {} failed, {} at a limit, {} passed over, {} with bad input",
        count(Outcome::Held),
        count(Outcome::Failed),
        count(Outcome::Limit),
        count(Outcome::PassedOver),
        count(Outcome::BadInput),
    )
}
