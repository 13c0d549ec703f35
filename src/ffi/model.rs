//! Getting, reading and checking models.

use super::boundary::{boxed, call, give, present};
use super::handle::{Session, ord_solver, with};
use super::status::ord_status;
use super::types::{ord_literal, ord_relation, ord_var};
use crate::model::{Cover, Model, Value};
use libc::size_t;
use std::mem::{MaybeUninit, offset_of};

/// A finite order with a value for each variable of the assertions. It is immutable, and threads
/// may share it.
// An order of a model is handed out as one of these. cbindgen must not see that, or it would
// put the Rust type in the header.
#[cfg_attr(true, repr(transparent))]
pub struct ord_model(pub(super) Model);

/// Where a model puts one variable.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_value {
    /// The variable.
    pub var: ord_var,
    /// Its class, numbered from 0. Variables are equal exactly if their classes are.
    pub class_id: u32,
    /// The place of the class in a list that extends the order: x < y gives x the lower rank, and
    /// in a linear order the converse holds too. Ranks are equal exactly if x <= y and y <= x, so
    /// in a partial or linear order the rank is the class.
    pub rank: u32,
}

/// An edge of the Hasse diagram: `upper` lies above `lower`, with nothing between them.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_cover {
    /// The rank below.
    pub lower: u32,
    /// The rank above.
    pub upper: u32,
}

const _: () = assert!(offset_of!(ord_value, rank) == offset_of!(Value, rank));
const _: () = assert!(size_of::<ord_value>() == size_of::<Value>());
const _: () = assert!(size_of::<ord_cover>() == size_of::<Cover>());

/// The model of the last verdict, which must be `ORD_VERDICT_SAT`; or after `ORD_REASON_INSTANCES`,
/// the last candidate. It outlives the solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_model(
    s: *mut ord_solver,
    out: Option<&mut MaybeUninit<Box<ord_model>>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| give(out, || boxed(ord_model(session.solver.model()?)))) }
}

/// Frees a model.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_free(m: Option<Box<ord_model>>) {
    drop(m);
}

/// 1 if x r y is true in the model, and otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_holds(
    m: Option<&ord_model>,
    r: ord_relation,
    x: ord_var,
    y: ord_var,
    out: Option<&mut MaybeUninit<u32>>,
) -> ord_status {
    let atom = ord_literal { lhs: x, rhs: y, relation: r, negated: 0 };
    call(|| give(out, || Ok(present(m, "the model")?.0.holds(atom.validate()?)?.into())))
}

/// The value of one variable.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_value(
    m: Option<&ord_model>,
    x: ord_var,
    out: Option<&mut MaybeUninit<ord_value>>,
) -> ord_status {
    let value = || {
        let Value { var, class, rank } = present(m, "the model")?.0.value(x)?;
        Ok(ord_value { var, class_id: class, rank })
    };
    call(|| give(out, value))
}

/// Gives C a view of the slice that `part` picks from a model.
pub(super) fn view<T, C>(
    m: Option<&ord_model>,
    part: impl FnOnce(&Model) -> crate::error::Result<&[T]>,
    out: Option<&mut MaybeUninit<*const C>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    call(|| {
        let (out, count) = (present(out, "the output")?, present(count, "the count")?);
        let slice = part(&present(m, "the model")?.0)?;
        out.write(slice.as_ptr().cast());
        count.write(slice.len());
        Ok(())
    })
}

/// The value of every variable, ascending by variable. The array belongs to the model.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_values(
    m: Option<&ord_model>,
    out: Option<&mut MaybeUninit<*const ord_value>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    view(m, |model| Ok(model.values()), out, count)
}

/// The Hasse diagram, ascending. The first call computes it. The array belongs to the model.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_covers(
    m: Option<&ord_model>,
    out: Option<&mut MaybeUninit<*const ord_cover>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    view(m, Model::covers, out, count)
}

/// The ranks at which x < x holds, ascending. Only a transitive relation has any. The array belongs
/// to the model.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_loops(
    m: Option<&ord_model>,
    out: Option<&mut MaybeUninit<*const u32>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    view(m, |model| Ok(model.loops()), out, count)
}

/// Checks, independently of the search, that what the solver holds is true in the model. If not,
/// this gives `ORD_ERROR_REJECTED`, and the message names the assertion. A lemma is not checked,
/// and is named if all else holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_check_model(
    s: *const ord_solver,
    m: Option<&ord_model>,
) -> ord_status {
    let check = |session: &mut Session, _: &_| {
        session.report(session.solver.check_model(&present(m, "the model")?.0))
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, check) }
}
