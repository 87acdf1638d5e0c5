//! Reads a problem, then grounds and solves it at one bound after another.

use super::record::{Journal, Phase};
use super::{SearchOptions, Strategy};
use crate::engine::{Counts, Engine, SclSup, SupMo, Unobserved, Verdict};
use crate::evidence::{Derivations, Evidence, Refutation, Trace, TraceFile};
use crate::ground::{GroundSet, Ladder, Ranking, Rung};
use crate::input::{self, Header, InputError, Problem, Source};
use crate::limits::{Budget, Stop};
use crate::status::Status;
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
}

impl Job {
    /// A job with no evidence and no trace.
    pub fn new(input: Input, strategy: Strategy, options: SearchOptions) -> Self {
        Self { input, strategy, options, wants_proof: false, wants_model: false, trace: None }
    }
}

/// The state of a search.
pub struct Search {
    ladder: Ladder,
    evidence: Option<(Evidence, Ranking)>,
}

/// Runs `job`, and writes all that it finds out to `journal`.
pub fn solve(mut job: Job, journal: &Journal, budget: &Budget) -> Option<Search> {
    let problem = read(&job, journal, budget).inspect_err(|error| journal.refuse(error)).ok()?;
    journal.enter(Phase::Ground);
    let ladder = job.options.ladder(problem, budget);
    let ladder = ladder.inspect_err(|&stop| journal.stop(stop)).ok()?;
    let mut search = Search { ladder, evidence: None };
    let ending = match job.strategy {
        Strategy::SclSup | Strategy::Auto => search.climb::<SclSup>(&mut job, journal, budget),
        Strategy::SupMo => search.climb::<SupMo>(&mut job, journal, budget),
    };
    match ending {
        Ok(Some(is_refuted)) => {
            let has_conjecture = search.ladder.grounder.problem().conjecture.is_some();
            journal.end(Status::answer(is_refuted, has_conjecture), String::new());
        }
        Ok(None) => {
            let bound = search.ladder.bound();
            let detail =
                format!("the model at the bound {bound} may falsify an instance beyond it");
            journal.end(Status::GaveUp, detail);
        }
        Err(stop) => journal.stop(stop),
    }
    if let Some(Err(error)) = job.trace.map(TraceFile::finish) {
        journal.refuse(&InputError::new(Status::Error, format!("cannot write the trace: {error}")));
    }
    Some(search)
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
    /// Writes the proof or the model that the job asked for, if there is one. Needs a deep stack.
    pub fn write_evidence(&self, out: &mut dyn Write, name: &str) -> io::Result<()> {
        let Some((evidence, ranking)) = &self.evidence else { return Ok(()) };
        evidence.write(out, name, &self.ladder.grounder, ranking)
    }

    /// Whether the problem is refuted, or `None` if the user's bound leaves that open.
    fn climb<E: Engine>(
        &mut self,
        job: &mut Job,
        journal: &Journal,
        budget: &Budget,
    ) -> Result<Option<bool>, Stop> {
        loop {
            job.trace.iter_mut().for_each(TraceFile::restart);
            let GroundSet { ranking, clauses } = self.ground(journal, budget)?;
            journal.enter(Phase::Solve);
            let mut engine = E::new(clauses, ranking.len(), job.options.rules());
            let terms = &self.ladder.grounder.problem().terms;
            let trace =
                job.trace.as_mut().map(|file| Trace { file, terms, ranking: &ranking, budget });
            let mut observers = (job.wants_proof.then(Derivations::default), trace);
            let verdict = match observers {
                (None, None) => engine.run(&mut Unobserved, budget),
                _ => engine.run(&mut observers, budget),
            };
            journal.write(|record| record.counts = engine.counts());
            if let Verdict::Refuted(empty) = verdict? {
                let proof =
                    |derivations| Refutation { clauses: engine.into_clauses(), derivations, empty };
                self.evidence =
                    observers.0.map(proof).map(|proof| (Evidence::Refutation(proof), ranking));
                return Ok(Some(true));
            }
            journal.enter(Phase::Ground);
            let model = ranking.terms(&engine.true_atoms());
            match self.ladder.judge(&model, budget)? {
                Rung::Raised => {}
                Rung::CutOff => return Ok(None),
                Rung::Complete => {
                    self.evidence = job.wants_model.then_some((Evidence::Model(model), ranking));
                    return Ok(Some(false));
                }
            }
        }
    }

    fn ground(&mut self, journal: &Journal, budget: &Budget) -> Result<GroundSet, Stop> {
        let note = |bound, set: Option<&GroundSet>| {
            journal.write(|record| {
                record.measures.bound = Some(bound);
                record.measures.atoms = set.map(|set| set.ranking.len() as u64);
                record.measures.ground_clauses = set.map(|set| set.clauses.len() as u64);
                record.counts = Counts::default();
            });
        };
        note(self.ladder.bound(), None);
        let set = self.ladder.ground(budget);
        note(self.ladder.bound(), set.as_ref().ok());
        set
    }
}
