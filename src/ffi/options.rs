//! Strategy, limits, interruption and statistics.

use super::boundary::give;
use super::handle::{Session, ord_solver, with};
use super::status::{ORD_ERROR_NULL, ORD_OK, ord_status};
use super::types::choose;
use crate::budget::Reason;
use crate::solver::Strategy;
use std::mem::MaybeUninit;
use std::sync::atomic::Ordering;
use std::time::Duration;

/// How a solver decides.
pub type ord_strategy = u32;
/// The default: graph algorithms for a conjunction, and conflict-driven search for anything else.
pub const ORD_STRATEGY_SEARCH: ord_strategy = 0;
/// The procedure as published, by way of disjunctive normal form. It is slow, and covers only
/// literals and not, and, or in one partial or linear order, but its proofs never use ccontr.
pub const ORD_STRATEGY_PAPER: ord_strategy = 1;

/// The most clauses that `ORD_STRATEGY_PAPER` takes on.
pub const ORD_MAX_CLAUSES: u32 = 65536;
const _: () = assert!(ORD_MAX_CLAUSES as u64 == crate::engine::MAX_CLAUSES);

/// A limit on each decision. A conjunction of up to 32 literals is always decided, except under
/// `ORD_STRATEGY_PAPER` if they are in formulas, or more than four deny <.
pub type ord_limit = u32;
/// Steps of work. The count is the same on every run and every machine.
pub const ORD_LIMIT_WORK: ord_limit = 0;
/// Microseconds by the wall clock.
pub const ORD_LIMIT_TIME: ord_limit = 1;
/// Bytes of working memory, roughly, not counting the assertions. The default is 4 GiB.
pub const ORD_LIMIT_MEMORY: ord_limit = 2;
/// Microseconds after which a search pauses, so that the host can look for signals. Deciding again
/// goes on with it. Pauses change neither the verdict nor the proof, and the other limits span them.
pub const ORD_LIMIT_SLICE: ord_limit = 3;
/// Steps of work from the first look for instances of lemmas. The default is 40 million.
pub const ORD_LIMIT_INSTANTIATION: ord_limit = 8;
/// Steps for instantiation to share among its strategies before it gives up. Unlike the others, this sets
/// the pace: a small effort tries each strategy briefly. By default they take ever longer turns.
pub const ORD_LIMIT_EFFORT: ord_limit = 16;
/// The value that lifts a limit.
pub const ORD_UNLIMITED: u64 = 0xffff_ffff_ffff_ffff;

/// Why a decision gave `ORD_VERDICT_UNKNOWN`.
pub type ord_reason = u32;
/// It did not.
pub const ORD_REASON_NONE: ord_reason = 0;
/// It reached `ORD_LIMIT_WORK`.
pub const ORD_REASON_WORK: ord_reason = 1;
/// It reached `ORD_LIMIT_TIME`.
pub const ORD_REASON_TIME: ord_reason = 2;
/// It reached `ORD_LIMIT_MEMORY`.
pub const ORD_REASON_MEMORY: ord_reason = 3;
/// `ord_solver_interrupt` stopped it.
pub const ORD_REASON_INTERRUPTED: ord_reason = 4;
/// It reached `ORD_LIMIT_SLICE`.
pub const ORD_REASON_PAUSED: ord_reason = 5;
/// No instances of the lemmas that it tried give a contradiction: it ran out of them, or reached
/// `ORD_LIMIT_INSTANTIATION`. `ord_solver_model` gives the last candidate, which satisfies every
/// assertion but the lemmas. A problem with a lemma is never found satisfiable.
pub const ORD_REASON_INSTANCES: ord_reason = 6;
/// A number in the search needed more than 127 bits above or below the line.
pub const ORD_REASON_OVERFLOW: ord_reason = 7;

/// A count from the last decision.
pub type ord_statistic = u32;
/// Steps, as `ORD_LIMIT_WORK` counts them.
pub const ORD_STATISTIC_WORK: ord_statistic = 0;
/// Choices made by the search.
pub const ORD_STATISTIC_DECISIONS: ord_statistic = 1;
/// Dead ends that the search learned from.
pub const ORD_STATISTIC_CONFLICTS: ord_statistic = 2;

/// Chooses how to decide from now on. A change drops the verdict.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_set_strategy(
    s: *mut ord_solver,
    strategy: ord_strategy,
) -> ord_status {
    let strategy = choose("ord_strategy", &[Strategy::Search, Strategy::Paper], strategy);
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| strategy.map(|it| session.solver.set_strategy(it))) }
}

/// Sets a limit for every later decision. One that is reached gives `ORD_VERDICT_UNKNOWN`, and the
/// solver goes on working.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_set_limit(
    s: *mut ord_solver,
    limit: ord_limit,
    value: u64,
) -> ord_status {
    let set = |session: &mut Session, _: &_| {
        let (limits, value) =
            (session.solver.limits(), Some(value).filter(|&v| v != ORD_UNLIMITED));
        match limit {
            ORD_LIMIT_WORK => limits.work = value,
            ORD_LIMIT_TIME => limits.time = value.map(Duration::from_micros),
            ORD_LIMIT_MEMORY => limits.memory = value,
            ORD_LIMIT_SLICE => limits.slice = value.map(Duration::from_micros),
            ORD_LIMIT_INSTANTIATION => limits.instantiation = value,
            ORD_LIMIT_EFFORT => limits.effort = value,
            _ => choose("ord_limit", &[], limit)?,
        }
        Ok(())
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, set) }
}

/// Asks the decision that is running, or else the next one, to stop. Any thread or signal handler
/// may call this at any time before the solver is freed. The request lapses when a decision ends,
/// and on `ord_solver_reset`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_interrupt(s: *mut ord_solver) -> ord_status {
    // SAFETY: the solver is NULL or live. Another thread may hold its session, but that is behind
    // a cell, and this touches only the atomic flag.
    let Some(s) = (unsafe { s.as_ref() }) else { return ORD_ERROR_NULL };
    s.interrupt.store(true, Ordering::Relaxed);
    ORD_OK
}

/// Why the last decision gave `ORD_VERDICT_UNKNOWN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_reason(
    s: *const ord_solver,
    out: Option<&mut MaybeUninit<ord_reason>>,
) -> ord_status {
    let code = |reason| match reason {
        None => ORD_REASON_NONE,
        Some(Reason::Work) => ORD_REASON_WORK,
        Some(Reason::Time) => ORD_REASON_TIME,
        Some(Reason::Memory) => ORD_REASON_MEMORY,
        Some(Reason::Interrupted) => ORD_REASON_INTERRUPTED,
        Some(Reason::Paused) => ORD_REASON_PAUSED,
        Some(Reason::Instances) => ORD_REASON_INSTANCES,
        Some(Reason::Overflow) => ORD_REASON_OVERFLOW,
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| give(out, || Ok(code(session.reason)))) }
}

/// A count from the last decision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_statistic(
    s: *const ord_solver,
    statistic: ord_statistic,
    out: Option<&mut MaybeUninit<u64>>,
) -> ord_status {
    let read = |session: &mut Session, _: &_| {
        let all = session.solver.statistics();
        give(out, || choose("ord_statistic", &[all.work, all.decisions, all.conflicts], statistic))
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, read) }
}
