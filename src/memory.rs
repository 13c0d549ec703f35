//! Containers that report a failed allocation instead of aborting the host process.
//!
//! Every allocation in the library goes through `try_reserve`, mostly by way of this module.

use crate::error::{Error, Result};
use crate::id::Id;
use std::collections::{BinaryHeap, HashMap, VecDeque};
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};

/// The absent index.
pub(crate) const NONE: u32 = u32::MAX;

/// Fallible forms of the `Vec` methods that allocate.
pub(crate) trait TryVec<T> {
    fn make_room(&mut self, additional: usize) -> Result<()>;
    fn try_push(&mut self, value: T) -> Result<()>;
    fn try_extend(&mut self, values: impl IntoIterator<Item = T>) -> Result<()>;
    /// Pads to at least this length.
    fn try_grow(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Clone;
    fn bytes(&self) -> usize;
}

impl<T> TryVec<T> for Vec<T> {
    #[inline(always)]
    fn make_room(&mut self, additional: usize) -> Result<()> {
        #[cold]
        #[inline(never)]
        fn grow<T>(vec: &mut Vec<T>, additional: usize) -> Result<()> {
            // The allocator remaps a large block without copying, so small steps cost little there.
            let step = if vec.bytes() < 1 << 20 { vec.len().max(4) } else { vec.len() / 8 };
            Ok(vec.try_reserve_exact(additional.max(step))?)
        }
        if self.capacity() - self.len() < additional { grow(self, additional) } else { Ok(()) }
    }

    #[inline(always)]
    fn try_push(&mut self, value: T) -> Result<()> {
        self.make_room(1)?;
        self.push(value);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, values: impl IntoIterator<Item = T>) -> Result<()> {
        let mut values = values.into_iter();
        let (least, most) = values.size_hint();
        self.make_room(least)?;
        if most.is_some_and(|most| most <= self.capacity() - self.len()) {
            self.extend(values);
            return Ok(());
        }
        values.try_for_each(|value| self.try_push(value))
    }

    #[inline]
    fn try_grow(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Clone,
    {
        if self.len() < len {
            self.make_room(len - self.len())?;
            self.resize(len, value);
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.capacity() * size_of::<T>()
    }
}

/// How many places to [`warm`] at a time.
pub(crate) const AHEAD: usize = 32;

/// Reads values that are about to be needed. In a loop of their own the cache misses overlap, where
/// in the loop that uses them each would wait for the last.
#[inline]
pub(crate) fn warm(values: impl Iterator<Item = u32>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}

pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut vec = Vec::new();
    vec.try_grow(len, value)?;
    Ok(vec)
}

pub(crate) fn collect<T>(values: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut vec = Vec::new();
    vec.try_extend(values)?;
    Ok(vec)
}

pub(crate) fn heap_push<T: Ord>(heap: &mut BinaryHeap<T>, value: T) -> Result<()> {
    heap.try_reserve(1)?;
    heap.push(value);
    Ok(())
}

pub(crate) fn enqueue<T>(queue: &mut VecDeque<T>, value: T) -> Result<()> {
    queue.try_reserve(1)?;
    queue.push_back(value);
    Ok(())
}

/// Marks on the numbers from 0, which are all taken off at once.
#[derive(Default)]
pub(crate) struct Marks {
    stamps: Vec<u32>,
    now: u32,
}

impl Marks {
    /// Takes all marks off, and makes room for those below `len`.
    #[inline]
    pub fn begin(&mut self, len: usize) -> Result<()> {
        if self.now == u32::MAX {
            self.stamps.fill(0);
            self.now = 0;
        }
        self.now += 1;
        self.stamps.try_grow(len, 0)
    }

    #[inline]
    pub fn has(&self, number: impl Id) -> bool {
        self.stamps[number.index()] == self.now
    }

    /// Marks a number, and says whether that is new.
    #[inline]
    pub fn mark(&mut self, number: impl Id) -> bool {
        std::mem::replace(&mut self.stamps[number.index()], self.now) != self.now
    }
}

/// A hash table. It cannot be iterated, so no result depends on its key.
pub(crate) struct Map<K, V>(HashMap<K, V, Keyed>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        // Addresses differ from run to run, so no fixed set of variables collides in every run.
        static ANCHOR: u8 = 0;
        let local = 0u8;
        let key = fold(&raw const ANCHOR as u64 ^ (&raw const local as u64).rotate_left(32));
        Self(HashMap::with_hasher(Keyed(key)))
    }
}

impl<K: Hash + Eq, V: Copy> Map<K, V> {
    #[inline]
    pub fn get(&self, key: &K) -> Option<V> {
        self.0.get(key).copied()
    }

    /// The value of `key`, which becomes `value` if it had none.
    #[inline]
    pub fn get_or_insert(&mut self, key: K, value: V) -> Result<V> {
        self.0.try_reserve(1)?;
        Ok(*self.0.entry(key).or_insert(value))
    }

    pub fn set(&mut self, key: K, value: V) -> Result<()> {
        self.0.try_reserve(1)?;
        self.0.insert(key, value);
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn reserve(&mut self, additional: usize) -> Result<()> {
        Ok(self.0.try_reserve(additional)?)
    }

    pub fn remove(&mut self, key: &K) {
        self.0.remove(key);
    }

    /// Empties the table, in time bounded by its length rather than its capacity.
    pub fn clear(&mut self) {
        if self.0.capacity() > 1024 + 16 * self.0.len() {
            *self = Self::default();
        } else if !self.is_empty() {
            self.0.clear();
        }
    }

    pub fn bytes(&self) -> usize {
        self.0.capacity() * (size_of::<(K, V)>() + 1)
    }
}

impl<K: Hash + Eq> Map<K, ()> {
    /// Adds a key, and says whether that is new.
    pub fn insert(&mut self, key: K) -> Result<bool> {
        self.0.try_reserve(1)?;
        Ok(self.0.insert(key, ()).is_none())
    }
}

/// Like [`collect`], for values that may be failures.
pub(crate) fn try_collect<T, E: From<Error>>(
    values: impl IntoIterator<Item = Result<T, E>>,
) -> Result<Vec<T>, E> {
    let mut vec = Vec::new();
    for value in values {
        vec.try_push(value?)?;
    }
    Ok(vec)
}

#[derive(Clone, Copy)]
struct Keyed(u64);

#[inline]
pub(crate) fn fold(x: u64) -> u64 {
    let wide = u128::from(x) * 0x9e37_79b9_7f4a_7c15;
    wide as u64 ^ (wide >> 64) as u64
}

impl BuildHasher for Keyed {
    type Hasher = Self;

    fn build_hasher(&self) -> Self {
        *self
    }
}

impl Hasher for Keyed {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u8(&mut self, x: u8) {
        self.write_u64(x.into());
    }

    #[inline]
    fn write_u32(&mut self, x: u32) {
        self.write_u64(x.into());
    }

    #[inline]
    fn write_u64(&mut self, x: u64) {
        self.0 = fold(self.0 ^ x);
    }

    #[inline]
    fn write_usize(&mut self, x: usize) {
        self.write_u64(x as u64);
    }

    #[inline]
    fn finish(&self) -> u64 {
        fold(self.0)
    }
}

/// A string under construction. `write!` to it gives a [`Result`].
#[derive(Default)]
pub(crate) struct Text(pub String);

impl Text {
    pub fn put(&mut self, text: &str) -> Result<()> {
        self.0.try_reserve(text.len())?;
        self.0.push_str(text);
        Ok(())
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<()> {
        fmt::write(self, arguments).map_err(|_| Error::OutOfMemory)
    }
}

impl fmt::Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.put(text).map_err(|_| fmt::Error)
    }
}
