//! Models as SMT-LIB has them.
//!
//! An [`Interpretation`] gives each symbol a meaning, from the solver's model. [`evaluate`] gives terms their
//! values by that, and looks only at what it needs. [`print`] writes the meanings as definitions. To check
//! what is printed, [`evaluate`] reads those back instead.

mod closure;
pub mod evaluate;
mod interpretation;
mod meter;
pub mod print;

pub use interpretation::Interpretation;
pub use meter::Meter;

use crate::error::Result;
use orderproof::{Model, Order, Solver, Var};

/// An element, a [`Numeral`](crate::syntax::terms::Numeral), or 0 and 1 for false and true.
pub type Value = u32;

/// The elements of a model, whether or not its problem has terms.
pub struct Elements<'a> {
    pub model: &'a Model,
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

    /// The model of the order with this number. There is none if no assertion has needed the order.
    pub fn order(&self, number: Option<u32>) -> Option<&'a Model> {
        let order = match number? {
            0 if self.is_plain() => self.model,
            number => self.model.order(number)?.1,
        };
        (!order.values().is_empty()).then_some(order)
    }

    /// For each element, the variable by which the model of an order knows it.
    pub fn variables(&self, order: &Model) -> Vec<Var> {
        let mut variables = Vec::new();
        for value in order.values() {
            let element = if self.is_plain() { value.class as usize } else { value.var as usize };
            variables.resize(variables.len().max(element + 1), 0);
            variables[element] = value.var;
        }
        variables
    }

    /// The place of each element in a linear order.
    pub fn ranking(
        &self,
        order: Option<Order>,
        solver: &Solver,
    ) -> Result<impl Fn(u32) -> u32 + use<'a>> {
        let order = self.order(order.map(|it| solver.order_number(it)).transpose()?);
        let variables = order.map(|it| self.variables(it)).unwrap_or_default();
        Ok(move |element: u32| {
            let value = order.and_then(|it| it.value(*variables.get(element as usize)?).ok());
            value.map_or(element, |value| value.rank)
        })
    }
}
