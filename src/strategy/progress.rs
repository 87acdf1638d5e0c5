//! The record of a run while it is under way.

use super::{Answer, Record};
use crate::input::InputError;
use crate::limits::Stop;
use crate::status::Status;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

#[derive(Clone, Copy, Debug)]
pub enum Phase {
    Parse,
    Clausify,
    Ground,
    Solve,
}

#[derive(Debug)]
struct State {
    record: Record,
    diagnostic: Option<String>,
    failures: Vec<String>,
    phase: Phase,
    since: Instant,
}

impl State {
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
/// that is abandoned or panics still has its times and sizes.
#[derive(Clone, Debug)]
pub struct Progress(Arc<Mutex<State>>);

impl Default for Progress {
    fn default() -> Self {
        let record = Record::new(Status::Error, "the run did not end");
        let state = State {
            record,
            diagnostic: None,
            failures: Vec::new(),
            phase: Phase::Parse,
            since: Instant::now(),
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

    pub fn status(&self) -> Status {
        self.state().record.status
    }

    pub fn end(&self, status: Status, detail: String) {
        self.write(|record| {
            (record.status, record.detail) = (status, detail);
            record.answered_by.take_if(|_| !status.is_answer());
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

    /// The record, and the long form of an input error.
    pub fn close(self) -> (Record, Option<String>) {
        let mut state = self.state();
        state.book_time();
        let mut record = state.record.clone();
        let parts =
            [&record.detail].into_iter().chain(&state.failures).filter(|part| !part.is_empty());
        record.detail = parts.map(String::as_str).collect::<Vec<_>>().join("; ");
        (record, state.diagnostic.take())
    }
}
