//! Instantiates lemmas, in rounds, against the model that the search has just found.
//!
//! Each clause of a lemma has a [`plan`]. A round takes a [`snapshot`] of what the true literals
//! entail, and [`enumerate`]s the values of each clause's variables among its classes, which is
//! matching modulo equality. An instance that the snapshot makes true is useless. Any other has a
//! cost: it is free if the snapshot falsifies it or leaves one literal open, and it is dearer for
//! each variable that no existing term gives a value, for more open literals, for new terms, and for
//! the rounds that went into its terms. A round adds the cheapest instances that there are.
//!
//! This is sound, since instances follow from their lemmas, and not complete: it ends at a highest
//! cost, so a lemma that feeds itself runs dry after a few rounds.

mod enumerate;
mod plan;
mod snapshot;

use super::sat::Core;
use super::theories::{Atoms, Source, Theories, Why};
use crate::budget::{Budget, Run};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec};
use crate::syntax::{Expr, Signed};
use enumerate::{Enumeration, Found};
use plan::{Lemma, Plan};
use snapshot::Snapshot;

const HIGHEST_COST: u32 = 14;

/// An instance that has been asserted.
pub(super) struct Instance {
    pub assertion: u32,
    pub formula: u32,
    pub terms: std::ops::Range<usize>,
}

#[derive(Default)]
pub(super) struct Instances {
    lemmas: Vec<Lemma>,
    plans: Vec<Plan>,
    pub made: Vec<Instance>,
    /// The terms of all those.
    pub terms: Vec<u32>,
    snapshot: Snapshot,
    enumeration: Enumeration,
    found: Found,
    /// The next plan to enumerate, and the cost at which the last round ended.
    next_plan: usize,
    usual_cost: u32,
}

impl Instances {
    pub fn bytes(&self) -> usize {
        self.snapshot.bytes() + self.made.bytes() + self.terms.bytes()
    }

    /// Takes in the lemma `root`, which is the assertion with this number.
    pub fn add_lemma(
        &mut self,
        assertion: u32,
        root: u32,
        atoms: &mut Atoms,
        budget: &mut Budget,
    ) -> Run<()> {
        let lemma = Lemma::new(assertion, root, atoms, budget)?;
        lemma.plan(self.lemmas.len() as u32, &atoms.terms, &mut self.plans, budget)?;
        Ok(self.lemmas.try_push(lemma)?)
    }

    /// Begins a round. The search must just have found a model.
    pub fn begin_round(
        &mut self,
        theories: &Theories,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.snapshot.take(theories, core.trail(), budget)?;
        self.enumeration.abandon();
        self.found.begin(self.usual_cost);
        self.next_plan = 0;
        Ok(())
    }

    /// Goes on with the round, and says whether it has found instances before the work reached
    /// `deadline`. After a pause it goes on exactly where it was.
    pub fn find(&mut self, theories: &Theories, deadline: u64, budget: &mut Budget) -> Run<bool> {
        loop {
            while let Some(plan) = self.plans.get(self.next_plan) {
                if !self.enumeration.run(
                    plan,
                    (&mut self.snapshot, theories),
                    &mut self.found,
                    deadline,
                    budget,
                )? {
                    return Ok(false);
                }
                self.next_plan += 1;
            }
            self.usual_cost = self.found.cost.min(HIGHEST_COST);
            if !self.found.is_empty() || self.found.cost >= HIGHEST_COST {
                return Ok(!self.found.is_empty());
            }
            self.found.begin(self.found.cost + 1);
            self.next_plan = 0;
        }
    }

    /// Asserts what the round has found. No decision may be in force.
    pub fn assert_found(
        &mut self,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let mut images = Map::default();
        for (lemma, generation, values) in self.found.accept()? {
            let (lemma, first) = (&self.lemmas[lemma as usize], self.terms.len());
            budget.tick(16 * lemma.patterns.len())?;
            atoms.terms.generation = generation.saturating_add(1);
            images.clear();
            for (&variable, &value) in lemma.variables.iter().zip(values) {
                let term = self.snapshot.term_for(value, variable, &mut atoms.terms)?;
                self.terms.try_push(term)?;
                images.set(variable, term)?;
            }
            for &pattern in &lemma.patterns {
                let expr = atoms
                    .terms
                    .expr(pattern)
                    .map(|operand| images.get(&operand).unwrap_or(operand));
                if !matches!(expr, Expr::Var { .. }) {
                    images.set(pattern, atoms.terms.make(expr, atoms.terms.sort(pattern))?)?;
                }
            }
            let formula = images.get(&lemma.body).unwrap_or(lemma.body);
            let source = Source::Instance(index(self.made.len())?);
            self.made.try_push(Instance {
                assertion: lemma.assertion,
                formula,
                terms: first..self.terms.len(),
            })?;
            atoms.assume(Signed::new(formula, false), source, core, budget)?;
            while atoms.encode_next(core, budget)? {}
        }
        atoms.terms.generation = 0;
        Ok(())
    }
}

fn index(place: usize) -> Result<u32> {
    u32::try_from(place).or(Err(Error::TooLarge))
}
