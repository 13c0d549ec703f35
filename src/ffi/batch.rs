//! Whole problems in one call, for hosts in which a foreign call is dear.

use super::boundary::{Failure, Outcome, array, give};
use super::handle::{Session, ord_solver, with, with_any};
use super::status::ord_status;
use super::types::{choose, ord_literal, ord_theory, ord_verdict, to_theory};
use crate::memory::TryVec;
use crate::{Bound, Error, Formula, Solver, Theory};
use libc::size_t;
use std::mem::MaybeUninit;

/// What an instruction builds or asserts.
pub type ord_op = u32;
/// The formula a = b.
pub const ORD_OP_EQ: ord_op = 0;
/// The formula a <= b.
pub const ORD_OP_LE: ord_op = 1;
/// The formula a < b.
pub const ORD_OP_LT: ord_op = 2;
/// The negation of the formula of instruction a.
pub const ORD_OP_NOT: ord_op = 3;
/// The conjunction of the formulas of instructions a and b.
pub const ORD_OP_AND: ord_op = 4;
/// Their disjunction.
pub const ORD_OP_OR: ord_op = 5;
/// Asserts a = sup b c. This and the next three take no flags.
pub const ORD_OP_SUP: ord_op = 6;
/// Asserts a = inf b c.
pub const ORD_OP_INF: ord_op = 7;
/// Asserts a = top.
pub const ORD_OP_TOP: ord_op = 8;
/// Asserts a = bot.
pub const ORD_OP_BOT: ord_op = 9;

/// Any of the `ORD_FLAG_` bits.
pub type ord_flags = u32;
/// The instruction stands for the negation of its formula.
pub const ORD_FLAG_NEGATED: ord_flags = 1;
/// The formula is asserted. It is then not available as an operand.
pub const ORD_FLAG_ASSERT: ord_flags = 2;

/// One entry of a batch. An operand is the index of an earlier entry.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ord_instruction {
    /// What to do.
    pub op: ord_op,
    /// What to do with the result.
    pub flags: ord_flags,
    /// The first variable or operand.
    pub a: i64,
    /// The second, if there is one.
    pub b: i64,
    /// The third, if there is one.
    pub c: i64,
}

#[inline(always)]
fn validate(batch: &[ord_instruction], theory: Theory) -> Outcome<()> {
    for (entry, &ord_instruction { op, flags, a, b, .. }) in batch.iter().enumerate() {
        let flag_values = if op < ORD_OP_SUP { 4 } else { 1 };
        choose("ord_op", &[(); 10], op)
            .and(choose("ord_flags for this operation", &[(); 4][..flag_values], flags))
            .map_err(|failure| failure.in_entry(entry))?;
        let is_operand = |index: i64| {
            let earlier = usize::try_from(index).ok().and_then(|index| batch[..entry].get(index));
            earlier.is_some_and(|it| it.op < ORD_OP_SUP && it.flags & ORD_FLAG_ASSERT == 0)
        };
        let operands_exist = match op {
            ORD_OP_NOT => is_operand(a),
            ORD_OP_AND | ORD_OP_OR => is_operand(a) && is_operand(b),
            ORD_OP_SUP | ORD_OP_INF if theory == Theory::Preorder => {
                return Err(Error::NeedsAntisymmetry.into());
            }
            _ => true,
        };
        if !operands_exist {
            return Err(Failure::Operand { entry: entry as u32 });
        }
    }
    Ok(())
}

/// Carries out a valid batch, or on failure a part of it.
#[inline(always)]
fn execute(
    solver: &mut Solver,
    formulas: &mut Vec<Formula>,
    batch: &[ord_instruction],
) -> crate::Result<()> {
    formulas.try_grow(batch.len(), Formula(0))?;
    for (entry, &ord_instruction { op, flags, a, b, c }) in batch.iter().enumerate() {
        let (negated, asserted) = (flags & ORD_FLAG_NEGATED, flags & ORD_FLAG_ASSERT != 0);
        let literal = ord_literal { lhs: a, rhs: b, relation: op, negated }.validated();
        let mut formula = match op {
            ..=ORD_OP_LT if asserted => {
                solver.add_literal(literal)?;
                continue;
            }
            ..=ORD_OP_LT => solver.literal(literal)?,
            ORD_OP_NOT => solver.not(formulas[a as usize])?,
            ORD_OP_AND => solver.and(formulas[a as usize], formulas[b as usize])?,
            ORD_OP_OR => solver.or(formulas[a as usize], formulas[b as usize])?,
            _ => {
                let bounds =
                    [Bound::Sup(a, b, c), Bound::Inf(a, b, c), Bound::Top(a), Bound::Bot(a)];
                solver.add_bound(bounds[(op - ORD_OP_SUP) as usize])?;
                continue;
            }
        };
        if op > ORD_OP_LT && negated != 0 {
            formula = solver.not(formula)?;
        }
        if asserted {
            solver.add_formula(formula)?;
        }
        formulas[entry] = formula;
    }
    Ok(())
}

/// Carries out all of these instructions, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_batch(
    s: *mut ord_solver,
    batch: *const ord_instruction,
    count: size_t,
) -> ord_status {
    let add = |Session { solver, formulas, .. }: &mut Session, _: &_| {
        // SAFETY: the module's convention for arrays.
        let batch = unsafe { array(batch, count) }?;
        validate(batch, solver.theory())?;
        Ok(solver.atomically(|solver| execute(solver, formulas, batch))?)
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, add) }
}

/// Resets the solver, carries out these instructions and decides, in one call. Invalid arguments
/// change nothing, but after any other failure the old assertions are gone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_decide_batch(
    s: *mut ord_solver,
    theory: ord_theory,
    batch: *const ord_instruction,
    count: size_t,
    out: Option<&mut MaybeUninit<ord_verdict>>,
) -> ord_status {
    let decide = |session: &mut Session, interrupt: &_| {
        give(out, || {
            // SAFETY: the module's convention for arrays.
            let (batch, theory) = (unsafe { array(batch, count) }?, to_theory(theory)?);
            validate(batch, theory)?;
            session.reset(theory);
            let added = execute(&mut session.solver, &mut session.formulas, batch);
            added.inspect_err(|_| session.reset(theory))?;
            session.decide(interrupt)
        })
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with_any(s, decide) }
}
