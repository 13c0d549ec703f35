//! The plain types of problems, and their validation.

use super::boundary::{Failure, Outcome};
use crate::solver::Verdict;
use crate::syntax::{Literal, Relation, Theory};

/// A variable. Any value will do, so a prover may pass its own term ids.
pub type ord_var = i64;

/// The kind of order that assertions are about.
pub type ord_theory = u32;
/// Reflexive, transitive and antisymmetric.
pub const ORD_THEORY_PARTIAL: ord_theory = 0;
/// A partial order in which any two elements are comparable.
pub const ORD_THEORY_LINEAR: ord_theory = 1;
/// Reflexive and transitive. x < y means x <= y and not y <= x, and = is true equality.
pub const ORD_THEORY_PREORDER: ord_theory = 2;
/// < is any transitive relation, so x < x can hold, and x <= y means x < y or x = y.
pub const ORD_THEORY_TRANSITIVE: ord_theory = 3;

/// The relation of an atom.
pub type ord_relation = u32;
/// x = y
pub const ORD_RELATION_EQ: ord_relation = 0;
/// x <= y
pub const ORD_RELATION_LE: ord_relation = 1;
/// x < y
pub const ORD_RELATION_LT: ord_relation = 2;

/// The answer of a decision. The numbers are IPASIR's.
pub type ord_verdict = u32;
/// The decision was stopped. `ord_solver_reason` says why.
pub const ORD_VERDICT_UNKNOWN: ord_verdict = 0;
/// The assertions can hold together. `ord_solver_model` shows how.
pub const ORD_VERDICT_SAT: ord_verdict = 10;
/// They cannot. `ord_solver_proof` shows why.
pub const ORD_VERDICT_UNSAT: ord_verdict = 20;

/// The most assertions, the most literals, the most terms and formulas, and the most sorts, orders and
/// open scopes that a solver holds: 2^26 of each.
pub const ORD_MAX_SIZE: u32 = 67108864;
const _: () = assert!(ORD_MAX_SIZE as usize == crate::syntax::MAX_SIZE);

/// An atom or its negation.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_literal {
    /// The left variable.
    pub lhs: ord_var,
    /// The right variable.
    pub rhs: ord_var,
    /// How they are related.
    pub relation: ord_relation,
    /// Not 0 if the literal denies the atom.
    pub negated: u32,
}

/// The `index`th of `values`, where `what` is the name of their enumeration.
#[inline]
pub(super) fn choose<T: Copy>(what: &'static str, values: &[T], index: u32) -> Outcome<T> {
    values.get(index as usize).copied().ok_or(Failure::Enum { what, value: index, entry: None })
}

#[inline]
pub(super) fn to_theory(theory: ord_theory) -> Outcome<Theory> {
    choose("ord_theory", Theory::ALL, theory)
}

impl ord_literal {
    #[inline]
    pub(super) fn validate(self) -> Outcome<Literal> {
        choose("ord_relation", &[(); 3], self.relation).map(|()| self.validated())
    }

    #[inline]
    pub(super) fn validated(self) -> Literal {
        let relation = match self.relation {
            ORD_RELATION_EQ => Relation::Eq,
            ORD_RELATION_LE => Relation::Le,
            _ => Relation::Lt,
        };
        Literal { lhs: self.lhs, rhs: self.rhs, relation, negated: self.negated != 0 }
    }
}

/// The literals, if all are valid.
#[inline]
pub(super) fn to_literals(all: &[ord_literal]) -> Outcome<impl ExactSizeIterator<Item = Literal>> {
    for (entry, literal) in all.iter().enumerate() {
        literal.validate().map_err(|failure| failure.in_entry(entry))?;
    }
    Ok(all.iter().map(|literal| literal.validated()))
}

#[inline]
pub(super) fn from_verdict(verdict: Verdict) -> ord_verdict {
    match verdict {
        Verdict::Sat => ORD_VERDICT_SAT,
        Verdict::Unsat => ORD_VERDICT_UNSAT,
        Verdict::Unknown(_) => ORD_VERDICT_UNKNOWN,
    }
}
