//! Checks certificates. It shares the syntax with the engines, and nothing else.
//!
//! A proof is checked in two passes. [`infer`] gives each node its conclusion, by the statements in
//! [`rules`] and the conversions in [`convert`]. [`hypotheses`] then sees to it that whatever the
//! root still assumes is among the [`assertions`], their instances, and the true [`sums`].

mod assertions;
mod convert;
mod hypotheses;
mod infer;
mod model;
mod rejection;
mod rules;
mod show;
mod spine;
mod sums;
mod terms;

pub(crate) use infer::{Inference, Value};
pub(crate) use model::{check_model, evaluate};
pub use rejection::Rejection;
pub(crate) use spine::spine;
pub(crate) use sums::{Calculator, Inequality};
pub(crate) use terms::{Head, Term, Terms};

use crate::proof::Proof;
use crate::syntax::Problem;
use rejection::{Checked, Side, reject};

/// Whether `proof` derives False from the assertions of `problem`, in its theory.
pub(crate) fn check_proof(problem: &Problem, proof: &Proof) -> Checked<()> {
    let mut inference = Inference::of(proof, Some(&problem.signature))?;
    let root = inference.values[proof.root().index()];
    if root != Value::Theorem(Terms::FALSE) {
        let expected = Side::Words("a proof of False");
        return Err(reject(&inference.terms, proof.root(), "the root", expected, root.into()));
    }
    hypotheses::check(problem, proof, &mut inference)
}
