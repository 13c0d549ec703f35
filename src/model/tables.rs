//! The elements of each sort, and the values of variables and applications among them.

use crate::error::Result;
use crate::memory::collect;
use crate::number::Number;
use crate::syntax::Var;

/// The element that a variable of some sort stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub struct Assignment {
    /// The variable.
    pub var: Var,
    /// The number of its sort.
    pub sort: u32,
    /// Its value. In the sort of formulas, 0 is false and 1 is true.
    pub element: u32,
}

/// A row of a function's table. A function gives element 0 wherever it has no row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub struct Application {
    /// The number of the function's sort.
    pub sort: u32,
    /// The function, as an element of that sort.
    pub function: u32,
    /// An element of the sort of its arguments.
    pub argument: u32,
    /// An element of the sort of its results.
    pub result: u32,
}

/// The last three lists ascend.
#[derive(Debug, Default)]
pub(crate) struct Tables {
    /// For each sort, how many elements it has.
    pub sizes: Vec<u32>,
    /// For each sort of functions, the sorts of their arguments and results.
    pub functions: Vec<Option<(u32, u32)>>,
    pub assignments: Vec<Assignment>,
    pub applications: Vec<Application>,
    /// The elements of each sort of numbers, after that sort.
    pub numbers: Vec<(u32, Number)>,
}

impl Tables {
    pub fn copy(&self) -> Result<Self> {
        Ok(Self {
            sizes: collect(self.sizes.iter().copied())?,
            functions: collect(self.functions.iter().copied())?,
            assignments: collect(self.assignments.iter().copied())?,
            applications: collect(self.applications.iter().copied())?,
            numbers: collect(self.numbers.iter().copied())?,
        })
    }

    pub fn numbers_of(&self, sort: u32) -> &[(u32, Number)] {
        &self.numbers[self.numbers.partition_point(|it| it.0 < sort)
            ..self.numbers.partition_point(|it| it.0 <= sort)]
    }

    pub fn element(&self, sort: u32, number: Number) -> Option<u32> {
        self.numbers_of(sort).binary_search(&(sort, number)).ok().map(|place| place as u32)
    }

    pub fn variable(&self, var: Var, sort: u32) -> Option<u32> {
        let place = self.assignments.binary_search_by_key(&(var, sort), |it| (it.var, it.sort));
        Some(self.assignments[place.ok()?].element)
    }

    pub fn apply(&self, sort: u32, function: u32, argument: u32) -> u32 {
        let key = |it: &Application| (it.sort, it.function, it.argument);
        let place = self.applications.binary_search_by_key(&(sort, function, argument), key);
        place.map_or(0, |place| self.applications[place].result)
    }
}
