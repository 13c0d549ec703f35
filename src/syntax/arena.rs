//! A list that grows and shrinks at its end, and gives its entries ids for callers to hold.

use crate::error::{Error, Result};
use crate::memory::TryVec;

/// The most assertions, the most literals, the most terms and formulas, the most sorts, the most
/// orders and the most open scopes that a solver holds.
pub const MAX_SIZE: usize = 1 << 26;

/// Makes room for `additional` entries of a list that [`MAX_SIZE`] bounds.
#[inline]
pub(crate) fn admit<T>(list: &mut Vec<T>, additional: usize) -> Result<()> {
    if additional > MAX_SIZE - list.len() {
        return Err(Error::TooLarge);
    }
    list.make_room(additional)
}

/// Ids rise and are not reused, which is how an ended one is recognised.
pub(crate) struct Arena<T> {
    entries: Vec<(T, u32)>,
    next_id: u32,
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), next_id: 0 }
    }
}

/// The ids stop short of `u32::MAX`, so that a few may be set aside before them.
const LAST_ID: u32 = u32::MAX - 8;

impl<T: Copy> Arena<T> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn get(&self, position: u32) -> T {
        self.entries[position as usize].0
    }

    pub fn id(&self, position: u32) -> u32 {
        self.entries[position as usize].1
    }

    /// Gives the position of the new entry.
    #[inline(always)]
    pub fn add(&mut self, entry: T) -> Result<u32> {
        if self.next_id == LAST_ID {
            return Err(Error::TooLarge);
        }
        admit(&mut self.entries, 1)?;
        self.entries.push((entry, self.next_id));
        self.next_id += 1;
        Ok(self.len() as u32 - 1)
    }

    /// Where the entry with this id stands.
    #[inline]
    pub fn position(&self, id: u32, [unknown, ended]: [Error; 2]) -> Result<u32> {
        if id >= self.next_id {
            return Err(unknown);
        }
        // Right for every entry made since the last truncation.
        let guess = self.len().wrapping_sub((self.next_id - id) as usize);
        if self.entries.get(guess).is_some_and(|entry| entry.1 == id) {
            return Ok(guess as u32);
        }
        let found = self.entries.binary_search_by_key(&id, |entry| entry.1);
        found.map(|position| position as u32).or(Err(ended))
    }

    pub fn truncate(&mut self, len: usize) {
        self.entries.truncate(len);
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        // A solver that is reused for ever must not run out of ids.
        if self.next_id > u32::MAX / 2 {
            self.next_id = 0;
        }
    }

    /// Gives no id that `other` has given.
    pub fn follow(&mut self, other: &Self) {
        self.next_id = other.next_id;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clearing_recovers_from_running_out_of_ids() {
        let mut arena = Arena { entries: Vec::new(), next_id: LAST_ID - 1 };
        let last = arena.add(()).map(|position| arena.id(position)).unwrap();
        assert_eq!(arena.add(()), Err(Error::TooLarge));
        arena.clear();
        assert_eq!(arena.add(()).map(|position| arena.id(position)), Ok(0));
        let errors = [Error::UnknownFormula, Error::EndedFormula];
        assert_eq!(arena.position(last, errors), Err(Error::UnknownFormula));
    }
}
