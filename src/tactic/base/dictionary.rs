//! What the host calls the constants of logic, and which of its other names are too common to tell lemmas apart.

use super::functions::Function;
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
    functions: Map<Symbol, Function>,
    /// The first name that each function has been given.
    names: Map<Function, Symbol>,
    /// The first type constructor that has been called one.
    pub collection: Option<Symbol>,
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
                ORD_MEANING_COMPUTABLE => {
                    dictionary.add_function(name, names)?;
                    continue;
                }
                ORD_MEANING_COMPARISON => Sense::Comparison,
                ORD_MEANING_RELATION => Sense::Relation,
                ORD_MEANING_PUNCTUATION => Sense::Punctuation,
                ORD_MEANING_COLLECTION => {
                    names.set(*dictionary.collection.get_or_insert(Symbol::of(name)), name)?;
                    Sense::Collection
                }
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

    fn add_function(&mut self, entry: &[u8], names: &mut Names) -> Result<()> {
        let space = entry.iter().position(|&it| it == b' ').ok_or(Error::BadSheet)?;
        let (function, name) =
            (Function::named(&entry[..space]).ok_or(Error::BadSheet)?, &entry[space + 1..]);
        names.set(Symbol::of(name), name)?;
        self.functions.set(Symbol::of(name), function)?;
        self.names.get_or_insert(function, Symbol::of(name)).map(drop)
    }

    pub fn function(&self, symbol: Symbol) -> Option<Function> {
        self.functions.get(&symbol)
    }

    pub fn name_of(&self, function: Function) -> Option<Symbol> {
        self.names.get(&function)
    }

    /// The library's own symbol for a constant of logic.
    pub fn logical(&self, symbol: Symbol) -> Option<Symbol> {
        self.logic.get(&symbol)
    }

    pub fn sense(&self, symbol: Symbol) -> Option<Sense> {
        self.senses.get(&symbol)
    }
}
