//! Chooses the vertices of the matrix: those that have been on the most explanations, and their
//! neighbours by atoms. What takes no part in conflicts, however large, does not count.

use super::graph::{Graph, Pair, Vertex};
use super::guide::{Comparison, Guide};
use super::matrix::{CAPACITY, Matrix, Novelty};
use super::network::Network;
use crate::budget::{Budget, Run};
use crate::engine::sat::Core;
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::why::Why;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Marks, TryVec, collect};
use crate::syntax::Theory;
use std::cmp::Reverse;

#[derive(Default)]
pub(super) struct Focus {
    pub matrix: Matrix,
    pub guide: Guide,
    /// Whether an edge that the matrix does not cover is unsettled.
    pub is_urgent: bool,
    /// The level at which the matrix was made, and the total heat then.
    level: u32,
    heat: u64,
    members: Marks,
}

impl Focus {
    pub fn clear(&mut self) {
        self.matrix.clear();
        self.guide = Guide::default();
        (self.is_urgent, self.level, self.heat) = Default::default();
    }

    /// `changes` are those that the matrix had at that level.
    pub fn backtrack(&mut self, level: u32, changes: [usize; 2]) {
        if level < self.level {
            self.matrix.clear();
            self.guide.clear();
            (self.level, self.heat) = (0, 0);
        } else {
            self.matrix.undo(changes);
        }
    }

    /// Adds an edge to the matrix and the graph, unless the matrix knows that it says nothing new.
    #[inline]
    pub fn add_edge(&mut self, graph: &mut Graph, edge: Pair, core: &mut Core<Why>) -> Result<()> {
        match self.matrix.novelty(edge.ends, edge.strict) {
            Novelty::Nothing => return Ok(()),
            Novelty::Something => {
                self.matrix.add(edge.ends, edge.strict, graph.edges.len() as u32 + 1, core)?
            }
            Novelty::Outside | Novelty::Contradiction => self.is_urgent = true,
        }
        graph.add(false, edge)
    }

    /// Makes the matrix afresh each time that the number of explanations has grown fourfold.
    pub fn reorganise(
        &mut self,
        network: &Network,
        atoms: &Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        if network.paths.total_heat < 4 * self.heat + 8 {
            return Ok(());
        }
        (self.heat, self.level) = (network.paths.total_heat, core.trail().level());
        budget.tick(
            core.trail().variables() + network.graph.vertices.len() + network.graph.edges.len(),
        )?;
        let comparisons = collect(network.comparisons(atoms, core.trail()))?;
        let heat = &network.paths.heat;
        let is_hot = |&vertex: &Vertex| {
            heat[vertex.index()] > 0 && network.theory_at(vertex) != Theory::Transitive
        };
        let mut members = collect((0..heat.len()).map(Vertex::at).filter(is_hot))?;
        members.sort_unstable_by_key(|&vertex| (Reverse(heat[vertex.index()]), vertex));
        members.truncate(CAPACITY);
        let marks = &mut self.members;
        marks.begin(network.graph.vertices.len())?;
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
            let order = network.graph.vertex(ends[0]).order;
            Some(Comparison { lit, ends: self.matrix.watch(lit, ends, strict)?, strict, order })
        }))?;
        if watched.len() < 2 * members.len() {
            self.matrix.clear();
            return Ok(());
        }
        // The guide sees nothing else, and misleads if the hard part goes far beyond the matrix.
        let leaving = comparisons.iter().filter(|(_, [x, y], _)| marks.has(*x) != marks.has(*y));
        if leaving.count() <= watched.len() {
            self.guide.prepare(&watched, members.len(), core, budget)?;
        }
        for (token, edge) in (1..).zip(&network.graph.edges) {
            if self.matrix.novelty(edge.ends, edge.strict) == Novelty::Something {
                self.matrix.add(edge.ends, edge.strict, token, core)?;
            }
        }
        Ok(())
    }
}
