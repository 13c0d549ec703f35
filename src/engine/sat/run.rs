//! The main loop, and opening and closing scopes.

use super::core::{Core, Reason};
use super::theory::Theory;
use super::trail::Lit;
use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::TryVec;

impl<W: Copy> Core<W> {
    /// Takes back every decision, and propagates. Says whether the open scopes can still hold.
    pub fn settle(&mut self, theory: &mut impl Theory<Why = W>, budget: &mut Budget) -> Run<bool> {
        if self.refutation.is_none() {
            self.restart(theory)?;
            self.models.is_base_checked = false;
            self.propagate(theory, budget)?;
            if self.is_stuck() {
                self.analyze(theory, budget)?;
            }
        }
        Ok(self.refutation.is_none())
    }

    /// Opens a scope, after [`Self::settle`] has succeeded. `selector` is a new variable.
    pub fn open_scope(&mut self, selector: Lit, theory: &mut impl Theory<Why = W>) -> Result<()> {
        debug_assert!(self.conflict.is_none() && self.propagated == self.trail.lits().len());
        self.selectors.try_push(selector)?;
        theory.open_level()?;
        self.trail.open_level(true)?;
        self.assign(selector, Reason::Decision);
        Ok(())
    }

    /// Closes all but the first `count` scopes. [`Self::settle`] must come before the next search.
    pub fn close_scopes(&mut self, count: u32, theory: &mut impl Theory<Why = W>) {
        if count < self.trail.base() {
            self.undo(count, theory);
            self.refutation = self.refutation.filter(|&(_, needed)| needed <= count);
            self.probes.clear();
        }
    }

    /// Whether the open scopes are satisfiable. After a pause it goes on exactly where it was.
    /// `None` if the work reaches `deadline` first.
    pub fn solve(
        &mut self,
        theory: &mut impl Theory<Why = W>,
        deadline: u64,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        while self.refutation.is_none() {
            budget.may_pause()?;
            budget.tick(1)?;
            if budget.work() > deadline {
                return Ok(None);
            }
            self.propagate(theory, budget)?;
            budget.hold(self.bytes() + theory.bytes())?;
            if self.is_stuck() {
                self.analyze(theory, budget)?;
            } else if !self.models.is_base_checked {
                self.models.is_base_checked = theory.complete(self, budget)?;
            } else if self.is_time_to_restart() {
                self.begin_again(theory, budget)?;
            } else if let Some(&probe) = self.probes.front() {
                self.go_on_probing(probe, theory, budget)?;
            } else if let Some(lit) = self.choose(theory, budget)? {
                self.decide(lit, theory)?;
            } else if theory.complete(self, budget)? {
                self.note_model();
                return Ok(Some(true));
            }
        }
        Ok(Some(false))
    }

    fn note_model(&mut self) {
        let models = &mut self.models;
        // Without a conflict, it is the last model with more to it.
        if models.count == 0 || self.conflicts > models.conflicts || models.standing == 0 {
            (models.count, models.standing) = (models.count.wrapping_add(1), 0);
        }
        for lit in &self.trail.lits()[models.standing.max(self.trail.end_of(self.trail.base()))..] {
            self.variables[lit.var()].model = models.count;
        }
        (models.conflicts, models.standing) = (self.conflicts, self.trail.lits().len());
    }

    fn is_time_to_restart(&self) -> bool {
        self.schedule.wants_restart(self.conflicts)
            || !self.avoided.is_empty()
            || self.is_time_to_reduce()
    }

    fn begin_again(&mut self, theory: &mut impl Theory<Why = W>, budget: &mut Budget) -> Run<()> {
        self.schedule.note_restart(self.conflicts);
        self.restart(theory)?;
        for lit in self.avoided.drain(..) {
            self.variables[lit.var()].signs = [lit.is_negative(), !lit.is_negative()];
            self.activity.withdraw(lit);
        }
        self.propagate(theory, budget)?;
        if self.is_stuck() {
            return Ok(());
        }
        if self.is_time_to_reduce() {
            self.reduce(budget)?;
        }
        theory.restarted(self, budget)
    }
}
