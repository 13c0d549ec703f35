//! How each clause follows. Entries refer only to earlier ones, and those that nothing needs any
//! more are collected.

use super::trail::Lit;
use crate::error::{Error, Result};
use crate::memory::{NONE, TryVec, filled};

/// An entry of the log. It stands for False from the negations of a clause's literals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lemma(u32);

impl Lemma {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A resolution: the assumption `lit` is replaced by those of `lemma`, which implies it.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub lit: Lit,
    pub lemma: Lemma,
}

/// What a theory gives as the ground for a literal or a conflict.
#[derive(Default)]
pub(crate) struct Explanation {
    /// These are true.
    pub lits: Vec<Lit>,
    /// Anything else that the theory will want when it comes to write the proof.
    pub hints: Vec<u32>,
}

impl Explanation {
    pub fn clear(&mut self) {
        self.lits.clear();
        self.hints.clear();
    }
}

pub(crate) enum Origin<'a, W> {
    Given { why: W, clause: &'a [Lit], hints: &'a [u32] },
    Resolved { first: Lemma, steps: &'a [Step] },
}

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
}

impl Span {
    fn append<T: Copy>(list: &mut Vec<T>, values: &[T]) -> Result<Self> {
        let start = list.len() as u32;
        let end = u32::try_from(list.len() + values.len()).or(Err(Error::TooLarge))?;
        list.make_room(values.len())?;
        list.extend_from_slice(values);
        Ok(Self { start, end })
    }

    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Moves its part of `list` down to `*kept`.
    fn pack<T: Copy>(&mut self, list: &mut [T], kept: &mut u32) {
        list.copy_within(self.range(), *kept as usize);
        *self = Self { start: *kept, end: *kept + (self.end - self.start) };
        *kept = self.end;
    }
}

#[derive(Clone, Copy)]
enum Entry<W> {
    Given { why: W, clause: Span, hints: Span },
    Resolved { first: Lemma, steps: Span },
}

pub(crate) struct Log<W> {
    entries: Vec<Entry<W>>,
    lits: Vec<Lit>,
    hints: Vec<u32>,
    steps: Vec<Step>,
    /// Its size after it was last collected.
    kept_bytes: usize,
}

impl<W> Default for Log<W> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            lits: Vec::new(),
            hints: Vec::new(),
            steps: Vec::new(),
            kept_bytes: 0,
        }
    }
}

impl<W: Copy> Log<W> {
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.lits.clear();
        self.hints.clear();
        self.steps.clear();
        self.kept_bytes = 0;
    }

    /// Whether it has grown enough to be worth collecting.
    pub(super) fn is_due(&self) -> bool {
        const SMALL: usize = 1 << 20;
        self.bytes() >= SMALL + self.kept_bytes * 3 / 2
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
            + 4 * (self.lits.len() + self.hints.len())
            + 8 * self.steps.len()
    }

    #[inline]
    pub fn origin(&self, lemma: Lemma) -> Origin<'_, W> {
        match self.entries[lemma.0 as usize] {
            Entry::Given { why, clause, hints } => Origin::Given {
                why,
                clause: &self.lits[clause.range()],
                hints: &self.hints[hints.range()],
            },
            Entry::Resolved { first, steps } => {
                Origin::Resolved { first, steps: &self.steps[steps.range()] }
            }
        }
    }

    fn add(&mut self, entry: Entry<W>) -> Result<Lemma> {
        if self.entries.len() >= NONE as usize {
            return Err(Error::TooLarge);
        }
        self.entries.try_push(entry)?;
        Ok(Lemma(self.entries.len() as u32 - 1))
    }

    pub(super) fn given(&mut self, why: W, clause: &[Lit], hints: &[u32]) -> Result<Lemma> {
        let (clause, hints) =
            (Span::append(&mut self.lits, clause)?, Span::append(&mut self.hints, hints)?);
        self.add(Entry::Given { why, clause, hints })
    }

    pub(super) fn resolved(&mut self, first: Lemma, steps: &[Step]) -> Result<Lemma> {
        if steps.is_empty() {
            return Ok(first);
        }
        let steps = Span::append(&mut self.steps, steps)?;
        self.add(Entry::Resolved { first, steps })
    }

    /// Keeps only what the roots need. `roots` is called twice, and must show each root to its
    /// argument, which may rename it.
    pub(super) fn collect(
        &mut self,
        mut roots: impl FnMut(&mut dyn FnMut(&mut Lemma)),
    ) -> Result<()> {
        let mut renamed = filled(self.entries.len(), NONE)?;
        roots(&mut |lemma| renamed[lemma.0 as usize] = 0);
        for (id, entry) in self.entries.iter().enumerate().rev() {
            if let (Entry::Resolved { first, steps }, 0) = (entry, renamed[id]) {
                renamed[first.0 as usize] = 0;
                self.steps[steps.range()]
                    .iter()
                    .for_each(|step| renamed[step.lemma.0 as usize] = 0);
            }
        }
        let [mut kept, mut kept_lits, mut kept_hints, mut kept_steps] = [0; 4];
        for id in 0..self.entries.len() {
            if renamed[id] == NONE {
                continue;
            }
            let mut entry = self.entries[id];
            match &mut entry {
                Entry::Given { clause, hints, .. } => {
                    clause.pack(&mut self.lits, &mut kept_lits);
                    hints.pack(&mut self.hints, &mut kept_hints);
                }
                Entry::Resolved { first, steps } => {
                    steps.pack(&mut self.steps, &mut kept_steps);
                    let used = self.steps[steps.range()].iter_mut().map(|step| &mut step.lemma);
                    used.chain([first]).for_each(|lemma| lemma.0 = renamed[lemma.0 as usize]);
                }
            }
            (self.entries[kept as usize], renamed[id]) = (entry, kept);
            kept += 1;
        }
        self.entries.truncate(kept as usize);
        self.lits.truncate(kept_lits as usize);
        self.hints.truncate(kept_hints as usize);
        self.steps.truncate(kept_steps as usize);
        self.kept_bytes = self.bytes();
        roots(&mut |lemma| lemma.0 = renamed[lemma.0 as usize]);
        Ok(())
    }
}
