//! What a model says of the terms that bear on the goal.

use super::case::{MOST_SHOWN, is_numeral, is_unknown, is_variable, parts, roots};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect, try_collect};
use crate::model::Model;
use crate::solver::Solver;
use crate::syntax::{Literal, Var};
use crate::tactic::codes::*;
use crate::tactic::context::Context;
use crate::tactic::hol::{Has, Term};
use crate::tactic::reading::{Form, Item, Reading};
use crate::tactic::script::Writer;

#[derive(Default)]
pub(super) struct Description {
    /// Whether nothing is compared.
    pub is_empty: bool,
    /// Whether it has none of the library's own variables.
    pub is_printable: bool,
    elements: Vec<Term>,
    has_more: bool,
    facts: Vec<Term>,
    /// The terms that it knows nothing of.
    unknown: Vec<Term>,
}

/// A term, and its element.
type Valued = (Term, u32);

/// The parts of the ground facts that are linked with the goal by the terms that they share.
fn relevant(cx: &mut Context, reading: &Reading) -> Result<Vec<Item>> {
    let mut far =
        try_collect(roots(reading)?.into_iter().map(|it| parts(reading, &[it], |_| true)))?;
    let (mut linked, mut found, mut seen) = (Map::default(), Vec::new(), Map::default());
    let link = |cx: &Context, linked: &mut Map<Item, ()>, group: &[Item]| {
        let is_link = |&&it: &&Item| {
            matches!(reading.form(it), Form::Apply(..)) || is_variable(cx, reading.term(it))
        };
        group.iter().filter(is_link).try_for_each(|&it| linked.insert(it).map(drop))
    };
    far.first().map_or(Ok(()), |goal| link(cx, &mut linked, goal))?;
    let takes_all = linked.is_empty();
    while !far.is_empty() {
        let before = found.len();
        let is_near = collect(
            far.iter().map(|group| takes_all || group.iter().any(|it| linked.get(it).is_some())),
        )?;
        for (group, _) in far.iter_mut().zip(is_near).filter(|it| it.1) {
            link(cx, &mut linked, group)?;
            for item in std::mem::take(group) {
                found.try_extend(seen.insert(item)?.then_some(item))?;
            }
        }
        far.retain(|it| !it.is_empty());
        // The first of them are all that will be shown.
        if found.len() == before || found.len() > 40 * MOST_SHOWN {
            break;
        }
    }
    Ok(found)
}

/// The least that says how an order relates some elements: whether each pair is strict, and its sides.
fn diagram(order: &Model, elements: &[Valued]) -> Result<Vec<(bool, [Term; 2])>> {
    let (mut links, rank) =
        (Vec::new(), |it: Valued| order.value(Var::from(it.1)).map(|it| it.rank));
    let below = |x: Valued, y: Valued| {
        Ok::<_, Error>(rank(x)? != rank(y)? && order.holds(Literal::le(x.1.into(), y.1.into()))?)
    };
    for &x in elements {
        for &y in elements {
            let has_middle = |found, &z| Ok::<_, Error>(found || (below(x, z)? && below(z, y)?));
            if rank(x)? == rank(y)? {
                let is_loop = order.loops().contains(&rank(x)?);
                links.try_extend((is_loop || x != y).then_some((is_loop, [x.0, y.0])))?;
            } else if below(x, y)? && !elements.iter().try_fold(false, has_middle)? {
                links.try_push((true, [x.0, y.0]))?;
            }
        }
    }
    Ok(links)
}

impl Description {
    pub fn of(cx: &mut Context, solver: &mut Solver, reading: &mut Reading) -> Result<Self> {
        let (model, items) = (solver.model()?, relevant(cx, reading)?);
        let values = solver.evaluate_each(&model, reading.items().map(|it| reading.handle(it)))?;
        let valued = |reading: &Reading, it: Item| {
            Some((reading.term(it), values[crate::id::Id::index(it)]?))
        };
        let (mut compared, mut atoms) = (Vec::new(), Vec::new());
        for item in items {
            let Some((t, value)) = valued(reading, item) else { continue };
            match reading.form(item) {
                Form::Equal(x, y) | Form::Compare { x, y, .. } if compared.len() <= MOST_SHOWN => {
                    for side in [x, y].into_iter().filter_map(|it| valued(reading, it)) {
                        let is_element = !cx.terms.is_formula(side.0)
                            || matches!(reading.form(item), Form::Compare { .. });
                        compared.try_extend(
                            (is_element && !compared.contains(&side)).then_some(side),
                        )?;
                    }
                }
                _ if atoms.len() < MOST_SHOWN
                    && cx.terms.is_formula(t)
                    && is_unknown(cx, reading, t)? =>
                {
                    atoms.try_push((t, value))?
                }
                _ => {}
            }
        }
        let shown = &compared[..compared.len().min(MOST_SHOWN)];
        let (is_empty, has_more) =
            (shown.is_empty() && reading.numbered.is_empty(), shown.len() < compared.len());
        let mut this = Self {
            is_empty,
            has_more,
            elements: collect(shown.iter().map(|it| it.0))?,
            ..Self::default()
        };
        let distinct = this.add_equations(cx, shown)?;
        this.add_relations(cx, reading, &model, &distinct)?;
        for &(atom, value) in &atoms {
            this.facts.try_push(if value == 1 { atom } else { cx.terms.not(atom)? })?;
        }
        for &(t, _) in shown.iter().chain(&atoms) {
            this.unknown
                .try_extend((is_unknown(cx, reading, t)? && !is_variable(cx, t)).then_some(t))?;
        }
        let is_own = |&it: &Term| cx.terms.has(it, Has::OWN) || cx.terms.has(it, Has::QUANTIFIED);
        this.is_printable = !this.elements.iter().chain(&this.facts).any(is_own);
        Ok(this)
    }

    /// Gives the first term of each element.
    fn add_equations(&mut self, cx: &mut Context, shown: &[Valued]) -> Result<Vec<Valued>> {
        let mut distinct: Vec<Valued> = Vec::new();
        for &(t, value) in shown {
            match distinct
                .iter()
                .find(|it| it.1 == value && cx.terms.type_of(it.0) == cx.terms.type_of(t))
            {
                Some(first) => self.facts.try_push(cx.terms.equal(first.0, t)?)?,
                None => distinct.try_push((t, value))?,
            }
        }
        Ok(distinct)
    }

    fn add_relations(
        &mut self,
        cx: &mut Context,
        reading: &Reading,
        model: &Model,
        distinct: &[Valued],
    ) -> Result<()> {
        for (number, &(_, place)) in (1..).zip(&reading.numbered) {
            let (Some((_, order)), carrier) =
                (model.order(number), cx.terms.domain(reading.orders.all[place].le)?)
            else {
                continue;
            };
            let own =
                collect(distinct.iter().copied().filter(|it| cx.terms.type_of(it.0) == carrier))?;
            for (is_strict, sides) in diagram(order, &own)? {
                if !is_numeral(cx, sides[0])? || !is_numeral(cx, sides[1])? {
                    self.facts.try_push(reading.orders.atom(cx, place, is_strict, sides)?)?;
                }
            }
        }
        Ok(())
    }

    pub fn write(&self, out: &mut Writer) -> Result<()> {
        let mut list = |before, terms: &[Term], after| {
            out.say(before)?;
            out.step_over(ORD_STEP_SHOW, &[], terms)?;
            out.say(after)
        };
        if !self.elements.is_empty() {
            list("on ", &self.elements, if self.has_more { ", ...: " } else { ": " })?;
        }
        list(
            "",
            &self.facts,
            if self.facts.is_empty() { "no two are related" } else { ", and only what follows" },
        )?;
        if self.unknown.is_empty() {
            Ok(())
        } else {
            list("; taking ", &self.unknown, " as unknown")
        }
    }
}
