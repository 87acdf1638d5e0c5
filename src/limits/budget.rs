//! Work polls a [`Budget`], which costs one atomic load, and a subtraction if the work is metered.

use super::meter::Meter;
use super::{Clock, Elapsed, Stop, Stopwatch, Work, system};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// What one run may use.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Allowance {
    pub time: Duration,
    pub clock: Clock,
    pub memory_bytes: u64,
}

impl Allowance {
    /// A run that sleeps uses no CPU time, so it is also ended when this much has passed. The margin
    /// lets a run that has to share its core use all its CPU time.
    pub fn wall_limit(&self) -> Duration {
        match self.clock {
            Clock::Wall => self.time,
            Clock::Cpu => self.time.saturating_mul(4).saturating_add(Duration::from_secs(5)),
        }
    }

    /// The time that is left on the limit's clock, or the limit that is exceeded.
    pub fn time_left(&self, elapsed: Elapsed) -> Result<Duration, Stop> {
        let left = self.time.checked_sub(elapsed.on(self.clock)).ok_or(Stop::Time)?;
        if elapsed.wall > self.wall_limit() { Err(Stop::WallTime) } else { Ok(left) }
    }

    /// The same memory, for work beside the run that may take `time`.
    pub fn on_wall_clock(self, time: Duration) -> Self {
        Self { time, clock: Clock::Wall, ..self }
    }
}

/// Tells running work whether it may go on. Clones share their state; the default never ends.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    stop: Arc<OnceLock<Stop>>,
    meter: Option<Arc<Meter>>,
    limits: Option<(Stopwatch, Allowance)>,
    /// The resident memory that belongs to a program which uses the library, and not to the work.
    host_bytes: u64,
}

impl Budget {
    /// The budget of work that starts now, and that the caller will end at `allowance`.
    pub fn within(allowance: Allowance) -> Self {
        Self { limits: Some((Stopwatch::start(), allowance)), ..Self::default() }
    }

    /// The same budget, for work in a process that already has this much resident.
    pub(super) fn beside_host(self, host_bytes: u64) -> Self {
        Self { host_bytes, ..self }
    }

    /// When the work started and what it may use, for work that plans ahead.
    pub fn limits(&self) -> Option<(Stopwatch, Allowance)> {
        self.limits
    }

    /// A budget that ends with this one, and is given its work in slices. Whenever the `first` or a
    /// later slice is used up, `next_slice` is told the work so far, and grants another or stops it.
    pub fn in_slices(
        &self,
        first: i64,
        next_slice: impl FnMut(u64) -> Result<i64, Stop> + Send + 'static,
    ) -> Self {
        Self { meter: Some(Arc::new(Meter::new(first, next_slice))), ..self.clone() }
    }

    /// A budget that ends with this one, counts its work, and allows at most `limit`.
    pub fn metered(&self, limit: Option<Work>) -> Self {
        self.in_slices(limit.map_or(Work::MOST, |it| it.0) as i64, |_| Err(Stop::Work))
    }

    /// A budget whose work also counts towards this one, and that ends in [`Stop::Size`] after `most`.
    pub fn share(&self, most: u64) -> Self {
        const SLICE: u64 = 1000;
        let (whole, mut passed_on) = (self.clone(), 0);
        self.in_slices(SLICE as i64, move |spent| {
            whole.spend(spent - std::mem::replace(&mut passed_on, spent))?;
            if spent > most { Err(Stop::Size) } else { Ok(SLICE as i64) }
        })
    }

    /// A budget that ends with this one, and whose work is not counted.
    pub fn unmetered(&self) -> Self {
        Self { meter: None, ..self.clone() }
    }

    /// The work so far, if it is counted.
    pub fn work_spent(&self) -> Option<u64> {
        self.meter.as_ref().map(|meter| meter.spent())
    }

    /// The work that is left of the current slice.
    pub fn work_left(&self) -> u64 {
        self.meter.as_ref().map_or(Work::MOST, |meter| meter.left().max(0) as u64)
    }

    /// The resident memory of the work at this moment, in bytes.
    pub fn memory_in_use(&self) -> u64 {
        system::resident_memory().saturating_sub(self.host_bytes)
    }

    /// Polls the budget, for one unit of work.
    #[inline]
    pub fn check(&self) -> Result<(), Stop> {
        self.spend(1)
    }

    /// Polls the budget. If `work` uses up a slice, this waits for the next.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<(), Stop> {
        if let Some(meter) = &self.meter {
            meter.spend(work)?;
        }
        self.stop.get().map_or(Ok(()), |&stop| Err(stop))
    }

    /// Ends the budget. The first reason stands.
    pub fn end(&self, stop: Stop) {
        self.stop.get_or_init(|| stop);
    }
}
