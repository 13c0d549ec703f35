//! The instances of lemmas that a proof assumes.

use super::boundary::{boxed, call, give, present, unbounded_array};
use super::proof::{ord_node, ord_proof};
use super::status::ord_status;
use crate::proof::{Instance, NodeId};
use libc::size_t;
use std::mem::MaybeUninit;

/// An instance of a lemma, which a proof may assume as it does an assertion.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_instance {
    /// The number of the lemma among the assertions.
    pub assertion: u32,
    /// The lemma's body, with a term in place of each variable.
    pub formula: ord_node,
    /// Where those terms start in `terms`. The outermost variable's comes first.
    pub first: u32,
    /// How many there are.
    pub count: u32,
}

const _: () = assert!(size_of::<ord_instance>() == size_of::<Instance>());

/// The instances of a proof, as arrays.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_flat_instances {
    /// The instances.
    pub instances: *const ord_instance,
    /// How many there are.
    pub instance_count: size_t,
    /// The terms of all of them.
    pub terms: *const ord_node,
    /// How many there are.
    pub term_count: size_t,
}

/// The instances that the proof assumes. The arrays belong to the proof.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_instances(
    p: Option<&ord_proof>,
    out: Option<&mut MaybeUninit<ord_flat_instances>>,
) -> ord_status {
    let flat = |ord_proof(proof): &ord_proof| ord_flat_instances {
        instances: proof.instances().as_ptr().cast(),
        instance_count: proof.instances().len(),
        terms: proof.instance_terms().as_ptr().cast(),
        term_count: proof.instance_terms().len(),
    };
    call(|| give(out, || present(p, "the proof").map(flat)))
}

/// A copy of the proof that lists these instances instead of its own, for one that came from
/// `ord_proof_from_flat`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_proof_with_instances(
    p: Option<&ord_proof>,
    flat: Option<&ord_flat_instances>,
    out: Option<&mut MaybeUninit<Box<ord_proof>>>,
) -> ord_status {
    let copy = || {
        let (proof, flat) = (present(p, "the proof")?, present(flat, "the instances")?);
        // SAFETY: the module's convention for arrays. The Rust types have the layouts of the C ones.
        let (instances, terms) = unsafe {
            (
                unbounded_array(flat.instances.cast::<Instance>(), flat.instance_count)?,
                unbounded_array(flat.terms.cast::<NodeId>(), flat.term_count)?,
            )
        };
        boxed(ord_proof(proof.0.with_instances(instances, terms)?))
    };
    call(|| give(out, copy))
}
