//! Refutes the premises with ever more lemmas: the given ones, then declared ones too, then the simplifier's rules.
//! If there are numbers, the first stage and the last are each tried again with arithmetic.

use super::attempts::{Attempts, Settings};
use super::codes::*;
use super::context::{Context, Slot};
use super::hol::{Env, Has};
use super::lemmas::{self, Fact, Pool, Rewriter, copies, formulas};
use crate::budget::Run;
use crate::error::Result;
use crate::memory::{TryVec, try_collect};

/// Steps of instantiation for a call of the tactic.
pub(super) const FULL_EFFORT: u64 = 40_000_000;
/// A later stage has the effort divided by this.
const SHARE_OF_A_STAGE: u64 = 6;

/// The premises, and then the instances of some lemmas.
pub(super) struct Problem {
    pub rewriter: Rewriter,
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
            Self { rewriter: Rewriter::new(cx)?, facts: Vec::new(), unfit: Vec::new() };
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
            slots.iter().map(|&slot| Fact::new(cx, &mut self.rewriter, slot, Env::default())),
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
            lemmas::under_binders(cx, &mut self.rewriter, &formulas(&self.facts)?, slots)?;
        found.retain(|new| self.facts.iter().all(|it| it.formula != new.formula));
        self.typed(cx, found)
    }

    pub fn declared(&mut self, cx: &mut Context) -> Result<Vec<Fact>> {
        let goal = formulas(&self.facts)?;
        let mut found = lemmas::declared(cx, &mut self.rewriter, &goal)?;
        found.try_extend(lemmas::gaps(cx, &goal)?)?;
        self.typed(cx, found)
    }

    fn simplifying(&mut self, cx: &mut Context) -> Result<Vec<Fact>> {
        let found = lemmas::simplifying(cx, &mut self.rewriter, &formulas(&self.facts)?)?;
        self.typed(cx, found)
    }
}

impl Attempts<'_, '_> {
    /// Tries arithmetic, if there is anything for it to do.
    pub fn calculate(
        &mut self,
        problem: &mut Problem,
        drawn: &[Fact],
        is_last: bool,
        effort: u64,
    ) -> Run<Option<usize>> {
        let mut facts = copies(problem.facts.iter().chain(drawn))?;
        let goal = formulas(&facts)?;
        let estimates = lemmas::estimates(self.cx, &mut problem.rewriter, &goal, is_last)?;
        let is_of_use = !estimates.is_empty() || lemmas::has_numbers(self.cx, &goal)?;
        self.check()?;
        facts.try_extend(estimates)?;
        let settings = Settings { effort, with_choice: is_last, calculates: true };
        Ok(if is_of_use { self.attempt(&facts, settings)?.ok() } else { None })
    }

    /// Gives the place of the refutation in the log. `is_only` leaves out the later stages.
    pub fn refute(
        &mut self,
        lemmas: &[Slot],
        is_only: bool,
        effort: u64,
    ) -> Run<Result<usize, Excuses>> {
        let mut problem = Problem::new(self.cx, lemmas)?;
        let mut has_choice = match self
            .attempt(&problem.facts, Settings { effort, with_choice: false, calculates: false })?
        {
            Ok(place) => return Ok(Ok(place)),
            Err(place) => self.log.outcomes[place].as_ref().is_err_and(|it| it.has_choice),
        };
        if let Some(place) = self.calculate(&mut problem, &[], false, effort / 3)? {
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
            let settings = Settings {
                effort: effort / SHARE_OF_A_STAGE,
                with_choice: true,
                calculates: false,
            };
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
            self.calculate(&mut problem, &drawn, true, effort / SHARE_OF_A_STAGE)?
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
