//! Makes equal terms alike in each of the orders that share their sort.
//!
//! An equation gives edges only in the orders that compare both its sides. So two terms of one order
//! may be equal by way of a third that it lacks. This check finds such pairs, and has them equated.

use super::graph::Vertex;
use super::network::Network;
use crate::budget::{Budget, Run};
use crate::engine::theories::equality::Equality;
use crate::engine::theories::terms::TermId;
use crate::memory::{Map, TryVec};

#[derive(Default)]
pub(super) struct Rivals {
    /// For an order and a class of equal terms, a vertex.
    firsts: Map<(u32, TermId), Vertex>,
}

impl Rivals {
    /// The pairs of vertices that are equal, and lie on no cycle. Every edge must be settled.
    pub fn unlinked(
        &mut self,
        network: &Network,
        equality: &Equality,
        budget: &mut Budget,
    ) -> Run<Vec<[Vertex; 2]>> {
        let mut pairs = Vec::new();
        self.firsts.clear();
        for term in equality.joined() {
            budget.tick(1)?;
            for vertex in network.vertices.of(term) {
                let class = (network.order(vertex), equality.representative(term));
                let first = self.firsts.get_or_insert(class, vertex)?;
                if network.ranks.root(first) != network.ranks.root(vertex) {
                    pairs.try_push([first, vertex])?;
                }
            }
        }
        Ok(pairs)
    }
}
