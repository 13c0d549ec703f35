//! Proofs as they are stored and read.

use crate::error::{Error, Result};
use crate::memory::{TryVec, collect};
use crate::number::Number;
use crate::syntax::{Name, Theory, Var};

/// The place of a node in its proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct NodeId(pub u32);

impl NodeId {
    /// The id as an index into an array with an entry for each node.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term (the first three) or a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// A constant.
    Const(Name),
    /// A term applied to a term.
    App(NodeId, NodeId),
    /// One of the caller's variables.
    Var(Var),
    /// A named theorem or conversion.
    PThm(Name),
    /// `t ⊢ t`.
    Bound(NodeId),
    /// Modus ponens, after matching the premise. Conversions take their arguments this way too.
    AppP(NodeId, NodeId),
    /// `AbsP(t, p)` discharges the hypothesis `t` of `p`.
    AbsP(NodeId, NodeId),
    /// `Appt(p, t)` instantiates the first free variable of `p` to `t`.
    Appt(NodeId, NodeId),
    /// `Conv(t, c, p)` replaces the hypothesis `c(t)` of `p` by `t`.
    Conv(NodeId, NodeId, NodeId),
}

impl Node {
    /// The nodes that this one refers to, in order.
    pub fn children(self) -> impl DoubleEndedIterator<Item = NodeId> {
        let cell = Cell::new(self, 0);
        cell.fields.into_iter().take(cell.arity()).map(NodeId)
    }
}

/// A node as it is stored, which is also how C sees it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Cell {
    pub kind: u32,
    /// The children, or the number of a name, or the place of a variable in `Proof::variables`.
    /// A name is followed by the number and the theory of its order, unless that is the main one,
    /// and a variable by the number of its sort.
    pub fields: [u32; 3],
}

impl Cell {
    pub(super) const VAR: u32 = 2;

    #[inline]
    pub(super) fn new(node: Node, variable: u32) -> Self {
        let (kind, fields) = match node {
            Node::Const(name) => (0, [name as u32, 0, 0]),
            Node::App(f, x) => (1, [f.0, x.0, 0]),
            Node::Var(_) => (Self::VAR, [variable, 0, 0]),
            Node::PThm(name) => (3, [name as u32, 0, 0]),
            Node::Bound(t) => (4, [t.0, 0, 0]),
            Node::AppP(p, q) => (5, [p.0, q.0, 0]),
            Node::AbsP(t, p) => (6, [t.0, p.0, 0]),
            Node::Appt(p, t) => (7, [p.0, t.0, 0]),
            Node::Conv(t, c, p) => (8, [t.0, c.0, p.0]),
        };
        Self { kind, fields }
    }

    /// The node, if the cell holds one.
    #[inline]
    pub fn decode(self, variables: &[Var]) -> Option<Node> {
        let [a, b, c] = self.fields.map(NodeId);
        Some(match self.kind {
            0 => Node::Const(*Name::ALL.get(a.index())?),
            1 => Node::App(a, b),
            Self::VAR => Node::Var(*variables.get(a.index())?),
            3 => Node::PThm(*Name::ALL.get(a.index())?),
            4 => Node::Bound(a),
            5 => Node::AppP(a, b),
            6 => Node::AbsP(a, b),
            7 => Node::Appt(a, b),
            8 => Node::Conv(a, b, c),
            _ => return None,
        })
    }

    #[inline]
    pub(super) fn arity(self) -> usize {
        [0, 2, 0, 0, 1, 2, 2, 2, 3][self.kind as usize]
    }
}

/// An instance of a lemma, which a proof may assume as it does an assertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Instance {
    /// The number of the lemma among the assertions.
    pub assertion: u32,
    /// The lemma's body, with a term in place of each variable.
    pub formula: NodeId,
    /// Where those terms start in [`Proof::instance_terms`]. The outermost variable's comes first.
    pub first: u32,
    /// How many there are.
    pub count: u32,
}

/// A fact of arithmetic, which a proof may assume as it does an assertion: `¬ (l₁ ∧ … ∧ lₙ)`, because multiples of those
/// literals add up to something false. `docs/proof-format.md` has the rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Combination {
    /// The fact.
    pub formula: NodeId,
    /// The number of the order of its literals.
    pub order: u32,
    /// Where their multipliers start in [`Proof::multipliers`].
    pub first: u32,
    /// How many there are.
    pub count: u32,
}

/// What a proof lists beside its nodes.
#[derive(Default)]
pub(crate) struct Lists {
    pub instances: Vec<Instance>,
    pub instance_terms: Vec<NodeId>,
    pub combinations: Vec<Combination>,
    pub multipliers: Vec<Number>,
}

/// A derivation of False from assertions.
///
/// It is a DAG in which every child comes before its parent and the root comes last, so a replayer
/// is one forward loop over [`Proof::nodes`].
pub struct Proof {
    pub(super) theory: Theory,
    pub(crate) cells: Vec<Cell>,
    pub(crate) variables: Vec<Var>,
    pub(super) assertions: Vec<u32>,
    pub(super) lists: Lists,
}

impl Proof {
    /// A proof from elsewhere, to be checked or printed. Its root is the last node.
    ///
    /// Fails with [`Error::Malformed`] if there is no node, or a child does not precede its parent.
    pub fn from_nodes(theory: Theory, nodes: impl IntoIterator<Item = Node>) -> Result<Self> {
        let (mut cells, mut variables) = (Vec::new(), Vec::new());
        for node in nodes {
            append(&mut cells, Cell::new(node, variables.len() as u32))?;
            if let Node::Var(x) = node {
                variables.try_push(x)?;
            }
        }
        Self::from_cells(theory, cells, variables)
    }

    pub(crate) fn from_cells(
        theory: Theory,
        cells: Vec<Cell>,
        variables: Vec<Var>,
    ) -> Result<Self> {
        let fits = |(id, cell): (usize, &Cell)| match cell.decode(&variables) {
            Some(Node::Const(_) | Node::PThm(_)) => {
                cell.fields[1] == 0 || (cell.fields[2] as usize) < Theory::ALL.len()
            }
            node => node.is_some_and(|node| node.children().all(|child| child.index() < id)),
        };
        if cells.is_empty() || !cells.iter().enumerate().all(fits) {
            return Err(Error::Malformed);
        }
        Ok(Self { theory, cells, variables, assertions: Vec::new(), lists: Lists::default() })
    }

    /// A copy of the proof that lists these instances instead of its own.
    ///
    /// Fails with [`Error::Malformed`] if one refers to a node or a term that is not there.
    pub fn with_instances(&self, instances: &[Instance], terms: &[NodeId]) -> Result<Self> {
        let mut nodes = instances.iter().map(|it| it.formula).chain(terms.iter().copied());
        let is_short =
            |it: &Instance| u64::from(it.first) + u64::from(it.count) > terms.len() as u64;
        if nodes.any(|id| id > self.root()) || instances.iter().any(is_short) {
            return Err(Error::Malformed);
        }
        self.with_lists((instances, terms), (self.combinations(), self.multipliers()))
    }

    /// The same for its combinations.
    pub fn with_combinations(
        &self,
        combinations: &[Combination],
        multipliers: &[Number],
    ) -> Result<Self> {
        let is_amiss = |it: &Combination| {
            it.formula > self.root()
                || u64::from(it.first) + u64::from(it.count) > multipliers.len() as u64
        };
        if combinations.iter().any(is_amiss) {
            return Err(Error::Malformed);
        }
        self.with_lists((self.instances(), self.instance_terms()), (combinations, multipliers))
    }

    fn with_lists(
        &self,
        (instances, terms): (&[Instance], &[NodeId]),
        (combinations, multipliers): (&[Combination], &[Number]),
    ) -> Result<Self> {
        Ok(Self {
            theory: self.theory,
            cells: collect(self.cells.iter().copied())?,
            variables: collect(self.variables.iter().copied())?,
            assertions: collect(self.assertions.iter().copied())?,
            lists: Lists {
                instances: collect(instances.iter().copied())?,
                instance_terms: collect(terms.iter().copied())?,
                combinations: collect(combinations.iter().copied())?,
                multipliers: collect(multipliers.iter().copied())?,
            },
        })
    }

    /// The facts of arithmetic that the proof assumes.
    pub fn combinations(&self) -> &[Combination] {
        &self.lists.combinations
    }

    /// The multipliers of all the [`Proof::combinations`].
    pub fn multipliers(&self) -> &[Number] {
        &self.lists.multipliers
    }

    pub(crate) fn multipliers_of(&self, combination: Combination) -> &[Number] {
        &self.multipliers()[combination.first as usize..][..combination.count as usize]
    }

    /// The instances of lemmas that the proof assumes.
    pub fn instances(&self) -> &[Instance] {
        &self.lists.instances
    }

    /// The terms of all the [`Proof::instances`].
    pub fn instance_terms(&self) -> &[NodeId] {
        &self.lists.instance_terms
    }

    /// For a constant, theorem or conversion: the number of the order that it is read in, and that
    /// order's theory. The main order is 0, and the others follow as they were declared.
    #[inline]
    pub fn order(&self, id: NodeId) -> Option<(u32, Theory)> {
        let (Node::Const(name) | Node::PThm(name)) = self.get(id)? else { return None };
        let [_, order, theory] = self.cells[id.index()].fields;
        let is_main = order == 0 || !name.is_of_order();
        Some(if is_main { (0, self.theory) } else { (order, Theory::ALL[theory as usize]) })
    }

    /// For a variable, the number of its sort. That of literals is 0, that of formulas is 1, and the
    /// others follow as they were declared.
    #[inline]
    pub fn sort(&self, id: NodeId) -> Option<u32> {
        self.cells.get(id.index()).filter(|cell| cell.kind == Cell::VAR).map(|cell| cell.fields[1])
    }

    /// The nodes that its lists refer to.
    pub(crate) fn instance_nodes(&self) -> impl Iterator<Item = NodeId> {
        let formulas = self
            .instances()
            .iter()
            .map(|it| it.formula)
            .chain(self.combinations().iter().map(|it| it.formula));
        formulas.chain(self.instance_terms().iter().copied())
    }

    /// The theory of the main order.
    pub fn theory(&self) -> Theory {
        self.theory
    }

    /// The node that proves False.
    pub fn root(&self) -> NodeId {
        NodeId(self.cells.len() as u32 - 1)
    }

    /// The node with this id, if there is one.
    #[inline]
    pub fn get(&self, id: NodeId) -> Option<Node> {
        self.cells.get(id.index())?.decode(&self.variables)
    }

    /// Every node, in the order of their ids.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + DoubleEndedIterator {
        (0..self.cells.len() as u32).map(|id| self.node(NodeId(id)))
    }

    /// The assertions that the proof uses, ascending, numbered from 0 in the order in which they
    /// were made. They are unsatisfiable by themselves. Empty after [`Proof::from_nodes`].
    pub fn assertions(&self) -> &[u32] {
        &self.assertions
    }

    #[inline]
    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.get(id).expect("a proof holds the children of its nodes")
    }

    /// For each node, how many times it is a child: 0, 1, or 2 for more.
    pub(crate) fn uses(&self) -> Result<Vec<u8>> {
        let mut uses = collect(self.cells.iter().map(|_| 0u8))?;
        for cell in &self.cells {
            for &child in &cell.fields[..cell.arity()] {
                uses[child as usize] = 2.min(uses[child as usize] + 1);
            }
        }
        self.instance_nodes().for_each(|id| uses[id.index()] = 2);
        Ok(uses)
    }
}

impl std::fmt::Debug for Proof {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.nodes()).finish()
    }
}

#[inline]
pub(super) fn append(cells: &mut Vec<Cell>, cell: Cell) -> Result<NodeId> {
    let id = cells.len();
    if id >= 1 << 31 {
        return Err(Error::TooLarge);
    }
    cells.try_push(cell)?;
    Ok(NodeId(id as u32))
}
