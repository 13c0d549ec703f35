//! Monotonicity: of two products, that with the smaller factors is the smaller.

use super::offers::Offers;
use super::scene::{Suspect, total};
use crate::budget::Run;
use crate::error::{Error, Result};
use crate::memory::{TryVec, collect};
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial, if_small};

const COST_WITHIN_A_LITERAL: u32 = 3;
const COST_ACROSS_LITERALS: u32 = 6;
const COST_OF_A_UNIT: u32 = 5;
const MOST_RIVALS: usize = 24;

pub(super) fn offer(offers: &mut Offers) -> Run<()> {
    let scene = offers.scene;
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
                compare(offers, suspect, COST_WITHIN_A_LITERAL, *rival, Number::ONE)?;
            }
        }
        for &(rival, coefficient) in sum.summands().iter().take(MOST_RIVALS) {
            compare(offers, suspect, COST_WITHIN_A_LITERAL, rival, Number::ONE)?;
            let ratio = coefficient.over(own).map(|it| it.max(-it));
            if let Some(ratio) = ratio.ok().filter(|&it| it != Number::ONE) {
                compare(offers, suspect, COST_WITHIN_A_LITERAL, rival, ratio)?;
            }
        }
        for &rival in &others {
            compare(offers, suspect, COST_ACROSS_LITERALS, rival, Number::ONE)?;
        }
        for [_, rest] in suspect.product.splits() {
            compare(offers, suspect, COST_OF_A_UNIT, rest, Number::ONE)?;
        }
    }
    Ok(())
}

/// A polynomial with the sign that makes its value the size of that.
struct Size {
    sum: Polynomial,
    value: f64,
}

fn size(offers: &Offers, product: &Monomial, scale: Number) -> Result<Size> {
    let sum = offers.scene.expansion(product)?;
    let sum = sum.scaled(if offers.scene.value(&sum) < 0.0 { -scale } else { scale })?;
    Ok(Size { value: offers.scene.value(&sum), sum })
}

/// Compares the suspect with a multiple of a rival.
fn compare(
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
    let mut ways = Vec::new();
    if rival == suspect.product {
        return Ok(());
    } else if common.degree() > 0 {
        ways.try_push([own, common, other, common])?;
    } else {
        let splits = collect(other.splits().chain((other.degree() == 0).then_some([other; 2])))?;
        for [x, y] in own.splits() {
            ways.try_extend(splits.iter().map(|&[u, v]| [x, y, u, v]))?;
        }
    }
    for [x, y, u, v] in ways {
        offers.tick(64)?;
        let one = Number::ONE;
        let sizes = [(x, one), (y, one), (u, scale), (v, one)]
            .map(|it| if_small(size(offers, &it.0, it.1)));
        if let [Some(x), Some(y), Some(u), Some(v)] = {
            let [a, b, c, d] = sizes;
            [a?, b?, c?, d?]
        } {
            monotonicity(offers, suspect, cost, [&x, &y, &u, &v])?;
            monotonicity(offers, suspect, cost, [&u, &v, &x, &y])?;
        }
    }
    Ok(())
}

/// `x * y ≤ u * y ≤ u * v`, if the model has `x ≤ u` and `y ≤ v` and breaks that.
fn monotonicity(
    offers: &mut Offers,
    suspect: &Suspect,
    cost: u32,
    [x, y, u, v]: [&Size; 4],
) -> Run<()> {
    let gaps = [total([u.value, -x.value]), total([v.value, -y.value])];
    let products = offers.appraise(&x.sum, &y.sum).zip(offers.appraise(&u.sum, &v.sum));
    let (Some(((small, _), (large, _))), true) = (products, gaps[0] >= 0.0 && gaps[1] >= 0.0)
    else {
        return Ok(());
    };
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
