//! Makes atoms for the comparisons that recur in conflicts, though the input does not state them.
//!
//! Resolution over the input's atoms can need a clause for each way through a row of choices. So
//! when a conflict's path has many literals that came of decisions, the search is told to avoid them
//! all, and its next path goes other ways wherever it can. Where two paths part and meet again, the
//! two meeting points get an atom, however long the ways between them are, and the core tries to
//! refute its negation at once. If that does not pay, paths are looked at ever more rarely.

use super::atoms::Atoms;
use super::terms::TermId;
use super::why::Why;
use crate::engine::sat::{Core, Explanation, Lit, Probe, Trail};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec};
use crate::syntax::Relation;
use std::ops::Range;

/// With fewer choices than this on a path, going through them all is cheap.
const LONG: usize = 8;

/// A step of a path.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    /// The term that it leads to.
    pub to: TermId,
    pub lit: Option<Lit>,
    pub hint: Option<u32>,
    pub strict: bool,
}

impl Hop {
    #[inline]
    pub fn explain(&self, out: &mut Explanation) -> Result<()> {
        self.lit.map_or(Ok(()), |lit| out.lits.try_push(lit))?;
        self.hint.map_or(Ok(()), |hint| out.hints.try_push(hint))
    }
}

/// Where a term stood on the last path through it.
#[derive(Clone, Copy, Default)]
struct Stamp {
    /// 0 if there was none.
    path: u32,
    place: u32,
    /// How many strict hops came before.
    strict: u32,
}

/// A stretch of the present path, between two terms that an earlier one joined in another way.
struct Stretch {
    ends: [TermId; 2],
    hops: Range<usize>,
    strict: bool,
    decision: Lit,
}

/// Skips ever more paths, for as long as the atoms that they give are not proved.
#[derive(Default)]
struct Backoff {
    /// One of the last atoms that were probed.
    sample: Option<Lit>,
    failures: u32,
    to_skip: u32,
}

impl Backoff {
    /// Whether to look at the next path.
    fn admits(&mut self, trail: &Trail) -> bool {
        let is_proved = |lit| trail.is_true(lit) && trail.decision_of(lit).is_none();
        if self.sample.take().is_some_and(is_proved) {
            (self.failures, self.to_skip) = (0, 0);
        }
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return false;
        }
        self.failures += 1;
        self.to_skip = (self.failures / 4).saturating_pow(3);
        true
    }
}

/// The decision that a hop came of.
fn decision(hop: &Hop, trail: &Trail) -> Option<Lit> {
    trail.decision_of(hop.lit?)
}

#[derive(Default)]
pub(crate) struct Shortcuts {
    stamps: Vec<Stamp>,
    paths: u32,
    /// The path that waits for [`Self::act`], and its order, unless it is of equations.
    hops: Vec<Hop>,
    order: Option<u32>,
    stretches: Vec<Stretch>,
    probes: Vec<Probe>,
    avoided: Vec<Lit>,
    made: Map<Lit, ()>,
    backoff: Backoff,
    premises: Explanation,
}

impl Shortcuts {
    pub(super) fn clear(&mut self) {
        if self.paths > 0 {
            *self = Self::default();
        }
    }

    /// Looks at a path from the term `from` that is part of a conflict.
    #[inline]
    pub(super) fn observe(
        &mut self,
        order: Option<u32>,
        from: TermId,
        hops: &[Hop],
        trail: &Trail,
    ) -> Result<()> {
        let is_long = || hops.iter().filter_map(|hop| decision(hop, trail)).nth(LONG - 1).is_some();
        if hops.len() < LONG || !self.hops.is_empty() || !is_long() || !self.backoff.admits(trail) {
            return Ok(());
        }
        (self.paths, self.order) = (self.paths + 1, order);
        self.hops.try_extend(hops.iter().copied())?;
        self.find_stretches(from, hops, trail)?;
        self.avoid(hops, trail)
    }

    /// Stamps the terms of a path, and notes where it parts from an earlier one and meets that again.
    fn find_stretches(&mut self, from: TermId, hops: &[Hop], trail: &Trail) -> Result<()> {
        let (mut met, mut strict) = (None::<(TermId, Stamp, Stamp)>, 0);
        for place in 0..=hops.len() {
            let term = place.checked_sub(1).map_or(from, |last| hops[last].to);
            strict += u32::from(place > 0 && hops[place - 1].strict);
            let now = Stamp { path: self.paths, place: place as u32, strict };
            self.stamps.try_grow(term.index() + 1, Stamp::default())?;
            let then = std::mem::replace(&mut self.stamps[term.index()], now);
            if then.path == 0 {
                continue;
            }
            if let Some((start, start_then, start_now)) = met.replace((term, then, now))
                && start_then.path == then.path
                && start_then.place < then.place
                && then.place - start_then.place + now.place - start_now.place > 2
            {
                let range = start_now.place as usize..place;
                let stretch = &hops[range.clone()];
                let is_plain = stretch.iter().all(|hop| hop.lit.is_some() || hop.hint.is_some());
                let latest = stretch
                    .iter()
                    .filter_map(|hop| decision(hop, trail))
                    .max_by_key(|&lit| trail.level_of(lit));
                if let (true, Some(decision)) = (is_plain, latest) {
                    let strict = now.strict > start_now.strict && then.strict > start_then.strict;
                    self.stretches.try_push(Stretch {
                        ends: [start, term],
                        hops: range,
                        strict,
                        decision,
                    })?;
                }
            }
        }
        Ok(())
    }

    /// Notes the choices of a path, so that the next one makes others. An atom of ours among them is probed again.
    fn avoid(&mut self, hops: &[Hop], trail: &Trail) -> Result<()> {
        for (lit, decision) in hops.iter().filter_map(|hop| hop.lit.zip(decision(hop, trail))) {
            self.avoided.try_extend([lit, decision])?;
            if self.made.get(&lit).is_some() {
                self.probes.try_push(Probe {
                    first: !lit,
                    second: Some(decision).filter(|&it| it != lit),
                })?;
            }
        }
        Ok(())
    }

    /// Makes the atoms that the last path calls for, once its conflict has been dealt with.
    #[inline]
    pub(super) fn act(&mut self, atoms: &mut Atoms, core: &mut Core<Why>) -> Result<()> {
        if self.hops.is_empty() {
            return Ok(());
        }
        for Stretch { ends, hops, strict, decision } in self.stretches.drain(..) {
            let (relation, why) = match self.order {
                Some(order) => {
                    (if strict { Relation::Lt } else { Relation::Le }, Why::Order(order))
                }
                None => (Relation::Eq, Why::Equality),
            };
            let atom = atoms.relate(self.order.unwrap_or(0), relation, ends, core)?;
            self.premises.clear();
            self.hops[hops].iter().try_for_each(|hop| hop.explain(&mut self.premises))?;
            core.conclude(&self.premises, Some(atom), why)?;
            self.made.set(atom, ())?;
            self.probes.try_push(Probe { first: !atom, second: Some(decision) })?;
        }
        self.backoff.sample = self.probes.get(self.probes.len() / 2).map(|probe| !probe.first);
        self.hops.clear();
        self.probes.drain(..).try_for_each(|probe| core.probe(probe))?;
        self.avoided.drain(..).try_for_each(|lit| core.avoid(lit))
    }
}
