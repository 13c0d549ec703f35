//! Refutes the premises with ever more lemmas, the cheap stages first: the given lemmas alone; instances that are made
//! at the goal's terms, with arithmetic; the declared lemmas; and the simplifier's rules.

use super::attempts::{Attempts, Settings};
use super::codes::*;
use super::context::{Context, Slot};
use super::hol::{Env, Has, Term};
use super::lemmas::{self, Fact, Pool, Reach, Rewriters, copies, formulas};
use super::reading::has_numbers;
use crate::budget::Run;
use crate::error::Result;
use crate::memory::{TryVec, collect, try_collect};

/// Steps of instantiation for a call of the tactic.
pub(super) const FULL_EFFORT: u64 = 40_000_000;
/// The first attempt has the effort divided by this, a stage that draws lemmas by the next, and the
/// one that has those and arithmetic by the third.
const SHARE_OF_A_GLANCE: u64 = 40;
const SHARE_OF_A_STAGE: u64 = 6;
const SHARE_OF_THE_LAST: u64 = 20;
/// All the stages have the effort divided by this when they are tried again with fewer lemmas.
const SHARE_OF_A_RETRY: u64 = 5;
/// The steps of instantiation for an attempt that has made its own instances.
pub(super) const EFFORT_OF_ESTIMATES: u64 = 300_000;
/// The steps that an attempt may take beside those of instantiation, if it multiplies or instantiates.
const WORK_OF_PRODUCTS: u64 = 8_000_000;
/// Both kinds of steps, for one of the many attempts that only ask whether something would follow.
const WORK_OF_A_TRIAL: u64 = 2_000_000;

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
    /// Whether a declared lemma that was drawn is about something of the goal's own.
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

    /// The negated conclusion.
    pub fn denied(&self, cx: &Context) -> Option<Term> {
        self.facts
            .first()
            .filter(|it| cx.heading(it.slot).kind == ORD_RECORD_PREMISE)
            .map(|it| it.formula)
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

/// The facts that are linked with the first by their variables, and those that are general. Before the late
/// reach, that is without the lemmas that are mere arithmetic.
fn relevant(cx: &mut Context, facts: &[Fact], reach: Reach) -> Result<Vec<Fact>> {
    let is_general = |t| {
        !cx.terms.has(t, Has::FIXED)
            || cx.terms.has(t, Has::SCHEMATIC)
            || cx.terms.has(t, Has::LAMBDA)
    };
    let all = formulas(facts)?;
    let mut is_kept =
        collect(all.iter().enumerate().map(|(place, &it)| place == 0 || is_general(it)))?;
    let seeds = collect(all.iter().zip(&is_kept).filter(|it| *it.1).map(|it| *it.0))?;
    lemmas::linked(cx, &seeds, &all)?.into_iter().for_each(|place| is_kept[place] = true);
    for (is_kept, &formula) in is_kept.iter_mut().zip(&all).skip(1).filter(|_| reach < Reach::Late)
    {
        *is_kept &=
            !(cx.terms.has(formula, Has::SCHEMATIC_TERM) && cx.view().is_arithmetical(formula)?);
    }
    copies(facts.iter().zip(is_kept).filter(|it| it.1).map(|it| it.0))
}

impl Attempts<'_, '_> {
    /// The facts, and the instances that are made at their terms. There are none if a lesser reach gives the same.
    /// With `drawn` facts, or without products, the solver is left to make instances too.
    pub fn instances(
        &mut self,
        rewriters: &mut Rewriters,
        own: &[Fact],
        drawn: Option<&[Fact]>,
        reach: Reach,
    ) -> Run<Option<Vec<Fact>>> {
        if reach > Reach::Estimates {
            rewriters.products(self.cx)?;
            self.check()?;
        }
        // Other facts would take up rounds, so they wait for a later reach.
        let (early, late) =
            (relevant(self.cx, own, Reach::Bounding)?, relevant(self.cx, own, Reach::Late)?);
        let (own, has_more) = match reach {
            Reach::Bounding => (&early[..], false),
            Reach::Late => (&late[..], late.len() > early.len()),
            Reach::Idle if own.len() == late.len() => return Ok(None),
            _ => (own, true),
        };
        let facts = copies(own.iter().chain(drawn.unwrap_or_default()))?;
        let with_general = reach == Reach::Estimates || drawn.is_some();
        let found =
            lemmas::estimates(self.cx, rewriters, (&facts, own.len()), reach, with_general)?;
        let is_new = match reach {
            _ if with_general => {
                found.needed.is_some() || has_numbers(self.cx, &formulas(&facts)?)?
            }
            Reach::Late if !has_more => found.needed == Some(Reach::Late),
            _ => found.needed > Some(Reach::Estimates),
        };
        Ok(is_new.then_some(found.facts))
    }

    fn calculate(
        &mut self,
        problem: &mut Problem,
        drawn: Option<&[Fact]>,
        reach: Reach,
        settings: Settings,
    ) -> Run<Option<usize>> {
        let Problem { rewriters, facts, .. } = problem;
        Ok(self.attempt_if(settings, |this| this.instances(rewriters, facts, drawn, reach))?.ok())
    }

    /// The stages that make their own instances.
    pub fn estimate(
        &mut self,
        problem: &mut Problem,
        is_only: bool,
        most_work: u64,
    ) -> Run<Option<usize>> {
        let reaches: &[Reach] = match is_only {
            true => &[Reach::Estimates, Reach::Products],
            false => &[Reach::Estimates, Reach::Bounding, Reach::Late, Reach::Idle],
        };
        for &reach in reaches {
            let work =
                if reach == Reach::Estimates { most_work } else { most_work.min(WORK_OF_PRODUCTS) };
            let settings =
                Settings::calculating(EFFORT_OF_ESTIMATES, work, reach > Reach::Estimates);
            if let Some(place) = self.calculate(problem, None, reach, settings)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// A brief try at a problem with another negated conclusion, and more premises. Its proof cannot be replayed.
    pub fn refutes(
        &mut self,
        problem: &mut Problem,
        denied: Term,
        assumed: &[Term],
    ) -> Run<Option<usize>> {
        let (count, slot) = (problem.facts.len(), problem.facts[0].slot);
        let own = std::mem::replace(&mut problem.facts[0].formula, denied);
        let fact = |&formula| Fact { slot, env: Env::default(), formula, refinement: None };
        problem.facts.try_extend(assumed.iter().map(fact))?;
        let settings =
            Settings { work: Some(WORK_OF_A_TRIAL), ..Settings::plain(EFFORT_OF_ESTIMATES, false) };
        let place = match self.attempt(&problem.facts, settings)? {
            Ok(place) => Some(place),
            Err(_) => self.estimate(problem, false, WORK_OF_A_TRIAL)?,
        };
        problem.facts.truncate(count);
        problem.facts[0].formula = own;
        Ok(place)
    }

    /// Gives the place of the refutation in the log. `is_only` leaves out the lemmas that were not given.
    pub fn refute(
        &mut self,
        lemmas: &[Slot],
        is_only: bool,
        effort: u64,
    ) -> Run<Result<usize, Excuses>> {
        let outcome = self.in_stages(lemmas, is_only, effort)?;
        if outcome.is_ok() || is_only || effort < FULL_EFFORT {
            return Ok(outcome);
        }
        // Lemmas of the prover's library may have drowned a proof that needs none of them.
        let mut local = Vec::new();
        for &slot in lemmas {
            local.try_extend(
                self.cx.term(slot, 0).map(|it| self.cx.terms.has(it, Has::FIXED))?.then_some(slot),
            )?;
        }
        if local.len() < lemmas.len()
            && let Ok(place) = self.in_stages(&local, false, effort / SHARE_OF_A_RETRY)?
        {
            return Ok(Ok(place));
        }
        Ok(outcome)
    }

    fn in_stages(
        &mut self,
        lemmas: &[Slot],
        is_only: bool,
        effort: u64,
    ) -> Run<Result<usize, Excuses>> {
        let mut problem = Problem::new(self.cx, lemmas)?;
        let glance = Settings::plain(effort.min(FULL_EFFORT / SHARE_OF_A_GLANCE), false);
        let (is_open, mut has_choice) = match self.attempt(&problem.facts, glance)? {
            Ok(place) => return Ok(Ok(place)),
            Err(place) => {
                self.failure(place).map_or((false, false), |it| (it.is_open, it.has_choice))
            }
        };
        if let Some(place) = self.estimate(&mut problem, is_only, effort)? {
            return Ok(Ok(place));
        }
        if is_open && effort > glance.effort {
            if let Ok(place) = self.attempt(&problem.facts, Settings::plain(effort, false))? {
                return Ok(Ok(place));
            }
            let settings =
                Settings::calculating(effort / SHARE_OF_A_STAGE, WORK_OF_PRODUCTS, false);
            if let Some(place) = self.calculate(&mut problem, None, Reach::Estimates, settings)? {
                return Ok(Ok(place));
            }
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
        let settings =
            Settings::calculating(effort / SHARE_OF_THE_LAST, effort.min(WORK_OF_PRODUCTS), false);
        if let Some(place) = self.calculate(
            &mut problem,
            Some(&drawn),
            Reach::Estimates,
            Settings { with_choice: true, ..settings },
        )? {
            return Ok(Ok(place));
        }
        let own = problem.facts.len();
        for fact in drawn {
            let is_local =
                self.cx.term(fact.slot, 0).map(|it| self.cx.terms.has(it, Has::FIXED))?;
            problem.facts.try_extend(is_local.then_some(fact))?;
        }
        // Such facts are as good as premises.
        let has_drawn_local = problem.facts.len() > own;
        if has_drawn_local && let Some(place) = self.estimate(&mut problem, false, effort)? {
            return Ok(Ok(place));
        }
        let is_cut_short =
            self.log.outcomes.iter().any(|it| it.as_ref().is_err_and(|it| it.is_cut_short));
        Ok(Err(Excuses { unfit: problem.unfit, has_drawn_local, is_cut_short }))
    }
}
