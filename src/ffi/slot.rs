//! What an instruction of a batch has built.

use crate::error::{Error, Result};
use crate::syntax::BoundKind;

#[derive(Clone, Copy)]
pub(super) enum Slot {
    Nothing,
    Sort(u32),
    Order(u32),
    /// A sort of numbers, and its order.
    Numbers(u32, u32),
    Term(u32),
    /// With its order and its operands.
    Operation(BoundKind, u32, Option<[u32; 2]>),
}

impl Slot {
    pub fn sort(self) -> Result<u32> {
        if let Self::Sort(sort) | Self::Numbers(sort, _) = self {
            Ok(sort)
        } else {
            Err(Error::UnknownSort)
        }
    }

    pub fn order(self) -> Result<u32> {
        if let Self::Order(order) | Self::Numbers(_, order) = self {
            Ok(order)
        } else {
            Err(Error::UnknownOrder)
        }
    }

    #[inline]
    pub fn term(self) -> Result<u32> {
        if let Self::Term(term) = self { Ok(term) } else { Err(Error::UnknownFormula) }
    }
}
