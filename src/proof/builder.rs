//! Writes proof terms, with a method for each step that the engines take.

use super::nodes::{Cell, Lists, Node, NodeId, Proof, append};
use super::terms::Terms;
use crate::error::{Error, Result};
use crate::memory::{Map, NONE, TryVec, collect, filled};
use crate::syntax::{Bound, BoundKind, Literal, Name, Theory, Var};

/// Enough for most short proofs.
const USUAL_VARIABLES: usize = 12;

pub(crate) struct Builder {
    cells: Vec<Cell>,
    variables: Vec<Var>,
    names: [u32; Name::ALL.len()],
    terms: Terms,
    /// The order that names are read in, by its number, and its theory.
    order: (u32, Theory),
    /// The names of the orders other than the main one. Most proofs never make this table.
    other_names: Option<Map<(Name, u32), NodeId>>,
}

#[inline(always)]
fn named(name: Name) -> Node {
    if name.is_constant() { Node::Const(name) } else { Node::PThm(name) }
}

impl Builder {
    /// For a caller that keeps track of its own terms, which is faster than hashing them.
    pub fn plain() -> Self {
        let names = [NONE; Name::ALL.len()];
        let (cells, variables, order, other_names) = Default::default();
        Self { cells, variables, names, terms: Terms::Unshared, order, other_names }
    }

    /// Equal terms are one node.
    pub fn sharing() -> Self {
        Self { terms: Terms::all(), ..Self::plain() }
    }

    /// Equal terms are mostly one node in a short proof, at almost no cost.
    pub fn caching() -> Self {
        Self { terms: Terms::recent(), ..Self::plain() }
    }

    /// The nodes so far, to extract a proof from.
    pub fn copy(&self) -> Result<Self> {
        let cells = collect(self.cells.iter().copied())?;
        let variables = collect(self.variables.iter().copied())?;
        Ok(Self { cells, variables, names: self.names, ..Self::plain() })
    }

    /// Makes room for this many nodes, of which `terms` are terms.
    pub fn reserve(&mut self, nodes: usize, terms: usize) -> Result<()> {
        self.terms.reserve(terms)?;
        self.variables.make_room(USUAL_VARIABLES)?;
        self.cells.make_room(nodes)
    }

    pub fn bytes(&self) -> usize {
        self.cells.bytes() + self.terms.bytes()
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.cells[id.index()].decode(&self.variables).expect("the builder wrote this cell")
    }

    #[inline(always)]
    pub fn add(&mut self, node: Node) -> Result<NodeId> {
        append(&mut self.cells, Cell::new(node, self.variables.len() as u32))
    }

    #[inline(always)]
    pub fn name(&mut self, name: Name) -> Result<NodeId> {
        if self.order.0 != 0 && name.is_of_order() {
            return self.other_name(name);
        }
        if self.names[name as usize] == NONE {
            self.names[name as usize] = self.add(named(name))?.0;
        }
        Ok(NodeId(self.names[name as usize]))
    }

    #[inline(never)]
    fn other_name(&mut self, name: Name) -> Result<NodeId> {
        let ((order, theory), next) = (self.order, NodeId(self.cells.len() as u32));
        let id = self.other_names.get_or_insert_default().get_or_insert((name, order), next)?;
        if id == next {
            self.add(named(name))?;
            self.cells[id.index()].fields[1..].copy_from_slice(&[order, theory as u32]);
        }
        Ok(id)
    }

    /// Reads names in this order from now on.
    pub fn enter(&mut self, order: u32, theory: Theory) {
        self.order = (order, theory);
    }

    /// A variable of any sort.
    pub fn sorted_var(&mut self, x: Var, sort: u32) -> Result<NodeId> {
        if sort == 0 {
            return self.var(x);
        }
        let id = self.add(Node::Var(x))?;
        self.cells[id.index()].fields[1] = sort;
        self.variables.try_push(x)?;
        Ok(id)
    }

    pub fn var(&mut self, x: Var) -> Result<NodeId> {
        if let Some(known) = self.terms.variable(x, &self.cells, &self.variables)? {
            return Ok(known);
        }
        let id = self.add(Node::Var(x))?;
        self.variables.try_push(x)?;
        Ok(id)
    }

    #[inline(always)]
    pub fn app(&mut self, f: NodeId, x: NodeId) -> Result<NodeId> {
        match self.terms.application(f, x, &self.cells)? {
            Some(known) => Ok(known),
            None => self.add(Node::App(f, x)),
        }
    }

    #[inline(always)]
    pub fn unary(&mut self, constant: Name, x: NodeId) -> Result<NodeId> {
        let f = self.name(constant)?;
        self.app(f, x)
    }

    #[inline(always)]
    pub fn binary(&mut self, constant: Name, x: NodeId, y: NodeId) -> Result<NodeId> {
        let f = self.unary(constant, x)?;
        self.app(f, y)
    }

    #[inline(always)]
    pub fn not(&mut self, t: NodeId) -> Result<NodeId> {
        self.unary(Name::Not, t)
    }

    pub fn literal(&mut self, literal: Literal) -> Result<NodeId> {
        let (x, y) = (self.var(literal.lhs)?, self.var(literal.rhs)?);
        let atom = self.binary(literal.relation.into(), x, y)?;
        if literal.negated { self.not(atom) } else { Ok(atom) }
    }

    pub fn bound(&mut self, bound: Bound) -> Result<NodeId> {
        let (kind, [z, x, y]) = bound.parts();
        let terms = [self.var(z)?, self.var(x)?, self.var(y)?];
        self.bound_of_terms(kind, terms)
    }

    pub fn bound_of_terms(&mut self, kind: BoundKind, [z, x, y]: [NodeId; 3]) -> Result<NodeId> {
        let operation = if kind.has_operands() {
            self.binary(kind.into(), x, y)?
        } else {
            self.name(kind.into())?
        };
        self.binary(Name::Eq, z, operation)
    }

    #[inline(always)]
    pub fn assume(&mut self, t: NodeId) -> Result<NodeId> {
        self.add(Node::Bound(t))
    }

    /// A theorem applied to premises, or a conversion to conversions.
    #[inline(always)]
    pub fn apply<const N: usize>(&mut self, rule: Name, premises: [NodeId; N]) -> Result<NodeId> {
        let rule = self.name(rule)?;
        premises.into_iter().try_fold(rule, |p, q| self.add(Node::AppP(p, q)))
    }

    /// `refl` or `eq_refl` at the variable `x`.
    pub fn reflexive(&mut self, rule: Name, x: NodeId) -> Result<NodeId> {
        let rule = self.name(rule)?;
        self.add(Node::Appt(rule, x))
    }

    /// Replaces the hypothesis of `p` that the conversion `name` makes of `t`, by `t`.
    pub fn rewrite(&mut self, t: NodeId, name: Name, p: NodeId) -> Result<NodeId> {
        let conversion = self.name(name)?;
        self.add(Node::Conv(t, conversion, p))
    }

    /// False from the hypothesis `¬t` and a proof of `t`.
    pub fn deny(&mut self, t: NodeId, p: NodeId) -> Result<NodeId> {
        let negation = self.not(t)?;
        let negation = self.assume(negation)?;
        self.apply(Name::Contr, [negation, p])
    }

    /// Replaces the hypotheses `a` and `b` of `p` by their conjunction.
    pub fn split(&mut self, a: NodeId, b: NodeId, p: NodeId) -> Result<NodeId> {
        let both = self.binary(Name::Conj, a, b)?;
        let both = self.assume(both)?;
        let p = self.add(Node::AbsP(b, p))?;
        let p = self.add(Node::AbsP(a, p))?;
        self.apply(Name::ConjE, [both, p])
    }

    /// Replaces the hypotheses `le` and `¬denied` of `p` by `literal`, a strict one, which
    /// `conversion` rewrites to their conjunction.
    pub fn unpack(
        &mut self,
        literal: NodeId,
        conversion: Name,
        [le, denied]: [NodeId; 2],
        p: NodeId,
    ) -> Result<NodeId> {
        let denial = self.not(denied)?;
        let p = self.split(le, denial, p)?;
        self.rewrite(literal, conversion, p)
    }

    /// False from `a ∨ b`, where `p` has False from `a`, and `q` from `b`.
    pub fn cases(&mut self, a: NodeId, p: NodeId, b: NodeId, q: NodeId) -> Result<NodeId> {
        let either = self.binary(Name::Disj, a, b)?;
        let either = self.assume(either)?;
        let (p, q) = (self.add(Node::AbsP(a, p))?, self.add(Node::AbsP(b, q))?);
        self.apply(Name::DisjE, [either, p, q])
    }

    /// Replaces the hypothesis `t` of `p` by the proof `lemma`.
    #[inline]
    pub fn cut(&mut self, t: NodeId, p: NodeId, lemma: NodeId) -> Result<NodeId> {
        let p = self.add(Node::AbsP(t, p))?;
        self.add(Node::AppP(p, lemma))
    }

    /// `t`, where `p` has False from `negation`, which is `¬t`.
    #[inline]
    pub fn by_contradiction(&mut self, negation: NodeId, p: NodeId) -> Result<NodeId> {
        let p = self.add(Node::AbsP(negation, p))?;
        self.apply(Name::Ccontr, [p])
    }

    /// Joins the links of a path by the transitivity `rule`, in a balanced tree, which keeps the
    /// sets of hypotheses that a kernel merges small. Overwrites `links`, which is not empty.
    pub fn chain(&mut self, rule: Name, links: &mut [NodeId]) -> Result<NodeId> {
        // The front of `links` is a stack of subtrees, one for each 1 in the count of links seen.
        let (mut depth, count) = (0, links.len());
        for seen in 1..=count {
            let mut tree = links[seen - 1];
            let joins = if seen == count { depth } else { seen.trailing_zeros() as usize };
            for _ in 0..joins {
                depth -= 1;
                tree = self.apply(rule, [links[depth], tree])?;
            }
            links[depth] = tree;
            depth += 1;
        }
        links.first().copied().ok_or(Error::Internal)
    }

    /// The same proof as `p`, in the last node.
    pub fn repeat_last(&mut self, p: NodeId) -> Result<NodeId> {
        if p.index() + 1 == self.cells.len() {
            return Ok(p);
        }
        let cell = self.cells[p.index()];
        append(&mut self.cells, cell)
    }

    /// The proof, for a caller that wrote the root last and nothing that the root does not use.
    pub fn finish(self, theory: Theory, assertions: Vec<u32>) -> Proof {
        Proof {
            theory,
            cells: self.cells,
            variables: self.variables,
            assertions,
            lists: Lists::default(),
        }
    }

    /// The proof that is left of `root` and what it uses.
    pub fn extract(self, root: NodeId, theory: Theory, assertions: Vec<u32>) -> Result<Proof> {
        self.extract_with(root, theory, assertions, Lists::default())
    }

    /// The same, with lists, whose nodes come before the root.
    pub fn extract_with(
        mut self,
        root: NodeId,
        theory: Theory,
        assertions: Vec<u32>,
        lists: Lists,
    ) -> Result<Proof> {
        self.cells.truncate(root.index() + 1);
        let mut proof = Proof { lists, ..self.finish(theory, assertions) };
        proof.drop_unused()?;
        Ok(proof)
    }
}

impl Proof {
    fn drop_unused(&mut self) -> Result<()> {
        let mut used = filled(self.cells.len(), false)?;
        self.instance_nodes().chain([self.root()]).for_each(|id| used[id.index()] = true);
        for (id, cell) in self.cells.iter().enumerate().rev() {
            if used[id] {
                // Kinds come in no pattern, so this treats all three fields alike rather than branch.
                let child = |k: usize| if k < cell.arity() { cell.fields[k] as usize } else { id };
                (0..3).for_each(|k| used[child(k)] = true);
            }
        }
        if !used.contains(&false) {
            return Ok(());
        }
        let (mut renamed, mut kept, mut variables) = (filled(used.len(), NONE)?, 0, Vec::new());
        for id in (0..used.len()).filter(|&id| used[id]) {
            let cell @ Cell { kind, fields } = self.cells[id];
            let rename =
                |k: usize| if k < cell.arity() { renamed[fields[k] as usize] } else { fields[k] };
            let mut fields = std::array::from_fn(rename);
            if kind == Cell::VAR {
                variables.try_push(self.variables[fields[0] as usize])?;
                fields[0] = variables.len() as u32 - 1;
            }
            (self.cells[kept], renamed[id]) = (Cell { kind, fields }, kept as u32);
            kept += 1;
        }
        self.cells.truncate(kept);
        self.variables = variables;
        let Lists { instances, instance_terms, combinations, .. } = &mut self.lists;
        let formulas = instances
            .iter_mut()
            .map(|it| &mut it.formula)
            .chain(combinations.iter_mut().map(|it| &mut it.formula));
        formulas.chain(instance_terms).for_each(|id| id.0 = renamed[id.index()]);
        Ok(())
    }
}
