//! Decides a few plain formulas, with `top` and `bot`, by trying each branch in the word engine.
//!
//! Setting the search up costs more than that for the tiny problems that a simplifier has. This gives
//! up after a few steps, allocates nothing, and leaves the certificate to the search.

use super::word::{self, SMALL};
use crate::budget::Budget;
use crate::syntax::{Assertion, Literal, Problem, Shape, Signed};

/// The most formulas that a branch is given in all.
const FORMULAS: usize = 128;
/// The most work: a step for each formula that is taken apart, and for each literal of each branch.
const STEPS: usize = 600;

/// A list of formulas, as the number of cells up to its first. Branches share their tails.
type List = u8;

struct Cells {
    all: [(Signed, List); FORMULAS],
    len: u8,
}

impl Cells {
    fn prepend(&mut self, formula: Signed, rest: List) -> Option<List> {
        *self.all.get_mut(usize::from(self.len))? = (formula, rest);
        self.len += 1;
        Some(self.len)
    }

    fn split_first(&self, list: List) -> Option<(Signed, List)> {
        Some(self.all[usize::from(list.checked_sub(1)?)])
    }
}

/// Whether the problem is satisfiable, if it is small enough.
pub(crate) fn satisfiable(problem: &Problem, budget: &mut Budget) -> Option<bool> {
    let (mark, stated) = (problem.mark(), problem.literals());
    if mark.compounds as usize > SMALL || stated.len() > SMALL || !problem.is_plain() {
        return None;
    }
    let (mut cells, mut list) = (Cells { all: [(Signed::new(0, false), 0); FORMULAS], len: 0 }, 0);
    let (mut literals, mut extremes) = ([Literal::eq(0, 0); SMALL], [None; 2]);
    literals[..stated.len()].copy_from_slice(stated);
    for (_, assertion) in (0..mark.compounds).filter_map(|place| problem.beyond_literals(place)) {
        match assertion {
            Assertion::Formula(root) => list = cells.prepend(Signed::new(root, false), list)?,
            Assertion::Bound(bound) => {
                let (kind, [z, ..]) = bound.parts();
                if kind.has_operands()
                    || extremes[usize::from(kind.is_upper())].replace(z).is_some()
                {
                    return None;
                }
            }
            Assertion::Literal(_) => return None,
        }
    }
    // Each branch that has yet to be tried: how many literals it shares, and its formulas.
    let (mut others, mut depth) = ([(0u8, 0); SMALL], 0);
    let (mut count, end) = (stated.len(), budget.work() + STEPS as u64);
    while budget.work() < end {
        budget.count(1);
        let Some((formula, rest)) = cells.split_first(list) else {
            budget.count(count);
            if word::satisfiable_between(problem.theory(), &literals[..count], extremes)? {
                return Some(true);
            } else if depth == 0 {
                return Some(false);
            }
            depth -= 1;
            (count, list) = (others[depth].0.into(), others[depth].1);
            cells.len = list;
            continue;
        };
        list = match problem.formulas.shape(formula) {
            Shape::Literal(literal) => {
                *literals.get_mut(count)? = literal;
                count += 1;
                rest
            }
            Shape::Same(a) => cells.prepend(a, rest)?,
            Shape::Both(a, b) => cells.prepend(a, rest).and_then(|rest| cells.prepend(b, rest))?,
            Shape::Either(a, b) => {
                *others.get_mut(depth)? = (count as u8, cells.prepend(b, rest)?);
                depth += 1;
                cells.prepend(a, rest)?
            }
            Shape::Other => return None,
        };
    }
    None
}
