//! Checks `¬ x ≤ y` and `¬ x < y` in orders that are not linear: a path from `x` to `y` contradicts
//! the first, and makes the second give `y ≤ x`, or for a transitive relation equations.
//!
//! Only the denials that are new, or that a new edge lies between the ends of, are suspects. A few
//! are searched one by one. Many go to the engine for conjunctions, which says which of them matter.

use super::graph::{DOWN, Pair, UP};
use super::paths::Route;
use super::state::Orders;
use crate::budget::{Budget, Run};
use crate::engine::conjunction::Conjunction;
use crate::engine::sat::Core;
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::shortcuts::Shortcuts;
use crate::engine::theories::why::Why;
use crate::error::Error;
use crate::memory::{TryVec, collect, enqueue};
use crate::syntax::{Literal, Relation, Theory};

const FEW: usize = 64;

impl Orders {
    /// Says whether every denial holds. Every edge must be settled.
    pub fn check_denials(
        &mut self,
        atoms: &mut Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        loop {
            while let Some(id) = self.denial_backlog.queue.pop_front() {
                if !self.check_denial(
                    self.graph.denials[id as usize],
                    atoms,
                    shortcuts,
                    core,
                    budget,
                )? {
                    return Ok(false);
                }
            }
            let ([edges, denials], size) = (self.denial_backlog.filled, self.graph.size());
            if denials < size[1] {
                self.denial_backlog.filled[1] = size[1];
                (denials..size[1])
                    .try_for_each(|id| enqueue(&mut self.denial_backlog.queue, id as u32))?;
            } else if edges < size[0] {
                self.denial_backlog.filled[0] = size[0];
                self.suspect(edges, budget)?;
            } else {
                self.denial_backlog.pass()?;
                return Ok(true);
            }
            if self.denial_backlog.queue.len() > FEW {
                self.sift(budget)?;
            }
        }
    }

    /// Queues the denials that the edges from `first` on may bear on.
    fn suspect(&mut self, first: usize, budget: &mut Budget) -> Run<()> {
        let (graph, floods) = (&self.graph, &mut self.floods);
        if graph.denials.len() <= 2 && graph.edges.len() - first > FEW || graph.denials.is_empty() {
            return Ok((0..graph.denials.len())
                .try_for_each(|id| enqueue(&mut self.denial_backlog.queue, id as u32))?);
        }
        for side in [UP, DOWN] {
            floods.marks[side].begin(graph.vertices.len())?;
            floods.lists[side].clear();
            let ends = graph.edges[first..].iter().map(|edge| edge.ends[1 - side]);
            floods.lists[side].try_extend(ends.filter(|&end| floods.marks[side].mark(end)))?;
        }
        // The floods take turns. One that ends without having met a denial clears them all.
        let (mut next, mut has_met) = ([0; 2], [false; 2]);
        while [UP, DOWN].iter().any(|&side| next[side] < floods.lists[side].len()) {
            for side in [UP, DOWN] {
                let Some(&vertex) = floods.lists[side].get(next[side]) else {
                    if has_met[side] { continue } else { return Ok(()) }
                };
                next[side] += 1;
                has_met[side] |= graph.denials_at(vertex, 1 - side).next().is_some();
                for (_, edge) in graph.edges_at(vertex, side) {
                    budget.tick(1)?;
                    if floods.marks[side].mark(edge.ends[1 - side]) {
                        floods.lists[side].try_push(edge.ends[1 - side])?;
                    }
                }
            }
        }
        for (id, denial) in
            floods.lists[DOWN].iter().flat_map(|&vertex| graph.denials_at(vertex, UP))
        {
            budget.tick(1)?;
            if floods.marks[UP].has(denial.ends[1]) {
                enqueue(&mut self.denial_backlog.queue, id)?;
            }
        }
        Ok(())
    }

    /// Leaves in the queue only the denials that fail, in an order in which they will.
    fn sift(&mut self, budget: &mut Budget) -> Run<()> {
        let (graph, ranks) = (&self.graph, &self.ranks);
        let mut queue = std::mem::take(&mut self.denial_backlog.queue);
        queue.retain(|&id| {
            let [x, y] = graph.denials[id as usize].ends;
            ranks.rank(x) <= ranks.rank(y)
        });
        if queue.len() > FEW && graph.edges.len() > 4 * FEW {
            // Strict edges are weak here, so the orders' differences do not matter.
            queue.retain(|&id| {
                let denial = &graph.denials[id as usize];
                self.theory_at(denial.ends[0]) == Theory::Transitive
                    && ranks.root(denial.ends[0]) == ranks.root(denial.ends[1])
            });
            let literal = |pair: &Pair, relation| {
                Literal::new(relation, pair.ends[0].into(), pair.ends[1].into())
            };
            let denials = graph
                .denials
                .iter()
                .map(|it| !literal(it, if it.strict { Relation::Lt } else { Relation::Le }));
            let literals =
                collect(denials.chain(graph.edges.iter().map(|edge| literal(edge, Relation::Le))))?;
            for id in Conjunction::default().findings(Theory::Preorder, &literals, budget)? {
                enqueue(&mut queue, id)?;
            }
        }
        self.denial_backlog.queue = queue;
        Ok(())
    }

    /// Says whether a denial holds as things are, and if not, adds what follows.
    fn check_denial(
        &mut self,
        denial: Pair,
        atoms: &mut Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let ([x, y], theory) = (denial.ends, self.theory_at(denial.ends[0]));
        let (order, terms) =
            (self.graph.vertex(x).order, [y, x].map(|end| self.graph.vertex(end).term));
        let is_cycle = self.ranks.root(x) == self.ranks.root(y);
        self.premises.clear();
        self.graph.hop(&denial).explain(&mut self.premises)?;
        let kept = (self.premises.lits.len(), self.premises.hints.len());
        budget.tick(1)?;
        if denial.strict && is_cycle && theory != Theory::Transitive {
            return Ok(true);
        }
        let is_contradicted =
            self.trace(Route { strict: denial.strict, ..Route::new(x, y) }, budget)?;
        if !(is_contradicted || denial.strict && self.trace(Route::new(x, y), budget)?) {
            return Ok(true);
        }
        if !is_contradicted && is_cycle {
            return self.flatten(denial, kept, atoms, core, budget);
        }
        shortcuts.observe(Some(order), terms[1], &self.paths.hops, core.trail())?;
        let relation = if theory == Theory::Transitive { Relation::Eq } else { Relation::Le };
        let conclusion =
            if is_contradicted { None } else { Some(atoms.relate(order, relation, terms, core)?) };
        core.conclude(&self.premises, conclusion, Why::Order(order))?;
        Ok(false)
    }

    /// Equates the members of the component that holds both ends of `¬ x < y` for a transitive
    /// relation. `kept` is how much of the premises the denial itself is. Says whether all were equal.
    fn flatten(
        &mut self,
        denial: Pair,
        kept: (usize, usize),
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let ([x, y], mut were_equal) = (denial.ends, true);
        let (order, centre) = (self.graph.vertex(x).order, self.graph.vertex(x).term);
        for member in collect(self.ranks.component(x).skip(1))? {
            budget.tick(1)?;
            let equation = atoms.relate(
                order,
                Relation::Eq,
                [centre, self.graph.vertex(member).term],
                core,
            )?;
            if core.trail().is_true(equation) {
                continue;
            }
            self.premises.lits.truncate(kept.0);
            self.premises.hints.truncate(kept.1);
            if !self.trace(Route::new(x, member), budget)?
                || !self.trace(Route::new(member, y), budget)?
            {
                return Err(Error::Internal.into());
            }
            core.conclude(&self.premises, Some(equation), Why::Order(order))?;
            were_equal = false;
        }
        Ok(were_equal)
    }
}
