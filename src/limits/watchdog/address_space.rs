//! Lets a run fill a limit on the address space (`ulimit -v`), and still end with a status.
//!
//! Such a limit counts all reserved memory, whether it is touched or not. The watchdog cannot see
//! it coming, because a table that doubles asks for all of its new size at once. So the program's
//! allocator passes a refused request to [`retry_allocation`]. A search thread blocks there, and
//! the watchdog abandons it and reports that memory ran out.
//!
//! Printing that status needs memory too. It comes from a reserve, which is held back by lowering
//! the soft limit, and handed out by raising it again.

use crate::limits::platform;
use crate::limits::system::MIB;
use nix::sys::resource::{RLIM_INFINITY, Resource, getrlimit, setrlimit};
use std::cell::Cell;
use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, Once};
use std::time::Duration;
use std::{env, thread};

/// The allocators read these settings before `main` begins.
const FRUGAL_SETTINGS: [(&str, &str); 3] = [
    // By default mimalloc reserves 1 GiB at a time, which can leave no room for a thread's stack.
    ("MIMALLOC_ARENA_RESERVE", "32MiB"),
    // An arena is never unmapped, so the large tables, which move as they grow, stay outside.
    ("MIMALLOC_ARENA_MAX_OBJECT_SIZE", "4MiB"),
    // By default glibc reserves 64 MiB for each thread.
    ("MALLOC_ARENA_MAX", "1"),
];

const RESERVE_BYTES: u64 = 16 * MIB;

/// A search may take a request up to this size from the reserve.
const SMALL_REQUEST_BYTES: usize = 4096;

/// Long enough for the watchdog to notice a refused search, and to end its budget.
const WAIT: Duration = Duration::from_millis(100);

static LIMIT: LazyLock<Option<u64>> = LazyLock::new(|| {
    getrlimit(Resource::RLIMIT_AS).ok().map(|(soft, _)| soft).filter(|&soft| soft != RLIM_INFINITY)
});

static IS_EXHAUSTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
}

/// The limit that the process was started with, in bytes.
pub fn limit() -> Option<u64> {
    *LIMIT
}

/// Whether it costs nothing to reserve memory that may never be touched. Ask this first, because
/// in the program even a refused `try_reserve` ends the run.
#[cold]
pub fn is_ample() -> bool {
    let has_no_data_limit = |(soft, _)| soft == RLIM_INFINITY;
    limit().is_none() && getrlimit(Resource::RLIMIT_DATA).is_ok_and(has_no_data_limit)
}

/// Under a limit, starts the program again with allocators that reserve little.
/// A setting that the environment already has is kept.
pub(super) fn restart_frugally() {
    if limit().is_none() {
        return;
    }
    let missing = FRUGAL_SETTINGS.iter().filter(|(name, _)| env::var_os(name).is_none());
    let missing: Vec<_> = missing.copied().collect();
    let mut arguments = env::args_os();
    if !missing.is_empty()
        && let (Ok(program), Some(name)) = (env::current_exe(), arguments.next())
    {
        // If this fails, the program goes on as it is, and only has less room.
        let _ = Command::new(program).arg0(name).args(arguments).envs(missing).exec();
    }
}

/// Holds back the reserve. A batch does not call this, so other provers inherit the whole limit.
pub(super) fn hold_reserve() {
    static HELD: Once = Once::new();
    HELD.call_once(|| {
        if let (Some(limit), Ok((_, hard))) = (limit(), getrlimit(Resource::RLIMIT_AS)) {
            // A process may always lower its soft limit.
            let _ = setrlimit(Resource::RLIMIT_AS, limit.saturating_sub(RESERVE_BYTES), hard);
        }
    });
}

/// Hands out one more MiB of the reserve, if any is left.
fn draw_on_reserve() -> bool {
    let (Some(limit), Ok((soft, hard))) = (limit(), getrlimit(Resource::RLIMIT_AS)) else {
        return false;
    };
    soft < limit && setrlimit(Resource::RLIMIT_AS, limit.min(soft + MIB), hard).is_ok()
}

/// Whether a thread with such a stack can start. One that gets its stack but not the few pages
/// that it maps next would abort the process.
pub(super) fn has_room_for_thread(stack_bytes: usize) -> bool {
    let Some(limit) = limit() else { return true };
    let needed = stack_bytes as u64 + MIB + RESERVE_BYTES;
    platform::current().mapped_bytes().is_none_or(|mapped| mapped + needed <= limit)
}

/// Declares that the watchdog can leave the calling thread behind.
pub(super) fn watch_this_thread() {
    IS_WATCHED.set(true);
}

/// Whether a search has been refused memory. Once true, it stays true for the rest of the process.
pub(super) fn is_exhausted() -> bool {
    IS_EXHAUSTED.load(Relaxed)
}

/// Repeats `allocate`, which the system has refused `size` bytes, until it gives a block.
/// It may wait for ever or end the process, but it neither allocates nor unwinds.
#[cold]
#[inline(never)]
pub fn retry_allocation(size: usize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
    loop {
        if IS_WATCHED.get() {
            IS_EXHAUSTED.store(true, Relaxed);
            thread::sleep(WAIT);
            // The search may hold the lock on its record, which the status is read from. It makes
            // only small requests under that lock, so those are granted in the end.
            if size > SMALL_REQUEST_BYTES || !draw_on_reserve() {
                continue;
            }
        } else if !draw_on_reserve() {
            exit_for_lack_of_memory();
        }
        let block = allocate();
        if !block.is_null() {
            return block;
        }
    }
}

/// Ends the process where no run is left to give the status to, such as while a proof is printed.
pub(super) fn exit_for_lack_of_memory() -> ! {
    // There is nowhere left to report a failure.
    let _ = io::stderr().write_all(b"sclsup: out of memory; is `ulimit -v` too low?\n");
    signal_hook::low_level::exit(2)
}
