//! An allocator that counts what one thread asks for, and can refuse one request.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub requests: usize,
    /// Bytes taken and not given back.
    pub held: isize,
    pub peak: isize,
    /// Requests with these numbers fail.
    refused: (usize, usize),
}

thread_local! {
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

/// Runs `job` while refusing the requests with these numbers, and says what it used.
pub fn watch<T>(refused: std::ops::Range<usize>, job: impl FnOnce() -> T) -> (T, Usage) {
    USAGE.set(Some(Usage { refused: (refused.start, refused.end), ..Usage::default() }));
    let result = job();
    (result, USAGE.take().unwrap())
}

/// Notes a change of `bytes`, and says whether to allow it.
fn note(bytes: isize, is_request: bool) -> bool {
    let Some(mut usage) = USAGE.get() else { return true };
    let allowed = !is_request || !(usage.refused.0..usage.refused.1).contains(&usage.requests);
    usage.requests += usize::from(is_request);
    usage.held += if allowed { bytes } else { 0 };
    usage.peak = usage.peak.max(usage.held);
    USAGE.set(Some(usage));
    allowed
}

pub struct Counting;

// SAFETY: every request goes to the system's allocator unchanged, or fails, as any request may.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if !note(layout.size() as isize, true) {
            return std::ptr::null_mut();
        }
        // SAFETY: the caller's conditions are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note(-(layout.size() as isize), false);
        // SAFETY: the caller's conditions are the same.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !note(size as isize - layout.size() as isize, true) {
            return std::ptr::null_mut();
        }
        // SAFETY: the caller's conditions are the same.
        unsafe { System.realloc(block, layout, size) }
    }
}
