//! Numbers for the terms, once the simplex has its values.

use super::Arithmetic;
use super::forms::Form;
use super::simplex::Value;
use crate::budget::Run;
use crate::engine::sat::{Lit, Trail};
use crate::engine::theories::{Atoms, Expr, TermId};
use crate::id::Id;
use crate::memory::{TryVec, collect};
use crate::number::Number;
use crate::syntax::Operator;

impl Arithmetic {
    /// Whether a term applies an operator, to some or all of its operands. A model has no table for those.
    pub fn is_operation(&self, term: TermId, atoms: &Atoms) -> bool {
        let is_operator = |t| match atoms.terms.expr(t) {
            Expr::Var { name, sort } => Operator::of_variable(name).is_some_and(|operator| {
                self.sorts.iter().any(|it| it.sort_of(operator) == sort && it.domain.has(operator))
            }),
            _ => false,
        };
        let function = |t| if let Expr::App(f, _) = atoms.terms.expr(t) { Some(f) } else { None };
        function(term).is_some_and(|f| is_operator(f) || function(f).is_some_and(is_operator))
    }

    /// For each term of numbers, its number. The infinitesimal becomes a power of 1/2 that keeps them in their order.
    pub fn numbers(&self) -> Run<Vec<Option<Number>>> {
        let values = self.forms.values(&self.simplex)?;
        let mut sorted = collect(values.iter().flatten().copied())?;
        sorted.sort_unstable();
        let mut small = Number::ONE;
        let real = |Value(whole, multiple): Value, small| whole.plus(multiple.times(small)?);
        for pair in sorted.windows(2).filter(|it| it[0].1 > it[1].1) {
            while real(pair[0], small)? >= real(pair[1], small)? {
                small = small.over(Number::whole(2))?;
            }
        }
        let mut numbers = Vec::new();
        for value in values {
            numbers.try_push(value.map(|it| real(it, small)).transpose()?)?;
        }
        Ok(numbers)
    }

    /// Whether the numbers also satisfy what the simplex knows nothing of: products, quotients, tops and bottoms.
    pub fn is_exact(&self, atoms: &Atoms, trail: &Trail) -> Run<bool> {
        let is_extreme = |&lit: &Lit| match atoms.expr(lit) {
            Some(Expr::Bound { kind, order, .. }) => {
                !kind.has_operands() && self.sorts.iter().any(|it| it.order == order)
            }
            _ => false,
        };
        let numbers = self.numbers()?;
        let number = |term: TermId| numbers[term.index()].unwrap_or_default();
        let is_right = |term: TermId| match self.forms.get(term) {
            Some(Form::Nonlinear(_, Operator::Multiply, [x, y])) => {
                number(x).times(number(y)).is_ok_and(|it| it == number(term))
            }
            Some(Form::Nonlinear(_, _, [_, y])) if number(y) == Number::ZERO => {
                number(term) == Number::ZERO
            }
            Some(Form::Nonlinear(_, _, [x, y])) => {
                number(x).over(number(y)).is_ok_and(|it| it == number(term))
            }
            _ => true,
        };
        Ok(!trail.lits().iter().any(is_extreme) && (0..numbers.len()).map(TermId::at).all(is_right))
    }
}
