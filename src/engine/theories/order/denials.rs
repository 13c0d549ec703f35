//! Checks `¬ x ≤ y` and `¬ x < y` in orders that are not linear: a path from `x` to `y` contradicts
//! the first, and makes the second give `y ≤ x`, or for a transitive relation equations.
//!
//! Only the denials that are new, or that a new edge lies between the ends of, are suspects. A few
//! are searched one by one. Many go to the engine for conjunctions, which says which of them matter.
//!
//! That is done once every choice is made. Where denials keep failing, it is also done after each choice,
//! for as long as that costs no more than a fixed amount for each failure.

use super::backlog::Backlog;
use super::graph::{DOWN, Pair, UP, Vertex};
use super::network::Network;
use super::paths::Route;
use crate::budget::{Budget, Run};
use crate::engine::conjunction::Conjunction;
use crate::engine::sat::{Core, Explanation};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::shortcuts::Shortcuts;
use crate::engine::theories::why::Why;
use crate::error::Error;
use crate::id::Id;
use crate::memory::{Marks, TryVec, collect, enqueue};
use crate::syntax::{Literal, Relation, Theory};

const FEW: usize = 64;
const WORK_FOR_A_FAILURE: u64 = 20_000;

#[derive(Default)]
pub(super) struct Denials {
    backlog: Backlog,
    /// The work that early checks may still do.
    credit: u64,
    /// What lies above the new edges, and below them.
    marks: [Marks; 2],
    lists: [Vec<Vertex>; 2],
    premises: Explanation,
}

impl Denials {
    /// Follows the graph back to this many edges and denials.
    pub fn truncate(&mut self, size: [usize; 2]) {
        self.backlog.truncate(size);
    }

    pub fn clear(&mut self) {
        self.truncate([0; 2]);
        self.credit = 0;
    }

    /// Settles the edges and checks the denials, if that has lately been of use.
    pub fn check_early(
        &mut self,
        network: &mut Network,
        atoms: &mut Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (start, assigned) = (budget.work(), core.trail().lits().len());
        if self.credit > 0
            && network.settle(shortcuts, core, budget)?
            && !core.is_stuck()
            && assigned == core.trail().lits().len()
        {
            self.check(network, atoms, shortcuts, core, budget)?;
        }
        self.credit = self.credit.saturating_sub(budget.work() - start);
        Ok(())
    }

    /// Says whether every denial holds. Every edge must be settled.
    pub fn check(
        &mut self,
        network: &mut Network,
        atoms: &mut Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        loop {
            while let Some(id) = self.backlog.queue.pop_front() {
                let denial = network.graph.denials[id as usize];
                if !self.check_denial(network, denial, atoms, shortcuts, core, budget)? {
                    self.credit = (self.credit + WORK_FOR_A_FAILURE).min(16 * WORK_FOR_A_FAILURE);
                    return Ok(false);
                }
            }
            let ([edges, denials], size) = (self.backlog.filled, network.graph.size());
            if denials < size[1] {
                self.backlog.filled[1] = size[1];
                (denials..size[1])
                    .try_for_each(|id| enqueue(&mut self.backlog.queue, id as u32))?;
            } else if edges < size[0] {
                self.backlog.filled[0] = size[0];
                self.suspect(network, edges, budget)?;
            } else {
                self.backlog.pass()?;
                return Ok(true);
            }
            if self.backlog.queue.len() > FEW {
                self.sift(network, budget)?;
            }
        }
    }

    /// Queues the denials that the edges from `first` on may bear on.
    fn suspect(&mut self, network: &Network, first: usize, budget: &mut Budget) -> Run<()> {
        let graph = &network.graph;
        if graph.denials.len() <= 2 && graph.edges.len() - first > FEW || graph.denials.is_empty() {
            return Ok((0..graph.denials.len())
                .try_for_each(|id| enqueue(&mut self.backlog.queue, id as u32))?);
        }
        for side in [UP, DOWN] {
            self.marks[side].begin(graph.vertices.len())?;
            self.lists[side].clear();
            let ends = graph.edges[first..].iter().map(|edge| edge.ends[1 - side]);
            self.lists[side].try_extend(ends.filter(|&end| self.marks[side].mark(end)))?;
        }
        // The floods take turns. One that ends without having met a denial clears them all.
        let (mut next, mut has_met) = ([0; 2], [false; 2]);
        while [UP, DOWN].iter().any(|&side| next[side] < self.lists[side].len()) {
            for side in [UP, DOWN] {
                let Some(&vertex) = self.lists[side].get(next[side]) else {
                    if has_met[side] { continue } else { return Ok(()) }
                };
                next[side] += 1;
                has_met[side] |= graph.denials_at(vertex, 1 - side).next().is_some();
                for (_, edge) in graph.edges_at(vertex, side) {
                    budget.tick(1)?;
                    if self.marks[side].mark(edge.ends[1 - side]) {
                        self.lists[side].try_push(edge.ends[1 - side])?;
                    }
                }
            }
        }
        for (id, denial) in self.lists[DOWN].iter().flat_map(|&vertex| graph.denials_at(vertex, UP))
        {
            budget.tick(1)?;
            if self.marks[UP].has(denial.ends[1]) {
                enqueue(&mut self.backlog.queue, id)?;
            }
        }
        Ok(())
    }

    /// Leaves in the queue only the denials that fail, in an order in which they will.
    fn sift(&mut self, network: &Network, budget: &mut Budget) -> Run<()> {
        let (graph, ranks) = (&network.graph, &network.ranks);
        let mut queue = std::mem::take(&mut self.backlog.queue);
        queue.retain(|&id| {
            let [x, y] = graph.denials[id as usize].ends;
            ranks.rank(x) <= ranks.rank(y)
        });
        if queue.len() > FEW && graph.edges.len() > 4 * FEW {
            // Strict edges are weak here, so the orders' differences do not matter.
            queue.retain(|&id| {
                let denial = &graph.denials[id as usize];
                network.theory_at(denial.ends[0]) == Theory::Transitive
                    && ranks.root(denial.ends[0]) == ranks.root(denial.ends[1])
            });
            let literal = |pair: &Pair, relation| {
                let [x, y] = pair.ends.map(|end| end.number().into());
                Literal::new(relation, x, y)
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
        self.backlog.queue = queue;
        Ok(())
    }

    /// Says whether a denial holds as things are, and if not, adds what follows.
    fn check_denial(
        &mut self,
        network: &mut Network,
        denial: Pair,
        atoms: &mut Atoms,
        shortcuts: &mut Shortcuts,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let ([x, y], theory) = (denial.ends, network.theory_at(denial.ends[0]));
        let (order, terms) =
            (network.graph.vertex(x).order, [y, x].map(|end| network.graph.vertex(end).term));
        let is_cycle = network.ranks.root(x) == network.ranks.root(y);
        self.premises.clear();
        network.graph.hop(&denial).explain(&mut self.premises)?;
        let kept = (self.premises.lits.len(), self.premises.hints.len());
        budget.tick(1)?;
        if denial.strict && is_cycle && theory != Theory::Transitive {
            return Ok(true);
        }
        let is_contradicted = network.trace(
            Route { strict: denial.strict, ..Route::new(x, y) },
            &mut self.premises,
            budget,
        )?;
        if !(is_contradicted
            || denial.strict && network.trace(Route::new(x, y), &mut self.premises, budget)?)
        {
            return Ok(true);
        }
        if !is_contradicted && is_cycle {
            return self.flatten(network, denial, kept, atoms, core, budget);
        }
        shortcuts.observe(Some(order), terms[1], &network.paths.hops, core.trail())?;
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
        network: &mut Network,
        denial: Pair,
        kept: (usize, usize),
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let ([x, y], mut were_equal) = (denial.ends, true);
        let (order, centre) = (network.graph.vertex(x).order, network.graph.vertex(x).term);
        for member in collect(network.ranks.component(x).skip(1))? {
            budget.tick(1)?;
            let equation = atoms.relate(
                order,
                Relation::Eq,
                [centre, network.graph.vertex(member).term],
                core,
            )?;
            if core.trail().is_true(equation) {
                continue;
            }
            self.premises.lits.truncate(kept.0);
            self.premises.hints.truncate(kept.1);
            if !network.trace(Route::new(x, member), &mut self.premises, budget)?
                || !network.trace(Route::new(member, y), &mut self.premises, budget)?
            {
                return Err(Error::Internal.into());
            }
            core.conclude(&self.premises, Some(equation), Why::Order(order))?;
            were_equal = false;
        }
        Ok(were_equal)
    }
}
