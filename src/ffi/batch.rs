//! Whole problems in one call, for hosts in which a foreign call is dear.

use super::boundary::{Failure, Outcome, array, give};
use super::handle::{Session, ord_solver, with, with_any};
use super::instruction::*;
use super::slot::Slot;
use super::status::ord_status;
use super::terms::BOUND_KINDS;
use super::types::{choose, ord_literal, ord_theory, ord_verdict, to_theory};
use crate::error::Error;
use crate::memory::TryVec;
use crate::syntax::{Bound, Domain, Expr, Formula, Operator, Order, Problem, Sort, Theory};
use libc::size_t;
use std::mem::MaybeUninit;

/// Checks the operations and flags, and the operands of those that come before `ORD_OP_SORT`. Says
/// whether there are only such.
#[inline(always)]
fn validate(batch: &[ord_instruction], theory: Theory) -> Outcome<bool> {
    let (builds_term, mut is_plain) =
        (|op| !(ORD_OP_SUP..ORD_OP_TERM).contains(&op) && op != ORD_OP_NEW_NUMBERS, true);
    for (entry, &ord_instruction { op, flags, a, b, .. }) in batch.iter().enumerate() {
        let ops = match op {
            ..ORD_OP_SORT => ORD_OP_BOT,
            ORD_OP_SORT..ORD_OP_NEW_NUMBERS => ORD_OP_SAME,
            _ => ORD_OP_DIVIDE,
        } as usize
            + 1;
        choose("ord_op", &[(); 64][..ops], op)
            .and(choose(
                "ord_flags for this operation",
                &[(); 4][..if builds_term(op) { 4 } else { 1 }],
                flags,
            ))
            .map_err(|failure| failure.in_entry(entry))?;
        let is_operand = |index: i64| {
            let earlier = usize::try_from(index).ok().and_then(|index| batch[..entry].get(index));
            earlier.is_some_and(|it| builds_term(it.op) && it.flags & ORD_FLAG_ASSERT == 0)
        };
        let operands_exist = match op {
            ORD_OP_NOT => is_operand(a),
            ORD_OP_AND | ORD_OP_OR => is_operand(a) && is_operand(b),
            ORD_OP_SUP..=ORD_OP_BOT => {
                theory.admits(BOUND_KINDS[(op - ORD_OP_SUP) as usize]).map(|()| true)?
            }
            _ => true,
        };
        if !operands_exist {
            return Err(Failure::Entry(entry as u32, Error::UnknownFormula));
        }
        is_plain &= op < ORD_OP_SORT;
    }
    Ok(is_plain)
}

/// Carries out a batch that has been validated, or on failure a part of it.
#[inline(always)]
fn execute(problem: &mut Problem, slots: &mut Vec<Slot>, batch: &[ord_instruction]) -> Outcome<()> {
    slots.clear();
    slots.make_room(batch.len())?;
    for (entry, &instruction) in (0..).zip(batch) {
        let slot = step(problem, slots, instruction).inspect_err(|_| slots.clear());
        let slot = slot.map_err(|failure| match failure {
            Failure::Error(Error::OutOfMemory | Error::TooLarge) => failure,
            Failure::Error(error) => Failure::Entry(entry, error),
            other => other.in_entry(entry as usize),
        })?;
        slots.push(slot);
    }
    Ok(())
}

#[inline(always)]
fn step(problem: &mut Problem, slots: &[Slot], instruction: ord_instruction) -> Outcome<Slot> {
    let ord_instruction { op, flags, a, b, c } = instruction;
    let (negated, asserted) = (flags & ORD_FLAG_NEGATED, flags & ORD_FLAG_ASSERT != 0);
    let slot = |index: i64| {
        usize::try_from(index)
            .ok()
            .and_then(|index| slots.get(index))
            .copied()
            .unwrap_or(Slot::Nothing)
    };
    let (term, sort, order) = (|k| slot(k).term(), |k| slot(k).sort(), |k| slot(k).order());
    let (handle, signature) =
        (|k: i64| u32::try_from(k).unwrap_or(u32::MAX), &mut problem.signature);
    let literal = ord_literal { lhs: a, rhs: b, relation: op, negated }.validated();
    let expr = match op {
        ..=ORD_OP_LT if asserted => {
            return Ok(problem.add_literals([literal].into_iter()).map(|()| Slot::Nothing)?);
        }
        ..=ORD_OP_LT => Ok(Expr::Atom(literal.relation, a, b)),
        ORD_OP_NOT => Ok(Expr::Not(term(a)?)),
        ORD_OP_AND => Ok(Expr::And(term(a)?, term(b)?)),
        ORD_OP_OR => Ok(Expr::Or(term(a)?, term(b)?)),
        ORD_OP_SUP..=ORD_OP_BOT => {
            let bounds = [Bound::Sup(a, b, c), Bound::Inf(a, b, c), Bound::Top(a), Bound::Bot(a)];
            return Ok(problem
                .add_bound(bounds[(op - ORD_OP_SUP) as usize])
                .map(|()| Slot::Nothing)?);
        }
        ORD_OP_SORT => return Ok(Slot::Sort(signature.sort_number(Sort(handle(a)))?)),
        ORD_OP_NEW_SORT => return Ok(Slot::Sort(signature.new_sort()?)),
        ORD_OP_FUNCTION_SORT => {
            return Ok(Slot::Sort(signature.function_sort(sort(a)?, sort(b)?)?));
        }
        ORD_OP_ORDER => return Ok(Slot::Order(signature.order_number(Order(handle(a)))?)),
        ORD_OP_NEW_ORDER => {
            return Ok(Slot::Order(signature.new_order(sort(a)?, to_theory(handle(b))?)?));
        }
        ORD_OP_JOIN..=ORD_OP_LEAST => {
            let kind = BOUND_KINDS[(op - ORD_OP_JOIN) as usize];
            return Ok(match kind.has_operands() {
                true => Slot::Operation(kind, order(c)?, Some([term(a)?, term(b)?])),
                false => Slot::Operation(kind, order(a)?, None),
            });
        }
        ORD_OP_TERM => Err(problem.formulas.position(Formula(handle(a)))?),
        ORD_OP_SAME => Err(term(a)?),
        ORD_OP_NEW_NUMBERS => {
            let numbers = signature.new_numbers(choose("ord_domain", &Domain::ALL, handle(a))?)?;
            return Ok(Slot::Numbers(numbers.sort, numbers.order));
        }
        ORD_OP_NUMERAL => Err(problem.numeral(sort(b)?, a as u64)?),
        ORD_OP_ADD.. => {
            let operands = [term(a)?, term(if op == ORD_OP_NEGATE { a } else { b })?];
            Err(problem.operation(Operator::ALL[(op - ORD_OP_ADD) as usize], operands)?)
        }
        ORD_OP_VARIABLE => Ok(Expr::Var { name: a, sort: sort(b)? }),
        ORD_OP_APPLY => Ok(Expr::App(term(a)?, term(b)?)),
        ORD_OP_TRUTH => Ok(Expr::Truth(a != 0)),
        ORD_OP_IMPLIES => Ok(Expr::Implies(term(a)?, term(b)?)),
        ORD_OP_ITE => Ok(Expr::Ite(term(a)?, term(b)?, term(c)?)),
        ORD_OP_EQUAL => Ok(match (term(a)?, slot(b)) {
            (z, Slot::Operation(kind, order, operands)) => {
                let [x, y] = operands.unwrap_or([z; 2]);
                Expr::Bound { kind, order, z, x, y }
            }
            (x, y) => Expr::Equal(x, y.term()?),
        }),
        ORD_OP_FORALL => Ok(Expr::Forall { variable: term(a)?, body: term(b)? }),
        _ => Ok(Expr::Compare {
            order: order(c)?,
            strict: op == ORD_OP_STRICTLY_BELOW,
            x: term(a)?,
            y: term(b)?,
        }),
    };
    // A term that was there before comes as its position.
    let mut position = expr.map_or_else(Ok, |expr| problem.term(expr))?;
    if negated != 0 {
        position = problem.term(Expr::Not(position))?;
    }
    if asserted {
        problem.add_formula(position)?;
    }
    Ok(if asserted { Slot::Nothing } else { Slot::Term(position) })
}

/// Carries out all of these instructions, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_solver_add_batch(
    s: *mut ord_solver,
    batch: *const ord_instruction,
    count: size_t,
) -> ord_status {
    let add = |Session { solver, slots, .. }: &mut Session, _: &_| {
        // SAFETY: the module's convention for arrays.
        let batch = unsafe { array(batch, count) }?;
        validate(batch, solver.theory())?;
        solver.extend(|problem| execute(problem, slots, batch))
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with(s, add) }
}

/// Resets the solver, carries out these instructions and decides, in one call. Invalid arguments
/// change nothing, but after any other failure the old assertions may be gone.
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
            if validate(batch, theory)? {
                session.reset(theory);
                session.solver.extend(|problem| execute(problem, &mut session.slots, batch))?;
            } else {
                session
                    .solver
                    .replace(theory, |problem| execute(problem, &mut session.slots, batch))?;
                session.recover();
            }
            session.decide(interrupt)
        })
    };
    // SAFETY: the module's convention for solvers.
    unsafe { with_any(s, decide) }
}
