//! Reads a sheet: terms in postfix form, and records that say what they are for.

use super::dictionary::Dictionary;
use super::index::Index;
use crate::error::{Error, Result};
use crate::memory::{TryVec, try_collect};
use crate::tactic::codes::*;
use crate::tactic::hol::{Kind, Names, Node, Numeral, Symbol, Term, Terms};
use std::str::FromStr;

pub(super) struct Letters<'a>(&'a [u8]);

impl<'a> Letters<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self(text)
    }

    pub fn next(&mut self) -> Option<u8> {
        let start = self.0.iter().position(|it| !matches!(it, b'\n' | b'\r'))?;
        let letter = self.0[start];
        self.0 = &self.0[start + 1..];
        Some(letter)
    }

    pub fn word(&mut self) -> Result<&'a [u8]> {
        let end = self.0.iter().position(|&it| it == b'\t').ok_or(Error::BadSheet)?;
        let word = &self.0[..end];
        self.0 = &self.0[end + 1..];
        Ok(word)
    }
}

fn parse<T: FromStr>(word: &[u8]) -> Option<T> {
    std::str::from_utf8(word).ok()?.parse().ok()
}

pub(crate) struct Record {
    pub kind: ord_record,
    pub name: Symbol,
    /// In normal form.
    pub terms: Vec<Term>,
    pub index: Index,
}

/// What a sheet lists.
pub(crate) enum Entry {
    /// By its place in the store.
    Record(usize),
    Include(u32),
}

#[derive(Default)]
pub(crate) struct Store {
    pub terms: Terms,
    pub names: Names,
    pub records: Vec<Record>,
    pub bytes_of_records: usize,
}

struct Reader<'a> {
    store: &'a mut Store,
    dictionary: &'a Dictionary,
    letters: Letters<'a>,
    stack: Vec<Term>,
    /// The type and the name of each open binder.
    binders: Vec<(Term, Symbol)>,
}

impl Store {
    pub fn bytes(&self) -> usize {
        self.terms.bytes() + self.names.bytes() + self.records.bytes() + self.bytes_of_records
    }

    pub fn read(&mut self, text: &[u8], dictionary: &Dictionary) -> Result<Vec<Entry>> {
        let (letters, stack, binders) = (Letters::new(text), Vec::new(), Vec::new());
        let (mut reader, mut entries) =
            (Reader { store: self, dictionary, letters, stack, binders }, Vec::new());
        while let Some(letter) = reader.letters.next() {
            match letter {
                ORD_LETTER_RECORD => entries.try_push(reader.record()?)?,
                ORD_LETTER_INCLUDE => entries.try_push(Entry::Include(reader.number()?))?,
                ORD_LETTER_NATURAL | ORD_LETTER_INTEGER | ORD_LETTER_FRACTION => {
                    reader.numeral(letter)?
                }
                ORD_LETTER_OPEN => {
                    let binder = (reader.pop()?, reader.name()?);
                    reader.binders.try_push(binder)?
                }
                _ => reader.term(letter).and_then(|t| reader.stack.try_push(t))?,
            }
        }
        if reader.stack.is_empty() && reader.binders.is_empty() {
            Ok(entries)
        } else {
            Err(Error::BadSheet)
        }
    }
}

impl Reader<'_> {
    fn pop(&mut self) -> Result<Term> {
        self.stack.pop().ok_or(Error::BadSheet)
    }

    fn number(&mut self) -> Result<u32> {
        parse(self.letters.word()?).ok_or(Error::BadSheet)
    }

    fn name(&mut self) -> Result<Symbol> {
        let word = self.letters.word()?;
        let symbol = Symbol::of(word);
        self.store.names.set(symbol, word).map(|()| symbol)
    }

    fn leaf(&mut self, kind: Kind, is_term: bool) -> Result<Node> {
        let (name, of) = (self.name()?, is_term.then(|| self.pop()).transpose()?);
        let logical = self.dictionary.logical(name).filter(|_| kind == Kind::Constant);
        Ok(Node::Leaf(kind, logical.unwrap_or(name), of))
    }

    fn term(&mut self, letter: ord_letter) -> Result<Term> {
        let node = match letter {
            ORD_LETTER_TYPE => self.leaf(Kind::Constant, false)?,
            ORD_LETTER_FIXED_TYPE => self.leaf(Kind::Fixed, false)?,
            ORD_LETTER_SCHEMATIC_TYPE => self.leaf(Kind::Schematic, false)?,
            ORD_LETTER_SORTED_TYPE => self.leaf(Kind::Sorted, false)?,
            ORD_LETTER_CONSTANT => self.leaf(Kind::Constant, true)?,
            ORD_LETTER_FIXED => self.leaf(Kind::Fixed, true)?,
            ORD_LETTER_SCHEMATIC => self.leaf(Kind::Schematic, true)?,
            ORD_LETTER_FUNCTION => {
                let (to, from) = (self.pop()?, self.pop()?);
                return self.store.terms.function_type(from, to);
            }
            ORD_LETTER_APPLY => self.pop().and_then(|x| Ok(Node::App(self.pop()?, x)))?,
            ORD_LETTER_BOUND => {
                let index = self.number()?;
                Node::Bound(
                    index,
                    self.binders.iter().rev().nth(index as usize).ok_or(Error::BadSheet)?.0,
                )
            }
            ORD_LETTER_CLOSE => {
                let ((of, name), body) = (self.binders.pop().ok_or(Error::BadSheet)?, self.pop()?);
                let t = self.store.terms.make(Node::Abs(of, body))?;
                // The name is not to be lost with the abstraction, if eta takes that away.
                let reduced = self.store.terms.eta_function(body)?;
                reduced
                    .into_iter()
                    .chain([t])
                    .try_for_each(|it| self.store.terms.set_binder(it, name))?;
                return Ok(t);
            }
            _ => return Err(Error::BadSheet),
        };
        self.store.terms.make(node)
    }

    fn numeral(&mut self, letter: ord_letter) -> Result<()> {
        let (word, t) = (self.letters.word()?, *self.stack.last().ok_or(Error::BadSheet)?);
        let mut parts = word.splitn(2, |&it| it == b'/');
        let (above, below) = (parts.next().unwrap_or_default(), parts.next().unwrap_or(b"1"));
        let value = match (letter, parse(above), parse(below)) {
            (ORD_LETTER_NATURAL, Some(n @ 0..), Some(1)) => Numeral::Natural(n),
            (ORD_LETTER_INTEGER, Some(n), Some(1)) => Numeral::Integer(n),
            (ORD_LETTER_FRACTION, Some(n), Some(d @ 1..)) => Numeral::Fraction(n, d),
            (ORD_LETTER_FRACTION, ..) => return Ok(()),
            (_, None, Some(1)) => {
                Numeral::Huge(parse::<f64>(above).ok_or(Error::BadSheet)?.to_bits())
            }
            _ => return Err(Error::BadSheet),
        };
        self.store.terms.set_numeral(t, value)
    }

    fn record(&mut self) -> Result<Entry> {
        let (&[kind, ref name @ ..], true) = (self.letters.word()?, self.binders.is_empty()) else {
            return Err(Error::BadSheet);
        };
        let Store { terms, names, records, bytes_of_records } = &mut *self.store;
        let parts = try_collect(self.stack.drain(..).map(|it| terms.normal(it)))?;
        let are_terms = parts.iter().all(|&it| !terms.is_type(it));
        let is_well_formed = match (kind, &parts[..]) {
            (ORD_RECORD_PREMISE..=ORD_RECORD_UNFOLD, &[statement]) => {
                are_terms && terms.is_formula(statement)
            }
            (ORD_RECORD_ORDER | ORD_RECORD_BOUND, &[condition, _, _]) => {
                are_terms && terms.is_formula(condition)
            }
            (ORD_RECORD_CLOSURE, [_, _]) => are_terms,
            (ORD_RECORD_NUMERALS, [_]) | (ORD_RECORD_ARITHMETIC, [_, ..]) => are_terms,
            (ORD_RECORD_MEMBER, &[of, variable]) => terms.is_type(of) && terms.is_type(variable),
            (ORD_RECORD_OPTION..=ORD_RECORD_TRUTH, []) => true,
            _ => false,
        };
        if !is_well_formed {
            return Err(Error::BadSheet);
        }
        let index =
            parts.first().map(|&it| Index::of(kind, it, terms, self.dictionary)).transpose()?;
        let record =
            Record { kind, name: Symbol::of(name), terms: parts, index: index.unwrap_or_default() };
        names.set(record.name, name)?;
        *bytes_of_records += record.terms.bytes() + record.index.bytes();
        records.try_push(record).map(|()| Entry::Record(records.len() - 1))
    }
}
