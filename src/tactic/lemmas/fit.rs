//! Ranks theorems by their best instance: by how many of its terms the goal has, and with which signs.
//!
//! For the goal `0 ≤ Σ f`, a lemma that bounds that sum from below fits, and one that bounds it from above does not. The
//! best instances then join the goal, so the next round finds what their side conditions and their new terms call for.

use super::ground::{Entry, Ground};
use super::{Ranking, prefix};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::tactic::base::{Form, Occurrence, Signs};
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Has, Shape, Term};
use crate::tuning::percent;

/// How many of the theorems that resemble the goal are matched in a round, and how many of them each round takes.
const MATCHED: usize = 600;
const BATCHES: [usize; 3] = [6, 18, usize::MAX];
/// Of the terms of a theorem, and of the goal's terms that one of them is matched with.
const MOST_PATTERNS: usize = 24;
const MOST_TARGETS: usize = 40;
/// Of the ways to match a first term.
const MOST_STARTS: usize = 6;

struct Weights {
    /// What a term counts for, beside the rarity of its head.
    term: f64,
    /// The part of that for a term that only an earlier instance has, for one of the wrong sign, and for one that an
    /// equation brings.
    derived: f64,
    unopposed: f64,
    defined: f64,
    /// What a fact of the surrounding proof gains.
    nearness: f64,
    /// What a theorem loses for each better one about the same term.
    crowding: f64,
}

impl Weights {
    fn new() -> Self {
        Self {
            term: percent(100),
            derived: percent(50),
            unopposed: percent(30),
            defined: percent(40),
            nearness: percent(200),
            crowding: percent(15),
        }
    }
}

#[derive(Clone, Copy)]
struct Fit {
    slot: Slot,
    score: f64,
    instance: Term,
    /// The weightiest of its terms that the goal has.
    target: Term,
}

struct Fitter<'a, 'b> {
    cx: &'a mut Context<'b>,
    ranking: &'a Ranking,
    weights: Weights,
    /// The terms of the goal, and those with the terms of the instances so far.
    own: Ground,
    all: Ground,
}

/// The theorems that fit, the best first. It takes no notice of classes.
pub(crate) fn by_fit(cx: &mut Context, ranking: &Ranking, goal: &[Term]) -> Result<Vec<Slot>> {
    let mut this = Fitter {
        cx,
        ranking,
        weights: Weights::new(),
        own: Ground::new(false),
        all: Ground::new(false),
    };
    let root = |term, round| Entry { term, signs: Signs::Positive, round, scope: 0, depth: 0 };
    for &formula in goal {
        this.own.add(this.cx, root(formula, 0), &[])?;
        this.all.add(this.cx, root(formula, 0), &[])?;
    }
    let (mut formulas, mut order, mut is_taken) =
        (collect(goal.iter().copied())?, Vec::new(), Map::default());
    for batch in BATCHES {
        let mut fits = Vec::new();
        for slot in ranking.nearest(this.cx, &formulas, MATCHED)? {
            if is_taken.get(&this.cx.term(slot, 0)?).is_none() {
                fits.try_extend(this.best_instance(slot)?)?;
            }
        }
        for Fit { slot, instance, .. } in
            spread(fits, this.weights.crowding)?.into_iter().take(batch)
        {
            if is_taken.insert(this.cx.term(slot, 0)?)? {
                order.try_push(slot)?;
                if batch < usize::MAX {
                    formulas.try_push(instance)?;
                    this.all.add(this.cx, root(instance, 1), &[])?;
                }
            }
        }
    }
    Ok(order)
}

/// Sorts them so that many about one term do not crowd out one about another.
fn spread(mut fits: Vec<Fit>, crowding: f64) -> Result<Vec<Fit>> {
    let (mut counts, by_score) =
        (Map::default(), |a: &Fit, b: &Fit| b.score.total_cmp(&a.score).then(a.slot.cmp(&b.slot)));
    fits.sort_unstable_by(by_score);
    for fit in &mut fits {
        let better = counts.get(&fit.target).unwrap_or(0.0);
        counts.set(fit.target, better + 1.0)?;
        fit.score /= 1.0 + crowding * better;
    }
    fits.sort_unstable_by(by_score);
    Ok(fits)
}

impl Fitter<'_, '_> {
    /// The applications and the comparisons outside binders, the largest first.
    fn patterns(&mut self, body: Term) -> Result<Vec<Occurrence>> {
        let (mut stack, mut found) =
            (collect([(body, Signs::Positive)])?, Vec::<(usize, Occurrence)>::new());
        while let Some(occurrence @ (t, _)) = stack.pop().filter(|_| found.len() < MOST_PATTERNS) {
            let form = self.cx.view().outline(t).form;
            if matches!(form, Form::Symbol | Form::Comparison) && found.iter().all(|it| it.1.0 != t)
            {
                found.try_push((found.len(), occurrence))?;
            }
            if !matches!(self.cx.terms.shape(t), Shape::Quantified { .. }) {
                self.cx.terms.tick(1)?;
                stack.try_extend(self.cx.view().signed_parts(occurrence)?)?;
            }
        }
        found.sort_unstable_by_key(|&(place, (t, _))| {
            (std::cmp::Reverse(self.cx.terms.size(t)), place)
        });
        collect(found.into_iter().map(|it| it.1))
    }

    /// Extends the values by the match of a pattern that comes after `skipped` others, if there is one.
    fn extend(&mut self, pattern: Term, env: &mut Env, mut skipped: usize) -> Result<bool> {
        let name = self.cx.view().outline(pattern).name;
        for entry in self.all.with_head(name).iter().take(MOST_TARGETS) {
            let before = env.len();
            if self.cx.terms.matches(pattern, entry.term, env)? {
                if skipped == 0 {
                    return Ok(true);
                }
                env.truncate(before);
                skipped -= 1;
            }
        }
        Ok(false)
    }

    fn best_instance(&mut self, slot: Slot) -> Result<Option<Fit>> {
        let body = prefix(self.cx, slot)?.1;
        let (patterns, mut best, mut starts) = (self.patterns(body)?, None::<Fit>, 0);
        // A comparison of two variables matches anything, so it is no place to start.
        for &(first, _) in &patterns {
            let is_specific =
                self.cx.view().outline(first).form == Form::Symbol || self.cx.terms.size(first) > 3;
            for skipped in (0..MOST_STARTS / 2).take_while(|_| is_specific) {
                let mut env = Env::default();
                if starts == MOST_STARTS || !self.extend(first, &mut env, skipped)? {
                    break;
                }
                starts += 1;
                for &(pattern, _) in patterns.iter().filter(|it| it.0 != first) {
                    self.extend(pattern, &mut env, 0)?;
                }
                let fit = self.appraise(slot, body, &patterns, &env)?;
                best = best.filter(|best| fit.is_none_or(|it| best.score >= it.score)).or(fit);
            }
            if !self.cx.terms.has(body, Has::SCHEMATIC) && starts > 0 {
                break;
            }
        }
        Ok(best)
    }

    fn appraise(
        &mut self,
        slot: Slot,
        body: Term,
        patterns: &[Occurrence],
        env: &Env,
    ) -> Result<Option<Fit>> {
        let conclusion = self.cx.terms.strip_premises(body)?.1;
        let novelty = if matches!(self.cx.terms.shape(conclusion), Shape::Equal(..)) {
            self.weights.defined
        } else {
            1.0
        };
        let (mut shared, mut all, mut target) = (0.0, 1.0, None::<(f64, Term)>);
        for &(pattern, signs) in patterns {
            let (t, outline) =
                (self.cx.terms.instance(pattern, env)?, self.cx.view().outline(pattern));
            let is_symbol = outline.form == Form::Symbol;
            let weight =
                self.weights.term + if is_symbol { self.ranking.weight(outline.name) } else { 0.0 };
            if !self.all.has_term(t) {
                all += weight * novelty * if is_symbol { 1.0 } else { self.weights.derived };
                continue;
            }
            let origin = if self.own.has_term(t) { 1.0 } else { self.weights.derived };
            let worth = weight
                * origin
                * if self.all.is_opposed((t, signs)) { 1.0 } else { self.weights.unopposed };
            (shared, all) = (shared + worth, all + weight * origin);
            target = target.filter(|it| it.0 >= worth).or(Some((worth, t)));
        }
        let Some((_, target)) = target else { return Ok(None) };
        let gain =
            if self.cx.heading(slot).kind == ORD_RECORD_NEAR { self.weights.nearness } else { 1.0 };
        let (score, instance) =
            (gain * shared / all * f64::sqrt(shared), self.cx.terms.instance(body, env)?);
        Ok(Some(Fit { slot, score, instance, target }))
    }
}
