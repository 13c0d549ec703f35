//! Picks the lemmas that bear on a goal: those with a trigger that matches one of its terms, then those that
//! match a term of these, and so on.

use super::{Fact, Rewriter, formulas, prefix};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect, filled, try_collect};
use crate::tactic::base::Form;
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Has, Kind, Node, Symbol, Term};

const MOST_LEMMAS: usize = 160;
const MOST_RIVALS: usize = 8;
const ROUNDS: usize = 4;

/// The terms of some formulas, by the names of their heads.
#[derive(Default)]
struct Targets {
    /// Each name has a place, in the order in which they came.
    places: Map<Symbol, usize>,
    groups: Vec<Vec<Term>>,
}

impl Targets {
    /// It has the names of all the terms, but only those terms that are not yet `seen`.
    pub fn of(cx: &mut Context, formulas: &[Term], seen: &mut Map<Term, ()>) -> Result<Self> {
        let mut targets = Self::default();
        for t in cx.view().targets(formulas)? {
            let place =
                targets.places.get_or_insert(cx.view().outline(t).name, targets.groups.len())?;
            targets.groups.try_extend((place == targets.groups.len()).then(Vec::new))?;
            targets.groups[place].try_extend(seen.insert(t)?.then_some(t))?;
        }
        Ok(targets)
    }

    pub fn have(&self, names: &[Symbol]) -> bool {
        names.iter().all(|it| self.places.get(it).is_some())
    }

    /// The ways in which a trigger matches, at types without variables. A term may have more arguments.
    pub fn matches(&self, cx: &mut Context, trigger: Term) -> Result<Vec<Env>> {
        let (mut found, count) = (Vec::new(), cx.terms.arguments_backwards(trigger).count());
        let Some(place) = self.places.get(&cx.view().outline(trigger).name) else {
            return Ok(found);
        };
        for &(mut t) in &self.groups[place] {
            for _ in count..cx.terms.arguments_backwards(t).count() {
                t = cx.terms.part_at(t, &[false])?;
            }
            if let Some(env) = cx.terms.matcher(trigger, t)?
                && env.pairs().all(|(_, value)| !cx.terms.has(value, Has::SCHEMATIC_TYPE))
                && cx.admits(&env)?
            {
                found.try_push(env)?;
            }
        }
        Ok(found)
    }
}

#[derive(Default)]
struct Selection {
    matched: Map<Term, ()>,
    stated: Map<Term, ()>,
    facts: Vec<Fact>,
}

impl Selection {
    /// Takes the instances at a trigger's matches. Unless `is_whole`, those have only the types, the sets and the
    /// functions, and leave the other variables to the solver.
    fn take(
        &mut self,
        cx: &mut Context,
        rewriter: &mut Rewriter,
        targets: &Targets,
        (slot, trigger): (Slot, Term),
        is_whole: bool,
    ) -> Result<()> {
        for mut env in targets.matches(cx, trigger)? {
            if self.facts.len() >= MOST_LEMMAS {
                break;
            }
            env.retain_terms(|x, value| {
                (is_whole || cx.view().is_higher(x)) && !cx.terms.has(value, Has::SCHEMATIC)
            });
            let fact = Fact::new(cx, rewriter, slot, env)?;
            if self.stated.insert(fact.formula)? {
                self.facts.try_push(fact)?;
            }
        }
        Ok(())
    }

    /// Goes on from the facts that each round finds. `triggers` gives those that are worth a try.
    fn in_rounds(
        mut self,
        cx: &mut Context,
        rewriter: &mut Rewriter,
        mut newest: Vec<Term>,
        mut triggers: impl FnMut(&mut Context, &Targets) -> Result<Vec<(Slot, Term)>>,
    ) -> Result<Vec<Fact>> {
        for _ in 0..ROUNDS {
            let (targets, before) =
                (Targets::of(cx, &newest, &mut self.matched)?, self.facts.len());
            for trigger in triggers(cx, &targets)? {
                self.take(cx, rewriter, &targets, trigger, false)?;
            }
            newest = formulas(&self.facts[before..])?;
            if newest.is_empty() {
                break;
            }
        }
        Ok(self.facts)
    }
}

/// Equations between sets or functions in one place of one symbol. Those may have to be shown by their values.
fn rivals(cx: &mut Context, goal: &[Term]) -> Result<Vec<Term>> {
    let mut found = Vec::new();
    for group in Targets::of(cx, goal, &mut Map::default())?.groups {
        for (place, &t) in group.iter().enumerate() {
            for &other in group[..place].iter().rev().take(MOST_RIVALS) {
                if found.len() >= MOST_RIVALS || cx.view().outline(t).form != Form::Symbol {
                    break;
                }
                for (a, b) in cx.terms.arguments(other)?.into_iter().zip(cx.terms.arguments(t)?) {
                    let is_closed =
                        !cx.terms.has(a, Has::SCHEMATIC) && !cx.terms.has(b, Has::SCHEMATIC);
                    if a != b
                        && is_closed
                        && cx.view().is_higher(a)
                        && cx.terms.type_of(a) == cx.terms.type_of(b)
                    {
                        found.try_push(cx.terms.equal(a, b)?)?;
                    }
                }
            }
        }
    }
    Ok(found)
}

/// The declared lemmas for some formulas. A lemma comes early if the rarest name of its trigger does.
pub(crate) fn declared(
    cx: &mut Context,
    rewriter: &mut Rewriter,
    goal: &[Term],
) -> Result<Vec<Fact>> {
    cx.request(ORD_RECORD_DECLARED, Vec::new())?;
    let (slots, mut counts) = (cx.all(&[ORD_RECORD_DECLARED])?, Map::default());
    for &slot in &slots {
        cx.record(slot, |record| {
            let mut names = record.index.triggers.iter().flat_map(|it| &it.names);
            names.try_for_each(|&name| counts.set(name, counts.get(&name).unwrap_or(0) + 1))
        })?;
    }
    let start = collect(goal.iter().copied().chain(rivals(cx, goal)?))?;
    Selection::default().in_rounds(cx, rewriter, start, |cx, targets| {
        let mut found = Vec::new();
        for &slot in &slots {
            cx.record(slot, |record| {
                let met =
                    record.index.triggers.iter().enumerate().filter(|it| targets.have(&it.1.names));
                found.try_extend(met.map(|(number, trigger)| {
                    let rarest = trigger.names.iter().rev().min_by_key(|&it| counts.get(it));
                    (rarest.and_then(|it| targets.places.get(it)), slot, number)
                }))
            })?;
        }
        found.sort_unstable();
        let pattern = |(_, slot, k): (_, _, usize)| {
            Ok((slot, cx.pick(slot, |it| it.index.triggers[k].pattern)?))
        };
        try_collect(found.into_iter().map(pattern))
    })
}

/// Instances of these lemmas whose λ-terms are those of the formulas. The solver takes a λ-term by its shape, and
/// would not find them.
pub(crate) fn under_binders(
    cx: &mut Context,
    rewriter: &mut Rewriter,
    goal: &[Term],
    lemmas: &[Slot],
) -> Result<Vec<Fact>> {
    let mut triggers = Vec::new();
    for &slot in lemmas {
        let body = prefix(cx, slot)?.1;
        if !cx.terms.has(body, Has::LAMBDA) {
            continue;
        }
        for t in cx.view().targets(&[body])? {
            let is_pattern = |it| {
                matches!(cx.terms.node(it), Node::Abs(..)) && cx.terms.has(it, Has::SCHEMATIC_TERM)
            };
            if cx.terms.arguments_backwards(t).any(is_pattern)
                && cx.view().outline(t).form == Form::Symbol
            {
                triggers.try_push((slot, t))?;
            }
        }
    }
    if triggers.is_empty() {
        return Ok(Vec::new());
    }
    Selection::default().in_rounds(cx, rewriter, collect(goal.iter().copied())?, |_, _| {
        collect(triggers.iter().copied())
    })
}

/// The simplifier's rules whose left sides have only symbolic terms that the formulas have, at those terms.
fn rules(
    cx: &mut Context,
    rewriter: &mut Rewriter,
    goal: &[Term],
    selection: &mut Selection,
) -> Result<()> {
    let parts = cx.terms.parts(goal, false, |_| true)?;
    let constant = |&it: &Term| {
        if let Node::Leaf(Kind::Constant, name, _) = cx.terms.node(it) { Some(name) } else { None }
    };
    let mut names = collect(parts.iter().filter_map(constant))?;
    names.sort_unstable();
    names.dedup();
    // An answer is costly, and the names may yet change.
    if cx.questions.is_empty() {
        cx.request(ORD_RECORD_RULE, names)?;
    }
    let targets = Targets::of(cx, goal, &mut Map::default())?;
    'rules: for slot in cx.all(&[ORD_RECORD_RULE])? {
        let count = cx.record(slot, |it| {
            let triggers = &it.index.triggers;
            if triggers.iter().all(|it| targets.have(&it.names)) { triggers.len() } else { 0 }
        });
        let mut first = None;
        for number in 0..count {
            let trigger = cx.pick(slot, |it| it.index.triggers[number].pattern)?;
            if cx.view().outline(trigger).form != Form::Symbol
                || targets.matches(cx, trigger)?.is_empty()
            {
                continue 'rules;
            }
            first = first.or(Some(trigger));
        }
        first.map_or(Ok(()), |trigger| {
            selection.take(cx, rewriter, &targets, (slot, trigger), true)
        })?;
    }
    Ok(())
}

/// Those, and then the rules for what those have brought.
pub(crate) fn simplifying(
    cx: &mut Context,
    rewriter: &mut Rewriter,
    goal: &[Term],
) -> Result<Vec<Fact>> {
    let mut selection = Selection::default();
    rules(cx, rewriter, goal, &mut selection)?;
    if !selection.facts.is_empty() {
        let larger = collect(goal.iter().copied().chain(formulas(&selection.facts)?))?;
        rules(cx, rewriter, &larger, &mut selection)?;
    }
    Ok(selection.facts)
}

/// The places of the formulas that a chain of shared fixed variables links with the seeds, the nearest first.
pub(crate) fn linked(cx: &mut Context, seeds: &[Term], formulas: &[Term]) -> Result<Vec<usize>> {
    let variables = try_collect(formulas.iter().map(|&it| cx.terms.variables(it, Has::FIXED)))?;
    let (mut users, mut known, mut is_taken) =
        (Vec::new(), Map::default(), filled(formulas.len(), false)?);
    for (place, own) in variables.iter().enumerate() {
        for &variable in own {
            let number = known.get_or_insert(variable, users.len())?;
            users.try_extend((number == users.len()).then(Vec::new))?;
            users[number].try_push(place)?;
        }
    }
    let mut waiting = cx.terms.parts(seeds, false, |it| cx.terms.has(it, Has::FIXED))?;
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(variable) = waiting.get(next) {
        for place in
            known.get(variable).map(|it| std::mem::take(&mut users[it])).unwrap_or_default()
        {
            if !std::mem::replace(&mut is_taken[place], true) {
                found.try_push(place)?;
                waiting.try_extend(variables[place].iter().copied())?;
            }
        }
        next += 1;
    }
    Ok(found)
}
