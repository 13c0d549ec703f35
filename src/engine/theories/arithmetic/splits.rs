//! What stands between the values of the simplex and a model, and the case splits that remove it.
//!
//! An integer with a fraction for its value gets a branch. Rounding and cutting are branches too, on a sum. Terms that
//! other theories tell apart and that have one value get an equation, as in de Moura and Bjørner's "Model-based Theory
//! Combination"; and a false equation whose sides have one value gets the two strict comparisons.

use super::Arithmetic;
use super::forms::Form;
use super::simplex::{Column, Entry, Value};
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::{Atoms, Equality, Expr, TermId, Why};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec, collect};
use crate::number::{Number, Overflow, gcd, product, sum};
use crate::polynomial::if_small;
use crate::syntax::{Numbers, Operator, Relation, numeral_name};

/// Of so many branches on a basic column, one is on the column alone, and the others on what its row suggests.
const PLAIN_EVERY: u64 = 2;
/// A sum with a larger coefficient is no good to branch on.
const LARGEST_COEFFICIENT: i128 = 1 << 12;

impl Arithmetic {
    /// Says whether the values are a model. Before the first decision, it also says so while a split is waiting.
    pub(in crate::engine::theories) fn complete(
        &mut self,
        atoms: &mut Atoms,
        equality: &Equality,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.last_split.is_some_and(|it| core.trail().is_free(it)) {
            return Ok(true);
        }
        budget.tick(4 * (self.forms.definitions.len() + atoms.elements().len()))?;
        if let Some(column) = self.fractional() {
            return self.branch(column, atoms, core, budget).map(|is_new| !is_new);
        }
        let values = self.forms.values(&self.simplex)?;
        Ok(!self.separate(&values, atoms, core)?
            && !self.identify(&values, atoms, equality, core)?)
    }

    /// Has a model give the literal a value, by choice true. Says whether that is new.
    fn split(&mut self, lit: Lit, core: &mut Core<Why>) -> Result<bool> {
        let is_new = self.obliged.insert(lit.var())?;
        if is_new {
            self.last_split = Some(lit);
            core.oblige(None, &[lit, !lit])?;
        }
        Ok(is_new)
    }

    /// An integer column with a fraction for its value. One that rests on a bound comes first: that is rounding. The
    /// unknowns then take turns.
    fn fractional(&self) -> Option<Column> {
        let all = (0..self.forms.definitions.len()).map(Column::at);
        let mut broken = all.filter(|it| {
            self.forms.definitions[it.index()].numbers.domain.is_discrete()
                && !self.simplex.value(*it).0.is_whole()
        });
        let unknowns =
            broken.clone().filter(|it| self.forms.definitions[it.index()].term.is_some());
        let turn =
            (crate::memory::fold(self.branches) % unknowns.clone().count().max(1) as u64) as usize;
        broken.find(|&it| self.simplex.row(it).is_none()).or_else(|| unknowns.clone().nth(turn))
    }

    /// The sum of unknowns whose split gives the row's Gomory cut: its basic column, less the whole part of the rest.
    fn cutting_sum(&self, column: Column, budget: &mut Budget) -> Run<Option<Vec<Entry>>> {
        let Some((own, others)) = self.simplex.row(column) else { return Ok(None) };
        let mut parts = collect([(column, 1)])?;
        for &(other, coefficient) in others {
            let nearest = Number::whole(coefficient)
                .over(Number::whole(own))?
                .plus(Number::new(1, 2).ok_or(Overflow)?)?
                .floor();
            for &(unknown, weight) in &self.forms.definitions[other.index()].entries {
                parts.try_push((unknown, product(weight, nearest)?))?;
            }
        }
        budget.tick(4 * parts.len())?;
        parts.sort_unstable();
        let mut entries = Vec::new();
        for same in parts.chunk_by(|a, b| a.0 == b.0) {
            let total = same.iter().try_fold(0, |all, it| sum(all, it.1))?;
            entries.try_extend((total != 0).then_some((same[0].0, total)))?;
        }
        let content = entries.iter().fold(0, |all, it| gcd(all, it.1));
        entries.iter_mut().for_each(|it| it.1 /= content);
        Ok(entries.iter().all(|it| it.1.abs() <= LARGEST_COEFFICIENT).then_some(entries))
    }

    fn branch(
        &mut self,
        column: Column,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<bool> {
        self.branches += 1;
        let cut = if self.branches.is_multiple_of(PLAIN_EVERY) {
            None
        } else {
            self.cutting_sum(column, budget)?
        };
        let definition = &self.forms.definitions[column.index()];
        let (entries, numbers) =
            (cut.as_deref().unwrap_or(&definition.entries), definition.numbers);
        let value = entries.iter().try_fold(Number::ZERO, |all, it| {
            all.plus(self.simplex.value(it.0).0.times(Number::whole(it.1))?)
        })?;
        // The natural numbers have no minus, so each summand goes to the side where it is positive.
        let summands = entries
            .iter()
            .map(|it| (self.forms.definitions[it.0.index()].term, it.1))
            .chain([(None, -value.floor())]);
        let mut sides = [None; 2];
        for (term, coefficient) in summands.filter(|it| it.1 != 0) {
            let factor =
                if_small(numeral(coefficient.unsigned_abs(), numbers, atoms))?.ok_or(Overflow)?;
            let summand = match term {
                Some(term) if coefficient.abs() == 1 => term,
                Some(term) => operation(Operator::Multiply, [factor, term], numbers, atoms)?,
                None => factor,
            };
            let side = &mut sides[usize::from(coefficient < 0)];
            *side = Some(side.map_or(Ok(summand), |so_far| {
                operation(Operator::Add, [so_far, summand], numbers, atoms)
            })?);
        }
        let zero = numeral(0, numbers, atoms)?;
        let sides = sides.map(|it| it.unwrap_or(zero));
        sides.into_iter().try_for_each(|it| atoms.admit(it))?;
        let below = atoms.relate(numbers.order, Relation::Le, sides, core)?;
        // The side towards 0 comes first, since the other may go on for ever.
        Ok(self.split(below.negated_if(value < Number::ZERO), core)?)
    }

    /// Says whether some false equation has sides of one value.
    fn separate(
        &mut self,
        values: &[Option<Value>],
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<bool> {
        let mut is_broken = false;
        for lit in (0..self.atoms.len()).map(Lit::positive) {
            if let Some(Expr::Equal(x, y)) = atoms.expr(lit)
                && core.trail().is_false(lit)
                && let Some(numbers) = self.numbers_of(atoms.terms.sort(x))
                && values[x.index()] == values[y.index()]
            {
                let below = atoms.relate(numbers.order, Relation::Le, [x, y], core)?;
                let above = atoms.relate(numbers.order, Relation::Le, [y, x], core)?;
                if self.obliged.insert(!lit.var())? {
                    core.oblige(Some(!lit), &[!above, !below])?;
                    core.define([lit, !below, !above], Why::Order(numbers.order))?;
                    is_broken = true;
                }
            }
        }
        Ok(is_broken)
    }

    /// The numbers that are arguments of functions, or stand in other orders.
    fn shared(&self, atoms: &Atoms) -> Result<Vec<TermId>> {
        let subjects = (0..self.atoms.len()).filter_map(|it| atoms.subject(Lit::positive(it)));
        let mut shared = Vec::new();
        for term in atoms.elements().iter().copied().chain(subjects) {
            match (atoms.terms.expr(term), self.forms.get(term)) {
                (_, Some(Form::Nonlinear(_, Operator::Divide, operands))) => {
                    shared.try_extend(operands)?
                }
                (Expr::App(_, x), _) if !self.is_operation(term, atoms) => shared.try_push(x)?,
                (expr, _)
                    if expr
                        .order()
                        .is_some_and(|order| self.sorts.iter().all(|it| it.order != order)) =>
                {
                    shared.try_extend(expr.operands())?
                }
                _ => {}
            }
        }
        Ok(shared)
    }

    /// Says whether it has had to make an equation.
    fn identify(
        &mut self,
        values: &[Option<Value>],
        atoms: &mut Atoms,
        equality: &Equality,
        core: &mut Core<Why>,
    ) -> Result<bool> {
        let (mut firsts, mut classes, mut has_made) = (Map::default(), Map::default(), false);
        for term in self.shared(atoms)? {
            if let Some(&Some(value)) = values.get(term.index())
                && classes.insert(equality.representative(term))?
            {
                let first = firsts.get_or_insert((atoms.terms.sort(term), value), term)?;
                if first != term {
                    has_made |= atoms
                        .relate(0, Relation::Eq, [first, term], core)
                        .and_then(|it| self.split(it, core))?;
                }
            }
        }
        Ok(has_made)
    }
}

pub(super) fn numeral(value: u128, numbers: Numbers, atoms: &mut Atoms) -> Result<TermId> {
    let name = u64::try_from(value).ok().and_then(numeral_name).ok_or(Overflow)?;
    atoms.terms.make(Expr::Var { name, sort: numbers.sort }, numbers.sort)
}

pub(super) fn operation(
    operator: Operator,
    [x, y]: [TermId; 2],
    numbers: Numbers,
    atoms: &mut Atoms,
) -> Result<TermId> {
    let function = atoms
        .terms
        .make(Expr::Var { name: operator.variable(), sort: numbers.binary }, numbers.binary)?;
    let partial = atoms.terms.make(Expr::App(function, x), numbers.unary)?;
    atoms.terms.make(Expr::App(partial, y), numbers.sort)
}
