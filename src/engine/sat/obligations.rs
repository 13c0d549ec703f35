//! The disjunctions of which a model must make some literal true, each while its guard is.
//!
//! They wait in a queue. One that is satisfied is parked until the search backtracks, and then goes
//! to the back. So after a conflict the search goes on with what it has not yet seen, and many
//! independent conflicts cost one more pass in all, not one each.

use super::trail::{Lit, Trail};
use crate::error::Result;
use crate::memory::{NONE, TryVec};
use std::collections::VecDeque;

struct Obligation {
    guard: Option<Lit>,
    start: u32,
    end: u32,
    /// Another with the same guard.
    next: u32,
    /// Whether it is in the queue or parked.
    is_known: bool,
}

#[derive(Default)]
pub(super) struct Obligations {
    all: Vec<Obligation>,
    lits: Vec<Lit>,
    /// For each literal, an obligation that it guards.
    guarded: Vec<u32>,
    queue: VecDeque<u32>,
    /// Each with the level at which it was seen to be satisfied.
    parked: Vec<(u32, u32)>,
}

impl Obligations {
    pub fn clear(&mut self) {
        self.all.clear();
        self.lits.clear();
        self.guarded.clear();
        self.queue.clear();
        self.parked.clear();
    }

    pub fn bytes(&self) -> usize {
        (size_of::<Obligation>() + 12) * self.all.len() + 4 * self.lits.len()
    }

    pub fn new_variable(&mut self) -> Result<()> {
        self.guarded.try_extend([NONE; 2])
    }

    pub fn add(&mut self, guard: Option<Lit>, lits: &[Lit]) -> Result<()> {
        let (id, start) = (self.all.len() as u32, self.lits.len() as u32);
        // Both lists have room for every obligation, so that backtracking cannot fail.
        self.queue.try_reserve(self.all.len() + 1 - self.queue.len())?;
        self.parked.make_room(self.all.len() + 1 - self.parked.len())?;
        self.lits.try_extend(lits.iter().copied())?;
        let next =
            guard.map_or(NONE, |guard| std::mem::replace(&mut self.guarded[guard.index()], id));
        self.all.try_push(Obligation {
            guard,
            start,
            end: self.lits.len() as u32,
            next,
            is_known: true,
        })?;
        self.queue.push_back(id);
        Ok(())
    }

    /// Those that are in force without any decision.
    pub fn unconditional<'a>(&'a self, trail: &'a Trail) -> impl Iterator<Item = &'a [Lit]> {
        let holds = |guard: Lit| trail.is_true(guard) && trail.decision_of(guard).is_none();
        let all = self.all.iter().filter(move |obligation| obligation.guard.is_none_or(holds));
        all.map(|obligation| &self.lits[obligation.start as usize..obligation.end as usize])
    }

    /// Takes up what a literal that has become true guards, before anything else.
    #[inline]
    pub fn wake(&mut self, lit: Lit) {
        let mut id = self.guarded[lit.index()];
        while let Some(obligation) = self.all.get_mut(id as usize) {
            if !std::mem::replace(&mut obligation.is_known, true) {
                self.queue.push_front(id);
            }
            id = obligation.next;
        }
    }

    pub fn backtrack(&mut self, level: u32) {
        let kept = self.parked.partition_point(|&(_, at)| at <= level);
        self.queue.extend(self.parked.drain(kept..).map(|(id, _)| id));
    }

    /// The literals of one that is in force and not yet satisfied. Adds its effort to `work`.
    pub fn first_open(&mut self, trail: &Trail, work: &mut usize) -> Option<&[Lit]> {
        loop {
            let id = *self.queue.front()?;
            let obligation = &mut self.all[id as usize];
            let lits = &self.lits[obligation.start as usize..obligation.end as usize];
            *work += lits.len();
            if obligation.guard.is_some_and(|guard| !trail.is_true(guard)) {
                obligation.is_known = false;
            } else if lits.iter().any(|&lit| trail.is_true(lit)) {
                self.parked.push((id, trail.level()));
            } else {
                return Some(lits);
            }
            self.queue.pop_front();
        }
    }
}
