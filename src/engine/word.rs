//! Decides a small conjunction with one machine word for each row of the closure.
//!
//! It allocates nothing and hashes nothing. An edge costs a pass over the rows, so `n` literals
//! cost O(n²) word operations. [`super::meaning`] says why the answer is right.

use super::meaning::{Demand, Meaning};
use crate::{Literal, Theory, Var};

/// The most literals that are decided here. They have at most 64 variables.
pub(crate) const SMALL: usize = 32;

/// A reflexive and transitive relation on the first `len` of `N` vertices.
#[derive(Clone)]
pub(crate) struct Closure<const N: usize> {
    rows: [u64; N],
    len: usize,
}

impl<const N: usize> Closure<N> {
    #[inline]
    pub fn identity(len: usize) -> Self {
        Self { rows: std::array::from_fn(|x| 1 << x), len }
    }

    /// The vertices above `x`.
    #[inline]
    pub fn row(&self, x: usize) -> u64 {
        self.rows[x % N]
    }

    #[inline]
    pub fn has(&self, x: usize, y: usize) -> bool {
        self.row(x) >> y & 1 == 1
    }

    #[inline]
    pub fn add(&mut self, x: usize, y: usize) {
        let above = self.row(y);
        for row in &mut self.rows[..self.len] {
            *row |= above & (*row >> x & 1).wrapping_neg();
        }
    }

    pub fn intersect(&mut self, other: &Self) {
        self.rows.iter_mut().zip(&other.rows).for_each(|(row, other)| *row &= other);
    }
}

/// Whether at most [`SMALL`] literals are satisfiable.
#[inline]
pub(crate) fn satisfiable(theory: Theory, literals: &[Literal]) -> bool {
    // If each literal brings a new variable, that can be put wherever the literal wants it. This
    // settles most calls. Variables that share a bit only make it settle fewer.
    let (mut seen, mut closes) = (0u64, 0);
    for literal in literals {
        let [x, y] = [literal.lhs, literal.rhs].map(|x| 1 << (x & 63));
        closes |= u64::from(seen & x != 0) & u64::from(seen & y != 0) | x & y;
        seen |= x | y;
    }
    match literals.len() {
        _ if closes == 0 => true,
        // Tiny calls should not pay for clearing 64 rows.
        ..=4 => decide::<8>(theory, literals),
        5..=8 => decide::<16>(theory, literals),
        _ => decide::<64>(theory, literals),
    }
}

#[inline(never)]
fn decide<const N: usize>(theory: Theory, literals: &[Literal]) -> bool {
    let (mut variables, mut count) = ([0; N], 0);
    let mut vertex = |x: Var| {
        variables[count] = x;
        let place = variables.iter().position(|&y| y == x).unwrap_or(count);
        count += usize::from(place == count);
        place as u8
    };
    let mut ends = [[0; 2]; SMALL];
    for (ends, literal) in ends.iter_mut().zip(literals) {
        *ends = [vertex(literal.lhs), vertex(literal.rhs)];
    }
    let links = || {
        literals.iter().zip(&ends).map(|(literal, &[x, y])| {
            (usize::from(x), usize::from(y), Meaning::of(theory, literal.relation, literal.negated))
        })
    };

    let mut le = Closure::<N>::identity(count);
    for (x, y, meaning) in links() {
        if meaning.up {
            le.add(x, y);
        }
        if meaning.down {
            le.add(y, x);
        }
    }
    let equal = |x, y| {
        let mut eq = Closure::<N>::identity(count);
        for (a, b, _) in links().filter(|(_, _, meaning)| meaning.up && meaning.down) {
            eq.add(a, b);
            eq.add(b, a);
        }
        eq.has(x, y)
    };
    loop {
        let mut fired = false;
        for (x, y, meaning) in links().filter(|link| link.2.demand != Demand::None) {
            match (meaning.demand, le.has(x, y), le.has(y, x)) {
                (Demand::Apart, true, true) | (Demand::Unreachable, true, _) => return false,
                (Demand::Distinct, true, true) if equal(x, y) => return false,
                (Demand::Rule, true, false) => {
                    le.add(y, x);
                    fired = true;
                }
                _ => {}
            }
        }
        if !fired {
            return true;
        }
    }
}
