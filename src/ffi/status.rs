//! Status codes, and the version.

use crate::error::Error;
use libc::c_char;
use std::ffi::CStr;

/// `ORD_OK`, or an error.
pub type ord_status = u32;

/// Success.
pub const ORD_OK: ord_status = 0;
/// A pointer is NULL.
pub const ORD_ERROR_NULL: ord_status = 1;
/// A value is not one of its enumeration.
pub const ORD_ERROR_BAD_ENUM: ord_status = 2;
/// A node id or a child index is out of range.
pub const ORD_ERROR_OUT_OF_RANGE: ord_status = 3;
/// The node is not of a kind that has what was asked for.
pub const ORD_ERROR_WRONG_KIND: ord_status = 4;
/// The allocator refused a request.
pub const ORD_ERROR_OUT_OF_MEMORY: ord_status = 5;
/// The problem would pass `ORD_MAX_SIZE`, or a proof 2^31 nodes.
pub const ORD_ERROR_TOO_LARGE: ord_status = 6;
/// The current assertions have not been found unsatisfiable.
pub const ORD_ERROR_NO_PROOF: ord_status = 7;
/// The current assertions have not been found satisfiable.
pub const ORD_ERROR_NO_MODEL: ord_status = 8;
/// This solver never gave out that formula or term.
pub const ORD_ERROR_UNKNOWN_FORMULA: ord_status = 9;
/// A pop or reset has ended that formula or term.
pub const ORD_ERROR_ENDED_FORMULA: ord_status = 10;
/// A pop has no matching push.
pub const ORD_ERROR_NO_SCOPE: ord_status = 11;
/// The model has no such variable.
pub const ORD_ERROR_UNKNOWN_VARIABLE: ord_status = 12;
/// A preorder has no sup or inf, and a transitive relation no bounds at all.
pub const ORD_ERROR_NEEDS_ANTISYMMETRY: ord_status = 13;
/// `ORD_STRATEGY_PAPER` covers only literals and not, and, or in one partial or linear order.
pub const ORD_ERROR_BEYOND_PAPER: ord_status = 14;
/// `ORD_STRATEGY_PAPER` would need more than `ORD_MAX_CLAUSES` clauses.
pub const ORD_ERROR_TOO_MANY_CLAUSES: ord_status = 15;
/// The parts given for a proof do not form one.
pub const ORD_ERROR_MALFORMED: ord_status = 16;
/// The checker does not accept the proof or model. `ord_solver_last_error` says why.
pub const ORD_ERROR_REJECTED: ord_status = 17;
/// A bug in the library, such as a panic. After a panic the solver can only be reset or freed.
pub const ORD_ERROR_INTERNAL: ord_status = 18;
/// An operand is not of the sort that its place asks for.
pub const ORD_ERROR_ILL_SORTED: ord_status = 19;
/// This solver never gave out that sort.
pub const ORD_ERROR_UNKNOWN_SORT: ord_status = 20;
/// A pop or reset has ended that sort.
pub const ORD_ERROR_ENDED_SORT: ord_status = 21;
/// This solver never gave out that order.
pub const ORD_ERROR_UNKNOWN_ORDER: ord_status = 22;
/// A pop or reset has ended that order.
pub const ORD_ERROR_ENDED_ORDER: ord_status = 23;
/// Only a variable can be quantified.
pub const ORD_ERROR_NOT_VARIABLE: ord_status = 24;
/// What `ord_solver_start` began is still at work. This leaves no message.
pub const ORD_ERROR_BUSY: ord_status = 25;
/// A sheet does not keep to its grammar.
pub const ORD_ERROR_BAD_SHEET: ord_status = 26;
/// A goal lacks a law that its proof needs, or has one with another statement.
pub const ORD_ERROR_MISSING_LAW: ord_status = 27;
/// That is no sort of numbers, or its domain lacks the operator.
pub const ORD_ERROR_NOT_NUMBERS: ord_status = 28;
/// A numeral is past 2^62, or a number of a certificate past 2^127.
pub const ORD_ERROR_OVERFLOW: ord_status = 29;

/// Each error of the Rust interface, with its status and the status's name.
const ERRORS: [(Error, ord_status, &CStr); 23] = [
    (Error::OutOfMemory, ORD_ERROR_OUT_OF_MEMORY, c"ORD_ERROR_OUT_OF_MEMORY"),
    (Error::TooLarge, ORD_ERROR_TOO_LARGE, c"ORD_ERROR_TOO_LARGE"),
    (Error::NoProof, ORD_ERROR_NO_PROOF, c"ORD_ERROR_NO_PROOF"),
    (Error::NoModel, ORD_ERROR_NO_MODEL, c"ORD_ERROR_NO_MODEL"),
    (Error::UnknownFormula, ORD_ERROR_UNKNOWN_FORMULA, c"ORD_ERROR_UNKNOWN_FORMULA"),
    (Error::EndedFormula, ORD_ERROR_ENDED_FORMULA, c"ORD_ERROR_ENDED_FORMULA"),
    (Error::NoScope, ORD_ERROR_NO_SCOPE, c"ORD_ERROR_NO_SCOPE"),
    (Error::UnknownVariable, ORD_ERROR_UNKNOWN_VARIABLE, c"ORD_ERROR_UNKNOWN_VARIABLE"),
    (Error::NeedsAntisymmetry, ORD_ERROR_NEEDS_ANTISYMMETRY, c"ORD_ERROR_NEEDS_ANTISYMMETRY"),
    (Error::BeyondPaper, ORD_ERROR_BEYOND_PAPER, c"ORD_ERROR_BEYOND_PAPER"),
    (Error::TooManyClauses, ORD_ERROR_TOO_MANY_CLAUSES, c"ORD_ERROR_TOO_MANY_CLAUSES"),
    (Error::Malformed, ORD_ERROR_MALFORMED, c"ORD_ERROR_MALFORMED"),
    (Error::Internal, ORD_ERROR_INTERNAL, c"ORD_ERROR_INTERNAL"),
    (Error::IllSorted, ORD_ERROR_ILL_SORTED, c"ORD_ERROR_ILL_SORTED"),
    (Error::UnknownSort, ORD_ERROR_UNKNOWN_SORT, c"ORD_ERROR_UNKNOWN_SORT"),
    (Error::EndedSort, ORD_ERROR_ENDED_SORT, c"ORD_ERROR_ENDED_SORT"),
    (Error::UnknownOrder, ORD_ERROR_UNKNOWN_ORDER, c"ORD_ERROR_UNKNOWN_ORDER"),
    (Error::EndedOrder, ORD_ERROR_ENDED_ORDER, c"ORD_ERROR_ENDED_ORDER"),
    (Error::NotVariable, ORD_ERROR_NOT_VARIABLE, c"ORD_ERROR_NOT_VARIABLE"),
    (Error::BadSheet, ORD_ERROR_BAD_SHEET, c"ORD_ERROR_BAD_SHEET"),
    (Error::MissingLaw, ORD_ERROR_MISSING_LAW, c"ORD_ERROR_MISSING_LAW"),
    (Error::NotNumbers, ORD_ERROR_NOT_NUMBERS, c"ORD_ERROR_NOT_NUMBERS"),
    (Error::Overflow, ORD_ERROR_OVERFLOW, c"ORD_ERROR_OVERFLOW"),
];

pub(super) fn of_error(error: Error) -> ord_status {
    ERRORS.iter().find(|row| row.0 == error).map_or(ORD_ERROR_INTERNAL, |row| row.1)
}

/// The name and the description of a status.
pub(super) fn describe(status: ord_status) -> (&'static CStr, &'static CStr) {
    match status {
        ORD_OK => (c"ORD_OK", c"success"),
        ORD_ERROR_NULL => (c"ORD_ERROR_NULL", c"a pointer is NULL"),
        ORD_ERROR_BAD_ENUM => (c"ORD_ERROR_BAD_ENUM", c"a value is not one of its enumeration"),
        ORD_ERROR_OUT_OF_RANGE => (c"ORD_ERROR_OUT_OF_RANGE", c"no such node or child"),
        ORD_ERROR_WRONG_KIND => (c"ORD_ERROR_WRONG_KIND", c"the node is of another kind"),
        ORD_ERROR_REJECTED => (c"ORD_ERROR_REJECTED", c"the checker rejects the certificate"),
        ORD_ERROR_BUSY => (c"ORD_ERROR_BUSY", c"the solver is at work on another thread"),
        _ => match ERRORS.iter().find(|row| row.1 == status) {
            Some(&(error, _, name)) => (name, error.description()),
            None => (c"unknown status", c"not a status of this version of orderproof"),
        },
    }
}

/// The name of a status, such as "ORD_ERROR_NULL". Never NULL, and never to be freed.
#[unsafe(no_mangle)]
pub extern "C" fn ord_status_name(status: ord_status) -> *const c_char {
    describe(status).0.as_ptr()
}

/// What a status means, in a few words. Never NULL, and never to be freed.
#[unsafe(no_mangle)]
pub extern "C" fn ord_status_description(status: ord_status) -> *const c_char {
    describe(status).1.as_ptr()
}

/// The version of the binary interface. Releases that only add to it keep the number.
pub const ORD_ABI_VERSION: u32 = 1;

/// The `ORD_ABI_VERSION` of the library that is loaded.
#[unsafe(no_mangle)]
pub extern "C" fn ord_abi_version() -> u32 {
    ORD_ABI_VERSION
}

/// The release, such as "0.1.0". Never to be freed.
#[unsafe(no_mangle)]
pub extern "C" fn ord_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
