//! Equality with congruence, as a theory of the search.
//!
//! Equations and Boolean applications are nodes of the [`closure`] too, and a class of them shares
//! one value. So `a ≠ b` denies every equation between the same two classes. A consistent closure
//! is a model: its classes are the elements, and its applications the functions' tables.

mod closure;
mod index;

pub(crate) use closure::{Closure, ClosureId, Kind, Link};
pub(crate) use index::Checkpoint;

use super::atoms::Atoms;
use super::shortcuts::{Hop, Shortcuts};
use super::why::Why;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Explanation, Lit, Trail};
use crate::engine::theories::{Expr, Signed, TermId};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Map, TryVec};
use crate::syntax::{BOOL, Relation};
use closure::{Event, Mark};

/// This bit is set in the tokens of this theory. The rest is the node whose value a literal shares,
/// or [`SIDES`] if it is an equation whose sides are equal.
pub(super) const TOKEN: u32 = 1 << 31;
const SIDES: u32 = TOKEN - 1;

struct Frame {
    closure: Mark,
    seen: usize,
    witnessed: usize,
}

#[derive(Default)]
pub(crate) struct Equality {
    closure: Closure,
    /// For each term, its node.
    of_term: Vec<Option<ClosureId>>,
    /// For each variable that has been looked at, the node that has its value.
    of_variable: Vec<Option<ClosureId>>,
    /// For each such node, that variable.
    lits: Vec<Option<Lit>>,
    /// For each root, a member that is assigned.
    witnesses: Vec<Option<ClosureId>>,
    witnessed: Vec<ClosureId>,
    /// How many elements, and how much of the trail, it has looked at.
    elements: usize,
    seen: usize,
    /// The elements that are formulas.
    booleans: Vec<TermId>,
    /// The scope since which it has had an application, a formula for an element, or a false equation.
    curious_since: Option<u32>,
    frames: Vec<Frame>,
    unread: Checkpoint,
    stack: Vec<TermId>,
    pairs: Vec<[ClosureId; 2]>,
    explained: Map<[ClosureId; 2], ()>,
    path: Vec<(ClosureId, Link)>,
    hops: Vec<Hop>,
}

impl Equality {
    pub(super) fn clear(&mut self) {
        self.closure.clear();
        self.of_term.clear();
        self.of_variable.clear();
        self.lits.clear();
        self.witnesses.clear();
        self.witnessed.clear();
        self.booleans.clear();
        self.frames.clear();
        (self.elements, self.seen, self.curious_since) = (0, 0, None);
        self.unread = Checkpoint::default();
    }

    pub(super) fn bytes(&self) -> usize {
        self.closure.bytes() + self.of_term.bytes() + self.of_variable.bytes()
    }

    /// Whether more equations could lead it to a conflict, or to anything that an order does not know.
    pub(super) fn is_curious(&self) -> bool {
        self.curious_since.is_some()
    }

    /// One term for all that are equal to this one.
    #[inline]
    pub fn representative(&self, term: TermId) -> TermId {
        self.find(term).map_or(term, |node| self.closure.node(self.closure.node(node).root).term)
    }

    pub(super) fn open_level(&mut self) -> Result<()> {
        self.frames.try_push(Frame {
            closure: self.closure.mark(),
            seen: self.seen,
            witnessed: self.witnessed.len(),
        })
    }

    pub(super) fn backtrack(&mut self, level: u32) {
        let frame = &self.frames[level as usize];
        self.closure.restore(frame.closure);
        self.witnessed
            .drain(frame.witnessed..)
            .for_each(|root| self.witnesses[root.index()] = None);
        self.seen = frame.seen;
        self.unread = Checkpoint {
            trail: self.unread.trail.min(self.seen),
            changes: self.unread.changes.min(self.closure.changes()),
        };
        self.curious_since = self.curious_since.filter(|&scope| scope <= level);
        self.frames.truncate(level as usize);
    }

    fn node(&mut self, term: TermId, atoms: &Atoms) -> Result<ClosureId> {
        self.of_term.try_grow(atoms.terms.len(), None)?;
        self.stack.clear();
        self.stack.try_push(term)?;
        while let Some(&top) = self.stack.last() {
            let node = match (self.find(top), atoms.terms.expr(top)) {
                (Some(known), _) => known,
                (None, Expr::App(f, x)) => match (self.find(f), self.find(x)) {
                    (Some(f), Some(x)) => {
                        self.curious_since = Some(0);
                        self.closure.add(top, Kind::App, [f, x])?
                    }
                    (function, _) => {
                        self.stack.try_push(if function.is_none() { f } else { x })?;
                        continue;
                    }
                },
                (None, _) => self.closure.add_leaf(top)?,
            };
            self.of_term[top.index()] = Some(node);
            self.stack.pop();
        }
        self.find(term).ok_or(Error::Internal)
    }

    /// Makes nodes for the new elements and atoms.
    fn admit(&mut self, atoms: &Atoms, variables: usize, budget: &mut Budget) -> Run<()> {
        while let Some(&term) = atoms.elements().get(self.elements) {
            budget.tick(1)?;
            self.elements += 1;
            if atoms.terms.sort(term) == BOOL {
                self.booleans.try_push(term)?;
                self.curious_since = Some(0);
            }
            if atoms.terms.sort(term) == BOOL || matches!(atoms.terms.expr(term), Expr::App(..)) {
                self.node(term, atoms)?;
            }
        }
        for lit in (self.of_variable.len()..variables).map(Lit::positive) {
            budget.tick(1)?;
            let node = match atoms.subject(lit).map(|term| (term, atoms.terms.expr(term))) {
                Some((term, Expr::App(..))) => Some(self.node(term, atoms)?),
                Some((term, Expr::Equal(a, b))) => {
                    let sides = [self.node(a, atoms)?, self.node(b, atoms)?];
                    Some(self.closure.add(term, Kind::Equation, sides)?)
                }
                _ => None,
            };
            self.of_variable.try_push(node)?;
            if let Some(node) = node {
                self.lits.try_grow(self.closure.len(), None)?;
                self.lits[node.index()] = Some(lit);
            }
        }
        self.lits.try_grow(self.closure.len(), None)?;
        Ok(self.witnesses.try_grow(self.closure.len(), None)?)
    }

    pub(super) fn propagate(
        &mut self,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        while !core.is_stuck() {
            let variables = core.trail().variables();
            if self.of_variable.len() < variables || self.elements < atoms.elements().len() {
                self.admit(atoms, variables, budget)?;
            }
            if self.closure.len() == 0 {
                self.seen = core.trail().lits().len();
                break;
            }
            let mut work = 0;
            let event = self.closure.step(&mut work)?;
            budget.tick(work)?;
            match event {
                Some(Event::Holds(equation)) => core.imply(self.lit(equation)?, TOKEN | SIDES),
                Some(Event::United { ends, link, kept, absorbed }) => {
                    self.share_value(kept, absorbed, core)?;
                    let terms = ends.map(|node| self.closure.node(node).term);
                    let is_application = self.closure.node(ends[0]).kind == Kind::App;
                    if matches!(link, Link::Congruent { .. })
                        && is_application
                        && atoms.orders.has_any_on(atoms.terms.sort(terms[0]))
                    {
                        let equation = atoms.relate(0, Relation::Eq, terms, core)?;
                        core.imply(equation, TOKEN | SIDES);
                    }
                }
                None => {
                    let Some(&lit) = core.trail().lits().get(self.seen) else { break };
                    self.seen += 1;
                    self.assert(lit, core)?;
                }
            }
        }
        Ok(())
    }

    fn lit(&self, node: ClosureId) -> Result<Lit> {
        self.lits[node.index()].ok_or(Error::Internal)
    }

    #[inline]
    fn assert(&mut self, lit: Lit, core: &mut Core<Why>) -> Result<()> {
        let Some(id) = self.of_variable[lit.var()] else { return Ok(()) };
        let node = self.closure.node(id);
        if node.kind == Kind::Equation && !lit.is_negative() {
            return self.closure.assert(node.children, lit);
        }
        let root = node.root;
        self.curious_since.get_or_insert(core.trail().base());
        if self.witnesses[root.index()].is_none() {
            self.witnessed.try_push(root)?;
            self.witnesses[root.index()] = Some(id);
            self.spread(id, self.closure.node(id).next, id, core)?;
        }
        Ok(())
    }

    /// Gives the value of `witness` to the members of a ring from `first` to `last`.
    fn spread(
        &self,
        witness: ClosureId,
        first: ClosureId,
        last: ClosureId,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let (is_false, mut member) = (core.trail().is_false(self.lit(witness)?), first);
        loop {
            if let Some(lit) = self.lits[member.index()] {
                core.imply(lit.negated_if(is_false), TOKEN | witness.number());
            }
            if member == last {
                return Ok(());
            }
            member = self.closure.node(member).next;
        }
    }

    fn share_value(
        &mut self,
        kept: ClosureId,
        absorbed: ClosureId,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let after = |node| self.closure.node(node).next;
        match [kept, absorbed].map(|root| self.witnesses[root.index()]) {
            [None, None] => Ok(()),
            [None, Some(witness)] => {
                self.spread(witness, after(absorbed), kept, core)?;
                self.witnesses[kept.index()] = Some(witness);
                self.witnessed.try_push(kept)
            }
            [Some(witness), None] => self.spread(witness, after(kept), absorbed, core),
            [Some(witness), Some(other)] => self.spread(witness, other, other, core),
        }
    }

    /// Makes an equation for any two formulas that are elements, have one value, and are not equal.
    pub(super) fn join_booleans(
        &mut self,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        budget.tick(self.booleans.len())?;
        let mut first = [None; 2];
        for &term in &self.booleans {
            let lit = atoms.find(Signed::new(term, false)).ok_or(Error::Internal)?;
            if !core.trail().is_free(lit) {
                let other = *first[usize::from(core.trail().is_true(lit))].get_or_insert(term);
                if self.representative(other) != self.representative(term) {
                    atoms.relate(0, Relation::Eq, [other, term], core)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn explain(
        &mut self,
        lit: Lit,
        token: u32,
        (atoms, trail): (&Atoms, &Trail),
        shortcuts: &mut Shortcuts,
        out: &mut Explanation,
        budget: &mut Budget,
    ) -> Run<()> {
        let first = match (token & SIDES, atoms.expr(lit)) {
            (SIDES, Some(Expr::Equal(a, b))) => self.find(a).zip(self.find(b)),
            (number, _) => {
                let witness = ClosureId::from_number(number);
                out.lits.try_push(self.lit(witness)?.negated_if(lit.is_negative()))?;
                Some(witness).zip(self.of_variable[lit.var()])
            }
        };
        self.pairs.clear();
        self.explained.clear();
        self.pairs.try_push(first.ok_or(Error::Internal)?.into())?;
        while let Some([start, end]) = self.pairs.pop() {
            self.closure.path(start, end, &mut self.path)?;
            budget.tick(2 * self.path.len())?;
            self.hops.clear();
            let mut before = self.closure.node(start);
            for &(node, link) in &self.path {
                let node = self.closure.node(node);
                let lit = match link {
                    Link::Given(lit) => Some(lit),
                    Link::Congruent { crosswise } => {
                        if node.kind == Kind::App {
                            out.hints.try_extend([before.term, node.term].map(Id::number))?;
                        }
                        for side in 0..2 {
                            let (a, b) = (
                                before.children[side],
                                node.children[side ^ usize::from(crosswise)],
                            );
                            if a != b && self.explained.get(&[a.min(b), a.max(b)]).is_none() {
                                self.explained.set([a.min(b), a.max(b)], ())?;
                                self.pairs.try_push([a, b])?;
                            }
                        }
                        None
                    }
                };
                out.lits.try_extend(lit)?;
                self.hops.try_push(Hop { to: node.term, lit, hint: None, strict: false })?;
                before = node;
            }
            shortcuts.observe(None, self.closure.node(start).term, &self.hops, trail)?;
        }
        out.lits.sort_unstable();
        out.lits.dedup();
        Ok(())
    }
}
