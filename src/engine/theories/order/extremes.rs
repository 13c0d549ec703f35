//! Puts every element of a sort below each `top` and above each `bot` of its orders.

use super::graph::{Cause, Pair, Vertex};
use super::network::Network;
use crate::budget::{Budget, Run};
use crate::engine::sat::Lit;
use crate::engine::theories::atoms::Atoms;
use crate::error::Result;
use crate::memory::TryVec;

#[derive(Clone, Copy)]
pub(super) struct Extreme {
    pub lit: Lit,
    pub is_top: bool,
    pub vertex: Vertex,
}

/// How many elements the first so many extremes have their edges to.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    extremes: usize,
    elements: usize,
}

#[derive(Default)]
pub(super) struct Extremes {
    declared: Vec<Extreme>,
    done: Progress,
}

impl Extremes {
    pub fn mark(&self) -> Progress {
        debug_assert_eq!(self.done.extremes, self.declared.len());
        self.done
    }

    pub fn restore(&mut self, mark: Progress) {
        self.declared.truncate(mark.extremes);
        self.done = mark;
    }

    pub fn declare(&mut self, extreme: Extreme) -> Result<()> {
        self.declared.try_push(extreme)
    }

    pub fn first(&self, is_top: bool) -> Option<Vertex> {
        self.declared.iter().find(|it| it.is_top == is_top).map(|it| it.vertex)
    }

    /// Gives `add` the edges of the new extremes and the new elements.
    #[inline]
    pub fn extend(
        &mut self,
        network: &mut Network,
        atoms: &Atoms,
        budget: &mut Budget,
        mut add: impl FnMut(&mut Network, Pair) -> Result<()>,
    ) -> Run<()> {
        let now = Progress { extremes: self.declared.len(), elements: atoms.elements().len() };
        let done = std::mem::replace(&mut self.done, now);
        let first = if done.elements == now.elements { done.extremes } else { 0 };
        for (place, extreme) in self.declared.iter().enumerate().skip(first) {
            let (z, order) = (extreme.vertex, network.order(extreme.vertex));
            let sort = atoms.orders[order].sort;
            for &term in &atoms.elements()[if place < done.extremes { done.elements } else { 0 }..]
            {
                budget.tick(1)?;
                if atoms.terms.sort(term) == sort && term != network.term(z) {
                    let vertex = network.vertex(order, term)?;
                    let ends = if extreme.is_top { [vertex, z] } else { [z, vertex] };
                    add(network, Pair::weak(ends, Cause::Lit(extreme.lit)))?;
                }
            }
        }
        Ok(())
    }
}
