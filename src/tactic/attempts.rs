//! Calls of the solver. A goal starts again after each question, and then makes the same attempts in the same order,
//! so their outcomes are kept.

use super::codes::*;
use super::context::{Context, Slot};
use super::lemmas::{Fact, copies};
use super::reading::{Reading, Why, read};
use super::report::Case;
use crate::budget::{Halt, Reason, Run};
use crate::error::Result;
use crate::memory::TryVec;
use crate::print::Names;
use crate::proof::Proof;
use crate::solver::{Solver, Verdict};
use crate::syntax::Theory;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::Instant;

/// What other threads may touch while a [`Goal`](super::Goal) runs.
#[derive(Debug, Default)]
pub struct Signals {
    /// Set it to have the goal stop soon.
    pub interrupt: AtomicBool,
    /// How many theorems the latest attempt of a search has taken.
    pub taken: AtomicU32,
    /// Out of how many.
    pub in_sight: AtomicU32,
}

pub(super) struct Refutation {
    pub facts: Vec<Fact>,
    pub reading: Reading,
    pub proof: Proof,
    /// The lemmas that it uses, each once.
    pub lemmas: Vec<Slot>,
}

#[derive(Default)]
pub(super) struct Failure {
    /// Whether it would have made a difference to offer witnesses as functions.
    pub has_choice: bool,
    /// Whether arithmetic reached its limit on work, or on the size of numbers.
    pub is_cut_short: bool,
    /// Whether more instances might have given a proof.
    pub is_open: bool,
    /// With the option explain, for the first attempt.
    pub case: Option<Case>,
}

#[derive(Clone, Copy)]
pub(super) struct Settings {
    /// Steps of instantiation.
    pub effort: u64,
    pub with_choice: bool,
    pub calculates: bool,
    pub multiplies: bool,
    /// Steps in all. A search among the integers need not end.
    pub work: Option<u64>,
}

impl Settings {
    /// For an attempt that does not calculate.
    pub fn plain(effort: u64, with_choice: bool) -> Self {
        Self { effort, with_choice, calculates: false, multiplies: false, work: None }
    }

    /// `work` is what it may take beside the effort.
    pub fn calculating(effort: u64, work: u64, multiplies: bool) -> Self {
        Self { effort, with_choice: false, calculates: true, multiplies, work: Some(effort + work) }
    }
}

#[derive(Default)]
pub(super) struct Log {
    solver: Solver,
    pub outcomes: Vec<Result<Refutation, Failure>>,
    /// The steps of each.
    pub work: Vec<u64>,
    /// With the option smtlib, the last problem, and the number and the term of each variable.
    pub smtlib: Option<(String, Vec<(usize, super::hol::Term)>)>,
}

/// One run of a goal, from its start.
pub(super) struct Attempts<'a, 'b> {
    pub cx: &'a mut Context<'b>,
    pub log: &'a mut Log,
    pub signals: &'a Signals,
    pub deadline: Option<Instant>,
    /// How many this run has made, or found in the log.
    pub count: usize,
}

impl Attempts<'_, '_> {
    /// Stops if there is a question, a request to stop, or no time.
    pub fn check(&self) -> Run<()> {
        if self.signals.interrupt.load(Ordering::Relaxed) {
            Err(Halt::Stopped(Reason::Interrupted))
        } else if !self.cx.questions.is_empty()
            || self.deadline.is_some_and(|it| Instant::now() >= it)
        {
            Err(Halt::Stopped(Reason::Paused))
        } else {
            Ok(())
        }
    }

    /// Gives the attempt's place in the log, which is an error unless it has refuted the facts.
    pub fn attempt(&mut self, facts: &[Fact], settings: Settings) -> Run<Result<usize, usize>> {
        self.attempt_if(settings, |_| Ok(Some(copies(facts)?)))
    }

    /// The same for facts that are only worked out if the log lacks the attempt. Without any, it fails.
    pub fn attempt_if(
        &mut self,
        settings: Settings,
        facts: impl FnOnce(&mut Self) -> Run<Option<Vec<Fact>>>,
    ) -> Run<Result<usize, usize>> {
        let place = self.count;
        if place == self.log.outcomes.len() {
            self.check()?;
            let facts = facts(self)?;
            self.check()?;
            let is_empty = facts.is_none();
            let outcome =
                facts.map_or(Ok(Err(Failure::default())), |it| self.decide(it, settings))?;
            self.log.outcomes.make_room(1)?;
            self.log.work.try_push(if is_empty { 0 } else { self.log.solver.statistics().work })?;
            self.log.outcomes.push(outcome);
        }
        self.count += 1;
        Ok(if self.log.outcomes[place].is_ok() { Ok(place) } else { Err(place) })
    }

    /// The steps that the attempts of this run have taken.
    pub fn work(&self) -> u64 {
        self.log.work[..self.count].iter().sum()
    }

    pub fn failure(&self, place: usize) -> Option<&Failure> {
        self.log.outcomes[place].as_ref().err()
    }

    pub fn lemmas_of(&self, place: usize) -> &[Slot] {
        self.log.outcomes[place].as_ref().map_or(&[], |it| &it.lemmas)
    }

    fn decide(
        &mut self,
        facts: Vec<Fact>,
        Settings { effort, with_choice, calculates, multiplies, work }: Settings,
    ) -> Run<Result<Refutation, Failure>> {
        self.log.solver.reset(Theory::Partial);
        self.cx.terms.refresh();
        let mut reading = read(self.cx, &mut self.log.solver, &facts, with_choice, calculates)?;
        self.check()?;
        let solver = &mut self.log.solver;
        if self.cx.has_option("smtlib") && !calculates {
            self.log.smtlib = Some((solver.to_smtlib(&Names::new())?, reading.variables()?));
        }
        let limits = solver.limits();
        (limits.effort, limits.instantiation) = (Some(effort), None);
        (limits.work, limits.multiplies) = (work, multiplies);
        limits.slice = self.deadline.map(|it| it.saturating_duration_since(Instant::now()));
        let verdict = solver.decide_interruptible(&self.signals.interrupt)?;
        Ok(match verdict {
            Verdict::Unsat => {
                let proof = solver.proof()?;
                Ok(Refutation {
                    lemmas: lemmas_used(self.cx, &facts, &reading, &proof)?,
                    facts,
                    reading,
                    proof,
                })
            }
            Verdict::Sat | Verdict::Unknown(Reason::Instances) => {
                let (is_open, is_explained) =
                    (verdict != Verdict::Sat, self.count == 0 && self.cx.has_option("explain"));
                let case = is_explained
                    .then(|| Case::of(self.cx, solver, &mut reading, is_open))
                    .transpose()?;
                self.check()?;
                Err(Failure { has_choice: reading.has_choice, is_cut_short: false, is_open, case })
            }
            Verdict::Unknown(Reason::Work | Reason::Overflow) => Err(Failure {
                has_choice: reading.has_choice,
                is_cut_short: true,
                is_open: true,
                case: None,
            }),
            Verdict::Unknown(reason) => return Err(Halt::Stopped(reason)),
        })
    }
}

fn lemmas_used(
    cx: &Context,
    facts: &[Fact],
    reading: &Reading,
    proof: &Proof,
) -> Result<Vec<Slot>> {
    let mut lemmas = Vec::new();
    for &number in proof.assertions() {
        if let Why::Fact { place, .. } | Why::Law { fact: Some(place), .. } =
            reading.assertions[number as usize].why
        {
            let slot = facts[place].slot;
            let is_lemma = match cx.heading(slot).kind {
                ORD_RECORD_PREMISE | ORD_RECORD_LAW => false,
                ORD_RECORD_ESTIMATE | ORD_RECORD_BOUNDING => cx.has_option("usage"),
                _ => true,
            };
            lemmas.try_extend((is_lemma && !lemmas.contains(&slot)).then_some(slot))?;
        }
    }
    Ok(lemmas)
}
