//! Reading the model of a problem with terms.

use super::boundary::{Failure, call, give, present};
use super::handle::{Session, ord_solver, with};
use super::model::{ord_model, view};
use super::status::{ORD_ERROR_OUT_OF_RANGE, ord_status};
use super::terms::ord_term;
use super::types::ord_var;
use crate::model::{Application, Assignment, Model};
use crate::syntax::Formula;
use libc::size_t;
use std::mem::MaybeUninit;

/// The element that a variable of some sort stands for. Proofs and models know a sort by its number:
/// `ORD_SORT_ELEMENT` is 0, `ORD_SORT_BOOL` is 1, and the others that have not ended follow in the
/// order in which they were made. Likewise an order, from `ORD_ORDER_MAIN`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_assignment {
    /// The variable.
    pub var: ord_var,
    /// The number of its sort.
    pub sort: u32,
    /// Its value. The elements of a sort are numbered from 0. False is 0, and true is 1.
    pub element: u32,
}

/// A row of a function's table. A function gives element 0 wherever it has no row.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_application {
    /// The number of the function's sort.
    pub sort: u32,
    /// The function, as an element of that sort.
    pub function: u32,
    /// An element of the sort of its arguments.
    pub argument: u32,
    /// An element of the sort of its results.
    pub result: u32,
}

const _: () = assert!(size_of::<ord_assignment>() == size_of::<Assignment>());
const _: () = assert!(size_of::<ord_application>() == size_of::<Application>());

/// For each sort, how many elements it has. This array and the next two belong to the model, and are
/// empty if the problem has no terms.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_sizes(
    m: Option<&ord_model>,
    out: Option<&mut MaybeUninit<*const u32>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    view(m, |model| Ok(model.sizes()), out, count)
}

/// The element of each variable of any sort, ascending.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_assignments(
    m: Option<&ord_model>,
    out: Option<&mut MaybeUninit<*const ord_assignment>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    view(m, |model| Ok(model.assignments()), out, count)
}

/// The tables of all functions, ascending.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_applications(
    m: Option<&ord_model>,
    out: Option<&mut MaybeUninit<*const ord_application>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    view(m, |model| Ok(model.applications()), out, count)
}

/// The order with this number, as a model whose variables are the elements of its sort. It belongs
/// to `m`. The model of a problem without terms has none, and is itself the main order.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_order(
    m: Option<&ord_model>,
    number: u32,
    out: Option<&mut MaybeUninit<*const ord_model>>,
) -> ord_status {
    let order = || {
        let (_, order) = present(m, "the model")?
            .0
            .order(number)
            .ok_or(Failure::Status(ORD_ERROR_OUT_OF_RANGE))?;
        Ok(std::ptr::from_ref::<Model>(order).cast())
    };
    call(|| give(out, order))
}

/// The element that a term stands for in a model. For a formula it is 1 or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_evaluate(
    s: *const ord_solver,
    m: Option<&ord_model>,
    term: ord_term,
    out: Option<&mut MaybeUninit<u32>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe {
        with(s, |session, _| {
            give(out, || Ok(session.solver.evaluate(&present(m, "the model")?.0, Formula(term))?))
        })
    }
}

/// In place of an element, for what has none.
pub const ORD_NO_ELEMENT: u32 = 0xffff_ffff;

/// The same for the first `count` instructions of the last batch, in one call. What is no term, is
/// asserted, is ended or has a variable that the model lacks gets `ORD_NO_ELEMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_evaluate_batch(
    s: *const ord_solver,
    m: Option<&ord_model>,
    out: *mut u32,
    count: size_t,
) -> ord_status {
    let evaluate = |Session { solver, slots, .. }: &mut Session, _: &_| {
        let values = solver.evaluate_all(
            &present(m, "the model")?.0,
            slots.iter().filter_map(|slot| slot.term().ok()),
        )?;
        if out.is_null() && count > 0 {
            return Err(Failure::Null("the output"));
        } else if values.contains(&Err(crate::error::Error::OutOfMemory)) {
            return Err(crate::error::Error::OutOfMemory.into());
        }
        for entry in 0..count {
            let value = slots.get(entry).and_then(|slot| values[slot.term().ok()? as usize].ok());
            // SAFETY: the module's convention for arrays.
            unsafe { out.add(entry).write(value.unwrap_or(ORD_NO_ELEMENT)) };
        }
        Ok(())
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, evaluate) }
}
