//! Draws the consequences of the trail: through the clauses first, then through the order.

use super::clauses::{HEADER, Watch};
use super::log::Lemma;
use super::trail::{Cause, Lit};
use super::{Search, Step};
use crate::budget::{Budget, Run};
use crate::memory::TryVec;

impl Search {
    /// Does a short stretch of propagation, so that the caller can pause between two.
    pub(super) fn propagate(&mut self, budget: &mut Budget) -> Run<Step> {
        const STRETCH: usize = 256;
        for _ in 0..STRETCH {
            if self.trail.propagated < self.trail.len() {
                if let Some(conflict) = self.propagate_clauses(budget)? {
                    return Ok(Step::Conflict(conflict));
                }
                continue;
            }
            match self.propagate_closure(budget)? {
                Step::Progress => {}
                Step::Fixpoint => return self.check_facts(budget),
                conflict => return Ok(conflict),
            }
        }
        Ok(Step::Progress)
    }

    /// Visits the clauses that watch the next literal of the trail. If one is false, gives its
    /// lemma and loads its premises.
    #[inline]
    pub(super) fn propagate_clauses(&mut self, budget: &mut Budget) -> Run<Option<Lemma>> {
        let Self { trail, clauses, .. } = self;
        let lit = trail.lits[trail.propagated];
        trail.propagated += 1;
        budget.tick(1 + clauses.watches[lit.index()].len())?;
        let mut watches = std::mem::take(&mut clauses.watches[lit.index()]);
        let (mut next, mut kept, mut conflict) = (0, 0, None);
        while let Some(&watch) = watches.get(next) {
            next += 1;
            let mut other = watch.blocker;
            if !watch.binary && !trail.is_true(other) {
                let start = watch.clause as usize + HEADER;
                let len = clauses.arena[watch.clause as usize] as usize;
                let lits = &mut clauses.arena[start..start + len];
                other = Lit(lits[0] ^ lits[1] ^ (!lit).0);
                if !trail.is_true(other) {
                    let open = lits[2..].iter().position(|&lit| !trail.is_false(Lit(lit)));
                    budget.count(open.unwrap_or(len) / 4);
                    if let Some(place) = open {
                        let new = Lit(lits[place + 2]);
                        (lits[0], lits[1], lits[place + 2]) = (other.0, new.0, (!lit).0);
                        let moved = Watch { blocker: other, ..watch };
                        clauses.watches[(!new).index()].try_push(moved)?;
                        continue;
                    }
                }
            }
            watches[kept] = Watch { blocker: other, ..watch };
            kept += 1;
            if trail.is_free(other) {
                trail.assign(other, Cause::Clause(watch.clause));
            } else if trail.is_false(other) {
                conflict = Some(watch.clause);
                break;
            }
        }
        watches.drain(kept..next);
        clauses.watches[lit.index()] = watches;
        let Some(clause) = conflict else { return Ok(None) };
        clauses.touch(clause, self.conflicts);
        self.premises.clear();
        self.premises.try_extend(clauses.lits(clause).iter().map(|&lit| !Lit(lit)))?;
        Ok(Some(clauses.lemma(clause)))
    }

    /// Takes the next literal of the trail into the closure, or else applies a lattice rule.
    #[inline]
    fn propagate_closure(&mut self, budget: &mut Budget) -> Run<Step> {
        let Some(next) = self.closure.as_ref().map(|closure| closure.absorbed) else {
            return Ok(Step::Fixpoint);
        };
        let lit = self.trail.lits.get(next).copied();
        // An atom that a path implied adds nothing to the closure, unless the path is weaker.
        let is_new = |lit: Lit, strict: bool| match self.trail.causes[lit.var()] {
            Cause::Reach(path) => strict && !path.strict,
            _ => true,
        };
        let meaning =
            lit.and_then(|lit| self.meaning(lit).filter(|m| is_new(lit, m.1.is_strict())));
        let Some(closure) = &mut self.closure else { return Ok(Step::Fixpoint) };
        closure.implied.clear();
        if let Some(lit) = lit {
            closure.absorbed += 1;
            if let Some((atom, meaning)) = meaning {
                closure.absorb(lit, atom, meaning, budget)?;
            }
        } else if !closure.apply_lattice_rule(&self.declarations, budget)? {
            return Ok(Step::Fixpoint);
        }
        let mut conflict = None;
        for &(implied, reach) in &closure.implied {
            if self.trail.is_free(implied) {
                self.trail.assign(implied, Cause::Reach(reach));
            } else if self.trail.is_false(implied) {
                conflict = Some((implied, reach));
                break;
            }
        }
        let Some((implied, reach)) = conflict else { return Ok(Step::Progress) };
        let lemma = self.explain(implied, reach, budget)?;
        self.load_path(lemma)?;
        self.premises.try_push(!implied)?;
        Ok(Step::Conflict(lemma))
    }
}
