//! Proves the facts, the laws of orders, and the instances of what a reading has asserted.

use super::rules::{Kernel, Theorem};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect, try_collect};
use crate::tactic::codes::*;
use crate::tactic::context::Slot;
use crate::tactic::hol::{Env, Shape, Term};
use crate::tactic::lemmas::{Fact, Refinement, Rewriters, prefix};
use crate::tactic::reading::{Origin, Reading, Why};

pub(super) struct Prover<'w, 'a, 'b> {
    pub kernel: Kernel<'w, 'a, 'b>,
    pub reading: &'w mut Reading,
    facts: &'w [Fact],
    rewriters: Rewriters,
    proved: Map<usize, Theorem>,
}

impl<'w, 'a, 'b> Prover<'w, 'a, 'b> {
    pub fn new(
        kernel: Kernel<'w, 'a, 'b>,
        reading: &'w mut Reading,
        facts: &'w [Fact],
    ) -> Result<Self> {
        let rewriters = Rewriters::new(kernel.out.cx)?;
        Ok(Self { kernel, reading, facts, rewriters, proved: Map::default() })
    }

    /// The instance of a fact's theorem, before it is rewritten.
    fn instance(&mut self, Fact { slot, env, .. }: &Fact) -> Result<Theorem> {
        let kernel = &mut self.kernel;
        if kernel.out.cx.heading(*slot).kind == ORD_RECORD_LAW {
            let law =
                kernel.given(*slot, ORD_STEP_RULE).and_then(|it| kernel.instantiate(it, env))?;
            let sums = kernel.out.cx.terms.strip_premises(law.formula)?.0;
            let sums = try_collect(sums.into_iter().map(|it| kernel.state(ORD_STEP_COMPUTE, it)))?;
            return kernel.detach(law, &sums);
        }
        let mut theorem =
            kernel.given(*slot, ORD_STEP_THEOREM).and_then(|it| kernel.instantiate(it, env))?;
        for variable in prefix(kernel.out.cx, *slot)?.0 {
            let value = kernel.out.cx.terms.instance(variable, env)?;
            theorem = kernel.by("spec", &[theorem], &[value])?;
        }
        Ok(theorem)
    }

    /// The same, if it was made before the attempt.
    pub fn ground_instance(&mut self, place: usize) -> Result<Option<Theorem>> {
        let fact = &self.facts[place];
        let has_terms = |env: &Env| env.pairs().any(|it| !self.kernel.out.cx.terms.is_type(it.0));
        if fact.refinement.as_ref().is_some_and(|it| has_terms(&it.values)) {
            self.refined(fact).map(Some)
        } else {
            has_terms(&fact.env).then(|| self.instance(fact)).transpose()
        }
    }

    /// The instance of a fact's refinement, before it is rewritten for products.
    fn refined(&mut self, fact: &Fact) -> Result<Theorem> {
        let mut theorem = self.instance(fact)?;
        if let Some(Refinement { first, values, row }) = &fact.refinement {
            theorem = self.rewritten(theorem, *first, false)?;
            theorem = self.kernel.instantiate(theorem, values)?;
            for &value in row {
                theorem = self.kernel.by("spec", &[theorem], &[value])?;
            }
        }
        Ok(theorem)
    }

    fn fact(&mut self, place: usize) -> Result<Theorem> {
        if let Some(known) = self.proved.get(&place) {
            return Ok(known);
        }
        let fact = &self.facts[place];
        let theorem = self.refined(fact)?;
        let theorem = self.rewritten(theorem, fact.formula, fact.refinement.is_some())?;
        self.proved.get_or_insert(place, theorem)
    }

    fn rewritten(
        &mut self,
        mut theorem: Theorem,
        wanted: Term,
        for_products: bool,
    ) -> Result<Theorem> {
        while theorem.formula != wanted {
            let cx = &mut *self.kernel.out.cx;
            let rewriter =
                if for_products { self.rewriters.products(cx)? } else { &mut self.rewriters.plain };
            let rewriting = rewriter.next(cx, theorem.formula)?.ok_or(Error::Internal)?;
            let equation = self.kernel.given(rewriting.equation, ORD_STEP_RULE)?;
            theorem =
                self.kernel.rewrite_to(theorem, equation, &rewriting.path, rewriting.result)?;
        }
        Ok(theorem)
    }

    fn conjunct(&mut self, mut place: usize) -> Result<Theorem> {
        let mut steps = Vec::new();
        let first = loop {
            match self.reading.orders.conditions.0[place].1 {
                Origin::Fact(fact) => break self.fact(fact)?,
                Origin::Theorem(fact) => {
                    break self.kernel.given(self.facts[fact].slot, ORD_STEP_THEOREM)?;
                }
                step @ (Origin::Rule(_, earlier) | Origin::Equation(.., earlier)) => {
                    (place, ()) = (earlier, steps.try_push(step)?)
                }
            }
        };
        steps.into_iter().rev().try_fold(first, |theorem, step| match step {
            Origin::Equation(name, path, _) => {
                self.kernel.law(name).and_then(|it| self.kernel.rewrite(theorem, it, path))
            }
            Origin::Rule(name, _) => self.kernel.by(name, &[theorem], &[]),
            _ => Err(Error::Internal),
        })
    }

    /// A law at some values. If its owner has a condition, that is its first premise, and these conjuncts meet it.
    pub fn law_at(&mut self, slot: Slot, env: &Env, conjuncts: &[usize]) -> Result<Theorem> {
        let law = self
            .kernel
            .given(slot, ORD_STEP_RULE)
            .and_then(|it| self.kernel.instantiate(it, env))?;
        let Some((&last, others)) = conjuncts.split_last() else { return Ok(law) };
        let mut condition = self.conjunct(last)?;
        for &place in others.iter().rev() {
            let first = self.conjunct(place)?;
            condition = self.kernel.by("conjI", &[first, condition], &[])?;
        }
        self.kernel.detach(law, &[condition])
    }

    /// The assertion with this number, at values for its variables.
    pub fn assertion(&mut self, number: usize, values: &[Term]) -> Result<Theorem> {
        let assertion = &self.reading.assertions[number];
        let pairs = collect(assertion.variables.iter().copied().zip(values.iter().copied()))?;
        let terms = &mut self.kernel.out.cx.terms;
        match &assertion.why {
            Why::Fact { place, values, row } => {
                let (place, mut env) = (*place, Env::default());
                for (variable, value) in values.pairs() {
                    let value = terms.replace(value, &pairs)?;
                    env.bind(variable, value, terms)?;
                }
                let row = try_collect(row.iter().map(|&it| terms.replace(it, &pairs)))?;
                let theorem = self.fact(place).and_then(|it| self.kernel.instantiate(it, &env))?;
                row.into_iter().try_fold(theorem, |theorem, value| {
                    self.kernel.by("spec", &[theorem], &[value])
                })
            }
            Why::Quantifier { sign, is_general, row } => {
                let at = |&(formula, x)| {
                    Ok::<_, Error>((terms.replace(formula, &pairs)?, terms.replace(x, &pairs)?))
                };
                let (sign, is_general, row) =
                    (*sign, *is_general, try_collect(row.iter().map(at))?);
                self.quantifier_law(sign, is_general, &row)
            }
            &Why::Same(t) => {
                terms.replace(t, &pairs).and_then(|t| self.kernel.by("eq_refl", &[], &[t]))
            }
            &Why::Computed(formula) => self.kernel.state(ORD_STEP_COMPUTE, formula),
            &Why::Law { law, atom, fact } => {
                let (law, atom) =
                    (&self.reading.orders.atom_laws[law], terms.replace(atom, &pairs)?);
                let mut env = terms.matcher(law.left, atom)?.ok_or(Error::Internal)?;
                law.env
                    .pairs()
                    .try_for_each(|(variable, value)| env.bind(variable, value, terms))?;
                let instance = self.law_at(law.slot, &env, &[])?;
                let Some(fact) = fact else { return Ok(instance) };
                self.fact(fact).and_then(|fact| self.kernel.by("mp", &[instance, fact], &[]))
            }
        }
    }

    fn quantifier_law(
        &mut self,
        sign: bool,
        is_general: bool,
        row: &[(Term, Term)],
    ) -> Result<Theorem> {
        let mut chain = None;
        for &(formula, x) in row {
            let Shape::Quantified { is_universal, predicate } =
                self.kernel.out.cx.terms.shape(formula)
            else {
                return Err(Error::Internal);
            };
            let name = match (is_general, is_universal) {
                (true, true) => "all_instance",
                (true, false) => "exists_instance",
                (false, true) => "all_choice",
                (false, false) => "exists_choice",
            };
            let inner = self.kernel.by(name, &[], &[predicate, x])?;
            chain = Some(match chain {
                Some(outer) => self.kernel.by(
                    "imp_trans",
                    &if sign { [outer, inner] } else { [inner, outer] },
                    &[],
                )?,
                None => inner,
            });
        }
        chain.ok_or(Error::Internal)
    }
}
