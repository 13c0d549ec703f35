//! Proofs of the clauses that say what formulas mean.

use super::writer::Writer;
use crate::engine::sat::Lit;
use crate::engine::theories::{Expr, Shape, Signed, TermId};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect};
use crate::proof::{Node, NodeId};
use crate::syntax::Name;

impl Writer<'_> {
    /// Replaces the hypothesis of `p` that [`crate::engine::theories::Terms::core`] makes of
    /// `formula`, by `formula`.
    fn wrap(&mut self, formula: Signed, mut p: NodeId) -> Result<NodeId> {
        let (terms, mut layers, mut at) = (&self.atoms.terms, Vec::new(), formula);
        loop {
            match terms.expr(at.position()) {
                Expr::Not(inner) => {
                    layers.try_extend(at.negated().then_some(at))?;
                    at = Signed::new(inner, !at.negated());
                }
                Expr::Implies(..) => {
                    let (term, mut conversion) =
                        (self.formula(at)?, self.builder.name(Name::ImpConv)?);
                    if at.negated() {
                        conversion = self.builder.apply(Name::ArgConv, [conversion])?;
                    }
                    p = self.builder.add(Node::Conv(term, conversion, p))?;
                    break;
                }
                _ => break,
            }
        }
        layers.into_iter().rev().try_fold(p, |p, layer| {
            let term = self.formula(layer)?;
            self.builder.rewrite(term, Name::NotNotConv, p)
        })
    }

    /// The formula of the literal of `formula`.
    fn literal_of(&self, formula: Signed) -> Result<Signed> {
        self.atoms.find(formula).and_then(|lit| self.meaning(lit)).ok_or(Error::Internal)
    }

    /// False from `formula`, and the negation of its literal.
    pub fn close(&mut self, formula: Signed) -> Result<NodeId> {
        let (core, literal) = (self.atoms.terms.core(formula), self.literal_of(formula)?);
        let p = match self.atoms.terms.expr(core.position()) {
            _ if core == literal => {
                let assumed = self.assume(core)?;
                self.contradict(core, assumed)?
            }
            Expr::Compare { order, .. } => {
                self.refute_in_order(order, [core, !literal].into_iter(), std::iter::empty(), None)?
            }
            _ if self.problem.is_plain() => {
                self.refute_in_order(0, [core, !literal].into_iter(), std::iter::empty(), None)?
            }
            _ => {
                let (holding, denied) =
                    if core.negated() { (!literal, !core) } else { (core, literal) };
                let assumed = self.assume(holding)?;
                let turned = self.builder.apply(Name::EqSym, [assumed])?;
                self.contradict(denied, turned)?
            }
        };
        self.wrap(formula, p)
    }

    /// False from the negation of the literal of `formula`, and `p`, which proves `formula`.
    pub fn close_by(&mut self, (formula, p): (Signed, NodeId)) -> Result<NodeId> {
        if self.literal_of(formula)? == formula {
            return self.contradict(formula, p);
        }
        let (term, closed) = (self.formula(formula)?, self.close(formula)?);
        self.builder.cut(term, closed, p)
    }

    /// A proof of `formula` from its literal.
    fn fact(&mut self, formula: Signed) -> Result<NodeId> {
        if self.is_same(formula, self.literal_of(formula)?) {
            return self.assume(formula);
        }
        let (term, mut p) = (self.formula(formula)?, self.close(!formula)?);
        let negation = self.builder.not(term)?;
        if formula.negated() {
            p = self.builder.rewrite(negation, Name::NotNotConv, p)?;
        }
        self.builder.by_contradiction(negation, p)
    }

    /// False from `root`, and the negations of those literals of `clause`, which ascends, that are
    /// its disjuncts.
    pub fn cases(&mut self, root: Signed, clause: &[Lit]) -> Result<NodeId> {
        let is_leaf =
            |part| self.atoms.find(part).is_some_and(|lit| clause.binary_search(&lit).is_ok());
        if is_leaf(root) {
            return self.close(root);
        }
        let (mut proved, mut stack) = (Map::default(), collect([root])?);
        while let Some(&part) = stack.last() {
            let core = self.atoms.terms.core(part);
            let p = match (proved.get(&part), self.atoms.terms.shape(core)) {
                (Some(known), _) => known,
                _ if self
                    .atoms
                    .find(part)
                    .is_some_and(|lit| clause.binary_search(&lit).is_ok()) =>
                {
                    self.close(part)?
                }
                (_, Shape::Either(a, b)) => {
                    let (Some(p), Some(q)) = (proved.get(&a), proved.get(&b)) else {
                        stack.try_extend(
                            [a, b].into_iter().filter(|side| proved.get(side).is_none()),
                        )?;
                        continue;
                    };
                    let (a, b) = (self.formula(a)?, self.formula(b)?);
                    let p = self.builder.cases(a, p, b, q)?;
                    let p = self.push_negation(core, Name::DeMorganConjConv, p)?;
                    self.wrap(part, p)?
                }
                _ => return Err(Error::Internal),
            };
            proved.set(part, p)?;
            stack.pop();
        }
        proved.get(&root).ok_or(Error::Internal)
    }

    fn push_negation(&mut self, formula: Signed, conversion: Name, p: NodeId) -> Result<NodeId> {
        if !formula.negated() {
            return Ok(p);
        }
        let term = self.formula(formula)?;
        self.builder.rewrite(term, conversion, p)
    }

    /// False from a conjunction, and the negation of the literal of one side.
    pub fn part(&mut self, whole: Signed, is_second: bool) -> Result<NodeId> {
        let Shape::Both(a, b) = self.atoms.terms.shape(whole) else { return Err(Error::Internal) };
        let (p, a, b) =
            (self.close(if is_second { b } else { a })?, self.formula(a)?, self.formula(b)?);
        let p = self.builder.split(a, b, p)?;
        self.push_negation(whole, Name::DeMorganDisjConv, p)
    }

    /// False from an equation of formulas or its negation, and the values of its sides.
    pub fn iff(&mut self, equation: Signed, left: bool) -> Result<NodeId> {
        let Expr::Equal(a, b) = self.atoms.terms.expr(equation.position()) else {
            return Err(Error::Internal);
        };
        let [a, b] = [a, b].map(|side| Signed::new(side, false));
        if !equation.negated() {
            let (mut p, (holding, failing)) =
                (self.assume(equation)?, if left { (a, b) } else { (b, a) });
            if !left {
                p = self.builder.apply(Name::EqSym, [p])?;
            }
            let holding = self.fact(holding)?;
            let p = self.builder.apply(Name::IffD1, [p, holding])?;
            return self.close_by((failing, p));
        }
        let mut implications = [NodeId(0); 2];
        for (implication, (from, to)) in implications.iter_mut().zip([(a, b), (b, a)]) {
            let p = if left {
                self.fact(to)?
            } else {
                let (negation, p) = (self.formula(!to)?, self.close(from)?);
                self.builder.by_contradiction(negation, p)?
            };
            let from = self.formula(from)?;
            *implication = self.builder.add(Node::AbsP(from, p))?;
        }
        let p = self.builder.apply(Name::IffI, implications)?;
        self.contradict(!equation, p)
    }

    /// False from `False`, or from `¬ True`.
    pub fn truth(&mut self, truth: bool) -> Result<NodeId> {
        let term =
            Signed::new(self.atoms.terms.find(Expr::Truth(truth)).ok_or(Error::Internal)?, false);
        if !truth {
            return self.assume(term);
        }
        let p = self.builder.name(Name::TrueI)?;
        self.contradict(term, p)
    }

    /// The equation of an if-then-else with a branch, and its proof from the condition's literal.
    pub fn branch(&mut self, term: TermId, is_then: bool) -> Result<(Signed, NodeId)> {
        let Expr::Ite(condition, a, b) = self.atoms.terms.expr(term) else {
            return Err(Error::Internal);
        };
        let condition = self.fact(Signed::new(condition, !is_then))?;
        let mut p =
            self.builder.apply(if is_then { Name::IfP } else { Name::IfNotP }, [condition])?;
        for branch in [a, b] {
            let branch = self.term(branch)?;
            p = self.builder.add(Node::Appt(p, branch))?;
        }
        let equation = self.atoms.terms.find(Expr::Equal(term, if is_then { a } else { b }));
        Ok((Signed::new(equation.ok_or(Error::Internal)?, false), p))
    }
}
