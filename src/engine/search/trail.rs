//! Boolean literals, and the partial assignment.

use super::log::Lemma;
use crate::Result;
use crate::memory::TryVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Lit(pub u32);

impl Lit {
    pub fn positive(var: usize) -> Self {
        Self(2 * var as u32)
    }

    pub fn negated_if(self, negated: bool) -> Self {
        Self(self.0 ^ u32::from(negated))
    }

    pub fn var(self) -> usize {
        self.0 as usize / 2
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The closure has a path from `x` to `y`, strict or not, among its first `edges` edges.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub x: u32,
    pub y: u32,
    pub strict: bool,
    pub edges: u32,
}

/// Why a literal is true.
#[derive(Clone, Copy)]
pub(super) enum Cause {
    Decision,
    /// This lemma has False from the literal's negation alone.
    Unit(Lemma),
    Clause(u32),
    /// The path is looked for only if a conflict needs it.
    Reach(Reach),
    Path(Lemma),
}

#[derive(Default)]
pub(super) struct Trail {
    pub lits: Vec<Lit>,
    /// How many of `lits` have been propagated through the clauses.
    pub propagated: usize,
    /// For each variable.
    pub causes: Vec<Cause>,
    levels: Vec<u32>,
    places: Vec<u32>,
    /// For each literal: 1 if true, -1 if false.
    values: Vec<i8>,
    /// Where each decision stands in `lits`.
    decisions: Vec<u32>,
}

impl Trail {
    pub fn new_variable(&mut self) -> Result<Lit> {
        self.causes.try_push(Cause::Decision)?;
        self.levels.try_push(0)?;
        self.places.try_push(0)?;
        self.values.try_extend([0, 0])?;
        self.lits.make_room(self.levels.len() - self.lits.len())?;
        Ok(Lit::positive(self.levels.len() - 1))
    }

    pub fn len(&self) -> usize {
        self.lits.len()
    }

    pub fn level(&self) -> u32 {
        self.decisions.len() as u32
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> u32 {
        self.levels[lit.var()]
    }

    /// Where an assigned literal stands in `lits`.
    #[inline]
    pub fn place_of(&self, lit: Lit) -> u32 {
        self.places[lit.var()]
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] > 0
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.values[lit.index()] < 0
    }

    #[inline]
    pub fn is_free(&self, lit: Lit) -> bool {
        self.values[lit.index()] == 0
    }

    #[inline(always)]
    pub fn assign(&mut self, lit: Lit, cause: Cause) {
        (self.values[lit.index()], self.values[(!lit).index()]) = (1, -1);
        (self.levels[lit.var()], self.causes[lit.var()]) = (self.level(), cause);
        self.places[lit.var()] = self.lits.len() as u32;
        // There is room for every variable.
        self.lits.push(lit);
    }

    pub fn decide(&mut self, lit: Lit) -> Result<()> {
        self.decisions.try_push(self.lits.len() as u32)?;
        self.assign(lit, Cause::Decision);
        Ok(())
    }

    /// Undoes the levels above `level`, and passes each of their literals to `release`.
    pub fn backtrack(&mut self, level: u32, mut release: impl FnMut(Lit)) {
        let len = self.decisions[level as usize] as usize;
        for lit in self.lits.drain(len..) {
            (self.values[lit.index()], self.values[(!lit).index()]) = (0, 0);
            release(lit);
        }
        self.decisions.truncate(level as usize);
        self.propagated = len;
    }
}
