//! What a caller can state: literals, terms, formulas, bounds and lemmas, and the names that proofs
//! use.

mod arena;
mod conjuncts;
mod literal;
mod name;
mod numbers;
mod problem;
mod signature;
mod term;

pub use arena::MAX_SIZE;
pub(crate) use arena::admit;
pub(crate) use conjuncts::Source;
pub use literal::{Bound, BoundKind, Literal, Relation, Theory, Var};
pub use name::Name;
pub use numbers::{Domain, MAX_NUMERAL, Operator};
pub(crate) use numbers::{Look, Numbers, Role, numeral_name, numeral_value};
pub(crate) use problem::{Assertion, Mark, Problem};
pub(crate) use signature::{BOOL, ELEMENT, STATEMENT, Signature};
pub use signature::{Order, Sort};
pub(crate) use term::{Expr, Shape, Signed};
pub use term::{Formula, Term};
