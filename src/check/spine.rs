//! Reads a row of applications in a proof.

use crate::proof::{Node, NodeId, Proof};
use crate::syntax::{Name, Theory};

/// More arguments than any rule takes.
const ARGUMENTS: usize = 8;

/// The name at the head of a row of applications, with its order and that order's theory; and those
/// applications, the innermost first.
#[inline]
pub(crate) fn spine(
    proof: &Proof,
    mut id: NodeId,
) -> (Option<(Name, u32, Theory)>, impl Iterator<Item = NodeId> + use<>) {
    let (mut applications, mut first) = ([id; ARGUMENTS], ARGUMENTS);
    let name = loop {
        match proof.node(id) {
            Node::AppP(inner, _) | Node::Appt(inner, _) if first > 0 => {
                first -= 1;
                applications[first] = std::mem::replace(&mut id, inner);
            }
            Node::PThm(name) => break proof.order(id).map(|(order, theory)| (name, order, theory)),
            _ => break None,
        }
    };
    (name, applications.into_iter().skip(first))
}
