//! Enumerative instantiation (Reynolds, Barbosa and Fontaine).
//!
//! Each clause has a [`plan`]. A round takes a [`snapshot`] of what the true literals entail, and
//! [`enumerate`]s the values of each clause's variables among its classes. An instance that the snapshot
//! makes true is useless. Any other has a cost: it is free if the snapshot falsifies it or leaves one
//! literal open, and it is dearer for each variable that no existing term gives a value, for more open
//! literals, for new terms, and for the rounds that went into its terms. A round gives the cheapest
//! instances that there are, up to a highest cost. Each round starts again, so it costs what there is.
//!
//! The [`weights`] differ between strategies. In some, the values are the nearest terms up to a limit, which
//! doubles when those give no instance.

mod enumerate;
mod plan;
mod snapshot;
mod weights;

use super::active::Rank;
use super::{Batch, Strategy, Value, View};
use crate::budget::{Budget, Run};
use crate::id::Id;
use crate::memory::TryVec;
use enumerate::{Enumeration, Found, Subject};
use plan::Plan;
use snapshot::Snapshot;
use weights::Weights;

/// What an instance adds to the rank of its values.
const COST_OF_ENUMERATING: u32 = 2;

#[derive(Default)]
pub(super) struct Enumerator {
    plans: Vec<Plan>,
    weights: Weights,
    snapshot: Snapshot,
    enumeration: Enumeration,
    found: Found,
    /// How many classes of each sort are values, unless all are.
    term_limit: Option<usize>,
    /// The next clause to enumerate, during a round.
    next: Option<usize>,
    /// The cost at which the last round ended.
    usual_cost: u32,
}

impl Enumerator {
    pub fn bytes(&self) -> usize {
        self.snapshot.bytes() + self.found.bytes()
    }

    pub fn term_limit(&self) -> Option<usize> {
        self.term_limit
    }

    pub fn begin(&mut self, strategy: Strategy) {
        (self.term_limit, self.weights) = (strategy.term_limit(), Weights::of(strategy));
        (self.usual_cost, self.found) = (0, Found::default());
    }

    pub fn is_in_round(&self) -> bool {
        self.next.is_some()
    }

    pub fn abandon_round(&mut self) {
        self.next = None;
    }

    /// Adds the cheapest instances to the batch, or those that it has when the work reaches `deadline`.
    pub fn find(
        &mut self,
        view: View,
        batch: &mut Batch,
        deadline: u64,
        budget: &mut Budget,
    ) -> Run<()> {
        while self.is_in_round() || budget.work() <= deadline {
            if !self.is_in_round() {
                self.begin_round(view, budget)?;
            }
            self.enumerate(view, deadline, budget)?;
            self.next = None;
            match &mut self.term_limit {
                Some(term_limit) if self.found.is_empty() && self.snapshot.is_narrowed() => {
                    (*term_limit, self.usual_cost) = (2 * *term_limit, 0)
                }
                _ => return self.accept(view, batch),
            }
        }
        Ok(())
    }

    fn begin_round(&mut self, view: View, budget: &mut Budget) -> Run<()> {
        for clause in &view.lemmas.clauses[self.plans.len()..] {
            self.plans.try_push(Plan::new(clause, &view.theories.atoms.terms)?)?;
        }
        self.snapshot.take(view, self.term_limit, budget)?;
        self.enumeration.abandon();
        self.found.begin(self.usual_cost);
        self.next = Some(0);
        Ok(())
    }

    /// Goes through the clauses at one cost after another, until some have instances.
    fn enumerate(&mut self, view: View, deadline: u64, budget: &mut Budget) -> Run<()> {
        loop {
            while let Some(next) = self.next.filter(|&next| next < self.plans.len()) {
                let clause = &view.lemmas.clauses[next];
                let lemma = view.lemmas.of(clause);
                let subject = Subject {
                    clause,
                    plan: &self.plans[next],
                    arity: lemma.variables.len(),
                    weights: self.weights,
                    lemma_cost: self.weights.lemma_cost(clause.lemma, lemma),
                    theories: view.theories,
                };
                if view.core.level_of_scope(lemma.scope).is_some()
                    && !self.enumeration.run(
                        subject,
                        &mut self.snapshot,
                        &mut self.found,
                        deadline,
                        budget,
                    )?
                {
                    return Ok(());
                }
                self.next = Some(next + 1);
            }
            self.usual_cost = self.found.cost.min(self.weights.highest);
            if !self.found.is_empty() || self.found.cost >= self.weights.highest {
                return Ok(());
            }
            self.found.begin(self.found.cost + 1);
            self.next = Some(0);
        }
    }

    fn accept(&mut self, view: View, batch: &mut Batch) -> Run<()> {
        for (lemma, generation, classes) in self.found.accept()? {
            let sorts = view.lemmas.all[lemma.index()]
                .variables
                .iter()
                .map(|&it| view.theories.atoms.terms.sort(it));
            let values =
                classes.iter().zip(sorts).map(|(&class, sort)| self.snapshot.value(class, sort));
            let ranks = values.clone().filter_map(|value| match value {
                Value::Term(term) => Some(view.active.rank(term)),
                _ => None,
            });
            let rank = ranks.max().unwrap_or(Rank::near(0)).plus(COST_OF_ENUMERATING);
            batch.add(lemma, values, rank, generation.saturating_add(1))?;
        }
        Ok(())
    }
}
