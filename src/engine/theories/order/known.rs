//! What the orders know at present, in terms: for models, and for finding instances.

use super::Comparison;
use super::extremes::Extremes;
use super::network::Network;
use crate::engine::theories::terms::TermId;

#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    pub(super) network: &'a Network,
    pub(super) extremes: &'a Extremes,
}

impl Known<'_> {
    /// The terms next above a term or next below it, each with whether it is strictly so.
    pub fn neighbours(
        self,
        order: u32,
        term: TermId,
        side: usize,
    ) -> impl Iterator<Item = (TermId, bool)> {
        let vertex = self.network.vertices.find(order, term);
        let edges = vertex.into_iter().flat_map(move |at| self.network.graph.edges_at(at, side));
        edges.map(move |(_, edge)| (self.network.term(edge.ends[1 - side]), edge.strict))
    }

    /// The other ends of the denials that have a term on the left, or on the right; each with whether
    /// it denies `<` rather than `≤`.
    pub fn denied(
        self,
        order: u32,
        term: TermId,
        side: usize,
    ) -> impl Iterator<Item = (TermId, bool)> {
        let vertex = self.network.vertices.find(order, term);
        let denials =
            vertex.into_iter().flat_map(move |at| self.network.graph.denials_at(at, side));
        denials.map(move |(_, denial)| (self.network.term(denial.ends[1 - side]), denial.strict))
    }

    /// The orders that compare a term.
    pub fn comparing(self, term: TermId) -> impl Iterator<Item = u32> {
        self.network.vertices.of(term).map(move |vertex| self.network.order(vertex))
    }

    pub fn denials(self) -> impl Iterator<Item = Comparison> {
        self.network.graph.denials.iter().map(move |denial| Comparison {
            order: self.network.order(denial.ends[0]),
            terms: denial.ends.map(|end| self.network.term(end)),
            strict: denial.strict,
            negated: true,
        })
    }

    /// The first top that is asserted, or the first bottom, of a problem with one order.
    pub fn extreme(self, is_top: bool) -> Option<TermId> {
        self.extremes.first(is_top).map(|vertex| self.network.term(vertex))
    }

    /// Whether those two lie on a cycle.
    pub fn has_bottom_for_top(self) -> bool {
        let root = |is_top| self.extremes.first(is_top).map(|it| self.network.ranks.root(it));
        root(true).is_some_and(|top| Some(top) == root(false))
    }

    /// One term for all that lie on a cycle with this one.
    pub fn representative(self, order: u32, term: TermId) -> TermId {
        let vertex = self.network.vertices.find(order, term);
        vertex.map_or(term, |vertex| self.network.term(self.network.ranks.root(vertex)))
    }
}
