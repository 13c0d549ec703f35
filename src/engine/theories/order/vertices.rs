//! Which vertex stands for a term in an order.
//!
//! In the only order of its sort every element has a vertex. Where a sort has several, a term has one
//! only in those that compare it, so that many orders cost no more than their facts.

use super::graph::{Entry, Graph, Vertex};
use crate::engine::theories::roster::{OrderInfo, Roster};
use crate::engine::theories::terms::TermId;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec};

#[derive(Default)]
pub(super) struct Vertices {
    pub orders: Vec<OrderInfo>,
    /// The roster's count of that name, when `orders` was copied from it.
    crowded: usize,
    /// For each term, its last vertex; and for each vertex, its term's vertex before that.
    last: Vec<Option<Vertex>>,
    previous: Vec<Option<Vertex>>,
    of_rivals: Map<(u32, TermId), Vertex>,
}

impl Vertices {
    pub fn clear(&mut self) {
        self.orders.clear();
        self.crowded = 0;
        self.last.clear();
        self.previous.clear();
        self.of_rivals.clear();
    }

    /// Takes in the new orders, and lays out again those that have come to have rivals.
    #[inline]
    pub fn follow(&mut self, roster: &Roster, graph: &Graph) -> Result<()> {
        if std::mem::replace(&mut self.crowded, roster.crowded()) < roster.crowded() {
            for (place, &Entry { order, term, .. }) in graph.vertices.iter().enumerate() {
                if roster[order].has_rivals && !self.orders[order as usize].has_rivals {
                    self.of_rivals.set((order, term), Vertex::at(place))?;
                }
            }
            self.orders.clear();
        }
        self.orders.try_extend(roster.all()[self.orders.len()..].iter().copied())
    }

    pub fn bytes(&self) -> usize {
        self.last.bytes() + self.previous.bytes() + self.of_rivals.bytes()
    }

    #[inline]
    pub fn find(&self, order: u32, term: TermId) -> Option<Vertex> {
        if self.orders.get(order as usize)?.has_rivals {
            self.of_rivals.get(&(order, term))
        } else {
            self.of(term).next()
        }
    }

    /// The vertices of a term in all orders.
    #[inline]
    pub fn of(&self, term: TermId) -> impl Iterator<Item = Vertex> {
        let last = self.last.get(term.index()).copied().flatten();
        std::iter::successors(last, move |&at| self.previous[at.index()])
    }

    /// Gives a term the next vertex in an order where it has none.
    #[inline]
    pub fn add(&mut self, order: u32, term: TermId) -> Result<Vertex> {
        let vertex = Vertex::at(self.previous.len());
        self.last.try_grow(term.index() + 1, None)?;
        self.previous.try_push(self.last[term.index()].replace(vertex))?;
        if self.orders[order as usize].has_rivals {
            self.of_rivals.set((order, term), vertex)?;
        }
        Ok(vertex)
    }
}
