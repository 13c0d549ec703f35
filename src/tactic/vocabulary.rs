//! Makes new formulas out of the host's constants. A function gives `None` if the host has no way to say it.

use super::base::{Function, Sense};
use super::codes::*;
use super::context::Context;
use super::hol::{Has, Kind, Node, Numeral, Shape, Symbol, Term};
use crate::error::Result;
use crate::memory::TryVec;

/// The two relations of an order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Relations {
    pub le: Term,
    pub lt: Term,
}

impl Relations {
    pub fn compare(self, cx: &mut Context, is_strict: bool, sides: [Term; 2]) -> Result<Term> {
        cx.terms.apply_all(if is_strict { self.lt } else { self.le }, sides)
    }
}

/// The variables that are made here are numbered from this, beyond those of lemmas.
const FIRST_VARIABLE: u32 = 1 << 22;

impl Context<'_> {
    /// The orders on a type that have no condition. Those that the dictionary names come first.
    pub(super) fn orders_on(&mut self, of: Term) -> Result<Vec<Relations>> {
        let (mut named, mut others) = (Vec::new(), Vec::new());
        for slot in self.all(&[ORD_RECORD_ORDER])? {
            let (condition, le, lt) =
                (self.term(slot, 0)?, self.term(slot, 1)?, self.term(slot, 2)?);
            if matches!(self.terms.shape(condition), Shape::Truth(true))
                && let Some(env) = self.matcher(self.terms.domain(le)?, of)?
            {
                let (le, lt) = (self.terms.instance(le, &env)?, self.terms.instance(lt, &env)?);
                let found = (!self.terms.has(le, Has::SCHEMATIC)).then_some(Relations { le, lt });
                if self.sense(le).is_some() { &mut named } else { &mut others }
                    .try_extend(found)?;
            }
        }
        named.try_extend(others).map(|()| named)
    }

    pub(super) fn number(&mut self, value: i64, of: Term) -> Result<Term> {
        let t = self.terms.unnamed(Kind::Number(value), of)?;
        let numeral =
            if value < 0 { Numeral::Integer(value.into()) } else { Numeral::Natural(value.into()) };
        self.terms.set_numeral(t, numeral).map(|()| t)
    }

    /// A fixed variable that no goal has. It must be bound before a formula is written.
    pub(super) fn new_variable(&mut self, number: usize, of: Term) -> Result<Term> {
        self.terms.leaf(Kind::Fixed, Symbol::fresh(FIRST_VARIABLE + number as u32), of)
    }

    /// `∀x. body`, where `x` is shown like the variable of the function `like`.
    pub(super) fn for_all(&mut self, x: Term, like: Term, body: Term) -> Result<Term> {
        let predicate = self.terms.abstracted(x, body)?;
        self.terms.binder(like).map_or(Ok(()), |name| self.terms.rename_binder(predicate, name))?;
        self.terms.formula(Symbol::ALL, &[predicate])
    }

    /// The type of the members, if a type is one of sets. Those are predicates, unless the host has a collection.
    pub(super) fn member_type(&self, of: Term) -> Option<Term> {
        match (self.dictionary().collection, self.terms.node(of)) {
            (Some(_), Node::App(_, member)) => {
                (self.sense(of) == Some(Sense::Collection)).then_some(member)
            }
            (Some(_), _) => None,
            (None, _) => {
                self.terms.function(of).filter(|it| self.terms.is_formula(it.1)).map(|it| it.0)
            }
        }
    }

    pub(super) fn call(
        &mut self,
        function: Function,
        arguments: &[Term],
        result: Term,
    ) -> Result<Option<Term>> {
        self.dictionary()
            .name_of(function)
            .map(|name| self.terms.compound(name, arguments, result))
            .transpose()
    }

    pub(super) fn predicate(
        &mut self,
        function: Function,
        arguments: &[Term],
    ) -> Result<Option<Term>> {
        let result = self.terms.bool()?;
        self.call(function, arguments, result)
    }

    /// That `x` is in a set, or in a list.
    pub(super) fn membership(&mut self, x: Term, all: Term) -> Result<Option<Term>> {
        let (member, of) = (self.terms.type_of(x), self.terms.type_of(all));
        let set = match self.terms.node(of) {
            _ if self.member_type(of) == Some(member) => Some(all),
            Node::App(_, element)
                if element == member && self.function(of) == Some(Function::List) =>
            {
                let result = match self.dictionary().collection {
                    Some(name) => {
                        let constructor =
                            self.terms.make(Node::Leaf(Kind::Constant, name, None))?;
                        self.terms.app(constructor, member)?
                    }
                    None => {
                        self.terms.bool().and_then(|it| self.terms.function_type(member, it))?
                    }
                };
                self.call(Function::Elements, &[all], result)?
            }
            _ => None,
        };
        set.map_or(Ok(None), |set| self.predicate(Function::Member, &[x, set]))
    }

    /// That a set is finite, and that it has a member.
    pub(super) fn conditions_on_set(
        &mut self,
        set: Term,
    ) -> Result<impl Iterator<Item = Term> + use<>> {
        let mut is_inhabited = None;
        if let Some(empty) = self.call(Function::Empty, &[], self.terms.type_of(set))? {
            is_inhabited = Some(self.terms.equal(set, empty).and_then(|it| self.terms.not(it))?);
        }
        Ok(self.predicate(Function::Finite, &[set])?.into_iter().chain(is_inhabited))
    }
}
