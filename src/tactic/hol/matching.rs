//! Matches terms with Miller's patterns: a schematic variable that is applied to distinct bound variables
//! matches any term that has no others. Any other application is matched part by part. The schematic
//! variables of the target are taken as constants.

use super::symbol::Symbol;
use super::terms::{Has, Kind, Node, Term, Terms};
use crate::error::{Error, Result};
use crate::memory::{TryVec, collect};

#[derive(Clone, Copy)]
struct Binding {
    name: Symbol,
    is_type: bool,
    variable: Term,
    value: Term,
}

/// Values for schematic variables. A variable is known by its name, whatever its type has become.
#[derive(Default)]
pub(crate) struct Env(Vec<Binding>);

fn key(t: Term, terms: &Terms) -> Option<(Symbol, bool)> {
    let Node::Leaf(Kind::Schematic | Kind::Sorted, name, of) = terms.node(t) else { return None };
    Some((name, of.is_none()))
}

impl Env {
    pub fn copy(&self) -> Result<Self> {
        collect(self.0.iter().copied()).map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets all but the first so many.
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count)
    }

    #[inline]
    pub fn value(&self, variable: Term, terms: &Terms) -> Option<Term> {
        let key = key(variable, terms)?;
        self.0.iter().find(|it| (it.name, it.is_type) == key).map(|it| it.value)
    }

    pub fn bind(&mut self, variable: Term, value: Term, terms: &Terms) -> Result<()> {
        let (name, is_type) = key(variable, terms).ok_or(Error::Internal)?;
        self.0.try_push(Binding { name, is_type, variable, value })
    }

    /// Each variable, with its value.
    pub fn pairs(&self) -> impl Iterator<Item = (Term, Term)> + Clone {
        self.0.iter().map(|it| (it.variable, it.value))
    }

    /// Keeps the types, and those terms that pass the test.
    pub fn retain_terms(&mut self, mut test: impl FnMut(Term, Term) -> bool) {
        self.0.retain(|it| it.is_type || test(it.variable, it.value));
    }
}

/// A pattern, its target, and the number of binders above both.
type Pair = (Term, Term, u32);

impl Terms {
    /// Extends `env` so that the pattern's instance is the target, or leaves it as it was. It does not ask
    /// whether types are in their classes.
    pub fn matches(&mut self, pattern: Term, target: Term, env: &mut Env) -> Result<bool> {
        let (before, mut stack, mut next) = (env.0.len(), Vec::new(), Some((pattern, target, 0)));
        while let Some(pair) = next {
            self.tick(1)?;
            if !self.match_node(pair, env, &mut stack)? {
                env.0.truncate(before);
                return Ok(false);
            }
            next = stack.pop();
        }
        Ok(true)
    }

    /// The same, from nothing.
    pub fn matcher(&mut self, pattern: Term, target: Term) -> Result<Option<Env>> {
        let mut env = Env::default();
        Ok(self.matches(pattern, target, &mut env)?.then_some(env))
    }

    fn match_node(
        &mut self,
        (pattern, target, depth): Pair,
        env: &mut Env,
        stack: &mut Vec<Pair>,
    ) -> Result<bool> {
        if !self.has(pattern, Has::SCHEMATIC) {
            return Ok(pattern == target);
        }
        let head = self.head(pattern);
        if key(head, self).is_some()
            && let Some(fits) = self.match_variable(head, (pattern, target, depth), env, stack)?
        {
            return Ok(fits);
        }
        match (self.node(pattern), self.node(target)) {
            (Node::App(f, x), Node::App(g, y)) => {
                stack.try_extend([(x, y, depth), (f, g, depth)])?
            }
            (Node::Leaf(kind, name, Some(of)), Node::Leaf(other, same, Some(at)))
                if (kind, name) == (other, same) =>
            {
                stack.try_push((of, at, 0))?
            }
            (Node::Bound(index, of), Node::Bound(same, at)) if index == same => {
                stack.try_push((of, at, 0))?
            }
            (Node::Abs(of, body), Node::Abs(at, inner)) => {
                stack.try_extend([(body, inner, depth + 1), (of, at, 0)])?
            }
            (Node::Abs(of, body), _) => {
                let Some((at, _)) = self.function(self.type_of(target)) else { return Ok(false) };
                let inner = self.eta_body(target, at)?;
                stack.try_extend([(body, inner, depth + 1), (of, at, 0)])?
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// `f x` under a new binder of `x`.
    fn eta_body(&mut self, f: Term, of: Term) -> Result<Term> {
        let shifted = self.map_loose(f, |terms, index, of, depth| {
            terms.make(Node::Bound(index + depth + 1, of))
        })?;
        let x = self.make(Node::Bound(0, of))?;
        self.app(shifted, x)
    }

    /// Matches a pattern whose head is schematic, unless that must go part by part.
    fn match_variable(
        &mut self,
        head: Term,
        (pattern, target, depth): Pair,
        env: &mut Env,
        stack: &mut Vec<Pair>,
    ) -> Result<Option<bool>> {
        let known = env.value(head, self);
        if let Some(value) = known.filter(|_| pattern != head) {
            if !matches!(self.node(value), Node::Abs(..)) {
                return Ok(None);
            }
            // The types of the head are known, and so are those of its arguments.
            let reduced = self.instance(pattern, env)?;
            let is_rigid = !self.has(value, Has::SCHEMATIC);
            return if is_rigid {
                stack.try_push((reduced, target, depth)).map(|()| Some(true))
            } else {
                Ok(Some(reduced == target))
            };
        }
        let Some(value) = self.solve(pattern, target, depth, env)? else {
            return Ok((pattern == head).then_some(false));
        };
        if let Some(known) = known {
            return Ok(Some(known == value));
        } else if !self.is_type(head)
            && !self.matches(self.type_of(head), self.type_of(value), env)?
        {
            return Ok(Some(false));
        }
        env.bind(head, value, self).map(|()| Some(true))
    }

    /// The value of the head, if its arguments are distinct bound variables and the target has no others.
    fn solve(
        &mut self,
        pattern: Term,
        target: Term,
        depth: u32,
        env: &Env,
    ) -> Result<Option<Term>> {
        let mut bound: Vec<(u32, Term)> = Vec::new();
        for argument in self.arguments_backwards(pattern) {
            match self.node(argument) {
                Node::Bound(index, of) if index < depth && bound.iter().all(|it| it.0 != index) => {
                    bound.try_push((index, of))?
                }
                _ => return Ok(None),
            }
        }
        if depth == 0 || (bound.is_empty() && self.loose(target) == 0) {
            return Ok(Some(target));
        }
        let mut escapes = false;
        let mut value = self.map_loose(target, |terms, index, of, under| {
            let place = bound.iter().position(|it| it.0 == index);
            escapes |= place.is_none();
            terms.make(Node::Bound(under + place.unwrap_or(0) as u32, of))
        })?;
        if escapes {
            return Ok(None);
        }
        for (_, of) in bound {
            let of = self.substitute(of, env)?;
            value = self.make(Node::Abs(of, value))?;
        }
        self.normal(value).map(Some)
    }
}
