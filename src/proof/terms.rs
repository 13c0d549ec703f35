//! Finds the node of a term that a proof under construction already has.

use super::nodes::{Cell, Node, NodeId};
use crate::error::Result;
use crate::memory::Map;
use crate::syntax::Var;

const SLOTS: usize = 128;

/// A look-up that finds nothing records that the term will be the next cell.
pub(super) enum Terms {
    Unshared,
    /// The last node for each slot, cut to 16 bits. It is only a guess, to be compared with the cell.
    Recent([u16; SLOTS]),
    All {
        variables: Map<Var, NodeId>,
        applications: Map<u64, NodeId>,
    },
}

/// The node in the slot of `key`, if its cell `fits`.
#[inline(always)]
fn recall(
    slots: &mut [u16; SLOTS],
    key: u32,
    cells: &[Cell],
    fits: impl FnOnce(Cell) -> bool,
) -> Option<NodeId> {
    let slot = &mut slots[(key.wrapping_mul(0x9e37_79b9) >> (32 - SLOTS.ilog2())) as usize];
    if cells.get(usize::from(*slot)).is_some_and(|&cell| fits(cell)) {
        return Some(NodeId((*slot).into()));
    }
    *slot = cells.len() as u16;
    None
}

#[inline(never)]
fn look_up<K: std::hash::Hash + Eq>(
    table: &mut Map<K, NodeId>,
    key: K,
    cells: &[Cell],
) -> Result<Option<NodeId>> {
    let next = NodeId(cells.len() as u32);
    Ok(Some(table.get_or_insert(key, next)?).filter(|&known| known != next))
}

impl Terms {
    pub fn recent() -> Self {
        Self::Recent([u16::MAX; SLOTS])
    }

    pub fn all() -> Self {
        Self::All { variables: Map::default(), applications: Map::default() }
    }

    pub fn reserve(&mut self, terms: usize) -> Result<()> {
        match self {
            Self::All { applications, .. } => applications.reserve(terms),
            _ => Ok(()),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::All { applications, .. } => applications.bytes(),
            _ => 0,
        }
    }

    #[inline(always)]
    pub fn variable(&mut self, x: Var, cells: &[Cell], known: &[Var]) -> Result<Option<NodeId>> {
        let fits = |cell: Cell| {
            cell.kind == Cell::VAR && cell.fields[1] == 0 && known[cell.fields[0] as usize] == x
        };
        match self {
            Self::Unshared => Ok(None),
            Self::Recent(slots) => Ok(recall(slots, x as u32, cells, fits)),
            Self::All { variables, .. } => look_up(variables, x, cells),
        }
    }

    #[inline(always)]
    pub fn application(&mut self, f: NodeId, x: NodeId, cells: &[Cell]) -> Result<Option<NodeId>> {
        let fits = |cell: Cell| cell == Cell::new(Node::App(f, x), 0);
        match self {
            Self::Unshared => Ok(None),
            Self::Recent(slots) => Ok(recall(slots, (f.0 + 1) << 16 ^ x.0, cells, fits)),
            Self::All { applications, .. } => {
                look_up(applications, u64::from(f.0) << 32 | u64::from(x.0), cells)
            }
        }
    }
}
