//! Says truthfully why facts could not be refuted: what the model has, and why it may be no counterexample.

mod describe;

use super::codes::*;
use super::context::Context;
use super::hol::{Kind, Node, Numeral, Symbol, Term};
use super::reading::{Form, Item, Meaning, Reading, Why, less_for};
use super::script::Writer;
use super::stages::Excuses;
use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::solver::Solver;
use crate::syntax::{Operator, Theory};
use describe::Description;

/// More than this many terms would tell a reader nothing.
const MOST_SHOWN: usize = 24;

/// A case that the facts leave open.
pub(super) struct Case {
    description: Description,
    is_exhausted: bool,
    is_partial: bool,
    /// The constants and the types of which the host knows more than the problem says.
    defined: Vec<Term>,
    /// The relations that are taken as merely transitive.
    transitive: Vec<Term>,
    has_numerals: bool,
}

/// The items of the facts without variables, the negated goal first.
fn roots(reading: &Reading) -> Result<Vec<Item>> {
    let ground = reading
        .assertions
        .iter()
        .filter(|it| it.variables.is_empty())
        .filter(|it| matches!(it.why, Why::Fact { place, .. } if place < reading.given_facts));
    collect(ground.filter_map(|it| it.body))
}

/// The parts of some items that have values of their own, from the left.
fn parts(reading: &Reading, roots: &[Item], has_parts: impl Fn(Item) -> bool) -> Result<Vec<Item>> {
    let (mut found, mut seen) = (Vec::new(), Map::default());
    let mut stack = collect(roots.iter().rev().map(|&it| (it, true)))?;
    while let Some((item, is_whole)) = stack.pop() {
        if is_whole && !seen.insert(item)? {
            continue;
        }
        found.try_extend(is_whole.then_some(item))?;
        match reading.form(item) {
            Form::Apply(f, x) if has_parts(item) => stack.try_extend([(x, true), (f, false)])?,
            Form::Apply(..) => {}
            form => stack.try_extend(form.operands().rev().map(|it| (it, true)))?,
        }
    }
    Ok(found)
}

fn is_variable(cx: &Context, t: Term) -> bool {
    matches!(cx.terms.node(t), Node::Leaf(..)) && !cx.terms.is_constant(t)
}

/// Whether it is an integer that the host can compare.
fn is_numeral(cx: &mut Context, t: Term) -> Result<bool> {
    Ok(!matches!(cx.terms.numeral(t), Some(Numeral::Fraction(..))) && less_for(cx, t)?.is_some())
}

/// Whether it is an operation that the solver has calculated with.
fn is_linear(cx: &Context, reading: &Reading, t: Term) -> bool {
    let numbers = reading.numbers_of(cx.terms.type_of(t));
    let is_constant = |it| cx.terms.numeral(it).is_some_and(|it| it.approximately() != 0.0);
    match (numbers.and_then(|it| it.operator(cx.terms.head(t))), cx.terms.binary(t)) {
        (Some(Operator::Multiply), Some((_, x, y))) => is_constant(x) || is_constant(y),
        (Some(Operator::Divide), Some((_, _, y))) => is_constant(y),
        (operator, _) => operator.is_some(),
    }
}

/// Whether the problem says nothing of what a term is.
fn is_open(cx: &mut Context, reading: &mut Reading, t: Term) -> Result<bool> {
    Ok(matches!(reading.orders.meaning(cx, t)?, Meaning::Other)
        && !is_numeral(cx, t)?
        && !is_linear(cx, reading, t)
        && !reading.orders.is_condition(t))
}

impl Case {
    pub fn of(
        cx: &mut Context,
        solver: &mut Solver,
        reading: &mut Reading,
        is_exhausted: bool,
    ) -> Result<Self> {
        let (mut defined, mut transitive, mut types, mut has_numerals) =
            (Vec::new(), Vec::new(), Vec::new(), false);
        for order in reading.numbered.iter().map(|it| &reading.orders.all[it.1]) {
            types.try_push(cx.terms.domain(order.le)?)?;
            transitive.try_extend((order.theory == Theory::Transitive).then_some(order.le))?;
        }
        let has_parts = |it| {
            let t = reading.term(it);
            matches!(cx.terms.numeral(t), None | Some(Numeral::Fraction(..)))
                && !reading.orders.is_condition(t)
        };
        for item in parts(reading, &roots(reading)?, has_parts)? {
            let (t, head) = (reading.term(item), cx.terms.head(reading.term(item)));
            if defined.len() < MOST_SHOWN && is_open(cx, reading, t)? && !is_variable(cx, head) {
                defined.try_push(head)?;
            }
            let of = cx.terms.type_of(t);
            types.try_extend((!cx.terms.is_formula(t) && !types.contains(&of)).then_some(of))?;
            has_numerals |= reading.numbers_of(of).is_none()
                && is_numeral(cx, t)?
                && cx.terms.numeral(t).is_some_and(|it| it.approximately() != 0.0);
        }
        let plain = cx.terms.make(Node::Leaf(Kind::Sorted, Symbol::of(b""), None))?;
        for of in types.into_iter().take(MOST_SHOWN) {
            let is_plain = matches!(cx.terms.node(of), Node::Leaf(Kind::Fixed, ..))
                && cx.is_member(of, plain)?;
            defined.try_extend((!is_plain).then_some(of))?;
        }
        let description = Description::of(cx, solver, reading)?;
        Ok(Self {
            description,
            is_exhausted,
            is_partial: reading.is_partial,
            defined,
            transitive,
            has_numerals,
        })
    }

    pub fn write(&self, out: &mut Writer, excuses: &Excuses) -> Result<()> {
        let mut reasons = Reasons { out, count: 0 };
        if self.is_exhausted {
            reasons.add("no instances that it tried of the lemmas and quantified facts give a contradiction")?;
        }
        for slot in reasons.out.cx.all(&[ORD_RECORD_OMISSION])? {
            let name = reasons
                .add("")
                .and_then(|()| reasons.out.name(reasons.out.cx.heading(slot).name))?;
            reasons.out.step(ORD_STEP_SAY, &[name])?;
        }
        for &slot in &excuses.unfit {
            reasons.add("")?;
            reasons.out.step(ORD_STEP_SHOW_THEOREM, &[reasons.out.cx.heading(slot).number])?;
            reasons.out.say(" fits no type of the goal")?;
        }
        if excuses.has_drawn_local {
            reasons.add("the declared lemmas gave no contradiction")?;
        }
        if excuses.is_cut_short {
            reasons.add("arithmetic reached its limit on work, or on the size of numbers")?;
        }
        if self.is_partial {
            reasons.add("some quantifiers are nested too deeply")?;
        }
        if reasons.count == 0 && self.description.is_empty {
            return out.say("nothing here is about a registered order");
        }
        reasons.list("it does not know all about ", &self.defined, "")?;
        reasons.list("it takes ", &self.transitive, " as any reflexive and transitive relation")?;
        if self.has_numerals {
            reasons.add("it compares numerals, but does not calculate")?;
        }
        let opening = if reasons.count == 0 {
            "counterexample "
        } else {
            ". It could not rule out the case "
        };
        out.say(opening)?;
        self.description.write(out)
    }
}

struct Reasons<'w, 'a, 'b> {
    out: &'w mut Writer<'a, 'b>,
    count: usize,
}

impl Reasons<'_, '_, '_> {
    fn add(&mut self, words: &str) -> Result<()> {
        self.count += 1;
        self.out.say(if self.count == 1 { "found no proof: " } else { "; " })?;
        self.out.say(words)
    }

    fn list(&mut self, before: &str, terms: &[Term], after: &str) -> Result<()> {
        if terms.is_empty() {
            return Ok(());
        }
        self.add(before)?;
        self.out.step_over(ORD_STEP_SHOW_SORTED, &[], terms)?;
        self.out.say(after)
    }
}
