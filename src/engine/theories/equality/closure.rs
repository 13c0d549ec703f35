//! Congruence closure over curried applications, with a forest that says why two nodes are equal
//! (Nieuwenhuis and Oliveras), and an undo trail. The lighter class joins the heavier, so `n` nodes
//! cost O(n log n).

use crate::engine::sat::Lit;
use crate::engine::theories::TermId;
use crate::error::{Error, Result};
use crate::id::{Id, id};
use crate::memory::{Map, Marks, NONE, TryVec};

id! {
    /// A node of a closure.
    pub(crate) ClosureId
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Leaf,
    App,
    /// An equation as a node of its own. Two are congruent if their sides are, either way round.
    Equation,
}

/// Why two nodes are neighbours in the forest.
#[derive(Clone, Copy)]
pub(crate) enum Link {
    Given(Lit),
    Congruent { crosswise: bool },
}

/// A side of a parent, or none.
#[derive(Clone, Copy)]
struct Place(u32);

impl Place {
    const NONE: Self = Self(NONE);

    fn new(parent: ClosureId, side: usize) -> Self {
        Self(2 * parent.number() + side as u32)
    }

    #[inline]
    fn get(self) -> Option<(ClosureId, usize)> {
        (self.0 != NONE).then(|| (ClosureId::from_number(self.0 / 2), self.0 as usize % 2))
    }
}

pub(crate) struct Node {
    pub term: TermId,
    pub kind: Kind,
    pub children: [ClosureId; 2],
    pub root: ClosureId,
    /// The members of a class form a ring.
    pub next: ClosureId,
    /// Of a root: the members of its class, and their parents.
    weight: u32,
    /// A list of the places where it is a child.
    first_use: Place,
    next_use: [Place; 2],
    /// Its parent in the forest.
    towards: Option<(ClosureId, Link)>,
}

type Key = (Kind, ClosureId, ClosureId);

#[inline]
fn key(kind: Kind, [a, b]: [ClosureId; 2]) -> Key {
    if kind == Kind::Equation { (kind, a.min(b), a.max(b)) } else { (kind, a, b) }
}

enum Change {
    Entered(Key),
    United([ClosureId; 2], Union),
}

/// In the ring, the members of `absorbed`'s class go from `first` to itself, for as long as this stands.
#[derive(Clone, Copy)]
pub(crate) struct Union {
    pub kept: ClosureId,
    pub absorbed: ClosureId,
    pub first: ClosureId,
}

/// What a step of closing has done.
pub(crate) enum Event {
    /// In the ring, the members of `absorbed`'s class follow `kept`, and end with `absorbed`.
    United { ends: [ClosureId; 2], link: Link, kept: ClosureId, absorbed: ClosureId },
    /// The sides of this equation have become equal.
    Holds(ClosureId),
}

/// A state to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    changes: u32,
    entered: u32,
}

#[derive(Default)]
pub(crate) struct Closure {
    nodes: Vec<Node>,
    /// The nodes up to here are in the table. A node outlasts the level that made it.
    entered: u32,
    table: Map<Key, ClosureId>,
    pending: Vec<([ClosureId; 2], Link)>,
    holding: Vec<ClosureId>,
    changes: Vec<Change>,
    ancestors: [Marks; 2],
}

impl Closure {
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.table.clear();
        self.pending.clear();
        self.holding.clear();
        self.changes.clear();
        self.entered = 0;
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn bytes(&self) -> usize {
        (size_of::<Node>() + 16) * self.nodes.len() + self.table.bytes() + self.changes.bytes()
    }

    #[inline]
    pub fn node(&self, id: ClosureId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The term of a node that has children equal to these.
    #[inline]
    pub fn lookup(&self, kind: Kind, children: [ClosureId; 2]) -> Option<TermId> {
        let found = self.table.get(&key(kind, children.map(|child| self.node(child).root)));
        found.map(|id| self.node(id).term)
    }

    /// Each parent of a node, with the side on which it has it.
    #[inline]
    pub fn uses(&self, id: ClosureId) -> impl Iterator<Item = (ClosureId, usize)> {
        std::iter::successors(self.node(id).first_use.get(), move |&(user, side)| {
            self.node(user).next_use[side].get()
        })
    }

    pub fn changes(&self) -> usize {
        self.changes.len()
    }

    /// The unions among the changes from this one on.
    pub fn unions(&self, first: usize) -> impl Iterator<Item = Union> {
        self.changes[first..].iter().filter_map(|change| match *change {
            Change::United(_, union) => Some(union),
            Change::Entered(_) => None,
        })
    }

    pub fn add_leaf(&mut self, term: TermId) -> Result<ClosureId> {
        // The children of a leaf are not read.
        self.add(term, Kind::Leaf, [ClosureId::at(0); 2])
    }

    pub fn add(&mut self, term: TermId, kind: Kind, children: [ClosureId; 2]) -> Result<ClosureId> {
        let (id, mut next_use) = (ClosureId::at(self.nodes.len()), [Place::NONE; 2]);
        for (side, child) in children.into_iter().enumerate().filter(|_| kind != Kind::Leaf) {
            next_use[side] =
                std::mem::replace(&mut self.nodes[child.index()].first_use, Place::new(id, side));
            let root = self.node(child).root.index();
            self.nodes[root].weight += 1;
        }
        let node = Node {
            term,
            kind,
            children,
            root: id,
            next: id,
            weight: 1,
            first_use: Place::NONE,
            next_use,
            towards: None,
        };
        self.nodes.try_push(node)?;
        Ok(id)
    }

    pub fn assert(&mut self, ends: [ClosureId; 2], lit: Lit) -> Result<()> {
        self.pending.try_push((ends, Link::Given(lit)))
    }

    /// Goes on closing until there is something to tell, or nothing to do. Adds its effort to `work`.
    #[inline]
    pub fn step(&mut self, work: &mut usize) -> Result<Option<Event>> {
        loop {
            *work += 1;
            if let Some(equation) = self.holding.pop() {
                return Ok(Some(Event::Holds(equation)));
            } else if (self.entered as usize) < self.nodes.len() {
                self.entered += 1;
                self.enter(ClosureId::from_number(self.entered - 1))?;
            } else if let Some((ends, link)) = self.pending.pop() {
                if self.node(ends[0]).root != self.node(ends[1]).root {
                    return self.unite(ends, link, work).map(Some);
                }
            } else {
                return Ok(None);
            }
        }
    }

    /// Files a node under the classes of its children.
    #[inline]
    fn enter(&mut self, id: ClosureId) -> Result<()> {
        let Node { kind, children, root, .. } = *self.node(id);
        if kind == Kind::Leaf {
            return Ok(());
        }
        let [a, b] = children.map(|child| self.node(child).root);
        if kind == Kind::Equation && a == b {
            return self.holding.try_push(id);
        }
        let key = key(kind, [a, b]);
        self.changes.make_room(1)?;
        match self.table.get_or_insert(key, id)? {
            other if other == id => self.changes.push(Change::Entered(key)),
            other if self.node(other).root != root => {
                let crosswise = self.node(self.node(other).children[0]).root != a;
                self.pending.try_push(([id, other], Link::Congruent { crosswise }))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn unite(
        &mut self,
        [mut a, mut b]: [ClosureId; 2],
        link: Link,
        work: &mut usize,
    ) -> Result<Event> {
        if self.node(self.node(a).root).weight > self.node(self.node(b).root).weight {
            (a, b) = (b, a);
        }
        let (absorbed, kept) = (self.node(a).root, self.node(b).root);
        self.changes.try_push(Change::United(
            [a, b],
            Union { kept, absorbed, first: self.node(absorbed).next },
        ))?;
        // `a` becomes the root of its tree, and hangs below `b`.
        let (mut at, mut towards) = (a, Some((b, link)));
        while let Some((next, link)) =
            std::mem::replace(&mut self.nodes[at.index()].towards, towards)
        {
            (towards, at) = (Some((at, link)), next);
        }
        self.relabel(absorbed, kept);
        let mut member = absorbed;
        loop {
            let mut place = self.node(member).first_use;
            while let Some((parent, side)) = place.get() {
                *work += 2;
                self.enter(parent)?;
                place = self.node(parent).next_use[side];
            }
            member = self.node(member).next;
            if member == absorbed {
                break;
            }
        }
        self.splice(kept, absorbed);
        self.nodes[kept.index()].weight += self.node(absorbed).weight;
        Ok(Event::United { ends: [a, b], link, kept, absorbed })
    }

    fn relabel(&mut self, first: ClosureId, root: ClosureId) {
        let mut member = first;
        loop {
            self.nodes[member.index()].root = root;
            member = self.node(member).next;
            if member == first {
                return;
            }
        }
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, a: ClosureId, b: ClosureId) {
        let after = self.node(a).next;
        self.nodes[a.index()].next = std::mem::replace(&mut self.nodes[b.index()].next, after);
    }

    pub fn mark(&self) -> Mark {
        debug_assert!(self.pending.is_empty() && self.holding.is_empty());
        Mark { changes: self.changes.len() as u32, entered: self.entered }
    }

    pub fn restore(&mut self, mark: Mark) {
        self.pending.clear();
        self.holding.clear();
        self.entered = mark.entered;
        while self.changes.len() > mark.changes as usize {
            match self.changes.pop() {
                Some(Change::Entered(key)) => self.table.remove(&key),
                Some(Change::United([a, b], Union { kept, absorbed, .. })) => {
                    self.splice(kept, absorbed);
                    self.relabel(absorbed, absorbed);
                    self.nodes[kept.index()].weight -= self.node(absorbed).weight;
                    let lower =
                        if self.node(a).towards.is_some_and(|(to, _)| to == b) { a } else { b };
                    self.nodes[lower.index()].towards = None;
                }
                None => {}
            }
        }
    }

    /// Lists the way through the forest from `a` to `b`, which are equal: each node after `a`, with
    /// its link to the one before.
    pub fn path(
        &mut self,
        a: ClosureId,
        b: ClosureId,
        out: &mut Vec<(ClosureId, Link)>,
    ) -> Result<()> {
        // Both ends climb in turn, so the cost is that of the path and not of the tree.
        let mut at = [a, b];
        for side in 0..2 {
            self.ancestors[side].begin(self.nodes.len())?;
        }
        let meeting = 'climbing: loop {
            let before = at;
            for (side, at) in at.iter_mut().enumerate() {
                if self.ancestors[1 - side].has(*at) {
                    break 'climbing *at;
                }
                self.ancestors[side].mark(*at);
                *at = self.node(*at).towards.map_or(*at, |(next, _)| next);
            }
            if at == before {
                return Err(Error::Internal);
            }
        };
        out.clear();
        let climb = |from: ClosureId| {
            let steps = std::iter::successors(Some(from), |&at| Some(self.node(at).towards?.0));
            steps
                .take_while(|&at| at != meeting)
                .filter_map(|at| Some((at, self.node(at).towards?)))
        };
        out.try_extend(climb(a).map(|(_, step)| step))?;
        let ascent = out.len();
        out.try_extend(climb(b).map(|(at, (_, link))| (at, link)))?;
        out[ascent..].reverse();
        Ok(())
    }
}
