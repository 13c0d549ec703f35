//! Gives a clause's variables their values one after another, and abandons a choice as soon as it
//! makes a literal true or costs more than the cheapest instance so far.

use super::plan::{Plan, Variable};
use super::snapshot::{Class, Snapshot};
use super::weights::{Features, Weights};
use crate::budget::{Budget, Run};
use crate::engine::instances::lemma::{Clause, Kind, LemmaId, PartId, Test};
use crate::engine::theories::{Generation, Theories};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec, fold};
use std::ops::Range;

/// A round stops looking for more instances of one cost when a clause has given this many.
const ENOUGH: usize = 300;

struct Candidate {
    lemma: LemmaId,
    generation: Generation,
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
    values: Vec<Option<Class>>,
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

    pub fn bytes(&self) -> usize {
        self.candidates.bytes() + self.values.bytes() + self.current.bytes() + self.earlier.bytes()
    }

    pub fn is_empty(&self) -> bool {
        self.candidates.is_empty()
    }

    /// Each instance's lemma, generation and values. None of them will be found again.
    pub fn accept(
        &mut self,
    ) -> Result<impl Iterator<Item = (LemmaId, Generation, &[Option<Class>])>> {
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
    /// The triggers that may yet be active terms.
    alive: u64,
    /// Literals whose value is not entailed.
    open: u32,
    generation: Generation,
}

/// A stage whose variable is being given each of its values in turn.
struct Choice {
    before: Tally,
    /// A range of the snapshot's list by function if `is_argument`, and otherwise by sort.
    values: Range<usize>,
    is_argument: bool,
    /// The sort has no active term, and the variable is yet to stand for itself.
    is_fresh: bool,
}

#[derive(Default)]
pub(super) struct Enumeration {
    /// Empty between two plans.
    choices: Vec<Choice>,
    /// The class of each part.
    values: Vec<Option<Class>>,
    count: usize,
}

/// The clause that is being enumerated.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub clause: &'a Clause,
    pub plan: &'a Plan,
    /// How many variables its lemma has.
    pub arity: usize,
    pub weights: Weights,
    pub lemma_cost: u32,
    pub theories: &'a Theories,
}

fn cost(subject: Subject, Tally { alive, open, generation }: Tally) -> u32 {
    let Subject { clause, plan, weights, lemma_cost, .. } = subject;
    let loose = plan.variables.iter().filter(|it| plan.within(it.part) & alive == 0).count() as u32;
    let new = (plan.triggers & !alive).count_ones();
    if clause.is_bound && new > 0 {
        return u32::MAX;
    }
    lemma_cost + weights.cost(Features { loose, open, new, generation })
}

impl Enumeration {
    pub fn abandon(&mut self) {
        self.choices.clear();
    }

    /// Says whether it has finished before the work reached `deadline`.
    pub fn run(
        &mut self,
        subject: Subject,
        snapshot: &mut Snapshot,
        found: &mut Found,
        deadline: u64,
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.choices.is_empty() {
            self.values.try_grow(subject.clause.parts.len(), None)?;
            self.count = 0;
            let start = Tally { alive: subject.plan.triggers, open: 0, generation: 0 };
            self.advance(subject, start, snapshot, found, budget)?;
        }
        while let Some(choice) = self.choices.last_mut() {
            budget.may_pause()?;
            if budget.work() > deadline {
                return Ok(false);
            }
            let next =
                choice.values.next().map(|place| Some(snapshot.listed(choice.is_argument, place)));
            let (next, before) =
                (next.or(std::mem::take(&mut choice.is_fresh).then_some(None)), choice.before);
            let Some(class) = next else {
                self.choices.pop();
                continue;
            };
            self.values[subject.plan.variables[self.choices.len() - 1].part.index()] = class;
            let generation = before.generation.max(snapshot.generation(class));
            self.advance(subject, Tally { generation, ..before }, snapshot, found, budget)?;
        }
        Ok(true)
    }

    #[inline]
    fn value(&self, part: PartId) -> Option<Class> {
        self.values[part.index()]
    }

    /// Evaluates the stage whose variable has just got its value, and goes on to the next.
    fn advance(
        &mut self,
        subject: Subject,
        mut tally: Tally,
        snapshot: &mut Snapshot,
        found: &mut Found,
        budget: &mut Budget,
    ) -> Run<()> {
        let (plan, is_full) = (subject.plan, self.count >= ENOUGH);
        let stage = &plan.stages[self.choices.len()];
        let is_too_costly =
            |tally| cost(subject, tally).saturating_add(is_full.into()) > found.cost;
        budget.tick(2 + stage.parts.len())?;
        stage.parts.iter().for_each(|&part| self.evaluate(subject, part, &mut tally, snapshot));
        if is_too_costly(tally) {
            return Ok(());
        }
        for literal in &stage.literals {
            budget.count(2);
            match self.truth(literal.test, subject.theories, snapshot, budget)? {
                Some(truth) if truth != literal.negated => return Ok(()),
                Some(_) => {}
                None => tally.open += 1,
            }
        }
        if is_too_costly(tally) {
            return Ok(());
        }
        let Some(next) = plan.variables.get(self.choices.len()) else {
            return Ok(self.record(subject, tally, snapshot, found)?);
        };
        // If the application must be active, only its function's arguments are worth trying.
        let needed = plan.stages[self.choices.len() + 1].applied.filter(|&(part, _)| {
            is_too_costly(Tally { alive: tally.alive & !plan.within(part), ..tally })
        });
        let values = match needed {
            Some((_, function)) => snapshot.arguments_of(self.value(function)),
            None => snapshot.of_sort(next.sort),
        };
        let (is_argument, is_fresh) = (needed.is_some(), needed.is_none() && values.is_empty());
        Ok(self.choices.try_push(Choice { before: tally, values, is_argument, is_fresh })?)
    }

    #[inline]
    fn evaluate(&mut self, subject: Subject, part: PartId, tally: &mut Tally, snapshot: &Snapshot) {
        let it = &subject.clause.parts[part.index()];
        self.values[part.index()] = match it.kind {
            Kind::Ground => snapshot.class(it.term),
            Kind::Variable(_) => self.value(part),
            Kind::Apply(f, x) => {
                snapshot.apply(self.value(f), self.value(x)).map(|(class, generation)| {
                    tally.generation = tally.generation.max(generation);
                    class
                })
            }
            Kind::Other => None,
        };
        if self.value(part).is_none() {
            tally.alive &= !subject.plan.within(part);
        }
    }

    #[inline]
    fn truth(
        &self,
        test: Test,
        theories: &Theories,
        snapshot: &mut Snapshot,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        let both = |[x, y]: [PartId; 2]| Some([self.value(x)?, self.value(y)?]);
        match test {
            Test::Holds(part) => Ok(self.value(part).and_then(Class::truth)),
            Test::Equal(sides) => {
                both(sides).map_or(Ok(None), |it| snapshot.equal(it, theories, budget))
            }
            Test::Compare { order, strict, sides } => both(sides)
                .map_or(Ok(None), |it| snapshot.compare((order, strict), it, theories, budget)),
            Test::Unknown => Ok(None),
        }
    }

    fn record(
        &mut self,
        subject: Subject,
        tally: Tally,
        snapshot: &Snapshot,
        found: &mut Found,
    ) -> Result<()> {
        let (lemma, variables) = (subject.clause.lemma, &subject.plan.variables);
        let part = |it: &Variable| {
            let identity = snapshot.identity(self.value(it.part));
            fold(fold(u64::from(it.place.number()) << 32 | u64::from(identity)).wrapping_add(1))
        };
        let digest = fold(
            variables.iter().map(part).fold(fold(u64::from(lemma.number()) + 1), u64::wrapping_add),
        );
        if found.earlier.get(&digest).is_some() {
            return Ok(());
        }
        if cost(subject, tally) < found.cost {
            found.begin(cost(subject, tally));
            self.count = 0;
        }
        if found.current.get(&digest).is_some() {
            return Ok(());
        }
        let first = found.values.len();
        found.values.try_grow(first + subject.arity, None)?;
        variables
            .iter()
            .for_each(|it| found.values[first + it.place.index()] = self.value(it.part));
        found.current.set(digest, ())?;
        self.count += 1;
        let values = first..found.values.len();
        found.candidates.try_push(Candidate { lemma, generation: tally.generation, values, digest })
    }
}
