//! Exact fractions of a fixed size. Nothing here allocates, and a result that does not fit is an [`Overflow`].

use crate::budget::{Halt, Reason};
use crate::error::Error;
use std::cmp::Ordering;
use std::fmt;

/// A fraction in its lowest terms. Its numerator and its denominator are each below 2¹²⁷ in size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    numerator: i128,
    denominator: i128,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Overflow;

pub(crate) type Exact<T> = Result<T, Overflow>;

impl From<Overflow> for Error {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

impl From<Overflow> for Halt {
    fn from(_: Overflow) -> Self {
        Self::Stopped(Reason::Overflow)
    }
}

/// `i128::MIN` is left out, so that every number can be negated.
#[inline]
fn fitting(result: Option<i128>) -> Exact<i128> {
    result.filter(|&it| it != i128::MIN).ok_or(Overflow)
}

#[inline]
pub(crate) fn sum(a: i128, b: i128) -> Exact<i128> {
    fitting(a.checked_add(b))
}

#[inline]
pub(crate) fn product(a: i128, b: i128) -> Exact<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Ok(i128::from(a) * i128::from(b)),
        _ => fitting(a.checked_mul(b)),
    }
}

pub(crate) fn gcd(a: i128, b: i128) -> i128 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    while b > 1 {
        (a, b) = match (u64::try_from(a), u64::try_from(b)) {
            (Ok(a), Ok(b)) => (b.into(), (a % b).into()),
            _ => (b, a % b),
        };
    }
    if b == 1 { 1 } else { a as i128 }
}

pub(crate) fn lcm(a: i128, b: i128) -> Exact<i128> {
    product(a / gcd(a, b), b)
}

impl Number {
    /// 0
    pub const ZERO: Self = Self::whole(0);
    /// 1
    pub const ONE: Self = Self::whole(1);

    pub(crate) const fn whole(numerator: i128) -> Self {
        Self { numerator, denominator: 1 }
    }

    /// The fraction, unless the denominator is 0 or a part is `i128::MIN`.
    #[inline]
    pub fn new(numerator: i128, denominator: i128) -> Option<Self> {
        if denominator == 0 || numerator == i128::MIN || denominator == i128::MIN {
            return None;
        }
        Some(match gcd(numerator, denominator) * denominator.signum() {
            1 => Self { numerator, denominator },
            -1 => Self { numerator: -numerator, denominator: -denominator },
            common => Self { numerator: numerator / common, denominator: denominator / common },
        })
    }

    /// It has the sign.
    pub fn numerator(self) -> i128 {
        self.numerator
    }

    /// It is positive.
    pub fn denominator(self) -> i128 {
        self.denominator
    }

    pub(crate) fn is_whole(self) -> bool {
        self.denominator == 1
    }

    pub(crate) fn floor(self) -> i128 {
        self.numerator.div_euclid(self.denominator)
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Exact<Self> {
        if self.denominator == other.denominator {
            return Self::new(sum(self.numerator, other.numerator)?, self.denominator)
                .ok_or(Overflow);
        }
        let common = gcd(self.denominator, other.denominator);
        let (mine, theirs) = (other.denominator / common, self.denominator / common);
        let numerator = sum(product(self.numerator, mine)?, product(other.numerator, theirs)?)?;
        Self::new(numerator, product(self.denominator, mine)?).ok_or(Overflow)
    }

    #[inline]
    pub(crate) fn minus(self, other: Self) -> Exact<Self> {
        self.plus(-other)
    }

    #[inline]
    pub(crate) fn times(self, other: Self) -> Exact<Self> {
        let (a, b) =
            (gcd(self.numerator, other.denominator), gcd(other.numerator, self.denominator));
        let cut = |x: i128, by: i128| if by == 1 { x } else { x / by };
        let numerator = product(cut(self.numerator, a), cut(other.numerator, b))?;
        let denominator = if numerator == 0 {
            1
        } else {
            product(cut(self.denominator, b), cut(other.denominator, a))?
        };
        Ok(Self { numerator, denominator })
    }

    /// A division by 0 counts as an overflow.
    pub(crate) fn over(self, other: Self) -> Exact<Self> {
        self.times(Self::new(other.denominator, other.numerator).ok_or(Overflow)?)
    }
}

impl std::ops::Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (mut a, mut b, mut c, mut d) =
            (self.numerator, self.denominator, other.numerator, other.denominator);
        if b == d {
            return a.cmp(&c);
        } else if let (Ok(left), Ok(right)) = (product(a, d), product(c, b)) {
            return left.cmp(&right);
        }
        // By their continued fractions.
        loop {
            let (first, second) = (a.rem_euclid(b), c.rem_euclid(d));
            if a.div_euclid(b) != c.div_euclid(d) || first == 0 || second == 0 {
                return (a.div_euclid(b), first).cmp(&(c.div_euclid(d), second));
            }
            (a, b, c, d) = (d, second, b, first);
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        if self.is_whole() { Ok(()) } else { write!(f, "/{}", self.denominator) }
    }
}
