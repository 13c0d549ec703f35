//! Theories, literals and bounds.

use crate::error::{Error, Result};

/// A variable. Any value will do, so a prover may pass its own term ids.
pub type Var = i64;

/// The kind of order in which assertions are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theory {
    /// Reflexive, transitive and antisymmetric.
    #[default]
    Partial = 0,
    /// A partial order in which any two elements are comparable.
    Linear = 1,
    /// Reflexive and transitive. `x < y` means `x ≤ y` and not `y ≤ x`; `=` is true equality.
    Preorder = 2,
    /// `<` is any transitive relation, so `x < x` can hold, and `x ≤ y` means `x < y` or `x = y`.
    Transitive = 3,
}

impl Theory {
    /// Every theory. Its place in this list is its number in C.
    pub const ALL: &'static [Theory] =
        &[Self::Partial, Self::Linear, Self::Preorder, Self::Transitive];

    /// Whether `x ≤ y` and `y ≤ x` give `x = y`.
    #[inline]
    pub fn is_antisymmetric(self) -> bool {
        matches!(self, Self::Partial | Self::Linear)
    }

    /// Whether an order of this theory may have such a bound.
    pub(crate) fn admits(self, kind: BoundKind) -> Result<()> {
        if self == Self::Transitive || (self == Self::Preorder && kind.has_operands()) {
            return Err(Error::NeedsAntisymmetry);
        }
        Ok(())
    }
}

/// The relation of an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `x = y`
    Eq = 0,
    /// `x ≤ y`
    Le = 1,
    /// `x < y`
    Lt = 2,
}

/// An atom or its negation. `!` negates it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    /// The left variable.
    pub lhs: Var,
    /// The right variable.
    pub rhs: Var,
    /// How they are related.
    pub relation: Relation,
    /// Whether the literal denies the atom.
    pub negated: bool,
}

impl Literal {
    /// The atom that relates `lhs` to `rhs`.
    pub const fn new(relation: Relation, lhs: Var, rhs: Var) -> Self {
        Self { lhs, rhs, relation, negated: false }
    }

    /// `x = y`
    pub const fn eq(x: Var, y: Var) -> Self {
        Self::new(Relation::Eq, x, y)
    }

    /// `x ≤ y`
    pub const fn le(x: Var, y: Var) -> Self {
        Self::new(Relation::Le, x, y)
    }

    /// `x < y`
    pub const fn lt(x: Var, y: Var) -> Self {
        Self::new(Relation::Lt, x, y)
    }
}

impl std::ops::Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self { negated: !self.negated, ..self }
    }
}

/// A declaration that the first variable names a lattice term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bound {
    /// `z = sup x y`, the least upper bound. In a linear order it is the maximum.
    Sup(Var, Var, Var),
    /// `z = inf x y`, the greatest lower bound. In a linear order it is the minimum.
    Inf(Var, Var, Var),
    /// `z = top`, above every element.
    Top(Var),
    /// `z = bot`, below every element.
    Bot(Var),
}

impl Bound {
    /// Its kind, the variable that is declared, and the operands. `top` and `bot` have that
    /// variable for their operands.
    pub(crate) fn parts(self) -> (BoundKind, [Var; 3]) {
        match self {
            Self::Sup(z, x, y) => (BoundKind::Sup, [z, x, y]),
            Self::Inf(z, x, y) => (BoundKind::Inf, [z, x, y]),
            Self::Top(z) => (BoundKind::Top, [z; 3]),
            Self::Bot(z) => (BoundKind::Bot, [z; 3]),
        }
    }
}

/// What a bound declares a term to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BoundKind {
    /// The least upper bound of two others.
    Sup,
    /// Their greatest lower bound.
    Inf,
    /// Above every element.
    Top,
    /// Below every element.
    Bot,
}

impl BoundKind {
    pub(crate) fn has_operands(self) -> bool {
        matches!(self, Self::Sup | Self::Inf)
    }

    /// Whether the declared term lies above the others.
    pub(crate) fn is_upper(self) -> bool {
        matches!(self, Self::Sup | Self::Top)
    }
}
