//! The statement of every theorem and rewrite that a proof may name, and matching against them.

use super::terms::{Head, Sort, Term, Terms};
use crate::{Name, Result, Theory};

/// Statements are written in prefix notation.
#[derive(Clone, Copy)]
pub(super) enum Token {
    /// A variable of the statement: its slot, its sort, and how it is printed.
    Hole(usize, Sort, &'static str),
    /// A head, and how many arguments follow.
    Apply(Head, usize),
}

const X: Token = Token::Hole(0, Sort::Element, "?x");
const Y: Token = Token::Hole(1, Sort::Element, "?y");
const Z: Token = Token::Hole(2, Sort::Element, "?z");
const W: Token = Token::Hole(3, Sort::Element, "?w");
const P: Token = Token::Hole(0, Sort::Formula, "?P");
const Q: Token = Token::Hole(1, Sort::Formula, "?Q");
const S: Token = Token::Hole(2, Sort::Formula, "?S");
const EQ: Token = Token::Apply(Head::Const(Name::Eq), 2);
const LE: Token = Token::Apply(Head::Const(Name::Le), 2);
const LT: Token = Token::Apply(Head::Const(Name::Lt), 2);
const NOT: Token = Token::Apply(Head::Const(Name::Not), 1);
const AND: Token = Token::Apply(Head::Const(Name::Conj), 2);
const OR: Token = Token::Apply(Head::Const(Name::Disj), 2);
const SUP: Token = Token::Apply(Head::Const(Name::Sup), 2);
const INF: Token = Token::Apply(Head::Const(Name::Inf), 2);
const TOP: Token = Token::Apply(Head::Const(Name::Top), 0);
const BOT: Token = Token::Apply(Head::Const(Name::Bot), 0);
const IMP: Token = Token::Apply(Head::Implies, 2);
const FALSE: Token = Token::Apply(Head::False, 0);

pub(super) type Pattern = &'static [Token];

/// The premises and then the conclusion of a theorem, if the theory has it.
#[inline]
pub(super) fn theorem(name: Name, theory: Theory) -> Option<&'static [Pattern]> {
    Some(match name {
        Name::Refl => &[&[LE, X, X]],
        Name::Trans => &[&[LE, X, Y], &[LE, Y, Z], &[LE, X, Z]],
        Name::EqD1 => &[&[EQ, X, Y], &[LE, X, Y]],
        Name::EqD2 => &[&[EQ, X, Y], &[LE, Y, X]],
        Name::Antisym if theory != Theory::Preorder => &[&[LE, X, Y], &[LE, Y, X], &[EQ, X, Y]],
        Name::Contr => &[&[NOT, P], &[P], &[FALSE]],
        Name::ConjI => &[&[P], &[Q], &[AND, P, Q]],
        Name::ConjE => &[&[AND, P, Q], &[IMP, P, IMP, Q, FALSE], &[FALSE]],
        Name::DisjE => &[&[OR, P, Q], &[IMP, P, FALSE], &[IMP, Q, FALSE], &[FALSE]],
        Name::Ccontr => &[&[IMP, NOT, P, FALSE], &[P]],
        Name::EqRefl => &[&[EQ, X, X]],
        Name::EqSym => &[&[EQ, X, Y], &[EQ, Y, X]],
        Name::EqTrans => &[&[EQ, X, Y], &[EQ, Y, Z], &[EQ, X, Z]],
        Name::SupGe1 => &[&[EQ, Z, SUP, X, Y], &[LE, X, Z]],
        Name::SupGe2 => &[&[EQ, Z, SUP, X, Y], &[LE, Y, Z]],
        Name::SupLeast => &[&[EQ, Z, SUP, X, Y], &[LE, X, W], &[LE, Y, W], &[LE, Z, W]],
        Name::InfLe1 => &[&[EQ, Z, INF, X, Y], &[LE, Z, X]],
        Name::InfLe2 => &[&[EQ, Z, INF, X, Y], &[LE, Z, Y]],
        Name::InfGreatest => &[&[EQ, Z, INF, X, Y], &[LE, W, X], &[LE, W, Y], &[LE, W, Z]],
        Name::TopGreatest => &[&[EQ, Z, TOP], &[LE, X, Z]],
        Name::BotLeast => &[&[EQ, Z, BOT], &[LE, Z, X]],
        _ => return None,
    })
}

/// The two sides of a rewrite, if the theory has it.
#[inline]
pub(super) fn rewrite(name: Name, theory: Theory) -> Option<[Pattern; 2]> {
    use Theory::{Linear, Partial};
    Some(match (name, theory) {
        (Name::LessLe, Partial | Linear) => [&[LT, X, Y], &[AND, LE, X, Y, NOT, EQ, X, Y]],
        (Name::NlessLe, Partial) => [&[NOT, LT, X, Y], &[OR, NOT, LE, X, Y, EQ, X, Y]],
        (Name::NlessLe, Linear) => [&[NOT, LT, X, Y], &[LE, Y, X]],
        (Name::NleLe, Linear) => [&[NOT, LE, X, Y], &[AND, LE, Y, X, NOT, EQ, Y, X]],
        (Name::LessLeNotLe, _) => [&[LT, X, Y], &[AND, LE, X, Y, NOT, LE, Y, X]],
        (Name::NotNotConv, _) => [&[NOT, NOT, P], &[P]],
        (Name::DeMorganConjConv, _) => [&[NOT, AND, P, Q], &[OR, NOT, P, NOT, Q]],
        (Name::DeMorganDisjConv, _) => [&[NOT, OR, P, Q], &[AND, NOT, P, NOT, Q]],
        (Name::DistribLConv, _) => [&[AND, P, OR, Q, S], &[OR, AND, P, Q, AND, P, S]],
        (Name::DistribRConv, _) => [&[AND, OR, Q, S, P], &[OR, AND, Q, P, AND, S, P]],
        _ => return None,
    })
}

/// The values of a statement's variables.
#[derive(Clone, Copy, Default)]
pub(super) struct Bindings(pub [Option<Term>; 4]);

/// More than any pattern has arguments pending at once.
const DEPTH: usize = 8;

impl Bindings {
    /// Extends the bindings so that `pattern` is `term`, if that can be done.
    #[inline]
    pub fn unify(&mut self, terms: &Terms, pattern: &[Token], term: Term) -> bool {
        let (mut pending, mut depth) = ([term; DEPTH], 1);
        pattern.iter().all(|&token| {
            depth -= 1;
            let term = pending[depth];
            match token {
                Token::Hole(slot, sort, _) => self.bind(terms, slot, sort, term),
                Token::Apply(head, arity) => {
                    if terms.head(term) != head {
                        return false;
                    }
                    let [a, b] = terms.arguments(term);
                    [pending[depth], pending[depth + 1]] = if arity == 2 { [b, a] } else { [a, b] };
                    depth += arity;
                    [a, b].iter().filter(|&&t| t != Terms::ABSENT).count() == arity
                }
            }
        })
    }

    #[inline]
    fn bind(&mut self, terms: &Terms, slot: usize, sort: Sort, term: Term) -> bool {
        terms.sort(term) == sort && *self.0[slot].get_or_insert(term) == term
    }

    /// Binds the first variable of `statement` that has no value to `term`, if that can be done.
    pub fn bind_first(&mut self, terms: &Terms, statement: &[Pattern], term: Term) -> bool {
        let free = statement.iter().copied().flatten().find_map(|&token| match token {
            Token::Hole(slot, sort, _) if self.0[slot].is_none() => Some((slot, sort)),
            _ => None,
        });
        free.is_some_and(|(slot, sort)| self.bind(terms, slot, sort, term))
    }

    /// The term that `pattern` stands for, if all its variables have values.
    #[inline]
    pub fn instance(&self, terms: &mut Terms, pattern: &[Token]) -> Result<Option<Term>> {
        let (mut done, mut depth) = ([Terms::ABSENT; DEPTH], 0);
        for &token in pattern.iter().rev() {
            let term = match token {
                Token::Hole(slot, ..) => match self.0[slot] {
                    Some(term) => term,
                    None => return Ok(None),
                },
                Token::Apply(Head::False, _) => Terms::FALSE,
                Token::Apply(head, arity) => {
                    let argument = |k| if k < arity { done[depth - 1 - k] } else { Terms::ABSENT };
                    let term = terms.make(head, argument(0), argument(1))?;
                    depth -= arity;
                    term
                }
            };
            done[depth] = term;
            depth += 1;
        }
        Ok(Some(done[0]))
    }
}
