//! Polynomials with exact coefficients, and the expansion of terms into them.
//!
//! Their degree and their length are bounded. A result past either is an [`Error::Overflow`].

use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect, fold};
use crate::number::{Number, gcd, lcm};
use crate::syntax::{Operator, Role};
use std::hash::{Hash, Hasher};

const HIGHEST_DEGREE: usize = 16;
const MOST_SUMMANDS: usize = 256;

/// A product of unknowns, which are known by their numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial {
    degree: usize,
    /// Ascending, and then zeros.
    factors: [u32; HIGHEST_DEGREE],
}

impl Hash for Monomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.factors().iter().for_each(|&it| state.write_u32(it.wrapping_add(1)));
    }
}

impl Monomial {
    pub const ONE: Self = Self { degree: 0, factors: [0; HIGHEST_DEGREE] };

    pub fn of(unknown: u32) -> Self {
        Self::from_ascending([unknown])
    }

    fn from_ascending(factors: impl IntoIterator<Item = u32>) -> Self {
        let mut product = Self::ONE;
        for factor in factors {
            product.factors[product.degree] = factor;
            product.degree += 1;
        }
        product
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn factors(&self) -> &[u32] {
        &self.factors[..self.degree]
    }

    /// Each factor once, with its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (u32, usize)> + Clone {
        self.factors().chunk_by(u32::eq).map(|same| (same[0], same.len()))
    }

    fn exponent(&self, factor: u32) -> usize {
        self.factors().iter().filter(|&&it| it == factor).count()
    }

    /// With a new exponent for each factor, which is no greater.
    fn lowered(&self, exponent: impl Fn(u32, usize) -> usize) -> Self {
        let repeated = |(factor, count)| std::iter::repeat_n(factor, exponent(factor, count));
        Self::from_ascending(self.powers().flat_map(repeated))
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let (mut product, degree) = (*self, self.degree + other.degree);
        product.factors.get_mut(self.degree..degree)?.copy_from_slice(other.factors());
        product.factors[..degree].sort_unstable();
        Some(Self { degree, ..product })
    }

    /// The quotient, if it is exact.
    pub fn over(&self, other: &Self) -> Option<Self> {
        let mut rest = self.factors().iter();
        let divides = other.factors().iter().all(|factor| rest.any(|it| it == factor));
        divides.then(|| self.lowered(|factor, count| count - other.exponent(factor)))
    }

    /// The greatest common divisor.
    pub fn common(&self, other: &Self) -> Self {
        self.lowered(|factor, count| count.min(other.exponent(factor)))
    }

    /// The greatest whose square divides it.
    pub fn half(&self) -> Self {
        self.lowered(|_, count| count / 2)
    }

    /// Each way to take one factor out: that, and the rest.
    pub fn splits(self) -> impl Iterator<Item = [Self; 2]> + Clone {
        let is_first = move |&k: &usize| k == 0 || self.factors[k - 1] != self.factors[k];
        (0..self.degree).filter(is_first).map(move |place| {
            let others = (0..self.degree).filter(|&k| k != place).map(|k| self.factors[k]);
            [Self::of(self.factors[place]), Self::from_ascending(others)]
        })
    }

    /// Those, and then each way to take a whole power out that leaves something.
    pub fn splits_with_powers(&self) -> impl Iterator<Item = [Self; 2]> {
        let proper = self.powers().filter(|it| (2..self.degree).contains(&it.1));
        self.splits().chain(proper.map(|(taken, _)| {
            [true, false].map(|is_power| {
                self.lowered(|factor, count| if (factor == taken) == is_power { count } else { 0 })
            })
        }))
    }
}

/// Its monomials ascend, and no coefficient is 0.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct Polynomial(Vec<(Monomial, Number)>);

impl Polynomial {
    pub fn sum_of(summands: impl IntoIterator<Item = (Monomial, Number)>) -> Result<Self> {
        Self::gathered(collect(summands)?)
    }

    /// Sorts summands, and adds up those of each monomial.
    fn gathered(mut all: Vec<(Monomial, Number)>) -> Result<Self> {
        all.sort_unstable_by_key(|it| it.0);
        let mut kept = 0;
        for place in 0..all.len() {
            if kept > 0 && all[kept - 1].0 == all[place].0 {
                all[kept - 1].1 = all[kept - 1].1.plus(all[place].1)?;
            } else {
                all[kept] = all[place];
                kept += 1;
            }
        }
        all.truncate(kept);
        all.retain(|it| it.1 != Number::ZERO);
        if all.len() > MOST_SUMMANDS { Err(Error::Overflow) } else { Ok(Self(all)) }
    }

    pub fn of(monomial: Monomial) -> Result<Self> {
        Self::sum_of([(monomial, Number::ONE)])
    }

    pub fn summands(&self) -> &[(Monomial, Number)] {
        &self.0
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Number {
        self.0.binary_search_by(|it| it.0.cmp(monomial)).map_or(Number::ZERO, |it| self.0[it].1)
    }

    pub fn degree(&self) -> usize {
        self.0.last().map_or(0, |it| it.0.degree)
    }

    pub fn copy(&self) -> Result<Self> {
        collect(self.0.iter().copied()).map(Self)
    }

    pub fn scaled(&self, factor: Number) -> Result<Self> {
        self.copy()?.into_scaled(factor)
    }

    pub fn into_scaled(mut self, factor: Number) -> Result<Self> {
        if factor == Number::ZERO {
            self.0.clear();
        } else if factor != Number::ONE {
            for (_, coefficient) in &mut self.0 {
                *coefficient = coefficient.times(factor)?;
            }
        }
        Ok(self)
    }

    /// `self + factor * other`
    pub fn plus(&self, factor: Number, other: &Self) -> Result<Self> {
        let mut all = Vec::new();
        all.make_room(self.0.len() + other.0.len())?;
        all.try_extend(self.0.iter().copied())?;
        for &(monomial, coefficient) in &other.0 {
            all.try_push((monomial, coefficient.times(factor)?))?;
        }
        Self::gathered(all)
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(-Number::ONE, other)
    }

    pub fn shifted(&self, constant: Number) -> Result<Self> {
        Self::sum_of(self.0.iter().copied().chain([(Monomial::ONE, constant)]))
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        if self.0.len() * other.0.len() > 4 * MOST_SUMMANDS {
            return Err(Error::Overflow);
        }
        let mut all = Vec::new();
        all.make_room(self.0.len() * other.0.len())?;
        for (a, b) in self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b))) {
            all.try_push((a.0.times(&b.0).ok_or(Error::Overflow)?, a.1.times(b.1)?))?;
        }
        Self::gathered(all)
    }

    /// The positive multiple whose coefficients are whole, and have no common factor.
    pub fn primitive(self) -> Result<Self> {
        let below = self.0.iter().try_fold(1, |all, it| lcm(all, it.1.denominator()))?;
        let above = self.0.iter().fold(0, |all, it| gcd(all, it.1.numerator()));
        self.into_scaled(Number::new(below, above).unwrap_or_default())
    }

    pub fn digest(&self) -> u64 {
        self.0.iter().fold(1, |all, (monomial, number)| {
            let own = fold(fold(all ^ number.numerator() as u64) ^ number.denominator() as u64);
            monomial.factors().iter().fold(own, |all, &it| fold(all ^ (u64::from(it) + 1)))
        })
    }
}

/// `None` in place of an overflow.
pub(crate) fn if_small<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Overflow) => Ok(None),
        other => other.map(Some),
    }
}

/// The polynomials of terms, which are known by their numbers. A term is an unknown if it is no operation, if it is a
/// quotient by more than numerals or by 0, or if its polynomial would be too large.
#[derive(Default)]
pub(crate) struct Expansions {
    places: Map<u32, usize>,
    /// Each with whether its term has only numerals.
    all: Vec<(Polynomial, bool)>,
    /// How many summands they have.
    size: usize,
}

impl Expansions {
    pub fn bytes(&self) -> usize {
        self.places.bytes() + self.all.bytes() + self.size * size_of::<(Monomial, Number)>()
    }

    /// That of a term which has been expanded.
    pub fn get(&self, term: u32) -> Result<&Polynomial> {
        Ok(&self.all[self.places.get(&term).ok_or(Error::Internal)?].0)
    }

    pub fn is_unknown(&self, term: u32) -> bool {
        self.get(term).is_ok_and(|it| it.0 == [(Monomial::of(term), Number::ONE)])
    }

    /// Expands a term and its parts, and gives the work that this was.
    pub fn expand(&mut self, root: u32, role: impl Fn(u32) -> Role<u32>) -> Result<usize> {
        let (mut stack, before) = (collect([root])?, self.size);
        while let Some(term) = stack.pop() {
            let found = match role(term) {
                _ if self.places.get(&term).is_some() => continue,
                Role::Numeral(value) => {
                    Some((Polynomial::default().shifted(Number::whole(value.into()))?, true))
                }
                Role::Unknown => None,
                Role::Operation(operator, [x, y]) => match [x, y].map(|it| self.places.get(&it)) {
                    [Some(x), Some(y)] => if_small(self.calculate(operator, x, y))?,
                    _ => {
                        stack.try_extend([term, x, y])?;
                        continue;
                    }
                },
            };
            let unknown = || Polynomial::of(Monomial::of(term)).map(|it| (it, false));
            let entry = found.map_or_else(unknown, Ok)?;
            self.size += 1 + entry.0.0.len();
            self.all.try_push(entry)?;
            self.places.set(term, self.all.len() - 1)?;
        }
        Ok(self.size - before)
    }

    fn calculate(&self, operator: Operator, x: usize, y: usize) -> Result<(Polynomial, bool)> {
        let ((x, is_x_numeric), (y, is_y_numeric)) = (&self.all[x], &self.all[y]);
        let result = match operator {
            Operator::Add => x.plus(Number::ONE, y),
            Operator::Subtract => x.minus(y),
            Operator::Negate => x.scaled(-Number::ONE),
            Operator::Multiply => x.times(y),
            Operator::Divide if *is_y_numeric => {
                x.scaled(Number::ONE.over(y.coefficient(&Monomial::ONE))?)
            }
            Operator::Divide => Err(Error::Overflow),
        };
        Ok((result?, *is_x_numeric && *is_y_numeric))
    }
}
