//! What each literal asks of a graph whose edges mean `≤`.
//!
//! A conjunction is satisfiable exactly if, once every [`Demand::Rule`] has fired, no other demand
//! is violated. Each edge and each firing follows from the literals, which gives soundness. For
//! completeness, take reachability as the order and identify the vertices on a cycle (in a
//! preorder, only those joined by `=`). A linear order has no demand that a further edge between
//! components could violate, so any topological order of them is a model.
//!
//! For a transitive relation a cycle is no contradiction, and says that its vertices are all below
//! themselves. But on a cycle with both ends of a `¬ x < y` no step can be strict, so there all are
//! equal. Call such a component flat. Any other `≤` between different classes can be read as `<`.

use crate::syntax::{Relation, Theory};

/// A condition on the vertices `x` and `y` of a literal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Demand {
    None,
    /// They do not lie on one cycle.
    Apart,
    /// No chain of `=` joins them, and they do not lie in one flat component.
    Distinct,
    /// There is no path from `x` to `y`.
    Unreachable,
    /// A path from `x` to `y` gives an edge back. This is `¬ x < y`, with no case split.
    Rule,
    /// They do not lie in one flat component. This is `x < y` for a transitive relation.
    Steep,
}

#[derive(Clone, Copy)]
pub(crate) struct Meaning {
    /// There is an edge from `x` to `y`.
    pub up: bool,
    /// There is an edge from `y` to `x`.
    pub down: bool,
    pub demand: Demand,
}

impl Meaning {
    #[inline]
    pub fn of(theory: Theory, relation: Relation, negated: bool) -> Self {
        const fn row(up: bool, down: bool, demand: Demand) -> Meaning {
            Meaning { up, down, demand }
        }
        const POSITIVE: [Meaning; 3] = [
            row(true, true, Demand::None),
            row(true, false, Demand::None),
            row(true, false, Demand::Apart),
        ];
        const PARTIAL: [Meaning; 3] = [
            row(false, false, Demand::Apart),
            row(false, false, Demand::Unreachable),
            row(false, false, Demand::Rule),
        ];
        const LINEAR: [Meaning; 3] =
            [PARTIAL[0], row(false, true, Demand::Apart), row(false, true, Demand::None)];
        const PREORDER: [Meaning; 3] =
            [row(false, false, Demand::Distinct), PARTIAL[1], PARTIAL[2]];
        const TRANSITIVE: [Meaning; 3] =
            [POSITIVE[0], POSITIVE[1], row(true, false, Demand::Steep)];
        static TABLE: [[[Meaning; 3]; 2]; 4] =
            [[POSITIVE, PARTIAL], [POSITIVE, LINEAR], [POSITIVE, PREORDER], [TRANSITIVE, PREORDER]];
        TABLE[theory as usize][usize::from(negated)][relation as usize]
    }

    pub fn has_edge(self) -> bool {
        self.up || self.down
    }

    pub fn is_equation(self) -> bool {
        self.up && self.down
    }

    /// The tail and the head of the literal's edge.
    pub fn ends<T>(self, x: T, y: T) -> [T; 2] {
        if self.up { [x, y] } else { [y, x] }
    }

    /// Whether the literal says that one side is strictly below the other.
    pub fn is_strict(self) -> bool {
        self.has_edge() && self.demand == Demand::Apart
    }
}
