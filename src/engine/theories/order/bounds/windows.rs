//! What every vertex reaches, as bits, for a few hundred targets at a time. The memory is linear.

use crate::budget::{Budget, Run};
use crate::engine::theories::order::graph::{UP, Vertex};
use crate::engine::theories::order::network::Network;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{collect, filled};

const WORDS: usize = 4;
const WIDTH: usize = 64 * WORDS;

/// A set of the window's targets.
#[derive(Clone, Copy, Default)]
pub(super) struct Row([u64; WORDS]);

impl Row {
    #[inline]
    pub fn add(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }

    /// The first target that is in both, and not in `lacking`.
    #[inline]
    pub fn first_common([x, y]: [Self; 2], lacking: Self) -> Option<usize> {
        (0..WORDS).find_map(|k| {
            let word = x.0[k] & y.0[k] & !lacking.0[k];
            (word != 0).then(|| 64 * k + word.trailing_zeros() as usize)
        })
    }
}

/// The lower and the upper component of an edge.
type Arc = [u32; 2];

/// The targets of a window are components that are next to each other in a topological order. It runs
/// towards `side`, and so do the windows.
#[derive(Clone, Copy)]
pub(super) struct Window {
    side: usize,
    first: usize,
}

pub(super) struct Windows {
    /// For each vertex, its component; and for each of those, a member.
    components: Vec<u32>,
    members: Vec<Vertex>,
    /// Ascending by their lower ends.
    arcs: Vec<Arc>,
    /// For each component, the targets that it reaches.
    rows: Vec<Row>,
}

impl Windows {
    /// Roughly the work of going through all windows.
    pub fn cost(network: &Network) -> u64 {
        let windows = network.graph.vertices.len().div_ceil(WIDTH);
        (network.size() * (4 + windows)) as u64
    }

    pub fn new(network: &mut Network, budget: &mut Budget) -> Run<Self> {
        budget.tick(2 * network.size())?;
        let Network { graph, ranks, .. } = network;
        budget.hold(size_of::<Row>() * graph.vertices.len())?;
        // Ranks may tie along an edge, so the components are numbered afresh.
        let (count, components) = ranks.number(graph, budget)?;
        let mut members = filled(count, Vertex::at(0))?;
        for (place, &component) in components.iter().enumerate() {
            members[component as usize] = Vertex::at(place);
        }
        let arcs = graph.edges.iter().filter_map(|edge| {
            let ends = edge.ends.map(|end| components[end.index()]);
            (ends[0] != ends[1]).then_some(ends)
        });
        Ok(Self {
            arcs: by_lower_end(arcs, count)?,
            components: collect(components.iter().copied())?,
            members,
            rows: filled(count, Row::default())?,
        })
    }

    pub fn towards(&self, side: usize) -> impl Iterator<Item = Window> + use<> {
        (0..self.members.len()).step_by(WIDTH).map(move |first| Window { side, first })
    }

    /// The component of a bit.
    fn component(&self, Window { side, first }: Window, bit: usize) -> usize {
        if side == UP { first + bit } else { self.members.len() - 1 - first - bit }
    }

    pub fn target(&self, window: Window, bit: usize) -> Vertex {
        self.members[self.component(window, bit)]
    }

    #[inline]
    pub fn row(&mut self, vertex: Vertex) -> &mut Row {
        &mut self.rows[self.components[vertex.index()] as usize]
    }

    /// Fills the rows in.
    pub fn open(&mut self, window: Window, budget: &mut Budget) -> Run<()> {
        budget.tick((self.arcs.len() + self.rows.len()) / 4)?;
        self.rows.fill(Row::default());
        let width = WIDTH.min(self.rows.len() - window.first);
        for bit in 0..width {
            let component = self.component(window, bit);
            self.rows[component].0[bit / 64] = 1 << (bit % 64);
        }
        // Nothing that comes after the last target reaches any. A row is finished before it is read.
        let last = self.component(window, width - 1) as u32;
        let (before, after) = self.arcs.split_at(self.arcs.partition_point(|it| it[0] < last));
        let mut spread = |from: u32, to: u32| {
            let row = self.rows[from as usize];
            self.rows[to as usize].add(row);
        };
        if window.side == UP {
            before.iter().rev().for_each(|arc| spread(arc[1], arc[0]));
        } else {
            after.iter().for_each(|arc| spread(arc[0], arc[1]));
        }
        Ok(())
    }
}

/// Sorts by counting.
fn by_lower_end(arcs: impl Iterator<Item = Arc> + Clone, count: usize) -> Result<Vec<Arc>> {
    let (mut starts, mut total) = (filled(count, 0)?, 0);
    arcs.clone().for_each(|arc| starts[arc[0] as usize] += 1);
    for start in &mut starts {
        (*start, total) = (total, total + *start);
    }
    let mut sorted = filled(total, Arc::default())?;
    for arc in arcs {
        let start = &mut starts[arc[0] as usize];
        (sorted[*start], *start) = (arc, *start + 1);
    }
    Ok(sorted)
}
