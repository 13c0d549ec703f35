//! The strongly connected components of the graph and a topological order of them, kept up as edges
//! come and go. A rank never falls along an edge that is settled.
//!
//! An edge that agrees with the ranks costs O(1). For any other, a search runs from each end in turn,
//! within the ranks between them, and the side that ends first is moved past the other end. Taking
//! an edge away leaves the ranks right. Once the searches have cost as much as a few passes over the
//! graph, or when many edges come at once, everything is numbered afresh in linear time.

use super::graph::{DOWN, Graph, UP, Vertex};
use crate::budget::{Budget, Run};
use crate::engine::graph::{Adjacency, Arc, Components};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Marks, TryVec};

/// The distance between ranks that are handed out afresh.
const GAP: i64 = 1 << 28;
/// They are so at this many new edges and this part of the graph, or after this many steps of searching
/// and this many for each vertex and edge.
const MANY_EDGES: (usize, usize) = (64, 8);
const MUCH_EFFORT: (usize, usize) = (1024, 8);

#[derive(Clone, Copy)]
struct Member {
    /// Towards the root of its component.
    parent: Vertex,
    /// The members of a component form a ring.
    next: Vertex,
    /// These two count only at a root.
    size: u32,
    rank: i64,
}

/// Two components that became one when the edges `first..end` were settled.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub kept: Vertex,
    pub absorbed: Vertex,
    first: u32,
    pub end: u32,
}

/// How a component leads to the far end of the new edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Not,
    Weakly,
    Rigidly,
}

struct Frame {
    root: Vertex,
    member: Vertex,
    edge: u32,
    /// Whether the edge that led here is rigid.
    is_rigid: bool,
}

/// A depth-first search over components, in one direction.
#[derive(Default)]
struct Walk {
    stack: Vec<Frame>,
    seen: Marks,
    reach: Vec<Reach>,
    finished: Vec<Vertex>,
    /// The nearest rank beyond the far end that it has come up against.
    limit: i64,
}

#[derive(Default)]
pub(super) struct Ranks {
    members: Vec<Member>,
    pub merges: Vec<Merge>,
    /// The ranks and components take account of this many edges.
    pub settled: usize,
    effort: usize,
    walks: [Walk; 2],
    packed: Adjacency,
    components: Components,
    numbers: Vec<u32>,
    /// The vertices and edges of the graph that `numbers` is of, and its count of components.
    numbered: Option<([usize; 2], usize)>,
    firsts: Vec<Option<Vertex>>,
}

impl Ranks {
    pub fn clear(&mut self) {
        self.members.clear();
        self.merges.clear();
        (self.settled, self.effort, self.numbered) = (0, 0, None);
    }

    pub fn add_vertex(&mut self) -> Result<()> {
        let id = Vertex::at(self.members.len());
        let rank = i64::from(id.number()) * GAP;
        self.members.try_push(Member { parent: id, next: id, size: 1, rank })
    }

    #[inline]
    pub fn root(&self, mut vertex: Vertex) -> Vertex {
        while self.members[vertex.index()].parent != vertex {
            vertex = self.members[vertex.index()].parent;
        }
        vertex
    }

    #[inline]
    pub fn rank(&self, vertex: Vertex) -> i64 {
        self.members[self.root(vertex).index()].rank
    }

    pub fn size(&self, root: Vertex) -> usize {
        self.members[root.index()].size as usize
    }

    /// The component of a vertex.
    pub fn component(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(vertex), move |&at| {
            Some(self.members[at.index()].next).filter(|&next| next != vertex)
        })
    }

    /// Forgets the edges from `len` on.
    pub fn truncate(&mut self, len: usize) {
        self.settled = self.settled.min(len);
        self.numbered = self.numbered.filter(|([_, edges], _)| *edges <= len);
        while let Some(Merge { kept, absorbed, first, .. }) =
            self.merges.pop_if(|merge| merge.end as usize > len)
        {
            let (whole, part) = (self.members[kept.index()], self.members[absorbed.index()]);
            self.members[absorbed.index()] =
                Member { parent: absorbed, next: whole.next, rank: whole.rank, ..part };
            self.members[kept.index()] =
                Member { next: part.next, size: whole.size - part.size, ..whole };
            self.settled = self.settled.min(first as usize);
        }
    }

    /// Gives the component of `other` the rank of that of `one`, and makes them one.
    fn merge(&mut self, one: Vertex, other: Vertex, end: usize) -> Result<()> {
        let (mut kept, mut absorbed, rank) = (self.root(one), self.root(other), self.rank(one));
        if kept == absorbed {
            return Ok(());
        }
        if self.size(kept) < self.size(absorbed) {
            (kept, absorbed) = (absorbed, kept);
        }
        self.merges.try_push(Merge {
            kept,
            absorbed,
            first: self.settled as u32,
            end: end as u32,
        })?;
        let (whole, part) = (self.members[kept.index()], self.members[absorbed.index()]);
        self.members[absorbed.index()] = Member { parent: kept, next: whole.next, ..part };
        self.members[kept.index()] =
            Member { next: part.next, size: whole.size + part.size, rank, ..whole };
        Ok(())
    }

    /// Settles every edge, or gives one that lies on a cycle with a rigid edge.
    pub fn settle(&mut self, graph: &Graph, budget: &mut Budget) -> Run<Option<u32>> {
        let size = graph.vertices.len() + graph.edges.len();
        while self.settled < graph.edges.len() {
            let are_many = graph.edges.len() - self.settled > MANY_EDGES.0 + size / MANY_EDGES.1;
            if are_many || self.effort > MUCH_EFFORT.0 + MUCH_EFFORT.1 * size {
                return self.renumber(graph, budget);
            }
            if !self.insert(graph, budget)? {
                return Ok(Some(self.settled as u32));
            }
            self.settled += 1;
        }
        Ok(None)
    }

    /// Numbers the components so that no edge leads to a lower one. Gives their count, and the number
    /// of each vertex.
    pub fn number(&mut self, graph: &Graph, budget: &mut Budget) -> Run<(usize, &[u32])> {
        let size = [graph.vertices.len(), graph.edges.len()];
        if let Some((_, count)) = self.numbered.filter(|it| it.0 == size) {
            return Ok((count, &self.numbers));
        }
        self.numbered = None;
        self.packed.build(graph.vertices.len(), budget, |fill, budget| {
            graph.edges.iter().try_for_each(|edge| {
                let [from, to] = edge.ends.map(Id::number);
                fill.add(from, Arc { to, label: 0 });
                budget.tick(1)
            })
        })?;
        let count = self.components.number(&self.packed, &mut self.numbers, budget)? as usize;
        self.numbered = Some((size, count));
        Ok((count, &self.numbers))
    }

    fn renumber(&mut self, graph: &Graph, budget: &mut Budget) -> Run<Option<u32>> {
        self.effort = 0;
        let count = self.number(graph, budget)?.0;
        for (member, &number) in self.members.iter_mut().zip(&self.numbers) {
            member.rank = i64::from(number) * GAP;
        }
        let number = |vertex: Vertex| self.numbers[vertex.index()];
        if let Some(id) = graph
            .edges
            .iter()
            .position(|edge| edge.is_rigid && number(edge.ends[0]) == number(edge.ends[1]))
        {
            return Ok(Some(id as u32));
        }
        budget.fill(&mut self.firsts, count, None)?;
        for vertex in (0..self.members.len()).map(Vertex::at) {
            let first = *self.firsts[self.numbers[vertex.index()] as usize].get_or_insert(vertex);
            self.merge(first, vertex, graph.edges.len())?;
        }
        self.settled = graph.edges.len();
        Ok(None)
    }

    /// Settles the next edge, unless it closes a cycle with a rigid edge.
    #[inline]
    fn insert(&mut self, graph: &Graph, budget: &mut Budget) -> Run<bool> {
        let edge = &graph.edges[self.settled];
        let ends = edge.ends.map(|end| self.root(end));
        budget.count(1);
        if ends[0] == ends[1] || self.rank(ends[0]) < self.rank(ends[1]) {
            return Ok(ends[0] != ends[1] || !edge.is_rigid);
        }
        for side in [UP, DOWN] {
            let walk = &mut self.walks[side];
            walk.stack.clear();
            walk.finished.clear();
            walk.limit = i64::MAX;
            walk.seen.begin(self.members.len())?;
            walk.reach.try_grow(self.members.len(), Reach::Not)?;
            walk.enter(ends[1 - side], edge.is_rigid, graph, side)?;
        }
        let mut side = UP;
        loop {
            self.effort += 1;
            budget.tick(1)?;
            match self.step(graph, side, ends[side])? {
                Reach::Rigidly => return Ok(false),
                Reach::Weakly if edge.is_rigid => return Ok(false),
                _ if self.walks[side].stack.is_empty() => break,
                _ => side = 1 - side,
            }
        }
        self.shift(side, ends[side])?;
        Ok(true)
    }

    /// A rank as the search on `side` sees it: rising in its direction.
    #[inline]
    fn key(&self, root: Vertex, side: usize) -> i64 {
        let rank = self.members[root.index()].rank;
        if side == UP { rank } else { -rank }
    }

    /// Follows one edge, or leaves one vertex. Says how that has led to `target`.
    #[inline]
    fn step(&mut self, graph: &Graph, side: usize, target: Vertex) -> Result<Reach> {
        let Some(&Frame { root, member, edge, is_rigid }) = self.walks[side].stack.last() else {
            return Ok(Reach::Not);
        };
        let top = self.walks[side].stack.len() - 1;
        let (reach, is_rigid) = if let Some(next) = graph.edges.get(edge as usize) {
            self.walks[side].stack[top].edge = next.previous[side];
            let far = self.root(next.ends[1 - side]);
            let (key, bound, walk) =
                (self.key(far, side), self.key(target, side), &mut self.walks[side]);
            if edge as usize >= self.settled || far == root {
                return Ok(Reach::Not);
            } else if far == target {
                (Reach::Weakly, next.is_rigid)
            } else if key > bound {
                walk.limit = walk.limit.min(key);
                return Ok(Reach::Not);
            } else if walk.seen.has(far) {
                (walk.reach[far.index()], next.is_rigid)
            } else {
                return walk.enter(far, next.is_rigid, graph, side).map(|()| Reach::Not);
            }
        } else {
            let (member, walk) = (self.members[member.index()].next, &mut self.walks[side]);
            if member != root {
                (walk.stack[top].member, walk.stack[top].edge) =
                    (member, graph.last_edge(member, side));
                return Ok(Reach::Not);
            }
            walk.stack.pop();
            walk.finished.try_push(root)?;
            (walk.reach[root.index()], is_rigid)
        };
        let (walk, reach) = (
            &mut self.walks[side],
            if is_rigid && reach != Reach::Not { Reach::Rigidly } else { reach },
        );
        if let Some(frame) = walk.stack.last() {
            walk.reach[frame.root.index()] = reach.max(walk.reach[frame.root.index()]);
        }
        Ok(reach)
    }

    /// Merges what a finished search found on cycles with `target`, and moves the rest beyond it.
    fn shift(&mut self, side: usize, target: Vertex) -> Result<()> {
        let (mut key, count) = (self.key(target, side), self.walks[side].finished.len());
        let step = (self.walks[side].limit.saturating_sub(key) / (count as i64 + 1)).min(GAP);
        for place in (0..count).rev() {
            let root = self.walks[side].finished[place];
            if self.walks[side].reach[root.index()] == Reach::Not {
                key += step;
                self.members[root.index()].rank = if side == UP { key } else { -key };
            } else {
                self.merge(target, root, self.settled + 1)?;
            }
        }
        Ok(())
    }
}

impl Walk {
    #[inline]
    fn enter(&mut self, root: Vertex, is_rigid: bool, graph: &Graph, side: usize) -> Result<()> {
        self.seen.mark(root);
        self.reach[root.index()] = Reach::Not;
        self.stack.try_push(Frame {
            root,
            member: root,
            edge: graph.last_edge(root, side),
            is_rigid,
        })
    }
}
