//! `sclsup prove`

use super::output::{Exit, print, warn, warn_all};
use super::{bound_table, ignored};
use crate::input::find_problem;
use crate::limits::signals;
use crate::limits::watchdog::with_deep_stack;
use crate::logic::Problem;
use crate::proof::{
    Evidence, LEAST_WRITING_TIME, LimitReached, LimitedWriter, ModelFormat, TraceFile,
};
use crate::results::{self, is_standard_output};
use crate::run::{self, GivenOptions, Input, Job, Limits, Strategy};
use crate::strategy::BoundListener;
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

const NO_TABLES: &str = "without a finite model; try --strategy finite-model";

const FIRST_EXAMPLES: &str = "\
Example: sclsup prove --proof problem.p

`sclsup prove --help` has all options, more examples and the exit statuses.";

const EXAMPLES: &str = "\
Examples:
  sclsup prove problem.p
  sclsup prove problems/paper/example-12.p --strategy scl-sup --precedence a,b,p,q
  sclsup prove --strategy sup-mo --duplicates merge -t 10 problem.p
  sclsup prove --strategy scl-sup --each-bound problem.p
  sclsup prove --proof --model --trace steps.jsonl problem.p
  sclsup prove --strategy finite-model --tables problem.p
  sclsup prove --schedule mine.txt --jobs 2 problem.p
  sclsup prove --sine 1.5 large-theory.p

Exit status: 0 with an answer, 1 without one, 2 for bad input or usage.";

/// Decide one problem, and print its SZS status and statistics
#[derive(Debug, clap::Args)]
#[command(after_help = FIRST_EXAMPLES, after_long_help = EXAMPLES, mut_args = brief)]
pub struct Args {
    /// A TPTP file, a problem's name under $TPTP, or - for standard input
    file: PathBuf,

    /// The strategy
    #[arg(long, value_enum, default_value_t)]
    strategy: Strategy,

    /// Print the refutation or the saturated set, if there is one
    #[arg(long)]
    proof: bool,

    /// Print the refutation for a person to read
    #[arg(long)]
    explain: bool,

    /// Print the model or the saturated set, if there is one
    #[arg(long)]
    model: bool,

    /// The form in which a model or a saturated set is printed
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT", hide_short_help = true)]
    model_format: ModelFormat,

    /// Show a finite model as tables [default: on a terminal, if it is small]
    #[arg(long, hide_short_help = true)]
    tables: bool,

    /// Write every rule application to FILE as JSON Lines (- is stdout)
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,

    /// Print a line for every bound that scl-sup, sup-mo or a lifted form finishes
    #[arg(long, hide_short_help = true)]
    each_bound: bool,

    /// How many of auto's searches run at a time
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    options: GivenOptions,
}

/// Leaves the options of the search to `--help`, so that `-h` fits a screen.
fn brief(argument: clap::Arg) -> clap::Arg {
    let is_of_search = argument.get_help_heading() == Some("Search");
    if is_of_search { argument.hide_short_help(true) } else { argument }
}

pub fn run(args: Args) -> Result<Exit> {
    let Args {
        file,
        strategy,
        proof,
        explain: explains,
        model,
        model_format,
        tables,
        trace,
        each_bound,
        jobs,
        limits,
        options,
    } = args;
    run::check_schedule(&options.values).map_err(anyhow::Error::msg)?;
    let file = find_problem(&file, options.values.include_dir.as_deref());
    let name = run::display_name(&file);
    let trace = trace.map(|path| open_trace(&path, &file)).transpose()?;
    let is_auto = strategy == Strategy::Auto;
    ignored::search_options(&options, &[strategy]);
    ignored::option(jobs.get() > 1 && !is_auto, "--jobs", &format!("on {strategy}"));
    let is_format_unused = model_format != ModelFormat::default() && !model && !proof;
    ignored::option(is_format_unused, "--model-format", "without --model");
    let has_bounds = strategy.search().has_bounds();
    ignored::option(
        each_bound && !has_bounds,
        "--each-bound",
        &format!("on {strategy}; name --strategy scl-sup or sup-mo"),
    );
    let on_bound = each_bound.then(|| Box::new(bound_table::print_line) as BoundListener);
    let is_traced = trace.is_some();
    let job = Job::new(Input::File(file), strategy, options.values);
    let job = Job { wants_model: model, trace, on_bound, jobs: jobs.get(), ..job };
    let job = Job { wants_proof: proof || explains, keeps_names: explains, ..job };
    let allowance = limits.allowance(1);
    signals::catch()?;
    let run::Outcome { record, diagnostic, explain } = run::run(job, allowance);
    // The system frees it faster.
    let mut explain = std::mem::ManuallyDrop::new(explain);
    print(|out| {
        writeln!(out, "% SZS status {} for {name}", record.status)?;
        if diagnostic.is_some() {
            Ok(())
        } else {
            results::write_statistics(out, strategy, &record)
        }
    })?;
    let is_satisfied = record.status.is_refuted() == Some(false);
    let is_finite = is_satisfied && record.measures.domain_size.is_some();
    let may_show_tables = is_finite && (tables || io::stdout().is_terminal());
    ignored::option(tables && is_satisfied && !is_finite, "--tables", NO_TABLES);
    let prints = record.status.is_answer() && (proof || model || explains || may_show_tables);
    if let Some(explain) = explain.take_if(|_| prints) {
        // The SZS line is out, and nothing watches for signals from here on.
        signals::release();
        with_deep_stack(|| match &*std::mem::ManuallyDrop::new(explain()) {
            Some((evidence @ Evidence::FiniteModel(finite), problem)) => {
                if model {
                    print_evidence(evidence, problem, &name, model_format, allowance.time)?;
                }
                if tables || (may_show_tables && finite.is_small(&problem.terms)) {
                    print(|out| finite.write_tables(out, &problem.terms))?;
                }
                Ok(())
            }
            Some((Evidence::Model(_), _)) if !model => Ok(()),
            Some((evidence @ Evidence::Refutation(derivation, empty), problem)) => {
                if explains {
                    print(|out| crate::explain::write_proof(out, problem, derivation, *empty))?;
                }
                if proof {
                    print_evidence(evidence, problem, &name, model_format, allowance.time)?;
                }
                Ok(())
            }
            Some((Evidence::Saturation(_), _)) if !proof && !model => Ok(()),
            Some((evidence, problem)) => {
                print_evidence(evidence, problem, &name, model_format, allowance.time)
            }
            None => Ok(()),
        })?;
    }
    if record.status.is_answer() && !record.detail.is_empty() {
        warn(format_args!("warning: {}", record.detail));
    }
    warn_all(&record.warnings);
    if record.is_empty_problem() {
        warn(format_args!("warning: {name} holds no clause"));
    }
    if is_auto && is_traced && diagnostic.is_none() && !record.status.is_answer() {
        warn("warning: when auto races several searches, only one that answers is traced");
    }
    Ok(match diagnostic {
        Some(diagnostic) => {
            warn(diagnostic);
            Exit::Bad
        }
        None if record.status.is_answer() => Exit::Success,
        None => Exit::Negative,
    })
}

fn print_evidence(
    evidence: &Evidence,
    problem: &Problem,
    name: &str,
    format: ModelFormat,
    limit: Duration,
) -> Result<()> {
    print(|out| {
        let mut limited = LimitedWriter::new(&mut *out, limit.max(LEAST_WRITING_TIME));
        match evidence.write(&mut limited, problem, name, format) {
            Err(error) if error.get_ref().is_some_and(|cause| cause.is::<LimitReached>()) => {
                warn(format_args!("warning: the evidence is incomplete, because {error}"));
                writeln!(out, "\n% The evidence is incomplete, because {error}.")
            }
            result => result,
        }
    })
}

fn open_trace(path: &Path, problem: &Path) -> Result<TraceFile> {
    if path == Path::new("-") || is_standard_output(path) {
        return Ok(TraceFile::new(io::stdout().as_fd().try_clone_to_owned()?.into(), false));
    }
    let identity = |path: &Path| path.metadata().map(|file| (file.dev(), file.ino())).ok();
    let problem = if problem == Path::new("-") { Path::new("/dev/stdin") } else { problem };
    let is_problem = path.is_file() && identity(path) == identity(problem);
    ensure!(!is_problem, "the trace would overwrite the problem {}", problem.display());
    // It is emptied after the problem is read, as it might be one of the includes.
    let file = File::options()
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(TraceFile::new(file, path.is_file()))
}
