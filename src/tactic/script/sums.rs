//! Replays a combination. The host's laws add its literals up, and the host is left to confirm one equation between
//! polynomials. It does not search.

use super::assertions::Prover;
use super::rules::Theorem;
use crate::check::{self, Calculator, Inequality};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect};
use crate::number::{Number, lcm};
use crate::syntax::{Name, Role, Theory};
use crate::tactic::codes::*;
use crate::tactic::hol::{Env, Kind, Shape, Symbol, Term, Visit};

/// What is kept from one combination to the next.
#[derive(Default)]
pub(super) struct Sums {
    laws: Map<(Term, Symbol), Theorem>,
    computed: Map<Term, Theorem>,
}

struct Adder<'p, 'w, 'a, 'b> {
    prover: &'p mut Prover<'w, 'a, 'b>,
    sums: &'p mut Sums,
    /// The type of the numbers.
    of: Term,
    /// A schematic variable for each term that is not looked into.
    unknowns: Map<Term, Term>,
    values: Env,
}

impl Sums {
    /// Proves `¬ (l₁ ∧ … ∧ lₙ)`. `terms` has the host's term for each of the checker's.
    pub fn prove(
        &mut self,
        prover: &mut Prover,
        (calculator, terms): (&mut Calculator, &[Option<Term>]),
        formula: check::Term,
        multipliers: &[Number],
    ) -> Result<Theorem> {
        let term = |t: check::Term| terms[t.0 as usize].ok_or(Error::Internal);
        if multipliers.is_empty() {
            return self.multiply_out(prover, (calculator, terms), formula);
        }
        let literals = calculator.literals(formula)?.ok_or(Error::Internal)?;
        let sum = calculator.sum(&literals, multipliers)?.ok_or(Error::Internal)?;
        let fractions = multipliers.iter().chain(sum.unknowns.iter().map(|it| &it.1));
        let mut denominators = fractions.chain([&sum.constant]).map(|it| it.denominator());
        let scale = Number::whole(denominators.try_fold(1, lcm)?);
        let size = |it: Number| it.times(scale).map(|it| it.numerator().unsigned_abs());

        let host = &prover.kernel.out.cx.terms;
        let (of, Shape::Not(all)) =
            (host.type_of(term(literals[0].low)?), host.shape(term(formula)?))
        else {
            return Err(Error::Internal);
        };
        let (unknowns, values) = Default::default();
        let mut adder = Adder { prover, sums: self, of, unknowns, values };
        unknowns_of(calculator, &literals)?.into_iter().try_for_each(|it| adder.name(term(it)?))?;

        let (mut total, mut strict) = (adder.by("zero", &[], &[])?, None);
        let given = adder.conjuncts(all, literals.len())?;
        for ((literal, &multiplier), given) in literals.iter().zip(multipliers).zip(given) {
            let mut known = adder.comparison(literal, multiplier, given)?;
            if literal.relation == Name::Lt {
                if calculator.is_discrete() {
                    known = adder.by("tighten", &[known], &[])?;
                } else if strict.is_none() && sum.constant == Number::ZERO {
                    strict = Some((known, size(multiplier)?));
                    continue;
                } else {
                    known = adder.by("weaken", &[known], &[])?;
                }
            }
            total = adder.add(known, size(multiplier)?, total)?;
        }
        for &(unknown, weight) in &sum.unknowns {
            let known = adder.by("natural", &[], &[term(unknown)?])?;
            total = adder.add(known, size(weight)?, total)?;
        }
        let falsity = match strict {
            Some((known, factor)) => adder.with_number("refute_strict", &[known, total], factor)?,
            None => adder.with_number("refute", &[total], size(sum.constant)?)?,
        };
        adder.deny(all, falsity)
    }

    /// Proves a ring identity, or that two comparisons and the negation of their product cannot hold.
    fn multiply_out(
        &mut self,
        prover: &mut Prover,
        (calculator, terms): (&mut Calculator, &[Option<Term>]),
        formula: check::Term,
    ) -> Result<Theorem> {
        let term = |t: check::Term| terms[t.0 as usize].ok_or(Error::Internal);
        let literals = match calculator.equation(formula) {
            Some(equation) => collect([equation])?,
            None => calculator.literals(formula)?.ok_or(Error::Internal)?,
        };
        let host = &prover.kernel.out.cx.terms;
        let (of, shape) = (host.type_of(term(literals[0].low)?), host.shape(term(formula)?));
        let (unknowns, values) = Default::default();
        let mut adder = Adder { prover, sums: self, of, unknowns, values };
        factors_of(calculator, &literals)?.into_iter().try_for_each(|it| adder.name(term(it)?))?;
        let Shape::Not(all) = shape else { return adder.compute(term(formula)?) };
        let mut known = adder.conjuncts(all, literals.len())?;
        for (theorem, literal) in known.iter_mut().zip(&literals) {
            *theorem = adder.comparison(literal, Number::ONE, *theorem)?;
        }
        let out = &mut *adder.prover.kernel.out;
        if out.cx.has_option("usage") {
            let first = [out.text("multiply")?, Theory::Linear as u32];
            out.step_over(ORD_STEP_USED_LAW, &first, &[known[0].formula, known[1].formula])?;
        }
        let law = if literals[0].relation == Name::Lt { "multiply_strict" } else { "multiply" };
        let falsity = adder.by(law, &known, &[]).and_then(|it| adder.finish(it))?;
        adder.deny(all, falsity)
    }
}

/// The unknowns of the polynomials.
fn factors_of(calculator: &mut Calculator, literals: &[Inequality]) -> Result<Vec<check::Term>> {
    literals.iter().try_for_each(|it| calculator.slack(it).map(drop))?;
    let mut stack = collect(literals.iter().flat_map(|it| [it.low, it.high]))?;
    let (mut found, mut seen) = (Vec::new(), Map::default());
    while let Some(t) = stack.pop() {
        match calculator.role(t) {
            _ if !seen.insert(t)? => {}
            _ if calculator.expansions.is_unknown(t.0) => found.try_push(t)?,
            Role::Operation(_, operands) => stack.try_extend(operands)?,
            _ => {}
        }
    }
    Ok(found)
}

fn unknowns_of(calculator: &mut Calculator, literals: &[Inequality]) -> Result<Vec<check::Term>> {
    let mut stack = collect(literals.iter().flat_map(|it| [it.low, it.high]))?;
    let (mut found, mut seen) = (Vec::new(), Map::default());
    while let Some(t) = stack.pop() {
        if seen.insert(t)? && !matches!(calculator.role(t), Role::Numeral(_)) {
            match calculator.summands(t)? {
                Some(parts) => stack.try_extend(parts.map(|it| it.0))?,
                None => found.try_push(t)?,
            }
        }
    }
    Ok(found)
}

impl Adder<'_, '_, '_, '_> {
    fn name(&mut self, unknown: Term) -> Result<()> {
        let terms = &mut self.prover.kernel.out.cx.terms;
        let name = Symbol::fresh(self.values.pairs().count() as u32);
        let variable = terms.leaf(Kind::Schematic, name, self.of)?;
        self.unknowns.set(unknown, variable)?;
        self.values.bind(variable, unknown, terms)
    }

    /// From the assumption of a conjunction with so many.
    fn conjuncts(&mut self, all: Term, count: usize) -> Result<Vec<Theorem>> {
        let (kernel, mut found) = (&mut self.prover.kernel, Vec::new());
        let mut rest = kernel.state(ORD_STEP_ASSUME, all)?;
        for _ in 1..count {
            found.try_push(kernel.by("conjunct1", &[rest], &[])?)?;
            rest = kernel.by("conjunct2", &[rest], &[])?;
        }
        found.try_push(rest).map(|()| found)
    }

    /// `≤` or `<`, turned so that its multiplier is positive.
    fn comparison(
        &mut self,
        literal: &Inequality,
        multiplier: Number,
        given: Theorem,
    ) -> Result<Theorem> {
        match (literal.relation, literal.is_denial) {
            (Name::Lt, true) => self.by("not_le", &[given], &[]),
            (Name::Le, true) => self.by("not_lt", &[given], &[]),
            (Name::Eq, _) if multiplier < Number::ZERO => {
                let turned = self.prover.kernel.by("eq_sym", &[given], &[])?;
                self.by("equal", &[turned], &[])
            }
            (Name::Eq, _) => self.by("equal", &[given], &[]),
            _ => Ok(given),
        }
    }

    fn add(&mut self, known: Theorem, factor: u128, total: Theorem) -> Result<Theorem> {
        match factor {
            0 => Ok(total),
            1 => self.by("add", &[known, total], &[]),
            _ => self.with_number("add_multiple", &[known, total], factor),
        }
    }

    fn by(&mut self, name: &str, premises: &[Theorem], values: &[Term]) -> Result<Theorem> {
        let key = (self.of, Symbol::of(name.as_bytes()));
        let law = match self.sums.laws.get(&key) {
            Some(known) => known,
            None => {
                let numbers = self.prover.reading.numbers_of(self.of).ok_or(Error::Internal)?;
                let slot = self.prover.kernel.out.cx.law(Some(numbers.slot), name);
                let law = self.prover.law_at(
                    slot.ok_or(Error::MissingLaw)?,
                    &numbers.env.copy()?,
                    &[],
                )?;
                self.sums.laws.get_or_insert(key, law)?
            }
        };
        self.prover.kernel.apply(law, premises, values)
    }

    /// A law whose last variable is a number, and whose other premises are for the host to compute.
    fn with_number(&mut self, name: &str, premises: &[Theorem], value: u128) -> Result<Theorem> {
        let numbers = self.prover.reading.numbers_of(self.of).ok_or(Error::Internal)?;
        let number = numbers.number(self.prover.kernel.out.cx, value)?;
        self.by(name, premises, &[number]).and_then(|it| self.finish(it))
    }

    fn deny(&mut self, formula: Term, falsity: Theorem) -> Result<Theorem> {
        let rule = self.prover.kernel.discharge(formula, falsity)?;
        self.prover.kernel.by("notI", &[rule], &[])
    }

    /// Has the host compute the premises that are left.
    fn finish(&mut self, mut rule: Theorem) -> Result<Theorem> {
        while let Shape::Implies(premise, _) = self.prover.kernel.out.cx.terms.shape(rule.formula) {
            let computed = self.compute(premise)?;
            rule = self.prover.kernel.detach(rule, &[computed])?;
        }
        Ok(rule)
    }

    fn compute(&mut self, formula: Term) -> Result<Theorem> {
        let (kernel, unknowns) = (&mut self.prover.kernel, &self.unknowns);
        let general = kernel.out.cx.terms.map_parts(formula, |terms, t, _| {
            // An unknown such as the cast of 0 may turn out to be a numeral of the law.
            Ok(match unknowns.get(&t).filter(|_| terms.numeral(t).is_none()) {
                Some(variable) => Visit::Replace(variable),
                None if terms.is_constant(t) => Visit::Replace(t),
                None => Visit::Enter,
            })
        })?;
        let known = self.sums.computed.get(&general);
        let theorem = known.map_or_else(|| kernel.state(ORD_STEP_COMPUTE, general), Ok)?;
        self.sums.computed.set(general, theorem)?;
        kernel.instantiate(theorem, &self.values)
    }
}
