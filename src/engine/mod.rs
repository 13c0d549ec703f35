//! The decision procedures. Nothing here is trusted: each answer comes with a certificate.

mod cases;
mod conjunction;
mod graph;
mod instances;
mod logic;
mod meaning;
mod paper;
mod sat;
mod search;
mod theories;
mod word;

pub(crate) use cases::{Cases, Finding};
pub(crate) use conjunction::Conjunction;
pub use paper::MAX_CLAUSES;
pub(crate) use paper::{Outcome, decide as decide_as_published};
pub(crate) use search::{Answer, Search};
pub(crate) use word::{SMALL, satisfiable as small_satisfiable};

use crate::budget::unlimited;
use crate::error::Result;
use crate::memory::collect;
use crate::proof::{Builder, Proof};
use crate::syntax::Problem;
use graph::Elements;

/// Enough for most small proofs in one allocation.
const USUAL_NODES: usize = 56;

/// The proof for a problem whose literals are unsatisfiable.
pub(crate) fn refute_conjunction(problem: &Problem, engine: &mut Conjunction) -> Result<Proof> {
    let (theory, literals) = (problem.theory(), problem.literals());
    if problem.has_only_literals() {
        let mut builder = Builder::plain();
        builder.reserve(USUAL_NODES, 0)?;
        let (_, used) =
            unlimited(|b| engine.refute(theory, literals, Elements::Variables, &mut builder, b))?;
        return Ok(builder.finish(theory, collect(used.iter().copied())?));
    }
    let scratch = std::mem::take(&mut engine.scratch);
    let mut logic = logic::Logic::with(problem, Builder::caching(), scratch)?;
    logic.builder.reserve(2 * USUAL_NODES, 0)?;
    let (p, used) =
        unlimited(|b| engine.refute(theory, literals, Elements::Variables, &mut logic.builder, b))?;
    let (_, assertions) = logic.gather(used, p)?;
    engine.scratch = logic.scratch;
    Ok(logic.builder.finish(theory, assertions))
}
