//! Simply typed terms with λ, type variables and classes: [`terms`] stores them, [`substitute`] changes them,
//! [`matching`] compares them with patterns, and [`logic`] reads and builds formulas.

mod logic;
mod matching;
mod numeral;
mod substitute;
mod symbol;
mod terms;

pub(super) use logic::Shape;
pub(super) use matching::Env;
pub(super) use numeral::Numeral;
pub(super) use substitute::Visit;
pub(super) use symbol::{Names, Symbol};
pub(super) use terms::{Has, Kind, Node, Term, Terms};
