//! The C interface. `include/orderproof.h` is generated from it, and states the conventions.
//!
//! # Safety
//!
//! The same holds for every function here. A pointer is NULL or valid: a handle has not been freed,
//! an array has as many elements as its count says, a string ends with NUL, and an output does not
//! overlap another argument. One thread at a time uses a solver, [`ord_solver_interrupt`] aside.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;
mod handle;
mod slot;
mod system;

// The header follows the order of these.
mod status;
mod types;

mod solver;

mod formula;

mod proof;

mod model;
mod options;
mod print;

mod instruction;

mod batch;

mod terms;

mod instances;
mod tables;

mod background;

mod live;

mod goal;

mod numbers;

pub use crate::tactic::codes::*;
pub use background::*;
pub use batch::*;
pub use formula::*;
pub use goal::*;
pub use handle::ord_solver;
pub use instances::*;
pub use instruction::*;
pub use live::ord_live_handles;
pub use model::*;
pub use numbers::*;
pub use options::*;
pub use print::*;
pub use proof::*;
pub use solver::*;
pub use status::*;
pub use tables::*;
pub use terms::*;
pub use types::*;
