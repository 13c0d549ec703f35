//! Making a solver, asserting literals and bounds, and deciding.

use super::boundary::{array, boxed, call, give};
use super::handle::{IDLE, ORPHANED, Session, calm, ord_solver, with, with_any};
use super::status::ord_status;
use super::types::*;
use crate::engine::{SMALL, small_satisfiable};
use crate::error::Error;
use crate::solver::Solver;
use crate::syntax::{Bound, Literal, MAX_SIZE};
use libc::{c_char, size_t};
use std::mem::MaybeUninit;
use std::sync::atomic::Ordering;

/// Makes a solver with no assertions.
#[unsafe(no_mangle)]
pub extern "C" fn ord_solver_new(
    theory: ord_theory,
    out: Option<&mut MaybeUninit<*mut ord_solver>>,
) -> ord_status {
    call(|| give(out, || Ok(Box::into_raw(boxed(ord_solver::new(to_theory(theory)?))?))))
}

/// Frees a solver. Its proofs and models stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_free(s: *mut ord_solver) {
    if s.is_null() {
        return;
    }
    // SAFETY: a live solver is a box from `ord_solver_new`, and the caller gives it up. If a thread is
    // at work on it, that thread frees it, and nothing is touched here once it has been told so.
    unsafe {
        (*s).interrupt.store(true, Ordering::Relaxed);
        if (*s).state.swap(ORPHANED, Ordering::AcqRel) == IDLE {
            drop(Box::from_raw(s));
        }
    }
}

/// Drops all assertions, terms, sorts, orders and scopes. Keeps the strategy, the limits and the buffers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_reset(s: *mut ord_solver, theory: ord_theory) -> ord_status {
    let reset = |session: &mut Session, interrupt: &_| {
        session.reset(to_theory(theory)?);
        calm(interrupt);
        Ok(())
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with_any(s, reset) }
}

/// The message of the last call on this solver that failed, or "". It is UTF-8, belongs to the
/// solver, and is overwritten by the next failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_last_error(s: *const ord_solver) -> *const c_char {
    // SAFETY: the module's convention for solvers.
    match unsafe { s.as_ref() } {
        // SAFETY: the session is live, and this takes an address in it without borrowing it.
        Some(s) => unsafe { &raw const (*s.session.as_ptr()).message.bytes }.cast(),
        None => c"the solver is NULL".as_ptr(),
    }
}

/// Asserts x r y, or its negation if `negated` is not 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_literal(
    s: *mut ord_solver,
    r: ord_relation,
    x: ord_var,
    y: ord_var,
    negated: u32,
) -> ord_status {
    let literal = ord_literal { lhs: x, rhs: y, relation: r, negated };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| Ok(session.solver.add_literal(literal.validate()?)?)) }
}

/// Asserts all of these literals, or none. The array may be NULL if `count` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_literals(
    s: *mut ord_solver,
    literals: *const ord_literal,
    count: size_t,
) -> ord_status {
    let add = |session: &mut Session, _: &_| {
        if count > MAX_SIZE - session.solver.assertion_count() {
            return Err(Error::TooLarge.into());
        }
        // SAFETY: the module's convention for arrays.
        let literals = to_literals(unsafe { array(literals, count) }?)?;
        Ok(session.solver.add_literals(literals)?)
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, add) }
}

/// # Safety
///
/// The module's convention for solvers.
unsafe fn add_bound(s: *mut ord_solver, bound: Bound) -> ord_status {
    // SAFETY: the condition is this function's own.
    unsafe { with(s, |session, _| Ok(session.solver.add_bound(bound)?)) }
}

/// Asserts z = sup x y, the least upper bound. In a linear order it is the maximum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_sup(
    s: *mut ord_solver,
    z: ord_var,
    x: ord_var,
    y: ord_var,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { add_bound(s, Bound::Sup(z, x, y)) }
}

/// Asserts z = inf x y, the greatest lower bound. In a linear order it is the minimum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_inf(
    s: *mut ord_solver,
    z: ord_var,
    x: ord_var,
    y: ord_var,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { add_bound(s, Bound::Inf(z, x, y)) }
}

/// Asserts that z is above every element.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_top(s: *mut ord_solver, z: ord_var) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { add_bound(s, Bound::Top(z)) }
}

/// Asserts that z is below every element.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_bot(s: *mut ord_solver, z: ord_var) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { add_bound(s, Bound::Bot(z)) }
}

/// Opens a scope.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_push(s: *mut ord_solver) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| Ok(session.solver.push()?)) }
}

/// Closes the last scope, dropping its assertions and ending its terms, sorts and orders.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_pop(s: *mut ord_solver) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| Ok(session.solver.pop().map(|()| session.slots.clear())?)) }
}

/// The number of assertions. They are numbered from 0 in the order in which they were made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_assertion_count(
    s: *const ord_solver,
    out: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| give(out, || Ok(session.solver.assertion_count()))) }
}

/// Decides whether the assertions can hold together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_decide(
    s: *mut ord_solver,
    out: Option<&mut MaybeUninit<ord_verdict>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, interrupt| give(out, || session.decide(interrupt))) }
}

/// Resets the solver, asserts these literals and decides, in one call. Invalid arguments change
/// nothing, but after any other failure the old assertions are gone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_decide_literals(
    s: *mut ord_solver,
    theory: ord_theory,
    literals: *const ord_literal,
    count: size_t,
    out: Option<&mut MaybeUninit<ord_verdict>>,
) -> ord_status {
    let decide = |session: &mut Session, interrupt: &_| {
        give(out, || {
            // SAFETY: the module's convention for arrays.
            let literals = to_literals(unsafe { array(literals, count) }?)?;
            session.reset(to_theory(theory)?);
            session.solver.add_literals(literals)?;
            session.decide(interrupt)
        })
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with_any(s, decide) }
}

/// Decides literals without a solver, and so without a certificate. Up to 32 of them need no
/// allocation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_decide(
    theory: ord_theory,
    literals: *const ord_literal,
    count: size_t,
    out: Option<&mut MaybeUninit<ord_verdict>>,
) -> ord_status {
    let decide = || {
        // SAFETY: the module's convention for arrays.
        let literals = to_literals(unsafe { array(literals, count) }?)?;
        let theory = to_theory(theory)?;
        if count <= SMALL {
            let mut buffer = [Literal::eq(0, 0); SMALL];
            buffer.iter_mut().zip(literals).for_each(|(place, literal)| *place = literal);
            return Ok(from_verdict(small_satisfiable(theory, &buffer[..count]).into()));
        }
        let mut solver = Solver::new(theory);
        solver.limits().memory = None;
        solver.add_literals(literals)?;
        Ok(from_verdict(solver.decide()?))
    };
    call(|| give(out, decide))
}
