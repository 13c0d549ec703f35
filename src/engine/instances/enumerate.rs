//! Gives a clause's variables their values one after another, and abandons a choice as soon as it
//! makes a literal true or costs more than the cheapest instance so far.

use super::plan::{Operation, Plan, Stage, Test};
use super::snapshot::{Snapshot, TRUE};
use crate::budget::{Budget, Run};
use crate::engine::theories::Theories;
use crate::error::Result;
use crate::memory::{Map, NONE, TryVec, fold};
use std::ops::Range;

/// A round stops looking for more instances of one cost when a clause has given this many.
const ENOUGH: usize = 300;

struct Candidate {
    lemma: u32,
    generation: u8,
    values: Range<usize>,
    digest: u64,
}

/// The cheapest instances of a round.
#[derive(Default)]
pub(super) struct Found {
    /// Their cost, or while there are none, the most that one may cost.
    pub cost: u32,
    candidates: Vec<Candidate>,
    /// The class of each variable of each.
    values: Vec<u32>,
    /// Digests of these instances, and of those of earlier rounds. A collision would only lose one.
    current: Map<u64, ()>,
    earlier: Map<u64, ()>,
}

impl Found {
    pub fn begin(&mut self, cost: u32) {
        self.cost = cost;
        self.candidates.clear();
        self.values.clear();
        self.current.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.candidates.is_empty()
    }

    /// Each instance's lemma, generation and values. None of them will be found again.
    pub fn accept(&mut self) -> Result<impl Iterator<Item = (u32, u8, &[u32])>> {
        self.candidates.iter().try_for_each(|candidate| self.earlier.set(candidate.digest, ()))?;
        Ok(self
            .candidates
            .iter()
            .map(|it| (it.lemma, it.generation, &self.values[it.values.clone()])))
    }
}

/// What the values so far have come to. Each part only gets worse as more are given.
#[derive(Clone, Copy)]
struct Tally {
    /// The triggers that may yet be terms at hand.
    alive: u64,
    /// Literals whose value is not entailed.
    open: u32,
    generation: u8,
}

/// A stage whose variable is being given each of its values in turn.
struct Choice {
    before: Tally,
    /// A range of the snapshot's list by function if `is_argument`, and otherwise by sort.
    values: Range<usize>,
    is_argument: bool,
    /// The sort has no term at hand, and the variable is yet to stand for itself.
    is_fresh: bool,
}

#[derive(Default)]
pub(super) struct Enumeration {
    /// Empty between two plans.
    choices: Vec<Choice>,
    /// The class of each node.
    values: Vec<u32>,
    count: usize,
}

type Context<'a> = (&'a mut Snapshot, &'a Theories);

fn cost(plan: &Plan, Tally { alive, open, generation }: Tally) -> u32 {
    let loose = plan.stages[1..]
        .iter()
        .filter(|stage| plan.nodes[stage.node as usize].within & alive == 0)
        .count() as u32;
    let new = (plan.triggers & !alive).count_ones();
    if plan.is_bound && new > 0 {
        return u32::MAX;
    }
    // Matching follows a few long chains, while guessing multiplies the terms with each round.
    let depth = u32::from(generation) * if loose > 0 { 2 } else { 1 };
    3 * loose + open.saturating_sub(1) + new.div_ceil(2) + depth
}

impl Enumeration {
    pub fn abandon(&mut self) {
        self.choices.clear();
    }

    /// Says whether it has finished before the work reached `deadline`.
    pub fn run(
        &mut self,
        plan: &Plan,
        (snapshot, theories): Context,
        found: &mut Found,
        deadline: u64,
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.choices.is_empty() {
            self.values.try_grow(plan.nodes.len(), NONE)?;
            self.count = 0;
            let start = Tally { alive: plan.triggers, open: 0, generation: 0 };
            self.advance(plan, start, (snapshot, theories), found, budget)?;
        }
        while let Some(choice) = self.choices.last_mut() {
            budget.may_pause()?;
            if budget.work() > deadline {
                return Ok(false);
            }
            let list = if choice.is_argument { &snapshot.by_function } else { &snapshot.by_sort };
            let next = choice.values.next().map(|place| list[place].1);
            let (next, before) =
                (next.or(std::mem::take(&mut choice.is_fresh).then_some(NONE)), choice.before);
            let Some(class) = next else {
                self.choices.pop();
                continue;
            };
            self.values[plan.stages[self.choices.len()].node as usize] = class;
            let generation = before.generation.max(snapshot.generation(class));
            self.advance(
                plan,
                Tally { generation, ..before },
                (snapshot, theories),
                found,
                budget,
            )?;
        }
        Ok(true)
    }

    /// Evaluates the stage whose variable has just got its value, and goes on to the next.
    fn advance(
        &mut self,
        plan: &Plan,
        mut tally: Tally,
        (snapshot, theories): Context,
        found: &mut Found,
        budget: &mut Budget,
    ) -> Run<()> {
        let (stage, is_full) = (&plan.stages[self.choices.len()], self.count >= ENOUGH);
        let is_dear = |tally| cost(plan, tally).saturating_add(is_full.into()) > found.cost;
        budget.tick(2 + stage.nodes.len())?;
        for &at in &stage.nodes {
            let (node, value) = (&plan.nodes[at as usize], |at: u32| self.values[at as usize]);
            self.values[at as usize] = match node.operation {
                Operation::Ground(term) => snapshot.class(term),
                Operation::Variable => value(at),
                Operation::Apply(f, x) => {
                    snapshot.apply(value(f), value(x)).map_or(NONE, |(class, generation)| {
                        tally.generation = tally.generation.max(generation);
                        class
                    })
                }
                Operation::Other => NONE,
            };
            if self.values[at as usize] == NONE {
                tally.alive &= !node.within;
            }
        }
        if is_dear(tally) {
            return Ok(());
        }
        for &(test, negated) in &stage.literals {
            let value = |at: u32| self.values[at as usize];
            budget.count(2);
            let truth = match test {
                Test::Holds(at) => (value(at) <= TRUE).then(|| value(at) == TRUE),
                Test::Equal(a, b) => snapshot.equal([value(a), value(b)], theories, budget)?,
                Test::Compare { order, strict, x, y } => {
                    snapshot.compare((order, strict), [value(x), value(y)], theories, budget)?
                }
                Test::Unknown => None,
            };
            match truth {
                Some(truth) if truth != negated => return Ok(()),
                Some(_) => {}
                None => tally.open += 1,
            }
        }
        if is_dear(tally) {
            return Ok(());
        }
        let Some(next) = plan.stages.get(self.choices.len() + 1) else {
            return Ok(self.record(plan, tally, snapshot, found)?);
        };
        // If the application must be at hand, only its function's arguments are worth trying.
        let needed = next.applied.filter(|&(at, _)| {
            is_dear(Tally { alive: tally.alive & !plan.nodes[at as usize].within, ..tally })
        });
        let values = match needed {
            Some((_, function)) => snapshot.arguments_of(self.values[function as usize]),
            None => snapshot.of_sort(next.sort),
        };
        let is_fresh = needed.is_none() && values.is_empty();
        Ok(self.choices.try_push(Choice {
            before: tally,
            values,
            is_argument: needed.is_some(),
            is_fresh,
        })?)
    }

    fn record(
        &mut self,
        plan: &Plan,
        tally: Tally,
        snapshot: &Snapshot,
        found: &mut Found,
    ) -> Result<()> {
        let value = |stage: &Stage| self.values[stage.node as usize];
        let part = |stage: &Stage| {
            fold(
                fold(u64::from(stage.place) << 32 | u64::from(snapshot.identity(value(stage)))) + 1,
            )
        };
        let digest = fold(
            plan.stages[1..]
                .iter()
                .fold(fold(u64::from(plan.lemma) + 1), |all, stage| all.wrapping_add(part(stage))),
        );
        if found.earlier.get(&digest).is_some() {
            return Ok(());
        }
        if cost(plan, tally) < found.cost {
            found.begin(cost(plan, tally));
            self.count = 0;
        }
        if found.current.get(&digest).is_some() {
            return Ok(());
        }
        let first = found.values.len();
        found.values.try_grow(first + plan.arity, NONE)?;
        plan.stages[1..]
            .iter()
            .for_each(|stage| found.values[first + stage.place as usize] = value(stage));
        found.current.set(digest, ())?;
        self.count += 1;
        let values = first..found.values.len();
        found.candidates.try_push(Candidate {
            lemma: plan.lemma,
            generation: tally.generation,
            values,
            digest,
        })
    }
}
