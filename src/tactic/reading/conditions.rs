//! The conjuncts of the facts, among which an order may find its condition, such as that a relation is transitive.

use crate::error::Result;
use crate::memory::{TryVec, collect};
use crate::tactic::context::Context;
use crate::tactic::hol::{Env, Has, Node, Shape, Symbol, Term};
use crate::tactic::lemmas::Fact;

/// Where a conjunct comes from: the place of a fact, or of an earlier conjunct.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Fact(usize),
    /// The fact's theorem, with its quantifiers.
    Theorem(usize),
    /// By the rule with this name.
    Rule(&'static str, usize),
    /// By the equation with this name, at this path.
    Equation(&'static str, &'static [bool], usize),
}

#[derive(Default)]
pub(crate) struct Conditions(pub Vec<(Term, Origin)>);

impl Conditions {
    pub(super) fn of(cx: &mut Context, facts: &[Fact]) -> Result<Self> {
        let mut found = Vec::new();
        for (place, fact) in facts.iter().enumerate() {
            let (formula, origin) = match cx.terms.has(fact.formula, Has::SCHEMATIC) {
                false => (fact.formula, Origin::Fact(place)),
                true => (cx.term(fact.slot, 0)?, Origin::Theorem(place)),
            };
            found.try_extend(
                (!cx.terms.has(formula, Has::SCHEMATIC)).then_some((formula, origin)),
            )?;
        }
        let (mut next, terms) = (0, &mut cx.terms);
        while let Some(&(formula, _)) = found.get(next) {
            terms.tick(1)?;
            let denied = if let Shape::Not(a) = terms.shape(formula) {
                terms.shape(a)
            } else {
                Shape::Other
            };
            match (terms.shape(formula), denied) {
                (Shape::And(a, b), _) => found.try_extend([
                    (a, Origin::Rule("conjunct1", next)),
                    (b, Origin::Rule("conjunct2", next)),
                ])?,
                (_, Shape::Not(a)) => {
                    found.try_push((a, Origin::Equation("not_not_conv", &[], next)))?
                }
                (_, Shape::Or(a, b)) => {
                    let parts = [terms.not(a)?, terms.not(b)?];
                    found.try_push((
                        terms.formula(Symbol::AND, &parts)?,
                        Origin::Equation("de_Morgan_disj_conv", &[], next),
                    ))?
                }
                (_, Shape::Implies(a, b)) => {
                    let either = terms.not(a).and_then(|it| terms.formula(Symbol::OR, &[it, b]))?;
                    found.try_push((
                        terms.not(either)?,
                        Origin::Equation("imp_conv", &[true], next),
                    ))?
                }
                _ => {}
            }
            next += 1;
        }
        Ok(Self(found))
    }

    /// Each way to meet a condition, with the conjuncts that do. A conjunction to the right is met part by part,
    /// and its first part must have all its variables.
    pub(super) fn meet(
        &self,
        cx: &mut Context,
        mut condition: Term,
    ) -> Result<Vec<(Env, Vec<usize>)>> {
        let (mut parts, mut ways) = (Vec::new(), Vec::new());
        while let Shape::And(first, rest) = cx.terms.shape(condition) {
            parts.try_push(first)?;
            condition = rest;
        }
        parts.try_push(condition)?;
        let (head, has_binder) =
            (cx.terms.head_symbol(parts[0]), cx.terms.has(parts[0], Has::LAMBDA));
        for (place, &(formula, _)) in self.0.iter().enumerate() {
            if head.is_some() && head != cx.terms.head_symbol(formula) {
                continue;
            }
            let Some(env) = cx.matcher(parts[0], formula)? else { continue };
            // Far too much has the form of a law once a relation may be any formula.
            if has_binder && env.pairs().any(|it| matches!(cx.terms.node(it.1), Node::Abs(..))) {
                continue;
            }
            let mut places = collect([place])?;
            for &part in &parts[1..] {
                let wanted = cx.terms.instance(part, &env)?;
                places.try_extend(self.0.iter().position(|it| it.0 == wanted))?;
            }
            ways.try_extend((places.len() == parts.len()).then_some((env, places)))?;
        }
        Ok(ways)
    }
}
