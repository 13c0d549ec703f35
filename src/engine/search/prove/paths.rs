//! The proofs of paths in the closure. What a literal says as an edge is proved once.

use super::{Known, Prover};
use crate::engine::search::log::{DERIVED, Lemma};
use crate::engine::search::trail::Lit;
use crate::engine::search::{Atom, Declaration};
use crate::memory::TryVec;
use crate::{Error, Literal, Name, Node, NodeId, Relation, Result, Theory};

impl Prover<'_> {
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
    pub fn join(&mut self, from: u32, steps: &[u32]) -> Result<NodeId> {
        if steps.is_empty() {
            return self.refl(from);
        }
        self.links.clear();
        self.load(from, steps)?;
        self.logic.builder.chain(Name::Trans, &mut self.links)
    }

    pub fn refl(&mut self, vertex: u32) -> Result<NodeId> {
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

    pub fn path(&mut self, x: u32, y: u32, premise: Lit, steps: &[u32]) -> Result<NodeId> {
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
            meaning.is_strict().then_some((place, meaning.ends(atom.x, atom.y)[1]))
        };
        let (place, head) =
            steps.iter().enumerate().find_map(strict_edge).ok_or(Error::Internal)?;
        self.links.clear();
        self.load(head, &steps[place + 1..])?;
        self.links.try_push(back)?;
        self.load(x, &steps[..place])?;
        self.close(Lit(steps[place]))
    }
}
