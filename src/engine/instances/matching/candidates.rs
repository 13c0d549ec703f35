//! The instances that matching has found: what each costs, and which have been asserted.

use super::FIRST_REACH;
use super::agenda::{Agenda, Task};
use super::appraise::{Appraisal, Appraiser};
use super::cones::Cones;
use crate::budget::{Budget, Run};
use crate::engine::instances::active::Rank;
use crate::engine::instances::lemma::{Clause, ClauseId, PartId};
use crate::engine::instances::{Batch, Value, View, scope_of};
use crate::engine::sat::Lit;
use crate::engine::theories::{Generation, TermId};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Map, TryVec, fold};

/// A literal is evaluated by walks so much longer than those that found the match, since its two sides
/// were each found by one.
const LONGER: u32 = 3;

/// A chain of instances that leads somewhere follows something in the problem. So one that makes new
/// terms has at most a link for each term of the problem, and this many more.
const SPARE_GENERATIONS: usize = 32;

/// How a match came about.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub clause: ClauseId,
    pub rank: Rank,
    pub reach: u32,
    /// The instance is wanted only if one of these is active, or at this further cost.
    pub roots: &'a [PartId],
    pub cost_if_rootless: Option<u32>,
}

#[derive(Default)]
pub(super) struct Candidates {
    /// The values of each that has been on the agenda, in the order of its clause's variables.
    values: Vec<TermId>,
    /// By digests, of which a collision would only lose an instance: the cost of each that waits, and the
    /// scope of each that is asserted.
    waiting: Map<u64, u32>,
    asserted: Map<u64, Option<Lit>>,
    /// Those of this round, by their classes.
    chosen: Map<u64, ()>,
    appraiser: Appraiser,
    last_generation: usize,
    /// Whether a chain has got that far.
    pub has_looped: bool,
}

fn digest(seed: u32, clause: &Clause, values: impl Iterator<Item = TermId>) -> u64 {
    let places = clause.variables.iter().map(|(_, place)| u64::from(place.number()) << 32);
    let parts = places
        .zip(values)
        .map(|(place, term)| fold(fold(place | u64::from(term.number())).wrapping_add(1)));
    fold(parts.fold(fold(u64::from(seed) + 1), u64::wrapping_add))
}

/// An instance that conflicts or propagates among the active terms is free, as there are only so many.
/// Any other pays for the choices and the terms that it adds.
fn cost(Appraisal { open, new, foreign }: Appraisal) -> u32 {
    if new == 0 && open <= 1 { 0 } else { 1 + open.saturating_sub(1) + new / 2 + 2 * foreign }
}

impl Candidates {
    pub fn bytes(&self) -> usize {
        self.values.bytes() + self.waiting.bytes() + self.asserted.bytes() + self.chosen.bytes()
    }

    /// Begins a decision of a problem with so many terms.
    pub fn begin(&mut self, terms: usize) {
        (self.last_generation, self.has_looped) = (terms + SPARE_GENERATIONS, false);
    }

    pub fn begin_round(&mut self) {
        self.chosen.clear();
    }

    fn is_asserted(&self, clause: &Clause, values: &[TermId], view: View) -> bool {
        let scope =
            self.asserted.get(&digest(clause.lemma.number(), clause, values.iter().copied()));
        scope.is_some_and(|scope| view.core.level_of_scope(scope).is_some())
    }

    /// Puts a match on the agenda, if it is of use. `terms` are those of the clause's parts.
    pub fn offer(
        &mut self,
        origin: Origin,
        terms: &[Option<TermId>],
        view: View,
        (cones, agenda): (&mut Cones, &mut Agenda),
        budget: &mut Budget,
    ) -> Run<()> {
        let (clause, first) = (&view.lemmas.clauses[origin.clause.index()], self.values.len());
        self.values
            .try_extend(clause.variables.iter().filter_map(|(part, _)| terms[part.index()]))?;
        let key = digest(origin.clause.number(), clause, self.values[first..].iter().copied());
        match self.price(origin, first, view, cones, budget)? {
            Some((rank, cost)) if self.waiting.get(&key).is_none_or(|known| rank.cost < known) => {
                self.waiting.set(key, rank.cost)?;
                let first = u32::try_from(first).or(Err(Error::TooLarge))?;
                agenda.push(rank, Task::Assert { clause: origin.clause, first, cost })?;
            }
            _ => self.values.truncate(first),
        }
        Ok(())
    }

    /// The rank of the instance whose values begin at `first`, and the cost of its terms.
    fn price(
        &mut self,
        origin: Origin,
        first: usize,
        view: View,
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Run<Option<(Rank, u32)>> {
        let (clause, values) = (&view.lemmas.clauses[origin.clause.index()], &self.values[first..]);
        if self.is_asserted(clause, values, view) {
            return Ok(None);
        }
        let new = self.appraiser.look_up(clause, values, view, budget)?;
        let is_rooted =
            origin.roots.is_empty() || origin.roots.iter().any(|&root| self.appraiser.has(root));
        let Some(extra) = (if is_rooted { Some(0) } else { origin.cost_if_rootless }) else {
            return Ok(None);
        };
        // What lies a long way off is worth reaching only if it is there already.
        if new > 0 && (clause.is_bound || origin.reach > FIRST_REACH) {
            return Ok(None);
        }
        if new > 0 && usize::from(generation(values, view)) >= self.last_generation {
            self.has_looped = true;
            return Ok(None);
        }
        let Some(appraisal) =
            self.appraiser.appraise(clause, (new, LONGER * origin.reach), view, cones, budget)?
        else {
            return Ok(None);
        };
        let is_conflict = appraisal.open == 0;
        let base =
            values.iter().map(|&term| view.active.rank(term).cost).fold(origin.rank.cost, u32::max);
        let cost = base.saturating_add(extra + cost(appraisal));
        Ok(Some((Rank { cost: if is_conflict { 0 } else { cost }, ..origin.rank }, cost)))
    }

    /// Adds an instance whose turn has come to the batch, unless it is no longer of use.
    pub fn choose(
        &mut self,
        (id, first, rank): (ClauseId, u32, Rank),
        view: View,
        cones: &mut Cones,
        batch: &mut Batch,
        budget: &mut Budget,
    ) -> Run<()> {
        let clause = &view.lemmas.clauses[id.index()];
        let (lemma, values) =
            (view.lemmas.of(clause), &self.values[first as usize..][..clause.variables.len()]);
        self.waiting.remove(&digest(id.number(), clause, values.iter().copied()));
        let is_alive = view.core.level_of_scope(lemma.scope).is_some()
            && values.iter().all(|&it| view.active.contains(it, view.core));
        let classes = digest(
            clause.lemma.number(),
            clause,
            values.iter().map(|&it| view.theories.equality.representative(it)),
        );
        if !is_alive
            || self.is_asserted(clause, values, view)
            || self.chosen.get(&classes).is_some()
        {
            return Ok(());
        }
        let new = self.appraiser.look_up(clause, values, view, budget)?;
        if self
            .appraiser
            .appraise(clause, (new, LONGER * FIRST_REACH), view, cones, budget)?
            .is_none()
        {
            return Ok(());
        }
        self.chosen.set(classes, ())?;
        let scope = scope_of(lemma.scope, values.iter().copied(), view.active, view.core);
        self.asserted.set(digest(clause.lemma.number(), clause, values.iter().copied()), scope)?;
        Ok(add(clause, values, rank, view, batch)?)
    }
}

fn generation(values: &[TermId], view: View) -> Generation {
    values.iter().map(|&term| view.theories.atoms.terms.generation_of(term)).max().unwrap_or(0)
}

fn add(
    clause: &Clause,
    values: &[TermId],
    rank: Rank,
    view: View,
    batch: &mut Batch,
) -> Result<()> {
    let (first, terms) = (batch.values.len(), &view.theories.atoms.terms);
    let variables = view.lemmas.of(clause).variables.iter();
    // A variable of another clause may be anything, so it is one that the instance has already.
    let like =
        |&variable: &TermId| values.iter().find(|&&term| terms.sort(term) == terms.sort(variable));
    batch.add(
        clause.lemma,
        variables.map(|it| like(it).map_or(Value::Any, |&term| Value::Term(term))),
        rank,
        generation(values, view).saturating_add(1),
    )?;
    for ((_, place), &term) in clause.variables.iter().zip(values) {
        batch.values[first + place.index()] = Value::Term(term);
    }
    Ok(())
}
