//! Proofs of the lemmas of arithmetic. Each is listed as a combination, and the proof term only assumes it.

use super::writer::Writer;
use crate::engine::theories::Arithmetic;
use crate::error::{Error, Result};
use crate::memory::{TryVec, try_collect};
use crate::proof::{Combination, Lists, NodeId};
use crate::syntax::Name;

impl Writer<'_> {
    /// False from the literals that the hints name.
    pub fn refute_sum(
        &mut self,
        arithmetic: &Arithmetic,
        hints: &[u32],
        lists: &mut Lists,
    ) -> Result<NodeId> {
        let (summands, mut rest, mut sort) = (try_collect(arithmetic.summands(hints))?, None, None);
        for &(lit, _) in summands.iter().rev() {
            let literal = self.meaning(lit).ok_or(Error::Internal)?;
            let (formula, p) = (self.formula(literal)?, self.assume(literal)?);
            rest = Some(match rest {
                Some((others, q)) => (
                    self.builder.binary(Name::Conj, formula, others)?,
                    self.builder.apply(Name::ConjI, [p, q])?,
                ),
                None => (formula, p),
            });
            sort = self
                .atoms
                .terms
                .expr(literal.position())
                .operands()
                .next()
                .map(|it| self.atoms.terms.sort(it));
        }
        let ((all, p), numbers) = rest
            .zip(sort.and_then(|it| self.problem.signature.numbers_of(it)))
            .ok_or(Error::Internal)?;
        let (formula, first, count) =
            (self.builder.not(all)?, lists.multipliers.len() as u32, summands.len() as u32);
        lists.combinations.try_push(Combination { formula, order: numbers.order, first, count })?;
        lists.multipliers.try_extend(summands.iter().map(|it| it.1))?;
        let fact = self.builder.assume(formula)?;
        self.builder.apply(Name::Contr, [fact, p])
    }
}
