//! From theorems to the facts of a problem: [`facts`] states them, [`rewrite`] brings them to a form that can be
//! read, [`types`] chooses their types, and [`select`], [`gaps`], [`rank`] and [`fit`] find more.
//! [`estimates`] makes instances at the terms of the [`ground`].

mod estimates;
mod facts;
mod fit;
mod gaps;
mod ground;
mod rank;
mod rewrite;
mod select;
mod types;

pub(super) use estimates::{Reach, covered, estimates};
pub(super) use facts::{Fact, Refinement, copies, formulas, prefix};
pub(super) use fit::by_fit;
pub(super) use gaps::gaps;
pub(super) use rank::Ranking;
pub(super) use rewrite::{Rewriter, Rewriters};
pub(super) use select::{declared, linked, simplifying, under_binders};
pub(super) use types::Pool;
