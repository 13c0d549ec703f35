//! The flat components of a transitive relation, as [`crate::engine::meaning`] defines them.

use super::Graph;
use crate::budget::{Budget, Run};
use crate::engine::meaning::Demand;
use crate::memory::NONE;

impl Graph {
    /// For each component, the place of a `¬ x < y` that makes it flat, if there is one.
    pub(super) fn flats(&self, budget: &mut Budget) -> Run<Vec<u32>> {
        let mut flats = Vec::new();
        budget.fill(&mut flats, self.ranks as usize, NONE)?;
        for (place, link) in (0..).zip(&self.links) {
            budget.tick(1)?;
            let rank = self.rank[link.x as usize];
            if link.meaning.demand == Demand::Rule && rank == self.rank[link.y as usize] {
                flats[rank as usize] = place;
            }
        }
        Ok(flats)
    }

    /// A `<` or `≠` inside a flat component, once every rule has fired.
    pub(super) fn violated_in_flat(&self, budget: &mut Budget) -> Run<Option<u32>> {
        let flats = self.flats(budget)?;
        let place = self.links.iter().position(|link| {
            let rank = self.rank[link.x as usize];
            matches!(link.meaning.demand, Demand::Steep | Demand::Distinct)
                && rank == self.rank[link.y as usize]
                && flats[rank as usize] != NONE
        });
        Ok(place.map(|place| place as u32))
    }
}
