//! The limits on writing evidence, which can be far larger than the search that found it.

use crate::limits::system::cpu_time;
use crate::limits::{Budget, MAX_FILE_BYTES};
use std::io::{self, Write};
use std::time::Duration;

/// Writing the evidence may take as long again as the time limit, but at least this long.
pub const LEAST_WRITING_TIME: Duration = Duration::from_secs(1);

/// The clock is read once for this many bytes.
const BYTES_BETWEEN_LOOKS: u64 = 1 << 20;

/// The cause inside the error of a [`LimitedWriter`].
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct LimitReached(String);

/// Fails once its time is up, or once the text is larger
/// than `check` would read. It counts CPU time, so a slow reader at the other end costs nothing.
pub struct LimitedWriter<W> {
    inner: W,
    time: Duration,
    deadline: Duration,
    budget: Budget,
    most_bytes: u64,
    bytes: u64,
    next_look: u64,
}

impl<W: Write> LimitedWriter<W> {
    pub fn new(inner: W, time: Duration) -> Self {
        // The status line and the statistics need room too.
        let most_bytes = MAX_FILE_BYTES - 2 * BYTES_BETWEEN_LOOKS;
        Self {
            inner,
            time,
            deadline: cpu_time().saturating_add(time),
            budget: Budget::default(),
            most_bytes,
            bytes: 0,
            next_look: BYTES_BETWEEN_LOOKS,
        }
    }

    /// A writer whose time is up when `budget` ends.
    pub fn within(inner: W, budget: &Budget) -> Self {
        Self { budget: budget.clone(), ..Self::new(inner, Duration::MAX) }
    }

    #[cold]
    fn look(&mut self) -> io::Result<()> {
        self.next_look = self.bytes + BYTES_BETWEEN_LOOKS;
        let cause = if self.bytes > self.most_bytes {
            format!("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)
        } else if cpu_time() > self.deadline {
            format!("writing it took longer than the limit of {} s", self.time.as_secs_f64())
        } else if let Err(stop) = self.budget.check() {
            stop.to_string()
        } else {
            return Ok(());
        };
        Err(io::Error::other(LimitReached(cause)))
    }
}

impl<W: Write> Write for LimitedWriter<W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes += bytes.len() as u64;
        if self.bytes > self.next_look {
            self.look()?;
        }
        self.inner.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Writes without end, and returns the reason for the stop.
    fn refusal(mut writer: LimitedWriter<io::Sink>) -> String {
        let error = io::copy(&mut io::repeat(b'x'), &mut writer).unwrap_err();
        assert!(error.get_ref().unwrap().is::<LimitReached>());
        error.to_string()
    }

    #[test]
    fn either_limit_stops_the_writing_and_is_named() {
        assert!(refusal(LimitedWriter::new(io::sink(), Duration::ZERO)).contains("longer than"));
        let ample = LimitedWriter::new(io::sink(), Duration::from_secs(600));
        assert!(refusal(LimitedWriter { most_bytes: 3 << 20, ..ample }).contains("larger than"));
    }
}
