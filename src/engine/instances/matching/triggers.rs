//! The index from what has happened to the parts of clauses that may match it.

use super::program::{Program, Start, programs};
use crate::budget::{Budget, Run};
use crate::engine::instances::lemma::{Clause, ClauseId, Kind, PartId, Test};
use crate::engine::theories::{TermId, Terms};
use crate::error::Result;
use crate::id::{Id, id};
use crate::memory::{Map, TryVec, collect, filled};

/// Making the programs of a clause is quadratic in its parts. A larger one is left to enumeration.
const MOST_PARTS: usize = 400;

id!(pub(super) TriggerId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// This function with so many arguments.
    Head(TermId, u32),
    /// Any function of this sort with so many arguments.
    AnyHead(u32, u32),
    /// A comparison in this order that holds, or one that is denied.
    Comparison { order: u32, holds: bool },
    /// An equation that is false, at this sort.
    Unequal(u32),
}

pub(super) struct Trigger {
    pub clause: ClauseId,
    pub start: Start,
    /// Whether its root is only a part of a literal's side.
    pub is_nested: bool,
    /// They are made when it first fires.
    programs: Option<Vec<Program>>,
    next: Option<TriggerId>,
}

/// The applications of a clause that stand as a literal or its side, and then those that are nested.
pub(super) struct Roots {
    pub outer: Vec<PartId>,
    pub nested: Vec<PartId>,
}

#[derive(Default)]
pub(super) struct Triggers {
    pub all: Vec<Trigger>,
    /// For each clause.
    pub roots: Vec<Roots>,
    /// The first and the last trigger of each key.
    lists: Map<Key, [TriggerId; 2]>,
}

impl Roots {
    fn of(clause: &Clause, terms: &Terms) -> Result<Self> {
        let mut is_outer = filled(clause.parts.len(), false)?;
        clause.literals.iter().for_each(|literal| is_outer[literal.part.index()] = true);
        for part in clause.part_ids().filter(|&part| clause.kind(part) == Kind::Other) {
            clause.operands(part, terms).for_each(|operand| is_outer[operand.index()] = true);
        }
        // A sum is seldom active just as a lemma writes it, so its summands count as sides.
        for part in clause.part_ids().rev() {
            if is_outer[part.index()] && clause.parts[part.index()].is_operation {
                clause.operands(part, terms).for_each(|operand| is_outer[operand.index()] = true);
            }
        }
        let is_root = |part: &PartId| {
            matches!(clause.kind(*part), Kind::Apply(..)) && clause.parts[part.index()].is_whole
        };
        let roots = |outer| {
            collect(clause.part_ids().filter(is_root).filter(|it| is_outer[it.index()] == outer))
        };
        Ok(Self { outer: roots(true)?, nested: roots(false)? })
    }
}

/// The key of an application.
pub(super) fn key_of(clause: &Clause, mut part: PartId, terms: &Terms) -> Key {
    let mut arguments = 0;
    while let Kind::Apply(function, _) = clause.kind(part) {
        (part, arguments) = (function, arguments + 1);
    }
    let head = clause.parts[part.index()].term;
    match clause.kind(part) {
        Kind::Ground => Key::Head(head, arguments),
        _ => Key::AnyHead(terms.sort(head), arguments),
    }
}

impl Triggers {
    pub fn bytes(&self) -> usize {
        const BYTES_OF_PROGRAMS: usize = 200;
        self.all.bytes() + BYTES_OF_PROGRAMS * self.all.len() + self.lists.bytes()
    }

    /// Takes in the next clause.
    pub fn add(
        &mut self,
        clause: &Clause,
        is_eager: bool,
        terms: &Terms,
        budget: &mut Budget,
    ) -> Run<()> {
        let id = ClauseId::at(self.roots.len());
        if clause.parts.len() > MOST_PARTS {
            return Ok(self.roots.try_push(Roots { outer: Vec::new(), nested: Vec::new() })?);
        }
        let roots = Roots::of(clause, terms)?;
        for &root in &roots.outer {
            budget.tick(clause.parts.len())?;
            for part in clause
                .inside(root)?
                .into_iter()
                .filter(|&it| matches!(clause.kind(it), Kind::Apply(..)))
            {
                self.file(key_of(clause, part, terms), id, Start::Part { part, root }, false)?;
            }
        }
        for &root in roots.nested.iter().filter(|_| is_eager && !clause.is_bound) {
            self.file(key_of(clause, root, terms), id, Start::Part { part: root, root }, true)?;
        }
        let is_bare = |sides: [PartId; 2]| {
            sides.iter().all(|&it| matches!(clause.kind(it), Kind::Variable(_) | Kind::Ground))
        };
        for (place, literal) in clause.literals.iter().enumerate() {
            let key = match literal.test {
                Test::Compare { order, sides, .. } if is_bare(sides) => {
                    Key::Comparison { order, holds: literal.negated }
                }
                Test::Equal(sides) if is_bare(sides) && !literal.negated => {
                    Key::Unequal(terms.sort(clause.parts[sides[0].index()].term))
                }
                _ => continue,
            };
            self.file(key, id, Start::Literal(place), false)?;
        }
        Ok(self.roots.try_push(roots)?)
    }

    fn file(&mut self, key: Key, clause: ClauseId, start: Start, is_nested: bool) -> Result<()> {
        let id = TriggerId::at(self.all.len());
        self.all.try_push(Trigger { clause, start, is_nested, programs: None, next: None })?;
        let [first, last] = self.lists.get_or_insert(key, [id; 2])?;
        if last != id {
            self.all[last.index()].next = Some(id);
        }
        self.lists.set(key, [first, id])
    }

    pub fn with_key(&self, key: Key) -> impl Iterator<Item = TriggerId> {
        std::iter::successors(self.lists.get(&key).map(|list| list[0]), |id| {
            self.all[id.index()].next
        })
    }

    /// Makes a trigger's programs, if it has none yet.
    pub fn prepare(&mut self, id: TriggerId, clauses: &[Clause], budget: &mut Budget) -> Run<()> {
        let trigger = &mut self.all[id.index()];
        if trigger.programs.is_none() {
            let (clause, roots) =
                (&clauses[trigger.clause.index()], &self.roots[trigger.clause.index()]);
            trigger.programs = Some(programs(clause, &roots.outer, trigger.start, budget)?);
        }
        Ok(())
    }
}

impl Trigger {
    pub fn programs(&self) -> &[Program] {
        self.programs.as_deref().unwrap_or_default()
    }
}
