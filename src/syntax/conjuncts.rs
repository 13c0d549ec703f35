//! Takes apart an asserted formula that is only a conjunction, and records where each literal
//! came from. A subformula is taken apart once, however often it is shared.

use super::arena::admit;
use super::literal::Literal;
use super::term::{Formulas, Shape, Signed};
use crate::error::Result;
use crate::memory::{NONE, TryVec};

#[derive(Clone, Copy)]
pub(crate) enum Source {
    Assertion(u32),
    /// An earlier conjunct.
    Conjunct(u32),
}

#[derive(Clone, Copy)]
pub(crate) struct Conjunct {
    pub formula: Signed,
    pub source: Source,
    /// How many literals the problem held once this conjunct had been looked at.
    literals: u32,
}

#[derive(Default)]
pub(crate) struct Conjuncts {
    list: Vec<Conjunct>,
    /// For each signed formula, its place in `list`. An entry that points at something else is
    /// stale, so nothing needs clearing.
    place: Vec<u32>,
}

impl Conjuncts {
    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn get(&self, index: u32) -> Conjunct {
        self.list[index as usize]
    }

    pub fn truncate(&mut self, len: usize) {
        self.list.truncate(len);
    }

    /// The conjunct that gave a literal, which must have come from a formula.
    pub(super) fn giving(&self, literal: u32) -> u32 {
        self.list.partition_point(|conjunct| conjunct.literals <= literal) as u32
    }

    /// Appends the literals of `root`, which is assertion number `assertion`, to `literals`.
    pub(super) fn split(
        &mut self,
        formulas: &Formulas,
        root: u32,
        assertion: u32,
        literals: &mut Vec<Literal>,
    ) -> Result<()> {
        self.place.try_grow(2 * formulas.len(), NONE)?;
        let mut next = self.list.len();
        self.note(Signed::new(root, false), Source::Assertion(assertion))?;
        while next < self.list.len() {
            let source = Source::Conjunct(next as u32);
            match formulas.shape(self.list[next].formula) {
                Shape::Literal(literal) => {
                    admit(literals, 1)?;
                    literals.push(literal);
                }
                Shape::Same(a) => self.note(a, source)?,
                Shape::Both(a, b) => {
                    self.note(a, source)?;
                    self.note(b, source)?;
                }
                Shape::Either(..) | Shape::Other => return Err(crate::error::Error::Internal),
            }
            self.list[next].literals = literals.len() as u32;
            next += 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn note(&mut self, formula: Signed, source: Source) -> Result<()> {
        let place = &mut self.place[formula.index()];
        if self.list.get(*place as usize).is_none_or(|known| known.formula != formula) {
            *place = self.list.len() as u32;
            self.list.try_push(Conjunct { formula, source, literals: 0 })?;
        }
        Ok(())
    }
}
