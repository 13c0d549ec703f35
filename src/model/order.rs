//! A partial order on the numbers below some bound, which only ever leads upwards.
//!
//! It keeps generating edges rather than their closure, so its size is linear in the problem's. Two
//! depth-first numberings, made when they are first needed, answer most questions at once and prune
//! the search for the rest (Yildirim, Chaoji and Zaki's interval labels).

use crate::error::{Error, Result};
use crate::memory::{NONE, TryVec, collect, filled, heap_push};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

/// An edge of the Hasse diagram: `upper` lies above `lower`, with nothing between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub struct Cover {
    /// The rank below.
    pub lower: u32,
    /// The rank above.
    pub upper: u32,
}

#[derive(Debug)]
pub(super) enum Ranking {
    /// The usual order on this many numbers.
    Chain(u32),
    Generated(Generated),
}

#[derive(Debug)]
pub(super) struct Generated {
    /// The successors of `r` are `targets[starts[r]..starts[r + 1]]`, ascending.
    starts: Vec<u32>,
    targets: Vec<u32>,
    labels: OnceLock<Vec<[Label; 2]>>,
}

/// A rank's place in one depth-first search.
#[derive(Clone, Copy, Debug)]
struct Label {
    /// How many ranks were finished before it.
    finished: u32,
    /// Those finished from here on are its descendants in the search.
    entered: u32,
    /// The least `finished` of all that lies above it.
    least: u32,
}

/// Up to this many successors are compared pair by pair.
const FEW: usize = 12;

impl Ranking {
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
        Ok(Self::Generated(Generated { starts, targets, labels: OnceLock::new() }))
    }

    pub fn copy(&self) -> Result<Self> {
        match self {
            Self::Chain(len) => Ok(Self::Chain(*len)),
            Self::Generated(order) => {
                let edges = |r| order.successors(r).iter().map(move |&s| (r, s));
                Self::generated(order.len(), (0..order.len()).flat_map(edges))
            }
        }
    }

    pub fn len(&self) -> u32 {
        match self {
            Self::Chain(len) => *len,
            Self::Generated(order) => order.len(),
        }
    }

    pub fn le(&self, from: u32, to: u32) -> Result<bool> {
        match self {
            Self::Generated(order) if from < to => order.reaches(from, to),
            _ => Ok(from <= to && (from == to || matches!(self, Self::Chain(_)))),
        }
    }

    pub fn cone(&self, tip: u32, upwards: bool) -> Result<Vec<bool>> {
        let Self::Generated(order) = self else {
            return collect((0..self.len()).map(|r| if upwards { tip <= r } else { r <= tip }));
        };
        let mut inside = filled(self.len() as usize, false)?;
        inside[tip as usize] = true;
        if upwards {
            for r in tip..self.len() {
                if inside[r as usize] {
                    order.successors(r).iter().for_each(|&s| inside[s as usize] = true);
                }
            }
        } else {
            for r in (0..tip).rev() {
                inside[r as usize] = order.successors(r).iter().any(|&s| inside[s as usize]);
            }
        }
        Ok(inside)
    }

    pub fn covers(&self) -> Result<Vec<Cover>> {
        match self {
            Self::Chain(len) => collect((1..*len).map(|upper| Cover { lower: upper - 1, upper })),
            Self::Generated(order) => order.covers(),
        }
    }
}

impl Generated {
    fn len(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    fn successors(&self, r: u32) -> &[u32] {
        &self.targets[self.starts[r as usize] as usize..self.starts[r as usize + 1] as usize]
    }

    fn labels(&self) -> Result<&[[Label; 2]]> {
        if let Some(labels) = self.labels.get() {
            return Ok(labels);
        }
        let unseen = Label { finished: NONE, entered: NONE, least: NONE };
        let (mut labels, mut stack) = (filled(self.len() as usize, [unseen; 2])?, Vec::new());
        let mut is_minimal = filled(self.len() as usize, true)?;
        self.targets.iter().for_each(|&s| is_minimal[s as usize] = false);
        // The second search takes everything in the other direction.
        for side in [0, 1] {
            let nth = |k: u32, len: u32| if side == 0 { k } else { len - 1 - k };
            let mut count = 0;
            for root in (0..self.len()).map(|k| nth(k, self.len())) {
                if is_minimal[root as usize] {
                    labels[root as usize][side].entered = count;
                    stack.try_push((root, 0))?;
                }
                while let Some((r, done)) = stack.pop() {
                    let next = self.successors(r);
                    if (done as usize) < next.len() {
                        let s = next[nth(done, next.len() as u32) as usize];
                        stack.push((r, done + 1));
                        if labels[s as usize][side].entered == NONE {
                            labels[s as usize][side].entered = count;
                            stack.try_push((s, 0))?;
                        }
                    } else {
                        let above = next.iter().map(|&s| labels[s as usize][side].least);
                        labels[r as usize][side].least = above.fold(count, u32::min);
                        labels[r as usize][side].finished = count;
                        count += 1;
                    }
                }
            }
        }
        Ok(self.labels.get_or_init(|| labels))
    }

    fn reaches(&self, from: u32, to: u32) -> Result<bool> {
        if self.successors(from).binary_search(&to).is_ok() {
            return Ok(true);
        }
        if self.successors(from).first().is_none_or(|&next| next > to) {
            return Ok(false);
        }
        let labels = self.labels()?;
        let pairs = |r: u32| labels[r as usize].into_iter().zip(labels[to as usize]);
        let may = |r| pairs(r).all(|(a, b)| a.least <= b.least && b.finished <= a.finished);
        let must = |r| pairs(r).any(|(a, b)| (a.entered..=a.finished).contains(&b.finished));
        // Taking the lowest first brings repeats together, so no set of visited ranks is needed.
        let (mut frontier, mut at) = (BinaryHeap::new(), Some(from).filter(|&r| may(r)));
        while let Some(r) = at {
            if must(r) {
                return Ok(true);
            }
            for &s in self.successors(r).iter().take_while(|&&s| s <= to).filter(|&&s| may(s)) {
                if must(s) {
                    return Ok(true);
                }
                heap_push(&mut frontier, Reverse(s))?;
            }
            at = std::iter::from_fn(|| frontier.pop()).map(|Reverse(s)| s).find(|&s| s != r);
        }
        Ok(false)
    }

    /// A successor is a cover unless a lower one leads to it.
    fn covers(&self) -> Result<Vec<Cover>> {
        let (mut covers, mut stack) = (Vec::<Cover>::new(), Vec::new());
        let mut reached_from = filled(self.len() as usize, NONE)?;
        for lower in 0..self.len() {
            let (next, first) = (self.successors(lower), covers.len());
            let last = next.last().copied().unwrap_or(0);
            'successors: for &upper in next {
                if next.len() <= FEW {
                    for cover in &covers[first..] {
                        if cover.upper == upper || self.reaches(cover.upper, upper)? {
                            continue 'successors;
                        }
                    }
                    covers.try_push(Cover { lower, upper })?;
                } else if reached_from[upper as usize] != lower {
                    covers.try_push(Cover { lower, upper })?;
                    stack.try_push(upper)?;
                }
                while let Some(r) = stack.pop() {
                    if std::mem::replace(&mut reached_from[r as usize], lower) != lower {
                        let above = self.successors(r).iter().copied();
                        stack.try_extend(above.take_while(|&s| s <= last))?;
                    }
                }
            }
        }
        Ok(covers)
    }
}
