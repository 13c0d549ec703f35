//! What the host calls the constants of logic, and which of its other names are too common to tell lemmas apart.

use super::sheet::Letters;
use crate::error::{Error, Result};
use crate::memory::Map;
use crate::tactic::codes::*;
use crate::tactic::hol::{Names, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sense {
    Comparison,
    Relation,
    Punctuation,
    Collection,
    Opaque,
    Cast,
    Sum,
    Difference,
    Product,
}

#[derive(Default)]
pub(crate) struct Dictionary {
    logic: Map<Symbol, Symbol>,
    senses: Map<Symbol, Sense>,
}

impl Dictionary {
    pub(super) fn read(text: &[u8], names: &mut Names) -> Result<Self> {
        let (mut dictionary, mut letters) = (Self::default(), Letters::new(text));
        while let Some(letter) = letters.next() {
            let (ORD_LETTER_MEANING, [meaning, name @ ..]) = (letter, letters.word()?) else {
                return Err(Error::BadSheet);
            };
            let sense = match *meaning {
                ORD_MEANING_BOOL..=ORD_MEANING_CHOICE => {
                    let symbol = Symbol::numbered(u64::from(meaning - ORD_MEANING_BOOL) + 1);
                    dictionary.logic.set(Symbol::of(name), symbol)?;
                    names.set(symbol, name)?;
                    continue;
                }
                ORD_MEANING_COMPARISON => Sense::Comparison,
                ORD_MEANING_RELATION => Sense::Relation,
                ORD_MEANING_PUNCTUATION => Sense::Punctuation,
                ORD_MEANING_COLLECTION => Sense::Collection,
                ORD_MEANING_OPAQUE => Sense::Opaque,
                ORD_MEANING_CAST => Sense::Cast,
                ORD_MEANING_SUM => Sense::Sum,
                ORD_MEANING_DIFFERENCE => Sense::Difference,
                ORD_MEANING_PRODUCT => Sense::Product,
                _ => return Err(Error::BadSheet),
            };
            dictionary.senses.set(Symbol::of(name), sense)?;
        }
        let is_named = |meaning| {
            names.get(Symbol::numbered(u64::from(meaning - ORD_MEANING_BOOL) + 1)).is_some()
        };
        (ORD_MEANING_BOOL..=ORD_MEANING_CHOICE)
            .all(is_named)
            .then_some(dictionary)
            .ok_or(Error::BadSheet)
    }

    /// The library's own symbol for a constant of logic.
    pub fn logical(&self, symbol: Symbol) -> Option<Symbol> {
        self.logic.get(&symbol)
    }

    pub fn sense(&self, symbol: Symbol) -> Option<Sense> {
        self.senses.get(&symbol)
    }
}
