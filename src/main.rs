//! The `sclsup` program.

use mimalloc::MiMalloc;
use sclsup::program::{adapt_to_system_limits, retry_allocation};
use std::alloc::{GlobalAlloc, Layout};

/// mimalloc, except that a refused request ends the run with `MemoryOut` where Rust would abort.
/// Stable Rust has no safe way to learn of a refusal.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

#[inline(always)]
fn insist(size: usize, allocate: impl Fn() -> *mut u8 + Copy) -> *mut u8 {
    let block = allocate();
    if block.is_null() { retry_allocation(size, allocate) } else { block }
}

// SAFETY: Each method passes its caller's arguments, and so their guarantees, to the same method
// of mimalloc, and returns a block that this gave. A refused call changes nothing (a refused
// `realloc` leaves the old block valid), so it may be repeated. `retry_allocation` never unwinds.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        insist(layout.size(), move || unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        insist(layout.size(), move || unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        insist(size, move || unsafe { MiMalloc.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

fn main() -> std::process::ExitCode {
    adapt_to_system_limits();
    sclsup::cli::main()
}
