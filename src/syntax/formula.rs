//! Formulas, as a DAG in an arena where every operand comes before its user.

use super::{Literal, Relation, Var, admit};
use crate::{Error, Result};

/// A formula of one solver. It lasts until the solver is reset, or the scope that it was built in
/// is popped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Formula(pub(crate) u32);

/// A node of the arena. Operands are positions in it.
#[derive(Clone, Copy)]
pub(crate) enum Connective {
    Atom(Relation, Var, Var),
    Not(u32),
    And(u32, u32),
    Or(u32, u32),
}

impl Connective {
    pub fn operands(self) -> impl Iterator<Item = u32> {
        let (operands, count) = match self {
            Self::Atom(..) => ([0, 0], 0),
            Self::Not(a) => ([a, 0], 1),
            Self::And(a, b) | Self::Or(a, b) => ([a, b], 2),
        };
        operands.into_iter().take(count)
    }
}

/// A node of the arena, or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signed(pub u32);

impl Signed {
    pub fn new(position: u32, negated: bool) -> Self {
        Self(position << 1 | u32::from(negated))
    }

    pub fn position(self) -> u32 {
        self.0 >> 1
    }

    pub fn negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a signed formula says once its sign is pushed in one step.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Literal(Literal),
    Same(Signed),
    Both(Signed, Signed),
    Either(Signed, Signed),
}

struct Entry {
    connective: Connective,
    /// The caller's id. Ids rise and are not reused, which is how an ended one is recognised.
    id: u32,
    /// Whether the formula, and whether its negation, is a conjunction of literals.
    conjunctive: [bool; 2],
}

#[derive(Default)]
pub(crate) struct Formulas {
    entries: Vec<Entry>,
    next_id: u32,
}

impl Formulas {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, position: u32) -> Connective {
        self.entries[position as usize].connective
    }

    #[inline]
    pub fn shape(&self, formula: Signed) -> Shape {
        let negated = formula.negated();
        let sign = |position| Signed::new(position, negated);
        match (self.get(formula.position()), negated) {
            (Connective::Atom(relation, lhs, rhs), _) => {
                Shape::Literal(Literal { lhs, rhs, relation, negated })
            }
            (Connective::Not(a), _) => Shape::Same(Signed::new(a, !negated)),
            (Connective::And(a, b), false) | (Connective::Or(a, b), true) => {
                Shape::Both(sign(a), sign(b))
            }
            (Connective::And(a, b), true) | (Connective::Or(a, b), false) => {
                Shape::Either(sign(a), sign(b))
            }
        }
    }

    pub fn is_conjunctive(&self, position: u32) -> bool {
        self.entries[position as usize].conjunctive[0]
    }

    #[inline(always)]
    pub fn add(&mut self, connective: Connective) -> Result<Formula> {
        let flags = |position: u32| self.entries[position as usize].conjunctive;
        let conjunctive = match connective {
            Connective::Atom(..) => [true, true],
            Connective::Not(a) => [flags(a)[1], flags(a)[0]],
            Connective::And(a, b) => [flags(a)[0] && flags(b)[0], false],
            Connective::Or(a, b) => [false, flags(a)[1] && flags(b)[1]],
        };
        let id = self.next_id;
        let next_id = id.checked_add(1).ok_or(Error::TooLarge)?;
        admit(&mut self.entries, 1)?;
        self.entries.push(Entry { connective, id, conjunctive });
        self.next_id = next_id;
        Ok(Formula(id))
    }

    /// Where a caller's formula stands in the arena.
    #[inline]
    pub fn position(&self, Formula(id): Formula) -> Result<u32> {
        if id >= self.next_id {
            return Err(Error::UnknownFormula);
        }
        // Right for every formula built since the last pop.
        let guess = self.len().wrapping_sub((self.next_id - id) as usize);
        if self.entries.get(guess).is_some_and(|entry| entry.id == id) {
            return Ok(guess as u32);
        }
        let found = self.entries.binary_search_by_key(&id, |entry| entry.id);
        found.map(|position| position as u32).or(Err(Error::EndedFormula))
    }

    pub fn truncate(&mut self, len: usize) {
        self.entries.truncate(len);
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        // A solver that is reused for ever must not run out of ids.
        if self.next_id > u32::MAX / 2 {
            self.next_id = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clearing_recovers_from_running_out_of_ids() {
        let atom = Connective::Atom(Relation::Le, 0, 1);
        let mut formulas = Formulas { entries: Vec::new(), next_id: u32::MAX - 1 };
        let last = formulas.add(atom).unwrap();
        assert_eq!(formulas.add(atom), Err(Error::TooLarge));
        formulas.clear();
        assert_eq!(formulas.add(atom), Ok(Formula(0)));
        assert_eq!(formulas.position(last), Err(Error::UnknownFormula));
    }
}
