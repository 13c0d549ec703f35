//! Keeps out of the search the literals of a plain problem that no chain of shared variables joins to
//! a formula or a bound.
//!
//! The engine for conjunctions has found that they can hold, and their model fits beside any model of
//! the rest: below its top and above its bottom. That fails only if those two are one element.

use crate::budget::{Budget, Run};
use crate::engine::graph::Numbering;
use crate::engine::theories::Place;
use crate::error::Result;
use crate::id::Id;
use crate::memory::TryVec;
use crate::syntax::{Assertion, Expr, Mark, Problem, Var};

/// What a part has: something that the search needs, or a literal that was left out of it.
const SEARCHED: u8 = 1;
const LEFT_OUT: u8 = 2;

/// How many literals are taken between two chances to pause.
const STEP: usize = 1024;

/// A `pop` does not divide a part again, which only sends more to the search.
#[derive(Default)]
pub(super) struct Parts {
    numbering: Numbering,
    /// A forest over the variables, and the flags of each root.
    parents: Vec<u32>,
    flags: Vec<u8>,
    /// How many literals have joined their ends, and how many other assertions have been visited.
    joined: usize,
    compounds: u32,
    visited: Vec<bool>,
    stack: Vec<u32>,
    /// For each literal, whether it is left out.
    left_out: Vec<bool>,
    has_left_out: bool,
    /// Whether something that was left out is needed after all.
    is_mistaken: bool,
    is_off: bool,
}

impl Parts {
    pub fn clear(&mut self) {
        self.parents.clear();
        self.flags.clear();
        self.visited.clear();
        self.stack.clear();
        self.left_out.clear();
        (self.joined, self.compounds) = (0, 0);
        (self.has_left_out, self.is_mistaken, self.is_off) = Default::default();
    }

    /// Leaves nothing out until it is next cleared. It must be clear now.
    pub fn turn_off(&mut self) {
        self.is_off = true;
    }

    pub fn bytes(&self) -> usize {
        self.numbering.bytes() + 5 * self.parents.len() + self.visited.len() + self.left_out.len()
    }

    pub fn has_left_out(&self) -> bool {
        self.has_left_out
    }

    /// Whether the literal with this place is left out.
    #[inline]
    pub fn leaves_out(&self, place: Place) -> bool {
        self.left_out.get(place.index()) == Some(&true)
    }

    pub fn close_scope(&mut self, mark: Mark) {
        self.joined = self.joined.min(mark.literals as usize);
        self.compounds = self.compounds.min(mark.compounds);
        self.left_out.truncate(mark.literals as usize);
        // A visit that was cut short has marked formulas whose operands it has not seen.
        self.visited.truncate(if self.stack.is_empty() { mark.formulas as usize } else { 0 });
        self.stack.clear();
    }

    /// Takes in the new assertions. Says whether all that it has left out before can stay out. After a
    /// pause it goes on exactly where it was.
    pub fn update(&mut self, problem: &Problem, budget: &mut Budget) -> Run<bool> {
        if self.is_off || !problem.is_plain() {
            self.is_off = true;
            return Ok(!self.has_left_out);
        }
        let literals = problem.literals();
        if literals.is_empty() {
            return Ok(!self.is_mistaken);
        }
        while self.left_out.len() < literals.len() || self.compounds < problem.mark().compounds {
            budget.may_pause()?;
            budget.hold(self.bytes())?;
            if self.joined < literals.len() {
                // No pause may come between this and the first join, or it would be done again.
                if self.parents.is_empty() {
                    self.numbering.prepare(literals, problem.most_variables(), budget)?;
                }
                for literal in literals[self.joined..].iter().take(STEP) {
                    budget.tick(1)?;
                    self.join(literal.lhs, literal.rhs)?;
                    self.joined += 1;
                }
            } else if self.compounds < problem.mark().compounds {
                self.visit_next(problem, budget)?;
            } else {
                for literal in literals[self.left_out.len()..].iter().take(STEP) {
                    budget.tick(1)?;
                    let root = self.root(literal.lhs)?;
                    let is_left_out = self.flags[root] & SEARCHED == 0;
                    self.flags[root] |= if is_left_out { LEFT_OUT } else { 0 };
                    self.has_left_out |= is_left_out;
                    self.left_out.try_push(is_left_out)?;
                }
            }
        }
        Ok(!self.is_mistaken)
    }

    /// Takes one step through the variables of the next assertion that is not a literal.
    fn visit_next(&mut self, problem: &Problem, budget: &mut Budget) -> Run<()> {
        budget.tick(1)?;
        if self.stack.is_empty() {
            match problem.beyond_literals(self.compounds) {
                Some((_, Assertion::Formula(root))) => {
                    self.visited.try_grow(root as usize + 1, false)?;
                    self.stack.try_push(root)?;
                }
                Some((_, Assertion::Bound(bound))) => {
                    bound.parts().1.into_iter().try_for_each(|x| self.search(x))?
                }
                _ => {}
            }
        }
        if let Some(position) = self.stack.pop()
            && !std::mem::replace(&mut self.visited[position as usize], true)
        {
            match problem.formulas.get(position) {
                Expr::Atom(_, x, y) => self.search(x).and_then(|()| self.search(y))?,
                expr => self.stack.try_extend(expr.operands())?,
            }
        }
        self.compounds += u32::from(self.stack.is_empty());
        Ok(())
    }

    #[inline]
    fn root(&mut self, x: Var) -> Result<usize> {
        let mut at = self.numbering.vertex(x)? as usize;
        if self.parents.len() < self.numbering.len() {
            self.parents.try_extend(self.parents.len() as u32..self.numbering.len() as u32)?;
            self.flags.try_grow(self.numbering.len(), 0)?;
        }
        while self.parents[at] as usize != at {
            self.parents[at] = self.parents[self.parents[at] as usize];
            at = self.parents[at] as usize;
        }
        Ok(at)
    }

    #[inline]
    fn join(&mut self, x: Var, y: Var) -> Result<()> {
        let (a, b) = (self.root(x)?, self.root(y)?);
        self.parents[a.max(b)] = a.min(b) as u32;
        self.flag(a.min(b), self.flags[a.max(b)]);
        Ok(())
    }

    fn search(&mut self, x: Var) -> Result<()> {
        self.root(x).map(|root| self.flag(root, SEARCHED))
    }

    #[inline]
    fn flag(&mut self, root: usize, flags: u8) {
        self.flags[root] |= flags;
        self.is_mistaken |= self.flags[root] == SEARCHED | LEFT_OUT;
    }
}
