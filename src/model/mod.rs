//! Finite models: counterexamples, for a prover.

mod order;
mod tables;

pub use order::Cover;
pub(crate) use tables::Tables;
pub use tables::{Application, Assignment};

use crate::error::{Error, Result};
use crate::memory::{TryVec, collect, filled};
use crate::syntax::{ELEMENT, Literal, Relation, Theory, Var};
use order::Ranking;
use std::sync::OnceLock;

/// Where a model puts one variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Value {
    /// The variable.
    pub var: Var,
    /// The element of the model. Variables are equal exactly if their classes are.
    pub class: u32,
    /// The place of the element in a list that extends the order: `x < y` gives `x` the lower
    /// rank, and in a linear order the converse holds too. Ranks are equal exactly if `x ≤ y` and
    /// `y ≤ x`, so in a partial or linear order the rank is the class.
    pub rank: u32,
}

/// A finite order with a value for each variable of the assertions.
///
/// The model of a problem with terms also has the elements of each sort, a table of the functions,
/// and a model of each order whose variables are the elements of its sort. Sorts and orders go by
/// their numbers, as in proofs. [`Model::values`] then has the variables of the main order, and some
/// ranks may have none.
#[derive(Debug)]
pub struct Model {
    theory: Theory,
    values: Vec<Value>,
    order: Ranking,
    covers: OnceLock<Vec<Cover>>,
    loops: Vec<u32>,
    tables: Option<Tables>,
    /// Each with its sort.
    orders: Vec<(u32, Model)>,
}

impl Model {
    /// The least order of the theory in which each of `edges` leads upwards from rank to rank. A
    /// linear order is given by the ranks alone.
    ///
    /// Fails with [`Error::Malformed`] unless each variable has one value, the ranks are 0, 1, …
    /// without gaps, each class has one rank and is less than the number of values, and each edge
    /// rises. In a partial or linear order the class must be the rank.
    pub fn new(
        theory: Theory,
        mut values: Vec<Value>,
        edges: impl Iterator<Item = (u32, u32)> + Clone,
    ) -> Result<Self> {
        values.sort_unstable_by_key(|value| value.var);
        let ranks = count_ranks(theory, &values)?;
        let model = Self::with_ranks(theory, values, ranks, edges)?;
        if theory == Theory::Transitive { model.with_loops([]) } else { Ok(model) }
    }

    /// The same model of a transitive relation, but that `x < x` holds at these ranks too. It always
    /// does at a rank with two classes.
    ///
    /// Fails with [`Error::Malformed`] if there is no such rank, or the theory is another.
    pub fn with_loops(mut self, ranks: impl IntoIterator<Item = u32>) -> Result<Self> {
        let mut loops = collect(ranks.into_iter().chain(self.loops.iter().copied()))?;
        if self.theory != Theory::Transitive {
            return if loops.is_empty() { Ok(self) } else { Err(Error::Malformed) };
        }
        let mut classes = filled(self.order.len() as usize, None)?;
        for value in &self.values {
            if *classes[value.rank as usize].get_or_insert(value.class) != value.class {
                loops.try_push(value.rank)?;
            }
        }
        loops.sort_unstable();
        loops.dedup();
        self.loops = loops;
        if self.loops.last().is_some_and(|&last| last >= self.order.len()) {
            Err(Error::Malformed)
        } else {
            Ok(self)
        }
    }

    /// The model of a problem with terms. The first of `orders` is the main one.
    pub(crate) fn with_tables(tables: Tables, orders: Vec<(u32, Model)>) -> Result<Self> {
        let (_, main) = orders.first().ok_or(Error::Internal)?;
        let variables = tables.assignments.iter().filter(|it| it.sort == ELEMENT);
        Ok(Self {
            theory: main.theory,
            values: collect(
                variables.map(|it| Value { var: it.var, ..main.values[it.element as usize] }),
            )?,
            order: main.order.copy()?,
            covers: OnceLock::new(),
            loops: collect(main.loops.iter().copied())?,
            tables: Some(tables),
            orders,
        })
    }

    /// The same, for sorted values that are known to fit together and to have this many ranks.
    #[inline]
    pub(crate) fn with_ranks(
        theory: Theory,
        values: Vec<Value>,
        ranks: u32,
        edges: impl Iterator<Item = (u32, u32)> + Clone,
    ) -> Result<Self> {
        debug_assert_eq!(count_ranks(theory, &values)?, ranks);
        let order = match theory {
            Theory::Linear => Ranking::Chain(ranks),
            _ => Ranking::generated(ranks, edges)?,
        };
        let (covers, loops, tables, orders) = Default::default();
        Ok(Self { theory, values, order, covers, loops, tables, orders })
    }

    pub(crate) fn copy(&self) -> Result<Self> {
        let mut orders = Vec::new();
        for (sort, order) in &self.orders {
            orders.try_push((*sort, order.copy()?))?;
        }
        Ok(Self {
            theory: self.theory,
            values: collect(self.values.iter().copied())?,
            order: self.order.copy()?,
            covers: OnceLock::new(),
            loops: collect(self.loops.iter().copied())?,
            tables: self.tables.as_ref().map(Tables::copy).transpose()?,
            orders,
        })
    }

    /// The kind of order that this is.
    pub fn theory(&self) -> Theory {
        self.theory
    }

    /// The value of every variable, ascending by variable.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// The value of one variable.
    pub fn value(&self, x: Var) -> Result<Value> {
        let place = self.values.binary_search_by_key(&x, |value| value.var);
        Ok(self.values[place.or(Err(Error::UnknownVariable))?])
    }

    /// Whether the literal is true here.
    pub fn holds(&self, literal: Literal) -> Result<bool> {
        let (x, y) = (self.value(literal.lhs)?, self.value(literal.rhs)?);
        let atom = match literal.relation {
            Relation::Eq => x.class == y.class,
            Relation::Le => self.order.le(x.rank, y.rank)?,
            Relation::Lt if x.rank == y.rank => self.loops.binary_search(&x.rank).is_ok(),
            Relation::Lt => self.order.le(x.rank, y.rank)?,
        };
        Ok(atom != literal.negated)
    }

    /// The Hasse diagram, ascending. The first call computes it.
    pub fn covers(&self) -> Result<&[Cover]> {
        if let Some(covers) = self.covers.get() {
            return Ok(covers);
        }
        let covers = self.order.covers()?;
        Ok(self.covers.get_or_init(|| covers))
    }

    /// The ranks at which `x < x` holds, ascending. Only a transitive relation has any.
    pub fn loops(&self) -> &[u32] {
        &self.loops
    }

    /// For each sort, how many elements it has. They are numbered from 0. This and the next four
    /// are empty if the problem has no terms.
    pub fn sizes(&self) -> &[u32] {
        self.tables.as_ref().map_or(&[], |tables| &tables.sizes)
    }

    /// The element of each variable of any sort, ascending.
    pub fn assignments(&self) -> &[Assignment] {
        self.tables.as_ref().map_or(&[], |tables| &tables.assignments)
    }

    /// The tables of all functions, ascending.
    pub fn applications(&self) -> &[Application] {
        self.tables.as_ref().map_or(&[], |tables| &tables.applications)
    }

    /// The number that an element is, in a sort of numbers. Those elements ascend.
    pub fn number(&self, sort: u32, element: u32) -> Option<crate::Number> {
        self.tables()?.numbers_of(sort).get(element as usize).map(|it| it.1)
    }

    /// Each order, after the number of its sort. Its variables are the elements of that sort.
    pub fn orders(&self) -> impl ExactSizeIterator<Item = (u32, &Model)> {
        self.orders.iter().map(|(sort, order)| (*sort, order))
    }

    /// One of [`Model::orders`], by its number.
    pub fn order(&self, number: u32) -> Option<(u32, &Model)> {
        self.orders.get(number as usize).map(|(sort, order)| (*sort, order))
    }

    pub(crate) fn tables(&self) -> Option<&Tables> {
        self.tables.as_ref()
    }

    /// For each rank, whether it lies at or above `rank` (at or below it, unless `upwards`).
    pub(crate) fn cone(&self, rank: u32, upwards: bool) -> Result<Vec<bool>> {
        self.order.cone(rank, upwards)
    }
}

/// The number of ranks of `values`, which are sorted, if they fit together.
fn count_ranks(theory: Theory, values: &[Value]) -> Result<u32> {
    let mut rank_of = filled(values.len(), None)?;
    let mut taken = filled(values.len(), false)?;
    for value in values {
        let rank = rank_of.get_mut(value.class as usize).ok_or(Error::Malformed)?;
        if *rank.get_or_insert(value.rank) != value.rank
            || (theory.is_antisymmetric() && value.class != value.rank)
        {
            return Err(Error::Malformed);
        }
        *taken.get_mut(value.rank as usize).ok_or(Error::Malformed)? = true;
    }
    let ranks = taken.iter().take_while(|&&taken| taken).count();
    if taken[ranks..].contains(&true) || values.windows(2).any(|pair| pair[0].var == pair[1].var) {
        return Err(Error::Malformed);
    }
    Ok(ranks as u32)
}
