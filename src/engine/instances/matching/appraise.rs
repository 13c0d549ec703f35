//! What an instance of a clause would do for the present model.

use super::cones::{Cones, Walk};
use crate::budget::{Budget, Run};
use crate::engine::instances::View;
use crate::engine::instances::lemma::{Clause, Kind, PartId, Test};
use crate::engine::theories::{Signed, TermId};
use crate::error::Result;
use crate::id::Id;
use crate::memory::TryVec;

#[derive(Default)]
pub(super) struct Appraiser {
    /// The active term that each part would equal.
    found: Vec<Option<TermId>>,
}

/// Of an instance that the model is not seen to satisfy.
pub(super) struct Appraisal {
    /// Literals that are not seen to be false.
    pub open: u32,
    /// Whole applications that are not active.
    pub new: u32,
    /// Open literals of which no side is active.
    pub foreign: u32,
}

impl Appraiser {
    #[inline]
    pub fn has(&self, part: PartId) -> bool {
        self.found[part.index()].is_some()
    }

    /// Looks up the parts of an instance, given the value of each of the clause's variables. Gives the
    /// number of new applications.
    pub fn look_up(
        &mut self,
        clause: &Clause,
        values: &[TermId],
        view: View,
        budget: &mut Budget,
    ) -> Run<u32> {
        budget.tick(2 + clause.parts.len())?;
        self.found.clear();
        self.found.try_grow(clause.parts.len(), None)?;
        clause
            .variables
            .iter()
            .zip(values)
            .for_each(|((part, _), &value)| self.found[part.index()] = Some(value));
        let mut new = 0;
        for (at, part) in clause.parts.iter().enumerate() {
            match part.kind {
                Kind::Ground => self.found[at] = Some(part.term),
                Kind::Apply(f, x) => {
                    let operands = self.found[f.index()].zip(self.found[x.index()]);
                    self.found[at] =
                        operands.and_then(|(f, x)| view.theories.equality.application(f, x));
                    // Arithmetic knows all about a sum of active terms.
                    new +=
                        u32::from(part.is_whole && !part.is_operation && self.found[at].is_none());
                }
                Kind::Variable(_) | Kind::Other => {}
            }
        }
        Ok(new)
    }

    /// Evaluates the literals of the instance that has just been looked up.
    pub fn appraise(
        &self,
        clause: &Clause,
        (new, reach): (u32, u32),
        view: View,
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Result<Option<Appraisal>> {
        let (mut appraisal, was_cut) = (Appraisal { open: 0, new, foreign: 0 }, cones.was_cut);
        let mut is_satisfied = false;
        for literal in &clause.literals {
            match self.truth(literal.test, reach, view, cones, budget)? {
                Some(truth) => is_satisfied = truth != literal.negated,
                None => {
                    appraisal.open += 1;
                    if let Test::Equal(sides) | Test::Compare { sides, .. } = literal.test {
                        appraisal.foreign +=
                            u32::from(!sides.into_iter().any(|side| self.has(side)));
                    }
                }
            }
            if is_satisfied {
                break;
            }
        }
        // A walk that stops short here loses no match.
        cones.was_cut = was_cut;
        Ok((!is_satisfied).then_some(appraisal))
    }

    fn truth(
        &self,
        test: Test,
        reach: u32,
        View { theories, core, .. }: View,
        cones: &mut Cones,
        budget: &mut Budget,
    ) -> Result<Option<bool>> {
        let both = |[x, y]: [PartId; 2]| Some([self.found[x.index()]?, self.found[y.index()]?]);
        let value = |term: TermId| {
            let lit = theories.atoms.find(Signed::new(term, false))?;
            (!core.trail().is_free(lit)).then(|| core.trail().is_true(lit))
        };
        budget.count(2);
        Ok(match test {
            Test::Holds(part) => self.found[part.index()].and_then(value),
            Test::Equal([x, y]) if x == y => Some(true),
            Test::Equal(sides) => both(sides).and_then(|[x, y]| {
                let is_same =
                    theories.equality.representative(x) == theories.equality.representative(y);
                if is_same { Some(true) } else { theories.equality.equation(x, y).and_then(value) }
            }),
            Test::Compare { order, strict, sides } => match both(sides) {
                Some(ends) => {
                    cones.compare(Walk { order, reach }, strict, ends, theories, budget)?
                }
                None => None,
            },
            Test::Unknown => None,
        })
    }
}
