//! Builds the proof term of a refutation from the lemmas that it needs.
//!
//! A lemma becomes one shared node that proves False, with the terms of its premises as open
//! hypotheses. Resolution on `t` gets `t` from one side by `ccontr`, and cuts it from the other.

mod bounds;
mod paths;

use super::log::{DERIVED, Kind, Lemma};
use super::trail::Lit;
use super::{Declaration, Search, Subject};
use crate::budget::unlimited;
use crate::engine::conjunction::Conjunction;
use crate::engine::logic::Logic;
use crate::memory::{NONE, TryVec, collect, filled};
use crate::proof::{Node, NodeId};
use crate::syntax::{Problem, Shape, Signed};
use crate::{Error, Literal, Proof, Result};

/// What is proved at most once for each literal. `x ≤ y` is its edge, or the one that it denies.
#[derive(Clone, Copy)]
enum Known {
    Term,
    /// `x ≤ y`, for the edge from its left side or to it.
    Up,
    Down,
    /// `y ≤ x ⟹ False`, if it is strict; `x ≤ y ⟹ False`, if it denies that.
    Closer,
}

struct Prover<'a> {
    search: &'a Search,
    logic: Logic<'a>,
    /// The node of each lemma.
    nodes: Vec<NodeId>,
    /// For each lemma, the literal that it last served to resolve on, and its side of that step.
    sides: Vec<(u32, NodeId)>,
    known: Vec<[u32; 4]>,
    engine: Conjunction,
    /// The proofs of the edges of the path in hand.
    links: Vec<NodeId>,
}

impl Search {
    pub fn proof(&self, problem: &Problem) -> Result<Proof> {
        let root = self.refutation.ok_or(Error::Internal)?.0 as usize;
        let (mut needed, mut assertions) = (filled(root + 1, false)?, Vec::new());
        needed[root] = true;
        let mut size = 0;
        for id in (0..=root).rev() {
            if !needed[id] {
                continue;
            }
            let (kind, words) = self.log.get(Lemma(id as u32));
            size += words.len();
            match kind {
                Kind::Asserted => assertions.try_push(words[0])?,
                Kind::Bounds | Kind::Chosen | Kind::Least => {
                    assertions.try_push(self.declarations[words[0] as usize].assertion)?;
                }
                Kind::Chain => words.iter().step_by(2).for_each(|&l| needed[l as usize] = true),
                _ => {}
            }
            if matches!(kind, Kind::Path | Kind::Least) {
                let derived = words[3..].iter().filter_map(|step| step.checked_sub(DERIVED));
                derived.for_each(|lemma| needed[lemma as usize] = true);
            }
        }
        assertions.sort_unstable();
        assertions.dedup();

        let mut prover = Prover {
            search: self,
            logic: Logic::new(problem)?,
            nodes: filled(root + 1, NodeId(NONE))?,
            sides: filled(root + 1, (NONE, NodeId(NONE)))?,
            known: filled(2 * self.subjects.len(), [NONE; 4])?,
            engine: Conjunction::default(),
            links: Vec::new(),
        };
        // Growing by steps would touch twice the memory.
        let terms = 4 * self.subjects.len().min(size);
        prover.logic.builder.reserve(3 * size + 8 * terms, terms)?;
        for id in (0..=root).filter(|&id| needed[id]) {
            // An assertion mostly stays a hypothesis, and then needs no node.
            if self.log.get(Lemma(id as u32)).0 != Kind::Asserted {
                prover.node(id as u32)?;
            }
        }
        let root = prover.node(root as u32)?;
        prover.logic.builder.extract(root, self.theory, assertions)
    }
}

impl Prover<'_> {
    #[inline]
    fn once(
        &mut self,
        lit: Lit,
        what: Known,
        make: impl FnOnce(&mut Self) -> Result<NodeId>,
    ) -> Result<NodeId> {
        if self.known[lit.index()][what as usize] == NONE {
            self.known[lit.index()][what as usize] = make(self)?.0;
        }
        Ok(NodeId(self.known[lit.index()][what as usize]))
    }

    #[inline]
    fn term(&mut self, lit: Lit) -> Result<NodeId> {
        self.once(lit, Known::Term, |this| match this.search.subjects[lit.var()] {
            Subject::Gate(position) => this.logic.term(Signed::new(position, lit.is_negative())),
            Subject::Atom(_) => this.logic.builder.literal(this.literal(lit)?),
        })
    }

    fn literal(&self, lit: Lit) -> Result<Literal> {
        self.search.literal(lit).ok_or(Error::Internal)
    }

    fn le(&self, x: u32, y: u32) -> Literal {
        Literal::le(self.search.numbering.variable(x), self.search.numbering.variable(y))
    }

    fn assume(&mut self, literal: Literal) -> Result<NodeId> {
        let term = self.logic.builder.literal(literal)?;
        self.logic.builder.assume(term)
    }

    fn refute(&mut self, literals: &[Literal]) -> Result<NodeId> {
        let Self { engine, logic, search, .. } = self;
        engine.clear();
        unlimited(|budget| {
            Ok(engine.refute(search.theory, literals, &mut logic.builder, budget)?.0)
        })
    }

    /// The atom `goal`, from literals that imply it.
    fn derive(&mut self, from: &[Literal], goal: Literal) -> Result<NodeId> {
        let p = self.refute(&collect(from.iter().copied().chain([!goal]))?)?;
        let negation = self.logic.builder.literal(!goal)?;
        self.logic.builder.by_contradiction(negation, p)
    }

    /// Replaces the hypothesis of `p` that is `formula` without its leading negations, by it.
    fn restore_negations(&mut self, formula: Signed, p: NodeId) -> Result<NodeId> {
        let inner = |&outer: &Signed| match self.logic.problem.formulas.shape(outer) {
            Shape::Same(inner) => Some(inner),
            _ => None,
        };
        let layers =
            collect(std::iter::successors(Some(formula), inner).filter(|f| inner(f).is_some()))?;
        layers.iter().rev().try_fold(p, |p, &layer| self.logic.split(layer, p))
    }

    /// False from the negation of `lit`, and from `formula` (if not `NONE`), whose literal it is.
    fn clash(&mut self, lit: Lit, formula: u32) -> Result<NodeId> {
        let term = self.term(Lit::positive(lit.var()))?;
        let assumed = self.logic.builder.assume(term)?;
        let p = self.logic.builder.deny(term, assumed)?;
        if formula == NONE { Ok(p) } else { self.restore_negations(Signed(formula), p) }
    }

    /// The node of a lemma. Those that it rests on have theirs, assertions aside.
    #[inline]
    fn node(&mut self, lemma: u32) -> Result<NodeId> {
        if self.nodes[lemma as usize].0 == NONE {
            self.nodes[lemma as usize] = self.lemma(Lemma(lemma))?;
        }
        Ok(self.nodes[lemma as usize])
    }

    fn lemma(&mut self, lemma: Lemma) -> Result<NodeId> {
        let declaration = |index: u32| self.search.declarations[index as usize];
        match self.search.log.get(lemma) {
            (Kind::Asserted, &[_, lit, formula]) => self.clash(Lit(lit), formula),
            (Kind::Part, &[whole, part, lit]) => {
                let p = self.clash(Lit(lit), part)?;
                self.logic.split(Signed(whole), p)
            }
            (Kind::Cases, words) => self.cases(words),
            (Kind::Bounds, &[index, lit]) => self.bounds(declaration(index), Lit(lit)),
            (Kind::Chosen, &[index]) => self.chosen(declaration(index)),
            (Kind::Conjunction, lits) => {
                let literals = lits.iter().filter_map(|&lit| self.search.literal(Lit(lit)));
                self.refute(&collect(literals)?)
            }
            (Kind::Path, &[x, y, premise, ref steps @ ..]) => self.path(x, y, Lit(premise), steps),
            (Kind::Least, &[index, w, length, ref steps @ ..]) => {
                let declaration @ Declaration { bound, operands: [x, y], .. } = declaration(index);
                let (first, second) = steps.split_at(length as usize);
                let [x, y] = if bound.is_upper() { [x, y] } else { [w, w] };
                let premises = [self.join(x, first)?, self.join(y, second)?];
                self.least(declaration, premises)
            }
            (Kind::Chain, &[start, ref steps @ ..]) => {
                let start = self.node(start)?;
                steps.chunks(2).try_fold(start, |p, step| self.resolve(p, Lit(step[0]), step[1]))
            }
            _ => Err(Error::Internal),
        }
    }

    /// Removes the premise `pivot` of `p` by the lemma that has False from its negation.
    #[inline]
    fn resolve(&mut self, p: NodeId, pivot: Lit, lemma: u32) -> Result<NodeId> {
        if let (Kind::Asserted, &[_, lit, formula]) = self.search.log.get(Lemma(lemma))
            && lit == pivot.0
        {
            return if formula == NONE {
                Ok(p)
            } else {
                self.restore_negations(Signed(formula), p)
            };
        }
        let positive = Lit::positive(pivot.var());
        let (term, negation) = (self.term(positive)?, self.term(!positive)?);
        let other = self.node(lemma)?;
        let (builder, side) = (&mut self.logic.builder, &mut self.sides[lemma as usize]);
        if side.0 != pivot.0 {
            *side = match pivot == positive {
                true => (pivot.0, builder.by_contradiction(negation, other)?),
                false => (pivot.0, builder.add(Node::AbsP(term, other))?),
            };
        }
        if pivot == positive {
            return builder.cut(term, p, side.1);
        }
        let p = builder.by_contradiction(negation, p)?;
        builder.add(Node::AppP(side.1, p))
    }

    fn cases(&mut self, words: &[u32]) -> Result<NodeId> {
        let mut proofs = Vec::new();
        for pair in words.rchunks(2) {
            let p = if pair[1] == NONE {
                let (p, q) = proofs.pop().zip(proofs.pop()).ok_or(Error::Internal)?;
                let mut base = Signed(pair[0]);
                while let Shape::Same(inner) = self.logic.problem.formulas.shape(base) {
                    base = inner;
                }
                let p = self.logic.cases(base, p, q)?;
                self.restore_negations(Signed(pair[0]), p)?
            } else {
                self.clash(Lit(pair[1]), pair[0])?
            };
            proofs.try_push(p)?;
        }
        proofs.pop().ok_or(Error::Internal)
    }
}
