//! Counts what the caller has yet to free.

use super::{ord_model, ord_proof, ord_solver};
use libc::size_t;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static COUNT: AtomicUsize = AtomicUsize::new(0);

pub(super) fn gain() {
    COUNT.fetch_add(1, Relaxed);
}

pub(super) fn lose() {
    COUNT.fetch_sub(1, Relaxed);
}

// Each of these is counted when it is boxed.

impl Drop for ord_solver {
    fn drop(&mut self) {
        lose();
    }
}

impl Drop for ord_proof {
    fn drop(&mut self) {
        lose();
    }
}

impl Drop for ord_model {
    fn drop(&mut self) {
        lose();
    }
}

/// How many solvers, proofs, models, strings, bases and goals this process has not yet freed. A binding's tests can
/// find its leaks by this.
#[unsafe(no_mangle)]
pub extern "C" fn ord_live_handles() -> size_t {
    COUNT.load(Relaxed)
}
