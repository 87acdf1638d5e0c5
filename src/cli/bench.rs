//! `sclsup bench`

use super::jobs::batch_jobs;
use super::output::{Exit, print, print_paths, warn};
use super::{bench_again, ignored};
use crate::bench::{
    self, BoundRows, Choice, Config, Contestant, DEFAULT_SEED, Prover, Setup, Shard,
};
use crate::input::{Digests, Header};
use crate::limits::{MAX_REPETITIONS, signals};
use crate::report::{VIRTUAL_BEST, summary};
use crate::results::{Fault, Opening, Provenance, ResultFile, Row, is_standard_output, judge};
use crate::run::{GivenOptions, Limits, Strategy, check_schedule};
use crate::strategy::Check;
use anyhow::{Context, Error, Result, ensure};
use clap::{ArgGroup, ValueEnum, value_parser};
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeSet;
use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

const DEFAULT_TIME: Duration = Duration::from_secs(10);

const FIRST_EXAMPLES: &str = "\
Examples:
  sclsup bench problems -t 5 -o results/mine.csv
  sclsup bench @list.txt --strategy auto --prover e

`sclsup bench --help` has all options, more examples and the exit statuses.";

const EXAMPLES: &str = "\
Examples:
  sclsup bench problems
  sclsup bench $TPTP/Problems/PUZ -t 5 --duplicates merge -o results/puz.csv
  sclsup bench @list.txt -t 2 -o results/runs.csv --each-bound results/bounds.csv
  sclsup bench problems --only-configs --config 'kbo=--strategy sup' --config 'lpo=--strategy sup --ordering lpo'
  sclsup bench problems --prover e --prover 'mine=./prover -t {time} {problem}'
  sclsup bench $TPTP/Problems --division FEQ,UEQ --max-size 1M --sample 200 --dry-run
  sclsup bench @list.txt --strategy auto --prover e --repeat 3 --scramble --clock cpu -o runs.csv
  sclsup bench -o runs.csv --resume
  sclsup bench @list.txt --shard 2/8 --resume -o results/shard-2.csv

Exit status: 0, 1 if an answer is wrong, 2 for bad usage or if a run cannot be made, 128 plus the signal if interrupted.";

/// Run every problem with every strategy, and write one CSV row for each run
#[derive(Debug, clap::Args)]
#[command(after_help = FIRST_EXAMPLES, after_long_help = EXAMPLES, group = ArgGroup::new("named").multiple(true))]
pub struct Args {
    /// A file, a directory, or @LIST
    ///
    /// A directory is searched for *.p and *.tptp, also with .gz. A list has one path a line, relative to the list.
    #[arg(required_unless_present = "resume", value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The strategies, separated by commas
    #[arg(long, value_enum, value_delimiter = ',', default_value = "scl-sup,sup-mo")]
    strategy: Vec<Strategy>,

    /// Also run sclsup with these flags of prove, under this name
    ///
    /// It may be repeated, and @FILE has one a line.
    #[arg(long, value_name = "NAME=FLAGS", group = "named")]
    config: Vec<String>,

    /// Also run another prover, such as e, spass or vampire
    ///
    /// The others are vampire-sat, sclsup, and any command with {problem}, {time} and {memory}.
    #[arg(long, value_name = "NAME=COMMAND", group = "named")]
    prover: Vec<Prover>,

    /// Run only what --prover and --config name
    #[arg(
        long,
        visible_alias = "only-configs",
        requires = "named",
        conflicts_with = "strategy",
        hide_short_help = true
    )]
    only_provers: bool,

    /// The CSV [default: a new file under results/]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Also write a CSV with a row for every bound that scl-sup, sup-mo or a lifted form finishes
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    each_bound: Option<PathBuf>,

    /// Runs at a time [default: all cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Skip the runs that are already in the CSV
    ///
    /// A run is made again if its problem has changed or it was killed. Without a PATH, the batch
    /// that the CSV was last started with goes on.
    #[arg(long, requires = "output")]
    resume: bool,

    /// Resume although the binary of a prover has changed
    #[arg(long, requires = "resume", hide_short_help = true)]
    force: bool,

    /// Replace the CSV if it exists
    #[arg(long, conflicts_with = "resume")]
    overwrite: bool,

    /// Verify each answer's proof or model, outside the timed part
    #[arg(long)]
    check: bool,

    /// Make each run N times
    #[arg(long, value_name = "N", default_value_t = 1, hide_short_help = true)]
    #[arg(value_parser = value_parser!(u64).range(1..=MAX_REPETITIONS))]
    repeat: u64,

    /// Give each repetition another scrambled copy of the problem, the same for all strategies
    #[arg(long, hide_short_help = true)]
    scramble: bool,

    /// Keep what each run printed, in a file below DIR
    #[arg(long, value_name = "DIR", hide_short_help = true)]
    keep_output: Option<String>,

    /// Take part I (from 1) of N
    #[arg(long, value_name = "I/N", hide_short_help = true)]
    shard: Option<Shard>,

    #[command(flatten)]
    choice: Choice,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    options: GivenOptions,
}

impl Args {
    /// The strategies that run under their own names.
    fn strategies(&self) -> Vec<Strategy> {
        let is_new = |&(index, it): &(usize, &Strategy)| !self.strategy[..index].contains(it);
        let strategies = self.strategy.iter().enumerate().filter(is_new);
        strategies.filter(|_| !self.only_provers).map(|(_, &strategy)| strategy).collect()
    }

    fn setup(&self) -> Result<Setup> {
        check_schedule(&self.options.values).map_err(Error::msg)?;
        let mut setup = Setup {
            contestants: Vec::new(),
            options: self.options.values.clone(),
            limits: self.limits.or(Limits { time_limit: Some(DEFAULT_TIME), ..Limits::default() }),
            jobs: batch_jobs(self.jobs)?,
            check: self.check,
            each_bound: self.each_bound.is_some(),
            repetitions: self.repeat,
            first_seed: self.scramble.then(|| self.choice.seed.unwrap_or(DEFAULT_SEED)),
            keep_output: self.keep_output.clone(),
            expected: self.choice.expected()?,
        };
        setup.contestants = self.strategies().into_iter().map(|it| setup.plain(it)).collect();
        let mut named = Vec::new();
        for argument in &self.config {
            for (name, setting) in bench::named_settings(argument)? {
                let config = Config::new(&name, &setting, &setup.options, setup.limits);
                let warnings = setting.options.warnings(&[config.strategy]);
                warnings.iter().for_each(|text| warn(format_args!("warning: {name}: {text}")));
                let has_idle_jobs = config.jobs.is_some() && config.strategy != Strategy::Auto;
                ignored::option(has_idle_jobs, "--jobs", &format!("on {name}"));
                ignored::option(setting.answers.is_some(), "--answers", "in a batch");
                named.push(("config", Contestant::Own(Box::new(config))));
            }
        }
        named.extend(self.prover.iter().map(|it| ("prover", Contestant::Prover(it.clone()))));
        for (kind, contestant) in named {
            let name = contestant.name();
            let is_new = setup.contestants.iter().all(|other| other.name() != name);
            let is_ours = Strategy::from_str(&name, false).is_ok() || name == VIRTUAL_BEST;
            ensure!(is_new && !is_ours, "the name `{name}` is taken; give the {kind} another");
            setup.contestants.push(contestant);
        }
        Ok(setup)
    }

    /// Warns of the options that have no effect, and refuses those that do not go together.
    fn review(&self, setup: &Setup) -> Result<()> {
        let mut strategies = Vec::new();
        for contestant in &setup.contestants {
            let Contestant::Own(config) = contestant else { continue };
            let names_symbols =
                !config.options.precedence.is_empty() || !config.options.weights.is_empty();
            ensure!(
                !(self.scramble && names_symbols),
                "--scramble renames the symbols, so {} cannot have --precedence or --weight",
                config.name
            );
            if !strategies.contains(&config.strategy) {
                strategies.push(config.strategy);
            }
        }
        ignored::search_options(&self.options, &strategies);
        let has_bounds = setup.contestants.iter().any(Contestant::has_bounds);
        ignored::option(
            setup.each_bound && !has_bounds,
            "--each-bound",
            "without scl-sup or sup-mo, or a lifted form of them",
        );
        let is_seeded = self.scramble || self.choice.sample.is_some();
        ignored::option(
            self.choice.seed.is_some() && !is_seeded,
            "--seed",
            "without --sample or --scramble",
        );
        Ok(())
    }

    fn opening(&self) -> Opening {
        match (self.resume, self.overwrite) {
            (true, _) => Opening::Resume,
            (_, true) => Opening::Overwrite,
            _ => Opening::Refuse,
        }
    }
}

pub fn run(args: Args) -> Result<Exit> {
    if let (Some(output), []) = (&args.output, &args.paths[..]) {
        match bench_again::run(output)? {}
    }
    let mut setup = args.setup()?;
    args.review(&setup)?;
    let digests = Digests::new(setup.options.include_dir.as_deref());
    let mut problems = args.choice.problems(&args.paths, &setup.expected, &digests, warn)?;
    problems.retain(|path| args.shard.is_none_or(|shard| shard.contains(path)));
    if args.choice.dry_run {
        return print_paths(&problems);
    }
    if let Some(folder) = &args.keep_output {
        std::fs::create_dir_all(folder)
            .with_context(|| format!("cannot make the folder {folder}"))?;
    }
    setup.identify_provers();
    let output = args.output.clone().unwrap_or_else(new_result_path);
    let (mut file, rows) = ResultFile::open(&output, args.opening())?;
    let bounds = args.each_bound.as_deref();
    let bounds = bounds.map(|path| open_bounds(path, &output, args.opening(), &setup));
    let (mut bound_file, bound_rows) = bounds.transpose()?.unzip();
    let plan =
        bench::plan(bench::tasks(&problems, &setup), &rows, bound_rows.as_ref(), &setup, &digests)
            .with_context(|| format!("cannot resume {}", output.display()))?;
    if let Some(change) = bench::changed_prover(&rows, &setup) {
        ensure!(args.force, "cannot resume {}: {change}; --force goes on anyway", output.display());
        warn(format_args!("warning: {change}"));
    }
    let kept = rows.into_iter().enumerate().filter(|(index, _)| !plan.obsolete.contains(index));
    let mut rows: Vec<Row> = kept.map(|(_, row)| row).collect();
    // The earlier rows are judged by `--expected` too, though the file keeps them as they are.
    for Row { identity, record, .. } in &mut rows {
        let header = Header { status: record.expected.take(), ..Header::default() };
        record.expected = setup.expected.status(Path::new(&identity.path), &header);
    }
    let provenance = Provenance::here(setup.jobs, setup.limits.allowance(setup.jobs).memory_bytes)?;
    let conditions = provenance.conditions();
    signals::catch()?;
    file.begin(&provenance, &plan.obsolete)?;
    if let Some((file, rows)) = bound_file.as_mut().zip(bound_rows) {
        file.begin(&provenance, &rows.replaced_by(&plan.tasks))?;
    }
    plan.notes.iter().for_each(warn);
    if !plan.tasks.is_empty() {
        bench::changed_conditions(&rows, &setup, &conditions).into_iter().for_each(warn);
    }

    let bar = progress_bar(plan.tasks.len());
    let batch = bench::run(&plan.tasks, &setup, &digests, &conditions, file, bound_file, |row| {
        bar.set_message(format!("{} {}", row.record.status, row.identity.problem.escape_debug()));
        bar.inc(1);
    });
    bar.finish_and_clear();
    let batch = batch?;
    rows.extend(batch.rows);

    let faults = judge(&rows);
    for (row, fault) in rows.iter().zip(&faults) {
        if let Some(fault) = fault {
            warn_wrong(row, fault);
        }
    }
    if faults.contains(&Some(Fault::Disputed)) && !args.check {
        warn("with --check, valid evidence decides which of two opposite answers is wrong");
    }
    let table = format!("{}\n{} rows in {}", summary(&rows, &faults), rows.len(), output.display());
    if is_standard_output(&output) || args.each_bound.as_deref().is_some_and(is_standard_output) {
        warn(format_args!("summary\n{table}"));
    } else {
        print(|out| writeln!(out, "{table}"))?;
    }
    let empty = rows.iter().filter(|row| row.record.is_empty_problem());
    for path in empty.map(|row| &row.identity.path).collect::<BTreeSet<_>>() {
        warn(format_args!("warning: {path} holds no clause"));
    }
    let warnings =
        rows.iter().flat_map(|row| row.record.warnings.iter().map(|it| (&row.identity.path, it)));
    for (path, warning) in warnings.collect::<BTreeSet<_>>() {
        warn(format_args!("warning: {path}: {warning}"));
    }
    let unchecked = rows.iter().filter(|row| row.record.check == Some(Check::Unfinished)).count();
    if unchecked > 0 {
        warn(format_args!("warning: the checker did not finish on {unchecked} of the answers"));
    }
    batch.faults.iter().for_each(warn);
    let unmade = (!batch.faults.is_empty()).then(|| "some runs could not be made".to_owned());
    if let Some(cause) = batch.interruption.map(|stop| stop.to_string()).or(unmade) {
        let bounds = args.each_bound.iter().map(|path| format!(" --each-bound {}", path.display()));
        let bounds: String = bounds.collect();
        warn(format_args!("{cause}; finish with --resume -o {}{bounds}", output.display()));
        return Ok(batch.interruption.and_then(signals::number_of).map_or(Exit::Bad, Exit::Signal));
    }
    Ok(if faults.iter().any(Option::is_some) { Exit::Negative } else { Exit::Success })
}

/// Opens the file of `--each-bound`. The main file, `output`, is open already.
fn open_bounds(
    path: &Path,
    output: &Path,
    opening: Opening,
    setup: &Setup,
) -> Result<(ResultFile, BoundRows)> {
    let is_output = path.canonicalize().is_ok_and(|path| output.canonicalize().ok() == Some(path));
    ensure!(
        !is_output,
        "--each-bound needs a file of its own, and {} is the output",
        path.display()
    );
    let (file, rows) = ResultFile::open(path, opening)?;
    let rows = BoundRows::new(rows, setup);
    Ok((file, rows.with_context(|| format!("cannot resume {}", path.display()))?))
}

fn warn_wrong(row: &Row, fault: &Fault) {
    let against = match fault {
        Fault::InvalidEvidence => format!("its evidence is {}", row.record.detail),
        _ => fault.to_string(),
    };
    let (path, strategy) = (&row.identity.path, &row.identity.strategy);
    warn(format_args!(
        "wrong answer on {path}: {strategy} says {}, but {against}",
        row.record.status
    ));
}

fn new_result_path() -> PathBuf {
    let time = jiff::Timestamp::now().strftime("%Y%m%d-%H%M%S");
    format!("results/run-{time}-{}.csv", std::process::id()).into()
}

fn progress_bar(runs: usize) -> ProgressBar {
    if !std::io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {elapsed_precise} {wide_msg}");
    let bar = ProgressBar::new(runs as u64).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(500));
    bar
}
