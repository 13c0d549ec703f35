//! The functions that a dictionary may name. No proof depends on them: they serve to guess at counterexamples, and to
//! state conditions.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    Add,
    /// Also negation, and the difference of sets.
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Inverse,
    Power,
    Absolute,
    Distance,
    Successor,
    Predecessor,
    Factorial,
    Root,
    Exp,
    Ln,
    /// Its first argument is the base.
    Log,
    Sin,
    Cos,
    Floor,
    Ceiling,
    Cast,
    /// Also the union.
    Max,
    /// Also the intersection.
    Min,
    /// Also inclusion.
    AtMost,
    Below,
    Member,
    Empty,
    Everything,
    Insert,
    Image,
    /// The set of a predicate.
    Comprehension,
    /// The intervals `a ≤ x ≤ b`, `a ≤ x < b`, `x ≤ b` and `x < b`.
    Closed,
    HalfOpen,
    UpTo,
    Under,
    Size,
    Finite,
    /// These two take a function and a set, in either order.
    Sum,
    Product,
    Greatest,
    Least,
    /// The type constructor of lists, and the set of a list.
    List,
    Elements,
}

impl Function {
    pub(super) fn named(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"add" => Self::Add,
            b"subtract" => Self::Subtract,
            b"multiply" => Self::Multiply,
            b"divide" => Self::Divide,
            b"remainder" => Self::Remainder,
            b"inverse" => Self::Inverse,
            b"power" => Self::Power,
            b"absolute" => Self::Absolute,
            b"distance" => Self::Distance,
            b"successor" => Self::Successor,
            b"predecessor" => Self::Predecessor,
            b"factorial" => Self::Factorial,
            b"root" => Self::Root,
            b"exp" => Self::Exp,
            b"ln" => Self::Ln,
            b"log" => Self::Log,
            b"sin" => Self::Sin,
            b"cos" => Self::Cos,
            b"floor" => Self::Floor,
            b"ceiling" => Self::Ceiling,
            b"cast" => Self::Cast,
            b"max" => Self::Max,
            b"min" => Self::Min,
            b"at_most" => Self::AtMost,
            b"below" => Self::Below,
            b"member" => Self::Member,
            b"empty" => Self::Empty,
            b"everything" => Self::Everything,
            b"insert" => Self::Insert,
            b"image" => Self::Image,
            b"comprehension" => Self::Comprehension,
            b"closed" => Self::Closed,
            b"half_open" => Self::HalfOpen,
            b"up_to" => Self::UpTo,
            b"under" => Self::Under,
            b"size" => Self::Size,
            b"finite" => Self::Finite,
            b"sum" => Self::Sum,
            b"product" => Self::Product,
            b"greatest" => Self::Greatest,
            b"least" => Self::Least,
            b"list" => Self::List,
            b"elements" => Self::Elements,
            _ => return None,
        })
    }
}
