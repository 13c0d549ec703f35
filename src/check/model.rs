//! Evaluates assertions in a model: the semantics of the paper's section 2.

use super::{Checked, Rejection};
use crate::memory::filled;
use crate::syntax::{Assertion, Connective, Problem};
use crate::{Bound, Error, Literal, Model, Result};

/// Whether every assertion of `problem` is true in `model`.
pub(crate) fn check_model(problem: &Problem, model: &Model) -> Checked<()> {
    if model.theory() != problem.theory {
        return Err(Rejection::Theory);
    }
    let mut values: Vec<Result<bool>> = filled(problem.formulas.len(), Ok(false))?;
    for (position, uses) in problem.formula_uses()?.into_iter().enumerate() {
        let both = |a: u32, b: u32| Ok((values[a as usize]?, values[b as usize]?));
        values[position] = match problem.formulas.get(position as u32) {
            _ if uses == 0 => continue,
            Connective::Atom(relation, x, y) => model.holds(Literal::new(relation, x, y)),
            Connective::Not(a) => values[a as usize].map(|a| !a),
            Connective::And(a, b) => both(a, b).map(|(a, b)| a && b),
            Connective::Or(a, b) => both(a, b).map(|(a, b)| a || b),
        };
    }
    for (number, assertion) in (0..).zip(problem.assertions()) {
        let value = match assertion {
            Assertion::Literal(literal) => model.holds(literal),
            Assertion::Formula(root) => values[root as usize],
            Assertion::Bound(bound) => is_bound(model, bound),
        };
        match value {
            Ok(true) => {}
            Ok(false) | Err(Error::UnknownVariable) => return Err(Rejection::Assertion(number)),
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}

fn is_bound(model: &Model, bound: Bound) -> Result<bool> {
    let cone = |x, upwards| model.cone(model.value(x)?.rank, upwards);
    let ((z, operands), upper) = (bound.parts(), bound.is_upper());
    let Some((x, y)) = operands else { return Ok(!cone(z, !upper)?.contains(&false)) };
    // What is above `sup x y` is exactly what is above both.
    let (z, x, y) = (cone(z, upper)?, cone(x, upper)?, cone(y, upper)?);
    Ok((0..z.len()).all(|w| z[w] == (x[w] && y[w])))
}
