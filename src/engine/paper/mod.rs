//! The procedure as Stevens and Nipkow published it (sections 3 to 6), under their names.
//!
//! It rewrites the strict literals, converts to disjunctive normal form, and takes the closure of
//! each clause. That is exponential in the disjunctions and cubic in the variables. It shares no
//! reasoning with the other engines, so it serves as their oracle, and it needs no `ccontr`.

mod clause;
mod normal;

use super::logic::Logic;
use crate::budget::{Budget, Run};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect};
use crate::model::Model;
use crate::proof::{Builder, Node, NodeId, Proof};
use crate::syntax::{Assertion, Literal, Name, Problem};
use clause::Closure;
use normal::{Fm, Forms};

/// The most clauses that [`Strategy::Paper`](crate::Strategy::Paper) takes on.
pub const MAX_CLAUSES: u64 = 1 << 16;

/// What the procedure found, from which a certificate is made on request.
#[expect(clippy::large_enum_variant, reason = "a solver has one, and boxing could abort")]
pub(crate) enum Outcome {
    Unsat(Builder, NodeId),
    /// The closure of a clause that has no contradiction.
    Sat(Closure),
}

impl Outcome {
    pub fn proof(&self, problem: &Problem) -> Result<Proof> {
        let Self::Unsat(builder, root) = self else { return Err(Error::NoProof) };
        builder.copy()?.extract(*root, problem.theory(), collect(0..problem.len() as u32)?)
    }

    pub fn model(&self, problem: &Problem) -> Result<Model> {
        let Self::Sat(closure) = self else { return Err(Error::NoModel) };
        closure.model(problem.theory(), &problem.variables()?)
    }
}

pub(crate) fn decide(problem: &Problem, budget: &mut Budget) -> Run<Outcome> {
    let is_bound = |assertion| matches!(assertion, Assertion::Bound(_));
    if !problem.theory().is_antisymmetric()
        || !problem.is_plain()
        || problem.assertions().any(is_bound)
    {
        return Err(Error::BeyondPaper.into());
    }
    let mut logic = Logic::new(problem)?;
    let mut forms = Forms::default();
    let Some(whole) = forms.conjoin(&mut logic, budget)? else {
        return Ok(Outcome::Sat(Closure::default()));
    };
    let mut builder = logic.builder;
    match contr_fm_prf(&forms, whole.normal, &mut builder, budget)? {
        Ok(p) => {
            let p = builder.add(Node::Conv(whole.term, whole.conversion, p))?;
            let root = builder.cut(whole.term, p, whole.proof)?;
            Ok(Outcome::Unsat(builder, root))
        }
        Err(closure) => Ok(Outcome::Sat(closure)),
    }
}

/// False from a formula in normal form, or the closure of a clause that has no contradiction.
fn contr_fm_prf(
    forms: &Forms,
    whole: Fm,
    builder: &mut Builder,
    budget: &mut Budget,
) -> Run<Result<NodeId, Closure>> {
    let (mut stack, mut proofs) = (collect([(whole, false)])?, Vec::new());
    while let Some((fm, finished)) = stack.pop() {
        budget.may_start_over()?;
        budget.hold(builder.bytes() + forms.bytes())?;
        match forms.disjuncts(fm) {
            Some((c, d)) if finished => {
                let (p2, p1) = proofs.pop().zip(proofs.pop()).ok_or(Error::Internal)?;
                proofs.try_push(builder.cases(forms.term(c), p1, forms.term(d), p2)?)?;
            }
            Some((c, d)) => stack.try_extend([(fm, true), (d, false), (c, false)])?,
            None => {
                let (literals, conjunctions) = conj_list(forms, fm, budget)?;
                let closure = Closure::of(&literals, builder, budget)?;
                let Some(p) = closure.contr_list(&literals, builder)? else {
                    return Ok(Err(closure));
                };
                proofs.try_push(from_conj_prf(forms, p, &conjunctions, builder)?)?;
            }
        }
    }
    Ok(Ok(proofs.pop().ok_or(Error::Internal)?))
}

/// The literals of a clause, and its conjunctions with each after its parts. Shared ones count once.
fn conj_list(forms: &Forms, clause: Fm, budget: &mut Budget) -> Run<(Vec<Literal>, Vec<Fm>)> {
    let (mut stack, mut seen) = (collect([clause])?, Map::default());
    let (mut literals, mut conjunctions) = (Vec::new(), Vec::new());
    while let Some(fm) = stack.pop() {
        budget.tick(4)?;
        if seen.get(&fm).is_some() {
            continue;
        }
        seen.get_or_insert(fm, ())?;
        match forms.conjuncts(fm) {
            Some((a, b)) => {
                conjunctions.try_push(fm)?;
                stack.try_extend([b, a])?;
            }
            None => literals.try_push(forms.literal(fm).ok_or(Error::Internal)?)?,
        }
    }
    conjunctions.sort_unstable();
    Ok((literals, conjunctions))
}

fn from_conj_prf(forms: &Forms, p: NodeId, ands: &[Fm], builder: &mut Builder) -> Result<NodeId> {
    let mut parts = ands.iter().filter_map(|&fm| forms.conjuncts(fm));
    parts.try_fold(p, |p, (a, b)| builder.split(forms.term(a), forms.term(b), p))
}

/// The conversion that rewrites the two sides of a conjunction or disjunction.
fn binop_conv(builder: &mut Builder, left: NodeId, right: NodeId) -> Result<NodeId> {
    let left = builder.apply(Name::ArgConv, [left])?;
    builder.apply(Name::CombinationConv, [left, right])
}
