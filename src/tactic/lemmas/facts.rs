//! A theorem at some types and terms.

use super::{Rewriter, Rewriters};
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
    pub refinement: Option<Refinement>,
}

/// How a fact has gone on from its first formula. After this it is rewritten for products.
pub(crate) struct Refinement {
    pub first: Term,
    /// For its schematic variables, and for the quantifiers that it starts with.
    pub values: Env,
    pub row: Vec<Term>,
}

/// The variables of [`opened`] are numbered from here, beyond those of a [`prefix`].
const FIRST_OF_A_ROW: u32 = 1 << 23;

/// Schematic variables for the quantifiers that a formula starts with, and its body.
pub(super) fn opened(cx: &mut Context, mut body: Term) -> Result<(Vec<Term>, Term)> {
    let mut row = Vec::new();
    while let Shape::Quantified { is_universal: true, predicate } = cx.terms.shape(body) {
        let name = Symbol::fresh(FIRST_OF_A_ROW + row.len() as u32);
        let variable = cx.terms.leaf(Kind::Schematic, name, cx.terms.domain(predicate)?)?;
        row.try_push(variable)?;
        body = cx.terms.apply(predicate, variable)?;
    }
    Ok((row, body))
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
        Ok(Self { slot, env, formula: rewriter.rewritten(cx, instance)?, refinement: None })
    }

    pub fn copy(&self) -> Result<Self> {
        let mut refinement = None;
        if let Some(Refinement { first, values, row }) = &self.refinement {
            let (values, row) = (values.copy()?, collect(row.iter().copied())?);
            refinement = Some(Refinement { first: *first, values, row });
        }
        Ok(Self { env: self.env.copy()?, refinement, ..*self })
    }

    /// The instance of a fact that has not been refined, rewritten for products.
    pub(super) fn refined(
        &self,
        cx: &mut Context,
        rewriters: &mut Rewriters,
        values: Env,
        row: Vec<Term>,
    ) -> Result<Self> {
        let mut formula = cx.terms.instance(self.formula, &values)?;
        for &value in &row {
            let predicate = cx.terms.part_at(formula, &[true])?;
            formula = cx.terms.apply(predicate, value)?;
        }
        let formula = rewriters.for_products(cx, formula)?;
        let refinement =
            (formula != self.formula).then_some(Refinement { first: self.formula, values, row });
        Ok(Self { slot: self.slot, env: self.env.copy()?, formula, refinement })
    }
}

pub(crate) fn copies<'a>(facts: impl IntoIterator<Item = &'a Fact>) -> Result<Vec<Fact>> {
    try_collect(facts.into_iter().map(Fact::copy))
}

pub(crate) fn formulas(facts: &[Fact]) -> Result<Vec<Term>> {
    collect(facts.iter().map(|it| it.formula))
}
