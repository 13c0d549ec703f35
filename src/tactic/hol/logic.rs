//! The types and the constants that every host has, under symbols of the library's own.

use super::symbol::Symbol;
use super::terms::{Kind, Node, Term, Terms};
use crate::error::{Error, Result};

impl Symbol {
    pub const BOOL: Self = Self::numbered(1);
    pub const FUNCTION: Self = Self::numbered(2);
    pub const TRUE: Self = Self::numbered(3);
    pub const FALSE: Self = Self::numbered(4);
    pub const NOT: Self = Self::numbered(5);
    pub const AND: Self = Self::numbered(6);
    pub const OR: Self = Self::numbered(7);
    pub const IMPLIES: Self = Self::numbered(8);
    pub const EQUAL: Self = Self::numbered(9);
    pub const IF: Self = Self::numbered(10);
    pub const ALL: Self = Self::numbered(11);
    pub const EXISTS: Self = Self::numbered(12);
    pub const CHOICE: Self = Self::numbered(13);
}

/// What a term is by its head.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Truth(bool),
    Not(Term),
    And(Term, Term),
    Or(Term, Term),
    Implies(Term, Term),
    Equal(Term, Term),
    If(Term, Term, Term),
    /// With its predicate.
    Quantified {
        is_universal: bool,
        predicate: Term,
    },
    Other,
}

impl Terms {
    fn constructor(&mut self, name: Symbol) -> Result<Term> {
        self.make(Node::Leaf(Kind::Constant, name, None))
    }

    pub fn bool(&mut self) -> Result<Term> {
        self.constructor(Symbol::BOOL)
    }

    pub fn function_type(&mut self, from: Term, to: Term) -> Result<Term> {
        let arrow = self.constructor(Symbol::FUNCTION)?;
        let left = self.app(arrow, from)?;
        self.app(left, to)
    }

    /// The two sides of a type of functions.
    pub fn function(&self, of: Term) -> Option<(Term, Term)> {
        let (arrow, from, to) = self.binary(of)?;
        matches!(self.node(arrow), Node::Leaf(Kind::Constant, Symbol::FUNCTION, None))
            .then_some((from, to))
    }

    /// The type of a function's argument.
    pub fn domain(&self, f: Term) -> Result<Term> {
        Ok(self.function(self.type_of(f)).ok_or(Error::IllSorted)?.0)
    }

    pub fn is_formula(&self, t: Term) -> bool {
        matches!(self.node(self.type_of(t)), Node::Leaf(Kind::Constant, Symbol::BOOL, None))
    }

    pub fn shape(&self, t: Term) -> Shape {
        let (mut head, mut arguments, mut count) = (t, [t; 3], 0);
        while let (Node::App(f, x), 0..3) = (self.node(head), count) {
            (head, arguments[count], count) = (f, x, count + 1);
        }
        let Node::Leaf(Kind::Constant, name, Some(_)) = self.node(head) else {
            return Shape::Other;
        };
        match (name, &arguments[..count]) {
            (Symbol::TRUE | Symbol::FALSE, []) => Shape::Truth(name == Symbol::TRUE),
            (Symbol::NOT, &[a]) => Shape::Not(a),
            (Symbol::AND, &[b, a]) => Shape::And(a, b),
            (Symbol::OR, &[b, a]) => Shape::Or(a, b),
            (Symbol::IMPLIES, &[b, a]) => Shape::Implies(a, b),
            (Symbol::EQUAL, &[b, a]) => Shape::Equal(a, b),
            (Symbol::IF, &[b, a, c]) => Shape::If(c, a, b),
            (Symbol::ALL | Symbol::EXISTS, &[predicate]) => {
                Shape::Quantified { is_universal: name == Symbol::ALL, predicate }
            }
            _ => Shape::Other,
        }
    }

    /// A constant applied to these arguments, with a result of this type.
    pub fn compound(&mut self, name: Symbol, arguments: &[Term], result: Term) -> Result<Term> {
        let of = arguments
            .iter()
            .rev()
            .try_fold(result, |to, &x| self.function_type(self.type_of(x), to))?;
        let head = self.leaf(Kind::Constant, name, of)?;
        arguments.iter().try_fold(head, |f, &x| self.app(f, x))
    }

    pub fn formula(&mut self, name: Symbol, arguments: &[Term]) -> Result<Term> {
        let result = self.bool()?;
        self.compound(name, arguments, result)
    }

    pub fn not(&mut self, a: Term) -> Result<Term> {
        self.formula(Symbol::NOT, &[a])
    }

    pub fn implies(&mut self, a: Term, b: Term) -> Result<Term> {
        self.formula(Symbol::IMPLIES, &[a, b])
    }

    pub fn equal(&mut self, a: Term, b: Term) -> Result<Term> {
        self.formula(Symbol::EQUAL, &[a, b])
    }

    /// What satisfies an existential formula, or falsifies a universal one, if anything does.
    pub fn witness(&mut self, is_universal: bool, mut predicate: Term) -> Result<Term> {
        let of = self.domain(predicate)?;
        if is_universal {
            let (x, binder) = (self.make(Node::Bound(0, of))?, self.binder(predicate));
            let body = self.apply(predicate, x).and_then(|it| self.not(it))?;
            predicate = self.make(Node::Abs(of, body)).and_then(|it| self.normal(it))?;
            binder.map_or(Ok(()), |name| self.set_binder(predicate, name))?;
        }
        self.compound(Symbol::CHOICE, &[predicate], of)
    }

    /// The premises of a row of implications, and its conclusion.
    pub fn strip_premises(&self, mut t: Term) -> Result<(Vec<Term>, Term)> {
        let mut premises = Vec::new();
        while let Shape::Implies(premise, rest) = self.shape(t) {
            crate::memory::TryVec::try_push(&mut premises, premise)?;
            t = rest;
        }
        Ok((premises, t))
    }
}
