//! The simplex of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)".
//!
//! A row says that a sum of columns with whole coefficients is 0. The values satisfy every row, and the bounds of
//! every column that is not basic. Backtracking only loosens bounds.
//!
//! Rows fill up along a chain, so the [`Differences`] see every bound on an unknown or on a difference first. Columns
//! that are tied to nothing else are asleep: they are in no row, and have their values from there.

use super::differences::{Differences, Edge, weight};
use crate::budget::{Budget, Run};
use crate::engine::sat::Lit;
use crate::error::{Error, Result};
use crate::id::{Id, id};
use crate::memory::{TryVec, collect, heap_push};
use crate::number::{Exact, Number, gcd, product, sum};
use crate::syntax::Domain;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

id! {
    /// An unknown, or a sum of some.
    pub(crate) Column
}

/// A number plus a multiple of a positive one that is smaller than any other.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Value(pub Number, pub Number);

impl Value {
    #[inline]
    pub fn plus(self, other: Self) -> Exact<Self> {
        Ok(Self(self.0.plus(other.0)?, self.1.plus(other.1)?))
    }

    #[inline]
    pub fn times(self, factor: Number) -> Exact<Self> {
        Ok(Self(self.0.times(factor)?, self.1.times(factor)?))
    }
}

/// The places of a column's two bounds.
pub(super) const LOWER: usize = 0;
pub(super) const UPPER: usize = 1;

#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub value: Value,
    /// There is none for the bound that a natural number has by itself.
    pub lit: Option<Lit>,
    /// If the differences have it.
    weight: Option<i128>,
}

/// Whether a value lies beyond a bound on this side.
#[inline]
pub(super) fn exceeds(value: Value, bound: Value, side: usize) -> bool {
    if side == UPPER { value > bound } else { value < bound }
}

/// A column with a coefficient.
pub(super) type Entry = (Column, i128);

/// Literals whose bounds cannot hold. The weight is positive for an upper bound, and the weighted columns cancel.
pub(super) type Conflict = Vec<(Lit, i128)>;

#[derive(Default)]
struct State {
    value: Value,
    bounds: [Option<Bound>; 2],
    /// Its row, if it is basic.
    row: Option<u32>,
    /// The rows that have it, if it is not.
    uses: Vec<u32>,
    is_suspect: bool,
    is_asleep: bool,
}

struct Row {
    basic: Entry,
    /// The others, ascending.
    entries: Vec<Entry>,
}

impl Row {
    fn coefficient(&self, column: Column) -> i128 {
        self.entries
            .binary_search_by_key(&column, |it| it.0)
            .map_or(0, |place| self.entries[place].1)
    }
}

#[derive(Default)]
pub(super) struct Simplex {
    columns: Vec<State>,
    rows: Vec<Row>,
    differences: Differences,
    /// The basic columns that may be out of their bounds.
    suspects: BinaryHeap<Reverse<Column>>,
    /// What each bound was before.
    changes: Vec<(Column, usize, Option<Bound>)>,
    merged: Vec<Entry>,
    /// How many entries the rows have.
    size: usize,
}

impl Simplex {
    pub fn bytes(&self) -> usize {
        self.differences.bytes()
            + self.columns.bytes()
            + self.rows.bytes()
            + self.changes.bytes()
            + 2 * size_of::<Entry>() * self.size
    }

    pub fn value(&self, column: Column) -> Value {
        let state = &self.columns[column.index()];
        if state.is_asleep { self.differences.value(column) } else { state.value }
    }

    pub fn bound(&self, column: Column, side: usize) -> Option<Bound> {
        self.columns[column.index()].bounds[side]
    }

    /// The coefficient of a basic column, and the rest of its row.
    pub fn row(&self, column: Column) -> Option<(i128, &[Entry])> {
        let row = &self.rows[self.columns[column.index()].row? as usize];
        Some((row.basic.1, &row.entries))
    }

    fn add_column(&mut self) -> Result<Column> {
        self.columns.try_push(State { is_asleep: true, ..State::default() })?;
        Ok(Column::at(self.columns.len() - 1))
    }

    pub fn add_unknown(&mut self, domain: Domain, value: u32) -> Result<Column> {
        let column = self.add_column()?;
        self.differences.add_unknown(column, domain.is_discrete(), value)?;
        if domain == Domain::Naturals {
            let zero = Bound { value: Value::default(), lit: None, weight: Some(0) };
            self.columns[column.index()].bounds[LOWER] = Some(zero);
            self.differences.set(column, LOWER, zero.weight);
        }
        Ok(column)
    }

    /// A column for a sum of unknowns, which ascend.
    pub fn add_sum(&mut self, entries: &[Entry], budget: &mut Budget) -> Run<Column> {
        let is_difference = matches!(entries, [(_, 1), (_, -1)]);
        let sleeps = is_difference && entries.iter().all(|it| self.columns[it.0.index()].is_asleep);
        if !sleeps {
            entries.iter().try_for_each(|it| self.wake(it.0, budget))?;
        }
        let column = self.add_column()?;
        if is_difference {
            self.differences.add_difference(column, entries[0].0, entries[1].0)?;
        }
        if !sleeps {
            self.add_row(column, entries, budget)?;
        }
        Ok(column)
    }

    /// Wakes a column, and all that differences tie to it.
    pub fn wake(&mut self, column: Column, budget: &mut Budget) -> Run<()> {
        if !self.columns[column.index()].is_asleep {
            return Ok(());
        }
        let first = self.differences.operands(column).map_or(column, |it| it[0]);
        let (mut stack, mut rows) = (collect([first])?, Vec::new());
        while let Some(unknown) = stack.pop() {
            let (value, state) = (self.value(unknown), &mut self.columns[unknown.index()]);
            if std::mem::take(&mut state.is_asleep) {
                state.value = value;
                for [difference, other] in self.differences.neighbours(unknown) {
                    stack.try_push(other)?;
                    rows.try_extend((unknown < other).then_some(difference))?;
                }
            }
        }
        for difference in rows {
            let [x, y] = self.differences.operands(difference).ok_or(Error::Internal)?;
            self.add_row(difference, &[(x, 1), (y, -1)], budget)?;
        }
        Ok(())
    }

    fn add_row(&mut self, column: Column, entries: &[Entry], budget: &mut Budget) -> Run<()> {
        let row = self.rows.len() as u32;
        self.columns[column.index()].is_asleep = false;
        let (mut value, mut own) = (Value::default(), Vec::new());
        for &(other, coefficient) in entries {
            value = value.plus(self.value(other).times(Number::whole(coefficient))?)?;
            let state = &mut self.columns[other.index()];
            state.uses.try_extend(state.row.is_none().then_some(row))?;
        }
        own.try_extend(entries.iter().copied())?;
        self.size += own.len();
        self.rows.try_push(Row { basic: (column, -1), entries: own })?;
        (self.columns[column.index()].value, self.columns[column.index()].row) = (value, Some(row));
        for &(other, _) in entries {
            self.columns[other.index()]
                .row
                .map_or(Ok(()), |source| self.eliminate(row, source, budget))?;
        }
        Ok(())
    }

    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn differences(&self) -> &Differences {
        &self.differences
    }

    /// The edges of the differences whose bounds have changed since a mark.
    pub fn edges_since(&self, mark: usize) -> impl Iterator<Item = Edge> {
        let changes = self.changes[mark..].iter().filter(|it| self.differences.has(it.0));
        changes.map(|(column, side, _)| 2 * column.index() + side)
    }

    /// The literal that has given an edge its weight.
    pub fn cause_of(&self, edge: Edge) -> Option<Lit> {
        self.bound(Column::at(edge / 2), edge % 2)?.lit
    }

    pub fn restore(&mut self, mark: usize) {
        for (column, side, bound) in self.changes.drain(mark..).rev() {
            self.columns[column.index()].bounds[side] = bound;
            if self.differences.has(column) {
                self.differences.set(column, side, bound.and_then(|it| it.weight));
            }
        }
    }

    fn suspect(&mut self, column: Column) -> Result<()> {
        let is_new = !std::mem::replace(&mut self.columns[column.index()].is_suspect, true);
        if is_new { heap_push(&mut self.suspects, Reverse(column)) } else { Ok(()) }
    }

    /// Sets a bound that is tighter than the last, and does not cross the other. It may find a conflict instead.
    pub fn tighten(
        &mut self,
        column: Column,
        side: usize,
        value: Value,
        lit: Lit,
        budget: &mut Budget,
    ) -> Run<Option<Conflict>> {
        let bound = Bound {
            value,
            lit: Some(lit),
            weight: weight(value).filter(|_| self.differences.has(column)),
        };
        if let Some(weight) = bound.weight
            && let Some(cycle) = self.differences.satisfy((column, side), weight, budget)?
        {
            let sign = |side| if side == UPPER { 1 } else { -1 };
            let others = cycle
                .into_iter()
                .filter_map(|(it, side)| Some((self.bound(it, side)?.lit?, sign(side))));
            return Ok(Some(collect(others.chain([(lit, sign(side))]))?));
        }
        self.changes.make_room(1)?;
        if self.differences.has(column) {
            self.differences.set(column, side, bound.weight);
        }
        let state = &mut self.columns[column.index()];
        self.changes.push((column, side, state.bounds[side].replace(bound)));
        match state.row {
            _ if state.is_asleep || !exceeds(state.value, value, side) => {}
            Some(_) => self.suspect(column)?,
            None => {
                self.shift(column, value.plus(self.value(column).times(-Number::ONE)?)?, budget)?
            }
        }
        Ok(None)
    }

    /// Moves a column that is not basic.
    fn shift(&mut self, column: Column, change: Value, budget: &mut Budget) -> Run<()> {
        budget.tick(4 * self.columns[column.index()].uses.len())?;
        for place in 0..self.columns[column.index()].uses.len() {
            let row = &self.rows[self.columns[column.index()].uses[place] as usize];
            let (basic, ratio) = (
                row.basic.0,
                Number::new(-row.coefficient(column), row.basic.1).ok_or(Error::Internal)?,
            );
            self.columns[basic.index()].value = self.value(basic).plus(change.times(ratio)?)?;
            self.suspect(basic)?;
        }
        self.columns[column.index()].value = self.value(column).plus(change)?;
        Ok(())
    }

    /// Takes the basic column of `source` out of another row.
    fn eliminate(&mut self, target: u32, source: u32, budget: &mut Budget) -> Run<()> {
        let Ok([row, other]) = self.rows.get_disjoint_mut([target as usize, source as usize])
        else {
            return Err(Error::Internal.into());
        };
        let (gone, pivot) = other.basic;
        let common = gcd(pivot, row.coefficient(gone)) * pivot.signum();
        let (mine, theirs) = (pivot / common, -row.coefficient(gone) / common);
        budget.tick(row.entries.len() + other.entries.len())?;
        self.merged.clear();
        self.merged.make_room(row.entries.len() + other.entries.len())?;
        let mut rest = other.entries.iter().copied().peekable();
        for own in row.entries.iter().copied().filter(|it| it.0 != gone).map(Some).chain([None]) {
            while let Some((column, coefficient)) =
                rest.next_if(|it| own.is_none_or(|own| it.0 < own.0))
            {
                self.merged.push((column, product(coefficient, theirs)?));
                self.columns[column.index()].uses.try_push(target)?;
            }
            let Some((column, coefficient)) = own else { break };
            let added =
                rest.next_if(|it| it.0 == column).map_or(Ok(0), |it| product(it.1, theirs))?;
            match sum(product(coefficient, mine)?, added)? {
                0 => {
                    let uses = &mut self.columns[column.index()].uses;
                    uses.iter().rposition(|&it| it == target).map(|place| uses.swap_remove(place));
                }
                total => self.merged.push((column, total)),
            }
        }
        row.basic.1 = product(row.basic.1, mine)?;
        let content = self
            .merged
            .iter()
            .try_fold(row.basic.1.abs(), |all, it| (all != 1).then(|| gcd(all, it.1)));
        if let Some(content @ 2..) = content {
            self.merged.iter_mut().chain([&mut row.basic]).for_each(|it| it.1 /= content);
        }
        self.size = self.size + self.merged.len() - row.entries.len();
        row.entries.clear();
        Ok(row.entries.try_extend(self.merged.iter().copied())?)
    }

    fn pivot(&mut self, number: u32, entering: Column, budget: &mut Budget) -> Run<()> {
        let row = &mut self.rows[number as usize];
        let place =
            row.entries.binary_search_by_key(&entering, |it| it.0).or(Err(Error::Internal))?;
        let leaving = std::mem::replace(&mut row.basic, row.entries.remove(place));
        row.entries.insert(row.entries.partition_point(|it| it.0 < leaving.0), leaving);
        (self.columns[leaving.0.index()].row, self.columns[entering.index()].row) =
            (None, Some(number));
        self.columns[leaving.0.index()].uses.try_push(number)?;
        for other in std::mem::take(&mut self.columns[entering.index()].uses) {
            if other != number {
                self.eliminate(other, number, budget)?;
            }
        }
        budget.hold(self.bytes())?;
        Ok(self.suspect(entering)?)
    }

    /// Brings every column within its bounds, or says why that cannot be.
    pub fn check(&mut self, budget: &mut Budget) -> Run<Option<Conflict>> {
        let mut pivots = 0;
        while let Some(&Reverse(column)) = self.suspects.peek() {
            budget.tick(2)?;
            let state = &self.columns[column.index()];
            let broken = |side: usize| {
                state.bounds[side]
                    .filter(|it| exceeds(state.value, it.value, side))
                    .map(|it| (side, it))
            };
            let (Some(number), Some((side, bound))) =
                (state.row, broken(LOWER).or_else(|| broken(UPPER)))
            else {
                self.suspects.pop();
                self.columns[column.index()].is_suspect = false;
                continue;
            };
            // With this sign, the row has the weights of a conflict.
            let row = &self.rows[number as usize];
            let sign = if (side == UPPER) == (row.basic.1 > 0) { 1 } else { -1 };
            let limit = |&(other, coefficient): &Entry| {
                self.bound(other, usize::from(coefficient * sign > 0))
            };
            let movable = row
                .entries
                .iter()
                .filter(|it| limit(it).is_none_or(|limit| limit.value != self.value(it.0)));
            // Short columns keep the rows short. Taking the first instead is Bland's rule, which cannot cycle.
            let may_cycle = pivots > 20 + 2 * self.rows.len();
            budget.tick(row.entries.len())?;
            let Some(&(entering, coefficient)) = movable
                .min_by_key(|it| if may_cycle { 0 } else { self.columns[it.0.index()].uses.len() })
            else {
                let mut conflict = Vec::new();
                conflict.try_extend(
                    row.entries
                        .iter()
                        .chain([&row.basic])
                        .filter_map(|it| Some((limit(it)?.lit?, it.1 * sign))),
                )?;
                return Ok(Some(conflict));
            };
            let ratio = Number::new(-row.basic.1, coefficient).ok_or(Error::Internal)?;
            self.shift(
                entering,
                bound.value.plus(state.value.times(-Number::ONE)?)?.times(ratio)?,
                budget,
            )?;
            self.pivot(number, entering, budget)?;
            pivots += 1;
        }
        Ok(None)
    }
}
