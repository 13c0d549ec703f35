//! Why a call failed.

use std::collections::TryReserveError;
use std::ffi::CStr;
use std::fmt;

/// Why a call failed. A failed call leaves the assertions as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The allocator refused a request.
    OutOfMemory,
    /// The problem would pass [`MAX_SIZE`](crate::MAX_SIZE), or a proof 2³¹ nodes.
    TooLarge,
    /// The current assertions have not been found unsatisfiable.
    NoProof,
    /// The current assertions have not been found satisfiable.
    NoModel,
    /// This solver never gave out that formula or term.
    UnknownFormula,
    /// A `pop` or `reset` has ended that formula or term.
    EndedFormula,
    /// A `pop` has no matching `push`.
    NoScope,
    /// The model has no such variable.
    UnknownVariable,
    /// A preorder has no `sup` or `inf`: least upper bounds are not unique in it. A transitive
    /// relation has no bounds at all.
    NeedsAntisymmetry,
    /// The published procedure covers only literals and `¬`, `∧`, `∨` in one partial or linear order.
    BeyondPaper,
    /// The published procedure would need more than [`MAX_CLAUSES`](crate::MAX_CLAUSES) clauses.
    TooManyClauses,
    /// The parts given for a proof or a model do not form one.
    Malformed,
    /// Two parts of the library disagree, which is a bug in it.
    Internal,
    /// An operand is not of the sort that its place asks for.
    IllSorted,
    /// This solver never gave out that sort.
    UnknownSort,
    /// A `pop` or `reset` has ended that sort.
    EndedSort,
    /// This solver never gave out that order.
    UnknownOrder,
    /// A `pop` or `reset` has ended that order.
    EndedOrder,
    /// Only a variable can be quantified.
    NotVariable,
    /// A sheet for a base or a goal does not keep to its grammar.
    BadSheet,
    /// A goal lacks a law that its proof needs, or has one with another statement.
    MissingLaw,
    /// That is no sort of numbers, or its domain lacks the operator.
    NotNumbers,
    /// A numeral is too large, or a number of a certificate is.
    Overflow,
}

/// A result whose error is an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) const fn description(self) -> &'static CStr {
        match self {
            Self::OutOfMemory => c"out of memory",
            Self::TooLarge => c"the problem or its proof is past the limit on size",
            Self::NoProof => c"no proof: the current assertions have not been found unsatisfiable",
            Self::NoModel => c"no model: the current assertions have not been found satisfiable",
            Self::UnknownFormula => c"this solver has no such formula",
            Self::EndedFormula => c"a pop or reset has ended this formula",
            Self::NoScope => c"pop without a matching push",
            Self::UnknownVariable => c"the model has no such variable",
            Self::NeedsAntisymmetry => {
                c"sup and inf need a partial or linear order, and any bound an order"
            }
            Self::BeyondPaper => {
                c"the published procedure covers neither preorders nor bounds, terms or lemmas"
            }
            Self::TooManyClauses => c"the disjunctive normal form has too many clauses",
            Self::Malformed => c"these parts do not form a proof or a model",
            Self::Internal => c"internal error: this is a bug in orderproof",
            Self::IllSorted => c"an operand is not of the sort that its place asks for",
            Self::UnknownSort => c"there is no such sort",
            Self::EndedSort => c"a pop or reset has ended this sort",
            Self::UnknownOrder => c"there is no such order",
            Self::EndedOrder => c"a pop or reset has ended this order",
            Self::BadSheet => c"a sheet does not keep to its grammar",
            Self::NotNumbers => c"that is no sort of numbers, or its domain lacks the operator",
            Self::Overflow => c"a numeral is past 2^62, or a number of a certificate past 2^127",
            Self::MissingLaw => c"a law that the proof needs is missing, or has another statement",
            Self::NotVariable => c"only a variable can be quantified",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.description().to_str().map_err(|_| fmt::Error)?)
    }
}

impl std::error::Error for Error {}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
