//! The reply to a host: [`writer`] writes its steps, [`rules`] derives theorems with them, [`assertions`] proves what
//! a reading has asserted, and [`ground`] replays the solver's proof, with [`sums`] for its arithmetic.

mod assertions;
mod ground;
mod rules;
mod sums;
mod writer;

pub(super) use ground::prove;
pub use writer::Reply;
pub(super) use writer::Writer;
