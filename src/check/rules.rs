//! The statement of every theorem and rewrite that a proof may name, and matching against them.

use super::terms::{Head, Sort, Term, Terms};
use crate::error::Result;
use crate::syntax::{Name, Theory};

/// Statements are written in prefix notation.
#[derive(Clone, Copy)]
pub(super) enum Token {
    /// A variable of the statement: its slot, its range, and how it is printed.
    Hole(usize, Range, &'static str),
    /// A head, and how many arguments follow.
    Apply(Head, usize),
}

/// What a variable of a statement may stand for.
#[derive(Clone, Copy)]
pub(super) enum Range {
    /// A term of the sort that the statement's order is on.
    Element,
    Formula,
    /// A term of any sort.
    Term,
}

const X: Token = Token::Hole(0, Range::Element, "?x");
const Y: Token = Token::Hole(1, Range::Element, "?y");
const Z: Token = Token::Hole(2, Range::Element, "?z");
const W: Token = Token::Hole(3, Range::Element, "?w");
const P: Token = Token::Hole(0, Range::Formula, "?P");
const Q: Token = Token::Hole(1, Range::Formula, "?Q");
const S: Token = Token::Hole(2, Range::Formula, "?S");
const A: Token = Token::Hole(1, Range::Term, "?x");
const B: Token = Token::Hole(2, Range::Term, "?y");
const C: Token = Token::Hole(3, Range::Term, "?z");
const F: Token = Token::Hole(0, Range::Term, "?f");
const G: Token = Token::Hole(3, Range::Term, "?g");
const APP: Token = Token::Apply(Head::App, 2);
const IF: Token = Token::Apply(Head::logic(Name::If), 2);
const THEN: Token = Token::Apply(Head::Branch, 2);
const TRUE: Token = Token::Apply(Head::logic(Name::True), 0);
const ARROW: Token = Token::Apply(Head::logic(Name::Implies), 2);
const EQ: Token = Token::Apply(Head::logic(Name::Eq), 2);
const LE: Token = Token::Apply(Head::logic(Name::Le), 2);
const LT: Token = Token::Apply(Head::logic(Name::Lt), 2);
const NOT: Token = Token::Apply(Head::logic(Name::Not), 1);
const AND: Token = Token::Apply(Head::logic(Name::Conj), 2);
const OR: Token = Token::Apply(Head::logic(Name::Disj), 2);
const SUP: Token = Token::Apply(Head::logic(Name::Sup), 2);
const INF: Token = Token::Apply(Head::logic(Name::Inf), 2);
const TOP: Token = Token::Apply(Head::logic(Name::Top), 0);
const BOT: Token = Token::Apply(Head::logic(Name::Bot), 0);
const IMP: Token = Token::Apply(Head::Entails, 2);
const FALSE: Token = Token::Apply(Head::logic(Name::False), 0);

pub(super) type Pattern = &'static [Token];

/// The premises and then the conclusion of a theorem, if the theory has it.
#[inline]
pub(super) fn theorem(name: Name, theory: Theory) -> Option<&'static [Pattern]> {
    Some(match name {
        Name::Refl => &[&[LE, X, X]],
        Name::Trans => &[&[LE, X, Y], &[LE, Y, Z], &[LE, X, Z]],
        Name::EqD1 => &[&[EQ, X, Y], &[LE, X, Y]],
        Name::EqD2 => &[&[EQ, X, Y], &[LE, Y, X]],
        Name::Antisym if theory.is_antisymmetric() => &[&[LE, X, Y], &[LE, Y, X], &[EQ, X, Y]],
        Name::Contr => &[&[NOT, P], &[P], &[FALSE]],
        Name::ConjI => &[&[P], &[Q], &[AND, P, Q]],
        Name::ConjE => &[&[AND, P, Q], &[IMP, P, IMP, Q, FALSE], &[FALSE]],
        Name::DisjE => &[&[OR, P, Q], &[IMP, P, FALSE], &[IMP, Q, FALSE], &[FALSE]],
        Name::Ccontr => &[&[IMP, NOT, P, FALSE], &[P]],
        Name::EqRefl => &[&[EQ, A, A]],
        Name::EqSym => &[&[EQ, A, B], &[EQ, B, A]],
        Name::EqTrans => &[&[EQ, A, B], &[EQ, B, C], &[EQ, A, C]],
        Name::SupGe1 => &[&[EQ, Z, SUP, X, Y], &[LE, X, Z]],
        Name::SupGe2 => &[&[EQ, Z, SUP, X, Y], &[LE, Y, Z]],
        Name::SupLeast => &[&[EQ, Z, SUP, X, Y], &[LE, X, W], &[LE, Y, W], &[LE, Z, W]],
        Name::InfLe1 => &[&[EQ, Z, INF, X, Y], &[LE, Z, X]],
        Name::InfLe2 => &[&[EQ, Z, INF, X, Y], &[LE, Z, Y]],
        Name::InfGreatest => &[&[EQ, Z, INF, X, Y], &[LE, W, X], &[LE, W, Y], &[LE, W, Z]],
        Name::TopGreatest => &[&[EQ, Z, TOP], &[LE, X, Z]],
        Name::BotLeast => &[&[EQ, Z, BOT], &[LE, Z, X]],
        Name::TrueI => &[&[TRUE]],
        Name::Cong => &[&[EQ, F, G], &[EQ, A, B], &[EQ, APP, F, A, APP, G, B]],
        Name::IffI => &[&[IMP, P, Q], &[IMP, Q, P], &[EQ, P, Q]],
        Name::IffD1 => &[&[EQ, P, Q], &[P], &[Q]],
        Name::IfP => &[&[P], &[EQ, IF, THEN, P, A, B, A]],
        Name::IfNotP => &[&[NOT, P], &[EQ, IF, THEN, P, A, B, B]],
        Name::LessImpLe if theory == Theory::Transitive => &[&[LT, X, Y], &[LE, X, Y]],
        Name::LeLessTrans if theory == Theory::Transitive => {
            &[&[LE, X, Y], &[LT, Y, Z], &[LT, X, Z]]
        }
        Name::LessLeTrans if theory == Theory::Transitive => {
            &[&[LT, X, Y], &[LE, Y, Z], &[LT, X, Z]]
        }
        _ => return None,
    })
}

/// The two sides of a rewrite, if the theory has it.
#[inline]
pub(super) fn rewrite(name: Name, theory: Theory) -> Option<[Pattern; 2]> {
    use Theory::{Linear, Partial, Preorder, Transitive};
    Some(match (name, theory) {
        (Name::LessLe, Partial | Linear) => [&[LT, X, Y], &[AND, LE, X, Y, NOT, EQ, X, Y]],
        (Name::NlessLe, Partial) => [&[NOT, LT, X, Y], &[OR, NOT, LE, X, Y, EQ, X, Y]],
        (Name::NlessLe, Linear) => [&[NOT, LT, X, Y], &[LE, Y, X]],
        (Name::NleLe, Linear) => [&[NOT, LE, X, Y], &[AND, LE, Y, X, NOT, EQ, Y, X]],
        (Name::LeLess, Transitive) => [&[LE, X, Y], &[OR, LT, X, Y, EQ, X, Y]],
        (Name::ImpConv, _) => [&[ARROW, P, Q], &[OR, NOT, P, Q]],
        (Name::LessLeNotLe, Partial | Linear | Preorder) => {
            [&[LT, X, Y], &[AND, LE, X, Y, NOT, LE, Y, X]]
        }
        (Name::NotNotConv, _) => [&[NOT, NOT, P], &[P]],
        (Name::DeMorganConjConv, _) => [&[NOT, AND, P, Q], &[OR, NOT, P, NOT, Q]],
        (Name::DeMorganDisjConv, _) => [&[NOT, OR, P, Q], &[AND, NOT, P, NOT, Q]],
        (Name::DistribLConv, _) => [&[AND, P, OR, Q, S], &[OR, AND, P, Q, AND, P, S]],
        (Name::DistribRConv, _) => [&[AND, OR, Q, S, P], &[OR, AND, Q, P, AND, S, P]],
        _ => return None,
    })
}

/// The values of a statement's variables, and the order that it is read in.
#[derive(Clone, Copy)]
pub(super) struct Bindings {
    pub values: [Option<Term>; 4],
    order: u32,
}

/// More than any pattern has arguments pending at once.
const DEPTH: usize = 8;

impl Bindings {
    pub fn in_order(order: u32) -> Self {
        Self { values: [None; 4], order }
    }

    /// A head of a statement, as it is read here.
    #[inline]
    pub fn head(&self, head: Head) -> Head {
        match head {
            Head::Const(name, _) if self.order != 0 && name.is_of_order() => {
                Head::Const(name, self.order)
            }
            _ => head,
        }
    }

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
                    if terms.head(term) != self.head(head) {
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
    fn bind(&mut self, terms: &Terms, slot: usize, range: Range, term: Term) -> bool {
        let sort = match range {
            Range::Element => terms.carrier(self.order),
            Range::Formula => Sort::FORMULA,
            Range::Term => Sort::Any,
        };
        terms.sort(term).agrees(sort) && *self.values[slot].get_or_insert(term) == term
    }

    /// Binds the first variable of `statement` that has no value to `term`, if that can be done.
    pub fn bind_first(&mut self, terms: &Terms, statement: &[Pattern], term: Term) -> bool {
        let free = statement.iter().copied().flatten().find_map(|&token| match token {
            Token::Hole(slot, sort, _) if self.values[slot].is_none() => Some((slot, sort)),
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
                Token::Hole(slot, ..) => match self.values[slot] {
                    Some(term) => term,
                    None => return Ok(None),
                },
                Token::Apply(Head::Const(Name::False, _), _) => Terms::FALSE,
                Token::Apply(head, arity) => {
                    let argument = |k| if k < arity { done[depth - 1 - k] } else { Terms::ABSENT };
                    let term = terms.make(self.head(head), argument(0), argument(1))?;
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
