//! Sorts of numbers and their terms, the numbers of models, and the combinations of proofs.

use super::boundary::{boxed, call, give, present, unbounded_array};
use super::handle::ord_solver;
use super::instruction::{ORD_OP_ADD, ord_op};
use super::model::ord_model;
use super::proof::{ord_node, ord_proof};
use super::status::ord_status;
use super::terms::{make, ord_order, ord_sort, ord_term};
use super::types::choose;
use crate::error::Error;
use crate::memory::try_collect;
use crate::number::Number;
use crate::proof::Combination;
use crate::syntax::{Domain, Formula, Operator, Sort};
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
        Self {
            numerator_high: (above >> 64) as i64,
            numerator_low: above as u64,
            denominator_high: (below >> 64) as i64,
            denominator_low: below as u64,
        }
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

const _: () = assert!(size_of::<ord_combination>() == size_of::<Combination>());

impl ord_number {
    fn validate(self) -> Result<Number, Error> {
        let join = |high: i64, low: u64| i128::from(high) << 64 | i128::from(low);
        let above = join(self.numerator_high, self.numerator_low);
        Number::new(above, join(self.denominator_high, self.denominator_low))
            .ok_or(Error::Malformed)
    }
}

/// A new sort of numbers, and its usual order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_numbers_new(
    s: *mut ord_solver,
    domain: ord_domain,
    sort: Option<&mut MaybeUninit<ord_sort>>,
    order: Option<&mut MaybeUninit<ord_order>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe {
        make(s, sort, |solver| {
            let order = present(order, "the order")?;
            let made = solver.new_numbers(choose("ord_domain", &Domain::ALL, domain)?)?;
            order.write(made.1.0);
            Ok(made.0.0)
        })
    }
}

/// The numeral of a natural number up to 2^62. Larger numbers are sums and products.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_term_numeral(
    s: *mut ord_solver,
    sort: ord_sort,
    value: u64,
    out: Option<&mut MaybeUninit<ord_term>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.numeral(Sort(sort), value)?.0)) }
}

/// One of `ORD_OP_ADD` to `ORD_OP_DIVIDE`, on two numbers of one sort. A negation ignores `y`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_term_calculate(
    s: *mut ord_solver,
    op: ord_op,
    x: ord_term,
    y: ord_term,
    out: Option<&mut MaybeUninit<ord_term>>,
) -> ord_status {
    let what = "ord_op for numbers";
    let operator = choose(what, &Operator::ALL, op.wrapping_sub(ORD_OP_ADD))
        .or_else(|_| choose(what, &[], op));
    // SAFETY: the module's convention for solvers.
    unsafe { make(s, out, |solver| Ok(solver.calculate(operator?, Formula(x), Formula(y))?.0)) }
}

/// The number that an element is, in the sort of the order with this number. `ORD_ERROR_NOT_NUMBERS` if it is none.
#[unsafe(no_mangle)]
pub extern "C" fn ord_model_number(
    m: Option<&ord_model>,
    order: u32,
    element: u32,
    out: Option<&mut MaybeUninit<ord_number>>,
) -> ord_status {
    let number = || {
        let model = &present(m, "the model")?.0;
        Ok(model
            .order(order)
            .and_then(|it| model.number(it.0, element))
            .ok_or(Error::NotNumbers)?
            .into())
    };
    call(|| give(out, number))
}

/// The combinations that the proof assumes. The array belongs to the proof.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_combinations(
    p: Option<&ord_proof>,
    out: Option<&mut MaybeUninit<*const ord_combination>>,
    count: Option<&mut MaybeUninit<size_t>>,
) -> ord_status {
    call(|| {
        let (all, count) =
            (present(p, "the proof")?.0.combinations(), present(count, "the count")?);
        give(out, || Ok(all.as_ptr().cast())).map(|()| _ = count.write(all.len()))
    })
}

/// One of the multipliers of its combinations. `ORD_ERROR_NOT_NUMBERS` if it has no such.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_multiplier(
    p: Option<&ord_proof>,
    place: u32,
    out: Option<&mut MaybeUninit<ord_number>>,
) -> ord_status {
    call(|| {
        give(out, || {
            Ok((*present(p, "the proof")?
                .0
                .multipliers()
                .get(place as usize)
                .ok_or(Error::NotNumbers)?)
            .into())
        })
    })
}

/// A copy of the proof that lists these combinations instead of its own, for one that came from
/// `ord_proof_from_flat`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_proof_with_combinations(
    p: Option<&ord_proof>,
    combinations: *const ord_combination,
    count: size_t,
    multipliers: *const ord_number,
    multiplier_count: size_t,
    out: Option<&mut MaybeUninit<Box<ord_proof>>>,
) -> ord_status {
    let copy = || {
        // SAFETY: the module's convention for arrays. The Rust type of a combination has the layout of the C one.
        let (combinations, multipliers) = unsafe {
            (
                unbounded_array(combinations.cast::<Combination>(), count)?,
                unbounded_array(multipliers, multiplier_count)?,
            )
        };
        let multipliers = try_collect(multipliers.iter().map(|it| it.validate()))?;
        boxed(ord_proof(present(p, "the proof")?.0.with_combinations(combinations, &multipliers)?))
    };
    call(|| give(out, copy))
}
