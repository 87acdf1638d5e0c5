//! Lets several searches take turns until one of them has an answer.
//!
//! A turn lasts for a *slice* of work, as counted by [`Budget::spend`], and not for a span of time.
//!
//! Each search has a thread, which blocks inside [`Budget::spend`] when its slice is used up. So a
//! search continues where it paused, and needs no code of its own for that. With one job, exactly
//! one thread runs at any time, and the searches take the same turns in every run.

use crate::limits::watchdog::{panic_message, spawn_watched};
use crate::limits::{Budget, Stop};
use std::collections::VecDeque;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

/// A slice is the search's share times a unit of work. The unit starts at `FIRST_UNIT`, and doubles
/// with each turn of the search until it reaches `LAST_UNIT`.
const FIRST_UNIT: i64 = 10_000;
const LAST_UNIT: i64 = 640_000;

pub type Work<T> = Box<dyn FnOnce(&Budget) -> T + Send>;

/// A search that takes part in a race.
pub struct Entrant<T> {
    /// The size of its slices, relative to those of the other searches.
    pub share: u32,
    pub work: Work<T>,
}

enum State<T> {
    Waiting(Work<T>),
    Started { slices: Sender<i64>, result: Receiver<thread::Result<T>> },
    Over,
}

/// Runs the `entrants`, `jobs` of them at a time. Each result goes to `judge`, with the index of
/// its entrant, until `judge` accepts one by returning `Some`. The remaining entrants then stop at
/// their next pause. If an entrant panics, `judge` gets the message as an `Err`, and the others go
/// on.
pub fn race<T: Send + 'static, Won>(
    entrants: Vec<Entrant<T>>,
    jobs: usize,
    budget: &Budget,
    mut judge: impl FnMut(usize, Result<T, String>) -> Option<Won>,
) -> Result<Option<Won>, Stop> {
    let (pauses, paused) = mpsc::channel();
    let mut turns: VecDeque<usize> = (0..entrants.len()).collect();
    let waiting = |Entrant { share, work }| (i64::from(share), FIRST_UNIT, State::Waiting(work));
    let mut entrants: Vec<_> = entrants.into_iter().map(waiting).collect();
    let mut running = 0;
    while running > 0 || !turns.is_empty() {
        budget.check()?;
        while running < jobs
            && let Some(number) = turns.pop_front()
        {
            let (share, unit, state) = &mut entrants[number];
            let slice = *share * *unit;
            *unit = LAST_UNIT.min(2 * *unit);
            *state = match std::mem::replace(state, State::Over) {
                State::Waiting(work) => start(work, number, slice, pauses.clone(), budget)?,
                State::Started { slices, result } => {
                    slices.send(slice).expect("a search that paused waits for its slice");
                    State::Started { slices, result }
                }
                State::Over => unreachable!("a search that is over has no turn"),
            };
            running += 1;
        }
        // A thread sends its number when it pauses and when it ends. Only the latter leaves a
        // result.
        let number = paused.recv().expect("this side holds a sender");
        running -= 1;
        let state = &mut entrants[number].2;
        let State::Started { result, .. } = state else { unreachable!("it has run") };
        match result.try_recv() {
            Err(_) => turns.push_back(number),
            Ok(result) => {
                *state = State::Over;
                let result = result.map_err(|cause| panic_message(&*cause));
                if let Some(won) = judge(number, result) {
                    return Ok(Some(won));
                }
            }
        }
    }
    budget.check().map(|()| None)
}

/// Starts the thread of the entrant `number`, with its first slice.
fn start<T: Send + 'static>(
    work: Work<T>,
    number: usize,
    slice: i64,
    pauses: Sender<usize>,
    budget: &Budget,
) -> Result<State<T>, Stop> {
    let ((slices, granted), (finish, result)) = (mpsc::channel(), mpsc::channel());
    let paused = pauses.clone();
    let budget = budget.in_slices(slice, move || {
        // Both channels close when the race is won.
        paused.send(number).map_err(|_| Stop::Overtaken)?;
        granted.recv().map_err(|_| Stop::Overtaken)
    });
    let thread = spawn_watched(move || {
        // Nobody listens once the race is won.
        let _ = finish.send(panic::catch_unwind(AssertUnwindSafe(|| work(&budget))));
        let _ = pauses.send(number);
    });
    thread.map(|_| State::Started { slices, result }).map_err(|_| Stop::Memory)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::{Arc, Mutex};

    /// A search that needs `work` units, and logs its `name` for every 5,000.
    fn entrant(name: char, share: u32, work: u64, log: &Arc<Mutex<String>>) -> Entrant<bool> {
        let log = log.clone();
        let search = move |budget: &Budget| {
            (0..work / 5000)
                .all(|_| budget.spend(5000).map(|()| log.lock().unwrap().push(name)).is_ok())
        };
        Entrant { share, work: Box::new(search) }
    }

    #[test]
    fn one_job_takes_turns_by_shares_that_double() {
        let log = Arc::default();
        let entrants = vec![entrant('a', 1, 1 << 40, &log), entrant('b', 2, 70_000, &log)];
        let won =
            race(entrants, 1, &Budget::default(), |number, ok| (ok == Ok(true)).then_some(number));
        assert_eq!(won, Ok(Some(1)));
        assert_eq!(*log.lock().unwrap(), "aabbbbaaaabbbbbbbbaaaaaaaabb");
    }

    #[test]
    fn a_result_that_is_refused_leaves_the_others_running() {
        for jobs in [1, 2] {
            let log = Arc::default();
            let entrants = || vec![entrant('a', 1, 0, &log), entrant('b', 1, 500_000, &log)];
            let second = |number, _| (number == 1).then_some(());
            assert_eq!(race(entrants(), jobs, &Budget::default(), second), Ok(Some(())));
            assert_eq!(race(entrants(), jobs, &Budget::default(), |_, _| None::<()>), Ok(None));
        }
    }
}
