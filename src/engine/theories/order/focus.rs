//! Chooses the vertices of the matrix: those that have been on the most explanations, and their
//! neighbours by atoms. What takes no part in conflicts, however large, does not count.

use super::guide::Comparison;
use super::matrix::{CAPACITY, Novelty};
use super::state::Orders;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::why::Why;
use crate::memory::{TryVec, collect};
use crate::syntax::{Expr, Theory};
use std::cmp::Reverse;

impl Orders {
    /// Makes the matrix afresh each time that the number of explanations has grown fourfold.
    pub fn reorganise(
        &mut self,
        atoms: &Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        if self.paths.total_heat < 4 * self.matrix_heat + 8 {
            return Ok(());
        }
        (self.matrix_heat, self.matrix_level) = (self.paths.total_heat, core.trail().level());
        budget
            .tick(core.trail().variables() + self.graph.vertices.len() + self.graph.edges.len())?;
        let comparisons =
            collect((0..core.trail().variables()).map(Lit::positive).filter_map(|lit| {
                let Some(Expr::Compare { order, strict, x, y }) = atoms.expr(lit) else {
                    return None;
                };
                let is_order = self.orders[order as usize].theory != Theory::Transitive;
                (is_order && x != y)
                    .then(|| (lit, [x, y].map(|term| self.vertex(order, term)), strict))
            }))?;
        let heat = &self.paths.heat;
        let is_hot = |&vertex: &u32| {
            heat[vertex as usize] > 0 && self.theory_at(vertex) != Theory::Transitive
        };
        let mut members = collect((0..heat.len() as u32).filter(is_hot))?;
        members.sort_unstable_by_key(|&vertex| (Reverse(heat[vertex as usize]), vertex));
        members.truncate(CAPACITY);
        let marks = &mut self.floods.marks[0];
        marks.begin(self.graph.vertices.len())?;
        members.iter().for_each(|&vertex| _ = marks.mark(vertex));
        // A second pass finds the neighbours of those that the first has added.
        for &(_, [x, y], _) in comparisons.iter().chain(&comparisons) {
            if members.len() < CAPACITY && marks.has(x) != marks.has(y) {
                members.try_extend([x, y].into_iter().filter(|&vertex| marks.mark(vertex)))?;
            }
        }
        members.sort_unstable();
        self.matrix.begin(&members)?;
        self.guide.clear();
        let watched = collect(comparisons.iter().filter_map(|&(lit, ends, strict)| {
            let order = self.graph.vertex(ends[0]).order;
            Some(Comparison { lit, ends: self.matrix.watch(lit, ends, strict)?, strict, order })
        }))?;
        if watched.len() < 2 * members.len() {
            self.matrix.clear();
            return Ok(());
        }
        self.guide.prepare(&watched, members.len(), core, budget)?;
        for (token, edge) in (1..).zip(&self.graph.edges) {
            if self.matrix.novelty(edge.ends, edge.strict) == Novelty::Something {
                self.matrix.add(edge.ends, edge.strict, token, core)?;
            }
        }
        Ok(())
    }
}
