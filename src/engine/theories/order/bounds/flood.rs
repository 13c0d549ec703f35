//! Checks one `sup` against everything that is above both its operands, and dually.
//!
//! Three colours spread upwards from the operands and the bound, in the order of the ranks, and only
//! while both operands' colours have somewhere to go that the bound's has not. So a bound costs what
//! lies between its operands and where their cones meet, and not the size of the problem.

use super::{Operation, key};
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::order::graph::Vertex;
use crate::engine::theories::order::network::Network;
use crate::engine::theories::why::Why;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Marks, TryVec, heap_push};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const BOUND: u8 = 1;
const FIRST: u8 = 2;
const SECOND: u8 = 4;
const QUEUED: u8 = 8;

/// For each operand, how many queued vertices have its colour and not the bound's.
type Open = [usize; 2];

#[derive(Default)]
pub(super) struct Flood {
    painted: Marks,
    colours: Vec<u8>,
    frontier: BinaryHeap<Reverse<(i64, Vertex)>>,
    /// The vertices of the present rank that have both operands' colours.
    above_both: Vec<Vertex>,
    premises: Explanation,
}

impl Flood {
    #[inline]
    fn paint(
        &mut self,
        network: &Network,
        vertex: Vertex,
        colours: u8,
        side: usize,
        open: &mut Open,
    ) -> Result<()> {
        let old = if self.painted.mark(vertex) { 0 } else { self.colours[vertex.index()] };
        if colours & !old == 0 {
            return Ok(());
        }
        if old & QUEUED == 0 {
            let key = key(network, vertex, side);
            heap_push(&mut self.frontier, Reverse((key, vertex)))?;
        }
        self.recolour(vertex, [old, old | colours | QUEUED], open);
        Ok(())
    }

    #[inline]
    fn recolour(&mut self, vertex: Vertex, [old, new]: [u8; 2], open: &mut Open) {
        self.colours[vertex.index()] = new;
        for (count, colour) in open.iter_mut().zip([FIRST, SECOND]) {
            let counts =
                |colours: u8| usize::from(colours & (colour | QUEUED | BOUND) == colour | QUEUED);
            *count = *count + counts(new) - counts(old);
        }
    }

    /// Says whether a bound is what it should be, and if not, adds what follows.
    pub fn check(
        &mut self,
        network: &mut Network,
        bound: Operation,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (side, mut open, mut holds) = (bound.side(), [0; 2], true);
        self.painted.begin(network.graph.vertices.len())?;
        self.colours.try_grow(network.graph.vertices.len(), 0)?;
        self.frontier.clear();
        self.above_both.clear();
        for (vertex, colour) in
            [(bound.vertex, BOUND), (bound.operands[0], FIRST), (bound.operands[1], SECOND)]
        {
            self.paint(network, vertex, colour, side, &mut open)?;
        }
        while let Some(Reverse((key, vertex))) = self.frontier.pop() {
            let colours = self.colours[vertex.index()] & !QUEUED;
            self.recolour(vertex, [colours | QUEUED, colours], &mut open);
            let mut id = network.graph.last_edge(vertex, side);
            while let Some(&edge) = network.graph.edges.get(id as usize) {
                budget.tick(2)?;
                self.paint(network, edge.ends[1 - side], colours, side, &mut open)?;
                id = edge.previous[side];
            }
            if colours == FIRST | SECOND {
                self.above_both.try_push(vertex)?;
            }
            // The colours of a rank are final once nothing of that rank is queued.
            while self.frontier.peek().is_none_or(|&Reverse((next, _))| next > key) {
                match self.above_both.pop() {
                    Some(other) if self.colours[other.index()] & BOUND == 0 => {
                        self.bring_below(network, bound, other, atoms, core, budget)?;
                        self.paint(network, other, BOUND, side, &mut open)?;
                        holds = false;
                    }
                    Some(_) => {}
                    None if open.contains(&0) => return Ok(holds),
                    None => break,
                }
            }
        }
        Ok(holds)
    }

    /// Adds the lemma that a `sup` is below `other`, as both its operands are; or dually.
    fn bring_below(
        &mut self,
        network: &mut Network,
        bound: Operation,
        other: Vertex,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.premises.clear();
        bound.trace(other, u32::MAX, network, &mut self.premises, budget)?;
        bound.conclude(other, &mut self.premises, network, atoms, core)?;
        Ok(())
    }
}
