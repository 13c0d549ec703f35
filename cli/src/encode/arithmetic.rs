//! Makes the solver's terms for a script that calculates.

use super::Encoder;
use super::clauses::Clause;
use crate::error::{Result, refuse};
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::{Calculation, Node, Op};
use crate::syntax::types::Type;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use orderproof::{Operator, Sort, Term};

impl Encoder {
    /// The natural number with these digits in base 2³², the lowest first.
    fn natural(&mut self, digits: &[u32], sort: Sort) -> Result<Term> {
        let (solver, mut falling) = (&mut self.solver, digits.iter().rev());
        let mut number = solver.numeral(sort, falling.next().map_or(0, |&it| it.into()))?;
        for &digit in falling {
            let (base, digit) =
                (solver.numeral(sort, 1 << 32)?, solver.numeral(sort, digit.into())?);
            let shifted = solver.calculate(Operator::Multiply, base, number)?;
            number = solver.calculate(Operator::Add, shifted, digit)?;
        }
        Ok(number)
    }

    pub(super) fn constant(&mut self, number: &BigRational, of: Type) -> Result<Term> {
        let sort = self.vocabulary.sort(of, &mut self.solver)?;
        let mut term = self.natural(&number.numer().to_u32_digits().1, sort)?;
        if !number.is_integer() {
            let denominator = self.natural(&number.denom().to_u32_digits().1, sort)?;
            term = self.solver.calculate(Operator::Divide, term, denominator)?;
        }
        if number.is_negative() {
            term = self.solver.calculate(Operator::Negate, term, term)?;
        }
        Ok(term)
    }

    pub(super) fn calculation(
        &mut self,
        calculation: Calculation,
        node: Node,
        signature: &mut Signature,
    ) -> Result<Term> {
        if !self.vocabulary.calculates {
            return refuse("the paper's strategy takes no arithmetic");
        }
        let operator = match calculation {
            Calculation::Sum => Operator::Add,
            Calculation::Difference => Operator::Subtract,
            Calculation::Multiple => Operator::Multiply,
            Calculation::Quotient => {
                let operands = [0, 1].map(|place| signature.terms.operands(node)[place]);
                self.undefined_quotients.push(operands);
                let application = quotient(operands, signature);
                return self.operand(application, signature);
            }
        };
        let operands = self.operands(node, signature)?;
        let combine = |x, &y| self.solver.calculate(operator, x, y);
        Ok(operands[1..].iter().try_fold(operands[0], combine)?)
    }

    /// Asserts that the remainder of each new quotient is at least 0, and below the size of the divisor.
    pub(super) fn define_quotients(&mut self, signature: &mut Signature) -> Result<()> {
        while let Some([dividend, divisor]) = self.undefined_quotients.pop() {
            let is_closed = signature.terms.free(dividend).is_empty();
            let x = if is_closed { dividend } else { signature.variable("x", Type::INT) };
            let whole = quotient([x, divisor], signature);
            let remainder = signature.remainder([x, divisor], whole)?;
            let size = signature.terms.value(divisor).map(Signed::abs).unwrap_or_default();
            let [zero, size] =
                [BigRational::zero(), size].map(|it| signature.numeral(it, Type::INT));
            let bounds = [(false, [zero, remainder]), (true, [remainder, size])]
                .map(|(strict, sides)| signature.terms.formula(Op::Compare { strict }, &sides));
            let body = signature.terms.formula(Op::And, &bounds);
            self.state(Clause { body, hints: Vec::new() }, signature)?;
        }
        Ok(())
    }
}

/// To the solver, `div` is a function like any other.
fn quotient(operands: [Node; 2], signature: &mut Signature) -> Node {
    let symbol = signature.instance("div".into(), vec![Type::INT; 2], Type::INT, Meaning::Hidden);
    signature.apply(symbol, &operands)
}
