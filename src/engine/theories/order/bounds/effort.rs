//! Which way of checking bounds has the next turn. Floods are the measure of the others.

use super::windows::Windows;
use crate::engine::theories::order::network::Network;

/// In a linear order the clauses of a maximum are complete by themselves. The laws of bounds spare it
/// case splits, and are applied there before any decision: up to this much work, and so much for each
/// vertex and edge.
const LINEAR_ALLOWANCE: (u64, u64) = (4_000_000, 32);
/// A sweep goes by a sample of floods that have cost this part of it.
const SHARE_OF_A_SAMPLE: u64 = 16;
/// Each turn of the targets makes the wait for the next eight times as long, so often.
const MOST_DELAYS: u32 = 3;

#[derive(Default)]
pub(super) struct Effort {
    linear: u64,
    /// The number of floods since the last sweep, and their work.
    floods: u64,
    since_sweep: u64,
    /// The work of floods and sweeps since the last turn of the targets.
    since_target: u64,
    delays: u32,
    is_repeating: bool,
}

impl Effort {
    pub fn may_try_linear(&self, network: &Network) -> bool {
        self.linear <= LINEAR_ALLOWANCE.0 + LINEAR_ALLOWANCE.1 * network.size() as u64
    }

    /// Their first turn comes before the first sweep, since their proofs are the shorter.
    pub fn wants_targets(&self, network: &Network) -> bool {
        4 * self.since_target > (network.size() as u64) << (3 * self.delays)
    }

    /// Whether that would be cheaper than so many more floods.
    pub fn wants_sweep(&self, network: &Network, queued: usize) -> bool {
        let cost = Windows::cost(network);
        SHARE_OF_A_SAMPLE * self.since_sweep > cost
            && self.since_sweep / self.floods * queued as u64 > cost
    }

    pub fn note_flood(&mut self, work: u64, is_linear: bool) {
        (self.floods, self.since_sweep) = (self.floods + 1, self.since_sweep + work);
        self.note(work, is_linear);
    }

    pub fn note_sweep(&mut self, work: u64, is_linear: bool) {
        (self.floods, self.since_sweep) = (0, 0);
        self.note(work, is_linear);
    }

    fn note(&mut self, work: u64, is_linear: bool) {
        self.linear += if is_linear { work } else { 0 };
        self.since_target += work;
    }

    /// What is found one way round often holds the other way too, so one more turn is then free.
    pub fn note_targets(&mut self, have_added: bool) {
        self.is_repeating = have_added && !self.is_repeating;
        if !self.is_repeating {
            (self.since_target, self.delays) = (0, MOST_DELAYS.min(self.delays + 1));
        }
    }
}
