//! The kinds of clause that the search is given. Each says enough for its proof to be written later.

use super::terms::{Signed, TermId};
use crate::id::id;

id! {
    /// The place of a literal among the problem's.
    pub(crate) Place
}

/// What may be assumed.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    /// By its number.
    Assertion(u32),
    Literal(Place),
    /// By its place among the instances of lemmas.
    Instance(u32),
}

#[derive(Clone, Copy)]
pub(crate) enum Why {
    /// The clause lists the disjuncts of a formula that is assumed.
    Assumed(Source, Signed),
    /// The clause has the negation of this disjunction, and its disjuncts.
    Cases(Signed),
    /// The clause has the negation of this conjunction, and one of its sides.
    Part {
        whole: Signed,
        is_second: bool,
    },
    /// This equation of formulas, or its negation, contradicts its first side being `left` and
    /// its second being what then does not fit.
    Iff {
        equation: Signed,
        left: bool,
    },
    Truth(bool),
    /// An if-then-else equals one of its branches.
    Branch {
        term: TermId,
        is_then: bool,
    },
    /// An operand of this `sup` or `inf` is below or above it.
    Operand {
        bound: TermId,
        is_second: bool,
    },
    /// The clause has a `sup` or `inf`, its comparison with `other`, and paths between its operands
    /// and `other`. The hints are as for [`Why::Order`].
    Least {
        bound: TermId,
        other: TermId,
    },
    /// The negations of the literals cannot hold in this order. They may include a `top` or `bot`.
    /// The hints are the places of those of the problem's literals that take part.
    Order(u32),
    /// They contradict the laws of equality. The hints are the applications that take part.
    Equality,
    /// Some multiples of them add up to something false. The hints have the weights.
    Arithmetic,
    /// Its one literal is an equation between two forms of one polynomial.
    Identity,
    /// Two comparisons give their product. This is the number of the lemma.
    Product(u32),
}
