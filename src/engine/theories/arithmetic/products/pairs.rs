//! Monotonicity: of two products, that with the smaller factors is the smaller.

use super::offers::Offers;
use super::scene::{Scene, Suspect, total};
use crate::budget::Run;
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec};
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial, if_small};

const COST_WITHIN_A_LITERAL: u32 = 3;
const COST_ACROSS_LITERALS: u32 = 6;
const COST_OF_A_UNIT: u32 = 5;
const MOST_RIVALS: usize = 24;

pub(super) fn offer(offers: &mut Offers) -> Run<()> {
    let (scene, mut sizes) = (offers.scene, Sizes::default());
    let given =
        scene.literals.iter().filter(|it| it.generation == 0).flat_map(|it| it.sum.summands());
    let mut others = Vec::new();
    for product in given.map(|it| it.0).filter(|it| it.degree() > 1) {
        others.try_extend(
            (others.len() < MOST_RIVALS && !others.contains(&product)).then_some(product),
        )?;
    }
    for suspect in &scene.suspects {
        let sum = &scene.literals[suspect.literal].sum;
        let own = sum.coefficient(&suspect.product);
        if own == Number::ZERO {
            // It was written with a sum.
            for rival in scene.products.written.iter().take(MOST_RIVALS) {
                sizes.compare(offers, suspect, COST_WITHIN_A_LITERAL, *rival, Number::ONE)?;
            }
        }
        for &(rival, coefficient) in sum.summands().iter().take(MOST_RIVALS) {
            sizes.compare(offers, suspect, COST_WITHIN_A_LITERAL, rival, Number::ONE)?;
            let ratio = coefficient.over(own).map(|it| it.max(-it));
            if let Some(ratio) = ratio.ok().filter(|&it| it != Number::ONE) {
                sizes.compare(offers, suspect, COST_WITHIN_A_LITERAL, rival, ratio)?;
            }
        }
        for &rival in &others {
            sizes.compare(offers, suspect, COST_ACROSS_LITERALS, rival, Number::ONE)?;
        }
        for [_, rest] in suspect.product.splits() {
            sizes.compare(offers, suspect, COST_OF_A_UNIT, rest, Number::ONE)?;
        }
    }
    Ok(())
}

/// A polynomial with the sign that makes its value the size of that.
struct Size {
    sum: Polynomial,
    value: f64,
}

impl Size {
    fn len(&self) -> usize {
        self.sum.summands().len()
    }
}

/// Those of a round, each of which is compared many times.
#[derive(Default)]
struct Sizes {
    places: Map<(Monomial, Number), Option<usize>>,
    all: Vec<Size>,
    /// The places of the four factors of each comparison that has been made, and its least cost.
    compared: Map<[usize; 4], u32>,
}

impl Sizes {
    /// That of a multiple of a product, unless it is too large.
    fn place(&mut self, scene: &Scene, product: Monomial, scale: Number) -> Result<Option<usize>> {
        if let Some(known) = self.places.get(&(product, scale)) {
            return Ok(known);
        }
        let sum = if_small(scene.expansion(&product).and_then(|sum| {
            let factor = if scene.value(&sum) < 0.0 { -scale } else { scale };
            sum.into_scaled(factor)
        }))?;
        let place = sum.is_some().then_some(self.all.len());
        self.all.try_extend(sum.map(|sum| Size { value: scene.value(&sum), sum }))?;
        self.places.set((product, scale), place).map(|()| place)
    }

    /// Compares the suspect with a multiple of a rival.
    fn compare(
        &mut self,
        offers: &mut Offers,
        suspect: &Suspect,
        cost: u32,
        rival: Monomial,
        scale: Number,
    ) -> Run<()> {
        let common = suspect.product.common(&rival);
        let rests = suspect.product.over(&common).zip(rival.over(&common));
        let (own, other) = rests.ok_or(Error::Internal)?;
        offers.tick(8)?;
        if rival == suspect.product {
            return Ok(());
        } else if common.degree() > 0 {
            return self.compare_factors(
                offers,
                suspect,
                cost,
                [own, common, other, common],
                scale,
            );
        }
        for [x, y] in own.splits_with_powers() {
            for [u, v] in
                other.splits_with_powers().chain((other.degree() == 0).then_some([other; 2]))
            {
                self.compare_factors(offers, suspect, cost, [x, y, u, v], scale)?;
            }
        }
        Ok(())
    }

    /// `x * y` with `scale * u * v`, in both directions.
    fn compare_factors(
        &mut self,
        offers: &mut Offers,
        suspect: &Suspect,
        cost: u32,
        [x, y, u, v]: [Monomial; 4],
        scale: Number,
    ) -> Run<()> {
        offers.tick(64)?;
        let mut places = [0; 4];
        let multiples = [(x, Number::ONE), (y, Number::ONE), (u, scale), (v, Number::ONE)];
        for (place, (product, scale)) in places.iter_mut().zip(multiples) {
            let Some(found) = self.place(offers.scene, product, scale)? else { return Ok(()) };
            *place = found;
        }
        let whole_cost = suspect.cost(cost);
        if self.compared.get(&places).is_some_and(|known| known <= whole_cost) {
            return Ok(());
        }
        self.compared.set(places, whole_cost)?;
        let [x, y, u, v] = places.map(|it| &self.all[it]);
        monotonicity(offers, suspect, cost, [x, y, u, v])?;
        monotonicity(offers, suspect, cost, [u, v, x, y])
    }
}

/// `x * y ≤ u * y ≤ u * v`, if the model has `x ≤ u` and `y ≤ v` and breaks that.
fn monotonicity(
    offers: &mut Offers,
    suspect: &Suspect,
    cost: u32,
    [x, y, u, v]: [&Size; 4],
) -> Run<()> {
    let gaps = [total([u.value, -x.value]), total([v.value, -y.value])];
    if gaps[0] < 0.0 || gaps[1] < 0.0 {
        return Ok(());
    }
    offers.tick(4 * (x.len() * y.len() + u.len() * v.len()))?;
    let products = offers.appraise(&x.sum, &y.sum).zip(offers.appraise(&u.sum, &v.sum));
    let Some(((small, _), (large, _))) = products else { return Ok(()) };
    let (excess, has_gap) =
        (total([small, -large]), [gaps[0] * y.value > 0.0, gaps[1] * u.value > 0.0]);
    if excess < 0.0 || (excess == 0.0 && has_gap == [false; 2]) {
        return Ok(());
    }
    offers.lemmas(suspect, cost, |offers, lemmas| {
        for ((gap, factor), has_gap) in
            [(u.sum.minus(&x.sum)?, y), (v.sum.minus(&y.sum)?, u)].into_iter().zip(has_gap)
        {
            let is_strict = excess == 0.0 && has_gap;
            lemmas.try_push([
                offers.factor(&gap, 1.0, is_strict)?,
                offers.factor(&factor.sum, 1.0, is_strict)?,
            ])?;
        }
        Ok(())
    })
}
