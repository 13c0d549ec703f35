//! Decides plain formulas by trying each of their cases as a conjunction.
//!
//! Loading a formula into the search costs ten or more times what trying one of its cases does. So a tiny
//! problem, such as a simplifier has, is often decided sooner here, and so is a large one that has a
//! model among its first cases. This gives up after a small part of what loading would cost.

use super::conjunction::Conjunction;
use super::word::{self, SMALL};
use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::{TryVec, collect};
use crate::model::Model;
use crate::syntax::{Assertion, Literal, Mark, Problem, Shape, Signed, Theory, Var};

/// A problem may always have so much work if it has few assertions, or has had a case that holds each time.
const STEPS: u64 = 600;
/// One with few assertions that takes no more than this can be left to the search to certify, without limits.
const STEPS_OF_AN_EASY_ONE: u64 = 2000;
/// Any problem may have so much work, once, for each of its parts: literals, assertions and formulas.
const STEPS_FOR_A_PART: u64 = 12;
/// Beside the search, the buffers may keep the limit on memory divided by this.
const SHARE_OF_MEMORY: usize = 8;
/// So many bytes do not count against that limit.
const FREE_BYTES: usize = 4096;

/// A list of formulas, as the number of cells up to its first. Cases share their tails.
type List = usize;
/// The bottom and the top.
type Extremes = [Option<Var>; 2];

/// The literals that put `x` between them.
fn between([bottom, top]: Extremes, x: Var) -> impl Iterator<Item = Literal> {
    bottom.map(|z| Literal::le(z, x)).into_iter().chain(top.map(|z| Literal::le(x, z)))
}

pub(crate) enum Finding {
    /// Whether the problem is satisfiable. The certificate is left to the search.
    Easy(bool),
    /// A case holds, and gives the [model](Cases::model).
    Case,
}

#[derive(Default)]
pub(crate) struct Cases {
    /// Each is a formula and the rest of its list.
    cells: Vec<(Signed, List)>,
    extremes: Extremes,
    /// The present case. It begins with so many of the problem's literals.
    literals: Vec<Literal>,
    stated: usize,
    /// Each case that has yet to be tried: how many literals it shares, and its formulas.
    others: Vec<(usize, List)>,
    /// How many parts of the problem have had their work. So a scope costs only what it adds.
    paid: u64,
    /// Whether a decision has found no case that holds within its allowance.
    has_failed: bool,
}

fn parts(mark: Mark) -> u64 {
    [mark.literals, mark.compounds, mark.formulas].map(u64::from).iter().sum()
}

impl Cases {
    #[inline]
    pub fn clear(&mut self) {
        (self.stated, self.paid, self.has_failed) = (0, 0, false);
    }

    pub fn close_scope(&mut self, mark: Mark) {
        self.stated = self.stated.min(mark.literals as usize);
        self.paid = self.paid.min(parts(mark));
    }

    /// `conjunction` is the engine for the problem's literals, and is left fit for them.
    pub fn decide(
        &mut self,
        problem: &Problem,
        conjunction: &mut Conjunction,
        budget: &mut Budget,
    ) -> Run<Option<Finding>> {
        let mark = problem.mark();
        let has_few = mark.literals.max(mark.compounds) as usize <= SMALL;
        let earned = STEPS_FOR_A_PART * parts(mark).saturating_sub(self.paid);
        let allowance = if has_few || !self.has_failed { earned.max(STEPS) } else { earned };
        self.paid = parts(mark);
        if !problem.is_plain() || allowance <= mark.compounds.into() {
            return Ok(None);
        }
        let Some(list) = self.read(problem, budget)? else { return Ok(None) };
        let start = budget.work();
        let verdict = self.try_each(problem, list, start + allowance, conjunction, budget);
        conjunction.truncate(problem.literals().len());
        let (verdict, spent) = (verdict?, budget.work() - start);
        self.has_failed |= verdict != Some(true) || spent > allowance;
        Ok(match verdict {
            Some(verdict) if has_few && spent <= STEPS_OF_AN_EASY_ONE => {
                Some(Finding::Easy(verdict))
            }
            Some(true) => Some(Finding::Case),
            _ => None,
        })
    }

    /// Gives back the buffers, and those of `conjunction`, if they take much of what the search may hold.
    pub fn make_way(&mut self, conjunction: &mut Conjunction, budget: &Budget) {
        let bytes = self.cells.bytes() + self.literals.bytes() + self.others.bytes();
        if budget.hold(SHARE_OF_MEMORY * (bytes + conjunction.bytes())).is_err() {
            *self = Self { paid: self.paid, has_failed: self.has_failed, ..Self::default() };
            conjunction.release_unless_built();
        }
    }

    /// Takes in the assertions, and lists the formulas; unless the bounds are too much for this engine.
    fn read(&mut self, problem: &Problem, budget: &mut Budget) -> Run<Option<List>> {
        let (mut list, mut extremes) = (0, [None; 2]);
        self.cells.clear();
        self.others.clear();
        self.literals.truncate(self.stated);
        for place in 0..problem.mark().compounds {
            budget.tick(1)?;
            match problem.beyond_literals(place) {
                Some((_, Assertion::Formula(root))) => {
                    list = self.prepend(Signed::new(root, false), list, budget)?
                }
                Some((_, Assertion::Bound(bound))) => {
                    let (kind, [z, ..]) = bound.parts();
                    if kind.has_operands()
                        || extremes[usize::from(kind.is_upper())].replace(z).is_some()
                    {
                        return Ok(None);
                    }
                }
                Some((_, Assertion::Literal(_))) | None => {}
            }
        }
        let stated = problem.literals();
        // The search puts many literals below a top for less.
        if extremes != [None; 2] && stated.len() > SMALL {
            return Ok(None);
        }
        self.literals.try_extend(stated[self.stated..].iter().copied())?;
        (self.stated, self.extremes) = (stated.len(), extremes);
        Ok(Some(list))
    }

    #[inline]
    fn prepend(&mut self, formula: Signed, rest: List, budget: &Budget) -> Run<List> {
        // What earlier decisions have left in the buffers does not count.
        let bytes = size_of_val(&self.cells[..]) + size_of_val(&self.literals[..]);
        budget.hold((bytes + size_of_val(&self.others[..])).saturating_sub(FREE_BYTES))?;
        self.cells.try_push((formula, rest))?;
        Ok(self.cells.len())
    }

    /// Whether some case holds, if that is known before the work reaches `end`.
    fn try_each(
        &mut self,
        problem: &Problem,
        mut list: List,
        end: u64,
        conjunction: &mut Conjunction,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        while budget.work() < end {
            budget.tick(1)?;
            let Some(first) = list.checked_sub(1) else {
                let holds = self.holds(problem.theory(), conjunction, budget)?;
                let Some((shared, other)) = self.others.pop().filter(|_| !holds) else {
                    return Ok(Some(holds));
                };
                conjunction.truncate(shared);
                self.literals.truncate(shared);
                self.cells.truncate(other);
                list = other;
                continue;
            };
            let (formula, rest) = self.cells[first];
            list = match problem.formulas.shape(formula) {
                Shape::Literal(literal) => self.literals.try_push(literal).map(|()| rest)?,
                Shape::Same(a) => self.prepend(a, rest, budget)?,
                Shape::Both(a, b) => {
                    let rest = self.prepend(a, rest, budget)?;
                    self.prepend(b, rest, budget)?
                }
                Shape::Either(a, b) => {
                    let other = self.prepend(b, rest, budget)?;
                    self.others.try_push((self.literals.len(), other))?;
                    self.prepend(a, rest, budget)?
                }
                Shape::Other => return Ok(None),
            };
        }
        Ok(None)
    }

    /// Whether the present case is satisfiable.
    fn holds(
        &mut self,
        theory: Theory,
        conjunction: &mut Conjunction,
        budget: &mut Budget,
    ) -> Run<bool> {
        if self.extremes != [None; 2] {
            budget.count(self.literals.len());
            if let Some(holds) = word::satisfiable_between(theory, &self.literals, self.extremes) {
                return Ok(holds);
            }
            for place in 0..self.literals.len() {
                let Literal { lhs, rhs, .. } = self.literals[place];
                self.literals
                    .try_extend(between(self.extremes, lhs).chain(between(self.extremes, rhs)))?;
            }
        }
        conjunction.satisfiable(theory, &self.literals, budget)
    }

    /// The model after [`Finding::Case`].
    pub fn model(&self, problem: &Problem) -> Result<Model> {
        let mut literals = collect(self.literals.iter().copied())?;
        // The variables of the other cases need values too.
        for x in problem.variables()? {
            literals.try_extend(between(self.extremes, x).chain([Literal::eq(x, x)]))?;
        }
        Conjunction::model_of(problem.theory(), &literals)
    }
}
