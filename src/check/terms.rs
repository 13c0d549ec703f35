//! Sorted terms, each stored once, so that comparing two is comparing their numbers.

use crate::error::Result;
use crate::memory::{Map, NONE, TryVec, warm};
use crate::syntax::{BOOL, Literal, Name, Signature, Var};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Term(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Var,
    /// With the number of its order, or 0 if it belongs to none.
    Const(Name, u32),
    /// A function of the caller's, and its argument.
    App,
    /// The condition and the first branch of an `If`, which together are its first argument.
    Branch,
    /// The kernel's own implication. No term of a proof has it.
    Entails,
}

impl Head {
    pub const fn logic(name: Name) -> Self {
        Self::Const(name, 0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    /// One of the problem's sorts, by its number.
    Of(u32),
    /// Some sort, where there is no problem to say which.
    Any,
    /// `sup x y`, `inf x y`, `top` or `bot`. It may stand only on the right of `=`, and no variable
    /// of a rule matches it: the order need not have every such bound.
    Operation,
    Other,
}

impl Sort {
    pub const FORMULA: Self = Self::Of(BOOL);

    /// Whether both are the same sort of the problem.
    #[inline]
    pub fn agrees(self, other: Self) -> bool {
        match (self, other) {
            (Self::Of(a), Self::Of(b)) => a == b,
            (Self::Of(_) | Self::Any, Self::Of(_) | Self::Any) => true,
            _ => false,
        }
    }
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

pub(crate) struct Terms<'a> {
    /// Absent where a proof is only printed.
    signature: Option<&'a Signature>,
    entries: Vec<Entry>,
    /// The terms of the variables from `first` on, if the proof's variables are nearly a row.
    first: Var,
    row: Vec<Term>,
    variables: Map<(Var, u32), Term>,
    others: Map<(Head, u32, u32), Term>,
}

impl<'a> Terms<'a> {
    pub const FALSE: Term = Term(0);
    /// In place of an argument that is not there.
    pub const ABSENT: Term = Term(NONE);

    /// Ready for these variables.
    pub fn new(expected: &[Var], signature: Option<&'a Signature>) -> Result<Self> {
        let (entries, row, variables, others) = Default::default();
        let first = expected.iter().copied().min().unwrap_or(0);
        let mut this = Self { signature, entries, first, row, variables, others };
        match expected.iter().map(|x| x.abs_diff(first)).max() {
            Some(last) if last < 4 * expected.len() as u64 => {
                this.row.try_grow(last as usize + 1, Self::ABSENT)?
            }
            _ => this.variables.reserve(expected.len())?,
        }
        this.make(Head::logic(Name::False), Self::ABSENT, Self::ABSENT)?;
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

    /// The sort that an order is on.
    #[inline]
    pub fn carrier(&self, order: u32) -> Sort {
        self.signature.map_or(Sort::Any, |signature| Sort::Of(signature.order(order).0))
    }

    /// The arguments of a term that is not a variable.
    #[inline]
    pub fn arguments(&self, t: Term) -> [Term; 2] {
        self.entries[t.0 as usize].arguments.map(Term)
    }

    /// The number of a variable's sort.
    pub fn sort_of_variable(&self, t: Term) -> Option<u32> {
        if let Sort::Of(sort) = self.sort(t) { Some(sort) } else { None }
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
    pub fn variable(&mut self, x: Var, sort: u32) -> Result<Term> {
        let new = Term(self.len() as u32);
        let place = if sort == 0 { self.place_in_row(x) } else { usize::MAX };
        let term = match self.row.get_mut(place) {
            Some(slot @ &mut Self::ABSENT) => {
                *slot = new;
                new
            }
            Some(known) => *known,
            None => self.variables.get_or_insert((x, sort), new)?,
        };
        if term == new {
            self.push(Head::Var, Sort::Of(sort), [x as u32, (x >> 32) as u32], NONE)?;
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
        self.push(head, self.sort_of(head, a, b).unwrap_or(Sort::Other), [a.0, b.0], first)?;
        Ok(new)
    }

    #[inline]
    fn sort_of(&self, head: Head, a: Term, b: Term) -> Option<Sort> {
        let (left, right) = (self.sort(a), self.sort(b));
        let both = |sort| left.agrees(sort) && right.agrees(sort);
        let Head::Const(name, order) = head else {
            return match (head, self.signature, left) {
                (Head::App, None, _) => both(Sort::Any).then_some(Sort::Any),
                (Head::App, Some(signature), Sort::Of(function)) => {
                    let (argument, result) = signature.function(function)?;
                    (right == Sort::Of(argument)).then_some(Sort::Of(result))
                }
                _ => None,
            };
        };
        match name {
            Name::Le | Name::Lt => both(self.carrier(order)).then_some(Sort::FORMULA),
            Name::Eq if right == Sort::Operation => {
                let Head::Const(_, order) = self.head(b) else { return None };
                left.agrees(self.carrier(order)).then_some(Sort::FORMULA)
            }
            Name::Eq => left.agrees(right).then_some(Sort::FORMULA),
            Name::Conj | Name::Disj | Name::Implies => both(Sort::FORMULA).then_some(Sort::FORMULA),
            Name::Not => (left.agrees(Sort::FORMULA) && b == Self::ABSENT).then_some(Sort::FORMULA),
            Name::Sup | Name::Inf => both(self.carrier(order)).then_some(Sort::Operation),
            Name::Top | Name::Bot => (a == Self::ABSENT).then_some(Sort::Operation),
            Name::True | Name::False => (a == Self::ABSENT).then_some(Sort::FORMULA),
            Name::If if a != Self::ABSENT && self.head(a) == Head::Branch => {
                let [condition, first] = self.arguments(a).map(|t| self.sort(t));
                (condition.agrees(Sort::FORMULA) && first.agrees(right)).then_some(first)
            }
            _ => None,
        }
    }

    /// Gets ready to look these literals up.
    #[inline]
    pub fn warm(&self, literals: &[Literal]) {
        let term = |x: Var| match self.row.get(self.place_in_row(x)) {
            Some(term) => term.0,
            None => self.variables.get(&(x, 0)).map_or(NONE, |term| term.0),
        };
        let terms = literals.iter().flat_map(|literal| [term(literal.lhs), term(literal.rhs)]);
        warm(terms.clone());
        let entry = |term: u32| self.entries.get(term as usize);
        let parents = terms.filter_map(entry).map(|entry| entry.first_parent);
        warm(parents.clone());
        warm(parents.filter_map(entry).map(|entry| entry.next_parent));
    }

    #[inline]
    pub fn literal(&mut self, literal: Literal) -> Result<Term> {
        let (x, y) = (self.variable(literal.lhs, 0)?, self.variable(literal.rhs, 0)?);
        let atom = self.make(Head::Const(literal.relation.into(), 0), x, y)?;
        if literal.negated {
            self.make(Head::logic(Name::Not), atom, Self::ABSENT)
        } else {
            Ok(atom)
        }
    }
}
