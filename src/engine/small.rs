//! Decides a few plain formulas, with `top` and `bot`, by trying each branch in the word engine.
//!
//! Setting the search up costs more than that for the tiny problems that a simplifier has. This gives
//! up after a few steps, allocates nothing, and leaves the certificate to the search.

use super::word::{self, SMALL};
use crate::budget::Budget;
use crate::syntax::{Assertion, Literal, Problem, Shape, Signed};

/// The most formulas that wait at once, and the most that are taken apart in all.
const WAITING: usize = 12;
const STEPS: usize = 48;

/// A branch that has yet to be tried: how many literals it shares, and its formulas.
#[derive(Clone, Copy)]
struct Branch {
    literals: usize,
    formulas: [Signed; WAITING],
    count: usize,
}

impl Branch {
    fn push(&mut self, formula: Signed) -> Option<()> {
        *self.formulas.get_mut(self.count)? = formula;
        self.count += 1;
        Some(())
    }
}

/// Whether the problem is satisfiable, if it is small enough.
pub(crate) fn satisfiable(problem: &Problem, budget: &mut Budget) -> Option<bool> {
    let (mark, stated) = (problem.mark(), problem.literals());
    if mark.compounds as usize > WAITING || stated.len() > SMALL || !problem.is_plain() {
        return None;
    }
    let mut branch =
        Branch { literals: stated.len(), formulas: [Signed::new(0, false); WAITING], count: 0 };
    let (mut literals, mut extremes) = ([Literal::eq(0, 0); SMALL], [None; 2]);
    literals[..stated.len()].copy_from_slice(stated);
    for (_, assertion) in (0..mark.compounds).filter_map(|place| problem.beyond_literals(place)) {
        match assertion {
            Assertion::Formula(root) => branch.push(Signed::new(root, false))?,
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
    let (mut others, mut depth) = ([branch; 6], 0);
    for _ in 0..STEPS {
        budget.count(1);
        let Some(last) = branch.count.checked_sub(1) else {
            if word::satisfiable_between(problem.theory(), &literals[..branch.literals], extremes)?
            {
                return Some(true);
            } else if depth == 0 {
                return Some(false);
            }
            depth -= 1;
            branch = others[depth];
            continue;
        };
        branch.count = last;
        match problem.formulas.shape(branch.formulas[last]) {
            Shape::Literal(literal) => {
                *literals.get_mut(branch.literals)? = literal;
                branch.literals += 1;
            }
            Shape::Same(a) => branch.push(a)?,
            Shape::Both(a, b) => branch.push(a).and(branch.push(b))?,
            Shape::Either(a, b) => {
                let other = others.get_mut(depth)?;
                *other = branch;
                other.push(b).and(branch.push(a))?;
                depth += 1;
            }
            Shape::Other => return None,
        }
    }
    None
}
