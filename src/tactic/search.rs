//! Looks for the few lemmas that prove a goal among all that are in sight, and drops those that a proof can do without.

use super::attempts::{Attempts, Settings};
use super::codes::*;
use super::context::Slot;
use super::lemmas::{Fact, Pool, Ranking, Reach, copies, formulas};
use super::reading::has_numbers;
use super::stages::Problem;
use crate::budget::Run;
use crate::memory::{Map, TryVec, collect};
use std::sync::atomic::Ordering;

/// Each attempt: how many of the best lemmas it takes, whether it adds the declared ones, and its millions of steps.
const SLICES: [(usize, bool, u64); 12] = [
    (0, false, 1),
    (8, false, 1),
    (24, false, 2),
    (8, true, 2),
    (64, false, 4),
    (32, true, 4),
    (160, false, 8),
    (96, true, 8),
    (400, false, 16),
    (24, false, 30),
    (64, true, 30),
    (250, true, 30),
];
/// A slice with no more lemmas than this is tried again with arithmetic, if the goal has numbers.
const MOST_WITH_ARITHMETIC: usize = 24;
/// The lengths of the rankings. The short one is enough for the first few slices.
const LENGTHS: [usize; 2] = [64, 400];
/// Steps of instantiation for a check that some lemmas are enough.
const CHECK_EFFORT: u64 = 2_000_000;

/// What a search keeps when its goal starts again.
#[derive(Default)]
pub(super) struct Findings {
    ranking: Option<Ranking>,
    /// For each of `LENGTHS`, the instances of each of the best theorems.
    best: [Option<Vec<Vec<Fact>>>; 2],
}

impl Attempts<'_, '_> {
    fn best<'f>(
        &mut self,
        findings: &'f mut Findings,
        problem: &mut Problem,
        count: usize,
    ) -> Run<&'f [Vec<Fact>]> {
        let which = usize::from(count > LENGTHS[0]);
        if findings.best[which].is_none() {
            self.cx.request(ORD_RECORD_SIGHT, Vec::new())?;
            self.check()?;
            let ranking = findings.ranking.take().map_or_else(|| Ranking::new(self.cx), Ok)?;
            let ranking = findings.ranking.insert(ranking);
            self.signals.in_sight.store(ranking.len() as u32, Ordering::Relaxed);
            let (pool, mut best, mut stated) =
                (Pool::of(self.cx, &problem.facts)?, Vec::new(), Map::default());
            ranking.best(self.cx, &formulas(&problem.facts)?, LENGTHS[which], |cx, slot| {
                let general = if stated.insert(cx.term(slot, 0)?)? {
                    problem.state(cx, &[slot])?
                } else {
                    Vec::new()
                };
                let instances = pool.instances(cx, general)?.0;
                let is_taken = !instances.is_empty();
                best.try_extend(is_taken.then_some(instances)).map(|()| is_taken)
            })?;
            self.check()?;
            findings.best[which] = Some(best);
        }
        let best = findings.best[which].as_deref().unwrap_or_default();
        Ok(&best[..count.min(best.len())])
    }

    /// Tries ever larger slices. Gives the place of the refutation in the log.
    pub fn search(&mut self, findings: &mut Findings, lemmas: &[Slot]) -> Run<Option<usize>> {
        let (mut problem, mut declared) = (Problem::new(self.cx, lemmas)?, None);
        let has_numbers = has_numbers(self.cx, &formulas(&problem.facts)?)?;
        self.check()?;
        for (count, with_declared, effort) in SLICES {
            let (mut facts, effort) = (Vec::new(), effort * 1_000_000);
            if self.count == self.log.outcomes.len() {
                let best = if count == 0 { &[] } else { self.best(findings, &mut problem, count)? };
                self.signals.taken.store(best.len() as u32, Ordering::Relaxed);
                facts = copies(problem.facts.iter().chain(best.iter().flatten()))?;
                facts.try_extend(
                    problem.under_binders(self.cx, &collect(best.iter().map(|it| it[0].slot))?)?,
                )?;
                if with_declared {
                    let found = declared.take().map_or_else(|| problem.declared(self.cx), Ok)?;
                    facts.try_extend(copies(&*declared.insert(found))?)?;
                }
            }
            if let Ok(place) = self.attempt(&facts, Settings::plain(effort, true))? {
                return Ok(Some(place));
            }
            if !with_declared && count <= MOST_WITH_ARITHMETIC && has_numbers {
                let best = if count == 0 { &[] } else { self.best(findings, &mut problem, count)? };
                let best = copies(best.iter().flatten())?;
                if let Some(place) =
                    self.calculate(&mut problem, Some(&best), Reach::Estimates, effort)?
                {
                    return Ok(Some(place));
                }
            }
        }
        Ok(None)
    }

    /// Drops lemmas, the last first, until each that is left is needed. Gives the place in the log of the last
    /// refutation.
    pub fn minimise(&mut self, is_only: bool) -> Run<Option<usize>> {
        let (mut lemmas, mut last) = (self.cx.all(&[ORD_RECORD_FACT, ORD_RECORD_LEMMA])?, None);
        for dropped in self.cx.all(&[ORD_RECORD_LEMMA])?.into_iter().rev() {
            let others = collect(lemmas.iter().copied().filter(|&it| it != dropped))?;
            if others.len() < lemmas.len()
                && let Ok(place) = self.refute(&others, is_only, CHECK_EFFORT)?
            {
                lemmas.retain(|it| {
                    self.cx.heading(*it).kind == ORD_RECORD_FACT
                        || self.lemmas_of(place).contains(it)
                });
                last = Some(place);
            }
        }
        if last.is_some() {
            Ok(last)
        } else {
            Ok(self.refute(&lemmas, is_only, CHECK_EFFORT)?.ok())
        }
    }
}
