//! The assertions that a solver holds.

use super::conjuncts::{Conjuncts, Source};
use super::{Bound, Connective, Formula, Formulas, Literal, MAX_SIZE, Theory, Var, admit};
use crate::memory::{TryVec, collect, filled};
use crate::{Error, Result};

/// An assertion as the caller stated it.
#[derive(Clone, Copy)]
pub(crate) enum Assertion {
    Literal(Literal),
    /// A position in [`Problem::formulas`].
    Formula(u32),
    Bound(Bound),
}

/// An assertion that is not a literal.
struct Compound {
    assertion: Assertion,
    /// Its number among all the assertions.
    number: u32,
    /// Its conjuncts are the literals `start..end`.
    start: u32,
    end: u32,
    /// Whether the assertions up to this one say no more than their literals.
    conjunctive: bool,
}

/// A state of a problem, to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    literals: u32,
    compounds: u32,
    formulas: u32,
    conjuncts: u32,
}

#[derive(Default)]
pub(crate) struct Problem {
    pub theory: Theory,
    pub formulas: Formulas,
    pub conjuncts: Conjuncts,
    /// The asserted literals, and those of the asserted formulas that are only conjunctions.
    literals: Vec<Literal>,
    compounds: Vec<Compound>,
}

impl Problem {
    #[inline]
    pub fn reset(&mut self, theory: Theory) {
        self.theory = theory;
        self.literals.clear();
        self.compounds.clear();
        self.formulas.clear();
        self.conjuncts.truncate(0);
    }

    pub fn mark(&self) -> Mark {
        Mark {
            literals: self.literals.len() as u32,
            compounds: self.compounds.len() as u32,
            formulas: self.formulas.len() as u32,
            conjuncts: self.conjuncts.len() as u32,
        }
    }

    pub fn restore(&mut self, mark: Mark) {
        self.literals.truncate(mark.literals as usize);
        self.compounds.truncate(mark.compounds as usize);
        self.formulas.truncate(mark.formulas as usize);
        self.conjuncts.truncate(mark.conjuncts as usize);
    }

    /// The number of assertions.
    #[inline]
    pub fn len(&self) -> usize {
        let after = |last: &Compound| self.literals.len() - last.end as usize;
        self.compounds.last().map_or(self.literals.len(), |c| c.number as usize + 1 + after(c))
    }

    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// Whether [`Self::literals`] say all that the assertions do.
    #[inline]
    pub fn is_conjunction(&self) -> bool {
        self.compounds.last().is_none_or(|last| last.conjunctive)
    }

    pub fn has_only_literals(&self) -> bool {
        self.compounds.is_empty()
    }

    #[inline(always)]
    pub fn add_literals(&mut self, literals: impl ExactSizeIterator<Item = Literal>) -> Result<()> {
        if literals.len() > MAX_SIZE - self.len() {
            return Err(Error::TooLarge);
        }
        admit(&mut self.literals, literals.len())?;
        // Not `extend`, whose vector code is slow to start on the one or two literals of most calls.
        literals.into_iter().try_for_each(|literal| self.literals.try_push(literal))
    }

    pub fn add_formula(&mut self, formula: Formula) -> Result<()> {
        self.add_compound(Assertion::Formula(self.formulas.position(formula)?))
    }

    pub fn add_bound(&mut self, bound: Bound) -> Result<()> {
        if self.theory == Theory::Preorder && bound.parts().1.is_some() {
            return Err(Error::NeedsAntisymmetry);
        }
        self.add_compound(Assertion::Bound(bound))
    }

    fn add_compound(&mut self, assertion: Assertion) -> Result<()> {
        if self.len() == MAX_SIZE {
            return Err(Error::TooLarge);
        }
        admit(&mut self.compounds, 1)?;
        let (before, number) = (self.mark(), self.len() as u32);
        let conjunctive = match assertion {
            Assertion::Formula(root) if self.formulas.is_conjunctive(root) => {
                let split = self.conjuncts.split(&self.formulas, root, number, &mut self.literals);
                split.inspect_err(|_| self.restore(before))?;
                self.is_conjunction()
            }
            _ => false,
        };
        let (start, end) = (before.literals, self.literals.len() as u32);
        self.compounds.push(Compound { assertion, number, start, end, conjunctive });
        Ok(())
    }

    /// The assertions, in the order in which they were made.
    pub fn assertions(&self) -> impl Iterator<Item = Assertion> {
        let (mut literal, mut compounds) = (0, self.compounds.iter().peekable());
        std::iter::from_fn(move || match compounds.next_if(|c| c.start as usize == literal) {
            Some(compound) => {
                literal = compound.end as usize;
                Some(compound.assertion)
            }
            None => {
                literal += 1;
                self.literals.get(literal - 1).copied().map(Assertion::Literal)
            }
        })
    }

    /// Where one of [`Self::literals`] came from.
    pub fn source(&self, literal: u32) -> Source {
        let earlier = self.compounds.partition_point(|compound| compound.start <= literal);
        match self.compounds[..earlier].last() {
            None => Source::Assertion(literal),
            Some(last) if literal < last.end => Source::Conjunct(self.conjuncts.giving(literal)),
            Some(last) => Source::Assertion(last.number + 1 + literal - last.end),
        }
    }

    /// The variables of the assertions, ascending.
    pub fn variables(&self) -> Result<Vec<Var>> {
        let mut variables = collect(self.literals.iter().flat_map(|l| [l.lhs, l.rhs]))?;
        for (position, uses) in (0..).zip(self.formula_uses()?) {
            if let (Connective::Atom(_, x, y), 1..) = (self.formulas.get(position), uses) {
                variables.try_extend([x, y])?;
            }
        }
        for compound in &self.compounds {
            if let Assertion::Bound(bound) = compound.assertion {
                let (z, operands) = bound.parts();
                let (x, y) = operands.unwrap_or((z, z));
                variables.try_extend([x, y, z])?;
            }
        }
        variables.sort_unstable();
        variables.dedup();
        Ok(variables)
    }

    /// For each formula, how many times assertions use it, directly or as an operand: 0, 1, or 2
    /// for more.
    pub fn formula_uses(&self) -> Result<Vec<u8>> {
        let mut uses = filled(self.formulas.len(), 0u8)?;
        let count = |uses: &mut [u8], f: u32| uses[f as usize] = 2.min(uses[f as usize] + 1);
        for compound in &self.compounds {
            if let Assertion::Formula(root) = compound.assertion {
                count(&mut uses, root);
            }
        }
        for position in (0..uses.len()).rev() {
            if uses[position] > 0 {
                self.formulas.get(position as u32).operands().for_each(|f| count(&mut uses, f));
            }
        }
        Ok(uses)
    }
}
