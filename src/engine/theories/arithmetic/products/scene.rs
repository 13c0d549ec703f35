//! What one model says of one sort of numbers: its true literals, and the products that they owe to a wrong value.
//!
//! The values only guide the choice of lemmas, so they need not be exact.

use super::Products;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::{Atoms, Expr, TermId, Why};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec};
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial, if_small};
use crate::syntax::Numbers;

/// A sum that is smaller than this part of its summands is taken for 0.
const TOLERANCE: f64 = 1e-11;
const MOST_SUSPECTS: usize = 24;
/// What each step between a suspect and the problem adds to the cost of a lemma.
const COST_OF_DISTANCE: u32 = 2;

/// That a polynomial is at least 0, or above it.
pub(super) struct Literal {
    pub sum: Polynomial,
    pub is_strict: bool,
    /// Whether it is one half of an equation.
    pub is_equation: bool,
    pub generation: u32,
    /// Whether the real products make it false.
    pub is_broken: bool,
    is_conclusion: bool,
}

/// A product whose value is wrong.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    /// Of unknowns, or of the terms that were written.
    pub product: Monomial,
    /// 0 if a literal of the problem depends on it, and more the further it is from one.
    pub distance: u32,
    /// The place of that literal.
    pub literal: usize,
}

impl Suspect {
    /// Of a lemma about it, from the cost of that lemma's kind.
    pub fn cost(&self, of_kind: u32) -> u32 {
        of_kind + COST_OF_DISTANCE * self.distance
    }
}

pub(super) struct Scene<'a> {
    pub products: &'a Products,
    pub numbers: Numbers,
    values: &'a [Option<Number>],
    pub literals: Vec<Literal>,
    /// The monomials of those that are products, each with its value.
    present: Map<Monomial, f64>,
    /// The nearest first.
    pub suspects: Vec<Suspect>,
}

pub(super) fn approximately(number: Number) -> f64 {
    number.numerator() as f64 / number.denominator() as f64
}

pub(super) fn total(summands: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, size) =
        summands.into_iter().fold((0.0, 0.0), |all, it| (all.0 + it, all.1 + it.abs()));
    if sum.abs() <= TOLERANCE * size { 0.0 } else { sum }
}

impl Literal {
    fn holds_at(&self, value: f64) -> bool {
        value > 0.0 || (value == 0.0 && !self.is_strict)
    }
}

/// For a comparison `low ≤ high` or `low < high`, its sides and whether it is strict. An equation has `None` for that.
fn sides(lit: Lit, numbers: Numbers, atoms: &Atoms) -> Option<([TermId; 2], Option<bool>)> {
    match (atoms.expr(lit)?, lit.is_negative()) {
        (Expr::Compare { order, strict, x, y }, is_denied) if order == numbers.order => {
            Some((if is_denied { [y, x] } else { [x, y] }, Some(strict != is_denied)))
        }
        (Expr::Equal(x, y), false) if atoms.terms.sort(x) == numbers.sort => Some(([x, y], None)),
        _ => None,
    }
}

fn literals(
    products: &mut Products,
    numbers: Numbers,
    (atoms, core): (&Atoms, &Core<Why>),
    budget: &mut Budget,
) -> Run<Vec<Literal>> {
    let (mut found, mut seen) = (Vec::new(), Map::default());
    for &lit in core.trail().lits() {
        let Some((terms, strictness)) = sides(lit, numbers, atoms) else { continue };
        terms.into_iter().try_for_each(|it| products.expand(it, numbers, atoms, budget))?;
        let [low, high] = terms.map(|it| products.expansions.get(it.number()));
        let is_tightened = strictness == Some(true) && numbers.domain.is_discrete();
        let difference =
            high?.minus(low?).and_then(|it| it.shifted(-Number::whole(is_tightened.into())));
        let Some(sum) = if_small(difference)?.filter(|it| it.degree() > 0) else { continue };
        budget.tick(16 + 8 * sum.summands().len())?;
        let origin = products.origins.get(&lit.var()).unwrap_or_default();
        let converse = strictness.is_none().then(|| sum.scaled(-Number::ONE)).transpose()?;
        for sum in [sum].into_iter().chain(converse) {
            let is_strict = strictness == Some(true) && !is_tightened;
            if seen.insert((sum.digest(), is_strict))? {
                let (generation, is_conclusion) =
                    (origin.generation, origin.conclusion == Some(lit));
                found.try_push(Literal {
                    sum,
                    is_strict,
                    is_equation: strictness.is_none(),
                    generation,
                    is_broken: false,
                    is_conclusion,
                })?;
            }
        }
    }
    Ok(found)
}

impl<'a> Scene<'a> {
    pub fn of(
        products: &'a mut Products,
        numbers: Numbers,
        values: &'a [Option<Number>],
        atoms: &Atoms,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<Self> {
        let (literals, mut present) =
            (literals(products, numbers, (atoms, core), budget)?, Map::default());
        for (monomial, _) in literals.iter().flat_map(|it| it.sum.summands()) {
            if let Some(&Some(value)) =
                products.terms.get(monomial).and_then(|it| values.get(it.index()))
            {
                present.set(*monomial, approximately(value))?;
            }
        }
        let mut scene = Self { products, numbers, values, literals, present, suspects: Vec::new() };
        for place in 0..scene.literals.len() {
            scene.accuse(place)?;
        }
        scene.accuse_written()?;
        let mut seen = Map::default();
        let mut all = std::mem::take(&mut scene.suspects);
        all.sort_unstable_by_key(|it| (it.distance, it.literal, it.product));
        for suspect in all {
            if scene.suspects.len() < MOST_SUSPECTS && seen.insert(suspect.product)? {
                scene.suspects.try_push(suspect)?;
            }
        }
        Ok(scene)
    }

    /// Notes the monomials whose wrong values help a literal to hold.
    fn accuse(&mut self, place: usize) -> Result<()> {
        let literal = &self.literals[place];
        let (value, summands) = (self.value(&literal.sum), literal.sum.summands());
        let real = total(summands.iter().map(|it| approximately(it.1) * self.real_value(&it.0)));
        let is_broken = !literal.holds_at(real) && !literal.is_conclusion;
        for &(product, coefficient) in summands.iter().filter(|it| it.0.degree() > 1) {
            let error = total([self.value_of(&product), -self.real_value(&product)]);
            let help = approximately(coefficient) * error;
            if help > 0.0 && (is_broken || !literal.holds_at(total([value, -help]))) {
                let distance = literal.generation + u32::from(!is_broken && !literal.is_conclusion);
                self.suspects.try_push(Suspect { product, distance, literal: place })?;
            }
        }
        self.literals[place].is_broken = is_broken;
        Ok(())
    }

    /// The products that were written with a sum for a factor, if they have a suspect among their monomials.
    fn accuse_written(&mut self) -> Result<()> {
        let count = self.suspects.len();
        for &product in &self.products.written {
            let Some(sum) = if_small(self.products.expansion(&product))? else { continue };
            let is_part = |it: &&Suspect| sum.coefficient(&it.product) != Number::ZERO;
            let nearest =
                self.suspects[..count].iter().filter(is_part).min_by_key(|it| it.distance);
            self.suspects.try_extend(nearest.map(|&it| Suspect { product, ..it }))?;
        }
        Ok(())
    }

    /// Whether the real products make a literal of the problem false.
    pub fn is_refuted(&self) -> bool {
        self.literals.iter().any(|it| it.is_broken && it.generation == 0)
    }

    pub fn has(&self, monomial: &Monomial) -> bool {
        monomial.degree() < 2 || self.present.get(monomial).is_some()
    }

    /// The product of the values of the factors.
    pub fn real_value(&self, product: &Monomial) -> f64 {
        let value =
            |it: &u32| self.values.get(it.index()).copied().flatten().map_or(0.0, approximately);
        product.factors().iter().map(value).product()
    }

    /// A monomial that no literal has is taken to have its real value.
    pub fn value_of(&self, monomial: &Monomial) -> f64 {
        let known = if monomial.degree() > 1 { self.present.get(monomial) } else { None };
        known.unwrap_or_else(|| self.real_value(monomial))
    }

    pub fn value(&self, sum: &Polynomial) -> f64 {
        total(sum.summands().iter().map(|it| approximately(it.1) * self.value_of(&it.0)))
    }

    pub fn expansion(&self, product: &Monomial) -> Result<Polynomial> {
        self.products.expansion(product)
    }
}
