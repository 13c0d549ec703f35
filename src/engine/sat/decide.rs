//! Chooses the next decision: a probe, the theory's sequence or suggestion, a variable of the recent
//! conflicts, or the most promising literal of an open obligation.

use super::core::{Core, Probe, Reason};
use super::theory::Theory;
use super::trail::Lit;
use crate::budget::{Budget, Run};
use crate::error::{Error, Result};
use std::cmp::{Ordering, Reverse};

impl<W: Copy> Core<W> {
    pub(super) fn decide(&mut self, lit: Lit, theory: &mut impl Theory<Why = W>) -> Result<()> {
        self.decisions += 1;
        theory.open_level()?;
        self.trail.open_level(false)?;
        self.assign(lit, Reason::Decision);
        Ok(())
    }

    /// Takes one step of the first probe.
    pub(super) fn go_on_probing(
        &mut self,
        Probe { first, second }: Probe,
        theory: &mut impl Theory<Why = W>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (trail, base) = (&self.trail, self.trail.base());
        if trail.level() > base && trail.lits()[trail.end_of(base)] != first {
            self.restart(theory)?;
        } else if trail.is_free(first) {
            self.decide(first, theory)?;
        } else if trail.level() == base {
            self.probes.pop_front();
        } else if theory.complete(self, budget)? {
            match second.filter(|&lit| self.trail.is_free(lit)) {
                Some(lit) => self.decide(lit, theory)?,
                None => drop(self.probes.pop_front()),
            }
        }
        Ok(())
    }

    fn next_in_sequence(&mut self, sequence: &[Lit], budget: &mut Budget) -> Option<Lit> {
        if sequence.is_empty() || !self.schedule.is_turn_of_sequence(self.conflicts) {
            return None;
        }
        budget.count(sequence.len() / 8);
        sequence.iter().copied().find(|&lit| self.trail.is_free(lit))
    }

    /// A literal to decide, unless every obligation is met.
    pub(super) fn choose(
        &mut self,
        theory: &mut impl Theory<Why = W>,
        budget: &mut Budget,
    ) -> Run<Option<Lit>> {
        // The theory would lead away from the last model, which may well still be one.
        let may_ask = self.models.count == 0 || self.conflicts > self.models.conflicts;
        let next = if may_ask { self.next_in_sequence(theory.sequence(), budget) } else { None };
        self.schedule.note_decision(next.is_some(), self.conflicts);
        if may_ask && let Some(lit) = next.or_else(|| theory.suggest(self, budget)) {
            return Ok(Some(lit));
        }
        while let Some(lit) = self.activity.pop() {
            budget.count(1);
            if self.trail.is_free(lit) && self.activity.spend(lit) {
                let fresh = || lit.negated_if(theory.prefers(lit) != Ordering::Greater);
                let signs = self.variables[lit.var()].signs;
                let last = Lit::positive(lit.var()).negated_if(signs[1]);
                return Ok(Some(if signs == [false; 2] || theory.has_values(lit) {
                    fresh()
                } else {
                    last
                }));
            }
        }
        let mut work = 0;
        let open = self.obligations.first_open(&self.trail, &mut work);
        budget.count(work);
        let Some(lits) = open else { return Ok(None) };
        // Keeping to the last model means that deciding again repeats no conflict.
        let promise = |&lit: &Lit| {
            let variable = self.variables[lit.var()];
            let history = variable.signs[usize::from(lit.is_negative())]
                .cmp(&variable.signs[usize::from(!lit.is_negative())]);
            Reverse((
                theory.has_values(lit) && theory.prefers(lit).is_gt(),
                history.is_gt() && variable.model == self.models.count,
                history,
                theory.prefers(lit),
            ))
        };
        let free = lits.iter().copied().filter(|&lit| self.trail.is_free(lit));
        Ok(Some(free.min_by_key(promise).ok_or(Error::Internal)?))
    }
}
