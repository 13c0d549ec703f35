//! Bounds on one unknown, or on the difference of two, as the weighted edges of a graph.
//!
//! Each node has a potential that satisfies every edge. A new edge moves the fewest that it must, as in Cotton and
//! Maler's "Fast and Flexible Difference Constraint Propagation for DPLL(T)", or closes a cycle of negative weight.

use super::simplex::{Column, UPPER, Value};
use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{TryVec, heap_push};
use crate::number::{Number, sum};
use std::collections::BinaryHeap;

/// A weight counts parts of this size, which the usual fractions are whole multiples of.
const PARTS: i128 = 504_000;
/// Its lowest bits count the infinitesimal.
const SMALL_BITS: u32 = 40;
const ABSENT: i128 = i128::MAX;
/// The first two nodes stand for 0: one among the integers, and one among the rationals.
const ORIGINS: usize = 2;
/// The first node to be in so many cycles becomes the root of the windows.
const CYCLES_OF_A_ROOT: u32 = 32;

/// `None` if the graph cannot hold the value.
pub(super) fn weight(Value(whole, small): Value) -> Option<i128> {
    let parts = if whole.is_whole() { PARTS } else { PARTS / whole.denominator() };
    let fits = parts * whole.denominator() == PARTS && whole.numerator().abs() < 1 << 44;
    (fits && small.is_whole() && small.numerator().abs() <= 1)
        .then(|| ((whole.numerator() * parts) << SMALL_BITS) + small.numerator())
}

/// A side of a column. For `x - y`, the upper bound leads from `y` to `x`, and the lower one back.
pub(super) type Edge = usize;

#[derive(Clone, Copy, Default)]
struct Node {
    potential: i128,
    /// During a repair: how far it must move, and the edge that says so.
    shift: i128,
    cause: u32,
    /// How many negative cycles it has been in.
    cycles: u32,
}

/// How a repair has ended.
enum Repair {
    Done,
    Cycle,
    TooLong,
}

#[derive(Default)]
pub(super) struct Differences {
    nodes: Vec<Node>,
    /// For each node, the edges that leave it, each with its other end.
    links: Vec<Vec<(u32, u32)>>,
    /// For each column that it has, the nodes `[y, x]` of `x - y`.
    ends: Vec<Option<[u32; 2]>>,
    weights: Vec<i128>,
    touched: Vec<u32>,
    heap: BinaryHeap<(i128, u32)>,
    root: Option<u32>,
}

impl Differences {
    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.links.bytes() + self.ends.bytes() + 2 * self.weights.bytes()
    }

    pub fn has(&self, column: Column) -> bool {
        self.ends.get(column.index()).is_some_and(Option::is_some)
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The node that the conflicts are about, once there is one.
    pub fn root(&self) -> Option<u32> {
        self.root
    }

    pub fn potential(&self, node: u32) -> i128 {
        self.nodes[node as usize].potential
    }

    /// Where an edge leads from, and where to.
    pub fn ends(&self, edge: Edge) -> [u32; 2] {
        let ends = self.ends[edge / 2].unwrap_or_default();
        [ends[1 - edge % 2], ends[edge % 2]]
    }

    #[inline]
    pub fn weight(&self, edge: Edge) -> Option<i128> {
        Some(self.weights[edge]).filter(|&it| it != ABSENT)
    }

    /// The edges that could leave a node, or enter it, each with its other end.
    pub fn edges(&self, node: u32, entering: bool) -> impl ExactSizeIterator<Item = (Edge, u32)> {
        self.links[node as usize]
            .iter()
            .map(move |&(edge, end)| (edge as Edge ^ usize::from(entering), end))
    }

    fn link(&mut self, column: Column, ends @ [y, x]: [u32; 2]) -> Result<()> {
        self.ends.try_grow(column.index() + 1, None)?;
        self.weights.try_grow(2 * self.ends.len(), ABSENT)?;
        self.ends[column.index()] = Some(ends);
        self.links[x as usize].try_push((2 * column.number(), y))?;
        self.links[y as usize].try_push((2 * column.number() + 1, x))
    }

    pub fn add_unknown(&mut self, column: Column, is_discrete: bool, value: u32) -> Result<()> {
        let node = column.index() + ORIGINS;
        self.nodes.try_grow(node + 1, Node::default())?;
        self.links.try_grow(node + 1, Vec::new())?;
        self.nodes[node].potential = self.nodes[usize::from(is_discrete)].potential
            + ((i128::from(value) * PARTS) << SMALL_BITS);
        self.link(column, [is_discrete.into(), node as u32])
    }

    pub fn add_difference(&mut self, column: Column, x: Column, y: Column) -> Result<()> {
        self.link(column, [y, x].map(|it| it.number() + ORIGINS as u32))
    }

    /// The differences that an unknown is in, each with the other unknown.
    pub fn neighbours(&self, unknown: Column) -> impl Iterator<Item = [Column; 2]> {
        let links = self.links[unknown.index() + ORIGINS].iter();
        links.filter_map(|&(edge, node)| {
            Some([edge as usize / 2, (node as usize).checked_sub(ORIGINS)?].map(Column::at))
        })
    }

    /// The `[x, y]` of a difference of two unknowns.
    pub fn operands(&self, column: Column) -> Option<[Column; 2]> {
        let [y, x] = self.ends[column.index()]?.map(|it| (it as usize).checked_sub(ORIGINS));
        Some([x?, y?].map(Column::at))
    }

    pub fn value(&self, column: Column) -> Value {
        let ends = self.ends[column.index()].unwrap_or_default();
        let [y, x] = ends.map(|it| self.nodes[it as usize].potential);
        let parts = (x - y + (1 << (SMALL_BITS - 1))) >> SMALL_BITS;
        Value(
            Number::new(parts, PARTS).unwrap_or_default(),
            Number::whole(x - y - (parts << SMALL_BITS)),
        )
    }

    /// Sets a bound that the potentials satisfy.
    pub fn set(&mut self, column: Column, side: usize, bound: Option<i128>) {
        let signed = bound.map(|it| if side == UPPER { it } else { -it });
        self.weights[2 * column.index() + side] = signed.unwrap_or(ABSENT);
    }

    /// Moves the potentials to satisfy a bound. If they cannot, it gives the other bounds of the cycle.
    pub fn satisfy(
        &mut self,
        (column, side): (Column, usize),
        bound: i128,
        budget: &mut Budget,
    ) -> Run<Option<Vec<(Column, usize)>>> {
        let [from, to] = self.ends(2 * column.index() + side);
        let [tail, head] = [from, to].map(|it| self.nodes[it as usize].potential);
        let gap = sum(sum(head, -tail)?, if side == UPPER { -bound } else { bound })?;
        // Lowering the head and raising the tail take turns, since either may be far more work than the other.
        for turn in (0..).take_while(|_| gap > 0) {
            let (is_backward, most) = (turn % 2 == 1, 64usize << (turn & !1).min(40));
            let (start, stop) = if is_backward { (from, to) } else { (to, from) };
            match self.repair([start, stop], gap, is_backward, most, budget)? {
                Repair::Done => break,
                Repair::Cycle => return Ok(Some(self.cycle([start, stop], is_backward)?)),
                Repair::TooLong => {}
            }
        }
        Ok(None)
    }

    fn repair(
        &mut self,
        [start, stop]: [u32; 2],
        gap: i128,
        is_backward: bool,
        mut most: usize,
        budget: &mut Budget,
    ) -> Run<Repair> {
        let Self { nodes, links, weights, touched, heap, .. } = self;
        touched.drain(..).for_each(|it| nodes[it as usize].shift = 0);
        heap.clear();
        touched.try_push(start)?;
        nodes[start as usize].shift = gap;
        heap_push(heap, (gap, start))?;
        while let Some((shift, node)) = heap.pop() {
            let (own, links) = (nodes[node as usize], &links[node as usize]);
            if shift < own.shift {
                continue;
            }
            let Some(left) = most.checked_sub(links.len()) else { return Ok(Repair::TooLong) };
            most = left;
            budget.tick(2 + links.len() / 2)?;
            for &(edge, end) in links {
                let (edge, other) = (edge ^ u32::from(is_backward), &mut nodes[end as usize]);
                let weight = weights[edge as Edge];
                if weight == ABSENT {
                    continue;
                }
                let rise = other.potential - own.potential;
                let wanted = shift - weight + if is_backward { -rise } else { rise };
                if wanted > other.shift {
                    touched.try_extend((other.shift == 0).then_some(end))?;
                    (other.shift, other.cause) = (wanted, edge);
                    if end == stop {
                        return Ok(Repair::Cycle);
                    }
                    heap_push(heap, (wanted, end))?;
                }
            }
        }
        for &node in touched.iter() {
            let Node { potential, shift, .. } = &mut nodes[node as usize];
            *potential += if is_backward { *shift } else { -*shift };
            // So no sum of a few potentials and weights overflows.
            crate::number::product(*potential, 16)?;
        }
        Ok(Repair::Done)
    }

    fn cycle(
        &mut self,
        [start, mut node]: [u32; 2],
        is_backward: bool,
    ) -> Result<Vec<(Column, usize)>> {
        let mut bounds = Vec::new();
        loop {
            let Node { cause, cycles, .. } = &mut self.nodes[node as usize];
            *cycles = cycles.saturating_add(1);
            self.root = self.root.or((*cycles == CYCLES_OF_A_ROOT).then_some(node));
            if node == start {
                return Ok(bounds);
            }
            let edge = *cause as Edge;
            bounds.try_push((Column::at(edge / 2), edge % 2))?;
            node = self.ends(edge)[usize::from(is_backward)];
        }
    }
}
