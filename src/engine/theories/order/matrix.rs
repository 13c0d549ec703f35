//! The transitive closure among the few vertices that conflicts keep coming back to, as bits.
//!
//! It is only an accelerator. It implies the atoms that its edges settle, before the search guesses
//! them wrongly, and the graph remains the judge of everything.

use crate::engine::sat::{Core, Lit};
use crate::engine::theories::why::Why;
use crate::error::Result;
use crate::memory::TryVec;

type Bits = u128;
pub(super) const CAPACITY: usize = Bits::BITS as usize;
const OUTSIDE: u8 = u8::MAX;

/// What lies above a vertex, and what lies strictly above it.
type Row = [Bits; 2];

#[derive(Default)]
pub(super) struct Matrix {
    /// For each vertex of the graph, its row.
    slots: Vec<u8>,
    rows: Vec<Row>,
    /// The bits of each row that some atom is about.
    watched: Vec<Row>,
    /// For each pair of rows, what a path implies, and what a strict path does.
    implied: Vec<[[Option<Lit>; 2]; 2]>,
    old_rows: Vec<(u8, Row)>,
}

/// What an edge adds to the closure.
#[derive(PartialEq, Eq)]
pub(super) enum Novelty {
    Outside,
    Nothing,
    Something,
    Contradiction,
}

fn ones(mut bits: Bits) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

impl Matrix {
    pub fn clear(&mut self) {
        self.slots.clear();
        self.rows.clear();
        self.watched.clear();
        self.implied.clear();
        self.old_rows.clear();
    }

    /// Starts with these vertices, no edges and no atoms.
    pub fn begin(&mut self, members: &[u32]) -> Result<()> {
        debug_assert!(members.len() <= CAPACITY);
        self.clear();
        for (slot, &vertex) in members.iter().enumerate() {
            self.slots.try_grow(vertex as usize + 1, OUTSIDE)?;
            self.slots[vertex as usize] = slot as u8;
            self.rows.try_push([1 << slot, 0])?;
        }
        self.watched.try_grow(members.len(), [0; 2])?;
        self.implied.try_grow(members.len() * members.len(), Default::default())
    }

    #[inline]
    fn slot(&self, vertex: u32) -> Option<usize> {
        self.slots.get(vertex as usize).filter(|&&slot| slot != OUTSIDE).map(|&slot| slot.into())
    }

    /// Watches the atom `x ≤ y` or `x < y`, if it is about two members. Gives their rows.
    pub fn watch(&mut self, lit: Lit, [x, y]: [u32; 2], strict: bool) -> Option<[u8; 2]> {
        let (x, y, len) = (self.slot(x)?, self.slot(y)?, self.rows.len());
        for (from, to, strict, lit) in [(x, y, strict, lit), (y, x, !strict, !lit)] {
            self.watched[from][usize::from(strict)] |= 1 << to;
            self.implied[from * len + to][usize::from(strict)][usize::from(lit.is_negative())] =
                Some(lit);
        }
        Some([x as u8, y as u8])
    }

    /// Whether both are members, and there is a path between them.
    #[inline]
    pub fn reaches(&self, from: u32, to: u32) -> bool {
        self.slot(from)
            .zip(self.slot(to))
            .is_some_and(|(from, to)| self.rows[from][0] >> to & 1 == 1)
    }

    #[inline]
    pub fn novelty(&self, [from, to]: [u32; 2], strict: bool) -> Novelty {
        match (self.slot(from), self.slot(to)) {
            (Some(from), Some(to)) if self.rows[to][usize::from(!strict)] >> from & 1 == 1 => {
                Novelty::Contradiction
            }
            (Some(from), Some(to)) if self.rows[from][usize::from(strict)] >> to & 1 == 1 => {
                Novelty::Nothing
            }
            (Some(_), Some(_)) => Novelty::Something,
            _ => Novelty::Outside,
        }
    }

    /// Adds an edge that is [`Novelty::Something`], and implies what follows with this token.
    pub fn add(
        &mut self,
        [from, to]: [u32; 2],
        strict: bool,
        token: u32,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let (Some(from), Some(to), len) = (self.slot(from), self.slot(to), self.rows.len()) else {
            return Ok(());
        };
        let ([above, strictly_above], bit) = (self.rows[to], 1 << from);
        self.old_rows.make_room(len)?;
        for (x, row) in self.rows.iter_mut().enumerate().filter(|(_, row)| row[0] & bit != 0) {
            let new = [
                above & !row[0],
                if strict || row[1] & bit != 0 { above } else { strictly_above } & !row[1],
            ];
            if new == [0; 2] {
                continue;
            }
            self.old_rows.push((x as u8, *row));
            for kind in 0..2 {
                row[kind] |= new[kind];
                for y in ones(new[kind] & self.watched[x][kind]) {
                    self.implied[x * len + y][kind]
                        .into_iter()
                        .flatten()
                        .for_each(|lit| core.imply(lit, token));
                }
            }
        }
        Ok(())
    }

    /// For each row, how many lie below it, and how many above.
    pub fn cone_sizes(&self, cones: &mut [[f32; 2]]) {
        let mut below = [0u8; CAPACITY];
        for (cone, row) in cones.iter_mut().zip(&self.rows) {
            cone[1] = row[0].count_ones() as f32;
            // Eight columns are counted at once, a byte for each.
            for (counts, byte) in below
                .chunks_exact_mut(8)
                .zip(row[0].to_le_bytes())
                .take(self.rows.len().div_ceil(8))
            {
                let spread = (((u64::from(byte) * 0x0101_0101_0101_0101) & 0x8040_2010_0804_0201)
                    + 0x7f7f_7f7f_7f7f_7f7f)
                    >> 7;
                let sum = u64::from_le_bytes(std::array::from_fn(|k| counts[k]))
                    + (spread & 0x0101_0101_0101_0101);
                counts.copy_from_slice(&sum.to_le_bytes());
            }
        }
        cones.iter_mut().zip(below).for_each(|(cone, count)| cone[0] = count.into());
    }

    pub fn changes(&self) -> usize {
        self.old_rows.len()
    }

    pub fn undo(&mut self, changes: usize) {
        self.old_rows.drain(changes..).rev().for_each(|(x, row)| self.rows[usize::from(x)] = row);
    }
}
