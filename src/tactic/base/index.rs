//! What is worked out once about a theorem, so that a goal can pass it over without looking at it.

use super::dictionary::{Dictionary, Sense};
use super::triggers::Signs;
use super::view::{Form, View};
use crate::error::Result;
use crate::memory::{TryVec, collect, try_collect};
use crate::tactic::codes::*;
use crate::tactic::hol::{Has, Shape, Symbol, Term, Terms};

/// A larger theorem is of no use to a search.
const LARGEST_IN_SIGHT: u32 = 300;

pub(crate) struct Trigger {
    pub pattern: Term,
    pub signs: Signs,
    /// The first is that of its head.
    pub names: Vec<Symbol>,
}

#[derive(Default)]
pub(crate) struct Index {
    /// Any one of them calls for a declared lemma. Any other record needs them all.
    pub triggers: Vec<Trigger>,
    /// Of a theorem in sight, ascending.
    pub features: Vec<Symbol>,
}

impl Index {
    /// The feature of a lemma that only says that something exists, and so has no symbol to be found by.
    pub const EXISTENCE: Symbol = Symbol::EXISTS;

    pub fn bytes(&self) -> usize {
        self.features.bytes()
            + self.triggers.bytes()
            + self.triggers.iter().map(|it| it.names.bytes()).sum::<usize>()
    }

    pub fn of(
        kind: ord_record,
        statement: Term,
        terms: &mut Terms,
        dictionary: &Dictionary,
    ) -> Result<Self> {
        let mut view = View { terms, dictionary };
        let patterns = match kind {
            ORD_RECORD_DECLARED => view.triggers(statement)?,
            ORD_RECORD_ESTIMATE => view.subject(statement)?,
            ORD_RECORD_BOUNDING => {
                let patterns = view.patterns(statement)?.into_iter();
                let triggers =
                    try_collect(patterns.map(|(pattern, signs)| view.trigger(pattern, signs)))?;
                return Ok(Self { triggers, features: Vec::new() });
            }
            ORD_RECORD_RULE => match view.split(statement).map(|it| view.terms.shape(it.1))? {
                Shape::Equal(left, _) => view.triggers(left)?,
                _ => Vec::new(),
            },
            ORD_RECORD_SIGHT if view.terms.size(statement) > LARGEST_IN_SIGHT => Vec::new(),
            ORD_RECORD_SIGHT | ORD_RECORD_NEAR => {
                return Ok(Self {
                    triggers: Vec::new(),
                    features: view.features_of_theorem(statement)?,
                });
            }
            _ => Vec::new(),
        };
        let trigger = |pattern| view.trigger(pattern, Signs::Both);
        let mut triggers = try_collect(patterns.into_iter().map(trigger))?;
        triggers.retain(|it| !it.names.is_empty());
        Ok(Self { triggers, features: Vec::new() })
    }
}

impl View<'_> {
    fn trigger(&mut self, pattern: Term, signs: Signs) -> Result<Trigger> {
        let names =
            if self.outline(pattern).is_named() { self.names(pattern)? } else { Vec::new() };
        Ok(Trigger { pattern, signs, names })
    }

    fn casts(&self, t: Term) -> Result<Vec<Term>> {
        let mut parts = self.terms.parts(&[t], false, |it| self.terms.numeral(it).is_none())?;
        let sense = |it| self.dictionary.sense(self.terms.head_symbol(it)?);
        parts.retain(|&it| self.terms.is_constant(it) && sense(it) == Some(Sense::Cast));
        Ok(parts)
    }

    /// What an estimate is about: the left of its equation, or else the first of its smallest terms that have all
    /// its variables. One that takes a comparison through a cast is about that cast too.
    fn subject(&mut self, statement: Term) -> Result<Vec<Term>> {
        let conclusion = self.split(statement)?.1;
        if let Shape::Equal(left, _) = self.terms.shape(conclusion) {
            return collect([left]);
        }
        let count = |terms: &Terms, t| terms.variables(t, Has::SCHEMATIC_TERM).map(|it| it.len());
        let (all, mut best) = (count(self.terms, conclusion)?, None);
        for t in self.targets(&[conclusion])? {
            let is_smaller = best.is_none_or(|it| self.terms.size(t) < self.terms.size(it));
            if is_smaller && count(self.terms, t)? == all {
                best = Some(t);
            }
        }
        let mut cast = None;
        if let Some(t) = best.filter(|&it| self.outline(it).form == Form::Comparison)
            && self.casts(t)?.is_empty()
        {
            cast = self.casts(conclusion)?.first().copied();
        }
        collect(best.into_iter().chain(cast))
    }

    fn features_of_theorem(&mut self, statement: Term) -> Result<Vec<Symbol>> {
        let mut features = self.features(&[statement])?;
        let is_relation = |&it: &Symbol| {
            it == Symbol::EQUAL || self.dictionary.sense(it) == Some(Sense::Comparison)
        };
        if features.iter().all(is_relation) {
            let conclusion = self.split(statement)?.1;
            let parts = self.terms.parts(&[statement], false, |_| true)?;
            if self.outline(conclusion).form == Form::Schematic
                || parts.iter().any(|&it| self.terms.head_symbol(it) == Some(Symbol::EXISTS))
            {
                features.try_push(Index::EXISTENCE)?;
                features.sort_unstable();
            }
        }
        Ok(features)
    }
}
