//! Reads a problem, and hands it to its strategy.

use super::climb::Climb;
use super::record::{Journal, Phase};
use super::{SearchOptions, Strategy, auto, first_order};
use crate::engine::scl::{self, Scl};
use crate::engine::sup::{self, Sup};
use crate::engine::{SclSup, SupMo};
use crate::evidence::{Evidence, TraceFile};
use crate::input::{self, Header, InputError, Problem, Source};
use crate::limits::Budget;
use std::io::{self, Write};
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
    /// Which evidence to keep.
    pub wants_proof: bool,
    pub wants_model: bool,
    pub trace: Option<TraceFile>,
    /// How many strategies of `auto` run at a time, and the memory that they share.
    pub jobs: usize,
    pub memory_bytes: u64,
}

impl Job {
    /// A job with no evidence and no trace.
    pub fn new(input: Input, strategy: Strategy, options: SearchOptions) -> Self {
        let (wants_proof, wants_model, trace) = (false, false, None);
        Self {
            input,
            strategy,
            options,
            wants_proof,
            wants_model,
            trace,
            jobs: 1,
            memory_bytes: u64::MAX,
        }
    }
}

/// What a strategy works with, once the problem is read.
pub(super) struct Task<'a> {
    pub options: &'a SearchOptions,
    pub wants_proof: bool,
    pub wants_model: bool,
    pub trace: Option<TraceFile>,
    /// The memory beyond which the strategy gives up, so that others can go on.
    pub most_bytes: Option<usize>,
    pub journal: &'a Journal,
    pub budget: &'a Budget,
}

/// The state of a search, with its ending if the evidence for that is wanted.
pub enum Search {
    Ground(Box<Climb>),
    Scl(Box<Scl>, Option<scl::Ending>),
    Sup(Box<Sup>, Option<sup::Ending>),
}

/// Runs `job`, and writes all that it finds out to `journal`.
pub fn solve(job: Job, journal: &Journal, budget: &Budget) -> Option<Search> {
    let mut problem =
        read(&job, journal, budget).inspect_err(|error| journal.refuse(error)).ok()?;
    journal.enter(Phase::Ground);
    let Job {
        strategy, ref options, wants_proof, wants_model, mut trace, jobs, memory_bytes, ..
    } = job;
    trace.iter_mut().for_each(TraceFile::restart);
    let task = Task { options, wants_proof, wants_model, trace, most_bytes: None, journal, budget };
    let search = match strategy {
        Strategy::SclSup => Climb::run::<SclSup>(problem, task),
        Strategy::SupMo => Climb::run::<SupMo>(problem, task),
        _ => problem.complete(budget).and_then(|()| match strategy {
            Strategy::Auto => auto::run(problem, task, jobs, memory_bytes),
            _ => first_order::run(strategy, problem, task).map(Some),
        }),
    };
    search.inspect_err(|&stop| journal.stop(stop)).ok().flatten()
}

fn read(job: &Job, journal: &Journal, budget: &Budget) -> Result<Problem, InputError> {
    let source = match &job.input {
        Input::File(path) => Source::load(path)?,
        Input::Text(text) => Source::new(Path::new("input"), text.clone().into_bytes())?,
    };
    let expected = Header::parse(&source.text).status;
    journal.write(|record| record.expected = expected);
    let problem = input::read(&source, job.options.read_options(), budget)?;
    journal.write(|record| record.measures.input_clauses = Some(problem.input_clauses));
    Ok(problem)
}

impl Search {
    /// Writes the evidence that the job asked for, if there is any. Needs a deep stack.
    pub fn write_evidence(&self, out: &mut dyn Write, name: &str) -> io::Result<()> {
        self.evidence().map_or(Ok(()), |evidence| evidence.write(out, name))
    }

    fn evidence(&self) -> Option<Evidence<'_>> {
        match self {
            Self::Ground(climb) => climb.evidence(),
            Self::Scl(scl, ending) => match ending.as_ref()? {
                scl::Ending::Refuted(empty) => Some(Evidence::SclRefutation(scl, (*empty)?)),
                scl::Ending::Satisfied(atoms) => {
                    Some(Evidence::Model(scl.ladder.grounder.problem(), atoms))
                }
                scl::Ending::CutOff => None,
            },
            Self::Sup(sup, ending) => match ending.as_ref()? {
                sup::Ending::Refuted(empty) => Some(Evidence::SupRefutation(sup, *empty)),
                sup::Ending::Saturated(clauses) => Some(Evidence::Saturation(sup, clauses)),
                sup::Ending::Incomplete => None,
            },
        }
    }
}
