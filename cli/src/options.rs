//! What the command line says about a run.

use orderproof::{Limits, Strategy};
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

/// How to run a script.
#[derive(Default)]
pub struct Options {
    /// Run the independent checker on every answer.
    pub check: bool,
    /// Print the steps of every proof.
    pub proof: bool,
    /// Print every model as text.
    pub model: bool,
    /// Write the Hasse diagrams of the last model to this file, or if it is `-`, of each to the output.
    pub dot: Option<PathBuf>,
    /// Print what each decision took, on standard error.
    pub statistics: bool,
    /// Show the progress of a long search, on standard error.
    pub progress: bool,
    /// Take arithmetic and datatypes as unknown functions, and never answer `sat`.
    pub uninterpreted: bool,
    /// How to decide.
    pub strategy: Strategy,
    /// The limits on each decision.
    pub limits: Limits,
    /// Another thread sets this to stop the decision that is running.
    pub interrupt: AtomicBool,
    /// Whether one is running.
    pub is_deciding: AtomicBool,
}
