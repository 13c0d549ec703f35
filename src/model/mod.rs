//! Finite models: counterexamples, for a prover.

mod order;

use crate::memory::filled;
use crate::{Error, Literal, Relation, Result, Theory, Var};
use order::Order;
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
    /// `y ≤ x`, so outside preorders the rank is the class.
    pub rank: u32,
}

/// An edge of the Hasse diagram: `upper` lies above `lower`, with nothing between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub struct Cover {
    /// The rank below.
    pub lower: u32,
    /// The rank above.
    pub upper: u32,
}

/// A finite order with a value for each variable of the assertions.
#[derive(Debug)]
pub struct Model {
    theory: Theory,
    values: Vec<Value>,
    order: Order,
    covers: OnceLock<Vec<Cover>>,
}

impl Model {
    /// The least order of the theory in which each of `edges` leads upwards from rank to rank. A
    /// linear order is given by the ranks alone.
    ///
    /// Fails with [`Error::Malformed`] unless each variable has one value, the ranks are 0, 1, …
    /// without gaps, each class has one rank and is less than the number of values, and each edge
    /// rises. Outside preorders the class must be the rank.
    pub fn new(
        theory: Theory,
        mut values: Vec<Value>,
        edges: impl Iterator<Item = (u32, u32)> + Clone,
    ) -> Result<Self> {
        values.sort_unstable_by_key(|value| value.var);
        let ranks = count_ranks(theory, &values)?;
        Self::with_ranks(theory, values, ranks, edges)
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
            Theory::Linear => Order::Chain(ranks),
            _ => Order::generated(ranks, edges)?,
        };
        Ok(Self { theory, values, order, covers: OnceLock::new() })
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
            Relation::Lt => x.rank != y.rank && self.order.le(x.rank, y.rank)?,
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
            || (theory != Theory::Preorder && value.class != value.rank)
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
