//! Proofs of the lemmas of equality. A small closure is made again from the lemma's own equations
//! and applications, and its forest is the proof.

use super::writer::Writer;
use crate::engine::sat::Lit;
use crate::engine::theories::{ClosureId, Expr, Kind, Link, Signed, TermId};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Map, TryVec, collect};
use crate::proof::NodeId;
use crate::syntax::Name;

impl Writer<'_> {
    /// False from the negations of the literals of `clause`.
    pub fn refute_equations(&mut self, clause: &[Lit], hints: &[u32]) -> Result<NodeId> {
        let (atoms, terms) = (self.atoms, &self.atoms.terms);
        let facts = clause.iter().filter_map(|&lit| Some((!lit, atoms.subject(lit)?)));
        if self.problem.is_plain() {
            // Kernels for one partial or linear order need not know the names of equality.
            return self.refute_in_order(
                0,
                facts.map(|(lit, term)| Signed::new(term, lit.is_negative())),
                std::iter::empty(),
                None,
            );
        }
        let sides = |term: TermId| {
            if let Expr::Equal(a, b) = terms.expr(term) { [a, b] } else { [term; 2] }
        };
        let operands = hints
            .iter()
            .map(|&hint| TermId::from_number(hint))
            .flat_map(|term| terms.expr(term).operands().chain([term]));
        let mut all = collect(facts.clone().flat_map(|(_, term)| sides(term)).chain(operands))?;
        all.sort_unstable();
        all.dedup();
        let node = |term: TermId| all.binary_search(&term).ok().map(ClosureId::at);
        let (node_of, closure) =
            (|term| node(term).ok_or(Error::Internal), &mut self.buffers.closure);
        closure.clear();
        for &term in &all {
            let children =
                if let Expr::App(f, x) = terms.expr(term) { node(f).zip(node(x)) } else { None };
            match children {
                Some((f, x)) => closure.add(term, Kind::App, [f, x])?,
                None => closure.add_leaf(term)?,
            };
        }
        let is_equation = |term: TermId| matches!(terms.expr(term), Expr::Equal(..));
        for (lit, term) in
            facts.clone().filter(|&(lit, term)| is_equation(term) && !lit.is_negative())
        {
            closure.assert([node_of(sides(term)[0])?, node_of(sides(term)[1])?], lit)?;
        }
        while closure.step(&mut 0)?.is_some() {}
        // What is denied is an equation between equals, or the equal of an atom that holds.
        let holding = facts.clone().find(|&(lit, term)| !is_equation(term) && !lit.is_negative());
        for (_, term) in facts.filter(|(lit, _)| lit.is_negative()) {
            let [a, b] = match holding {
                Some((_, other)) if !is_equation(term) => [other, term],
                _ => sides(term),
            };
            let (ends, closure) = ([node_of(a)?, node_of(b)?], &self.buffers.closure);
            if closure.node(ends[0]).root == closure.node(ends[1]).root
                && (is_equation(term) || a != b)
            {
                let mut p = self.equation(ends)?;
                if !is_equation(term) {
                    let assumed = self.assume(Signed::new(a, false))?;
                    p = self.builder.apply(Name::IffD1, [p, assumed])?;
                }
                return self.contradict(Signed::new(term, false), p);
            }
        }
        Err(Error::Internal)
    }

    /// A proof that two nodes of the closure are equal.
    fn equation(&mut self, ends: [ClosureId; 2]) -> Result<NodeId> {
        let (mut proved, mut stack) = (Map::default(), collect([ends])?);
        let (mut path, mut links) = (Vec::new(), Vec::new());
        while let Some(&[start, end]) = stack.last() {
            let (closure, waiting) = (&mut self.buffers.closure, stack.len());
            if proved.get(&[start, end]).is_some() {
                stack.pop();
                continue;
            }
            closure.path(start, end, &mut path)?;
            let steps = [start].into_iter().chain(path.iter().map(|step| step.0)).zip(&path);
            for (from, &(to, link)) in steps.clone() {
                let pairs =
                    [0, 1].map(|side| [from, to].map(|node| closure.node(node).children[side]));
                let is_needed = |pair: &[ClosureId; 2]| {
                    matches!(link, Link::Congruent { .. }) && proved.get(pair).is_none()
                };
                stack.try_extend(pairs.into_iter().filter(is_needed))?;
            }
            if stack.len() > waiting {
                continue;
            }
            links.clear();
            for (from, &(to, link)) in steps {
                let [from, to] = [from, to].map(|node| self.buffers.closure.node(node));
                links.try_push(match link {
                    Link::Congruent { .. } => {
                        let part = |side: usize| {
                            proved
                                .get(&[from.children[side], to.children[side]])
                                .ok_or(Error::Internal)
                        };
                        self.builder.apply(Name::Cong, [part(0)?, part(1)?])?
                    }
                    Link::Given(lit) => {
                        let is_forwards =
                            self.atoms.expr(lit) == Some(Expr::Equal(from.term, to.term));
                        let p = self.assume(self.meaning(lit).ok_or(Error::Internal)?)?;
                        if is_forwards { p } else { self.builder.apply(Name::EqSym, [p])? }
                    }
                })?;
            }
            if links.is_empty() {
                let term = self.term(self.buffers.closure.node(start).term)?;
                links.try_push(self.builder.reflexive(Name::EqRefl, term)?)?;
            }
            proved.set([start, end], self.builder.chain(Name::EqTrans, &mut links)?)?;
        }
        proved.get(&ends).ok_or(Error::Internal)
    }
}
