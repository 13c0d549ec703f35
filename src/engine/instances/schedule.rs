//! Gives the strategies their turns.
//!
//! Each can drown in its own instances where another ends at once. So they take turns, in passes, and
//! every turn but the first starts from the bare assertions. Each pass is longer than the last. The limit
//! on instantiation only cuts this sequence short, so the work on a problem does not depend on a limit
//! that it does not reach.

use crate::budget::Limits;
use crate::tuning::fitted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// Matching by whole sides of literals; when that is saturated, enumeration from the nearest terms.
    MatchSides,
    /// The same, but that a part of a side, or a comparison of bare variables, is also a trigger.
    MatchParts,
    /// Enumeration from the terms nearest the goal.
    EnumerateNear,
    /// Enumeration from more terms, and above all of instances whose conditions hold already.
    EnumerateUnits,
    /// Enumeration from every term, where a lemma costs more for each instance that it has had.
    EnumerateFairly,
    /// Enumeration from every term, with all lemmas alike.
    EnumerateAll,
}

impl Strategy {
    pub fn matches(self) -> bool {
        matches!(self, Self::MatchSides | Self::MatchParts)
    }

    /// How many terms of each sort enumeration begins with, unless it takes all.
    pub fn term_limit(self) -> Option<usize> {
        match self {
            Self::MatchSides | Self::MatchParts => Some(4),
            Self::EnumerateNear => Some(16),
            Self::EnumerateUnits => Some(32),
            Self::EnumerateFairly | Self::EnumerateAll => None,
        }
    }
}

/// Why a turn ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Spent,
    /// It has work left, and no instance.
    Saturated,
    /// The first turn has matched all that there is, but for chains that feed themselves. Each enumerated instance would
    /// start another, so enumeration has the rest of this turn by itself.
    MatchingLoop,
}

struct Turn {
    strategy: Strategy,
    /// In hundredths of the pass.
    share: u32,
    /// What it must have for each term of the problem to be worth loading that for. A turn that is passed
    /// over leaves its share to the next.
    least: u64,
}

const TURNS: usize = 8;

/// The two plainest strategies have a short trial before their full turns. A larger share finds deeper
/// proofs of its kind, and delays those of all later turns.
fn turns() -> [Turn; TURNS] {
    [
        Turn { strategy: Strategy::MatchSides, share: fitted(2), least: 0 },
        Turn { strategy: Strategy::EnumerateAll, share: fitted(1), least: 100 },
        Turn { strategy: Strategy::EnumerateNear, share: fitted(16), least: 200 },
        Turn { strategy: Strategy::EnumerateFairly, share: fitted(6), least: 200 },
        Turn { strategy: Strategy::EnumerateUnits, share: fitted(25), least: 200 },
        Turn { strategy: Strategy::MatchParts, share: fitted(3), least: 200 },
        Turn { strategy: Strategy::MatchSides, share: fitted(7), least: 0 },
        Turn { strategy: Strategy::EnumerateAll, share: fitted(40), least: 0 },
    ]
}

/// The steps of the first pass, and how many times longer each is than the last.
const FIRST_PASS: u64 = 40_000_000;
const GROWTH: u64 = 4;

/// Matching costs in proportion to the problem, so its trial has so much for each term, up to half the
/// pass. In a pass of a fixed length it has less, since the other turns must fit in.
const TRIAL_FOR_A_TERM: u64 = 1000;
const LEAST_TRIAL: u64 = 4_000_000;
const TRIAL_FOR_A_TERM_OF_ONE_PASS: u64 = 200;

/// The turn that is under way.
#[derive(Clone, Copy)]
struct Running {
    strategy: Strategy,
    /// The work at which it stops looking for instances, and at which it stops solving.
    deadline: u64,
    end: u64,
}

#[derive(Clone, Copy)]
struct Pass {
    steps: u64,
    /// The place of the next turn.
    next: usize,
    /// What earlier turns have left to the next.
    spare: u64,
    /// The shares of all the others.
    granted: u64,
}

/// The turns of one decision.
#[derive(Default)]
pub(crate) struct Schedule {
    pass: Option<Pass>,
    turns: usize,
    /// The work at which the limit on instantiation is reached.
    last_work: u64,
    /// For each of the [`turns`], whether its strategy has run out of instances.
    is_saturated: [bool; TURNS],
    has_looped: bool,
    running: Option<Running>,
}

impl Schedule {
    /// The steps of the first pass under these limits.
    pub fn first_pass(limits: &Limits) -> u64 {
        limits.effort.unwrap_or(FIRST_PASS)
    }

    pub fn strategy(&self) -> Option<Strategy> {
        self.running.map(|it| it.strategy)
    }

    pub fn has_reached_limit(&self, work: u64) -> bool {
        work >= self.last_work
    }

    pub fn is_first_turn(&self) -> bool {
        self.turns == 1
    }

    /// The work at which to stop looking for instances.
    pub fn deadline(&self) -> u64 {
        self.running.map_or(u64::MAX, |it| it.deadline)
    }

    /// The work at which to stop solving. Instances that were found in time still get their chance.
    pub fn last_deadline(&self) -> u64 {
        self.running.map_or(u64::MAX, |it| it.end)
    }

    /// Begins the next turn on a problem of `size` terms, at this much work.
    pub fn begin_turn(&mut self, limits: &Limits, size: usize, work: u64) -> Strategy {
        if self.pass.is_none() {
            self.last_work = work.saturating_add(limits.instantiation.unwrap_or(u64::MAX));
        }
        self.turns += 1;
        let (strategy, share) = if work >= self.last_work {
            // This turn is only for the candidate model.
            (Strategy::EnumerateAll, 0)
        } else {
            self.next_turn(limits, size as u64)
        };
        let end = work.saturating_add(share);
        let last = self.last_work.max(work);
        let grace = limits.instantiation.map_or(0, |limit| limit / 8);
        let (deadline, end) = (last.min(end - share / 100), end.min(last.saturating_add(grace)));
        self.running = Some(Running { strategy, deadline, end });
        strategy
    }

    fn next_turn(&mut self, limits: &Limits, size: u64) -> (Strategy, u64) {
        let fresh = |steps| Pass { steps, next: 0, spare: 0, granted: 0 };
        let pass = self.pass.get_or_insert(fresh(Self::first_pass(limits)));
        loop {
            if pass.next == TURNS {
                *pass = fresh(pass.steps.saturating_mul(GROWTH));
            }
            let (place, turn) = (pass.next, &turns()[pass.next]);
            let mut share = (u128::from(pass.steps) * u128::from(turn.share) / 100) as u64;
            if place == 0 {
                let rate = limits.effort.map_or(TRIAL_FOR_A_TERM, |_| TRIAL_FOR_A_TERM_OF_ONE_PASS);
                let least = limits.effort.map_or(LEAST_TRIAL, |_| 0);
                share = share.max((least + rate * size).min(pass.steps / 2));
            }
            pass.next += 1;
            if pass.next < TURNS && self.is_saturated[place] {
                continue;
            } else if share < turn.least * size {
                pass.spare += share;
                continue;
            }
            share = (share + std::mem::take(&mut pass.spare)).min(pass.steps - pass.granted);
            pass.granted += share;
            return (turn.strategy, share);
        }
    }

    /// Ends the turn at this much work, and says whether there is another. Past the limit there is one only to
    /// find a candidate model.
    pub fn end_turn(
        &mut self,
        limits: &Limits,
        ending: Ending,
        work: u64,
        has_candidate: bool,
    ) -> bool {
        let (Some(Running { strategy, end, .. }), Some(pass)) =
            (self.running.take(), &mut self.pass)
        else {
            return false;
        };
        if ending == Ending::MatchingLoop {
            let left = end.saturating_sub(work).min(pass.granted);
            (pass.spare, pass.granted, self.has_looped) = (left, pass.granted - left, true);
        } else if ending == Ending::Saturated {
            // No other enumeration has an instance that the widest lacks.
            let is_widest = strategy == Strategy::EnumerateAll;
            for (turn, is_saturated) in turns().iter().zip(&mut self.is_saturated) {
                *is_saturated |= turn.strategy == strategy
                    || (is_widest && (self.has_looped || !turn.strategy.matches()));
            }
        }
        let first = if limits.effort.is_some() { pass.next } else { 0 };
        if self.has_reached_limit(work) {
            return !has_candidate;
        }
        self.is_saturated[first..].contains(&false)
    }
}
