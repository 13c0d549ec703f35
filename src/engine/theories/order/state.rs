//! The parts of the orders' theory, and how literals come into them and leave them.

use super::bounds::{self, Bounds, Operation};
use super::collapse::Collapse;
use super::denials::Denials;
use super::extremes::{self, Extreme, Extremes};
use super::focus::Focus;
use super::graph::{Cause, Pair, Vertex};
use super::known::Known;
use super::network::Network;
use super::paths::Route;
use super::rivals::Rivals;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit, Trail};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::equality::Equality;
use crate::engine::theories::shortcuts::Shortcuts;
use crate::engine::theories::terms::{Expr, TermId};
use crate::engine::theories::why::Why;
use crate::error::{Error, Result};
use crate::memory::{NONE, TryVec, collect};
use crate::syntax::{Relation, Theory};
use std::cmp::Ordering;

/// `x ≤ y` or `x < y` in an order, or its negation.
#[derive(Clone, Copy)]
pub(crate) struct Comparison {
    pub order: u32,
    pub terms: [TermId; 2],
    pub strict: bool,
    pub negated: bool,
}

/// How much it has looked at.
#[derive(Default)]
struct Seen {
    elements: usize,
    variables: usize,
    trail: usize,
}

/// The state of each part when a level was opened.
struct Frame {
    trail: usize,
    graph: [usize; 2],
    extremes: extremes::Progress,
    bounds: [usize; 3],
    shared: usize,
    matrix: [usize; 2],
}

#[derive(Default)]
pub(crate) struct Orders {
    network: Network,
    extremes: Extremes,
    bounds: Bounds,
    denials: Denials,
    collapse: Collapse,
    rivals: Rivals,
    focus: Focus,
    seen: Seen,
    frames: Vec<Frame>,
}

impl Orders {
    pub fn clear(&mut self) {
        self.network.clear();
        self.extremes.restore(Default::default());
        self.bounds.clear();
        self.denials.clear();
        self.collapse.shared = 0;
        self.focus.clear();
        self.seen = Seen::default();
        self.frames.clear();
    }

    pub fn bytes(&self) -> usize {
        const BYTES_PER_VERTEX: usize = 110;
        let [edges, denials] = self.network.graph.size();
        BYTES_PER_VERTEX * self.network.graph.vertices.len()
            + (size_of::<Pair>() + 8) * (edges + denials)
            + self.network.vertices.bytes()
            + self.bounds.derived.bytes()
    }

    pub fn open_level(&mut self) -> Result<()> {
        self.frames.try_push(Frame {
            trail: self.seen.trail,
            graph: self.network.graph.size(),
            extremes: self.extremes.mark(),
            bounds: self.bounds.mark(),
            shared: self.collapse.shared,
            matrix: self.focus.matrix.changes(),
        })
    }

    pub fn backtrack(&mut self, level: u32) {
        let frame = &self.frames[level as usize];
        self.network.graph.truncate(frame.graph);
        self.network.ranks.truncate(frame.graph[0]);
        self.extremes.restore(frame.extremes);
        self.bounds.restore(frame.bounds, frame.graph[0]);
        self.denials.truncate(frame.graph);
        self.collapse.shared = frame.shared.min(self.network.ranks.merges.len());
        self.focus.backtrack(level, frame.matrix);
        self.seen.trail = frame.trail;
        self.frames.truncate(level as usize);
    }

    /// Gives the new elements their vertices, and where orders have rivals, the sides of new atoms.
    #[inline]
    pub fn make_vertices(&mut self, atoms: &Atoms, trail: &Trail) -> Result<()> {
        let Self { network, seen, .. } = self;
        network.vertices.follow(&atoms.orders, &network.graph)?;
        for &term in &atoms.elements()[seen.elements..] {
            if let Some(order) = atoms.orders.only_on(atoms.terms.sort(term)) {
                network.vertex(order, term)?;
            }
        }
        seen.elements = atoms.elements().len();
        if atoms.orders.has_rivals() {
            for var in std::mem::replace(&mut seen.variables, trail.variables())..trail.variables()
            {
                if let Some(atom @ (Expr::Compare { order, .. } | Expr::Bound { order, .. })) =
                    atoms.expr(Lit::positive(var))
                {
                    atom.operands().try_for_each(|term| network.vertex(order, term).map(drop))?;
                }
            }
        }
        Ok(())
    }

    pub fn propagate(
        &mut self,
        atoms: &mut Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.make_vertices(atoms, core.trail())?;
        self.extend_extremes(atoms, core, budget)?;
        self.read_trail(atoms, core, budget)?;
        if self.focus.is_urgent && !core.is_stuck() {
            self.settle(shortcuts, core, budget)?;
        }
        if !core.is_stuck() && self.seen.trail == core.trail().lits().len() {
            self.denials.check_early(&mut self.network, atoms, shortcuts, core, budget)?;
        }
        Ok(())
    }

    #[inline]
    fn read_trail(&mut self, atoms: &Atoms, core: &mut Core<Why>, budget: &mut Budget) -> Run<()> {
        while let Some(&lit) = core.trail().lits().get(self.seen.trail).filter(|_| !core.is_stuck())
        {
            self.seen.trail += 1;
            budget.tick(2)?;
            self.assert(lit, atoms, core, budget)?;
        }
        Ok(())
    }

    #[inline]
    fn assert(
        &mut self,
        lit: Lit,
        atoms: &Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        match atoms.expr(lit) {
            Some(Expr::Compare { order, strict, x, y }) => {
                let comparison =
                    Comparison { order, terms: [x, y], strict, negated: lit.is_negative() };
                self.assert_comparison(comparison, Cause::Lit(lit), core)?;
            }
            Some(Expr::Equal(x, y)) if self.network.vertices.of(x).next().is_some() => {
                if let Some(order) = atoms.orders.only_on(atoms.terms.sort(x)) {
                    self.assert_equation(self.network.ends(order, [x, y]), lit, core)?;
                } else {
                    for vertex in collect(self.network.vertices.of(x))? {
                        budget.tick(1)?;
                        self.assert_equation(
                            self.network.ends(self.network.order(vertex), [x, y]),
                            lit,
                            core,
                        )?;
                    }
                }
            }
            Some(Expr::Bound { kind, order, z, x, y }) if !lit.is_negative() => {
                let (vertex, is_upper) = (self.network.vertex(order, z)?, kind.is_upper());
                if kind.has_operands() {
                    let operands = [self.network.vertex(order, x)?, self.network.vertex(order, y)?];
                    self.bounds.declare(Operation { lit, is_upper, vertex, operands })?;
                } else {
                    self.extremes.declare(Extreme { lit, is_top: is_upper, vertex })?;
                    self.extend_extremes(atoms, core, budget)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes in an equation or its negation, in an order that has these vertices for its sides.
    #[inline]
    fn assert_equation(
        &mut self,
        ends: Option<[Vertex; 2]>,
        lit: Lit,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let Some([x, y]) = ends else { return Ok(()) };
        for ends in [[x, y], [y, x]] {
            if lit.is_negative() {
                self.bounds.contest(ends)?;
            } else {
                self.focus.add_edge(
                    &mut self.network.graph,
                    Pair::weak(ends, Cause::Lit(lit)),
                    core,
                )?;
            }
        }
        Ok(())
    }

    #[inline]
    fn extend_extremes(
        &mut self,
        atoms: &Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.extremes.extend(&mut self.network, atoms, budget, |network, edge| {
            self.focus.add_edge(&mut network.graph, edge, core)
        })
    }

    #[inline]
    pub fn assert_comparison(
        &mut self,
        Comparison { order, terms, strict, negated }: Comparison,
        cause: Cause,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let (x, y) = (self.network.vertex(order, terms[0])?, self.network.vertex(order, terms[1])?);
        let (theory, graph) = (self.network.theory_at(x), &mut self.network.graph);
        let pair = |ends, strict| Pair {
            ends,
            strict,
            is_rigid: strict && theory != Theory::Transitive,
            cause,
            previous: [NONE; 2],
        };
        match (negated, theory) {
            (false, _) => self.focus.add_edge(graph, pair([x, y], strict), core),
            (true, Theory::Linear) => self.focus.add_edge(graph, pair([y, x], !strict), core),
            // An order has no `x < y` while it has `y ≤ x`.
            (true, _) if strict && self.focus.matrix.reaches(y, x) => Ok(()),
            (true, _) => graph.add(true, pair([x, y], strict)),
        }
    }

    /// Brings the ranks up to date, or reports a cycle with a strict edge.
    pub fn settle(
        &mut self,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.focus.is_urgent &= !self.network.settle(shortcuts, core, budget)?;
        Ok(())
    }

    /// Tells equality of the new cycles.
    pub fn share(
        &mut self,
        atoms: &mut Atoms,
        equality: &Equality,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.collapse.share(&self.network, atoms, equality, core, budget)
    }

    /// Says whether equal terms are alike in every order. Every edge must be settled.
    pub fn check_rivals(
        &mut self,
        atoms: &mut Atoms,
        equality: &Equality,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let pairs = self.rivals.unlinked(&self.network, equality, budget)?;
        for &ends in &pairs {
            // Equality implies one that is new. One that is true came before its vertices did.
            let equation = self.network.relate(Relation::Eq, ends, atoms, core)?;
            if core.trail().is_true(equation) {
                self.focus.is_urgent = true;
                for ends in [ends, [ends[1], ends[0]]] {
                    self.network.graph.add(false, Pair::weak(ends, Cause::Lit(equation)))?;
                }
            }
        }
        Ok(pairs.is_empty())
    }

    /// Says whether every denial and every bound holds. Every edge must be settled.
    pub fn check(
        &mut self,
        atoms: &mut Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let holds = self.denials.check(&mut self.network, atoms, shortcuts, core, budget)?
            && self.bounds.check(&mut self.network, atoms, core, budget)?;
        while !core.is_stuck() && self.bounds.derived.imply_next(&self.network, atoms, core)? {
            budget.tick(8)?;
            budget.hold(atoms.bytes() + core.bytes() + self.bytes())?;
            self.read_trail(atoms, core, budget)?;
        }
        Ok(holds)
    }

    /// Unless it is of the bounds, the token is the number of edges that there were.
    pub fn explain(
        &mut self,
        lit: Lit,
        before: u32,
        (atoms, trail): (&Atoms, &Trail),
        shortcuts: &mut Shortcuts,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<Why> {
        let (network, matrix) = (&mut self.network, &self.focus.matrix);
        match atoms.expr(lit) {
            _ if before & bounds::TOKEN != 0 => {
                self.bounds.derived.explain(before, network, atoms, out, budget)
            }
            Some(Expr::Compare { order, strict, x, y }) => {
                let terms = if lit.is_negative() { [y, x] } else { [x, y] };
                let ends = network.ends(order, terms).ok_or(Error::Internal)?;
                let route = Route { ends, strict: strict != lit.is_negative(), before };
                let Network { graph, paths, .. } = network;
                // The matrix that implied it may have made way for another.
                if !paths.find(graph, route, |vertex| matrix.reaches(vertex, ends[1]), budget)?
                    && !paths.find(graph, route, |_| true, budget)?
                {
                    return Err(Error::Internal.into());
                }
                paths.explain(out)?;
                shortcuts.observe(Some(order), terms[0], &paths.hops, trail)?;
                Ok(Why::Order(order))
            }
            Some(Expr::Equal(x, y)) => {
                for order in collect(network.vertices.of(x).map(|vertex| network.order(vertex)))? {
                    if let Some(ends) = network.ends(order, [x, y])
                        && network.explain_cycle(ends, before, out, budget)?
                    {
                        return Ok(Why::Order(order));
                    }
                }
                Err(Error::Internal.into())
            }
            _ => Err(Error::Internal.into()),
        }
    }

    pub fn reorganise(
        &mut self,
        atoms: &Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.focus.reorganise(&self.network, atoms, core, budget)
    }

    /// Whether the ranks agree with a literal, so that it would cost nothing.
    pub fn prefers(&self, lit: Lit, atoms: &Atoms) -> Ordering {
        let Some(Expr::Compare { order, x, y, .. }) = atoms.expr(lit) else {
            return Ordering::Equal;
        };
        let Some(ends) = self.network.ends(order, [x, y]) else { return Ordering::Equal };
        let [x, y] = ends.map(|end| self.network.ranks.rank(end));
        if lit.is_negative() { x.cmp(&y) } else { y.cmp(&x) }
    }

    pub fn sequence(&self) -> &[Lit] {
        self.focus.guide.sequence()
    }

    pub fn suggest(&self, core: &Core<Why>, budget: &mut Budget) -> Option<Lit> {
        self.focus.guide.suggest(&self.focus.matrix, core, budget)
    }

    #[inline]
    pub fn known(&self) -> Known<'_> {
        Known { network: &self.network, extremes: &self.extremes }
    }
}
