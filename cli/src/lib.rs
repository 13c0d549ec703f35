//! Runs SMT-LIB 2.6 scripts on an [`orderproof::Solver`]. `docs/command-line.md` has the language.
//!
//! `syntax` reads commands, and makes sorted terms of their expressions. `encode` states those to the
//! solver. `model` prints a model, and evaluates terms in what it has printed. `script` carries out the
//! commands. `goal` runs a prover's saved goal instead. Nothing recurses as deep as its input.

mod encode;
mod error;
mod goal;
mod model;
mod options;
mod scoped;
mod script;
mod syntax;

pub use error::Error;
pub use goal::run_goal;
pub use options::Options;
pub use script::run;
pub use syntax::input::MAX_BYTES;
