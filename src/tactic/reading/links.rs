//! Laws that link what has been read in different ways.

use super::{Form, Item, Reader, Why};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec, collect};
use crate::syntax::Theory;
use crate::tactic::codes::*;
use crate::tactic::context::Context;
use crate::tactic::hol::{Node, Numeral, Symbol, Term};
use std::cmp::Ordering;

/// The `<` by which the host can compare a numeral, if it can.
pub(crate) fn less_for(cx: &mut Context, t: Term) -> Result<Option<Term>> {
    let names: &[&[u8]] = match cx.terms.numeral(t) {
        None => return Ok(None),
        Some(Numeral::Fraction(..)) => &[b"fractions"],
        Some(value) if value.approximately() < 0.0 => &[b"integers", b"fractions"],
        Some(_) => &[b"naturals", b"integers", b"fractions"],
    };
    for slot in cx.all(&[ORD_RECORD_NUMERALS])? {
        let less = cx.term(slot, 0)?;
        if names.iter().any(|it| Symbol::of(it) == cx.heading(slot).name)
            && let Some(env) = cx.matcher(cx.terms.domain(less)?, cx.terms.type_of(t))?
        {
            return cx.terms.instance(less, &env).map(Some);
        }
    }
    Ok(None)
}

impl Reader<'_, '_> {
    pub(super) fn link(&mut self, with_choice: bool) -> Result<()> {
        self.link_lambdas()?;
        self.link_choices(with_choice)?;
        self.link_comparisons()?;
        self.link_numerals()?;
        self.link_other_numerals()
    }

    /// An equation between two readings of one term.
    fn same(&mut self, a: Item, b: Item) -> Result<()> {
        let equation = self.solver.equal(self.handle(a), self.handle(b))?;
        self.assert(Why::Same(self.reading.term(a)), equation, &[a, b])?;
        self.need(b, true)?;
        self.need(b, false)
    }

    fn applied(&mut self, f: Item, x: Term) -> Result<Item> {
        let (t, x) = (self.cx.terms.apply(self.reading.term(f), x)?, self.item(x)?);
        self.make(t, Form::Apply(f, x))
    }

    fn has_loose_head(&self, like: Term) -> bool {
        self.seen.loose_heads.get(&self.cx.terms.type_of(like)).is_some()
    }

    /// Says what a λ-term gives when it is applied, if a variable of its type is applied.
    fn link_lambdas(&mut self) -> Result<()> {
        loop {
            let (applied, terms, reading) = (&self.seen.applied, &self.cx.terms, &self.reading);
            let is_wanted = |it: &Item| applied.get(&terms.type_of(reading.term(*it))).is_some();
            let wanted = collect(self.seen.lambdas.iter().copied().filter(is_wanted))?;
            self.seen.lambdas.retain(|it| !is_wanted(it));
            if wanted.is_empty() {
                return Ok(());
            }
            for mut item in wanted {
                while let Node::Abs(of, _) = self.cx.terms.node(self.reading.term(item)) {
                    item = self.quantify(of).and_then(|x| self.applied(item, x))?;
                }
                let body = self.item(self.reading.term(item))?;
                self.same(item, body)?;
            }
        }
    }

    /// Offers each witness as a function of its variables, if a quantified variable of that type is applied.
    fn link_choices(&mut self, with_choice: bool) -> Result<()> {
        for witness in std::mem::take(&mut self.seen.witnesses) {
            let mut variables = collect(
                self.reading.nodes[witness.index()]
                    .variables
                    .iter()
                    .map(|&it| self.reading.term(it)),
            )?;
            for _ in 0..if variables.len() == 2 { 2 } else { 1 } {
                let body = self.reading.term(witness);
                let function = variables
                    .iter()
                    .rev()
                    .try_fold(body, |body, &x| self.cx.terms.abstracted(x, body))?;
                let is_wanted = self.has_loose_head(function);
                self.reading.has_choice |= is_wanted;
                if is_wanted && with_choice {
                    let closure = self.closure(function)?;
                    let applied = variables.iter().try_fold(closure, |f, &x| self.applied(f, x))?;
                    self.same(applied, witness)?;
                }
                variables.reverse();
            }
        }
        Ok(())
    }

    fn link_atom(&mut self, atom: Term) -> Result<()> {
        let Node::App(f, x) = self.cx.terms.node(atom) else { return Ok(()) };
        let (item, ..) = (self.item(atom)?, self.item(f)?, self.item(x)?);
        let application = self.application(atom, f, x)?;
        self.same(item, application)
    }

    /// A lemma about any relation reads an atom as an application, so an order's atoms are read both ways.
    fn link_comparisons(&mut self) -> Result<()> {
        let (has_loose_head, mut linked) =
            (self.seen.has_loose_order || !self.seen.loose_heads.is_empty(), Map::default());
        for item in std::mem::take(&mut self.seen.comparisons) {
            let Form::Compare { order, is_strict, .. } = self.reading.form(item) else { continue };
            if has_loose_head && self.is_ground(item) {
                self.link_atom(self.reading.term(item))?;
            }
            let (le, theory) =
                (self.reading.orders.all[order].le, self.reading.orders.all[order].theory);
            let is_wanted =
                self.has_loose_head(le) || (theory == Theory::Transitive && self.quantified > 0);
            if is_wanted && linked.insert((order, is_strict))? {
                let of = self.cx.terms.domain(le)?;
                let sides = [self.quantify(of)?, self.quantify(of)?];
                self.reading
                    .orders
                    .atom(self.cx, order, is_strict, sides)
                    .and_then(|it| self.link_atom(it))?;
            }
        }
        Ok(())
    }

    /// Compares each numeral with the next of its type, unless the solver calculates with them.
    fn link_numerals(&mut self) -> Result<()> {
        let (mut numerals, mut types) = (Vec::new(), Map::default());
        for (place, t) in std::mem::take(&mut self.seen.numerals).into_iter().enumerate() {
            if self.reading.numbers_of(self.cx.terms.type_of(t)).is_none()
                && let (Some(value), Some(less)) = (self.cx.terms.numeral(t), less_for(self.cx, t)?)
            {
                numerals.try_push((types.get_or_insert(less, place)?, value, place, t, less))?;
            }
        }
        numerals.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.rank(b.1)).then(a.2.cmp(&b.2)));
        for pair in numerals.windows(2).filter(|it| it[0].0 == it[1].0) {
            let ((_, a, _, s, less), (_, b, _, t, _)) = (pair[0], pair[1]);
            let formula = match a.compare(b) {
                Some(Ordering::Less) => self.cx.terms.apply_all(less, [s, t])?,
                Some(Ordering::Equal) => self.cx.terms.equal(s, t)?,
                _ => continue,
            };
            let item = self.item(formula)?;
            self.assert_item(Why::Computed(formula), item)?;
        }
        Ok(())
    }
}
