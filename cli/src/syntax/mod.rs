//! From bytes to sorted terms.
//!
//! [`input`] decodes the bytes, [`reader`] makes S-expressions of them, and [`elaborate`] turns those into
//! [`terms`] by the declarations of the [`signature`] and the built-in [`operators`].

pub mod arithmetic;
mod datatypes;
pub mod elaborate;
pub mod input;
mod operators;
pub mod reader;
pub mod signature;
pub mod terms;
pub mod types;
