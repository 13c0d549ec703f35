//! The proof under construction, and the nodes of the search's terms in it.

use crate::engine::conjunction::Conjunction;
use crate::engine::graph::Shared;
use crate::engine::sat::Lit;
use crate::engine::theories::{Atoms, Closure, Place, Signed, TermId};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Map, NONE, TryVec};
use crate::proof::{Builder, NodeId};
use crate::syntax::{Expr, Literal, Name, Problem};

#[derive(Default)]
pub(super) struct Buffers {
    /// For each signed term, its node.
    nodes: Vec<u32>,
    set: Vec<Signed>,
    stack: Vec<TermId>,
    pub(super) engine: Conjunction,
    pub(super) literals: Vec<Literal>,
    pub(super) closure: Closure,
    /// What is shared of each premise that a lemma of orders has had; and the premises of the last.
    pub(super) shared: Map<Premise, Shared>,
    pub(super) premises: Vec<Premise>,
    pub(super) slots: Vec<Option<Shared>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Premise {
    Stated(Place),
    Atom(Signed),
}

pub(super) struct Writer<'a> {
    pub problem: &'a Problem,
    pub atoms: &'a Atoms,
    pub builder: Builder,
    pub buffers: &'a mut Buffers,
    /// The places of the problem's literals that have been assumed.
    pub places: Vec<Place>,
}

impl<'a> Writer<'a> {
    pub fn new(problem: &'a Problem, atoms: &'a Atoms, buffers: &'a mut Buffers) -> Result<Self> {
        buffers.set.drain(..).for_each(|term| buffers.nodes[term.index()] = NONE);
        buffers.nodes.try_grow(2 * atoms.terms.len(), NONE)?;
        buffers.stack.clear();
        buffers.shared.clear();
        let mut builder = Builder::caching();
        builder.reserve(256, 0)?;
        Ok(Self { problem, atoms, builder, buffers, places: Vec::new() })
    }

    /// Reads names in this order from now on.
    pub fn enter(&mut self, order: u32) -> Result<()> {
        let info = self.atoms.orders[order];
        self.builder.enter(info.number.ok_or(Error::EndedOrder)?, info.theory);
        Ok(())
    }

    fn keep(&mut self, term: Signed, node: NodeId) -> Result<NodeId> {
        self.buffers.set.try_push(term)?;
        self.buffers.nodes[term.index()] = node.0;
        Ok(node)
    }

    /// The node of a term. Writing it may change the order in which names are read.
    pub fn term(&mut self, mut term: TermId) -> Result<NodeId> {
        loop {
            let (expr, nodes) = (self.atoms.terms.expr(term), &self.buffers.nodes);
            let mut node = NodeId(nodes[2 * term.index()]);
            if node.0 == NONE {
                if self.atoms.terms.is_retired(term) {
                    return Err(Error::EndedSort);
                }
                if let Some(operand) =
                    expr.operands().find(|&operand| nodes[2 * operand.index()] == NONE)
                {
                    self.buffers.stack.try_push(std::mem::replace(&mut term, operand))?;
                    continue;
                }
                node = self.write(expr.map(|operand| NodeId(nodes[2 * operand.index()])))?;
                self.keep(Signed::new(term, false), node)?;
            }
            let Some(user) = self.buffers.stack.pop() else { return Ok(node) };
            term = user;
        }
    }

    /// Writes a term whose operands are nodes.
    fn write(&mut self, expr: Expr<NodeId>) -> Result<NodeId> {
        if let Expr::Compare { order, .. } | Expr::Bound { order, .. } = expr {
            self.enter(order)?;
        }
        let builder = &mut self.builder;
        let (name, a, b) = match expr {
            Expr::Var { name, sort } => return builder.sorted_var(name, sort),
            Expr::App(f, x) => return builder.app(f, x),
            Expr::Truth(truth) => {
                return builder.name(if truth { Name::True } else { Name::False });
            }
            Expr::Not(a) => return builder.not(a),
            Expr::Bound { kind, z, x, y, .. } => {
                return builder.bound_of_terms(kind, [z, x, y]);
            }
            Expr::Ite(c, a, b) => {
                let first = builder.binary(Name::If, c, a)?;
                return builder.app(first, b);
            }
            Expr::And(a, b) => (Name::Conj, a, b),
            Expr::Or(a, b) => (Name::Disj, a, b),
            Expr::Implies(a, b) => (Name::Implies, a, b),
            Expr::Equal(a, b) => (Name::Eq, a, b),
            Expr::Compare { strict, x, y, .. } => (if strict { Name::Lt } else { Name::Le }, x, y),
            Expr::Atom(..) | Expr::Forall { .. } => return Err(Error::Internal),
        };
        builder.binary(name, a, b)
    }

    pub fn formula(&mut self, formula: Signed) -> Result<NodeId> {
        if let known @ ..NONE = self.buffers.nodes[formula.index()] {
            return Ok(NodeId(known));
        }
        let term = self.term(formula.position())?;
        if !formula.negated() {
            return Ok(term);
        }
        let negation = self.builder.not(term)?;
        self.keep(formula, negation)
    }

    pub fn assume(&mut self, formula: Signed) -> Result<NodeId> {
        let term = self.formula(formula)?;
        self.builder.assume(term)
    }

    /// The formula that a literal stands for in proofs, unless it is of a selector.
    pub fn meaning(&self, lit: Lit) -> Option<Signed> {
        Some(Signed::new(self.atoms.subject(lit)?, lit.is_negative()))
    }

    /// False from the negation of `formula`, and `p`, which proves it.
    pub fn contradict(&mut self, formula: Signed, p: NodeId) -> Result<NodeId> {
        let opposite = self.assume(!formula)?;
        self.builder
            .apply(Name::Contr, if formula.negated() { [p, opposite] } else { [opposite, p] })
    }

    /// Whether two signed formulas are one term.
    pub fn is_same(&self, a: Signed, b: Signed) -> bool {
        let is_denial = |a: Signed, b: Signed| {
            !a.negated()
                && b.negated()
                && self.atoms.terms.expr(a.position()) == Expr::Not(b.position())
        };
        a == b || is_denial(a, b) || is_denial(b, a)
    }
}
