//! The stages of a run: reads a problem, prepares it, and hands it to its strategy.

use super::Strategy;
use crate::input::{self, Header, InputError, Source};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::preprocess::{complete, preprocess};
use crate::proof::{Derivation, TraceFile};
use crate::status::Status;
use crate::strategy::{Explain, Phase, Progress, Resources, SearchOptions, Solution, Task};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub enum Input {
    /// `-` is standard input.
    File(PathBuf),
    Text(String),
}

#[derive(Debug)]
pub struct Job {
    pub input: Input,
    pub strategy: Strategy,
    pub options: SearchOptions,
    /// Whether the derivation is recorded.
    pub wants_proof: bool,
    pub trace: Option<TraceFile>,
    /// How many strategies of `auto` run at a time.
    pub jobs: usize,
}

impl Job {
    /// A job with no proof and no trace.
    pub fn new(input: Input, strategy: Strategy, options: SearchOptions) -> Self {
        Self { input, strategy, options, wants_proof: false, trace: None, jobs: 1 }
    }
}

/// Runs `job`, and writes all that it finds out to `progress`.
pub fn solve(job: Job, memory_bytes: u64, progress: &Progress, budget: &Budget) -> Option<Explain> {
    let options = &job.strategy.with_defaults(&job.options);
    let mut problem =
        read(&job, progress, budget).inspect_err(|error| progress.refuse(error)).ok()?;
    let has_conjecture = problem.conjecture.is_some();
    progress.enter(Phase::Ground);
    job.trace.iter().for_each(TraceFile::restart);

    let mut derivation = Derivation::new(job.wants_proof);
    let solution = prepare(&mut problem, &mut derivation, options, budget).and_then(|()| {
        let resources = Resources { jobs: job.jobs, memory_bytes, share_bytes: None };
        let trace = job.trace.clone();
        job.strategy.search().solve(Task {
            problem,
            derivation,
            options,
            trace,
            resources,
            progress,
            budget,
        })
    });
    let Solution { answer, explain } = solution.inspect_err(|&stop| progress.stop(stop)).ok()?;
    progress.answer(answer, has_conjecture);
    if let Some(Err(error)) = job.trace.as_ref().map(TraceFile::finish) {
        progress
            .refuse(&InputError::new(Status::Error, format!("cannot write the trace: {error}")));
    }
    Some(explain)
}

/// Takes a problem that was just read through all the stages that come before a search.
pub fn prepare(
    problem: &mut Problem,
    derivation: &mut Derivation,
    options: &SearchOptions,
    budget: &Budget,
) -> Result<(), Stop> {
    complete(problem, derivation, budget)?;
    preprocess(problem, derivation, options.techniques(), budget)
}

fn read(job: &Job, progress: &Progress, budget: &Budget) -> Result<Problem, InputError> {
    let source = match &job.input {
        Input::File(path) => Source::load(path)?,
        Input::Text(text) => Source::new(Path::new("input"), text.clone().into_bytes())?,
    };
    let expected = Header::parse(&source.text).status;
    progress.write(|record| record.expected = expected);
    let problem = input::read(&source, job.options.read_options(), budget)?;
    progress.write(|record| record.measures.input_clauses = Some(problem.input_clauses));
    Ok(problem)
}
