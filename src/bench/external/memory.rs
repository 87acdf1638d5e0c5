//! The peak memory of a prover that may have several processes.
//!
//! After a fork, parent and child share their pages, so the sum of their resident sets counts those
//! twice. The sum of the proportional set sizes (PSS) counts each page once. But to compute a PSS
//! the system walks through all pages of the process, so it is read sparingly.

use crate::limits::platform::{self, Process};
use std::time::Instant;

/// After reading the PSS, wait this many times as long as that took.
const REST_FACTOR: u32 = 10;

pub struct MemoryGauge {
    limit: u64,
    /// In bytes: the most that one process had resident, or that all had together by PSS.
    pub peak: u64,
    /// When the PSS is read next.
    due: Instant,
    /// If the resident sets add up to more than this, the limit may have been passed, and the PSS
    /// is read before it is due.
    alarm: u64,
}

impl MemoryGauge {
    pub fn new(limit: u64) -> Self {
        Self { limit, peak: 0, due: Instant::now(), alarm: limit }
    }

    pub fn update(&mut self, members: &[Process]) {
        let platform = platform::current();
        for member in members {
            let own_peak = platform.peak_memory(member.id).unwrap_or(member.resident_bytes);
            self.peak = self.peak.max(own_peak);
        }
        let resident: u64 = members.iter().map(|member| member.resident_bytes).sum();
        let start = Instant::now();
        let may_be_a_peak = members.len() > 1 && resident > self.peak;
        if !may_be_a_peak || (start < self.due && resident <= self.alarm) {
            return;
        }
        let share = |member: &Process| platform.proportional_memory(member.id).unwrap_or(0);
        let shares: Vec<u64> = members.iter().map(share).collect();
        let mut total: u64 = shares.iter().sum();
        if total > self.peak {
            // If a process ends between two readings, its share passes to the others and is counted
            // twice. So a new peak has to show in a second round as well.
            total =
                members.iter().zip(shares).map(|(member, first)| share(member).min(first)).sum();
            self.peak = self.peak.max(total);
        }
        self.due = Instant::now() + start.elapsed() * REST_FACTOR;
        self.alarm = resident.saturating_add(self.limit.saturating_sub(total));
    }
}
