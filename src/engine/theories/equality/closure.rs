//! Congruence closure over curried applications, with a forest that says why two nodes are equal
//! (Nieuwenhuis and Oliveras), and an undo trail. The lighter class joins the heavier, so `n` nodes
//! cost O(n log n).

use crate::engine::sat::Lit;
use crate::engine::theories::TermId;
use crate::error::{Error, Result};
use crate::memory::{Map, Marks, NONE, TryVec};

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

pub(crate) struct Node {
    pub term: TermId,
    pub kind: Kind,
    pub children: [u32; 2],
    pub root: u32,
    /// The members of a class form a ring.
    pub next: u32,
    /// Of a root: the members of its class, and their parents.
    weight: u32,
    /// A list of the places where it is a child, each twice a parent plus the side.
    first_use: u32,
    next_use: [u32; 2],
    /// Its parent in the forest.
    towards: Option<(u32, Link)>,
}

type Key = (Kind, u32, u32);

#[inline]
fn key(kind: Kind, [a, b]: [u32; 2]) -> Key {
    if kind == Kind::Equation { (kind, a.min(b), a.max(b)) } else { (kind, a, b) }
}

enum Change {
    Entered(Key),
    United([u32; 2], Union),
}

/// In the ring, the members of `absorbed`'s class go from `first` to itself, for as long as this stands.
#[derive(Clone, Copy)]
pub(crate) struct Union {
    pub kept: u32,
    pub absorbed: u32,
    pub first: u32,
}

/// What a step of closing has done.
pub(crate) enum Event {
    /// In the ring, the members of `absorbed`'s class follow `kept`, and end with `absorbed`.
    United { ends: [u32; 2], link: Link, kept: u32, absorbed: u32 },
    /// The sides of this equation have become equal.
    Holds(u32),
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
    table: Map<Key, u32>,
    pending: Vec<([u32; 2], Link)>,
    holding: Vec<u32>,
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
    pub fn node(&self, id: u32) -> &Node {
        &self.nodes[id as usize]
    }

    /// The term of a node that has children equal to these.
    #[inline]
    pub fn lookup(&self, kind: Kind, children: [u32; 2]) -> Option<TermId> {
        let found = self.table.get(&key(kind, children.map(|child| self.node(child).root)));
        found.map(|id| self.node(id).term)
    }

    /// Each parent of a node, with the side on which it has it.
    #[inline]
    pub fn uses(&self, id: u32) -> impl Iterator<Item = (u32, usize)> {
        let split = |place: u32| (place != NONE).then_some((place / 2, place as usize % 2));
        std::iter::successors(split(self.node(id).first_use), move |&(user, side)| {
            split(self.node(user).next_use[side])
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

    /// The children of a leaf are not read.
    pub fn add(&mut self, term: TermId, kind: Kind, children: [u32; 2]) -> Result<u32> {
        let (id, mut next_use) = (self.nodes.len() as u32, [NONE; 2]);
        for (side, child) in children.into_iter().enumerate().filter(|_| kind != Kind::Leaf) {
            next_use[side] =
                std::mem::replace(&mut self.nodes[child as usize].first_use, 2 * id + side as u32);
            let root = self.node(child).root as usize;
            self.nodes[root].weight += 1;
        }
        let node = Node {
            term,
            kind,
            children,
            root: id,
            next: id,
            weight: 1,
            first_use: NONE,
            next_use,
            towards: None,
        };
        self.nodes.try_push(node)?;
        Ok(id)
    }

    pub fn assert(&mut self, ends: [u32; 2], lit: Lit) -> Result<()> {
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
                self.enter(self.entered - 1)?;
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
    fn enter(&mut self, id: u32) -> Result<()> {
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

    fn unite(&mut self, [mut a, mut b]: [u32; 2], link: Link, work: &mut usize) -> Result<Event> {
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
            std::mem::replace(&mut self.nodes[at as usize].towards, towards)
        {
            (towards, at) = (Some((at, link)), next);
        }
        self.relabel(absorbed, kept);
        let mut member = absorbed;
        loop {
            let mut place = self.node(member).first_use;
            while place != NONE {
                *work += 2;
                self.enter(place / 2)?;
                place = self.node(place / 2).next_use[place as usize % 2];
            }
            member = self.node(member).next;
            if member == absorbed {
                break;
            }
        }
        self.splice(kept, absorbed);
        self.nodes[kept as usize].weight += self.node(absorbed).weight;
        Ok(Event::United { ends: [a, b], link, kept, absorbed })
    }

    fn relabel(&mut self, first: u32, root: u32) {
        let mut member = first;
        loop {
            self.nodes[member as usize].root = root;
            member = self.node(member).next;
            if member == first {
                return;
            }
        }
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, a: u32, b: u32) {
        let after = self.node(a).next;
        self.nodes[a as usize].next = std::mem::replace(&mut self.nodes[b as usize].next, after);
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
                    self.nodes[kept as usize].weight -= self.node(absorbed).weight;
                    let lower =
                        if self.node(a).towards.is_some_and(|(to, _)| to == b) { a } else { b };
                    self.nodes[lower as usize].towards = None;
                }
                None => {}
            }
        }
    }

    /// Lists the way through the forest from `a` to `b`, which are equal: each node after `a`, with
    /// its link to the one before.
    pub fn path(&mut self, a: u32, b: u32, out: &mut Vec<(u32, Link)>) -> Result<()> {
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
        let climb = |from: u32| {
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
