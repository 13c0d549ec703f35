//! Says what the terms are that linear arithmetic takes for unknowns, such as `|x|`, `m - n` and `⌊x⌋`, with instances
//! of the host's estimates.

use super::select::Targets;
use super::{Fact, Rewriter, formulas, prefix};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::tactic::base::{Form, Sense};
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Has, Node, Symbol, Term};
use crate::tactic::reading::Numbers;

/// How many more instances there may be than the goal has terms. An estimate can call for others without end.
const SPARE_INSTANCES: usize = 120;

/// Whether some formulas have a numeral or an operator of a type that the host can calculate in.
pub(crate) fn has_numbers(cx: &mut Context, formulas: &[Term]) -> Result<bool> {
    let mut operators = Vec::new();
    for slot in cx.all(&[ORD_RECORD_ARITHMETIC])? {
        for place in 1..cx.record(slot, |it| it.terms.len()) {
            operators.try_extend(cx.term(slot, place).map(|it| cx.terms.head_symbol(it))?)?;
        }
    }
    for t in cx.terms.parts(formulas, false, |_| true)? {
        let of = cx.terms.type_of(t);
        let is_operation = cx.terms.head_symbol(t).is_some_and(|it| operators.contains(&it));
        if (is_operation || cx.terms.numeral(t).is_some())
            && cx.terms.function(of).is_none()
            && Numbers::of(cx, of)?.is_some()
        {
            return Ok(true);
        }
    }
    Ok(false)
}

fn casts(cx: &Context, formulas: &[Term]) -> Result<Vec<Term>> {
    let mut parts = cx.terms.parts(formulas, false, |it| cx.terms.numeral(it).is_none())?;
    parts.retain(|&it| cx.terms.is_constant(it) && cx.sense(it) == Some(Sense::Cast));
    Ok(parts)
}

/// An estimate that takes a comparison through a cast is for the casts that the goal has.
fn at_casts(
    cx: &mut Context,
    slot: Slot,
    trigger: Term,
    env: Env,
    known: &[Term],
) -> Result<Vec<Env>> {
    let body = prefix(cx, slot)?.1;
    let compares = cx.view().outline(trigger).form == Form::Comparison;
    let (Some(&cast), true) =
        (casts(cx, &[body])?.first(), compares && casts(cx, &[trigger])?.is_empty())
    else {
        return collect([env]);
    };
    let mut found = Vec::new();
    for &target in known {
        let mut wider = env.copy()?;
        if cx.terms.matches(cast, target, &mut wider)? && cx.admits(&wider)? {
            found.try_push(wider)?;
        }
    }
    Ok(found)
}

/// Whether an instance is worth having. One with a variable is a lemma of the solver, and only that of a function of
/// variables cannot run away. Numerals need no law of products.
fn is_useful(cx: &mut Context, trigger: Term, env: &Env, is_of_products: bool) -> Result<bool> {
    let instance = cx.terms.instance(trigger, env)?;
    let is_general = cx.terms.has(instance, Has::SCHEMATIC);
    if is_of_products {
        let is_constant = |it| cx.terms.numeral(it).is_some();
        let is_constant =
            cx.terms.binary(instance).is_some_and(|it| is_constant(it.1) && is_constant(it.2));
        return Ok(!is_general && !is_constant);
    }
    let is_leaf = |it| matches!(cx.terms.node(it), Node::Leaf(..));
    let is_flat = cx.terms.arguments_backwards(trigger).all(is_leaf);
    Ok(!is_general || (is_flat && cx.view().outline(trigger).form == Form::Symbol))
}

/// The instances at the terms of some formulas, and then at the terms of those. The estimates named `products` are
/// left out unless they are asked for.
pub(crate) fn estimates(
    cx: &mut Context,
    rewriter: &mut Rewriter,
    goal: &[Term],
    with_products: bool,
) -> Result<Vec<Fact>> {
    let (mut facts, mut matched, mut stated) = (Vec::new(), Map::default(), Map::default());
    let (mut newest, mut known) = (collect(goal.iter().copied())?, casts(cx, goal)?);
    let most = cx.view().targets(goal)?.len() * 3 + SPARE_INSTANCES;
    while !newest.is_empty() {
        let (targets, before) = (Targets::of(cx, &newest, &mut matched)?, facts.len());
        for slot in cx.all(&[ORD_RECORD_ESTIMATE])? {
            let is_of_products = cx.heading(slot).name == Symbol::of(b"products");
            let is_met =
                cx.record(slot, |it| it.index.triggers.iter().any(|it| targets.have(&it.names)));
            if !is_met || (is_of_products && !with_products) {
                continue;
            }
            let trigger = cx.pick(slot, |it| it.index.triggers[0].pattern)?;
            for mut env in targets.matches(cx, trigger)? {
                if facts.len() >= most || !is_useful(cx, trigger, &env, is_of_products)? {
                    continue;
                }
                env.retain_terms(|_, value| !cx.terms.has(value, Has::SCHEMATIC));
                for env in at_casts(cx, slot, trigger, env, &known)? {
                    let fact = Fact::new(cx, rewriter, slot, env)?;
                    let is_typed = !cx.terms.has(fact.formula, Has::SCHEMATIC_TYPE);
                    if is_typed && stated.insert(fact.formula)? {
                        facts.try_push(fact)?;
                    }
                }
            }
        }
        newest = formulas(&facts[before..])?;
        for cast in casts(cx, &newest)? {
            if !known.contains(&cast) {
                known.try_push(cast)?;
                // The comparisons that have been matched now have this cast to go through too.
                matched = Map::default();
                newest = collect(goal.iter().copied().chain(formulas(&facts)?))?;
            }
        }
    }
    Ok(facts)
}
