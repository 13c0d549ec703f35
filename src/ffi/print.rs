//! Proofs, models and problems as text.

use super::boundary::{Failure, Outcome, call, give, present, unbounded_array};
use super::handle::{Session, ord_solver, with};
use super::model::ord_model;
use super::proof::ord_proof;
use super::status::ord_status;
use super::types::ord_var;
use crate::error::Error;
use crate::print::Names;
use libc::{c_char, size_t};
use std::ffi::CStr;
use std::mem::MaybeUninit;

/// The caller's name for a variable. One without a name is printed as "v" and its number.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_var_name {
    /// The variable.
    pub var: ord_var,
    /// UTF-8. Other bytes are printed as escapes, as are characters that would break a line.
    pub name: *const c_char,
}

/// Prints with the caller's names, into a string for `ord_string_free`.
///
/// # Safety
///
/// The module's conventions for arrays and strings.
unsafe fn print(
    names: *const ord_var_name,
    count: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    body: impl FnOnce(&Names) -> Outcome<String>,
) -> Outcome<()> {
    give(out, || {
        let mut table = Names::new();
        // SAFETY: the condition is this function's own.
        for entry in unsafe { unbounded_array(names, count) }? {
            if entry.name.is_null() {
                return Err(Failure::Null("a name"));
            }
            // SAFETY: it is not NULL, so it is a string that lasts through the call.
            table.set(entry.var, unsafe { CStr::from_ptr(entry.name) }.to_bytes())?;
        }
        let text = body(&table)?;
        // SAFETY: `calloc` has no conditions.
        let copy = unsafe { libc::calloc(text.len() + 1, 1) }.cast::<c_char>();
        if copy.is_null() {
            return Err(Error::OutOfMemory.into());
        }
        // SAFETY: the block is new, and has room for the text and its NUL.
        unsafe { copy.copy_from_nonoverlapping(text.as_ptr().cast(), text.len()) };
        super::live::gain();
        Ok(copy)
    })
}

/// Frees a string from one of the `_to_` functions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_string_free(text: *mut c_char) {
    if !text.is_null() {
        super::live::lose();
    }
    // SAFETY: it is NULL or from `calloc`, and the caller gives it up.
    unsafe { libc::free(text.cast()) }
}

/// The proof as numbered steps, such as "3. x <= z  by trans 1 2". `names` may be NULL if `count`
/// is 0, here and in the other functions that print.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_proof_to_steps(
    p: Option<&ord_proof>,
    names: *const ord_var_name,
    count: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> ord_status {
    let body = |names: &Names| Ok(present(p, "the proof")?.0.to_steps(names)?);
    // SAFETY: the module's conventions for arrays and strings.
    call(|| unsafe { print(names, count, out, body) })
}

/// The proof as the raw term.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_to_term(
    p: Option<&ord_proof>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> ord_status {
    let body = |_: &Names| Ok(present(p, "the proof")?.0.to_term()?);
    // SAFETY: there are no names to read.
    call(|| unsafe { print(std::ptr::null(), 0, out, body) })
}

/// The model as text: its equal variables and its covers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_model_to_text(
    m: Option<&ord_model>,
    names: *const ord_var_name,
    count: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> ord_status {
    let body = |names: &Names| Ok(present(m, "the model")?.0.to_text(names)?);
    // SAFETY: the module's conventions for arrays and strings.
    call(|| unsafe { print(names, count, out, body) })
}

/// The model as a Hasse diagram in Graphviz's language.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_model_to_dot(
    m: Option<&ord_model>,
    names: *const ord_var_name,
    count: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> ord_status {
    let body = |names: &Names| Ok(present(m, "the model")?.0.to_dot(names)?);
    // SAFETY: the module's conventions for arrays and strings.
    call(|| unsafe { print(names, count, out, body) })
}

/// The assertions and the axioms of the theory, as an SMT-LIB 2 script.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_to_smtlib(
    s: *const ord_solver,
    names: *const ord_var_name,
    count: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> ord_status {
    // SAFETY: the module's conventions for solvers, arrays and strings.
    unsafe {
        with(s, |session: &mut Session, _| {
            print(names, count, out, |names| Ok(session.solver.to_smtlib(names)?))
        })
    }
}
