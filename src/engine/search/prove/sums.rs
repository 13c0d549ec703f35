//! Proofs of the lemmas of arithmetic. Each is listed as a combination, and the proof term only assumes it.

use super::writer::Writer;
use crate::engine::sat::Lit;
use crate::engine::theories::Arithmetic;
use crate::error::{Error, Result};
use crate::memory::{TryVec, collect, try_collect};
use crate::number::Number;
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
        let summands = try_collect(arithmetic.summands(hints))?;
        let lits = collect(summands.iter().map(|it| it.0))?;
        self.refute_all(&lits, &collect(summands.iter().map(|it| it.1))?, lists)
    }

    /// False from some literals. Without multipliers, the third is the negated product of the other two.
    pub fn refute_all(
        &mut self,
        lits: &[Lit],
        multipliers: &[Number],
        lists: &mut Lists,
    ) -> Result<NodeId> {
        let mut rest = None;
        for &lit in lits.iter().rev() {
            let literal = self.meaning(lit).ok_or(Error::Internal)?;
            let (formula, p) = (self.formula(literal)?, self.assume(literal)?);
            rest = Some(match rest {
                Some((others, q)) => (
                    self.builder.binary(Name::Conj, formula, others)?,
                    self.builder.apply(Name::ConjI, [p, q])?,
                ),
                None => (formula, p),
            });
        }
        let (all, p) = rest.ok_or(Error::Internal)?;
        let formula = self.builder.not(all)?;
        let fact = self.list(formula, lits[0], multipliers, lists)?;
        self.builder.apply(Name::Contr, [fact, p])
    }

    /// False from the negation of a ring identity.
    pub fn refute_identity(&mut self, equation: Lit, lists: &mut Lists) -> Result<NodeId> {
        let literal = self.meaning(equation).ok_or(Error::Internal)?;
        let formula = self.formula(literal)?;
        let fact = self.list(formula, equation, &[], lists)?;
        self.contradict(literal, fact)
    }

    /// Assumes a formula about the numbers that a literal compares.
    fn list(
        &mut self,
        formula: NodeId,
        lit: Lit,
        multipliers: &[Number],
        lists: &mut Lists,
    ) -> Result<NodeId> {
        let side = self.atoms.expr(lit).and_then(|it| it.operands().next());
        let numbers =
            side.and_then(|it| self.problem.signature.numbers_of(self.atoms.terms.sort(it)));
        let (first, count) = (lists.multipliers.len() as u32, multipliers.len() as u32);
        let order = numbers.ok_or(Error::Internal)?.order;
        lists.combinations.try_push(Combination { formula, order, first, count })?;
        lists.multipliers.try_extend(multipliers.iter().copied())?;
        self.builder.assume(formula)
    }
}
