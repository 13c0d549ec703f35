//! Which vertex stands for a term in an order.
//!
//! In the only order of its sort every element has a vertex. Where a sort has several, a term has one
//! only in those that compare it, so that many orders cost no more than their facts.

use crate::engine::theories::atoms::OrderInfo;
use crate::engine::theories::terms::TermId;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, NONE, TryVec};

#[derive(Default)]
pub(super) struct Vertices {
    pub orders: Vec<OrderInfo>,
    /// For each term, its last vertex; and for each vertex, its term's vertex before that.
    last: Vec<u32>,
    previous: Vec<u32>,
    of_rivals: Map<(u32, TermId), u32>,
}

impl Vertices {
    pub fn clear(&mut self) {
        self.orders.clear();
        self.last.clear();
        self.previous.clear();
        self.of_rivals.clear();
    }

    pub fn bytes(&self) -> usize {
        self.last.bytes() + self.previous.bytes() + self.of_rivals.bytes()
    }

    #[inline]
    pub fn find(&self, order: u32, term: TermId) -> Option<u32> {
        if self.orders.get(order as usize)?.has_rivals {
            self.of_rivals.get(&(order, term))
        } else {
            self.of(term).next()
        }
    }

    /// The vertices of a term in all orders.
    #[inline]
    pub fn of(&self, term: TermId) -> impl Iterator<Item = u32> {
        let present = |vertex: &u32| *vertex != NONE;
        let last = self.last.get(term.index()).copied().filter(present);
        std::iter::successors(last, move |&at| Some(self.previous[at as usize]).filter(present))
    }

    /// Gives a term the next vertex in an order where it has none.
    #[inline]
    pub fn add(&mut self, order: u32, term: TermId) -> Result<u32> {
        let vertex = self.previous.len() as u32;
        self.last.try_grow(term.index() + 1, NONE)?;
        self.previous.try_push(std::mem::replace(&mut self.last[term.index()], vertex))?;
        if self.orders[order as usize].has_rivals {
            self.of_rivals.set((order, term), vertex)?;
        }
        Ok(vertex)
    }
}
