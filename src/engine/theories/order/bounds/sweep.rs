//! Finds at once what many bounds lack, from the reachability of a few hundred vertices at a time.

use super::Operation;
use super::windows::{Row, Windows};
use crate::budget::{Budget, Run};
use crate::engine::theories::order::graph::{DOWN, UP, Vertex};
use crate::engine::theories::order::network::Network;
use crate::memory::{TryVec, collect};
use std::collections::VecDeque;

/// A bound, and a vertex that is beyond both its operands and not yet beyond it.
pub(super) type Gap = (Operation, Vertex);

/// Each gap may need the edges of those before it. There is none only if all the queued bounds hold. It
/// stops once the graph would double. Every edge must be settled.
pub(super) fn gaps(
    queue: &VecDeque<u32>,
    operations: &[Operation],
    network: &mut Network,
    budget: &mut Budget,
) -> Run<Vec<Gap>> {
    let (mut windows, mut gaps) = (Windows::new(network, budget)?, Vec::<Gap>::new());
    for side in [UP, DOWN] {
        let all = queue.iter().map(|&id| operations[id as usize]);
        let (bounds, first) = (collect(all.filter(|it| it.side() == side))?, gaps.len());
        for window in windows.towards(side).filter(|_| !bounds.is_empty()) {
            windows.open(window, budget)?;
            budget.tick((bounds.len() + gaps.len() - first) / 2)?;
            gaps[first..].iter().for_each(|&gap| close(gap, &mut windows));
            for &bound in &bounds {
                let operands = bound.operands.map(|operand| *windows.row(operand));
                // The nearest comes first, and covers those beyond it.
                while let Some(bit) = Row::first_common(operands, *windows.row(bound.vertex)) {
                    let gap = (bound, windows.target(window, bit));
                    budget.count(2);
                    close(gap, &mut windows);
                    gaps.try_push(gap)?;
                }
                if gaps.len() > network.size() {
                    return Ok(gaps);
                }
            }
        }
    }
    Ok(gaps)
}

#[inline]
fn close((bound, other): Gap, windows: &mut Windows) {
    let beyond = *windows.row(other);
    windows.row(bound.vertex).add(beyond);
}
