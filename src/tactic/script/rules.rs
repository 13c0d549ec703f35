//! A kernel like the host's, each of whose inferences writes a step. It knows only conclusions.

use super::Writer;
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect};
use crate::tactic::codes::*;
use crate::tactic::context::Slot;
use crate::tactic::hol::{Env, Has, Shape, Term};

#[derive(Clone, Copy)]
pub(super) struct Theorem {
    pub number: u32,
    /// In normal form. The implications of a rule are like any others here.
    pub formula: Term,
}

pub(super) struct Kernel<'w, 'a, 'b> {
    pub out: &'w mut Writer<'a, 'b>,
    given: Map<(Slot, ord_step), Theorem>,
}

impl<'w, 'a, 'b> Kernel<'w, 'a, 'b> {
    pub fn new(out: &'w mut Writer<'a, 'b>) -> Self {
        Self { out, given: Map::default() }
    }

    /// A record, as a formula or as a rule.
    pub fn given(&mut self, slot: Slot, step: ord_step) -> Result<Theorem> {
        if let Some(known) = self.given.get(&(slot, step)) {
            return Ok(known);
        }
        let number = self.out.step(step, &[self.out.cx.heading(slot).number])?;
        self.given
            .get_or_insert((slot, step), Theorem { number, formula: self.out.cx.term(slot, 0)? })
    }

    /// A law of logic.
    pub fn law(&mut self, name: &str) -> Result<Theorem> {
        self.given(self.out.cx.law(None, name).ok_or(Error::MissingLaw)?, ORD_STEP_RULE)
    }

    /// From the number of a theorem whose conclusion need not be in normal form.
    fn normalised(&mut self, number: u32, formula: Term) -> Result<Theorem> {
        if !self.out.cx.terms.has(formula, Has::REDEX) {
            return Ok(Theorem { number, formula });
        }
        Ok(Theorem {
            number: self.out.step(ORD_STEP_NORMALISE, &[number])?,
            formula: self.out.cx.terms.normal(formula)?,
        })
    }

    pub fn instantiate(&mut self, theorem: Theorem, env: &Env) -> Result<Theorem> {
        let (terms, mut pairs) = (&mut self.out.cx.terms, Vec::new());
        for what in [Has::SCHEMATIC_TYPE, Has::SCHEMATIC_TERM] {
            for variable in terms.variables(theorem.formula, what)? {
                if let Some(value) = env.value(variable, terms) {
                    pairs.try_extend([terms.retyped(variable, env)?, value])?;
                }
            }
        }
        if pairs.is_empty() {
            return Ok(theorem);
        }
        let formula = terms.substitute(theorem.formula, env)?;
        let number = self.out.step_over(ORD_STEP_INSTANTIATE, &[theorem.number], &pairs)?;
        self.normalised(number, formula)
    }

    /// `result` is what becomes of the formula.
    pub fn rewrite_to(
        &mut self,
        theorem: Theorem,
        equation: Theorem,
        path: &[bool],
        result: Term,
    ) -> Result<Theorem> {
        let operands = collect(
            [theorem.number, equation.number].into_iter().chain(path.iter().map(|&it| it.into())),
        )?;
        let number = self.out.step(ORD_STEP_REWRITE, &operands)?;
        self.normalised(number, result)
    }

    pub fn rewrite(
        &mut self,
        theorem: Theorem,
        equation: Theorem,
        path: &[bool],
    ) -> Result<Theorem> {
        let ((left, right), terms) = (self.out.cx.sides(equation.formula)?, &mut self.out.cx.terms);
        let env =
            terms.matcher(left, terms.part_at(theorem.formula, path)?)?.ok_or(Error::MissingLaw)?;
        let result = terms
            .substitute(right, &env)
            .and_then(|image| terms.replace_at(theorem.formula, path, image))?;
        self.rewrite_to(theorem, equation, path, result)
    }

    /// By `ORD_STEP_ASSUME` or `ORD_STEP_COMPUTE`.
    pub fn state(&mut self, step: ord_step, formula: Term) -> Result<Theorem> {
        Ok(Theorem { number: self.out.step_over(step, &[], &[formula])?, formula })
    }

    pub fn discharge(&mut self, premise: Term, theorem: Theorem) -> Result<Theorem> {
        let operands = [self.out.term(premise)?, theorem.number];
        Ok(Theorem {
            number: self.out.step(ORD_STEP_DISCHARGE, &operands)?,
            formula: self.out.cx.terms.implies(premise, theorem.formula)?,
        })
    }

    pub fn detach(&mut self, rule: Theorem, premises: &[Theorem]) -> Result<Theorem> {
        if premises.is_empty() {
            return Ok(rule);
        }
        let formula = premises.iter().try_fold(rule.formula, |formula, given| {
            match self.out.cx.terms.shape(formula) {
                Shape::Implies(premise, rest) if premise == given.formula => Ok(rest),
                _ => Err(Error::MissingLaw),
            }
        })?;
        let operands = collect([rule].iter().chain(premises).map(|it| it.number))?;
        Ok(Theorem { number: self.out.step(ORD_STEP_DETACH, &operands)?, formula })
    }

    /// A rule at its premises, and at values for the variables that they leave, from the left.
    pub fn apply(
        &mut self,
        rule: Theorem,
        premises: &[Theorem],
        values: &[Term],
    ) -> Result<Theorem> {
        let (terms, mut env, mut rest) = (&mut self.out.cx.terms, Env::default(), rule.formula);
        for given in premises {
            match terms.shape(rest) {
                Shape::Implies(premise, later)
                    if terms.matches(premise, given.formula, &mut env)? =>
                {
                    rest = later
                }
                _ => return Err(Error::MissingLaw),
            }
        }
        let mut open = if values.is_empty() {
            Vec::new()
        } else {
            terms.variables(rule.formula, Has::SCHEMATIC_TERM)?
        };
        open.retain(|&it| env.value(it, terms).is_none());
        for (variable, &value) in open.into_iter().zip(values) {
            terms.matches(variable, value, &mut env)?.then_some(()).ok_or(Error::MissingLaw)?;
        }
        let instance = self.instantiate(rule, &env)?;
        self.detach(instance, premises)
    }

    /// The same for a law of logic.
    pub fn by(&mut self, name: &str, premises: &[Theorem], values: &[Term]) -> Result<Theorem> {
        let rule = self.law(name)?;
        self.apply(rule, premises, values)
    }
}
