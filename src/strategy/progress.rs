//! The record of a run while it is under way.

use super::{Answer, Counts, CountsOf, Record};
use crate::input::InputError;
use crate::limits::Stop;
use crate::limits::system::peak_memory;
use crate::status::Status;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub enum Phase {
    Parse,
    Clausify,
    Ground,
    Solve,
}

/// Receives the record of each bound that a ground run finishes.
pub type BoundListener = Box<dyn FnMut(&Record) + Send>;

struct State {
    record: Record,
    diagnostic: Option<String>,
    failures: Vec<String>,
    phase: Phase,
    start: Instant,
    /// When the current phase began.
    since: Instant,
    /// The last bound that was finished, and how long after the start that was.
    finished: Option<(Record, Duration)>,
    /// The bound that ended the search, until the run's status is known.
    last_bound: Option<Record>,
    listener: Option<BoundListener>,
    /// The searches that race for the run.
    entrants: Vec<Progress>,
}

impl State {
    fn finish_bound(&mut self, mut record: Record) {
        if let Some(listener) = &mut self.listener {
            record.measures.peak_memory_bytes = Some(peak_memory());
            listener(&record);
        }
        self.finished = Some((record, self.start.elapsed()));
    }

    /// Says in `record`, which has no answer, how far the run got, and sees that it has counts.
    fn note_reach(&self, record: &mut Record, counts_at_start: Counts) {
        for entrant in &self.entrants {
            let reached = &entrant.state().record;
            record.counts.add(&reached.counts);
            record.redundancy.add(&reached.redundancy);
        }
        let Record { measures, counts, .. } = record;
        measures.counts_of = Some(CountsOf::SoFar);
        if let Some((finished, time)) = &self.finished {
            measures.finished_bound = finished.measures.bound;
            measures.finished_s = Some((*time).into());
            if *counts == Counts::default() {
                measures.counts_of = Some(CountsOf::FinishedBound);
                measures.atoms = finished.measures.atoms;
                measures.ground_clauses = finished.measures.ground_clauses;
                counts.clone_from(&finished.counts);
            }
        }
        if *counts == Counts::default() {
            *counts = counts_at_start;
        }
    }

    /// Books the time since the last call to the current phase.
    fn book_time(&mut self) {
        let measures = &mut self.record.measures;
        let total = match self.phase {
            Phase::Parse => &mut measures.parse_s,
            Phase::Clausify => &mut measures.clausify_s,
            Phase::Ground => &mut measures.ground_s,
            Phase::Solve => &mut measures.solve_s,
        };
        let since = std::mem::replace(&mut self.since, Instant::now());
        total.get_or_insert_default().0 += (self.since - since).as_secs_f64();
    }
}

/// A record that the search fills in as it goes. The watchdog's side holds a clone, so a search
/// that is abandoned or panics still has its times, sizes and counts.
#[derive(Clone)]
pub struct Progress(Arc<Mutex<State>>);

impl Default for Progress {
    fn default() -> Self {
        let record = Record::new(Status::Error, "the run did not end");
        let state = State {
            record,
            diagnostic: None,
            failures: Vec::new(),
            phase: Phase::Parse,
            start: Instant::now(),
            since: Instant::now(),
            finished: None,
            last_bound: None,
            listener: None,
            entrants: Vec::new(),
        };
        Self(Arc::new(Mutex::new(state)))
    }
}

impl Progress {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn write(&self, change: impl FnOnce(&mut Record)) {
        change(&mut self.state().record);
    }

    pub fn enter(&self, phase: Phase) {
        let mut state = self.state();
        state.book_time();
        state.phase = phase;
    }

    pub fn listen(&self, listener: Option<BoundListener>) {
        self.state().listener = listener;
    }

    /// Notes the record of a bound that another will follow.
    pub fn finish_bound(&self, record: Record) {
        self.state().finish_bound(record);
    }

    /// Keeps the record of the bound that ended the search, for [`Self::finish_last_bound`].
    pub fn hold_last_bound(&self, record: Record) {
        self.state().last_bound = Some(record);
    }

    /// Gives the bound that ended the search, if any did, the status of the run.
    pub fn finish_last_bound(&self) {
        let mut state = self.state();
        if let Some(record) = state.last_bound.take() {
            let (status, detail) = (state.record.status, state.record.detail.clone());
            state.finish_bound(Record { status, detail, ..record });
        }
    }

    /// The progress of a search that races for this run. If none wins, their counts are added up.
    pub fn entrant(&self) -> Self {
        let entrant = Self::default();
        self.state().entrants.push(entrant.clone());
        entrant
    }

    pub fn record(&self) -> Record {
        self.state().record.clone()
    }

    pub fn status(&self) -> Status {
        self.state().record.status
    }

    pub fn end(&self, status: Status, detail: String) {
        self.write(|record| {
            (record.status, record.detail) = (status, detail);
            if !status.is_answer() {
                (record.answered_by, record.answered_with) = (None, None);
            }
        });
    }

    /// Ends the run with what a strategy says.
    pub fn answer(&self, answer: Answer, has_conjecture: bool) {
        match answer {
            Answer::Unsatisfiable => self.end(Status::answer(true, has_conjecture), String::new()),
            Answer::Satisfiable => self.end(Status::answer(false, has_conjecture), String::new()),
            Answer::GaveUp(reason) => self.end(Status::GaveUp, reason),
            Answer::Failed(message) => self.end(Status::Error, message),
            Answer::Stopped(stop) => self.stop(stop),
        }
    }

    /// Reports a failure that does not end the run. It is added to the record's detail.
    pub fn report_failure(&self, message: String) {
        self.state().failures.push(message);
    }

    pub fn stop(&self, stop: Stop) {
        let activity = match self.state().phase {
            Phase::Parse => "reading",
            Phase::Clausify => "clausifying",
            Phase::Ground => "grounding",
            Phase::Solve => "solving",
        };
        self.end(Status::stopped(stop), format!("{stop} while {activity}"));
    }

    pub fn refuse(&self, error: &InputError) {
        let is_users = error.status.is_bad_input() || error.status == Status::Error;
        let activity = if is_users { "" } else { " while reading" };
        self.end(error.status, format!("{error}{activity}"));
        self.state().diagnostic = is_users.then(|| format!("{error:#}"));
    }

    /// The record, and the long form of an input error. A search that is still running reports no
    /// bound after this.
    pub fn close(self, counts_at_start: Counts) -> (Record, Option<String>) {
        let mut state = self.state();
        state.book_time();
        state.listener = None;
        let mut record = state.record.clone();
        let has_no_winner = !state.entrants.is_empty() && !record.status.is_answer();
        if record.status.is_stopped() || has_no_winner {
            state.note_reach(&mut record, counts_at_start);
        }
        let parts =
            [&record.detail].into_iter().chain(&state.failures).filter(|part| !part.is_empty());
        record.detail = parts.map(String::as_str).collect::<Vec<_>>().join("; ");
        (record, state.diagnostic.take())
    }
}

/// Tells a search when to write its counts: at each of its first steps, which may be its only ones,
/// and then seldom enough to cost nothing.
#[derive(Debug, Default)]
pub struct ReportPace(u64);

impl ReportPace {
    const STEPS: u64 = 64;

    /// Counts a step.
    #[inline]
    pub fn is_due(&mut self) -> bool {
        self.0 += 1;
        self.0 < Self::STEPS || self.0.is_multiple_of(Self::STEPS)
    }
}
