//! Models as SMT-LIB has them.
//!
//! [`print`] writes the definition of each symbol. [`evaluate`] reads those back and gives terms their values
//! by them. So a value always agrees with the printed model, and a check is of what is printed.

pub mod evaluate;
pub mod print;

use crate::error::Result;
use orderproof::{Model, Order, Solver, Var};

/// The elements of a model, whether or not its problem has terms.
pub struct Elements<'a> {
    pub model: &'a Model,
}

/// An order of a model, and its variable for each element.
pub struct Ranked<'a> {
    pub order: &'a Model,
    pub variables: Vec<Var>,
}

impl<'a> Elements<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model }
    }

    fn is_plain(&self) -> bool {
        self.model.sizes().is_empty()
    }

    /// How many elements the sort with this number has.
    pub fn size(&self, sort: u32) -> u32 {
        let classes = self
            .model
            .values()
            .iter()
            .filter(|_| self.is_plain() && sort == 0)
            .map(|it| it.class + 1);
        self.model.sizes().get(sort as usize).copied().or(classes.max()).unwrap_or(1)
    }

    pub fn of_variable(&self, x: Var, sort: u32) -> Option<u32> {
        if self.is_plain() {
            return self.model.value(x).ok().filter(|_| sort == 0).map(|value| value.class);
        }
        let assignments = self.model.assignments();
        assignments
            .binary_search_by_key(&(x, sort), |it| (it.var, it.sort))
            .ok()
            .map(|place| assignments[place].element)
    }

    /// There is none if no assertion has needed the order.
    pub fn ranked(&self, order: Option<Order>, solver: &Solver) -> Result<Option<Ranked<'a>>> {
        let order = match order {
            Some(Order::MAIN) if self.is_plain() => Some(self.model),
            Some(order) => self.model.order(solver.order_number(order)?).map(|it| it.1),
            None => None,
        };
        Ok(order.filter(|order| !order.values().is_empty()).map(|order| {
            let mut variables = Vec::new();
            for value in order.values() {
                let element =
                    if self.is_plain() { value.class as usize } else { value.var as usize };
                variables.resize(variables.len().max(element + 1), 0);
                variables[element] = value.var;
            }
            Ranked { order, variables }
        }))
    }

    /// The place of each element in a linear order.
    pub fn ranking(
        &self,
        order: Option<Order>,
        solver: &Solver,
    ) -> Result<impl Fn(u32) -> u32 + use<'a>> {
        let ranked = self.ranked(order, solver)?;
        Ok(move |element: u32| {
            let value = ranked
                .as_ref()
                .and_then(|it| it.order.value(*it.variables.get(element as usize)?).ok());
            value.map_or(element, |value| value.rank)
        })
    }
}
