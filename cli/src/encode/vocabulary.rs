//! The solver's sorts and orders for those of the script.
//!
//! The first sort that is used becomes the solver's main one, and its first order the main order. So
//! a script about one order gets the engines for literals, and can use the paper's strategy.

use super::laws::Reading;
use crate::error::Result;
use crate::scoped::Scoped;
use crate::syntax::signature::Declaration;
use crate::syntax::terms::Symbol;
use crate::syntax::types::Type;
use orderproof::{Domain, Order, Solver, Sort, Theory};

/// Which order on a sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Index {
    /// The usual one of numbers.
    Numbers,
    Relation(Symbol, Theory),
}

#[derive(Default)]
pub struct Vocabulary {
    /// Whether `Int` and `Real` are sorts of numbers to the solver, and not just linear orders.
    pub calculates: bool,
    main: (Option<Type>, Option<Index>),
    sorts: Scoped<Type, Sort>,
    orders: Scoped<(Type, Index), Order>,
    /// For each binary relation that has been used: the order that it is, if any.
    pub readings: Scoped<Symbol, Option<Reading>>,
}

impl Vocabulary {
    pub fn set_depth(&mut self, depth: usize) {
        self.sorts.set_depth(depth);
        self.orders.set_depth(depth);
        self.readings.set_depth(depth);
    }

    /// The solver's sort, if it has one yet.
    pub fn known_sort(&self, of: Type) -> Option<Sort> {
        match of {
            Type::BOOL => Some(Sort::BOOL),
            _ if self.main.0 == Some(of) => Some(Sort::ELEMENT),
            _ => self.sorts.get(&of).copied(),
        }
    }

    /// The sorts that the solver has.
    pub fn types(&self) -> impl Iterator<Item = Type> {
        [Type::BOOL].into_iter().chain(self.main.0).chain(self.sorts.iter().map(|it| *it.0))
    }

    pub fn known_order(&self, of: Type, index: Index) -> Option<Order> {
        if self.main == (Some(of), Some(index)) {
            Some(Order::MAIN)
        } else {
            self.orders.get(&(of, index)).copied()
        }
    }

    pub fn sort(&mut self, of: Type, solver: &mut Solver) -> Result<Sort> {
        let is_of_numbers = self.calculates && of.is_numeric();
        if of != Type::BOOL && !is_of_numbers {
            self.main.0.get_or_insert(of);
        }
        if let Some(known) = self.known_sort(of) {
            return Ok(known);
        }
        let sort = if is_of_numbers {
            let domain = if of == Type::INT { Domain::Integers } else { Domain::Rationals };
            let (sort, order) = solver.new_numbers(domain)?;
            self.orders.insert((of, Index::Numbers), order);
            sort
        } else {
            solver.new_sort()?
        };
        self.sorts.insert(of, sort);
        Ok(sort)
    }

    pub fn order(&mut self, of: Type, index: Index, solver: &mut Solver) -> Result<Order> {
        let sort = self.sort(of, solver)?;
        if let Some(known) = self.known_order(of, index) {
            return Ok(known);
        }
        let theory = if let Index::Relation(_, theory) = index { theory } else { Theory::Linear };
        if sort == Sort::ELEMENT && self.main.1.is_none() {
            self.main.1 = Some(index);
            solver.set_theory(theory)?;
            return Ok(Order::MAIN);
        }
        let order = solver.new_order(sort, theory)?;
        self.orders.insert((of, index), order);
        Ok(order)
    }

    /// The sorts of a function before each of its arguments, and after the last.
    pub fn curried(&mut self, function: &Declaration, solver: &mut Solver) -> Result<Vec<Sort>> {
        let arguments: Vec<_> =
            function.arguments.iter().map(|&of| self.sort(of, solver)).collect::<Result<_>>()?;
        let mut sorts = vec![self.sort(function.result, solver)?];
        for &argument in arguments.iter().rev() {
            sorts.push(solver.function_sort(argument, sorts[sorts.len() - 1])?);
        }
        sorts.reverse();
        Ok(sorts)
    }
}
