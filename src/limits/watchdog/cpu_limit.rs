//! Ends a run in good order just before a hard limit on the CPU time kills the process.
//!
//! The system sends SIGXCPU at the soft limit and SIGKILL at the hard one. `ulimit -t` sets both to
//! the same value, so the process would be killed before it could print a status.

use crate::limits::system::cpu_time;
use nix::sys::resource::{RLIM_INFINITY, Resource, getrlimit};
use std::sync::LazyLock;
use std::time::Duration;

/// Enough to stop the searches and to print the status.
const MARGIN: Duration = Duration::from_millis(250);

static HARD_LIMIT: LazyLock<Option<Duration>> = LazyLock::new(|| {
    let (_, hard) = getrlimit(Resource::RLIMIT_CPU).ok()?;
    (hard != RLIM_INFINITY).then(|| Duration::from_secs(hard))
});

/// Sends this process SIGXCPU if it is about to be killed.
pub(super) fn signal_if_near() {
    if HARD_LIMIT.is_some_and(|limit| cpu_time() + MARGIN >= limit) {
        // This fails only for a signal that does not exist.
        let _ = signal_hook::low_level::raise(signal_hook::consts::SIGXCPU);
    }
}
