//! Waits for a child process's output with a timeout, and describes how a process ended.

use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::Signal;
use std::os::fd::AsFd;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

/// Waits up to `timeout`, and says whether reading `pipe` would return at once.
pub fn is_ready(pipe: impl AsFd, timeout: Duration) -> bool {
    let timeout = PollTimeout::try_from(timeout.as_micros().div_ceil(1000));
    let mut descriptors = [PollFd::new(pipe.as_fd(), PollFlags::POLLIN)];
    poll(&mut descriptors, timeout.unwrap_or(PollTimeout::MAX)).is_ok_and(|ready| ready > 0)
}

/// How a process ended, in words.
pub fn describe(status: ExitStatus) -> String {
    match status.signal().map(Signal::try_from) {
        Some(Ok(signal)) => format!("was killed by {signal}"),
        _ => format!("exited with status {}", status.code().unwrap_or(-1)),
    }
}
