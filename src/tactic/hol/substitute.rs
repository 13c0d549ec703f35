//! Substitution and the normal form for β and η. All of it goes through [`Terms::map`], which has a stack of
//! its own.

use super::matching::Env;
use super::terms::{Has, Kind, Node, Term, Terms};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect};

/// What is to become of a part of a term.
pub(crate) enum Visit {
    Replace(Term),
    /// It is made again from what becomes of its parts.
    Enter,
}

enum Task {
    Visit(Term, u32),
    Rebuild(Term, u32),
    /// The last result is also that of this part.
    Record(Term, u32),
}

impl Terms {
    /// Maps a term, and its types. `before` is given each part and the number of binders above it. `after` is
    /// given a part that has been made again, and may give a term to be mapped in its place.
    pub fn map(
        &mut self,
        root: Term,
        mut before: impl FnMut(&mut Self, Term, u32) -> Result<Visit>,
        mut after: impl FnMut(&mut Self, Term) -> Result<Option<Term>>,
    ) -> Result<Term> {
        if let Visit::Replace(image) = before(self, root, 0)? {
            return Ok(image);
        }
        let (mut tasks, mut results) = (Vec::new(), Vec::new());
        tasks.make_room(32)?;
        tasks.push(Task::Visit(root, 0));
        let mut known = Map::default();
        while let Some(task) = tasks.pop() {
            self.tick(1)?;
            match task {
                Task::Visit(t, depth) => match before(self, t, depth)? {
                    Visit::Replace(image) => results.try_push(image)?,
                    Visit::Enter => match known.get(&(t, depth)) {
                        Some(image) => results.try_push(image)?,
                        None => {
                            tasks.try_extend([Task::Record(t, depth), Task::Rebuild(t, depth)])?;
                            match self.node(t) {
                                Node::App(f, x) => tasks
                                    .try_extend([Task::Visit(x, depth), Task::Visit(f, depth)])?,
                                Node::Abs(of, body) => tasks.try_extend([
                                    Task::Visit(body, depth + 1),
                                    Task::Visit(of, 0),
                                ])?,
                                Node::Leaf(.., Some(of)) | Node::Bound(_, of) => {
                                    tasks.try_push(Task::Visit(of, 0))?
                                }
                                Node::Leaf(..) => {}
                            }
                        }
                    },
                },
                Task::Rebuild(t, depth) => {
                    let image = self.rebuild(t, &mut results)?;
                    match after(self, image)? {
                        Some(next) => tasks.try_push(Task::Visit(next, depth))?,
                        None => results.try_push(image)?,
                    }
                }
                // A small term is quicker to map again than to look up.
                Task::Record(t, _) if self.size(t) < 8 => {}
                Task::Record(t, depth) => {
                    known.set((t, depth), *results.last().ok_or(Error::Internal)?)?
                }
            }
        }
        results.pop().ok_or(Error::Internal)
    }

    /// The term like `t` whose parts are the last results.
    fn rebuild(&mut self, t: Term, results: &mut Vec<Term>) -> Result<Term> {
        let mut take = || results.pop().ok_or(Error::Internal);
        let node = match self.node(t) {
            Node::App(..) => take().and_then(|x| Ok(Node::App(take()?, x)))?,
            Node::Abs(..) => take().and_then(|body| Ok(Node::Abs(take()?, body)))?,
            Node::Leaf(kind, name, Some(_)) => Node::Leaf(kind, name, Some(take()?)),
            Node::Bound(index, _) => Node::Bound(index, take()?),
            leaf => leaf,
        };
        if node == self.node(t) {
            return Ok(t);
        }
        let (image, numeral, binder) = (self.make(node)?, self.numeral(t), self.binder(t));
        self.annotate(image, numeral, binder)
    }

    fn annotate(
        &mut self,
        t: Term,
        numeral: Option<super::Numeral>,
        binder: Option<super::Symbol>,
    ) -> Result<Term> {
        numeral.map_or(Ok(()), |it| self.set_numeral(t, it))?;
        binder.map_or(Ok(()), |it| self.set_binder(t, it)).map(|()| t)
    }

    /// Copies a term of another arena. `copies` has what has been copied before.
    pub fn import(
        &mut self,
        from: &Self,
        root: Term,
        copies: &mut Map<Term, Term>,
    ) -> Result<Term> {
        let mut stack = Vec::new();
        let mut t = root;
        loop {
            let copy = |t: Term| copies.get(&t).ok_or(t);
            let node = match from.node(t) {
                _ if copy(t).is_ok() => None,
                Node::App(f, x) => Some(copy(f).and_then(|f| Ok(Node::App(f, copy(x)?)))),
                Node::Abs(of, body) => Some(copy(of).and_then(|of| Ok(Node::Abs(of, copy(body)?)))),
                Node::Leaf(kind, name, Some(of)) => {
                    Some(copy(of).map(|of| Node::Leaf(kind, name, Some(of))))
                }
                Node::Bound(index, of) => Some(copy(of).map(|of| Node::Bound(index, of))),
                leaf => Some(Ok(leaf)),
            };
            match node {
                Some(Err(missing)) => {
                    stack.try_push(std::mem::replace(&mut t, missing))?;
                    continue;
                }
                Some(Ok(node)) => {
                    let image = self.make(node)?;
                    copies.set(t, self.annotate(image, from.numeral(t), from.binder(t))?)?;
                }
                None => {}
            }
            let Some(user) = stack.pop() else { return copies.get(&root).ok_or(Error::Internal) };
            t = user;
        }
    }

    pub fn map_parts(
        &mut self,
        root: Term,
        before: impl FnMut(&mut Self, Term, u32) -> Result<Visit>,
    ) -> Result<Term> {
        self.map(root, before, |_, _| Ok(None))
    }

    /// Replaces each loose variable. `image` is given its index as seen from the root, its type, and its depth.
    pub(super) fn map_loose(
        &mut self,
        root: Term,
        mut image: impl FnMut(&mut Self, u32, Term, u32) -> Result<Term>,
    ) -> Result<Term> {
        self.map_parts(root, |terms, t, depth| match terms.node(t) {
            _ if terms.loose(t) <= depth => Ok(Visit::Replace(t)),
            Node::Bound(index, of) => image(terms, index - depth, of, depth).map(Visit::Replace),
            _ => Ok(Visit::Enter),
        })
    }

    fn shift(&mut self, root: Term, by: i32) -> Result<Term> {
        self.map_loose(root, |terms, index, of, depth| {
            terms.make(Node::Bound((index + depth).wrapping_add_signed(by), of))
        })
    }

    /// The body of an abstraction, with `value` for its variable. It need not be in normal form.
    pub fn open(&mut self, body: Term, value: Term) -> Result<Term> {
        self.map_loose(body, |terms, index, of, depth| match index {
            0 => terms.shift(value, depth as i32),
            _ => terms.make(Node::Bound(index + depth - 1, of)),
        })
    }

    pub fn normal(&mut self, root: Term) -> Result<Term> {
        let before = |terms: &mut Self, t, _| {
            Ok(if terms.has(t, Has::REDEX) { Visit::Enter } else { Visit::Replace(t) })
        };
        self.map(root, before, |terms, t| match terms.node(t) {
            Node::App(f, x) => match terms.node(f) {
                Node::Abs(_, body) => terms.open(body, x).map(Some),
                _ => Ok(None),
            },
            Node::Abs(_, body) => terms.eta_function(body)?.map(|f| terms.shift(f, -1)).transpose(),
            _ => Ok(None),
        })
    }

    /// `f x`, in normal form.
    pub fn apply(&mut self, f: Term, x: Term) -> Result<Term> {
        let t = self.app(f, x)?;
        self.normal(t)
    }

    pub fn apply_all(
        &mut self,
        f: Term,
        arguments: impl IntoIterator<Item = Term>,
    ) -> Result<Term> {
        let t = arguments.into_iter().try_fold(f, |f, x| self.app(f, x))?;
        self.normal(t)
    }

    /// `λx. body` in normal form, where `x` is a variable of the library's or a schematic one.
    pub fn abstracted(&mut self, x: Term, body: Term) -> Result<Term> {
        let (of, what) = (self.type_of(x), self.kind_of(x));
        let body = self.map_parts(body, |terms, t, depth| match t == x {
            true => terms.make(Node::Bound(depth, of)).map(Visit::Replace),
            false if terms.has(t, what) => Ok(Visit::Enter),
            false => Ok(Visit::Replace(t)),
        })?;
        let t = self.make(Node::Abs(of, body))?;
        self.normal(t)
    }

    fn kind_of(&self, x: Term) -> Has {
        match self.node(x) {
            Node::Leaf(Kind::Own(_), ..) => Has::OWN,
            Node::Leaf(Kind::Quantified(_), ..) => Has::QUANTIFIED,
            Node::Leaf(Kind::Fixed, ..) => Has::FIXED,
            _ => Has::SCHEMATIC_TERM,
        }
    }

    /// Replaces variables of one kind by closed terms, and gives the normal form.
    pub fn replace(&mut self, root: Term, pairs: &[(Term, Term)]) -> Result<Term> {
        let Some(what) = pairs.first().map(|it| self.kind_of(it.0)) else { return Ok(root) };
        let t = self.map_parts(root, |terms, t, _| {
            Ok(match terms.node(t) {
                Node::App(..) | Node::Abs(..) if terms.has(t, what) => Visit::Enter,
                Node::Leaf(..) => {
                    Visit::Replace(pairs.iter().find(|it| it.0 == t).map_or(t, |it| it.1))
                }
                _ => Visit::Replace(t),
            })
        })?;
        self.normal(t)
    }

    /// Replaces schematic variables, all at once. The result need not be in normal form.
    pub fn substitute(&mut self, root: Term, env: &Env) -> Result<Term> {
        self.map_parts(root, |terms, t, _| {
            Ok(match env.value(t, terms) {
                Some(value) => Visit::Replace(value),
                None if terms.has(t, Has::SCHEMATIC) && !env.is_empty() => Visit::Enter,
                None => Visit::Replace(t),
            })
        })
    }

    /// The same, in normal form.
    pub fn instance(&mut self, root: Term, env: &Env) -> Result<Term> {
        let t = self.substitute(root, env)?;
        self.normal(t)
    }

    /// A schematic variable at the instance of its type.
    pub fn retyped(&mut self, variable: Term, env: &Env) -> Result<Term> {
        let Node::Leaf(kind, name, Some(of)) = self.node(variable) else { return Ok(variable) };
        let of = self.substitute(of, env)?;
        self.leaf(kind, name, of)
    }

    /// The part that a path leads to. In a path, `true` is an argument or a body.
    pub fn part_at(&self, root: Term, path: &[bool]) -> Result<Term> {
        path.iter().try_fold(root, |t, &is_last| match (self.node(t), is_last) {
            (Node::App(part, _), false) | (Node::App(_, part) | Node::Abs(_, part), _) => Ok(part),
            _ => Err(Error::BadSheet),
        })
    }

    /// Replaces that part. The result need not be in normal form.
    pub fn replace_at(&mut self, root: Term, path: &[bool], image: Term) -> Result<Term> {
        let mut above = collect([root])?;
        for &is_last in path {
            above.try_push(self.part_at(above[above.len() - 1], &[is_last])?)?;
        }
        above.iter().zip(path).rev().try_fold(image, |image, (&whole, &is_last)| {
            let t = self.make(match (self.node(whole), is_last) {
                (Node::App(_, x), false) => Node::App(image, x),
                (Node::App(f, _), true) => Node::App(f, image),
                (Node::Abs(of, _), _) => Node::Abs(of, image),
                _ => return Err(Error::Internal),
            })?;
            self.annotate(t, None, self.binder(whole))
        })
    }

    /// Like [`Self::substitute`], for values that may have loose variables.
    pub fn open_instance(&mut self, root: Term, env: &Env) -> Result<Term> {
        self.map_parts(root, |terms, t, depth| match env.value(t, terms) {
            Some(value) => terms.shift(value, depth as i32).map(Visit::Replace),
            None if terms.has(t, Has::SCHEMATIC) => Ok(Visit::Enter),
            None => Ok(Visit::Replace(t)),
        })
    }
}
