//! Picks an engine for a decision, and asks that engine for the certificate.

use super::{Solver, Statistics, Strategy, Verdict};
use crate::budget::{Budget, Halt, Limits, Reason, Run, Spent, unlimited};
use crate::engine::{self, Answer, Finding, Outcome, SMALL, Search};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::proof::Proof;
use crate::syntax::{Literal, Relation};
use std::sync::atomic::{AtomicBool, Ordering};

/// With more literals `¬ x < y` than this, even a small problem keeps to the limits under the paper strategy.
const FEW_SPLITS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Engine {
    Conjunction,
    /// The problem is easy, and the search has yet to certify the verdict.
    Easy,
    Case,
    Search,
    Paper,
}

#[derive(Clone, Copy, Default)]
pub(super) enum State {
    #[default]
    Open,
    Paused(Spent),
    Decided(Engine, Answer),
}

impl Solver {
    /// Decides whether the assertions can hold together.
    #[inline]
    pub fn decide(&mut self) -> Result<Verdict> {
        self.decide_interruptible(&AtomicBool::new(false))
    }

    /// The same, but stops soon after another thread sets `interrupt`. The flag is cleared on return.
    #[inline(always)]
    pub fn decide_interruptible(&mut self, interrupt: &AtomicBool) -> Result<Verdict> {
        let literals = self.problem.literals();
        let is_small = literals.len() <= SMALL && self.problem.is_conjunction();
        let verdict = if is_small && self.strategy == Strategy::Search {
            let answer = engine::small_satisfiable(self.problem.theory(), literals).into();
            self.statistics = Statistics { work: literals.len() as u64, ..Statistics::default() };
            self.state = State::Decided(Engine::Conjunction, answer);
            Ok(answer.into())
        } else {
            self.decide_within_limits(is_small, interrupt)
        };
        // A request that comes in during a pause is still to be honoured.
        if verdict != Ok(Verdict::Unknown(Reason::Paused)) {
            interrupt.store(false, Ordering::Relaxed);
        }
        verdict
    }

    #[inline(never)]
    fn decide_within_limits(&mut self, is_small: bool, interrupt: &AtomicBool) -> Result<Verdict> {
        let paused = match self.state {
            State::Decided(_, answer @ (Answer::Sat | Answer::Unsat)) => return Ok(answer.into()),
            State::Paused(spent) => Some(spent),
            _ => None,
        };
        (self.state, self.paper) = (State::Open, None);
        // Each of these doubles the work of the published procedure, which also unfolds what formulas share.
        let is_split = |literal: &&Literal| literal.negated && literal.relation == Relation::Lt;
        let is_small = is_small
            && self.problem.has_only_literals()
            && self.problem.literals().iter().filter(is_split).count() <= FEW_SPLITS;
        let (limits, calm) =
            (if is_small { Limits::NONE } else { self.limits }, AtomicBool::new(false));
        let mut budget = Budget::new(
            &limits,
            if is_small { &calm } else { interrupt },
            paused.unwrap_or_default(),
        );
        let outcome = self.run(paused.is_some(), &mut budget);
        let has_searched = matches!(outcome, Ok((Engine::Search, _)) | Err(_));
        let [decisions, conflicts] =
            self.search.first().filter(|_| has_searched).map_or([0; 2], Search::counts);
        self.statistics = Statistics { work: budget.work(), decisions, conflicts };
        match outcome {
            Ok((engine, answer)) => {
                self.state = State::Decided(engine, answer);
                Ok(answer.into())
            }
            Err(Halt::Stopped(Reason::Paused)) => {
                self.state = State::Paused(budget.spent());
                Ok(Verdict::Unknown(Reason::Paused))
            }
            Err(Halt::Stopped(reason)) => {
                self.search.clear();
                Ok(Verdict::Unknown(reason))
            }
            Err(Halt::Failed(error)) => {
                // Give back what the failed attempt took: the host may be short of memory.
                (self.search, self.conjunction, self.cases) = Default::default();
                Err(error)
            }
        }
    }

    fn run(&mut self, was_paused: bool, budget: &mut Budget) -> Run<(Engine, Answer)> {
        let problem = &self.problem;
        if self.strategy == Strategy::Paper {
            let outcome = self.paper.insert(engine::decide_as_published(problem, budget)?);
            return Ok((Engine::Paper, matches!(outcome, Outcome::Sat(_)).into()));
        }
        if !was_paused {
            let satisfiable =
                self.conjunction.satisfiable(problem.theory(), problem.literals(), budget)?;
            if !satisfiable || problem.is_conjunction() {
                return Ok((Engine::Conjunction, satisfiable.into()));
            }
            let finding = self.cases.decide(problem, &mut self.conjunction, budget)?;
            budget.tick(0)?;
            match finding {
                Some(Finding::Easy(satisfiable)) => return Ok((Engine::Easy, satisfiable.into())),
                Some(Finding::Case) => return Ok((Engine::Case, Answer::Sat)),
                None => self.cases.make_way(&mut self.conjunction, budget),
            }
        }
        Ok((Engine::Search, self.search(was_paused, budget)?))
    }

    fn search(&mut self, was_paused: bool, budget: &mut Budget) -> Run<Answer> {
        if self.search.is_empty() {
            self.search.try_reserve_exact(1)?;
            self.search.push(Search::default());
        }
        if !was_paused {
            self.search[0].begin(&self.problem, budget)?;
        }
        self.search[0].run(&self.problem, &self.scopes, budget)
    }

    /// The last verdict and the engine that can certify it.
    fn certifier(&mut self) -> Result<Option<(Engine, Answer)>> {
        if let State::Decided(Engine::Easy, answer) = self.state {
            if unlimited(|budget| self.search(false, budget))
                .inspect_err(|_| self.search.clear())?
                != answer
            {
                return Err(Error::Internal);
            }
            self.state = State::Decided(Engine::Search, answer);
        }
        Ok(if let State::Decided(engine, answer) = self.state {
            Some((engine, answer))
        } else {
            None
        })
    }

    /// The proof of the last verdict, which must be [`Verdict::Unsat`].
    pub fn proof(&mut self) -> Result<Proof> {
        match (self.certifier()?, &self.paper) {
            (Some((Engine::Conjunction, Answer::Unsat)), _) => {
                engine::refute_conjunction(&self.problem, &mut self.conjunction)
            }
            (Some((Engine::Search, Answer::Unsat)), _) => self.proof_by_search(),
            (Some((Engine::Paper, Answer::Unsat)), Some(paper)) => paper.proof(&self.problem),
            _ => Err(Error::NoProof),
        }
    }

    fn proof_by_search(&mut self) -> Result<Proof> {
        if let Some(proof) = self.search[0].proof(&self.problem)? {
            return Ok(proof);
        }
        // As for an easy problem, the verdict stands while the search is without it.
        self.search[0].clear();
        self.state = State::Decided(Engine::Easy, Answer::Unsat);
        self.certifier()?;
        self.search[0].proof(&self.problem)?.ok_or(Error::Internal)
    }

    /// The model of the last verdict, which must be [`Verdict::Sat`]; or after [`Reason::Instances`],
    /// the last candidate.
    pub fn model(&mut self) -> Result<Model> {
        match (self.certifier()?, &self.paper) {
            (Some((Engine::Conjunction, Answer::Sat)), _) => {
                self.conjunction.model(self.problem.theory(), self.problem.literals())
            }
            (Some((Engine::Case, _)), _) => self.cases.model(&self.problem),
            (Some((Engine::Search, Answer::Sat | Answer::Exhausted)), _) => {
                self.search[0].model(&self.problem)
            }
            (Some((Engine::Paper, Answer::Sat)), Some(paper)) => paper.model(&self.problem),
            _ => Err(Error::NoModel),
        }
    }
}

impl From<Answer> for Verdict {
    fn from(answer: Answer) -> Self {
        match answer {
            Answer::Sat => Self::Sat,
            Answer::Unsat => Self::Unsat,
            Answer::Exhausted => Self::Unknown(Reason::Instances),
        }
    }
}
