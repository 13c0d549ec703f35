//! What a proof may leave open: the assertions, and the instances of lemmas and the combinations that it lists.

use super::infer::{Inference, Value};
use super::rejection::{Checked, Side, reject};
use super::sums::Calculator;
use super::terms::{Head, Term, Terms};
use crate::error::{Error, Result};
use crate::memory::{AHEAD, Map, TryVec, collect, filled};
use crate::proof::{Instance, NodeId, Proof};
use crate::syntax::{Assertion, Expr, Literal, Name, Problem};

/// For each term, 1 if it may be left open and otherwise 0.
pub(super) fn asserted(
    problem: &Problem,
    proof: &Proof,
    inference: &mut Inference,
) -> Checked<Vec<u32>> {
    let (mut flags, terms) = (filled(inference.terms.len(), 0)?, &mut inference.terms);
    let mut formulas = filled(problem.formulas.len(), Terms::ABSENT)?;
    for (position, _) in (0..).zip(problem.formula_uses()?).filter(|(_, uses)| *uses > 0) {
        let expr = problem.formulas.get(position).map(|operand| formulas[operand as usize].0);
        formulas[position as usize] = translate(expr, terms)?;
    }
    let mut coming = problem.literals().chunks(AHEAD);
    for (number, assertion) in problem.assertions().enumerate() {
        if number % AHEAD == 0 {
            terms.warm(coming.next().unwrap_or_default());
        }
        let term = match assertion {
            Assertion::Literal(literal) => terms.literal(literal)?,
            Assertion::Formula(root) => formulas[root as usize],
            Assertion::Bound(bound) => {
                let (kind, [z, x, y]) = bound.parts();
                let [z, x, y] =
                    [terms.variable(z, 0)?.0, terms.variable(x, 0)?.0, terms.variable(y, 0)?.0];
                translate(Expr::Bound { kind, order: 0, z, x, y }, terms)?
            }
        };
        // A term that is new here is not in the proof.
        if let Some(flag) = flags.get_mut(term.0 as usize) {
            *flag = 1;
        }
    }
    for &instance in proof.instances() {
        flags[check_instance(problem, proof, inference, &formulas, instance)?.0 as usize] = 1;
    }
    let Inference { terms, values, .. } = &*inference;
    let mut calculators = collect(
        problem
            .signature
            .numbers()
            .iter()
            .map(|it| (it.order, Calculator::new(terms, it.domain, it.order))),
    )?;
    for &combination in proof.combinations() {
        let (value, calculator) = (
            values[combination.formula.index()],
            calculators.iter_mut().find(|it| it.0 == combination.order),
        );
        if let (Value::Term(fact), Some((_, calculator))) = (value, calculator)
            && calculator.confirms(fact, proof.multipliers_of(combination))?
        {
            flags[fact.0 as usize] = 1;
        } else {
            let (expected, found) = (
                Side::Words("literals whose multiples add up to something false"),
                Side::Words("others"),
            );
            return Err(reject(terms, combination.formula, "a combination", expected, found));
        }
    }
    Ok(flags)
}

/// The term of a node whose operands are terms. No proof has a term for a lemma.
fn translate(expr: Expr, terms: &mut Terms) -> Result<Term> {
    let mut logic = |name, a, b| terms.make(Head::logic(name), Term(a), Term(b));
    let absent = Terms::ABSENT.0;
    match expr {
        Expr::Atom(relation, x, y) => terms.literal(Literal::new(relation, x, y)),
        Expr::Var { name, sort } => terms.variable(name, sort),
        Expr::App(f, x) => terms.make(Head::App, Term(f), Term(x)),
        Expr::Truth(truth) => logic(if truth { Name::True } else { Name::False }, absent, absent),
        Expr::Not(a) => logic(Name::Not, a, absent),
        Expr::And(a, b) => logic(Name::Conj, a, b),
        Expr::Or(a, b) => logic(Name::Disj, a, b),
        Expr::Implies(a, b) => logic(Name::Implies, a, b),
        Expr::Equal(a, b) => logic(Name::Eq, a, b),
        Expr::Compare { order, strict, x, y } => terms.make(
            Head::Const(if strict { Name::Lt } else { Name::Le }, order),
            Term(x),
            Term(y),
        ),
        Expr::Ite(c, a, b) => {
            let branch = terms.make(Head::Branch, Term(c), Term(a))?;
            terms.make(Head::logic(Name::If), branch, Term(b))
        }
        Expr::Bound { kind, order, z, x, y } => {
            let [x, y] = if kind.has_operands() { [x, y] } else { [absent; 2] }.map(Term);
            let operation = terms.make(Head::Const(kind.into(), order), x, y)?;
            terms.make(Head::logic(Name::Eq), Term(z), operation)
        }
        Expr::Forall { .. } => Ok(Terms::ABSENT),
    }
}

/// The formula of an instance, if it is one of the lemma that it names.
fn check_instance(
    problem: &Problem,
    proof: &Proof,
    Inference { terms, values, .. }: &mut Inference,
    formulas: &[Term],
    Instance { assertion, formula, first, count }: Instance,
) -> Checked<Term> {
    let wrong =
        |terms: &Terms, id, expected, found| reject(terms, id, "an instance", expected, found);
    let term = |terms: &Terms, id: NodeId| match values[id.index()] {
        Value::Term(t) => Ok(t),
        other => Err(wrong(terms, id, Side::Words("a term"), other.into())),
    };
    let Some(mut body) = problem.asserted_term(assertion) else {
        return Err(wrong(
            terms,
            formula,
            Side::Words("the number of a lemma"),
            Side::Words("another"),
        ));
    };
    let mut given = proof.instance_terms()[first as usize..][..count as usize].iter();
    let mut images = Map::default();
    while let Expr::Forall { variable, body: inner } = problem.formulas.get(body) {
        let Some(&id) = given.next() else { break };
        let (variable, image) = (formulas[variable as usize], term(terms, id)?);
        if terms.sort(image) != terms.sort(variable) {
            return Err(wrong(
                terms,
                id,
                Side::Words("a term of its variable's sort"),
                Side::Term(image),
            ));
        }
        images.set(variable, image)?;
        body = inner;
    }
    let (body, claimed) = (formulas[body as usize], term(terms, formula)?);
    if given.next().is_some() || body == Terms::ABSENT {
        let expected = Side::Words("a term for each variable");
        return Err(wrong(terms, formula, expected, Side::Words("another number of them")));
    }
    match substitute(terms, body, &mut images)? {
        expected if expected == claimed => Ok(claimed),
        expected => Err(wrong(terms, formula, Side::Term(expected), Side::Term(claimed))),
    }
}

/// `root`, with each variable that has an image replaced by it.
fn substitute(terms: &mut Terms, root: Term, images: &mut Map<Term, Term>) -> Result<Term> {
    let mut stack = Vec::new();
    images.set(Terms::ABSENT, Terms::ABSENT)?;
    stack.try_push(root)?;
    while let Some(&t) = stack.last() {
        if images.get(&t).is_some() {
            stack.pop();
        } else if terms.head(t) == Head::Var {
            images.set(t, t)?;
        } else {
            match terms.arguments(t).map(|argument| images.get(&argument).ok_or(argument)) {
                [Ok(a), Ok(b)] => images.set(t, terms.make(terms.head(t), a, b)?)?,
                [Err(argument), _] | [_, Err(argument)] => stack.try_push(argument)?,
            }
        }
    }
    images.get(&root).ok_or(Error::Internal)
}
