//! What a term means, in the light of the orders that the host has declared and of what the facts say.

use super::Conditions;
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect};
use crate::syntax::{BoundKind, Theory};
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Has, Kind, Node, Shape, Symbol, Term};
use crate::tactic::lemmas::Fact;

/// The strongest comes first.
const THEORIES: [(&[u8], Theory); 4] = [
    (b"linear", Theory::Linear),
    (b"partial", Theory::Partial),
    (b"preorder", Theory::Preorder),
    (b"transitive", Theory::Transitive),
];
const BOUNDS: [(&[u8], BoundKind); 4] = [
    (b"sup", BoundKind::Sup),
    (b"inf", BoundKind::Inf),
    (b"top", BoundKind::Top),
    (b"bot", BoundKind::Bot),
];

/// An instance of a record that has laws.
pub(crate) struct Source {
    pub slot: Slot,
    pub env: Env,
    /// The conjuncts that meet its condition.
    pub conditions: Vec<usize>,
}

impl Source {
    fn copy(&self) -> Result<Self> {
        Ok(Self {
            slot: self.slot,
            env: self.env.copy()?,
            conditions: collect(self.conditions.iter().copied())?,
        })
    }
}

/// An order or a bound whose condition is met. It may still have schematic variables.
struct Declaration {
    source: Source,
    /// A place in `THEORIES`, or in `BOUNDS`.
    kind: usize,
    le: Term,
    /// The `<`, or the operator.
    other: Term,
}

/// How the atoms or the terms of a declaration look.
struct Pattern {
    declaration: usize,
    role: Role,
    head: Option<Symbol>,
    term: Term,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Le,
    Lt,
    Bound,
}

pub(crate) struct Order {
    pub theory: Theory,
    pub le: Term,
    pub lt: Term,
    /// The strongest first.
    pub sources: Vec<Source>,
}

/// An equation or an implication whose left side matches some atoms.
pub(crate) struct AtomLaw {
    pub slot: Slot,
    pub env: Env,
    pub statement: Term,
    pub left: Term,
}

#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    Logic(Shape),
    Compare {
        order: usize,
        is_strict: bool,
        x: Term,
        y: Term,
    },
    /// A term that has no operands stands for them itself. `source` is a place in [`Orders::bounds`].
    Bound {
        order: usize,
        kind: BoundKind,
        source: usize,
        operands: [Term; 2],
    },
    Opaque,
    Other,
}

#[derive(Default)]
pub(crate) struct Orders {
    pub conditions: Conditions,
    declarations: Vec<Declaration>,
    patterns: Vec<Pattern>,
    pub all: Vec<Order>,
    by_relation: Map<Term, Option<usize>>,
    pub bounds: Vec<Source>,
    pub atom_laws: Vec<AtomLaw>,
    meanings: Map<Term, Meaning>,
}

fn side(cx: &mut Context, number: u32, of: Term) -> Result<Term> {
    cx.terms.leaf(Kind::Schematic, Symbol::numbered(64 + u64::from(number)), of)
}

fn kind_among<T>(table: &[(&[u8], T)], name: Symbol) -> Result<usize> {
    table.iter().position(|it| Symbol::of(it.0) == name).ok_or(Error::BadSheet)
}

impl Orders {
    pub(super) fn new(cx: &mut Context, facts: &[Fact]) -> Result<Self> {
        let mut orders = Self { conditions: Conditions::of(cx, facts)?, ..Self::default() };
        for slot in cx.all(&[ORD_RECORD_ORDER, ORD_RECORD_BOUND])? {
            let condition = cx.term(slot, 0)?;
            let ways = match cx.terms.shape(condition) {
                Shape::Truth(true) => collect([Default::default()])?,
                _ => orders.conditions.meet(cx, condition)?,
            };
            ways.into_iter().try_for_each(|(env, conditions)| {
                orders.declare(cx, Source { slot, env, conditions })
            })?;
        }
        // The converse of an order, written as a λ-term, has the same atoms as the order itself.
        let declarations = &orders.declarations;
        orders.patterns.sort_unstable_by_key(|pattern| {
            let it = &declarations[pattern.declaration];
            let is_lambda = matches!(
                cx.terms.node(if pattern.role == Role::Lt { it.other } else { it.le }),
                Node::Abs(..)
            );
            (
                is_lambda,
                it.kind,
                !it.source.conditions.is_empty(),
                pattern.declaration,
                pattern.role as u8,
            )
        });
        for slot in cx.all(&[ORD_RECORD_UNFOLD])? {
            orders.add_atom_law(cx, slot, Env::default())?;
        }
        orders.find_closures(cx, facts).map(|()| orders)
    }

    fn declare(&mut self, cx: &mut Context, source: Source) -> Result<()> {
        let (heading, le, other) =
            (cx.heading(source.slot), cx.term(source.slot, 1)?, cx.term(source.slot, 2)?);
        let (le, other) =
            (cx.terms.instance(le, &source.env)?, cx.terms.instance(other, &source.env)?);
        let of = cx.terms.domain(le)?;
        let sides = [side(cx, 0, of)?, side(cx, 1, of)?];
        let (kind, roles) = match heading.kind {
            ORD_RECORD_ORDER => {
                (kind_among(&THEORIES, heading.name)?, &[(Role::Le, le), (Role::Lt, other)][..])
            }
            _ => (kind_among(&BOUNDS, heading.name)?, &[(Role::Bound, other)][..]),
        };
        for &(role, function) in roles {
            let count = if role == Role::Bound && !BOUNDS[kind].1.has_operands() { 0 } else { 2 };
            let term = cx.terms.apply_all(function, sides.into_iter().take(count))?;
            self.patterns.try_push(Pattern {
                declaration: self.declarations.len(),
                role,
                head: cx.terms.head_symbol(term),
                term,
            })?;
        }
        self.declarations.try_push(Declaration { source, kind, le, other })
    }

    fn add_atom_law(&mut self, cx: &mut Context, slot: Slot, env: Env) -> Result<()> {
        let statement = cx.term(slot, 0).and_then(|it| cx.terms.instance(it, &env))?;
        let (Shape::Equal(left, _) | Shape::Implies(left, _)) = cx.terms.shape(statement) else {
            return Err(Error::BadSheet);
        };
        let is_new = self.atom_laws.iter().all(|it| it.statement != statement);
        self.atom_laws.try_extend(is_new.then_some(AtomLaw { slot, env, statement, left }))
    }

    /// An edge of a relation is in its transitive closure, if the facts have that closure.
    fn find_closures(&mut self, cx: &mut Context, facts: &[Fact]) -> Result<()> {
        let parts = cx.terms.parts(&crate::tactic::lemmas::formulas(facts)?, false, |_| true)?;
        for owner in cx.all(&[ORD_RECORD_CLOSURE])? {
            let edge = cx.law(Some(owner), "edge").ok_or(Error::BadSheet)?;
            for pattern in [cx.term(owner, 0)?, cx.term(owner, 1)?] {
                let head = cx.terms.head_symbol(pattern);
                for &t in &parts {
                    let is_closed = cx.terms.loose(t) == 0 && !cx.terms.has(t, Has::SCHEMATIC);
                    if is_closed
                        && cx.terms.head_symbol(t) == head
                        && let Some(env) = cx.matcher(pattern, t)?
                    {
                        self.add_atom_law(cx, edge, env)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// A declaration's source, at a match of one of its terms.
    fn source_at(&self, cx: &Context, declaration: usize, env: &Env) -> Result<Source> {
        let mut source = self.declarations[declaration].source.copy()?;
        let is_side = |it| matches!(cx.terms.node(it), Node::Leaf(_, name, _) if [64, 65].map(Symbol::numbered).contains(&name));
        env.pairs()
            .filter(|it| !is_side(it.0))
            .try_for_each(|(x, value)| source.env.bind(x, value, &cx.terms))?;
        Ok(source)
    }

    /// The strongest order with this `≤`.
    pub(super) fn order(&mut self, cx: &mut Context, le: Term) -> Result<Option<usize>> {
        if let Some(known) = self.by_relation.get(&le) {
            return Ok(known);
        }
        let mut order: Option<Order> = None;
        for pattern in self.patterns.iter().filter(|it| it.role == Role::Le) {
            let it = &self.declarations[pattern.declaration];
            if let Some(env) = cx.matcher(it.le, le)? {
                let (theory, lt) = (THEORIES[it.kind].1, cx.terms.instance(it.other, &env)?);
                let source = self.source_at(cx, pattern.declaration, &env)?;
                order
                    .get_or_insert(Order { theory, le, lt, sources: Vec::new() })
                    .sources
                    .try_push(source)?;
            }
        }
        let place = order.is_some().then_some(self.all.len());
        self.all.try_extend(order)?;
        self.by_relation.set(le, place).map(|()| place)
    }

    /// It is asked of closed terms without schematic variables.
    pub fn meaning(&mut self, cx: &mut Context, t: Term) -> Result<Meaning> {
        match (cx.terms.shape(t), self.meanings.get(&t)) {
            (Shape::Other, Some(known)) => return Ok(known),
            (Shape::Other, None) => {}
            (shape, _) => return Ok(Meaning::Logic(shape)),
        }
        let (head, mut meaning) = (cx.terms.head_symbol(t), None);
        for place in 0..self.patterns.len() {
            if meaning.is_none() && self.patterns[place].head.is_none_or(|it| Some(it) == head) {
                meaning = self.meaning_by(cx, place, t)?;
            }
        }
        let is_opaque = cx.is_opaque(t);
        self.meanings.get_or_insert(
            t,
            meaning.unwrap_or(if is_opaque { Meaning::Opaque } else { Meaning::Other }),
        )
    }

    fn meaning_by(&mut self, cx: &mut Context, place: usize, t: Term) -> Result<Option<Meaning>> {
        let Pattern { declaration, role, term, .. } = self.patterns[place];
        let Some(mut env) = cx.matcher(term, t)? else { return Ok(None) };
        let Declaration { le: general, kind, .. } = self.declarations[declaration];
        if cx.terms.instance(general, &env).map(|it| cx.terms.has(it, Has::SCHEMATIC))? {
            // An operator need not say which order it belongs to.
            for known in &self.all {
                if cx.terms.matches(general, known.le, &mut env)? {
                    break;
                }
            }
        }
        let le = cx.terms.instance(general, &env)?;
        let order = if cx.terms.has(le, Has::SCHEMATIC) { None } else { self.order(cx, le)? };
        let Some(order) = order else { return Ok(None) };
        let sides = [side(cx, 0, cx.terms.type_of(t))?, side(cx, 1, cx.terms.type_of(t))?];
        let [x, y] = sides.map(|it| env.value(it, &cx.terms).unwrap_or(t));
        if role == Role::Bound {
            self.bounds.try_push(self.source_at(cx, declaration, &env)?)?;
            return Ok(Some(Meaning::Bound {
                order,
                kind: BOUNDS[kind].1,
                source: self.bounds.len() - 1,
                operands: [x, y],
            }));
        }
        let is_strict = role == Role::Lt;
        let is_same = x != t && y != t && self.atom(cx, order, is_strict, [x, y])? == t;
        Ok(is_same.then_some(Meaning::Compare { order, is_strict, x, y }))
    }

    pub fn atom(
        &self,
        cx: &mut Context,
        order: usize,
        is_strict: bool,
        sides: [Term; 2],
    ) -> Result<Term> {
        cx.terms.apply_all(if is_strict { self.all[order].lt } else { self.all[order].le }, sides)
    }

    /// The first law that an atom has, and its instance.
    pub(super) fn law_of(&self, cx: &mut Context, atom: Term) -> Result<Option<(usize, Term)>> {
        let head = cx.terms.head_symbol(atom);
        for (place, law) in self.atom_laws.iter().enumerate() {
            if cx.terms.head_symbol(law.left) == head
                && let Some(env) = cx.matcher(law.left, atom)?
            {
                return Ok(Some((place, cx.terms.instance(law.statement, &env)?)));
            }
        }
        Ok(None)
    }

    /// Whether a formula has served as the condition of an order.
    pub fn is_condition(&self, formula: Term) -> bool {
        self.declarations
            .iter()
            .flat_map(|it| &it.source.conditions)
            .any(|&it| self.conditions.0[it].0 == formula)
    }
}
