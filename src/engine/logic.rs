//! Terms for the caller's formulas, and the proof steps that take them apart.

use crate::memory::{Map, TryVec, heap_push};
use crate::proof::{Builder, NodeId};
use crate::syntax::{Assertion, Connective, Problem, Shape, Signed, Source};
use crate::{Error, Literal, Name, Result};
use std::collections::BinaryHeap;

pub(crate) struct Logic<'a> {
    pub problem: &'a Problem,
    pub builder: Builder,
    terms: Map<u32, NodeId>,
    stack: Vec<u32>,
}

impl<'a> Logic<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, builder: Builder::sharing(), terms: Map::default(), stack: Vec::new() }
    }

    /// As for [`Builder::reserve`].
    pub fn reserve(&mut self, nodes: usize, terms: usize) -> Result<()> {
        self.terms.reserve(terms / 4)?;
        self.builder.reserve(nodes, terms)
    }

    pub fn term(&mut self, formula: Signed) -> Result<NodeId> {
        self.stack.try_push(formula.position())?;
        let mut last = NodeId(0);
        while let Some(&position) = self.stack.last() {
            let connective = self.problem.formulas.get(position);
            let term = |position| self.terms.get(&position).ok_or(Error::Internal);
            if let Some(operand) = connective.operands().find(|&operand| term(operand).is_err()) {
                self.stack.try_push(operand)?;
                continue;
            }
            last = match (term(position), connective) {
                (Ok(known), _) => known,
                (_, Connective::Atom(r, x, y)) => self.builder.literal(Literal::new(r, x, y))?,
                (_, Connective::Not(a)) => self.builder.not(term(a)?)?,
                (_, Connective::And(a, b)) => {
                    self.builder.binary(Name::Conj, term(a)?, term(b)?)?
                }
                (_, Connective::Or(a, b)) => self.builder.binary(Name::Disj, term(a)?, term(b)?)?,
            };
            self.terms.get_or_insert(position, last)?;
            self.stack.pop();
        }
        if formula.negated() { self.builder.not(last) } else { Ok(last) }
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
            Shape::Either(..) => Err(Error::Internal),
        }
    }

    /// False from the disjunction `formula`, where `p` and `q` have False from its two sides.
    pub fn cases(&mut self, formula: Signed, p: NodeId, q: NodeId) -> Result<NodeId> {
        let Shape::Either(a, b) = self.problem.formulas.shape(formula) else {
            return Err(Error::Internal);
        };
        let (a, b) = (self.term(a)?, self.term(b)?);
        let p = self.builder.cases(a, p, b, q)?;
        self.push_negation(formula, Name::DeMorganConjConv, p)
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
    pub fn gather(&mut self, literals: &[u32], mut p: NodeId) -> Result<(NodeId, Vec<u32>)> {
        let (mut assertions, mut conjuncts) = (Vec::new(), BinaryHeap::new());
        let mut note = |source, conjuncts: &mut BinaryHeap<u32>| match source {
            Source::Assertion(number) => assertions.try_push(number),
            Source::Conjunct(index) => heap_push(conjuncts, index),
        };
        for &literal in literals {
            note(self.problem.source(literal), &mut conjuncts)?;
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
        assertions.sort_unstable();
        Ok((p, assertions))
    }
}
