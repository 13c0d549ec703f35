//! The tactic: from a goal of higher-order logic to a script that its prover replays, or to why there is none.
//!
//! A [`Goal`] has a [`context`] of records, its own and a [`Base`]'s. [`stages`] and [`search`] choose [`lemmas`],
//! and make [`attempts`]. Each of those is a [`reading`] of some facts as a problem for the solver. A refutation
//! becomes a [`script`], and a failure a [`report`]. A [`descent`] gives subgoals instead.

mod attempts;
mod base;
#[allow(non_camel_case_types)]
pub(crate) mod codes;
mod context;
mod descent;
mod goal;
mod hol;
mod lemmas;
mod reading;
mod report;
mod script;
mod search;
mod stages;
mod vocabulary;

pub use attempts::Signals;
pub use base::Base;
pub use goal::{Goal, Standing};
pub use script::Reply;
