//! The model of a satisfiable graph: its components, ordered by its edges.

use super::{FIRED, Graph};
use crate::budget::{Budget, Run, unlimited};
use crate::engine::meaning::Demand;
use crate::error::{Error, Result};
use crate::memory::{NONE, TryVec, filled};
use crate::model::{Model, Value};
use crate::syntax::Theory;

/// Renumbers the entries of `keys` at the `used` vertices as 0, 1, …, keeping their order. Gives
/// the new number of each old one.
fn compact(keys: &[u32], used: &[bool]) -> Result<Vec<u32>> {
    let mut numbers = filled(keys.len(), NONE)?;
    for (&key, _) in keys.iter().zip(used).filter(|(_, used)| **used) {
        numbers[key as usize] = 0;
    }
    numbers.iter_mut().filter(|n| **n != NONE).zip(0..).for_each(|(n, number)| *n = number);
    Ok(numbers)
}

impl Graph {
    /// For each vertex, the first one that a chain of `=` joins it to.
    pub(super) fn classes(&self, budget: &mut Budget) -> Run<Vec<u32>> {
        let (mut classes, mut stack) = (Vec::new(), Vec::new());
        budget.fill(&mut classes, self.numbering.len(), NONE)?;
        for first in 0..classes.len() as u32 {
            stack.try_push(first)?;
            while let Some(vertex) = stack.pop() {
                budget.tick(1)?;
                if classes[vertex as usize] == NONE {
                    classes[vertex as usize] = first;
                    let equations = self.forward.arcs(vertex).filter(|arc| {
                        arc.label < FIRED && self.links[arc.label as usize].meaning.is_equation()
                    });
                    stack.try_extend(equations.map(|arc| arc.to))?;
                }
            }
        }
        Ok(classes)
    }

    /// The graph must not have been extended.
    pub fn model(&self) -> Result<Model> {
        if self.is_refuted() {
            return Err(Error::Internal);
        }
        // A row of variables may have gaps, which are vertices but no part of the model.
        let mut used = filled(self.numbering.len(), false)?;
        for link in &self.links {
            (used[link.x as usize], used[link.y as usize]) = (true, true);
        }
        let ranks = compact(&self.rank, &used)?;
        let rank = |vertex: u32| ranks[self.rank[vertex as usize] as usize];
        let mut classes = Vec::new();
        let mut loops = Vec::new();
        if !self.theory.is_antisymmetric() {
            classes = unlimited(|budget| self.classes(budget))?;
            if self.theory == Theory::Transitive {
                let flats = unlimited(|budget| self.flats(budget))?;
                for (class, &rank) in classes.iter_mut().zip(&self.rank) {
                    *class =
                        self.links.get(flats[rank as usize] as usize).map_or(*class, |rule| rule.x);
                }
                let steep = self.links.iter().filter(|link| link.meaning.demand == Demand::Steep);
                let closed = steep.filter(|link| rank(link.x) == rank(link.y));
                loops.try_extend(closed.map(|link| rank(link.x)))?;
            }
            let numbers = compact(&classes, &used)?;
            classes.iter_mut().for_each(|class| *class = numbers[*class as usize]);
        }
        let vertices = (0..used.len() as u32).filter(|&vertex| used[vertex as usize]);
        let mut values = Vec::new();
        values.make_room(used.len())?;
        values.try_extend(vertices.clone().map(|vertex| Value {
            var: self.numbering.variable(vertex),
            class: classes.get(vertex as usize).copied().unwrap_or(rank(vertex)),
            rank: rank(vertex),
        }))?;
        let edges = vertices.flat_map(|vertex| {
            self.forward.packed(vertex).iter().map(move |arc| (rank(vertex), rank(arc.to)))
        });
        Model::new(self.theory, values, edges.filter(|(lower, upper)| lower != upper))?
            .with_loops(loops)
    }
}
