//! The values of the host's numerals.

use std::cmp::Ordering;

/// The value that the host gives a numeral, and how it is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numeral {
    Natural(i128),
    /// It is written with a sign, a successor or the like, and is not the host's usual form.
    Integer(i128),
    /// The denominator is positive.
    Fraction(i128, i128),
    /// An integer past 2¹²⁷, by the bits of the nearest `f64`.
    Huge(u64),
}

impl Numeral {
    fn exactly(self) -> Option<(i128, i128)> {
        match self {
            Self::Natural(n) | Self::Integer(n) => Some((n, 1)),
            Self::Fraction(n, d) => Some((n, d)),
            Self::Huge(_) => None,
        }
    }

    pub fn approximately(self) -> f64 {
        match self {
            Self::Natural(n) | Self::Integer(n) => n as f64,
            Self::Fraction(n, d) => n as f64 / d as f64,
            Self::Huge(bits) => f64::from_bits(bits),
        }
    }

    /// A total order that agrees with [`Self::compare`].
    pub fn rank(self, other: Self) -> Ordering {
        let (Some((mut a, mut b)), Some((mut c, mut d))) = (self.exactly(), other.exactly()) else {
            let key = |it: Self| if it.exactly().is_some() { 0.0 } else { it.approximately() };
            return key(self).total_cmp(&key(other));
        };
        // By their continued fractions, since a product could overflow.
        loop {
            let (first, second) = (a.rem_euclid(b), c.rem_euclid(d));
            if a.div_euclid(b) != c.div_euclid(d) || first == 0 || second == 0 {
                return (a.div_euclid(b), first).cmp(&(c.div_euclid(d), second));
            }
            (a, b, c, d) = (d, second, b, first);
        }
    }

    /// Nothing is known of two huge ones that round alike.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        (self.exactly().is_some() || self != other).then(|| self.rank(other))
    }
}
