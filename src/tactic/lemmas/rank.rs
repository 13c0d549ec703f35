//! Ranks theorems by how much of each a goal has in it, where a rare feature counts for more.
//!
//! They are taken in batches that double. The features of a batch then count as the goal's too, but for less.

use crate::error::Result;
use crate::memory::{Map, TryVec, collect, filled};
use crate::tactic::base::Index;
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Symbol, Term};
use crate::tuning::percent;
use std::ops::Range;

const FIRST_BATCH: usize = 8;
/// A feature of more theorems than this is no reason to look at one.
const COMMONEST: usize = 2500;

struct Theorem {
    slot: Slot,
    is_near: bool,
    /// In `Ranking::occurrences`.
    features: Range<usize>,
}

#[derive(Default)]
struct Feature {
    weight: f64,
    /// Those in sight that have it.
    theorems: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct Ranking {
    theorems: Vec<Theorem>,
    numbers: Map<Symbol, u32>,
    features: Vec<Feature>,
    occurrences: Vec<u32>,
    /// What the features of a batch count for, beside those of the one before.
    inherited: f64,
    /// What a fact of the surrounding proof gains.
    nearness: f64,
}

/// How far a ranking has come.
struct Front {
    /// How far each feature is the goal's.
    presence: Vec<f64>,
    is_met: Vec<bool>,
    waiting: Vec<u32>,
}

impl Ranking {
    /// Of the theorems that the goal lists. So what else the base holds counts for nothing.
    pub fn new(cx: &Context) -> Result<Self> {
        let mut ranking =
            Self { inherited: percent(50), nearness: percent(200), ..Self::default() };
        for slot in cx.all(&[ORD_RECORD_SIGHT, ORD_RECORD_NEAR])? {
            cx.record(slot, |it| {
                ranking.add(slot, it.kind == ORD_RECORD_NEAR, &it.index.features)
            })?;
        }
        let all = ranking.theorems.len() as f64 + 2.0;
        ranking
            .features
            .iter_mut()
            .for_each(|it| it.weight = (all / (it.theorems.len() as f64 + 1.0)).ln());
        Ok(ranking)
    }

    fn add(&mut self, slot: Slot, is_near: bool, features: &[Symbol]) -> Result<()> {
        let first = self.occurrences.len();
        for &name in features {
            let number = self.numbers.get_or_insert(name, self.features.len() as u32)?;
            self.features
                .try_extend((number as usize == self.features.len()).then(Feature::default))?;
            self.features[number as usize]
                .theorems
                .try_extend((!is_near).then_some(self.theorems.len() as u32))?;
            self.occurrences.try_push(number)?;
        }
        self.theorems.try_push(Theorem { slot, is_near, features: first..self.occurrences.len() })
    }

    pub fn len(&self) -> usize {
        self.theorems.len()
    }

    /// How rare a feature is. One that no theorem has counts for nothing.
    pub fn weight(&self, name: Symbol) -> f64 {
        self.numbers.get(&name).map_or(0.0, |it| self.features[it as usize].weight)
    }

    /// Those that have most in common with a goal, the best first. None of them gains by another.
    pub fn nearest(&self, cx: &mut Context, goal: &[Term], most: usize) -> Result<Vec<Slot>> {
        let scored = self.scored(&self.front(cx, goal)?)?;
        collect(scored.iter().rev().take(most).map(|it| self.theorems[it.1 as usize].slot))
    }

    fn front(&self, cx: &mut Context, goal: &[Term]) -> Result<Front> {
        let is_met = collect(self.theorems.iter().map(|it| it.is_near))?;
        let waiting = collect((0..self.len() as u32).filter(|&it| is_met[it as usize]))?;
        let mut front = Front { presence: filled(self.features.len(), 0.0)?, is_met, waiting };
        for name in cx.view().features(goal)?.into_iter().chain([Index::EXISTENCE]) {
            self.numbers
                .get(&name)
                .map_or(Ok(()), |feature| self.admit(&mut front, feature, 1.0))?;
        }
        Ok(front)
    }

    /// The best last.
    fn scored(&self, front: &Front) -> Result<Vec<(f64, u32)>> {
        let mut scored =
            collect(front.waiting.iter().map(|&it| (self.resemblance(front, it), it)))?;
        scored.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
        Ok(scored)
    }

    fn features_of(&self, theorem: u32) -> &[u32] {
        &self.occurrences[self.theorems[theorem as usize].features.clone()]
    }

    fn admit(&self, front: &mut Front, feature: u32, level: f64) -> Result<()> {
        let (presence, theorems) =
            (&mut front.presence[feature as usize], &self.features[feature as usize].theorems);
        if *presence < level {
            *presence = level;
            for &theorem in theorems.iter().filter(|_| theorems.len() <= COMMONEST) {
                let is_new = !std::mem::replace(&mut front.is_met[theorem as usize], true);
                front.waiting.try_extend(is_new.then_some(theorem))?;
            }
        }
        Ok(())
    }

    fn resemblance(&self, front: &Front, theorem: u32) -> f64 {
        let (mut shared, mut all) = (0.0, 1.0);
        for &feature in self.features_of(theorem) {
            let weight = self.features[feature as usize].weight;
            (shared, all) = (shared + front.presence[feature as usize] * weight, all + weight);
        }
        let share = shared / all;
        share
            * shared.sqrt()
            * if self.theorems[theorem as usize].is_near { self.nearness } else { share }
    }

    /// Offers theorems to `take`, the best first, until it has taken `most`.
    pub fn best(
        &self,
        cx: &mut Context,
        goal: &[Term],
        most: usize,
        mut take: impl FnMut(&mut Context, Slot) -> Result<bool>,
    ) -> Result<()> {
        let mut front = self.front(cx, goal)?;
        let (mut batch, mut left, mut level) = (FIRST_BATCH, most, self.inherited);
        while left > 0 && !front.waiting.is_empty() {
            let mut scored = self.scored(&front)?;
            let mut taken = Vec::new();
            while taken.len() < batch.min(left)
                && let Some((_, theorem)) = scored.pop()
            {
                taken.try_extend(
                    take(cx, self.theorems[theorem as usize].slot)?.then_some(theorem),
                )?;
            }
            front.waiting = collect(scored.into_iter().map(|it| it.1))?;
            for &feature in taken.iter().flat_map(|&it| self.features_of(it)) {
                self.admit(&mut front, feature, level)?;
            }
            (left, batch, level) = (left.saturating_sub(batch), 2 * batch, level * self.inherited);
        }
        Ok(())
    }
}
