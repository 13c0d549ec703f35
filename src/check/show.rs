//! Terms in the usual notation, for rejections and for printed proofs.

use super::Side;
use super::rules::Token;
use super::terms::{Head, Term, Terms};
use crate::memory::{Text, TryVec, collect};
use crate::{Name, Result};

/// How tightly a head binds, and its symbol if it stands between its arguments.
fn notation(head: Head) -> (u8, Option<&'static str>) {
    match head {
        Head::Implies => (0, Some(" ⟹ ")),
        Head::Const(Name::Disj) => (1, Some(" ∨ ")),
        Head::Const(Name::Conj) => (2, Some(" ∧ ")),
        Head::Const(Name::Not) => (3, None),
        Head::Const(Name::Eq) => (4, Some(" = ")),
        Head::Const(Name::Le) => (4, Some(" ≤ ")),
        Head::Const(Name::Lt) => (4, Some(" < ")),
        Head::Const(Name::Sup | Name::Inf) => (5, None),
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
        /// In parentheses, unless it binds at least this tightly.
        Tree(T, u8),
    }
    use Piece::{Tree, Words};
    let mut stack = collect([Tree(root, 0)])?;
    while let Some(piece) = stack.pop() {
        let (node, needed) = match piece {
            Words(words) => {
                out.put(words)?;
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
            (_, Some(symbol), [Some(a), Some(b)]) => {
                stack.try_extend([Tree(b, strength), Words(symbol), Tree(a, strength + 1)])?;
            }
            (Head::Const(Name::Not), _, [Some(a), None]) => {
                stack.try_extend([Tree(a, strength), Words("¬ ")])?;
            }
            _ => {
                out.put(if let Head::Const(name) = head { name.as_str() } else { "False" })?;
                for &argument in arguments.iter().flatten().rev() {
                    stack.try_extend([Tree(argument, 6), Words(" ")])?;
                }
            }
        }
    }
    Ok(())
}

impl Terms {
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
            Token::Apply(head, arity) => (head, arity),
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
            match bindings.0[slot] {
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
