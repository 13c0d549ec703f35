//! The sign of a product, from those of its factors.

use super::offers::{Factor, Offers};
use super::scene::Suspect;
use crate::budget::Run;
use crate::error::{Error, Result};
use crate::memory::TryVec;
use crate::polynomial::{Monomial, Polynomial, if_small};

fn sign(value: f64) -> f64 {
    if value == 0.0 { 0.0 } else { value.signum() }
}

pub(super) fn offer(offers: &mut Offers) -> Run<()> {
    let scene = offers.scene;
    for suspect @ Suspect { product, .. } in &scene.suspects {
        let Some(sum) = if_small(scene.expansion(product))? else { continue };
        let mut expected = 1.0;
        for &factor in product.factors() {
            expected *= sign(scene.value(scene.products.expansions.get(factor)?));
        }
        let found = sign(scene.value(&sum));
        if found != expected {
            // A product of no sign is given that which contradicts the model.
            let wanted = if expected == 0.0 { -found } else { expected };
            offers.lemmas(suspect, 0, |offers, lemmas| {
                chain(offers, product, wanted, found == 0.0, lemmas)
            })?;
        }
    }
    Ok(())
}

/// Multiplies the factors up to a product with the wanted sign. The square among them comes first, since it needs none.
fn chain(
    offers: &Offers,
    product: &Monomial,
    wanted: f64,
    is_strict: bool,
    lemmas: &mut Vec<[Factor; 2]>,
) -> Result<()> {
    let scene = offers.scene;
    let sign_of = |it: u32| scene.products.expansions.get(it).map(|it| sign(scene.value(it)));
    let mut add = |a: &Polynomial, b: &Polynomial, [x, y]: [f64; 2]| {
        lemmas.try_push([offers.factor(a, x, is_strict)?, offers.factor(b, y, is_strict)?])
    };
    let mut half = product.half();
    let mut others = half.times(&half).and_then(|it| product.over(&it)).ok_or(Error::Internal)?;
    let (mut zero, mut rest) = (None, 1.0);
    for (place, &factor) in others.factors().iter().enumerate() {
        match sign_of(factor)? {
            0.0 => zero = Some(place),
            it => rest *= it,
        }
    }
    if zero.is_none() && rest != wanted {
        // The factor that is 0 has an even exponent. Taken apart, it can have each sign once.
        (half, others, rest) = (Monomial::ONE, *product, 1.0);
        for (place, &factor) in others.factors().iter().enumerate() {
            match sign_of(factor)? {
                0.0 => zero = Some(place),
                it => rest *= it,
            }
        }
    }
    let root = scene.expansion(&half)?;
    add(&root, &root, [1.0; 2])?;
    add(&root, &root, [-1.0; 2])?;
    let (mut so_far, mut its_sign) = (root.times(&root)?, 1.0);
    for (place, &factor) in others.factors().iter().enumerate() {
        let own = if Some(place) == zero { wanted * rest } else { sign_of(factor)?.signum() };
        let sum = scene.products.expansions.get(factor)?;
        add(&so_far, sum, [its_sign, own])?;
        (so_far, its_sign) = (so_far.times(sum)?, its_sign * own);
    }
    Ok(())
}
