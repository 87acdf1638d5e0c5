//! Turns the signals that ask a process to end into a [`Stop`], so that it can finish its output.

use super::Stop;
use signal_hook::consts::{SIGINT, SIGTERM, SIGXCPU};
use signal_hook::flag;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

const SIGNALS: [(i32, Stop); 3] =
    [(SIGINT, Stop::Interrupt), (SIGTERM, Stop::Terminate), (SIGXCPU, Stop::CpuSignal)];

#[derive(Default)]
struct State {
    /// One more than the index in `SIGNALS` of the last signal caught.
    caught: Arc<AtomicUsize>,
    is_released: Arc<AtomicBool>,
}

static STATE: LazyLock<State> = LazyLock::new(State::default);

/// Catches the signals from now on. Only commands call this: a library leaves signals alone.
pub fn catch() -> io::Result<()> {
    for (index, &(signal, _)) in SIGNALS.iter().enumerate() {
        flag::register_conditional_default(signal, Arc::clone(&STATE.is_released))?;
        flag::register_usize(signal, Arc::clone(&STATE.caught), index + 1)?;
    }
    Ok(())
}

/// Lets the signals end the process again.
pub fn release() {
    STATE.is_released.store(true, Ordering::Relaxed);
}

/// The signal that `stop` stands for, if any.
pub fn number_of(stop: Stop) -> Option<i32> {
    SIGNALS.iter().find(|entry| entry.1 == stop).map(|entry| entry.0)
}

/// The meaning of the signal that was caught, if any.
pub fn caught() -> Option<Stop> {
    let index = STATE.caught.load(Ordering::Relaxed).checked_sub(1)?;
    Some(SIGNALS[index].1)
}
