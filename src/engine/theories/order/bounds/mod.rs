//! Checks that each `sup` lies below everything that is above both its operands, and dually.
//!
//! A [`flood`] checks one bound, and is complete. It is cheap where cones are small or meet soon. Two
//! other ways take turns when the floods' [`effort`] calls for it. A [`sweep`] finds at once what many
//! bounds lack, which is then [`derived`]. A [`target`] looks at one comparison that must not hold, and
//! follows all bounds towards it together.

mod derived;
mod effort;
mod flood;
mod sweep;
mod target;
mod windows;

use super::backlog::Backlog;
use super::graph::{DOWN, UP, Vertex};
use super::network::Network;
use super::paths::Route;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::why::Why;
use crate::error::{Error, Result};
use crate::memory::{TryVec, collect, enqueue};
use crate::syntax::{Relation, Theory};
use derived::Derived;
pub(super) use derived::TOKEN;
use effort::Effort;
use flood::Flood;
use target::Targets;

/// A `sup` or an `inf` that is asserted.
#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub lit: Lit,
    pub is_upper: bool,
    pub vertex: Vertex,
    pub operands: [Vertex; 2],
}

impl Operation {
    fn side(self) -> usize {
        if self.is_upper { UP } else { DOWN }
    }

    /// The ends of the comparison that has `inner` below `outer`, or for an `inf` above it.
    fn towards(self, inner: Vertex, outer: Vertex) -> [Vertex; 2] {
        if self.is_upper { [inner, outer] } else { [outer, inner] }
    }

    /// Adds the lemma that compares the bound with `other`, as the premises do both its operands.
    fn conclude(
        self,
        other: Vertex,
        premises: &mut Explanation,
        network: &Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<Lit> {
        let conclusion =
            network.relate(Relation::Le, self.towards(self.vertex, other), atoms, core)?;
        premises.lits.try_push(self.lit)?;
        core.conclude(premises, Some(conclusion), self.why(other, network, atoms)?)?;
        Ok(conclusion)
    }

    fn why(self, other: Vertex, network: &Network, atoms: &Atoms) -> Result<Why> {
        let bound = atoms.subject(self.lit).ok_or(Error::Internal)?;
        Ok(Why::Least { bound, other: network.term(other) })
    }

    /// Adds to the premises the paths between the operands and `other`, over the edges `before` this one.
    fn trace(
        self,
        other: Vertex,
        before: u32,
        network: &mut Network,
        premises: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<()> {
        for ends in self.operands.map(|operand| self.towards(operand, other)) {
            if !network.trace(Route { ends, strict: false, before }, premises, budget)? {
                return Err(Error::Internal.into());
            }
        }
        Ok(())
    }
}

/// A rank that rises on this side.
fn key(network: &Network, vertex: Vertex, side: usize) -> i64 {
    if side == UP { network.ranks.rank(vertex) } else { -network.ranks.rank(vertex) }
}

#[derive(Default)]
pub(super) struct Bounds {
    operations: Vec<Operation>,
    backlog: Backlog,
    effort: Effort,
    flood: Flood,
    targets: Targets,
    pub derived: Derived,
}

impl Bounds {
    pub fn clear(&mut self) {
        self.restore([0; 3], 0);
        self.effort = Effort::default();
    }

    pub fn mark(&self) -> [usize; 3] {
        [self.operations.len(), self.targets.contested.len(), self.derived.len()]
    }

    pub fn restore(&mut self, [operations, contested, derived]: [usize; 3], edges: usize) {
        self.operations.truncate(operations);
        self.targets.contested.truncate(contested);
        self.derived.truncate(derived);
        self.backlog.truncate([edges, operations]);
    }

    pub fn declare(&mut self, operation: Operation) -> Result<()> {
        self.operations.try_push(operation)
    }

    /// Notes that a path between these would matter, though no edge or denial says so.
    #[inline]
    pub fn contest(&mut self, ends: [Vertex; 2]) -> Result<()> {
        self.targets.contested.try_push(ends)
    }

    /// Says whether every bound is what it should be. Every edge must be settled. If not, what is
    /// [`Self::derived`] must be implied next.
    pub fn check(
        &mut self,
        network: &mut Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        loop {
            while !self.backlog.queue.is_empty() {
                if !self.take_turn(network, atoms, core, budget)? {
                    return Ok(false);
                }
            }
            let size = [network.graph.edges.len(), self.operations.len()];
            if std::mem::replace(&mut self.backlog.filled, size) == size {
                self.backlog.pass()?;
                return Ok(true);
            }
            budget.tick(self.operations.len())?;
            self.fill(network, core.trail().level() == core.trail().base())?;
        }
    }

    fn fill(&mut self, network: &Network, is_undecided: bool) -> Result<()> {
        let wants_linear = is_undecided && self.effort.may_try_linear(network);
        let wanted = (0..)
            .zip(&self.operations)
            .filter(|(_, bound)| wants_linear || network.theory_at(bound.vertex) != Theory::Linear);
        // An inner bound comes before an outer one, which can then use what it gave.
        let mut keyed = collect(wanted.map(|(id, it)| (key(network, it.vertex, it.side()), id)))?;
        keyed.sort_unstable();
        keyed.into_iter().try_for_each(|(_, id)| enqueue(&mut self.backlog.queue, id))
    }

    /// Works on the queue in the way that is due. Says whether it has found nothing wrong.
    fn take_turn(
        &mut self,
        network: &mut Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Self { operations, backlog: Backlog { queue, .. }, effort, .. } = self;
        let (next, start) = (operations[queue[0] as usize], budget.work());
        let is_linear = network.theory_at(next.vertex) == Theory::Linear;
        if is_linear && !effort.may_try_linear(network) {
            queue.pop_front();
            Ok(true)
        } else if effort.wants_targets(network) {
            let have_added = self.targets.take_turn(operations, network, atoms, core, budget)?;
            effort.note_targets(have_added);
            Ok(!have_added)
        } else if effort.wants_sweep(network, queue.len()) {
            let gaps = sweep::gaps(queue, operations, network, budget)?;
            effort.note_sweep(budget.work() - start, is_linear);
            queue.clear();
            let holds = gaps.is_empty();
            self.derived.wait_for(gaps);
            Ok(holds)
        } else {
            queue.pop_front();
            let holds = self.flood.check(network, next, atoms, core, budget)?;
            effort.note_flood(budget.work() - start, is_linear);
            Ok(holds)
        }
    }
}
