//! The premises that a goal might lack. Those that are likelier come first, and of two about one term, the weaker.

use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::syntax::Domain;
use crate::tactic::base::{Form, Function};
use crate::tactic::codes::*;
use crate::tactic::context::Context;
use crate::tactic::hol::{Has, Kind, Node, Numeral, Shape, Symbol, Term, Visit};
use crate::tactic::reading::Numbers;

const MOST_SUBJECTS: usize = 28;
const MOST_COUNTERPARTS: usize = 6;
const LARGEST_SUBJECT: u32 = 12;
const LARGEST_CONDITION: u32 = 60;
/// How a number may lie to a numeral: the numeral, whether that is on the left, and whether strictly.
const SIGNS: [(i64, bool, bool); 9] = [
    (0, true, false),
    (0, true, true),
    (0, false, false),
    (0, false, true),
    (1, true, false),
    (1, true, true),
    (1, false, false),
    (1, false, true),
    (-1, true, false),
];
/// Bounds that are further out, on either side. They are tried last.
const THRESHOLDS: [i64; 6] = [2, 3, 4, 5, 10, -2];

#[derive(Clone, Copy)]
pub(super) struct Condition {
    pub formula: Term,
    /// What it is about. Of two with the same, one is enough to show.
    pub subject: [Term; 2],
    /// The same with `<` for each `≤`.
    pub strict: Term,
    /// How many applications it has of terms with variables.
    pub size: usize,
}

struct Conditions<'a, 'b> {
    cx: &'a mut Context<'b>,
    seen: Map<Term, ()>,
    found: Vec<Condition>,
    /// Those of the conclusion.
    sides: Option<[Term; 2]>,
}

/// From the formulas of a goal, its negated conclusion first, and from the instances of lemmas at its terms.
pub(super) fn conditions(
    cx: &mut Context,
    goal: &[Term],
    instances: &[Term],
) -> Result<Vec<Condition>> {
    let mut this = Conditions { cx, seen: Map::default(), found: Vec::new(), sides: None };
    goal.iter().try_for_each(|&it| this.exclude(it))?;
    if let Shape::Not(conclusion) = this.cx.terms.shape(goal[0]) {
        let strict = this.strict(conclusion)?;
        [conclusion, strict].into_iter().try_for_each(|it| this.exclude(it))?;
        this.sides = this.cx.view().sides(conclusion);
    }
    for &premise in &goal[1..] {
        let strict = this.strict(premise)?;
        this.add(strict, [premise; 2])?;
    }
    instances.iter().try_for_each(|&it| this.of_instance(it))?;
    for pair in this.counterparts()? {
        this.of_two(pair)?;
    }
    let subjects = this.subjects(goal, instances)?;
    subjects.iter().try_for_each(|&it| this.of_one(it))?;
    for &x in &subjects {
        subjects.iter().filter(|&&y| y != x).try_for_each(|&y| this.of_two([x, y]))?;
    }
    subjects.iter().try_for_each(|&it| this.of_thresholds(it))?;
    Ok(this.found)
}

/// That a relation which is no registered order is transitive and reflexive, if the conclusion is about one.
pub(super) fn order_laws(cx: &mut Context, denied: Term) -> Result<Option<(Term, [Term; 2])>> {
    let Shape::Not(conclusion) = cx.terms.shape(denied) else { return Ok(None) };
    let Some((relation, a, b)) = cx.terms.binary(conclusion) else { return Ok(None) };
    let of = cx.terms.type_of(a);
    if of != cx.terms.type_of(b)
        || !matches!(cx.terms.shape(conclusion), Shape::Other)
        || cx.orders_on(of)?.iter().any(|it| [it.le, it.lt].contains(&relation))
    {
        return Ok(None);
    }
    let [x, y, z] = [cx.new_variable(0, of)?, cx.new_variable(1, of)?, cx.new_variable(2, of)?];
    let mut atom = |sides| cx.terms.apply_all(relation, sides);
    let (first, second, both, same) = (atom([x, y])?, atom([y, z])?, atom([x, z])?, atom([x, x])?);
    let body = cx.terms.implies(second, both).and_then(|it| cx.terms.implies(first, it))?;
    let transitivity = [z, y, x].into_iter().try_fold(body, |body, it| cx.for_all(it, it, body))?;
    Ok(Some((relation, [transitivity, cx.for_all(x, x, same)?])))
}

impl Conditions<'_, '_> {
    /// The numerals of a condition are the library's, and those of the goal are the host's.
    fn exclude(&mut self, formula: Term) -> Result<()> {
        let mut numerals = Vec::new();
        for t in self.cx.terms.parts(&[formula], false, |_| true)? {
            if let Some(Numeral::Natural(n @ 0..=10) | Numeral::Integer(n @ -2..=10)) =
                self.cx.terms.numeral(t)
            {
                numerals.try_push((t, self.cx.number(n as i64, self.cx.terms.type_of(t))?))?;
            }
        }
        let own = self.cx.terms.map_parts(formula, |terms, t, _| {
            Ok(match (numerals.iter().find(|it| it.0 == t), terms.node(t)) {
                (Some(&(_, numeral)), _) => Visit::Replace(numeral),
                (_, Node::Leaf(..) | Node::Bound(..)) => Visit::Replace(t),
                _ => Visit::Enter,
            })
        })?;
        [formula, own].into_iter().try_for_each(|it| self.seen.insert(it).map(drop))
    }

    fn add(&mut self, formula: Term, subject: [Term; 2]) -> Result<()> {
        let terms = &self.cx.terms;
        if terms.size(formula) > LARGEST_CONDITION
            || !terms.has(formula, Has::FIXED)
            || terms.has(formula, Has::SCHEMATIC)
        {
            return Ok(());
        }
        let parts = terms.parts(&[formula], false, |_| true)?;
        let has_witness = parts.iter().any(|&it| terms.head_symbol(it) == Some(Symbol::CHOICE));
        // As `∀x. x ∈ A ⟶ x ∈ B` does for `A ⊆ B`.
        let is_compound = |it: &Term| terms.head(*it) != *it && terms.has(*it, Has::FIXED);
        let repeats = |sides: [Term; 2]| {
            sides.iter().all(|it| parts.contains(it))
                || sides.iter().any(|it| parts.contains(it) && is_compound(it))
        };
        let restates = matches!(terms.shape(formula), Shape::Quantified { .. })
            && self.sides.is_some_and(repeats);
        let size =
            parts.iter().filter(|&&it| terms.has(it, Has::FIXED) && terms.head(it) != it).count();
        if has_witness || restates || !self.seen.insert(formula)? {
            return Ok(());
        }
        let strict = self.strict(formula)?;
        self.found.try_push(Condition { formula, subject, strict, size })
    }

    /// With `<` for each `≤`.
    fn strict(&mut self, formula: Term) -> Result<Term> {
        let (cx, mut pairs) = (&mut *self.cx, Vec::new());
        for slot in cx.all(&[ORD_RECORD_ORDER])? {
            if let [Node::Leaf(Kind::Constant, le, _), Node::Leaf(Kind::Constant, lt, _)] =
                [cx.term(slot, 1)?, cx.term(slot, 2)?].map(|it| cx.terms.node(it))
            {
                pairs.try_push((le, lt))?;
            }
        }
        cx.terms.map_parts(formula, |terms, t, _| match terms.node(t) {
            Node::Leaf(Kind::Constant, name, Some(of)) => {
                let name = pairs.iter().find(|it| it.0 == name).map_or(name, |it| it.1);
                terms.leaf(Kind::Constant, name, of).map(Visit::Replace)
            }
            Node::Leaf(..) | Node::Bound(..) => Ok(Visit::Replace(t)),
            _ => Ok(Visit::Enter),
        })
    }

    /// Its quantified premises, and the properties that it speaks of.
    fn of_instance(&mut self, instance: Term) -> Result<()> {
        let conclusion = self.cx.terms.strip_premises(instance)?.1;
        let parts = self.cx.view().find(&[instance], |view, t| {
            let form = view.outline(t).form;
            let is_inner = matches!(form, Form::Implication | Form::Connective);
            (view.terms.is_formula(t) && matches!(form, Form::Universal | Form::Symbol), is_inner)
        })?;
        for part in parts.into_iter().filter(|&it| it != conclusion) {
            let strict = self.strict(part)?;
            [part, strict].into_iter().try_for_each(|it| self.add(it, [part; 2]))?;
        }
        Ok(())
    }

    /// The variables inside the two sides of the conclusion in which those differ, where they have the same shape.
    fn counterparts(&self) -> Result<Vec<[Term; 2]>> {
        let (terms, mut stack) = (&self.cx.terms, collect(self.sides)?);
        let (mut found, mut seen) = (Vec::new(), Map::default());
        while let Some(pair @ [x, y]) = stack.pop().filter(|_| found.len() < MOST_COUNTERPARTS) {
            match (terms.node(x), terms.node(y)) {
                _ if x == y || !seen.insert(pair)? => {}
                (Node::App(f, a), Node::App(g, b)) => stack.try_extend([[a, b], [f, g]])?,
                (Node::Leaf(Kind::Fixed, ..), Node::Leaf(Kind::Fixed, ..))
                    if Some(pair) != self.sides =>
                {
                    found.try_extend([[x, y], [y, x]])?
                }
                _ => {}
            }
        }
        Ok(found)
    }

    /// The goal's terms, and the sizes and the values of its functions that the instances make. The smallest first.
    fn subjects(&mut self, goal: &[Term], instances: &[Term]) -> Result<Vec<Term>> {
        let terms = &self.cx.terms;
        let parts = |formulas| terms.parts(formulas, false, |it| terms.has(it, Has::FIXED));
        let (own, mut made) = (parts(goal)?, parts(instances)?);
        let is_size =
            |t| matches!(self.cx.function(t), Some(Function::Absolute | Function::Distance));
        made.retain(|&it| {
            (is_size(it) || !terms.is_constant(terms.head(it))) && !own.contains(&it)
        });
        let mut found = collect(own.into_iter().chain(made).enumerate())?;
        found.retain(|&(_, t)| {
            let is_whole = terms.function(terms.type_of(t)).is_none()
                || terms.head(t) == t
                || self.cx.member_type(terms.type_of(t)).is_some();
            is_whole
                && terms.size(t) <= LARGEST_SUBJECT
                && terms.loose(t) == 0
                && !terms.is_formula(t)
                && !terms.has(t, Has::LAMBDA)
                && !terms.has(t, Has::SCHEMATIC)
        });
        found.sort_unstable_by_key(|&(place, t)| (terms.size(t), place));
        collect(found.into_iter().map(|it| it.1).take(MOST_SUBJECTS))
    }

    /// Adds a condition on the values of some terms, which are all functions or none of them.
    fn pointwise(
        &mut self,
        subject: [Term; 2],
        state: impl Fn(&mut Context, [Term; 2]) -> Result<Vec<Term>>,
    ) -> Result<()> {
        let of = self.cx.terms.type_of(subject[0]);
        let Some((from, _)) =
            self.cx.terms.function(of).filter(|_| self.cx.member_type(of).is_none())
        else {
            return state(self.cx, subject)?.into_iter().try_for_each(|it| self.add(it, subject));
        };
        let x = self.cx.new_variable(0, from)?;
        let values = [self.cx.terms.apply(subject[0], x)?, self.cx.terms.apply(subject[1], x)?];
        for body in state(self.cx, values)? {
            let formula = self.cx.for_all(x, subject[0], body)?;
            self.add(formula, subject)?;
        }
        Ok(())
    }

    fn of_one(&mut self, subject: Term) -> Result<()> {
        if self.cx.member_type(self.cx.terms.type_of(subject)).is_some() {
            return self.cx.conditions_on_set(subject)?.try_for_each(|it| self.add(it, [it; 2]));
        }
        self.pointwise([subject; 2], |cx, [t, _]| signs(cx, t))?;
        let Some((from, to)) = self.cx.terms.function(self.cx.terms.type_of(subject)) else {
            return Ok(());
        };
        if let (Some(inner), Some(outer)) =
            (self.cx.orders_on(from)?.first(), self.cx.orders_on(to)?.first())
        {
            let (x, y) = (self.cx.new_variable(0, from)?, self.cx.new_variable(1, from)?);
            let images = [self.cx.terms.apply(subject, x)?, self.cx.terms.apply(subject, y)?];
            for is_strict in [false, true] {
                let (given, wanted) = (
                    inner.compare(self.cx, is_strict, [x, y])?,
                    outer.compare(self.cx, is_strict, images)?,
                );
                let body = self.cx.terms.implies(given, wanted)?;
                let monotonicity =
                    [y, x].into_iter().try_fold(body, |body, it| self.cx.for_all(it, it, body))?;
                self.add(monotonicity, [subject, x])?;
            }
        }
        Ok(())
    }

    /// Only for a variable.
    fn of_thresholds(&mut self, subject: Term) -> Result<()> {
        let of = self.cx.terms.type_of(subject);
        let (Node::Leaf(Kind::Fixed, ..), Some(numbers), Some(&order)) = (
            self.cx.terms.node(subject),
            Numbers::of(self.cx, of)?,
            self.cx.orders_on(of)?.first(),
        ) else {
            return Ok(());
        };
        let is_natural = numbers.least_domain() == Domain::Naturals;
        for value in THRESHOLDS.into_iter().filter(|&it| it > 0 || !is_natural) {
            let numeral = self.cx.number(value, of)?;
            for sides in [[numeral, subject], [subject, numeral]] {
                let formula = order.compare(self.cx, false, sides)?;
                self.add(formula, [subject; 2])?;
            }
        }
        Ok(())
    }

    fn of_two(&mut self, subject @ [x, y]: [Term; 2]) -> Result<()> {
        if self.cx.terms.type_of(x) != self.cx.terms.type_of(y) {
            return self.cx.membership(x, y)?.map_or(Ok(()), |it| self.add(it, subject));
        }
        self.pointwise(subject, |cx, sides| {
            match cx.orders_on(cx.terms.type_of(sides[0]))?.first() {
                Some(order) => {
                    collect([order.compare(cx, false, sides)?, order.compare(cx, true, sides)?])
                }
                None => Ok(Vec::new()),
            }
        })
    }
}

fn signs(cx: &mut Context, t: Term) -> Result<Vec<Term>> {
    let (of, mut found) = (cx.terms.type_of(t), Vec::new());
    let (Some(numbers), Some(&order)) = (Numbers::of(cx, of)?, cx.orders_on(of)?.first()) else {
        return Ok(found);
    };
    let is_natural = numbers.least_domain() == Domain::Naturals;
    for (value, is_left, is_strict) in SIGNS {
        if !is_natural || (is_left && is_strict) {
            let numeral = cx.number(value, of)?;
            found.try_push(order.compare(
                cx,
                is_strict,
                if is_left { [numeral, t] } else { [t, numeral] },
            )?)?;
        }
    }
    if !is_natural && cx.function(t) != Some(Function::Absolute) {
        let is_zero = cx.number(0, of).and_then(|it| cx.terms.equal(t, it))?;
        found.try_push(cx.terms.not(is_zero)?)?;
        found[1..].rotate_right(1);
    }
    Ok(found)
}
