//! Looks for the few lemmas that prove a goal among all that are in sight, and drops those that a proof can do without.
//!
//! No one ranking, number of lemmas or way to instantiate them is best, so it goes through slices that vary all three.
//! Each pass through those takes more lemmas and more steps than the last.

use super::attempts::{Attempts, Settings};
use super::codes::*;
use super::context::{Context, Slot};
use super::lemmas::{Fact, Pool, Ranking, Reach, by_fit, copies, formulas};
use super::reading::has_numbers;
use super::stages::{EFFORT_OF_ESTIMATES, Problem};
use crate::budget::Run;
use crate::memory::{Map, TryVec, collect};
use std::sync::atomic::Ordering;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    /// By the symbols that a theorem shares with the goal.
    Resemblance,
    /// By the terms that its instance does.
    Fit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    /// The solver instantiates the lemmas.
    Plain,
    /// The same, with the declared lemmas too.
    Declared,
    /// The same, with arithmetic.
    Calculating,
    /// They are instantiated at the goal's terms, like the bounding lemmas.
    Ground,
}

struct Slice {
    order: Order,
    method: Method,
    lemmas: usize,
    /// In millions.
    steps: u64,
}

const fn slice(order: Order, method: Method, lemmas: usize, steps: u64) -> Slice {
    Slice { order, method, lemmas, steps }
}

/// An early slice delays every proof of a later one. `make bench-isabelle` shows what a change does.
const SLICES: [Slice; 18] = [
    slice(Order::Fit, Method::Ground, 8, 1),
    slice(Order::Resemblance, Method::Plain, 8, 1),
    slice(Order::Fit, Method::Plain, 16, 1),
    slice(Order::Fit, Method::Ground, 32, 2),
    slice(Order::Resemblance, Method::Ground, 24, 2),
    slice(Order::Resemblance, Method::Plain, 24, 2),
    slice(Order::Fit, Method::Calculating, 16, 2),
    slice(Order::Resemblance, Method::Declared, 8, 2),
    slice(Order::Resemblance, Method::Plain, 64, 4),
    slice(Order::Fit, Method::Ground, 96, 4),
    slice(Order::Fit, Method::Plain, 64, 4),
    slice(Order::Resemblance, Method::Calculating, 24, 4),
    slice(Order::Resemblance, Method::Declared, 32, 4),
    slice(Order::Resemblance, Method::Ground, 96, 4),
    slice(Order::Resemblance, Method::Plain, 160, 8),
    slice(Order::Fit, Method::Declared, 32, 8),
    slice(Order::Resemblance, Method::Declared, 96, 8),
    slice(Order::Resemblance, Method::Plain, 400, 16),
];
/// Each has this many times the steps of the last, so the last one takes hours.
const PASSES: u32 = 7;
const GROWTH: u64 = 4;
/// Steps for the attempts that take no lemma, and for a check that some lemmas are enough.
const CHECK_EFFORT: u64 = 1_000_000;

/// What a search keeps when its goal starts again.
#[derive(Default)]
pub(super) struct Findings {
    ranking: Option<Ranking>,
    by_fit: Option<Vec<Slot>>,
}

impl Attempts<'_, '_> {
    /// The instances of the best theorems, as far as those fit the types of the goal.
    fn best(
        &mut self,
        findings: &mut Findings,
        problem: &mut Problem,
        slice: &Slice,
        count: usize,
    ) -> Run<Vec<Fact>> {
        self.cx.request(ORD_RECORD_SIGHT, Vec::new())?;
        self.check()?;
        let ranking = findings.ranking.take().map_or_else(|| Ranking::new(self.cx), Ok)?;
        let (ranking, goal) = (findings.ranking.insert(ranking), formulas(&problem.facts)?);
        let calculates = matches!(slice.method, Method::Calculating | Method::Ground)
            && has_numbers(self.cx, &goal)?;
        let pool = Pool::of(self.cx, &problem.facts)?;
        let (mut facts, mut slots, mut stated) = (Vec::new(), Vec::new(), Map::default());
        let mut take = |cx: &mut Context, slot| {
            if !stated.insert(cx.term(slot, 0)?)?
                || (calculates && cx.term(slot, 0).and_then(|it| cx.view().is_arithmetical(it))?)
            {
                return Ok(false);
            }
            let general = problem.state(cx, &[slot])?;
            let instances = pool.instances(cx, general)?.0;
            let is_taken = !instances.is_empty();
            slots.try_extend(is_taken.then_some(slot))?;
            facts.try_extend(instances).map(|()| is_taken)
        };
        if slice.order == Order::Fit {
            let order =
                findings.by_fit.take().map_or_else(|| by_fit(self.cx, ranking, &goal), Ok)?;
            let (mut left, mut order) = (count, findings.by_fit.insert(order).iter());
            while let Some(&slot) = order.next().filter(|_| left > 0) {
                left -= usize::from(take(self.cx, slot)?);
            }
        } else {
            ranking.best(self.cx, &goal, count, take)?;
        }
        self.signals.in_sight.store(ranking.len() as u32, Ordering::Relaxed);
        self.signals.taken.fetch_max(slots.len() as u32, Ordering::Relaxed);
        facts.try_extend(problem.under_binders(self.cx, &slots)?)?;
        Ok(facts)
    }

    fn try_slice(
        &mut self,
        findings: &mut Findings,
        problem: &mut Problem,
        slice: &Slice,
        pass: u32,
    ) -> Run<Option<usize>> {
        let (steps, count) =
            (slice.steps * 1_000_000 * GROWTH.pow(pass), slice.lemmas * (2 + pass as usize) / 2);
        let settings = match slice.method {
            Method::Plain | Method::Declared => Settings::plain(steps, true),
            Method::Calculating => Settings::calculating(steps, steps, false),
            Method::Ground => {
                Settings::calculating(EFFORT_OF_ESTIMATES * GROWTH.pow(pass), steps, true)
            }
        };
        let outcome = self.attempt_if(settings, |this| {
            let mut best = this.best(findings, problem, slice, count)?;
            this.check()?;
            if slice.method == Method::Declared {
                best.try_extend(problem.declared(this.cx)?)?;
            }
            let all = copies(problem.facts.iter().chain(&best))?;
            match slice.method {
                Method::Plain | Method::Declared => Ok(Some(all)),
                Method::Calculating => this.instances(
                    &mut problem.rewriters,
                    &problem.facts,
                    Some(&best),
                    Reach::Estimates,
                ),
                Method::Ground => {
                    this.instances(&mut problem.rewriters, &all, None, Reach::Bounding)
                }
            }
        })?;
        Ok(outcome.ok())
    }

    /// Gives the place of the refutation in the log. With the options `workers n` and `worker k`, it takes every nth
    /// slice from the kth on. With `only`, it has no lemmas but those in sight.
    pub fn search(&mut self, findings: &mut Findings, lemmas: &[Slot]) -> Run<Option<usize>> {
        let mut problem = Problem::new(self.cx, lemmas)?;
        let workers = self.cx.option_number("workers")?.unwrap_or(1).max(1) as usize;
        let worker = self.cx.option_number("worker")?.unwrap_or(0) as usize;
        let is_only = self.cx.has_option("only");
        if worker == 0 {
            if let Ok(place) =
                self.attempt(&problem.facts, Settings::plain(EFFORT_OF_ESTIMATES, true))?
            {
                return Ok(Some(place));
            } else if let Some(place) = self.estimate(&mut problem, is_only, CHECK_EFFORT)? {
                return Ok(Some(place));
            }
        }
        let passes = self.cx.option_number("passes")?.map_or(PASSES, |it| it.min(PASSES));
        let slices = SLICES
            .iter()
            .filter(|it| !is_only || matches!(it.method, Method::Plain | Method::Calculating));
        let all = (0..passes).flat_map(|pass| slices.clone().map(move |slice| (pass, slice)));
        for (pass, slice) in all.skip(worker).step_by(workers) {
            if let Some(place) = self.try_slice(findings, &mut problem, slice, pass)? {
                return Ok(Some(place));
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
