//! The solver: holds assertions, picks an engine, and hands out certificates.

mod terms;

use crate::budget::{Budget, Halt, Limits, Reason, Run, Spent, unlimited};
use crate::check::Rejection;
use crate::engine::{self, Answer, Conjunction, Outcome, SMALL, Search};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::print::Names;
use crate::proof::Proof;
use crate::syntax::{Bound, Formula, Literal, Mark, Problem, Relation, Theory, admit};
use crate::{check, print};
use std::sync::atomic::{AtomicBool, Ordering};

const FEW_SPLITS: usize = 4;

/// The answer of a decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The assertions can hold together. [`Solver::model`] shows how.
    Sat,
    /// They cannot. [`Solver::proof`] shows why.
    Unsat,
    /// The decision was stopped.
    Unknown(Reason),
}

/// How a solver decides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Graph algorithms for a conjunction, and conflict-driven search for anything else.
    #[default]
    Search,
    /// The procedure as published, by way of disjunctive normal form. It is slow, and covers only
    /// literals and `¬`, `∧`, `∨` in one partial or linear order, but its proofs never use `ccontr`.
    Paper,
}

/// What the last decision took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Steps, as [`Limits::work`] counts them.
    pub work: u64,
    /// Choices made by the search.
    pub decisions: u64,
    /// Dead ends that the search learned from.
    pub conflicts: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Engine {
    Conjunction,
    Small,
    Search,
    Paper,
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Open,
    Paused(Spent),
    Decided(Engine, Answer),
}

/// A set of assertions and the means to decide it.
///
/// Assertions are numbered from 0 in the order in which they are made. A verdict and its
/// certificate are available until the assertions change. A call that fails changes nothing.
#[derive(Default)]
pub struct Solver {
    problem: Problem,
    scopes: Vec<Mark>,
    strategy: Strategy,
    limits: Limits,
    state: State,
    statistics: Statistics,
    conjunction: Conjunction,
    /// Absent until it is needed. It is large, and has a place of its own on the heap.
    search: Vec<Search>,
    /// Where a problem is built that may yet be refused.
    spare: Problem,
    paper: Option<Outcome>,
}

impl Solver {
    /// A solver with no assertions. It allocates nothing until it has some.
    pub fn new(theory: Theory) -> Self {
        let mut solver = Self::default();
        solver.problem.signature.theory = theory;
        solver
    }

    /// Drops all assertions, formulas and scopes. Keeps the strategy, the limits and the buffers,
    /// so a solver that is reused for small conjunctions does not allocate.
    #[inline]
    pub fn reset(&mut self, theory: Theory) {
        self.problem.reset(theory);
        self.scopes.clear();
        self.forget();
    }

    /// Drops all that the engines know.
    #[inline]
    fn forget(&mut self) {
        self.conjunction.clear();
        self.state = State::Open;
        self.search.iter_mut().for_each(Search::clear);
        if self.paper.is_some() {
            self.paper = None;
        }
    }

    /// The theory of the main order, which literals are about.
    pub fn theory(&self) -> Theory {
        self.problem.theory()
    }

    /// Reads the main order in another theory from now on, and keeps the assertions. Fails if the
    /// solver has a bound that the theory does not admit.
    pub fn set_theory(&mut self, theory: Theory) -> Result<()> {
        self.problem.set_theory(theory)?;
        self.forget();
        Ok(())
    }

    /// The number of assertions.
    pub fn assertion_count(&self) -> usize {
        self.problem.len()
    }

    /// Chooses how to decide from now on. A change drops the verdict.
    pub fn set_strategy(&mut self, strategy: Strategy) {
        if std::mem::replace(&mut self.strategy, strategy) != strategy {
            self.state = State::Open;
        }
    }

    /// The limits on each decision, to read or change.
    pub fn limits(&mut self) -> &mut Limits {
        &mut self.limits
    }

    /// What the last decision took.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// Asserts a literal.
    #[inline(always)]
    pub fn add_literal(&mut self, literal: Literal) -> Result<()> {
        self.add_literals([literal])
    }

    /// Asserts all of these literals, or none.
    #[inline(always)]
    pub fn add_literals(
        &mut self,
        literals: impl IntoIterator<Item = Literal, IntoIter: ExactSizeIterator>,
    ) -> Result<()> {
        let literals = literals.into_iter();
        if literals.len() > 0 {
            self.problem.add_literals(literals)?;
            self.state = State::Open;
        }
        Ok(())
    }

    /// Asserts a formula, a bound or a lemma.
    pub fn add_formula(&mut self, formula: Formula) -> Result<()> {
        self.problem.add_formula(self.problem.formulas.position(formula)?)?;
        self.state = State::Open;
        Ok(())
    }

    /// Asserts that a variable is a least upper bound, a greatest lower bound, the top or the bottom.
    pub fn add_bound(&mut self, bound: Bound) -> Result<()> {
        self.problem.add_bound(bound)?;
        self.state = State::Open;
        Ok(())
    }

    /// Opens a scope.
    pub fn push(&mut self) -> Result<()> {
        admit(&mut self.scopes, 1)?;
        self.scopes.push(self.problem.mark());
        Ok(())
    }

    /// Closes the last scope, dropping its assertions and ending its terms, sorts and orders.
    pub fn pop(&mut self) -> Result<()> {
        let mark = self.scopes.pop().ok_or(Error::NoScope)?;
        self.problem.restore(mark);
        if let [search] = &mut self.search[..] {
            search.close_scope(self.scopes.len(), mark);
        }
        self.conjunction.truncate(self.problem.literals().len());
        self.state = State::Open;
        Ok(())
    }

    /// Runs `additions`, which only add to the problem, and undoes them if it fails.
    pub(crate) fn extend<E>(
        &mut self,
        additions: impl FnOnce(&mut Problem) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mark, count) = (self.problem.mark(), self.problem.len());
        additions(&mut self.problem).inspect_err(|_| self.problem.restore(mark))?;
        if self.problem.len() > count {
            self.state = State::Open;
        }
        Ok(())
    }

    /// Resets the solver and runs `additions`, or if they fail, does neither.
    #[inline]
    pub(crate) fn replace<E>(
        &mut self,
        theory: Theory,
        additions: impl FnOnce(&mut Problem) -> Result<(), E>,
    ) -> Result<(), E> {
        self.spare.follow(&self.problem);
        self.spare.reset(theory);
        additions(&mut self.spare)?;
        std::mem::swap(&mut self.problem, &mut self.spare);
        self.scopes.clear();
        self.forget();
        Ok(())
    }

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
        // Each of these doubles the work of the published procedure.
        let is_split = |literal: &&Literal| literal.negated && literal.relation == Relation::Lt;
        let is_small =
            is_small && self.problem.literals().iter().filter(is_split).count() <= FEW_SPLITS;
        let (limits, calm) =
            (if is_small { Limits::NONE } else { self.limits }, AtomicBool::new(false));
        let mut budget = Budget::new(
            &limits,
            if is_small { &calm } else { interrupt },
            paused.unwrap_or_default(),
        );
        let outcome = self.run(paused.is_some(), &mut budget);
        let has_searched =
            !matches!(outcome, Ok((Engine::Conjunction | Engine::Small | Engine::Paper, _)));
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
                (self.search, self.conjunction) = Default::default();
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
            if let Some(satisfiable) = engine::small_formulas(problem, budget) {
                budget.tick(0)?;
                return Ok((Engine::Small, satisfiable.into()));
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

    /// The last verdict and the engine that can certify it. The engine for small formulas cannot.
    fn certifier(&mut self) -> Result<Option<(Engine, Answer)>> {
        if let State::Decided(Engine::Small, answer) = self.state {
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
        // As for small formulas, the verdict stands while the search is without it.
        self.search[0].clear();
        self.state = State::Decided(Engine::Small, Answer::Unsat);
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
            (Some((Engine::Search, Answer::Sat | Answer::Exhausted)), _) => {
                self.search[0].model(&self.problem)
            }
            (Some((Engine::Paper, Answer::Sat)), Some(paper)) => paper.model(&self.problem),
            _ => Err(Error::NoModel),
        }
    }

    /// Checks, independently of the engines, that `proof` derives False from the assertions.
    pub fn check_proof(&self, proof: &Proof) -> Result<(), Rejection> {
        check::check_proof(&self.problem, proof)
    }

    /// Checks, independently of the engines, that every assertion is true in `model`. A lemma
    /// is not checked, and gives [`Rejection::Lemma`] if all else holds.
    pub fn check_model(&self, model: &Model) -> Result<(), Rejection> {
        check::check_model(&self.problem, model)
    }

    /// The assertions and the axioms of the orders, as an SMT-LIB 2 script.
    pub fn to_smtlib(&self, names: &Names) -> Result<String> {
        print::smtlib(&self.problem, names)
    }
}

impl From<bool> for Verdict {
    /// The verdict for "is it satisfiable?".
    fn from(satisfiable: bool) -> Self {
        if satisfiable { Self::Sat } else { Self::Unsat }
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

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut solver = f.debug_struct("Solver");
        solver.field("theory", &self.theory()).field("assertions", &self.assertion_count());
        solver.finish_non_exhaustive()
    }
}
