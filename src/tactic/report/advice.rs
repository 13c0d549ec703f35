//! Looks for what would help a user whose goal has failed. The host has confirmed each counterexample, and each
//! condition has given a proof.

use super::conditions::{Condition, conditions, order_laws};
use super::samples::Samples;
use crate::budget::Run;
use crate::error::Result;
use crate::memory::{Map, TryVec, collect, try_collect};
use crate::tactic::attempts::Attempts;
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Has, Shape, Symbol, Term};
use crate::tactic::lemmas::{self, Fact, Reach, Rewriter, formulas};
use crate::tactic::stages::Problem;

const MOST_FACTS: usize = 40;
/// Of the counterexamples that the host is asked about.
const MOST_QUESTIONS: usize = 4;
const MOST_SHOWN: usize = 3;
/// It stops trying conditions after so many, or after so many steps of work.
const MOST_TRIALS: usize = 20;
const WORK_OF_TRIALS: u64 = 16_000_000;
/// Of two conditions, the larger must hold in so many more of the examples for each symbol that it has more.
const COST_OF_A_SYMBOL: f64 = 1.4;

#[derive(Default)]
pub(crate) struct Advice {
    /// Facts of the context with which the goal is proved.
    pub(super) unpassed: Vec<Slot>,
    /// Whether the context assumes more of the goal's variables than its premises say.
    pub(super) is_constrained: bool,
    /// An equation for each variable.
    pub(super) counterexample: Option<Vec<Term>>,
    /// Any one of them is enough.
    pub(super) conditions: Vec<Term>,
    /// It is enough for this relation to be an order.
    pub(super) relation: Option<Term>,
}

/// A condition, and in which examples it holds if that is known.
type Candidate = (Condition, Option<Vec<bool>>);

/// What is kept when the goal starts again.
#[derive(Default)]
pub(crate) struct Survey {
    samples: Option<Samples>,
    candidates: Option<Vec<Candidate>>,
}

/// The facts of the context that are linked with the goal by the variables that they share, the nearest first.
fn surroundings(cx: &mut Context, goal: &[Term], given: &[Slot]) -> Result<Vec<Slot>> {
    let near = cx.all(&[ORD_RECORD_NEAR])?;
    let mut statements = |slots: &[Slot]| try_collect(slots.iter().map(|&it| cx.term(it, 0)));
    let (stated, formulas) = (statements(given)?, statements(&near)?);
    let places = lemmas::linked(cx, goal, &formulas)?;
    collect(places.into_iter().filter(|&it| !stated.contains(&formulas[it])).map(|it| near[it]))
}

/// The conjuncts of records that are premises or have fixed variables, with no schematic ones. The negated conclusion
/// stays whole.
fn constraints(cx: &mut Context, slots: &[Slot]) -> Result<Vec<Term>> {
    let (mut rewriter, mut found) = (Rewriter::unfolding(cx)?, Vec::new());
    for &slot in slots {
        let mut formula = Fact::new(cx, &mut rewriter, slot, Env::default())?.formula;
        for variable in cx.terms.variables(formula, Has::SCHEMATIC_TERM)? {
            formula = cx.for_all(variable, variable, formula)?;
        }
        if cx.heading(slot).kind == ORD_RECORD_PREMISE || cx.terms.has(formula, Has::FIXED) {
            found.try_extend(if found.is_empty() {
                collect([formula])?
            } else {
                conjuncts(cx, formula)?
            })?;
        }
    }
    Ok(found)
}

fn conjuncts(cx: &Context, formula: Term) -> Result<Vec<Term>> {
    let (mut stack, mut found, mut seen) = (collect([formula])?, Vec::new(), Map::default());
    while let Some(t) = stack.pop() {
        match cx.terms.shape(t) {
            _ if !seen.insert(t)? => {}
            Shape::And(a, b) => stack.try_extend([b, a])?,
            _ => found.try_push(t)?,
        }
    }
    Ok(found)
}

fn count(profile: &[bool]) -> usize {
    profile.iter().filter(|&&it| it).count()
}

/// Whether the first is no longer than the second, and says no more as far as is known.
fn is_implied((a, own): &Candidate, (b, other): &Candidate) -> bool {
    let is_among = |(own, other): (&Vec<bool>, &Vec<bool>)| {
        own.iter().zip(other).all(|(own, other)| own >= other)
    };
    a.size <= b.size && own.as_ref().zip(other.as_ref()).map_or(a.subject == b.subject, is_among)
}

impl Attempts<'_, '_> {
    pub(crate) fn advise(&mut self, survey: &mut Survey, lemmas: &[Slot]) -> Run<Advice> {
        self.cx.request(ORD_RECORD_NEAR, Vec::new())?;
        self.check()?;
        let (mut problem, mut advice) = (Problem::new(self.cx, lemmas)?, Advice::default());
        let Some(denied) = problem.denied(self.cx) else { return Ok(advice) };
        if let Some((relation, laws)) = order_laws(self.cx, denied)? {
            advice.relation = self.refutes(&mut problem, denied, &laws)?.map(|_| relation);
        }
        let given =
            collect(self.cx.all(&[ORD_RECORD_PREMISE])?.into_iter().chain(lemmas.iter().copied()))?;
        let mut near = surroundings(self.cx, &formulas(&problem.facts)?, &given)?;
        let is_assumed = |it: &Slot| self.cx.heading(*it).name == Symbol::of(b"assumed");
        let slots = collect(given.iter().copied().chain(near.iter().copied().filter(is_assumed)))?;
        near.retain(|it| !is_assumed(it));
        if !near.is_empty() {
            let more = collect(lemmas.iter().chain(near.iter().take(MOST_FACTS)).copied())?;
            if let Some(place) =
                Problem::new(self.cx, &more).map(|mut it| self.refutes(&mut it, denied, &[]))??
            {
                advice.unpassed =
                    collect(self.lemmas_of(place).iter().copied().filter(|it| near.contains(it)))?;
                advice.unpassed.sort_unstable();
                return Ok(advice);
            }
        }
        advice.is_constrained = slots.len() > given.len();
        let constraints = constraints(self.cx, &slots)?;
        let samples =
            survey.samples.take().map_or_else(|| Samples::of(self.cx, &constraints), Ok)?;
        // One that was found before a question was answered may be wrong about the types.
        self.check()?;
        let samples = survey.samples.insert(samples);
        advice.counterexample = self.confirmed(samples, &constraints)?;
        let candidates =
            survey.candidates.take().map_or_else(|| self.candidates(&mut problem, samples), Ok)?;
        advice.conditions =
            self.sufficient(&mut problem, denied, survey.candidates.insert(candidates))?;
        Ok(advice)
    }

    /// The first counterexample at which the host finds all the formulas true.
    fn confirmed(&mut self, samples: &Samples, formulas: &[Term]) -> Run<Option<Vec<Term>>> {
        // The simplest few, and then some that are less like those.
        let step = samples.counterexamples.len().div_ceil(MOST_QUESTIONS).max(1);
        for (number, sample) in samples.counterexamples.iter().step_by(step).enumerate() {
            let Some(values) = samples.terms(self.cx, sample)? else { continue };
            let terms = &mut self.cx.terms;
            let all = formulas[1..]
                .iter()
                .try_fold(formulas[0], |all, &it| terms.formula(Symbol::AND, &[all, it]))?;
            let instance = terms.replace(all, &values)?;
            let is_true = self.cx.is_true(number as u8, instance)?;
            self.check()?;
            if is_true {
                return Ok(Some(try_collect(
                    values.into_iter().map(|(x, value)| self.cx.terms.equal(x, value)),
                )?));
            }
        }
        Ok(None)
    }

    /// The conditions that the samples do not rule out, the best first.
    fn candidates(&mut self, problem: &mut Problem, samples: &mut Samples) -> Run<Vec<Candidate>> {
        problem.rewriters.products(self.cx)?;
        self.check()?;
        let given = (&problem.facts[..], problem.facts.len());
        let facts =
            lemmas::estimates(self.cx, &mut problem.rewriters, given, Reach::Bounding, false)?
                .facts;
        let mut goal = collect([problem.facts[0].formula])?;
        for fact in problem.facts[1..].iter().filter(|it| self.cx.terms.has(it.formula, Has::FIXED))
        {
            goal.try_extend(conjuncts(self.cx, fact.formula)?)?;
        }
        let (mut rewriter, mut scored) = (Rewriter::unfolding(self.cx)?, Vec::new());
        for condition in conditions(self.cx, &goal, &formulas(&facts[problem.facts.len()..])?)? {
            let mut profile_of = |formula| {
                let unfolded = rewriter.rewritten(self.cx, formula)?;
                if samples.is_empty() { Ok(None) } else { samples.profile(self.cx, unfolded) }
            };
            let profile = profile_of(condition.formula)?;
            let share = profile.as_deref().map(count);
            // With `a ≤ b`, the condition `b ≤ a` only leaves the case that they are equal.
            if share > Some(0)
                && condition.strict != condition.formula
                && profile_of(condition.strict)?.as_deref().map(count) == Some(0)
            {
                continue;
            }
            let score = share.map(|it| it as f64 / COST_OF_A_SYMBOL.powi(condition.size as i32));
            scored.try_extend((score != Some(0.0)).then_some((
                score.unwrap_or(0.0),
                scored.len(),
                (condition, profile),
            )))?;
        }
        self.check()?;
        scored.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        Ok(collect(scored.into_iter().map(|it| it.2))?)
    }

    /// Some that give a proof and no contradiction, the weakest first.
    fn sufficient(
        &mut self,
        problem: &mut Problem,
        denied: Term,
        candidates: &[Candidate],
    ) -> Run<Vec<Term>> {
        let (mut found, mut trials, start) = (Vec::<&Candidate>::new(), 0, self.work());
        // It says nothing, and keeps the terms at which a contradiction may show.
        let conclusion = self.cx.terms.not(denied)?;
        let truth = self.cx.terms.formula(Symbol::OR, &[denied, conclusion])?;
        for candidate @ (condition, profile) in candidates {
            if found.len() == MOST_SHOWN
                || trials == MOST_TRIALS
                || self.work() - start > WORK_OF_TRIALS
            {
                break;
            } else if found.iter().any(|it| is_implied(it, candidate)) {
                continue;
            }
            trials += 1;
            let assumed = [condition.formula];
            if self.refutes(problem, denied, &assumed)?.is_some()
                && (profile.is_some() || self.refutes(problem, truth, &assumed)?.is_none())
            {
                found.retain(|it| !is_implied(candidate, it));
                found.try_push(candidate)?;
            }
        }
        let mut ranked = collect(found.into_iter().enumerate())?;
        ranked.sort_unstable_by_key(|(place, it)| {
            (std::cmp::Reverse(it.1.as_deref().map(count)), *place)
        });
        Ok(collect(ranked.into_iter().map(|it| it.1.0.formula))?)
    }
}
