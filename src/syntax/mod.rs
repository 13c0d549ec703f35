//! What a caller can state: literals, formulas and bounds, and the names that proofs use.

mod conjuncts;
mod formula;
mod literal;
mod name;
mod problem;

pub(crate) use conjuncts::Source;
pub use formula::Formula;
pub(crate) use formula::{Connective, Formulas, Shape, Signed};
pub use literal::{Bound, Literal, Relation, Theory, Var};
pub use name::Name;
pub(crate) use problem::{Assertion, Mark, Problem};

/// The most assertions, the most literals, the most formula nodes and the most open scopes that a
/// solver holds.
pub const MAX_SIZE: usize = 1 << 26;

/// Makes room for `additional` entries of a list that [`MAX_SIZE`] bounds.
#[inline]
pub(crate) fn admit<T>(list: &mut Vec<T>, additional: usize) -> crate::Result<()> {
    if additional > MAX_SIZE - list.len() {
        return Err(crate::Error::TooLarge);
    }
    crate::memory::TryVec::make_room(list, additional)
}
