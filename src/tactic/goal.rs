//! A call of the tactic, as its host sees it.

use super::attempts::{Attempts, Log, Signals};
use super::base::Base;
use super::codes::*;
use super::context::{Context, Question};
use super::hol::Term;
use super::report::{Advice, Survey, explain};
use super::script::{self, Reply, Writer};
use super::search::Findings;
use super::stages::{Excuses, FULL_EFFORT};
use crate::budget::{Halt, Reason, Run};
use crate::error::{Error, Result};
use crate::memory::{Text, TryVec, collect, try_collect};
use std::time::{Duration, Instant};

/// Where a [`Goal`] stands after a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standing {
    /// The reply has questions. Add the answers, and run it again. A question that gets no answer is denied.
    Asking,
    /// The reply has a script that proves False from the premises.
    Proved,
    /// It has found no proof. With the option explain, the reply says why.
    Failed,
    /// It has stopped early. Another run goes on from the start of the attempt that it was in.
    Stopped(Reason),
}

/// Premises to refute, in higher-order logic, with the lemmas and the orders that may be used.
///
/// Its result depends on nothing but its sheets and those that they include. `docs/goal-format.md` has the details.
pub struct Goal<'a> {
    cx: Context<'a>,
    log: Log,
    findings: Findings,
    survey: Survey,
    reply: Reply,
    /// A sheet that was refused may have been taken in part.
    refusal: Option<Error>,
}

/// What a run has come to.
enum Outcome {
    /// The place of the refutation in the log.
    Refuted(usize),
    Subgoals(Vec<Term>),
    Explained(Excuses, Advice),
    Failed,
}

/// The first line of a saved goal. The second is the dictionary, and the rest are its sheets.
const SAVED: &[u8] = b"orderproof goal 1\n";

impl<'a> Goal<'a> {
    /// A goal with no records.
    pub fn new(base: &'a Base) -> Self {
        Self {
            cx: Context::new(base),
            log: Log::default(),
            findings: Findings::default(),
            survey: Survey::default(),
            reply: Reply::default(),
            refusal: None,
        }
    }

    /// The dictionary and the sheet of a saved goal, if the text is one.
    pub fn saved(text: &[u8]) -> Option<(&[u8], &[u8])> {
        let rest = text.strip_prefix(SAVED)?;
        Some(rest.split_at(rest.iter().position(|&it| it == b'\n').unwrap_or(rest.len())))
    }

    /// Takes in the records of a sheet. After the first run, those must be answers. If it fails, so does every later call.
    pub fn add(&mut self, sheet: &[u8]) -> Result<()> {
        self.refusal
            .map_or_else(|| self.cx.add(sheet), Err)
            .inspect_err(|&error| self.refusal = Some(error))
    }

    /// What the last run had to say.
    pub fn reply(&self) -> &Reply {
        &self.reply
    }

    /// The steps that its attempts have taken so far. They are the same on every machine.
    pub fn work(&self) -> u64 {
        self.log.work.iter().sum()
    }

    /// Works until it has a result or a question. After a `slice` of time, it stops with [`Reason::Paused`].
    pub fn run(&mut self, slice: Option<Duration>, signals: &Signals) -> Result<Standing> {
        self.refusal.map_or(Ok(()), Err)?;
        self.reply = Reply::default();
        let deadline = slice.and_then(|it| Instant::now().checked_add(it));
        let mut attempts =
            Attempts { cx: &mut self.cx, log: &mut self.log, signals, deadline, count: 0 };
        let standing = match work(&mut attempts, &mut self.findings, &mut self.survey) {
            Ok(outcome) => self.conclude(outcome),
            Err(Halt::Stopped(Reason::Paused)) if !self.cx.questions.is_empty() => self.ask(),
            Err(Halt::Stopped(reason)) => Ok(Standing::Stopped(reason)),
            Err(Halt::Failed(error)) => Err(error),
        };
        standing.inspect_err(|&error| self.refusal = Some(error))
    }

    fn ask(&mut self) -> Result<Standing> {
        let (questions, mut out) = (self.cx.hand_over()?, Writer::new(&mut self.cx));
        for question in questions {
            match question {
                Question::Member(of, variable) => {
                    out.step_over(ORD_STEP_ASK_MEMBER, &[], &[of, variable])?
                }
                Question::Truth(letter, formula) => {
                    let name = out.text(letter.encode_utf8(&mut [0; 4]))?;
                    out.step_over(ORD_STEP_ASK_TRUTH, &[name], &[formula])?
                }
                Question::Records(kind, names) => {
                    let names = try_collect(names.into_iter().map(|it| out.name(it)))?;
                    out.step(
                        ORD_STEP_ASK_RECORDS,
                        &collect([kind.into()].into_iter().chain(names))?,
                    )?
                }
            };
        }
        self.reply = out.reply;
        Ok(Standing::Asking)
    }

    fn conclude(&mut self, outcome: Outcome) -> Result<Standing> {
        let mut out = Writer::new(&mut self.cx);
        if let Some((problem, variables)) = &self.log.smtlib {
            let mut operands = Vec::new();
            for (place, &(number, term)) in variables.iter().enumerate() {
                let mut words = Text::default();
                write!(words, "{}; v{number} is ", if place == 0 { "" } else { "\n" })?;
                operands.try_extend([out.text(&words.0)?, out.term(term)?])?;
            }
            let mut rest = Text::default();
            write!(rest, "\n{problem}")?;
            operands.try_push(out.text(&rest.0)?)?;
            out.step(ORD_STEP_SMTLIB, &operands)?;
        }
        let standing =
            if let Outcome::Refuted(_) = outcome { Standing::Proved } else { Standing::Failed };
        match outcome {
            Outcome::Refuted(place) => {
                let it = self.log.outcomes[place].as_mut().or(Err(Error::Internal))?;
                // Minimising says which lemmas must be given, and a declared one need not be.
                let is_told = |&&slot: &&_| {
                    !out.cx.has_option("minimise") || out.cx.heading(slot).kind <= ORD_RECORD_LEMMA
                };
                let lemmas = collect(it.lemmas.iter().filter(is_told).copied())?;
                script::prove(&mut out, &mut it.reading, &it.facts, &it.proof, &lemmas)?
            }
            Outcome::Subgoals(formulas) => _ = out.step_over(ORD_STEP_SUBGOALS, &[], &formulas)?,
            Outcome::Explained(excuses, advice) => {
                let case =
                    self.log.outcomes.first().and_then(|it| it.as_ref().err()?.case.as_ref());
                explain(&mut out, case, &excuses, &advice)?
            }
            Outcome::Failed => {}
        }
        self.reply = out.reply;
        Ok(standing)
    }
}

fn work(attempts: &mut Attempts, findings: &mut Findings, survey: &mut Survey) -> Run<Outcome> {
    attempts.cx.terms.refresh();
    let (lemmas, is_only) =
        (attempts.cx.all(&[ORD_RECORD_FACT, ORD_RECORD_LEMMA])?, attempts.cx.has_option("only"));
    let outcome = if attempts.cx.has_option("search") {
        attempts.search(findings, &lemmas)?.map_or(Outcome::Failed, Outcome::Refuted)
    } else if attempts.cx.has_option("minimise") {
        attempts.minimise(is_only)?.map_or(Outcome::Failed, Outcome::Refuted)
    } else if let Some(depth) = attempts.cx.option_number("descend")? {
        attempts.descend(&lemmas, depth)?.map_or(Outcome::Failed, Outcome::Subgoals)
    } else {
        match attempts.refute(&lemmas, is_only, FULL_EFFORT)? {
            Ok(place) => return Ok(Outcome::Refuted(place)),
            Err(excuses) if attempts.cx.has_option("advise") => {
                Outcome::Explained(excuses, attempts.advise(survey, &lemmas)?)
            }
            Err(excuses) if attempts.cx.has_option("explain") => {
                Outcome::Explained(excuses, Advice::default())
            }
            Err(_) => Outcome::Failed,
        }
    };
    // What it has taken for granted since its last attempt may be wrong.
    if attempts.cx.questions.is_empty() { Ok(outcome) } else { Err(Halt::Stopped(Reason::Paused)) }
}

impl std::fmt::Debug for Goal<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Goal").field("attempts", &self.log.outcomes.len()).finish_non_exhaustive()
    }
}
