//! Checks a combination: that some multiples of its literals add up to something false. One without multipliers is a
//! ring identity, or says that two comparisons give their product.

use super::terms::{Head, Term, Terms};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect, heap_push};
use crate::number::Number;
use crate::polynomial::{Expansions, Polynomial, if_small};
use crate::syntax::{Domain, Look, Name, Operator, Role};
use std::collections::BinaryHeap;

/// `low ≤ high`, `low < high` or `low = high`.
#[derive(Clone, Copy)]
pub(crate) struct Inequality {
    pub relation: Name,
    pub low: Term,
    pub high: Term,
    /// Whether the literal is the negation of the converse.
    pub is_denial: bool,
}

/// `Σ multiplier * (low - high)`, which is at most 0. Between integers, `low < high` counts as `low + 1 ≤ high`.
pub(crate) struct Sum {
    /// Those that do not cancel.
    pub unknowns: Vec<(Term, Number)>,
    pub constant: Number,
    /// Whether it is below 0.
    pub is_strict: bool,
}

/// The terms of one sort of numbers.
pub(crate) struct Calculator<'a, 'b> {
    terms: &'a Terms<'b>,
    domain: Domain,
    order: u32,
    /// For each term that has been looked at, its value if it has only numerals.
    constants: Map<Term, Option<Number>>,
    pub expansions: Expansions,
}

impl<'a, 'b> Calculator<'a, 'b> {
    pub fn new(terms: &'a Terms<'b>, domain: Domain, order: u32) -> Self {
        Self { terms, domain, order, constants: Map::default(), expansions: Expansions::default() }
    }

    pub fn is_discrete(&self) -> bool {
        self.domain.is_discrete()
    }

    fn is_number(&self, t: Term) -> bool {
        self.terms.sort(t).agrees(self.terms.carrier(self.order))
    }

    pub fn role(&self, t: Term) -> Role<Term> {
        let look = |t| match (self.terms.head(t), self.terms.arguments(t)) {
            (Head::Var, _) => Look::Var(self.terms.variable_of(t)),
            (Head::App, [f, x]) => Look::App(f, x),
            _ => Look::Other,
        };
        self.domain.role(t, look, |it| self.is_number(it))
    }

    /// The literals of `¬ (l₁ ∧ … ∧ lₙ)`, if it has that form.
    pub fn literals(&self, formula: Term) -> Result<Option<Vec<Inequality>>> {
        let (terms, mut found) = (self.terms, Vec::new());
        let operands = |t, name| (terms.head(t) == Head::logic(name)).then(|| terms.arguments(t));
        let mut rest = operands(formula, Name::Not).map(|it| it[0]);
        while let Some(all) = rest {
            let literal = operands(all, Name::Conj).map_or(all, |it| it[0]);
            rest = operands(all, Name::Conj).map(|it| it[1]);
            let denied = operands(literal, Name::Not).map(|it| it[0]);
            let ([x, y], is_denial) =
                (terms.arguments(denied.unwrap_or(literal)), denied.is_some());
            let relation = match (terms.head(denied.unwrap_or(literal)), is_denial) {
                (Head::Const(Name::Eq, _), false) if self.is_number(x) && self.is_number(y) => {
                    Name::Eq
                }
                (Head::Const(name @ (Name::Le | Name::Lt), order), _) if order == self.order => {
                    if (name == Name::Lt) != is_denial {
                        Name::Lt
                    } else {
                        Name::Le
                    }
                }
                _ => return Ok(None),
            };
            let (low, high) = if is_denial { (y, x) } else { (x, y) };
            found.try_push(Inequality { relation, low, high, is_denial })?;
        }
        Ok((!found.is_empty()).then_some(found))
    }

    fn constant(&mut self, root: Term) -> Result<Option<Number>> {
        let mut stack = collect([root])?;
        while let Some(t) = stack.pop() {
            let value = match self.role(t) {
                _ if self.constants.get(&t).is_some() => continue,
                Role::Numeral(value) => Some(Number::whole(value.into())),
                Role::Unknown => None,
                Role::Operation(operator, operands) => match operands
                    .map(|it| self.constants.get(&it))
                {
                    [Some(Some(_)), Some(Some(Number::ZERO))] if operator == Operator::Divide => {
                        None
                    }
                    [Some(Some(x)), Some(Some(y))] => Some(calculate(operator, x, y)?),
                    [Some(_), Some(_)] => None,
                    _ => {
                        stack.try_extend([t, operands[0], operands[1]])?;
                        continue;
                    }
                },
            };
            self.constants.set(t, value)?;
        }
        Ok(self.constants.get(&root).flatten())
    }

    /// The multiples that a term is the sum of, unless it is an unknown.
    pub fn summands(&mut self, t: Term) -> Result<Option<[(Term, Number); 2]>> {
        let (Role::Operation(operator, [x, y]), one, zero) =
            (self.role(t), Number::ONE, Number::ZERO)
        else {
            return Ok(None);
        };
        Ok(Some(match (operator, self.constant(x)?, self.constant(y)?) {
            (Operator::Add, ..) => [(x, one), (y, one)],
            (Operator::Subtract, ..) => [(x, one), (y, -one)],
            (Operator::Negate, ..) => [(x, -one), (y, zero)],
            (Operator::Multiply, Some(factor), _) => [(x, zero), (y, factor)],
            (Operator::Multiply, _, Some(factor)) => [(x, factor), (y, zero)],
            (Operator::Divide, _, Some(divisor)) if divisor != zero => {
                [(x, one.over(divisor)?), (y, zero)]
            }
            _ => return Ok(None),
        }))
    }

    /// There is none if the multiplier of a comparison is not positive.
    pub fn sum(&mut self, literals: &[Inequality], multipliers: &[Number]) -> Result<Option<Sum>> {
        let mut sum = Sum { unknowns: Vec::new(), constant: Number::ZERO, is_strict: false };
        // A term comes after its parts, so the last that is waiting has all its weight.
        let (mut waiting, mut weights) = (BinaryHeap::new(), Map::default());
        let add = |waiting: &mut BinaryHeap<u32>,
                   weights: &mut Map<Term, Number>,
                   t: Term,
                   weight: Number| {
            let known = weights.get(&t);
            weights.set(t, known.unwrap_or_default().plus(weight)?)?;
            known.map_or_else(|| heap_push(waiting, t.0), |_| Ok(()))
        };
        for (literal, &multiplier) in literals.iter().zip(multipliers) {
            match literal.relation {
                Name::Le | Name::Lt if multiplier <= Number::ZERO => return Ok(None),
                Name::Lt if self.domain.is_discrete() => {
                    sum.constant = sum.constant.plus(multiplier)?
                }
                Name::Lt => sum.is_strict = true,
                _ => {}
            }
            add(&mut waiting, &mut weights, literal.low, multiplier)?;
            add(&mut waiting, &mut weights, literal.high, -multiplier)?;
        }
        while let Some(t) = waiting.pop().map(Term) {
            let weight = weights.get(&t).unwrap_or_default();
            match (self.role(t), self.summands(t)?) {
                (Role::Numeral(value), _) => {
                    sum.constant = sum.constant.plus(weight.times(Number::whole(value.into()))?)?
                }
                (_, Some(parts)) => parts.into_iter().try_for_each(|it| {
                    add(&mut waiting, &mut weights, it.0, it.1.times(weight)?)
                })?,
                _ => sum.unknowns.try_extend((weight != Number::ZERO).then_some((t, weight)))?,
            }
        }
        Ok(Some(sum))
    }

    /// The two sides of an equation between numbers, as `low` and `high`.
    pub fn equation(&self, formula: Term) -> Option<Inequality> {
        let [low, high] = self.terms.arguments(formula);
        let is_equation = matches!(self.terms.head(formula), Head::Const(Name::Eq, _));
        (is_equation && self.is_number(low) && self.is_number(high)).then_some(Inequality {
            relation: Name::Eq,
            low,
            high,
            is_denial: false,
        })
    }

    /// `high - low`
    pub fn slack(&mut self, literal: &Inequality) -> Result<Polynomial> {
        let mut expansions = std::mem::take(&mut self.expansions);
        for side in [literal.low, literal.high] {
            expansions.expand(side.0, |it| self.role(Term(it)).map(|it| it.0))?;
        }
        self.expansions = expansions;
        self.expansions.get(literal.high.0)?.minus(self.expansions.get(literal.low.0)?)
    }

    fn is_polynomial_fact(&mut self, formula: Term) -> Result<bool> {
        if let Some(equation) = self.equation(formula) {
            return Ok(self.slack(&equation)?.summands().is_empty());
        }
        let Some(&[a, b, c]) = self.literals(formula)?.as_deref() else { return Ok(false) };
        let is_contradictory = matches!(
            [a, b, c].map(|it| it.relation),
            [Name::Le, Name::Le, Name::Lt] | [Name::Lt, Name::Lt, Name::Le]
        );
        let product = self.slack(&a)?.times(&self.slack(&b)?)?;
        Ok(is_contradictory && product.plus(Number::ONE, &self.slack(&c)?)?.summands().is_empty())
    }

    /// Whether these multipliers show that a formula is true.
    pub fn confirms(&mut self, formula: Term, multipliers: &[Number]) -> Result<bool> {
        if multipliers.is_empty() {
            return Ok(if_small(self.is_polynomial_fact(formula))? == Some(true));
        }
        let Some(literals) = self.literals(formula)?.filter(|it| it.len() == multipliers.len())
        else {
            return Ok(false);
        };
        let (Some(sum), zero) = (self.sum(&literals, multipliers)?, Number::ZERO) else {
            return Ok(false);
        };
        let is_harmless = |it: &(Term, Number)| self.domain == Domain::Naturals && it.1 > zero;
        Ok(sum.unknowns.iter().all(is_harmless)
            && (sum.constant > zero || (sum.constant == zero && sum.is_strict)))
    }
}

/// An operator at some numbers. A quotient by 0 is 0.
pub(super) fn calculate(operator: Operator, x: Number, y: Number) -> Result<Number> {
    Ok(match operator {
        Operator::Add => x.plus(y)?,
        Operator::Multiply => x.times(y)?,
        Operator::Subtract => x.minus(y)?,
        Operator::Negate => -x,
        Operator::Divide if y == Number::ZERO => y,
        Operator::Divide => x.over(y)?,
    })
}
