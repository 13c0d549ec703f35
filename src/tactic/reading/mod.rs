//! Reads facts as a problem for the solver, and notes how each assertion is to be proved.
//!
//! [`orders`] says what a term means, and [`items`] makes the solver's term for it. A λ-term or a quantified formula
//! becomes a constant applied to its largest parts that lack the bound variable ([`lift`]), so two of one shape
//! share their constant. [`needs`] then says what a quantified formula means, with the signs that it occurs in.
//! After the facts come the [`links`] between what was read in different ways. [`numbers`] adds arithmetic.

mod conditions;
mod items;
mod lift;
mod links;
mod needs;
mod numbers;
mod orders;

pub(super) use conditions::Origin;
pub(super) use items::{Form, Item};
pub(super) use links::less_for;
pub(super) use needs::LARGEST_WITNESS;
pub(super) use numbers::{Numbers, has_numbers};
pub(super) use orders::{Meaning, Orders, Source};

use super::codes::ORD_RECORD_ESTIMATE;
use super::context::Context;
use super::hol::{Env, Has, Shape, Term};
use super::lemmas::Fact;
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec, collect};
use crate::solver::Solver;
use crate::syntax::{self, Sort};
use conditions::Conditions;
use items::Node;

/// Why an assertion holds. Its terms have the assertion's quantified variables.
pub(crate) enum Why {
    /// The fact with this place, with values for its schematic variables and for the quantifiers that it starts with.
    Fact {
        place: usize,
        values: Env,
        row: Vec<Term>,
    },
    /// A formula gives its body, or the converse, through a row of like quantifiers. Each comes with its variable
    /// if `is_general`, and otherwise with its witness.
    Quantifier {
        sign: bool,
        is_general: bool,
        row: Vec<(Term, Term)>,
    },
    /// The term is itself.
    Same(Term),
    /// The law with this place among those of atoms, at an atom. If that is a fact, what the law then gives.
    Law {
        law: usize,
        atom: Term,
        fact: Option<usize>,
    },
    Computed(Term),
}

pub(crate) struct Assertion {
    pub why: Why,
    /// Its body, if that is a term.
    pub body: Option<Item>,
    /// The outermost first.
    pub variables: Vec<Term>,
}

pub(crate) struct Reading {
    pub orders: Orders,
    nodes: Vec<Node>,
    /// The solver's orders from 1 on, each with its place in `orders`.
    pub numbered: Vec<(syntax::Order, usize)>,
    pub assertions: Vec<Assertion>,
    /// Whether some quantified formula was too large to be given its witness.
    pub is_partial: bool,
    /// Whether it makes a difference to offer witnesses as functions.
    pub has_choice: bool,
    pub calculates: bool,
    /// How many of the facts are not estimates. They come first.
    pub given_facts: usize,
    numbers: Vec<Numbers>,
    /// The place in `numbers` for the number of each sort of numbers, and of its operators.
    number_sorts: Map<u32, usize>,
}

/// What the terms so far have had in them. The laws that link such things are stated at the end, and only where
/// they can be of use.
#[derive(Default)]
struct Seen {
    lambdas: Vec<Item>,
    comparisons: Vec<Item>,
    numerals: Vec<Term>,
    /// Those of a sort of numbers that are not the solver's, and their values.
    other_numerals: Vec<(Term, u128)>,
    /// Those that depend on a quantified variable.
    witnesses: Vec<Item>,
    /// The types of the variables that are applied, and of those of them that are quantified.
    applied: Map<Term, ()>,
    loose_heads: Map<Term, ()>,
    has_loose_order: bool,
    /// The size of all witnesses.
    witnessed: u32,
}

struct Reader<'a, 'b> {
    cx: &'a mut Context<'b>,
    solver: &'a mut Solver,
    reading: Reading,
    sorts: Map<Term, Sort>,
    items: Map<Term, Item>,
    shapes: Map<Term, Item>,
    /// The laws of atoms that have been asserted.
    stated: Map<Term, ()>,
    /// The place of each fact that has no variables.
    given: Map<Item, usize>,
    quantified: u32,
    seen: Seen,
}

/// Asserts the facts in an empty solver. `with_choice` also offers a witness that depends on variables as a function
/// of them.
pub(crate) fn read(
    cx: &mut Context,
    solver: &mut Solver,
    facts: &[Fact],
    with_choice: bool,
    calculates: bool,
) -> Result<Reading> {
    let (nodes, numbered, assertions, is_partial, has_choice) = Default::default();
    let (numbers, number_sorts) = Default::default();
    let reading = Reading {
        orders: Orders::new(cx, facts)?,
        nodes,
        numbered,
        assertions,
        is_partial,
        has_choice,
        calculates,
        given_facts: facts
            .iter()
            .filter(|it| cx.heading(it.slot).kind != ORD_RECORD_ESTIMATE)
            .count(),
        numbers,
        number_sorts,
    };
    let (sorts, items, shapes, stated, given, quantified, seen) = Default::default();
    let mut reader =
        Reader { cx, solver, reading, sorts, items, shapes, stated, given, quantified, seen };
    facts.iter().enumerate().try_for_each(|(place, fact)| reader.fact(place, fact.formula))?;
    reader.link(with_choice)?;
    Ok(reader.reading)
}

impl Reader<'_, '_> {
    fn fact(&mut self, place: usize, formula: Term) -> Result<()> {
        let (mut values, mut row) = (Env::default(), Vec::new());
        for variable in self.cx.terms.variables(formula, Has::SCHEMATIC_TERM)? {
            let value = self.quantify(self.cx.terms.type_of(variable))?;
            values.bind(variable, value, &self.cx.terms)?;
        }
        let mut body = self.cx.terms.instance(formula, &values)?;
        while let Shape::Quantified { is_universal: true, predicate } = self.cx.terms.shape(body) {
            let variable = self.quantify(self.cx.terms.domain(predicate)?)?;
            row.try_push(variable)?;
            body = self.cx.terms.apply(predicate, variable)?;
        }
        let item = self.item(body)?;
        if body == formula {
            self.given.get_or_insert(item, place)?;
        }
        self.assert_item(Why::Fact { place, values, row }, item)?;
        self.need(item, true)
    }

    fn assert_item(&mut self, why: Why, item: Item) -> Result<()> {
        self.assert(why, self.handle(item), &[item])?;
        self.reading.assertions.last_mut().into_iter().for_each(|it| it.body = Some(item));
        Ok(())
    }

    /// Asserts a formula for all values of the variables of its parts.
    fn assert(&mut self, why: Why, formula: syntax::Term, parts: &[Item]) -> Result<()> {
        let variables = self.variables_of(parts)?;
        let lemma = variables.iter().rev().try_fold(formula, |body, &x| {
            self.solver.forall(self.reading.nodes[x.index()].handle, body)
        })?;
        self.solver.add_formula(lemma)?;
        let variables = collect(variables.into_iter().map(|it| self.reading.term(it)))?;
        self.reading.assertions.try_push(Assertion { why, body: None, variables })
    }
}
