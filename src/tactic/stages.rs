//! Refutes the premises with ever more lemmas: the given ones, then declared ones too, then the simplifier's rules.
//! After the first stage come those that calculate, and the last is tried again with arithmetic.

use super::attempts::{Attempts, Settings};
use super::codes::*;
use super::context::{Context, Slot};
use super::hol::{Env, Has};
use super::lemmas::{self, Fact, Pool, Reach, Rewriters, copies, formulas};
use super::reading::has_numbers;
use crate::budget::Run;
use crate::error::Result;
use crate::memory::{TryVec, try_collect};

/// Steps of instantiation for a call of the tactic.
pub(super) const FULL_EFFORT: u64 = 40_000_000;
/// A later stage has the effort divided by this.
const SHARE_OF_A_STAGE: u64 = 6;
/// One that has made its own instances, by this.
const SHARE_OF_ESTIMATES: u64 = 100;
/// Steps that an attempt may take beside those of instantiation, if it is linear and if it multiplies.
const WORK_OF_SUMS: u64 = 60_000_000;
const WORK_OF_PRODUCTS: u64 = 8_000_000;

/// The premises, and then the instances of some lemmas.
pub(super) struct Problem {
    pub rewriters: Rewriters,
    pub facts: Vec<Fact>,
    /// The lemmas that fit no type of the goal.
    pub unfit: Vec<Slot>,
}

/// Why no stage has found a proof, beside what the first attempt has to say.
pub(super) struct Excuses {
    pub unfit: Vec<Slot>,
    /// Whether a lemma that was drawn is about something of the goal's own.
    pub has_drawn_local: bool,
    pub is_cut_short: bool,
}

impl Problem {
    pub fn new(cx: &mut Context, lemmas: &[Slot]) -> Result<Self> {
        let mut problem =
            Self { rewriters: Rewriters::new(cx)?, facts: Vec::new(), unfit: Vec::new() };
        problem.facts = problem.state(cx, &cx.all(&[ORD_RECORD_PREMISE])?)?;
        if !lemmas.is_empty() {
            let general = problem.state(cx, lemmas)?;
            let (instances, unfit) = Pool::of(cx, &problem.facts)?.instances(cx, general)?;
            problem.facts.try_extend(instances)?;
            let matched = problem.under_binders(cx, lemmas)?;
            problem.facts.try_extend(matched)?;
            problem.unfit = unfit;
        }
        Ok(problem)
    }

    pub fn state(&mut self, cx: &mut Context, slots: &[Slot]) -> Result<Vec<Fact>> {
        try_collect(
            slots
                .iter()
                .map(|&slot| Fact::new(cx, &mut self.rewriters.plain, slot, Env::default())),
        )
    }

    fn typed(&self, cx: &mut Context, lemmas: Vec<Fact>) -> Result<Vec<Fact>> {
        if lemmas.is_empty() {
            Ok(lemmas)
        } else {
            Ok(Pool::of(cx, &self.facts)?.instances(cx, lemmas)?.0)
        }
    }

    pub fn under_binders(&mut self, cx: &mut Context, slots: &[Slot]) -> Result<Vec<Fact>> {
        let mut found =
            lemmas::under_binders(cx, &mut self.rewriters.plain, &formulas(&self.facts)?, slots)?;
        found.retain(|new| self.facts.iter().all(|it| it.formula != new.formula));
        self.typed(cx, found)
    }

    pub fn declared(&mut self, cx: &mut Context) -> Result<Vec<Fact>> {
        let goal = formulas(&self.facts)?;
        let mut found = lemmas::declared(cx, &mut self.rewriters.plain, &goal)?;
        found.try_extend(lemmas::gaps(cx, &goal)?)?;
        self.typed(cx, found)
    }

    fn simplifying(&mut self, cx: &mut Context) -> Result<Vec<Fact>> {
        let found = lemmas::simplifying(cx, &mut self.rewriters.plain, &formulas(&self.facts)?)?;
        self.typed(cx, found)
    }
}

impl Attempts<'_, '_> {
    /// Tries the instances that are made at the goal's terms, unless a lesser reach gives the same. The solver is left
    /// to instantiate the `drawn` facts.
    pub fn calculate(
        &mut self,
        problem: &mut Problem,
        drawn: Option<&[Fact]>,
        reach: Reach,
        effort: u64,
    ) -> Run<Option<usize>> {
        let multiplies = reach > Reach::Estimates;
        let work = Some(effort + if multiplies { WORK_OF_PRODUCTS } else { WORK_OF_SUMS });
        let settings =
            Settings { effort, with_choice: drawn.is_some(), calculates: true, multiplies, work };
        let outcome = self.attempt_if(settings, |this| {
            let facts = copies(problem.facts.iter().chain(drawn.unwrap_or_default()))?;
            if multiplies {
                problem.rewriters.products(this.cx)?;
                this.check()?;
            }
            let (given, with_general) =
                ((&facts[..], problem.facts.len()), !multiplies || drawn.is_some());
            let found =
                lemmas::estimates(this.cx, &mut problem.rewriters, given, reach, with_general)?;
            let is_new = match reach {
                _ if with_general => {
                    found.needed.is_some() || has_numbers(this.cx, &formulas(&facts)?)?
                }
                Reach::Late => found.needed == Some(Reach::Late),
                _ => found.needed > Some(Reach::Estimates),
            };
            Ok(is_new.then_some(found.facts))
        })?;
        Ok(outcome.ok())
    }

    /// The stages that calculate, with the facts of the problem.
    pub fn estimate(
        &mut self,
        problem: &mut Problem,
        is_only: bool,
        effort: u64,
    ) -> Run<Option<usize>> {
        let reaches: &[Reach] = match is_only {
            true => &[Reach::Estimates, Reach::Products],
            false => &[Reach::Estimates, Reach::Bounding, Reach::Late],
        };
        for &reach in reaches {
            let share = if reach == Reach::Estimates { 3 } else { SHARE_OF_ESTIMATES };
            if let Some(place) = self.calculate(problem, None, reach, effort / share)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// Gives the place of the refutation in the log. `is_only` leaves out the later stages.
    pub fn refute(
        &mut self,
        lemmas: &[Slot],
        is_only: bool,
        effort: u64,
    ) -> Run<Result<usize, Excuses>> {
        let mut problem = Problem::new(self.cx, lemmas)?;
        let mut has_choice = match self.attempt(&problem.facts, Settings::plain(effort, false))? {
            Ok(place) => return Ok(Ok(place)),
            Err(place) => self.log.outcomes[place].as_ref().is_err_and(|it| it.has_choice),
        };
        if let Some(place) = self.estimate(&mut problem, is_only, effort)? {
            return Ok(Ok(place));
        }
        let mut drawn = Vec::new();
        for stage in [Problem::declared, Problem::simplifying] {
            let mut more = if is_only { Vec::new() } else { stage(&mut problem, self.cx)? };
            self.check()?;
            // A stage that draws nothing is still new, if it is the first to offer a choice function.
            let is_new = std::mem::take(&mut has_choice) || !more.is_empty();
            more.try_extend(drawn)?;
            drawn = more;
            let settings = Settings::plain(effort / SHARE_OF_A_STAGE, true);
            if is_new
                && let Ok(place) =
                    self.attempt(&copies(problem.facts.iter().chain(&drawn))?, settings)?
            {
                return Ok(Ok(place));
            }
        }
        // Arithmetic knows by itself that nothing lies between neighbours.
        drawn.retain(|it| self.cx.heading(it.slot).kind != ORD_RECORD_LAW);
        if let Some(place) =
            self.calculate(&mut problem, Some(&drawn), Reach::Estimates, effort / SHARE_OF_A_STAGE)?
        {
            return Ok(Ok(place));
        }
        let mut has_drawn_local = false;
        for fact in &drawn {
            has_drawn_local |=
                self.cx.term(fact.slot, 0).map(|it| self.cx.terms.has(it, Has::FIXED))?;
        }
        let is_cut_short =
            self.log.outcomes.iter().any(|it| it.as_ref().is_err_and(|it| it.is_cut_short));
        Ok(Err(Excuses { unfit: problem.unfit, has_drawn_local, is_cut_short }))
    }
}
