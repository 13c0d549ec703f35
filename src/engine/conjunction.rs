//! Decides a list of literals that grows and shrinks at its end, choosing each time between the
//! word engine, extending the graph of an earlier decision, and building a new graph.

use super::graph::{Elements, Graph};
use super::logic::Scratch;
use super::word::{self, SMALL};
use crate::budget::{Budget, Run, unlimited};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::proof::{Builder, NodeId};
use crate::syntax::{Literal, Theory};

/// A graph is extended by at most its literals divided by this.
const SHARE_OF_NEW: usize = 4;

/// The caller passes the same list each time, and reports each removal by [`Self::truncate`].
#[derive(Default)]
pub(crate) struct Conjunction {
    graph: Graph,
    /// Whether `graph` describes a prefix of the list.
    built: bool,
    /// The length of the prefix that has stood since the last decision.
    stable: usize,
    /// For proofs about literals that came from formulas.
    pub(super) scratch: Scratch,
}

impl Conjunction {
    #[inline]
    pub fn clear(&mut self) {
        (self.built, self.stable) = (false, 0);
    }

    pub fn truncate(&mut self, len: usize) {
        self.stable = self.stable.min(len);
        self.built = self.built && self.graph.retract(len);
    }

    /// Frees the buffers if they describe nothing.
    pub fn release_unless_built(&mut self) {
        if !self.built {
            *self = Self::default();
        }
    }

    pub fn bytes(&self) -> usize {
        self.graph.bytes() + self.scratch.bytes()
    }

    pub fn satisfiable(
        &mut self,
        theory: Theory,
        literals: &[Literal],
        budget: &mut Budget,
    ) -> Run<bool> {
        if literals.len() <= SMALL {
            budget.count(literals.len());
            return Ok(word::satisfiable(theory, literals));
        }
        if budget.hold(self.bytes()).is_err() {
            // What earlier decisions and proofs have left must not count against this one.
            *self = Self::default();
        }
        // Flat components are not kept up to date, so a transitive relation is never extended.
        if theory == Theory::Transitive {
            self.build(theory, literals, budget)?;
            return Ok(!self.graph.is_refuted());
        }
        let few_after = |prefix: usize| literals.len() - prefix <= prefix / SHARE_OF_NEW;
        // What has outlasted one pop is likely to outlast more, so it gets a graph of its own.
        if !self.built && few_after(self.stable) {
            self.build(theory, &literals[..self.stable], budget)?;
        }
        let extendable = std::mem::take(&mut self.built) && few_after(self.graph.len());
        if !(extendable && self.graph.extend(literals, budget)?) {
            self.build(theory, literals, budget)?;
        }
        (self.built, self.stable) = (true, literals.len());
        Ok(!self.graph.is_refuted())
    }

    fn build(&mut self, theory: Theory, literals: &[Literal], budget: &mut Budget) -> Run<()> {
        self.built = false;
        self.graph.build(theory, literals, budget)?;
        self.built = true;
        Ok(())
    }

    /// Derives False from unsatisfiable literals. Also gives the places of those that it uses.
    pub fn refute(
        &mut self,
        theory: Theory,
        literals: &[Literal],
        elements: Elements,
        builder: &mut Builder,
        budget: &mut Budget,
    ) -> Run<(NodeId, &[u32])> {
        if !(self.built && self.graph.is_refuted()) {
            self.build(theory, literals, budget)?;
        }
        self.graph.refute(elements, builder, budget)
    }

    /// The places of the literals `¬ x < y` that fire, in turn, and then that of a literal that is
    /// violated, if there is one.
    pub fn findings(
        &mut self,
        theory: Theory,
        literals: &[Literal],
        budget: &mut Budget,
    ) -> Run<impl Iterator<Item = u32>> {
        self.build(theory, literals, budget)?;
        Ok(self.graph.findings())
    }

    /// A model of satisfiable literals.
    pub fn model(&mut self, theory: Theory, literals: &[Literal]) -> Result<Model> {
        if literals.len() <= SMALL && theory != Theory::Transitive {
            return word::model(theory, literals);
        }
        // Only a graph that has not been extended knows its components.
        if !(self.built && self.graph.base() == literals.len()) {
            unlimited(|budget| self.build(theory, literals, budget))?;
        }
        self.graph.model()
    }

    /// The same for literals that no engine has seen.
    pub fn model_of(theory: Theory, literals: &[Literal]) -> Result<Model> {
        let mut engine = Self::default();
        if !unlimited(|budget| engine.satisfiable(theory, literals, budget))? {
            return Err(Error::Internal);
        }
        engine.model(theory, literals)
    }
}
