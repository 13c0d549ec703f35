//! The connectives, and the comparisons.

use super::reader::{Arena, Id};
use super::signature::Signature;
use super::terms::{Calculation, Node, Op};
use super::types::Type;
use crate::error::{Result, refuse};
use num_rational::BigRational;
use num_traits::{One, Zero};

pub const BUILT_IN: [&str; 22] = [
    "not", "and", "or", "xor", "=>", "=", "distinct", "ite", "<", "<=", ">", ">=", "-", "+", "*",
    "/", "div", "mod", "abs", "to_real", "to_int", "is_int",
];

/// What an expression comes to.
#[derive(Clone, Copy)]
pub enum Value {
    Term(Node),
    /// It is arithmetic unless it is compared with the right numeral.
    Difference([Node; 2]),
}

impl Signature {
    pub(super) fn term(&mut self, value: Value) -> Result<Node> {
        match value {
            Value::Term(node) => Ok(node),
            Value::Difference(operands) => self.calculate(Calculation::Difference, &operands),
        }
    }

    /// The term, which must be of this sort. A numeral is also a real.
    pub fn of_type(&mut self, node: Node, expected: Type) -> Result<Node> {
        match (self.terms.type_of(node), self.terms.op(node)) {
            (of, _) if of == expected => Ok(node),
            (Type::INT, op @ Op::Numeral(_)) if expected == Type::REAL => {
                Ok(self.terms.make(op, expected, &[]))
            }
            // A choice between numerals, and a sum of such, is one too, in a logic that has only reals.
            (Type::INT, Op::Ite | Op::Calculate(_)) if expected == Type::REAL => {
                self.choice_of_reals(node)
            }
            (of, _) => self.mismatch(expected, of),
        }
    }

    fn mismatch<T>(&self, expected: Type, found: Type) -> Result<T> {
        refuse(format_args!(
            "expected a term of the sort {}, found one of {}",
            self.types.name(expected),
            self.types.name(found)
        ))
    }

    fn choice_of_reals(&mut self, root: Node) -> Result<Node> {
        let (mut order, mut images) = (vec![root], std::collections::HashMap::from([(root, root)]));
        for next in 0.. {
            let Some(&node) = order.get(next) else { break };
            match (self.terms.op(node), self.terms.operands(node)) {
                (Op::Numeral(_), _) => {}
                (Op::Ite, branches) => order
                    .extend(branches[1..].iter().filter(|&&it| images.insert(it, it).is_none())),
                (Op::Calculate(calculation), parts) if calculation != Calculation::Quotient => {
                    order.extend(parts.iter().filter(|&&it| images.insert(it, it).is_none()))
                }
                _ => return self.mismatch(Type::REAL, Type::INT),
            }
        }
        order.sort_unstable();
        for node in order {
            let operands: Vec<_> =
                self.terms.operands(node).iter().map(|it| *images.get(it).unwrap_or(it)).collect();
            images.insert(node, self.terms.make(self.terms.op(node), Type::REAL, &operands));
        }
        Ok(images[&root])
    }

    /// Terms of one sort.
    pub(super) fn alike(&mut self, operands: &[Node]) -> Result<(Type, Vec<Node>)> {
        let has_real = operands.iter().any(|&it| self.terms.type_of(it) == Type::REAL);
        let of = if has_real { Type::REAL } else { self.terms.type_of(operands[0]) };
        Ok((of, operands.iter().map(|&it| self.of_type(it, of)).collect::<Result<_>>()?))
    }

    pub(super) fn numbers(&mut self, operands: &[Node]) -> Result<(Type, Vec<Node>)> {
        let (of, operands) = self.alike(operands)?;
        if of.is_numeric() {
            Ok((of, operands))
        } else {
            refuse(format_args!("the sort {} is not one of numbers", self.types.name(of)))
        }
    }

    /// If `a - b` is compared with `k` and that is only a comparison of `a` with `b`: which.
    fn without_offset(&self, op: Op, a: Node, k: BigRational) -> Option<Op> {
        match (op, self.terms.type_of(a)) {
            _ if k.is_zero() => Some(op),
            (Op::Compare { strict: false }, Type::INT) if (-&k).is_one() => {
                Some(Op::Compare { strict: true })
            }
            (Op::Compare { strict: true }, Type::INT) if k.is_one() => {
                Some(Op::Compare { strict: false })
            }
            _ => None,
        }
    }

    /// `x = y`, `x ≤ y` or `x < y`.
    fn compare(&mut self, op: Op, x: Value, y: Value) -> Result<Node> {
        // From `k ≤ a - b` comes `b - a ≤ -k`.
        let offset = match (x, y) {
            (Value::Difference(ends), Value::Term(k)) => {
                self.terms.value(k).map(|k| (ends, k.clone()))
            }
            (Value::Term(k), Value::Difference([a, b])) => {
                self.terms.value(k).map(|k| ([b, a], -k))
            }
            _ => None,
        };
        if let Some((op, ends)) =
            offset.and_then(|(ends, k)| Some((self.without_offset(op, ends[0], k)?, ends)))
        {
            return Ok(self.terms.formula(op, &ends));
        }
        let sides = [self.term(x)?, self.term(y)?];
        let (_, sides) = if op == Op::Equal { self.alike(&sides) } else { self.numbers(&sides) }?;
        self.by_cases(op, [sides[0], sides[1]])
    }

    /// One of [`BUILT_IN`] applied to its arguments, in the expression `id`.
    pub(super) fn built_in(
        &mut self,
        name: &str,
        arguments: &[Value],
        id: Id,
        arena: &Arena,
    ) -> Result<Value> {
        if let ("=" | "<" | "<=" | ">" | ">=", [_, _, ..]) = (name, arguments) {
            let op = if name == "=" { Op::Equal } else { Op::Compare { strict: name.len() == 1 } };
            let turned = usize::from(name.starts_with('>'));
            let links =
                arguments.windows(2).map(|pair| self.compare(op, pair[turned], pair[1 - turned]));
            let links: Vec<_> = links.collect::<Result<_>>()?;
            return Ok(Value::Term(if let [only] = links[..] {
                only
            } else {
                self.terms.formula(Op::And, &links)
            }));
        } else if let ("distinct", &[x, y]) = (name, arguments) {
            let equation = self.compare(Op::Equal, x, y)?;
            return Ok(Value::Term(self.terms.signed(equation, false)));
        }
        let operands: Vec<_> = arguments.iter().map(|&it| self.term(it)).collect::<Result<_>>()?;
        Ok(Value::Term(match (name, &operands[..]) {
            ("not", [_]) => self.connective(Op::Not, &operands)?,
            ("and", _) => self.connective(Op::And, &operands)?,
            ("or", _) => self.connective(Op::Or, &operands)?,
            ("=>", [premises @ .., last]) if !premises.is_empty() => premises
                .iter()
                .rev()
                .try_fold(*last, |rest, &first| self.connective(Op::Implies, &[first, rest]))?,
            ("xor", [others @ .., last]) if !others.is_empty() => {
                others.iter().rev().try_fold(*last, |rest, &first| {
                    self.connective(Op::Equal, &[first, rest])
                        .map(|same| self.terms.signed(same, false))
                })?
            }
            ("ite", &[condition, x, y]) => {
                let (condition, (of, branches)) =
                    (self.of_type(condition, Type::BOOL)?, self.alike(&[x, y])?);
                self.terms.make(Op::Ite, of, &[condition, branches[0], branches[1]])
            }
            ("distinct", [_, _, ..]) => {
                self.alike(&operands).map(|all| self.terms.formula(Op::Distinct, &all.1))?
            }
            ("-", [_, _]) => {
                return self.numbers(&operands).map(|(_, it)| Value::Difference([it[0], it[1]]));
            }
            (
                "-" | "+" | "*" | "/" | "div" | "mod" | "abs" | "to_real" | "to_int" | "is_int",
                [_, ..],
            ) => self.arithmetic(name, &operands, id, arena)?,
            _ => {
                return refuse(format_args!("`{name}` does not take {} arguments", operands.len()));
            }
        }))
    }

    fn connective(&mut self, op: Op, operands: &[Node]) -> Result<Node> {
        operands.iter().try_for_each(|&it| self.of_type(it, Type::BOOL).map(drop))?;
        Ok(self.terms.formula(op, operands))
    }
}
