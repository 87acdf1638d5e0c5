//! Turns the signals that ask a process to end into a [`Stop`], so that it can finish its output.

use super::Stop;
use signal_hook::consts::{SIGINT, SIGTERM, SIGXCPU};
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

const SIGNALS: [(i32, Stop); 3] =
    [(SIGINT, Stop::Interrupt), (SIGTERM, Stop::Terminate), (SIGXCPU, Stop::CpuSignal)];

/// One more than the index in `SIGNALS` of the last signal caught.
static CAUGHT: OnceLock<Arc<AtomicUsize>> = OnceLock::new();

/// Catches the signals from now on. Only commands call this: a library leaves signals alone.
pub fn catch() -> io::Result<()> {
    let caught = CAUGHT.get_or_init(Arc::default);
    for (index, &(signal, _)) in SIGNALS.iter().enumerate() {
        signal_hook::flag::register_usize(signal, Arc::clone(caught), index + 1)?;
    }
    Ok(())
}

/// The number and the meaning of the signal that was caught, if any.
pub fn caught() -> Option<(i32, Stop)> {
    let index = CAUGHT.get()?.load(Ordering::Relaxed).checked_sub(1)?;
    Some(SIGNALS[index])
}
