//! Cases in the types of the C interface.

use super::case::{Case, Fm};
use orderproof::ffi::*;
use orderproof::{Bound, Literal};

pub fn c_literal(Literal { lhs, rhs, relation, negated }: Literal) -> ord_literal {
    ord_literal { lhs, rhs, relation: relation as u32, negated: negated.into() }
}

/// Appends the instructions of a formula, and gives the index of the last.
fn compile(fm: &Fm, batch: &mut Vec<ord_instruction>) -> i64 {
    let (op, flags, a, b) = match fm {
        Fm::Literal(l) => (l.relation as u32, l.negated.into(), l.lhs, l.rhs),
        Fm::Not(fm) => (ORD_OP_NOT, 0, compile(fm, batch), 0),
        Fm::And(parts) | Fm::Or(parts) => {
            let op = if matches!(fm, Fm::And(_)) { ORD_OP_AND } else { ORD_OP_OR };
            let parts: Vec<i64> = parts.iter().map(|part| compile(part, batch)).collect();
            let join = |b, a| {
                batch.push(ord_instruction { op, flags: 0, a, b, c: 0 });
                batch.len() as i64 - 1
            };
            return parts.into_iter().rev().reduce(join).unwrap();
        }
    };
    batch.push(ord_instruction { op, flags, a, b, c: 0 });
    batch.len() as i64 - 1
}

pub fn batch(case: &Case) -> Vec<ord_instruction> {
    let mut batch = Vec::new();
    for fm in &case.assertions {
        let root = compile(fm, &mut batch);
        batch[root as usize].flags |= ORD_FLAG_ASSERT;
    }
    batch.extend(case.bounds.iter().map(|&bound| {
        let (op, a, b, c) = match bound {
            Bound::Sup(z, x, y) => (ORD_OP_SUP, z, x, y),
            Bound::Inf(z, x, y) => (ORD_OP_INF, z, x, y),
            Bound::Top(z) => (ORD_OP_TOP, z, 0, 0),
            Bound::Bot(z) => (ORD_OP_BOT, z, 0, 0),
            _ => unreachable!(),
        };
        ord_instruction { op, flags: 0, a, b, c }
    }));
    batch
}
