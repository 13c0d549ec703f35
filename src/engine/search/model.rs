//! Reads a model off the theories. The engine for conjunctions ranks each order from its edges.

use super::parts::Parts;
use crate::budget::{Budget, Run};
use crate::engine::conjunction::Conjunction;
use crate::engine::sat::{Lit, Trail};
use crate::engine::theories::{Expr, Place, Signed, TermId, Theories, UP};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Marks, NONE, TryVec, collect, filled};
use crate::model::{Application, Assignment, Model, Tables, Value};
use crate::number::Number;
use crate::syntax::{BOOL, ELEMENT, Literal, Problem, Relation, Var};

fn edge(x: impl Into<Var>, y: impl Into<Var>, strict: bool) -> Literal {
    Literal::new(if strict { Relation::Lt } else { Relation::Le }, x.into(), y.into())
}

/// The model of a plain problem: the order among its variables. A path through variables that have
/// been popped becomes an edge.
pub(super) fn of_variables(problem: &Problem, parts: &Parts, theories: &Theories) -> Result<Model> {
    let stated = |left_out: bool| {
        let all = (0..).map(Place::at).zip(problem.literals());
        all.filter(move |&(place, _)| parts.leaves_out(place) == left_out).map(|(_, &it)| it)
    };
    let (terms, variables) = (&theories.atoms.terms, problem.variables_with(stated(false))?);
    let (mut names, mut firsts) = (filled(terms.len(), None)?, filled(terms.len(), None)?);
    let (mut literals, mut stack, mut seen) = (Vec::new(), Vec::new(), Marks::default());
    for &name in &variables {
        let term = terms.find(Expr::Var { name, sort: ELEMENT }).ok_or(Error::Internal)?;
        names[term.index()] = Some(name);
        let first = *firsts[theories.representative(term).index()].get_or_insert(name);
        literals.try_push(Literal::eq(first, name))?;
    }
    let named =
        (0..).zip(&names).filter_map(|(term, name)| Some((TermId::from_number(term), (*name)?)));
    for (start, name) in named.filter(|_| theories.atoms.orders.uses_main()) {
        seen.begin(2 * terms.len())?;
        stack.try_push((start, false))?;
        while let Some((term, was_strict)) = stack.pop() {
            for (next, strict) in theories
                .orders
                .known()
                .neighbours(0, term, UP)
                .map(|(next, strict)| (next, strict | was_strict))
            {
                match names[next.index()] {
                    Some(other) => literals.try_push(edge(name, other, strict))?,
                    None if seen.mark(2 * next.number() + u32::from(strict)) => {
                        stack.try_push((next, strict))?
                    }
                    None => {}
                }
            }
        }
    }
    let extreme =
        |is_top| theories.orders.known().extreme(is_top).and_then(|term| names[term.index()]);
    let (top, bottom) = (extreme(true), extreme(false));
    for literal in stated(true) {
        // Unless it is negated, the literal itself carries each bound to its other end.
        let ends = 1 + usize::from(literal.negated);
        literals.try_push(literal)?;
        for [high, low] in
            [[literal.rhs, literal.lhs], [literal.lhs, literal.rhs]].into_iter().take(ends)
        {
            literals.try_extend(top.map(|top| edge(high, top, false)))?;
            literals.try_extend(bottom.map(|bottom| edge(bottom, low, false)))?;
        }
    }
    Conjunction::model_of(problem.theory(), &literals)
}

/// The model of a problem with terms. The elements are the classes of equal terms, or their numbers.
pub(super) fn of_terms(
    problem: &Problem,
    theories: &Theories,
    trail: &Trail,
    budget: &mut Budget,
) -> Run<Model> {
    let (atoms, terms, signature) = (&theories.atoms, &theories.atoms.terms, &problem.signature);
    let functions = collect((0..signature.sorts()).map(|sort| signature.function(sort)))?;
    let mut tables = Tables { sizes: filled(functions.len(), 0)?, functions, ..Tables::default() };
    let subjects = (0..trail.variables()).filter_map(|var| atoms.subject(Lit::positive(var)));
    let all = atoms.elements().iter().copied().chain(subjects);
    let mut elements = filled(terms.len(), NONE)?;
    let numbers = theories.arithmetic.numbers()?;
    let numbered = (0..)
        .map(TermId::at)
        .zip(&numbers)
        .filter_map(|(term, it)| Some((term, (terms.sort(term), (*it)?))));
    // A sort has an element even if it has no term.
    let zeros = signature.numbers().iter().map(|it| (it.sort, Number::ZERO));
    tables.numbers = collect(numbered.clone().map(|it| it.1))?;
    tables.numbers.try_extend(zeros.filter(|zero| numbered.clone().all(|it| it.1.0 != zero.0)))?;
    tables.numbers.sort_unstable();
    tables.numbers.dedup();
    tables.numbers.iter().for_each(|it| tables.sizes[it.0 as usize] += 1);
    for (term, (sort, number)) in numbered {
        elements[term.index()] = tables.element(sort, number).ok_or(Error::Internal)?;
    }
    for term in all.clone().filter(|it| numbers.get(it.index()).is_none_or(Option::is_none)) {
        let (root, size) = (
            theories.representative(term).index(),
            tables.sizes.get_mut(terms.sort(term) as usize),
        );
        match (atoms.find(Signed::new(term, false)), size) {
            (Some(lit), _) => elements[term.index()] = trail.is_true(lit).into(),
            (None, Some(size)) => {
                if elements[root] == NONE {
                    (elements[root], *size) = (*size, *size + 1);
                }
                elements[term.index()] = elements[root];
            }
            // Its sort has ended.
            (None, None) => {}
        }
    }
    tables.sizes.iter_mut().for_each(|size| *size = 1.max(*size));
    tables.sizes[BOOL as usize] = 2;
    let element = |term: TermId| elements[term.index()];
    for term in all.filter(|&term| !terms.is_retired(term)) {
        match terms.expr(term) {
            Expr::Var { name, sort } => tables.assignments.try_push(Assignment {
                var: name,
                sort,
                element: element(term),
            })?,
            Expr::App(f, x) if !theories.arithmetic.is_operation(term, atoms) => {
                let row = Application {
                    sort: terms.sort(f),
                    function: element(f),
                    argument: element(x),
                    result: element(term),
                };
                tables.applications.try_push(row)?;
            }
            _ => {}
        }
    }
    tables.assignments.sort_unstable();
    tables.assignments.dedup();
    tables.applications.sort_unstable();
    tables.applications.dedup();
    let (mut orders, mut literals, mut held) = (Vec::new(), Vec::new(), 0);
    for &order in atoms.orders.live() {
        let info = atoms.orders[order];
        literals.clear();
        // Each order places every element of its sort.
        let size = tables.sizes[info.sort as usize] as usize;
        held += size_of::<Value>() * size;
        budget.tick(size)?;
        budget.hold(held)?;
        literals.try_extend((0..tables.sizes[info.sort as usize]).map(|x| edge(x, x, false)))?;
        let is_numeric = theories.arithmetic.sorts().iter().any(|it| it.order == order);
        literals
            .try_extend((1..size as u32).filter(|_| is_numeric).map(|x| edge(x - 1, x, true)))?;
        let is_used = !is_numeric && (order > 0 || atoms.orders.uses_main());
        for &term in
            atoms.elements().iter().filter(|&&term| is_used && terms.sort(term) == info.sort)
        {
            let above = theories.orders.known().neighbours(order, term, UP);
            literals.try_extend(
                above.map(|(next, strict)| edge(element(term), element(next), strict)),
            )?;
        }
        orders.try_push((info.sort, Conjunction::model_of(info.theory, &literals)?))?;
    }
    Ok(Model::with_tables(tables, orders)?)
}
