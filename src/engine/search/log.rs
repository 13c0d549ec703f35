//! The record of how each clause follows, from which a proof is built if one is asked for.
//!
//! A lemma derives False from some literals, its premises, and from assertions. As a clause, it is
//! the negations of its premises. A lemma refers only to earlier ones.

use crate::memory::TryVec;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Lemma(pub u32);

/// In a path, marks the number of a [`Kind::Least`] lemma. Other steps are literals.
pub(super) const DERIVED: u32 = 1 << 31;

/// The kind of a lemma, and the words that go with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `[assertion number, literal, signed formula or NONE]`: the literal is asserted.
    Asserted,
    /// `[signed conjunction, signed part, the part's literal]`: the one implies the other.
    Part,
    /// `[signed formula, literal or NONE]…`: a disjunction in prefix order, and its leaves.
    Cases,
    /// `[declaration, literal]`: the declared variable bounds the literal's other variable.
    Bounds,
    /// `[declaration]`: in a linear order, the declared variable is one of its operands.
    Chosen,
    /// `[premise…]`: these atoms and negated atoms are unsatisfiable.
    Conjunction,
    /// `[x, y, premise, step…]`: the premise contradicts the path from `x` to `y`.
    Path,
    /// `[declaration, w, length of the first path, step…]`: `w` bounds both operands, and so the
    /// declared variable. This proves that comparison, where all the others prove False.
    Least,
    /// `[lemma, (premise, lemma that has False from its negation)…]`: resolution.
    Chain,
}

#[derive(Default)]
pub(super) struct Log {
    /// Each lemma's kind, and where its words end.
    lemmas: Vec<(Kind, u32)>,
    words: Vec<u32>,
}

impl Log {
    pub fn add(&mut self, kind: Kind, words: impl IntoIterator<Item = u32>) -> Result<Lemma> {
        self.words.try_extend(words)?;
        if self.words.len() >= DERIVED as usize {
            return Err(Error::TooLarge);
        }
        self.lemmas.try_push((kind, self.words.len() as u32))?;
        Ok(Lemma(self.lemmas.len() as u32 - 1))
    }

    /// The lemma that `steps` make of `start`.
    pub fn chain(&mut self, start: Lemma, steps: &[[u32; 2]]) -> Result<Lemma> {
        if steps.is_empty() {
            return Ok(start);
        }
        self.add(Kind::Chain, [start.0].into_iter().chain(steps.as_flattened().iter().copied()))
    }

    #[inline]
    pub fn get(&self, Lemma(id): Lemma) -> (Kind, &[u32]) {
        let start = id.checked_sub(1).map_or(0, |previous| self.lemmas[previous as usize].1);
        let (kind, end) = self.lemmas[id as usize];
        (kind, &self.words[start as usize..end as usize])
    }

    /// The steps of a [`Kind::Path`] or [`Kind::Least`].
    #[inline]
    pub fn steps(&self, lemma: Lemma) -> &[u32] {
        &self.get(lemma).1[3..]
    }

    pub fn bytes(&self) -> usize {
        self.lemmas.bytes() + self.words.bytes()
    }
}
