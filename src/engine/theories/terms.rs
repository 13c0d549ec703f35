//! The terms of the search, each stored once. They are [`Expr`]s, but that `Atom` is taken apart.

use crate::error::{Error, Result};
use crate::memory::{Map, NONE, TryVec};
use crate::syntax::{BOOL, ELEMENT, Expr, Shape, Signed, Var};

struct Entry {
    expr: Expr,
    sort: u32,
    /// The formula once `¬` and `⟶` at its top have been read away.
    core: Signed,
    /// How many rounds of instances it took to make it.
    generation: u8,
}

#[derive(Default)]
pub(crate) struct Terms {
    entries: Vec<Entry>,
    table: Map<Expr, u32>,
    /// The terms of the small variables of the main sort, which provers tend to use.
    row: Vec<u32>,
    /// The generation of the terms that are made from now on.
    pub generation: u8,
}

impl Terms {
    pub fn clear(&mut self) {
        self.entries.clear();
        self.table.clear();
        self.row.clear();
        self.generation = 0;
    }

    /// Keeps the variables below `count` out of the hash table. There must be no terms yet.
    pub fn expect(&mut self, count: usize) -> Result<()> {
        debug_assert!(self.entries.is_empty());
        self.row.try_grow(count, NONE)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn bytes(&self) -> usize {
        self.entries.len() * size_of::<Entry>() + self.table.bytes() + self.row.bytes()
    }

    #[inline]
    pub fn expr(&self, term: u32) -> Expr {
        self.entries[term as usize].expr
    }

    #[inline]
    pub fn sort(&self, term: u32) -> u32 {
        self.entries[term as usize].sort
    }

    pub fn generation_of(&self, term: u32) -> u8 {
        self.entries[term as usize].generation
    }

    /// An equivalent formula that is neither a negation nor an implication.
    #[inline]
    pub fn core(&self, formula: Signed) -> Signed {
        let core = self.entries[formula.position() as usize].core;
        if formula.negated() { !core } else { core }
    }

    /// An implication is the same as a disjunction.
    pub fn shape(&self, formula: Signed) -> Shape {
        match self.expr(formula.position()) {
            Expr::Implies(..) => Shape::Same(self.core(formula)),
            expr => Shape::of(expr, formula.negated()),
        }
    }

    #[inline]
    fn place_in_row(&self, expr: Expr) -> Option<usize> {
        let Expr::Var { name, sort: ELEMENT } = expr else { return None };
        usize::try_from(name).ok().filter(|&place| place < self.row.len())
    }

    #[inline]
    pub fn find(&self, expr: Expr) -> Option<u32> {
        match self.place_in_row(expr) {
            Some(place) => Some(self.row[place]).filter(|&term| term != NONE),
            None => self.table.get(&expr),
        }
    }

    #[inline]
    pub fn variable(&mut self, name: Var) -> Result<u32> {
        self.intern(Expr::Var { name, sort: ELEMENT }, ELEMENT, None)
    }

    pub fn formula(&mut self, expr: Expr) -> Result<u32> {
        self.make(expr, BOOL)
    }

    pub fn make(&mut self, expr: Expr, sort: u32) -> Result<u32> {
        match expr {
            Expr::Atom(relation, x, y) => {
                let atom = Expr::relating(0, relation, self.variable(x)?, self.variable(y)?);
                self.intern(atom, BOOL, None)
            }
            Expr::Not(a) => self.intern(expr, BOOL, Some(self.core(Signed::new(a, true)))),
            Expr::Implies(a, b) => {
                let denied = self.formula(Expr::Not(a))?;
                let either = self.intern(Expr::Or(denied, b), BOOL, None)?;
                self.intern(expr, BOOL, Some(Signed::new(either, false)))
            }
            _ => self.intern(expr, sort, None),
        }
    }

    #[inline]
    fn intern(&mut self, expr: Expr, sort: u32, core: Option<Signed>) -> Result<u32> {
        let next = self.entries.len() as u32;
        let term = match self.place_in_row(expr) {
            Some(place) => {
                self.row[place] = self.row[place].min(next);
                self.row[place]
            }
            None => self.table.get_or_insert(expr, next)?,
        };
        if term == next {
            if next >= 1 << 30 {
                return Err(Error::TooLarge);
            }
            let core = core.unwrap_or(Signed::new(term, false));
            self.entries.try_push(Entry { expr, sort, core, generation: self.generation })?;
        }
        Ok(term)
    }
}
