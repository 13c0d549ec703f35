//! What the variables of the search mean: formulas, equality, any number of orders, and arithmetic.
//!
//! [`atoms`] ties terms to literals, and [`encode`] writes the clauses of compound ones. The theories
//! meet only in equations on the trail: antisymmetry gives them to [`equality`], and congruence
//! gives them to [`order`]. Both are convex and have models of any size, so no case split on an
//! equation is needed. The exception is the sort of formulas, whose terms are each given a value.
//! [`arithmetic`] is neither, and makes the case splits that it needs once the others have a model.

mod arithmetic;
mod atoms;
mod encode;
mod equality;
mod order;
mod roster;
mod shortcuts;
mod terms;
mod why;

pub(super) use arithmetic::Arithmetic;
pub(super) use atoms::Atoms;
pub(super) use equality::{Checkpoint, Closure, ClosureId, Equality, Kind, Link};
pub(super) use order::{Cause, Comparison, DOWN, Orders, UP};
pub(super) use roster::Roster;
pub(super) use terms::{Expr, Generation, Shape, Signed, TermId, Terms};
pub(super) use why::{Place, Source, Why};

use super::sat::{Core, Explanation, Lit, Theory, Trail};
use crate::budget::{Budget, Run};
use crate::error::Result;
use shortcuts::Shortcuts;
use std::cmp::Ordering;

#[derive(Default)]
pub(super) struct Theories {
    pub atoms: Atoms,
    pub equality: Equality,
    pub orders: Orders,
    pub arithmetic: Arithmetic,
    shortcuts: Shortcuts,
}

impl Theories {
    /// Forgets everything, and keeps the buffers.
    pub fn clear(&mut self) {
        self.atoms.clear();
        self.equality.clear();
        self.orders.clear();
        self.arithmetic.clear();
        self.shortcuts.clear();
    }

    /// Asserts a `≤` or `<` of the main order, or its negation, without an atom for it.
    pub fn state(
        &mut self,
        comparison: Comparison,
        cause: Cause,
        core: &mut Core<Why>,
    ) -> Result<()> {
        for term in comparison.terms {
            self.atoms.admit_variable(term)?;
        }
        self.orders.make_vertices(&self.atoms, core.trail())?;
        self.orders.assert_comparison(comparison, cause, core)
    }

    /// One term for all that a model makes equal to this one, once every edge is settled.
    pub fn representative(&self, term: TermId) -> TermId {
        let order = self.atoms.orders.on(self.atoms.terms.sort(term)).next();
        match order.filter(|&order| self.atoms.orders[order].theory.is_antisymmetric()) {
            Some(order) if !self.is_sharing() && self.atoms.is_element(term) => {
                self.orders.known().representative(order, term)
            }
            _ => self.equality.representative(term),
        }
    }

    /// The terms that a false equation sets apart from this one, among so many uses of its class.
    pub fn unequal(
        &self,
        term: TermId,
        trail: &Trail,
        most: usize,
        budget: &mut Budget,
    ) -> impl Iterator<Item = TermId> {
        let uses = self.equality.class(term).flat_map(|member| self.equality.uses(member));
        uses.take(most).filter_map(move |it| {
            budget.count(1);
            let Expr::Equal(x, y) = self.atoms.terms.expr(it.term) else { return None };
            trail.is_false(self.atoms.find(Signed::new(it.term, false))?).then_some([y, x][it.side])
        })
    }

    /// Whether the orders tell equality what antisymmetry gives. Until then nothing could use it.
    fn is_sharing(&self) -> bool {
        self.equality.is_curious() || self.atoms.orders.has_rivals()
    }
}

impl Theory for Theories {
    type Why = Why;

    fn open_level(&mut self) -> Result<()> {
        self.equality.open_level()?;
        self.arithmetic.open_level()?;
        self.orders.open_level()
    }

    fn backtrack(&mut self, level: u32) {
        self.equality.backtrack(level);
        self.orders.backtrack(level);
        self.arithmetic.backtrack(level);
    }

    fn propagate(&mut self, core: &mut Core<Why>, budget: &mut Budget) -> Run<()> {
        loop {
            self.shortcuts.act(&mut self.atoms, core)?;
            while self.atoms.encode_next(core, budget)? {}
            let variables = core.trail().variables();
            self.equality.propagate(&mut self.atoms, core, budget)?;
            if !core.is_stuck() {
                self.orders.propagate(&mut self.atoms, &mut self.shortcuts, core, budget)?;
            }
            if !core.is_stuck() && self.is_sharing() {
                self.orders.share(&mut self.atoms, &self.equality, core, budget)?;
            }
            if self.arithmetic.is_on() && !core.is_stuck() {
                // A cycle is quicker to find than a sum, and to replay.
                if core.trail().level() == core.trail().base() {
                    self.orders.settle(&mut self.shortcuts, core, budget)?;
                }
                self.arithmetic.propagate(&self.atoms, core, budget)?;
            }
            if core.is_stuck() || variables == core.trail().variables() {
                return Ok(());
            }
        }
    }

    fn complete(&mut self, core: &mut Core<Why>, budget: &mut Budget) -> Run<bool> {
        let state = |core: &Core<Why>| {
            (core.trail().lits().len(), core.trail().variables(), core.is_stuck())
        };
        let before = state(core);
        self.orders.settle(&mut self.shortcuts, core, budget)?;
        if state(core) == before && self.is_sharing() {
            self.orders.share(&mut self.atoms, &self.equality, core, budget)?;
        }
        if state(core) == before {
            self.equality.join_booleans(&mut self.atoms, core, budget)?;
        }
        let Self { atoms, equality, orders, arithmetic, shortcuts } = self;
        Ok(state(core) == before
            && (!atoms.orders.has_rivals()
                || orders.check_rivals(atoms, equality, core, budget)?)
            && orders.check(atoms, shortcuts, core, budget)?
            && (!arithmetic.is_on()
                || (state(core) == before
                    && arithmetic.complete(atoms, equality, core, budget)?)))
    }

    fn explain(
        &mut self,
        lit: Lit,
        token: u32,
        trail: &Trail,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<Why> {
        if token & equality::TOKEN != 0 {
            self.equality.explain(
                lit,
                token,
                (&self.atoms, trail),
                &mut self.shortcuts,
                out,
                budget,
            )?;
            Ok(Why::Equality)
        } else if token / arithmetic::TOKEN == 1 {
            Ok(self.arithmetic.explain(lit, token, trail, out)?)
        } else {
            self.orders.explain(lit, token, (&self.atoms, trail), &mut self.shortcuts, out, budget)
        }
    }

    fn prefers(&self, lit: Lit) -> Ordering {
        self.arithmetic.prefers(lit).unwrap_or_else(|| self.orders.prefers(lit, &self.atoms))
    }

    #[inline]
    fn has_values(&self, lit: Lit) -> bool {
        self.arithmetic.compares(lit)
    }

    fn suggest(&mut self, core: &Core<Why>, budget: &mut Budget) -> Option<Lit> {
        // An order does not see what ties sums to each other, and would mislead.
        if self.arithmetic.is_on() { None } else { self.orders.suggest(core, budget) }
    }

    fn sequence(&self) -> &[Lit] {
        if self.arithmetic.is_on() { &[] } else { self.orders.sequence() }
    }

    fn restarted(&mut self, core: &mut Core<Why>, budget: &mut Budget) -> Run<()> {
        self.orders.reorganise(&self.atoms, core, budget)
    }

    fn bytes(&self) -> usize {
        self.atoms.bytes() + self.equality.bytes() + self.orders.bytes() + self.arithmetic.bytes()
    }
}
