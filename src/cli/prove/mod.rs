//! `sclsup prove`

mod json;
mod shown;

use super::output::{Exit, print, warn, warn_all};
use super::{bound_table, ignored};
use crate::input::find_problem;
use crate::limits::signals;
use crate::limits::watchdog::with_deep_stack;
use crate::proof::{ModelFormat, TraceFile};
use crate::results::{self, is_standard_output};
use crate::run::{self, Found, GivenOptions, Input, Job, Limits, Strategy};
use crate::strategy::{BoundListener, Explain, GivenClauses, Record};
use anyhow::{Context, Result, ensure};
use json::{InOrder, Report};
use shown::Shown;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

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
  sclsup prove --explain problem.p
  sclsup prove --answers 10 --format json question.p
  sclsup prove --strategy finite-model --tables problem.p
  sclsup prove --schedule mine.txt --jobs 2 problem.p
  sclsup prove --sine 1.5 large-theory.p

Exit status: 0 with an answer, 1 without one, 2 for bad input or usage.";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// The SZS status, and comments
    #[default]
    Text,
    /// One object, also for an error
    Json,
}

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

    /// Print the model or the saturated set, if there is one
    #[arg(long)]
    model: bool,

    /// Show the proof or the counterexample for a person
    #[arg(long)]
    explain: bool,

    /// Look for up to N different answers to a question [default: 1]
    #[arg(long, value_name = "N", hide_short_help = true)]
    answers: Option<NonZeroUsize>,

    /// The form of the output
    #[arg(long, value_enum, default_value_t, hide_short_help = true)]
    format: Format,

    /// The form in which a model or a saturated set is printed
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT", hide_short_help = true)]
    model_format: ModelFormat,

    /// Show a finite model as tables [default: on a terminal, if it is small]
    #[arg(long, hide_short_help = true)]
    tables: bool,

    /// Write every rule application to FILE as JSON Lines (- is stdout)
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,

    /// Write each clause that sup selects to FILE as JSON Lines, with its features (- is stdout)
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    given_clauses: Option<PathBuf>,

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
    let format = args.format;
    let prepared = prepare(args);
    if let (Err(error), Format::Json) = (&prepared, format) {
        print(|out| Report::of_failure("UsageError", format!("{error:#}")).write(out))?;
    }
    let (job, settings) = prepared?;
    prove(job, settings)
}

/// Prints the object for a command line that cannot be parsed, if that asks `prove` for JSON.
pub fn report_usage_error(arguments: &[OsString], error: &clap::Error) {
    let is_json = arguments.iter().any(|it| it == "--format=json")
        || arguments.windows(2).any(|pair| pair == ["--format", "json"]);
    if is_json && error.use_stderr() && arguments.get(1).is_some_and(|it| it == "prove") {
        // The error goes to standard error too, so a failure here loses nothing.
        let _ = print(|out| Report::of_failure("UsageError", run::one_line(error)).write(out));
    }
}

/// All that the command needs besides its job.
struct Settings {
    limits: Limits,
    format: Format,
    shown: Shown,
    answers: Option<NonZeroUsize>,
    given_clauses: Option<(File, PathBuf)>,
}

fn prepare(args: Args) -> Result<(Job, Settings)> {
    run::check_schedule(&args.options.values).map_err(anyhow::Error::msg)?;
    let file = find_problem(&args.file, args.options.values.include_dir.as_deref());
    let is_json = args.format == Format::Json;
    let shares_output =
        [&args.trace, &args.given_clauses].into_iter().flatten().any(|it| is_output(it));
    ensure!(
        !is_json || !(shares_output || args.each_bound),
        "--format json prints one object, so nothing else can go to standard output"
    );
    let trace = args.trace.as_ref().map(|path| open_log(path, &file, "trace")).transpose()?;
    let trace = trace
        .zip(args.trace.as_ref())
        .map(|(log, path)| TraceFile::new(log, !is_output(path) && path.is_file()));
    let given_clauses = args
        .given_clauses
        .as_ref()
        .map(|path| open_log(path, &file, "given clauses"))
        .transpose()?;
    warn_of_idle_options(&args);
    let job = Job {
        wants_proof: args.proof || args.explain,
        wants_model: args.model,
        keeps_names: args.explain,
        wants_used: is_json,
        wants_answers: true,
        trace,
        given: given_clauses.is_some().then(GivenClauses::default),
        on_bound: args.each_bound.then(|| Box::new(bound_table::print_line) as BoundListener),
        jobs: args.jobs.get(),
        ..Job::new(Input::File(file), args.strategy, args.options.values)
    };
    let shown = Shown {
        proof: args.proof,
        model: args.model,
        format: args.model_format,
        tables: args.tables,
        small_tables: !is_json && io::stdout().is_terminal(),
        explanation: args.explain,
        time: args.limits.allowance(1).time,
    };
    let given_clauses = given_clauses.zip(args.given_clauses);
    Ok((
        job,
        Settings {
            limits: args.limits,
            format: args.format,
            shown,
            answers: args.answers,
            given_clauses,
        },
    ))
}

fn warn_of_idle_options(args: &Args) {
    let strategy = args.strategy;
    ignored::search_options(&args.options, &[strategy]);
    ignored::option(
        args.jobs.get() > 1 && strategy != Strategy::Auto,
        "--jobs",
        &format!("on {strategy}"),
    );
    let is_format_unused =
        args.model_format != ModelFormat::default() && !args.model && !args.proof;
    ignored::option(is_format_unused, "--model-format", "without --model");
    ignored::option(
        args.each_bound && !strategy.search().has_bounds(),
        "--each-bound",
        &format!("on {strategy}; name --strategy scl-sup or sup-mo"),
    );
}

fn prove(
    job: Job,
    Settings { limits, format, shown, answers, given_clauses }: Settings,
) -> Result<Exit> {
    let (name, strategy, is_traced, given) =
        (job.input.name(), job.strategy, job.trace.is_some(), job.given.clone());
    signals::catch()?;
    let run::Outcome { record, diagnostic, explain, question } = run::run(job, limits.allowance(1));
    // The system frees it faster.
    let mut explain = ManuallyDrop::new(explain);
    if format == Format::Text {
        print(|out| {
            writeln!(out, "% SZS status {} for {name}", record.status)?;
            if diagnostic.is_some() {
                Ok(())
            } else {
                results::write_statistics(out, strategy, &record)
            }
        })?;
    }
    let is_asked = question.is_some();
    let found =
        question.map_or(Vec::new(), |(it, left)| it.answers(answers.map_or(1, usize::from), left));
    let mut warnings = warnings(&record, &name);
    if is_asked && found.is_empty() {
        warnings.push(
            "the question has an answer, but its terms were not found within the limits".to_owned(),
        );
    }
    if strategy == Strategy::Auto && is_traced && diagnostic.is_none() && !record.status.is_answer()
    {
        warnings
            .push("when auto races several searches, only one that answers is traced".to_owned());
    }
    ignored::option(
        answers.is_some() && !is_asked && record.status.is_answer(),
        "--answers",
        "without a question that is proved",
    );
    let is_satisfied = record.status.is_refuted() == Some(false);
    ignored::option(
        shown.tables && is_satisfied && record.measures.domain_size.is_none(),
        "--tables",
        NO_TABLES,
    );
    // Nothing watches for signals from here on.
    signals::release();
    let is_finite = is_satisfied && record.measures.domain_size.is_some();
    let shown = Shown { small_tables: shown.small_tables && is_finite, ..shown };
    let explain = explain
        .take_if(|_| record.status.is_answer() && (shown.is_anything() || format == Format::Json));
    match format {
        Format::Text => print_text(explain, shown, &name, &found)?,
        Format::Json => {
            let report = Report { warnings: warnings.clone(), ..Report::of_run(&name, &record) };
            let answers = is_asked.then(|| found.iter().map(|it| (&it.answer).into()).collect());
            print_json(Report { answers, ..report }, explain, shown, &found)?;
        }
    }
    if let Some((given, (file, path))) = given.zip(given_clauses).filter(|_| diagnostic.is_none()) {
        write_given_clauses(&given, file, &path)
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    warn_all(&warnings);
    Ok(match diagnostic {
        Some(diagnostic) => {
            warn(diagnostic);
            Exit::Bad
        }
        None if record.status.is_answer() => Exit::Success,
        None => Exit::Negative,
    })
}

fn warnings(record: &Record, name: &str) -> Vec<String> {
    let mut warnings = Vec::new();
    if record.status.is_answer() && !record.detail.is_empty() {
        warnings.push(record.detail.clone());
    }
    warnings.extend(record.warnings.iter().cloned());
    if record.is_empty_problem() {
        warnings.push(format!("{name} holds no clause"));
    }
    warnings
}

fn print_text(explain: Option<Explain>, shown: Shown, name: &str, found: &[Found]) -> Result<()> {
    print(|out| Found::write_lines(out, found, name))?;
    let Some(explain) = explain else { return Ok(()) };
    with_deep_stack(|| match &*ManuallyDrop::new(explain()) {
        Some(explained) => print(|out| {
            shown.write_evidence(out, explained, name, found)?;
            shown.write_readable(out, explained)
        }),
        None => Ok(()),
    })
}

fn print_json(
    mut report: Report,
    explain: Option<Explain>,
    shown: Shown,
    found: &[Found],
) -> Result<()> {
    if let Some(explain) = explain {
        with_deep_stack(|| -> io::Result<()> {
            let Some(explained @ (evidence, problem)) = &*ManuallyDrop::new(explain()) else {
                return Ok(());
            };
            let (name, witnesses) =
                (report.problem.clone().unwrap_or_default(), evidence.witnesses(problem));
            report.used = evidence.used(problem);
            report.witnesses = (!witnesses.is_empty()).then_some(InOrder(witnesses));
            let (mut text, mut readable) = (Vec::new(), Vec::new());
            shown.write_evidence(&mut text, explained, &name, found)?;
            shown.write_readable(&mut readable, explained)?;
            if !text.is_empty() {
                let mut head = format!("% SZS status {} for {name}\n", report.status).into_bytes();
                Found::write_lines(&mut head, found, &name)?;
                report.evidence =
                    Some(String::from_utf8_lossy(&[head, text].concat()).into_owned());
            }
            report.explanation =
                (!readable.is_empty()).then(|| String::from_utf8_lossy(&readable).into_owned());
            Ok(())
        })?;
    }
    print(|out| report.write(out))
}

fn write_given_clauses(given: &GivenClauses, file: File, path: &Path) -> io::Result<()> {
    if given.lock().is_empty() {
        warn("warning: no clause was given; --given-clauses needs sup, or a race that sup wins");
    }
    if !is_output(path) && path.is_file() {
        file.set_len(0)?;
    }
    let mut out = BufWriter::new(file);
    given.write(&mut out).and_then(|()| out.flush())
}

fn is_output(path: &Path) -> bool {
    path == Path::new("-") || is_standard_output(path)
}

/// Opens the file for a log of the search, such as the trace.
fn open_log(path: &Path, problem: &Path, what: &str) -> Result<File> {
    if is_output(path) {
        return Ok(io::stdout().as_fd().try_clone_to_owned()?.into());
    }
    let identity = |path: &Path| path.metadata().map(|file| (file.dev(), file.ino())).ok();
    let problem = if problem == Path::new("-") { Path::new("/dev/stdin") } else { problem };
    let is_problem = path.is_file() && identity(path) == identity(problem);
    ensure!(!is_problem, "the {what} would overwrite the problem {}", problem.display());
    // It is emptied after the problem is read, as it might be one of the includes.
    let file = File::options().write(true).create(true).truncate(false).open(path);
    file.with_context(|| format!("cannot write {}", path.display()))
}
