//! What the search may keep across a `pop` or from one decision to the next.
//!
//! It keeps everything, since a closed scope's clauses are harmless, with these exceptions:
//!
//! - There is more that has ended than there is of the problem.
//! - The main order has come into use, which is laid out for speed; or there is a new order on formulas,
//!   which changes how they are encoded.
//! - A sort of numbers has ended.
//! - A plain problem follows one with terms, and its proof must not use what came of them.
//! - Instantiation has gone beyond its first turn. The limit on it holds for each decision, and would
//!   not if the next had to solve the instances of this one.
//!
//! The number of an ended sort or order is given out again, so the terms of one are retired.

use crate::engine::theories::Roster;
use crate::error::Result;
use crate::memory::TryVec;
use crate::syntax::{BOOL, Mark, Problem};

/// So much that has ended is never worth loading the problem again for.
const TOLERATED: usize = 4096;

/// Exists from the first decision after the search was cleared.
pub(super) struct Tenure {
    pub has_main_order: bool,
    has_terms: bool,
    is_spent: bool,
    /// How many of the search's terms were made in scopes that have ended.
    garbage: usize,
    /// Each time that the problem had more sorts: how many, and how many terms the search had before.
    sorts: Vec<(u32, usize)>,
}

impl Tenure {
    pub fn new(has_main_order: bool) -> Self {
        Self { has_main_order, has_terms: false, is_spent: false, garbage: 0, sorts: Vec::new() }
    }

    /// `meets_main_order` says whether what is new compares anything in it.
    pub fn survives_decision(
        &self,
        problem: &Problem,
        orders: &Roster,
        meets_main_order: impl FnOnce() -> bool,
    ) -> bool {
        let mut new_orders = orders.live().len() as u32..problem.signature.orders();
        !self.is_spent
            && new_orders.all(|order| problem.signature.order(order).0 != BOOL)
            && !(self.has_terms && problem.is_plain())
            && (self.has_main_order || !meets_main_order())
    }

    /// Notes a decision, before which the search has so many terms.
    pub fn note_decision(&mut self, problem: &Problem, terms: usize) -> Result<()> {
        self.has_terms = !problem.is_plain();
        let sorts = problem.signature.sorts();
        let has_more = self.sorts.last().is_none_or(|last| last.0 < sorts);
        self.sorts.try_extend(has_more.then_some((sorts, terms)))
    }

    pub fn spend(&mut self) {
        self.is_spent = true;
    }

    /// Notes a `pop` to `mark`, which has ended so much.
    pub fn survives_pop(&mut self, mark: Mark, ended: usize) -> bool {
        self.garbage += ended;
        let live = (mark.literals + mark.compounds + mark.formulas) as usize;
        !self.is_spent && self.garbage <= TOLERATED + 2 * live
    }

    /// The first of the search's terms that may be of a sort which a `pop` to `mark` has ended.
    pub fn end_sorts(&mut self, mark: Mark) -> Option<usize> {
        let kept = self.sorts.partition_point(|it| it.0 <= mark.sorts);
        let first = self.sorts.get(kept)?.1;
        // What is left may still have sorts that the entry before it lacks.
        self.sorts.truncate(kept + 1);
        self.sorts[kept].0 = mark.sorts;
        if kept > 0 && self.sorts[kept - 1].0 == mark.sorts {
            self.sorts.pop();
        }
        Some(first)
    }
}
