//! Checks that each `sup` lies below everything that is above both its operands, and dually.
//!
//! Three colours spread upwards from the operands and the bound, in the order of the ranks, and only
//! while both operands' colours have somewhere to go that the bound's has not. So a bound costs what
//! lies between its operands and where their cones meet, and not the size of the problem.

use super::graph::{DOWN, UP};
use super::paths::Route;
use super::state::{Declared, Orders};
use crate::budget::{Budget, Run};
use crate::engine::sat::Core;
use crate::engine::theories::atoms::Atoms;
use crate::engine::theories::why::Why;
use crate::error::{Error, Result};
use crate::memory::{TryVec, heap_push};
use crate::syntax::{Relation, Theory};
use std::cmp::Reverse;

const BOUND: u8 = 1;
const FIRST: u8 = 2;
const SECOND: u8 = 4;
const QUEUED: u8 = 8;

/// In a linear order the clauses of a maximum are complete by themselves. These laws spare it case
/// splits, and are applied there before any decision, up to this much work.
const LINEAR_ALLOWANCE: u64 = 4_000_000;

/// For each operand, how many queued vertices have its colour and not the bound's.
type Open = [usize; 2];

impl Orders {
    /// Says whether every bound is what it should be. Every edge must be settled.
    pub fn check_bounds(
        &mut self,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let is_undecided = core.trail().level() == core.trail().base();
        loop {
            while let Some(id) = self.bound_backlog.queue.pop_front() {
                let (bound, start) = (self.operations[id as usize], budget.work());
                let is_linear = self.theory_at(bound.vertices[0]) == Theory::Linear;
                if is_linear && self.linear_effort > LINEAR_ALLOWANCE {
                    continue;
                }
                let holds = self.check_bound(bound, atoms, core, budget)?;
                self.linear_effort += if is_linear { budget.work() - start } else { 0 };
                if !holds {
                    return Ok(false);
                }
            }
            let size = [self.graph.edges.len(), self.operations.len()];
            if std::mem::replace(&mut self.bound_backlog.filled, size) == size {
                self.bound_backlog.pass()?;
                return Ok(true);
            }
            budget.tick(self.operations.len())?;
            let mut queue = Vec::from(std::mem::take(&mut self.bound_backlog.queue));
            let wants_linear = is_undecided && self.linear_effort <= LINEAR_ALLOWANCE;
            let bound = |id: u32| self.operations[id as usize];
            queue.try_extend((0..size[1] as u32).filter(|&id| {
                wants_linear || self.theory_at(bound(id).vertices[0]) != Theory::Linear
            }))?;
            // An inner bound comes before an outer one, which can then use what it gave.
            queue.sort_unstable_by_key(|&id| {
                (
                    self.key(
                        bound(id).vertices[0],
                        if bound(id).kind.is_upper() { UP } else { DOWN },
                    ),
                    id,
                )
            });
            self.bound_backlog.queue = queue.into();
        }
    }

    fn key(&self, vertex: u32, side: usize) -> i64 {
        if side == UP { self.ranks.rank(vertex) } else { -self.ranks.rank(vertex) }
    }

    #[inline]
    fn paint(&mut self, vertex: u32, colours: u8, side: usize, open: &mut Open) -> Result<()> {
        let old = if self.floods.marks[0].mark(vertex) {
            0
        } else {
            self.floods.colours[vertex as usize]
        };
        if colours & !old == 0 {
            return Ok(());
        }
        if old & QUEUED == 0 {
            let key = self.key(vertex, side);
            heap_push(&mut self.floods.frontier, Reverse((key, vertex)))?;
        }
        self.recolour(vertex, [old, old | colours | QUEUED], open);
        Ok(())
    }

    #[inline]
    fn recolour(&mut self, vertex: u32, [old, new]: [u8; 2], open: &mut Open) {
        self.floods.colours[vertex as usize] = new;
        for (count, colour) in open.iter_mut().zip([FIRST, SECOND]) {
            let counts =
                |colours: u8| usize::from(colours & (colour | QUEUED | BOUND) == colour | QUEUED);
            *count = *count + counts(new) - counts(old);
        }
    }

    fn check_bound(
        &mut self,
        bound: Declared,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (side, mut open, mut holds) =
            (if bound.kind.is_upper() { UP } else { DOWN }, [0; 2], true);
        self.floods.marks[0].begin(self.graph.vertices.len())?;
        self.floods.colours.try_grow(self.graph.vertices.len(), 0)?;
        self.floods.frontier.clear();
        self.floods.lists[0].clear();
        for (vertex, colour) in bound.vertices.into_iter().zip([BOUND, FIRST, SECOND]) {
            self.paint(vertex, colour, side, &mut open)?;
        }
        while let Some(Reverse((key, vertex))) = self.floods.frontier.pop() {
            let colours = self.floods.colours[vertex as usize] & !QUEUED;
            self.recolour(vertex, [colours | QUEUED, colours], &mut open);
            let mut id = self.graph.last_edge(vertex, side);
            while let Some(&edge) = self.graph.edges.get(id as usize) {
                budget.tick(2)?;
                self.paint(edge.ends[1 - side], colours, side, &mut open)?;
                id = edge.previous[side];
            }
            if colours == FIRST | SECOND {
                self.floods.lists[0].try_push(vertex)?;
            }
            // The colours of a rank are final once nothing of that rank is queued.
            while self.floods.frontier.peek().is_none_or(|&Reverse((next, _))| next > key) {
                match self.floods.lists[0].pop() {
                    Some(other) if self.floods.colours[other as usize] & BOUND == 0 => {
                        self.bring_below(bound, other, atoms, core, budget)?;
                        self.paint(other, BOUND, side, &mut open)?;
                        holds = false;
                    }
                    Some(_) => {}
                    None if open.contains(&0) => return Ok(holds),
                    None => break,
                }
            }
        }
        Ok(holds)
    }

    /// Adds the lemma that a `sup` is below `other`, as both its operands are; or dually.
    fn bring_below(
        &mut self,
        bound: Declared,
        other: u32,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let towards =
            |vertex| if bound.kind.is_upper() { [vertex, other] } else { [other, vertex] };
        self.premises.clear();
        self.premises.lits.try_push(bound.lit)?;
        for [from, to] in [bound.vertices[1], bound.vertices[2]].map(towards) {
            if !self.trace(Route::new(from, to), budget)? {
                return Err(Error::Internal.into());
            }
        }
        let (order, terms) = (
            self.graph.vertex(other).order,
            towards(bound.vertices[0]).map(|v| self.graph.vertex(v).term),
        );
        let conclusion = atoms.relate(order, Relation::Le, terms, core)?;
        let why = Why::Least {
            bound: atoms.subject(bound.lit).ok_or(Error::Internal)?,
            other: self.graph.vertex(other).term,
        };
        Ok(core.conclude(&self.premises, Some(conclusion), why)?)
    }
}
