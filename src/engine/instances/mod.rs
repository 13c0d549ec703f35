//! Instantiates lemmas, in rounds, against the model that the search has just found.
//!
//! There are two strategies over the same [`lemma`]s. E-[`matching`] works from the terms and literals that
//! are new, nearest to the goal first, and a round costs what has changed. [`enumerative`] instantiation tries
//! tuples of values, and also finds instances that no [`active`] term triggers. The [`schedule`] says which has its turn.
//!
//! This is sound, since instances follow from their lemmas, and not complete: it ends at a limit on work.

mod active;
mod enumerative;
mod lemma;
mod matching;
mod schedule;

pub(super) use active::Assumed;
pub(super) use schedule::{Ending, Schedule, Strategy};

use super::sat::{Core, Lit};
use super::theories::{Atoms, Expr, Generation, Signed, Source, TermId, Theories, Why};
use crate::budget::{Budget, Run};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::TryVec;
use active::{ActiveTerms, Rank};
use enumerative::Enumerator;
use lemma::{LemmaId, Lemmas};
use matching::Matcher;
use std::ops::Range;

/// An instance that has been asserted.
pub(super) struct Instance {
    pub assertion: u32,
    pub formula: TermId,
    pub terms: Range<usize>,
}

/// The value that a strategy gives a variable.
#[derive(Clone, Copy)]
enum Value {
    Term(TermId),
    Truth(bool),
    /// Nothing depends on it, or its sort has no term. The variable stands for itself.
    Any,
}

/// An instance that is to be asserted.
struct Choice {
    lemma: LemmaId,
    values: Range<usize>,
    /// Of the terms that it makes.
    rank: Rank,
    generation: Generation,
}

/// What a round has found.
#[derive(Default)]
struct Batch {
    choices: Vec<Choice>,
    values: Vec<Value>,
}

impl Batch {
    fn add(
        &mut self,
        lemma: LemmaId,
        values: impl Iterator<Item = Value>,
        rank: Rank,
        generation: Generation,
    ) -> Result<()> {
        let first = self.values.len();
        self.values.try_extend(values)?;
        self.choices.try_push(Choice { lemma, values: first..self.values.len(), rank, generation })
    }
}

/// What a strategy reads.
#[derive(Clone, Copy)]
struct View<'a> {
    lemmas: &'a Lemmas,
    active: &'a ActiveTerms,
    theories: &'a Theories,
    core: &'a Core<Why>,
}

#[derive(Default)]
pub(super) struct Instances {
    lemmas: Lemmas,
    active: ActiveTerms,
    matcher: Matcher,
    enumerator: Enumerator,
    is_matching: bool,
    batch: Batch,
    /// How many lemmas have had their constants activated.
    activated_lemmas: usize,
    pub made: Vec<Instance>,
    /// The terms of all those.
    pub terms: Vec<TermId>,
}

impl Instances {
    pub fn bytes(&self) -> usize {
        let strategies = self.matcher.bytes() + self.enumerator.bytes();
        strategies
            + self.lemmas.bytes
            + self.active.bytes()
            + self.made.bytes()
            + self.terms.bytes()
    }

    /// Whether some lemma is in an open scope.
    pub fn has_lemmas(&self, core: &Core<Why>) -> bool {
        self.lemmas.all.iter().any(|lemma| core.level_of_scope(lemma.scope).is_some())
    }

    /// Takes the lemma `root`, which is the assertion with this number, into the innermost scope.
    pub fn add_lemma(
        &mut self,
        assertion: u32,
        root: TermId,
        atoms: &mut Atoms,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.lemmas.add(assertion, root, core.selector(), atoms, budget)
    }

    /// Begins a strategy's turn, at the first model. `assumed` has been asserted since the last.
    pub fn begin(
        &mut self,
        strategy: Strategy,
        assumed: &[Assumed],
        theories: &Theories,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.enumerator.begin(strategy);
        self.is_matching = strategy.matches();
        if strategy.term_limit().is_none() {
            return Ok(());
        }
        self.active.activate_assumed(assumed, theories, core, budget)?;
        let terms = &theories.atoms.terms;
        for lemma in
            &self.lemmas.all[std::mem::replace(&mut self.activated_lemmas, self.lemmas.all.len())..]
        {
            for &term in &lemma.constants {
                self.active.activate((term, lemma.scope), Rank::FAR, terms, core, budget)?;
                // A lemma that names a constant is likely to be the goal itself, or to be about it.
                if matches!(terms.expr(term), Expr::Var { .. }) {
                    self.active.bring_near(term, 1);
                }
            }
        }
        if !self.is_matching {
            return Ok(());
        }
        let view = View { lemmas: &self.lemmas, active: &self.active, theories, core };
        self.matcher.begin(strategy == Strategy::MatchParts, view, budget)
    }

    /// Begins a round. The search must just have found a model.
    pub fn begin_round(
        &mut self,
        theories: &mut Theories,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.batch.choices.clear();
        self.batch.values.clear();
        self.enumerator.abandon_round();
        let terms = std::mem::take(&mut self.active.new);
        if self.is_matching {
            let since = theories.equality.take_checkpoint();
            let view = View { lemmas: &self.lemmas, active: &self.active, theories, core };
            self.matcher.begin_round(&terms, since, view, budget)?;
        }
        Ok(())
    }

    /// Goes on with the round until it has instances, or else says how the turn ends. After a pause it goes
    /// on exactly where it was.
    pub fn find(
        &mut self,
        theories: &Theories,
        core: &Core<Why>,
        schedule: &Schedule,
        budget: &mut Budget,
    ) -> Run<Option<Ending>> {
        let deadline = schedule.deadline();
        let view = View { lemmas: &self.lemmas, active: &self.active, theories, core };
        if self.is_matching && !self.enumerator.is_in_round() {
            self.matcher.find(view, &mut self.batch, deadline, budget)?;
        }
        let is_looping = schedule.is_first_turn() && self.matcher.has_looped();
        if self.batch.choices.is_empty() && !is_looping {
            self.enumerator.find(view, &mut self.batch, deadline, budget)?;
        }
        let ending = if budget.work() > deadline {
            Ending::Spent
        } else if is_looping {
            Ending::MatchingLoop
        } else {
            Ending::Saturated
        };
        Ok(self.batch.choices.is_empty().then_some(ending))
    }

    /// Asserts what the round has found, each in the outermost scope that has its lemma and its terms.
    pub fn assert_found(
        &mut self,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let tracks_active = self.enumerator.term_limit().is_some();
        for choice in &self.batch.choices {
            self.lemmas.all[choice.lemma.index()].instances += 1;
            let (lemma, first) = (&self.lemmas.all[choice.lemma.index()], self.terms.len());
            budget.tick(16 * lemma.patterns.len())?;
            atoms.terms.generation = choice.generation;
            for (&variable, &value) in
                lemma.variables.iter().zip(&self.batch.values[choice.values.clone()])
            {
                self.terms.try_push(match value {
                    Value::Term(term) => term,
                    Value::Truth(truth) => atoms.terms.formula(Expr::Truth(truth))?,
                    Value::Any => variable,
                })?;
            }
            let formula = lemma.instance(&self.terms[first..], &mut atoms.terms)?;
            let mut scope = core.selector();
            if tracks_active {
                scope =
                    scope_of(lemma.scope, self.terms[first..].iter().copied(), &self.active, core);
                self.active.activate((formula, scope), choice.rank, &atoms.terms, core, budget)?;
            }
            let source = Source::Instance(u32::try_from(self.made.len()).or(Err(Error::TooLarge))?);
            self.made.try_push(Instance {
                assertion: lemma.assertion,
                formula,
                terms: first..self.terms.len(),
            })?;
            atoms.assume(Signed::new(formula, false), source, scope, core, budget)?;
            while atoms.encode_next(core, budget)? {}
        }
        atoms.terms.generation = 0;
        Ok(())
    }
}

/// The selector of the innermost among a lemma's scope and those of these terms.
fn scope_of(
    lemma: Option<Lit>,
    terms: impl Iterator<Item = TermId>,
    active: &ActiveTerms,
    core: &Core<Why>,
) -> Option<Lit> {
    let own = (core.level_of_scope(lemma).unwrap_or(u32::MAX), lemma);
    terms.filter_map(|term| active.scope(term, core)).fold(own, Ord::max).1
}
