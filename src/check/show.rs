//! Terms in the usual notation, for rejections and for printed proofs.

use super::rules::{Bindings, Token};
use super::terms::{Head, Term, Terms};
use crate::error::Result;
use crate::memory::{Text, TryVec, collect};
use crate::syntax::Name;

/// One side of a mismatch.
#[derive(Clone, Copy)]
pub(super) enum Side<'a> {
    Words(&'static str),
    Term(Term),
    /// A part of a rule, with the variables that are known so far.
    Pattern(&'a [Token], &'a Bindings),
}

/// How tightly a head binds, and its symbol if it stands between its arguments.
fn notation(head: Head) -> (u8, Option<&'static str>) {
    match head {
        Head::Entails => (0, Some(" ⟹ ")),
        Head::Const(Name::Implies, _) => (0, Some(" ⟶ ")),
        Head::Const(Name::If, _) => (0, Some(" else ")),
        Head::Branch => (1, Some(" then ")),
        Head::App => (5, Some(" ")),
        Head::Const(Name::Disj, _) => (1, Some(" ∨ ")),
        Head::Const(Name::Conj, _) => (2, Some(" ∧ ")),
        Head::Const(Name::Not, _) => (3, None),
        Head::Const(Name::Eq, _) => (4, Some(" = ")),
        Head::Const(Name::Le, _) => (4, Some(" ≤ ")),
        Head::Const(Name::Lt, _) => (4, Some(" < ")),
        Head::Const(Name::Sup | Name::Inf, _) => (5, None),
        _ => (6, None),
    }
}

/// Writes the tree that `parts` describes. `special` may write a node in its own way.
fn write<T: Copy>(
    root: T,
    parts: impl Fn(T) -> (Head, [Option<T>; 2]),
    mut special: impl FnMut(T, &mut Text) -> Result<bool>,
    out: &mut Text,
) -> Result<()> {
    enum Piece<T> {
        Words(&'static str),
        /// The number of an order, after its symbol.
        Order(u32),
        /// In parentheses, unless it binds at least this tightly.
        Tree(T, u8),
    }
    use Piece::{Order, Tree, Words};
    let mut stack = collect([Tree(root, 0)])?;
    while let Some(piece) = stack.pop() {
        let (node, needed) = match piece {
            Words(words) => {
                out.put(words)?;
                continue;
            }
            Order(order) => {
                write!(out, "[{order}] ")?;
                continue;
            }
            Tree(node, _) if special(node, out)? => continue,
            Tree(node, needed) => (node, needed),
        };
        let (head, arguments) = parts(node);
        let (strength, symbol) = notation(head);
        if strength < needed {
            out.put("(")?;
            stack.try_push(Words(")"))?;
        }
        match (head, symbol, arguments) {
            (Head::App | Head::Branch, Some(symbol), [Some(a), Some(b)]) => {
                out.put(if head == Head::Branch { "if " } else { "" })?;
                stack.try_extend([Tree(b, strength + 1), Words(symbol), Tree(a, strength)])?;
            }
            (Head::Const(_, order @ 1..), Some(symbol), [Some(a), Some(b)]) => {
                stack.try_extend([
                    Tree(b, 5),
                    Order(order),
                    Words(symbol.trim_end()),
                    Tree(a, 5),
                ])?;
            }
            (_, Some(symbol), [Some(a), Some(b)]) => {
                // An equation of formulas associates to neither side.
                let strength = strength + u8::from(strength == 4);
                let left = if strength == 5 { strength } else { strength + 1 };
                stack.try_extend([Tree(b, strength), Words(symbol), Tree(a, left)])?;
            }
            (Head::Const(Name::Not, _), _, [Some(a), None]) => {
                stack.try_extend([Tree(a, strength), Words("¬ ")])?;
            }
            _ => {
                out.put(if let Head::Const(name, _) = head { name.as_str() } else { "?" })?;
                for &argument in arguments.iter().flatten().rev() {
                    stack.try_extend([Tree(argument, 6), Words(" ")])?;
                }
            }
        }
    }
    Ok(())
}

impl Terms<'_> {
    /// Writes a term. `special` must write the variables, and may write any other term.
    pub fn write(
        &self,
        term: Term,
        special: impl FnMut(Term, &mut Text) -> Result<bool>,
        out: &mut Text,
    ) -> Result<()> {
        let present = |t: Term| (t != Self::ABSENT).then_some(t);
        write(term, |t| (self.head(t), self.arguments(t).map(present)), special, out)
    }

    /// Writes the start of a term, which may be huge as a tree.
    fn outline(&self, term: Term, out: &mut Text) -> Result<()> {
        let mut nodes = 0;
        let special = |t, out: &mut Text| {
            nodes += 1;
            match self.head(t) {
                Head::Var => write!(out, "v{}", self.variable_of(t))?,
                _ if nodes > 24 => out.put("…")?,
                _ => return Ok(false),
            }
            Ok(true)
        };
        self.write(term, special, out)
    }

    pub(super) fn describe(&self, side: Side, out: &mut Text) -> Result<()> {
        let (pattern, bindings) = match side {
            Side::Words(words) => return out.put(words),
            Side::Term(term) => return self.outline(term, out),
            Side::Pattern(pattern, bindings) => (pattern, bindings),
        };
        let head = |at: usize| match pattern[at] {
            Token::Apply(head, arity) => (bindings.head(head), arity),
            Token::Hole(..) => (Head::Var, 0),
        };
        // The place after the part of the pattern that starts at `at`.
        let after = |mut at: usize| {
            let mut pending = 1;
            while pending > 0 {
                (pending, at) = (pending + head(at).1 - 1, at + 1);
            }
            at
        };
        let parts = |at| {
            let (head, arity) = head(at);
            (head, [(arity > 0).then(|| at + 1), (arity > 1).then(|| after(at + 1))])
        };
        let special = |at: usize, out: &mut Text| {
            let Token::Hole(slot, _, name) = pattern[at] else { return Ok(false) };
            match bindings.values[slot] {
                Some(term) if at > 0 && notation(self.head(term)).0 < 3 => {
                    out.put("(")?;
                    self.outline(term, out)?;
                    out.put(")")?;
                }
                Some(term) => self.outline(term, out)?,
                None => out.put(name)?,
            }
            Ok(true)
        };
        write(0, parts, special, out)
    }
}
