//! Guesses whether a formula holds at some values of its variables.
//!
//! It uses floating point, and tries a quantifier at a few points only. So it can be wrong, and nothing is said on its
//! word alone. `None` is for what it cannot evaluate. Its recursion stops at a fixed depth.

use crate::memory::Map;
use crate::syntax::Domain;
use crate::tactic::base::Function;
use crate::tactic::context::Context;
use crate::tactic::hol::{Node, Shape, Symbol, Term};

const DEEPEST: usize = 40;
const MOST_BINDERS: usize = 8;
const MOST_MEMBERS: usize = 16;
/// A set of integers is taken for finite if it has none this far from 0, or a little further.
const FAR: i32 = 13;
/// Two numbers are equal if they differ by no more than this part of their size.
const TOLERANCE: f64 = 1e-12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value {
    Truth(bool),
    /// Its numerator, and its denominator.
    Number(i64, i64),
    /// Of 0, 1 and 2, those whose bits it has.
    Set(u8),
    Everything,
    /// The function that has the first value up to 0, and then the second.
    Step(i64, i64),
    Identity,
}

#[derive(Clone, Copy)]
enum Operand {
    Term(Term),
    Number(f64),
}

#[derive(Default)]
struct Members {
    count: usize,
    all: [f64; MOST_MEMBERS],
}

impl Members {
    fn insert(&mut self, x: f64) -> Option<()> {
        if !self.iter().any(|it| gap(it, x) == 0.0) {
            *self.all.get_mut(self.count)? = x;
            self.count += 1;
        }
        Some(())
    }

    fn iter(&self) -> impl Iterator<Item = f64> {
        self.all[..self.count].iter().copied()
    }
}

fn gap(x: f64, y: f64) -> f64 {
    if (y - x).abs() <= TOLERANCE * x.abs().max(y.abs()) { 0.0 } else { y - x }
}

fn quotient(x: f64, y: f64) -> f64 {
    if y == 0.0 { 0.0 } else { x / y }
}

pub(super) struct Evaluator<'a, 'b> {
    cx: &'a Context<'b>,
    /// Of each type of numbers.
    domains: &'a Map<Term, Domain>,
    pub values: &'a [(Term, Value)],
    bound: [f64; MOST_BINDERS],
    binders: usize,
    depth: usize,
    /// How many more terms it may look at.
    pub fuel: u32,
}

impl<'a, 'b> Evaluator<'a, 'b> {
    pub fn new(
        cx: &'a Context<'b>,
        domains: &'a Map<Term, Domain>,
        values: &'a [(Term, Value)],
        fuel: u32,
    ) -> Self {
        Self { cx, domains, values, bound: [0.0; MOST_BINDERS], binders: 0, depth: 0, fuel }
    }

    pub fn holds(&mut self, formula: Term) -> Option<bool> {
        self.value(formula, None).map(|it| it != 0.0)
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.fuel = self.fuel.checked_sub(1)?;
        self.depth += 1;
        let result = if self.depth < DEEPEST { work(self) } else { None };
        self.depth -= 1;
        result
    }

    fn variable(&self, t: Term) -> Option<Value> {
        self.values.iter().find(|it| it.0 == t).map(|it| it.1)
    }

    /// The arguments of a term, and then one more. It also gives how many those are.
    fn operands(&self, t: Term, last: Option<f64>) -> Option<([Operand; 3], usize)> {
        let (mut all, mut count) = ([Operand::Number(0.0); 3], 0);
        let arguments = self.cx.terms.arguments_backwards(t).map(Operand::Term);
        for operand in last.map(Operand::Number).into_iter().chain(arguments) {
            *all.get_mut(count)? = operand;
            count += 1;
        }
        all[..count].reverse();
        Some((all, count))
    }

    fn operand(&mut self, operand: Operand) -> Option<f64> {
        match operand {
            Operand::Term(t) => self.value(t, None),
            Operand::Number(x) => Some(x),
        }
    }

    /// The number that a term is, or that it gives when it is applied to `last`. A true formula is 1, and a false one 0.
    fn value(&mut self, t: Term, last: Option<f64>) -> Option<f64> {
        let terms = &self.cx.terms;
        let result = self.deeper(|this| match (terms.numeral(t), terms.node(t), last) {
            (Some(numeral), ..) => Some(numeral.approximately()),
            (_, Node::Bound(index, _), None) => {
                Some(this.bound[this.binders.checked_sub(index as usize + 1)?])
            }
            (_, Node::Abs(_, body), Some(x)) => {
                *this.bound.get_mut(this.binders)? = x;
                this.binders += 1;
                let result = this.value(body, None);
                this.binders -= 1;
                result
            }
            _ => match terms.shape(t) {
                Shape::Other => this.application(t, last),
                Shape::If(c, a, b) => {
                    this.holds(c).and_then(|it| this.value(if it { a } else { b }, last))
                }
                shape => this.connective(shape).map(f64::from),
            },
        });
        result.filter(|it| it.is_finite())
    }

    fn connective(&mut self, shape: Shape) -> Option<bool> {
        Some(match shape {
            Shape::Truth(truth) => truth,
            Shape::Not(a) => !self.holds(a)?,
            Shape::And(a, b) => self.holds(a)? && self.holds(b)?,
            Shape::Or(a, b) => self.holds(a)? || self.holds(b)?,
            Shape::Implies(a, b) => !self.holds(a)? || self.holds(b)?,
            Shape::Equal(a, b) => self.is_at_most(a, b)? && self.is_at_most(b, a)?,
            Shape::Quantified { is_universal, predicate } => {
                let of = self.cx.terms.domain(predicate).ok()?;
                let agrees = |this: &mut Self, x| {
                    Some((this.value(predicate, Some(x))? != 0.0) == is_universal)
                };
                self.everywhere(of, agrees)? == is_universal
            }
            Shape::If(..) | Shape::Other => return None,
        })
    }

    fn everywhere(
        &mut self,
        of: Term,
        mut test: impl FnMut(&mut Self, f64) -> Option<bool>,
    ) -> Option<bool> {
        let points: &[f64] = match self.domains.get(&of)? {
            Domain::Naturals => &[0.0, 1.0, 2.0, 3.0, 4.0, 20.0],
            Domain::Integers => &[0.0, 1.0, -1.0, 2.0, -2.0, 20.0, -20.0],
            _ => &[0.0, 1.0, -1.0, 0.5, -0.125, 2.0, 20.0, -20.0],
        };
        for &x in points {
            if !test(self, x)? {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Of numbers, formulas, sets or functions.
    fn is_at_most(&mut self, a: Term, b: Term) -> Option<bool> {
        let of = self.cx.terms.type_of(a);
        match (self.cx.member_type(of), self.cx.terms.function(of)) {
            (Some(member), _) => match self.members(a) {
                Some(members) => {
                    members.iter().try_fold(true, |all, x| Some(all && self.contains(b, x)?))
                }
                None => self.everywhere(member, |this, x| {
                    Some(!this.contains(a, x)? || this.contains(b, x)?)
                }),
            },
            (_, Some((from, _))) => self.everywhere(from, |this, x| {
                Some(gap(this.value(a, Some(x))?, this.value(b, Some(x))?) >= 0.0)
            }),
            _ => Some(gap(self.value(a, None)?, self.value(b, None)?) >= 0.0),
        }
    }

    fn application(&mut self, t: Term, last: Option<f64>) -> Option<f64> {
        use Operand::Term as T;
        let ((operands, count), head) = (self.operands(t, last)?, self.cx.terms.head(t));
        let truth = match (self.variable(head), self.cx.function(head), &operands[..count]) {
            (Some(Value::Number(above, below)), _, []) => return Some(above as f64 / below as f64),
            (Some(Value::Step(low, high)), _, &[x]) => {
                return Some(if self.operand(x)? <= 0.0 { low } else { high } as f64);
            }
            (Some(Value::Identity), _, &[x]) => return self.operand(x),
            (Some(Value::Truth(truth)), _, []) => truth,
            (Some(_), _, &[x]) => self.operand(x).and_then(|x| self.contains(head, x))?,
            (_, Some(Function::AtMost), &[T(a), T(b)]) => self.is_at_most(a, b)?,
            (_, Some(Function::Below), &[T(a), T(b)]) => {
                self.is_at_most(a, b)? && !self.is_at_most(b, a)?
            }
            (_, Some(Function::Member), &[x, T(set)]) => {
                self.operand(x).and_then(|x| self.contains(set, x))?
            }
            (_, Some(Function::Finite), &[T(set)]) => {
                self.members(set).is_some() || !self.is_infinite(set)?
            }
            (_, Some(function @ (Function::Sum | Function::Product)), &[T(a), T(b)]) => {
                let is_first = self.cx.member_type(self.cx.terms.type_of(a)).is_some();
                return if is_first {
                    self.fold(function, b, a)
                } else {
                    self.fold(function, a, b)
                };
            }
            (_, Some(Function::Size), &[T(set)]) if self.is_infinite(set) == Some(true) => {
                return Some(0.0);
            }
            (_, Some(Function::Size), &[T(set)]) => return Some(self.members(set)?.count as f64),
            (_, Some(Function::Greatest), &[T(set)]) => {
                return self.members(set)?.iter().reduce(f64::max);
            }
            (_, Some(Function::Least), &[T(set)]) => {
                return self.members(set)?.iter().reduce(f64::min);
            }
            (_, Some(function), operands) => {
                let mut numbers = [0.0; 3];
                for (number, &operand) in numbers.iter_mut().zip(operands) {
                    *number = self.operand(operand)?;
                }
                let of = self.cx.terms.type_of(t);
                let of = if last.is_some() { self.cx.terms.function(of)?.1 } else { of };
                return calculate(function, &numbers[..count], self.domains.get(&of)?);
            }
            (_, _, &[a, b]) if self.cx.terms.head_symbol(head) == Some(Symbol::EQUAL) => {
                gap(self.operand(a)?, self.operand(b)?) == 0.0
            }
            _ => return None,
        };
        Some(truth.into())
    }

    fn fold(&mut self, function: Function, f: Term, set: Term) -> Option<f64> {
        let unit = f64::from(function == Function::Product);
        let Some(members) = self.members(set) else {
            return self.is_infinite(set)?.then_some(unit);
        };
        members.iter().try_fold(unit, |all, x| {
            self.value(f, Some(x))
                .map(|it| if function == Function::Sum { all + it } else { all * it })
        })
    }

    fn contains(&mut self, set: Term, x: f64) -> Option<bool> {
        use Operand::Term as T;
        let (operands, count) = self.operands(set, None)?;
        self.deeper(|this| {
            Some(match (this.variable(set), this.cx.function(set), &operands[..count]) {
                (Some(Value::Set(bits)), ..) => {
                    (0..3).any(|it| bits >> it & 1 == 1 && f64::from(it) == x)
                }
                (Some(Value::Everything), ..) | (_, Some(Function::Everything), []) => true,
                (_, Some(Function::Empty), []) => false,
                (_, Some(Function::Insert), &[y, T(rest)]) => {
                    gap(this.operand(y)?, x) == 0.0 || this.contains(rest, x)?
                }
                (_, Some(Function::Max), &[T(a), T(b)]) => {
                    this.contains(a, x)? || this.contains(b, x)?
                }
                (_, Some(Function::Min), &[T(a), T(b)]) => {
                    this.contains(a, x)? && this.contains(b, x)?
                }
                (_, Some(Function::Subtract), &[T(a), T(b)]) => {
                    this.contains(a, x)? && !this.contains(b, x)?
                }
                (_, Some(Function::Closed), &[a, b]) => {
                    this.operand(a)? <= x && x <= this.operand(b)?
                }
                (_, Some(Function::HalfOpen), &[a, b]) => {
                    this.operand(a)? <= x && x < this.operand(b)?
                }
                (_, Some(Function::UpTo), &[b]) => x <= this.operand(b)?,
                (_, Some(Function::Under), &[b]) => x < this.operand(b)?,
                (_, Some(Function::Image), _) => {
                    this.members(set)?.iter().any(|it| gap(it, x) == 0.0)
                }
                (_, Some(Function::Comprehension), &[T(predicate)]) => {
                    this.value(predicate, Some(x))? != 0.0
                }
                (None, None, []) => this.value(set, Some(x))? != 0.0,
                _ => return None,
            })
        })
    }

    fn is_infinite(&mut self, set: Term) -> Option<bool> {
        self.contains(set, 1e6)
    }

    /// Those of a small set.
    fn members(&mut self, set: Term) -> Option<Members> {
        let (mut found, (operands, count)) = (Members::default(), self.operands(set, None)?);
        if let (Some(Function::Image), &[Operand::Term(f), Operand::Term(rest)]) =
            (self.cx.function(set), &operands[..count])
        {
            for x in self.deeper(|this| this.members(rest))?.iter() {
                found.insert(self.value(f, Some(x))?)?;
            }
            return Some(found);
        }
        let least = match self.domains.get(&self.cx.member_type(self.cx.terms.type_of(set))?)? {
            Domain::Naturals => 0,
            Domain::Integers => -FAR,
            _ => self.variable(set).map(|_| 0)?,
        };
        for x in least..=FAR {
            if self.contains(set, x.into())? {
                (x.abs() < FAR).then(|| found.insert(x.into()))??;
            }
        }
        Some(found)
    }
}

/// A function of numbers, whose result is in this domain.
fn calculate(function: Function, operands: &[f64], domain: Domain) -> Option<f64> {
    let result = match (function, operands) {
        (Function::Add, &[x, y]) => gap(-x, y),
        (Function::Subtract, &[x]) => -x,
        (Function::Subtract, &[x, y]) => gap(y, x),
        (Function::Multiply, &[x, y]) => x * y,
        (Function::Divide, &[x, y]) if domain.is_discrete() => quotient(x, y).floor(),
        (Function::Divide, &[x, y]) => quotient(x, y),
        (Function::Remainder, &[x, y]) => x - y * quotient(x, y).floor(),
        (Function::Inverse, &[x]) => quotient(1.0, x),
        (Function::Power, &[x, y]) => x.powf(y),
        (Function::Absolute, &[x]) => x.abs(),
        (Function::Distance, &[x, y]) => gap(x, y).abs(),
        (Function::Successor, &[x]) => x + 1.0,
        (Function::Predecessor, &[x]) => x - 1.0,
        (Function::Factorial, &[x @ ..=20.0]) => (1..=x as u32).map(f64::from).product(),
        (Function::Root, &[x]) => x.abs().sqrt().copysign(x),
        (Function::Exp, &[x]) => x.exp(),
        (Function::Ln, &[x]) => x.ln(),
        (Function::Log, &[base, x]) => quotient(x.ln(), base.ln()),
        (Function::Sin, &[x]) => x.sin(),
        (Function::Cos, &[x]) => x.cos(),
        (Function::Floor, &[x]) => x.floor(),
        (Function::Ceiling, &[x]) => x.ceil(),
        (Function::Cast, &[x]) => x,
        (Function::Max, &[x, y]) => x.max(y),
        (Function::Min, &[x, y]) => x.min(y),
        _ => return None,
    };
    Some(if domain == Domain::Naturals { result.max(0.0) } else { result })
}
