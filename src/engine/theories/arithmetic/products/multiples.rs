//! A comparison that is multiplied by a term, or by another comparison; and one that is divided by a common factor.

use super::offers::Offers;
use super::scene::{Literal, Suspect};
use crate::budget::Run;
use crate::memory::{TryVec, collect};
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial, if_small};

const COST_OF_A_MULTIPLE: u32 = 2;
const COST_OF_DIVIDING: u32 = 2;
const COST_OF_TWO_COMPARISONS: u32 = 4;
/// Of the comparisons about one factor.
const MOST_BOUNDS: usize = 6;

pub(super) fn offer(offers: &mut Offers) -> Run<()> {
    let scene = offers.scene;
    let given = collect(scene.literals.iter().filter(|it| it.generation == 0))?;
    for suspect in &scene.suspects {
        offers.tick(4 * given.len())?;
        multiply(offers, suspect, &given)?;
        for [first, rest] in suspect.product.splits() {
            divide(offers, suspect, first)?;
            for a in bounds(&given, first) {
                for b in bounds(&given, rest) {
                    offers.product(suspect, COST_OF_TWO_COMPARISONS, &a.sum, &b.sum)?;
                }
            }
        }
    }
    Ok(())
}

fn bounds<'a>(given: &'a [&Literal], monomial: Monomial) -> impl Iterator<Item = &'a &'a Literal> {
    let is_about = move |it: &&&Literal| {
        it.sum.summands().len() > 1 && it.sum.coefficient(&monomial) != Number::ZERO
    };
    given.iter().filter(is_about).take(MOST_BOUNDS)
}

/// Each comparison that has a part of the suspect, by the rest of it.
fn multiply(offers: &mut Offers, suspect: &Suspect, given: &[&Literal]) -> Run<()> {
    let scene = offers.scene;
    for literal in given {
        let (summands, mut cofactors) = (literal.sum.summands(), Vec::new());
        for (part, _) in summands.iter().filter(|it| it.0.degree() > 0) {
            cofactors.try_extend(suspect.product.over(part))?;
            for [first, rest] in suspect.product.splits() {
                let factor = scene.products.expansions.get(first.factors()[0])?;
                if factor.summands().len() > 1 && factor.coefficient(part) != Number::ZERO {
                    cofactors.try_extend((!cofactors.contains(&rest)).then_some(rest))?;
                }
            }
        }
        for cofactor in cofactors.iter().filter(|it| it.degree() > 0) {
            if let Some(factor) = if_small(scene.expansion(cofactor))? {
                offers.product(suspect, COST_OF_A_MULTIPLE, &literal.sum, &factor)?;
            }
        }
    }
    Ok(())
}

/// Takes a factor out of those summands of the suspect's literal that have it.
fn divide(offers: &mut Offers, suspect: &Suspect, factor: Monomial) -> Run<()> {
    let summands = offers.scene.literals[suspect.literal].sum.summands();
    let multiples = summands.iter().filter(|it| it.0.over(&factor).is_some());
    let common = multiples.clone().map(|it| it.0).reduce(|all, it| all.common(&it));
    if let (Some(common), 2..) = (common, multiples.clone().count()) {
        let rest =
            Polynomial::sum_of(multiples.filter_map(|it| Some((it.0.over(&common)?, it.1))))?;
        offers.product(suspect, COST_OF_DIVIDING, &Polynomial::of(common)?, &rest)?;
    }
    Ok(())
}
