//! Builds the proof term of a refutation from the lemmas that it needs.
//!
//! A lemma becomes one shared node that proves False, with the terms of its premises as open
//! hypotheses. Resolution on `t` gets `t` from one side by `ccontr`, and cuts it from the other.
//! What a literal says as an edge is proved once.

use super::log::{DERIVED, Kind, Lemma};
use super::trail::Lit;
use super::{Atom, Declaration, Search, Subject};
use crate::budget::unlimited;
use crate::engine::conjunction::Conjunction;
use crate::engine::logic::Logic;
use crate::memory::{NONE, TryVec, collect, filled};
use crate::proof::{Node, NodeId};
use crate::syntax::{Problem, Shape, Signed};
use crate::{Bound, Error, Literal, Name, Proof, Relation, Result, Theory};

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
            logic: Logic::new(problem),
            nodes: filled(root + 1, NodeId(NONE))?,
            sides: filled(root + 1, (NONE, NodeId(NONE)))?,
            known: filled(2 * self.subjects.len(), [NONE; 4])?,
            engine: Conjunction::default(),
            links: Vec::new(),
        };
        // Growing by steps would touch twice the memory.
        let terms = 4 * self.subjects.len().min(size);
        prover.logic.reserve(3 * size + 8 * terms, terms)?;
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

    /// Appends the proofs of the steps of a path from `at` to the links.
    fn load(&mut self, mut at: u32, steps: &[u32]) -> Result<()> {
        for &step in steps {
            let link;
            (link, at) = match step.checked_sub(DERIVED) {
                None => self.edge(Lit(step), at)?,
                Some(lemma) => {
                    let words = self.search.log.get(Lemma(lemma)).1;
                    let Declaration { bound, z, .. } = self.search.declarations[words[0] as usize];
                    (self.nodes[lemma as usize], if bound.is_upper() { words[1] } else { z })
                }
            };
            self.links.try_push(link)?;
        }
        Ok(())
    }

    /// A proof of the comparison that a path from `from` gives.
    fn join(&mut self, from: u32, steps: &[u32]) -> Result<NodeId> {
        if steps.is_empty() {
            return self.refl(from);
        }
        self.links.clear();
        self.load(from, steps)?;
        self.logic.builder.chain(Name::Trans, &mut self.links)
    }

    fn refl(&mut self, vertex: u32) -> Result<NodeId> {
        let x = self.logic.builder.var(self.search.numbering.variable(vertex))?;
        self.logic.builder.reflexive(Name::Refl, x)
    }

    /// The proof of the edge of `lit` that leaves `from`, and where it leads.
    #[inline]
    fn edge(&mut self, lit: Lit, from: u32) -> Result<(NodeId, u32)> {
        let (Atom { relation, x, y }, _) = self.search.meaning(lit).ok_or(Error::Internal)?;
        let (direction, to) = if from == x { (Known::Up, y) } else { (Known::Down, x) };
        let link = self.once(lit, direction, |this| {
            let (literal, goal) = (this.literal(lit)?, this.le(from, to));
            match (relation, literal.negated) {
                (Relation::Le, false) => this.assume(literal),
                (Relation::Lt, true) => {
                    let (term, p) = (this.term(lit)?, this.assume(goal)?);
                    this.logic.builder.rewrite(term, Name::NlessLe, p)
                }
                (Relation::Eq, _) => {
                    let p = this.assume(literal)?;
                    this.logic.builder.apply(if from == x { Name::EqD1 } else { Name::EqD2 }, [p])
                }
                (Relation::Lt, false) => {
                    let halves @ [le, _] = this.halves(literal)?;
                    let builder = &mut this.logic.builder;
                    let (negation, assumed) = (builder.not(le)?, builder.assume(le)?);
                    let p = builder.deny(le, assumed)?;
                    let p = this.unpack(lit, halves, p)?;
                    this.logic.builder.by_contradiction(negation, p)
                }
                _ => this.derive(&[literal], goal),
            }
        })?;
        Ok((link, to))
    }

    /// What `x < y` asserts, and what it denies.
    fn halves(&mut self, Literal { lhs: x, rhs: y, .. }: Literal) -> Result<[NodeId; 2]> {
        let denied = if self.search.theory == Theory::Preorder {
            Literal::le(y, x)
        } else {
            Literal::eq(x, y)
        };
        Ok([self.logic.builder.literal(Literal::le(x, y))?, self.logic.builder.literal(denied)?])
    }

    /// Replaces the halves of `lit`, which is `x < y`, by it among the hypotheses of `p`.
    fn unpack(&mut self, lit: Lit, halves: [NodeId; 2], p: NodeId) -> Result<NodeId> {
        let conversion =
            if self.search.theory == Theory::Preorder { Name::LessLeNotLe } else { Name::LessLe };
        let term = self.term(lit)?;
        self.logic.builder.unpack(term, conversion, halves, p)
    }

    /// False from `lit`, which is `x < y` or `¬ y ≤ x`, and the links, which lead from `y` to `x`.
    fn close(&mut self, lit: Lit) -> Result<NodeId> {
        let closer = self.once(lit, Known::Closer, |this| {
            let literal = this.literal(lit)?;
            if literal.negated {
                let p = this.assume(literal)?;
                return this.logic.builder.apply(Name::Contr, [p]);
            }
            let halves @ [le, denied] = this.halves(literal)?;
            let builder = &mut this.logic.builder;
            let back = builder.literal(Literal::le(literal.rhs, literal.lhs))?;
            let mut p = builder.assume(back)?;
            if this.search.theory != Theory::Preorder {
                let there = builder.assume(le)?;
                p = builder.apply(Name::Antisym, [there, p])?;
            }
            let p = builder.deny(denied, p)?;
            let p = this.unpack(lit, halves, p)?;
            this.logic.builder.add(Node::AbsP(back, p))
        })?;
        let path = self.logic.builder.chain(Name::Trans, &mut self.links)?;
        self.logic.builder.add(Node::AppP(closer, path))
    }

    fn path(&mut self, x: u32, y: u32, premise: Lit, steps: &[u32]) -> Result<NodeId> {
        let (Atom { relation, .. }, meaning) =
            self.search.meaning(premise).ok_or(Error::Internal)?;
        if relation != Relation::Eq && (relation == Relation::Le) == premise.is_negative() {
            self.links.clear();
            self.load(x, steps)?;
            return self.close(premise);
        }
        // The premise gives `y ≤ x`, which makes a cycle of the path and its strict edge.
        let back = if meaning.has_edge() {
            self.edge(premise, y)?.0
        } else {
            let rule = self.once(premise, Known::Down, |this| {
                let there = this.le(x, y);
                let p = this.derive(&[this.literal(premise)?, there], this.le(y, x))?;
                let there = this.logic.builder.literal(there)?;
                this.logic.builder.add(Node::AbsP(there, p))
            })?;
            let there = self.join(x, steps)?;
            self.logic.builder.add(Node::AppP(rule, there))?
        };
        let strict_edge = |(place, &step): (usize, &u32)| {
            let (atom, meaning) = self.search.meaning(Lit(Some(step).filter(|&s| s < DERIVED)?))?;
            meaning.is_strict().then_some((place, if meaning.up { atom.y } else { atom.x }))
        };
        let (place, head) =
            steps.iter().enumerate().find_map(strict_edge).ok_or(Error::Internal)?;
        self.links.clear();
        self.load(head, &steps[place + 1..])?;
        self.links.try_push(back)?;
        self.load(x, &steps[..place])?;
        self.close(Lit(steps[place]))
    }

    fn declared(&mut self, bound: Bound) -> Result<NodeId> {
        let term = self.logic.builder.bound(bound)?;
        self.logic.builder.assume(term)
    }

    fn least(
        &mut self,
        Declaration { bound, .. }: Declaration,
        [p, q]: [NodeId; 2],
    ) -> Result<NodeId> {
        let rule = if bound.is_upper() { Name::SupLeast } else { Name::InfGreatest };
        let declared = self.declared(bound)?;
        self.logic.builder.apply(rule, [declared, p, q])
    }

    fn bounds(&mut self, Declaration { bound, .. }: Declaration, lit: Lit) -> Result<NodeId> {
        let (literal, term, declared) =
            (self.literal(lit)?, self.term(lit)?, self.declared(bound)?);
        let other = if bound.is_upper() { literal.lhs } else { literal.rhs };
        let rule = match bound {
            Bound::Sup(_, x, _) if x == other => Name::SupGe1,
            Bound::Sup(..) => Name::SupGe2,
            Bound::Inf(_, x, _) if x == other => Name::InfLe1,
            Bound::Inf(..) => Name::InfLe2,
            Bound::Top(_) => Name::TopGreatest,
            Bound::Bot(_) => Name::BotLeast,
        };
        let builder = &mut self.logic.builder;
        let mut p = builder.apply(rule, [declared])?;
        if bound.parts().1.is_none() {
            let other = builder.var(other)?;
            p = builder.add(Node::Appt(p, other))?;
        }
        builder.deny(term, p)
    }

    /// For `z = max x y`, False from `¬ z ≤ x` and `¬ z ≤ y`, by cases on `x ≤ y`. Dually for `min`.
    fn chosen(&mut self, declaration: Declaration) -> Result<NodeId> {
        let Declaration { bound, z, operands: [x, y], .. } = declaration;
        let le = |this: &Self, a, b| if bound.is_upper() { this.le(a, b) } else { this.le(b, a) };
        let split = le(self, x, y);
        let if_so = [self.assume(split)?, self.refl(y)?];
        let if_not = [self.refl(x)?, self.derive(&[!split], le(self, y, x))?];
        let mut deny = |w, premises| {
            let (p, goal) = (self.least(declaration, premises)?, le(self, z, w));
            let goal = self.logic.builder.literal(goal)?;
            self.logic.builder.deny(goal, p)
        };
        let (if_so, if_not) = (deny(y, if_so)?, deny(x, if_not)?);
        let builder = &mut self.logic.builder;
        let (term, negation) = (builder.literal(split)?, builder.literal(!split)?);
        let lemma = builder.by_contradiction(negation, if_not)?;
        builder.cut(term, if_so, lemma)
    }
}
