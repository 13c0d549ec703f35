//! Literals, and the sequence in which they have been made true.

use crate::error::Result;
use crate::memory::TryVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(u32);

impl Lit {
    pub fn positive(var: usize) -> Self {
        Self((var as u32) << 1)
    }

    #[inline]
    pub fn var(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Default)]
struct Place {
    level: u32,
    position: u32,
}

#[derive(Default)]
pub(crate) struct Trail {
    lits: Vec<Lit>,
    /// For each literal.
    truth: Vec<bool>,
    /// For each variable that is assigned.
    places: Vec<Place>,
    /// Where each level after the root begins.
    starts: Vec<u32>,
    /// The levels up to this one are scopes, not decisions.
    base: u32,
}

impl Trail {
    pub(super) fn clear(&mut self) {
        self.lits.clear();
        self.truth.clear();
        self.places.clear();
        self.starts.clear();
        self.base = 0;
    }

    pub(super) fn new_variable(&mut self) -> Result<Lit> {
        // The room for every variable is made here, so that assigning cannot fail.
        self.lits.make_room(self.places.len() + 1 - self.lits.len())?;
        self.truth.try_extend([false; 2])?;
        self.places.try_push(Place::default())?;
        Ok(Lit::positive(self.places.len() - 1))
    }

    pub fn variables(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub fn lits(&self) -> &[Lit] {
        &self.lits
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.truth[lit.index()]
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.is_true(!lit)
    }

    #[inline]
    pub fn is_free(&self, lit: Lit) -> bool {
        !(self.is_true(lit) | self.is_false(lit))
    }

    #[inline]
    pub fn level(&self) -> u32 {
        self.starts.len() as u32
    }

    #[inline]
    pub fn base(&self) -> u32 {
        self.base
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> u32 {
        debug_assert!(!self.is_free(lit));
        self.places[lit.var()].level
    }

    #[inline]
    pub(super) fn position_of(&self, lit: Lit) -> u32 {
        self.places[lit.var()].position
    }

    /// The decision after which a literal became true, unless it holds without any.
    pub fn decision_of(&self, lit: Lit) -> Option<Lit> {
        let level = self.level_of(lit);
        (level > self.base).then(|| self.lits[self.starts[level as usize - 1] as usize])
    }

    /// The literals that rest on decisions.
    pub fn decided(&self) -> &[Lit] {
        &self.lits[self.end_of(self.base)..]
    }

    /// The number of literals up to and including a level.
    pub(super) fn end_of(&self, level: u32) -> usize {
        self.starts.get(level as usize).map_or(self.lits.len(), |&start| start as usize)
    }

    pub(super) fn open_level(&mut self, is_scope: bool) -> Result<()> {
        debug_assert!(!is_scope || self.level() == self.base);
        self.starts.try_push(self.lits.len() as u32)?;
        self.base += u32::from(is_scope);
        Ok(())
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit) {
        debug_assert!(self.is_free(lit));
        self.truth[lit.index()] = true;
        self.places[lit.var()] = Place { level: self.level(), position: self.lits.len() as u32 };
        self.lits.push(lit);
    }

    #[inline]
    pub(super) fn backtrack(&mut self, level: u32, mut undone: impl FnMut(Lit)) {
        for lit in self.lits.drain(self.end_of(level)..) {
            self.truth[lit.index()] = false;
            undone(lit);
        }
        self.starts.truncate(level as usize);
        self.base = self.base.min(level);
    }
}
