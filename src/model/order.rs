//! A partial order on the numbers below some bound, which only ever leads upwards.
//!
//! It keeps generating edges rather than their closure, so its size is linear in the problem's.

use super::Cover;
use crate::memory::{NONE, TryVec, collect, filled, heap_push};
use crate::{Error, Result};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Debug)]
pub(super) enum Order {
    /// The usual order on this many numbers.
    Chain(u32),
    /// The successors of `r` are `targets[starts[r]..starts[r + 1]]`, ascending.
    Generated { starts: Vec<u32>, targets: Vec<u32> },
}

fn successors<'a>(starts: &[u32], targets: &'a [u32], r: u32) -> &'a [u32] {
    &targets[starts[r as usize] as usize..starts[r as usize + 1] as usize]
}

impl Order {
    pub fn generated(len: u32, edges: impl Iterator<Item = (u32, u32)> + Clone) -> Result<Self> {
        let mut starts = filled(len as usize + 1, 0u32)?;
        for (lower, upper) in edges.clone() {
            if lower >= upper || upper >= len {
                return Err(Error::Malformed);
            }
            starts[lower as usize] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut targets = filled(total as usize, 0)?;
        for (lower, upper) in edges {
            starts[lower as usize] -= 1;
            targets[starts[lower as usize] as usize] = upper;
        }
        for range in starts.windows(2) {
            targets[range[0] as usize..range[1] as usize].sort_unstable();
        }
        Ok(Self::Generated { starts, targets })
    }

    pub fn len(&self) -> u32 {
        match self {
            Self::Chain(len) => *len,
            Self::Generated { starts, .. } => starts.len() as u32 - 1,
        }
    }

    pub fn le(&self, from: u32, to: u32) -> Result<bool> {
        let Self::Generated { starts, targets } = self else { return Ok(from <= to) };
        if from >= to {
            return Ok(from == to);
        }
        // Taking the lowest first brings repeats together, so no set of visited ranks is needed.
        let (mut frontier, mut at) = (BinaryHeap::new(), from);
        loop {
            let next = successors(starts, targets, at);
            let Err(below) = next.binary_search(&to) else { return Ok(true) };
            next[..below].iter().try_for_each(|&r| heap_push(&mut frontier, Reverse(r)))?;
            match std::iter::from_fn(|| frontier.pop()).find(|&Reverse(r)| r != at) {
                Some(Reverse(r)) => at = r,
                None => return Ok(false),
            }
        }
    }

    pub fn cone(&self, tip: u32, upwards: bool) -> Result<Vec<bool>> {
        let Self::Generated { starts, targets } = self else {
            return collect((0..self.len()).map(|r| if upwards { tip <= r } else { r <= tip }));
        };
        let mut inside = filled(self.len() as usize, false)?;
        inside[tip as usize] = true;
        if upwards {
            for r in tip..self.len() {
                if inside[r as usize] {
                    successors(starts, targets, r).iter().for_each(|&s| inside[s as usize] = true);
                }
            }
        } else {
            for r in (0..tip).rev() {
                let next = successors(starts, targets, r);
                inside[r as usize] = next.iter().any(|&s| inside[s as usize]);
            }
        }
        Ok(inside)
    }

    pub fn covers(&self) -> Result<Vec<Cover>> {
        let Self::Generated { starts, targets } = self else {
            return collect((1..self.len()).map(|upper| Cover { lower: upper - 1, upper }));
        };
        let (mut covers, mut stack) = (Vec::new(), Vec::new());
        let mut reached_from = filled(self.len() as usize, NONE)?;
        for lower in 0..self.len() {
            let next = successors(starts, targets, lower);
            let last = next.last().copied().unwrap_or(0);
            // A successor is a cover unless a lower one leads to it.
            for &upper in next {
                if reached_from[upper as usize] != lower {
                    covers.try_push(Cover { lower, upper })?;
                    stack.try_push(upper)?;
                }
                while let Some(r) = stack.pop() {
                    if std::mem::replace(&mut reached_from[r as usize], lower) != lower {
                        let above = successors(starts, targets, r).iter().copied();
                        stack.try_extend(above.take_while(|&s| s <= last))?;
                    }
                }
            }
        }
        Ok(covers)
    }
}
