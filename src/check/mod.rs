//! Checks certificates. It shares the syntax with the engines, and nothing else.
//!
//! A proof is checked in two passes. [`infer`] gives each node its conclusion, by the statements in
//! [`rules`] and the conversions in [`convert`]. [`hypotheses`] then sees to it that whatever the
//! root still assumes is an assertion.

mod convert;
mod hypotheses;
mod infer;
mod model;
mod rules;
mod show;
mod terms;

pub(crate) use infer::{Inference, Value, spine};
pub(crate) use model::check_model;
pub(crate) use terms::{Head, Term, Terms};

use crate::memory::Text;
use crate::syntax::Problem;
use crate::{Error, NodeId, Proof, Result};
use std::fmt;

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// A node of a proof is wrong.
    Node {
        /// The node.
        node: NodeId,
        /// Its rule: a name such as `trans`, or a constructor such as `Conv`.
        rule: &'static str,
        /// What the rule asks for there.
        expected: String,
        /// What it got.
        found: String,
    },
    /// The assertion with this number is not true in a model.
    Assertion(u32),
    /// A model is not of the solver's theory.
    Theory,
    /// The check could not be finished, which says nothing about the certificate.
    Failed(Error),
}

impl From<Error> for Rejection {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node { node, rule, expected, found } => {
                write!(f, "node {}, {rule}: expected {expected}, found {found}", node.0)
            }
            Self::Assertion(number) => write!(f, "assertion {number} is not true in the model"),
            Self::Theory => f.write_str("the model is of another theory"),
            Self::Failed(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Rejection {}

type Checked<T> = Result<T, Rejection>;

/// One side of a mismatch.
#[derive(Clone, Copy)]
enum Side<'a> {
    Words(&'static str),
    Term(Term),
    /// A part of a rule, with the variables that are known so far.
    Pattern(&'a [rules::Token], &'a rules::Bindings),
}

#[cold]
fn reject(
    terms: &Terms,
    node: NodeId,
    rule: &'static str,
    expected: Side,
    found: Side,
) -> Rejection {
    let describe = |side| {
        let mut text = Text::default();
        terms.describe(side, &mut text).map(|()| text.0)
    };
    match (describe(expected), describe(found)) {
        (Ok(expected), Ok(found)) => Rejection::Node { node, rule, expected, found },
        (Err(error), _) | (_, Err(error)) => error.into(),
    }
}

/// Whether `proof` derives False from the assertions of `problem`, in its theory.
pub(crate) fn check_proof(problem: &Problem, proof: &Proof) -> Checked<()> {
    let mut inference = Inference::of(proof, problem.theory)?;
    let root = inference.values[proof.root().index()];
    if root != Value::Theorem(Terms::FALSE) {
        let expected = Side::Words("a proof of False");
        return Err(reject(&inference.terms, proof.root(), "the root", expected, root.into()));
    }
    hypotheses::check(problem, proof, &mut inference)
}
