//! Follows up the rules that fired in a round, so that a long run of `¬ x < y`, each set off by
//! the one before it, does not take a round each.
//!
//! A rule that fires closes a cycle. Take a vertex of it as the pivot, and flood what lies above
//! and what lies below. A rule with `x` below and `y` above fires, and its new edge only makes both
//! floods grow, so all that one pivot sets off costs one pass. This only saves rounds: whatever it
//! leaves, the next round finds.

use super::{ABOVE, BELOW, FIRED, Graph, Link};
use crate::budget::{Budget, Run};
use crate::engine::meaning::Demand;
use crate::memory::TryVec;

/// The vertex has been on a cycle with a pivot, so it would set off nothing new as one.
const SETTLED: u8 = 4;

#[derive(Default)]
pub(super) struct Cascade {
    /// The vertices that the floods have come to, and on which side.
    flooded: Vec<(u32, u8)>,
}

impl Graph {
    /// Adds the edges of the rules from `first` on, and fires what they set off.
    pub(super) fn follow_up(&mut self, first: usize, budget: &mut Budget) -> Run<()> {
        self.deepen(first, budget)?;
        let seeds = first..self.fired.len();
        for k in seeds.clone() {
            budget.tick(1)?;
            let link = &mut self.links[self.fired[k] as usize];
            link.fired = true;
            let Link { x, y, .. } = *link;
            self.add_edge(y, x, FIRED + k as u32)?;
        }
        // Many pivots may share their floods. Past the cost of a round, a round is the better deal.
        let enough = budget.work() + 4 * self.links.len() as u64;
        for k in seeds {
            let pivot = self.links[self.fired[k] as usize].x;
            if self.marks[pivot as usize] & SETTLED == 0 && budget.work() < enough {
                self.flood_from(pivot, budget)?;
            }
        }
        self.marks.fill(0);
        Ok(())
    }

    fn flood_from(&mut self, pivot: u32, budget: &mut Budget) -> Run<()> {
        self.cascade.flooded.clear();
        self.flood_to(pivot, ABOVE)?;
        self.flood_to(pivot, BELOW)?;
        let mut next = 0;
        while let Some(&(vertex, side)) = self.cascade.flooded.get(next) {
            next += 1;
            let mut cursor = self.towards(side).cursor(vertex);
            while let Some(arc) = self.towards(side).next(&mut cursor) {
                budget.tick(1)?;
                self.flood_to(arc.to, side)?;
            }
            let mut cursor = self.demands.cursor(vertex);
            while let Some(arc) = self.demands.next(&mut cursor) {
                budget.tick(1)?;
                let Link { x, y, meaning, fired } = self.links[arc.label as usize];
                if meaning.demand == Demand::Rule && !fired && self.newly_joined(x, y) {
                    let label = self.fire(arc.label)?;
                    self.add_edge(y, x, label)?;
                    self.flood_to(x, ABOVE)?;
                    self.flood_to(y, BELOW)?;
                }
            }
        }
        for &(vertex, _) in &self.cascade.flooded {
            let mark = &mut self.marks[vertex as usize];
            *mark = if *mark == ABOVE | BELOW { SETTLED } else { *mark & SETTLED };
        }
        Ok(())
    }

    #[inline]
    fn flood_to(&mut self, vertex: u32, side: u8) -> Run<()> {
        if self.marks[vertex as usize] & side == 0 {
            self.marks[vertex as usize] |= side;
            self.cascade.flooded.try_push((vertex, side))?;
        }
        Ok(())
    }

    /// Whether the floods show a path from `x` to `y`, and none back.
    pub(super) fn newly_joined(&self, x: u32, y: u32) -> bool {
        let (x, y) = (self.marks[x as usize], self.marks[y as usize]);
        x & BELOW != 0 && y & ABOVE != 0 && (x & ABOVE == 0 || y & BELOW == 0)
    }

    #[inline]
    pub(super) fn towards(&self, side: u8) -> &super::Adjacency {
        if side == ABOVE { &self.forward } else { &self.backward }
    }
}
