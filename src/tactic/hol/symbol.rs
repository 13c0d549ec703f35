//! Names. A symbol is a digest of its name, so it is the same in every base and every call. If two names
//! had one digest, the host's kernel would refuse the script.

use crate::error::{Error, Result};
use crate::memory::{Map, TryVec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(u64);

const fn mix(x: u64) -> u64 {
    let wide = x as u128 * 0x9e37_79b9_7f4a_7c15;
    wide as u64 ^ (wide >> 64) as u64
}

impl Symbol {
    pub const fn of(name: &[u8]) -> Self {
        let (mut digest, mut rest) = (mix(name.len() as u64 + 1), name);
        while let Some((word, tail)) = rest.split_first_chunk() {
            (digest, rest) = (mix(digest ^ u64::from_le_bytes(*word)).wrapping_add(1), tail);
        }
        while let Some((&byte, tail)) = rest.split_first() {
            (digest, rest) = (mix(digest ^ byte as u64).wrapping_add(1), tail);
        }
        Self(digest)
    }

    /// A symbol that no name has. There is one for each number.
    pub const fn numbered(number: u64) -> Self {
        Self(number)
    }

    /// One for a variable of the library's.
    pub fn fresh(number: u32) -> Self {
        Self((u64::from(number) + 1) << 8)
    }

    pub fn fresh_number(self) -> u32 {
        (self.0 >> 8) as u32
    }

    /// A symbol for the pair of two.
    pub fn with(self, other: Self) -> Self {
        Self(mix(mix(self.0).wrapping_add(other.0)))
    }
}

/// The name of each symbol.
#[derive(Default)]
pub(crate) struct Names {
    bytes: Vec<u8>,
    ranges: Map<Symbol, (u32, u32)>,
}

impl Names {
    pub fn set(&mut self, symbol: Symbol, name: &[u8]) -> Result<()> {
        if self.ranges.get(&symbol).is_none() {
            let end = u32::try_from(self.bytes.len() + name.len()).or(Err(Error::TooLarge))?;
            self.bytes.try_extend(name.iter().copied())?;
            self.ranges.set(symbol, (end - name.len() as u32, end))?;
        }
        Ok(())
    }

    pub fn get(&self, symbol: Symbol) -> Option<&[u8]> {
        self.ranges.get(&symbol).map(|(start, end)| &self.bytes[start as usize..end as usize])
    }

    pub fn bytes(&self) -> usize {
        self.bytes.bytes() + self.ranges.bytes()
    }
}
