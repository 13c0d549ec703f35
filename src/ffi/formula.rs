//! Building and asserting formulas, a node at a time.

use super::boundary::{Outcome, give};
use super::handle::{ord_solver, with};
use super::status::ord_status;
use super::types::{ord_literal, ord_relation, ord_var};
use crate::solver::Solver;
use crate::syntax::Formula;
use std::mem::MaybeUninit;

/// A formula of one solver. It lasts until the solver is reset, or the scope that it was built in
/// is popped. An id is not given out again until 2^31 others have been.
pub type ord_formula = u32;

/// # Safety
///
/// The module's convention for solvers.
#[inline]
unsafe fn build(
    s: *mut ord_solver,
    out: Option<&mut MaybeUninit<ord_formula>>,
    body: impl FnOnce(&mut Solver) -> Outcome<Formula>,
) -> ord_status {
    // SAFETY: the condition is this function's own.
    unsafe { with(s, |session, _| give(out, || Ok(body(&mut session.solver)?.0))) }
}

/// The formula x r y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_atom(
    s: *mut ord_solver,
    r: ord_relation,
    x: ord_var,
    y: ord_var,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    let atom = ord_literal { lhs: x, rhs: y, relation: r, negated: 0 };
    // SAFETY: the module's convention for solvers.
    unsafe { build(s, out, |solver| Ok(solver.literal(atom.validate()?)?)) }
}

/// The negation of f.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_not(
    s: *mut ord_solver,
    f: ord_formula,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { build(s, out, |solver| Ok(solver.not(Formula(f))?)) }
}

/// The conjunction of f and g.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_and(
    s: *mut ord_solver,
    f: ord_formula,
    g: ord_formula,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { build(s, out, |solver| Ok(solver.and(Formula(f), Formula(g))?)) }
}

/// The disjunction of f and g.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_or(
    s: *mut ord_solver,
    f: ord_formula,
    g: ord_formula,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { build(s, out, |solver| Ok(solver.or(Formula(f), Formula(g))?)) }
}

/// Asserts a formula, a bound or a lemma.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_formula(s: *mut ord_solver, f: ord_formula) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| Ok(session.solver.add_formula(Formula(f))?)) }
}
