//! What the operating system reports about this process and this machine.

use super::platform;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use std::time::Duration;

pub const MIB: u64 = 1 << 20;

/// The largest resident set that this process has had, in bytes.
pub fn peak_memory() -> u64 {
    platform::current().own_peak_memory()
}

/// The resident set that this process has now, in bytes.
pub fn resident_memory() -> u64 {
    platform::current().own_resident_memory()
}

/// The user and system time of this process.
pub fn cpu_time() -> Duration {
    cpu_time_of(UsageWho::RUSAGE_SELF)
}

/// The user and system time of the children that this process has reaped, and of those they reaped.
pub fn cpu_time_of_children() -> Duration {
    cpu_time_of(UsageWho::RUSAGE_CHILDREN)
}

fn cpu_time_of(who: UsageWho) -> Duration {
    getrusage(who).map_or(Duration::ZERO, |usage| {
        Duration::from_micros((usage.user_time() + usage.system_time()).num_microseconds() as u64)
    })
}

/// The machine's memory in bytes, or the cap of the container or batch job if that is less.
pub fn total_memory() -> u64 {
    let platform = platform::current();
    let physical = platform.physical_memory().unwrap_or(4096 * MIB);
    platform.memory_cap().map_or(physical, |cap| cap.min(physical))
}

pub fn processor_name() -> Option<String> {
    platform::current().processor_name()
}
