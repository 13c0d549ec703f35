//! The solver's term for each term of the goal.

use super::lift::lift;
use super::{Meaning, Reader, Reading, Why};
use crate::error::{Error, Result};
use crate::id::{Id, id};
use crate::memory::{TryVec, collect};
use crate::syntax::{self, Relation, Sort, Var};
use crate::tactic::hol::{self, Has, Kind, Shape, Term};

id! {
    /// A term of the solver. If that is a variable, this is its name.
    pub(crate) Item
}

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Leaf,
    Truth(bool),
    Not(Item),
    And(Item, Item),
    Or(Item, Item),
    Implies(Item, Item),
    Equal(Item, Item),
    If(Item, Item, Item),
    Apply(Item, Item),
    /// The order is a place in `Orders::all`.
    Compare {
        order: usize,
        is_strict: bool,
        x: Item,
        y: Item,
    },
}

impl Form {
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Item> {
        let operands = match self {
            Self::Leaf | Self::Truth(_) => [None; 3],
            Self::Not(a) => [Some(a), None, None],
            Self::If(c, a, b) => [c, a, b].map(Some),
            Self::And(a, b)
            | Self::Or(a, b)
            | Self::Implies(a, b)
            | Self::Equal(a, b)
            | Self::Apply(a, b) => [Some(a), Some(b), None],
            Self::Compare { x, y, .. } => [Some(x), Some(y), None],
        };
        operands.into_iter().flatten()
    }
}

pub(super) struct Node {
    pub handle: syntax::Term,
    term: Term,
    form: Form,
    /// The quantified ones, ascending.
    pub variables: Vec<Item>,
    /// Whether it is the reading of its term, and not one of the others.
    pub is_principal: bool,
    /// Whether it has been needed as false, and as true.
    pub is_needed: [bool; 2],
}

impl Reading {
    pub fn term(&self, item: Item) -> Term {
        self.nodes[item.index()].term
    }

    pub fn form(&self, item: Item) -> Form {
        self.nodes[item.index()].form
    }

    pub fn handle(&self, item: Item) -> syntax::Term {
        self.nodes[item.index()].handle
    }

    /// The solver's variables, each by its name and its term.
    pub fn variables(&self) -> Result<Vec<(usize, Term)>> {
        collect(
            self.items()
                .filter(|&it| matches!(self.form(it), Form::Leaf))
                .map(|it| (it.index(), self.term(it))),
        )
    }

    pub fn items(&self) -> impl Iterator<Item = Item> + use<> {
        (0..self.nodes.len()).map(Item::at)
    }
}

/// How a term is to be read.
struct Plan {
    meaning: Meaning,
    /// If it has a binder.
    lifted: Option<(Term, Vec<Term>)>,
}

impl Reader<'_, '_> {
    pub(super) fn handle(&self, item: Item) -> syntax::Term {
        self.reading.handle(item)
    }

    pub(super) fn is_ground(&self, item: Item) -> bool {
        self.reading.nodes[item.index()].variables.is_empty()
    }

    pub(super) fn sort(&mut self, of: Term) -> Result<Sort> {
        let (mut waiting, mut next) = (Vec::new(), Some(of));
        while let Some(t) = next.filter(|_| self.sorts.get(&of).is_none()) {
            let known = |it| self.sorts.get(&it).ok_or(it);
            let sort = match self.cx.terms.function(t).map(|(from, to)| (known(from), known(to))) {
                Some((Ok(from), Ok(to))) => self.solver.function_sort(from, to)?,
                Some((Err(part), _) | (_, Err(part))) => {
                    waiting.try_push(t)?;
                    next = Some(part);
                    continue;
                }
                None if t == self.cx.terms.bool()? => Sort::BOOL,
                None => self.new_sort(t)?,
            };
            self.sorts.set(t, sort)?;
            next = waiting.pop();
        }
        self.sorts.get(&of).ok_or(Error::Internal)
    }

    fn order(&mut self, place: usize) -> Result<syntax::Order> {
        let (le, theory) =
            (self.reading.orders.all[place].le, self.reading.orders.all[place].theory);
        // A sort of numbers comes with its order.
        let sort = self.sort(self.cx.terms.domain(le)?)?;
        if let Some(known) = self.reading.numbered.iter().find(|it| it.1 == place) {
            return Ok(known.0);
        }
        let order = self.solver.new_order(sort, theory)?;
        self.reading.numbered.try_push((order, place)).map(|()| order)
    }

    pub(super) fn variables_of(&self, parts: &[Item]) -> Result<Vec<Item>> {
        let mut variables = collect(
            parts.iter().flat_map(|it| &self.reading.nodes[it.index()].variables).copied(),
        )?;
        variables.sort_unstable();
        variables.dedup();
        Ok(variables)
    }

    pub(super) fn make(&mut self, term: Term, form: Form) -> Result<Item> {
        let (item, mut operands, mut handles) =
            (Item::at(self.reading.nodes.len()), [Item::at(0); 3], [None; 3]);
        let count = form.operands().count();
        for (place, operand) in form.operands().enumerate() {
            (operands[place], handles[place]) = (operand, Some(self.handle(operand)));
        }
        let handle = match (form, handles) {
            (Form::Leaf, _) => {
                let sort = self.sort(self.cx.terms.type_of(term))?;
                self.solver.variable(self.reserved_name(term).unwrap_or(item.index() as Var), sort)
            }
            (Form::Truth(truth), _) => self.solver.truth(truth),
            (Form::Not(_), [Some(a), ..]) => self.solver.not(a),
            (Form::And(..), [Some(a), Some(b), _]) => self.solver.and(a, b),
            (Form::Or(..), [Some(a), Some(b), _]) => self.solver.or(a, b),
            (Form::Implies(..), [Some(a), Some(b), _]) => self.solver.implies(a, b),
            (Form::Equal(..), [Some(a), Some(b), _]) => self.solver.equal(a, b),
            (Form::Apply(..), [Some(f), Some(x), _]) => self.solver.apply(f, x),
            (Form::If(..), [Some(c), Some(a), Some(b)]) => self.solver.ite(c, a, b),
            (Form::Compare { order, is_strict, .. }, [Some(x), Some(y), _]) => {
                let relation = if is_strict { Relation::Lt } else { Relation::Le };
                self.order(order).and_then(|order| self.solver.compare(order, relation, x, y))
            }
            _ => Err(Error::Internal),
        }?;
        let variables = self.variables_of(&operands[..count])?;
        self.reading.nodes.try_push(Node {
            handle,
            term,
            form,
            variables,
            is_principal: false,
            is_needed: [false; 2],
        })?;
        Ok(item)
    }

    /// A new variable that stands for any value.
    pub(super) fn quantify(&mut self, of: Term) -> Result<Term> {
        self.quantified += 1;
        let variable = self.cx.terms.unnamed(Kind::Quantified(self.quantified), of)?;
        let item = self.make(variable, Form::Leaf)?;
        self.reading.nodes[item.index()].variables.try_push(item)?;
        self.items.set(variable, item).map(|()| variable)
    }

    fn known(&self, t: Term) -> Result<Item> {
        self.items.get(&t).ok_or(Error::Internal)
    }

    pub(super) fn item(&mut self, root: Term) -> Result<Item> {
        let mut stack = collect([(root, None)])?;
        while let Some((t, plan)) = stack.pop() {
            if self.items.get(&t).is_some() {
            } else if let Some(plan) = plan {
                let item = self.build(t, plan)?;
                self.reading.nodes[item.index()].is_principal = true;
                self.seen.numerals.try_extend(self.cx.terms.numeral(t).map(|_| t))?;
                self.items.set(t, item)?;
            } else {
                let plan = self.plan(t)?;
                let parts = self.parts(t, &plan)?;
                stack.try_push((t, Some(plan)))?;
                stack.try_extend(parts.into_iter().rev().map(|it| (it, None)))?;
            }
        }
        self.known(root)
    }

    fn plan(&mut self, t: Term) -> Result<Plan> {
        self.note_numeral(t)?;
        let mut meaning = self.reading.orders.meaning(self.cx, t)?;
        // An order of the solver cannot depend on a quantified variable.
        if let Meaning::Compare { order, .. } | Meaning::Bound { order, .. } = meaning
            && self.cx.terms.has(self.reading.orders.all[order].le, Has::QUANTIFIED)
        {
            (meaning, self.seen.has_loose_order) = (Meaning::Other, true);
        }
        let has_binder = matches!(meaning, Meaning::Logic(Shape::Quantified { .. }))
            || matches!(self.cx.terms.node(t), hol::Node::Abs(..));
        Ok(Plan { meaning, lifted: has_binder.then(|| lift(&mut self.cx.terms, t)).transpose()? })
    }

    /// The terms that must be read before it.
    fn parts(&self, t: Term, plan: &Plan) -> Result<Vec<Term>> {
        let mut parts = match plan.meaning {
            Meaning::Logic(Shape::Not(a)) => return collect([a]),
            Meaning::Logic(
                Shape::And(x, y) | Shape::Or(x, y) | Shape::Implies(x, y) | Shape::Equal(x, y),
            )
            | Meaning::Compare { x, y, .. } => {
                return collect([x, y]);
            }
            Meaning::Logic(Shape::If(c, a, b)) => return collect([c, a, b]),
            Meaning::Bound { kind, operands, .. } if kind.has_operands() => collect(operands)?,
            _ => Vec::new(),
        };
        match (&plan.lifted, self.cx.terms.node(t)) {
            (Some((_, lifted)), _) => parts.try_extend(lifted.iter().copied())?,
            (None, hol::Node::App(f, x)) if !self.is_opaque(t) => parts.try_extend([f, x])?,
            _ => {}
        }
        Ok(parts)
    }

    fn is_opaque(&self, t: Term) -> bool {
        self.cx.is_opaque(t) || self.reserved_name(t).is_some()
    }

    fn build(&mut self, t: Term, Plan { meaning, lifted }: Plan) -> Result<Item> {
        let form = match meaning {
            Meaning::Logic(Shape::Truth(truth)) => Form::Truth(truth),
            Meaning::Logic(Shape::Not(a)) => Form::Not(self.known(a)?),
            Meaning::Logic(Shape::And(a, b)) => Form::And(self.known(a)?, self.known(b)?),
            Meaning::Logic(Shape::Or(a, b)) => Form::Or(self.known(a)?, self.known(b)?),
            Meaning::Logic(Shape::Implies(a, b)) => Form::Implies(self.known(a)?, self.known(b)?),
            Meaning::Logic(Shape::Equal(a, b)) => Form::Equal(self.known(a)?, self.known(b)?),
            Meaning::Logic(Shape::If(c, a, b)) => {
                Form::If(self.known(c)?, self.known(a)?, self.known(b)?)
            }
            Meaning::Compare { order, is_strict, x, y } => {
                self.seen.comparisons.try_push(Item::at(self.reading.nodes.len()))?;
                Form::Compare { order, is_strict, x: self.known(x)?, y: self.known(y)? }
            }
            _ => return self.build_other(t, meaning, lifted),
        };
        self.make(t, form)
    }

    fn build_other(
        &mut self,
        t: Term,
        meaning: Meaning,
        lifted: Option<(Term, Vec<Term>)>,
    ) -> Result<Item> {
        let item = match (lifted, self.cx.terms.node(t)) {
            (Some((shape, parts)), _) => self.apply_shape(t, shape, &parts)?,
            (None, hol::Node::App(f, x)) if !self.is_opaque(t) => self.application(t, f, x)?,
            _ => self.make(t, Form::Leaf)?,
        };
        match (meaning, self.cx.terms.node(t)) {
            (Meaning::Bound { order, kind, operands, .. }, _) => {
                let [x, y] = operands.map(|it| self.handle(self.items.get(&it).unwrap_or(item)));
                let bound = self.order(order).and_then(|order| {
                    self.solver.bound(order, kind, self.reading.handle(item), x, y)
                })?;
                self.assert(Why::Same(t), bound, &[item])?
            }
            (_, hol::Node::Abs(..)) => self.seen.lambdas.try_push(item)?,
            _ => {}
        }
        Ok(item)
    }

    /// The parts have been read.
    fn apply_shape(&mut self, t: Term, shape: Term, parts: &[Term]) -> Result<Item> {
        let mut item = self.shapes.get(&shape).map_or_else(|| self.make(shape, Form::Leaf), Ok)?;
        self.shapes.set(shape, item)?;
        for (place, &part) in parts.iter().enumerate() {
            let term = if place + 1 == parts.len() {
                t
            } else {
                self.cx.terms.app(self.reading.term(item), part)?
            };
            item = self.make(term, Form::Apply(item, self.known(part)?))?;
        }
        Ok(item)
    }

    /// The term as a constant for its shape, applied to its parts.
    pub(super) fn closure(&mut self, t: Term) -> Result<Item> {
        let (shape, parts) = lift(&mut self.cx.terms, t)?;
        parts.iter().try_for_each(|&it| self.item(it).map(drop))?;
        self.apply_shape(t, shape, &parts)
    }

    /// `t` as the application of `f` to `x`, which have been read.
    pub(super) fn application(&mut self, t: Term, f: Term, x: Term) -> Result<Item> {
        let head = self.cx.terms.head(f);
        if !self.cx.terms.is_constant(head) {
            self.seen.applied.insert(self.cx.terms.type_of(f))?;
        }
        if self.cx.terms.has(head, Has::QUANTIFIED) {
            self.seen.loose_heads.insert(self.cx.terms.type_of(head))?;
        }
        self.make(t, Form::Apply(self.known(f)?, self.known(x)?))
    }
}
