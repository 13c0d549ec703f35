//! Reads terms as sums of unknowns, and gives each sum that is compared a column of the simplex.

use super::simplex::{Column, Entry, Simplex, Value};
use crate::budget::{Budget, Run};
use crate::engine::theories::{Expr, TermId, Terms};
use crate::error::Error;
use crate::id::Id;
use crate::memory::{Map, TryVec, collect, fold, heap_push};
use crate::number::{Exact, Number, gcd, lcm};
use crate::syntax::{Look, Numbers, Operator, Role};
use std::collections::BinaryHeap;

/// What a term of numbers is.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Constant(Number),
    /// The sum of two multiples. The second may be 0.
    Sum([(TermId, Number); 2]),
    Unknown(Column),
    /// A product or a quotient that is an unknown too.
    Nonlinear(Column, Operator, [TermId; 2]),
}

pub(super) struct Definition {
    pub numbers: Numbers,
    /// For an unknown.
    pub term: Option<TermId>,
    /// Over unknowns, ascending. The coefficients have no common factor, and the first is positive.
    pub entries: Vec<Entry>,
    /// Another sum with the same digest.
    next: Option<Column>,
}

/// `scale * column + offset`, or without a column, the offset alone.
#[derive(Clone, Copy)]
pub(super) struct Affine {
    pub column: Option<Column>,
    pub scale: Number,
    pub offset: Number,
}

#[derive(Default)]
pub(super) struct Forms {
    /// For each term that has been looked at.
    forms: Vec<Option<Form>>,
    /// For each column.
    pub definitions: Vec<Definition>,
    /// The products of unknowns, as they came.
    pub products: Vec<TermId>,
    by_digest: Map<u64, Column>,
    applications: u32,
    stack: Vec<TermId>,
    waiting: BinaryHeap<TermId>,
    weights: Map<TermId, Number>,
}

pub(super) fn role(term: TermId, numbers: Numbers, terms: &Terms) -> Role<TermId> {
    let look = |t| match terms.expr(t) {
        Expr::Var { name, .. } => Look::Var(name),
        Expr::App(f, x) => Look::App(f, x),
        _ => Look::Other,
    };
    numbers.domain.role(term, look, |it| terms.sort(it) == numbers.sort)
}

impl Forms {
    pub fn bytes(&self) -> usize {
        self.forms.bytes() + 2 * self.definitions.bytes() + self.by_digest.bytes()
    }

    pub fn get(&self, term: TermId) -> Option<Form> {
        *self.forms.get(term.index())?
    }

    /// Gives a term and its parts their forms.
    pub fn read(
        &mut self,
        root: TermId,
        numbers: Numbers,
        terms: &Terms,
        simplex: &mut Simplex,
        budget: &mut Budget,
    ) -> Run<()> {
        self.forms.try_grow(terms.len(), None)?;
        self.stack.clear();
        self.stack.try_push(root)?;
        while let Some(term) = self.stack.pop() {
            budget.tick(2)?;
            let form = match role(term, numbers, terms) {
                _ if self.get(term).is_some() => continue,
                Role::Numeral(value) => Form::Constant(Number::whole(value.into())),
                Role::Operation(_, [x, y]) if self.get(x).is_none() || self.get(y).is_none() => {
                    self.stack.try_extend([term, y, x])?;
                    continue;
                }
                Role::Operation(operator, operands) => match self.linear(operator, operands)? {
                    Some(form) => form,
                    None => {
                        self.products
                            .try_extend((operator == Operator::Multiply).then_some(term))?;
                        Form::Nonlinear(
                            self.unknown(term, numbers, 0, simplex)?,
                            operator,
                            operands,
                        )
                    }
                },
                Role::Unknown if matches!(terms.expr(term), Expr::App(..)) => {
                    // Applications start apart, since each pair that has one value by chance costs an equation.
                    self.applications += 1;
                    Form::Unknown(self.unknown(term, numbers, self.applications, simplex)?)
                }
                Role::Unknown => Form::Unknown(self.unknown(term, numbers, 0, simplex)?),
            };
            self.forms[term.index()] = Some(form);
        }
        Ok(())
    }

    fn unknown(
        &mut self,
        term: TermId,
        numbers: Numbers,
        value: u32,
        simplex: &mut Simplex,
    ) -> Run<Column> {
        let column = simplex.add_unknown(numbers.domain, value)?;
        self.definitions.try_push(Definition {
            numbers,
            term: Some(term),
            entries: collect([(column, 1)])?,
            next: None,
        })?;
        Ok(column)
    }

    fn linear(&self, operator: Operator, [x, y]: [TermId; 2]) -> Exact<Option<Form>> {
        let constant =
            |it| if let Some(Form::Constant(value)) = self.get(it) { Some(value) } else { None };
        let (one, zero) = (Number::ONE, Number::ZERO);
        let parts = match (operator, constant(x), constant(y)) {
            (Operator::Add, ..) => [(x, one), (y, one)],
            (Operator::Subtract, ..) => [(x, one), (y, -one)],
            (Operator::Negate, ..) => [(x, -one), (y, zero)],
            (Operator::Multiply, Some(factor), _) => [(y, factor), (x, zero)],
            (Operator::Multiply, _, Some(factor)) => [(x, factor), (y, zero)],
            (Operator::Divide, _, Some(divisor)) if divisor != zero => {
                [(x, one.over(divisor)?), (y, zero)]
            }
            _ => return Ok(None),
        };
        Ok(Some(match parts.map(|it| constant(it.0)) {
            [Some(a), Some(b)] => Form::Constant(a.times(parts[0].1)?.plus(b.times(parts[1].1)?)?),
            _ => Form::Sum(parts),
        }))
    }

    /// `x - y`, of terms that have been read. A part that they share is visited once, after all that use it.
    pub fn difference(
        &mut self,
        [x, y]: [TermId; 2],
        numbers: Numbers,
        simplex: &mut Simplex,
        budget: &mut Budget,
    ) -> Run<Affine> {
        let (mut parts, mut offset) = (Vec::new(), Number::ZERO);
        self.weights.clear();
        self.waiting.clear();
        self.weigh([(x, Number::ONE), (y, -Number::ONE)], Number::ONE)?;
        while let Some(term) = self.waiting.pop() {
            budget.tick(8)?;
            let weight = self.weights.get(&term).unwrap_or_default();
            match self.get(term).ok_or(Error::Internal)? {
                _ if weight == Number::ZERO => {}
                Form::Constant(value) => offset = offset.plus(value.times(weight)?)?,
                Form::Sum(summands) => self.weigh(summands, weight)?,
                Form::Unknown(column) | Form::Nonlinear(column, ..) => {
                    parts.try_push((column, weight))?
                }
            }
        }
        parts.sort_unstable_by_key(|it| it.0);
        let Some(first) = parts.first() else {
            return Ok(Affine { column: None, scale: Number::ONE, offset });
        };
        let below = parts.iter().try_fold(1, |all, it| lcm(all, it.1.denominator()))?;
        let above = parts.iter().fold(0, |all, it| gcd(all, it.1.numerator()))
            * first.1.numerator().signum();
        let (scale, mut entries) = (Number::new(above, below).ok_or(Error::Internal)?, Vec::new());
        for (column, weight) in parts {
            entries.try_push((column, weight.over(scale)?.numerator()))?;
        }
        Ok(Affine { column: Some(self.column(entries, numbers, simplex, budget)?), scale, offset })
    }

    fn weigh(&mut self, summands: [(TermId, Number); 2], factor: Number) -> Run<()> {
        for (term, weight) in summands {
            let known = self.weights.get(&term);
            self.weights.set(term, known.unwrap_or_default().plus(weight.times(factor)?)?)?;
            known.map_or_else(|| heap_push(&mut self.waiting, term), |_| Ok(()))?;
        }
        Ok(())
    }

    fn column(
        &mut self,
        entries: Vec<Entry>,
        numbers: Numbers,
        simplex: &mut Simplex,
        budget: &mut Budget,
    ) -> Run<Column> {
        if let [(only, _)] = entries[..] {
            return Ok(only);
        }
        let digest = entries
            .iter()
            .fold(0, |all, it| fold(fold(all ^ u64::from(it.0.number() + 1)) ^ it.1 as u64));
        let next = self.by_digest.get(&digest);
        let mut alike = std::iter::successors(next, |it| self.definitions[it.index()].next);
        if let Some(known) = alike.find(|it| self.definitions[it.index()].entries == entries) {
            return Ok(known);
        }
        let column = simplex.add_sum(&entries, budget)?;
        self.definitions.try_push(Definition { numbers, term: None, entries, next })?;
        self.by_digest.set(digest, column)?;
        Ok(column)
    }

    /// For each term that has been read, its value in the simplex.
    pub fn values(&self, simplex: &Simplex) -> Run<Vec<Option<Value>>> {
        let mut values: Vec<Option<Value>> = Vec::new();
        values.make_room(self.forms.len())?;
        for form in &self.forms {
            let part = |(term, weight): (TermId, Number)| {
                values[term.index()].unwrap_or_default().times(weight)
            };
            values.push(match *form {
                Some(Form::Constant(value)) => Some(Value(value, Number::ZERO)),
                Some(Form::Sum([a, b])) => Some(part(a)?.plus(part(b)?)?),
                Some(Form::Unknown(column) | Form::Nonlinear(column, ..)) => {
                    Some(simplex.value(column))
                }
                None => None,
            });
        }
        Ok(values)
    }
}
