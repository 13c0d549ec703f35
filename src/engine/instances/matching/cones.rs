//! What lies near above or below a term, by walks that stop after a number of edges.

use crate::budget::Budget;
use crate::engine::theories::{DOWN, TermId, Theories, UP};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, Marks, TryVec};
use crate::syntax::Theory;
use std::ops::Range;

/// An order, and how many edges a walk in it may follow.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Walk {
    pub order: u32,
    pub reach: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Reached {
    pub term: TermId,
    pub is_strict: bool,
}

#[derive(Clone, Copy)]
struct Cone {
    start: usize,
    end: usize,
    is_cut: bool,
}

/// The cones of one model.
#[derive(Default)]
pub(super) struct Cones {
    known: Map<(Walk, TermId, usize), Cone>,
    reached: Vec<Reached>,
    seen: Marks,
    /// Whether a walk has stopped short since this was last cleared.
    pub was_cut: bool,
}

impl Cones {
    pub fn bytes(&self) -> usize {
        self.known.bytes() + self.reached.bytes()
    }

    pub fn clear(&mut self) {
        self.known.clear();
        self.reached.clear();
    }

    #[inline]
    pub fn get(&self, place: usize) -> Reached {
        self.reached[place]
    }

    /// Places for [`Self::get`], the nearest first. The term itself is one.
    pub fn cone(
        &mut self,
        walk: Walk,
        term: TermId,
        side: usize,
        theories: &Theories,
        budget: &mut Budget,
    ) -> Result<Range<usize>> {
        budget.count(2);
        let cone = match self.known.get(&(walk, term, side)) {
            Some(known) => known,
            None => {
                let cone = self.walk(walk, term, side, theories, budget)?;
                self.known.get_or_insert((walk, term, side), cone)?
            }
        };
        self.was_cut |= cone.is_cut;
        Ok(cone.start..cone.end)
    }

    fn walk(
        &mut self,
        Walk { order, reach }: Walk,
        term: TermId,
        side: usize,
        theories: &Theories,
        budget: &mut Budget,
    ) -> Result<Cone> {
        let (start, mut room) = (self.reached.len(), reach as usize);
        self.seen.begin(2 * theories.atoms.terms.len())?;
        // An order with rivals may compare only another member of the class.
        let count = if theories.atoms.orders[order].has_rivals { room } else { 1 };
        for term in theories.equality.class(term).take(count) {
            self.add(Reached { term, is_strict: false })?;
        }
        let mut next = start;
        while let Some(&from) = self.reached.get(next) {
            next += 1;
            for (term, strict) in theories.orders.known().neighbours(order, from.term, side) {
                if room == 0 {
                    return Ok(Cone { start, end: self.reached.len(), is_cut: true });
                }
                room -= 1;
                budget.count(2);
                self.add(Reached { term, is_strict: strict || from.is_strict })?;
            }
        }
        Ok(Cone { start, end: self.reached.len(), is_cut: false })
    }

    #[inline]
    fn add(&mut self, it: Reached) -> Result<()> {
        let number = 2 * it.term.number();
        if self.seen.has(number + 1) || !self.seen.mark(number + u32::from(it.is_strict)) {
            return Ok(());
        }
        self.reached.try_push(it)
    }

    /// Whether a cone has the class of a term, and if so whether strictly.
    fn find(
        &self,
        cone: Range<usize>,
        term: TermId,
        theories: &Theories,
        budget: &mut Budget,
    ) -> Option<bool> {
        budget.count(cone.len() / 2);
        let class = theories.equality.representative(term);
        let members = self.reached[cone]
            .iter()
            .filter(|it| theories.equality.representative(it.term) == class);
        members.map(|it| it.is_strict).max()
    }

    /// Whether `y` is seen to lie above `x`, and if so whether strictly.
    pub fn above(
        &mut self,
        walk: Walk,
        [x, y]: [TermId; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Result<Option<bool>> {
        let cone = self.cone(walk, x, UP, theories, budget)?;
        Ok(self.find(cone, y, theories, budget))
    }

    /// The value of `x ≤ y` or `x < y`, if it is seen to be entailed.
    pub fn compare(
        &mut self,
        walk: Walk,
        strict: bool,
        [x, y]: [TermId; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Result<Option<bool>> {
        let theory = theories.atoms.orders[walk.order].theory;
        if self.above(walk, [x, y], theories, budget)? >= Some(strict) {
            return Ok(Some(true));
        } else if theory != Theory::Transitive
            && self.above(walk, [y, x], theories, budget)? >= Some(!strict)
        {
            return Ok(Some(false));
        } else if theory == Theory::Linear {
            return Ok(None);
        }
        for place in self.cone(walk, x, DOWN, theories, budget)? {
            for (high, denies_less) in theories
                .orders
                .known()
                .denied(walk.order, self.get(place).term, UP)
                .take(walk.reach as usize)
            {
                if (strict || !denies_less)
                    && self.above(walk, [y, high], theories, budget)?.is_some()
                {
                    return Ok(Some(false));
                }
            }
        }
        Ok(None)
    }
}
