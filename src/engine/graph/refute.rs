//! The proof of a violated demand, in the names that Isabelle's replayer knows (and, for a
//! preorder, those of equality; a transitive relation has its own).
//!
//! From the inside out it is: the contradiction, along shortest paths; a `disjE` for each rule
//! whose edge is used, the latest innermost, whose left branch closes at once; a `conjE` for each
//! strict literal that is used. Only leaves and terms are shared, so the proof is no larger by more
//! than a constant factor when it is unfolded into a tree. A caller that refutes many conjunctions
//! over the same literals can also have what follows from each literal [`Shared`] among them.

use super::paths::{Found, Route, Visit};
use super::{FIRED, Graph, Link};
use crate::budget::{Budget, Run};
use crate::engine::meaning::Demand;
use crate::error::{Error, Result};
use crate::memory::{AHEAD, NONE, TryVec, warm};
use crate::proof::{Builder, Node, NodeId};
use crate::syntax::{Name, Theory};

/// The nodes that the proof under way has for vertices and links. The tables are kept, and only
/// the entries that were set are cleared, so a short proof costs little in a large graph.
#[derive(Default)]
pub(super) struct Nodes {
    of_vertex: Vec<u32>,
    vertices: Vec<u32>,
    /// A proof of the `=` or `≤` that the link gives.
    of_link: Vec<u32>,
    links: Vec<u32>,
    path: Vec<NodeId>,
}

/// In `of_link`: the link is used, though not for an edge.
const USED: u32 = NONE - 1;

/// Proofs whose only hypothesis is one literal, once they have been needed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shared {
    /// Of the `=` or `≤` that it gives.
    fact: Option<NodeId>,
    /// If it is `x < y`, of `y ≤ x ⟹ False`.
    denial: Option<NodeId>,
}

/// What the variables of the literals stand for.
pub(crate) enum Elements<'a> {
    Variables,
    /// Each is the id of a term that the proof already has. The list has an entry for each of the
    /// first literals, which is `None` unless it is to be shared.
    Nodes(&'a mut [Option<Shared>]),
}

struct Refuter<'a, 'b, 'c> {
    elements: Elements<'c>,
    graph: &'a mut Graph,
    builder: &'a mut Builder,
    budget: &'a mut Budget<'b>,
}

impl Graph {
    /// Derives False. Also gives the places of the literals that are its hypotheses, ascending.
    pub fn refute(
        &mut self,
        elements: Elements,
        builder: &mut Builder,
        budget: &mut Budget,
    ) -> Run<(NodeId, &[u32])> {
        let violated = self.violated.ok_or(Error::Internal)?;
        if self.links.len() > 1 << 16 && self.links.len() == self.base {
            // The proof of a large graph needs the memory more than another round does.
            (self.backward, self.demands, self.components, self.cascade) = Default::default();
            (self.deep, self.open) = (false, Vec::new());
            self.growth.clear();
        }
        let nodes = &mut self.nodes;
        nodes.vertices.drain(..).for_each(|vertex| nodes.of_vertex[vertex as usize] = NONE);
        nodes.links.drain(..).for_each(|link| nodes.of_link[link as usize] = NONE);
        nodes.of_vertex.try_grow(self.numbering.len(), NONE)?;
        nodes.of_link.try_grow(self.links.len(), NONE)?;

        let mut refuter = Refuter { elements, graph: self, builder, budget };
        let mut proof = refuter.contradiction(violated)?;
        for k in (0..refuter.graph.fired.len()).rev() {
            if k % AHEAD == 0 {
                refuter.graph.warm_rules(k.saturating_sub(AHEAD)..k);
            }
            proof = refuter.justify_rule(k, proof)?;
        }
        for used in 0..refuter.graph.nodes.links.len() {
            proof = refuter.unpack(refuter.graph.nodes.links[used], proof)?;
        }

        let Nodes { of_link, links, .. } = &mut self.nodes;
        if links.len() < self.links.len() / 16 {
            links.sort_unstable();
        } else {
            let used = (0..).zip(&*of_link).filter(|(_, node)| **node != NONE);
            links.iter_mut().zip(used).for_each(|(link, (place, _))| *link = place);
        }
        Ok((proof, links))
    }

    /// Gets ready to justify these of the fired rules, whose paths are mostly short.
    fn warm_rules(&self, rules: std::ops::Range<usize>) {
        let touch = |place: u32| {
            Some(self.links.get(place as usize)?.x ^ self.nodes.of_link[place as usize])
        };
        let rules = self.fired[rules].iter().copied();
        warm(rules.clone().filter_map(touch));
        let near =
            rules.flat_map(|rule| self.forward.packed(self.links[rule as usize].x).iter().take(2));
        warm(near.filter_map(|arc| touch(arc.label)));
    }
}

impl Refuter<'_, '_, '_> {
    fn is_preorder(&self) -> bool {
        self.graph.theory == Theory::Preorder
    }

    #[inline]
    fn var(&mut self, vertex: u32) -> Result<NodeId> {
        let nodes = &mut self.graph.nodes;
        if nodes.of_vertex[vertex as usize] == NONE {
            nodes.vertices.try_push(vertex)?;
            let x = self.graph.numbering.variable(vertex);
            nodes.of_vertex[vertex as usize] = match self.elements {
                Elements::Variables => self.builder.var(x)?.0,
                Elements::Nodes(_) => x as u32,
            };
        }
        Ok(NodeId(nodes.of_vertex[vertex as usize]))
    }

    #[inline]
    fn atom(&mut self, relation: Name, x: u32, y: u32) -> Result<NodeId> {
        let (x, y) = (self.var(x)?, self.var(y)?);
        self.builder.binary(relation, x, y)
    }

    /// The literal as the caller stated it.
    fn literal(&mut self, link: Link) -> Result<NodeId> {
        let (relation, negated) = link.form();
        let atom = self.atom(relation.into(), link.x, link.y)?;
        if negated { self.builder.not(atom) } else { Ok(atom) }
    }

    fn note(&mut self, place: u32) -> Result<()> {
        let nodes = &mut self.graph.nodes;
        if nodes.of_link[place as usize] == NONE {
            nodes.links.try_push(place)?;
            nodes.of_link[place as usize] = USED;
        }
        Ok(())
    }

    /// What a rule gives depends on more than its literal.
    #[inline]
    fn shared(&mut self, place: u32) -> Option<&mut Shared> {
        let Elements::Nodes(all) = &mut self.elements else { return None };
        let is_rule = self.graph.links[place as usize].meaning.demand == Demand::Rule;
        all.get_mut(place as usize)?.as_mut().filter(|_| !is_rule)
    }

    /// Whether the link gives `x = y`, rather than one edge.
    fn gives_equation(&self, link: Link) -> bool {
        link.meaning.is_equation() || (link.meaning.demand == Demand::Rule && !self.is_preorder())
    }

    /// A proof of the `=` or `≤` that a link gives. For a rule, or a strict literal that is not
    /// shared, it is a hypothesis, which is discharged further out.
    fn fact(&mut self, place: u32) -> Result<NodeId> {
        let known = self.graph.nodes.of_link[place as usize];
        if known < USED {
            return Ok(NodeId(known));
        }
        self.note(place)?;
        if let Some(&mut Shared { fact: Some(fact), .. }) = self.shared(place) {
            self.graph.nodes.of_link[place as usize] = fact.0;
            return Ok(fact);
        }
        let link = self.graph.links[place as usize];
        let term = match link.meaning.up {
            _ if link.meaning.demand == Demand::Steep => self.literal(link)?,
            _ if self.gives_equation(link) => self.atom(Name::Eq, link.x, link.y)?,
            true => self.atom(Name::Le, link.x, link.y)?,
            false => self.atom(Name::Le, link.y, link.x)?,
        };
        let mut fact = self.builder.assume(term)?;
        if link.meaning.demand == Demand::Steep {
            fact = self.builder.apply(Name::LessImpLe, [fact])?;
        }
        if !link.meaning.up && link.meaning.demand == Demand::None {
            let not_less = self.literal(link)?;
            fact = self.builder.rewrite(not_less, Name::NlessLe, fact)?;
        }
        if link.meaning.is_strict() && self.shared(place).is_some() {
            let (p, negation) = (self.builder.deny(term, fact)?, self.builder.not(term)?);
            let p = self.halve(link, term, p)?;
            fact = self.builder.by_contradiction(negation, p)?;
        }
        if let Some(shared) = self.shared(place) {
            shared.fact = Some(fact);
        }
        self.graph.nodes.of_link[place as usize] = fact.0;
        Ok(fact)
    }

    /// The term of a hypothesis that [`Self::fact`] made.
    fn hypothesis(&mut self, place: u32) -> Result<NodeId> {
        let fact = self.fact(place)?;
        match self.builder.node(fact) {
            Node::Bound(term) => Ok(term),
            _ => Err(Error::Internal),
        }
    }

    /// A proof of `from ≤ to`, or of `from = to` if the route keeps to equations.
    fn path(&mut self, route: Route) -> Run<NodeId> {
        let (refl, trans) = match route.equations {
            true => (Name::EqRefl, Name::EqTrans),
            false => (Name::Refl, Name::Trans),
        };
        if route.from == route.to {
            let x = self.var(route.from)?;
            return Ok(self.builder.reflexive(refl, x)?);
        }
        if self.graph.search(route, self.budget)? != Found::Path {
            return Err(Error::Internal.into());
        }
        // The path starts as its visits, and each is replaced by the proof of its edge.
        let (visits, path) = (&self.graph.paths.visits, &mut self.graph.nodes.path);
        let earlier = |&visit: &u32| Some(visits[visit as usize].parent).filter(|&v| v != 0);
        path.clear();
        path.try_extend(std::iter::successors(Some(visits.len() as u32 - 1), earlier).map(NodeId))?;
        path.reverse();
        for k in 0..path.len() {
            let Graph { paths, nodes, links, .. } = &*self.graph;
            if k % AHEAD == 0 && nodes.path.len() > AHEAD {
                let labels =
                    nodes.path[k..].iter().take(AHEAD).map(|v| paths.visits[v.index()].label);
                let places = labels.filter(|&label| label < FIRED).map(|label| label as usize);
                warm(places.map(|place| links[place].x ^ nodes.of_link[place]));
            }
            let Visit { vertex, label, .. } = paths.visits[nodes.path[k].index()];
            let fired = label.checked_sub(FIRED).map(|k| self.graph.fired[k as usize]);
            let place = fired.unwrap_or(label);
            let (link, fact) = (self.graph.links[place as usize], self.fact(place)?);
            let step = match (route.equations, vertex == link.y) {
                _ if !self.gives_equation(link) => fact,
                (true, true) => fact,
                (true, false) => self.builder.apply(Name::EqSym, [fact])?,
                (false, true) => self.builder.apply(Name::EqD1, [fact])?,
                (false, false) => self.builder.apply(Name::EqD2, [fact])?,
            };
            self.graph.nodes.path[k] = step;
        }
        Ok(self.builder.chain(trans, &mut self.graph.nodes.path)?)
    }

    fn contradiction(&mut self, place: u32) -> Run<NodeId> {
        self.note(place)?;
        let link @ Link { x, y, meaning, .. } = self.graph.links[place as usize];
        if self.graph.theory == Theory::Transitive && meaning.demand != Demand::Unreachable {
            let flats = self.graph.flats(self.budget)?;
            if let rule @ ..NONE = flats[self.graph.rank[x as usize] as usize] {
                return self.flatten(link, rule);
            }
        }
        if meaning.up && self.shared(place).is_some() {
            let premises = (self.denial(place)?, self.path(Route::new(y, x))?);
            return Ok(self.builder.add(Node::AppP(premises.0, premises.1))?);
        }
        let (denied, proof) = if meaning.up && self.is_preorder() {
            (self.atom(Name::Le, y, x)?, self.path(Route::new(y, x))?)
        } else if meaning.up {
            let premises = [self.fact(place)?, self.path(Route::new(y, x))?];
            (self.atom(Name::Eq, x, y)?, self.builder.apply(Name::Antisym, premises)?)
        } else if meaning.down || link.asks_for_path() {
            (self.atom(Name::Le, x, y)?, self.path(Route::new(x, y))?)
        } else {
            (self.atom(Name::Eq, x, y)?, self.equality(x, y)?)
        };
        Ok(self.builder.deny(denied, proof)?)
    }

    /// `y ≤ x ⟹ False`, from the shared link `x < y`.
    fn denial(&mut self, place: u32) -> Result<NodeId> {
        if let Some(&mut Shared { denial: Some(denial), .. }) = self.shared(place) {
            return Ok(denial);
        }
        let link @ Link { x, y, .. } = self.graph.links[place as usize];
        let (le, ge) = (self.atom(Name::Le, x, y)?, self.atom(Name::Le, y, x)?);
        let (mut denied, mut p) = (ge, self.builder.assume(ge)?);
        if !self.is_preorder() {
            let premises = [self.builder.assume(le)?, p];
            (denied, p) =
                (self.atom(Name::Eq, x, y)?, self.builder.apply(Name::Antisym, premises)?);
        }
        let p = self.builder.deny(denied, p)?;
        let p = self.halve(link, le, p)?;
        let denial = self.builder.add(Node::AbsP(ge, p))?;
        self.shared(place).into_iter().for_each(|shared| shared.denial = Some(denial));
        Ok(denial)
    }

    /// False from a `<` or `≠` inside the component that the link at `place` makes flat.
    fn flatten(&mut self, link @ Link { x, y, .. }: Link, place: u32) -> Run<NodeId> {
        let rule = self.graph.links[place as usize];
        self.note(place)?;
        let less = self.atom(Name::Lt, x, y)?;
        let mut p = self.builder.assume(less)?;
        if rule.x != x {
            let before = self.path(Route::new(rule.x, x))?;
            p = self.builder.apply(Name::LeLessTrans, [before, p])?;
        }
        if rule.y != y {
            let after = self.path(Route::new(y, rule.y))?;
            p = self.builder.apply(Name::LessLeTrans, [p, after])?;
        }
        let denied = self.atom(Name::Lt, rule.x, rule.y)?;
        let p = self.builder.deny(denied, p)?;
        if link.meaning.demand == Demand::Steep {
            return Ok(p);
        }
        let equation = self.atom(Name::Eq, x, y)?;
        let assumed = self.builder.assume(equation)?;
        let q = self.builder.deny(equation, assumed)?;
        self.less_or_equal(Route::new(x, y), [less, p], [equation, q])
    }

    /// False from a path, where the proofs have False from `<` and from `=` between its ends.
    fn less_or_equal(
        &mut self,
        route: Route,
        [less, p]: [NodeId; 2],
        [equal, q]: [NodeId; 2],
    ) -> Run<NodeId> {
        let (le, path) = (self.atom(Name::Le, route.from, route.to)?, self.path(route)?);
        let cases = self.builder.cases(less, p, equal, q)?;
        let cases = self.builder.rewrite(le, Name::LeLess, cases)?;
        Ok(self.builder.cut(le, cases, path)?)
    }

    /// A proof of `x = y`.
    fn equality(&mut self, x: u32, y: u32) -> Run<NodeId> {
        if !self.graph.theory.is_antisymmetric() {
            return self.path(Route { equations: true, ..Route::new(x, y) });
        }
        let states_it = |link: &Link| link.meaning.is_equation() && (link.x, link.y) == (x, y);
        let graph = &self.graph;
        let stated = (graph.forward.arcs(x))
            .find(|arc| graph.links.get(arc.label as usize).is_some_and(states_it));
        if let Some(arc) = stated {
            return Ok(self.fact(arc.label)?);
        }
        let premises = [self.path(Route::new(x, y))?, self.path(Route::new(y, x))?];
        Ok(self.builder.apply(Name::Antisym, premises)?)
    }

    /// If `rest` uses what the `k`th rule gave, replaces that by the rule's literal.
    fn justify_rule(&mut self, k: usize, rest: NodeId) -> Run<NodeId> {
        let place = self.graph.fired[k];
        if self.graph.nodes.of_link[place as usize] >= USED {
            return Ok(rest);
        }
        let link = self.graph.links[place as usize];
        let route = Route { before: FIRED + k as u32, ..Route::new(link.x, link.y) };
        if self.graph.theory == Theory::Transitive {
            let (less, given) = (self.atom(Name::Lt, link.x, link.y)?, self.hypothesis(place)?);
            let assumed = self.builder.assume(less)?;
            let closed = self.builder.deny(less, assumed)?;
            return self.less_or_equal(route, [less, closed], [given, rest]);
        }
        let path = self.path(route)?;
        let (given, not_less) = (self.hypothesis(place)?, self.literal(link)?);
        let (le, preorder) = (self.atom(Name::Le, link.x, link.y)?, self.is_preorder());
        let builder = &mut *self.builder;
        let not_le = builder.not(le)?;
        let assumed = builder.assume(not_le)?;
        let closed = builder.apply(Name::Contr, [assumed, path])?;
        if !preorder {
            let cases = builder.cases(not_le, closed, given, rest)?;
            return Ok(builder.rewrite(not_less, Name::NlessLe, cases)?);
        }
        // ¬ x < y becomes ¬(x ≤ y ∧ ¬ y ≤ x), then ¬ x ≤ y ∨ ¬¬ y ≤ x, then ¬ x ≤ y ∨ y ≤ x.
        let mut conversion = builder.name(Name::LessLeNotLe)?;
        conversion = builder.apply(Name::ArgConv, [conversion])?;
        let (de_morgan, not_not) = (Name::DeMorganConjConv, builder.name(Name::NotNotConv)?);
        for next in [builder.name(de_morgan)?, builder.apply(Name::ArgConv, [not_not])?] {
            conversion = builder.apply(Name::ThenConv, [conversion, next])?;
        }
        let cases = builder.cases(not_le, closed, given, rest)?;
        Ok(builder.add(Node::Conv(not_less, conversion, cases))?)
    }

    /// If the link is strict, replaces the two halves of it that `rest` may use by its literal.
    fn unpack(&mut self, place: u32, rest: NodeId) -> Result<NodeId> {
        let link = self.graph.links[place as usize];
        let has_fact = self.graph.nodes.of_link[place as usize] != USED;
        // A violated `¬ x ≤ y` is used as it stands.
        if !link.meaning.is_strict()
            || (link.meaning.down && !has_fact)
            || self.shared(place).is_some()
        {
            return Ok(rest);
        }
        let [low, high] = link.meaning.ends(link.x, link.y);
        let le = if has_fact { self.hypothesis(place)? } else { self.atom(Name::Le, low, high)? };
        self.halve(link, le, rest)
    }

    /// The same for a strict link whose first half is the term `le`.
    fn halve(&mut self, link: Link, le: NodeId, rest: NodeId) -> Result<NodeId> {
        let [low, high] = link.meaning.ends(link.x, link.y);
        let (conversion, denied) = match link.meaning.up {
            _ if self.is_preorder() => (Name::LessLeNotLe, self.atom(Name::Le, high, low)?),
            true => (Name::LessLe, self.atom(Name::Eq, low, high)?),
            false => (Name::NleLe, self.atom(Name::Eq, low, high)?),
        };
        let literal = self.literal(link)?;
        self.builder.unpack(literal, conversion, [le, denied], rest)
    }
}
