//! The program's allocator, which ends it with a message where Rust would abort it.
//!
//! The library keeps its own limit and survives a failed allocation, so what it takes while it decides is
//! only passed on. All else, which is the script and its terms, is counted against the limit here.

use orderproof_cli::Options;
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{IsTerminal, Write, stderr, stdout};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub struct Limited;

/// Until they are set, there is no limit.
pub static OPTIONS: OnceLock<Options> = OnceLock::new();
static HELD: AtomicUsize = AtomicUsize::new(0);
static IS_ENDING: AtomicBool = AtomicBool::new(false);

fn end(why: &str) {
    // Writing may allocate, and must not come back here.
    if !IS_ENDING.swap(true, Relaxed) {
        if !stdout().is_terminal() {
            writeln!(stdout(), "(error \"{why}\")").ok();
        }
        writeln!(stderr(), "orderproof: {why}").ok();
        std::process::exit(1);
    }
}

/// Changes a block from `old` bytes to `new` by `change`, which gives null if it cannot.
fn resize(old: usize, new: usize, change: impl FnOnce() -> *mut u8) -> *mut u8 {
    let Some(options) = OPTIONS.get().filter(|it| !it.is_deciding.load(Relaxed)) else {
        return change();
    };
    // Only one thread allocates much. What the library took and is freed now was never counted.
    let held = HELD.load(Relaxed).saturating_sub(old).saturating_add(new);
    if new > old && options.limits.memory.is_some_and(|most| held as u64 > most) {
        end("out of memory: the script needs more than --memory-limit");
    }
    HELD.store(held, Relaxed);
    let block = change();
    if block.is_null() && new > 0 {
        end("out of memory");
    }
    block
}

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Limited {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc`.
        resize(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        resize(layout.size(), 0, || {
            // SAFETY: the block came from `System`, with this layout.
            unsafe { System.dealloc(block, layout) };
            block
        });
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the block came from `System`, and the caller keeps the contract of `realloc`.
        resize(layout.size(), size, || unsafe { System.realloc(block, layout, size) })
    }
}
