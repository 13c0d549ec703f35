//! The state of the search, and how variables, clauses and scopes come into it.

use super::activity::Activity;
use super::clauses::{ClauseId, Clauses};
use super::log::{Explanation, Lemma, Log};
use super::obligations::Obligations;
use super::schedule::Schedule;
use super::trail::{Lit, Trail};
use crate::error::Result;
use crate::memory::{Marks, TryVec, enqueue};
use std::collections::VecDeque;

/// Why a literal is true.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    Decision,
    Clause(ClauseId),
    /// The theory will say, given this token.
    Implied(u32),
    /// It has said.
    Explained(Lemma),
    /// The literal holds at the root, and this lemma has it alone for its clause.
    Unit(Lemma),
}

#[derive(Clone, Copy)]
pub(super) enum Conflict {
    Clause(ClauseId),
    /// The theory implied a literal that is false.
    Implied(Lit, u32),
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub reason: Reason,
    /// Whether it was true last, and whether false. Neither, if it has had no value.
    pub signs: [bool; 2],
    /// The number of the last model that had a value for it.
    pub model: u32,
}

/// Two decisions that are worth trying before any others, because they may well conflict.
#[derive(Clone, Copy)]
pub(crate) struct Probe {
    pub first: Lit,
    pub second: Option<Lit>,
}

/// What the core remembers of its models.
#[derive(Default)]
pub(super) struct Models {
    pub count: u32,
    /// The count of conflicts at the last.
    pub conflicts: u64,
    /// How much of the trail has stood since then.
    pub standing: usize,
    /// Whether the theory has been asked about the scopes alone, as they are now.
    pub is_base_checked: bool,
}

/// Buffers of conflict analysis.
#[derive(Default)]
pub(super) struct Scratch {
    pub clause: Vec<Lit>,
    pub explanation: Explanation,
    pub learned: Vec<Lit>,
    pub resolved: Vec<Lit>,
    pub steps: Vec<super::log::Step>,
    pub stack: Vec<Lit>,
    pub seen: Marks,
    pub kept: Marks,
    pub levels: Marks,
}

pub(crate) struct Core<W> {
    pub(super) trail: Trail,
    pub(super) variables: Vec<Variable>,
    pub(super) clauses: Clauses,
    pub(super) log: Log<W>,
    pub(super) obligations: Obligations,
    pub(super) activity: Activity,
    /// How much of the trail the clauses have seen.
    pub(super) propagated: usize,
    pub(super) conflict: Option<Conflict>,
    /// Clauses that implied a literal at a higher level than they could have, each with that level.
    /// Their watches will not notice when it is undone, so they are then looked at again.
    pub(super) late: Vec<(ClauseId, u32)>,
    /// The selector of each scope, which is the decision of its level.
    pub(super) selectors: Vec<Lit>,
    /// The empty clause, and how many scopes it needs.
    pub(super) refutation: Option<(Lemma, u32)>,
    pub(super) probes: VecDeque<Probe>,
    pub(super) avoided: Vec<Lit>,
    pub(super) schedule: Schedule,
    pub(super) models: Models,
    pub(super) scratch: Scratch,
    /// The clause that is being added.
    adding: Vec<Lit>,
    pub(super) conflicts: u64,
    pub(super) decisions: u64,
}

impl<W> Default for Core<W> {
    fn default() -> Self {
        Self {
            trail: Default::default(),
            variables: Default::default(),
            clauses: Default::default(),
            log: Default::default(),
            obligations: Default::default(),
            activity: Default::default(),
            propagated: Default::default(),
            conflict: Default::default(),
            late: Default::default(),
            selectors: Default::default(),
            refutation: Default::default(),
            probes: Default::default(),
            avoided: Default::default(),
            schedule: Default::default(),
            models: Default::default(),
            scratch: Default::default(),
            adding: Default::default(),
            conflicts: Default::default(),
            decisions: Default::default(),
        }
    }
}

impl<W: Copy> Core<W> {
    /// Forgets everything, and keeps the buffers.
    pub fn clear(&mut self) {
        self.trail.clear();
        self.variables.clear();
        self.clauses.clear();
        self.log.clear();
        self.obligations.clear();
        self.activity.clear();
        self.late.clear();
        self.selectors.clear();
        self.probes.clear();
        self.avoided.clear();
        (self.propagated, self.conflict, self.refutation, self.schedule) = Default::default();
        (self.models, self.conflicts, self.decisions) = Default::default();
    }

    #[inline]
    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    pub fn log(&self) -> &Log<W> {
        &self.log
    }

    /// The empty clause, if the open scopes have one.
    pub fn refutation(&self) -> Option<Lemma> {
        self.refutation.map(|(lemma, _)| lemma)
    }

    /// Whether a conflict is waiting, so that there is no use in propagating more.
    #[inline]
    pub fn is_stuck(&self) -> bool {
        self.conflict.is_some()
    }

    /// The decisions and the conflicts so far.
    pub fn counts(&self) -> (u64, u64) {
        (self.decisions, self.conflicts)
    }

    /// The obligations that are in force without any decision.
    pub fn obligations(&self) -> impl Iterator<Item = &[Lit]> {
        self.obligations.unconditional(&self.trail)
    }

    /// How much a variable has been part of the recent conflicts. Being part of the last counts 1.
    #[inline]
    pub fn heat(&self, lit: Lit) -> f32 {
        self.activity.heat(lit)
    }

    /// The selector of the innermost scope.
    pub fn selector(&self) -> Option<Lit> {
        self.selectors.last().copied()
    }

    /// The level of the scope with this selector, if it is still open. The root has no selector.
    #[inline]
    pub fn level_of_scope(&self, selector: Option<Lit>) -> Option<u32> {
        let Some(selector) = selector else { return Some(0) };
        let level = self.trail.is_true(selector).then(|| self.trail.level_of(selector))?;
        (level <= self.trail.base()).then_some(level)
    }

    pub fn bytes(&self) -> usize {
        const BYTES_PER_VARIABLE: usize = 140;
        BYTES_PER_VARIABLE * self.variables.len()
            + self.clauses.bytes()
            + self.obligations.bytes()
            + self.log.bytes()
    }

    pub fn new_variable(&mut self) -> Result<Lit> {
        self.variables.try_push(Variable {
            reason: Reason::Decision,
            signs: [false; 2],
            model: 0,
        })?;
        self.clauses.new_variable()?;
        self.obligations.new_variable()?;
        self.activity.new_variable()?;
        self.trail.new_variable()
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        self.variables[lit.var()].reason = reason;
        self.trail.assign(lit);
    }

    /// Makes a literal true, or finds a conflict. The theory gets the token back to explain it.
    #[inline]
    pub fn imply(&mut self, lit: Lit, token: u32) {
        if self.trail.is_free(lit) {
            self.assign(lit, Reason::Implied(token));
        } else if self.trail.is_false(lit) && self.conflict.is_none() {
            self.conflict = Some(Conflict::Implied(lit, token));
        }
    }

    /// Adds a clause for good.
    pub fn define(&mut self, clause: impl IntoIterator<Item = Lit>, why: W) -> Result<()> {
        self.add(clause, why, &[], false)
    }

    /// Adds the lemma that `premises` give `conclusion`, or False. It may be forgotten again.
    pub fn conclude(
        &mut self,
        premises: &Explanation,
        conclusion: Option<Lit>,
        why: W,
    ) -> Result<()> {
        self.add(
            premises.lits.iter().map(|&lit| !lit).chain(conclusion),
            why,
            &premises.hints,
            true,
        )
    }

    /// Has a model make one of `lits` true if it makes `guard` true. Unless that is always possible,
    /// there must also be a clause that says so.
    pub fn oblige(&mut self, guard: Option<Lit>, lits: &[Lit]) -> Result<()> {
        self.obligations.add(guard, lits)
    }

    pub fn probe(&mut self, probe: Probe) -> Result<()> {
        enqueue(&mut self.probes, probe)
    }

    /// Asks for a restart, after which this literal is not chosen again if there is another.
    pub fn avoid(&mut self, lit: Lit) -> Result<()> {
        self.avoided.try_push(lit)
    }

    fn add(
        &mut self,
        lits: impl IntoIterator<Item = Lit>,
        why: W,
        hints: &[u32],
        may_forget: bool,
    ) -> Result<()> {
        let Self { adding: clause, trail, .. } = self;
        clause.clear();
        clause.try_extend(lits)?;
        clause.sort_unstable();
        clause.dedup();
        let is_settled = |lit: Lit| !trail.is_free(lit) && trail.level_of(lit) == 0;
        if clause.windows(2).any(|pair| pair[0] == !pair[1])
            || clause.iter().any(|&lit| trail.is_true(lit) && is_settled(lit))
        {
            return Ok(());
        }
        let lemma = self.log.given(why, clause, hints)?;
        // The watches are the literals that will be the first to be not false.
        let lateness =
            |&lit: &Lit| if trail.is_false(lit) { trail.level_of(lit) } else { u32::MAX };
        for first in 0..clause.len().min(2) {
            let latest = (first..clause.len()).max_by_key(|&k| lateness(&clause[k]));
            clause.swap(first, latest.unwrap_or(first));
        }
        let open = clause.iter().filter(|&&lit| !is_settled(lit)).count();
        let glue = if may_forget { open.clamp(3, u16::MAX.into()) as u16 } else { 0 };
        let id = self.clauses.add(clause, lemma, glue)?;
        self.examine(id)
    }

    /// Propagates a clause that its watches have not been looking after.
    pub(super) fn examine(&mut self, id: ClauseId) -> Result<()> {
        let (mut open, mut level) = (None, 0);
        for &lit in self.clauses.lits(id).iter() {
            if self.trail.is_false(lit) {
                level = level.max(self.trail.level_of(lit));
            } else if open.replace(lit).is_some() {
                return Ok(());
            }
        }
        match open {
            Some(lit) if self.trail.is_free(lit) => self.assign(lit, Reason::Clause(id)),
            None if self.conflict.is_none() => self.conflict = Some(Conflict::Clause(id)),
            _ => {}
        }
        if open.is_none_or(|lit| self.trail.level_of(lit) > level) {
            self.late.try_push((id, self.trail.level()))?;
        }
        Ok(())
    }
}
