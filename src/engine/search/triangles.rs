//! States transitivity as clauses, for the triangles that the problem's own literals form.
//!
//! The closure reasons only forwards, from two edges to a third. A clause also reasons backwards,
//! from one edge and a denied third, which eliminating a vertex needs. No atom is made.

use super::Search;
use super::clauses::PERMANENT;
use super::log::Kind;
use super::trail::Lit;
use crate::budget::{Budget, Run};
use crate::engine::graph::{Adjacency, Arc};
use crate::memory::TryVec;

/// With more paths of two edges than this, the clauses would cost more than they save.
const MOST_PATHS: usize = 1 << 19;

impl Search {
    /// Says whether there are at least as many triangles as edges. Only at level 0.
    pub(super) fn add_triangles(&mut self, budget: &mut Budget) -> Run<bool> {
        let (mut graph, mut edges) = (Adjacency::default(), Vec::new());
        for lit in (0..2 * self.decidable as u32).map(Lit) {
            budget.tick(1)?;
            if let Some((atom, meaning)) = self.meaning(lit)
                && meaning.up != meaning.down
                && self.required[lit.index()]
                && self.trail.is_free(lit)
            {
                let [from, to] = meaning.ends(atom.x, atom.y);
                edges.try_push((from, Arc { to, label: lit.0 }))?;
            }
        }
        graph.build(self.numbering.len(), budget, |fill, _| {
            edges.iter().for_each(|&(from, arc)| fill.add(from, arc));
            Ok(())
        })?;
        if edges.iter().map(|(_, arc)| graph.packed(arc.to).len()).sum::<usize>() > MOST_PATHS {
            return Ok(false);
        }
        let mut count = 0;
        // For each vertex, the last edge to it that was seen, with its tail.
        let mut direct = Vec::new();
        budget.fill(&mut direct, self.numbering.len(), None)?;
        for x in 0..direct.len() as u32 {
            graph.packed(x).iter().for_each(|arc| direct[arc.to as usize] = Some((x, arc.label)));
            for (first, second) in
                graph.packed(x).iter().flat_map(|a| graph.packed(a.to).iter().map(move |b| (a, b)))
            {
                budget.tick(4)?;
                let Some((_, third)) = direct[second.to as usize].filter(|edge| edge.0 == x) else {
                    continue;
                };
                let [a, b, c] = [first.label, second.label, third].map(Lit);
                let is_strict =
                    |lit| self.meaning(lit).is_some_and(|(_, meaning)| meaning.is_strict());
                if is_strict(a) || is_strict(b) || !is_strict(c) {
                    let lemma = self.log.add(Kind::Path, [x, second.to, (!c).0, a.0, b.0])?;
                    self.clauses.add(&[!a, !b, c], lemma, PERMANENT)?;
                    count += 1;
                }
            }
        }
        Ok(count >= edges.len().max(1))
    }
}
