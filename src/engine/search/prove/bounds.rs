//! The proofs of what follows from declared bounds.

use super::Prover;
use crate::engine::search::Declaration;
use crate::engine::search::trail::Lit;
use crate::{Bound, Name, Node, NodeId, Result};

impl Prover<'_> {
    fn declared(&mut self, bound: Bound) -> Result<NodeId> {
        let term = self.logic.builder.bound(bound)?;
        self.logic.builder.assume(term)
    }

    pub fn least(
        &mut self,
        Declaration { bound, .. }: Declaration,
        [p, q]: [NodeId; 2],
    ) -> Result<NodeId> {
        let rule = if bound.is_upper() { Name::SupLeast } else { Name::InfGreatest };
        let declared = self.declared(bound)?;
        self.logic.builder.apply(rule, [declared, p, q])
    }

    pub fn bounds(&mut self, Declaration { bound, .. }: Declaration, lit: Lit) -> Result<NodeId> {
        let (literal, term, declared) =
            (self.literal(lit)?, self.term(lit)?, self.declared(bound)?);
        let other = if bound.is_upper() { literal.lhs } else { literal.rhs };
        let rule = match bound {
            Bound::Sup(_, x, _) if x == other => Name::SupGe1,
            Bound::Sup(..) => Name::SupGe2,
            Bound::Inf(_, x, _) if x == other => Name::InfLe1,
            Bound::Inf(..) => Name::InfLe2,
            Bound::Top(_) => Name::TopGreatest,
            Bound::Bot(_) => Name::BotLeast,
        };
        let builder = &mut self.logic.builder;
        let mut p = builder.apply(rule, [declared])?;
        if bound.parts().1.is_none() {
            let other = builder.var(other)?;
            p = builder.add(Node::Appt(p, other))?;
        }
        builder.deny(term, p)
    }

    /// For `z = max x y`, False from `¬ z ≤ x` and `¬ z ≤ y`, by cases on `x ≤ y`. Dually for `min`.
    pub fn chosen(&mut self, declaration: Declaration) -> Result<NodeId> {
        let Declaration { bound, z, operands: [x, y], .. } = declaration;
        let le = |this: &Self, a, b| if bound.is_upper() { this.le(a, b) } else { this.le(b, a) };
        let split = le(self, x, y);
        let if_so = [self.assume(split)?, self.refl(y)?];
        let if_not = [self.refl(x)?, self.derive(&[!split], le(self, y, x))?];
        let mut deny = |w, premises| {
            let (p, goal) = (self.least(declaration, premises)?, le(self, z, w));
            let goal = self.logic.builder.literal(goal)?;
            self.logic.builder.deny(goal, p)
        };
        let (if_so, if_not) = (deny(y, if_so)?, deny(x, if_not)?);
        let builder = &mut self.logic.builder;
        let (term, negation) = (builder.literal(split)?, builder.literal(!split)?);
        let lemma = builder.by_contradiction(negation, if_not)?;
        builder.cut(term, if_so, lemma)
    }
}
