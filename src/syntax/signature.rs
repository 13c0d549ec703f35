//! The sorts and orders of a problem.
//!
//! A caller holds them by ids. Everything else, proofs and models included, knows them by their
//! numbers: their places among those that are alive.

use super::arena::Arena;
use super::literal::Theory;
use super::numbers::{Domain, Numbers};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec};

/// A sort of one solver. Like a term, it ends with its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sort(pub(crate) u32);

impl Sort {
    /// The sort of the variables of literals, which every solver has.
    pub const ELEMENT: Self = Self(ELEMENT);
    /// The sort of formulas, which has two elements.
    pub const BOOL: Self = Self(BOOL);
}

/// An order of one solver. Like a term, it ends with its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Order(pub(crate) u32);

impl Order {
    /// The order that literals are about. It is on [`Sort::ELEMENT`], and of the solver's theory.
    pub const MAIN: Self = Self(0);
}

pub(crate) const ELEMENT: u32 = 0;
pub(crate) const BOOL: u32 = 1;
const BUILT_IN: u32 = 2;
/// In place of a sort, for what can be asserted but is no formula: a bound or a lemma.
pub(crate) const STATEMENT: u32 = u32::MAX - 1;

#[derive(Default)]
pub(crate) struct Signature {
    /// Of the main order.
    pub theory: Theory,
    /// The argument and the result of each sort that is one of functions.
    sorts: Arena<Option<(u32, u32)>>,
    functions: Map<(u32, u32), u32>,
    orders: Arena<(u32, Theory)>,
    numbers: Vec<Numbers>,
}

impl Signature {
    pub fn sorts(&self) -> u32 {
        BUILT_IN + self.sorts.len() as u32
    }

    pub fn orders(&self) -> u32 {
        1 + self.orders.len() as u32
    }

    #[inline]
    pub fn function(&self, sort: u32) -> Option<(u32, u32)> {
        (BUILT_IN..self.sorts()).contains(&sort).then(|| self.sorts.get(sort - BUILT_IN))?
    }

    /// The sort and the theory of an order.
    #[inline]
    pub fn order(&self, order: u32) -> (u32, Theory) {
        order.checked_sub(1).map_or((ELEMENT, self.theory), |place| self.orders.get(place))
    }

    pub fn new_sort(&mut self) -> Result<u32> {
        Ok(BUILT_IN + self.sorts.add(None)?)
    }

    pub fn function_sort(&mut self, argument: u32, result: u32) -> Result<u32> {
        if let Some(known) = self.functions.get(&(argument, result)) {
            return Ok(known);
        }
        self.functions.reserve(1)?;
        let sort = BUILT_IN + self.sorts.add(Some((argument, result)))?;
        self.functions.get_or_insert((argument, result), sort)
    }

    pub fn new_order(&mut self, sort: u32, theory: Theory) -> Result<u32> {
        Ok(1 + self.orders.add((sort, theory))?)
    }

    /// After a failure, some of its sorts may be there.
    pub fn new_numbers(&mut self, domain: Domain) -> Result<Numbers> {
        let sort = self.new_sort()?;
        let unary = self.function_sort(sort, sort)?;
        let (binary, order) =
            (self.function_sort(sort, unary)?, self.new_order(sort, Theory::Linear)?);
        let numbers = Numbers { domain, order, sort, unary, binary };
        self.numbers.try_push(numbers).map(|()| numbers)
    }

    /// The sorts of numbers, ascending.
    pub fn numbers(&self) -> &[Numbers] {
        &self.numbers
    }

    pub fn numbers_of(&self, sort: u32) -> Option<Numbers> {
        self.numbers.binary_search_by_key(&sort, |it| it.sort).ok().map(|place| self.numbers[place])
    }

    pub fn sort_id(&self, sort: u32) -> Sort {
        Sort(sort.checked_sub(BUILT_IN).map_or(sort, |place| BUILT_IN + self.sorts.id(place)))
    }

    pub fn order_id(&self, order: u32) -> Order {
        Order(order.checked_sub(1).map_or(0, |place| 1 + self.orders.id(place)))
    }

    pub fn sort_number(&self, Sort(id): Sort) -> Result<u32> {
        let Some(id) = id.checked_sub(BUILT_IN) else { return Ok(id) };
        Ok(BUILT_IN + self.sorts.position(id, [Error::UnknownSort, Error::EndedSort])?)
    }

    pub fn order_number(&self, Order(id): Order) -> Result<u32> {
        let Some(id) = id.checked_sub(1) else { return Ok(0) };
        Ok(1 + self.orders.position(id, [Error::UnknownOrder, Error::EndedOrder])?)
    }

    #[inline]
    pub fn truncate(&mut self, sorts: u32, orders: u32) {
        for sort in sorts..self.sorts() {
            if let Some(function) = self.function(sort) {
                self.functions.remove(&function);
            }
        }
        self.sorts.truncate((sorts - BUILT_IN) as usize);
        self.orders.truncate(orders as usize - 1);
        self.numbers.truncate(self.numbers.partition_point(|it| it.order < orders));
    }

    #[inline]
    pub fn reset(&mut self, theory: Theory) {
        self.theory = theory;
        if self.sorts.len() + self.orders.len() > 0 {
            self.functions.clear();
            self.sorts.clear();
            self.orders.clear();
            self.numbers.clear();
        }
    }

    /// Gives no id that `other` has given.
    pub fn follow(&mut self, other: &Self) {
        self.sorts.follow(&other.sorts);
        self.orders.follow(&other.orders);
    }
}
