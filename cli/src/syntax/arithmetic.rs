//! Reads arithmetic. What has only numerals is worked out. A quotient by an unknown, or a cast, is refused or left
//! unknown.

use super::reader::{Arena, Id};
use super::signature::{Meaning, Signature};
use super::terms::{Calculation, Node, Op};
use super::types::Type;
use crate::error::{Error, Result, refuse};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// The most bits above or below the line, in a number that is worked out. Each product can double them.
const MOST_BITS: u64 = 1 << 16;

impl Calculation {
    /// The divisor of a quotient must not be 0.
    pub fn result(self, operands: &[&BigRational]) -> Result<BigRational> {
        let result = match (self, operands) {
            (Self::Difference, &[x, y]) => x - y,
            (Self::Multiple, &[k, x]) => k * x,
            (Self::Quotient, &[x, k]) => (x / k.abs()).floor() * k.signum(),
            _ => operands.iter().copied().sum(),
        };
        if result.numer().bits().max(result.denom().bits()) > MOST_BITS {
            return refuse(format_args!("a number may have at most {MOST_BITS} bits"));
        }
        Ok(result)
    }
}

impl Signature {
    pub fn numeral(&mut self, number: BigRational, of: Type) -> Node {
        let numeral = self.terms.numeral(number);
        self.terms.make(Op::Numeral(numeral), of, &[])
    }

    /// The operands are of one sort.
    pub fn calculate(&mut self, calculation: Calculation, operands: &[Node]) -> Result<Node> {
        let of = self.terms.type_of(operands[0]);
        let values: Option<Vec<_>> = operands.iter().map(|&it| self.terms.value(it)).collect();
        if let Some(values) = values {
            let result = calculation.result(&values)?;
            return Ok(self.numeral(result, of));
        }
        self.calculates = true;
        Ok(self.terms.make(Op::Calculate(calculation), of, operands))
    }

    fn multiple(&mut self, factor: BigRational, x: Node) -> Result<Node> {
        let factor = self.numeral(factor, self.terms.type_of(x));
        self.calculate(Calculation::Multiple, &[factor, x])
    }

    /// `x - k * quotient`
    pub fn remainder(&mut self, [x, k]: [Node; 2], quotient: Node) -> Result<Node> {
        let whole = self.calculate(Calculation::Multiple, &[k, quotient])?;
        self.calculate(Calculation::Difference, &[x, whole])
    }

    pub(super) fn is_divisible(&mut self, x: Node, divisor: Node) -> Result<Node> {
        let operands = [self.of_type(x, Type::INT)?, self.of_type(divisor, Type::INT)?];
        if !self.terms.value(divisor).is_some_and(Signed::is_positive) {
            return refuse("the index of `divisible` must be positive");
        }
        let quotient = self.calculate(Calculation::Quotient, &operands)?;
        let multiple = self.calculate(Calculation::Multiple, &[operands[1], quotient])?;
        Ok(self.terms.formula(Op::Equal, &[operands[0], multiple]))
    }

    /// A comparison. One of a numeral with a multiple of a choice becomes a choice of comparisons, which bound the
    /// branches themselves and need no unknown for the choice.
    pub(super) fn by_cases(&mut self, op: Op, sides: [Node; 2]) -> Result<Node> {
        let place = usize::from(self.terms.value(sides[0]).is_some());
        let (factor, choice) =
            match (self.terms.op(sides[place]), self.terms.operands(sides[place])) {
                (Op::Calculate(Calculation::Multiple), &[factor, x]) => (Some(factor), x),
                _ => (None, sides[place]),
            };
        let is_bound = self.calculates && self.terms.value(sides[1 - place]).is_some();
        let (true, Op::Ite, &[condition, a, b]) =
            (is_bound, self.terms.op(choice), self.terms.operands(choice))
        else {
            return Ok(self.terms.formula(op, &sides));
        };
        let mut case = |branch| {
            let mut sides = sides;
            sides[place] = factor
                .map_or(Ok(branch), |it| self.calculate(Calculation::Multiple, &[it, branch]))?;
            Ok::<_, Error>(self.terms.formula(op, &sides))
        };
        let cases = [condition, case(a)?, case(b)?];
        Ok(self.terms.formula(Op::Ite, &cases))
    }

    /// An operator of arithmetic applied to one operand or more, in the expression `id`.
    pub(super) fn arithmetic(
        &mut self,
        name: &str,
        operands: &[Node],
        id: Id,
        arena: &Arena,
    ) -> Result<Node> {
        let (of, operands) = self.numbers(operands)?;
        let value = self.terms.value(operands[0]).cloned();
        match (name, &operands[..], value) {
            ("+", ..) => self.calculate(Calculation::Sum, &operands),
            ("-", &[x], _) => self.multiple(-BigRational::one(), x),
            ("-" | "*" | "/" | "div", &[first, ref rest @ ..], _) if !rest.is_empty() => {
                rest.iter().try_fold(first, |x, &y| self.binary(name, [x, y], id, arena))
            }
            ("*", &[x], _) => Ok(x),
            ("mod", &[x, y], _) => self.binary(name, [x, y], id, arena),
            ("abs", [_], Some(value)) => Ok(self.numeral(value.abs(), of)),
            ("abs", &[x], None) => {
                let zero = self.numeral(BigRational::zero(), of);
                let is_negative = self.terms.formula(Op::Compare { strict: true }, &[x, zero]);
                let opposite = self.multiple(-BigRational::one(), x)?;
                Ok(self.terms.make(Op::Ite, of, &[is_negative, opposite, x]))
            }
            ("to_real", [_], Some(value)) => Ok(self.numeral(value, Type::REAL)),
            ("to_int", [_], Some(value)) => Ok(self.numeral(value.floor(), Type::INT)),
            ("is_int", [_], Some(value)) => {
                Ok(self.terms.formula(Op::Truth(value.is_integer()), &[]))
            }
            ("to_real" | "to_int" | "is_int", [_], None) => {
                self.unknown(name, &operands, id, arena)
            }
            _ => refuse(format_args!("`{name}` does not take {} arguments", operands.len())),
        }
    }

    fn binary(&mut self, name: &str, operands: [Node; 2], id: Id, arena: &Arena) -> Result<Node> {
        let ([x, y], of) = (operands, self.terms.type_of(operands[0]));
        let divisor = self.terms.value(y).filter(|it| !it.is_zero()).cloned();
        match (name, divisor) {
            ("-", _) => self.calculate(Calculation::Difference, &operands),
            ("*", _) if self.terms.value(y).is_some() => {
                self.calculate(Calculation::Multiple, &[y, x])
            }
            ("*", _) => self.calculate(Calculation::Multiple, &operands),
            ("/", Some(divisor)) => match self.of_type(x, Type::REAL) {
                Ok(x) => self.multiple(divisor.recip(), x),
                Err(_) => self.unknown(name, &operands, id, arena),
            },
            ("div", Some(_)) if of == Type::INT => self.calculate(Calculation::Quotient, &operands),
            ("mod", Some(_)) if of == Type::INT => {
                let quotient = self.calculate(Calculation::Quotient, &operands)?;
                self.remainder(operands, quotient)
            }
            _ => self.unknown(name, &operands, id, arena),
        }
    }

    /// An operation as a function of which nothing is known.
    fn unknown(&mut self, name: &str, operands: &[Node], id: Id, arena: &Arena) -> Result<Node> {
        if !self.is_lenient {
            let advice = "--uninterpreted takes it as an unknown function";
            return Err(Error::new(format_args!(
                "{} is a cast, or divides by no numeral other than 0; {advice}",
                arena.outline(id)
            ))
            .at(arena.place(id)));
        }
        let (of, operands) = self.numbers(operands)?;
        let result = match name {
            "/" | "to_real" => Type::REAL,
            "to_int" => Type::INT,
            "is_int" => Type::BOOL,
            _ => of,
        };
        let symbol = self.instance(name.into(), vec![of; operands.len()], result, Meaning::Hidden);
        Ok(self.apply(symbol, &operands))
    }
}
