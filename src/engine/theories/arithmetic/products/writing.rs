//! From terms to polynomials, and back.

use super::super::forms::{Form, Forms, role};
use super::super::splits::{numeral, operation};
use super::{Factor, Products};
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::{Atoms, TermId, Why};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{TryVec, collect};
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial};
use crate::syntax::{Numbers, Operator, Relation};

impl Products {
    pub(super) fn expand(
        &mut self,
        term: TermId,
        numbers: Numbers,
        atoms: &Atoms,
        budget: &mut Budget,
    ) -> Run<()> {
        let role = |it| role(TermId::from_number(it), numbers, &atoms.terms).map(Id::number);
        let work = self.expansions.expand(term.number(), role)?;
        budget.tick(8 * work)
    }

    /// Takes note of the new products, and says whether one of them needs a ring identity. The first term that is just
    /// a monomial stands for it.
    pub(super) fn survey(
        &mut self,
        forms: &Forms,
        sorts: &[Numbers],
        atoms: &Atoms,
        budget: &mut Budget,
    ) -> Run<bool> {
        let mut needs_identity = false;
        for &term in &forms.products[self.linked..] {
            let numbers = sorts.iter().find(|it| it.sort == atoms.terms.sort(term));
            self.expand(term, *numbers.ok_or(Error::Internal)?, atoms, budget)?;
            needs_identity |= match *self.expansions.get(term.number())?.summands() {
                [(it, Number::ONE)] if it.degree() > 1 => {
                    self.terms.get_or_insert(it, term)? != term
                }
                _ => !self.expansions.is_unknown(term.number()),
            };
            if self.expansions.get(term.number())?.summands().len() > 1 {
                let product = self.as_written(term, forms)?;
                budget.tick(self.written.len())?;
                self.written.try_extend(product.filter(|it| !self.written.contains(it)))?;
            }
        }
        Ok(needs_identity)
    }

    /// The factors of a product, but for numbers.
    fn as_written(&mut self, root: TermId, forms: &Forms) -> Result<Option<Monomial>> {
        let (mut product, mut stack) = (Monomial::ONE, collect([root])?);
        while let Some(term) = stack.pop() {
            let sum = self.expansions.get(term.number())?;
            let factor = match (sum.summands(), forms.get(term)) {
                (&[(monomial, _)], _) => monomial,
                (_, Some(Form::Nonlinear(_, Operator::Multiply, operands))) => {
                    stack.try_extend(operands)?;
                    continue;
                }
                (_, Some(Form::Sum([(part, _), (_, Number::ZERO)]))) => {
                    stack.try_push(part)?;
                    continue;
                }
                _ if sum.degree() == 0 => return Ok(None),
                _ => Monomial::of(self.sums.get_or_insert(sum.digest(), term.number())?),
            };
            let Some(larger) = product.times(&factor) else { return Ok(None) };
            product = larger;
        }
        Ok(Some(product).filter(|it| it.degree() > 1))
    }

    /// States that a product is the sum of its monomials.
    pub(super) fn link(
        &mut self,
        term: TermId,
        numbers: Numbers,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let sum = self.expansions.get(term.number())?.copy()?;
        let normal = match self.sides(&sum, numbers, atoms)? {
            [None, Some(above)] => above,
            [None, None] => numeral(0, numbers, atoms)?,
            [Some(below), above] => {
                let above = above.map_or_else(|| numeral(0, numbers, atoms), Ok)?;
                operation(Operator::Subtract, [above, below], numbers, atoms)?
            }
        };
        if normal != term {
            [term, normal].into_iter().try_for_each(|it| atoms.admit(it))?;
            let equation = atoms.relate(0, Relation::Eq, [term, normal], core)?;
            core.define([equation], Why::Identity)?;
        }
        Ok(())
    }

    pub(super) fn comparison(
        &mut self,
        Factor { sum, is_strict }: &Factor,
        numbers: Numbers,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<Lit> {
        let zero = numeral(0, numbers, atoms)?;
        let sides = self.sides(sum, numbers, atoms)?.map(|it| it.unwrap_or(zero));
        sides.into_iter().try_for_each(|it| atoms.admit(it))?;
        atoms.relate(
            numbers.order,
            if *is_strict { Relation::Lt } else { Relation::Le },
            sides,
            core,
        )
    }

    /// The sum of the negative summands without their signs, and that of the others. The natural numbers have no minus.
    fn sides(
        &mut self,
        sum: &Polynomial,
        numbers: Numbers,
        atoms: &mut Atoms,
    ) -> Result<[Option<TermId>; 2]> {
        let mut sides = [None; 2];
        for &(monomial, coefficient) in sum.summands().iter().rev() {
            let size = coefficient.numerator().unsigned_abs();
            let mut summand = match self.monomial(monomial, numbers, atoms)? {
                Some(term) if size == 1 => term,
                Some(term) => {
                    let factor = numeral(size, numbers, atoms)?;
                    operation(Operator::Multiply, [factor, term], numbers, atoms)?
                }
                None => numeral(size, numbers, atoms)?,
            };
            if !coefficient.is_whole() {
                let divisor = numeral(coefficient.denominator().unsigned_abs(), numbers, atoms)?;
                summand = operation(Operator::Divide, [summand, divisor], numbers, atoms)?;
            }
            let side = &mut sides[usize::from(coefficient > Number::ZERO)];
            *side = Some(side.map_or(Ok(summand), |so_far| {
                operation(Operator::Add, [so_far, summand], numbers, atoms)
            })?);
        }
        Ok(sides)
    }

    /// There is none for 1.
    fn monomial(
        &mut self,
        monomial: Monomial,
        numbers: Numbers,
        atoms: &mut Atoms,
    ) -> Result<Option<TermId>> {
        if let Some(known) = self.terms.get(&monomial) {
            return Ok(Some(known));
        }
        let (mut part, mut term) = (Monomial::ONE, None);
        for &number in monomial.factors() {
            let factor = TermId::from_number(number);
            part = part.times(&Monomial::of(number)).ok_or(Error::Internal)?;
            term = Some(match (term, self.terms.get(&part)) {
                (None, _) => factor,
                (_, Some(known)) => known,
                (Some(others), None) => {
                    let product = operation(Operator::Multiply, [others, factor], numbers, atoms)?;
                    self.terms.get_or_insert(part, product)?
                }
            });
        }
        Ok(term)
    }
}
