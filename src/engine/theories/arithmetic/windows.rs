//! The least and the greatest value of each node of the [`Differences`], counted from one root.
//!
//! They are the lengths of the shortest paths to the root and from it. A bound that would close a cycle of negative weight
//! through the root is false, and is implied to be. In a schedule the root is the start, and a window is when a task can
//! run. Keeping them costs a search for each new bound, so it begins only once cycles have often had the same node.

use super::differences::{Differences, Edge};
use super::simplex::{Simplex, UPPER};
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::Why;
use crate::error::Result;
use crate::memory::{Marks, NONE, TryVec, heap_push};
use crate::number::sum;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The places of the paths from the root, and of those to it.
const OUT: usize = 0;
const BACK: usize = 1;

/// The last edge of a path, as seen from the root.
#[derive(Clone, Copy)]
struct Step {
    length: i128,
    direction: usize,
    node: u32,
    /// The literal of the edge, if it has one, and its weight in a conflict.
    cause: Option<(Lit, i8)>,
    /// The step before it, and the one that was the node's shortest until this came.
    parent: u32,
    replaced: u32,
}

#[derive(Default)]
pub(super) struct Windows {
    steps: Vec<Step>,
    /// For each node and direction, the last step of its shortest path.
    shortest: Vec<[u32; 2]>,
    /// How many of the simplex's changes the paths take into account.
    seen: usize,
    /// For each edge, the literals that would give it, each with its weight.
    offers: Vec<Vec<(Lit, i128)>>,
    /// For each variable that it has implied, the last steps of the two paths.
    reasons: Vec<[u32; 2]>,
    heap: BinaryHeap<Reverse<(i128, u32)>>,
    on_path: Marks,
}

impl Windows {
    pub fn bytes(&self) -> usize {
        self.steps.bytes() + self.shortest.bytes() + 3 * self.offers.bytes() + self.reasons.bytes()
    }

    /// Notes that a literal would give an edge this weight.
    pub fn offer(&mut self, edge: Edge, lit: Lit, weight: i128) -> Result<()> {
        self.offers.try_grow(edge + 1, Vec::new())?;
        self.reasons.try_grow(lit.var() + 1, [NONE; 2])?;
        self.offers[edge].try_push((lit, weight))
    }

    pub fn mark(&self) -> [usize; 2] {
        [self.steps.len(), self.seen]
    }

    pub fn restore(&mut self, [steps, seen]: [usize; 2]) {
        self.seen = seen;
        for step in self.steps.drain(steps..).rev() {
            self.shortest[step.node as usize][step.direction] = step.replaced;
        }
    }

    /// Takes in the new bounds, which must be known to hold together, and implies what the windows then rule out.
    pub fn propagate(
        &mut self,
        simplex: &Simplex,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let graph = simplex.differences();
        let Some(root) = graph.root() else { return Ok(()) };
        self.shortest.try_grow(graph.len(), [NONE; 2])?;
        let first = self.steps.len();
        for direction in [OUT, BACK] {
            self.heap.clear();
            if self.shortest[root as usize][direction] == NONE {
                let (cause, parent, replaced) = (None, NONE, NONE);
                self.add(
                    Step { length: 0, direction, node: root, cause, parent, replaced },
                    graph,
                )?;
            }
            for edge in simplex.edges_since(self.seen) {
                budget.tick(1)?;
                let ends = graph.ends(edge);
                let parent = self.shortest[ends[direction] as usize][direction];
                if parent != NONE {
                    self.extend(parent, edge, ends[1 - direction], simplex)?;
                }
            }
            while let Some(Reverse((_, place))) = self.heap.pop() {
                if self.is_shortest(place) {
                    let edges = graph.edges(self.steps[place as usize].node, direction == BACK);
                    budget.tick(2 + edges.len() / 2)?;
                    edges
                        .into_iter()
                        .try_for_each(|(edge, end)| self.extend(place, edge, end, simplex))?;
                }
            }
        }
        self.seen = simplex.mark();
        for place in first as u32..self.steps.len() as u32 {
            if self.is_shortest(place) {
                self.rule_out(place, graph, core, budget)?;
            }
        }
        Ok(())
    }

    fn is_shortest(&self, place: u32) -> bool {
        let step = &self.steps[place as usize];
        self.shortest[step.node as usize][step.direction] == place
    }

    /// Goes on from a step by an edge, if that is a shorter way to its end.
    #[inline]
    fn extend(&mut self, parent: u32, edge: Edge, node: u32, simplex: &Simplex) -> Run<()> {
        let Some(weight) = simplex.differences().weight(edge) else { return Ok(()) };
        let Step { length, direction, .. } = self.steps[parent as usize];
        let (length, replaced) = (sum(length, weight)?, self.shortest[node as usize][direction]);
        if self.steps.get(replaced as usize).is_none_or(|known| length < known.length) {
            let sign = if edge % 2 == UPPER { 1 } else { -1 };
            let cause = simplex.cause_of(edge).map(|lit| (lit, sign));
            let step = Step { length, direction, node, cause, parent, replaced };
            self.add(step, simplex.differences())?;
        }
        Ok(())
    }

    fn add(&mut self, step: Step, graph: &Differences) -> Run<()> {
        // By the potentials no edge is negative, so each node is searched from once.
        let potential = graph.potential(step.node);
        let key = sum(step.length, if step.direction == OUT { -potential } else { potential })?;
        let place = self.steps.len() as u32;
        self.steps.try_push(step)?;
        self.shortest[step.node as usize][step.direction] = place;
        Ok(heap_push(&mut self.heap, Reverse((key, place)))?)
    }

    /// Denies the literals whose edges would join this path to one of the other direction, in a negative cycle.
    fn rule_out(
        &mut self,
        place: u32,
        graph: &Differences,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let Step { length, direction, node, .. } = self.steps[place as usize];
        for (edge, end) in graph.edges(node, direction == BACK) {
            let other = self.shortest[end as usize][1 - direction];
            let (Some(rest), Some(offers)) =
                (self.steps.get(other as usize), self.offers.get(edge))
            else {
                continue;
            };
            budget.tick(offers.len())?;
            let room = sum(length, rest.length)?;
            for &(lit, weight) in offers {
                if weight < -room && core.trail().is_free(lit) {
                    self.reasons[lit.var()] = [place, other];
                    core.imply(!lit, super::TOKEN | lit.var() as u32);
                }
            }
        }
        Ok(())
    }

    /// The other literals of the cycle that a denied one would close, each with its weight.
    pub fn explain(
        &mut self,
        lit: Lit,
        mut each: impl FnMut(Lit, i128) -> Result<()>,
    ) -> Result<()> {
        let steps = &self.steps;
        let path = |last: u32| {
            std::iter::successors(steps.get(last as usize), |it| steps.get(it.parent as usize))
        };
        let [first, second] = self.reasons[lit.var()];
        self.on_path.begin(self.shortest.len())?;
        path(first).for_each(|it| _ = self.on_path.mark(it.node));
        // Where the paths meet before the root, the rest is a cycle that is not negative, and can be left out.
        let meeting = path(second).map(|it| it.node).find(|&it| self.on_path.has(it));
        let cycle =
            [first, second].map(|last| path(last).take_while(|it| Some(it.node) != meeting));
        cycle
            .into_iter()
            .flatten()
            .filter_map(|it| it.cause)
            .try_for_each(|(lit, sign)| each(lit, sign.into()))
    }
}
