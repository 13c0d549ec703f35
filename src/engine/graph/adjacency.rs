//! Lists of arcs by vertex: one packed array that is built at once, and a stack of later arcs.

use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::{NONE, TryVec};

#[derive(Clone, Copy, Default)]
pub(crate) struct Arc {
    pub to: u32,
    pub label: u32,
}

struct Later {
    from: u32,
    arc: Arc,
    /// The previous later arc of `from`.
    previous: u32,
}

#[derive(Default)]
pub(crate) struct Adjacency {
    /// The packed arcs of `v` are `arcs[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    arcs: Vec<Arc>,
    /// The last later arc of each vertex, as far as the highest vertex that has one.
    last: Vec<u32>,
    later: Vec<Later>,
}

/// Takes the arcs for [`Adjacency::build`]: once to count them, then to place them.
pub(crate) struct Fill<'a> {
    cursors: &'a mut [u32],
    arcs: Option<&'a mut [Arc]>,
}

impl Fill<'_> {
    #[inline]
    pub fn add(&mut self, from: u32, arc: Arc) {
        let cursor = &mut self.cursors[from as usize];
        if let Some(arcs) = &mut self.arcs {
            arcs[*cursor as usize] = arc;
        }
        *cursor += 1;
    }
}

impl Adjacency {
    /// Starts afresh with the arcs that `list` gives. It is called twice.
    #[inline]
    pub fn build(
        &mut self,
        vertices: usize,
        budget: &mut Budget,
        mut list: impl FnMut(&mut Fill, &mut Budget) -> Run<()>,
    ) -> Run<()> {
        self.last.clear();
        self.later.clear();
        budget.fill(&mut self.starts, vertices + 1, 0)?;
        let cursors = &mut self.starts[1..];
        list(&mut Fill { cursors, arcs: None }, budget)?;
        let mut total = 0;
        for chunk in cursors.chunks_mut(1 << 14) {
            budget.tick(chunk.len() / 8)?;
            chunk.iter_mut().for_each(|cursor| total += std::mem::replace(cursor, total));
        }
        budget.fill(&mut self.arcs, total as usize, Arc::default())?;
        // Each cursor ends at the start of the next list, which is where it belongs.
        list(&mut Fill { cursors, arcs: Some(&mut self.arcs) }, budget)
    }

    /// The arrays behind [`Self::packed`].
    pub fn arrays(&self) -> (&[u32], &[Arc]) {
        (&self.starts, &self.arcs)
    }

    /// The arcs that [`Self::build`] gave `v`.
    #[inline]
    pub fn packed(&self, v: u32) -> &[Arc] {
        match self.starts.get(v as usize..v as usize + 2) {
            Some(&[start, end]) => &self.arcs[start as usize..end as usize],
            _ => &[],
        }
    }

    /// A cursor over all the arcs of `v` as they are now. It borrows nothing.
    #[inline]
    pub fn cursor(&self, v: u32) -> Cursor {
        let packed = match self.starts.get(v as usize..v as usize + 2) {
            Some(&[start, end]) => start..end,
            _ => 0..0,
        };
        Cursor { packed, later: self.last.get(v as usize).copied().unwrap_or(NONE) }
    }

    #[inline]
    pub fn next(&self, cursor: &mut Cursor) -> Option<Arc> {
        if let Some(place) = cursor.packed.next() {
            return Some(self.arcs[place as usize]);
        }
        let later = self.later.get(cursor.later as usize)?;
        cursor.later = later.previous;
        Some(later.arc)
    }

    #[inline]
    pub fn arcs(&self, v: u32) -> impl Iterator<Item = Arc> {
        let mut cursor = self.cursor(v);
        std::iter::from_fn(move || self.next(&mut cursor))
    }

    #[inline]
    pub fn push(&mut self, from: u32, arc: Arc) -> Result<()> {
        self.last.try_grow(from as usize + 1, NONE)?;
        self.later.try_push(Later { from, arc, previous: self.last[from as usize] })?;
        self.last[from as usize] = self.later.len() as u32 - 1;
        Ok(())
    }

    /// How many arcs have been pushed.
    pub fn pushed(&self) -> usize {
        self.later.len()
    }

    /// Removes all but the first `len` of the arcs that were pushed.
    pub fn truncate(&mut self, len: usize) {
        for later in self.later.drain(len..).rev() {
            self.last[later.from as usize] = later.previous;
        }
    }

    pub fn bytes(&self) -> usize {
        self.starts.bytes() + self.arcs.bytes() + self.last.bytes() + self.later.bytes()
    }
}

pub(crate) struct Cursor {
    packed: std::ops::Range<u32>,
    later: u32,
}
