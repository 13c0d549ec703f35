//! Finds instances by matching, modulo equality (de Moura and Bjørner) and modulo the orders.
//!
//! The [`changes`] of each model go on the [`agenda`] as events. An event fires the [`triggers`] that the
//! index has for it, and each runs its [`program`]s as a [`join`]. A literal of the clause is joined
//! against the model: `x ≤ y` as a premise only with pairs that lie so, and as a conclusion only with
//! pairs above `s` and below `t` for some `¬ s ≤ t`. Those come from [`cones`] of a limited reach, and an
//! event that met a limit comes back later with a longer one. Each match is [`appraise`]d, and goes on
//! the agenda as one of the [`candidates`], at a cost that grows with its depth.

mod agenda;
mod appraise;
mod candidates;
mod changes;
mod cones;
mod join;
mod program;
mod triggers;

use super::active::Rank;
use super::{Batch, View};
use crate::budget::{Budget, Run};
use crate::engine::sat::Lit;
use crate::engine::theories::{Checkpoint, DOWN, Expr, TermId, UP};
use crate::id::Id;
use crate::memory::{Marks, TryVec, collect};
use crate::syntax::Theory;
use agenda::{Agenda, Event, Task};
use candidates::{Candidates, Origin};
use changes::{Changes, enqueue};
use cones::{Cones, Walk};
use join::{Job, Join};
use program::Start;
use triggers::{Key, TriggerId, Triggers, key_of};

/// How many edges a walk first follows.
const FIRST_REACH: u32 = 12;
/// Each time that an event comes back, its reach is multiplied by the first, and its cost grows by the second.
const GROWTH_OF_REACH: u32 = 8;
const COST_OF_WIDENING: u32 = 2;
/// What a trigger costs that is only a part of a side.
const COST_IF_NESTED: u32 = 2;
/// What an instance with no active application costs if a denial calls for it, and if any other comparison does.
const COST_IF_ONLY_DENIED: u32 = 1;
const COST_IF_ONLY_COMPARED: u32 = 4;
/// A batch has at most so many instances, and half as many as there have been. The search can then end
/// early, and yet rounds are few.
const SMALLEST_BATCH: usize = 32;
/// The work before the first sweep. Each later one comes at four times the work of the last.
const FIRST_SWEEP: u64 = 100_000;

/// How far the present decision has come.
#[derive(Default)]
struct Progress {
    instances: usize,
    /// The work when it began, and that of the next sweep.
    start: u64,
    next_sweep: u64,
    /// Whether nothing has been asserted since the last sweep.
    is_swept: bool,
    /// The cost of the batch that is being gathered.
    batch_cost: Option<u32>,
}

#[derive(Default)]
pub(super) struct Matcher {
    triggers: Triggers,
    agenda: Agenda,
    changes: Changes,
    candidates: Candidates,
    cones: Cones,
    join: Join,
    /// The applications that have been matched against this model, and the classes of one's functions.
    fired: Marks,
    functions: Marks,
    is_eager: bool,
    progress: Progress,
}

/// An event at its turn.
#[derive(Clone, Copy)]
struct Firing<'a> {
    view: View<'a>,
    rank: Rank,
    reach: u32,
}

impl Matcher {
    pub fn bytes(&self) -> usize {
        self.triggers.bytes()
            + self.agenda.bytes()
            + self.changes.bytes()
            + self.candidates.bytes()
            + self.cones.bytes()
    }

    /// Whether it has cut off a chain of instances that feeds itself.
    pub fn has_looped(&self) -> bool {
        self.candidates.has_looped
    }

    /// Begins a decision, and takes in the clauses that are new.
    pub fn begin(&mut self, is_eager: bool, view: View, budget: &mut Budget) -> Run<()> {
        let (terms, known) = (&view.theories.atoms.terms, self.triggers.roots.len());
        self.is_eager = is_eager;
        self.progress =
            Progress { start: budget.work(), next_sweep: FIRST_SWEEP, ..Progress::default() };
        self.agenda.begin();
        self.candidates.begin(terms.len());
        for (place, clause) in view.lemmas.clauses.iter().enumerate().skip(known) {
            self.triggers.add(clause, is_eager, terms, budget)?;
            // Terms that were enqueued for earlier lemmas are not enqueued again by themselves.
            for &root in self.triggers.roots[place].outer.iter().filter(|_| known > 0) {
                for term in applications(key_of(clause, root, terms), view, budget)? {
                    enqueue(Event::Term(term), term, 0, view, &mut self.agenda)?;
                }
            }
        }
        Ok(())
    }

    /// Begins a round with the applications that are new, and what else has changed.
    pub fn begin_round(
        &mut self,
        terms: &[TermId],
        since: Checkpoint,
        view: View,
        budget: &mut Budget,
    ) -> Run<()> {
        self.cones.clear();
        self.candidates.begin_round();
        self.fired.begin(view.theories.atoms.terms.len())?;
        (self.progress.batch_cost, self.progress.is_swept) = (None, false);
        for &term in terms {
            budget.tick(2)?;
            enqueue(Event::Term(term), term, 0, view, &mut self.agenda)?;
        }
        self.changes.read(since, view, &mut self.agenda, budget)?;
        // A sweep must not cost more than the work since the last has.
        let (spent, size) =
            (budget.work() - self.progress.start, view.theories.atoms.terms.len() as u64);
        if spent > self.progress.next_sweep + 100 * size {
            self.progress.next_sweep = 4 * spent;
            self.sweep(view, budget)?;
        }
        Ok(())
    }

    fn sweep(&mut self, view: View, budget: &mut Budget) -> Run<()> {
        self.progress.is_swept = true;
        self.changes.sweep(view, &mut self.agenda, budget)
    }

    /// Adds the cheapest instances to the batch, or those that it has when the work reaches `deadline`.
    pub fn find(
        &mut self,
        view: View,
        batch: &mut Batch,
        deadline: u64,
        budget: &mut Budget,
    ) -> Run<()> {
        while budget.work() <= deadline
            && batch.choices.len() < SMALLEST_BATCH + self.progress.instances / 2
        {
            budget.may_pause()?;
            budget.tick(4)?;
            budget.hold(self.bytes())?;
            if self.progress.batch_cost.is_none() {
                self.agenda.choose_lane(budget.work());
            }
            match self.agenda.pop(self.progress.batch_cost.unwrap_or(u32::MAX)) {
                Some((rank, Task::Match { event, reach })) => {
                    self.fire(event, Firing { view, rank, reach }, budget)?
                }
                Some((rank, Task::Assert { clause, first, cost })) => {
                    self.candidates.choose(
                        (clause, first, Rank { cost, ..rank }),
                        view,
                        &mut self.cones,
                        batch,
                        budget,
                    )?;
                    if !batch.choices.is_empty() {
                        self.progress.batch_cost.get_or_insert(rank.cost);
                    }
                }
                None if batch.choices.is_empty() && !self.progress.is_swept => {
                    self.sweep(view, budget)?
                }
                None => break,
            }
        }
        self.progress.instances += batch.choices.len();
        Ok(())
    }

    fn fire(&mut self, event: Event, firing: Firing, budget: &mut Budget) -> Run<()> {
        self.cones.was_cut = false;
        match event {
            Event::Term(term) => self.fire_application(term, false, firing, budget)?,
            Event::Merged(term) => self.fire_application(term, true, firing, budget)?,
            Event::Literal(lit) if firing.view.core.trail().is_true(lit) => {
                self.fire_literal(lit, firing, budget)?
            }
            Event::Literal(lit) => self.changes.forget(lit),
        }
        if let (true, Some(reach)) = (
            self.cones.was_cut,
            firing.reach.checked_mul(GROWTH_OF_REACH).filter(|&it| it < 1 << 24),
        ) {
            self.agenda.push(firing.rank.plus(COST_OF_WIDENING), Task::Match { event, reach })?;
        }
        Ok(())
    }

    /// Fires the triggers of each head that an application has, modulo equality. Only a merge can make a
    /// match in which the application is not the root.
    fn fire_application(
        &mut self,
        term: TermId,
        is_merged: bool,
        firing: Firing,
        budget: &mut Budget,
    ) -> Run<()> {
        let (view, terms) = (firing.view, &firing.view.theories.atoms.terms);
        let Expr::App(function, _) = terms.expr(term) else { return Ok(()) };
        let is_repeat = firing.reach == FIRST_REACH && !self.fired.mark(term.number());
        if !view.active.contains(term, view.core) || (is_repeat && !is_merged) {
            return Ok(());
        }
        let (mut stack, mut found) = (collect([(function, 1)])?, Vec::new());
        self.functions.begin(terms.len())?;
        while let Some((function, arguments)) = stack.pop() {
            found.try_extend(
                self.triggers.with_key(Key::AnyHead(terms.sort(function), arguments)),
            )?;
            for head in view.theories.equality.class(function) {
                budget.tick(2)?;
                found.try_extend(self.triggers.with_key(Key::Head(head, arguments)))?;
                if let Expr::App(inner, _) = terms.expr(head)
                    && self.functions.mark(view.theories.equality.representative(inner).number())
                {
                    stack.try_push((inner, arguments + 1))?;
                }
            }
        }
        for id in found {
            let is_root = matches!(self.triggers.all[id.index()].start, Start::Part { part, root } if part == root);
            if if is_root { !is_repeat } else { is_merged } {
                self.run(id, [term; 2], None, firing, budget)?;
            }
        }
        Ok(())
    }

    fn fire_literal(&mut self, lit: Lit, firing: Firing, budget: &mut Budget) -> Run<()> {
        let atoms = &firing.view.theories.atoms;
        let Some(atom) = atoms.subject(lit) else { return Ok(()) };
        match atoms.terms.expr(atom) {
            Expr::Compare { order, strict, x, y } => {
                let theory = atoms.orders[order].theory;
                if lit.is_negative() && theory != Theory::Linear {
                    return self.fire_comparison((order, false), [x, y], true, firing, budget);
                }
                let [low, high] = if lit.is_negative() { [y, x] } else { [x, y] };
                self.fire_comparison((order, true), [low, high], false, firing, budget)?;
                if theory == Theory::Linear || (strict && theory != Theory::Transitive) {
                    self.fire_comparison((order, false), [high, low], false, firing, budget)?;
                }
                Ok(())
            }
            Expr::Equal(x, y) => {
                for sides in [[x, y], [y, x]] {
                    self.fire_sides(
                        Key::Unequal(atoms.terms.sort(x)),
                        sides,
                        true,
                        firing,
                        budget,
                    )?;
                    for term in
                        firing.view.theories.equality.class(sides[0]).take(firing.reach as usize)
                    {
                        self.fire_application(term, false, firing, budget)?;
                    }
                }
                Ok(())
            }
            _ => self.fire_application(atom, false, firing, budget),
        }
    }

    /// Fires the applications that a comparison bears on: those outside its ends if it holds, and
    /// otherwise those between them.
    fn fire_comparison(
        &mut self,
        (order, holds): (u32, bool),
        ends: [TermId; 2],
        is_denial: bool,
        firing: Firing,
        budget: &mut Budget,
    ) -> Run<()> {
        self.fire_sides(Key::Comparison { order, holds }, ends, is_denial, firing, budget)?;
        let walk = Walk { order, reach: firing.reach };
        for (end, side) in ends.into_iter().zip(if holds { [DOWN, UP] } else { [UP, DOWN] }) {
            for place in self.cones.cone(walk, end, side, firing.view.theories, budget)? {
                self.fire_application(self.cones.get(place).term, false, firing, budget)?;
            }
        }
        Ok(())
    }

    fn fire_sides(
        &mut self,
        key: Key,
        sides: [TermId; 2],
        is_denial: bool,
        firing: Firing,
        budget: &mut Budget,
    ) -> Run<()> {
        let cost = if is_denial {
            Some(COST_IF_ONLY_DENIED)
        } else {
            self.is_eager.then_some(COST_IF_ONLY_COMPARED)
        };
        collect(self.triggers.with_key(key))?
            .into_iter()
            .try_for_each(|id| self.run(id, sides, cost, firing, budget))
    }

    fn run(
        &mut self,
        id: TriggerId,
        fired: [TermId; 2],
        cost_if_rootless: Option<u32>,
        Firing { view, rank, reach }: Firing,
        budget: &mut Budget,
    ) -> Run<()> {
        self.triggers.prepare(id, &view.lemmas.clauses, budget)?;
        let trigger = &self.triggers.all[id.index()];
        let clause = &view.lemmas.clauses[trigger.clause.index()];
        if view.core.level_of_scope(view.lemmas.of(clause).scope).is_none() {
            return Ok(());
        }
        let job = Job { view, clause, fired, reach };
        let roots = match trigger.start {
            Start::Literal(_) => &self.triggers.roots[trigger.clause.index()].outer[..],
            Start::Part { .. } => &[],
        };
        for program in trigger.programs() {
            let rank = rank.plus(program.cost + if trigger.is_nested { COST_IF_NESTED } else { 0 });
            let origin = Origin { clause: trigger.clause, rank, reach, roots, cost_if_rootless };
            self.join.begin(job, program, &mut self.cones, budget)?;
            while self.join.next(job, program, &mut self.cones, budget)? {
                self.candidates.offer(
                    origin,
                    &self.join.terms,
                    view,
                    (&mut self.cones, &mut self.agenda),
                    budget,
                )?;
            }
        }
        Ok(())
    }
}

/// The applications that have a head.
fn applications(key: Key, view: View, budget: &mut Budget) -> Run<Vec<TermId>> {
    let Key::Head(head, arguments) = key else { return Ok(Vec::new()) };
    let mut terms = collect([head])?;
    for _ in 0..arguments {
        let uses = terms.iter().flat_map(|&function| view.theories.equality.uses(function));
        terms = collect(uses.filter(|it| it.is_as_function()).map(|it| it.term))?;
        budget.tick(terms.len())?;
    }
    Ok(terms)
}
