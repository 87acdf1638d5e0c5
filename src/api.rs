//! The library's public face. It is small, because every later version must keep it.

use crate::limits::watchdog::Allowance;
use crate::results::statistics;
use crate::run::{self, Input, Job, Limits, Strategy};
use crate::status::Status;
use crate::strategy::{Record, SearchOptions};
use std::path::PathBuf;
use std::time::Duration;

/// The settings of a run, which start as those of `sclsup prove`.
///
/// There is no memory limit, because the memory of a process is not a library's to measure.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Prover {
    strategy: Strategy,
    time_limit: Option<Duration>,
    options: SearchOptions,
}

impl Prover {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the strategy.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Sets the wall-clock limit, which is 60 s at first.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Keeps only the instances whose atoms have a KBO weight of at most `bound`.
    pub fn bound(mut self, bound: u32) -> Self {
        self.options.bound = Some(bound);
        self
    }

    /// Puts `symbols` in this ascending order, above all others.
    pub fn precedence(mut self, symbols: impl IntoIterator<Item: Into<String>>) -> Self {
        self.options.precedence = symbols.into_iter().map(Into::into).collect();
        self
    }

    /// Looks for includes in `folder`, and not in `$TPTP`.
    pub fn include_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.options.include_dir = Some(folder.into());
        self
    }

    /// Decides the problem in a file; `-` is standard input.
    pub fn prove_file(&self, path: impl Into<PathBuf>) -> Outcome {
        self.prove(Input::File(path.into()))
    }

    /// Decides a problem given as TPTP text.
    pub fn prove_text(&self, text: impl Into<String>) -> Outcome {
        self.prove(Input::Text(text.into()))
    }

    fn prove(&self, input: Input) -> Outcome {
        let job = Job::new(input, self.strategy, self.options.clone());
        let time = self.time_limit.unwrap_or(Limits::DEFAULT_TIME);
        let outcome = run::run(job, Allowance { time, memory_bytes: u64::MAX });
        run::free(outcome.explain, &outcome.record);
        Outcome(outcome.record)
    }
}

/// How a run ended. Bad input and limits are statuses too.
#[derive(Clone, Debug)]
pub struct Outcome(Record);

impl Outcome {
    /// The SZS status.
    pub fn status(&self) -> Status {
        self.0.status
    }

    /// Why there is no answer. With an answer it is empty, unless a strategy of `auto` failed.
    pub fn detail(&self) -> &str {
        &self.0.detail
    }

    /// A time, size or count, by the name of its CSV column and as the CSV has it, or `None` if it
    /// does not apply. It is text because a count can outgrow every number type.
    pub fn statistic(&self, column: &str) -> Option<String> {
        let (names, values) = statistics(&self.0);
        let (_, value) = names.iter().zip(&values).find(|&(name, _)| name == column)?;
        (!value.is_empty()).then(|| value.to_owned())
    }
}
