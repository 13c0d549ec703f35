//! Says that no integer lies between neighbours near the numerals of a goal.

use super::Fact;
use crate::error::{Error, Result};
use crate::memory::{TryVec, collect};
use crate::tactic::codes::*;
use crate::tactic::context::Context;
use crate::tactic::hol::{Env, Has, Numeral, Symbol, Term};

const MOST_GAPS: usize = 40;
const REACH: i64 = 3;

/// Instances of the law `m + 1 = n ⟹ k ≤ m ∨ n ≤ k` of each type that has it, the nearest first.
pub(crate) fn gaps(cx: &mut Context, goal: &[Term]) -> Result<Vec<Fact>> {
    let (mut facts, targets) = (Vec::new(), cx.view().targets(goal)?);
    for owner in cx.all(&[ORD_RECORD_NUMERALS])? {
        let Some(slot) = cx.law(Some(owner), "gap") else { continue };
        let (law, of) = (cx.term(slot, 0)?, cx.term(owner, 0).and_then(|it| cx.terms.domain(it))?);
        let usual = |&t: &Term| match cx.terms.numeral(t).filter(|_| cx.terms.type_of(t) == of)? {
            Numeral::Natural(n) | Numeral::Integer(n @ ..0) => {
                i64::try_from(n).ok().map(|n| (n, t))
            }
            _ => None,
        };
        let numerals = collect(targets.iter().filter_map(usual))?;
        let least = if cx.heading(owner).name == Symbol::of(b"naturals") { 0 } else { i64::MIN };
        let near = |distance| {
            numerals
                .iter()
                .flat_map(move |it| [it.0.checked_add(distance), it.0.checked_sub(distance + 1)])
        };
        let mut steps = Vec::new();
        for k in (0..REACH).flat_map(near).flatten().filter(|k| (least..i64::MAX).contains(k)) {
            steps.try_extend((steps.len() < MOST_GAPS && !steps.contains(&k)).then_some(k))?;
        }
        let [m, n, _] = cx.terms.variables(law, Has::SCHEMATIC_TERM)?[..] else {
            return Err(Error::BadSheet);
        };
        for k in steps {
            let mut env = Env::default();
            for (variable, value) in [(m, k), (n, k + 1)] {
                let known = numerals.iter().find(|it| it.0 == value).map(|it| Ok(it.1));
                let numeral = known.unwrap_or_else(|| cx.number(value, of))?;
                env.bind(variable, numeral, &cx.terms)?;
            }
            let formula =
                cx.terms.instance(law, &env).and_then(|it| cx.terms.strip_premises(it))?.1;
            facts.try_push(Fact { slot, env, formula, refinement: None })?;
        }
    }
    Ok(facts)
}
