//! Terms and types in one arena, each stored once. A bound variable is its de Bruijn index, so terms that
//! differ only in the names of those are one.
//!
//! No result may depend on the order of two [`Term`]s: that varies with what a call had to do twice.

use super::numeral::Numeral;
use super::symbol::Symbol;
use crate::error::{Error, Result};
use crate::id::{Id, id};
use crate::memory::{Map, TryVec, collect};

id! {
    /// A term or a type.
    pub(crate) Term
}

/// The most terms of an arena, and the most steps that may be spent on them.
const MOST_TERMS: usize = 1 << 25;
const MOST_STEPS: u64 = 1 << 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    /// A constant, or a type constructor.
    Constant,
    /// A variable of the goal, which stays as it is.
    Fixed,
    /// A variable of a theorem, which can be instantiated.
    Schematic,
    /// A schematic type variable that only the types of some class may replace.
    Sorted,
    /// A variable of the library's own, with a number.
    Own(u32),
    /// One of those that stands for any value, in a lemma of the solver.
    Quantified(u32),
    /// The host's numeral for an integer that the goal lacks.
    Number(i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// With its type, unless it is a type itself.
    Leaf(Kind, Symbol, Option<Term>),
    /// Its index, and its type.
    Bound(u32, Term),
    App(Term, Term),
    /// The type of its variable, and its body.
    Abs(Term, Term),
}

/// What a term has somewhere in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Has(u8);

impl Has {
    pub const SCHEMATIC_TERM: Self = Self(1);
    pub const SCHEMATIC_TYPE: Self = Self(2);
    pub const SCHEMATIC: Self = Self(3);
    pub const REDEX: Self = Self(4);
    pub const OWN: Self = Self(8);
    pub const QUANTIFIED: Self = Self(16);
    pub const LAMBDA: Self = Self(32);
    pub const FIXED: Self = Self(64);
}

#[derive(Clone, Copy)]
struct Entry {
    node: Node,
    of: Option<Term>,
    has: u8,
    /// One more than its highest loose index, or 0.
    loose: u32,
    /// As a tree. It saturates.
    size: u32,
}

#[derive(Default)]
pub(crate) struct Terms {
    entries: Vec<Entry>,
    table: Map<Node, Term>,
    numerals: Map<Term, Numeral>,
    /// The name that the variable of an abstraction first had.
    binders: Map<Term, Symbol>,
    steps: u64,
}

impl Terms {
    pub fn bytes(&self) -> usize {
        self.entries.bytes() + self.table.bytes() + self.numerals.bytes() + self.binders.bytes()
    }

    pub fn tick(&mut self, steps: usize) -> Result<()> {
        self.steps += steps as u64;
        if self.steps > MOST_STEPS { Err(Error::TooLarge) } else { Ok(()) }
    }

    /// Counts steps from 0 again.
    pub fn refresh(&mut self) {
        self.steps = 0;
    }

    #[inline]
    pub fn node(&self, t: Term) -> Node {
        self.entries[t.index()].node
    }

    #[inline]
    pub fn has(&self, t: Term, what: Has) -> bool {
        self.entries[t.index()].has & what.0 != 0
    }

    #[inline]
    pub fn loose(&self, t: Term) -> u32 {
        self.entries[t.index()].loose
    }

    pub fn size(&self, t: Term) -> u32 {
        self.entries[t.index()].size
    }

    pub fn is_type(&self, t: Term) -> bool {
        self.entries[t.index()].of.is_none()
    }

    /// A type stands for itself here.
    #[inline]
    pub fn type_of(&self, t: Term) -> Term {
        self.entries[t.index()].of.unwrap_or(t)
    }

    pub fn numeral(&self, t: Term) -> Option<Numeral> {
        self.numerals.get(&t)
    }

    pub fn set_numeral(&mut self, t: Term, value: Numeral) -> Result<()> {
        self.numerals.set(t, value)
    }

    pub fn binder(&self, t: Term) -> Option<Symbol> {
        self.binders.get(&t)
    }

    /// Unlike [`Self::set_binder`], it replaces a name that the term has.
    pub fn rename_binder(&mut self, t: Term, name: Symbol) -> Result<()> {
        self.binders.set(t, name)
    }

    pub fn set_binder(&mut self, t: Term, name: Symbol) -> Result<()> {
        self.binders.get_or_insert(t, name).map(drop)
    }

    /// Fails if the node is ill-typed.
    pub fn make(&mut self, node: Node) -> Result<Term> {
        if let Some(known) = self.table.get(&node) {
            return Ok(known);
        } else if self.entries.len() >= MOST_TERMS {
            return Err(Error::TooLarge);
        }
        let entry = self.describe(node)?;
        self.entries.make_room(1)?;
        self.table.set(node, Term::at(self.entries.len()))?;
        self.entries.push(entry);
        Ok(Term::at(self.entries.len() - 1))
    }

    fn describe(&mut self, node: Node) -> Result<Entry> {
        let entry = |t: Term| self.entries[t.index()];
        let of_type = |t: Term| {
            self.is_type(t).then(|| entry(t).has & Has::SCHEMATIC_TYPE.0).ok_or(Error::IllSorted)
        };
        Ok(match node {
            Node::Leaf(kind, _, of) => {
                let own = match kind {
                    Kind::Schematic | Kind::Sorted if of.is_none() => Has::SCHEMATIC_TYPE.0,
                    Kind::Schematic | Kind::Sorted => Has::SCHEMATIC_TERM.0,
                    Kind::Own(_) => Has::OWN.0,
                    Kind::Quantified(_) => Has::QUANTIFIED.0,
                    Kind::Fixed if of.is_some() => Has::FIXED.0,
                    _ => 0,
                };
                Entry { node, of, has: own | of.map_or(Ok(0), of_type)?, loose: 0, size: 1 }
            }
            Node::Bound(index, of) => {
                Entry { node, of: Some(of), has: of_type(of)?, loose: index + 1, size: 1 }
            }
            Node::App(f, x) => {
                let (a, b) = (entry(f), entry(x));
                let of = match (a.of.map(|it| self.function(it)), b.of) {
                    (None, None) => None,
                    (Some(Some((from, to))), Some(of)) if from == of => Some(to),
                    _ => return Err(Error::IllSorted),
                };
                let redex = if matches!(a.node, Node::Abs(..)) { Has::REDEX.0 } else { 0 };
                Entry {
                    node,
                    of,
                    has: a.has | b.has | redex,
                    loose: a.loose.max(b.loose),
                    size: a.size.saturating_add(b.size),
                }
            }
            Node::Abs(of, body) => {
                let (inner, has) = (entry(body), of_type(of)? | Has::LAMBDA.0);
                let redex = if self.eta_function(body)?.is_some() { Has::REDEX.0 } else { 0 };
                let of = Some(self.function_type(of, inner.of.ok_or(Error::IllSorted)?)?);
                Entry {
                    node,
                    of,
                    has: inner.has | has | redex,
                    loose: inner.loose.saturating_sub(1),
                    size: inner.size.saturating_add(1),
                }
            }
        })
    }

    /// The `f` of a body `f x`, where `x` is its variable and `f` lacks that.
    pub fn eta_function(&mut self, body: Term) -> Result<Option<Term>> {
        let Node::App(f, x) = self.node(body) else { return Ok(None) };
        Ok((matches!(self.node(x), Node::Bound(0, _)) && !self.mentions(f, 0)?).then_some(f))
    }

    /// Whether a term has this loose index.
    pub fn mentions(&mut self, root: Term, index: u32) -> Result<bool> {
        if self.loose(root) <= index + 1 {
            return Ok(self.loose(root) == index + 1);
        }
        let (mut stack, mut seen) = (collect([(root, index)])?, Map::default());
        while let Some((t, index)) = stack.pop() {
            self.tick(1)?;
            if self.loose(t) == index + 1 {
                return Ok(true);
            } else if self.loose(t) > index && seen.insert((t, index))? {
                match self.node(t) {
                    Node::App(f, x) => stack.try_extend([(f, index), (x, index)])?,
                    Node::Abs(_, body) => stack.try_push((body, index + 1))?,
                    _ => {}
                }
            }
        }
        Ok(false)
    }

    pub fn app(&mut self, f: Term, x: Term) -> Result<Term> {
        self.make(Node::App(f, x))
    }

    pub fn leaf(&mut self, kind: Kind, name: Symbol, of: Term) -> Result<Term> {
        self.make(Node::Leaf(kind, name, Some(of)))
    }

    /// A variable of the library's, or a number.
    pub fn unnamed(&mut self, kind: Kind, of: Term) -> Result<Term> {
        self.leaf(kind, Symbol::numbered(0), of)
    }

    pub fn head(&self, mut t: Term) -> Term {
        while let Node::App(f, _) = self.node(t) {
            t = f;
        }
        t
    }

    /// The name of the head, if that is a constant or a fixed variable.
    pub fn head_symbol(&self, t: Term) -> Option<Symbol> {
        match self.node(self.head(t)) {
            Node::Leaf(Kind::Constant | Kind::Fixed, name, _) => Some(name),
            _ => None,
        }
    }

    pub fn is_constant(&self, t: Term) -> bool {
        matches!(self.node(t), Node::Leaf(Kind::Constant | Kind::Number(_), ..))
    }

    /// The arguments of the head, the last first.
    pub fn arguments_backwards(&self, mut t: Term) -> impl Iterator<Item = Term> + Clone {
        std::iter::from_fn(move || {
            let Node::App(f, x) = self.node(t) else { return None };
            t = f;
            Some(x)
        })
    }

    pub fn arguments(&self, t: Term) -> Result<Vec<Term>> {
        let mut arguments = collect(self.arguments_backwards(t))?;
        arguments.reverse();
        Ok(arguments)
    }

    /// The function and the two last arguments.
    pub fn binary(&self, t: Term) -> Option<(Term, Term, Term)> {
        let Node::App(left, y) = self.node(t) else { return None };
        let Node::App(f, x) = self.node(left) else { return None };
        Some((f, x, y))
    }

    /// The parts of some terms, each once, from the left and the outermost first. It looks only at those that
    /// `is_wanted`, and at a type only inside a type or if `with_types`.
    pub fn parts(
        &self,
        roots: &[Term],
        with_types: bool,
        is_wanted: impl Fn(Term) -> bool,
    ) -> Result<Vec<Term>> {
        let (mut found, mut seen) = (Vec::new(), Map::default());
        let mut stack = collect(roots.iter().rev().copied())?;
        while let Some(t) = stack.pop() {
            if is_wanted(t) && seen.insert(t)? {
                found.try_push(t)?;
                match self.node(t) {
                    Node::App(f, x) => stack.try_extend([x, f])?,
                    Node::Abs(of, body) => {
                        stack.try_extend([body].into_iter().chain(with_types.then_some(of)))?
                    }
                    Node::Leaf(.., Some(of)) | Node::Bound(_, of) if with_types => {
                        stack.try_push(of)?
                    }
                    _ => {}
                }
            }
        }
        Ok(found)
    }

    /// The variables of this kind, in the order in which they occur.
    pub fn variables(&self, root: Term, what: Has) -> Result<Vec<Term>> {
        let with_types = what.0 & Has::SCHEMATIC_TYPE.0 != 0;
        let mut parts = self.parts(&[root], with_types, |it| self.has(it, what))?;
        parts.retain(|&it| match self.node(it) {
            Node::Leaf(Kind::Schematic | Kind::Sorted, _, of) if what.0 & Has::SCHEMATIC.0 != 0 => {
                what == Has::SCHEMATIC || of.is_none() == with_types
            }
            Node::Leaf(..) => what.0 & Has::SCHEMATIC.0 == 0,
            _ => false,
        });
        Ok(parts)
    }
}
