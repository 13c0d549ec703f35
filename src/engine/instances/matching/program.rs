//! Orders the steps by which a match that has begun at a trigger gives every variable a value.
//!
//! An application is a relation between a function, an argument and a result, and a literal is one between
//! its sides, so a match is a join. Each step goes from what is known along one such relation.

use crate::budget::{Budget, Run};
use crate::engine::instances::lemma::{Clause, Kind, PartId, Test};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{TryVec, collect, filled};
use std::cmp::Reverse;

/// A trigger that leaves variables goes on in each of so many ways. After that it takes the best.
const MOST_PROGRAMS: usize = 3;
/// What it costs to go on with a part that has no variable in common with the match so far.
const COST_OF_A_LEAP: u32 = 2;

/// Where a match begins.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// At an application, which is `root` or lies inside it.
    Part { part: PartId, root: PartId },
    /// At the literal with this place, whose sides are no applications.
    Literal(usize),
}

/// Where a step gets its terms. The first four give an application, its function and its argument.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// The application that fired.
    Fired,
    /// That of a known function to a known argument.
    Lookup,
    /// Those that equal a known term.
    Members,
    /// Those that have a known function, if the side is 0, or a known argument.
    Users { side: usize },
    /// The sides of the comparison or equation that fired.
    Sides,
    /// A known side of the literal with this place, and each other side that would make it false.
    Against { literal: usize, side: usize },
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub source: Source,
    /// The part for each term, and whether it gets that for its value rather than having to equal it.
    pub slots: [Option<(PartId, bool)>; 3],
}

pub(super) struct Program {
    pub steps: Vec<Step>,
    pub cost: u32,
}

/// A way to reach more variables.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    Against { literal: usize, side: usize },
    Root(PartId),
}

/// How a link is tied to the match so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    ByVariable,
    ByConstant,
    Not,
}

struct Builder<'a> {
    clause: &'a Clause,
    roots: &'a [PartId],
    is_known: Vec<bool>,
    /// The applications that have had their step.
    is_done: Vec<bool>,
    program: Program,
}

pub(super) fn programs(
    clause: &Clause,
    roots: &[PartId],
    start: Start,
    budget: &mut Budget,
) -> Run<Vec<Program>> {
    let mut programs = Vec::new();
    for way in 0..MOST_PROGRAMS {
        let mut builder = Builder::new(clause, roots, start, budget)?;
        if builder.is_complete() {
            programs.try_push(builder.program)?;
            break;
        }
        let links = builder.links()?;
        let Some(&link) = links.get(way).filter(|link| link.0 == links[0].0) else { break };
        if builder.finish(link, budget)? {
            programs.try_push(builder.program)?;
        }
    }
    Ok(programs)
}

fn sides(test: Test) -> Option<[PartId; 2]> {
    match test {
        Test::Equal(sides) | Test::Compare { sides, .. } => Some(sides),
        _ => None,
    }
}

impl<'a> Builder<'a> {
    fn new(
        clause: &'a Clause,
        roots: &'a [PartId],
        start: Start,
        budget: &mut Budget,
    ) -> Run<Self> {
        let is_known = collect(clause.parts.iter().map(|part| part.kind == Kind::Ground))?;
        let (is_done, program) =
            (filled(clause.parts.len(), false)?, Program { steps: Vec::new(), cost: 0 });
        let mut builder = Self { clause, roots, is_known, is_done, program };
        match start {
            Start::Part { part, root } => {
                builder.apply(Source::Fired, part)?;
                builder.cover(root, budget)?;
            }
            Start::Literal(place) => builder
                .step(Source::Sides, sides(clause.literals[place].test).into_iter().flatten())?,
        }
        Ok(builder)
    }

    fn is_complete(&self) -> bool {
        self.clause.variables.iter().all(|(part, _)| self.is_known[part.index()])
    }

    fn step(&mut self, source: Source, parts: impl IntoIterator<Item = PartId>) -> Result<()> {
        let mut slots = [None; 3];
        for (slot, part) in slots.iter_mut().zip(parts) {
            *slot = Some((part, !std::mem::replace(&mut self.is_known[part.index()], true)));
        }
        self.program.steps.try_push(Step { source, slots })
    }

    fn apply(&mut self, source: Source, part: PartId) -> Result<()> {
        let Kind::Apply(f, x) = self.clause.kind(part) else { return Ok(()) };
        self.is_done[part.index()] = true;
        self.step(source, [part, f, x])
    }

    /// The cheapest way to match an application now, after how dear it is.
    fn source(&self, part: PartId) -> Option<(u8, Source)> {
        let Kind::Apply(f, x) = self.clause.kind(part) else { return None };
        let is_ground = |part| self.clause.kind(part) == Kind::Ground;
        match [part, f, x].map(|it| self.is_known[it.index()]) {
            _ if self.is_done[part.index()] => None,
            [_, true, true] => Some((0, Source::Lookup)),
            [true, ..] => Some((1, Source::Members)),
            [_, true, _] => Some((if is_ground(f) { 5 } else { 2 }, Source::Users { side: 0 })),
            [.., true] => Some((if is_ground(x) { 4 } else { 3 }, Source::Users { side: 1 })),
            _ => None,
        }
    }

    /// Matches the applications of a term, as far as anything in it is known.
    fn cover(&mut self, root: PartId, budget: &mut Budget) -> Run<()> {
        let parts = self.clause.inside(root)?;
        loop {
            budget.tick(parts.len())?;
            let ways = parts.iter().filter_map(|&part| Some((self.source(part)?, part)));
            let Some(((_, source), part)) = ways.min_by_key(|way| way.0.0) else { return Ok(()) };
            self.apply(source, part)?;
        }
    }

    /// How many variables of a term are known, and how many are not.
    fn variables_in(&self, root: PartId) -> Result<[usize; 2]> {
        let mut counts = [0; 2];
        for part in self.clause.inside(root)? {
            counts[usize::from(!self.is_known[part.index()])] +=
                usize::from(matches!(self.clause.kind(part), Kind::Variable(_)));
        }
        Ok(counts)
    }

    /// The links that reach another variable, the best first.
    fn links(&self) -> Result<Vec<(Tie, Link)>> {
        let mut links = Vec::new();
        for (literal, it) in self.clause.literals.iter().enumerate() {
            let Some(sides) = sides(it.test) else { continue };
            for side in 0..2 {
                let ([known, unknown], gain) =
                    (self.variables_in(sides[side])?, self.variables_in(sides[1 - side])?[1]);
                if unknown == 0 && gain > 0 && self.clause.kind(sides[side]) != Kind::Other {
                    let tie = if known > 0 { Tie::ByVariable } else { Tie::ByConstant };
                    let is_pending = !self.is_known[sides[side].index()];
                    links.try_push((
                        tie,
                        is_pending,
                        Reverse(gain),
                        Link::Against { literal, side },
                    ))?;
                }
            }
        }
        for &root in self.roots {
            let [known, gain] = self.variables_in(root)?;
            if gain > 0 {
                links.try_push((
                    if known > 0 { Tie::ByVariable } else { Tie::Not },
                    false,
                    Reverse(gain),
                    Link::Root(root),
                ))?;
            }
        }
        links.sort_unstable();
        collect(links.into_iter().map(|(tie, .., link)| (tie, link)))
    }

    /// Follows this link, and then the best ones. Says whether every variable has been reached.
    fn finish(&mut self, first: (Tie, Link), budget: &mut Budget) -> Run<bool> {
        let mut next = Some(first);
        while let Some((tie, link)) = next {
            let before = self.program.steps.len();
            self.program.cost += if tie == Tie::ByVariable { 0 } else { COST_OF_A_LEAP };
            match link {
                Link::Root(root) => self.cover(root, budget)?,
                Link::Against { literal, side } => {
                    let Some(sides) = sides(self.clause.literals[literal].test) else { break };
                    self.cover(sides[side], budget)?;
                    if !self.is_known[sides[side].index()] {
                        break;
                    }
                    self.step(Source::Against { literal, side }, [sides[side], sides[1 - side]])?;
                    self.cover(sides[1 - side], budget)?;
                }
            }
            budget.tick(self.clause.parts.len() * self.clause.literals.len())?;
            next = self.links()?.first().copied().filter(|_| self.program.steps.len() > before);
        }
        Ok(self.is_complete())
    }
}
