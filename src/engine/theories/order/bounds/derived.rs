//! The comparisons that sweeps find. They are many, and few take part in a conflict, so each is implied
//! with a token and gets its paths only if the core asks.

use super::sweep::Gap;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::order::network::Network;
use crate::engine::theories::why::Why;
use crate::error::Result;
use crate::memory::TryVec;
use crate::syntax::Relation;

/// This bit is set in their tokens. The rest is the place among those that are implied.
pub(crate) const TOKEN: u32 = 1 << 30;

#[derive(Default)]
pub(crate) struct Derived {
    waiting: std::vec::IntoIter<Gap>,
    /// Each with the number of edges that there were.
    implied: Vec<(Gap, u32)>,
}

impl Derived {
    pub(super) fn len(&self) -> usize {
        self.implied.len()
    }

    pub fn bytes(&self) -> usize {
        self.implied.bytes()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.waiting = Default::default();
        self.implied.truncate(len);
    }

    pub(super) fn wait_for(&mut self, gaps: Vec<Gap>) {
        self.waiting = gaps.into_iter();
    }

    /// Implies one that waits, if there is one. Those before it must be in the graph.
    pub(in crate::engine::theories::order) fn imply_next(
        &mut self,
        network: &Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<bool> {
        let Some(gap @ (bound, other)) = self.waiting.next() else { return Ok(false) };
        let lit = network.relate(Relation::Le, bound.towards(bound.vertex, other), atoms, core)?;
        self.implied.try_push((gap, network.graph.edges.len() as u32))?;
        core.imply(lit, TOKEN | (self.implied.len() as u32 - 1));
        Ok(true)
    }

    pub(in crate::engine::theories::order) fn explain(
        &self,
        token: u32,
        network: &mut Network,
        atoms: &Atoms,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<Why> {
        let ((bound, other), before) = self.implied[(token & !TOKEN) as usize];
        bound.trace(other, before, network, out, budget)?;
        out.lits.try_push(bound.lit)?;
        out.lits.sort_unstable();
        out.lits.dedup();
        Ok(bound.why(other, network, atoms)?)
    }
}
