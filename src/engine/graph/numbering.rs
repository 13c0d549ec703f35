//! Numbers the caller's variables as vertices 0, 1, ….

use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::{Map, TryVec};
use crate::syntax::{Literal, Var};

#[derive(Default)]
pub(crate) struct Numbering {
    /// The variables from `first` on, `span` of them, are the first vertices and need no table.
    /// Provers tend to number their terms in a row.
    first: Var,
    span: u64,
    table: Map<Var, u32>,
    others: Vec<Var>,
}

impl Numbering {
    /// Starts afresh, ready for the variables of `literals`, among at most `most` in all.
    pub fn prepare(&mut self, literals: &[Literal], most: usize, budget: &mut Budget) -> Run<()> {
        let (mut least, mut greatest) = (Var::MAX, Var::MIN);
        for chunk in literals.chunks(1024) {
            budget.tick(chunk.len() / 4)?;
            for literal in chunk {
                least = least.min(literal.lhs.min(literal.rhs));
                greatest = greatest.max(literal.lhs.max(literal.rhs));
            }
        }
        self.table.clear();
        self.others.clear();
        let distance = greatest.abs_diff(least);
        if distance < most as u64 + 16 {
            (self.first, self.span) = (least, distance + 1);
        } else {
            self.span = 0;
            self.table.reserve(literals.len() + 1)?;
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.span as usize + self.others.len()
    }

    pub fn bytes(&self) -> usize {
        self.table.bytes() + self.others.bytes()
    }

    /// The vertex of `x`, which is new if `x` is.
    #[inline]
    pub fn vertex(&mut self, x: Var) -> Result<u32> {
        let offset = x.wrapping_sub(self.first) as u64;
        if offset < self.span {
            return Ok(offset as u32);
        }
        self.others.make_room(1)?;
        let next = self.len() as u32;
        let vertex = self.table.get_or_insert(x, next)?;
        if vertex == next {
            self.others.push(x);
        }
        Ok(vertex)
    }

    #[inline]
    pub fn variable(&self, vertex: u32) -> Var {
        match u64::from(vertex).checked_sub(self.span) {
            Some(place) => self.others[place as usize],
            None => self.first + Var::from(vertex),
        }
    }

    /// Forgets the vertices from `len` on, which [`Self::vertex`] made.
    pub fn truncate(&mut self, len: usize) {
        for x in self.others.drain(len - self.span as usize..) {
            self.table.remove(&x);
        }
    }
}
