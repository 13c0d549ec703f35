//! From theorems to the facts of a problem: [`facts`] states them, [`rewrite`] brings them to a form that can be
//! read, [`types`] chooses their types, and [`select`], [`estimates`], [`gaps`] and [`rank`] find more.

mod estimates;
mod facts;
mod gaps;
mod rank;
mod rewrite;
mod select;
mod types;

pub(super) use estimates::{estimates, has_numbers};
pub(super) use facts::{Fact, copies, formulas, prefix};
pub(super) use gaps::gaps;
pub(super) use rank::Ranking;
pub(super) use rewrite::Rewriter;
pub(super) use select::{declared, simplifying, under_binders};
pub(super) use types::Pool;
