//! Why a certificate was not accepted.

pub(super) use super::show::Side;
use super::terms::Terms;
use crate::error::{Error, Result};
use crate::memory::Text;
use crate::proof::NodeId;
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
    /// A model is not of the solver's theory, sorts or orders.
    Theory,
    /// The check could not be finished, which says nothing about the certificate.
    Failed(Error),
    /// The assertion with this number is a lemma, which is never checked against a model. Every
    /// assertion that is not one is true there.
    Lemma(u32),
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
            Self::Lemma(number) => {
                write!(f, "assertion {number} is a lemma, and the model only a candidate")
            }
            Self::Failed(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Rejection {}

pub(super) type Checked<T> = Result<T, Rejection>;

#[cold]
pub(super) fn reject(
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
