//! Squares are not negative; and where nothing else helps, the tangent planes of a product at the model's values.

use super::offers::Offers;
use super::scene::Suspect;
use crate::budget::Run;
use crate::error::Result;
use crate::memory::TryVec;
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial, if_small};

const COST_OF_COMPLETING: u32 = 2;
const COST_OF_A_SQUARE: u32 = 4;
const COST_OF_A_TANGENT: u32 = 8;
/// Of the squares that one literal is taken apart into.
const MOST_SQUARES: usize = 6;
/// A tangent is at a fraction with one of these denominators, or else with the last.
const DENOMINATORS: [i128; 6] = [1, 2, 3, 4, 6, 16];

pub(super) fn offer(offers: &mut Offers) -> Run<()> {
    let scene = offers.scene;
    for suspect @ Suspect { product, literal, .. } in &scene.suspects {
        let sum = &scene.literals[*literal].sum;
        let squares = if_small(completed(sum))?.unwrap_or_default();
        if squares.iter().any(|it| offers.appraise(it, it).is_some_and(|it| it.0 < 0.0)) {
            square(offers, suspect, COST_OF_COMPLETING, &squares)?;
        }
        for [first, rest] in product.splits() {
            let factors = if_small(scene.expansion(&first))?.zip(if_small(scene.expansion(&rest))?);
            let Some((x, y)) = factors else { continue };
            let ratio = sum
                .coefficient(product)
                .over(first.times(&first).map_or(Number::ZERO, |it| sum.coefficient(&it)));
            let half = ratio.and_then(|it| it.over(Number::whole(2))).ok();
            for multiple in [Number::ONE, -Number::ONE].into_iter().chain(half) {
                if let Some(root) = if_small(x.plus(multiple, &y))?
                    && let Some((..0.0, new @ ..2)) = offers.appraise(&root, &root)
                {
                    square(offers, suspect, COST_OF_A_SQUARE + 3 * new, &[root])?;
                }
            }
            if let [Some(a), Some(b)] =
                [if_small(centred(offers, &x))?, if_small(centred(offers, &y))?]
            {
                offers.product(suspect, COST_OF_A_TANGENT, &a, &b)?;
            }
        }
    }
    Ok(())
}

fn square(offers: &mut Offers, suspect: &Suspect, cost: u32, roots: &[Polynomial]) -> Run<()> {
    offers.lemmas(suspect, cost, |offers, lemmas| {
        for (root, sign) in roots.iter().flat_map(|it| [(it, 1.0), (it, -1.0)]) {
            lemmas
                .try_push([offers.factor(root, sign, false)?, offers.factor(root, sign, false)?])?;
        }
        Ok(())
    })
}

/// Completes one square after another, among those that a polynomial takes away. Gives their roots.
fn completed(sum: &Polynomial) -> Result<Vec<Polynomial>> {
    let root_of = |it: &Monomial| Some(it.half()).filter(|half| 2 * half.degree() == it.degree());
    let (mut rest, mut roots) = (sum.copy()?, Vec::new());
    let is_root = |it: &Monomial| {
        it.degree() == 0 || it.times(it).is_some_and(|it| sum.coefficient(&it) != Number::ZERO)
    };
    while roots.len() < MOST_SQUARES {
        let mut taken =
            rest.summands().iter().rev().filter(|it| it.0.degree() > 0 && it.1 < Number::ZERO);
        let Some((root, coefficient)) = taken.find_map(|it| Some((root_of(&it.0)?, it.1))) else {
            break;
        };
        let mut summands = Vec::new();
        for &(monomial, weight) in rest.summands() {
            if let Some(partner) = monomial.over(&root).filter(|it| *it == root || is_root(it)) {
                let share =
                    if partner == root { coefficient } else { coefficient.plus(coefficient)? };
                summands.try_push((partner, weight.over(share)?))?;
            }
        }
        let whole = Polynomial::sum_of(summands)?;
        rest = rest.plus(-coefficient, &whole.times(&whole)?)?;
        roots.try_push(whole)?;
    }
    Ok(roots)
}

/// A polynomial less a simple fraction near its value.
fn centred(offers: &Offers, sum: &Polynomial) -> Result<Polynomial> {
    let value = offers.scene.value(sum).clamp(-1e6, 1e6);
    let is_exact = |&it: &i128| (value * it as f64).fract() == 0.0;
    let below =
        DENOMINATORS.into_iter().find(is_exact).unwrap_or(DENOMINATORS[DENOMINATORS.len() - 1]);
    sum.shifted(Number::new(-(value * below as f64).round() as i128, below).unwrap_or_default())
}
