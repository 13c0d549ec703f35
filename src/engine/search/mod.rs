//! Decides any problem that is more than a conjunction of literals, by the conflict-driven core of
//! [`super::sat`] with the [`super::theories`], and rounds of [`super::instances`] for its lemmas.
//!
//! It keeps up with its problem as that grows and shrinks, for as long as its [`tenure`] lasts.

mod load;
mod model;
mod parts;
mod prove;
mod tenure;

use super::instances::{Ending, Instances, Schedule, Strategy};
use super::sat::Core;
use super::theories::{Atoms, Theories, Why};
use crate::budget::{Budget, Run, unlimited};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::proof::Proof;
use crate::syntax::{Mark, Numbers, Problem};
use load::Loader;
use parts::Parts;
use tenure::Tenure;

/// Taking back the decisions and making them again costs about so much for each literal.
const WORK_OF_A_LITERAL: u64 = 16;
/// The first pass of instantiation, divided by this, is the work after which old instances are dropped.
const SHARE_OF_OLD_INSTANCES: u64 = 8;
/// The rounds of lemmas about products that a decision has, and that each round of instances adds.
const ROUNDS_OF_PRODUCTS: usize = 60;
const ROUNDS_OF_AN_INSTANCE: usize = 4;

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
    Done(Answer),
}

/// What lasts for one decision.
#[derive(Default)]
struct Decision {
    phase: Phase,
    schedule: Schedule,
    /// A model of the instances of the last turn.
    candidate: Option<Model>,
    /// The work when instances last took back the decisions.
    restarted: u64,
    /// The rounds that products have had, and those that instances have earned them.
    rounds: usize,
    earned: usize,
    /// The decisions and conflicts of the cores that it has cleared, less those from before it began.
    counts: [i64; 2],
}

#[derive(Default)]
pub(crate) struct Search {
    core: Core<Why>,
    theories: Theories,
    instances: Option<Instances>,
    parts: Parts,
    loader: Loader,
    tenure: Option<Tenure>,
    decision: Decision,
    prover: prove::Buffers,
}

impl Search {
    /// Forgets what is loaded, and keeps the buffers.
    #[inline]
    pub fn clear(&mut self) {
        if self.tenure.take().is_some() {
            self.decision.counts = self.counts().map(|count| count as i64);
            self.core.clear();
            self.theories.clear();
            self.parts.clear();
            self.loader.clear();
            self.instances = None;
        }
    }

    /// Follows a `pop`, after which the problem has `depth` scopes and is at `mark`.
    pub fn close_scope(&mut self, depth: usize, mark: Mark) {
        let Some(tenure) = &mut self.tenure else { return };
        let ends_numbers = self.theories.arithmetic.sorts().iter().any(|it| it.sort >= mark.sorts);
        if ends_numbers
            || !tenure.survives_pop(mark, self.loader.ended_by(depth, mark, &self.theories))
        {
            return self.clear();
        }
        let Atoms { terms, orders, .. } = &mut self.theories.atoms;
        if let Some(first) = tenure.end_sorts(mark).into_iter().chain(orders.end(mark.orders)).min()
        {
            terms.retire(first, mark.sorts, orders);
        }
        self.parts.close_scope(mark);
        let levels = self.loader.close_scope(depth, mark);
        self.core.close_scopes(levels, &mut self.theories);
    }

    /// The decisions and the conflicts of the last decision.
    pub fn counts(&self) -> [u64; 2] {
        let ((decisions, conflicts), others) = (self.core.counts(), self.decision.counts);
        [decisions.saturating_add_signed(others[0]), conflicts.saturating_add_signed(others[1])]
    }

    /// Begins a decision.
    pub fn begin(&mut self, problem: &Problem, budget: &mut Budget) -> Run<()> {
        let (orders, meets_main_order) =
            (&self.theories.atoms.orders, || self.loader.meets_main_order(problem));
        if !self
            .tenure
            .as_ref()
            .is_none_or(|it| it.survives_decision(problem, orders, meets_main_order))
        {
            self.clear();
        }
        let (decisions, conflicts) = self.core.counts();
        self.decision = Decision {
            counts: [decisions, conflicts].map(|it| -(it as i64)),
            ..Decision::default()
        };
        self.prepare(problem, budget).map(drop)
    }

    fn prepare(&mut self, problem: &Problem, budget: &mut Budget) -> Run<Phase> {
        budget.hold(size_of::<u32>() * problem.most_variables())?;
        let atoms = &mut self.theories.atoms;
        if self.tenure.is_none() {
            self.tenure = Some(Tenure::new(self.loader.meets_main_order(problem)));
            atoms.terms.expect(16 + problem.most_variables())?;
        }
        let tenure = self.tenure.as_mut().ok_or(Error::Internal)?;
        tenure.note_decision(problem, atoms.terms.len())?;
        atoms.orders.declare(&problem.signature, tenure.has_main_order, atoms.terms.len())?;
        for &numbers in &problem.signature.numbers()[self.theories.arithmetic.sorts().len()..] {
            self.theories.arithmetic.declare(Numbers {
                order: atoms.orders.live()[numbers.order as usize],
                ..numbers
            })?;
        }
        self.loader.begin();
        self.core.settle(&mut self.theories, budget)?;
        Ok(Phase::Dividing)
    }

    /// Loads the problem again, with every literal in the search.
    fn start_afresh(&mut self, problem: &Problem, budget: &mut Budget) -> Run<Phase> {
        self.clear();
        self.parts.turn_off();
        self.prepare(problem, budget)
    }

    /// Goes on with the decision. `scopes` are the states of the problem in which they were opened.
    /// After any stop but a pause, the search must be cleared.
    pub fn run(&mut self, problem: &Problem, scopes: &[Mark], budget: &mut Budget) -> Run<Answer> {
        loop {
            let Self { core, theories, instances, parts, loader, .. } = self;
            self.decision.phase = match self.decision.phase {
                Phase::Dividing if parts.update(problem, budget)? => Phase::Loading,
                Phase::Dividing => self.start_afresh(problem, budget)?,
                Phase::Loading => {
                    loader.load(problem, (scopes, parts), (core, theories, instances), budget)?;
                    Phase::Solving
                }
                Phase::Solving => self.solve(problem, budget)?,
                Phase::Instantiating => self.instantiate(problem, budget)?,
                Phase::Done(answer) => return Ok(answer),
            };
        }
    }

    fn solve(&mut self, problem: &Problem, budget: &mut Budget) -> Run<Phase> {
        let Self { core, theories, instances, decision, .. } = self;
        let is_under_way = decision.schedule.strategy().is_some();
        // What earlier decisions have instantiated must not hold this one up either.
        let has_old = !is_under_way && instances.as_ref().is_some_and(|it| !it.made.is_empty());
        let limits = *budget.limits();
        let deadline = if has_old {
            (Schedule::first_pass(&limits) / SHARE_OF_OLD_INSTANCES)
                .min(limits.instantiation.unwrap_or(u64::MAX))
        } else {
            decision.schedule.last_deadline()
        };
        match core.solve(theories, deadline, budget)? {
            None if has_old => return self.start_afresh(problem, budget),
            None => return self.end_turn(Ending::Spent, problem, budget),
            Some(false) => return Ok(Phase::Done(Answer::Unsat)),
            Some(true) => {}
        }
        if limits.multiplies
            && theories.arithmetic.products() > 0
            && decision.rounds < ROUNDS_OF_PRODUCTS + decision.earned
            && let Some(refinement) =
                theories.arithmetic.criticise(&theories.atoms, core, budget)?
        {
            decision.rounds += refinement.cost;
            if core.settle(theories, budget)? {
                theories.arithmetic.refine(refinement, &mut theories.atoms, core, budget)?;
            }
            return Ok(Phase::Solving);
        }
        let Some(instances) = instances.as_mut().filter(|it| is_under_way || it.has_lemmas(core))
        else {
            let is_mistaken =
                self.parts.has_left_out() && theories.orders.known().has_bottom_for_top();
            return if is_mistaken {
                self.start_afresh(problem, budget)
            } else if theories.arithmetic.is_on()
                && !theories.arithmetic.is_exact(&theories.atoms, core.trail())?
            {
                Ok(Phase::Done(Answer::Exhausted))
            } else {
                Ok(Phase::Done(Answer::Sat))
            };
        };
        if !is_under_way {
            let strategy =
                decision.schedule.begin_turn(&limits, theories.atoms.terms.len(), budget.work());
            if strategy == Strategy::EnumerateAll {
                decision.candidate =
                    Some(model::of_terms(problem, theories, core.trail(), budget)?);
            }
            instances.begin(strategy, &self.loader.take_assumed(), theories, core, budget)?;
        }
        instances.begin_round(theories, core, budget)?;
        budget.hold(core.bytes() + theories.atoms.bytes() + instances.bytes())?;
        Ok(Phase::Instantiating)
    }

    fn instantiate(&mut self, problem: &Problem, budget: &mut Budget) -> Run<Phase> {
        let Self { core, theories, instances, decision, .. } = self;
        let instances = instances.as_mut().ok_or(Error::Internal)?;
        let is_guessing = decision.schedule.strategy().is_some_and(|it| !it.matches());
        if let Some(ending) = instances.find(theories, core, &decision.schedule, budget)? {
            if is_guessing || decision.schedule.has_reached_limit(budget.work()) {
                decision.candidate =
                    Some(model::of_terms(problem, theories, core.trail(), budget)?);
            }
            return self.end_turn(ending, problem, budget);
        }
        // An instance propagates for good only where no decision is in force. Matching takes them back
        // whenever that costs no more than it has spent since.
        let decided = core.trail().decided().len() as u64;
        if is_guessing || WORK_OF_A_LITERAL * decided <= budget.work() - decision.restarted {
            decision.restarted = budget.work();
            if !core.settle(theories, budget)? {
                return Ok(Phase::Solving);
            }
        }
        decision.earned += ROUNDS_OF_AN_INSTANCE;
        instances.assert_found(&mut theories.atoms, core, budget)?;
        Ok(Phase::Solving)
    }

    fn end_turn(&mut self, ending: Ending, problem: &Problem, budget: &mut Budget) -> Run<Phase> {
        let Decision { schedule, candidate, .. } = &mut self.decision;
        let phase =
            match schedule.end_turn(budget.limits(), ending, budget.work(), candidate.is_some()) {
                true => self.start_afresh(problem, budget)?,
                false => Phase::Done(Answer::Exhausted),
            };
        self.tenure.as_mut().ok_or(Error::Internal)?.spend();
        Ok(phase)
    }

    /// The model after [`Answer::Sat`], or the last candidate after [`Answer::Exhausted`].
    pub fn model(&self, problem: &Problem) -> Result<Model> {
        match &self.decision.candidate {
            Some(candidate) => candidate.copy(),
            None if problem.is_plain() => model::of_variables(problem, &self.parts, &self.theories),
            None => unlimited(|budget| {
                model::of_terms(problem, &self.theories, self.core.trail(), budget)
            }),
        }
    }

    /// The proof after [`Answer::Unsat`]. There is none if it would go through an ended sort or order:
    /// the search must then be cleared, and decide again.
    pub fn proof(&mut self, problem: &Problem) -> Result<Option<Proof>> {
        match prove::refutation(
            problem,
            &self.core,
            &self.theories,
            self.instances.as_ref(),
            &mut self.prover,
        ) {
            Err(Error::EndedSort | Error::EndedOrder) => Ok(None),
            other => other.map(Some),
        }
    }
}
