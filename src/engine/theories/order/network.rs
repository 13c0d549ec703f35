//! The graph with its ranks and its paths: what every check of the orders reads.

use super::graph::{Graph, Vertex};
use super::paths::{Paths, Route};
use super::ranks::Ranks;
use super::vertices::Vertices;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit, Trail};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::shortcuts::Shortcuts;
use crate::engine::theories::terms::{Expr, TermId};
use crate::engine::theories::why::Why;
use crate::error::{Error, Result};
use crate::memory::TryVec;
use crate::syntax::{Relation, Theory};

#[derive(Default)]
pub(super) struct Network {
    pub vertices: Vertices,
    pub graph: Graph,
    pub ranks: Ranks,
    pub paths: Paths,
    cycle: Explanation,
}

impl Network {
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.graph.clear();
        self.ranks.clear();
        self.paths.heat.clear();
        self.paths.total_heat = 0;
    }

    /// Its vertices and edges.
    pub fn size(&self) -> usize {
        self.graph.vertices.len() + self.graph.edges.len()
    }

    /// The vertex of a term in an order, which is made if there is none.
    #[inline]
    pub fn vertex(&mut self, order: u32, term: TermId) -> Result<Vertex> {
        if let Some(known) = self.vertices.find(order, term) {
            return Ok(known);
        }
        self.graph.add_vertex(term, order)?;
        self.ranks.add_vertex()?;
        self.vertices.add(order, term)
    }

    /// The vertices of the sides of an atom that has been looked at.
    #[inline]
    pub fn ends(&self, order: u32, [x, y]: [TermId; 2]) -> Option<[Vertex; 2]> {
        Some([self.vertices.find(order, x)?, self.vertices.find(order, y)?])
    }

    #[inline]
    pub fn term(&self, vertex: Vertex) -> TermId {
        self.graph.vertex(vertex).term
    }

    #[inline]
    pub fn order(&self, vertex: Vertex) -> u32 {
        self.graph.vertex(vertex).order
    }

    #[inline]
    pub fn theory_at(&self, vertex: Vertex) -> Theory {
        self.vertices.orders[self.order(vertex) as usize].theory
    }

    /// The atoms that compare two vertices of an order, ascending, each with whether it is strict. Those
    /// of a transitive relation are left out: a path back does not deny one.
    pub fn comparisons(
        &self,
        atoms: &Atoms,
        trail: &Trail,
    ) -> impl Iterator<Item = (Lit, [Vertex; 2], bool)> {
        (0..trail.variables()).map(Lit::positive).filter_map(|lit| {
            let Expr::Compare { order, strict, x, y } = atoms.expr(lit)? else { return None };
            let is_order = atoms.orders[order].theory != Theory::Transitive;
            (is_order && x != y).then_some((lit, self.ends(order, [x, y])?, strict))
        })
    }

    /// The literal that relates two vertices.
    pub fn relate(
        &self,
        relation: Relation,
        ends: [Vertex; 2],
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<Lit> {
        atoms.relate(self.order(ends[0]), relation, ends.map(|end| self.term(end)), core)
    }

    /// Brings the ranks up to date, or reports a cycle with a strict edge. Says which.
    pub fn settle(
        &mut self,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let Some(id) = self.ranks.settle(&self.graph, budget)? else { return Ok(true) };
        let (edge, ranks) = (self.graph.edges[id as usize], &self.ranks);
        let ([low, high], ceiling) = (edge.ends, ranks.rank(edge.ends[0]));
        let route = Route { strict: !edge.strict, ..Route::new(high, low) };
        if !self.paths.find(&self.graph, route, |vertex| ranks.rank(vertex) <= ceiling, budget)? {
            return Err(Error::Internal.into());
        }
        self.paths.hops.try_push(self.graph.hop(&edge))?;
        let order = self.order(high);
        shortcuts.observe(Some(order), self.term(high), &self.paths.hops, core.trail())?;
        self.cycle.clear();
        self.paths.explain(&mut self.cycle)?;
        core.conclude(&self.cycle, None, Why::Order(order))?;
        Ok(false)
    }

    /// Looks for a path, and adds it to the premises.
    pub fn trace(
        &mut self,
        route: Route,
        premises: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (ranks, ceiling) = (&self.ranks, self.ranks.rank(route.ends[1]));
        let is_ranked = ranks.settled >= self.graph.edges.len().min(route.before as usize);
        let is_within = |vertex| !is_ranked || ranks.rank(vertex) <= ceiling;
        let is_found =
            is_within(route.ends[0]) && self.paths.find(&self.graph, route, is_within, budget)?;
        if is_found {
            self.paths.explain(premises)?;
        }
        Ok(is_found)
    }

    /// Explains that two vertices are equal by antisymmetry, if they were before this edge.
    pub fn explain_cycle(
        &mut self,
        [x, y]: [Vertex; 2],
        before: u32,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (ranks, root) = (&self.ranks, self.ranks.root(x));
        out.clear();
        if !self.theory_at(x).is_antisymmetric() {
            return Ok(false);
        }
        for ends in [[x, y], [y, x]] {
            let route = Route { ends, strict: false, before };
            if !self.paths.find(&self.graph, route, |v| ranks.root(v) == root, budget)? {
                return Ok(false);
            }
            self.paths.explain(out)?;
        }
        Ok(true)
    }
}
