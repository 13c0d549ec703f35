//! What matching has yet to do, the cheapest first.
//!
//! What is near the goal and what is far from it wait in two lanes, which share the work equally. So a
//! long chain in one goes on however much there is in the other.

use crate::engine::instances::active::Rank;
use crate::engine::instances::lemma::ClauseId;
use crate::engine::sat::Lit;
use crate::engine::theories::TermId;
use crate::error::Result;
use crate::memory::heap_push;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Event {
    /// An application is new, or worth another look.
    Term(TermId),
    /// It has joined another class, or one of its operands has.
    Merged(TermId),
    Literal(Lit),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Task {
    Match {
        event: Event,
        reach: u32,
    },
    /// The values of the clause's variables begin at `first` in the matcher's list. The terms that the
    /// instance makes will have this cost.
    Assert {
        clause: ClauseId,
        first: u32,
        cost: u32,
    },
}

#[derive(Default)]
struct Lane {
    tasks: BinaryHeap<Reverse<(u32, u64, Task)>>,
    work: u64,
}

#[derive(Default)]
pub(super) struct Agenda {
    lanes: [Lane; 2],
    count: u64,
    /// Whether the far lane has its turn, and the work when that began.
    is_far: bool,
    since: u64,
}

impl Agenda {
    pub fn bytes(&self) -> usize {
        self.lanes.iter().map(|lane| lane.tasks.capacity() * size_of::<(u32, u64, Task)>()).sum()
    }

    /// Begins a decision.
    pub fn begin(&mut self) {
        self.lanes.iter_mut().for_each(|lane| lane.work = 0);
        self.since = u64::MAX;
    }

    pub fn push(&mut self, rank: Rank, task: Task) -> Result<()> {
        self.count += 1;
        heap_push(
            &mut self.lanes[usize::from(rank.is_far)].tasks,
            Reverse((rank.cost, self.count, task)),
        )
    }

    /// Charges the work since the last call to the lane that had its turn, and chooses again.
    pub fn choose_lane(&mut self, work: u64) {
        self.lanes[usize::from(self.is_far)].work += work.saturating_sub(self.since);
        let [near, far] = &self.lanes;
        (self.is_far, self.since) =
            (near.tasks.is_empty() || (far.work < near.work && !far.tasks.is_empty()), work);
    }

    /// The next task of the lane, unless it costs more than `most`.
    pub fn pop(&mut self, most: u32) -> Option<(Rank, Task)> {
        let tasks = &mut self.lanes[usize::from(self.is_far)].tasks;
        tasks.peek().filter(|next| next.0.0 <= most)?;
        tasks.pop().map(|Reverse((cost, _, task))| (Rank { is_far: self.is_far, cost }, task))
    }
}
