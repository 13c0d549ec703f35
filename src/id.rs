//! Indices that have types, so that one kind is not taken for another.

use std::hash::Hash;

/// A number that is a place in some list.
pub(crate) trait Id: Copy + Ord + Hash {
    fn from_number(number: u32) -> Self;
    fn number(self) -> u32;

    /// The caller has bounded the length of the list.
    #[inline]
    fn at(index: usize) -> Self {
        Self::from_number(index as u32)
    }

    #[inline]
    fn index(self) -> usize {
        self.number() as usize
    }
}

impl Id for u32 {
    #[inline]
    fn from_number(number: u32) -> Self {
        number
    }

    #[inline]
    fn number(self) -> u32 {
        self
    }
}

/// Declares a type of [`Id`]. An `Option` of it is no larger.
macro_rules! id {
    ($(#[$comment:meta])* $visibility:vis $name:ident) => {
        $(#[$comment])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(std::num::NonZeroU32);

        impl $crate::id::Id for $name {
            #[inline]
            fn from_number(number: u32) -> Self {
                Self(std::num::NonZeroU32::MIN.saturating_add(number))
            }

            #[inline]
            fn number(self) -> u32 {
                self.0.get() - 1
            }
        }
    };
}

pub(crate) use id;
