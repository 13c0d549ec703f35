//! How far a check that is put off until the end has come.

use crate::error::Result;
use crate::memory::TryVec;
use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct Backlog {
    /// What it has yet to look at.
    pub queue: VecDeque<u32>,
    /// How many edges, and how many denials or bounds, there were when the queue was filled.
    pub filled: [usize; 2],
    /// Such sizes at which it has passed.
    passed: Vec<[usize; 2]>,
}

impl Backlog {
    pub fn pass(&mut self) -> Result<()> {
        if self.passed.last() == Some(&self.filled) {
            Ok(())
        } else {
            self.passed.try_push(self.filled)
        }
    }

    pub fn truncate(&mut self, size: [usize; 2]) {
        while self.passed.pop_if(|passed| passed[0] > size[0] || passed[1] > size[1]).is_some() {}
        self.filled = self.passed.last().copied().unwrap_or_default();
        self.queue.clear();
    }
}
