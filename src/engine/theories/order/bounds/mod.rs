//! Checks that each `sup` lies below everything that is above both its operands, and dually.
//!
//! A [`flood`] checks one bound, and is complete. It is cheap where cones are small or meet soon. Two
//! other ways each take a turn whenever the floods have cost as much as that turn will, so neither can
//! cost more than the floods do. A [`sweep`] tells at once which of many bounds hold already. A
//! [`target`] looks at one comparison that must not hold, and follows all bounds towards it together.

mod flood;
mod sweep;
mod target;

use super::backlog::Backlog;
use super::graph::{DOWN, UP};
use super::network::Network;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::why::Why;
use crate::error::{Error, Result};
use crate::memory::TryVec;
use crate::syntax::{Relation, Theory};
use flood::Flood;
use target::Targets;

/// In a linear order the clauses of a maximum are complete by themselves. These laws spare it case
/// splits, and are applied there before any decision: up to this much work, and so much for each vertex
/// and edge.
const LINEAR_ALLOWANCE: (u64, u64) = (4_000_000, 32);

/// A `sup` or an `inf` that is asserted.
#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub lit: Lit,
    pub is_upper: bool,
    pub vertex: u32,
    pub operands: [u32; 2],
}

impl Operation {
    fn side(self) -> usize {
        if self.is_upper { UP } else { DOWN }
    }

    /// The ends of the comparison that has `inner` below `outer`, or for an `inf` above it.
    fn towards(self, inner: u32, outer: u32) -> [u32; 2] {
        if self.is_upper { [inner, outer] } else { [outer, inner] }
    }

    /// Adds the lemma that compares the bound with `other`, as the premises do both its operands.
    fn conclude(
        self,
        other: u32,
        premises: &mut Explanation,
        network: &Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<Lit> {
        let conclusion =
            network.relate(Relation::Le, self.towards(self.vertex, other), atoms, core)?;
        let bound = atoms.subject(self.lit).ok_or(Error::Internal)?;
        premises.lits.try_push(self.lit)?;
        core.conclude(
            premises,
            Some(conclusion),
            Why::Least { bound, other: network.term(other) },
        )?;
        Ok(conclusion)
    }
}

/// A rank that rises on this side.
fn key(network: &Network, vertex: u32, side: usize) -> i64 {
    if side == UP { network.ranks.rank(vertex) } else { -network.ranks.rank(vertex) }
}

/// What the floods have cost: in linear orders, and since each of the other ways had its turn.
#[derive(Default)]
struct Effort {
    linear: u64,
    since_sweep: u64,
    since_target: i64,
}

#[derive(Default)]
pub(super) struct Bounds {
    operations: Vec<Operation>,
    backlog: Backlog,
    effort: Effort,
    flood: Flood,
    targets: Targets,
}

impl Bounds {
    pub fn clear(&mut self) {
        self.restore([0; 2], 0);
        self.effort = Effort::default();
    }

    pub fn mark(&self) -> [usize; 2] {
        [self.operations.len(), self.targets.contested.len()]
    }

    pub fn restore(&mut self, [operations, contested]: [usize; 2], edges: usize) {
        self.operations.truncate(operations);
        self.targets.contested.truncate(contested);
        self.backlog.truncate([edges, operations]);
    }

    pub fn declare(&mut self, operation: Operation) -> Result<()> {
        self.operations.try_push(operation)
    }

    /// Notes that a path between these would matter, though no edge or denial says so.
    #[inline]
    pub fn contest(&mut self, ends: [u32; 2]) -> Result<()> {
        self.targets.contested.try_push(ends)
    }

    /// Says whether every bound is what it should be. Every edge must be settled.
    pub fn check(
        &mut self,
        network: &mut Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        loop {
            while let Some(id) = self.backlog.queue.pop_front() {
                if !self.check_one(self.operations[id as usize], network, atoms, core, budget)? {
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

    fn may_try_linear(&self, network: &Network) -> bool {
        self.effort.linear <= LINEAR_ALLOWANCE.0 + LINEAR_ALLOWANCE.1 * network.size() as u64
    }

    fn fill(&mut self, network: &Network, is_undecided: bool) -> Result<()> {
        let mut queue = Vec::from(std::mem::take(&mut self.backlog.queue));
        let wants_linear = is_undecided && self.may_try_linear(network);
        let bound = |id: u32| self.operations[id as usize];
        let is_wanted =
            |&id: &u32| wants_linear || network.theory_at(bound(id).vertex) != Theory::Linear;
        queue.try_extend((0..self.operations.len() as u32).filter(is_wanted))?;
        // An inner bound comes before an outer one, which can then use what it gave.
        queue.sort_unstable_by_key(|&id| (key(network, bound(id).vertex, bound(id).side()), id));
        self.backlog.queue = queue.into();
        Ok(())
    }

    fn check_one(
        &mut self,
        bound: Operation,
        network: &mut Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (is_linear, start) = (network.theory_at(bound.vertex) == Theory::Linear, budget.work());
        if is_linear && !self.may_try_linear(network) {
            return Ok(true);
        }
        let mut holds = self.flood.check(network, bound, atoms, core, budget)?;
        let cost = budget.work() - start;
        self.effort.linear += if is_linear { cost } else { 0 };
        self.effort.since_sweep += cost;
        self.effort.since_target += cost as i64;
        if self.effort.since_target > 8 * network.size() as i64 && !core.is_stuck() {
            let start = budget.work();
            holds &= !self.targets.take_turn(&self.operations, network, atoms, core, budget)?;
            self.effort.since_target -= (budget.work() - start) as i64;
        }
        if holds && self.effort.since_sweep > sweep::cost(network) {
            self.effort.since_sweep = 0;
            sweep::keep_failing(&mut self.backlog.queue, &self.operations, network, budget)?;
        }
        Ok(holds)
    }
}
