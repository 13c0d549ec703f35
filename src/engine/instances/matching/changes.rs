//! Turns what has changed in the model into events on the agenda.
//!
//! After a conflict the search makes much the same choices again. A literal or a merge that has been seen
//! before is no change, so a match can be missed: between two literals that never held together until now, or
//! by an edge far from both its terms. A sweep, which looks at everything again, finds those.

use super::FIRST_REACH;
use super::agenda::{Agenda, Event, Task};
use crate::budget::{Budget, Run};
use crate::engine::instances::View;
use crate::engine::sat::Lit;
use crate::engine::theories::{Checkpoint, Expr, Signed, TermId};
use crate::error::Result;
use crate::memory::Map;

/// What a literal costs more for being a mere choice of the search.
const COST_OF_A_DECISION: u32 = 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    Literal { lit: Lit, is_decided: bool },
    Merge([TermId; 2]),
}

#[derive(Default)]
pub(super) struct Changes {
    /// Each with the selector of the scope in which it was seen.
    seen: Map<Item, Option<Lit>>,
}

pub(super) fn enqueue(
    event: Event,
    term: TermId,
    cost: u32,
    view: View,
    agenda: &mut Agenda,
) -> Result<()> {
    if !view.active.contains(term, view.core) {
        return Ok(());
    }
    agenda.push(view.active.rank(term).plus(cost), Task::Match { event, reach: FIRST_REACH })
}

impl Changes {
    pub fn bytes(&self) -> usize {
        self.seen.bytes()
    }

    fn is_new(&mut self, item: Item, view: View) -> Result<bool> {
        if self.seen.get(&item).is_some_and(|scope| view.core.level_of_scope(scope).is_some()) {
            return Ok(false);
        }
        self.seen.set(item, view.core.selector()).map(|()| true)
    }

    /// Has a literal enqueued again, since it no longer held when its turn came.
    pub fn forget(&mut self, lit: Lit) {
        [false, true]
            .into_iter()
            .for_each(|is_decided| self.seen.remove(&Item::Literal { lit, is_decided }));
    }

    pub fn read(
        &mut self,
        since: Checkpoint,
        view: View,
        agenda: &mut Agenda,
        budget: &mut Budget,
    ) -> Run<()> {
        let equality = &view.theories.equality;
        for merge in equality.merges(since) {
            budget.tick(2)?;
            if !self.is_new(Item::Merge(merge.roots), view)? {
                continue;
            }
            for member in equality.absorbed(merge) {
                for term in equality.uses(member).map(|it| it.term).chain([member]) {
                    budget.tick(2)?;
                    if matches!(view.theories.atoms.terms.expr(term), Expr::App(..)) {
                        enqueue(Event::Merged(term), term, 0, view, agenda)?;
                    }
                }
            }
        }
        self.read_literals(since.trail, view, agenda, budget)
    }

    fn read_literals(
        &mut self,
        first: usize,
        view: View,
        agenda: &mut Agenda,
        budget: &mut Budget,
    ) -> Run<()> {
        let (atoms, trail) = (&view.theories.atoms, view.core.trail());
        for &lit in &trail.lits()[first..] {
            budget.tick(2)?;
            let Some(atom) = atoms.subject(lit) else { continue };
            let is_telling = match atoms.terms.expr(atom) {
                Expr::App(..) | Expr::Compare { .. } => true,
                Expr::Equal(..) => lit.is_negative(),
                _ => false,
            };
            let is_decided = trail.decision_of(lit).is_some();
            if is_telling && self.is_new(Item::Literal { lit, is_decided }, view)? {
                // An atom that a theory has made is not active, though its sides are.
                let mut terms = [atom].into_iter().chain(atoms.terms.expr(atom).operands());
                let held = terms.find(|&term| view.active.contains(term, view.core));
                debug_assert_eq!(atoms.find(Signed::new(atom, lit.is_negative())), Some(lit));
                let cost = if is_decided { COST_OF_A_DECISION } else { 0 };
                enqueue(Event::Literal(lit), held.unwrap_or(atom), cost, view, agenda)?;
            }
        }
        Ok(())
    }

    pub fn sweep(&mut self, view: View, agenda: &mut Agenda, budget: &mut Budget) -> Run<()> {
        self.seen.clear();
        for &term in view.theories.atoms.elements() {
            budget.tick(2)?;
            if matches!(view.theories.atoms.terms.expr(term), Expr::App(..)) {
                enqueue(Event::Term(term), term, 0, view, agenda)?;
            }
        }
        self.read_literals(0, view, agenda, budget)
    }
}
