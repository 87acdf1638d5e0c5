//! Counts work instead of time, so that a search can be paused at the same point in every run.

use super::Stop;
use std::fmt;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// It is told the work so far.
type NextSlice = Box<dyn FnMut(u64) -> Result<i64, Stop> + Send>;

pub(super) struct Meter {
    /// What is left of the current slice. Only the working thread touches it.
    left: AtomicI64,
    /// The sum of all slices so far.
    granted: AtomicI64,
    next_slice: Mutex<NextSlice>,
}

impl Meter {
    pub fn new(
        first: i64,
        next_slice: impl FnMut(u64) -> Result<i64, Stop> + Send + 'static,
    ) -> Self {
        Self {
            left: first.into(),
            granted: first.into(),
            next_slice: Mutex::new(Box::new(next_slice)),
        }
    }

    #[inline]
    pub fn spend(&self, work: u64) -> Result<(), Stop> {
        let left = self.left.load(Relaxed) - work as i64;
        self.left.store(left, Relaxed);
        if left < 0 { self.refill() } else { Ok(()) }
    }

    pub fn spent(&self) -> u64 {
        self.granted.load(Relaxed).saturating_sub(self.left.load(Relaxed)) as u64
    }

    pub fn left(&self) -> i64 {
        self.left.load(Relaxed)
    }

    #[cold]
    fn refill(&self) -> Result<(), Stop> {
        let mut next_slice = self.next_slice.lock().unwrap_or_else(PoisonError::into_inner);
        // Work that went beyond the end of a slice is deducted from the next slices.
        while self.left.load(Relaxed) < 0 {
            let slice = next_slice(self.spent())?;
            self.left.fetch_add(slice, Relaxed);
            self.granted.fetch_add(slice, Relaxed);
        }
        Ok(())
    }
}

impl fmt::Debug for Meter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meter").field("left", &self.left).finish_non_exhaustive()
    }
}
