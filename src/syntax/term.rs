//! Terms and formulas, as a DAG in an arena where every operand comes before its user.

use super::arena::Arena;
use super::literal::{BoundKind, Literal, Relation, Theory, Var};
use super::signature::{BOOL, STATEMENT, Signature};
use crate::error::{Error, Result};
use crate::id::Id;
use std::marker::PhantomData;

/// A term of one solver. It lasts until the solver is reset, or the scope that it was built in is
/// popped. Terms that are built alike are the same term, though their handles differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Formula(pub(crate) u32);

/// A formula is a term of the sort [`Sort::BOOL`](crate::Sort::BOOL), so the two are one type.
pub type Term = Formula;

/// A node. Operands are positions in its arena; sorts and orders are numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Expr<T = u32> {
    /// A comparison of two variables in the main order.
    Atom(Relation, Var, Var),
    Not(T),
    And(T, T),
    Or(T, T),
    Var {
        name: Var,
        sort: u32,
    },
    App(T, T),
    Truth(bool),
    Implies(T, T),
    Equal(T, T),
    Compare {
        order: u32,
        strict: bool,
        x: T,
        y: T,
    },
    Ite(T, T, T),
    /// `z = sup x y`, and so on. `top` and `bot` have `z` for their operands.
    Bound {
        kind: BoundKind,
        order: u32,
        z: T,
        x: T,
        y: T,
    },
    Forall {
        variable: T,
        body: T,
    },
}

impl<T: Id> Expr<T> {
    /// The same node over other operands.
    #[inline]
    pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> Expr<U> {
        match self {
            Self::Atom(relation, x, y) => Expr::Atom(relation, x, y),
            Self::Var { name, sort } => Expr::Var { name, sort },
            Self::Truth(truth) => Expr::Truth(truth),
            Self::Not(a) => Expr::Not(f(a)),
            Self::And(a, b) => Expr::And(f(a), f(b)),
            Self::Or(a, b) => Expr::Or(f(a), f(b)),
            Self::App(a, b) => Expr::App(f(a), f(b)),
            Self::Implies(a, b) => Expr::Implies(f(a), f(b)),
            Self::Equal(a, b) => Expr::Equal(f(a), f(b)),
            Self::Compare { order, strict, x, y } => {
                Expr::Compare { order, strict, x: f(x), y: f(y) }
            }
            Self::Ite(c, a, b) => Expr::Ite(f(c), f(a), f(b)),
            Self::Bound { kind, order, z, x, y } => {
                Expr::Bound { kind, order, z: f(z), x: f(x), y: f(y) }
            }
            Self::Forall { variable, body } => {
                Expr::Forall { variable: f(variable), body: f(body) }
            }
        }
    }

    #[inline]
    pub fn operands(self) -> impl DoubleEndedIterator<Item = T> + Clone {
        let (mut operands, mut count) = ([T::at(0); 3], 0);
        self.map(|operand| {
            (operands[count], count) = (operand, count + 1);
            operand
        });
        operands.into_iter().take(count)
    }

    /// The order of a comparison of terms, or of a bound.
    pub fn order(mut self) -> Option<u32> {
        self.order_mut().copied()
    }

    #[inline]
    pub fn order_mut(&mut self) -> Option<&mut u32> {
        let (Self::Compare { order, .. } | Self::Bound { order, .. }) = self else { return None };
        Some(order)
    }

    /// The atom that relates two terms.
    pub fn relating(order: u32, relation: Relation, x: T, y: T) -> Self {
        match relation {
            Relation::Eq => Self::Equal(x, y),
            _ => Self::Compare { order, strict: relation == Relation::Lt, x, y },
        }
    }

    /// The node's sort, given those of its operands.
    #[inline(always)]
    pub fn sort(self, signature: &Signature, of: impl Fn(T) -> u32) -> Result<u32> {
        let alike = |a, b| of(a) == of(b) && of(a) != STATEMENT;
        let (sort, fits) = match self {
            Self::Atom(..) | Self::Truth(_) => (BOOL, true),
            Self::Not(a) => (BOOL, of(a) == BOOL),
            Self::And(a, b) | Self::Or(a, b) | Self::Implies(a, b) => {
                (BOOL, of(a) == BOOL && of(b) == BOOL)
            }
            Self::Var { sort, .. } => (sort, true),
            Self::App(f, x) => {
                let (argument, result) = signature.function(of(f)).ok_or(Error::IllSorted)?;
                (result, argument == of(x))
            }
            Self::Equal(a, b) => (BOOL, alike(a, b)),
            Self::Compare { order, x, y, .. } => {
                (BOOL, alike(x, y) && of(x) == signature.order(order).0)
            }
            Self::Ite(c, a, b) => (of(a), of(c) == BOOL && alike(a, b)),
            Self::Bound { kind, order, z, x, y } => {
                let (sort, theory): (_, Theory) = signature.order(order);
                theory.admits(kind)?;
                (STATEMENT, [z, x, y].iter().all(|&t| of(t) == sort))
            }
            Self::Forall { body, .. } => (STATEMENT, matches!(of(body), BOOL | STATEMENT)),
        };
        if fits { Ok(sort) } else { Err(Error::IllSorted) }
    }
}

/// A node of an arena, or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signed<T = u32>(u32, PhantomData<T>);

impl<T: Id> Signed<T> {
    pub fn new(position: T, negated: bool) -> Self {
        Self(position.number() << 1 | u32::from(negated), PhantomData)
    }

    pub fn position(self) -> T {
        T::from_number(self.0 >> 1)
    }

    pub fn negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<T> std::ops::Not for Signed<T> {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1, PhantomData)
    }
}

/// What a signed formula says once its sign is pushed in one step.
#[derive(Clone, Copy)]
pub(crate) enum Shape<T = u32> {
    Literal(Literal),
    Same(Signed<T>),
    Both(Signed<T>, Signed<T>),
    Either(Signed<T>, Signed<T>),
    /// It is not made of literals by `¬`, `∧` or `∨`.
    Other,
}

impl<T: Id> Shape<T> {
    #[inline]
    pub fn of(expr: Expr<T>, negated: bool) -> Self {
        let sign = |position| Signed::new(position, negated);
        match (expr, negated) {
            (Expr::Atom(relation, lhs, rhs), _) => {
                Self::Literal(Literal { lhs, rhs, relation, negated })
            }
            (Expr::Not(a), _) => Self::Same(!sign(a)),
            (Expr::And(a, b), false) | (Expr::Or(a, b), true) => Self::Both(sign(a), sign(b)),
            (Expr::And(a, b), true) | (Expr::Or(a, b), false) => Self::Either(sign(a), sign(b)),
            _ => Self::Other,
        }
    }
}

#[derive(Clone, Copy)]
struct Entry {
    expr: Expr,
    sort: u32,
    /// Whether the formula, and whether its negation, is a conjunction of literals.
    conjunctive: [bool; 2],
    /// Whether it has only literals, `¬`, `∧` and `∨`.
    plain: bool,
}

#[derive(Default)]
pub(crate) struct Formulas(Arena<Entry>);

impl Formulas {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn get(&self, position: u32) -> Expr {
        self.0.get(position).expr
    }

    pub fn sort(&self, position: u32) -> u32 {
        self.0.get(position).sort
    }

    #[inline]
    pub fn shape(&self, formula: Signed) -> Shape {
        Shape::of(self.get(formula.position()), formula.negated())
    }

    pub fn is_conjunctive(&self, position: u32) -> bool {
        self.0.get(position).conjunctive[0]
    }

    pub fn is_plain(&self, position: u32) -> bool {
        self.0.get(position).plain
    }

    /// Gives the position of the new node.
    #[inline(always)]
    pub fn add(&mut self, expr: Expr, signature: &Signature) -> Result<u32> {
        let sort = expr.sort(signature, |operand| self.sort(operand))?;
        let flags = |position: u32| self.0.get(position).conjunctive;
        let both_plain = |a, b| self.is_plain(a) && self.is_plain(b);
        let (conjunctive, plain) = match expr {
            Expr::Atom(..) => ([true, true], true),
            Expr::Not(a) => ([flags(a)[1], flags(a)[0]], self.is_plain(a)),
            Expr::And(a, b) => ([flags(a)[0] && flags(b)[0], false], both_plain(a, b)),
            Expr::Or(a, b) => ([false, flags(a)[1] && flags(b)[1]], both_plain(a, b)),
            Expr::Forall { variable, .. } if !matches!(self.get(variable), Expr::Var { .. }) => {
                return Err(Error::NotVariable);
            }
            _ => ([false, false], false),
        };
        self.0.add(Entry { expr, sort, conjunctive, plain })
    }

    #[inline]
    pub fn id(&self, position: u32) -> Formula {
        Formula(self.0.id(position))
    }

    /// Where a caller's term stands in the arena.
    #[inline]
    pub fn position(&self, Formula(id): Formula) -> Result<u32> {
        self.0.position(id, [Error::UnknownFormula, Error::EndedFormula])
    }

    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Gives no id that `other` has given.
    pub fn follow(&mut self, other: &Self) {
        self.0.follow(&other.0);
    }
}
