//! Decides any problem that is more than a conjunction of literals, by the conflict-driven core of
//! [`super::sat`] with the [`super::theories`], and rounds of [`super::instances`] for its lemmas.
//!
//! It keeps up with its problem as that grows and shrinks. What a `pop` has ended stays behind,
//! harmless, until there is more of that than of the problem, and then everything starts afresh.

mod load;
mod model;
mod parts;
mod prove;

use super::instances::Instances;
use super::sat::Core;
use super::theories::{Theories, Why};
use crate::budget::{Budget, Run};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::proof::Proof;
use crate::syntax::{Mark, Problem};
use load::Loader;
use parts::Parts;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Answer {
    Sat,
    Unsat,
    /// The instances that were tried have a model.
    Exhausted,
}

impl From<bool> for Answer {
    fn from(satisfiable: bool) -> Self {
        if satisfiable { Self::Sat } else { Self::Unsat }
    }
}

/// Where a decision is, so that it can go on after a pause.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Dividing,
    Loading,
    Solving,
    Instantiating,
}

#[derive(Default)]
pub(crate) struct Search {
    core: Core<Why>,
    theories: Theories,
    instances: Option<Instances>,
    parts: Parts,
    loader: Loader,
    phase: Phase,
    /// The work at which instantiation stops, once it has begun.
    deadline: Option<u64>,
    /// The last model of the instances.
    candidate: Option<Model>,
    /// The core's counts when the decision began.
    counts_before: (u64, u64),
    /// How much has been loaded and then ended.
    garbage: usize,
    prover: prove::Buffers,
}

impl Search {
    /// Forgets everything, and keeps the buffers.
    #[inline]
    pub fn clear(&mut self) {
        if self.loader.has_begun() {
            self.core.clear();
            self.theories.clear();
            self.parts.clear();
            self.loader.clear();
            (self.instances, self.candidate, self.garbage) = (None, None, 0);
        }
    }

    /// Follows a `pop`, after which the problem has `depth` scopes and is at `mark`.
    pub fn close_scope(&mut self, problem: &Problem, depth: usize, mark: Mark) {
        const TOLERATED: usize = 4096;
        if !self.loader.has_begun() {
            return;
        }
        self.garbage += self.loader.ended_by(mark);
        let live = (mark.literals + mark.compounds + mark.formulas) as usize;
        // Ended terms would be at hand for instances.
        if self.garbage > TOLERATED + 2 * live
            || self.instances.is_some()
            || !self.loader.fits(problem, &self.theories)
        {
            return self.clear();
        }
        self.parts.close_scope(mark);
        let levels = self.loader.close_scope(depth, mark);
        self.core.close_scopes(levels, &mut self.theories);
    }

    /// The decisions and the conflicts of the last decision.
    pub fn counts(&self) -> (u64, u64) {
        let now = self.core.counts();
        (now.0.saturating_sub(self.counts_before.0), now.1.saturating_sub(self.counts_before.1))
    }

    /// Begins a decision.
    pub fn begin(&mut self, problem: &Problem, budget: &mut Budget) -> Run<()> {
        let may_meet = self.loader.has_begun() && !self.theories.atoms.uses_main_order();
        if !self.loader.fits(problem, &self.theories)
            || (may_meet && self.loader.meets_main_order(problem))
        {
            self.clear();
        }
        (self.phase, self.deadline, self.counts_before) =
            (Phase::Dividing, None, self.core.counts());
        budget.hold(size_of::<u32>() * problem.most_variables())?;
        self.loader.begin(problem, &mut self.theories)?;
        self.core.settle(&mut self.theories, budget).map(drop)
    }

    /// Begins the decision again, with every literal in the search.
    fn begin_undivided(&mut self, problem: &Problem, budget: &mut Budget) -> Run<Phase> {
        self.clear();
        self.parts.turn_off();
        self.begin(problem, budget).map(|()| self.phase)
    }

    /// Goes on with the decision. `scopes` are the states of the problem in which they were opened.
    /// After any stop but a pause, the search must be cleared.
    pub fn run(&mut self, problem: &Problem, scopes: &[Mark], budget: &mut Budget) -> Run<Answer> {
        loop {
            let Self { core, theories, instances, parts, loader, .. } = self;
            let deadline = self.deadline.unwrap_or(u64::MAX);
            self.phase = match (self.phase, &mut *instances) {
                (Phase::Dividing, _) if parts.update(problem, budget)? => Phase::Loading,
                (Phase::Dividing, _) => self.begin_undivided(problem, budget)?,
                (Phase::Loading, _) => {
                    loader.load(problem, (scopes, parts), (core, theories, instances), budget)?;
                    Phase::Solving
                }
                (Phase::Solving, instances) => {
                    match (core.solve(theories, deadline, budget)?, instances) {
                        (None, _) => return Ok(Answer::Exhausted),
                        (Some(false), _) => return Ok(Answer::Unsat),
                        (Some(true), None)
                            if parts.has_left_out() && theories.orders.has_bottom_for_top() =>
                        {
                            self.begin_undivided(problem, budget)?
                        }
                        (Some(true), None) => return Ok(Answer::Sat),
                        (Some(true), Some(instances)) => {
                            let allowance = budget.limits().instantiation.unwrap_or(u64::MAX);
                            self.deadline.get_or_insert(budget.work().saturating_add(allowance));
                            self.candidate =
                                Some(model::of_terms(problem, theories, core.trail())?);
                            instances.begin_round(theories, core, budget)?;
                            budget
                                .hold(core.bytes() + theories.atoms.bytes() + instances.bytes())?;
                            Phase::Instantiating
                        }
                    }
                }
                (Phase::Instantiating, instances) => {
                    let instances = instances.as_mut().ok_or(Error::Internal)?;
                    if !instances.find(theories, deadline, budget)? {
                        return Ok(Answer::Exhausted);
                    }
                    if core.settle(theories, budget)? {
                        instances.assert_found(&mut theories.atoms, core, budget)?;
                    }
                    Phase::Solving
                }
            };
        }
    }

    /// The model after [`Answer::Sat`], or the last candidate after [`Answer::Exhausted`].
    pub fn model(&self, problem: &Problem) -> Result<Model> {
        match &self.candidate {
            Some(candidate) => candidate.copy(),
            None if problem.is_plain() => model::of_variables(problem, &self.parts, &self.theories),
            None => model::of_terms(problem, &self.theories, self.core.trail()),
        }
    }

    /// The proof after [`Answer::Unsat`].
    pub fn proof(&mut self, problem: &Problem) -> Result<Proof> {
        prove::refutation(
            problem,
            &self.core,
            &self.theories.atoms,
            self.instances.as_ref(),
            &mut self.prover,
        )
    }
}
