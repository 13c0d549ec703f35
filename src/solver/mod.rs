//! The solver: its assertions, scopes and settings. [`terms`] and [`numbers`] build terms, and [`decide`] decides.

mod decide;
mod numbers;
mod terms;

use crate::budget::{Limits, Reason};
use crate::check::Rejection;
use crate::engine::{Cases, Conjunction, Outcome, Search};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::print::Names;
use crate::proof::Proof;
use crate::syntax::{Bound, Formula, Literal, Mark, Problem, Theory, admit};
use crate::{check, print};
use decide::State;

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
    cases: Cases,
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
        self.cases.clear();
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
        self.cases.close_scope(mark);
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

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut solver = f.debug_struct("Solver");
        solver.field("theory", &self.theory()).field("assertions", &self.assertion_count());
        solver.finish_non_exhaustive()
    }
}
