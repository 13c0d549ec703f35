//! Instantiates lemmas at the terms of a goal, then at the terms of those instances, and so on.
//!
//! The host's estimates say what the terms are that linear arithmetic takes for unknowns, such as `|x|` and `m - n`.
//! Its bounding lemmas go from the goal downwards: `Σ f ≤ Σ g` calls for `f w ≤ g w` at a witness, whose terms call for
//! more. The user's own facts and declared lemmas take part like those.

use super::ground::{Entry, Ground, Scope};
use super::{Fact, Rewriters};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect, try_collect};
use crate::tactic::base::{Form, Occurrence, Signs};
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Has, Node, Symbol, Term};

/// How many more instances there may be than three for each term of the goal. A lemma can call for others without end.
const SPARE_INSTANCES: usize = 300;
const ROUNDS: u32 = 12;
/// How many instances of the user's facts may build on each other.
const DEEPEST: u32 = 3;
/// Of the matches of one lemma in one round.
const MOST_MATCHES: usize = 96;
const FEWEST_MATCHES: usize = 4;
/// A lemma about two terms has an instance for each pair, which drown the reasoning about products. So beside products,
/// any more than these count as late.
const EARLY_PAIRS: usize = 4;

/// Which lemmas take part. Each has those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(crate) enum Reach {
    Estimates,
    /// The user's facts, and what brings quotients and powers to products.
    Products,
    Bounding,
    /// The bounding lemmas that are named `late`.
    Late,
    /// The premises that share no variable with the conclusion. They matter only if they contradict each other.
    Idle,
}

pub(crate) struct Estimates {
    /// The facts that were given, rewritten, and then the instances.
    pub facts: Vec<Fact>,
    /// The least reach that would have given the same.
    pub needed: Option<Reach>,
}

enum Source {
    Record(Slot, Reach),
    /// The place of a fact, and variables for the quantifiers that it starts with.
    Fact(usize, Vec<Term>),
}

struct Rule {
    source: Source,
    patterns: Vec<Occurrence>,
    /// The round in which it was first tried.
    round: u32,
    instances: usize,
}

/// Some patterns of a rule, matched.
#[derive(Default)]
struct Match {
    env: Env,
    terms: Vec<Term>,
    is_new: bool,
    scope: Scope,
    depth: u32,
}

struct Instantiation<'a, 'b> {
    cx: &'a mut Context<'b>,
    rewriters: &'a mut Rewriters,
    given: &'a [Fact],
    reach: Reach,
    ground: Ground,
    rules: Vec<Rule>,
    /// The records whose patterns the goal lacks a symbol of.
    waiting: Vec<Slot>,
    stated: Map<Term, ()>,
    result: Estimates,
}

/// Only the first `own` facts are instantiated. `with_general` also has the solver instantiate estimates, where their
/// terms have quantified variables.
pub(crate) fn estimates(
    cx: &mut Context,
    rewriters: &mut Rewriters,
    (given, own): (&[Fact], usize),
    reach: Reach,
    with_general: bool,
) -> Result<Estimates> {
    let (ground, result) =
        (Ground::new(with_general), Estimates { facts: Vec::new(), needed: None });
    let (waiting, (rules, stated)) = (records(cx, reach)?, Default::default());
    let mut this =
        Instantiation { cx, rewriters, given, reach, ground, rules, waiting, stated, result };
    for (place, fact) in given.iter().enumerate() {
        let fact = this.refined(fact, Env::default(), Vec::new())?;
        if fact.formula != given[place].formula {
            this.need(Reach::Products);
        }
        let root =
            Entry { term: fact.formula, signs: Signs::Positive, round: 0, scope: 0, depth: 0 };
        this.ground.add(this.cx, root, &[])?;
        this.stated.insert(fact.formula)?;
        this.result.facts.try_push(fact)?;
        if place < own && reach >= Reach::Products {
            this.take_fact(place)?;
        }
    }
    let most = given.len() + 3 * this.ground.len() + SPARE_INSTANCES;
    // Among many facts, one that matches everything must leave room for the others.
    let share = (SPARE_INSTANCES / 2 / this.rules.len().max(1)).max(FEWEST_MATCHES);
    for round in 0..ROUNDS {
        let before = this.result.facts.len();
        this.take_records(round)?;
        for place in 0..this.rules.len() {
            let is_fact = matches!(this.rules[place].source, Source::Fact(..));
            for found in this.matches(place, round)?.into_iter().take(if is_fact {
                share
            } else {
                usize::MAX
            }) {
                if this.result.facts.len() < most {
                    this.instantiate(place, found, round)?;
                }
            }
        }
        if this.result.facts.len() == before {
            break;
        }
    }
    if this.ground.has_product && reach >= Reach::Products {
        this.need(Reach::Products);
    }
    Ok(this.result)
}

/// The symbols that the host's estimates and bounding lemmas are about.
pub(crate) fn covered(cx: &Context) -> Result<Map<Symbol, ()>> {
    let mut covered = Map::default();
    for slot in cx.all(&[ORD_RECORD_ESTIMATE, ORD_RECORD_BOUNDING])? {
        cx.record(slot, |record| {
            let mut names = record.index.triggers.iter().flat_map(|it| &it.names);
            names.try_for_each(|&it| covered.insert(it).map(drop))
        })?;
    }
    Ok(covered)
}

/// A declared lemma is one of them if it is about a symbol that the host's own lemmas are not about.
fn records(cx: &mut Context, reach: Reach) -> Result<Vec<Slot>> {
    if reach < Reach::Bounding {
        return cx.all(&[ORD_RECORD_ESTIMATE]);
    }
    let (mut slots, covered) = (cx.all(&[ORD_RECORD_ESTIMATE, ORD_RECORD_BOUNDING])?, covered(cx)?);
    slots.retain(|&it| reach >= Reach::Late || cx.heading(it).name != Symbol::of(b"late"));
    cx.request(ORD_RECORD_DECLARED, Vec::new())?;
    let is_known = |name: &Symbol| covered.get(name).is_some() || cx.sense_of(*name).is_some();
    let is_foreign = |&slot: &Slot| {
        cx.record(slot, |it| it.index.triggers.iter().any(|it| !it.names.iter().all(is_known)))
    };
    slots.try_extend(cx.slots(ORD_RECORD_DECLARED).iter().copied().filter(is_foreign))?;
    Ok(slots)
}

impl Instantiation<'_, '_> {
    fn need(&mut self, reach: Reach) {
        if self.result.needed < Some(reach) {
            self.result.needed = Some(reach);
        }
    }

    fn refined(&mut self, fact: &Fact, values: Env, row: Vec<Term>) -> Result<Fact> {
        match self.reach {
            Reach::Estimates => fact.copy(),
            _ => fact.refined(self.cx, self.rewriters, values, row),
        }
    }

    fn take_fact(&mut self, place: usize) -> Result<()> {
        let (row, body) = super::facts::opened(self.cx, self.given[place].formula)?;
        if self.cx.terms.has(body, Has::SCHEMATIC_TERM) {
            let body = self.rewriters.for_products(self.cx, body)?;
            for patterns in self.cx.view().liberal_patterns(body)? {
                let source = Source::Fact(place, collect(row.iter().copied())?);
                self.rules.try_push(Rule { source, patterns, round: 0, instances: 0 })?;
            }
        }
        Ok(())
    }

    /// Makes rules of the records whose symbols the goal now has.
    fn take_records(&mut self, round: u32) -> Result<()> {
        for slot in std::mem::take(&mut self.waiting) {
            let (heading, ground) = (self.cx.heading(slot), &self.ground);
            let (is_met, count) = self.cx.record(slot, |record| {
                let mut heads = record.index.triggers.iter().filter_map(|it| it.names.first());
                let is_met = match heading.kind {
                    ORD_RECORD_DECLARED => heads.any(|&it| ground.has(it)),
                    _ => heads.all(|&it| ground.has(it)),
                };
                (is_met, record.index.triggers.len())
            });
            if !is_met {
                self.waiting.try_push(slot)?;
                continue;
            }
            let lists = if heading.kind == ORD_RECORD_DECLARED {
                let body = super::prefix(self.cx, slot)?.1;
                let body = self.rewriters.for_products(self.cx, body)?;
                self.cx.view().liberal_patterns(body)?
            } else {
                let pattern = |k: usize| {
                    let signs = self.cx.record(slot, |it| it.index.triggers[k].signs);
                    self.cx.pick(slot, |it| it.index.triggers[k].pattern).map(|it| (it, signs))
                };
                collect([try_collect((0..count).map(pattern))?])?
            };
            let reach = match heading.kind {
                ORD_RECORD_ESTIMATE => Reach::Estimates,
                _ if heading.name == Symbol::of(b"late") => Reach::Late,
                _ => Reach::Bounding,
            };
            for patterns in lists.into_iter().filter(|it| !it.is_empty()) {
                self.rules.try_push(Rule {
                    source: Source::Record(slot, reach),
                    patterns,
                    round,
                    instances: 0,
                })?;
            }
        }
        Ok(())
    }

    /// Those that have a term which is new to the rule.
    fn matches(&mut self, place: usize, round: u32) -> Result<Vec<Match>> {
        let Self { cx, ground, rules, .. } = self;
        let rule = &rules[place];
        let mut found = collect([Match { is_new: rule.round == round, ..Match::default() }])?;
        for (number, &(general, signs)) in rule.patterns.iter().enumerate() {
            let is_last = number + 1 == rule.patterns.len();
            for so_far in std::mem::take(&mut found) {
                let pattern = cx.terms.instance(general, &so_far.env)?;
                let entries = candidates(cx, ground, (pattern, signs), &so_far, round)?;
                for Entry { term, round: since, scope, depth, .. } in entries {
                    let is_new = so_far.is_new || since == round;
                    let scope = ground.join(so_far.scope, scope);
                    let Some(scope) =
                        scope.filter(|_| found.len() < MOST_MATCHES && (is_new || !is_last))
                    else {
                        continue;
                    };
                    let mut env = so_far.env.copy()?;
                    if cx.terms.matches(pattern, term, &mut env)?
                        && env.pairs().all(|(_, value)| !cx.terms.has(value, Has::SCHEMATIC_TYPE))
                        && cx.admits(&env)?
                    {
                        let terms = collect(so_far.terms.iter().copied().chain([term]))?;
                        found.try_push(Match {
                            env,
                            terms,
                            is_new,
                            scope,
                            depth: depth.max(so_far.depth),
                        })?;
                    }
                }
            }
        }
        Ok(found)
    }

    /// The reach from which a match of a record's patterns is taken, if it ever is.
    fn reach_of(&self, rule: &Rule, own: Reach, terms: &[Term]) -> Option<Reach> {
        let &[a, b, ..] = terms else { return Some(own) };
        let (ground, all) = (&self.ground, &self.cx.terms);
        let is_nested = all.head_symbol(a) == all.head_symbol(b)
            && all.arguments_backwards(a).any(|it| all.function(all.type_of(it)).is_some())
            && ground.scope_of(a) != ground.scope_of(b);
        if ground.face_each_other([a, b]) {
            Some(own)
        } else if is_nested {
            // As a double sum is with one of its inner sums.
            None
        } else if own == Reach::Bounding && ground.has_product && rule.instances >= EARLY_PAIRS {
            Some(Reach::Late)
        } else {
            Some(own)
        }
    }

    fn instantiate(&mut self, place: usize, found: Match, round: u32) -> Result<()> {
        let (Match { mut env, terms, scope, depth, .. }, rule) = (found, &self.rules[place]);
        let is_general = terms.iter().any(|&it| self.cx.terms.has(it, Has::SCHEMATIC));
        if is_general && !is_flat_estimate(self.cx, rule) {
            return Ok(());
        }
        // Each lemma about a sum brings a witness, and few of those are ever cast.
        if let (Source::Record(_, Reach::Estimates), &[comparison, cast], 1..) =
            (&rule.source, &terms[..], scope)
        {
            let mut is_cast = false;
            for side in self.cx.terms.arguments(comparison)? {
                if self.cx.terms.has(side, Has::LAMBDA)
                    && self.cx.terms.domain(cast)? == self.cx.terms.type_of(side)
                {
                    is_cast |= self.ground.has_term(self.cx.terms.app(cast, side)?);
                }
            }
            if !is_cast {
                return Ok(());
            }
        }
        env.retain_terms(|_, value| !self.cx.terms.has(value, Has::SCHEMATIC));
        let (fact, reach, is_users) = match rule.source {
            Source::Record(slot, reach) => {
                let Some(reach) = self.reach_of(rule, reach, &terms).filter(|&it| it <= self.reach)
                else {
                    return Ok(());
                };
                let is_users = self.cx.heading(slot).kind == ORD_RECORD_DECLARED;
                let fact = Fact::new(self.cx, &mut self.rewriters.plain, slot, env)?;
                (self.refined(&fact, Env::default(), Vec::new())?, reach, is_users)
            }
            Source::Fact(place, ref row) => {
                let row = try_collect(row.iter().map(|&it| self.cx.terms.instance(it, &env)))?;
                (self.refined(&self.given[place], env, row)?, Reach::Products, true)
            }
        };
        let unwanted = if is_general { Has::SCHEMATIC_TYPE } else { Has::SCHEMATIC };
        if !self.cx.terms.has(fact.formula, unwanted)
            && (depth < DEEPEST || !is_users)
            && self.stated.insert(fact.formula)?
        {
            let (term, depth) = (fact.formula, depth + u32::from(is_users));
            let root = Entry { term, signs: Signs::Positive, round: round + 1, scope, depth };
            // To read the matched terms again would call for the converse of each lemma.
            self.ground.add(self.cx, root, if is_users { &[] } else { &terms })?;
            self.result.facts.try_push(fact)?;
            self.rules[place].instances += 1;
            self.need(reach);
        }
        Ok(())
    }
}

/// The terms that a pattern may match, each once. One that has been matched is not compared with itself.
fn candidates(
    cx: &mut Context,
    ground: &Ground,
    (pattern, signs): Occurrence,
    so_far: &Match,
    round: u32,
) -> Result<Vec<Entry>> {
    let outline = cx.view().outline(pattern);
    if outline.form == Form::Schematic && matches!(cx.terms.node(pattern), Node::Leaf(..)) {
        let bounds = ground.bounds(cx, &so_far.terms, cx.terms.type_of(pattern))?;
        return collect(bounds.into_iter().map(|(term, scope)| Entry {
            term,
            signs,
            round,
            scope,
            depth: 0,
        }));
    }
    let (count, mut found) = (cx.terms.arguments_backwards(pattern).count(), Vec::<Entry>::new());
    for entry in ground
        .with_head(outline.name)
        .iter()
        .filter(|it| it.round <= round && signs.oppose(it.signs))
    {
        // A term may have more arguments.
        let mut term = entry.term;
        for _ in count..cx.terms.arguments_backwards(entry.term).count() {
            term = cx.terms.part_at(term, &[false])?;
        }
        let is_repeated = term != entry.term && found.iter().any(|it| it.term == term);
        found.try_extend(
            (!is_repeated && !so_far.terms.contains(&term)).then_some(Entry { term, ..*entry }),
        )?;
    }
    Ok(found)
}

/// An instance with a variable is a lemma of the solver, and only that of a function of variables cannot run away.
fn is_flat_estimate(cx: &mut Context, rule: &Rule) -> bool {
    let (Source::Record(_, Reach::Estimates), &[(pattern, _)]) = (&rule.source, &rule.patterns[..])
    else {
        return false;
    };
    let is_leaf = |it| matches!(cx.terms.node(it), Node::Leaf(..));
    cx.terms.arguments_backwards(pattern).all(is_leaf)
        && cx.view().outline(pattern).form == Form::Symbol
}
