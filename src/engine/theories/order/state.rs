//! The state of the orders, and how literals come into it and leave it.

use super::graph::{Cause, Graph, Pair, UP};
use super::guide::Guide;
use super::matrix::{Matrix, Novelty};
use super::paths::{Paths, Route};
use super::ranks::Ranks;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit, Suggestion, Trail};
use crate::engine::theories::atoms::{Atoms, OrderInfo};
use crate::engine::theories::shortcuts::Shortcuts;
use crate::engine::theories::why::Why;
use crate::error::{Error, Result};
use crate::memory::{Marks, NONE, TryVec};
use crate::syntax::{BoundKind, Expr, Theory};
use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, VecDeque};

/// A bound that is asserted.
#[derive(Clone, Copy)]
pub(super) struct Declared {
    pub lit: Lit,
    pub kind: BoundKind,
    /// The bound, and its operands.
    pub vertices: [u32; 3],
}

/// How far a check that is put off until the end has come.
#[derive(Default)]
pub(super) struct Backlog {
    /// What it has yet to look at.
    pub queue: VecDeque<u32>,
    /// How many edges, and how many denials or bounds, there were when the queue was filled.
    pub filled: [usize; 2],
    /// Such sizes at which it has passed.
    passed: Vec<[usize; 2]>,
}

impl Backlog {
    pub fn pass(&mut self) -> Result<()> {
        if self.passed.last() == Some(&self.filled) {
            Ok(())
        } else {
            self.passed.try_push(self.filled)
        }
    }

    fn truncate(&mut self, size: [usize; 2]) {
        while self.passed.pop_if(|passed| passed[0] > size[0] || passed[1] > size[1]).is_some() {}
        self.filled = self.passed.last().copied().unwrap_or_default();
        self.queue.clear();
    }
}

/// Buffers for floods.
#[derive(Default)]
pub(super) struct Floods {
    pub marks: [Marks; 2],
    pub lists: [Vec<u32>; 2],
    pub colours: Vec<u8>,
    pub frontier: BinaryHeap<Reverse<(i64, u32)>>,
}

struct Frame {
    seen: usize,
    size: [usize; 2],
    operations: usize,
    extremes: usize,
    bounded: usize,
    shared: usize,
    matrix: [usize; 2],
}

#[derive(Default)]
pub(crate) struct Orders {
    pub(super) graph: Graph,
    pub(super) ranks: Ranks,
    pub(super) paths: Paths,
    pub(super) orders: Vec<OrderInfo>,
    /// For each element, the first of its vertices: it has one for each order on its sort.
    first_vertex: Vec<u32>,
    /// How many elements, and how much of the trail, it has looked at.
    elements: usize,
    seen: usize,
    /// Each `sup` and `inf`.
    pub(super) operations: Vec<Declared>,
    /// Each `top` and `bot`, and how many vertices have their edges to those.
    extremes: Vec<Declared>,
    bounded: usize,
    /// How many merges of components equality has been told of.
    pub(super) shared: usize,
    pub(super) denial_backlog: Backlog,
    pub(super) bound_backlog: Backlog,
    /// What the laws of lattices have cost in linear orders, which can do without them.
    pub(super) linear_effort: u64,
    pub(super) matrix: Matrix,
    pub(super) guide: Guide,
    /// The level at which the matrix was made, and the total heat then.
    pub(super) matrix_level: u32,
    pub(super) matrix_heat: u64,
    /// Whether an edge that the matrix does not cover is unsettled.
    is_urgent: bool,
    frames: Vec<Frame>,
    pub(super) floods: Floods,
    pub(super) premises: Explanation,
}

impl Orders {
    pub fn clear(&mut self) {
        self.graph.clear();
        self.ranks.clear();
        self.matrix.clear();
        self.guide = Guide::default();
        self.paths.heat.clear();
        self.orders.clear();
        self.first_vertex.clear();
        self.operations.clear();
        self.extremes.clear();
        self.frames.clear();
        self.denial_backlog.truncate([0; 2]);
        self.bound_backlog.truncate([0; 2]);
        (self.elements, self.seen, self.bounded, self.shared, self.is_urgent) = Default::default();
        (self.linear_effort, self.matrix_level, self.matrix_heat, self.paths.total_heat) =
            Default::default();
    }

    pub fn bytes(&self) -> usize {
        const BYTES_PER_VERTEX: usize = 110;
        let [edges, denials] = self.graph.size();
        BYTES_PER_VERTEX * self.graph.vertices.len()
            + (size_of::<Pair>() + 8) * (edges + denials)
            + self.first_vertex.bytes()
    }

    pub fn open_level(&mut self) -> Result<()> {
        self.frames.try_push(Frame {
            seen: self.seen,
            size: self.graph.size(),
            operations: self.operations.len(),
            extremes: self.extremes.len(),
            bounded: self.bounded,
            shared: self.shared,
            matrix: self.matrix.changes(),
        })
    }

    pub fn backtrack(&mut self, level: u32) {
        let frame = &self.frames[level as usize];
        self.graph.truncate(frame.size);
        self.ranks.truncate(frame.size[0]);
        self.operations.truncate(frame.operations);
        self.extremes.truncate(frame.extremes);
        self.denial_backlog.truncate(frame.size);
        self.bound_backlog.truncate([frame.size[0], frame.operations]);
        (self.seen, self.bounded, self.shared) =
            (frame.seen, frame.bounded, frame.shared.min(self.ranks.merges.len()));
        if level < self.matrix_level {
            self.matrix.clear();
            self.guide.clear();
            self.matrix_level = 0;
            self.matrix_heat = 0;
        } else {
            self.matrix.undo(frame.matrix);
        }
        self.frames.truncate(level as usize);
    }

    #[inline]
    pub(super) fn vertex(&self, order: u32, term: u32) -> u32 {
        debug_assert_ne!(self.first_vertex[term as usize], NONE);
        self.first_vertex[term as usize] + self.orders[order as usize].slot
    }

    #[inline]
    pub(super) fn theory_at(&self, vertex: u32) -> Theory {
        self.orders[self.graph.vertex(vertex).order as usize].theory
    }

    /// Gives the new elements their vertices.
    #[inline]
    pub fn make_vertices(&mut self, atoms: &Atoms) -> Result<()> {
        if self.orders.is_empty() {
            self.orders.try_extend(atoms.orders.iter().copied())?;
        }
        for &term in &atoms.elements()[self.elements..] {
            self.first_vertex.try_grow(atoms.terms.len(), NONE)?;
            self.first_vertex[term as usize] = self.graph.vertices.len() as u32;
            for order in atoms.orders_on(atoms.terms.sort(term)) {
                self.graph.add_vertex(term, order)?;
                self.ranks.add_vertex()?;
            }
        }
        self.elements = atoms.elements().len();
        Ok(())
    }

    pub fn propagate(
        &mut self,
        atoms: &Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.make_vertices(atoms)?;
        for place in 0..self.extremes.len() {
            self.bound_all(
                self.extremes[place],
                self.bounded..self.graph.vertices.len(),
                core,
                budget,
            )?;
        }
        self.bounded = self.graph.vertices.len();
        while let Some(&lit) = core.trail().lits().get(self.seen).filter(|_| !core.is_stuck()) {
            self.seen += 1;
            budget.tick(2)?;
            match atoms.expr(lit) {
                Some(Expr::Compare { order, strict, x, y }) => {
                    self.assert_comparison(
                        order,
                        [x, y],
                        (strict, lit.is_negative()),
                        Cause::Lit(lit),
                        core,
                    )?;
                }
                Some(Expr::Equal(x, y)) if !lit.is_negative() => {
                    for order in atoms.orders_on(atoms.terms.sort(x)) {
                        self.assert_comparison(
                            order,
                            [x, y],
                            (false, false),
                            Cause::Lit(lit),
                            core,
                        )?;
                        self.assert_comparison(
                            order,
                            [y, x],
                            (false, false),
                            Cause::Lit(lit),
                            core,
                        )?;
                    }
                }
                Some(Expr::Bound { kind, order, z, x, y }) if !lit.is_negative() => {
                    let bound = Declared {
                        lit,
                        kind,
                        vertices: [z, x, y].map(|term| self.vertex(order, term)),
                    };
                    if kind.has_operands() {
                        self.operations.try_push(bound)?;
                    } else {
                        self.extremes.try_push(bound)?;
                        self.bound_all(bound, 0..self.bounded, core, budget)?;
                    }
                }
                _ => {}
            }
        }
        if self.is_urgent && !core.is_stuck() {
            self.settle(shortcuts, core, budget)
        } else {
            Ok(())
        }
    }

    /// Puts these vertices below a top, or above a bottom.
    fn bound_all(
        &mut self,
        bound: Declared,
        vertices: std::ops::Range<usize>,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let z = bound.vertices[0];
        for vertex in vertices.start as u32..vertices.end as u32 {
            budget.tick(1)?;
            if vertex != z && self.graph.vertex(vertex).order == self.graph.vertex(z).order {
                let ends = if bound.kind.is_upper() { [vertex, z] } else { [z, vertex] };
                self.add_edge(
                    Pair {
                        ends,
                        strict: false,
                        is_rigid: false,
                        cause: Cause::Lit(bound.lit),
                        previous: [NONE; 2],
                    },
                    core,
                )?;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn assert_comparison(
        &mut self,
        order: u32,
        terms: [u32; 2],
        (strict, negated): (bool, bool),
        cause: Cause,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let ([x, y], theory) =
            (terms.map(|term| self.vertex(order, term)), self.orders[order as usize].theory);
        let pair = |ends, strict| Pair {
            ends,
            strict,
            is_rigid: strict && theory != Theory::Transitive,
            cause,
            previous: [NONE; 2],
        };
        match (negated, theory) {
            (false, _) => self.add_edge(pair([x, y], strict), core),
            (true, Theory::Linear) => self.add_edge(pair([y, x], !strict), core),
            // An order has no `x < y` while it has `y ≤ x`.
            (true, _) if strict && self.matrix.reaches(y, x) => Ok(()),
            (true, _) => self.graph.add(true, pair([x, y], strict)),
        }
    }

    #[inline]
    fn add_edge(&mut self, edge: Pair, core: &mut Core<Why>) -> Result<()> {
        match self.matrix.novelty(edge.ends, edge.strict) {
            Novelty::Nothing => return Ok(()),
            Novelty::Something => {
                self.matrix.add(edge.ends, edge.strict, self.graph.edges.len() as u32 + 1, core)?
            }
            Novelty::Outside | Novelty::Contradiction => self.is_urgent = true,
        }
        self.graph.add(false, edge)
    }

    /// Brings the ranks up to date, or reports a cycle with a strict edge.
    pub fn settle(
        &mut self,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let Some(id) = self.ranks.settle(&self.graph, budget)? else {
            self.is_urgent = false;
            return Ok(());
        };
        let (edge, ranks) = (self.graph.edges[id as usize], &self.ranks);
        let ([low, high], ceiling) = (edge.ends, ranks.rank(edge.ends[0]));
        let route = Route { strict: !edge.strict, ..Route::new(high, low) };
        if !self.paths.find(&self.graph, route, |vertex| ranks.rank(vertex) <= ceiling, budget)? {
            return Err(Error::Internal.into());
        }
        self.paths.hops.try_push(self.graph.hop(&edge))?;
        let start = self.graph.vertex(high);
        shortcuts.observe(Some(start.order), start.term, &self.paths.hops, core.trail())?;
        self.premises.clear();
        self.paths.explain(&mut self.premises)?;
        Ok(core.conclude(&self.premises, None, Why::Order(start.order))?)
    }

    /// Looks for a path while every edge is settled, and adds it to the premises.
    pub(super) fn trace(&mut self, route: Route, budget: &mut Budget) -> Run<bool> {
        let (ranks, ceiling) = (&self.ranks, self.ranks.rank(route.ends[1]));
        let is_found = ranks.rank(route.ends[0]) <= ceiling
            && self.paths.find(
                &self.graph,
                route,
                |vertex| ranks.rank(vertex) <= ceiling,
                budget,
            )?;
        if is_found {
            self.paths.explain(&mut self.premises)?;
        }
        Ok(is_found)
    }

    /// The token is the number of edges that there were.
    pub fn explain(
        &mut self,
        lit: Lit,
        before: u32,
        (atoms, trail): (&Atoms, &Trail),
        shortcuts: &mut Shortcuts,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<Why> {
        match atoms.expr(lit) {
            Some(Expr::Compare { order, strict, x, y }) => {
                let (from, to) = if lit.is_negative() { (y, x) } else { (x, y) };
                let ends = [from, to].map(|term| self.vertex(order, term));
                let (route, matrix) =
                    (Route { ends, strict: strict != lit.is_negative(), before }, &self.matrix);
                // The matrix that implied it may have made way for another.
                if !self.paths.find(
                    &self.graph,
                    route,
                    |vertex| matrix.reaches(vertex, ends[1]),
                    budget,
                )? && !self.paths.find(&self.graph, route, |_| true, budget)?
                {
                    return Err(Error::Internal.into());
                }
                self.paths.explain(out)?;
                shortcuts.observe(Some(order), from, &self.paths.hops, trail)?;
                Ok(Why::Order(order))
            }
            Some(Expr::Equal(x, y)) => {
                for order in atoms.orders_on(atoms.terms.sort(x)) {
                    if self.explain_cycle(order, [x, y], before, out, budget)? {
                        return Ok(Why::Order(order));
                    }
                }
                Err(Error::Internal.into())
            }
            _ => Err(Error::Internal.into()),
        }
    }

    /// Explains that two terms are equal by antisymmetry, if they were in this order.
    fn explain_cycle(
        &mut self,
        order: u32,
        terms: [u32; 2],
        before: u32,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<bool> {
        let ([x, y], ranks) = (terms.map(|term| self.vertex(order, term)), &self.ranks);
        let root = ranks.root(x);
        out.clear();
        for ends in [[x, y], [y, x]] {
            let route = Route { ends, strict: false, before };
            if !self.theory_at(x).is_antisymmetric()
                || !self.paths.find(&self.graph, route, |v| ranks.root(v) == root, budget)?
            {
                return Ok(false);
            }
            self.paths.explain(out)?;
        }
        Ok(true)
    }

    /// Whether the ranks agree with a literal, so that it would cost nothing.
    pub fn prefers(&self, lit: Lit, atoms: &Atoms) -> Ordering {
        let Some(Expr::Compare { order, x, y, .. }) = atoms.expr(lit) else {
            return Ordering::Equal;
        };
        let [x, y] = [x, y].map(|term| self.ranks.rank(self.vertex(order, term)));
        if lit.is_negative() { x.cmp(&y) } else { y.cmp(&x) }
    }

    pub fn suggest(&self, core: &Core<Why>, budget: &mut Budget) -> Option<Suggestion> {
        self.guide.suggest(&self.matrix, core, budget)
    }

    /// The terms next above a term, each with whether it is strictly so.
    pub fn above(&self, order: u32, term: u32) -> impl Iterator<Item = (u32, bool)> {
        let edges = self.graph.edges_at(self.vertex(order, term), UP);
        edges.map(|(_, edge)| (self.graph.vertex(edge.ends[1]).term, edge.strict))
    }

    /// Each denial: its order, its terms, and whether it denies `<` rather than `≤`.
    pub fn denials(&self) -> impl Iterator<Item = (u32, [u32; 2], bool)> {
        self.graph.denials.iter().map(|denial| {
            (
                self.graph.vertex(denial.ends[0]).order,
                denial.ends.map(|end| self.graph.vertex(end).term),
                denial.strict,
            )
        })
    }

    /// The first top that is asserted, or the first bottom, of a problem with one order.
    pub fn extreme(&self, is_top: bool) -> Option<u32> {
        let bound = self.extremes.iter().find(|bound| bound.kind.is_upper() == is_top)?;
        Some(self.graph.vertex(bound.vertices[0]).term)
    }

    /// Whether those two lie on a cycle.
    pub fn has_bottom_for_top(&self) -> bool {
        let root = |is_top| self.extreme(is_top).map(|term| self.representative(0, term));
        root(true).is_some_and(|top| Some(top) == root(false))
    }

    /// One term for all that lie on a cycle with this one.
    pub fn representative(&self, order: u32, term: u32) -> u32 {
        self.graph.vertex(self.ranks.root(self.vertex(order, term))).term
    }
}
