//! Learns the comparisons that every branch of a disjunction gives, even if no atom states them.
//!
//! Resolution over the atoms of the input can need a clause for each way through a row of
//! disjunctions. One new atom for each makes that a single path. A branch is what its leaf implies
//! through binary clauses, with the settled edges nearby. Its closure fits in machine words, and
//! the closures of all branches are intersected. Inner disjunctions come first, so that what they
//! give serves the outer ones. Each branch costs a bounded amount of work.

use super::encode::Disjunction;
use super::log::{Kind, Lemma};
use super::trail::Lit;
use super::{Atom, Search};
use crate::budget::{Budget, Run};
use crate::engine::conjunction::Conjunction;
use crate::engine::graph::{Adjacency, Arc};
use crate::engine::word::Closure;
use crate::memory::{TryVec, collect};
use crate::proof::Builder;
use crate::{Literal, Relation, Result, Theory};

/// The most literals that a leaf is followed to, and the most arcs or clauses read at one place.
const REACH: usize = 64;

/// The vertices of the first branch that the others are compared on. Each has as many of its own.
const SHARED: usize = 32;

/// The most comparisons learned from one disjunction.
const YIELD: usize = 8;

/// A literal that holds in a branch.
#[derive(Clone, Copy)]
struct Item {
    lit: Lit,
    /// The earlier item that implies it, and the lemma that says so.
    cause: Option<(usize, Lemma)>,
}

/// The items of a branch, each with whether a contradiction uses it.
type Core = Vec<(Item, bool)>;

#[derive(Default)]
struct Prober {
    /// The settled edges, at both their ends, labelled with their literals.
    settled: Adjacency,
    absorbed: usize,
    /// The branch in hand: its leaf, what that implies, then settled edges.
    items: Vec<Item>,
    vertices: Vec<u32>,
    engine: Conjunction,
}

impl Prober {
    /// The place of a vertex, if it has one or there are fewer than `most`.
    fn place(&mut self, vertex: u32, most: usize) -> Result<Option<usize>> {
        let known = self.vertices.iter().position(|&other| other == vertex);
        if known.is_some() || self.vertices.len() >= most {
            return Ok(known);
        }
        self.vertices.try_push(vertex)?;
        Ok(Some(self.vertices.len() - 1))
    }

    fn add(&mut self, item: Item) -> Result<()> {
        if self.items.iter().all(|other| other.lit != item.lit) {
            self.items.try_push(item)?;
        }
        Ok(())
    }
}

impl Search {
    pub(super) fn probe(&mut self, mut all: Vec<Disjunction>, budget: &mut Budget) -> Run<()> {
        all.sort_unstable_by_key(|disjunction| disjunction.formula);
        let mut prober = Prober::default();
        for disjunction in all {
            while self.refutation.is_none() && self.trail.propagated < self.trail.len() {
                if let Some(conflict) = self.propagate_clauses(budget)? {
                    self.learn_from(conflict, budget)?;
                }
            }
            if self.refutation.is_some() {
                break;
            }
            for &lit in &self.trail.lits[prober.absorbed..] {
                budget.tick(1)?;
                if let Some((Atom { x, y, .. }, meaning)) = self.meaning(lit)
                    && meaning.has_edge()
                {
                    prober.settled.push(x, Arc { to: y, label: lit.0 })?;
                    prober.settled.push(y, Arc { to: x, label: lit.0 })?;
                }
            }
            prober.absorbed = self.trail.len();
            self.probe_one(&mut prober, disjunction, budget)?;
        }
        Ok(())
    }

    fn probe_one(&mut self, prober: &mut Prober, or: Disjunction, budget: &mut Budget) -> Run<()> {
        let mut open = self.leaves(or.lemma)?;
        let closed = collect(open.extract_if(.., |leaf| self.trail.is_false(*leaf)))?;
        let is_true = |&lit: &Lit| self.trail.is_true(lit);
        if is_true(&!or.guard) || open.len() < 2 || open.iter().any(is_true) {
            return Ok(());
        }
        if self.are_bare_and_apart(prober, open[0], open[1]) {
            return Ok(());
        }
        prober.vertices.clear();
        let (mut common, mut known) = self.branch(prober, open[0], SHARED, budget)?;
        let shared = prober.vertices.len();
        let fresh = |common: &Closure<64>, known: &Closure<64>| {
            (0..shared).find_map(|x| {
                let row = common.row(x) & !known.row(x);
                (row != 0).then_some((x, row.trailing_zeros() as usize))
            })
        };
        for &leaf in &open[1..] {
            prober.vertices.truncate(shared);
            common.intersect(&self.branch(prober, leaf, 2 * SHARED, budget)?.0);
            if fresh(&common, &known).is_none() {
                return Ok(());
            }
        }
        let mut learned = Vec::new();
        while learned.len() < YIELD
            && let Some((mut x, mut y)) = fresh(&common, &known)
        {
            // The tightest pair gives the looser ones by transitivity.
            for z in 0..shared {
                x = if known.has(x, z) && common.has(z, y) { z } else { x };
            }
            for z in 0..shared {
                y = if known.has(z, y) && common.has(x, z) { z } else { y };
            }
            known.add(x, y);
            let (x, y) = (prober.vertices[x], prober.vertices[y]);
            // Outside preorders, two `≤` say as much as `=`.
            let skipped = usize::from(self.theory != Theory::Preorder);
            for &relation in &[Relation::Eq, Relation::Lt, Relation::Le][skipped..] {
                let atom = Atom { relation, x, y };
                if let Some(cores) = self.refute_branches(prober, shared, &open, atom, budget)? {
                    learned.try_push((atom, cores))?;
                    break;
                }
            }
        }
        for (atom, cores) in learned {
            let goal = self.require_atom(atom, false)?;
            let mut steps = Vec::new();
            for (&leaf, core) in open.iter().zip(cores) {
                steps.try_push([(!leaf).0, self.branch_lemma(&core, goal, budget)?.0])?;
            }
            for &leaf in &closed {
                steps.try_push([(!leaf).0, self.unit_lemma(!leaf, budget)?.0])?;
            }
            let lemma = self.log.chain(or.lemma, &steps)?;
            self.add_clause(&[!or.guard, goal], lemma, budget)?;
        }
        Ok(())
    }

    /// Whether two leaves are atoms over different pairs that imply nothing and touch no settled
    /// edge. Most are, and then have nothing in common.
    fn are_bare_and_apart(&self, prober: &Prober, a: Lit, b: Lit) -> bool {
        let pair = |leaf: Lit| {
            let (Atom { x, y, .. }, _) = self.meaning(leaf)?;
            let is_bare = self.clauses.watches[leaf.index()].is_empty()
                && prober.settled.arcs(x).chain(prober.settled.arcs(y)).next().is_none();
            is_bare.then_some((x.min(y), x.max(y)))
        };
        pair(a).zip(pair(b)).is_some_and(|(a, b)| a != b)
    }

    /// Takes up the branch of `leaf`, with at most `most` vertices. Gives its closure, and that of
    /// its settled edges alone.
    fn branch(
        &self,
        prober: &mut Prober,
        leaf: Lit,
        most: usize,
        budget: &mut Budget,
    ) -> Run<(Closure<64>, Closure<64>)> {
        prober.items.clear();
        prober.items.try_push(Item { lit: leaf, cause: None })?;
        let mut next = 0;
        while let Some(&Item { lit, .. }) = prober.items.get(next) {
            for watch in self.clauses.watches[lit.index()].iter().take(REACH) {
                if watch.binary && self.trail.is_free(watch.blocker) && prober.items.len() < REACH {
                    let cause = Some((next, self.clauses.lemma(watch.clause)));
                    prober.add(Item { lit: watch.blocker, cause })?;
                }
            }
            next += 1;
        }
        // The ends of the implied edges bring in their settled edges, and those theirs.
        let mut hop = 0..prober.items.len();
        for _ in 0..2 {
            let end = prober.items.len();
            for item in hop {
                let Some((atom, _)) = self.meaning(prober.items[item].lit) else { continue };
                for vertex in [atom.x, atom.y] {
                    let mut cursor = prober.settled.cursor(vertex);
                    for _ in 0..REACH.min((2 * REACH).saturating_sub(prober.items.len())) {
                        let Some(arc) = prober.settled.next(&mut cursor) else { break };
                        prober.add(Item { lit: Lit(arc.label), cause: None })?;
                    }
                }
            }
            hop = end..prober.items.len();
        }
        budget.tick(16 * prober.items.len())?;

        let mut edges = [(0, 0, false); 4 * REACH];
        let mut count = 0;
        for item in 0..prober.items.len() {
            let lit = prober.items[item].lit;
            if let Some((atom, meaning)) = self.meaning(lit)
                && meaning.has_edge()
                && let (Some(x), Some(y)) =
                    (prober.place(atom.x, most)?, prober.place(atom.y, most)?)
            {
                for (from, to, present) in [(x, y, meaning.up), (y, x, meaning.down)] {
                    if present {
                        edges[count] = (from as u8, to as u8, self.trail.is_true(lit));
                        count += 1;
                    }
                }
            }
        }
        let mut closure = Closure::identity(prober.vertices.len());
        let mut close = |settled| {
            let edges = edges[..count].iter().filter(|edge| edge.2 == settled);
            edges.for_each(|edge| closure.add(edge.0.into(), edge.1.into()));
            closure.clone()
        };
        let settled = close(true);
        Ok((close(false), settled))
    }

    /// If each branch contradicts the negation of `atom`: its items, and which of them that takes.
    fn refute_branches(
        &self,
        prober: &mut Prober,
        shared: usize,
        leaves: &[Lit],
        Atom { relation, x, y }: Atom,
        budget: &mut Budget,
    ) -> Run<Option<Vec<Core>>> {
        let goal = Literal::new(relation, self.numbering.variable(x), self.numbering.variable(y));
        let mut cores = Vec::new();
        for &leaf in leaves {
            prober.vertices.truncate(shared);
            self.branch(prober, leaf, 2 * SHARED, budget)?;
            let atoms = (prober.items.iter().enumerate())
                .filter_map(|(place, item)| Some((place, self.literal(item.lit)?)));
            let places = collect(atoms.clone().map(|(place, _)| place))?;
            let literals = collect(atoms.map(|(_, literal)| literal).chain([!goal]))?;
            prober.engine.clear();
            if prober.engine.satisfiable(self.theory, &literals, budget)? {
                return Ok(None);
            }
            let (_, used) =
                prober.engine.refute(self.theory, &literals, &mut Builder::plain(), budget)?;
            let mut core = collect(prober.items.iter().map(|&item| (item, false)))?;
            used.iter().filter_map(|&k| places.get(k as usize)).for_each(|&k| core[k].1 = true);
            cores.try_push(core)?;
        }
        Ok(Some(cores))
    }

    /// The lemma that has False from the leaf of a branch and the negation of `goal`.
    fn branch_lemma(&mut self, core: &Core, goal: Lit, budget: &mut Budget) -> Run<Lemma> {
        let premises = core.iter().filter(|(_, used)| *used).map(|(item, _)| item.lit.0);
        let lemma = self.log.add(Kind::Conjunction, premises.chain([(!goal).0]))?;
        let (mut needed, mut steps) = (collect(core.iter().map(|(_, used)| *used))?, Vec::new());
        for (place, &(Item { lit, cause }, _)) in core.iter().enumerate().skip(1).rev() {
            match cause {
                _ if !needed[place] => {}
                Some((parent, lemma)) => {
                    needed[parent] = true;
                    steps.try_push([lit.0, lemma.0])?;
                }
                None => steps.try_push([lit.0, self.unit_lemma(lit, budget)?.0])?,
            }
        }
        Ok(self.log.chain(lemma, &steps)?)
    }
}
