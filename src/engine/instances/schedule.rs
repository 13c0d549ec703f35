//! Shares the limit on instantiation among the strategies.
//!
//! Each can drown in its own instances where another ends at once. So the two plainest have a short trial
//! before their full turns, and every turn but the first starts from the bare assertions.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// Matching by whole sides of literals; when that runs dry, guessing from the nearest terms.
    Strict,
    /// The same, but that a part of a side, or a comparison of bare variables, is also a trigger.
    Eager,
    /// Guessing freely, but only from the terms nearest the goal.
    Near,
    /// Guessing from a wider circle, and above all instances whose conditions hold already.
    Wary,
    /// Guessing from every term, where a lemma costs more for each instance that it has had.
    Thrifty,
    /// Guessing from every term, with all lemmas alike.
    Guess,
}

impl Strategy {
    pub fn matches(self) -> bool {
        matches!(self, Self::Strict | Self::Eager)
    }

    /// How many terms of each sort are first guessed from, unless all are.
    pub fn circle(self) -> Option<usize> {
        match self {
            Self::Strict | Self::Eager => Some(4),
            Self::Near => Some(16),
            Self::Wary => Some(32),
            Self::Thrifty | Self::Guess => None,
        }
    }
}

/// Why a turn ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Spent,
    /// It has work left, and no instance.
    Dry,
    /// The first turn has matched all that there is, but for chains that feed themselves. Each guess would
    /// start another, so guessing has the rest of this turn by itself.
    Runaway,
}

struct Turn {
    strategy: Strategy,
    /// In hundredths of the limit.
    share: u64,
    /// What it must have for each term of the problem to be worth loading that for. A turn that is passed
    /// over leaves its share to the next.
    least: u64,
}

const TURNS: [Turn; 8] = [
    Turn { strategy: Strategy::Strict, share: 2, least: 0 },
    Turn { strategy: Strategy::Guess, share: 1, least: 100 },
    Turn { strategy: Strategy::Near, share: 16, least: 200 },
    Turn { strategy: Strategy::Thrifty, share: 6, least: 200 },
    Turn { strategy: Strategy::Wary, share: 25, least: 200 },
    Turn { strategy: Strategy::Eager, share: 3, least: 200 },
    Turn { strategy: Strategy::Strict, share: 7, least: 0 },
    Turn { strategy: Strategy::Guess, share: 40, least: 0 },
];

/// Matching costs in proportion to the problem, so its trial has this much for each term, up to half the limit.
const TRIAL_FOR_A_TERM: u64 = 200;

/// The turns of one decision.
#[derive(Default)]
pub(crate) struct Schedule {
    next: usize,
    /// What earlier turns have left to the next.
    spare: u64,
    /// The shares of all the others.
    granted: u64,
    /// For each strategy, whether it has run out of instances.
    is_dry: [bool; 6],
    has_run_away: bool,
    /// The present turn's strategy, the work at which it stops looking, and its share.
    turn: Option<(Strategy, u64, u64)>,
}

impl Schedule {
    pub fn strategy(&self) -> Option<Strategy> {
        self.turn.map(|turn| turn.0)
    }

    pub fn is_first_turn(&self) -> bool {
        self.next == 1
    }

    /// The work at which to stop looking for instances.
    pub fn deadline(&self) -> u64 {
        self.turn.map_or(u64::MAX, |(_, end, share)| end - share / 100)
    }

    /// The work at which to stop solving. Instances that were found in time still get their chance.
    pub fn last_deadline(&self) -> u64 {
        self.turn.map_or(u64::MAX, |(_, end, _)| end)
    }

    /// Begins the next turn on a problem of `size` terms, at this much work.
    pub fn begin_turn(&mut self, limit: u64, size: usize, work: u64) -> Strategy {
        loop {
            let (turn, is_last) = (&TURNS[self.next], self.next + 1 == TURNS.len());
            let mut share = (u128::from(limit) * u128::from(turn.share) / 100) as u64;
            if self.next == 0 {
                share = share.max((TRIAL_FOR_A_TERM * size as u64).min(limit / 2));
            }
            self.next += 1;
            if !is_last && self.is_dry[turn.strategy as usize] {
                continue;
            } else if share < turn.least * size as u64 {
                self.spare += share;
                continue;
            }
            share = (share + std::mem::take(&mut self.spare)).min(limit - self.granted);
            self.granted += share;
            self.turn = Some((turn.strategy, work.saturating_add(share), share));
            return turn.strategy;
        }
    }

    /// Ends the turn at this much work, and says whether there is another.
    pub fn end_turn(&mut self, ending: Ending, work: u64) -> bool {
        match (self.turn.take(), ending) {
            (Some((_, end, _)), Ending::Runaway) => {
                let left = end.saturating_sub(work);
                (self.spare, self.granted, self.has_run_away) = (left, self.granted - left, true);
            }
            (Some((Strategy::Guess, ..)), Ending::Dry) => {
                // The other guessers have no instance that this one lacks.
                let first = if self.has_run_away { Strategy::Strict } else { Strategy::Near };
                self.is_dry[first as usize..].fill(true);
            }
            (Some((strategy, ..)), Ending::Dry) => self.is_dry[strategy as usize] = true,
            _ => {}
        }
        TURNS[self.next..].iter().any(|turn| !self.is_dry[turn.strategy as usize])
    }
}
