//! `sclsup check`

use super::output::{Exit, print, warn, warn_all};
use crate::check::{Checked, Rejection, check_any};
use crate::input::{self, InputError, ReadOptions, Source};
use crate::limits::Budget;
use crate::limits::watchdog::{Ending, supervise};
use crate::run::{Limits, brief_search};
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  sclsup prove --proof --model problem.p > answer.txt
  sclsup check problem.p answer.txt
  sclsup prove --proof --model problem.p | sclsup check problem.p -
  eprover --auto --proof-object problem.p | sclsup check problem.p -

Exit status: 0 if the evidence is valid; 1 if it is invalid, missing or not checked, or
a limit is hit; 2 for an unreadable file, a bad problem or bad usage.";

/// Verify the evidence that `prove` printed, or another prover's refutation
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A TPTP file, a problem's name under $TPTP, or - for standard input
    file: PathBuf,

    /// What `prove --proof --model` printed for it, a log with a TSTP refutation, or - for standard input
    output: PathBuf,

    /// Where includes are looked for after the including file's folder [default: $TPTP]
    #[arg(long, value_name = "DIR")]
    include_dir: Option<PathBuf>,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Result<Exit> {
    if args.file == Path::new("-") && args.output == Path::new("-") {
        bail!("only one of the problem and the output can be standard input");
    }
    let verdict = match supervise(args.limits.allowance(1), move |budget| verify(&args, budget)) {
        Ending::Returned(Ok(verdict)) => verdict,
        Ending::Returned(Err(error)) => {
            warn(format_args!("{}: {error:#}", error.status));
            return Ok(if error.status.is_bad_input() { Exit::Bad } else { Exit::Negative });
        }
        Ending::Abandoned(stop) => Err(Rejection::Limit(stop)),
        Ending::Failed(cause) => bail!(cause),
    };
    print(|out| match verdict {
        Ok(checked) => writeln!(out, "{checked}").map(|()| Exit::Success),
        Err(rejection) => writeln!(out, "{rejection}").map(|()| Exit::Negative),
    })
}

fn verify(args: &Args, budget: &Budget) -> Result<Result<Checked, Rejection>, InputError> {
    let file = input::find_problem(&args.file, args.include_dir.as_deref());
    let options = ReadOptions { include_dir: args.include_dir.as_deref(), ..Default::default() };
    let problem = input::read(&Source::load(&file)?, options, budget)?;
    warn_all(&problem.warnings);
    Ok(check_any(problem, &Source::load_whole(&args.output)?.text, brief_search, budget))
}
