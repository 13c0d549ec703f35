//! Shortest paths, which are the explanations of this theory.

use super::graph::{Graph, UP, Vertex};
use crate::budget::{Budget, Run};
use crate::engine::sat::Explanation;
use crate::engine::theories::shortcuts::Hop;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Marks, TryVec};

#[derive(Clone, Copy)]
pub(super) struct Route {
    pub ends: [Vertex; 2],
    /// Whether the path must have a strict edge.
    pub strict: bool,
    /// Only the edges before this one may be used.
    pub before: u32,
}

impl Route {
    pub fn new(from: Vertex, to: Vertex) -> Self {
        Self { ends: [from, to], strict: false, before: u32::MAX }
    }
}

#[derive(Clone, Copy)]
struct Visit {
    vertex: Vertex,
    /// Whether the way here is as strict as it has to be.
    is_strict: bool,
    parent: u32,
    edge: u32,
}

#[derive(Default)]
pub(super) struct Paths {
    visits: Vec<Visit>,
    seen: Marks,
    /// The last path that was found.
    pub hops: Vec<Hop>,
    /// For each vertex, how many paths it has been on, and the sum of those.
    pub heat: Vec<u32>,
    pub total_heat: u64,
}

impl Paths {
    /// Looks for a path through vertices that are `allowed`.
    #[inline]
    pub fn find(
        &mut self,
        graph: &Graph,
        route: Route,
        allowed: impl Fn(Vertex) -> bool,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (Route { ends: [from, to], strict, before }, mut next) = (route, 0);
        self.seen.begin(2 * graph.vertices.len())?;
        self.visits.clear();
        self.visits.try_push(Visit { vertex: from, is_strict: !strict, parent: 0, edge: 0 })?;
        self.seen.mark(2 * from.number() + u32::from(!strict));
        'search: loop {
            if from == to && !strict {
                break;
            }
            let Some(&visit) = self.visits.get(next) else { return Ok(false) };
            let mut steps = 1;
            for (edge, pair) in graph.edges_at(visit.vertex, UP) {
                steps += 1;
                let (vertex, is_strict) = (pair.ends[1], visit.is_strict | pair.strict);
                if edge < before
                    && allowed(vertex)
                    && self.seen.mark(2 * vertex.number() + u32::from(is_strict))
                {
                    self.visits.try_push(Visit { vertex, is_strict, parent: next as u32, edge })?;
                    if vertex == to && is_strict {
                        break 'search;
                    }
                }
            }
            budget.tick(steps)?;
            next += 1;
        }
        self.hops.clear();
        self.heat.try_grow(graph.vertices.len(), 0)?;
        let mut at = self.visits.len() - 1;
        loop {
            let visit = self.visits[at];
            self.heat[visit.vertex.index()] = self.heat[visit.vertex.index()].saturating_add(1);
            if at == 0 {
                break;
            }
            self.hops.try_push(graph.hop(&graph.edges[visit.edge as usize]))?;
            at = visit.parent as usize;
        }
        self.total_heat += 1;
        self.hops.reverse();
        Ok(true)
    }

    /// Adds the last path to an explanation.
    #[inline]
    pub fn explain(&self, out: &mut Explanation) -> Result<()> {
        self.hops.iter().try_for_each(|hop| hop.explain(out))
    }
}
