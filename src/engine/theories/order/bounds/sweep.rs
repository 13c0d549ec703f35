//! Finds which of many bounds fail, by the reachability of a few hundred vertices at a time as bits.

use super::Operation;
use crate::budget::{Budget, Run};
use crate::engine::theories::order::graph::{DOWN, UP};
use crate::engine::theories::order::network::Network;
use crate::memory::{collect, filled};
use std::collections::VecDeque;

const WORDS: usize = 4;
const WIDTH: usize = 64 * WORDS;
type Row = [u64; WORDS];

/// Roughly the work of a sweep.
pub(super) fn cost(network: &Network) -> u64 {
    (network.size() * (4 + network.graph.vertices.len().div_ceil(WIDTH))) as u64
}

/// Drops from the queue the bounds that hold. Every edge must be settled.
pub(super) fn keep_failing(
    queue: &mut VecDeque<u32>,
    operations: &[Operation],
    network: &mut Network,
    budget: &mut Budget,
) -> Run<()> {
    budget.tick(4 * network.size())?;
    let Network { graph, ranks, .. } = network;
    budget.hold(size_of::<Row>() * graph.vertices.len())?;
    // Ranks may tie along an edge, so the components are numbered afresh.
    let (count, components) = ranks.number(graph, budget)?;
    let component = |vertex: u32| components[vertex as usize] as usize;
    let mut arcs = collect(graph.edges.iter().map(|edge| edge.ends.map(component)))?;
    let (mut fails, mut rows) = (filled(operations.len(), false)?, filled(count, Row::default())?);
    for side in [UP, DOWN] {
        let bounds =
            collect(queue.iter().copied().filter(|&id| operations[id as usize].side() == side))?;
        // A row is finished before it is read.
        arcs.sort_unstable_by_key(|arc| if side == UP { count - arc[UP] } else { arc[DOWN] });
        for first in (0..count).step_by(WIDTH).filter(|_| !bounds.is_empty()) {
            budget.tick((arcs.len() + bounds.len() + count) / 2)?;
            rows.fill(Row::default());
            for (bit, row) in rows[first..].iter_mut().take(WIDTH).enumerate() {
                row[bit / 64] = 1 << (bit % 64);
            }
            for arc in &arcs {
                let (beyond, row) = (rows[arc[1 - side]], &mut rows[arc[side]]);
                row.iter_mut().zip(beyond).for_each(|(word, more)| *word |= more);
            }
            for &id in &bounds {
                let Operation { vertex, operands: [x, y], .. } = operations[id as usize];
                let [z, x, y] = [vertex, x, y].map(|vertex| rows[component(vertex)]);
                fails[id as usize] |= (0..WORDS).any(|word| x[word] & y[word] & !z[word] != 0);
            }
        }
    }
    queue.retain(|&id| fails[id as usize]);
    Ok(())
}
