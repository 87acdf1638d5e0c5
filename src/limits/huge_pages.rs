//! Transparent huge pages, for large runs only.
//!
//! They make a large grounding about a fifth faster, but they round every table up to 2 MiB, which
//! distorts the memory of a smaller run. Child processes inherit the setting, so a command that
//! starts other provers does not change it.

use super::platform;
use std::sync::atomic::{AtomicBool, Ordering};

const LARGE_BYTES: u64 = 64 << 20;

static IS_DEFERRED: AtomicBool = AtomicBool::new(false);

/// Turns huge pages off until the watchdog sees that the process has grown large.
pub fn defer() {
    IS_DEFERRED.store(true, Ordering::Relaxed);
    platform::current().allow_huge_pages(false);
}

pub(super) fn allow_if_large(memory: u64) {
    if memory > LARGE_BYTES && IS_DEFERRED.swap(false, Ordering::Relaxed) {
        platform::current().allow_huge_pages(true);
    }
}
