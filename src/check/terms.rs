//! First-order terms, each stored once, so that comparing two is comparing their numbers.

use crate::memory::{Map, NONE, TryVec, warm};
use crate::{Bound, Literal, Name, Result, Var};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Term(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Var,
    Const(Name),
    /// These two are the kernel's own. No term of a proof has them.
    False,
    Implies,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Element,
    /// `sup x y`, `inf x y`, `top` or `bot`. It may stand only on the right of `=`, and no variable
    /// of a rule matches it: the order need not have every such bound.
    Operation,
    Formula,
    Other,
}

struct Entry {
    head: Head,
    sort: Sort,
    /// The arguments so far, or the two halves of a variable.
    arguments: [u32; 2],
    /// A list of some terms whose first argument this is. Looking there first keeps most of the
    /// work out of the hash table, and in memory that has just been used.
    first_parent: u32,
    next_parent: u32,
}

/// The longest such list.
const PARENTS: usize = 6;

pub(crate) struct Terms {
    entries: Vec<Entry>,
    /// The terms of the variables from `first` on, if the proof's variables are nearly a row.
    first: Var,
    row: Vec<Term>,
    variables: Map<Var, Term>,
    others: Map<(Head, u32, u32), Term>,
}

impl Terms {
    pub const FALSE: Term = Term(0);
    /// In place of an argument that is not there.
    pub const ABSENT: Term = Term(NONE);

    /// Ready for these variables.
    pub fn new(expected: &[Var]) -> Result<Self> {
        let (entries, row, variables, others) = Default::default();
        let first = expected.iter().copied().min().unwrap_or(0);
        let mut this = Self { entries, first, row, variables, others };
        match expected.iter().map(|x| x.abs_diff(first)).max() {
            Some(last) if last < 4 * expected.len() as u64 => {
                this.row.try_grow(last as usize + 1, Self::ABSENT)?
            }
            _ => this.variables.reserve(expected.len())?,
        }
        this.push(Head::False, Sort::Other, [NONE; 2], NONE)?;
        Ok(this)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn head(&self, t: Term) -> Head {
        self.entries[t.0 as usize].head
    }

    #[inline]
    pub fn sort(&self, t: Term) -> Sort {
        self.entries.get(t.0 as usize).map_or(Sort::Other, |entry| entry.sort)
    }

    /// The arguments of a term that is not a variable.
    #[inline]
    pub fn arguments(&self, t: Term) -> [Term; 2] {
        self.entries[t.0 as usize].arguments.map(Term)
    }

    pub fn variable_of(&self, t: Term) -> Var {
        let [low, high] = self.entries[t.0 as usize].arguments;
        Var::from(high) << 32 | Var::from(low)
    }

    #[inline]
    fn push(
        &mut self,
        head: Head,
        sort: Sort,
        arguments: [u32; 2],
        next_parent: u32,
    ) -> Result<()> {
        self.entries.try_push(Entry { head, sort, arguments, first_parent: NONE, next_parent })
    }

    #[inline]
    fn place_in_row(&self, x: Var) -> usize {
        usize::try_from(x.wrapping_sub(self.first)).unwrap_or(usize::MAX)
    }

    #[inline]
    pub fn variable(&mut self, x: Var) -> Result<Term> {
        let new = Term(self.len() as u32);
        let place = self.place_in_row(x);
        let term = match self.row.get_mut(place) {
            Some(slot @ &mut Self::ABSENT) => {
                *slot = new;
                new
            }
            Some(known) => *known,
            None => self.variables.get_or_insert(x, new)?,
        };
        if term == new {
            self.push(Head::Var, Sort::Element, [x as u32, (x >> 32) as u32], NONE)?;
        }
        Ok(term)
    }

    #[inline]
    pub fn make(&mut self, head: Head, a: Term, b: Term) -> Result<Term> {
        let first = self.entries.get(a.0 as usize).map_or(NONE, |entry| entry.first_parent);
        let (mut parent, mut count) = (first, 0);
        while let Some(entry) = self.entries.get(parent as usize) {
            if entry.head == head && entry.arguments[1] == b.0 {
                return Ok(Term(parent));
            }
            (parent, count) = (entry.next_parent, count + 1);
        }
        let new = Term(self.len() as u32);
        if a != Self::ABSENT && count < PARENTS {
            self.entries[a.0 as usize].first_parent = new.0;
        } else {
            let known = self.others.get_or_insert((head, a.0, b.0), new)?;
            if known != new {
                return Ok(known);
            }
        }
        self.push(head, self.sort_of(head, a, b), [a.0, b.0], first)?;
        Ok(new)
    }

    #[inline]
    fn sort_of(&self, head: Head, a: Term, b: Term) -> Sort {
        use Sort::{Element, Formula, Operation, Other};
        let Head::Const(name) = head else { return Other };
        match (name, self.sort(a), self.sort(b)) {
            (Name::Eq | Name::Le | Name::Lt, Element, Element) => Formula,
            (Name::Eq, Element, Operation) | (Name::Conj | Name::Disj, Formula, Formula) => Formula,
            (Name::Not, Formula, _) if b == Self::ABSENT => Formula,
            (Name::Sup | Name::Inf, Element, Element) => Operation,
            (Name::Top | Name::Bot, ..) if a == Self::ABSENT => Operation,
            _ => Other,
        }
    }

    /// Gets ready to look these literals up.
    #[inline]
    pub fn warm(&self, literals: &[Literal]) {
        let term = |x: Var| match self.row.get(self.place_in_row(x)) {
            Some(term) => term.0,
            None => self.variables.get(&x).map_or(NONE, |term| term.0),
        };
        let terms = literals.iter().flat_map(|literal| [term(literal.lhs), term(literal.rhs)]);
        warm(terms.clone());
        let entry = |term: u32| self.entries.get(term as usize);
        let parents = terms.filter_map(entry).map(|entry| entry.first_parent);
        warm(parents.clone());
        warm(parents.filter_map(entry).map(|entry| entry.next_parent));
    }

    pub fn not(&mut self, t: Term) -> Result<Term> {
        self.make(Head::Const(Name::Not), t, Self::ABSENT)
    }

    #[inline]
    pub fn literal(&mut self, literal: Literal) -> Result<Term> {
        let (x, y) = (self.variable(literal.lhs)?, self.variable(literal.rhs)?);
        let atom = self.make(Head::Const(literal.relation.into()), x, y)?;
        if literal.negated { self.not(atom) } else { Ok(atom) }
    }

    pub fn bound(&mut self, bound: Bound) -> Result<Term> {
        let (z, operands) = bound.parts();
        let (x, y) = match operands {
            Some((x, y)) => (self.variable(x)?, self.variable(y)?),
            None => (Self::ABSENT, Self::ABSENT),
        };
        let (z, operation) = (self.variable(z)?, self.make(Head::Const(bound.into()), x, y)?);
        self.make(Head::Const(Name::Eq), z, operation)
    }
}
