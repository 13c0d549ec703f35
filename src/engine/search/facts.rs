//! Keeps the atoms of the trail consistent through the engine for conjunctions, which follows the
//! trail as it grows and shrinks.
//!
//! This needs only linear memory, but propagates nothing. It stands in for the closure in large
//! problems, and sees to `=` in a preorder, which the closure does not know.

use super::closure::Origin;
use super::log::Kind;
use super::trail::{Lit, Trail};
use super::{Search, Step};
use crate::budget::{Budget, Run};
use crate::engine::conjunction::Conjunction;
use crate::memory::{TryVec, collect};
use crate::proof::Builder;
use crate::{Literal, Model, Relation, Result, Theory};

#[derive(Default)]
pub(super) struct Facts {
    engine: Conjunction,
    literals: Vec<Literal>,
    lits: Vec<Lit>,
    /// How many literals of the trail have been looked at.
    absorbed: usize,
}

impl Facts {
    pub fn bytes(&self) -> usize {
        self.engine.bytes() + self.literals.bytes()
    }

    pub fn backtrack(&mut self, trail: &Trail) {
        while self.lits.pop_if(|lit| !trail.is_true(*lit)).is_some() {}
        self.literals.truncate(self.lits.len());
        self.engine.truncate(self.lits.len());
        self.absorbed = self.absorbed.min(trail.len());
    }
}

impl Search {
    /// The literal, if it has to be true in the model. The closure takes in atoms that nothing
    /// requires, and the bounds are only right if the model has those too.
    fn fact(&self, lit: Lit) -> Option<Literal> {
        let counts = self.required[lit.index()] || (self.closure.is_some() && !lit.is_negative());
        self.literal(lit).filter(|_| counts)
    }

    pub(super) fn check_facts(&mut self, budget: &mut Budget) -> Run<Step> {
        let dense = self.closure.is_some();
        if dense && self.theory != Theory::Preorder {
            return Ok(Step::Fixpoint);
        }
        let known = self.facts.lits.len();
        for &lit in &self.trail.lits[self.facts.absorbed..] {
            budget.tick(1)?;
            if let Some(literal) = self.fact(lit).filter(|l| !dense || l.relation == Relation::Eq) {
                self.facts.literals.try_push(literal)?;
                self.facts.lits.try_push(lit)?;
            }
        }
        let Facts { engine, literals, lits, absorbed } = &mut self.facts;
        *absorbed = self.trail.len();
        if lits.len() == known || engine.satisfiable(self.theory, literals, budget)? {
            return Ok(Step::Fixpoint);
        }
        let (_, used) = engine.refute(self.theory, literals, &mut Builder::plain(), budget)?;
        self.premises.clear();
        self.premises.try_extend(used.iter().map(|&place| lits[place as usize]))?;
        Ok(Step::Conflict(self.log.add(Kind::Conjunction, self.premises.iter().map(|l| l.0))?))
    }

    /// The model, once nothing is left to decide.
    pub fn model(&self) -> Result<Model> {
        let le = |x, y| Literal::le(self.numbering.variable(x), self.numbering.variable(y));
        let mut literals = collect((0..self.numbering.len() as u32).map(|x| le(x, x)))?;
        literals.try_extend(self.trail.lits.iter().filter_map(|&lit| self.fact(lit)))?;
        for edge in self.closure.iter().flat_map(|closure| &closure.edges) {
            if let Origin::Rule { declaration, w, .. } = edge.origin {
                let super::Declaration { bound, z, .. } = self.declarations[declaration as usize];
                literals.try_push(if bound.is_upper() { le(z, w) } else { le(w, z) })?;
            }
        }
        Conjunction::default().model(self.theory, &literals)
    }
}
