//! Runs a [`Program`]: finds each way to give a clause's parts active terms, modulo equality and the orders.

use super::cones::{Cones, Walk};
use super::program::{Program, Source, Step};
use crate::budget::{Budget, Run};
use crate::engine::instances::View;
use crate::engine::instances::lemma::{Clause, Kind, Literal, PartId, Test};
use crate::engine::theories::{DOWN, Expr, TermId, UP};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Marks, TryVec};
use crate::syntax::Theory;

/// A step lists at most so many applications for each edge that a walk may follow.
const USES_FOR_AN_EDGE: usize = 8;
/// And a whole join takes at most so many steps.
const STEPS_FOR_AN_EDGE: usize = 64;

/// What one run is about.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub view: View<'a>,
    pub clause: &'a Clause,
    /// The application that has fired, twice; or the sides of the literal that has.
    pub fired: [TermId; 2],
    pub reach: u32,
}

#[derive(Default)]
pub(super) struct Join {
    /// The term of each part that has one.
    pub terms: Vec<Option<TermId>>,
    /// The options that each step so far has yet to try, the next last; and where each step's begin.
    options: Vec<[TermId; 3]>,
    starts: Vec<usize>,
    listed: Marks,
    steps_left: usize,
}

impl Join {
    pub fn begin(
        &mut self,
        job: Job,
        program: &Program,
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Run<()> {
        self.terms.clear();
        self.terms.try_extend(
            job.clause.parts.iter().map(|part| (part.kind == Kind::Ground).then_some(part.term)),
        )?;
        self.options.clear();
        self.starts.clear();
        self.steps_left = STEPS_FOR_AN_EDGE * job.reach as usize + 4 * program.steps.len();
        budget.tick(2 + self.terms.len() / 4)?;
        Ok(self.open(job, &program.steps[0], cones, budget)?)
    }

    /// Goes on to the next match, and says whether there is one.
    pub fn next(
        &mut self,
        job: Job,
        program: &Program,
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Run<bool> {
        while let Some(&start) = self.starts.last() {
            let Some(option) = (self.options.len() > start).then(|| self.options.pop()).flatten()
            else {
                self.starts.pop();
                continue;
            };
            if self.steps_left == 0 {
                cones.was_cut = true;
                break;
            }
            self.steps_left -= 1;
            budget.tick(2)?;
            if self.fits(job, &program.steps[self.starts.len() - 1], option) {
                let Some(step) = program.steps.get(self.starts.len()) else { return Ok(true) };
                self.open(job, step, cones, budget)?;
            }
        }
        Ok(false)
    }

    #[inline]
    fn fits(&mut self, Job { view, clause, .. }: Job, step: &Step, option: [TermId; 3]) -> bool {
        let sort = |term| view.theories.atoms.terms.sort(term);
        let class = |term| view.theories.equality.representative(term);
        step.slots.iter().flatten().zip(option).all(|(&(part, is_new), term)| {
            let known = &mut self.terms[part.index()];
            if is_new {
                *known = Some(term);
                // Functions of several sorts may share an argument or a value.
                view.active.contains(term, view.core)
                    && sort(term) == sort(clause.parts[part.index()].term)
            } else {
                known.is_some_and(|known| known == term || class(known) == class(term))
            }
        })
    }

    fn known(&self, slot: Option<(PartId, bool)>) -> Result<TermId> {
        slot.and_then(|(part, _)| self.terms[part.index()]).ok_or(Error::Internal)
    }

    /// Lists the options of the next step.
    fn open(
        &mut self,
        job: Job,
        step: &Step,
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Result<()> {
        let (equality, start) = (&job.view.theories.equality, self.options.len());
        self.starts.try_push(start)?;
        match step.source {
            Source::Fired => self.list(job, [Some(job.fired[0])].into_iter(), cones, budget)?,
            Source::Lookup => {
                let found =
                    equality.application(self.known(step.slots[1])?, self.known(step.slots[2])?);
                // The table may have one that has ended, in place of its equal that is active.
                let is_active = |&term: &TermId| job.view.active.contains(term, job.view.core);
                let held = found
                    .and_then(|it| equality.class(it).take(job.reach as usize).find(is_active));
                let operands = [self.known(step.slots[1])?, self.known(step.slots[2])?];
                self.options.try_extend(held.map(|it| [it, operands[0], operands[1]]))?;
            }
            Source::Members => {
                self.list(job, equality.class(self.known(step.slots[0])?).map(Some), cones, budget)?
            }
            Source::Users { side } => {
                let uses = equality
                    .class(self.known(step.slots[1 + side])?)
                    .flat_map(|it| equality.uses(it));
                self.list(job, uses.map(|it| (it.side == side).then_some(it.term)), cones, budget)?
            }
            Source::Sides => self.options.try_push([job.fired[0], job.fired[1], job.fired[1]])?,
            Source::Against { literal, side } => self.against(
                job,
                job.clause.literals[literal],
                (self.known(step.slots[0])?, side),
                cones,
                budget,
            )?,
        }
        self.options[start..].reverse();
        Ok(())
    }

    /// Lists those of the terms that are active applications.
    fn list(
        &mut self,
        job: Job,
        mut terms: impl Iterator<Item = Option<TermId>>,
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Result<()> {
        for term in terms.by_ref().take(USES_FOR_AN_EDGE * job.reach as usize) {
            budget.count(1);
            if let Some(term) = term.filter(|&term| job.view.active.contains(term, job.view.core))
                && let Expr::App(f, x) = job.view.theories.atoms.terms.expr(term)
            {
                self.options.try_push([term, f, x])?;
            }
        }
        cones.was_cut |= terms.next().is_some();
        Ok(())
    }

    /// Lists the other sides with which a literal would be false, one of each class.
    fn against(
        &mut self,
        job: Job,
        literal: Literal,
        (known, side): (TermId, usize),
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Result<()> {
        let theories = job.view.theories;
        self.listed.begin(theories.atoms.terms.len())?;
        let mut offer = |term: TermId| {
            let is_new = job.view.active.contains(term, job.view.core)
                && self.listed.mark(theories.equality.representative(term).number());
            self.options.try_extend(is_new.then_some([known, term, term]))
        };
        let order = match literal.test {
            Test::Compare { order, .. } => order,
            _ if literal.negated => return offer(known),
            _ => {
                let most = USES_FOR_AN_EDGE * job.reach as usize;
                return theories
                    .unequal(known, job.view.core.trail(), most, budget)
                    .try_for_each(offer);
            }
        };
        // The left side of a comparison looks up at the right.
        let (walk, [towards, away]) =
            (Walk { order, reach: job.reach }, if side == 0 { [UP, DOWN] } else { [DOWN, UP] });
        if literal.negated {
            return cones
                .cone(walk, known, towards, theories, budget)?
                .try_for_each(|place| offer(cones.get(place).term));
        }
        let (behind, theory) =
            (cones.cone(walk, known, away, theories, budget)?, theories.atoms.orders[order].theory);
        for place in behind.clone() {
            let mut denied = theories.orders.known().denied(order, cones.get(place).term, towards);
            for (end, _) in denied.by_ref().take(job.reach as usize) {
                cones
                    .cone(walk, end, away, theories, budget)?
                    .try_for_each(|place| offer(cones.get(place).term))?;
            }
            cones.was_cut |= denied.next().is_some();
        }
        // What would close a cycle gives a conflict, or at least an equation.
        behind
            .filter(|_| theory != Theory::Transitive)
            .try_for_each(|place| offer(cones.get(place).term))
    }
}
