//! Decides a small conjunction with one machine word for each row of the closure.
//!
//! Deciding allocates and hashes nothing. An edge costs a pass over the rows, so `n` literals
//! cost O(n²) word operations. [`super::meaning`] says why the answer is right.

use super::meaning::{Demand, Meaning};
use crate::error::{Error, Result};
use crate::memory::collect;
use crate::model::{Model, Value};
use crate::syntax::{Literal, Theory, Var};

/// The most literals that are decided here. They have at most 64 variables.
pub(crate) const SMALL: usize = 32;

/// A reflexive and transitive relation on the first `len` of `N` vertices.
#[derive(Clone)]
struct Closure<const N: usize> {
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

    /// Numbers the components from 0, in an order that extends the relation, and counts them.
    #[inline]
    fn components(&self) -> ([u8; N], u32) {
        // The vertices of a component have one row, and as a number it exceeds those above it.
        // Reversing the bits puts unrelated vertices in their own order.
        let mut rows = self.rows;
        let (rows, mut numbers, mut count) = (&mut rows[..self.len], [0; N], 0);
        rows.iter_mut().for_each(|row| *row = row.reverse_bits());
        for (x, &row) in rows.iter().enumerate() {
            let is_first = rows[..x].iter().fold(true, |first, &earlier| first & (earlier != row));
            for (number, &other) in numbers.iter_mut().zip(&*rows) {
                *number += u8::from(is_first & (other < row));
            }
            count += u32::from(is_first);
        }
        (numbers, count)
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

/// The same with a bottom or a top, if there is room for them.
pub(crate) fn satisfiable_between(
    theory: Theory,
    literals: &[Literal],
    extremes: [Option<Var>; 2],
) -> Option<bool> {
    fn decide<const N: usize>(
        theory: Theory,
        literals: &[Literal],
        extremes: [Option<Var>; 2],
    ) -> bool {
        let mut small = Small::<N>::new(theory, literals);
        let extremes = extremes.map(|z| z.map(|z| small.vertex(z).into()));
        let mut le = Closure::identity(small.count);
        for x in 0..small.count {
            extremes[0].into_iter().for_each(|bottom| le.add(bottom, x));
            extremes[1].into_iter().for_each(|top| le.add(x, top));
        }
        small.close(le).is_some()
    }
    match literals.len() {
        ..=7 => Some(decide::<16>(theory, literals, extremes)),
        8..SMALL => Some(decide::<64>(theory, literals, extremes)),
        _ => None,
    }
}

/// A model of at most [`SMALL`] literals that are satisfiable.
pub(crate) fn model(theory: Theory, literals: &[Literal]) -> Result<Model> {
    match literals.len() {
        ..=4 => Small::<8>::new(theory, literals).model(),
        5..=8 => Small::<16>::new(theory, literals).model(),
        _ => Small::<64>::new(theory, literals).model(),
    }
}

#[inline(never)]
fn decide<const N: usize>(theory: Theory, literals: &[Literal]) -> bool {
    Small::<N>::new(theory, literals).order().is_some()
}

/// Literals over at most `N` vertices.
struct Small<'a, const N: usize> {
    theory: Theory,
    literals: &'a [Literal],
    /// The vertices of each literal.
    ends: [[u8; 2]; SMALL],
    variables: [Var; N],
    count: usize,
}

impl<'a, const N: usize> Small<'a, N> {
    #[inline(always)]
    fn new(theory: Theory, literals: &'a [Literal]) -> Self {
        let mut small =
            Self { theory, literals, ends: [[0; 2]; SMALL], variables: [0; N], count: 0 };
        for (place, literal) in (0..SMALL).zip(literals) {
            small.ends[place] = [small.vertex(literal.lhs), small.vertex(literal.rhs)];
        }
        small
    }

    #[inline(always)]
    fn vertex(&mut self, x: Var) -> u8 {
        self.variables[self.count] = x;
        let place = self.variables.iter().position(|&y| y == x).unwrap_or(self.count);
        self.count += usize::from(place == self.count);
        place as u8
    }

    #[inline(always)]
    fn links(&self) -> impl Iterator<Item = (usize, usize, Meaning)> + Clone {
        self.literals.iter().zip(&self.ends).map(|(literal, &[x, y])| {
            (x.into(), y.into(), Meaning::of(self.theory, literal.relation, literal.negated))
        })
    }

    /// What chains of `=` join.
    fn equality(&self) -> Closure<N> {
        let mut eq = Closure::identity(self.count);
        for (x, y, _) in self.links().filter(|(_, _, meaning)| meaning.is_equation()) {
            eq.add(x, y);
            eq.add(y, x);
        }
        eq
    }

    /// Reachability once every rule has fired, unless a demand is violated.
    #[inline(always)]
    fn order(&self) -> Option<Closure<N>> {
        self.close(Closure::identity(self.count))
    }

    /// The same, starting from these edges.
    #[inline(always)]
    fn close(&self, mut le: Closure<N>) -> Option<Closure<N>> {
        for (x, y, meaning) in self.links() {
            if meaning.up {
                le.add(x, y);
            }
            if meaning.down {
                le.add(y, x);
            }
        }
        loop {
            let mut fired = false;
            for (x, y, meaning) in self.links().filter(|link| link.2.demand != Demand::None) {
                match (meaning.demand, le.has(x, y), le.has(y, x)) {
                    (Demand::Apart, true, true) | (Demand::Unreachable, true, _) => return None,
                    (Demand::Distinct, true, true) if self.equality().has(x, y) => return None,
                    (Demand::Rule, true, false) => {
                        le.add(y, x);
                        fired = true;
                    }
                    _ => {}
                }
            }
            if !fired {
                let is_sound = self.theory != Theory::Transitive || self.respects_flats(&le);
                return is_sound.then_some(le);
            }
        }
    }

    /// The vertices of the flat components of a transitive relation.
    fn flat(&self, le: &Closure<N>) -> u64 {
        let rules = self.links().filter(|&(x, y, m)| m.demand == Demand::Rule && le.has(x, y));
        let component = |x| (0..self.count).filter(move |&w| le.has(x, w) && le.has(w, x));
        rules.flat_map(|(x, ..)| component(x)).fold(0, |all, w| all | 1 << w)
    }

    #[inline(never)]
    fn respects_flats(&self, le: &Closure<N>) -> bool {
        let flat = self.flat(le);
        let mut demands =
            self.links().filter(|l| matches!(l.2.demand, Demand::Steep | Demand::Distinct));
        demands.all(|(x, y, _)| flat >> x & 1 == 0 || !le.has(x, y) || !le.has(y, x))
    }

    #[inline(always)]
    fn model(&self) -> Result<Model> {
        let (rank, ranks) = self.order().ok_or(Error::Internal)?.components();
        debug_assert!(self.theory != Theory::Transitive);
        let class =
            if !self.theory.is_antisymmetric() { self.equality().components().0 } else { rank };
        let value = |x: usize| Value {
            var: self.variables[x],
            class: class[x].into(),
            rank: rank[x].into(),
        };
        // The edge of a rule stays within a component, and so does that of an equation.
        let edges =
            self.links().filter(|&(x, y, meaning)| meaning.has_edge() && rank[x] != rank[y]);
        let edges =
            edges.map(|(x, y, _)| (rank[x].min(rank[y]).into(), rank[x].max(rank[y]).into()));
        let mut values = collect((0..self.count).map(value))?;
        values.sort_unstable_by_key(|value| value.var);
        Model::with_ranks(self.theory, values, ranks, edges)
    }
}
