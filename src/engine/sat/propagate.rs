//! Unit propagation by two watched literals, in turns with the theory; and undoing it.

use super::clauses::Watch;
use super::core::{Conflict, Core, Reason};
use super::theory::Theory;
use super::trail::Lit;
use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::TryVec;

impl<W: Copy> Core<W> {
    /// Goes on until there is a conflict, or neither the clauses nor the theory have more to say.
    pub(super) fn propagate(
        &mut self,
        theory: &mut impl Theory<Why = W>,
        budget: &mut Budget,
    ) -> Run<()> {
        while self.conflict.is_none() {
            if let Some(&lit) = self.trail.lits().get(self.propagated) {
                self.propagated += 1;
                self.obligations.wake(lit);
                budget.tick(1 + self.clauses.watches[lit.index()].len() / 2)?;
                self.visit_watches(lit)?;
            } else {
                theory.propagate(self, budget)?;
                if self.propagated == self.trail.lits().len() {
                    break;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn visit_watches(&mut self, lit: Lit) -> Result<()> {
        let mut watches = std::mem::take(&mut self.clauses.watches[lit.index()]);
        let (mut next, mut kept) = (0, 0);
        while let Some(&watch) = watches.get(next) {
            let Watch { clause, mut blocker, is_binary } = watch;
            next += 1;
            if !is_binary && !self.trail.is_true(blocker) {
                let lits = self.clauses.lits(clause);
                blocker = if lits[0] == !lit { lits[1] } else { lits[0] };
                if !self.trail.is_true(blocker)
                    && let Some(k) = lits[2..].iter().position(|&other| !self.trail.is_false(other))
                {
                    let other = std::mem::replace(&mut lits[k + 2], !lit);
                    (lits[0], lits[1]) = (blocker, other);
                    self.clauses.watches[(!other).index()].try_push(Watch { blocker, ..watch })?;
                    continue;
                }
            }
            watches[kept] = Watch { blocker, ..watch };
            kept += 1;
            if self.trail.is_false(blocker) {
                self.conflict = Some(Conflict::Clause(clause));
                break;
            } else if !self.trail.is_true(blocker) {
                self.assign(blocker, Reason::Clause(clause));
            }
        }
        watches.drain(kept..next);
        self.clauses.watches[lit.index()] = watches;
        Ok(())
    }

    /// Undoes the levels after `level`. [`Self::review`] must follow.
    pub(super) fn undo(&mut self, level: u32, theory: &mut impl Theory<Why = W>) {
        if level >= self.trail.level() {
            return;
        }
        self.trail.backtrack(level, |lit| {
            self.variables[lit.var()].signs = [!lit.is_negative(), lit.is_negative()];
            self.activity.release(lit);
        });
        (self.propagated, self.conflict) = (self.trail.lits().len(), None);
        self.models.standing = 0;
        self.selectors.truncate(level as usize);
        self.obligations.backtrack(level);
        theory.backtrack(level);
    }

    /// Looks again at the clauses that were late for the levels that have been undone.
    pub(super) fn review(&mut self) -> Result<()> {
        let (first, end) =
            (self.late.partition_point(|&(_, at)| at <= self.trail.level()), self.late.len());
        for place in first..end {
            self.examine(self.late[place].0)?;
        }
        self.late.drain(first..end);
        Ok(())
    }

    /// Takes back every decision.
    pub fn restart(&mut self, theory: &mut impl Theory<Why = W>) -> Result<()> {
        self.undo(self.trail.base(), theory);
        self.review()
    }
}
