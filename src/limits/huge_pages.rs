//! Transparent huge pages, for large runs only.
//!
//! They make a large grounding about a fifth faster, but they round every table up to 2 MiB, which
//! distorts the memory of a smaller run. The setting passes to child processes, so a command that
//! starts other provers leaves it be.

use super::platform;
use std::sync::atomic::{AtomicBool, Ordering};

const LARGE_BYTES: u64 = 64 << 20;

static IS_DEFERRED: AtomicBool = AtomicBool::new(false);

/// Does without huge pages until the watchdog sees the process grow.
pub fn defer() {
    IS_DEFERRED.store(true, Ordering::Relaxed);
    platform::current().allow_huge_pages(false);
}

pub(super) fn review(memory: u64) {
    if memory > LARGE_BYTES && IS_DEFERRED.swap(false, Ordering::Relaxed) {
        platform::current().allow_huge_pages(true);
    }
}
