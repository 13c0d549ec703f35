//! Forgets the learned clauses that have been of least use, and collects the log.

use super::core::{Core, Reason};
use crate::budget::{Budget, Run};
use crate::memory::TryVec;
use std::cmp::Reverse;

impl<W: Copy> Core<W> {
    pub(super) fn is_time_to_reduce(&self) -> bool {
        self.schedule.wants_reduction(self.conflicts, self.variables.len() + self.clauses.len())
    }

    pub(super) fn reduce(&mut self, budget: &mut Budget) -> Run<()> {
        debug_assert!(self.conflict.is_none());
        budget.tick(self.variables.len() + self.clauses.len())?;
        let forgets_all = self.schedule.begin_reduction(self.conflicts);
        let mut candidates = Vec::new();
        for id in self.clauses.ids() {
            let (len, clause) = (self.clauses.lits(id).len(), self.clauses.header(id));
            let used = std::mem::take(&mut clause.used);
            if clause.glue > 2 && len > 2 || forgets_all && clause.glue > 0 {
                candidates.try_push((Reverse((!used, clause.glue, len)), candidates.len(), id))?;
            }
        }
        candidates.sort_unstable_by_key(|&(worth, age, _)| (worth, age));
        candidates[..candidates.len() / if forgets_all { 1 } else { 2 }]
            .iter()
            .for_each(|&(.., id)| self.clauses.header(id).is_dropped = true);

        let reasons =
            self.trail.lits().iter().filter_map(|lit| match self.variables[lit.var()].reason {
                Reason::Clause(id) => Some(id),
                _ => None,
            });
        reasons
            .chain(self.late.iter().map(|late| late.0))
            .for_each(|id| self.clauses.header(id).is_dropped = false);
        let renamed = self.clauses.pack()?;
        self.late.iter_mut().for_each(|(id, _)| *id = renamed(*id));
        for lit in self.trail.lits() {
            if let Reason::Clause(id) = &mut self.variables[lit.var()].reason {
                *id = renamed(*id);
            }
        }
        self.collect_log(budget)
    }

    fn collect_log(&mut self, budget: &mut Budget) -> Run<()> {
        if !self.log.is_due() {
            return Ok(());
        }
        budget.count(self.log.bytes() / 64);
        self.log.collect(|visit| {
            self.clauses.ids().for_each(|id| visit(&mut self.clauses.header(id).lemma));
            for lit in self.trail.lits() {
                if let Reason::Explained(lemma) | Reason::Unit(lemma) =
                    &mut self.variables[lit.var()].reason
                {
                    visit(lemma);
                }
            }
        })?;
        Ok(())
    }
}
