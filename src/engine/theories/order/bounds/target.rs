//! Looks for `x ≤ w` where that would be a conflict, in time linear in what lies below `w`.
//!
//! Whatever is below something below `w` is below `w`, and so is a `sup` whose operands both are. That
//! is a closure under Horn rules. If it reaches `x`, each step that was needed becomes a lemma of its
//! own, so the proof is linear too. Dually, `w` is looked for above `x`, by way of each `inf`.

use super::Operation;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::order::graph::{DOWN, UP, Vertex};
use crate::engine::theories::order::network::Network;
use crate::engine::theories::why::Why;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Marks, NONE, TryVec, collect, filled};
use crate::syntax::Relation;

/// Why a vertex is in the closure. Places are in the list of its members.
#[derive(Clone, Copy)]
enum Reason {
    Target,
    Edge { edge: u32, from: usize },
    Bound { operation: Operation, operands: [usize; 2] },
}

#[derive(Default)]
pub(super) struct Targets {
    /// The sides of the equations that are false, each way round.
    pub contested: Vec<[Vertex; 2]>,
    /// How many pairs have been tried, which says where the next turn begins.
    tried: usize,
    closure: Closure,
}

/// One closure. `side` leads from its members towards the target.
#[derive(Default)]
struct Closure {
    side: usize,
    members: Vec<(Vertex, Reason)>,
    /// The place of each vertex that is marked as a member.
    places: Vec<u32>,
    marks: Marks,
}

/// The bounds that each vertex is an operand of, in a list for each side. A use is the place of a bound,
/// doubled, plus that of the operand.
struct Users<'a> {
    operations: &'a [Operation],
    first: Vec<[u32; 2]>,
    next: Vec<u32>,
}

impl<'a> Users<'a> {
    fn new(operations: &'a [Operation], vertices: usize) -> Result<Self> {
        let (mut first, mut next) =
            (filled(vertices, [NONE; 2])?, filled(2 * operations.len(), NONE)?);
        for (usage, next) in next.iter_mut().enumerate().rev() {
            let operation = operations[usage / 2];
            let first = &mut first[operation.operands[usage % 2].index()][operation.side()];
            *next = std::mem::replace(first, usage as u32);
        }
        Ok(Self { operations, first, next })
    }

    fn of(&self, vertex: Vertex, side: usize) -> impl Iterator<Item = Operation> {
        let mut usage = self.first[vertex.index()][side];
        std::iter::from_fn(move || {
            let operation = *self.operations.get(usage as usize / 2)?;
            usage = self.next[usage as usize];
            Some(operation)
        })
    }
}

impl Targets {
    /// Tries pairs for about as long as a few passes over the graph take. Says whether it added lemmas.
    pub fn take_turn(
        &mut self,
        operations: &[Operation],
        network: &Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let graph = &network.graph;
        budget.tick(network.size())?;
        let strict = graph
            .edges
            .iter()
            .filter(|edge| edge.is_rigid)
            .map(|edge| [edge.ends[1], edge.ends[0]]);
        let denied = graph.denials.iter().map(|denial| denial.ends);
        let pairs = collect(strict.chain(denied).chain(self.contested.iter().copied()).rev())?;
        let users = Users::new(operations, graph.vertices.len())?;
        let end = budget.work() + 4 * network.size() as u64;
        for _ in 0..pairs.len() {
            let ends = pairs[self.tried % pairs.len()];
            self.tried += 1;
            for side in [UP, DOWN] {
                let closure = &mut self.closure;
                closure.grow(ends, side, &users, network, budget)?;
                if let Some(last) = closure.place(ends[side])
                    && closure.state(last, network, atoms, core)?
                {
                    return Ok(true);
                }
            }
            if budget.work() > end {
                break;
            }
        }
        Ok(false)
    }
}

impl Closure {
    fn place(&self, vertex: Vertex) -> Option<usize> {
        self.marks.has(vertex).then(|| self.places[vertex.index()] as usize)
    }

    fn add(&mut self, vertex: Vertex, reason: Reason) -> Result<()> {
        if self.marks.mark(vertex) {
            self.places[vertex.index()] = self.members.len() as u32;
            self.members.try_push((vertex, reason))?;
        }
        Ok(())
    }

    /// Grows from one end until it has the other. Edges go first, so a bound is used only if it must be.
    fn grow(
        &mut self,
        ends: [Vertex; 2],
        side: usize,
        users: &Users,
        network: &Network,
        budget: &mut Budget,
    ) -> Run<()> {
        self.side = side;
        self.members.clear();
        self.marks.begin(network.graph.vertices.len())?;
        self.places.try_grow(network.graph.vertices.len(), 0)?;
        let (mut spread, mut joined) = (0, 0);
        self.add(ends[1 - side], Reason::Target)?;
        while joined < self.members.len() && self.place(ends[side]).is_none() {
            budget.tick(2)?;
            if let Some(&(vertex, _)) = self.members.get(spread) {
                for (edge, pair) in network.graph.edges_at(vertex, 1 - side) {
                    budget.count(1);
                    self.add(pair.ends[side], Reason::Edge { edge, from: spread })?;
                }
                spread += 1;
                continue;
            }
            let vertex = self.members[joined].0;
            joined += 1;
            for operation in users.of(vertex, side) {
                if let [Some(x), Some(y)] = operation.operands.map(|it| self.place(it)) {
                    self.add(operation.vertex, Reason::Bound { operation, operands: [x, y] })?;
                }
            }
        }
        Ok(())
    }

    /// Adds the lemmas that lead to a member, unless edges alone do. Says whether it has.
    fn state(
        &self,
        last: usize,
        network: &Network,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<bool> {
        let (mut is_needed, mut has_bound) = (filled(last + 1, false)?, false);
        is_needed[last] = true;
        for place in (0..=last).rev() {
            match self.members[place].1 {
                Reason::Edge { from, .. } if is_needed[place] => is_needed[from] = true,
                Reason::Bound { operands, .. } if is_needed[place] => {
                    operands.into_iter().for_each(|operand| is_needed[operand] = true);
                    has_bound = true;
                }
                _ => {}
            }
        }
        let (target, mut lits, mut premises) =
            (self.members[0].0, filled(last + 1, None::<Lit>)?, Explanation::default());
        for place in (0..=last).filter(|&place| has_bound && is_needed[place]) {
            let (vertex, reason) = self.members[place];
            premises.clear();
            lits[place] = match reason {
                Reason::Target => None,
                Reason::Edge { edge, from } => {
                    let ends = if self.side == UP { [vertex, target] } else { [target, vertex] };
                    let lit = network.relate(Relation::Le, ends, atoms, core)?;
                    premises.lits.try_extend(lits[from])?;
                    network
                        .graph
                        .hop(&network.graph.edges[edge as usize])
                        .explain(&mut premises)?;
                    core.conclude(&premises, Some(lit), Why::Order(network.order(target)))?;
                    Some(lit)
                }
                Reason::Bound { operation, operands } => {
                    premises.lits.try_extend(operands.into_iter().filter_map(|it| lits[it]))?;
                    Some(operation.conclude(target, &mut premises, network, atoms, core)?)
                }
            };
        }
        Ok(has_bound)
    }
}
