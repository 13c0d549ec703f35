//! Building sorts of numbers, and their terms.

use super::Solver;
use crate::error::Result;
use crate::syntax::{Domain, Operator, Order, Sort, Term};

impl Solver {
    /// A new sort of numbers, and its usual order. Its terms are compared, and given to functions, like any others.
    ///
    /// ```
    /// use orderproof::{Domain, Operator, Relation, Solver, Verdict};
    ///
    /// let mut solver = Solver::default();
    /// let (sort, order) = solver.new_numbers(Domain::Integers)?;
    /// let (x, one) = (solver.variable(0, sort)?, solver.numeral(sort, 1)?);
    /// let double = solver.calculate(Operator::Add, x, x)?;
    /// let is_odd = solver.compare(order, Relation::Eq, double, one)?;
    /// solver.add_formula(is_odd)?;
    /// assert_eq!(solver.decide()?, Verdict::Unsat);
    /// # Ok::<(), orderproof::Error>(())
    /// ```
    pub fn new_numbers(&mut self, domain: Domain) -> Result<(Sort, Order)> {
        let mut made = None;
        self.extend(|problem| problem.signature.new_numbers(domain).map(|it| made = Some(it)))?;
        let (numbers, signature) = (made.ok_or(crate::Error::Internal)?, &self.problem.signature);
        Ok((signature.sort_id(numbers.sort), signature.order_id(numbers.order)))
    }

    /// The numeral of a natural number up to [`MAX_NUMERAL`](crate::MAX_NUMERAL), in a sort of numbers.
    pub fn numeral(&mut self, sort: Sort, value: u64) -> Result<Term> {
        let position = self.problem.numeral(self.problem.signature.sort_number(sort)?, value)?;
        Ok(self.problem.formulas.id(position))
    }

    /// An operation on two numbers of one sort, whose domain must have it. A negation ignores `y`.
    pub fn calculate(&mut self, operator: Operator, x: Term, y: Term) -> Result<Term> {
        let y = if operator == Operator::Negate { x } else { y };
        let operands = [self.problem.formulas.position(x)?, self.problem.formulas.position(y)?];
        let position = self.problem.operation(operator, operands)?;
        Ok(self.problem.formulas.id(position))
    }
}
