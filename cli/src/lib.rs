//! Runs SMT-LIB 2.6 scripts on an [`orderproof::Solver`]. `docs/command-line.md` has the language.
//!
//! [`input`] decodes the bytes, [`reader`] makes S-expressions of them, [`elaborate`] turns those
//! into terms with the declarations in [`context`], and [`script`] carries out the commands. Nothing
//! recurses as deep as its input.

mod answer;
mod axioms;
mod context;
mod elaborate;
mod error;
mod input;
mod model;
mod operators;
mod reader;
mod script;

pub use answer::Options;
pub use error::Error;
pub use input::MAX_BYTES;
pub use script::run;
