//! Finds the path behind a literal that the closure implied, once a conflict needs it.
//!
//! It is a shortest one among the edges that were there at the time. An edge from a lattice rule
//! is explained in turn by two paths of still earlier edges.

use super::closure::{Closure, Origin};
use super::log::{DERIVED, Kind, Lemma};
use super::trail::{Lit, Reach};
use super::{Declaration, Search};
use crate::budget::{Budget, Run};
use crate::memory::{Map, NONE, TryVec};
use crate::{Error, Result};

/// A state of the search: twice a vertex, plus 1 if a strict edge is still needed.
#[derive(Clone, Copy)]
struct Visit {
    state: u32,
    parent: u32,
    edge: u32,
}

#[derive(Default)]
pub(super) struct Explainer {
    visits: Vec<Visit>,
    seen: Vec<bool>,
    steps: Vec<u32>,
    /// Edges from rules that wait for their lemmas.
    unexplained: Vec<u32>,
}

impl Explainer {
    pub fn prepare(&mut self, vertices: usize, budget: &mut Budget) -> Run<()> {
        budget.fill(&mut self.seen, 2 * vertices, false)
    }
}

impl Closure {
    /// Appends the steps of a path to the explainer's. They are of no use if this also adds to its
    /// unexplained edges.
    fn find_path(&mut self, Reach { x, y, strict, edges }: Reach, budget: &mut Budget) -> Run<()> {
        let mut explainer = std::mem::take(&mut self.explainer);
        let Explainer { visits, seen, steps, unexplained } = &mut explainer;
        visits.drain(..).for_each(|visit| seen[visit.state as usize] = false);
        let (start, goal) = (2 * x + u32::from(strict), 2 * y);
        visits.try_push(Visit { state: start, parent: NONE, edge: NONE })?;
        seen[start as usize] = true;
        let mut parent = 0;
        while !seen[goal as usize] {
            let from = visits.get(parent as usize).ok_or(Error::Internal)?.state;
            for arc in self.graph.arcs(from / 2).filter(|arc| arc.label < edges) {
                budget.tick(1)?;
                let needed = from % 2 == 1 && !self.edges[arc.label as usize].strict;
                let state = 2 * arc.to + u32::from(needed);
                if !seen[state as usize] && self.reaches(arc.to, y, needed) {
                    seen[state as usize] = true;
                    visits.try_push(Visit { state, parent, edge: arc.label })?;
                    if state == goal {
                        break;
                    }
                }
            }
            parent += 1;
        }
        let (first, mut visit) = (steps.len(), visits[visits.len() - 1]);
        while visit.parent != NONE {
            match self.edges[visit.edge as usize].origin {
                Origin::Literal(lit) => steps.try_push(lit.0)?,
                Origin::Rule { lemma: NONE, .. } => unexplained.try_push(visit.edge)?,
                Origin::Rule { lemma, .. } => steps.try_push(DERIVED | lemma)?,
            }
            visit = visits[visit.parent as usize];
        }
        steps[first..].reverse();
        self.explainer = explainer;
        Ok(())
    }
}

impl Search {
    /// The lemma that has False from the negation of `implied` and the literals of a path.
    pub(super) fn explain(
        &mut self,
        implied: Lit,
        reach: Reach,
        budget: &mut Budget,
    ) -> Run<Lemma> {
        let closure = self.closure.as_mut().ok_or(Error::Internal)?;
        loop {
            closure.explainer.steps.clear();
            let waiting = closure.explainer.unexplained.len();
            let Some(&edge) = closure.explainer.unexplained.last() else {
                closure.find_path(reach, budget)?;
                if closure.explainer.unexplained.is_empty() {
                    let steps = closure.explainer.steps.iter().copied();
                    let words = [reach.x, reach.y, (!implied).0].into_iter().chain(steps);
                    return Ok(self.log.add(Kind::Path, words)?);
                }
                continue;
            };
            if let Origin::Rule { declaration, w, lemma: NONE } =
                closure.edges[edge as usize].origin
            {
                let Declaration { bound, operands, .. } = self.declarations[declaration as usize];
                let mut first_length = 0;
                for operand in operands {
                    first_length = closure.explainer.steps.len() as u32;
                    let (x, y) = if bound.is_upper() { (operand, w) } else { (w, operand) };
                    closure.find_path(Reach { x, y, strict: false, edges: edge }, budget)?;
                }
                if closure.explainer.unexplained.len() > waiting {
                    continue;
                }
                let steps = closure.explainer.steps.iter().copied();
                let words = [declaration, w, first_length].into_iter().chain(steps);
                let Lemma(lemma) = self.log.add(Kind::Least, words)?;
                closure.edges[edge as usize].origin = Origin::Rule { declaration, w, lemma };
            }
            closure.explainer.unexplained.pop();
        }
    }

    /// Makes the literals of a path the premises, with those behind its edges from rules.
    #[inline]
    pub(super) fn load_path(&mut self, lemma: Lemma) -> Result<()> {
        self.premises.clear();
        let steps = self.log.steps(lemma);
        if steps.iter().all(|&step| step < DERIVED) {
            return self.premises.try_extend(steps.iter().map(|&step| Lit(step)));
        }
        let (mut stack, mut seen) = (Vec::new(), Map::default());
        stack.try_push(lemma)?;
        let mut count = 0;
        while let Some(lemma) = stack.pop() {
            for &step in self.log.steps(lemma) {
                count += 1;
                match step.checked_sub(DERIVED) {
                    _ if seen.get_or_insert(step, count)? != count => {}
                    Some(derived) => stack.try_push(Lemma(derived))?,
                    None => self.premises.try_push(Lit(step))?,
                }
            }
        }
        Ok(())
    }
}
