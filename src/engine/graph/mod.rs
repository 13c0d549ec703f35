//! Decides a conjunction of any size as a graph, without computing its closure.
//!
//! A round finds the strongly connected components, which settles `≠`, `<` and the whole linear
//! theory in linear time. `¬ x ≤ y` and `¬ x < y` then ask whether `x` reaches `y`: the order of
//! the components answers many, a short search most of the rest, and [`sweep`] what is left. If a
//! `¬ x < y` fires, [`cascade`] follows up what it sets off, and another round begins.
//! [`super::meaning`] says why the answer is right.

mod adjacency;
mod cascade;
mod components;
mod extend;
mod flat;
mod model;
mod numbering;
mod paths;
mod refute;
mod sweep;

pub(crate) use refute::{Elements, Shared};

use super::meaning::{Demand, Meaning};
use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::{AHEAD, TryVec, warm};
use crate::syntax::{Literal, Relation, Theory};
pub(super) use adjacency::{Adjacency, Arc};
pub(super) use components::Components;
pub(super) use numbering::Numbering;
use paths::{Found, Paths, Route};

/// An edge is labelled with the place of its literal, or with `FIRED + k` if it comes from the
/// `k`th rule to fire. So the edges that made a rule fire all have labels below its own.
const FIRED: u32 = 1 << 31;

/// Flags of a vertex in [`Graph::marks`], which are clear between uses.
const ABOVE: u8 = 1;
const BELOW: u8 = 2;

/// Edges that a question may look at before it is left to the sweep.
const PROBE: usize = 48;

/// Up to this many open questions are searched one by one, which needs no condensed graph.
const FEW: usize = 4;

/// A literal over vertices.
#[derive(Clone, Copy)]
struct Link {
    x: u32,
    y: u32,
    meaning: Meaning,
    fired: bool,
}

impl Link {
    fn asks_for_path(self) -> bool {
        matches!(self.meaning.demand, Demand::Unreachable | Demand::Rule) && !self.fired
    }

    /// The literal's relation, and whether it is negated.
    fn form(self) -> (Relation, bool) {
        match (self.meaning.up, self.meaning.down, self.meaning.demand) {
            (true, true, _) => (Relation::Eq, false),
            (true, false, Demand::None) => (Relation::Le, false),
            (true, false, _) => (Relation::Lt, false),
            (_, true, Demand::Apart) | (.., Demand::Unreachable) => (Relation::Le, true),
            (_, true, _) | (.., Demand::Rule) => (Relation::Lt, true),
            _ => (Relation::Eq, true),
        }
    }
}

#[derive(Default)]
pub(crate) struct Graph {
    theory: Theory,
    numbering: Numbering,
    links: Vec<Link>,
    /// How many of the links [`Self::build`] made. The others come from [`Self::extend`].
    base: usize,
    /// The rules that have fired, in order.
    fired: Vec<u32>,
    /// A link whose demand is violated.
    violated: Option<u32>,
    forward: Adjacency,
    /// Whether `backward`, `demands` and `marks` are filled in. Most problems never need them.
    deep: bool,
    backward: Adjacency,
    /// For each vertex, the links with a demand on it.
    demands: Adjacency,
    marks: Vec<u8>,
    /// Never falls along an edge. After [`Self::build`] it is the number of the component.
    rank: Vec<u32>,
    ranks: u32,
    /// Links that wait for an answer.
    open: Vec<u32>,
    components: Components,
    paths: Paths,
    sweep: sweep::Sweep,
    cascade: cascade::Cascade,
    growth: extend::Growth,
    nodes: refute::Nodes,
}

/// Calls `visit` with each edge, as its tail and the arc that leaves it.
#[inline]
fn edges(
    links: &[Link],
    fired: &[u32],
    budget: &mut Budget,
    mut visit: impl FnMut(u32, Arc),
) -> Run<()> {
    for (label, link) in (0..).zip(links) {
        budget.tick(1)?;
        if link.meaning.up {
            visit(link.x, Arc { to: link.y, label });
        }
        if link.meaning.down {
            visit(link.y, Arc { to: link.x, label });
        }
    }
    for (label, &rule) in (FIRED..).zip(fired) {
        budget.tick(1)?;
        let Link { x, y, .. } = links[rule as usize];
        visit(y, Arc { to: x, label });
    }
    Ok(())
}

impl Graph {
    pub fn len(&self) -> usize {
        self.links.len()
    }

    pub fn base(&self) -> usize {
        self.base
    }

    pub fn is_refuted(&self) -> bool {
        self.violated.is_some()
    }

    pub fn findings(&self) -> impl Iterator<Item = u32> {
        self.fired.iter().copied().chain(self.violated)
    }

    /// The bytes of the parts that grow with the problem.
    pub fn bytes(&self) -> usize {
        let lists = self.forward.bytes() + self.backward.bytes() + self.demands.bytes();
        lists + self.links.bytes() + self.numbering.bytes() + 6 * self.rank.bytes()
    }

    pub fn build(&mut self, theory: Theory, literals: &[Literal], budget: &mut Budget) -> Run<()> {
        const BYTES_PER_LITERAL: usize = 100;
        budget.hold(BYTES_PER_LITERAL * literals.len())?;
        (self.theory, self.base, self.violated, self.deep) = (theory, literals.len(), None, false);
        self.fired.clear();
        self.growth.clear();
        self.links.clear();
        self.links.make_room(literals.len())?;
        self.numbering.prepare(literals, 2 * literals.len(), budget)?;
        for chunk in literals.chunks(1024) {
            budget.tick(chunk.len())?;
            for &literal in chunk {
                let link = self.link(literal)?;
                self.links.push(link);
            }
        }
        self.paths.prepare(self.numbering.len(), budget)?;
        loop {
            let fired = self.fired.len();
            self.round(budget)?;
            if self.is_refuted() || self.fired.len() == fired {
                if theory == Theory::Transitive && !self.is_refuted() {
                    self.violated = self.violated_in_flat(budget)?;
                }
                return Ok(());
            }
            self.follow_up(fired, budget)?;
        }
    }

    #[inline]
    fn link(&mut self, literal: Literal) -> Result<Link> {
        let (x, y) = (self.numbering.vertex(literal.lhs)?, self.numbering.vertex(literal.rhs)?);
        let meaning = Meaning::of(self.theory, literal.relation, literal.negated);
        Ok(Link { x, y, meaning, fired: false })
    }

    /// Finds a violated demand, or else fires every rule that the present edges set off.
    fn round(&mut self, budget: &mut Budget) -> Run<()> {
        let (links, fired) = (&self.links, &self.fired);
        self.forward.build(self.numbering.len(), budget, |fill, budget| {
            edges(links, fired, budget, |from, arc| fill.add(from, arc))
        })?;
        self.ranks = self.components.number(&self.forward, &mut self.rank, budget)?;

        self.open.clear();
        let mut classes = None;
        for (place, link) in (0..).zip(&self.links) {
            budget.tick(1)?;
            if link.meaning.demand == Demand::None {
                continue;
            }
            let (x, y) = (link.x as usize, link.y as usize);
            let violated = match link.meaning.demand {
                _ if self.rank[x] != self.rank[y] => {
                    if link.asks_for_path() && self.rank[x] < self.rank[y] {
                        self.open.try_push(place)?;
                    }
                    false
                }
                Demand::Distinct => {
                    let classes = match &mut classes {
                        Some(classes) => classes,
                        none => none.insert(self.classes(budget)?),
                    };
                    classes[x] == classes[y]
                }
                demand => !matches!(demand, Demand::Rule | Demand::Steep),
            };
            if violated {
                self.violated = Some(place);
                return Ok(());
            }
        }

        let reached = self.answer_open(budget)?;
        let is_violated = |&place: &u32| self.links[place as usize].meaning.demand != Demand::Rule;
        self.violated = self.open[..reached].iter().copied().find(is_violated);
        if !self.is_refuted() {
            self.fired.try_extend(self.open[..reached].iter().copied())?;
        }
        Ok(())
    }

    /// Moves the open links whose `x` reaches their `y` to the front, and counts them.
    fn answer_open(&mut self, budget: &mut Budget) -> Run<usize> {
        let (mut reached, mut undecided) = (0, self.open.len());
        for allowance in [PROBE, usize::MAX] {
            if allowance > PROBE && undecided - reached > FEW {
                let open = &mut self.open[reached..undecided];
                let graph = (&self.links[..], &self.fired[..], &self.rank[..], self.ranks);
                return Ok(reached + self.sweep.answer(graph, open, budget)?);
            }
            // Reached links gather at the front, then come those that are left undecided.
            let waiting = reached..std::mem::replace(&mut undecided, reached);
            for next in waiting {
                if next % AHEAD == 0 {
                    let tails =
                        self.open[next..].iter().take(AHEAD).map(|&k| self.links[k as usize].x);
                    warm(tails.clone().map(|x| self.paths.is_seen(x).into()));
                    warm(tails.filter_map(|x| {
                        Some(self.forward.packed(x).first()?.to ^ self.rank[x as usize])
                    }));
                }
                let Link { x, y, .. } = self.links[self.open[next] as usize];
                let found = self.search(Route { allowance, ..Route::new(x, y) }, budget)?;
                if found != Found::Nothing {
                    self.open.swap(undecided, next);
                    undecided += 1;
                }
                if found == Found::Path {
                    self.open.swap(reached, undecided - 1);
                    reached += 1;
                }
            }
        }
        Ok(reached)
    }

    /// Fills in what searching backwards needs, from the links and the first `fired` rules.
    fn deepen(&mut self, fired: usize, budget: &mut Budget) -> Run<()> {
        if self.deep {
            return Ok(());
        }
        let (vertices, links, fired) = (self.numbering.len(), &self.links, &self.fired[..fired]);
        self.backward.build(vertices, budget, |fill, budget| {
            edges(links, fired, budget, |from, arc| fill.add(arc.to, Arc { to: from, ..arc }))
        })?;
        self.demands.build(vertices, budget, |fill, budget| {
            for (label, link) in (0..).zip(links) {
                budget.tick(1)?;
                if link.meaning.demand != Demand::None {
                    fill.add(link.x, Arc { to: link.y, label });
                    fill.add(link.y, Arc { to: link.x, label });
                }
            }
            Ok(())
        })?;
        budget.fill(&mut self.marks, vertices, 0)?;
        self.deep = true;
        Ok(())
    }

    fn add_edge(&mut self, from: u32, to: u32, label: u32) -> Result<()> {
        self.forward.push(from, Arc { to, label })?;
        self.backward.push(to, Arc { to: from, label })
    }

    /// Records that a rule fires, and gives the label of its edge.
    fn fire(&mut self, rule: u32) -> Result<u32> {
        self.fired.try_push(rule)?;
        self.links[rule as usize].fired = true;
        Ok(FIRED + self.fired.len() as u32 - 1)
    }
}
