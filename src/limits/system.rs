//! What the operating system reports about this process and this machine.

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use nix::unistd::{SysconfVar, sysconf};
use std::fs;
use std::path::Path;
use std::time::Duration;

pub const MIB: u64 = 1 << 20;

/// The value of the first `name: value` line in a file under `/proc`.
pub fn proc_field(file: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| {
        let (key, value) = line.split_once(':')?;
        (key.trim() == name).then(|| value.trim().to_owned())
    })
}

/// A size, in bytes, from the status of a process (a number, or `self`). Linux only.
fn status_size(process: &str, name: &str) -> Option<u64> {
    let field = proc_field(&format!("/proc/{process}/status"), name)?;
    let kib: u64 = field.strip_suffix(" kB")?.parse().ok()?;
    Some(kib * 1024)
}

/// The largest resident sets of a process and its living descendants together, in bytes. Linux only, else 0.
pub fn memory_of_family(process: u32) -> u64 {
    let threads = fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten();
    let children: String = threads
        .filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok())
        .collect();
    let children = children.split_whitespace().filter_map(|child| child.parse().ok());
    let own = status_size(&process.to_string(), "VmHWM").unwrap_or(0);
    own + children.map(memory_of_family).sum::<u64>()
}

/// The largest resident set that this process has had, in bytes.
pub fn peak_memory() -> u64 {
    // On Linux `getrusage` starts from the peak of the process that launched this one.
    status_size("self", "VmHWM").unwrap_or_else(|| {
        let unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
        getrusage(UsageWho::RUSAGE_SELF).map_or(0, |usage| usage.max_rss() as u64 * unit)
    })
}

/// The user and system time of this process.
pub fn cpu_time() -> Duration {
    getrusage(UsageWho::RUSAGE_SELF).map_or(Duration::ZERO, |usage| {
        Duration::from_micros((usage.user_time() + usage.system_time()).num_microseconds() as u64)
    })
}

/// The machine's memory in bytes, or the cap of the container or batch job if that is less.
pub fn total_memory() -> u64 {
    let value = |name| sysconf(name).ok().flatten().map(|value| value as u64);
    let physical = value(SysconfVar::_PHYS_PAGES).zip(value(SysconfVar::PAGE_SIZE));
    let physical = physical.map_or(4096 * MIB, |(pages, size)| pages * size);
    control_group_cap().map_or(physical, |cap| cap.min(physical))
}

fn control_group_cap() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let group = groups.lines().find_map(|line| line.strip_prefix("0::/"))?;
    let cap = |group: &Path| {
        let file = Path::new("/sys/fs/cgroup").join(group).join("memory.max");
        fs::read_to_string(file).ok()?.trim().parse().ok()
    };
    Path::new(group).ancestors().filter_map(cap).min()
}
