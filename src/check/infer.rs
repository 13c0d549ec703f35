//! Gives each node of a proof its meaning, in one forward loop: the rules of the paper's figure 4.

use super::convert::{self, Converter};
use super::rules::{self, Bindings};
use super::terms::{Head, Sort, Term, Terms};
use super::{Checked, Rejection, Side, reject};
use crate::memory::TryVec;
use crate::{Name, Node, NodeId, Proof, Theory};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Value {
    Term(Term),
    /// A constant that lacks arguments, with its first if it has one.
    Function(Name, Term),
    /// A proof of this, from some hypotheses.
    Theorem(Term),
    /// A named theorem that lacks premises or terms. It has had this many of each.
    Rule {
        name: Name,
        premises: u8,
        terms: u8,
    },
    /// A conversion that lacks this many arguments.
    Conversion(u8),
}

impl From<Value> for Side<'_> {
    fn from(value: Value) -> Self {
        match value {
            Value::Theorem(t) => Side::Term(t),
            Value::Term(_) | Value::Function(..) => Side::Words("a term"),
            Value::Rule { .. } => Side::Words("a rule that lacks an argument"),
            Value::Conversion(0) => Side::Words("a conversion"),
            Value::Conversion(_) => Side::Words("a conversion that lacks an argument"),
        }
    }
}

/// More arguments than any rule takes.
const ARGUMENTS: usize = 8;

/// The name at the head of a row of applications, and those applications, the innermost first.
#[inline]
pub(crate) fn spine(
    proof: &Proof,
    mut id: NodeId,
) -> (Option<Name>, impl Iterator<Item = NodeId> + use<>) {
    let (mut applications, mut first) = ([id; ARGUMENTS], ARGUMENTS);
    let name = loop {
        match proof.node(id) {
            Node::AppP(inner, _) | Node::Appt(inner, _) if first > 0 => {
                first -= 1;
                applications[first] = std::mem::replace(&mut id, inner);
            }
            Node::PThm(name) => break Some(name),
            _ => break None,
        }
    };
    (name, applications.into_iter().skip(first))
}

pub(crate) struct Inference<'a> {
    proof: &'a Proof,
    theory: Theory,
    pub terms: Terms,
    /// For each node.
    pub values: Vec<Value>,
    /// For each `Conv`, in order: the node, and what its conversion makes of its term.
    pub(super) rewritten: Vec<(NodeId, Term)>,
    converter: Converter,
}

impl<'a> Inference<'a> {
    pub fn of(proof: &'a Proof, theory: Theory) -> Checked<Self> {
        let terms = Terms::new(&proof.variables)?;
        let (values, rewritten, converter) = Default::default();
        let mut this = Self { proof, theory, terms, values, rewritten, converter };
        this.values.make_room(proof.nodes().len())?;
        for (id, node) in (0..).zip(proof.nodes()) {
            let value = this.infer(NodeId(id), node)?;
            this.values.push(value);
        }
        Ok(this)
    }

    #[inline]
    fn value(&self, id: NodeId) -> Value {
        self.values[id.index()]
    }

    #[cold]
    fn wrong(
        &self,
        id: NodeId,
        rule: &'static str,
        expected: &'static str,
        found: Value,
    ) -> Rejection {
        let found = if let Value::Term(t) = found { Side::Term(t) } else { found.into() };
        reject(&self.terms, id, rule, Side::Words(expected), found)
    }

    /// The formula that `child` is.
    #[inline]
    fn formula(&self, id: NodeId, rule: &'static str, child: NodeId) -> Checked<Term> {
        match self.value(child) {
            Value::Term(t) if self.terms.sort(t) == Sort::Formula => Ok(t),
            other => Err(self.wrong(id, rule, "a formula", other)),
        }
    }

    /// The conclusion that `child` proves.
    #[inline]
    fn conclusion(&self, id: NodeId, rule: &'static str, child: NodeId) -> Checked<Term> {
        match self.value(child) {
            Value::Theorem(t) => Ok(t),
            other => Err(self.wrong(id, rule, "a proof", other)),
        }
    }

    #[inline]
    fn infer(&mut self, id: NodeId, node: Node) -> Checked<Value> {
        Ok(match node {
            Node::Var(x) => Value::Term(self.terms.variable(x)?),
            Node::Const(name @ (Name::Top | Name::Bot)) => {
                Value::Term(self.terms.make(Head::Const(name), Terms::ABSENT, Terms::ABSENT)?)
            }
            Node::Const(name) => Value::Function(name, Terms::ABSENT),
            Node::App(f, x) => self.apply_term(id, self.value(f), self.value(x))?,
            Node::PThm(name) => match convert::arity(name, self.theory) {
                Some(arity) => Value::Conversion(arity),
                None if rules::theorem(name, self.theory).is_some() => {
                    Value::Rule { name, premises: 0, terms: 0 }
                }
                None => {
                    let expected = Side::Words("a theorem or conversion of this theory");
                    return Err(reject(
                        &self.terms,
                        id,
                        "PThm",
                        expected,
                        Side::Words(name.as_str()),
                    ));
                }
            },
            Node::Bound(t) => Value::Theorem(self.formula(id, "Bound", t)?),
            Node::AbsP(t, p) => {
                let (t, p) = (self.formula(id, "AbsP", t)?, self.conclusion(id, "AbsP", p)?);
                Value::Theorem(self.terms.make(Head::Implies, t, p)?)
            }
            Node::AppP(p, q) => self.apply_proof(id, self.value(p), q)?,
            Node::Appt(p, _) => match self.value(p) {
                Value::Rule { name, premises, terms: terms @ ..4 } => {
                    self.apply_rule(id, name, premises, terms + 1)?
                }
                other => return Err(self.wrong(id, "Appt", "a rule with a free variable", other)),
            },
            Node::Conv(t, c, p) => {
                let (t, p) = (self.formula(id, "Conv", t)?, self.conclusion(id, "Conv", p)?);
                if self.value(c) != Value::Conversion(0) {
                    return Err(self.wrong(id, "Conv", "a conversion", self.value(c)));
                }
                let result =
                    self.converter.run(self.proof, self.theory, &mut self.terms, c, t, id)?;
                self.rewritten.try_push((id, result))?;
                Value::Theorem(p)
            }
        })
    }

    #[inline]
    fn apply_term(&mut self, id: NodeId, f: Value, x: Value) -> Checked<Value> {
        let (name, a, b) = match (f, x) {
            (Value::Function(Name::Not, _), Value::Term(x)) => (Name::Not, x, Terms::ABSENT),
            (Value::Function(name, Terms::ABSENT), Value::Term(x)) => {
                return Ok(Value::Function(name, x));
            }
            (Value::Function(name, a), Value::Term(b)) => (name, a, b),
            (Value::Function(..), _) => return Err(self.wrong(id, "App", "a whole term", x)),
            _ => return Err(self.wrong(id, "App", "a constant that lacks an argument", f)),
        };
        let term = self.terms.make(Head::Const(name), a, b)?;
        if self.terms.sort(term) == Sort::Other {
            return Err(self.wrong(id, "App", "a well-sorted term", Value::Term(term)));
        }
        Ok(Value::Term(term))
    }

    #[inline]
    fn apply_proof(&mut self, id: NodeId, p: Value, q: NodeId) -> Checked<Value> {
        match p {
            Value::Rule { name, premises, terms } => self.apply_rule(id, name, premises + 1, terms),
            Value::Conversion(missing @ 1..) => match self.value(q) {
                Value::Conversion(0) => Ok(Value::Conversion(missing - 1)),
                other => Err(self.wrong(id, "AppP", "a conversion", other)),
            },
            Value::Theorem(t) if self.terms.head(t) == Head::Implies => {
                let ([premise, rest], given) =
                    (self.terms.arguments(t), self.conclusion(id, "AppP", q)?);
                if given != premise {
                    return Err(reject(
                        &self.terms,
                        id,
                        "AppP",
                        Side::Term(premise),
                        Side::Term(given),
                    ));
                }
                Ok(Value::Theorem(rest))
            }
            other => Err(self.wrong(id, "AppP", "a rule or an implication", other)),
        }
    }

    /// Matches the arguments of a rule once it has all its premises.
    #[inline]
    fn apply_rule(&mut self, id: NodeId, name: Name, premises: u8, terms: u8) -> Checked<Value> {
        let statement = rules::theorem(name, self.theory).ok_or(crate::Error::Internal)?;
        let unfinished = Value::Rule { name, premises, terms };
        if usize::from(premises) + 1 < statement.len() {
            return Ok(unfinished);
        }
        let (mut bindings, mut rest) = (Bindings::default(), statement);
        for at in spine(self.proof, id).1 {
            match (self.proof.node(at), rest) {
                (Node::AppP(_, q), [premise, later @ ..]) if !later.is_empty() => {
                    let (given, before) = (self.value(q), bindings);
                    let matches = |t| bindings.unify(&self.terms, premise, t);
                    if !given.conclusion().is_some_and(matches) {
                        let expected = Side::Pattern(premise, &before);
                        return Err(reject(&self.terms, at, name.as_str(), expected, given.into()));
                    }
                    rest = later;
                }
                (Node::Appt(_, t), _) => match self.value(t) {
                    Value::Term(t) if bindings.bind_first(&self.terms, rest, t) => {}
                    other => {
                        let expected = "a term for a free variable";
                        return Err(self.wrong(at, name.as_str(), expected, other));
                    }
                },
                _ => return Err(self.wrong(at, name.as_str(), "no more premises", unfinished)),
            }
        }
        Ok(bindings.instance(&mut self.terms, rest[0])?.map_or(unfinished, Value::Theorem))
    }
}

impl Value {
    pub fn conclusion(self) -> Option<Term> {
        if let Self::Theorem(t) = self { Some(t) } else { None }
    }
}
