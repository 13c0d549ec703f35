//! What each strategy charges for a guess.

use crate::engine::instances::Strategy;
use crate::engine::instances::lemma::{Lemma, LemmaId};
use crate::engine::theories::Generation;
use crate::id::Id;

/// The rates are in halves.
#[derive(Clone, Copy, Default)]
pub(super) struct Prices {
    /// For a variable that no term at hand gives a value.
    loose: u32,
    /// For each open literal but the first, and each new term.
    open: u32,
    new: u32,
    /// For each round that went into its terms, without and with a loose variable. Matching follows a few
    /// long chains, while guessing multiplies the terms with each round.
    depth: [u32; 2],
    /// For each doubling of the instances that its lemma has had.
    wear: u32,
    /// For each doubling of the lemmas before it. A prover states its own facts first.
    lateness: u32,
    /// Not a rate, but the price of the dearest instance that is made.
    pub highest: u32,
}

/// What the price of an instance depends on.
pub(super) struct Bill {
    pub loose: u32,
    pub open: u32,
    pub new: u32,
    pub generation: Generation,
}

impl Prices {
    pub fn of(strategy: Strategy) -> Self {
        let plain =
            Self { loose: 6, open: 2, new: 1, depth: [2, 4], wear: 0, lateness: 0, highest: 14 };
        let free = Self { new: 2, highest: 20, ..plain };
        match strategy {
            Strategy::EnumerateNear => {
                Self { loose: 2, open: 3, depth: [1, 4], lateness: 2, ..free }
            }
            Strategy::EnumerateUnits => Self { loose: 2, open: 10, depth: [1, 6], ..free },
            Strategy::EnumerateFairly => Self { depth: [2, 6], wear: 2, lateness: 3, ..free },
            Strategy::MatchSides | Strategy::MatchParts | Strategy::EnumerateAll => plain,
        }
    }

    /// What every instance of a lemma costs.
    pub fn toll(self, id: LemmaId, lemma: &Lemma) -> u32 {
        let doublings = |count: u32| (1 + count).ilog2();
        self.wear * doublings(lemma.instances / 2) / 2
            + self.lateness * doublings(id.number() / 4) / 2
    }

    #[inline]
    pub fn price(self, Bill { loose, open, new, generation }: Bill) -> u32 {
        let depth = u32::from(generation) * self.depth[usize::from(loose > 0)];
        self.loose * loose / 2
            + self.open * open.saturating_sub(1) / 2
            + (self.new * new).div_ceil(2)
            + depth / 2
    }
}
