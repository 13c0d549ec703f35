//! Decides whether facts such as `x ≤ y`, `¬ y < z` and `x ≠ z` can hold in a preorder, a partial
//! order, a linear order or a lattice. If they cannot, it gives a [`Proof`] for a theorem prover's
//! kernel to replay. If they can, it gives a finite [`Model`].
//!
//! ```
//! use orderproof::{Literal, Names, Solver, Theory, Verdict};
//!
//! let (x, y) = (0, 1);
//! let mut solver = Solver::new(Theory::Partial);
//! solver.add_literals([!Literal::lt(x, y), Literal::le(x, y)])?;
//! assert_eq!(solver.decide()?, Verdict::Sat);
//! assert!(solver.model()?.holds(Literal::eq(x, y))?);
//!
//! solver.add_literal(!Literal::eq(x, y))?;
//! assert_eq!(solver.decide()?, Verdict::Unsat);
//! let proof = solver.proof()?;
//! solver.check_proof(&proof)?;
//! print!("{}", proof.to_steps(&Names::new())?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A problem may also have sorts, curried terms, several orders, numbers and quantified lemmas: see
//! [`Solver::variable`] and the methods near it.
//!
//! A prover for higher-order logic can hand over a whole [`Goal`] instead, and get a script to replay.
//!
//! No function aborts when memory runs out, and none recurses as deep as its input. The procedure
//! and the proof format come from L. Stevens and T. Nipkow, "A Verified Decision Procedure for
//! Orders in Isabelle/HOL".

#![deny(unsafe_code)]

mod budget;
mod check;
mod engine;
mod error;
#[allow(unsafe_code)]
pub mod ffi;
mod id;
mod memory;
mod model;
mod number;
mod polynomial;
mod print;
mod proof;
mod solver;
mod syntax;
mod tactic;
mod tuning;

pub use budget::{Limits, Reason};
pub use check::Rejection;
pub use engine::MAX_CLAUSES;
pub use error::{Error, Result};
pub use model::{Application, Assignment, Cover, Model, Value};
pub use number::Number;
pub use print::Names;
pub use proof::{Combination, Instance, Node, NodeId, Proof};
pub use solver::{Solver, Statistics, Strategy, Verdict};
pub use syntax::{
    Bound, BoundKind, Domain, Formula, Literal, MAX_NUMERAL, MAX_SIZE, Name, Operator, Order,
    Relation, Sort, Term, Theory, Var,
};
pub use tactic::{Base, Goal, Reply, Signals, Standing};
#[cfg(feature = "fit")]
pub use tuning::FITTED;
