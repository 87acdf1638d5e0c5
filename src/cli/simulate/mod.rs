//! `sclsup simulate`

mod json;
mod latex;
mod text;

use super::ignored;
use super::jobs::batch_jobs;
use super::output::{Exit, print, warn};
use crate::bench::discover;
use crate::input::find_problem;
use crate::run::display_name;
use crate::run::{GivenOptions, Limits};
use crate::simulation::{self, Job, Outcome, Progress, Report, SharedTranscript, Transcript, View};
use crate::strategy::Selection;
use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use text::{
    Form, describe_progress, warn_about_input, write_cases, write_heading, write_line,
    write_outcomes,
};

const TRAIL: usize = 12;

const EXAMPLES: &str = "\
Examples:
  sclsup simulate problems/paper/example-09.p --precedence a,b,p,q --grounding full
  sclsup simulate --lifted problems/reachability/reachability-unsat-4.p --format latex > run.tex
  sclsup simulate problems --duplicates merge
  sclsup simulate problems --selection smallest
  sclsup simulate @list.txt --max-clauses 5000 --max-steps 100000 -t 10

Exit status: 0 if every check held, 1 if one failed or a limit was hit, 2 for bad input or usage.";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Two columns for a terminal
    #[default]
    Text,
    /// Tables for \input, which need the package longtable
    Latex,
    /// One object, for other programs
    Json,
}

/// Run SCL-SUP and SUP-MO in lockstep, and check the paper's invariants after every step, at each bound
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file (or - for standard input), whose runs are printed side by side; or several files, directories or @LISTs, for a line a problem
    #[arg(required_unless_present = "child", value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Run lifted-scl-sup and lifted-sup-mo, on first-order clauses and with the axioms of equality
    #[arg(long)]
    lifted: bool,

    /// How the runs and the results are printed
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// The most inferences of SUP-MO to follow at one bound, or with --lifted in all
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    max_steps: u64,

    /// Pass over the rest of a problem once a bound has more ground clauses than this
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

    /// Run the job on standard input, for the batch with this process id
    #[arg(long, hide = true)]
    child: Option<u32>,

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
            is_lifted: self.lifted,
        }
    }

    fn form(&self) -> Form {
        Form {
            is_lifted: self.lifted,
            selects: self.options.values.rules().selection != Selection::None,
        }
    }
}

pub fn run(args: Args) -> Result<Exit> {
    if let Some(parent) = args.child {
        simulation::serve(parent)?;
        return Ok(Exit::Success);
    }
    ignored::ground_options(&args.options, "simulate");
    let is_stdin = args.paths == [Path::new("-")];
    let include_dir = args.options.values.include_dir.as_deref();
    let paths: Vec<PathBuf> = args.paths.iter().map(|it| find_problem(it, include_dir)).collect();
    let problems = if is_stdin { paths.clone() } else { discover(&paths, include_dir, warn)? };
    let reports = match &problems[..] {
        [file] if problems == paths => vec![single(&args, file)?],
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
    let (trail, transcript) = (args.trail.unwrap_or(TRAIL), SharedTranscript::default());
    let view = (!args.summary).then(|| match args.format {
        Format::Text => View::as_text(Box::new(io::stdout()), trail),
        Format::Latex | Format::Json => View::kept_in(transcript.clone(), trail),
    });
    let report = args.job(file, 1).run(view, |_| {}).context("cannot write to standard output")?;
    let (name, reports) = (display_name(file), std::slice::from_ref(&report));
    if args.format != Format::Text {
        let transcript = Some(transcript.take()).filter(|it| !it.opening.heading.is_empty());
        print_document(args, &[name], reports, transcript.as_ref())?;
        return Ok(report);
    }
    print(|out| {
        write_heading(out, name.chars().count())?;
        write_line(out, &name, name.chars().count(), &report)?;
        write_cases(out, reports, args.form())?;
        let Progress { checked_bounds, last_checked_bound, .. } = report.progress;
        match (report.outcome, last_checked_bound) {
            (Outcome::Held, _) if checked_bounds > 1 => {
                writeln!(out, "\n{}", describe_progress(&report.progress))
            }
            (Outcome::Limit | Outcome::PassedOver, Some(bound))
                if !args.summary && !args.lifted =>
            {
                writeln!(out, "\n--bound {bound} prints the runs at the last checked bound")
            }
            _ => Ok(()),
        }
    })?;
    Ok(report)
}

/// Prints the LaTeX or the JSON, which has to wait until all runs have ended.
fn print_document(
    args: &Args,
    names: &[String],
    reports: &[Report],
    transcript: Option<&Transcript>,
) -> Result<()> {
    for (name, report) in names.iter().zip(reports) {
        warn_about_input(name, report);
    }
    print(|out| match args.format {
        Format::Json => json::write(out, names, reports, transcript, args.form()),
        _ => latex::write(out, names, reports, transcript),
    })
}

/// Runs several problems at a time. As text, their lines are printed in order as they become known.
fn batch(args: &Args, problems: &[PathBuf]) -> Result<Vec<Report>> {
    ignored::option(args.trail.is_some(), "--trail", "on a batch");
    let jobs = batch_jobs(args.jobs)?.min(problems.len());
    let names: Vec<String> = problems.iter().map(|path| display_name(path)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let is_text = args.format == Format::Text;
    if is_text {
        print(|out| write_heading(out, width))?;
    }
    let (next, mut reports) = (&AtomicUsize::new(0), Vec::new());
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, jobs) {
            scope.spawn(move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    let Some(path) = problems.get(index) else { break };
                    let report = simulation::run_in_child(&args.job(path, jobs));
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
                if is_text {
                    print(|out| write_line(out, &names[reports.len()], width, &report))?;
                }
                reports.push(report);
            }
        }
        anyhow::Ok(())
    })?;
    if is_text {
        print(|out| {
            write_cases(out, &reports, args.form())?;
            write_outcomes(out, &reports)
        })?;
    } else {
        print_document(args, &names, &reports, None)?;
    }
    Ok(reports)
}
