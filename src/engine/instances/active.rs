//! The active terms, at which lemmas are instantiated: those of the open scopes, each with how soon it deserves a look.
//!
//! The goal is taken to be the first assertion of the innermost scope, and any denials if there are few.
//! What a short walk from there does not reach is far, and so is whatever comes of it.

use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::{DOWN, Expr, Signed, TermId, Terms, Theories, UP, Why};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Marks, TryVec, collect};

/// More denials than this are data rather than goals.
const FEW_DENIALS: usize = 16;
/// How many terms the walk from the goal looks at.
const WALK: usize = 1024;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub is_far: bool,
    /// The logarithm of its distance, and the costs of the instances that led to it.
    pub cost: u32,
}

impl Rank {
    pub const FAR: Self = Self { is_far: true, cost: 3 };

    pub fn near(cost: u32) -> Self {
        Self { is_far: false, cost }
    }

    pub fn plus(self, cost: u32) -> Self {
        Self { cost: self.cost.saturating_add(cost), ..self }
    }
}

/// A formula that is asserted, or a variable of a literal; and the selector of its scope.
pub(crate) type Assumed = (TermId, Option<Lit>);

#[derive(Default)]
pub(super) struct ActiveTerms {
    /// For each term, the selector of the outermost scope that has had it.
    entries: Vec<Option<(Option<Lit>, Rank)>>,
    /// The applications that have become active since matching last looked.
    pub new: Vec<TermId>,
    stack: Vec<TermId>,
    walked: Marks,
}

impl ActiveTerms {
    pub fn bytes(&self) -> usize {
        self.entries.bytes() + self.new.bytes()
    }

    /// The level and the selector of a term's scope, if it is active.
    #[inline]
    pub fn scope(&self, term: TermId, core: &Core<Why>) -> Option<(u32, Option<Lit>)> {
        let (scope, _) = (*self.entries.get(term.index())?)?;
        Some((core.level_of_scope(scope)?, scope))
    }

    #[inline]
    pub fn contains(&self, term: TermId, core: &Core<Why>) -> bool {
        self.scope(term, core).is_some()
    }

    #[inline]
    pub fn rank(&self, term: TermId) -> Rank {
        self.entries.get(term.index()).copied().flatten().map_or(Rank::FAR, |entry| entry.1)
    }

    /// Activates a term and its parts for as long as a scope lasts.
    pub fn activate(
        &mut self,
        (root, scope): Assumed,
        rank: Rank,
        terms: &Terms,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let Some(level) = core.level_of_scope(scope) else { return Ok(()) };
        self.entries.try_grow(terms.len(), None)?;
        self.stack.clear();
        self.stack.try_push(root)?;
        while let Some(term) = self.stack.pop() {
            budget.tick(2)?;
            let rank = match self.scope(term, core) {
                Some((known, _)) if known <= level => continue,
                Some(_) => self.rank(term),
                None => {
                    self.new
                        .try_extend(matches!(terms.expr(term), Expr::App(..)).then_some(term))?;
                    rank
                }
            };
            self.entries[term.index()] = Some((scope, rank));
            // Clauses speak of what an implication comes to.
            self.stack.try_push(terms.core(Signed::new(term, false)).position())?;
            self.stack.try_extend(terms.expr(term).operands())?;
        }
        Ok(())
    }

    /// Activates what has been asserted since the last decision, and finds what is near its goal.
    pub fn activate_assumed(
        &mut self,
        assumed: &[Assumed],
        theories: &Theories,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let terms = &theories.atoms.terms;
        for &it in assumed {
            self.activate(it, Rank::FAR, terms, core, budget)?;
        }
        let innermost = assumed.iter().filter(|it| it.1 == core.selector()).map(|it| it.0);
        let is_denial = |&term: &TermId| terms.core(Signed::new(term, false)).negated();
        let denials = innermost.clone().filter(is_denial);
        let has_few = denials.clone().nth(FEW_DENIALS).is_none();
        let goals = collect(innermost.take(1).chain(denials.filter(|_| has_few)))?;
        self.walk(goals, theories, core, budget)
    }

    /// A breadth-first walk through operands, applications, equations and comparisons.
    fn walk(
        &mut self,
        mut layer: Vec<TermId>,
        theories: &Theories,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let (terms, mut room) = (&theories.atoms.terms, WALK);
        self.walked.begin(terms.len())?;
        for distance in 0u32.. {
            let mut next = Vec::new();
            while let Some(term) = layer.pop() {
                budget.tick(2)?;
                if !self.contains(term, core) || !self.walked.mark(term.number()) {
                    continue;
                }
                self.bring_near(term, (distance + 1).ilog2().min(Rank::FAR.cost));
                // Whatever is part of a term is as near as that is.
                layer.try_extend(terms.expr(term).operands())?;
                let before = next.len();
                neighbours(term, theories, room, &mut next)?;
                room -= next.len() - before;
            }
            if next.is_empty() {
                break;
            }
            layer = next;
        }
        Ok(())
    }

    pub fn bring_near(&mut self, term: TermId, cost: u32) {
        if let Some(Some((_, rank))) = self.entries.get_mut(term.index()) {
            *rank = Rank::near(cost).min(*rank);
        }
    }
}

/// Adds at most so many of the terms next to one. A function says nothing of its applications.
fn neighbours(term: TermId, theories: &Theories, most: usize, out: &mut Vec<TermId>) -> Result<()> {
    let Theories { equality, orders, .. } = theories;
    let users = equality.uses(term).take(most).filter(|it| !it.is_as_function()).map(|it| it.term);
    let compared = orders.known().comparing(term).flat_map(|order| {
        [UP, DOWN].into_iter().flat_map(move |side| {
            orders
                .known()
                .neighbours(order, term, side)
                .chain(orders.known().denied(order, term, side))
        })
    });
    out.try_extend(users.chain(compared.map(|it| it.0)).take(most))
}
