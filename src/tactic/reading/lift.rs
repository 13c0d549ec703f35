//! Takes a term with a binder apart, into its shape and the parts that do not depend on the binder.

use crate::error::{Error, Result};
use crate::memory::{TryVec, collect};
use crate::tactic::hol::{Has, Kind, Node, Term, Terms, Visit};

enum Task {
    /// The term is a part, unless it has a bound variable.
    Within(Term),
    /// The same, but a constant that is applied belongs to the shape.
    Head(Term),
    Inside(Term),
    Apply,
    /// Like this abstraction.
    Abstract(Term),
}

/// The shape, as a closed function, and the parts that it is to be applied to.
pub(super) fn lift(terms: &mut Terms, root: Term) -> Result<(Term, Vec<Term>)> {
    let (mut tasks, mut results, mut parts) =
        (collect([Task::Inside(root)])?, Vec::new(), Vec::new());
    while let Some(task) = tasks.pop() {
        terms.tick(1)?;
        let mut take = || results.pop().ok_or(Error::Internal);
        let result = match task {
            Task::Head(t) if terms.is_constant(terms.head(t)) => Err(t),
            Task::Head(t) | Task::Within(t) if terms.loose(t) == 0 => {
                parts.try_push(t)?;
                Ok(terms.unnamed(Kind::Own(parts.len() as u32), terms.type_of(t))?)
            }
            Task::Head(t) | Task::Within(t) | Task::Inside(t) => Err(t),
            Task::Apply => Ok(take().and_then(|x| terms.app(take()?, x))?),
            Task::Abstract(like) => {
                let t = terms.make(Node::Abs(terms.domain(like)?, take()?))?;
                terms.binder(like).map_or(Ok(()), |name| terms.set_binder(t, name))?;
                Ok(t)
            }
        };
        match result.map_err(|t| (t, terms.node(t))) {
            Err((_, Node::App(f, x))) => {
                let argument = if matches!(terms.node(x), Node::Abs(..)) {
                    Task::Inside(x)
                } else {
                    Task::Within(x)
                };
                tasks.try_extend([Task::Apply, argument, Task::Head(f)])?
            }
            Err((t, Node::Abs(_, body))) => {
                tasks.try_extend([Task::Abstract(t), Task::Within(body)])?
            }
            Ok(t) | Err((t, _)) => results.try_push(t)?,
        }
    }
    let count = parts.len() as u32;
    let body =
        terms.map_parts(results.pop().ok_or(Error::Internal)?, |terms, t, depth| {
            match terms.node(t) {
                Node::Leaf(Kind::Own(number), _, Some(of)) => {
                    terms.make(Node::Bound(depth + count - number, of)).map(Visit::Replace)
                }
                _ => Ok(if terms.has(t, Has::OWN) { Visit::Enter } else { Visit::Replace(t) }),
            }
        })?;
    let shape = parts
        .iter()
        .rev()
        .try_fold(body, |body, &part| terms.make(Node::Abs(terms.type_of(part), body)))?;
    Ok((terms.normal(shape)?, parts))
}
