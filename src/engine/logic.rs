//! Terms for the caller's plain formulas, and the proof steps that take them apart.

use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{NONE, TryVec, heap_push};
use crate::proof::{Builder, NodeId};
use crate::syntax::{Assertion, Expr, Literal, Name, Problem, Shape, Signed, Source};
use std::collections::BinaryHeap;

pub(crate) struct Logic<'a> {
    pub problem: &'a Problem,
    pub builder: Builder,
    pub scratch: Scratch,
}

/// Buffers that one proof can hand on to the next. Only the entries that were set are cleared, so
/// a short proof costs little among many formulas.
#[derive(Default)]
pub(crate) struct Scratch {
    /// The term of each formula that has one.
    terms: Vec<u32>,
    set: Vec<u32>,
    stack: Vec<u32>,
    conjuncts: BinaryHeap<u32>,
}

impl Scratch {
    pub fn bytes(&self) -> usize {
        self.terms.bytes() + self.set.bytes() + self.stack.bytes() + 4 * self.conjuncts.capacity()
    }
}

impl<'a> Logic<'a> {
    pub fn new(problem: &'a Problem) -> Result<Self> {
        Self::with(problem, Builder::sharing(), Scratch::default())
    }

    #[inline]
    pub fn with(problem: &'a Problem, builder: Builder, mut scratch: Scratch) -> Result<Self> {
        let Scratch { terms, set, .. } = &mut scratch;
        set.drain(..).for_each(|position| terms[position as usize] = NONE);
        terms.try_grow(problem.formulas.len(), NONE)?;
        Ok(Self { problem, builder, scratch })
    }

    #[inline]
    pub fn term(&mut self, formula: Signed) -> Result<NodeId> {
        let position = formula.position();
        if self.scratch.terms[position as usize] == NONE {
            self.write(position)?;
        }
        let term = NodeId(self.scratch.terms[position as usize]);
        if formula.negated() { self.builder.not(term) } else { Ok(term) }
    }

    /// Gives a term to a formula that has none, and first to its operands.
    fn write(&mut self, mut position: u32) -> Result<()> {
        let Self { problem, builder, scratch: Scratch { terms, set, stack, .. } } = self;
        loop {
            let connective = problem.formulas.get(position);
            let term = |position: u32| NodeId(terms[position as usize]);
            if let Some(operand) = connective.operands().find(|&operand| term(operand).0 == NONE) {
                stack.try_push(std::mem::replace(&mut position, operand))?;
                continue;
            }
            let written = match connective {
                Expr::Atom(r, x, y) => builder.literal(Literal::new(r, x, y))?,
                Expr::Not(a) => builder.not(term(a))?,
                Expr::And(a, b) => builder.binary(Name::Conj, term(a), term(b))?,
                Expr::Or(a, b) => builder.binary(Name::Disj, term(a), term(b))?,
                _ => return Err(Error::Internal),
            };
            set.try_push(position)?;
            terms[position as usize] = written.0;
            let Some(user) = stack.pop() else { return Ok(()) };
            position = user;
        }
    }

    pub fn assertion(&mut self, assertion: Assertion) -> Result<NodeId> {
        match assertion {
            Assertion::Literal(literal) => self.builder.literal(literal),
            Assertion::Formula(root) => self.term(Signed::new(root, false)),
            Assertion::Bound(bound) => self.builder.bound(bound),
        }
    }

    /// Replaces the hypotheses of `p` that are the parts of `formula`'s shape by `formula`, which
    /// is not a disjunction.
    pub fn split(&mut self, formula: Signed, p: NodeId) -> Result<NodeId> {
        match self.problem.formulas.shape(formula) {
            Shape::Literal(_) => Ok(p),
            Shape::Same(_) => self.push_negation(formula, Name::NotNotConv, p),
            Shape::Both(a, b) => {
                let (a, b) = (self.term(a)?, self.term(b)?);
                let p = self.builder.split(a, b, p)?;
                self.push_negation(formula, Name::DeMorganDisjConv, p)
            }
            Shape::Either(..) | Shape::Other => Err(Error::Internal),
        }
    }

    fn push_negation(&mut self, formula: Signed, conversion: Name, p: NodeId) -> Result<NodeId> {
        if !formula.negated() {
            return Ok(p);
        }
        let term = self.term(formula)?;
        self.builder.rewrite(term, conversion, p)
    }

    /// Replaces the hypotheses of `p`, which are these of the problem's literals, by the assertions
    /// that they came from. Gives the numbers of those too.
    pub fn gather(&mut self, literals: &[impl Id], mut p: NodeId) -> Result<(NodeId, Vec<u32>)> {
        let (mut assertions, mut conjuncts) =
            (Vec::new(), std::mem::take(&mut self.scratch.conjuncts));
        let mut note = |source, conjuncts: &mut BinaryHeap<u32>| match source {
            Source::Assertion(number) => assertions.try_push(number),
            Source::Conjunct(index) => heap_push(conjuncts, index),
        };
        for &literal in literals {
            note(self.problem.source(literal.number()), &mut conjuncts)?;
        }
        // A conjunct comes after the one that it is part of, so the last is the innermost.
        let mut previous = None;
        while let Some(index) = conjuncts.pop() {
            if previous.replace(index) != Some(index) {
                let conjunct = self.problem.conjuncts.get(index);
                p = self.split(conjunct.formula, p)?;
                note(conjunct.source, &mut conjuncts)?;
            }
        }
        self.scratch.conjuncts = conjuncts;
        assertions.sort_unstable();
        Ok((p, assertions))
    }
}
