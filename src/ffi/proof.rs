//! Getting, walking and checking proofs.

use super::boundary::{Failure, Outcome, boxed, call, give, present, unbounded_array};
use super::handle::{Session, ord_solver, with};
use super::status::{ORD_ERROR_OUT_OF_RANGE, ORD_ERROR_WRONG_KIND, ord_status};
use super::types::{ord_theory, ord_var, to_theory};
use crate::memory::collect;
use crate::proof::{Cell, Node, NodeId, Proof};
use crate::syntax::Name;
use libc::{c_char, size_t};
use std::mem::MaybeUninit;

/// A derivation of False from assertions. It is immutable, and threads may share it.
pub struct ord_proof(pub(super) Proof);

/// A node of one proof. Ids run from 0 to the root's, and a child's is below its parent's.
pub type ord_node = u32;

/// A term (the first three) or a proof. Children stand in the order shown.
pub type ord_node_kind = u32;
/// Const name
pub const ORD_NODE_CONST: ord_node_kind = 0;
/// App (t, u)
pub const ORD_NODE_APP: ord_node_kind = 1;
/// Var x
pub const ORD_NODE_VAR: ord_node_kind = 2;
/// PThm name: a theorem or a conversion.
pub const ORD_NODE_PTHM: ord_node_kind = 3;
/// Bound t: t from the hypothesis t.
pub const ORD_NODE_BOUND: ord_node_kind = 4;
/// AppP (p, q): modus ponens, after matching the premise.
pub const ORD_NODE_APPP: ord_node_kind = 5;
/// AbsP (t, p): discharges the hypothesis t of p.
pub const ORD_NODE_ABSP: ord_node_kind = 6;
/// Appt (p, t): instantiates the first free variable of p.
pub const ORD_NODE_APPT: ord_node_kind = 7;
/// Conv (t, c, p): replaces the hypothesis c(t) of p by t.
pub const ORD_NODE_CONV: ord_node_kind = 8;

/// A node of a flat proof.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_flat_node {
    /// What it is.
    pub kind: ord_node_kind,
    /// Its children. For CONST and PTHM, the first is a number for `ord_name`, and if the name is
    /// of an order other than the main one, that order's number and theory follow. For VAR, it is an
    /// index into the proof's `vars`, and the number of the sort follows. The unused ones are 0.
    pub args: [u32; 3],
}

const _: () = assert!(size_of::<ord_flat_node>() == size_of::<Cell>());

/// A whole proof as arrays.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_flat_proof {
    /// The nodes, by id. The last is the root.
    pub nodes: *const ord_flat_node,
    /// How many there are.
    pub node_count: size_t,
    /// The variables.
    pub vars: *const ord_var,
    /// How many there are.
    pub var_count: size_t,
    /// The numbers of the assertions that the proof uses, ascending. They are unsatisfiable by
    /// themselves.
    pub assertions: *const u32,
    /// How many there are.
    pub assertion_count: size_t,
}

fn node(p: Option<&ord_proof>, n: ord_node) -> Outcome<Node> {
    present(p, "the proof")?.0.get(NodeId(n)).ok_or(Failure::Status(ORD_ERROR_OUT_OF_RANGE))
}

/// The proof of the last verdict, which must be `ORD_VERDICT_UNSAT`. It outlives the solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_proof(
    s: *mut ord_solver,
    out: Option<&mut MaybeUninit<Box<ord_proof>>>,
) -> ord_status {
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, |session, _| give(out, || boxed(ord_proof(session.solver.proof()?)))) }
}

/// Frees a proof.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_free(p: Option<Box<ord_proof>>) {
    drop(p);
}

/// The node that proves False. It has the highest id.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_root(
    p: Option<&ord_proof>,
    out: Option<&mut MaybeUninit<ord_node>>,
) -> ord_status {
    call(|| give(out, || Ok(present(p, "the proof")?.0.root().0)))
}

/// What a node is.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_kind(
    p: Option<&ord_proof>,
    n: ord_node,
    out: Option<&mut MaybeUninit<ord_node_kind>>,
) -> ord_status {
    call(|| {
        give(out, || node(p, n).and_then(|_| Ok(present(p, "the proof")?.0.cells[n as usize].kind)))
    })
}

/// A child of a node, counting from 0.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_child(
    p: Option<&ord_proof>,
    n: ord_node,
    index: u32,
    out: Option<&mut MaybeUninit<ord_node>>,
) -> ord_status {
    let child = || {
        node(p, n)?.children().nth(index as usize).ok_or(Failure::Status(ORD_ERROR_OUT_OF_RANGE))
    };
    call(|| give(out, || Ok(child()?.0)))
}

/// The name of a CONST or PTHM. It is never to be freed, and the same name is the same pointer.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_name(
    p: Option<&ord_proof>,
    n: ord_node,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> ord_status {
    let name = || match node(p, n)? {
        Node::Const(name) | Node::PThm(name) => Ok(ord_name(name as u32)),
        _ => Err(Failure::Status(ORD_ERROR_WRONG_KIND)),
    };
    call(|| give(out, name))
}

/// The variable of a VAR.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_var(
    p: Option<&ord_proof>,
    n: ord_node,
    out: Option<&mut MaybeUninit<ord_var>>,
) -> ord_status {
    let var = || match node(p, n)? {
        Node::Var(x) => Ok(x),
        _ => Err(Failure::Status(ORD_ERROR_WRONG_KIND)),
    };
    call(|| give(out, var))
}

/// The whole proof, and the assertions that it uses. The arrays belong to the proof.
#[unsafe(no_mangle)]
pub extern "C" fn ord_proof_flat(
    p: Option<&ord_proof>,
    out: Option<&mut MaybeUninit<ord_flat_proof>>,
) -> ord_status {
    let flat = |ord_proof(proof): &ord_proof| ord_flat_proof {
        nodes: proof.cells.as_ptr().cast(),
        node_count: proof.cells.len(),
        vars: proof.variables.as_ptr(),
        var_count: proof.variables.len(),
        assertions: proof.assertions().as_ptr(),
        assertion_count: proof.assertions().len(),
    };
    call(|| give(out, || present(p, "the proof").map(flat)))
}

/// The name with this number in flat proofs, or NULL past the last. It is never to be freed.
#[unsafe(no_mangle)]
#[inline(never)]
pub extern "C" fn ord_name(number: u32) -> *const c_char {
    Name::ALL.get(number as usize).map_or(std::ptr::null(), |name| name.as_c_str().as_ptr())
}

/// Copies a proof from elsewhere, to be checked or printed. Its `assertions` are not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_proof_from_flat(
    theory: ord_theory,
    flat: Option<&ord_flat_proof>,
    out: Option<&mut MaybeUninit<Box<ord_proof>>>,
) -> ord_status {
    let copy = || {
        let flat = present(flat, "the flat proof")?;
        // SAFETY: the module's convention for arrays.
        let (nodes, vars) = unsafe {
            (
                unbounded_array(flat.nodes, flat.node_count)?,
                unbounded_array(flat.vars, flat.var_count)?,
            )
        };
        let cells = collect(nodes.iter().map(|node| Cell { kind: node.kind, fields: node.args }))?;
        boxed(ord_proof(Proof::from_cells(
            to_theory(theory)?,
            cells,
            collect(vars.iter().copied())?,
        )?))
    };
    call(|| give(out, copy))
}

/// Checks, independently of the search, that the proof derives False from what the solver holds.
/// If not, this gives `ORD_ERROR_REJECTED`, and the message names the node, the rule and the mismatch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_check_proof(
    s: *const ord_solver,
    p: Option<&ord_proof>,
) -> ord_status {
    let check = |session: &mut Session, _: &_| {
        session.report(session.solver.check_proof(&present(p, "the proof")?.0))
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, check) }
}
