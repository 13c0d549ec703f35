//! The closure as an index of terms, for matching: classes, uses, and what has been merged of late.

use super::Equality;
use super::closure::{ClosureId, Kind, Union};
use crate::engine::theories::terms::TermId;
use crate::id::Id;

/// An application or an equation that has a term for its operand on this side.
#[derive(Clone, Copy)]
pub(crate) struct Use {
    pub term: TermId,
    pub side: usize,
    is_application: bool,
}

impl Use {
    pub fn is_as_function(self) -> bool {
        self.is_application && self.side == 0
    }
}

/// Where the trail, and the changes of the closure, begin to differ from what a reader last saw.
#[derive(Clone, Copy, Default)]
pub(crate) struct Checkpoint {
    pub trail: usize,
    pub(super) changes: usize,
}

/// Two classes that have become one.
#[derive(Clone, Copy)]
pub(crate) struct Merge {
    /// A term of each.
    pub roots: [TermId; 2],
    union: Union,
}

impl Equality {
    #[inline]
    pub(super) fn find(&self, term: TermId) -> Option<ClosureId> {
        self.of_term.get(term.index()).copied().flatten()
    }

    /// A term, and then those that equal it.
    #[inline]
    pub fn class(&self, term: TermId) -> impl Iterator<Item = TermId> {
        let others = self.find(term).into_iter().flat_map(move |first| {
            let after = move |&node: &ClosureId| {
                Some(self.closure.node(node).next).filter(|&next| next != first)
            };
            std::iter::successors(after(&first), after)
        });
        [term].into_iter().chain(others.map(|node| self.closure.node(node).term))
    }

    /// The uses of this very term, the newest first.
    #[inline]
    pub fn uses(&self, term: TermId) -> impl Iterator<Item = Use> {
        self.find(term).into_iter().flat_map(|node| self.closure.uses(node)).map(|(user, side)| {
            let user = self.closure.node(user);
            Use { term: user.term, side, is_application: user.kind == Kind::App }
        })
    }

    /// A term that is `f x` modulo equality.
    #[inline]
    pub fn application(&self, f: TermId, x: TermId) -> Option<TermId> {
        self.closure.lookup(Kind::App, [self.find(f)?, self.find(x)?])
    }

    /// An atom that is `x = y` modulo equality, if the two are not equal.
    pub fn equation(&self, x: TermId, y: TermId) -> Option<TermId> {
        self.closure.lookup(Kind::Equation, [self.find(x)?, self.find(y)?])
    }

    /// What has changed since the last call. Everything must have been propagated.
    pub fn take_checkpoint(&mut self) -> Checkpoint {
        let now = Checkpoint { trail: self.seen, changes: self.closure.changes() };
        std::mem::replace(&mut self.unread, now)
    }

    pub fn merges(&self, since: Checkpoint) -> impl Iterator<Item = Merge> {
        let term = |node| self.closure.node(node).term;
        self.closure
            .unions(since.changes)
            .map(move |union| Merge { roots: [union.kept, union.absorbed].map(term), union })
    }

    /// The members of the lighter class of a merge.
    pub fn absorbed(&self, Merge { union, .. }: Merge) -> impl Iterator<Item = TermId> {
        let after =
            move |&node: &ClosureId| (node != union.absorbed).then(|| self.closure.node(node).next);
        std::iter::successors(Some(union.first), after).map(|node| self.closure.node(node).term)
    }

    /// Every term that equals another, some more than once.
    pub fn joined(&self) -> impl Iterator<Item = TermId> {
        self.merges(Checkpoint::default()).flat_map(|merge| merge.roots)
    }
}
