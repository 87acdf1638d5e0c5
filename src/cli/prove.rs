//! `sclsup prove`

use super::{Exit, print, warn};
use crate::limits::signals;
use crate::results::{cells, problem_name};
use crate::run::{self, Input, Job, Limits, Record, SearchOptions, Strategy};
use anyhow::Result;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  sclsup prove problems/paper/example-12.p --precedence a,b,p,q
  sclsup prove --strategy sup-mo --duplicates merge -t 10 problem.p
  eprover --cnf --no-preprocessing formulas.p | sclsup prove -

Exit status: 0 with an answer, 1 without one, 2 for bad input or usage.";

/// Decide one problem, and print its SZS status and statistics
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A TPTP CNF problem, or - for standard input
    file: PathBuf,

    /// The strategy
    #[arg(long, value_enum, default_value_t)]
    strategy: Strategy,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    options: SearchOptions,
}

pub fn run(args: Args) -> Result<Exit> {
    signals::catch()?;
    let name = display_name(&args.file);
    let job = Job { input: Input::File(args.file), strategy: args.strategy, options: args.options };
    let outcome = run::run(job, args.limits.allowance(1));
    let record = &outcome.record;
    // The system frees it faster.
    std::mem::forget(outcome.search);
    print(|out| {
        writeln!(out, "% SZS status {} for {name}", record.status)?;
        if record.status.is_bad_input() { Ok(()) } else { statistics(out, args.strategy, record) }
    })?;
    if let Some(diagnostic) = &outcome.diagnostic {
        warn(diagnostic);
    }
    if record.measures.input_clauses == Some(0) {
        warn(format_args!("warning: {name} holds no clause"));
    }
    Ok(match record.status {
        status if status.is_answer() => Exit::Success,
        status if status.is_bad_input() => Exit::Bad,
        _ => Exit::Negative,
    })
}

/// The problem's name, safe to put into a comment line.
pub fn display_name(file: &Path) -> String {
    if file == Path::new("-") {
        "stdin".to_owned()
    } else {
        problem_name(file).replace(char::is_control, "?")
    }
}

fn statistics(out: &mut dyn Write, strategy: Strategy, record: &Record) -> io::Result<()> {
    let (names, values) = cells((&record.measures, &record.counts));
    let strategy = strategy.to_string();
    let lines = [("detail", &*record.detail), ("strategy", &strategy)];
    let lines = lines.into_iter().chain(names.iter().zip(&values));
    lines
        .filter(|(_, value)| !value.is_empty())
        .try_for_each(|(name, value)| writeln!(out, "% {name:18} : {value}"))
}
