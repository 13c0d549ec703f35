//! The terms of the search, each stored once. They are the problem's, but that `Atom` is taken apart.

use super::roster::Roster;
use crate::error::{Error, Result};
use crate::id::{Id, id};
use crate::memory::{Map, TryVec};
use crate::syntax::{self, BOOL, ELEMENT, STATEMENT, Var};

id! {
    /// A term of the search. Each comes after its operands.
    pub(crate) TermId
}

pub(crate) type Expr = syntax::Expr<TermId>;
pub(crate) type Signed = syntax::Signed<TermId>;
pub(crate) type Shape = syntax::Shape<TermId>;

/// How many rounds of instances it took to make a term. It saturates.
pub(crate) type Generation = u16;

/// In place of a sort that has ended.
const ENDED: u32 = u32::MAX;

struct Entry {
    expr: Expr,
    sort: u32,
    /// The formula once `¬` and `⟶` at its top have been read away.
    core: Signed,
    generation: Generation,
    /// Whether it or a part of it is of a sort or an order that has ended.
    is_retired: bool,
}

#[derive(Default)]
pub(crate) struct Terms {
    entries: Vec<Entry>,
    table: Map<Expr, TermId>,
    /// The terms of the small variables of the main sort, which provers tend to use.
    row: Vec<Option<TermId>>,
    /// The generation of the terms that are made from now on.
    pub generation: Generation,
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
        self.row.try_grow(count, None)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn bytes(&self) -> usize {
        self.entries.len() * size_of::<Entry>() + self.table.bytes() + self.row.bytes()
    }

    #[inline]
    pub fn expr(&self, term: TermId) -> Expr {
        self.entries[term.index()].expr
    }

    #[inline]
    pub fn sort(&self, term: TermId) -> u32 {
        self.entries[term.index()].sort
    }

    pub fn generation_of(&self, term: TermId) -> Generation {
        self.entries[term.index()].generation
    }

    pub fn is_retired(&self, term: TermId) -> bool {
        self.entries[term.index()].is_retired
    }

    /// Retires the terms from `first` on that have a part of a sort from `sorts` on, or of an ended
    /// order. They stay in the search, and are never found again.
    pub fn retire(&mut self, first: usize, sorts: u32, orders: &Roster) {
        for term in (first..self.len()).map(TermId::at) {
            let Entry { expr, sort, is_retired, .. } = self.entries[term.index()];
            let has_ended = (sorts..STATEMENT).contains(&sort);
            let is_tainted = has_ended
                || expr.order().is_some_and(|order| orders[order].number.is_none())
                || expr.operands().any(|it| self.is_retired(it));
            if is_tainted && !is_retired && matches!(expr, Expr::Var { .. }) {
                self.table.remove(&expr);
            }
            let entry = &mut self.entries[term.index()];
            entry.is_retired |= is_tainted;
            entry.sort = if has_ended { ENDED } else { sort };
        }
    }

    /// An equivalent formula that is neither a negation nor an implication.
    #[inline]
    pub fn core(&self, formula: Signed) -> Signed {
        let core = self.entries[formula.position().index()].core;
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
    pub fn find(&self, expr: Expr) -> Option<TermId> {
        match self.place_in_row(expr) {
            Some(place) => self.row[place],
            None => self.table.get(&expr),
        }
    }

    #[inline]
    pub fn variable(&mut self, name: Var) -> Result<TermId> {
        self.intern(Expr::Var { name, sort: ELEMENT }, ELEMENT, None)
    }

    pub fn formula(&mut self, expr: Expr) -> Result<TermId> {
        self.make(expr, BOOL)
    }

    pub fn make(&mut self, expr: Expr, sort: u32) -> Result<TermId> {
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
    fn intern(&mut self, expr: Expr, sort: u32, core: Option<Signed>) -> Result<TermId> {
        let next = TermId::at(self.entries.len());
        let term = match self.place_in_row(expr) {
            Some(place) => *self.row[place].get_or_insert(next),
            None => self.table.get_or_insert(expr, next)?,
        };
        if term == next {
            if next.index() >= 1 << 30 {
                return Err(Error::TooLarge);
            }
            let core = core.unwrap_or(Signed::new(term, false));
            self.entries.try_push(Entry {
                expr,
                sort,
                core,
                generation: self.generation,
                is_retired: false,
            })?;
        }
        Ok(term)
    }
}
