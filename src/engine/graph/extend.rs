//! Adds literals to a graph that is already decided, and takes them back, without a pass over it.
//!
//! The graph is satisfiable and all its rules have fired, so any new violation runs through the new
//! edge `u → v`: from something below `u` to something above `v`. Both sides are flooded in turn,
//! and the one that ends first usually shows that nothing is at stake. If no demand asks about
//! paths, only cycles matter, and the floods keep between the ranks of `v` and `u`. An edge that
//! agrees with the ranks then costs O(1).

use super::paths::{Found, Route};
use super::{ABOVE, Arc, BELOW, Graph, Link};
use crate::budget::{Budget, Run};
use crate::engine::meaning::Demand;
use crate::memory::TryVec;
use crate::syntax::{Literal, Theory};

/// The state before a literal was added.
#[derive(Clone, Copy)]
struct Frame {
    vertices: u32,
    fired: u32,
    forward: u32,
    backward: u32,
    demands: u32,
    old_ranks: u32,
    asks_for_paths: bool,
    effort: u64,
}

#[derive(Default)]
pub(super) struct Growth {
    /// Each vertex's component in the base. Empty until the first literal is added.
    component: Vec<u32>,
    frames: Vec<Frame>,
    old_ranks: Vec<(u32, u32)>,
    asks_for_paths: bool,
    /// The work that the added literals have cost.
    effort: u64,
    /// Edges to be inserted, by their tails.
    pending: Vec<(u32, Arc)>,
    /// The vertices above `v`, and those below `u`.
    floods: [Vec<u32>; 2],
}

impl Growth {
    pub fn clear(&mut self) {
        self.component.clear();
        self.frames.clear();
        self.old_ranks.clear();
        self.effort = 0;
    }
}

const SIDES: [u8; 2] = [ABOVE, BELOW];

impl Graph {
    /// Adds the literals after those that the graph has. Gives `false`, and leaves the graph fit
    /// only to be built again, once that would be the cheaper way.
    pub fn extend(&mut self, literals: &[Literal], budget: &mut Budget) -> Run<bool> {
        if self.is_refuted() || self.len() == literals.len() {
            return Ok(true);
        }
        if self.growth.component.is_empty() {
            self.deepen(self.fired.len(), budget)?;
            self.growth.component.try_extend(self.rank.iter().copied())?;
            self.growth.asks_for_paths = self.links.iter().any(|link| link.asks_for_path());
        }
        let allowance = 8 * self.base as u64;
        while !self.is_refuted() && self.len() < literals.len() {
            let start = budget.work();
            self.assert(literals[self.len()], budget)?;
            while !self.is_refuted()
                && let Some((from, arc)) = self.growth.pending.pop()
            {
                if self.growth.effort + (budget.work() - start) > allowance {
                    return Ok(false);
                }
                self.insert(from, arc, budget)?;
            }
            self.growth.effort += budget.work() - start;
            if self.growth.effort > allowance && !self.is_refuted() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Takes back the literals from `len` on. Gives `false` if that reaches into the base.
    pub fn retract(&mut self, len: usize) -> bool {
        let Some(kept) = len.checked_sub(self.base) else { return false };
        let Some(&frame) = self.growth.frames.get(kept) else { return true };
        for (vertex, rank) in self.growth.old_ranks.drain(frame.old_ranks as usize..).rev() {
            self.rank[vertex as usize] = rank;
        }
        for rule in self.fired.drain(frame.fired as usize..) {
            self.links[rule as usize].fired = false;
        }
        self.forward.truncate(frame.forward as usize);
        self.backward.truncate(frame.backward as usize);
        self.demands.truncate(frame.demands as usize);
        self.numbering.truncate(frame.vertices as usize);
        self.rank.truncate(frame.vertices as usize);
        self.links.truncate(len);
        self.growth.frames.truncate(kept);
        (self.growth.asks_for_paths, self.growth.effort) = (frame.asks_for_paths, frame.effort);
        self.violated = None;
        true
    }

    /// Records a literal, and leaves its edges pending.
    fn assert(&mut self, literal: Literal, budget: &mut Budget) -> Run<()> {
        budget.tick(4)?;
        self.growth.frames.try_push(Frame {
            vertices: self.numbering.len() as u32,
            fired: self.fired.len() as u32,
            forward: self.forward.pushed() as u32,
            backward: self.backward.pushed() as u32,
            demands: self.demands.pushed() as u32,
            old_ranks: self.growth.old_ranks.len() as u32,
            asks_for_paths: self.growth.asks_for_paths,
            effort: self.growth.effort,
        })?;
        let (label, link) = (self.len() as u32, self.link(literal)?);
        self.links.try_push(link)?;
        if self.numbering.len() > self.rank.len() {
            self.rank.try_grow(self.numbering.len(), 0)?;
            self.marks.try_grow(self.numbering.len(), 0)?;
            self.paths.admit(self.numbering.len())?;
        }
        let (up, down) = (Arc { to: link.y, label }, Arc { to: link.x, label });
        if link.meaning.demand != Demand::None {
            self.demands.push(link.x, up)?;
            self.demands.push(link.y, down)?;
            self.growth.asks_for_paths |= link.asks_for_path();
        }
        self.growth.pending.clear();
        if link.meaning.up {
            self.growth.pending.try_push((link.x, up))?;
        }
        if link.meaning.down {
            self.growth.pending.try_push((link.y, down))?;
        }
        if link.meaning.has_edge() { Ok(()) } else { self.examine(label, budget) }
    }

    /// Searches for the paths that violate a demand or fire a rule.
    fn examine(&mut self, place: u32, budget: &mut Budget) -> Run<()> {
        let Link { x, y, meaning, .. } = self.links[place as usize];
        let equations = meaning.demand == Demand::Distinct;
        let (low, high) = (self.rank[x as usize], self.rank[y as usize]);
        let mut path = |from, to| {
            let found = self.search(Route { equations, ..Route::new(from, to) }, budget);
            found.map(|found| found == Found::Path)
        };
        let violated = match meaning.demand {
            Demand::None | Demand::Steep => false,
            Demand::Apart => low == high && path(x, y)? && path(y, x)?,
            Demand::Distinct => low == high && path(x, y)?,
            Demand::Unreachable => low <= high && path(x, y)?,
            Demand::Rule => {
                if low <= high && path(x, y)? && !path(y, x)? {
                    let label = self.fire(place)?;
                    self.growth.pending.try_push((y, Arc { to: x, label }))?;
                }
                false
            }
        };
        self.violated = violated.then_some(place);
        Ok(())
    }

    fn insert(&mut self, u: u32, Arc { to: v, label }: Arc, budget: &mut Budget) -> Run<()> {
        self.add_edge(u, v, label)?;
        let (high, low) = (self.rank[u as usize], self.rank[v as usize]);
        let window = if self.growth.asks_for_paths { (0, u32::MAX) } else { (low, high) };
        if window.0 > window.1 || self.says_nothing_new(u, v, label) {
            return Ok(());
        }
        for (side, start) in [v, u].into_iter().enumerate() {
            self.growth.floods[side].clear();
            self.growth.floods[side].try_push(start)?;
            self.marks[start as usize] |= SIDES[side];
        }
        let (mut done, mut side) = ([0, 0], 0);
        while self.flood(side, &mut done[side], window, budget)? {
            side = 1 - side;
        }

        // `side` is complete. Moving it past the other end of the edge mends the ranks.
        let closes_cycle = self.marks[[u, v][side] as usize] & SIDES[side] != 0;
        let mut at_stake = closes_cycle;
        for &vertex in &self.growth.floods[side] {
            let rank = &mut self.rank[vertex as usize];
            let moved = if side == 0 { high.max(*rank) } else { low.min(*rank) };
            if moved != *rank {
                self.growth.old_ranks.try_push((vertex, std::mem::replace(rank, moved)))?;
            }
            if self.growth.asks_for_paths && !at_stake {
                at_stake = self.demands.arcs(vertex).any(|arc| {
                    budget.count(1);
                    let link = self.links[arc.label as usize];
                    link.asks_for_path() && vertex == [link.y, link.x][side]
                });
            }
        }
        self.open.clear();
        if at_stake {
            while self.flood(1 - side, &mut done[1 - side], window, budget)? {}
            self.gather_suspects(side, budget)?;
        }
        self.growth.floods.iter().flatten().for_each(|&vertex| self.marks[vertex as usize] = 0);
        for suspect in 0..self.open.len() {
            if !self.is_refuted() {
                self.examine(self.open[suspect], budget)?;
            }
        }
        Ok(())
    }

    /// Whether the edge lies inside a component of the base, and its literal says no more than it.
    fn says_nothing_new(&self, u: u32, v: u32, label: u32) -> bool {
        let component = |vertex: u32| self.growth.component.get(vertex as usize);
        let says_more = |link: &Link| {
            link.meaning.is_strict()
                || (link.meaning.is_equation() && self.theory == Theory::Preorder)
        };
        component(u).is_some()
            && component(u) == component(v)
            && !self.links.get(label as usize).is_some_and(says_more)
    }

    /// Takes one more vertex of a flood, unless it is complete.
    #[inline]
    fn flood(
        &mut self,
        side: usize,
        done: &mut usize,
        (low, high): (u32, u32),
        budget: &mut Budget,
    ) -> Run<bool> {
        let Some(&vertex) = self.growth.floods[side].get(*done) else { return Ok(false) };
        *done += 1;
        for arc in [&self.forward, &self.backward][side].arcs(vertex) {
            budget.tick(1)?;
            let (rank, mark) = (self.rank[arc.to as usize], &mut self.marks[arc.to as usize]);
            if (low..=high).contains(&rank) && *mark & SIDES[side] == 0 {
                *mark |= SIDES[side];
                self.growth.floods[side].try_push(arc.to)?;
            }
        }
        Ok(true)
    }

    /// Lists the demands that the two complete floods bear on.
    fn gather_suspects(&mut self, side: usize, budget: &mut Budget) -> Run<()> {
        for &vertex in &self.growth.floods[side] {
            for arc in self.demands.arcs(vertex) {
                budget.tick(1)?;
                let link = self.links[arc.label as usize];
                let (x, y) = (self.marks[link.x as usize], self.marks[link.y as usize]);
                let suspect = match link.meaning.demand {
                    Demand::Unreachable => x & BELOW != 0 && y & ABOVE != 0,
                    Demand::Rule => !link.fired && self.newly_joined(link.x, link.y),
                    _ => x & y == ABOVE | BELOW,
                };
                if suspect && vertex == [link.y, link.x][side] {
                    self.open.try_push(arc.label)?;
                }
            }
        }
        Ok(())
    }
}
