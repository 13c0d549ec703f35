//! The cost function of each strategy. A greater weight puts off the instances with that feature: proofs without them
//! come sooner, and the others later.

use crate::engine::instances::Strategy;
use crate::engine::instances::lemma::{Lemma, LemmaId};
use crate::engine::theories::Generation;
use crate::id::Id;
use crate::tuning::fitted;

/// The weights are in halves.
#[derive(Clone, Copy, Default)]
pub(super) struct Weights {
    /// For a variable that no active term gives a value.
    loose: u32,
    /// For each open literal but the first, and each new term.
    open: u32,
    new: u32,
    /// For each generation of its terms, without and with a loose variable. Matching follows a few
    /// long chains, while enumeration multiplies the terms with each round.
    generation: u32,
    loose_generation: u32,
    /// For each doubling of the instances that its lemma has had.
    reuse: u32,
    /// For each doubling of the lemmas before it. A prover states its own facts first.
    lateness: u32,
    /// Not a weight, but the cost of the costliest instance that is made.
    pub highest: u32,
}

/// What the cost of an instance depends on.
pub(super) struct Features {
    pub loose: u32,
    pub open: u32,
    pub new: u32,
    pub generation: Generation,
}

impl Weights {
    pub fn of(strategy: Strategy) -> Self {
        let plain = Self {
            loose: fitted(6),
            open: fitted(2),
            new: fitted(1),
            generation: fitted(2),
            loose_generation: fitted(4),
            reuse: 0,
            lateness: 0,
            highest: fitted(14),
        };
        let wide = Self { new: fitted(2), highest: fitted(20), ..plain };
        match strategy {
            Strategy::EnumerateNear => Self {
                loose: fitted(2),
                open: fitted(3),
                generation: fitted(1),
                lateness: fitted(2),
                ..wide
            },
            Strategy::EnumerateUnits => Self {
                loose: fitted(2),
                open: fitted(10),
                generation: fitted(1),
                loose_generation: fitted(6),
                ..wide
            },
            Strategy::EnumerateFairly => {
                Self { loose_generation: fitted(6), reuse: fitted(2), lateness: fitted(3), ..wide }
            }
            Strategy::MatchSides | Strategy::MatchParts | Strategy::EnumerateAll => plain,
        }
    }

    /// What every instance of a lemma costs.
    pub fn lemma_cost(self, id: LemmaId, lemma: &Lemma) -> u32 {
        let doublings = |count: u32| (1 + count).ilog2();
        self.reuse * doublings(lemma.instances / 2) / 2
            + self.lateness * doublings(id.number() / 4) / 2
    }

    #[inline]
    pub fn cost(self, Features { loose, open, new, generation }: Features) -> u32 {
        let depth =
            u32::from(generation) * if loose > 0 { self.loose_generation } else { self.generation };
        self.loose * loose / 2
            + self.open * open.saturating_sub(1) / 2
            + (self.new * new).div_ceil(2)
            + depth / 2
    }
}
