//! Writes the clauses that say what formulas, bounds and if-then-else mean.
//!
//! A formula gets only the clauses for the signs with which it is needed. Nested disjunctions
//! become one clause, but a shared one is spliced into at most one other, so the size stays linear.

use super::atoms::{Atoms, Task};
use super::terms::{Expr, Shape, Signed, TermId};
use super::why::{Source, Why};
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::error::Result;
use crate::memory::TryVec;
use crate::syntax::{BOOL, BoundKind, Relation, Theory};

impl Atoms {
    /// Asserts a formula in the scope with this selector. [`Self::encode_next`] does the rest.
    pub fn assume(
        &mut self,
        formula: Signed,
        source: Source,
        selector: Option<Lit>,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.disjoin(selector, formula, Why::Assumed(source, formula), core, budget)
    }

    /// Does one of the waiting tasks, unless there is none.
    pub fn encode_next(&mut self, core: &mut Core<Why>, budget: &mut Budget) -> Run<bool> {
        let Some(task) = self.tasks.pop() else { return Ok(false) };
        budget.tick(8)?;
        match task {
            Task::Formula(formula) => self.encode_formula(formula, core, budget)?,
            Task::Element(term) => self.encode_element(term, core)?,
        }
        Ok(true)
    }

    /// The literal of a formula that a clause will have.
    fn require(&mut self, formula: Signed, core: &mut Core<Why>) -> Result<Lit> {
        self.schedule(self.terms.core(formula))?;
        self.lit(formula, core)
    }

    /// The literal of a formula that must have a value whenever `guard` is true.
    fn require_value(
        &mut self,
        guard: Option<Lit>,
        term: TermId,
        core: &mut Core<Why>,
    ) -> Result<Lit> {
        let lits = [
            self.require(Signed::new(term, false), core)?,
            self.require(Signed::new(term, true), core)?,
        ];
        core.oblige(guard, &lits)?;
        Ok(lits[0])
    }

    /// Adds the clause that `guard` gives one of the disjuncts of `formula`.
    fn disjoin(
        &mut self,
        guard: Option<Lit>,
        formula: Signed,
        why: Why,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        self.leaves.clear();
        self.stack.clear();
        self.stack.try_push(formula)?;
        let mut is_root = true;
        while let Some(part) = self.stack.pop() {
            budget.tick(8)?;
            budget.hold(self.bytes() + core.bytes())?;
            let part = self.terms.core(part);
            let is_root = std::mem::take(&mut is_root);
            match self.terms.shape(part) {
                Shape::Either(a, b)
                    if !std::mem::replace(&mut self.status(part.position())?.is_spliced, true)
                        || is_root =>
                {
                    self.stack.try_extend([b, a])?;
                }
                _ => {
                    let leaf = self.require(part, core)?;
                    self.leaves.try_push(leaf)?;
                }
            }
        }
        if self.leaves.len() > 1 {
            core.oblige(guard, &self.leaves)?;
        }
        Ok(core.define(self.leaves.iter().copied().chain(guard.map(|guard| !guard)), why)?)
    }

    fn encode_formula(
        &mut self,
        formula: Signed,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (term, lit) = (formula.position(), self.lit(formula, core)?);
        match (self.terms.shape(formula), self.terms.expr(term)) {
            (Shape::Either(..), _) => {
                self.disjoin(Some(lit), formula, Why::Cases(formula), core, budget)?
            }
            (Shape::Both(a, b), _) => {
                for (part, is_second) in [(a, false), (b, true)] {
                    let part = self.require(part, core)?;
                    core.define([!lit, part], Why::Part { whole: formula, is_second })?;
                }
            }
            (_, Expr::Truth(truth)) => {
                core.define([lit.negated_if(truth == formula.negated())], Why::Truth(truth))?;
            }
            (_, Expr::Equal(a, b)) if self.terms.sort(a) == BOOL => {
                let (first, second) = (
                    self.require_value(Some(lit), a, core)?,
                    self.require_value(Some(lit), b, core)?,
                );
                for left in [false, true] {
                    let right = left == formula.negated();
                    let why = Why::Iff { equation: formula, left };
                    core.define([!lit, first.negated_if(left), second.negated_if(right)], why)?;
                }
                if self.orders.has_any_on(BOOL) {
                    self.admit(a).and(self.admit(b))?;
                }
            }
            (_, Expr::Bound { kind, order, z, x, y }) => {
                [z, x, y].into_iter().try_for_each(|operand| self.admit(operand))?;
                if kind.has_operands() {
                    self.encode_operation(term, (kind, order), [z, x, y], core)?;
                }
            }
            (_, Expr::Ite(..)) => self.admit(term)?,
            (_, Expr::App(..)) if self.orders.has_any_on(BOOL) => self.admit(term)?,
            (_, expr) => expr.operands().try_for_each(|operand| self.admit(operand))?,
        }
        Ok(())
    }

    fn encode_element(&mut self, term: TermId, core: &mut Core<Why>) -> Result<()> {
        if self.terms.sort(term) == BOOL {
            self.require_value(None, term, core)?;
            // An order on formulas must place both values, even one that no term has.
            for truth in [false, true] {
                if self.orders.has_any_on(BOOL) {
                    let constant = self.terms.formula(Expr::Truth(truth))?;
                    self.admit(constant)?;
                }
            }
        }
        match self.terms.expr(term) {
            Expr::App(f, x) => self.admit(f).and(self.admit(x)),
            Expr::Ite(condition, a, b) => {
                let condition = self.require_value(None, condition, core)?;
                [(a, true), (b, false)].into_iter().try_for_each(|(branch, is_then)| {
                    let equation = self.terms.formula(Expr::Equal(term, branch))?;
                    let equation = self.require(Signed::new(equation, false), core)?;
                    core.define(
                        [condition.negated_if(is_then), equation],
                        Why::Branch { term, is_then },
                    )
                })
            }
            _ => Ok(()),
        }
    }

    /// That the bound is the least, or the greatest, is left to the order, unless that is linear.
    fn encode_operation(
        &mut self,
        bound: TermId,
        (kind, order): (BoundKind, u32),
        [z, x, y]: [TermId; 3],
        core: &mut Core<Why>,
    ) -> Result<()> {
        let lit = self.lit(Signed::new(bound, false), core)?;
        let below = |atoms: &mut Self, core: &mut Core<Why>, a, b| {
            atoms.relate(order, Relation::Le, if kind.is_upper() { [a, b] } else { [b, a] }, core)
        };
        for (operand, is_second) in [(x, false), (y, true)] {
            let inside = below(self, core, operand, z)?;
            core.define([!lit, inside], Why::Operand { bound, is_second })?;
        }
        if self.orders[order].theory == Theory::Linear {
            let choice = below(self, core, x, y)?;
            core.oblige(Some(lit), &[choice, !choice])?;
            for (case, other) in [(choice, y), (!choice, x)] {
                let reached = below(self, core, z, other)?;
                core.define([!lit, !case, reached], Why::Least { bound, other })?;
            }
        }
        Ok(())
    }
}
