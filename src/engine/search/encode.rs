//! Turns assertions into clauses.
//!
//! A subformula is defined only in the polarities in which it occurs. Negations get no variable,
//! and a disjunction takes in the disjunctions below it that nothing else uses.

use super::log::{Kind, Lemma};
use super::trail::{Cause, Lit};
use super::{Atom, Declaration, Search, Subject};
use crate::budget::{Budget, Run};
use crate::memory::{NONE, TryVec, collect};
use crate::syntax::{Assertion, Connective, Problem, Shape, Signed};
use crate::{Bound, Error, Literal, Relation, Result, Theory};

/// A clause from a disjunction: if `guard` is true, so is one of the leaves of `lemma`.
#[derive(Clone, Copy)]
pub(super) struct Disjunction {
    pub formula: Signed,
    pub guard: Lit,
    pub lemma: Lemma,
}

struct Encoder<'a> {
    problem: &'a Problem,
    uses: Vec<u8>,
    /// Each formula without its leading negations.
    stripped: Vec<Signed>,
    /// The variable of each `And` and `Or`.
    gates: Vec<u32>,
    /// Gates that are required, in the order in which they came up.
    queue: Vec<(Signed, Lit)>,
    disjunctions: Vec<Disjunction>,
    stack: Vec<Signed>,
    words: Vec<u32>,
    clause: Vec<Lit>,
}

impl<'a> Encoder<'a> {
    fn new(problem: &'a Problem, budget: &mut Budget) -> Run<Self> {
        let (mut uses, mut stripped, mut gates) = (problem.formula_uses()?, Vec::new(), Vec::new());
        let positions = 0..uses.len() as u32;
        for position in positions.clone() {
            budget.tick(1)?;
            stripped.try_push(match problem.formulas.get(position) {
                Connective::Not(a) => strip(&stripped, Signed::new(a, true)),
                _ => Signed::new(position, false),
            })?;
        }
        // To share a negation is to share what it negates.
        for position in positions {
            let base = stripped[position as usize].position() as usize;
            uses[base] = uses[base].max(uses[position as usize]);
        }
        budget.fill(&mut gates, uses.len(), NONE)?;
        let (queue, disjunctions, stack) = (Vec::new(), Vec::new(), Vec::new());
        let (words, clause) = (Vec::new(), Vec::new());
        Ok(Self { problem, uses, stripped, gates, queue, disjunctions, stack, words, clause })
    }
}

fn strip(stripped: &[Signed], formula: Signed) -> Signed {
    let base = stripped[formula.position() as usize];
    Signed::new(base.position(), base.negated() != formula.negated())
}

impl Search {
    pub(super) fn encode(
        &mut self,
        problem: &Problem,
        budget: &mut Budget,
    ) -> Run<Vec<Disjunction>> {
        let mut encoder = Encoder::new(problem, budget)?;
        // Growing the table by steps would mean long pauses to rehash it.
        let is_atom = |&f: &u32| matches!(problem.formulas.get(f), Connective::Atom(..));
        let atoms = (0..problem.formulas.len() as u32).filter(is_atom).count();
        self.atoms.reserve(problem.len() + atoms)?;
        for (number, assertion) in (0..).zip(problem.assertions()) {
            budget.tick(8)?;
            let (lit, formula) = match assertion {
                Assertion::Literal(literal) => (self.require_literal(literal)?, NONE),
                Assertion::Formula(root) => {
                    let root = Signed::new(root, false);
                    (self.require(&mut encoder, root)?, root.0)
                }
                Assertion::Bound(bound) => {
                    self.declare(bound, number)?;
                    continue;
                }
            };
            let lemma = self.log.add(Kind::Asserted, [number, lit.0, formula])?;
            self.add_clause(&[lit], lemma, budget)?;
        }
        // From the top down, so that a gate's value is mostly known by the time of its clauses.
        let mut next = 0;
        while let Some(&(formula, guard)) = encoder.queue.get(next) {
            next += 1;
            budget.tick(8)?;
            budget.hold(self.bytes())?;
            match problem.formulas.shape(formula) {
                Shape::Both(a, b) => {
                    for part in [a, b] {
                        let lit = self.require(&mut encoder, part)?;
                        let lemma = self.log.add(Kind::Part, [formula.0, part.0, lit.0])?;
                        self.add_clause(&[!guard, lit], lemma, budget)?;
                    }
                }
                _ => self.encode_cases(&mut encoder, formula, guard, budget)?,
            }
        }
        self.encode_bounds(budget)?;
        Ok(encoder.disjunctions)
    }

    fn encode_cases(
        &mut self,
        encoder: &mut Encoder,
        root: Signed,
        guard: Lit,
        budget: &mut Budget,
    ) -> Run<()> {
        encoder.words.clear();
        encoder.clause.clear();
        encoder.clause.try_push(!guard)?;
        encoder.stack.try_push(root)?;
        while let Some(formula) = encoder.stack.pop() {
            budget.tick(8)?;
            let base = strip(&encoder.stripped, formula);
            let private = formula == root || encoder.uses[base.position() as usize] == 1;
            if let (Shape::Either(a, b), true) = (encoder.problem.formulas.shape(base), private) {
                encoder.words.try_extend([formula.0, NONE])?;
                encoder.stack.try_extend([b, a])?;
            } else {
                let leaf = self.require(encoder, formula)?;
                encoder.words.try_extend([formula.0, leaf.0])?;
                encoder.clause.try_push(leaf)?;
            }
        }
        let lemma = self.log.add(Kind::Cases, encoder.words.iter().copied())?;
        encoder.disjunctions.try_push(Disjunction { formula: root, guard, lemma })?;
        self.add_clause(&encoder.clause, lemma, budget)
    }

    /// The literal of a formula, whose defining clauses will be added.
    fn require(&mut self, encoder: &mut Encoder, formula: Signed) -> Result<Lit> {
        let formula = strip(&encoder.stripped, formula);
        if let Shape::Literal(literal) = encoder.problem.formulas.shape(formula) {
            return self.require_literal(literal);
        }
        let gate = &mut encoder.gates[formula.position() as usize];
        if *gate == NONE {
            *gate = self.new_variable(Subject::Gate(formula.position()))?.0;
        }
        let lit = Lit(*gate).negated_if(formula.negated());
        if !std::mem::replace(&mut self.required[lit.index()], true) {
            encoder.queue.try_push((formula, lit))?;
        }
        Ok(lit)
    }

    fn require_literal(&mut self, literal: Literal) -> Result<Lit> {
        let (x, y) = (self.numbering.vertex(literal.lhs)?, self.numbering.vertex(literal.rhs)?);
        self.require_atom(Atom { relation: literal.relation, x, y }, literal.negated)
    }

    pub(super) fn require_atom(&mut self, atom: Atom, negated: bool) -> Result<Lit> {
        let next = Lit::positive(self.subjects.len());
        let positive = Lit(self.atoms.get_or_insert(atom, next.0)?);
        if positive == next {
            self.new_variable(Subject::Atom(atom))?;
            if atom.x == atom.y {
                let truth = positive.negated_if(atom.relation == Relation::Lt);
                let lemma = self.log.add(Kind::Conjunction, [(!truth).0])?;
                self.trail.assign(truth, Cause::Unit(lemma));
            }
        }
        let lit = positive.negated_if(negated);
        self.required[lit.index()] = true;
        Ok(lit)
    }

    /// `x ≤ y`, or `y ≤ x` unless `upwards`.
    fn require_le(&mut self, x: u32, y: u32, upwards: bool) -> Result<Lit> {
        let (x, y) = if upwards { (x, y) } else { (y, x) };
        self.require_atom(Atom { relation: Relation::Le, x, y }, false)
    }

    fn declare(&mut self, bound: Bound, assertion: u32) -> Result<()> {
        let (z, operands) = bound.parts();
        let (x, y) = operands.unwrap_or((z, z));
        let operands = [self.numbering.vertex(x)?, self.numbering.vertex(y)?];
        let z = self.numbering.vertex(z)?;
        self.declarations.try_push(Declaration { bound, assertion, z, operands })
    }

    /// States that each bound is one. That it is the least is a rule of the closure, and in a
    /// linear order follows from a clause.
    fn encode_bounds(&mut self, budget: &mut Budget) -> Run<()> {
        // A second top need only be above the first, and likewise a second bottom below.
        let mut first_extreme = [None, None];
        for index in 0..self.declarations.len() as u32 {
            let Declaration { bound, z, operands, .. } = self.declarations[index as usize];
            let (upper, is_operation) = (bound.is_upper(), bound.parts().1.is_some());
            let bounded = match first_extreme[usize::from(upper)] {
                _ if is_operation => collect(operands)?,
                Some(first) => collect([first])?,
                None => {
                    first_extreme[usize::from(upper)] = Some(z);
                    collect(0..self.numbering.len() as u32)?
                }
            };
            for x in bounded {
                budget.tick(8)?;
                let lit = self.require_le(x, z, upper)?;
                let lemma = self.log.add(Kind::Bounds, [index, lit.0])?;
                self.add_clause(&[lit], lemma, budget)?;
            }
            if is_operation && self.theory == Theory::Linear {
                let [x, y] = operands;
                let clause = [self.require_le(z, x, upper)?, self.require_le(z, y, upper)?];
                let lemma = self.log.add(Kind::Chosen, [index])?;
                self.add_clause(&clause, lemma, budget)?;
            }
        }
        Ok(())
    }

    /// The closure knows only `≤` and `<`. This says in their terms what it takes to deny `=`, and
    /// to deny `<` where that is not an edge. A preorder's `=` is left to [`super::facts`].
    pub(super) fn define_denials(&mut self, budget: &mut Budget) -> Run<()> {
        for var in 0..self.subjects.len() {
            budget.tick(1)?;
            let denial = !Lit::positive(var);
            let Subject::Atom(Atom { relation, x, y }) = self.subjects[var] else { continue };
            let is_equation = match (relation, self.theory) {
                _ if x == y || !self.required[denial.index()] => continue,
                (Relation::Eq, Theory::Partial | Theory::Linear) => true,
                (Relation::Lt, Theory::Partial | Theory::Preorder) => false,
                _ => continue,
            };
            let le = |x, y| Atom { relation: Relation::Le, x, y };
            let there = self.require_atom(le(x, y), true)?;
            let clause = [!denial, there, self.require_atom(le(y, x), is_equation)?];
            let lemma = self.log.add(Kind::Conjunction, clause.map(|lit| (!lit).0))?;
            self.add_clause(&clause, lemma, budget)?;
        }
        Ok(())
    }

    /// The leaves of a [`Disjunction`].
    pub(super) fn leaves(&self, lemma: Lemma) -> Result<Vec<Lit>> {
        let (Kind::Cases, words) = self.log.get(lemma) else { return Err(Error::Internal) };
        collect(words.chunks(2).filter(|pair| pair[1] != NONE).map(|pair| Lit(pair[1])))
    }
}
