//! A conflict-driven search over clauses, which knows nothing of orders. [`theory`] is all that it
//! asks of whatever gives the variables a meaning.
//!
//! It lasts as long as its solver. A scope is a decision level that a selector opens, and whatever
//! depends on the scope has the selector's negation in its clause. So closing a scope is only
//! backtracking, and what was learned without it stays. Clauses may come at any time.
//!
//! Every clause has an entry in the [`log`] that says how it follows, which gives soundness. The
//! search answers "satisfiable" when every one of the [`obligations`] has a true literal, nothing
//! propagates, and the theory has nothing to add. Other variables may then be left unassigned.

mod activity;
mod analyze;
mod clauses;
mod core;
mod decide;
mod log;
mod obligations;
mod propagate;
mod reduce;
mod run;
mod schedule;
mod theory;
mod trail;

pub(crate) use self::core::{Core, Probe};
pub(crate) use log::{Explanation, Lemma, Log, Origin, Step};
pub(crate) use theory::Theory;
pub(crate) use trail::{Lit, Trail};
