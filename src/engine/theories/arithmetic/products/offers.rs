//! The lemmas that a round may add, each with a guess at how unlikely it is to help.

use super::digest;
use super::scene::{Scene, Suspect, approximately, total};
use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec};
use crate::number::Number;
use crate::polynomial::{Polynomial, if_small};

/// What each monomial that a lemma brings adds to its cost.
const COST_OF_A_MONOMIAL: u32 = 1;

/// That a polynomial is at least 0, or above it.
pub(super) struct Factor {
    pub sum: Polynomial,
    pub is_strict: bool,
}

/// Lemmas that are of use only together.
pub(super) struct Offer {
    cost: u32,
    /// It decides between equal costs.
    place: usize,
    pub generation: u32,
    pub lemmas: Vec<[Factor; 2]>,
    /// What follows from them, and is to count as a comparison of the problem.
    pub result: Option<Factor>,
}

pub(super) struct Offers<'a, 'b, 'c> {
    pub scene: &'a Scene<'a>,
    budget: &'b mut Budget<'c>,
    all: Vec<Offer>,
    /// The least cost at which each has been made.
    costs: Map<u64, u32>,
}

impl<'a, 'b, 'c> Offers<'a, 'b, 'c> {
    pub fn new(scene: &'a Scene<'a>, budget: &'b mut Budget<'c>) -> Self {
        Self { scene, budget, all: Vec::new(), costs: Map::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn tick(&mut self, steps: usize) -> Run<()> {
        self.budget.tick(steps)
    }

    /// The value that the model gives a product, and how many of its monomials are new.
    pub fn appraise(&self, a: &Polynomial, b: &Polynomial) -> Option<(f64, u32)> {
        let (mut new, mut fits) = (0, true);
        let pairs = a.summands().iter().flat_map(|x| b.summands().iter().map(move |y| (x, y)));
        let value = total(pairs.filter_map(|(x, y)| {
            let monomial = x.0.times(&y.0);
            fits &= monomial.is_some();
            new += u32::from(!self.scene.has(&monomial?));
            Some(approximately(x.1) * approximately(y.1) * self.scene.value_of(&monomial?))
        }));
        fits.then_some((value, new))
    }

    /// Offers the product of two polynomials, each with the sign that it has, if the model breaks that.
    pub fn product(
        &mut self,
        suspect: &Suspect,
        cost: u32,
        a: &Polynomial,
        b: &Polynomial,
    ) -> Run<()> {
        self.tick(8 + 4 * a.summands().len() * b.summands().len())?;
        let Some((value, new)) = self.appraise(a, b) else { return Ok(()) };
        let (x, y) = (self.scene.value(a), self.scene.value(b));
        let (signs, is_strict) = match (x == 0.0, y == 0.0) {
            (false, false) if x.signum() * y.signum() * value <= 0.0 => ([x, y], value == 0.0),
            (true, false) if value != 0.0 => ([-value * y.signum(), y], false),
            (_, true) if value != 0.0 => ([x.signum(), -value * x.signum()], false),
            _ => return Ok(()),
        };
        self.lemmas(suspect, cost + COST_OF_A_MONOMIAL * new, |this, lemmas| {
            lemmas.try_push([
                this.factor(a, signs[0], is_strict)?,
                this.factor(b, signs[1], is_strict)?,
            ])
        })
    }

    /// That a polynomial has the sign of a number.
    pub fn factor(&self, sum: &Polynomial, sign: f64, is_strict: bool) -> Result<Factor> {
        let sum = sum.scaled(if sign < 0.0 { -Number::ONE } else { Number::ONE })?.primitive()?;
        Ok(match is_strict && self.scene.numbers.domain.is_discrete() {
            true => Factor { sum: sum.shifted(-Number::ONE)?, is_strict: false },
            false => Factor { sum, is_strict },
        })
    }

    /// Offers the lemmas that a function lists, unless they are too large or known.
    pub fn lemmas(
        &mut self,
        suspect: &Suspect,
        cost: u32,
        list: impl FnOnce(&Self, &mut Vec<[Factor; 2]>) -> Result<()>,
    ) -> Run<()> {
        self.derivation(suspect, cost, |this, lemmas| list(this, lemmas).map(|()| None))
    }

    /// The same for a function that also gives their result.
    pub fn derivation(
        &mut self,
        suspect: &Suspect,
        cost: u32,
        list: impl FnOnce(&Self, &mut Vec<[Factor; 2]>) -> Result<Option<Factor>>,
    ) -> Run<()> {
        let (mut lemmas, cost) = (Vec::new(), suspect.cost(cost));
        let Some(result) = if_small(list(self, &mut lemmas))? else {
            return self.tick(64 * lemmas.len());
        };
        self.tick(64 * lemmas.len())?;
        let sort = self.scene.numbers.sort.index() as u64;
        lemmas.retain(|it| {
            it.iter().all(|it| it.sum.degree() > 0)
                && self.scene.products.known.get(&(digest(it) ^ sort)).is_none()
        });
        let all = lemmas.iter().map(digest).fold(0, u64::wrapping_add);
        if !lemmas.is_empty() && self.costs.get(&all).is_none_or(|known| cost < known) {
            self.costs.set(all, cost)?;
            self.all.try_push(Offer {
                cost,
                place: self.all.len(),
                generation: suspect.distance + 1,
                lemmas,
                result,
            })?;
        }
        Ok(())
    }

    /// Keeps the cheapest.
    pub fn keep(&mut self, most: usize) {
        self.all.sort_unstable_by_key(|it| (it.cost, it.place));
        self.all.truncate(most);
    }

    pub fn finish(self) -> impl Iterator<Item = Offer> + use<> {
        self.all.into_iter()
    }
}
