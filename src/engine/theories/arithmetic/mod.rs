//! Linear arithmetic, as a theory of the search.
//!
//! [`forms`] makes each comparison or equation of numbers a bound on a column of the [`simplex`]. The orders and equality
//! see those atoms too. A conflict is a sum of multiples of literals, and its hints have the weights. Whatever else
//! stands between the simplex and a model is settled by [`splits`] on new atoms, so no other kind of proof is needed.
//! A product of unknowns is an unknown too, until [`products`] says more of it.

mod differences;
mod forms;
mod model;
mod products;
mod simplex;
mod splits;
mod windows;

use super::{Atoms, Expr, Why};
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit, Trail};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Map, TryVec};
use crate::number::{Exact, Number};
use crate::syntax::Numbers;
use forms::{Affine, Forms};
use products::Products;
use simplex::{LOWER, Simplex, UPPER, Value, exceeds};
use std::cmp::Ordering;
use windows::Windows;

/// Of the bits from this one up, only it is set in the tokens of this theory. The rest is the variable that is the
/// cause, or if the [`windows`] are, the one that is implied.
pub(super) const TOKEN: u32 = 1 << 29;
/// How many hints a literal of a conflict has: its variable, and the four words of its weight.
const HINTS: usize = 5;
/// Among more atoms of one column than this, a bound implies only the latest.
const MOST_IMPLIED: usize = 64;

/// A comparison or an equation of `x` and `y`.
#[derive(Clone, Copy)]
struct Atom {
    /// `x - y`
    difference: Affine,
    is_equation: bool,
    /// For the atom and for its negation: the bound on the column, or without one, on 0.
    limits: [Value; 2],
}

impl Atom {
    fn new(difference: Affine, relation: Option<bool>, is_discrete: bool) -> Exact<Self> {
        // `x - y ≤ -gap`, or `x - y ≥ gap`.
        let gap = |is_strict: bool| match (is_strict, is_discrete) {
            (false, _) => Value::default(),
            (true, true) => Value(Number::ONE, Number::ZERO),
            (true, false) => Value(Number::ZERO, Number::ONE),
        };
        let limit = |it: Value| {
            it.plus(Value(-difference.offset, Number::ZERO))?
                .times(Number::ONE.over(difference.scale)?)
        };
        let limits = [
            limit(gap(relation == Some(true)).times(-Number::ONE)?)?,
            limit(gap(relation == Some(false)))?,
        ];
        Ok(Self { difference, is_equation: relation.is_none(), limits })
    }

    /// The side of the bound that a comparison's literal gives.
    fn side(&self, lit: Lit) -> usize {
        usize::from((self.difference.scale > Number::ZERO) != lit.is_negative())
    }

    fn limit(&self, lit: Lit) -> Value {
        self.limits[usize::from(lit.is_negative())]
    }
}

/// How far things had come when a level was opened.
#[derive(Clone, Copy)]
struct Frame {
    seen: usize,
    simplex: usize,
    windows: [usize; 2],
}

#[derive(Default)]
pub(crate) struct Arithmetic {
    /// With the search's numbers for their orders.
    sorts: Vec<Numbers>,
    forms: Forms,
    simplex: Simplex,
    windows: Windows,
    products: Products,
    /// For each variable that has been looked at.
    atoms: Vec<Option<Atom>>,
    /// For each column, the variables of its comparisons.
    comparisons: Vec<Vec<Lit>>,
    /// How many elements, and how much of the trail, it has looked at.
    elements: usize,
    seen: usize,
    frames: Vec<Frame>,
    /// The atoms that a model must give a value, and the last of them.
    obliged: Map<usize, ()>,
    last_split: Option<Lit>,
    branches: u64,
    premises: Explanation,
}

impl Arithmetic {
    pub(super) fn clear(&mut self) {
        self.frames.clear();
        if self.is_on() {
            *self = Self::default();
        }
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        !self.sorts.is_empty()
    }

    /// The sorts of numbers that it has been told of.
    pub fn sorts(&self) -> &[Numbers] {
        &self.sorts
    }

    pub fn declare(&mut self, numbers: Numbers) -> Result<()> {
        self.sorts.try_push(numbers)
    }

    fn numbers_of(&self, sort: u32) -> Option<Numbers> {
        self.sorts.iter().copied().find(|it| it.sort == sort)
    }

    pub(super) fn bytes(&self) -> usize {
        self.forms.bytes()
            + self.simplex.bytes()
            + self.windows.bytes()
            + self.products.bytes()
            + self.atoms.bytes()
            + self.comparisons.bytes()
    }

    #[inline]
    pub(super) fn open_level(&mut self) -> Result<()> {
        let (simplex, windows) = (self.simplex.mark(), self.windows.mark());
        self.frames.try_push(Frame { seen: self.seen, simplex, windows })
    }

    #[inline]
    pub(super) fn backtrack(&mut self, level: u32) {
        let Frame { seen, simplex, windows } = self.frames[level as usize];
        self.seen = seen;
        self.simplex.restore(simplex);
        self.windows.restore(windows);
        self.frames.truncate(level as usize);
    }

    /// Reads the new elements and atoms.
    fn admit(&mut self, atoms: &Atoms, variables: usize, budget: &mut Budget) -> Run<()> {
        let terms = &atoms.terms;
        for &term in
            &atoms.elements()[std::mem::replace(&mut self.elements, atoms.elements().len())..]
        {
            if let Some(numbers) = self.numbers_of(terms.sort(term)) {
                self.forms.read(term, numbers, terms, &mut self.simplex, budget)?;
            }
        }
        for lit in (self.atoms.len()..variables).map(Lit::positive) {
            let found = match atoms.expr(lit) {
                Some(Expr::Equal(x, y)) => {
                    self.numbers_of(terms.sort(x)).map(|it| (it, None, [x, y]))
                }
                Some(Expr::Compare { order, strict, x, y }) => self
                    .sorts
                    .iter()
                    .find(|it| it.order == order)
                    .map(|&it| (it, Some(strict), [x, y])),
                _ => None,
            };
            let Some((numbers, relation, sides)) = found else {
                self.atoms.try_push(None)?;
                continue;
            };
            sides.into_iter().try_for_each(|side| {
                self.forms.read(side, numbers, terms, &mut self.simplex, budget)
            })?;
            let difference = self.forms.difference(sides, numbers, &mut self.simplex, budget)?;
            let atom = Atom::new(difference, relation, numbers.domain.is_discrete())?;
            let is_plain = |it: Value| {
                differences::weight(it).is_some()
                    && (it.0.is_whole() || !numbers.domain.is_discrete())
            };
            if let Some(column) =
                difference.column.filter(|_| !atom.limits.into_iter().all(is_plain))
            {
                self.simplex.wake(column, budget)?;
            }
            self.atoms.try_push(Some(atom))?;
            self.comparisons.try_grow(self.forms.definitions.len(), Vec::new())?;
            if let (Some(column), Some(_)) = (difference.column, relation) {
                self.comparisons[column.index()].try_push(lit)?;
                for lit in
                    [lit, !lit].into_iter().filter(|_| self.simplex.differences().has(column))
                {
                    let side = atom.side(lit);
                    if let Some(weight) = differences::weight(atom.limit(lit)) {
                        let signed = if side == UPPER { weight } else { -weight };
                        self.windows.offer(2 * column.index() + side, lit, signed)?;
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn propagate(
        &mut self,
        atoms: &Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.admit(atoms, core.trail().variables(), budget)?;
        while let Some(&lit) = core.trail().lits().get(self.seen).filter(|_| !core.is_stuck()) {
            self.seen += 1;
            match self.atoms[lit.var()] {
                Some(atom) if !atom.is_equation => {
                    self.assert(lit, &atom, atom.side(lit), core, budget)?
                }
                Some(atom) if !lit.is_negative() => [LOWER, UPPER]
                    .into_iter()
                    .try_for_each(|side| self.assert(lit, &atom, side, core, budget))?,
                _ => {}
            }
        }
        if core.is_stuck() {
            return Ok(());
        }
        match self.simplex.check(budget)? {
            Some(conflict) => Ok(self.refute(conflict, core)?),
            None => self.windows.propagate(&self.simplex, core, budget),
        }
    }

    fn assert(
        &mut self,
        lit: Lit,
        atom: &Atom,
        side: usize,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (value, weight) = (atom.limit(lit), if side == UPPER { 1 } else { -1 });
        budget.tick(4)?;
        let Some(column) = atom.difference.column else {
            return if exceeds(Value::default(), value, side) {
                Ok(self.refute([(lit, weight)], core)?)
            } else {
                Ok(())
            };
        };
        if let Some(other) =
            self.simplex.bound(column, 1 - side).filter(|it| exceeds(it.value, value, side))
        {
            return Ok(self.refute(
                [(lit, weight)].into_iter().chain(other.lit.map(|it| (it, -weight))),
                core,
            )?);
        } else if self.simplex.bound(column, side).is_some_and(|it| !exceeds(it.value, value, side))
        {
            return Ok(());
        }
        if let Some(conflict) = self.simplex.tighten(column, side, value, lit, budget)? {
            return Ok(self.refute(conflict, core)?);
        }
        for &other in self.comparisons[column.index()].iter().rev().take(MOST_IMPLIED) {
            budget.count(1);
            if let Some(atom) =
                self.atoms[other.var()].as_ref().filter(|_| core.trail().is_free(other))
            {
                let opposed = other.negated_if(atom.side(other) == side);
                if exceeds(atom.limit(opposed), value, side) {
                    core.imply(!opposed, TOKEN | lit.var() as u32);
                }
            }
        }
        Ok(())
    }

    fn refute(
        &mut self,
        conflict: impl IntoIterator<Item = (Lit, i128)>,
        core: &mut Core<Why>,
    ) -> Result<()> {
        self.premises.clear();
        for (lit, weight) in conflict {
            self.premises.lits.try_push(lit)?;
            self.premises.hints.try_extend(hints(lit, weight))?;
        }
        core.conclude(&self.premises, None, Why::Arithmetic)
    }

    pub(super) fn explain(
        &mut self,
        lit: Lit,
        token: u32,
        trail: &Trail,
        out: &mut Explanation,
    ) -> Result<Why> {
        let cause = Lit::positive((token - TOKEN) as usize);
        let weight =
            if self.atoms[lit.var()].ok_or(Error::Internal)?.side(!lit) == UPPER { 1 } else { -1 };
        let mut add = |cause, weight| {
            out.lits.try_push(cause)?;
            out.hints.try_extend(hints(cause, weight))
        };
        if cause.var() == lit.var() {
            self.windows.explain(lit, add)?;
        } else {
            add(cause.negated_if(trail.is_false(cause)), -weight)?;
        }
        out.hints.try_extend(hints(!lit, weight))?;
        Ok(Why::Arithmetic)
    }

    /// The true literals of a conflict, each with the multiplier of its `x - y`, or if it is negative of `y - x`.
    pub fn summands(&self, hints: &[u32]) -> impl Iterator<Item = Result<(Lit, Number)>> {
        hints.chunks_exact(HINTS).map(|hint| {
            let lit = Lit::positive(hint[0] as usize >> 1).negated_if(hint[0] & 1 == 1);
            let weight = hint[1..].iter().fold(0, |all, &word| all << 32 | i128::from(word));
            let multiplier = Number::whole(weight)
                .over(self.atoms[lit.var()].ok_or(Error::Internal)?.difference.scale)?;
            Ok((lit, if lit.is_negative() { -multiplier } else { multiplier }))
        })
    }

    #[inline]
    pub(super) fn compares(&self, lit: Lit) -> bool {
        matches!(self.atoms.get(lit.var()), Some(Some(Atom { is_equation: false, .. })))
    }

    /// Whether the values satisfy a literal, so that it would cost nothing.
    pub(super) fn prefers(&self, lit: Lit) -> Option<Ordering> {
        let atom = self.atoms.get(lit.var())?.as_ref()?;
        let value = atom.difference.column.map(|it| self.simplex.value(it)).unwrap_or_default();
        let holds = if atom.is_equation {
            (value == atom.limits[0]) != lit.is_negative()
        } else {
            !exceeds(value, atom.limit(lit), atom.side(lit))
        };
        Some(if holds { Ordering::Greater } else { Ordering::Less })
    }
}

fn hints(lit: Lit, weight: i128) -> [u32; HINTS] {
    let [a, b, c, d] = [96, 64, 32, 0].map(|shift| (weight >> shift) as u32);
    [(lit.var() as u32) << 1 | u32::from(lit.is_negative()), a, b, c, d]
}
