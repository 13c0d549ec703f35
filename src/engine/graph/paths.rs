//! Shortest paths, by breadth-first search. It never passes the rank of its goal.

use super::{FIRED, Graph};
use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::{NONE, TryVec};

#[derive(Clone, Copy)]
pub(super) struct Route {
    pub from: u32,
    pub to: u32,
    /// Only edges with a lower label may be used.
    pub before: u32,
    /// Only edges of `=` may be used.
    pub equations: bool,
    /// How many edges to look at before giving up.
    pub allowance: usize,
}

impl Route {
    pub fn new(from: u32, to: u32) -> Self {
        Self { from, to, before: NONE, equations: false, allowance: usize::MAX }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Found {
    Path,
    Nothing,
    GaveUp,
}

/// How a search came to a vertex.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub vertex: u32,
    /// The visit that it came from. The first visit has none.
    pub parent: u32,
    pub label: u32,
}

#[derive(Default)]
pub(super) struct Paths {
    /// The visits of the last search. If it found a path, the last one is to its goal.
    pub visits: Vec<Visit>,
    seen: Vec<bool>,
}

impl Paths {
    pub fn prepare(&mut self, vertices: usize, budget: &mut Budget) -> Run<()> {
        self.visits.clear();
        budget.fill(&mut self.seen, vertices, false)
    }

    pub fn is_seen(&self, vertex: u32) -> bool {
        self.seen[vertex as usize]
    }

    pub fn admit(&mut self, vertices: usize) -> Result<()> {
        self.seen.try_grow(vertices, false)
    }
}

impl Graph {
    pub(super) fn search(&mut self, route: Route, budget: &mut Budget) -> Run<Found> {
        let Paths { visits, seen } = &mut self.paths;
        visits.drain(..).for_each(|visit| seen[visit.vertex as usize] = false);
        visits.try_push(Visit { vertex: route.from, parent: NONE, label: NONE })?;
        seen[route.from as usize] = true;
        if route.from == route.to {
            return Ok(Found::Path);
        }
        let highest = self.rank[route.to as usize];
        let (mut parent, mut allowance) = (0, route.allowance);
        while let Some(&Visit { vertex, .. }) = visits.get(parent as usize) {
            for arc in self.forward.arcs(vertex) {
                budget.tick(1)?;
                if allowance == 0 {
                    return Ok(Found::GaveUp);
                }
                allowance -= 1;
                let is_equation =
                    || arc.label < FIRED && self.links[arc.label as usize].meaning.is_equation();
                if self.rank[arc.to as usize] > highest
                    || seen[arc.to as usize]
                    || arc.label >= route.before
                    || (route.equations && !is_equation())
                {
                    continue;
                }
                visits.try_push(Visit { vertex: arc.to, parent, label: arc.label })?;
                seen[arc.to as usize] = true;
                if arc.to == route.to {
                    return Ok(Found::Path);
                }
            }
            parent += 1;
        }
        Ok(Found::Nothing)
    }
}
