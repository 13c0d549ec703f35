//! Evaluates assertions in a model: the semantics of the paper's section 2, with terms.

use super::rejection::{Checked, Rejection};
use super::sums::calculate;
use crate::error::{Error, Result};
use crate::memory::{TryVec, filled};
use crate::model::Model;
use crate::number::Number;
use crate::syntax::{
    Assertion, BOOL, BoundKind, Domain, ELEMENT, Expr, Literal, Problem, Relation, Role, Theory,
    Var,
};

/// Whether every assertion of `problem` is true in `model`.
pub(crate) fn check_model(problem: &Problem, model: &Model) -> Checked<()> {
    if model.theory() != problem.theory() || !fits(problem, model)? {
        return Err(Rejection::Theory);
    }
    let meaning = Meaning { problem, model };
    let values = meaning.of_all(&problem.formula_uses()?)?;
    let mut lemma = None;
    for (number, assertion) in (0..).zip(problem.assertions()) {
        let value = match assertion {
            Assertion::Literal(literal) => meaning.literal(literal),
            Assertion::Formula(root)
                if matches!(problem.formulas.get(root), Expr::Forall { .. }) =>
            {
                lemma = lemma.or(Some(number));
                continue;
            }
            Assertion::Formula(root) => values[root as usize].map(|value| value == 1),
            Assertion::Bound(bound) => meaning.bound(bound.parts()),
        };
        match value {
            Ok(true) => {}
            Ok(false) | Err(Error::UnknownVariable) => return Err(Rejection::Assertion(number)),
            Err(error) => return Err(error.into()),
        }
    }
    lemma.map_or(Ok(()), |number| Err(Rejection::Lemma(number)))
}

/// For each term, the element that it stands for, if it is one of `wanted` or a part of one.
pub(crate) fn evaluate(
    problem: &Problem,
    model: &Model,
    wanted: impl Iterator<Item = u32>,
) -> Result<Vec<Result<u32>>> {
    let mut uses = filled(problem.formulas.len(), 0)?;
    wanted.for_each(|position| uses[position as usize] = 1);
    for at in (0..uses.len()).rev() {
        if uses[at] > 0 {
            problem
                .formulas
                .get(at as u32)
                .operands()
                .for_each(|operand| uses[operand as usize] = 1);
        }
    }
    Meaning { problem, model }.of_all(&uses)
}

/// Whether the model's tables are over the problem's sorts, and each of its orders is one of the
/// right theory on all the elements of the right sort.
fn fits(problem: &Problem, model: &Model) -> Result<bool> {
    let (Some(tables), signature) = (model.tables(), &problem.signature) else { return Ok(true) };
    let size = |sort: u32| tables.sizes.get(sort as usize).copied().unwrap_or(0);
    let mut fits = size(BOOL) == 2
        && tables.sizes.iter().all(|&size| size > 0)
        && (0..signature.sorts()).zip(&tables.functions).all(|(s, &f)| signature.function(s) == f)
        && tables.assignments.iter().all(|it| it.element < size(it.sort))
        && tables.applications.iter().all(|row| {
            tables.functions[row.sort as usize].is_some_and(|(_, result)| row.result < size(result))
        });
    for (number, (sort, order)) in (0..signature.orders()).zip(model.orders()) {
        let mut taken = filled(order.values().len(), false)?;
        fits &= signature.order(number) == (sort, order.theory())
            && order.values().iter().map(|value| value.var).eq(0..size(sort).into())
            && order
                .values()
                .iter()
                .all(|v| !std::mem::replace(&mut taken[v.class as usize], true));
    }
    for numbers in signature.numbers() {
        let all = tables.numbers_of(numbers.sort);
        let is_in_domain = |it: &(u32, Number)| {
            (it.1.is_whole() || !numbers.domain.is_discrete())
                && (it.1 >= Number::ZERO || numbers.domain != Domain::Naturals)
        };
        fits &= all.len() == size(numbers.sort) as usize
            && all.iter().all(is_in_domain)
            && all.is_sorted_by(|a, b| a < b);
    }
    Ok(fits)
}

struct Meaning<'a> {
    problem: &'a Problem,
    model: &'a Model,
}

impl<'a> Meaning<'a> {
    /// The value of each term that is used.
    fn of_all(&self, uses: &[u8]) -> Result<Vec<Result<u32>>> {
        let (mut values, mut numbers) = (Vec::new(), Vec::new());
        values.make_room(uses.len())?;
        numbers.try_grow(
            if self.problem.signature.numbers().is_empty() { 0 } else { uses.len() },
            Err(Error::UnknownVariable),
        )?;
        for (position, &count) in (0..).zip(uses) {
            let value = if count == 0 { Ok(0) } else { self.of(position, &values) };
            values.push(if count == 0 || numbers.is_empty() {
                value
            } else {
                self.with_numbers(position, value, &values, &mut numbers)
            });
        }
        Ok(values)
    }

    /// The same, where numerals, operators and the order of numbers mean what they say, whatever the tables have.
    fn with_numbers(
        &self,
        position: u32,
        tabled: Result<u32>,
        values: &[Result<u32>],
        numbers: &mut [Result<Number>],
    ) -> Result<u32> {
        let (formulas, signature) = (&self.problem.formulas, &self.problem.signature);
        let (number, sort) = (|t: u32| numbers[t as usize], formulas.sort(position));
        let order_of = |t| signature.numbers_of(formulas.sort(t)).map(|it| it.order);
        let own = match (self.problem.role(position), formulas.get(position)) {
            (Some(Role::Numeral(value)), _) => Ok(Number::whole(value.into())),
            (Some(Role::Operation(operator, [x, y])), _) => {
                calculate(operator, number(x)?, number(y)?)
            }
            (Some(_), Expr::Ite(c, a, b)) => number([b, a][values[c as usize]? as usize]),
            (Some(_), _) => self.model.number(sort, tabled?).ok_or(Error::UnknownVariable),
            (None, Expr::Equal(x, y)) if order_of(x).is_some() => {
                return Ok((number(x)? == number(y)?).into());
            }
            (None, Expr::Compare { order, strict, x, y }) if order_of(x) == Some(order) => {
                return Ok(
                    (number(x)? < number(y)? || (!strict && number(x)? == number(y)?)).into()
                );
            }
            (None, Expr::Bound { kind, order, z, x, y }) if order_of(z) == Some(order) => {
                let is_natural = signature
                    .numbers_of(formulas.sort(z))
                    .is_some_and(|it| it.domain == Domain::Naturals);
                let bound = match kind {
                    BoundKind::Sup => Some(number(x)?.max(number(y)?)),
                    BoundKind::Inf => Some(number(x)?.min(number(y)?)),
                    _ => (kind == BoundKind::Bot && is_natural).then_some(Number::ZERO),
                };
                return Ok((bound == Some(number(z)?)).into());
            }
            (None, _) => return tabled,
        };
        numbers[position as usize] = own;
        self.model.tables().and_then(|it| it.element(sort, own.ok()?)).ok_or(Error::UnknownVariable)
    }

    fn of(&self, position: u32, values: &[Result<u32>]) -> Result<u32> {
        let value = |operand: u32| values[operand as usize];
        let element = |operand| value(operand).map(Var::from);
        let tables = || self.model.tables().ok_or(Error::UnknownVariable);
        Ok(match self.problem.formulas.get(position) {
            Expr::Atom(relation, x, y) => self.literal(Literal::new(relation, x, y))?.into(),
            Expr::Not(a) => 1 - value(a)?,
            Expr::And(a, b) => value(a)? & value(b)?,
            Expr::Or(a, b) => value(a)? | value(b)?,
            Expr::Implies(a, b) => (1 - value(a)?) | value(b)?,
            Expr::Truth(truth) => truth.into(),
            Expr::Var { name, sort: ELEMENT } if tables().is_err() => self.model.value(name)?.class,
            Expr::Var { name, sort } => {
                tables()?.variable(name, sort).ok_or(Error::UnknownVariable)?
            }
            Expr::App(f, x) => tables()?.apply(self.problem.formulas.sort(f), value(f)?, value(x)?),
            Expr::Equal(a, b) => (value(a)? == value(b)?).into(),
            Expr::Ite(c, a, b) => [value(b)?, value(a)?][value(c)? as usize],
            Expr::Compare { order, strict, x, y } => {
                let relation = if strict { Relation::Lt } else { Relation::Le };
                self.order(order)?.holds(Literal::new(relation, element(x)?, element(y)?))?.into()
            }
            Expr::Bound { kind, order, z, x, y } => {
                is_bound(self.order(order)?, kind, [element(z)?, element(x)?, element(y)?])?.into()
            }
            Expr::Forall { .. } => return Err(Error::IllSorted),
        })
    }

    fn order(&self, number: u32) -> Result<&'a Model> {
        Ok(self.model.order(number).ok_or(Error::UnknownVariable)?.1)
    }

    /// The main order, and what a variable is called there.
    fn main(&self, x: Var) -> Result<(&'a Model, Var)> {
        let Some(tables) = self.model.tables() else { return Ok((self.model, x)) };
        Ok((self.order(0)?, tables.variable(x, ELEMENT).ok_or(Error::UnknownVariable)?.into()))
    }

    fn literal(&self, literal: Literal) -> Result<bool> {
        let ((order, lhs), (_, rhs)) = (self.main(literal.lhs)?, self.main(literal.rhs)?);
        order.holds(Literal { lhs, rhs, ..literal })
    }

    fn bound(&self, (kind, [z, x, y]): (BoundKind, [Var; 3])) -> Result<bool> {
        is_bound(self.main(z)?.0, kind, [self.main(z)?.1, self.main(x)?.1, self.main(y)?.1])
    }
}

fn is_bound(order: &Model, kind: BoundKind, [z, x, y]: [Var; 3]) -> Result<bool> {
    let rank = |x| order.value(x).map(|value| value.rank);
    let (z, x, y, upper) = (rank(z)?, rank(x)?, rank(y)?, kind.is_upper());
    if !kind.has_operands() {
        return Ok(!order.cone(z, !upper)?.contains(&false));
    }
    if order.theory() == Theory::Linear {
        return Ok(z == if upper { x.max(y) } else { x.min(y) });
    }
    // What is above `sup x y` is exactly what is above both.
    let (z, x, y) = (order.cone(z, upper)?, order.cone(x, upper)?, order.cone(y, upper)?);
    Ok((0..z.len()).all(|w| z[w] == (x[w] && y[w])))
}
