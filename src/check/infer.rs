//! Gives each node of a proof its meaning, in one forward loop: the rules of the paper's figure 4.

use super::convert::{self, Converter};
use super::rejection::{Checked, Rejection, Side, reject};
use super::rules::{self, Bindings};
use super::spine::spine;
use super::terms::{Head, Sort, Term, Terms};
use crate::error::Error;
use crate::memory::TryVec;
use crate::proof::{Node, NodeId, Proof};
use crate::syntax::{Name, Signature, Theory};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Term(Term),
    /// A constant that lacks arguments, with its first if it has one.
    Function(Head, Term),
    /// A proof of this, from some hypotheses.
    Theorem(Term),
    /// A named theorem that lacks premises or terms. It has had this many of each.
    Rule {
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

pub(crate) struct Inference<'a> {
    proof: &'a Proof,
    /// Of the main order.
    theory: Theory,
    signature: Option<&'a Signature>,
    pub terms: Terms<'a>,
    /// For each node.
    pub values: Vec<Value>,
    /// For each `Conv`, in order: the node, and what its conversion makes of its term.
    pub(super) rewritten: Vec<(NodeId, Term)>,
    converter: Converter,
}

impl<'a> Inference<'a> {
    /// Without a signature it takes the proof's word for its sorts and orders.
    pub fn of(proof: &'a Proof, signature: Option<&'a Signature>) -> Checked<Self> {
        let theory = signature.map_or(proof.theory(), |signature| signature.theory);
        let terms = Terms::new(&proof.variables, signature)?;
        let (values, rewritten, converter) = Default::default();
        let mut this = Self { proof, theory, signature, terms, values, rewritten, converter };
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

    /// The order that a name is read in, and its theory, if the problem has such an order.
    fn order(&self, id: NodeId) -> Checked<(u32, Theory)> {
        let (order, theory) = self.proof.order(id).ok_or(Error::Internal)?;
        let is_known = |it: &Signature| order < it.orders() && it.order(order).1 == theory;
        match order {
            0 => Ok((0, self.theory)),
            _ if self.signature.is_none_or(is_known) => Ok((order, theory)),
            _ => {
                let (expected, found) =
                    (Side::Words("an order of the problem"), Side::Words("another"));
                Err(reject(&self.terms, id, "the format", expected, found))
            }
        }
    }

    /// The formula that `child` is.
    #[inline]
    fn formula(&self, id: NodeId, rule: &'static str, child: NodeId) -> Checked<Term> {
        match self.value(child) {
            Value::Term(t) if self.terms.sort(t).agrees(Sort::FORMULA) => Ok(t),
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
            Node::Var(x) => {
                let sort = self.proof.sort(id).ok_or(Error::Internal)?;
                Value::Term(self.terms.variable(x, sort)?)
            }
            Node::Const(name) => match Head::Const(name, self.order(id)?.0) {
                head if matches!(name, Name::Top | Name::Bot | Name::True | Name::False) => {
                    Value::Term(self.terms.make(head, Terms::ABSENT, Terms::ABSENT)?)
                }
                head => Value::Function(head, Terms::ABSENT),
            },
            Node::App(f, x) => self.apply_term(id, self.value(f), self.value(x))?,
            Node::PThm(name) => {
                let theory = self.order(id)?.1;
                match (convert::arity(name, theory), rules::theorem(name, theory)) {
                    (Some(arity), _) => Value::Conversion(arity),
                    (_, Some(_)) => self.apply_rule(id, 0, 0)?,
                    _ => {
                        let expected = Side::Words("a theorem or conversion of this theory");
                        return Err(reject(
                            &self.terms,
                            id,
                            "PThm",
                            expected,
                            Side::Words(name.as_str()),
                        ));
                    }
                }
            }
            Node::Bound(t) => Value::Theorem(self.formula(id, "Bound", t)?),
            Node::AbsP(t, p) => {
                let (t, p) = (self.formula(id, "AbsP", t)?, self.conclusion(id, "AbsP", p)?);
                Value::Theorem(self.terms.make(Head::Entails, t, p)?)
            }
            Node::AppP(p, q) => self.apply_proof(id, self.value(p), q)?,
            Node::Appt(p, _) => match self.value(p) {
                Value::Rule { premises, terms: terms @ ..4 } => {
                    self.apply_rule(id, premises, terms + 1)?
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
        let (head, a, b) = match (f, x) {
            (Value::Function(head @ Head::Const(Name::Not, _), _), Value::Term(x)) => {
                (head, x, Terms::ABSENT)
            }
            (Value::Function(head, Terms::ABSENT), Value::Term(x)) => {
                return Ok(Value::Function(head, x));
            }
            (Value::Function(head @ Head::Const(Name::If, _), a), Value::Term(b))
                if self.terms.head(a) != Head::Branch =>
            {
                return Ok(Value::Function(head, self.terms.make(Head::Branch, a, b)?));
            }
            (Value::Function(head, a), Value::Term(b)) => (head, a, b),
            (Value::Term(f), Value::Term(x)) => (Head::App, f, x),
            (Value::Function(..) | Value::Term(_), _) => {
                return Err(self.wrong(id, "App", "a whole term", x));
            }
            _ => return Err(self.wrong(id, "App", "a function", f)),
        };
        let term = self.terms.make(head, a, b)?;
        if self.terms.sort(term) == Sort::Other {
            return Err(self.wrong(id, "App", "a well-sorted term", Value::Term(term)));
        }
        Ok(Value::Term(term))
    }

    #[inline]
    fn apply_proof(&mut self, id: NodeId, p: Value, q: NodeId) -> Checked<Value> {
        match p {
            Value::Rule { premises, terms } => self.apply_rule(id, premises + 1, terms),
            Value::Conversion(missing @ 1..) => match self.value(q) {
                Value::Conversion(0) => Ok(Value::Conversion(missing - 1)),
                other => Err(self.wrong(id, "AppP", "a conversion", other)),
            },
            Value::Theorem(t) if self.terms.head(t) == Head::Entails => {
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
    fn apply_rule(&mut self, id: NodeId, premises: u8, terms: u8) -> Checked<Value> {
        let (head, applications) = spine(self.proof, id);
        let (name, order, theory) = head.ok_or(Error::Internal)?;
        let theory = if order == 0 { self.theory } else { theory };
        let statement = rules::theorem(name, theory).ok_or(Error::Internal)?;
        let unfinished = Value::Rule { premises, terms };
        if usize::from(premises) + 1 < statement.len() {
            return Ok(unfinished);
        }
        let (mut bindings, mut rest) = (Bindings::in_order(order), statement);
        for at in applications {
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
        match bindings.instance(&mut self.terms, rest[0])? {
            Some(t) if !self.terms.sort(t).agrees(Sort::FORMULA) => {
                Err(self.wrong(id, name.as_str(), "a well-sorted conclusion", Value::Term(t)))
            }
            conclusion => Ok(conclusion.map_or(unfinished, Value::Theorem)),
        }
    }
}

impl Value {
    pub fn conclusion(self) -> Option<Term> {
        if let Self::Theorem(t) = self { Some(t) } else { None }
    }
}
