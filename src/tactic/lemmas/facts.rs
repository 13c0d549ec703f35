//! A theorem at some types and terms.

use super::Rewriter;
use crate::error::Result;
use crate::memory::{TryVec, collect, try_collect};
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Kind, Node, Shape, Symbol, Term};

pub(crate) struct Fact {
    pub slot: Slot,
    /// For the theorem's schematic variables, and for those of its [`prefix`].
    pub env: Env,
    /// The instance, rewritten. Its schematic variables stand for any values.
    pub formula: Term,
}

/// Schematic variables for the quantifiers that a lemma starts with, and its body. A premise has none.
pub(crate) fn prefix(cx: &mut Context, slot: Slot) -> Result<(Vec<Term>, Term)> {
    let (mut variables, mut body) = (Vec::new(), cx.term(slot, 0)?);
    while cx.heading(slot).kind != ORD_RECORD_PREMISE
        && let Shape::Quantified { is_universal: true, predicate } = cx.terms.shape(body)
    {
        let variable = cx.view().variable(predicate)?;
        variables.try_push(variable)?;
        body = cx.terms.apply(predicate, variable)?;
    }
    Ok((variables, body))
}

impl Fact {
    pub fn new(
        cx: &mut Context,
        rewriter: &mut Rewriter,
        slot: Slot,
        mut env: Env,
    ) -> Result<Self> {
        let body = prefix(cx, slot)?.1;
        // An elimination rule says all that it can when its conclusion is False.
        let conclusion = cx.terms.strip_premises(body)?.1;
        if matches!(cx.terms.node(conclusion), Node::Leaf(Kind::Schematic, ..))
            && env.value(conclusion, &cx.terms).is_none()
        {
            let falsity = cx.terms.formula(Symbol::FALSE, &[])?;
            env.bind(conclusion, falsity, &cx.terms)?;
        }
        let instance = cx.terms.instance(body, &env)?;
        Ok(Self { slot, env, formula: rewriter.rewritten(cx, instance)? })
    }

    pub fn copy(&self) -> Result<Self> {
        Ok(Self { env: self.env.copy()?, ..*self })
    }
}

pub(crate) fn copies<'a>(facts: impl IntoIterator<Item = &'a Fact>) -> Result<Vec<Fact>> {
    try_collect(facts.into_iter().map(Fact::copy))
}

pub(crate) fn formulas(facts: &[Fact]) -> Result<Vec<Term>> {
    collect(facts.iter().map(|it| it.formula))
}
