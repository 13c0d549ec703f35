//! Says why a goal was not proved, the most useful first.
//!
//! The [`advice`] has a counterexample from the [`samples`], which [`evaluate`] has guessed at, and the [`conditions`]
//! that would be enough. Failing that there is the [`case`] of the first attempt, which [`describe`] puts in words.

mod advice;
mod case;
mod conditions;
mod describe;
mod evaluate;
mod samples;

pub(super) use advice::{Advice, Survey};
pub(super) use case::Case;

use super::codes::*;
use super::hol::Term;
use super::lemmas::covered;
use super::script::Writer;
use super::stages::Excuses;
use crate::error::Result;
use crate::memory::collect;

pub(super) fn explain(
    out: &mut Writer,
    case: Option<&Case>,
    excuses: &Excuses,
    advice: &Advice,
) -> Result<()> {
    // The model is that of the goal as it was stated, and as far as it goes it is a true one.
    let is_faithful = |it: &&Case| {
        !(it.is_open || it.is_partial || advice.is_constrained || excuses.has_drawn_local)
            && advice.unpassed.is_empty()
            && excuses.unfit.is_empty()
            && out.cx.slots(ORD_RECORD_OMISSION).is_empty()
    };
    let faithful = case.filter(is_faithful);
    let possible = faithful
        .filter(|it| it.is_abstract && !it.description.is_empty && it.description.is_printable);
    let certain = possible.filter(|it| it.is_plain && it.transitive.is_empty());
    if let Some(values) = &advice.counterexample {
        out.say(if values.is_empty() {
            "counterexample: it is false as it stands"
        } else {
            "counterexample: "
        })?;
        out.step_over(ORD_STEP_SHOW_SORTED, &[], values)?;
    } else if let Some(case) = certain {
        out.say("counterexample ")?;
        case.description.write(out)?;
    } else if faithful.is_some_and(|it| it.description.is_empty) {
        out.say("nothing here is about a registered order")?;
    } else {
        out.say("found no proof")?;
    }
    remedies(out, advice)?;
    if advice.counterexample.is_none()
        && certain.is_none()
        && advice.unpassed.is_empty()
        && advice.conditions.is_empty()
        && advice.relation.is_none()
    {
        obstacles(out, case, excuses)?;
        if let Some(case) = possible {
            out.say("; it could not rule out the case ")?;
            case.description.write(out)?;
        }
    }
    Ok(())
}

fn remedies(out: &mut Writer, advice: &Advice) -> Result<()> {
    for (place, &slot) in advice.unpassed.iter().enumerate() {
        out.say(if place == 0 {
            "; it follows from facts that were not passed: using "
        } else {
            " "
        })?;
        out.step(ORD_STEP_SHOW_THEOREM, &[out.cx.heading(slot).number])?;
    }
    if let Some(relation) = advice.relation {
        list(out, "; it would follow if ", &[relation], " were registered as an order")?;
    }
    for (place, &condition) in advice.conditions.iter().enumerate() {
        list(
            out,
            if place == 0 { "; it would follow from " } else { ", or from " },
            &[condition],
            "",
        )?;
    }
    Ok(())
}

fn obstacles(out: &mut Writer, case: Option<&Case>, excuses: &Excuses) -> Result<()> {
    for slot in out.cx.all(&[ORD_RECORD_OMISSION])? {
        let name = out.say("; ").and_then(|()| out.name(out.cx.heading(slot).name))?;
        out.step(ORD_STEP_SAY, &[name])?;
    }
    for &slot in &excuses.unfit {
        out.say("; ")?;
        out.step(ORD_STEP_SHOW_THEOREM, &[out.cx.heading(slot).number])?;
        out.say(" fits no type of the goal")?;
    }
    if excuses.is_cut_short {
        out.say("; arithmetic reached its limit on work, or on the size of numbers")?;
    }
    let Some(case) = case else { return Ok(()) };
    if case.is_partial {
        out.say("; some quantifiers are nested too deeply")?;
    }
    let covered = covered(out.cx)?;
    let is_covered =
        |it| out.cx.terms.head_symbol(it).is_some_and(|name| covered.get(&name).is_some());
    let is_foreign =
        |&it: &Term| out.cx.sense(it).is_none() && out.cx.function(it).is_none() && !is_covered(it);
    let foreign = collect(case.defined.iter().copied().filter(is_foreign))?;
    list(out, "; it may need a lemma about ", &foreign, "")?;
    list(out, "; it takes ", &case.transitive, " as any reflexive and transitive relation")
}

fn list(out: &mut Writer, before: &str, terms: &[Term], after: &str) -> Result<()> {
    if terms.is_empty() {
        return Ok(());
    }
    out.say(before)?;
    out.step_over(ORD_STEP_SHOW_SORTED, &[], terms)?;
    out.say(after)
}
