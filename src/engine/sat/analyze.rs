//! Learns a clause from a conflict, at the first unique implication point, and logs its derivation.

use super::core::{Conflict, Core, Reason};
use super::log::{Lemma, Origin, Step};
use super::theory::Theory;
use super::trail::Lit;
use crate::budget::{Budget, Run};
use crate::error::Error;
use crate::memory::TryVec;
use std::cmp::Reverse;

impl<W: Copy> Core<W> {
    /// Has the theory explain a literal. Gives the lemma, and puts its clause in `clause`.
    fn ask(
        &mut self,
        (lit, token): (Lit, u32),
        theory: &mut impl Theory<Why = W>,
        clause: &mut Vec<Lit>,
        budget: &mut Budget,
    ) -> Run<Lemma> {
        let explanation = &mut self.scratch.explanation;
        explanation.clear();
        let why = theory.explain(lit, token, &self.trail, explanation, budget)?;
        debug_assert!(explanation.lits.iter().all(|&premise| self.trail.is_true(premise)));
        clause.try_extend(explanation.lits.iter().map(|&premise| !premise).chain([lit]))?;
        Ok(self.log.given(why, clause, &explanation.hints)?)
    }

    /// The lemma by which a literal is true, unless it was decided. Puts its clause in `clause`.
    #[inline]
    fn reason(
        &mut self,
        lit: Lit,
        theory: &mut impl Theory<Why = W>,
        clause: &mut Vec<Lit>,
        budget: &mut Budget,
    ) -> Run<Option<Lemma>> {
        clause.clear();
        let lemma = match self.variables[lit.var()].reason {
            Reason::Decision => return Ok(None),
            Reason::Unit(lemma) => lemma,
            Reason::Clause(id) => {
                clause.try_extend(self.clauses.lits(id).iter().copied())?;
                let header = self.clauses.header(id);
                header.used = true;
                header.lemma
            }
            Reason::Explained(lemma) => {
                let Origin::Given { clause: lits, .. } = self.log.origin(lemma) else {
                    return Err(Error::Internal.into());
                };
                clause.try_extend(lits.iter().copied())?;
                lemma
            }
            Reason::Implied(token) => {
                let lemma = self.ask((lit, token), theory, clause, budget)?;
                self.variables[lit.var()].reason = Reason::Explained(lemma);
                lemma
            }
        };
        budget.tick(clause.len())?;
        Ok(Some(lemma))
    }

    /// The lemma whose clause is just `lit`, which holds at the root.
    fn unit(
        &mut self,
        lit: Lit,
        theory: &mut impl Theory<Why = W>,
        clause: &mut Vec<Lit>,
        budget: &mut Budget,
    ) -> Run<Lemma> {
        let known = |core: &Self, lit: Lit| match core.variables[lit.var()].reason {
            Reason::Unit(lemma) => Some(Step { lit, lemma }),
            _ => None,
        };
        self.scratch.stack.try_push(lit)?;
        while let Some(&top) = self.scratch.stack.last() {
            let lemma = self.reason(top, theory, clause, budget)?.ok_or(Error::Internal)?;
            let (waiting, first) = (self.scratch.stack.len(), self.scratch.steps.len());
            for &other in clause.iter().filter(|&&other| other != top) {
                match known(self, !other) {
                    Some(step) => self.scratch.steps.try_push(step)?,
                    None => self.scratch.stack.try_push(!other)?,
                }
            }
            if self.scratch.stack.len() == waiting {
                self.scratch.stack.pop();
                let unit = self.log.resolved(lemma, &self.scratch.steps[first..])?;
                self.variables[top.var()].reason = Reason::Unit(unit);
            }
            self.scratch.steps.truncate(first);
        }
        Ok(known(self, lit).ok_or(Error::Internal)?.lemma)
    }

    /// Logs the resolution of `first` on each literal that has been noted as resolved.
    fn derive(
        &mut self,
        first: Lemma,
        theory: &mut impl Theory<Why = W>,
        clause: &mut Vec<Lit>,
        budget: &mut Budget,
    ) -> Run<Lemma> {
        self.scratch.resolved.sort_unstable_by_key(|&lit| Reverse(self.trail.position_of(lit)));
        self.scratch.steps.clear();
        for place in 0..self.scratch.resolved.len() {
            let lit = self.scratch.resolved[place];
            let lemma = match self.variables[lit.var()].reason {
                Reason::Unit(lemma) => lemma,
                _ if self.trail.level_of(lit) == 0 => self.unit(lit, theory, clause, budget)?,
                Reason::Clause(id) => self.clauses.header(id).lemma,
                Reason::Explained(lemma) => lemma,
                Reason::Decision | Reason::Implied(_) => return Err(Error::Internal.into()),
            };
            self.scratch.steps.try_push(Step { lit, lemma })?;
        }
        Ok(self.log.resolved(first, &self.scratch.steps)?)
    }

    /// Learns from the conflict and backtracks, or finds that the open scopes are contradictory.
    pub(super) fn analyze(
        &mut self,
        theory: &mut impl Theory<Why = W>,
        budget: &mut Budget,
    ) -> Run<()> {
        let mut clause = std::mem::take(&mut self.scratch.clause);
        clause.clear();
        let first = match self.conflict.ok_or(Error::Internal)? {
            Conflict::Implied(lit, token) => self.ask((lit, token), theory, &mut clause, budget)?,
            Conflict::Clause(id) => {
                clause.try_extend(self.clauses.lits(id).iter().copied())?;
                self.clauses.header(id).lemma
            }
        };
        self.conflicts += 1;
        self.scratch.seen.begin(self.variables.len())?;
        self.scratch.resolved.clear();
        let level = clause.iter().map(|&lit| self.trail.level_of(lit)).max().unwrap_or(0);
        if level <= self.trail.base() {
            self.refute(first, theory, &mut clause, budget)?;
        } else {
            self.resolve(level, theory, &mut clause, budget)?;
            self.minimize(theory, &mut clause, budget)?;
            let lemma = self.derive(first, theory, &mut clause, budget)?;
            self.learn(lemma, theory)?;
        }
        self.scratch.clause = clause;
        Ok(())
    }

    /// Resolves a clause that is false without any decision, until only selectors are left.
    fn refute(
        &mut self,
        first: Lemma,
        theory: &mut impl Theory<Why = W>,
        clause: &mut Vec<Lit>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (mut scopes, mut next) = (0, 0);
        loop {
            for &lit in clause.iter().filter(|lit| self.scratch.seen.mark(lit.var() as u32)) {
                match self.variables[lit.var()].reason {
                    Reason::Decision => scopes = scopes.max(self.trail.level_of(lit)),
                    _ => self.scratch.resolved.try_push(!lit)?,
                }
            }
            let Some(&lit) = self.scratch.resolved.get(next) else { break };
            next += 1;
            clause.clear();
            if self.trail.level_of(lit) > 0 {
                self.reason(lit, theory, clause, budget)?;
            }
        }
        self.refutation = Some((self.derive(first, theory, clause, budget)?, scopes));
        Ok(())
    }

    /// Resolves until one literal of `level` is left, which comes first in the learned clause.
    fn resolve(
        &mut self,
        level: u32,
        theory: &mut impl Theory<Why = W>,
        clause: &mut Vec<Lit>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (mut open, mut position) = (0, self.trail.end_of(level));
        self.scratch.learned.clear();
        loop {
            for &lit in clause.iter().filter(|lit| self.scratch.seen.mark(lit.var() as u32)) {
                let at = self.trail.level_of(lit);
                if at > self.trail.base() {
                    self.activity.bump(lit);
                }
                match at {
                    0 => self.scratch.resolved.try_push(!lit)?,
                    _ if at == level => open += 1,
                    _ => self.scratch.learned.try_push(lit)?,
                }
            }
            let is_seen = |lit: &Lit| self.scratch.seen.has(lit.var() as u32);
            position =
                self.trail.lits()[..position].iter().rposition(is_seen).ok_or(Error::Internal)?;
            let lit = self.trail.lits()[position];
            open -= 1;
            if open == 0 {
                self.scratch.learned.try_push(!lit)?;
                self.scratch.learned.rotate_right(1);
                return Ok(());
            }
            self.scratch.resolved.try_push(lit)?;
            self.reason(lit, theory, clause, budget)?;
        }
    }

    /// Drops each literal of the learned clause that the others imply.
    fn minimize(
        &mut self,
        theory: &mut impl Theory<Why = W>,
        clause: &mut Vec<Lit>,
        budget: &mut Budget,
    ) -> Run<()> {
        /// The most literals that are followed back for the sake of one.
        const REACH: usize = 48;
        self.scratch.levels.begin(self.trail.level() as usize + 1)?;
        self.scratch.levels.mark(0);
        for &lit in &self.scratch.learned {
            self.scratch.levels.mark(self.trail.level_of(lit));
        }
        let mut kept = 1;
        for place in 1..self.scratch.learned.len() {
            let (lit, first) = (self.scratch.learned[place], self.scratch.resolved.len());
            self.scratch.kept.begin(self.variables.len())?;
            self.scratch.resolved.try_push(!lit)?;
            let (mut next, mut follows) = (first, true);
            while follows && let Some(&cause) = self.scratch.resolved.get(next) {
                next += 1;
                if self.trail.level_of(cause) == 0 {
                    continue;
                }
                let is_cheap = !matches!(self.variables[cause.var()].reason, Reason::Implied(_));
                follows = is_cheap
                    && next - first <= REACH
                    && self.reason(cause, theory, clause, budget)?.is_some();
                for &other in clause.iter() {
                    let var = other.var() as u32;
                    if follows && !self.scratch.seen.has(var) && self.scratch.kept.mark(var) {
                        follows = self.scratch.levels.has(self.trail.level_of(other))
                            && !matches!(self.variables[other.var()].reason, Reason::Decision);
                        self.scratch.resolved.try_push(!other)?;
                    }
                }
            }
            if follows {
                for &cause in &self.scratch.resolved[first..] {
                    self.scratch.seen.mark(cause.var() as u32);
                }
            } else {
                self.scratch.resolved.truncate(first);
                self.scratch.learned[kept] = lit;
                kept += 1;
            }
        }
        self.scratch.learned.truncate(kept);
        Ok(())
    }

    /// Stores the learned clause, and goes back to where it propagates.
    fn learn(&mut self, lemma: Lemma, theory: &mut impl Theory<Why = W>) -> Run<()> {
        let (learned, levels) = (&mut self.scratch.learned, &mut self.scratch.levels);
        let mut level = self.trail.base();
        if let Some(second) = (1..learned.len()).max_by_key(|&k| self.trail.level_of(learned[k])) {
            learned.swap(1, second);
            level = level.max(self.trail.level_of(learned[1]));
        }
        levels.begin(self.trail.level() as usize + 1)?;
        let decided = learned
            .iter()
            .map(|&lit| self.trail.level_of(lit))
            .filter(|&at| at > self.trail.base());
        let glue = decided.filter(|&at| levels.mark(at)).count().min(u16::MAX.into()) as u16;
        self.schedule.note_glue(glue, self.conflicts);
        self.activity.decay();
        let id = self.clauses.add(learned, lemma, glue)?;
        self.undo(level, theory);
        self.review()?;
        Ok(self.examine(id)?)
    }
}
