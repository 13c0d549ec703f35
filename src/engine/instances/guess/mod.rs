//! Guesses instances by enumeration (Reynolds, Barbosa and Fontaine).
//!
//! Each clause has a [`plan`]. A round takes a [`snapshot`] of what the true literals entail, and
//! [`enumerate`]s the values of each clause's variables among its classes. An instance that the snapshot
//! makes true is useless. Any other has a cost: it is free if the snapshot falsifies it or leaves one
//! literal open, and it is dearer for each variable that no existing term gives a value, for more open
//! literals, for new terms, and for the rounds that went into its terms. A round gives the cheapest
//! instances that there are, up to a highest cost. Each round starts again, so it costs what there is.
//!
//! The [`prices`] differ between strategies. In some, values come from a circle of the nearest terms, which widens when it runs dry.

mod enumerate;
mod plan;
mod prices;
mod snapshot;

use super::hand::Rank;
use super::{Batch, Strategy, Value, View};
use crate::budget::{Budget, Run};
use crate::id::Id;
use crate::memory::TryVec;
use enumerate::{Enumeration, Found, Subject};
use plan::Plan;
use prices::Prices;
use snapshot::Snapshot;

/// What a guess adds to the rank of its values.
const RANK_OF_A_GUESS: u32 = 2;

#[derive(Default)]
pub(super) struct Guesser {
    plans: Vec<Plan>,
    prices: Prices,
    snapshot: Snapshot,
    enumeration: Enumeration,
    found: Found,
    /// How many classes of each sort are values, unless all are.
    circle: Option<usize>,
    /// The next clause to enumerate, during a round.
    next: Option<usize>,
    /// The cost at which the last round ended.
    usual_cost: u32,
}

impl Guesser {
    pub fn bytes(&self) -> usize {
        self.snapshot.bytes() + self.found.bytes()
    }

    pub fn circle(&self) -> Option<usize> {
        self.circle
    }

    pub fn begin(&mut self, strategy: Strategy) {
        (self.circle, self.prices) = (strategy.circle(), Prices::of(strategy));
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
            match &mut self.circle {
                Some(circle) if self.found.is_empty() && self.snapshot.is_narrowed() => {
                    (*circle, self.usual_cost) = (2 * *circle, 0)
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
        self.snapshot.take(view, self.circle, budget)?;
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
                    prices: self.prices,
                    toll: self.prices.toll(clause.lemma, lemma),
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
            self.usual_cost = self.found.cost.min(self.prices.highest);
            if !self.found.is_empty() || self.found.cost >= self.prices.highest {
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
                Value::Term(term) => Some(view.hand.rank(term)),
                _ => None,
            });
            let rank = ranks.max().unwrap_or(Rank::near(0)).plus(RANK_OF_A_GUESS);
            batch.add(lemma, values, rank, generation.saturating_add(1))?;
        }
        Ok(())
    }
}
