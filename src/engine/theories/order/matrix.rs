//! The transitive closure among the few vertices that conflicts keep coming back to, as bits.
//!
//! It is only an accelerator. It implies the atoms that its edges settle, before the search guesses
//! them wrongly, and the graph remains the judge of everything.

use super::graph::Vertex;
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::why::Why;
use crate::error::Result;
use crate::id::Id;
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
    /// What lies below each vertex.
    columns: Vec<Bits>,
    /// The bits of each row that some atom is about.
    watched: Vec<Row>,
    /// For each pair of rows, what a path implies, and what a strict path does.
    implied: Vec<[[Option<Lit>; 2]; 2]>,
    old_rows: Vec<(u8, Row)>,
    old_columns: Vec<(u8, Bits)>,
}

/// What an edge adds to the closure.
#[derive(PartialEq, Eq)]
pub(super) enum Novelty {
    Outside,
    Nothing,
    Something,
    Contradiction,
}

/// The places of the ones, found in one 64-bit word at a time.
fn ones(bits: Bits) -> impl Iterator<Item = usize> {
    let (mut word, mut next, mut first) = (bits as u64, (bits >> 64) as u64, 0);
    std::iter::from_fn(move || {
        if word == 0 {
            (word, first) = (std::mem::take(&mut next), 64);
        }
        let place = (word != 0).then(|| first + word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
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
        self.columns.clear();
        self.old_columns.clear();
    }

    /// Starts with these vertices, no edges and no atoms.
    pub fn begin(&mut self, members: &[Vertex]) -> Result<()> {
        debug_assert!(members.len() <= CAPACITY);
        self.clear();
        for (slot, &vertex) in members.iter().enumerate() {
            self.slots.try_grow(vertex.index() + 1, OUTSIDE)?;
            self.slots[vertex.index()] = slot as u8;
            self.rows.try_push([1 << slot, 0])?;
            self.columns.try_push(1 << slot)?;
        }
        self.watched.try_grow(members.len(), [0; 2])?;
        self.implied.try_grow(members.len() * members.len(), Default::default())
    }

    #[inline]
    fn slot(&self, vertex: Vertex) -> Option<usize> {
        self.slots.get(vertex.index()).filter(|&&slot| slot != OUTSIDE).map(|&slot| slot.into())
    }

    /// Watches the atom `x ≤ y` or `x < y`, if it is about two members. Gives their rows.
    pub fn watch(&mut self, lit: Lit, [x, y]: [Vertex; 2], strict: bool) -> Option<[u8; 2]> {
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
    pub fn reaches(&self, from: Vertex, to: Vertex) -> bool {
        self.slot(from)
            .zip(self.slot(to))
            .is_some_and(|(from, to)| self.rows[from][0] >> to & 1 == 1)
    }

    #[inline]
    pub fn novelty(&self, [from, to]: [Vertex; 2], strict: bool) -> Novelty {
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
        [from, to]: [Vertex; 2],
        strict: bool,
        token: u32,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let (Some(from), Some(to), len) = (self.slot(from), self.slot(to), self.rows.len()) else {
            return Ok(());
        };
        let ([above, strictly_above], bit) = (self.rows[to], 1 << from);
        self.old_rows.make_room(len)?;
        self.old_columns.make_room(len)?;
        let below = self.columns[from];
        for y in ones(above & !self.rows[from][0]) {
            self.old_columns.push((y as u8, self.columns[y]));
            self.columns[y] |= below;
        }
        for x in ones(below) {
            let row = &mut self.rows[x];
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
        for (cone, (below, row)) in cones.iter_mut().zip(self.columns.iter().zip(&self.rows)) {
            *cone = [below.count_ones() as f32, row[0].count_ones() as f32];
        }
    }

    pub fn changes(&self) -> [usize; 2] {
        [self.old_rows.len(), self.old_columns.len()]
    }

    pub fn undo(&mut self, [rows, columns]: [usize; 2]) {
        for (x, row) in self.old_rows.drain(rows.min(self.old_rows.len())..).rev() {
            self.rows[usize::from(x)] = row;
        }
        for (y, column) in self.old_columns.drain(columns.min(self.old_columns.len())..).rev() {
            self.columns[usize::from(y)] = column;
        }
    }
}
