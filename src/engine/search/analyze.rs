//! Learns from a conflict: resolves back to the first unique implication point, drops the literals
//! that the others imply, and logs each step.

use super::Search;
use super::clauses::PERMANENT;
use super::log::Lemma;
use super::trail::{Cause, Lit};
use crate::budget::{Budget, Run};
use crate::memory::TryVec;
use crate::{Error, Result};

/// Flags of a variable during one analysis.
const PREMISE: u8 = 1;
const IMPLIED: u8 = 2;
const NOT_IMPLIED: u8 = 4;

#[derive(Default)]
pub(super) struct Analysis {
    flags: Vec<u8>,
    flagged: Vec<Lit>,
    /// The premises that are left, and then the clause.
    kept: Vec<Lit>,
    /// Premises that are true at level 0.
    settled: Vec<Lit>,
    /// Literals that the kept ones imply.
    implied: Vec<Lit>,
    /// Literals to visit, or (with `true`) to finish.
    stack: Vec<(Lit, bool)>,
    steps: Vec<[u32; 2]>,
    unit_steps: Vec<[u32; 2]>,
    unit_stack: Vec<Lit>,
}

impl Analysis {
    pub fn new_variable(&mut self) -> Result<()> {
        self.flags.try_push(0)
    }

    fn has(&self, lit: Lit, flags: u8) -> bool {
        self.flags[lit.var()] & flags != 0
    }

    /// Sets a flag, and says whether it is new.
    #[inline]
    fn set(&mut self, lit: Lit, flag: u8) -> Result<bool> {
        let old = self.flags[lit.var()];
        if old == 0 {
            self.flagged.try_push(lit)?;
        }
        self.flags[lit.var()] |= flag;
        Ok(old & flag == 0)
    }

    fn reset(&mut self) {
        self.flagged.drain(..).for_each(|lit| self.flags[lit.var()] = 0);
        self.kept.clear();
        self.settled.clear();
        self.implied.clear();
        self.steps.clear();
    }
}

impl Search {
    /// Makes the literals that imply the true literal `lit` the premises, and gives the lemma.
    #[inline]
    fn load_cause(&mut self, lit: Lit, budget: &mut Budget) -> Run<Lemma> {
        self.premises.clear();
        let lemma = match self.trail.causes[lit.var()] {
            Cause::Decision => return Err(Error::Internal.into()),
            Cause::Unit(lemma) => return Ok(lemma),
            Cause::Clause(clause) => {
                let lits = self.clauses.lits(clause);
                budget.tick(lits.len())?;
                self.premises.try_extend(lits.iter().filter(|&&l| l != lit.0).map(|&l| !Lit(l)))?;
                return Ok(self.clauses.lemma(clause));
            }
            Cause::Reach(reach) => self.explain(lit, reach, budget)?,
            Cause::Path(lemma) => lemma,
        };
        self.trail.causes[lit.var()] = Cause::Path(lemma);
        self.load_path(lemma)?;
        budget.tick(self.premises.len())?;
        Ok(lemma)
    }

    /// The lemma that has False from the negation of `lit` alone, which is true at level 0.
    pub(super) fn unit_lemma(&mut self, lit: Lit, budget: &mut Budget) -> Run<Lemma> {
        loop {
            if let Cause::Unit(lemma) = self.trail.causes[lit.var()] {
                return Ok(lemma);
            }
            let next = self.analysis.unit_stack.pop().unwrap_or(lit);
            let lemma = self.load_cause(next, budget)?;
            let Analysis { unit_steps, unit_stack, .. } = &mut self.analysis;
            unit_steps.clear();
            unit_stack.try_push(next)?;
            for &premise in &self.premises {
                match self.trail.causes[premise.var()] {
                    Cause::Unit(unit) => unit_steps.try_push([premise.0, unit.0])?,
                    _ => unit_stack.try_push(premise)?,
                }
            }
            if unit_steps.len() == self.premises.len() {
                unit_stack.pop();
                self.trail.causes[next.var()] = Cause::Unit(self.log.chain(lemma, unit_steps)?);
            }
        }
    }

    /// At level 0, adds the clause of a lemma, without those of its premises that are true.
    pub(super) fn add_simplified(&mut self, lemma: Lemma, budget: &mut Budget) -> Run<()> {
        let analysis = &mut self.analysis;
        analysis.reset();
        for &premise in &self.premises {
            budget.tick(1)?;
            // Here the two flags stand for the two signs.
            if !analysis.set(premise, PREMISE << u8::from(premise.is_negative()))? {
                continue;
            }
            if analysis.flags[premise.var()] == PREMISE | PREMISE << 1 {
                return Ok(());
            }
            let is_true = self.trail.is_true(premise);
            if is_true { &mut analysis.settled } else { &mut analysis.kept }.try_push(premise)?;
        }
        self.conclude(lemma, PERMANENT, budget).map(drop)
    }

    /// Learns from a lemma whose premises are all true, and jumps back to where that propagates.
    pub(super) fn learn_from(&mut self, conflict: Lemma, budget: &mut Budget) -> Run<()> {
        self.conflicts += 1;
        let level = self.premises.iter().map(|&lit| self.trail.level_of(lit)).max().unwrap_or(0);
        self.backtrack(level);
        if level == 0 {
            return self.add_simplified(conflict, budget);
        }
        self.analysis.reset();
        let (mut open, mut place) = (0, self.trail.len());
        let point = loop {
            for &premise in &self.premises {
                if !self.analysis.set(premise, PREMISE)? {
                    continue;
                }
                match self.trail.level_of(premise) {
                    0 => self.analysis.settled.try_push(premise)?,
                    at => {
                        self.order.bump(premise);
                        open += usize::from(at == level);
                        if at < level {
                            self.analysis.kept.try_push(premise)?;
                        }
                    }
                }
            }
            let is_premise = |&lit: &Lit| self.analysis.has(lit, PREMISE);
            place = self.trail.lits[..place].iter().rposition(is_premise).ok_or(Error::Internal)?;
            let lit = self.trail.lits[place];
            open -= 1;
            if open == 0 {
                break lit;
            }
            if let Cause::Clause(clause) = self.trail.causes[lit.var()] {
                self.clauses.touch(clause, self.conflicts);
            }
            let lemma = self.load_cause(lit, budget)?;
            self.analysis.steps.try_push([lit.0, lemma.0])?;
        };
        self.minimize(budget)?;

        let (kept, trail) = (&mut self.analysis.kept, &self.trail);
        kept.try_push(point)?;
        kept.sort_unstable_by_key(|&lit| std::cmp::Reverse(trail.place_of(lit)));
        let glue = kept.chunk_by(|&a, &b| trail.level_of(a) == trail.level_of(b)).count() as u32;
        let jump = kept.get(1).map_or(0, |&lit| trail.level_of(lit));
        self.backtrack(jump);
        if let Some(clause) = self.conclude(conflict, glue, budget)? {
            self.clauses.touch(clause, self.conflicts);
            self.trail.assign(!point, Cause::Clause(clause));
        }
        self.after_conflict(glue);
        Ok(())
    }

    /// Resolves the settled premises away, and adds what is left as a clause, a unit or the end.
    fn conclude(&mut self, start: Lemma, glue: u32, budget: &mut Budget) -> Run<Option<u32>> {
        while let Some(premise) = self.analysis.settled.pop() {
            let unit = self.unit_lemma(premise, budget)?;
            self.analysis.steps.try_push([premise.0, unit.0])?;
        }
        let lemma = self.log.chain(start, &self.analysis.steps)?;
        self.analysis.kept.iter_mut().for_each(|lit| *lit = !*lit);
        match self.analysis.kept[..] {
            [] => self.refutation = Some(lemma),
            [lit] => self.trail.assign(lit, Cause::Unit(lemma)),
            _ => return Ok(Some(self.clauses.add(&self.analysis.kept, lemma, glue)?)),
        }
        Ok(None)
    }

    /// Resolves away the kept premises that the other ones imply.
    fn minimize(&mut self, budget: &mut Budget) -> Run<()> {
        let bit = |trail: &super::Trail, lit| 1u64 << (trail.level_of(lit) % 64);
        let levels = self.analysis.kept.iter().fold(0, |bits, &lit| bits | bit(&self.trail, lit));
        for place in 0..self.analysis.kept.len() {
            self.analysis.stack.try_push((self.analysis.kept[place], false))?;
            while let Some((lit, finished)) = self.analysis.stack.pop() {
                if finished {
                    self.analysis.set(lit, IMPLIED)?;
                    self.analysis.implied.try_push(lit)?;
                    continue;
                }
                if self.analysis.has(lit, IMPLIED) {
                    continue;
                }
                let mut possible = !matches!(self.trail.causes[lit.var()], Cause::Decision)
                    && !self.analysis.has(lit, NOT_IMPLIED);
                self.analysis.stack.try_push((lit, true))?;
                if possible {
                    self.load_cause(lit, budget)?;
                    for &premise in &self.premises {
                        let known = self.analysis.has(premise, PREMISE | IMPLIED);
                        if !known && self.trail.level_of(premise) > 0 {
                            possible &= levels & bit(&self.trail, premise) != 0
                                && !self.analysis.has(premise, NOT_IMPLIED);
                            self.analysis.stack.try_push((premise, false))?;
                        }
                    }
                }
                while !possible && let Some((lit, entered)) = self.analysis.stack.pop() {
                    if entered {
                        self.analysis.set(lit, NOT_IMPLIED)?;
                    }
                }
            }
        }
        let Analysis { kept, implied, flags, .. } = &mut self.analysis;
        // Each must be resolved before its own premises are.
        implied.sort_unstable_by_key(|&lit| self.trail.place_of(lit));
        kept.retain(|lit| flags[lit.var()] & IMPLIED == 0);
        while let Some(lit) = self.analysis.implied.pop() {
            if !self.analysis.has(lit, PREMISE) {
                continue;
            }
            let lemma = self.load_cause(lit, budget)?;
            self.analysis.steps.try_push([lit.0, lemma.0])?;
            for &premise in &self.premises {
                if self.analysis.set(premise, PREMISE)? && self.trail.level_of(premise) == 0 {
                    self.analysis.settled.try_push(premise)?;
                }
            }
        }
        Ok(())
    }
}
