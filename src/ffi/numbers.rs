//! The numbers of models, and the combinations of proofs. A batch builds the terms of arithmetic.

use super::boundary::{call, give, present};
use super::model::ord_model;
use super::proof::{ord_node, ord_proof};
use super::status::ord_status;
use crate::error::Error;
use crate::number::Number;
use libc::size_t;
use std::mem::MaybeUninit;

/// What the elements of a sort of numbers are.
pub type ord_domain = u32;
/// A model has fractions. A proof holds in any ordered field, and unless it divides, in any linearly ordered ring.
pub const ORD_DOMAIN_RATIONALS: ord_domain = 0;
/// There is nothing between x and x + 1.
pub const ORD_DOMAIN_INTEGERS: ord_domain = 1;
/// The same, and nothing is below 0.
pub const ORD_DOMAIN_NATURALS: ord_domain = 2;

/// A fraction in its lowest terms. Each part is its high word times 2^64, plus its low word.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_number {
    /// It has the sign.
    pub numerator_high: i64,
    /// The rest of the numerator.
    pub numerator_low: u64,
    /// It is not negative.
    pub denominator_high: i64,
    /// The rest of the denominator.
    pub denominator_low: u64,
}

impl From<Number> for ord_number {
    fn from(number: Number) -> Self {
        let (above, below) = (number.numerator(), number.denominator());
        Self { numerator_high: (above >> 64) as i64, numerator_low: above as u64, denominator_high: (below >> 64) as i64, denominator_low: below as u64 }
    }
}

/// A fact of arithmetic, which a proof may assume as it does an assertion.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_combination {
    /// The negation of a conjunction of literals, nested to the right.
    pub formula: ord_node,
    /// The number of the order of those literals.
    pub order: u32,
    /// Where their multipliers start among the proof's.
    pub first: u32,
    /// How many there are.
    pub count: u32,
}

const _: () = assert!(size_of::<ord_combination>() == size_of::<crate::proof::Combination>());

/// The number that an element is, in the sort with this number. `ORD_ERROR_NOT_NUMBERS` if it is none.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_number(m: Option<&ord_model>, sort: u32, element: u32, out: Option<&mut MaybeUninit<ord_number>>) -> ord_status {
    call(|| give(out, || Ok(present(m, "the model")?.0.number(sort, element).ok_or(Error::NotNumbers)?.into())))
}

/// The combinations that the proof assumes. The array belongs to the proof.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_combinations(p: Option<&ord_proof>, out: Option<&mut MaybeUninit<*const ord_combination>>, count: Option<&mut MaybeUninit<size_t>>) -> ord_status {
    call(|| {
        let (all, count) = (present(p, "the proof")?.0.combinations(), present(count, "the count")?);
        give(out, || Ok(all.as_ptr().cast())).map(|()| _ = count.write(all.len()))
    })
}

/// One of the multipliers of its combinations. `ORD_ERROR_NOT_NUMBERS` if it has no such.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_multiplier(p: Option<&ord_proof>, place: u32, out: Option<&mut MaybeUninit<ord_number>>) -> ord_status {
    call(|| give(out, || Ok((*present(p, "the proof")?.0.multipliers().get(place as usize).ok_or(Error::NotNumbers)?).into())))
}
