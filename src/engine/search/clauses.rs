//! The clause database: one arena, two watched literals for each clause, and forgetting.

use super::Search;
use super::log::Lemma;
use super::trail::{Cause, Lit};
use crate::budget::{Budget, Run};
use crate::memory::{TryVec, collect};
use crate::{Error, Result};

/// A clause is its length, its lemma, its glue and when it was last used, then its literals.
pub(super) const HEADER: usize = 4;

/// The glue of a clause that is never forgotten.
pub(super) const PERMANENT: u32 = 0;

#[derive(Clone, Copy)]
pub(super) struct Watch {
    /// Another literal of the clause. While it is true the clause need not be read.
    pub blocker: Lit,
    pub clause: u32,
    pub binary: bool,
}

#[derive(Default)]
pub(super) struct Clauses {
    pub arena: Vec<u32>,
    /// For each literal, the clauses to visit when it becomes true.
    pub watches: Vec<Vec<Watch>>,
    /// The clauses from here on are learned, and may be forgotten.
    learned: usize,
}

impl Clauses {
    pub fn new_variable(&mut self) -> Result<()> {
        self.watches.try_extend([Vec::new(), Vec::new()])
    }

    pub fn begin_learning(&mut self) {
        self.learned = self.arena.len();
    }

    /// Counts the watches as taking as much again as the arena.
    pub fn bytes(&self) -> usize {
        2 * self.arena.bytes()
    }

    #[inline]
    pub fn lits(&self, clause: u32) -> &[u32] {
        let start = clause as usize + HEADER;
        &self.arena[start..start + self.arena[clause as usize] as usize]
    }

    /// The clauses from this one on.
    pub fn from(&self, first: usize) -> impl Iterator<Item = u32> {
        let exists = |clause: usize| Some(clause).filter(|&clause| clause < self.arena.len());
        let next = move |&clause: &usize| exists(clause + HEADER + self.arena[clause] as usize);
        std::iter::successors(exists(first), next).map(|clause| clause as u32)
    }

    pub fn lemma(&self, clause: u32) -> Lemma {
        Lemma(self.arena[clause as usize + 1])
    }

    pub fn touch(&mut self, clause: u32, conflicts: u64) {
        self.arena[clause as usize + 3] = conflicts as u32;
    }

    /// Adds a clause of two or more literals, and watches the first two.
    pub fn add(&mut self, lits: &[Lit], lemma: Lemma, glue: u32) -> Result<u32> {
        let clause = u32::try_from(self.arena.len()).or(Err(Error::TooLarge))?;
        self.arena.try_extend([lits.len() as u32, lemma.0, glue, 0])?;
        self.arena.try_extend(lits.iter().map(|lit| lit.0))?;
        self.watch(clause)?;
        Ok(clause)
    }

    fn watch(&mut self, clause: u32) -> Result<()> {
        let lits = self.lits(clause);
        let (a, b, binary) = (Lit(lits[0]), Lit(lits[1]), lits.len() == 2);
        self.watches[(!a).index()].try_push(Watch { blocker: b, clause, binary })?;
        self.watches[(!b).index()].try_push(Watch { blocker: a, clause, binary })
    }
}

impl Search {
    /// Adds a clause before the search begins, without the literals that are already false.
    pub(super) fn add_clause(
        &mut self,
        lits: &[Lit],
        lemma: Lemma,
        budget: &mut Budget,
    ) -> Run<()> {
        if self.refutation.is_some() || lits.iter().any(|&lit| self.trail.is_true(lit)) {
            return Ok(());
        }
        self.premises.clear();
        self.premises.try_extend(lits.iter().map(|&lit| !lit))?;
        self.add_simplified(lemma, budget)
    }

    /// Forgets the less useful half of the learned clauses, or `everything` learned. Only at level 0.
    pub(super) fn reduce(&mut self, everything: bool, budget: &mut Budget) -> Run<()> {
        let learned = self.clauses.learned;
        for place in 0..self.trail.len() {
            let lit = self.trail.lits[place];
            if matches!(self.trail.causes[lit.var()], Cause::Clause(c) if c as usize >= learned) {
                self.unit_lemma(lit, budget)?;
            }
        }
        let Self { clauses, trail, conflicts, .. } = self;
        let all = collect(clauses.from(learned).map(|clause| clause as usize))?;
        // Low glue and recent use both speak for a clause.
        let demerit = |arena: &[u32], clause: usize| match arena[clause + 2] {
            ..=2 => 0,
            glue => {
                u64::from(glue) * u64::from((*conflicts as u32).wrapping_sub(arena[clause + 3]))
            }
        };
        let mut demerits = collect(all.iter().map(|&clause| demerit(&clauses.arena, clause)))?;
        if all.is_empty() {
            return Ok(());
        }
        let median = *demerits.select_nth_unstable(all.len() / 2).1;
        for watches in &mut clauses.watches {
            budget.tick(1 + watches.len() / 8)?;
            watches.retain(|watch| (watch.clause as usize) < learned);
        }
        let mut kept = learned;
        for clause in all {
            let lits = clauses.lits(clause as u32);
            let size = HEADER + lits.len();
            budget.tick(size / 4)?;
            let satisfied = lits.iter().any(|&lit| trail.is_true(Lit(lit)));
            let is_barred = everything && clauses.arena[clause + 2] != PERMANENT;
            if !is_barred && !satisfied && demerit(&clauses.arena, clause) <= median {
                clauses.arena.copy_within(clause..clause + size, kept);
                clauses.watch(kept as u32)?;
                kept += size;
            }
        }
        clauses.arena.truncate(kept);
        Ok(())
    }
}
