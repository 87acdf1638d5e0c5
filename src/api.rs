//! The library's public face. It is small, because every later version must keep it.

use crate::check::{Rejection, check_any};
use crate::input::{self, InputError, Source};
use crate::limits::Budget;
use crate::limits::system::MIB;
use crate::limits::watchdog::{Allowance, Ending, Host, supervise_in};
use crate::proof::{Answer, LEAST_WRITING_TIME, write_with_status};
use crate::results::statistics;
use crate::run::{self, Found, Input, Job, Limits, Setting, Strategy};
use crate::status::Status;
use crate::strategy::{Explain, Record, SearchOptions};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

/// The settings of a run, which start as those of `sclsup prove`, but without a memory limit.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Prover {
    strategy: Strategy,
    limits: Limits,
    options: SearchOptions,
    jobs: Option<NonZeroUsize>,
    answers: Option<NonZeroUsize>,
    wants_proof: bool,
    wants_model: bool,
    canceller: Canceller,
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
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.limits.time_limit = Some(limit);
        self
    }

    /// Ends a run as [`Status::MemoryOut`] once the process has grown by `mib` MiB since its start.
    ///
    /// What other threads allocate meanwhile counts too, and memory that the allocator already
    /// held does not. Outside Linux, only growth beyond the earlier peak of the process counts.
    pub fn memory_limit(mut self, mib: u64) -> Self {
        self.limits.memory_limit = Some(mib.min(u64::MAX / MIB));
        self
    }

    /// Has each answer come with its proof or model, in [`Outcome::evidence`], and with
    /// [`Outcome::used`] or [`Outcome::witnesses`].
    pub fn with_evidence(self) -> Self {
        Self { wants_proof: true, wants_model: true, ..self }
    }

    /// Lets `canceller` end the runs and checks of this prover and of its later clones.
    pub fn cancelled_by(self, canceller: &Canceller) -> Self {
        Self { canceller: canceller.clone(), ..self }
    }

    /// Applies flags of `sclsup prove`, quoted as for a shell. What they do not name stays as it is.
    ///
    /// # Errors
    ///
    /// [`Error::Flags`] for a bad flag or schedule, and for one that only shapes the output of
    /// the command, such as `--trace`, `--tables` or `--format`.
    pub fn flags(self, flags: &str) -> Result<Self, Error> {
        let setting: Setting = flags.parse().map_err(Error::Flags)?;
        run::check_schedule(&setting.options.values).map_err(Error::Flags)?;
        Ok(Self {
            strategy: setting.strategy.unwrap_or(self.strategy),
            limits: setting.limits.or(self.limits),
            options: setting.options.replacing(&self.options),
            jobs: setting.jobs.or(self.jobs),
            answers: setting.answers.or(self.answers),
            wants_proof: setting.proof || self.wants_proof,
            wants_model: setting.model || self.wants_model,
            canceller: self.canceller,
        })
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

    /// Verifies `evidence` for the problem in a file, as `sclsup check` does, within the limits.
    /// It may also be the output of another prover, with a refutation in TSTP.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`], [`Error::Unchecked`] or [`Error::Input`].
    pub fn check_file(&self, path: impl Into<PathBuf>, evidence: &str) -> Result<(), Error> {
        self.check(Input::File(path.into()), evidence)
    }

    /// Verifies `evidence` for a problem given as TPTP text.
    ///
    /// # Errors
    ///
    /// Those of [`Self::check_file`].
    pub fn check_text(&self, text: impl Into<String>, evidence: &str) -> Result<(), Error> {
        self.check(Input::Text(text.into()), evidence)
    }

    fn allowance(&self) -> Allowance {
        Allowance {
            time: self.limits.time_limit.unwrap_or(Limits::DEFAULT_TIME),
            clock: self.limits.clock.unwrap_or_default(),
            memory_bytes: self.limits.memory_limit.map_or(u64::MAX, |mib| mib * MIB),
        }
    }

    fn prove(&self, input: Input) -> Outcome {
        let Self { wants_proof, wants_model, .. } = *self;
        let name = input.name();
        let (jobs, host) = (self.jobs.map_or(1, usize::from), Some(self.canceller.0.clone()));
        let job = Job::new(input, self.strategy, self.options.clone());
        let job = Job { wants_proof, wants_model, wants_answers: true, jobs, host, ..job };
        let run::Outcome { record, mut explain, question, .. } = run::run(job, self.allowance());
        let wanted = self.answers.map_or(1, usize::from);
        let found = question.map_or(Vec::new(), |(it, allowance)| it.answers(wanted, allowance));
        let mut outcome = Outcome {
            record,
            answers: found.iter().map(|it| it.answer.clone()).collect(),
            written: None,
        };
        let status = outcome.record.status;
        let is_wanted =
            status.is_refuted().is_some_and(|it| if it { wants_proof } else { wants_model });
        match explain.take_if(|_| is_wanted).map(|it| self.write(it, status, name, found)) {
            Some(Ok(written)) => outcome.written = Some(written),
            Some(Err(cause)) => {
                outcome.record.detail = format!("the evidence was not written: {cause}")
            }
            None => run::free(explain, &outcome.record),
        }
        outcome
    }

    fn write(
        &self,
        explain: Explain,
        status: Status,
        name: String,
        found: Vec<Found>,
    ) -> Result<Written, String> {
        let time = self.allowance().time.max(LEAST_WRITING_TIME);
        let write = move |budget: &Budget| -> anyhow::Result<_> {
            let explained = explain();
            let mut text = write_with_status(explained.as_ref(), status, &name, budget)?;
            Found::write_lines(&mut text, &found, &name)?;
            Found::write_proofs(&mut text, &found)?;
            let (evidence, problem) = explained.expect("it has been written");
            Ok(Written {
                evidence: String::from_utf8_lossy(&text).into_owned(),
                used: evidence.used(&problem).unwrap_or_default(),
                witnesses: evidence.witnesses(&problem),
            })
        };
        match supervise_in(Some(&self.canceller.0), Allowance { time, ..self.allowance() }, write) {
            Ending::Returned(written) => written.map_err(|error| error.to_string()),
            Ending::Abandoned(stop) => Err(stop.to_string()),
            Ending::Failed(cause) => Err(cause),
        }
    }

    fn check(&self, input: Input, evidence: &str) -> Result<(), Error> {
        let (options, evidence) = (self.options.clone(), evidence.as_bytes().to_vec());
        let verify = move |budget: &Budget| -> Result<_, InputError> {
            let problem = input::read(&input.load()?, options.read_options(), budget)?;
            let evidence = Source::new("evidence".as_ref(), evidence)?;
            Ok(check_any(problem, &evidence.text, run::brief_search, budget))
        };
        let unchecked = |cause| Err(Error::Unchecked(format!("not checked: {cause}")));
        match supervise_in(Some(&self.canceller.0), self.allowance(), verify) {
            Ending::Returned(Ok(Ok(_))) => Ok(()),
            Ending::Returned(Ok(Err(it @ Rejection::Invalid { .. }))) => {
                Err(Error::Invalid(it.to_string()))
            }
            Ending::Returned(Ok(Err(other))) => Err(Error::Unchecked(other.to_string())),
            Ending::Returned(Err(error)) if error.status.is_bad_input() => {
                Err(Error::Input(error.to_string()))
            }
            Ending::Returned(Err(error)) => unchecked(error.to_string()),
            Ending::Abandoned(stop) => unchecked(stop.to_string()),
            Ending::Failed(cause) => unchecked(cause),
        }
    }
}

/// Ends runs from another thread. Its clones are the same canceller.
#[derive(Clone, Debug, Default)]
pub struct Canceller(Host);

impl Canceller {
    /// One that has not cancelled yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the runs that it was [given to](Prover::cancelled_by), now and in future, as [`Status::User`].
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }
}

/// Why flags or evidence are not accepted. Each variant holds the whole message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The flags are wrong.
    #[error("{0}")]
    Flags(String),
    /// The problem cannot be read.
    #[error("{0}")]
    Input(String),
    /// The evidence is wrong or missing.
    #[error("{0}")]
    Invalid(String),
    /// The evidence may hold, but the checker has no method for it, or did not finish.
    #[error("{0}")]
    Unchecked(String),
}

/// How a run ended. Bad input and limits are statuses too.
#[derive(Clone, Debug)]
pub struct Outcome {
    record: Record,
    answers: Vec<Answer>,
    written: Option<Written>,
}

/// The evidence, and what is read off it.
#[derive(Clone, Debug)]
struct Written {
    evidence: String,
    used: Vec<String>,
    witnesses: Vec<(String, String)>,
}

impl Outcome {
    /// The SZS status.
    pub fn status(&self) -> Status {
        self.record.status
    }

    /// Why there is no answer. With an answer it is empty, unless a strategy of `auto` failed or
    /// the evidence could not be written.
    pub fn detail(&self) -> &str {
        &self.record.detail
    }

    /// The SZS status line and the proof, model or saturated set, as TSTP text. There is none without
    /// an answer, or unless [`Prover::with_evidence`], `--proof` or `--model` asked for it.
    pub fn evidence(&self) -> Option<&str> {
        self.written.as_ref().map(|written| &*written.evidence)
    }

    /// The names of the input statements that the proof uses, if there is [evidence](Self::evidence).
    pub fn used(&self) -> &[String] {
        self.written.as_ref().map_or(&[], |written| &written.used)
    }

    /// The answers to a `question`. There is at most one, unless the flag `--answers` asks for more.
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// Each outer variable of the conjecture, with the element at which the model in the
    /// [evidence](Self::evidence) makes it false.
    pub fn witnesses(&self) -> &[(String, String)] {
        self.written.as_ref().map_or(&[], |written| &written.witnesses)
    }

    /// A time, size or count, by the name of its CSV column and as the CSV has it, or `None` if it
    /// does not apply. It is text because a count can outgrow every number type.
    pub fn statistic(&self, column: &str) -> Option<String> {
        let (names, values) = statistics(&self.record);
        let (_, value) = names.iter().zip(&values).find(|&(name, _)| name == column)?;
        (!value.is_empty()).then(|| value.to_owned())
    }
}
