//! The orders of the search.
//!
//! A problem gives the number of an ended order out again, while the search still has atoms of it. So the
//! search numbers them by itself, each once. The main order is 0 in both.

use crate::error::Result;
use crate::memory::TryVec;
use crate::syntax::{ELEMENT, Signature, Theory};

#[derive(Clone, Copy)]
pub(crate) struct OrderInfo {
    pub sort: u32,
    pub theory: Theory,
    /// Whether it is laid out as one of several on its sort. So is any order that comes to a search under
    /// way, and any that has ended. Once true, it stays true.
    pub has_rivals: bool,
    /// Its number in the problem, until it ends.
    pub number: Option<u32>,
    /// How many terms the search had before it.
    first_term: usize,
}

#[derive(Default)]
pub(crate) struct Roster {
    all: Vec<OrderInfo>,
    /// For each order of the problem, the search's.
    live: Vec<u32>,
    /// The sort and the number of each of those, ascending.
    by_sort: Vec<(u32, u32)>,
    has_rivals: bool,
    /// How many orders have been alone on their sort, and are so no longer.
    crowded: usize,
}

impl std::ops::Index<u32> for Roster {
    type Output = OrderInfo;

    #[inline]
    fn index(&self, order: u32) -> &OrderInfo {
        &self.all[order as usize]
    }
}

impl Roster {
    pub(super) fn clear(&mut self) {
        self.all.clear();
        self.live.clear();
        self.by_sort.clear();
        (self.has_rivals, self.crowded) = (false, 0);
    }

    pub(super) fn bytes(&self) -> usize {
        self.all.bytes() + self.live.bytes() + self.by_sort.bytes()
    }

    /// Takes in the problem's new orders, before which the search has so many terms. If nothing is
    /// compared in the main order, it is left off its sort, and costs nothing.
    pub fn declare(&mut self, signature: &Signature, uses_main: bool, terms: usize) -> Result<()> {
        let (is_late, known) = (!self.all.is_empty(), self.live.len() as u32);
        if known == signature.orders() {
            return Ok(());
        }
        for number in known..signature.orders() {
            let (order, (sort, theory)) = (self.all.len() as u32, signature.order(number));
            self.all.try_push(OrderInfo {
                sort,
                theory,
                has_rivals: is_late,
                number: Some(number),
                first_term: terms,
            })?;
            self.live.try_push(order)?;
            self.by_sort.try_extend((order > 0 || uses_main).then_some((sort, order)))?;
        }
        self.by_sort.sort_unstable();
        self.has_rivals |= is_late;
        for rivals in self.by_sort.chunk_by(|a, b| a.0 == b.0).filter(|orders| orders.len() > 1) {
            self.has_rivals = true;
            for &(_, order) in rivals {
                self.crowded += self.all[order as usize].crowd();
            }
        }
        Ok(())
    }

    /// Ends all but the problem's first `count` orders. Gives the first term that may be about one.
    pub fn end(&mut self, count: u32) -> Option<usize> {
        let first = *self.live.get(count as usize)?;
        for order in self.live.drain(count as usize..) {
            let info = &mut self.all[order as usize];
            info.number = None;
            self.crowded += info.crowd();
        }
        self.by_sort.retain(|&(_, order)| order < first);
        Some(self[first].first_term)
    }

    /// Every order, ended or not.
    pub(super) fn all(&self) -> &[OrderInfo] {
        &self.all
    }

    /// For each order of the problem, the search's.
    pub fn live(&self) -> &[u32] {
        &self.live
    }

    pub(super) fn crowded(&self) -> usize {
        self.crowded
    }

    /// Whether some order has had rivals while it was live.
    pub fn has_rivals(&self) -> bool {
        self.has_rivals
    }

    /// The live orders on a sort.
    #[inline]
    pub fn on(&self, sort: u32) -> impl Iterator<Item = u32> {
        let first = self.by_sort.partition_point(|&(other, _)| other < sort);
        self.by_sort[first..].iter().take_while(move |entry| entry.0 == sort).map(|entry| entry.1)
    }

    /// The order on a sort, if it has no rivals.
    #[inline]
    pub fn only_on(&self, sort: u32) -> Option<u32> {
        self.on(sort).next().filter(|&order| !self[order].has_rivals)
    }

    pub fn has_any_on(&self, sort: u32) -> bool {
        self.on(sort).next().is_some()
    }

    pub fn uses_main(&self) -> bool {
        self.by_sort.first() == Some(&(ELEMENT, 0))
    }
}

impl OrderInfo {
    /// Gives it rivals. Counts 1 if it had none.
    fn crowd(&mut self) -> usize {
        usize::from(!std::mem::replace(&mut self.has_rivals, true))
    }
}
