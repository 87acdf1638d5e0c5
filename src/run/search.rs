//! Reads a problem, then grounds and solves it at one bound after another.

use super::record::{Journal, Phase};
use super::{SearchOptions, Strategy};
use crate::engine::{Counts, Engine, SclSup, SupMo, Unobserved, Verdict};
use crate::ground::{GroundSet, Ladder, Rung};
use crate::input::{self, Header, InputError, Problem, Source};
use crate::limits::{Budget, Stop};
use crate::status::Status;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub enum Input {
    /// `-` is standard input.
    File(PathBuf),
    Text(String),
}

#[derive(Clone, Debug)]
pub struct Job {
    pub input: Input,
    pub strategy: Strategy,
    pub options: SearchOptions,
}

/// The state of a search.
pub struct Search {
    ladder: Ladder,
}

/// Runs `job`, and writes all that it finds out to `journal`.
pub fn solve(job: &Job, journal: &Journal, budget: &Budget) -> Option<Search> {
    let problem = read(job, journal, budget).inspect_err(|error| journal.refuse(error)).ok()?;
    journal.enter(Phase::Ground);
    let ladder = Ladder::new(problem, job.options.ground_options(), budget);
    let mut search = Search { ladder: ladder.inspect_err(|&stop| journal.stop(stop)).ok()? };
    let ending = match job.strategy {
        Strategy::SclSup | Strategy::Auto => search.climb::<SclSup>(job, journal, budget),
        Strategy::SupMo => search.climb::<SupMo>(job, journal, budget),
    };
    match ending {
        Ok((status, detail)) => journal.end(status, detail),
        Err(stop) => journal.stop(stop),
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
    let mut problem = input::read(&source, job.options.read_options(), budget)?;
    journal.write(|record| record.measures.input_clauses = Some(problem.input_clauses));
    problem.complete(budget)?;
    Ok(problem)
}

impl Search {
    fn climb<E: Engine>(
        &mut self,
        job: &Job,
        journal: &Journal,
        budget: &Budget,
    ) -> Result<(Status, String), Stop> {
        let has_conjecture = self.ladder.grounder.problem().conjecture.is_some();
        loop {
            let GroundSet { ranking, clauses } = self.ground(journal, budget)?;
            journal.enter(Phase::Solve);
            let mut engine = E::new(clauses, ranking.len(), job.options.duplicates);
            let verdict = engine.run(&mut Unobserved, budget);
            journal.write(|record| record.counts = engine.counts());
            if verdict? == Verdict::Satisfied {
                journal.enter(Phase::Ground);
                match self.ladder.raise(budget)? {
                    Rung::Raised => continue,
                    Rung::Complete => {}
                    Rung::CutOff => {
                        let bound = self.ladder.bound();
                        let detail = format!(
                            "there is a model at the bound {bound}, which cuts instances off"
                        );
                        return Ok((Status::GaveUp, detail));
                    }
                }
            }
            return Ok((
                Status::answer(verdict? != Verdict::Satisfied, has_conjecture),
                String::new(),
            ));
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
