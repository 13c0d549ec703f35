//! The comparisons that hold, as edges that mean `≤`, and those that are denied. Both are stacks.

use crate::engine::sat::Lit;
use crate::engine::theories::shortcuts::Hop;
use crate::engine::theories::terms::TermId;
use crate::engine::theories::why::Place;
use crate::error::Result;
use crate::id::{Id, id};
use crate::memory::{NONE, TryVec};

id! {
    /// An element, as one order sees it.
    pub(super) Vertex
}

/// Why an edge or a denial is there.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    Lit(Lit),
    /// One of the problem's literals, which has no atom, and the selector of its scope.
    Stated {
        place: Place,
        selector: Option<Lit>,
    },
}

/// Indexes the ends of an edge, and the two directions in which to follow it.
pub(crate) const UP: usize = 0;
pub(crate) const DOWN: usize = 1;

/// What a vertex stands for, and where its lists begin.
pub(super) struct Entry {
    pub term: TermId,
    pub order: u32,
    /// The last edge that leads up from it, and down.
    last_edge: [u32; 2],
    /// The last denial that has it on the left, and on the right.
    last_denial: [u32; 2],
}

/// An edge, or a denial: `x ≤ y` or `¬ x ≤ y`, and if it is strict, `x < y` or `¬ x < y`.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub ends: [Vertex; 2],
    pub strict: bool,
    /// Whether it may not lie on a cycle. A strict edge of a transitive relation may.
    pub is_rigid: bool,
    pub cause: Cause,
    /// The one before it with the same first end, and the same second.
    pub previous: [u32; 2],
}

impl Pair {
    pub fn weak(ends: [Vertex; 2], cause: Cause) -> Self {
        Self { ends, strict: false, is_rigid: false, cause, previous: [NONE; 2] }
    }
}

#[derive(Default)]
pub(super) struct Graph {
    pub vertices: Vec<Entry>,
    pub edges: Vec<Pair>,
    pub denials: Vec<Pair>,
}

fn list(pairs: &[Pair], mut id: u32, side: usize) -> impl Iterator<Item = (u32, &Pair)> {
    std::iter::from_fn(move || {
        let pair = pairs.get(id as usize)?;
        Some((std::mem::replace(&mut id, pair.previous[side]), pair))
    })
}

impl Graph {
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.edges.clear();
        self.denials.clear();
    }

    pub fn add_vertex(&mut self, term: TermId, order: u32) -> Result<()> {
        self.vertices.try_push(Entry { term, order, last_edge: [NONE; 2], last_denial: [NONE; 2] })
    }

    #[inline]
    pub fn vertex(&self, vertex: Vertex) -> &Entry {
        &self.vertices[vertex.index()]
    }

    #[inline]
    pub fn add(&mut self, is_denial: bool, mut pair: Pair) -> Result<()> {
        let pairs = if is_denial { &mut self.denials } else { &mut self.edges };
        pairs.make_room(1)?;
        for side in [UP, DOWN] {
            let vertex = &mut self.vertices[pair.ends[side].index()];
            let last = if is_denial { &mut vertex.last_denial } else { &mut vertex.last_edge };
            pair.previous[side] = std::mem::replace(&mut last[side], pairs.len() as u32);
        }
        pairs.push(pair);
        Ok(())
    }

    /// How many edges and denials there are.
    pub fn size(&self) -> [usize; 2] {
        [self.edges.len(), self.denials.len()]
    }

    pub fn truncate(&mut self, [edges, denials]: [usize; 2]) {
        for edge in self.edges.drain(edges..).rev() {
            for side in [UP, DOWN] {
                self.vertices[edge.ends[side].index()].last_edge[side] = edge.previous[side];
            }
        }
        for denial in self.denials.drain(denials..).rev() {
            for side in [UP, DOWN] {
                self.vertices[denial.ends[side].index()].last_denial[side] = denial.previous[side];
            }
        }
    }

    #[inline]
    pub fn last_edge(&self, vertex: Vertex, side: usize) -> u32 {
        self.vertex(vertex).last_edge[side]
    }

    /// The edges that have this vertex for their end on `side`, the newest first.
    #[inline]
    pub fn edges_at(&self, vertex: Vertex, side: usize) -> impl Iterator<Item = (u32, &Pair)> {
        list(&self.edges, self.last_edge(vertex, side), side)
    }

    pub fn denials_at(&self, vertex: Vertex, side: usize) -> impl Iterator<Item = (u32, &Pair)> {
        list(&self.denials, self.vertex(vertex).last_denial[side], side)
    }

    /// An edge or a denial as a step of a path.
    #[inline]
    pub fn hop(&self, pair: &Pair) -> Hop {
        let (lit, hint) = match pair.cause {
            Cause::Lit(lit) => (Some(lit), None),
            Cause::Stated { place, selector } => (selector, Some(place.number())),
        };
        Hop { to: self.vertex(pair.ends[1]).term, lit, hint, strict: pair.strict }
    }
}
