//! Deciding and certifying on another thread, for a host that stands still during a foreign call.

use super::boundary::{Failure, Outcome, boxed, catch, present};
use super::handle::{Answered, IDLE, ORPHANED, RUNNING, Session, ord_solver, with};
use super::model::ord_model;
use super::proof::ord_proof;
use super::status::{ORD_ERROR_NULL, ORD_OK, ord_status};
use super::system;
use super::types::{ORD_VERDICT_SAT, ORD_VERDICT_UNKNOWN, ORD_VERDICT_UNSAT, choose, ord_verdict};
use crate::budget::Reason;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Any of the `ORD_WANT_` bits.
pub type ord_wanted = u32;
/// The proof, if there is one.
pub const ORD_WANT_PROOF: ord_wanted = 1;
/// The model or the last candidate, if there is one, with its Hasse diagrams computed.
pub const ORD_WANT_MODEL: ord_wanted = 2;

/// What `ord_solver_start` has come to.
#[derive(Debug)]
#[repr(C)]
pub struct ord_answer {
    /// 0 if it is still at work. The rest is then unknown and NULL.
    pub done: u32,
    /// The verdict.
    pub verdict: ord_verdict,
    /// NULL, or the caller's to free.
    pub proof: *mut ord_proof,
    /// Likewise.
    pub model: *mut ord_model,
}

fn answer(session: &mut Session, interrupt: &AtomicBool) -> Outcome<Answered> {
    let mut answered = Answered { verdict: session.decide(interrupt)?, proof: None, model: None };
    while session.reason == Some(Reason::Paused) {
        answered.verdict = session.decide(interrupt)?;
    }
    if answered.verdict == ORD_VERDICT_UNSAT && session.wanted & ORD_WANT_PROOF != 0 {
        answered.proof = Some(session.solver.proof()?);
    }
    if (answered.verdict == ORD_VERDICT_SAT || session.reason == Some(Reason::Instances))
        && session.wanted & ORD_WANT_MODEL != 0
    {
        let model = answered.model.insert(session.solver.model()?);
        model
            .orders()
            .map(|(_, order)| order)
            .chain([&*model])
            .try_for_each(|order| order.covers().map(drop))?;
    }
    Ok(answered)
}

/// Takes a solver whose state is `RUNNING`.
extern "C" fn work(solver: *mut c_void) -> *mut c_void {
    let solver = solver.cast::<ord_solver>();
    // SAFETY: while the state is not `IDLE`, no other thread uses the session or frees the solver.
    // Nothing is touched after it is made `IDLE`, unless its owner had given the solver up.
    unsafe {
        let session = &mut *(*solver).session.as_ptr();
        let caught = catch(|| {
            answer(session, &(*solver).interrupt).map(|it| session.answered = Some(Ok(it)))
        });
        if let Err(failure) = caught {
            session.answered = Some(Err(failure));
        }
        if (*solver).state.swap(IDLE, Ordering::AcqRel) == ORPHANED {
            drop(Box::from_raw(solver));
        }
    }
    null_mut()
}

/// Decides, without pauses, and makes the certificate, on a thread of its own that takes no signals.
/// Where no thread can be started, it does so before it returns. Until `ord_solver_wait` has said
/// that it is done, any other call but `ord_solver_interrupt` and `ord_solver_free` may give
/// `ORD_ERROR_BUSY`. Freeing does not wait, so the library must then stay loaded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_start(s: *mut ord_solver, wanted: ord_wanted) -> ord_status {
    let prepare = |session: &mut Session, _: &_| {
        choose("ord_wanted", &[(); 4], wanted)?;
        (session.wanted, session.answered) = (wanted, None);
        Ok(())
    };
    // SAFETY: the module's convention for solvers. `work` is given one that is `RUNNING`, once.
    unsafe {
        let status = with(s, prepare);
        if status == ORD_OK {
            (*s).state.store(RUNNING, Ordering::Release);
            if !system::spawn(work, s.cast()) {
                work(s.cast());
            }
        }
        status
    }
}

/// Waits for up to this many microseconds for what `ord_solver_start` began, and gives its answer or
/// its error, once. If there is none to give, the answer is done and unknown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_wait(
    s: *mut ord_solver,
    microseconds: u64,
    out: Option<&mut MaybeUninit<ord_answer>>,
) -> ord_status {
    const NAP: Duration = Duration::from_micros(50);
    let mut given =
        ord_answer { done: 0, verdict: ORD_VERDICT_UNKNOWN, proof: null_mut(), model: null_mut() };
    // SAFETY: the solver is NULL or live. This touches only the state, which is atomic.
    let Some(state) = (unsafe { s.as_ref() }).map(|s| &s.state) else { return ORD_ERROR_NULL };
    let start = Instant::now();
    while state.load(Ordering::Acquire) != IDLE {
        if start.elapsed() >= Duration::from_micros(microseconds) {
            return out.map(|out| out.write(given)).map_or(ORD_ERROR_NULL, |_| ORD_OK);
        }
        std::thread::sleep(NAP);
    }
    let collect = |session: &mut Session, _: &_| {
        let out = present(out, "the output")?;
        if let Some(Answered { verdict, proof, model }) = session.answered.take().transpose()? {
            let (proof, model) = (
                proof.map(|it| boxed(ord_proof(it))).transpose()?,
                model.map(|it| boxed(ord_model(it))).transpose()?,
            );
            given.verdict = verdict;
            (given.proof, given.model) =
                (proof.map_or(null_mut(), Box::into_raw), model.map_or(null_mut(), Box::into_raw));
        }
        out.write(ord_answer { done: 1, ..given });
        Ok::<(), Failure>(())
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, collect) }
}
