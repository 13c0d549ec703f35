//! Sorts of numbers. Their numerals and operators are variables with names of their own, so a term of arithmetic is
//! an application like any other, in problems and in proofs.

use super::literal::Var;

/// What the elements of a sort of numbers are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// A model has fractions. A proof holds in any ordered field, and unless it divides, in any linearly ordered ring.
    Rationals,
    /// There is nothing between `x` and `x + 1`.
    Integers,
    /// The same, and nothing is below 0. They have no minus.
    Naturals,
}

/// An operation on numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `x + y`
    Add,
    /// `x * y`. Unless one side has only numerals, the solver does its best, and may not decide.
    Multiply,
    /// `x - y`
    Subtract,
    /// `-x`
    Negate,
    /// `x / y`, of rationals. Unless `y` has only numerals and is not 0, the solver knows no more than that it is a
    /// function. A model is checked with `x / 0 = 0`.
    Divide,
}

/// The name of the numeral 0. Those of the others follow it, and those of the operators come before it.
const ZERO: Var = Var::MIN + 16;
/// The largest numeral. Larger numbers are sums and products.
pub const MAX_NUMERAL: u64 = 1 << 62;

impl Operator {
    pub(crate) const ALL: [Self; 5] =
        [Self::Add, Self::Multiply, Self::Subtract, Self::Negate, Self::Divide];

    /// The variable by which proofs know it.
    pub const fn variable(self) -> Var {
        Var::MIN + self as Var
    }

    pub(crate) fn of_variable(name: Var) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.variable() == name)
    }

    pub(crate) fn symbol(self) -> &'static str {
        ["+", "*", "-", "-", "/"][self as usize]
    }
}

pub(crate) fn numeral_name(value: u64) -> Option<Var> {
    (value <= MAX_NUMERAL).then(|| ZERO + value as Var)
}

pub(crate) fn numeral_value(name: Var) -> Option<u64> {
    (ZERO..=ZERO + MAX_NUMERAL as Var).contains(&name).then(|| name.abs_diff(ZERO))
}

impl Domain {
    pub(crate) const ALL: [Self; 3] = [Self::Rationals, Self::Integers, Self::Naturals];

    pub(crate) fn is_discrete(self) -> bool {
        self != Self::Rationals
    }

    pub(crate) fn has(self, operator: Operator) -> bool {
        match operator {
            Operator::Add | Operator::Multiply => true,
            Operator::Subtract | Operator::Negate => self != Self::Naturals,
            Operator::Divide => self == Self::Rationals,
        }
    }

    /// What a term of this domain's sort is. `look` shows a term, and `is_number` says whether one is of that sort.
    #[inline]
    pub(crate) fn role<T: Copy>(
        self,
        t: T,
        look: impl Fn(T) -> Look<T>,
        is_number: impl Fn(T) -> bool,
    ) -> Role<T> {
        let operator = |f| {
            if let Look::Var(name) = look(f) {
                Operator::of_variable(name).filter(|&it| self.has(it))
            } else {
                None
            }
        };
        match look(t) {
            Look::Var(name) => numeral_value(name).map_or(Role::Unknown, Role::Numeral),
            Look::App(f, y) if is_number(y) => match (operator(f), look(f)) {
                (Some(Operator::Negate), _) => Role::Operation(Operator::Negate, [y; 2]),
                (_, Look::App(g, x)) if is_number(x) => operator(g)
                    .filter(|&it| it != Operator::Negate)
                    .map_or(Role::Unknown, |it| Role::Operation(it, [x, y])),
                _ => Role::Unknown,
            },
            _ => Role::Unknown,
        }
    }
}

pub(crate) enum Look<T> {
    Var(Var),
    App(T, T),
    Other,
}

#[derive(Clone, Copy)]
pub(crate) enum Role<T> {
    Numeral(u64),
    /// A negation has its operand twice.
    Operation(Operator, [T; 2]),
    Unknown,
}

impl<T> Role<T> {
    pub fn map<U>(self, image: impl FnMut(T) -> U) -> Role<U> {
        match self {
            Self::Numeral(value) => Role::Numeral(value),
            Self::Operation(operator, operands) => Role::Operation(operator, operands.map(image)),
            Self::Unknown => Role::Unknown,
        }
    }
}

/// A sort of numbers, and its order.
#[derive(Clone, Copy)]
pub(crate) struct Numbers {
    pub domain: Domain,
    pub order: u32,
    pub sort: u32,
    /// The sorts of its operators with one operand, and with two.
    pub unary: u32,
    pub binary: u32,
}

impl Numbers {
    pub fn sort_of(self, operator: Operator) -> u32 {
        if operator == Operator::Negate { self.unary } else { self.binary }
    }
}
