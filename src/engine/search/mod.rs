//! Conflict-driven search over the subformulas of a problem, with the order reasoning inside it.
//!
//! Each atom and each compound subformula is a Boolean variable ([`encode`]). The atoms on the
//! trail are kept consistent by a bit matrix of their closure ([`closure`]), which also propagates
//! and applies the rules of `sup` and `inf`, or, where there are too many variables for a matrix,
//! by the engine for conjunctions ([`facts`]). Before the search, [`probe`] learns comparisons that
//! every branch of a disjunction gives.
//!
//! Every clause has an entry in the [`log`] that says how it follows, which gives soundness, and
//! [`prove`] turns the entries that the empty clause needs into a proof term. The search ends
//! because it makes no atoms once it has started. If it ends with nothing left to decide, the
//! atoms are consistent and make each assertion true, so their model is a model of the problem.

mod activity;
mod analyze;
mod clauses;
mod closure;
mod decide;
mod encode;
mod explain;
mod facts;
mod log;
mod probe;
mod propagate;
mod prove;
mod trail;
mod triangles;

use super::graph::Numbering;
use super::meaning::Meaning;
use crate::budget::{Budget, Run};
use crate::memory::{Map, TryVec};
use crate::syntax::Problem;
use crate::{Bound, Literal, Relation, Theory};
use log::{Lemma, Log};
use trail::{Lit, Trail};

/// Up to this many variables get a closure. Lattice operations in a partial order always do.
const DENSE: usize = 512;

/// An atom over vertices.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Atom {
    relation: Relation,
    x: u32,
    y: u32,
}

/// What a Boolean variable stands for.
#[derive(Clone, Copy)]
enum Subject {
    Atom(Atom),
    /// An `And` or `Or`, by its position among the formulas.
    Gate(u32),
}

/// A bound, with its variables as vertices. `top` and `bot` have `z` for their operands.
#[derive(Clone, Copy)]
struct Declaration {
    bound: Bound,
    assertion: u32,
    z: u32,
    operands: [u32; 2],
}

#[derive(Default)]
pub(crate) struct Search {
    theory: Theory,
    numbering: Numbering,
    subjects: Vec<Subject>,
    atoms: Map<Atom, u32>,
    /// For each literal, whether an assertion can depend on its being true.
    required: Vec<bool>,
    /// The variables from this one on only tell the closure what a denial means. It sets them when
    /// they matter, and deciding them would order elements that need only differ.
    decidable: usize,
    declarations: Vec<Declaration>,
    trail: Trail,
    clauses: clauses::Clauses,
    closure: Option<closure::Closure>,
    facts: facts::Facts,
    order: activity::Order,
    schedule: decide::Schedule,
    analysis: analyze::Analysis,
    /// The true literals from which the lemma last looked up has False.
    premises: Vec<Lit>,
    log: Log,
    /// The empty clause.
    refutation: Option<Lemma>,
    pub conflicts: u64,
    pub decisions: u64,
}

impl Search {
    /// Prepares a new search for `problem`.
    pub fn start(&mut self, problem: &Problem, budget: &mut Budget) -> Run<()> {
        self.theory = problem.theory;
        let disjunctions = self.encode(problem, budget)?;
        let has_operation = self.declarations.iter().any(|d| d.bound.parts().1.is_some());
        // A linear order does without the lattice rules if it must, but then splits cases far more.
        let lattice =
            has_operation && (self.theory == Theory::Partial || self.numbering.len() <= 8 * DENSE);
        let dense = lattice || self.numbering.len() <= DENSE;
        self.probe(disjunctions, budget)?;
        self.decidable = self.subjects.len();
        if dense {
            self.define_denials(budget)?;
        }
        if dense && self.refutation.is_none() {
            self.closure = Some(closure::Closure::new(self, lattice, budget)?);
        }
        self.clauses.begin_learning();
        Ok(self.choose_mode()?)
    }

    /// Whether the problem is satisfiable. After a pause it goes on exactly where it was.
    pub fn run(&mut self, budget: &mut Budget) -> Run<bool> {
        let mut turns = 0u32;
        while self.refutation.is_none() {
            budget.tick(1)?;
            budget.may_pause()?;
            turns = turns.wrapping_add(1);
            if turns % 64 == 1 {
                budget.hold(self.bytes())?;
            }
            match self.propagate(budget)? {
                Step::Conflict(lemma) => self.learn_from(lemma, budget)?,
                Step::Progress => {}
                Step::Fixpoint if self.decide(budget)? => {}
                Step::Fixpoint => return Ok(true),
            }
        }
        Ok(false)
    }

    fn bytes(&self) -> usize {
        const BYTES_PER_VARIABLE: usize = 200;
        BYTES_PER_VARIABLE * self.subjects.len()
            + self.closure.as_ref().map_or(0, closure::Closure::bytes)
            + self.clauses.bytes()
            + self.facts.bytes()
            + self.log.bytes()
    }

    /// The atom behind a literal, and what the literal asks of it.
    #[inline]
    fn meaning(&self, lit: Lit) -> Option<(Atom, Meaning)> {
        let Subject::Atom(atom) = self.subjects[lit.var()] else { return None };
        Some((atom, Meaning::of(self.theory, atom.relation, lit.is_negative())))
    }

    /// The literal in the caller's variables.
    fn literal(&self, lit: Lit) -> Option<Literal> {
        let (Atom { relation, x, y }, _) = self.meaning(lit)?;
        let (lhs, rhs) = (self.numbering.variable(x), self.numbering.variable(y));
        Some(Literal { lhs, rhs, relation, negated: lit.is_negative() })
    }

    fn new_variable(&mut self, subject: Subject) -> crate::Result<Lit> {
        let lit = self.trail.new_variable()?;
        self.subjects.try_push(subject)?;
        self.required.try_extend([false, false])?;
        self.clauses.new_variable()?;
        self.order.new_variable()?;
        self.analysis.new_variable()?;
        Ok(lit)
    }

    fn backtrack(&mut self, level: u32) {
        if level >= self.trail.level() {
            return;
        }
        self.trail.backtrack(level, |lit| self.order.release(lit));
        if let Some(closure) = &mut self.closure {
            closure.backtrack(level, self.trail.len());
        }
        self.facts.backtrack(&self.trail);
    }
}

/// What a turn of propagation came to.
enum Step {
    /// This lemma has False from [`Search::premises`].
    Conflict(Lemma),
    Progress,
    Fixpoint,
}
