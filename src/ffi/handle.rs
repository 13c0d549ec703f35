//! A solver as C holds it: with its interrupt flag, its last message, and whether it has panicked.

use super::boundary::{Failure, Outcome, catch};
use super::slot::Slot;
use super::status::{ORD_ERROR_BUSY, ORD_ERROR_NULL, ORD_ERROR_REJECTED, ORD_OK, ord_status};
use super::types::{from_verdict, ord_verdict};
use crate::budget::Reason;
use crate::check::Rejection;
use crate::model::Model;
use crate::proof::Proof;
use crate::solver::{Solver, Verdict};
use crate::syntax::Theory;
use std::cell::RefCell;
use std::fmt::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};

/// A set of assertions and the means to decide it.
pub struct ord_solver {
    /// These two are the only parts that another thread may touch.
    pub(super) interrupt: AtomicBool,
    pub(super) state: AtomicU8,
    pub(super) session: RefCell<Session>,
}

/// The states of a solver: whether a thread of `ord_solver_start` has it, and must free it too.
pub(super) const IDLE: u8 = 0;
pub(super) const RUNNING: u8 = 1;
pub(super) const ORPHANED: u8 = 2;

pub(super) struct Answered {
    pub verdict: ord_verdict,
    pub proof: Option<Proof>,
    pub model: Option<Model>,
}

pub(super) struct Session {
    pub solver: Solver,
    /// Why the last decision stopped, if it did.
    pub reason: Option<Reason>,
    /// For each instruction of the last batch.
    pub slots: Vec<Slot>,
    /// The certificates that `ord_solver_start` was asked for, and what it has come to.
    pub wanted: u32,
    pub answered: Option<Outcome<Answered>>,
    pub message: Message,
    poisoned: bool,
}

/// A C string in a fixed buffer, so that running out of memory can be reported too.
pub(super) struct Message {
    pub bytes: [u8; 1024],
    len: usize,
}

impl Message {
    /// Takes as much of `text` as fits.
    #[cold]
    fn set(&mut self, text: impl fmt::Display) {
        self.len = 0;
        write!(self, "{text}").ok();
        self.bytes[self.len] = 0;
    }
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| {
            let room = &mut self.bytes[self.len..];
            if c.len_utf8() >= room.len() {
                return Err(fmt::Error);
            }
            self.len += c.encode_utf8(room).len();
            Ok(())
        })
    }
}

impl ord_solver {
    pub(super) fn new(theory: Theory) -> Self {
        let message = Message { bytes: [0; 1024], len: 0 };
        let (solver, slots) = (Solver::new(theory), Vec::new());
        let session = Session {
            solver,
            reason: None,
            slots,
            wanted: 0,
            answered: None,
            message,
            poisoned: false,
        };
        Self {
            interrupt: AtomicBool::new(false),
            state: AtomicU8::new(IDLE),
            session: RefCell::new(session),
        }
    }
}

impl Session {
    #[inline]
    pub fn reset(&mut self, theory: Theory) {
        self.solver.reset(theory);
        self.slots.clear();
        self.recover();
    }

    /// Follows a reset of the solver.
    #[inline]
    pub fn recover(&mut self) {
        (self.reason, self.poisoned) = (None, false);
    }

    #[inline(always)]
    pub fn decide(&mut self, interrupt: &AtomicBool) -> Outcome<ord_verdict> {
        let verdict = self.solver.decide_interruptible(interrupt)?;
        self.reason = if let Verdict::Unknown(reason) = verdict { Some(reason) } else { None };
        Ok(from_verdict(verdict))
    }

    pub fn report(&mut self, check: Result<(), Rejection>) -> Outcome<()> {
        check.map_err(|rejection| match rejection {
            Rejection::Failed(error) => error.into(),
            _ => {
                self.message.set(rejection);
                Failure::Status(ORD_ERROR_REJECTED)
            }
        })
    }

    #[cold]
    fn fail(&mut self, failure: Failure) -> ord_status {
        self.poisoned |= matches!(failure, Failure::Panic);
        if failure.status() != ORD_ERROR_REJECTED {
            self.message.set(failure);
        }
        failure.status()
    }
}

/// Runs a call that begins by resetting the solver, and so is allowed after a panic.
///
/// # Safety
///
/// `solver` is NULL, or live and in use by no other thread.
#[inline]
pub(super) unsafe fn with_any(
    solver: *const ord_solver,
    body: impl FnOnce(&mut Session, &AtomicBool) -> Outcome<()>,
) -> ord_status {
    // SAFETY: it is NULL or live. Other threads touch only what is atomic.
    let Some(solver) = (unsafe { solver.as_ref() }) else { return ORD_ERROR_NULL };
    if solver.state.load(Ordering::Acquire) != IDLE {
        return ORD_ERROR_BUSY;
    }
    let Ok(mut session) = solver.session.try_borrow_mut() else { return Failure::Panic.status() };
    match catch(|| body(&mut session, &solver.interrupt)) {
        Ok(()) => ORD_OK,
        Err(failure) => session.fail(failure),
    }
}

/// Runs a call on a solver.
///
/// # Safety
///
/// As for [`with_any`].
#[inline]
pub(super) unsafe fn with(
    solver: *const ord_solver,
    body: impl FnOnce(&mut Session, &AtomicBool) -> Outcome<()>,
) -> ord_status {
    let unless_poisoned = |session: &mut Session, interrupt: &AtomicBool| match session.poisoned {
        true => Err(Failure::Panic),
        false => body(session, interrupt),
    };
    // SAFETY: the condition is this function's own.
    unsafe { with_any(solver, unless_poisoned) }
}

/// Withdraws a request to stop.
pub(super) fn calm(interrupt: &AtomicBool) {
    interrupt.store(false, Ordering::Relaxed);
}

#[cfg(test)]
mod tests {
    use super::super::*;
    use super::with;
    use std::process::Command;

    /// Runs again in a child, to see what is printed.
    #[test]
    fn a_panic_is_a_status_and_prints_nothing() {
        if std::env::var_os("PANIC_CHILD").is_none() {
            let mut child = Command::new(std::env::current_exe().unwrap());
            let child = child.args(["a_panic_is_a_status", "--nocapture"]).env("PANIC_CHILD", "1");
            let output = child.output().unwrap();
            let printed = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{printed}");
            assert!(printed.contains("the host's own") && !printed.contains("ours"), "{printed}");
            return;
        }
        let solver = &raw mut *Box::leak(Box::new(ord_solver::new(crate::syntax::Theory::Partial)));
        // SAFETY: the solver is live and this thread's.
        unsafe {
            assert_eq!(with(solver, |_, _| panic!("ours")), ORD_ERROR_INTERNAL);
            assert_eq!(ord_solver_push(solver), ORD_ERROR_INTERNAL);
            assert_eq!(ord_solver_reset(solver, ORD_THEORY_LINEAR), ORD_OK);
            assert_eq!(ord_solver_push(solver), ORD_OK);
        }
        assert!(std::panic::catch_unwind(|| panic!("the host's own")).is_err());
    }
}
