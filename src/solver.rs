//! The solver: holds assertions, picks an engine, and hands out certificates.

use crate::budget::{Budget, Halt, Run, Spent};
use crate::engine::{self, Conjunction, Outcome, SMALL, Search};
use crate::syntax::{Connective, Mark, Problem, admit};
use crate::{Bound, Error, Formula, Limits, Literal, Model, Names, Proof, Reason, Rejection};
use crate::{Result, Theory, check, print};
use std::sync::atomic::{AtomicBool, Ordering};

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
    /// partial and linear orders without bounds, but its proofs never use `ccontr`.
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
    Search,
    Paper,
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Open,
    Paused(Spent),
    Decided(Engine, bool),
}

/// A set of assertions about one order, and the means to decide it.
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
    search: Option<Search>,
    paper: Option<Outcome>,
}

impl Solver {
    /// A solver with no assertions. It allocates nothing until it has some.
    pub fn new(theory: Theory) -> Self {
        let mut solver = Self::default();
        solver.problem.theory = theory;
        solver
    }

    /// Drops all assertions, formulas and scopes. Keeps the strategy, the limits and the buffers,
    /// so a solver that is reused for small conjunctions does not allocate.
    #[inline]
    pub fn reset(&mut self, theory: Theory) {
        self.problem.reset(theory);
        self.scopes.clear();
        self.conjunction.clear();
        self.state = State::Open;
        if self.search.is_some() || self.paper.is_some() {
            (self.search, self.paper) = (None, None);
        }
    }

    /// The kind of order that the assertions are about.
    pub fn theory(&self) -> Theory {
        self.problem.theory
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

    /// Asserts a formula.
    pub fn add_formula(&mut self, formula: Formula) -> Result<()> {
        self.problem.add_formula(formula)?;
        self.state = State::Open;
        Ok(())
    }

    /// Asserts that a variable is a least upper bound, a greatest lower bound, the top or the bottom.
    pub fn add_bound(&mut self, bound: Bound) -> Result<()> {
        self.problem.add_bound(bound)?;
        self.state = State::Open;
        Ok(())
    }

    /// A literal as a formula.
    #[inline]
    pub fn literal(&mut self, literal: Literal) -> Result<Formula> {
        let atom = Connective::Atom(literal.relation, literal.lhs, literal.rhs);
        let atom = self.problem.formulas.add(atom)?;
        if literal.negated { self.not(atom) } else { Ok(atom) }
    }

    /// `¬f`
    #[inline]
    pub fn not(&mut self, f: Formula) -> Result<Formula> {
        let formulas = &mut self.problem.formulas;
        formulas.add(Connective::Not(formulas.position(f)?))
    }

    /// `f ∧ g`
    #[inline]
    pub fn and(&mut self, f: Formula, g: Formula) -> Result<Formula> {
        let formulas = &mut self.problem.formulas;
        formulas.add(Connective::And(formulas.position(f)?, formulas.position(g)?))
    }

    /// `f ∨ g`
    #[inline]
    pub fn or(&mut self, f: Formula, g: Formula) -> Result<Formula> {
        let formulas = &mut self.problem.formulas;
        formulas.add(Connective::Or(formulas.position(f)?, formulas.position(g)?))
    }

    /// Opens a scope.
    pub fn push(&mut self) -> Result<()> {
        admit(&mut self.scopes, 1)?;
        self.scopes.push(self.problem.mark());
        Ok(())
    }

    /// Closes the last scope, dropping its assertions and ending its formulas.
    pub fn pop(&mut self) -> Result<()> {
        self.problem.restore(self.scopes.pop().ok_or(Error::NoScope)?);
        self.conjunction.truncate(self.problem.literals().len());
        self.state = State::Open;
        Ok(())
    }

    /// Runs `additions`, which only add formulas and assertions, and undoes them if it fails.
    pub(crate) fn atomically(
        &mut self,
        additions: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (mark, state) = (self.problem.mark(), self.state);
        additions(self).inspect_err(|_| {
            self.problem.restore(mark);
            self.state = state;
        })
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
            let satisfiable = engine::small_satisfiable(self.problem.theory, literals);
            self.statistics = Statistics { work: literals.len() as u64, ..Statistics::default() };
            self.state = State::Decided(Engine::Conjunction, satisfiable);
            Ok(satisfiable.into())
        } else {
            self.decide_within_limits(interrupt)
        };
        // A request that comes in during a pause is still to be honoured.
        if verdict != Ok(Verdict::Unknown(Reason::Paused)) {
            interrupt.store(false, Ordering::Relaxed);
        }
        verdict
    }

    #[inline(never)]
    fn decide_within_limits(&mut self, interrupt: &AtomicBool) -> Result<Verdict> {
        let paused = match self.state {
            State::Decided(_, satisfiable) => return Ok(satisfiable.into()),
            State::Paused(spent) => Some(spent),
            State::Open => None,
        };
        let engine = match self.strategy {
            Strategy::Paper => Engine::Paper,
            Strategy::Search if self.problem.is_conjunction() => Engine::Conjunction,
            Strategy::Search => Engine::Search,
        };
        if paused.is_none() {
            (self.search, self.paper) = (None, None);
        }
        self.state = State::Open;
        let limits = self.limits;
        let mut budget = Budget::new(&limits, interrupt, paused.unwrap_or_default());
        let outcome = self.run(engine, &mut budget);
        let (decisions, conflicts) =
            self.search.as_ref().map_or((0, 0), |s| (s.decisions, s.conflicts));
        self.statistics = Statistics { work: budget.work(), decisions, conflicts };
        match outcome {
            Ok(satisfiable) => {
                self.state = State::Decided(engine, satisfiable);
                Ok(satisfiable.into())
            }
            Err(Halt::Stopped(reason)) => {
                if reason == Reason::Paused {
                    self.state = State::Paused(budget.spent());
                }
                Ok(Verdict::Unknown(reason))
            }
            Err(Halt::Failed(error)) => {
                // Give back what the failed attempt took: the host may be short of memory.
                (self.search, self.conjunction) = Default::default();
                Err(error)
            }
        }
    }

    fn run(&mut self, engine: Engine, budget: &mut Budget) -> Run<bool> {
        let problem = &self.problem;
        match (engine, &mut self.search) {
            (Engine::Conjunction, _) => {
                self.conjunction.satisfiable(problem.theory, problem.literals(), budget)
            }
            (Engine::Search, Some(paused)) => paused.run(budget),
            (Engine::Search, none) => {
                let search = none.insert(Search::default());
                search.start(problem, budget)?;
                search.run(budget)
            }
            (Engine::Paper, _) => {
                let outcome = self.paper.insert(engine::decide_as_published(problem, budget)?);
                Ok(matches!(outcome, Outcome::Sat(_)))
            }
        }
    }

    /// The proof of the last verdict, which must be [`Verdict::Unsat`].
    pub fn proof(&mut self) -> Result<Proof> {
        match (self.state, &self.search, &self.paper) {
            (State::Decided(Engine::Conjunction, false), ..) => {
                engine::refute_conjunction(&self.problem, &mut self.conjunction)
            }
            (State::Decided(Engine::Search, false), Some(search), _) => search.proof(&self.problem),
            (State::Decided(Engine::Paper, false), _, Some(paper)) => paper.proof(&self.problem),
            _ => Err(Error::NoProof),
        }
    }

    /// The model of the last verdict, which must be [`Verdict::Sat`].
    pub fn model(&mut self) -> Result<Model> {
        match (self.state, &self.search, &self.paper) {
            (State::Decided(Engine::Conjunction, true), ..) => {
                self.conjunction.model(self.problem.theory, self.problem.literals())
            }
            (State::Decided(Engine::Search, true), Some(search), _) => search.model(),
            (State::Decided(Engine::Paper, true), _, Some(paper)) => paper.model(&self.problem),
            _ => Err(Error::NoModel),
        }
    }

    /// Checks, independently of the engines, that `proof` derives False from the assertions.
    pub fn check_proof(&self, proof: &Proof) -> Result<(), Rejection> {
        check::check_proof(&self.problem, proof)
    }

    /// Checks, independently of the engines, that every assertion is true in `model`.
    pub fn check_model(&self, model: &Model) -> Result<(), Rejection> {
        check::check_model(&self.problem, model)
    }

    /// The assertions and the axioms of the theory, as an SMT-LIB 2 script.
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

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut solver = f.debug_struct("Solver");
        solver.field("theory", &self.theory()).field("assertions", &self.assertion_count());
        solver.finish_non_exhaustive()
    }
}
