//! The base of lemmas: sheets that have been read once, and that any number of goals may include.
//!
//! It only grows, and what is in it never changes. A goal copies the few terms that it needs, and orders
//! nothing by their places here, so its result does not depend on what else the base holds.

mod dictionary;
mod functions;
mod index;
mod sheet;
mod triggers;
mod view;

pub(super) use dictionary::{Dictionary, Sense};
pub(super) use functions::Function;
pub(super) use index::Index;
pub(super) use sheet::{Entry, Record, Store};
pub(super) use triggers::{Occurrence, Signs};
pub(super) use view::{Form, View};

use crate::error::{Error, Result};
use crate::memory::TryVec;
use std::ops::Range;
use std::sync::{PoisonError, RwLock, RwLockReadGuard};

/// Theorems and declarations of a prover for higher-order logic, for [`Goal`](super::Goal)s to include. Any
/// number of threads may use it at once.
pub struct Base {
    pub(super) dictionary: Dictionary,
    /// Nobody holds the lock while deciding.
    contents: RwLock<Contents>,
}

pub(super) struct Contents {
    pub store: Store,
    /// The records of each sheet.
    sheets: Vec<Range<usize>>,
}

impl Contents {
    pub fn sheet(&self, number: u32) -> Result<Range<usize>> {
        self.sheets.get(number as usize).cloned().ok_or(Error::BadSheet)
    }
}

impl Base {
    /// An empty base, for a host whose logic has these names.
    pub fn new(dictionary: &[u8]) -> Result<Self> {
        let mut store = Store::default();
        let dictionary = Dictionary::read(dictionary, &mut store.names)?;
        Ok(Self { dictionary, contents: RwLock::new(Contents { store, sheets: Vec::new() }) })
    }

    /// Reads a sheet, and gives the number by which goals include it.
    pub fn add(&self, sheet: &[u8]) -> Result<u32> {
        let Contents { store, sheets } =
            &mut *self.contents.write().unwrap_or_else(PoisonError::into_inner);
        let first = store.records.len();
        store.terms.refresh();
        let read = store.read(sheet, &self.dictionary).and_then(|entries| {
            let includes = entries.iter().any(|it| matches!(it, Entry::Include(_)));
            if includes {
                Err(Error::BadSheet)
            } else {
                sheets.try_push(first..store.records.len())
            }
        });
        read.inspect_err(|_| store.records.truncate(first))?;
        Ok(sheets.len() as u32 - 1)
    }

    /// Roughly how much memory it holds.
    pub fn bytes(&self) -> usize {
        let contents = self.contents();
        contents.store.bytes() + contents.sheets.bytes()
    }

    pub(super) fn contents(&self) -> RwLockReadGuard<'_, Contents> {
        self.contents.read().unwrap_or_else(PoisonError::into_inner)
    }
}

impl std::fmt::Debug for Base {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Base")
            .field("sheets", &self.contents().sheets.len())
            .finish_non_exhaustive()
    }
}
