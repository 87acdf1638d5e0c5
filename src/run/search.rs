//! The stages of a run: reads a problem, prepares it, and hands it to its strategy.

use super::answers::ProvedQuestion;
use super::auto::Auto;
use super::certification::{Clausified, certify};
use super::schedule::Entrant;
use crate::clausify::clausify;
use crate::input::{self, Header, InputError, ReadOptions, Source};
use crate::limits::watchdog::Host;
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::options::Strategy;
use crate::proof::{Derivation, Detail, Evidence, TraceFile};
use crate::status::Status;
use crate::strategy::{
    self, Answer, BoundListener, Explain, GivenClauses, Phase, Progress, Resources, Search,
    SearchOptions, Solution, Task,
};
use std::path::{Path, PathBuf};

const NOTHING_ASKED: &str = "the question gets no answer terms; for those it must be the only \
                             conjecture, and start with `?`, perhaps after `!` or `=>`";

impl Strategy {
    pub(crate) fn search(self) -> &'static dyn Search {
        strategy::single_search(self).unwrap_or(&Auto)
    }

    /// `options`, with the defaults of this strategy filled in.
    pub(crate) fn with_defaults(self, options: &SearchOptions) -> SearchOptions {
        let mut options = options.clone();
        self.search().fill_defaults(&mut options);
        options
    }
}

#[derive(Clone, Debug)]
pub enum Input {
    /// `-` is standard input.
    File(PathBuf),
    Text(String),
}

impl Input {
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => display_name(path),
            Self::Text(_) => "input".to_owned(),
        }
    }

    pub fn load(&self) -> Result<Source, InputError> {
        match self {
            Self::File(path) => Source::load(path),
            Self::Text(text) => Source::new(Path::new("input"), text.clone().into_bytes()),
        }
    }
}

/// The problem's name, safe to put into a comment line.
pub fn display_name(file: &Path) -> String {
    if file == Path::new("-") {
        "stdin".to_owned()
    } else {
        input::problem_name(file).replace(char::is_control, "?")
    }
}

pub struct Job {
    pub input: Input,
    pub strategy: Strategy,
    pub options: SearchOptions,
    /// Which evidence may be written afterwards.
    pub wants_proof: bool,
    pub wants_model: bool,
    /// Whether the problem keeps the names of all its variables, for an explanation.
    pub keeps_names: bool,
    /// Whether a refutation must tell which statements it uses.
    pub wants_used: bool,
    /// Whether the answers to a question will be looked for.
    pub wants_answers: bool,
    pub trace: Option<TraceFile>,
    pub given: Option<GivenClauses>,
    pub on_bound: Option<BoundListener>,
    /// How many strategies of `auto` run at a time.
    pub jobs: usize,
    pub host: Option<Host>,
}

impl Job {
    /// A job with no evidence and no trace.
    pub fn new(input: Input, strategy: Strategy, options: SearchOptions) -> Self {
        Self {
            input,
            strategy,
            options,
            wants_proof: false,
            wants_model: false,
            keeps_names: false,
            wants_used: false,
            wants_answers: false,
            trace: None,
            given: None,
            on_bound: None,
            jobs: 1,
            host: None,
        }
    }
}

/// What a run leaves, besides its record.
pub struct Solved {
    pub explain: Explain,
    pub question: Option<ProvedQuestion>,
}

/// Runs `job`, and writes all that it finds out to `progress`.
pub fn solve(job: Job, memory_bytes: u64, progress: &Progress, budget: &Budget) -> Option<Solved> {
    let mut problem =
        read(&job, progress, budget).inspect_err(|error| progress.refuse(error)).ok()?;
    job.trace.iter().for_each(TraceFile::restart);
    let is_asked = job.wants_answers && problem.has_question;
    let asked = is_asked.then(|| input::with_answer_literal(&problem)).flatten();
    if is_asked && asked.is_none() {
        progress.write(|record| record.warnings.push(NOTHING_ASKED.to_owned()));
    }
    let (has_conjecture, has_formulas) = (problem.has_conjecture(), !problem.formulas.is_empty());
    let may_be_contradictory = has_conjecture && has_formulas;
    let shows_clausification = job.wants_model && has_formulas;
    let mut derivation = Derivation::new(if job.wants_proof || shows_clausification {
        Detail::Conclusions
    } else if may_be_contradictory || job.wants_used || job.given.is_some() {
        Detail::Dependencies
    } else {
        Detail::None
    });

    let (mut clausified, resources) = (None, Resources::new(job.jobs, memory_bytes));
    let stages = || {
        clausify_and_count(&mut problem, &mut derivation, progress, budget)?;
        let steps = shows_clausification.then(|| derivation.clone());
        clausified = job.wants_model.then_some(Clausified { clauses: problem.len(), steps });
        progress.enter(Phase::Ground);
        let (search, options) = (job.strategy.search(), &job.strategy.with_defaults(&job.options));
        let (trace, given) = (job.trace.clone(), job.given.clone());
        let mut task =
            Task { problem, derivation, options, trace, given, resources, progress, budget };
        task.prepare(search)?;
        // The strategies with bounds poll their budget so often that counting would distort their times.
        if search.has_bounds() && options.work_limit.is_none() {
            return strategy::solve(search, task);
        }
        let budget = &budget.metered(options.work_limit);
        let solution = strategy::solve(search, Task { budget, ..task });
        progress.write(|record| record.measures.work = budget.work_spent());
        solution
    };
    let Solution { answer, mut explain } =
        stages().inspect_err(|&stop| progress.stop(stop)).ok()?;
    let mut question = None;
    match answer {
        Answer::Unsatisfiable if may_be_contradictory => {
            let explained = explain();
            let status = judge_refutation(explained.as_ref());
            if let (
                Some(asked),
                Status::Theorem,
                Some((Evidence::Refutation(derivation, empty), problem)),
            ) = (asked, status, &explained)
            {
                question = Some(ProvedQuestion {
                    problem: asked,
                    used: derivation.used(problem, *empty),
                    flags: flags_of_prover(&job, progress),
                    options: job.options.clone(),
                    resources,
                    wants_proof: job.wants_proof,
                    host: job.host.clone(),
                });
            }
            progress.end(status, String::new());
            explain = Box::new(|| explained);
        }
        answer => progress.answer(answer, has_conjecture),
    }
    progress.finish_last_bound();
    if let Some(Err(error)) = job.trace.as_ref().map(TraceFile::finish) {
        progress
            .refuse(&InputError::new(Status::Error, format!("cannot write the trace: {error}")));
    }
    let explain = Box::new(move || {
        let mut explained = explain();
        match (&mut explained, clausified) {
            (Some((Evidence::Model(model), _)), Some(it)) => model.clausification = it.steps,
            (Some((Evidence::Saturation(set), problem)), Some(it)) => certify(set, problem, it),
            _ => {}
        }
        explained
    });
    Some(Solved { explain, question })
}

fn clausify_and_count(
    problem: &mut Problem,
    derivation: &mut Derivation,
    progress: &Progress,
    budget: &Budget,
) -> Result<(), Stop> {
    if problem.formulas.is_empty() {
        return clausify(problem, derivation, budget);
    }
    progress.enter(Phase::Clausify);
    let before = problem.len();
    clausify(problem, derivation, budget)?;
    let clauses = problem.input_clauses + (problem.len() - before) as u64;
    progress.write(|record| record.measures.input_clauses = Some(clauses));
    Ok(())
}

/// `Theorem`, or `ContradictoryAxioms` if the refutation needs no conjecture.
fn judge_refutation(explained: Option<&(Evidence, Problem)>) -> Status {
    match explained {
        Some((Evidence::Refutation(derivation, empty), _))
            if !derivation.uses_conjecture(*empty) =>
        {
            Status::ContradictoryAxioms
        }
        _ => Status::Theorem,
    }
}

/// The flags of the search that has found the proof, without its choice of axioms, if it was `sup`.
fn flags_of_prover(job: &Job, progress: &Progress) -> Option<String> {
    let mut options = match progress.record().answered_with {
        Some(flags) => {
            Entrant::new(&flags, &job.options)
                .ok()
                .filter(|it| it.strategy == Strategy::Sup)?
                .options
        }
        None => (job.strategy == Strategy::Sup).then(|| job.options.clone())?,
    };
    // A schedule refuses the options of the whole run, which each of its entries gets anyway.
    (options.axioms, options.weights, options.include_dir, options.work_limit, options.auto) =
        Default::default();
    Some(Entrant { strategy: Strategy::Sup, search: Strategy::Sup.search(), options }.flags())
}

fn read(job: &Job, progress: &Progress, budget: &Budget) -> Result<Problem, InputError> {
    let source = job.input.load()?;
    let expected = Header::parse(&source.text).status;
    progress.write(|record| record.expected = expected);
    let options = ReadOptions { keeps_names: job.keeps_names, ..job.options.read_options() };
    let problem = input::read(&source, options, budget)?;
    progress.write(|record| {
        record.measures.input_clauses = Some(problem.input_clauses);
        record.measures.input_formulas = Some(problem.input_formulas);
        record.warnings = problem.warnings.iter().map(ToString::to_string).collect();
    });
    Ok(problem)
}
