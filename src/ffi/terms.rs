//! Building sorts, orders, terms and lemmas, a node at a time.

use super::boundary::{Outcome, give};
use super::formula::ord_formula;
use super::handle::{ord_solver, with};
use super::instruction::{ORD_OP_SUP, ord_op};
use super::status::ord_status;
use super::types::{choose, ord_literal, ord_relation, ord_theory, ord_var, to_theory};
use crate::solver::Solver;
use crate::syntax::{BoundKind, Formula, Order, Sort};
use std::mem::MaybeUninit;

/// A sort of one solver. Like a formula, it ends with its scope.
pub type ord_sort = u32;
/// The sort of the variables of literals.
pub const ORD_SORT_ELEMENT: ord_sort = 0;
/// The sort of formulas, which has two elements.
pub const ORD_SORT_BOOL: ord_sort = 1;

/// An order of one solver. Like a formula, it ends with its scope.
pub type ord_order = u32;
/// The order that literals are about. It is on `ORD_SORT_ELEMENT`, and of the solver's theory.
pub const ORD_ORDER_MAIN: ord_order = 0;

/// A term. A formula is a term of the sort `ORD_SORT_BOOL`, so the two are one type. Terms that are
/// built alike are the same term, though their ids differ.
pub type ord_term = ord_formula;

/// # Safety
///
/// The module's convention for solvers.
pub(super) unsafe fn make(
    s: *mut ord_solver,
    out: Option<&mut MaybeUninit<u32>>,
    body: impl FnOnce(&mut Solver) -> Outcome<u32>,
) -> ord_status {
    // SAFETY: the condition is this function's own.
    unsafe { with(s, |session, _| give(out, || body(&mut session.solver))) }
}

fn relation(relation: ord_relation) -> Outcome<crate::syntax::Relation> {
    Ok(ord_literal { lhs: 0, rhs: 0, relation, negated: 0 }.validate()?.relation)
}

pub(super) const BOUND_KINDS: [BoundKind; 4] =
    [BoundKind::Sup, BoundKind::Inf, BoundKind::Top, BoundKind::Bot];

fn bound_kind(op: ord_op) -> Outcome<BoundKind> {
    let what = "ord_op for a bound";
    choose(what, &BOUND_KINDS, op.wrapping_sub(ORD_OP_SUP)).or_else(|_| choose(what, &[], op))
}

/// A sort that is no other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_sort_new(
    s: *mut ord_solver,
    out: Option<&mut MaybeUninit<ord_sort>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.new_sort()?.0)) }
}

/// The sort of the functions from one sort to another. The same two give the same sort. Functions
/// with equal tables need not be equal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_sort_function(
    s: *mut ord_solver,
    argument: ord_sort,
    result: ord_sort,
    out: Option<&mut MaybeUninit<ord_sort>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.function_sort(Sort(argument), Sort(result))?.0)) }
}

/// Another order on a sort, which may have some already.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_order_new(
    s: *mut ord_solver,
    sort: ord_sort,
    theory: ord_theory,
    out: Option<&mut MaybeUninit<ord_order>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.new_order(Sort(sort), to_theory(theory)?)?.0)) }
}

/// The variable x of a sort. Those of different sorts are different.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_term_variable(
    s: *mut ord_solver,
    x: ord_var,
    sort: ord_sort,
    out: Option<&mut MaybeUninit<ord_term>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.variable(x, Sort(sort))?.0)) }
}

/// f applied to x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_term_apply(
    s: *mut ord_solver,
    f: ord_term,
    x: ord_term,
    out: Option<&mut MaybeUninit<ord_term>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.apply(Formula(f), Formula(x))?.0)) }
}

/// if condition then x else y, at any sort.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_term_ite(
    s: *mut ord_solver,
    condition: ord_formula,
    x: ord_term,
    y: ord_term,
    out: Option<&mut MaybeUninit<ord_term>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.ite(Formula(condition), Formula(x), Formula(y))?.0)) }
}

/// False if `value` is 0, and otherwise true.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_truth(
    s: *mut ord_solver,
    value: u32,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.truth(value != 0)?.0)) }
}

/// The formula f implies g.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_implies(
    s: *mut ord_solver,
    f: ord_formula,
    g: ord_formula,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.implies(Formula(f), Formula(g))?.0)) }
}

/// The formula x r y in an order. An equation may be at any sort, and between formulas it is
/// equivalence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_compare(
    s: *mut ord_solver,
    order: ord_order,
    r: ord_relation,
    x: ord_term,
    y: ord_term,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe {
        make(s, out, |solver| {
            Ok(solver.compare(Order(order), relation(r)?, Formula(x), Formula(y))?.0)
        })
    }
}

/// The statement that z is a bound in an order: `kind` is `ORD_OP_SUP`, `_INF`, `_TOP` or `_BOT`, and
/// the last two ignore x and y. It can be asserted or quantified, but is no operand otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_bound(
    s: *mut ord_solver,
    order: ord_order,
    kind: ord_op,
    z: ord_term,
    x: ord_term,
    y: ord_term,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe {
        make(s, out, |solver| {
            Ok(solver.bound(Order(order), bound_kind(kind)?, Formula(z), Formula(x), Formula(y))?.0)
        })
    }
}

/// The lemma that `body` holds for every value of a variable. It can be asserted or quantified again,
/// but is no operand otherwise. Outside it, the variable is a constant like any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_formula_forall(
    s: *mut ord_solver,
    variable: ord_term,
    body: ord_formula,
    out: Option<&mut MaybeUninit<ord_formula>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.forall(Formula(variable), Formula(body))?.0)) }
}
