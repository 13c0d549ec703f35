//! The whole contract between the core and a theory.
//!
//! The core calls the methods of [`Theory`]. The other way, a theory reads [`Core::trail`], and calls
//!
//! - [`Core::new_variable`], to make an atom;
//! - [`Core::imply`], to propagate a literal that it will explain if it is asked to;
//! - [`Core::conclude`], to add a lemma, which propagates, or is a conflict;
//! - [`Core::define`] and [`Core::oblige`], to add a clause that a model must satisfy;
//! - [`Core::probe`] and [`Core::avoid`], to steer the next decisions.
//!
//! It may do so at any time, and need not stop at a conflict.

use super::core::Core;
use super::log::Explanation;
use super::trail::{Lit, Trail};
use crate::budget::{Budget, Run};
use std::cmp::Ordering;

pub(crate) trait Theory {
    /// Says how to prove a lemma. The core only keeps it.
    type Why: Copy;

    /// A decision level begins. The theory has seen the whole trail.
    fn open_level(&mut self) -> crate::error::Result<()>;

    /// Returns to the state in which the level after `level` was opened.
    fn backtrack(&mut self, level: u32);

    /// Takes in what is new on the trail, and checks whatever is cheap to check.
    fn propagate(&mut self, core: &mut Core<Self::Why>, budget: &mut Budget) -> Run<()>;

    /// Says whether the literals on the trail can hold together. If it cannot say so, it adds what
    /// the core needs to go on.
    fn complete(&mut self, core: &mut Core<Self::Why>, budget: &mut Budget) -> Run<bool>;

    /// Lists true literals from which `lit` followed when it was implied with this token.
    fn explain(
        &mut self,
        lit: Lit,
        token: u32,
        trail: &Trail,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<Self::Why>;

    /// Whether a literal is likely to fit what is true so far (greater), or not (less).
    fn prefers(&self, lit: Lit) -> Ordering;

    /// Whether it has values that fit what is true so far, and by which a literal holds or not. That counts for
    /// more than the literal's history.
    fn has_values(&self, lit: Lit) -> bool;

    /// A literal that is better to decide than any that the core would choose.
    fn suggest(&mut self, core: &Core<Self::Why>, budget: &mut Budget) -> Option<Lit>;

    /// Literals that may be worth deciding in just this order. Often there are none.
    fn sequence(&self) -> &[Lit];

    /// No decision is in force, so this is the time to reorganise.
    fn restarted(&mut self, core: &mut Core<Self::Why>, budget: &mut Budget) -> Run<()>;

    /// Roughly how much memory it holds.
    fn bytes(&self) -> usize;
}
