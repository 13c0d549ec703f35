//! The clauses, and the two literals by which each is watched.

use super::log::Lemma;
use super::trail::Lit;
use crate::error::{Error, Result};
use crate::memory::TryVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ClauseId(u32);

#[derive(Clone, Copy)]
pub(super) struct Clause {
    start: u32,
    len: u32,
    pub lemma: Lemma,
    /// How many decision levels it spans. 0 if it may never be forgotten.
    pub glue: u16,
    /// Whether it has been part of a conflict since the last reduction.
    pub used: bool,
    pub is_dropped: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub clause: ClauseId,
    /// Another of its literals. While that is true, the clause needs no look.
    pub blocker: Lit,
    pub is_binary: bool,
}

#[derive(Default)]
pub(super) struct Clauses {
    headers: Vec<Clause>,
    lits: Vec<Lit>,
    /// For each literal, the clauses that watch its negation. Those past `literals` are empty, and
    /// are kept for their buffers.
    pub watches: Vec<Vec<Watch>>,
    literals: usize,
}

impl Clauses {
    pub fn clear(&mut self) {
        self.headers.clear();
        self.lits.clear();
        self.watches[..std::mem::take(&mut self.literals)].iter_mut().for_each(Vec::clear);
    }

    pub fn new_variable(&mut self) -> Result<()> {
        self.watches.try_grow(self.literals + 2, Vec::new())?;
        self.literals += 2;
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.headers.len()
    }

    pub fn bytes(&self) -> usize {
        (size_of::<Clause>() + 6 * size_of::<Watch>()) * self.headers.len() + 4 * self.lits.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> + use<> {
        (0..self.headers.len() as u32).map(ClauseId)
    }

    #[inline]
    pub fn header(&mut self, id: ClauseId) -> &mut Clause {
        &mut self.headers[id.0 as usize]
    }

    #[inline]
    pub fn lits(&mut self, id: ClauseId) -> &mut [Lit] {
        let Clause { start, len, .. } = self.headers[id.0 as usize];
        &mut self.lits[start as usize..][..len as usize]
    }

    /// Stores a clause, and watches its first two literals.
    pub fn add(&mut self, lits: &[Lit], lemma: Lemma, glue: u16) -> Result<ClauseId> {
        let start = u32::try_from(self.lits.len() + lits.len()).or(Err(Error::TooLarge))?
            - lits.len() as u32;
        self.lits.try_extend(lits.iter().copied())?;
        self.headers.try_push(Clause {
            start,
            len: lits.len() as u32,
            lemma,
            glue,
            used: true,
            is_dropped: false,
        })?;
        let clause = ClauseId(self.headers.len() as u32 - 1);
        if let [a, b, ..] = *lits {
            for (watched, blocker) in [(a, b), (b, a)] {
                self.watches[(!watched).index()].try_push(Watch {
                    clause,
                    blocker,
                    is_binary: lits.len() == 2,
                })?;
            }
        }
        Ok(clause)
    }

    /// Removes the clauses that are dropped, and gives a function from old ids to new ones.
    pub fn pack(&mut self) -> Result<impl Fn(ClauseId) -> ClauseId + use<>> {
        let (mut renamed, mut kept, mut end) = (Vec::new(), 0, 0);
        renamed.make_room(self.headers.len())?;
        self.headers.retain_mut(|clause| {
            renamed.push((!clause.is_dropped).then_some(ClauseId(kept)));
            if !clause.is_dropped {
                self.lits.copy_within(
                    clause.start as usize..(clause.start + clause.len) as usize,
                    end as usize,
                );
                (clause.start, end, kept) = (end, end + clause.len, kept + 1);
            }
            !clause.is_dropped
        });
        self.lits.truncate(end as usize);
        for watches in &mut self.watches[..self.literals] {
            watches.retain_mut(|watch| {
                renamed[watch.clause.0 as usize].map(|new| watch.clause = new).is_some()
            });
        }
        Ok(move |id: ClauseId| renamed[id.0 as usize].unwrap_or(id))
    }
}
