//! The case that the first attempt could not rule out, and how far that can be believed.

use super::describe::Description;
use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::solver::Solver;
use crate::syntax::Theory;
use crate::tactic::context::Context;
use crate::tactic::hol::{Kind, Node, Numeral, Symbol, Term};
use crate::tactic::reading::{Form, Item, Meaning, Reading, Why, less_for};

/// More than this many terms would tell a reader nothing.
pub(super) const MOST_SHOWN: usize = 24;

/// What the first attempt has left open.
pub(crate) struct Case {
    pub(super) description: Description,
    /// Whether its model has to satisfy lemmas or quantified facts, and may not.
    pub(super) is_open: bool,
    pub(super) is_partial: bool,
    /// The constants of which the host knows more than the problem says.
    pub(super) defined: Vec<Term>,
    /// Whether its types are all variables, and whether nothing is known of those but their orders.
    pub(super) is_abstract: bool,
    pub(super) is_plain: bool,
    /// The relations that are taken as merely transitive.
    pub(super) transitive: Vec<Term>,
}

/// The items of the facts without variables, the negated goal first.
pub(super) fn roots(reading: &Reading) -> Result<Vec<Item>> {
    let ground = reading
        .assertions
        .iter()
        .filter(|it| it.variables.is_empty())
        .filter(|it| matches!(it.why, Why::Fact { place, .. } if place < reading.given_facts));
    collect(ground.filter_map(|it| it.body))
}

/// The parts of some items that have values of their own, from the left.
pub(super) fn parts(
    reading: &Reading,
    roots: &[Item],
    has_parts: impl Fn(Item) -> bool,
) -> Result<Vec<Item>> {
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

pub(super) fn is_variable(cx: &Context, t: Term) -> bool {
    matches!(cx.terms.node(t), Node::Leaf(..)) && !cx.terms.is_constant(t)
}

/// Whether it is an integer that the host can compare.
pub(super) fn is_numeral(cx: &mut Context, t: Term) -> Result<bool> {
    Ok(!matches!(cx.terms.numeral(t), Some(Numeral::Fraction(..))) && less_for(cx, t)?.is_some())
}

/// Whether the problem says nothing of what a term is.
pub(super) fn is_unknown(cx: &mut Context, reading: &mut Reading, t: Term) -> Result<bool> {
    Ok(matches!(reading.orders.meaning(cx, t)?, Meaning::Other)
        && !is_numeral(cx, t)?
        && !reading.orders.is_condition(t))
}

impl Case {
    pub fn of(
        cx: &mut Context,
        solver: &mut Solver,
        reading: &mut Reading,
        is_open: bool,
    ) -> Result<Self> {
        let (mut defined, mut transitive, mut types, mut is_abstract) =
            (Vec::new(), Vec::new(), Vec::new(), true);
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
            let is_defined = is_unknown(cx, reading, t)? && !is_variable(cx, head);
            is_abstract &= !is_defined && !is_numeral(cx, t)?;
            let is_named = is_defined
                && cx.terms.is_constant(head)
                && cx.terms.head_symbol(t) != Some(Symbol::CHOICE);
            defined.try_extend((is_named && defined.len() < MOST_SHOWN).then_some(head))?;
            let of = cx.terms.type_of(t);
            types.try_extend((!cx.terms.is_formula(t) && !types.contains(&of)).then_some(of))?;
        }
        is_abstract &=
            types.iter().all(|&it| matches!(cx.terms.node(it), Node::Leaf(Kind::Fixed, ..)));
        let (plain, mut is_plain) =
            (cx.terms.make(Node::Leaf(Kind::Sorted, Symbol::of(b""), None))?, is_abstract);
        for of in types.into_iter().filter(|_| is_abstract) {
            is_plain &= cx.is_member(of, plain)?;
        }
        let (description, is_partial) = (Description::of(cx, solver, reading)?, reading.is_partial);
        Ok(Self { description, is_open, is_partial, defined, is_abstract, is_plain, transitive })
    }
}
