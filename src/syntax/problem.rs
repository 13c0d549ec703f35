//! The assertions that a solver holds.

use super::arena::{MAX_SIZE, admit};
use super::conjuncts::{Conjuncts, Source};
use super::literal::{Bound, Literal, Theory, Var};
use super::numbers::{Look, Operator, Role, numeral_name};
use super::signature::{BOOL, STATEMENT, Signature};
use super::term::{Expr, Formulas};
use crate::error::{Error, Result};
use crate::memory::{TryVec, collect, filled};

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
    /// Whether those have no more than literals, `¬`, `∧`, `∨` and bounds, all over variables.
    plain: bool,
}

/// A state of a problem, to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub literals: u32,
    pub compounds: u32,
    pub formulas: u32,
    conjuncts: u32,
    pub sorts: u32,
    pub orders: u32,
}

#[derive(Default)]
pub(crate) struct Problem {
    pub signature: Signature,
    pub formulas: Formulas,
    pub conjuncts: Conjuncts,
    /// The asserted literals, and those of the asserted formulas that are only conjunctions.
    literals: Vec<Literal>,
    compounds: Vec<Compound>,
}

impl Problem {
    #[inline]
    pub fn reset(&mut self, theory: Theory) {
        self.signature.reset(theory);
        self.literals.clear();
        self.compounds.clear();
        self.formulas.clear();
        self.conjuncts.truncate(0);
    }

    /// Gives no id that `other` has given.
    pub fn follow(&mut self, other: &Self) {
        self.signature.follow(&other.signature);
        self.formulas.follow(&other.formulas);
    }

    /// The theory of the main order.
    #[inline]
    pub fn theory(&self) -> Theory {
        self.signature.theory
    }

    pub fn set_theory(&mut self, theory: Theory) -> Result<()> {
        for position in 0..self.formulas.len() as u32 {
            if let Expr::Bound { kind, order: 0, .. } = self.formulas.get(position) {
                theory.admits(kind)?;
            }
        }
        for compound in &self.compounds {
            if let Assertion::Bound(bound) = compound.assertion {
                theory.admits(bound.parts().0)?;
            }
        }
        self.signature.theory = theory;
        Ok(())
    }

    /// Adds a term, and gives its position.
    #[inline(always)]
    pub fn term(&mut self, expr: Expr) -> Result<u32> {
        self.formulas.add(expr, &self.signature)
    }

    pub fn numeral(&mut self, sort: u32, value: u64) -> Result<u32> {
        self.signature.numbers_of(sort).ok_or(Error::NotNumbers)?;
        self.term(Expr::Var { name: numeral_name(value).ok_or(Error::Overflow)?, sort })
    }

    pub fn operation(&mut self, operator: Operator, operands: [u32; 2]) -> Result<u32> {
        let numbers = self.signature.numbers_of(self.formulas.sort(operands[0]));
        let sort = numbers
            .filter(|it| it.domain.has(operator))
            .ok_or(Error::NotNumbers)?
            .sort_of(operator);
        let function = self.term(Expr::Var { name: operator.variable(), sort })?;
        let count = if operator == Operator::Negate { 1 } else { 2 };
        operands.into_iter().take(count).try_fold(function, |f, x| self.term(Expr::App(f, x)))
    }

    /// What a term is, if it is a number.
    pub fn role(&self, position: u32) -> Option<Role<u32>> {
        let numbers = self.signature.numbers_of(self.formulas.sort(position))?;
        let look = |t| match self.formulas.get(t) {
            Expr::Var { name, .. } => Look::Var(name),
            Expr::App(f, x) => Look::App(f, x),
            _ => Look::Other,
        };
        Some(numbers.domain.role(position, look, |it| self.formulas.sort(it) == numbers.sort))
    }

    pub fn mark(&self) -> Mark {
        Mark {
            literals: self.literals.len() as u32,
            compounds: self.compounds.len() as u32,
            formulas: self.formulas.len() as u32,
            conjuncts: self.conjuncts.len() as u32,
            sorts: self.signature.sorts(),
            orders: self.signature.orders(),
        }
    }

    pub fn restore(&mut self, mark: Mark) {
        self.literals.truncate(mark.literals as usize);
        self.compounds.truncate(mark.compounds as usize);
        self.formulas.truncate(mark.formulas as usize);
        self.conjuncts.truncate(mark.conjuncts as usize);
        self.signature.truncate(mark.sorts, mark.orders);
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

    /// Whether the assertions speak only of variables in the main order, by `¬`, `∧`, `∨` and bounds.
    pub fn is_plain(&self) -> bool {
        self.compounds.last().is_none_or(|last| last.plain)
    }

    /// The assertion with this place among those that are not literals, with its number, unless
    /// [`Self::literals`] say all that it does.
    pub fn beyond_literals(&self, place: u32) -> Option<(u32, Assertion)> {
        let Compound { assertion, number, .. } = self.compounds[place as usize];
        let is_split =
            matches!(assertion, Assertion::Formula(f) if self.formulas.is_conjunctive(f));
        (!is_split).then_some((number, assertion))
    }

    /// The formula, bound or lemma that is asserted as a term with this number, if one is.
    pub fn asserted_term(&self, number: u32) -> Option<u32> {
        let place = self.compounds.binary_search_by_key(&number, |c| c.number).ok()?;
        match self.compounds[place].assertion {
            Assertion::Formula(root) => Some(root),
            _ => None,
        }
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

    pub fn add_formula(&mut self, root: u32) -> Result<()> {
        if !matches!(self.formulas.sort(root), BOOL | STATEMENT) {
            return Err(Error::IllSorted);
        }
        self.add_compound(Assertion::Formula(root))
    }

    pub fn add_bound(&mut self, bound: Bound) -> Result<()> {
        self.theory().admits(bound.parts().0)?;
        self.add_compound(Assertion::Bound(bound))
    }

    fn add_compound(&mut self, assertion: Assertion) -> Result<()> {
        if self.len() == MAX_SIZE {
            return Err(Error::TooLarge);
        }
        admit(&mut self.compounds, 1)?;
        let (before, number) = (self.mark(), self.len() as u32);
        let plain = self.is_plain()
            && !matches!(assertion, Assertion::Formula(root) if !self.formulas.is_plain(root));
        let conjunctive = match assertion {
            Assertion::Formula(root) if self.formulas.is_conjunctive(root) => {
                let split = self.conjuncts.split(&self.formulas, root, number, &mut self.literals);
                split.inspect_err(|_| self.restore(before))?;
                self.is_conjunction()
            }
            _ => false,
        };
        let (start, end) = (before.literals, self.literals.len() as u32);
        self.compounds.push(Compound { assertion, number, start, end, conjunctive, plain });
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

    /// A bound on the number of variables, in constant time.
    pub fn most_variables(&self) -> usize {
        2 * (self.literals.len() + self.formulas.len()) + 3 * self.compounds.len()
    }

    /// The variables of the assertions of a plain problem, ascending.
    pub fn variables(&self) -> Result<Vec<Var>> {
        self.variables_with(self.literals.iter().copied())
    }

    /// The same, with only these of [`Self::literals`].
    pub fn variables_with(&self, literals: impl Iterator<Item = Literal>) -> Result<Vec<Var>> {
        let mut variables = collect(literals.flat_map(|l| [l.lhs, l.rhs]))?;
        let roots =
            (0..self.compounds.len() as u32).filter_map(|place| self.beyond_literals(place));
        for (position, uses) in (0..).zip(self.uses_by(roots.map(|(_, assertion)| assertion))?) {
            if let (Expr::Atom(_, x, y), 1..) = (self.formulas.get(position), uses) {
                variables.try_extend([x, y])?;
            }
        }
        for compound in &self.compounds {
            if let Assertion::Bound(bound) = compound.assertion {
                variables.try_extend(bound.parts().1)?;
            }
        }
        variables.sort_unstable();
        variables.dedup();
        Ok(variables)
    }

    /// For each formula, how many times assertions use it, directly or as an operand: 0, 1, or 2
    /// for more.
    pub fn formula_uses(&self) -> Result<Vec<u8>> {
        self.uses_by(self.compounds.iter().map(|compound| compound.assertion))
    }

    fn uses_by(&self, assertions: impl Iterator<Item = Assertion>) -> Result<Vec<u8>> {
        let mut uses = filled(self.formulas.len(), 0u8)?;
        let count = |uses: &mut [u8], f: u32| uses[f as usize] = 2.min(uses[f as usize] + 1);
        for assertion in assertions {
            if let Assertion::Formula(root) = assertion {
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
