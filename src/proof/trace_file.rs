//! The file that gets every rule application of a run, as JSON Lines.

use crate::limits::{Budget, Stop};
use std::fs::File;
use std::io::{self, Seek, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const BUFFER_BYTES: usize = 1 << 16;

/// Clones write to the same file. Only whole lines are written, so a run that is cut short leaves
/// valid JSON.
#[derive(Clone, Debug)]
pub struct TraceFile(Arc<Mutex<State>>);

#[derive(Debug)]
struct State {
    file: File,
    can_rewind: bool,
    buffer: Vec<u8>,
    error: Option<io::Error>,
}

impl State {
    fn flush(&mut self) {
        if self.error.is_none() {
            self.error = self.file.write_all(&self.buffer).err();
        }
        self.buffer.clear();
    }
}

impl TraceFile {
    /// If `can_rewind`, the file keeps only the run at the last bound, which is the one counted.
    pub fn new(file: File, can_rewind: bool) -> Self {
        Self(Arc::new(Mutex::new(State { file, can_rewind, buffer: Vec::new(), error: None })))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts the trace of the run at a new bound.
    pub fn restart(&self) {
        let state = &mut *self.state();
        if state.can_rewind {
            state.buffer.clear();
            let result = state.file.set_len(0).and_then(|()| state.file.rewind());
            state.error = state.error.take().or(result.err());
        }
    }

    /// Adds a line, and ends `budget` if the file cannot be written.
    pub fn line(&self, line: &str, budget: &Budget) {
        let mut state = self.state();
        state.buffer.extend(line.bytes().chain([b'\n']));
        if state.buffer.len() >= BUFFER_BYTES {
            state.flush();
            if state.error.is_some() {
                budget.end(Stop::Output);
            }
        }
    }

    /// Writes what is left, and returns the first error that there was.
    pub fn finish(&self) -> io::Result<()> {
        let mut state = self.state();
        state.flush();
        state.error.take().map_or(Ok(()), Err)
    }
}
