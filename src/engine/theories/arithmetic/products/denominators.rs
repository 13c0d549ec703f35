//! Clears denominators. An equation `u * P = 1` makes `u` an inverse, and a comparison `S + u * T ≥ 0` then gives
//! `S * P + T ≥ 0` if `P` is positive. What is left at the end counts as a comparison of the problem.

use super::offers::{Factor, Offers};
use super::scene::Literal;
use crate::budget::Run;
use crate::error::Result;
use crate::memory::TryVec;
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial, if_small};

const COST_OF_CLEARING: u32 = 3;
/// Of the multiplications that one comparison may take.
const MOST_STEPS: usize = 6;

struct Inverse {
    unknown: Monomial,
    denominator: Polynomial,
}

/// The summands that have a factor, each without it.
fn cofactor(sum: &Polynomial, factor: &Monomial) -> Result<Polynomial> {
    Polynomial::sum_of(sum.summands().iter().filter_map(|it| Some((it.0.over(factor)?, it.1))))
}

/// The last unknown that all the summands but the constant have is taken for the inverse.
fn inverse(literal: &Literal) -> Result<Option<Inverse>> {
    let (constant, summands) = (literal.sum.coefficient(&Monomial::ONE), literal.sum.summands());
    if !literal.is_equation || constant >= Number::ZERO || literal.sum.degree() < 2 {
        return Ok(None);
    }
    let common = summands[1..].iter().map(|it| it.0).reduce(|all, it| all.common(&it));
    let Some(unknown) = common.and_then(|it| it.factors().last().copied()).map(Monomial::of) else {
        return Ok(None);
    };
    let denominator = cofactor(&literal.sum, &unknown)?.scaled(Number::ONE.over(-constant)?)?;
    Ok(Some(Inverse { unknown, denominator }))
}

pub(super) fn offer(offers: &mut Offers) -> Run<()> {
    let (scene, mut inverses) = (offers.scene, Vec::new());
    let given = scene.literals.iter().filter(|it| it.generation == 0);
    for literal in given.clone() {
        inverses.try_extend(if_small(inverse(literal))?.flatten())?;
    }
    let Some(suspect) = scene.suspects.first().filter(|_| !inverses.is_empty()) else {
        return Ok(());
    };
    for literal in given.filter(|it| !it.is_equation && it.sum.summands().len() > 1) {
        offers.tick(8 * inverses.len())?;
        offers.derivation(suspect, COST_OF_CLEARING, |offers, lemmas| {
            clear(offers, literal, &inverses, lemmas)
        })?;
    }
    Ok(())
}

fn clear(
    offers: &Offers,
    literal: &Literal,
    inverses: &[Inverse],
    lemmas: &mut Vec<[Factor; 2]>,
) -> Result<Option<Factor>> {
    let (mut sum, is_strict) = (literal.sum.copy()?, literal.is_strict);
    for _ in 0..MOST_STEPS {
        let occurs = |it: &&Inverse| {
            sum.summands().iter().any(|summand| summand.0.over(&it.unknown).is_some())
        };
        let Some(Inverse { unknown, denominator }) = inverses.iter().find(occurs) else {
            return offers
                .factor(&sum, 1.0, is_strict)
                .map(|it| Some(it).filter(|it| it.sum.degree() > 0));
        };
        let (sign, rest) = (offers.scene.value(denominator).signum(), cofactor(&sum, unknown)?);
        let zero = denominator.times(&Polynomial::of(*unknown)?)?.shifted(-Number::ONE)?;
        lemmas.try_push([
            offers.factor(&sum, 1.0, is_strict)?,
            offers.factor(denominator, sign, is_strict)?,
        ])?;
        for side in [1.0, -1.0] {
            lemmas.try_push([
                offers.factor(&zero, -sign * side, false)?,
                offers.factor(&rest, side, false)?,
            ])?;
        }
        let cleared = sum.times(denominator)?.minus(&zero.times(&rest)?)?;
        sum = cleared.scaled(if sign < 0.0 { -Number::ONE } else { Number::ONE })?;
    }
    lemmas.clear();
    Ok(None)
}
