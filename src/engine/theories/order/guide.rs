//! Decisions that the matrix can make better than the core, for two kinds of hard part.
//!
//! Where most of its atoms are in two-way choices, the best choice to make is the one whose edges
//! would join the most pairs. Where its atoms are rich in triangles, it pays to state transitivity
//! as clauses and to order the first `k` vertices before any over the next. What is learned then
//! eliminates one vertex after another, as in Fourier-Motzkin elimination. The core says when it
//! follows that sequence. Neither looks at anything outside the matrix.

use super::matrix::{CAPACITY, Matrix};
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::why::Why;
use crate::memory::{Map, TryVec, collect, filled};

/// An atom between two rows.
#[derive(Clone, Copy)]
pub(super) struct Comparison {
    pub lit: Lit,
    pub ends: [u8; 2],
    pub strict: bool,
    pub order: u32,
}

const TRIANGLES_FOR_AN_ATOM: usize = 5;
/// So many triangles are stated at once. For each further one the search must have done so much work.
const FREE_TRIANGLES: usize = 1 << 12;
const WORK_FOR_A_TRIANGLE: u64 = 16;
const BYTES_OF_A_TRIANGLE: usize = 200;

#[derive(Default)]
pub(super) struct Guide {
    /// Each with the ends of its two edges.
    choices: Vec<([Lit; 2], [[u8; 2]; 2])>,
    /// The atoms in the order of elimination, if that is in use.
    sequence: Vec<Lit>,
    stated: Option<Map<[Lit; 2], ()>>,
}

impl Guide {
    pub fn clear(&mut self) {
        self.choices.clear();
        self.sequence.clear();
    }

    /// `comparisons` are the atoms of a matrix of `len` rows, ascending by literal.
    pub fn prepare(
        &mut self,
        comparisons: &[Comparison],
        len: usize,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let edge = |lit: Lit| {
            let [x, y] = comparisons
                [comparisons.binary_search_by_key(&lit.var(), |it| it.lit.var()).ok()?]
            .ends;
            Some(if lit.is_negative() { [y, x] } else { [x, y] })
        };
        for lits in core.obligations() {
            budget.tick(1)?;
            if let &[a, b] = lits
                && let (Some(first), Some(second)) = (edge(a), edge(b))
            {
                self.choices.try_push(([a, b], [first, second]))?;
            }
        }
        if 4 * self.choices.len() >= comparisons.len() {
            return Ok(());
        }
        self.choices.clear();
        let mut table = filled(len * len, None)?;
        let place = |x: u8, y: u8| usize::from(x) * len + usize::from(y);
        comparisons.iter().for_each(|&it| table[place(it.ends[0], it.ends[1])] = Some(it));
        budget.tick(comparisons.len() * len)?;
        let triangles = comparisons.iter().flat_map(|&first| {
            let table = &table;
            (0..len as u8).filter_map(move |z| {
                let (second, whole) =
                    (table[place(first.ends[1], z)]?, table[place(first.ends[0], z)]?);
                (first.strict || second.strict || !whole.strict).then_some([first, second, whole])
            })
        });
        let (count, earned) = (triangles.clone().count(), budget.work() / WORK_FOR_A_TRIANGLE);
        if count < TRIANGLES_FOR_AN_ATOM * comparisons.len()
            || count as u64 > FREE_TRIANGLES as u64 + earned
            || budget.hold(core.bytes() + BYTES_OF_A_TRIANGLE * count).is_err()
        {
            return Ok(());
        }
        let stated = self.stated.get_or_insert_default();
        for [first, second, whole] in triangles {
            budget.tick(8)?;
            budget.hold(core.bytes() + stated.bytes())?;
            if stated.get(&[first.lit, second.lit]).is_none() {
                stated.set([first.lit, second.lit], ())?;
                core.define([!first.lit, !second.lit, whole.lit], Why::Order(whole.order))?;
            }
        }
        let mut sorted = collect(
            comparisons
                .iter()
                .map(|it| (it.ends[0].max(it.ends[1]), it.ends[0].min(it.ends[1]), it.lit)),
        )?;
        sorted.sort_unstable();
        Ok(self.sequence.try_extend(sorted.iter().map(|it| it.2))?)
    }

    pub fn sequence(&self) -> &[Lit] {
        &self.sequence
    }

    pub fn suggest(&self, matrix: &Matrix, core: &Core<Why>, budget: &mut Budget) -> Option<Lit> {
        let trail = core.trail();
        self.choices.first()?;
        let mut cones = [[0.0; 2]; CAPACITY];
        matrix.cone_sizes(&mut cones);
        budget.count(self.choices.len() / 4);
        let impact = |[x, y]: [u8; 2]| {
            cones[usize::from(x) % CAPACITY][0] * cones[usize::from(y) % CAPACITY][1]
        };
        let (mut best, mut best_score) = (None, 0.0);
        for &([a, b], ends) in
            self.choices.iter().filter(|([a, b], _)| trail.is_free(*a) & trail.is_free(*b))
        {
            let (heat, [first, second]) = (1.0 + core.heat(a) + core.heat(b), ends.map(impact));
            if heat * heat * first * second > best_score {
                // Denying the edge that would constrain more takes the one that leaves more room.
                (best, best_score) =
                    (Some(if second > first { !b } else { !a }), heat * heat * first * second);
            }
        }
        best
    }
}
