//! Transparent huge pages, for large runs only.
//!
//! They make a large grounding about a fifth faster, but they round every table up to 2 MiB, which
//! distorts the memory of a smaller run. The setting passes to child processes, so a command that
//! starts other provers leaves it be.

use std::sync::atomic::{AtomicBool, Ordering};

const LARGE_BYTES: u64 = 64 << 20;

static IS_DEFERRED: AtomicBool = AtomicBool::new(false);

/// Does without huge pages until the watchdog sees the process grow.
pub fn defer() {
    IS_DEFERRED.store(true, Ordering::Relaxed);
    allow(false);
}

pub(super) fn review(memory: u64) {
    if memory > LARGE_BYTES && IS_DEFERRED.swap(false, Ordering::Relaxed) {
        allow(true);
    }
}

#[cfg(target_os = "linux")]
fn allow(is_allowed: bool) {
    // It is only a hint.
    let _ = nix::sys::prctl::set_thp_disable(!is_allowed);
}

#[cfg(not(target_os = "linux"))]
fn allow(_: bool) {}
