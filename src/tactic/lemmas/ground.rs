//! The terms of a goal at which lemmas are instantiated. A quantifier that has a witness is read at that witness.

use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::tactic::base::{Form, Occurrence, Sense, Signs};
use crate::tactic::context::Context;
use crate::tactic::hol::{Has, Node, Shape, Symbol, Term};
use crate::tactic::reading::LARGEST_WITNESS;

/// How many values a variable is tried at that no pattern has.
const MOST_BOUNDS: usize = 6;

/// The witness of a lemma's instance, under which some terms have come. The goal itself is 0.
pub(super) type Scope = usize;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub term: Term,
    pub signs: Signs,
    /// The round of instances that brought it.
    pub round: u32,
    pub scope: Scope,
    /// How many instances of the user's facts it has taken.
    pub depth: u32,
}

#[derive(Default)]
pub(super) struct Ground {
    /// Whether terms with variables count too.
    with_general: bool,
    places: Map<Symbol, usize>,
    groups: Vec<Vec<Entry>>,
    /// The scope of each term that has been seen.
    scopes: Map<Term, Scope>,
    seen: Map<Occurrence, ()>,
    /// For each scope from 1, the one around it.
    parents: Vec<Scope>,
    /// The sides of each comparison, in both orders.
    facing: Vec<[Term; 2]>,
    /// The members of sets, the factors of products, and what quantified facts compare their terms with.
    bounds: Vec<Term>,
    pub has_product: bool,
}

impl Ground {
    pub fn new(with_general: bool) -> Self {
        Self { with_general, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.groups.iter().map(Vec::len).sum()
    }

    pub fn has(&self, name: Symbol) -> bool {
        self.places.get(&name).is_some()
    }

    pub fn has_term(&self, t: Term) -> bool {
        self.scopes.get(&t).is_some()
    }

    /// Whether a term occurs so that a lemma which has it with these signs can say something of it.
    pub fn is_opposed(&self, (t, signs): Occurrence) -> bool {
        let all = [Signs::Positive, Signs::Negative, Signs::Both];
        all.into_iter().any(|it| signs.oppose(it) && self.seen.get(&(t, it)).is_some())
    }

    pub fn with_head(&self, name: Symbol) -> &[Entry] {
        self.places.get(&name).map_or(&[], |place| &self.groups[place])
    }

    pub fn scope_of(&self, t: Term) -> Scope {
        self.scopes.get(&t).unwrap_or(0)
    }

    /// Whether two terms are the sides of a comparison.
    pub fn face_each_other(&self, sides: [Term; 2]) -> bool {
        self.facing.contains(&sides)
    }

    /// The inner of two scopes, unless neither is inside the other.
    pub fn join(&self, a: Scope, b: Scope) -> Option<Scope> {
        let mut inner = a.max(b);
        while inner > a.min(b) {
            inner = self.parents[inner - 1];
        }
        (inner == a.min(b)).then_some(a.max(b))
    }

    /// Terms that may bound one of these, and are of this type if that has no variable.
    pub fn bounds(&self, cx: &Context, terms: &[Term], of: Term) -> Result<Vec<(Term, Scope)>> {
        let facing = self.facing.iter().filter(|it| terms.contains(&it[0])).map(|it| it[1]);
        let mut found: Vec<(Term, Scope)> = Vec::new();
        for bound in facing.chain(self.bounds.iter().copied()) {
            let fits = cx.terms.type_of(bound) == of || cx.terms.has(of, Has::SCHEMATIC);
            if fits
                && found.len() < MOST_BOUNDS
                && !terms.contains(&bound)
                && found.iter().all(|it| it.0 != bound)
            {
                found.try_push((bound, self.scope_of(bound)))?;
            }
        }
        Ok(found)
    }

    /// Takes in the terms of a formula, but for those that are `known`. They are like `root` in all but their signs.
    pub fn add(&mut self, cx: &mut Context, root: Entry, known: &[Term]) -> Result<()> {
        let mut stack = collect([root])?;
        while let Some(entry @ Entry { term, signs, .. }) = stack.pop() {
            let is_new = self.seen.get(&(term, Signs::Both)).is_none() && !known.contains(&term);
            if !is_new || !self.seen.insert((term, signs))? {
                continue;
            }
            cx.terms.tick(8)?;
            match (cx.terms.shape(term), cx.terms.node(term)) {
                (Shape::Quantified { is_universal, predicate }, _) => {
                    self.open(cx, entry, is_universal, predicate, &mut stack)?
                }
                (_, Node::Abs(..)) if self.with_general || root.round == 0 => {
                    let parts = cx.view().parts(term)?;
                    stack.try_extend(parts.into_iter().map(|term| Entry {
                        term,
                        signs: Signs::Both,
                        ..entry
                    }))?
                }
                _ => {
                    self.note(cx, entry)?;
                    let parts = cx.view().signed_parts((term, signs))?.into_iter().rev();
                    stack.try_extend(parts.map(|(term, signs)| Entry { term, signs, ..entry }))?
                }
            }
        }
        Ok(())
    }

    fn open(
        &mut self,
        cx: &mut Context,
        entry: Entry,
        is_universal: bool,
        predicate: Term,
        stack: &mut Vec<Entry>,
    ) -> Result<()> {
        let signs = if is_universal { Signs::Negative } else { Signs::Positive };
        let is_small = cx.terms.size(predicate) <= LARGEST_WITNESS;
        let has_witness =
            entry.signs != signs.flipped() && is_small && !cx.terms.has(predicate, Has::SCHEMATIC);
        if has_witness {
            let witness = cx.terms.witness(is_universal, predicate)?;
            if entry.round > 0 && self.scopes.get(&witness).is_none() {
                self.parents.try_push(entry.scope)?;
                self.scopes.set(witness, self.parents.len())?;
            }
            let (term, scope) = (cx.terms.apply(predicate, witness)?, self.scopes.get(&witness));
            stack.try_push(Entry { term, signs, scope: scope.unwrap_or(entry.scope), ..entry })?;
        }
        if entry.signs != signs || !has_witness {
            let body = cx.view().parts(entry.term)?;
            stack.try_extend(body.into_iter().map(|term| Entry { term, ..entry }))?;
        }
        Ok(())
    }

    fn note(&mut self, cx: &mut Context, entry @ Entry { term, .. }: Entry) -> Result<()> {
        let (outline, sides) = (cx.view().outline(term), cx.view().sides(term));
        let is_ground = |it: &Term| !cx.terms.has(*it, Has::SCHEMATIC);
        let scope = if cx.terms.has(term, Has::LAMBDA) { entry.scope } else { 0 };
        let scope = self.scopes.get_or_insert(term, scope)?;
        match (sides, cx.terms.binary(term)) {
            (Some([x, y]), _) if is_ground(&term) => self.facing.try_extend([[x, y], [y, x]])?,
            (Some(sides), _) => self
                .bounds
                .try_extend(sides.into_iter().filter(|it| entry.round == 0 && is_ground(it)))?,
            (_, Some((_, x, y))) if cx.sense(term) == Some(Sense::Product) => {
                let is_product = [x, y].iter().all(|&it| cx.terms.numeral(it).is_none());
                self.has_product |= is_product;
                self.bounds.try_extend(
                    [y, x].into_iter().filter(|it| is_product && entry.round == 0 && is_ground(it)),
                )?
            }
            (_, Some((_, x, _))) if outline.form == Form::Comparison && entry.round == 0 => {
                self.bounds.try_extend(Some(x).filter(is_ground))?
            }
            _ => {}
        }
        let is_trivial = sides.is_some_and(|[x, y]| x == y);
        if outline.is_named() && !is_trivial && (self.with_general || is_ground(&term)) {
            let place = self.places.get_or_insert(outline.name, self.groups.len())?;
            self.groups.try_extend((place == self.groups.len()).then(Vec::new))?;
            self.groups[place].try_push(Entry { scope, ..entry })?;
        }
        Ok(())
    }
}
