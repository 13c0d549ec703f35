//! Proof terms: the two datatypes of the paper's section 7, as one array.

mod builder;
mod nodes;
mod terms;

pub(crate) use builder::Builder;
pub(crate) use nodes::Cell;
pub(crate) use nodes::Lists;
pub use nodes::{Combination, Instance, Node, NodeId, Proof};
