//! Runs conversions: the paper's figure 2. Both they and terms are DAGs, so results are remembered.

use super::rejection::{Checked, Side, reject};
use super::rules::{self, Bindings};
use super::spine::spine;
use super::terms::{Head, Term, Terms};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec};
use crate::proof::{Node, NodeId, Proof};
use crate::syntax::{Name, Theory};

/// How many arguments a conversion takes, if the name is one in this theory.
pub(super) fn arity(name: Name, theory: Theory) -> Option<u8> {
    match name {
        Name::AllConv => Some(0),
        Name::AtomConv | Name::ArgConv => Some(1),
        Name::ThenConv | Name::CombinationConv => Some(2),
        _ => rules::rewrite(name, theory).map(|_| 0),
    }
}

/// An instruction for a machine with a stack of terms.
enum Task {
    /// Converts the top term.
    Convert(NodeId),
    Push(Term),
    /// Applies the term below the top to the top one.
    Apply,
    /// Notes that the top term is what this conversion makes of this term.
    Remember(NodeId, Term),
}

#[derive(Default)]
pub(super) struct Converter {
    tasks: Vec<Task>,
    stack: Vec<Term>,
    known: Map<(NodeId, Term), Term>,
}

/// A term as a function and its last argument, if it has any.
fn split(terms: &mut Terms, t: Term) -> Result<Option<(Term, Term)>> {
    let head @ Head::Const(name, _) = terms.head(t) else { return Ok(None) };
    if name == Name::If {
        return Ok(None);
    }
    Ok(match terms.arguments(t) {
        [Terms::ABSENT, _] => None,
        [a, Terms::ABSENT] => Some((terms.make(head, Terms::ABSENT, Terms::ABSENT)?, a)),
        [a, b] => Some((terms.make(head, a, Terms::ABSENT)?, b)),
    })
}

impl Converter {
    fn pop(&mut self) -> Result<Term> {
        self.stack.pop().ok_or(Error::Internal)
    }

    /// What `conversion`, which lacks no argument, makes of `term`. `at` is blamed if it fails.
    pub fn run(
        &mut self,
        proof: &Proof,
        theory: Theory,
        terms: &mut Terms,
        conversion: NodeId,
        term: Term,
        at: NodeId,
    ) -> Checked<Term> {
        self.stack.try_push(term)?;
        self.tasks.try_push(Task::Convert(conversion))?;
        while let Some(task) = self.tasks.pop() {
            let result = match task {
                Task::Push(t) => t,
                Task::Apply => {
                    let (x, f) = (self.pop()?, self.pop()?);
                    match terms.arguments(f)[0] {
                        Terms::ABSENT => terms.make(terms.head(f), x, Terms::ABSENT)?,
                        a => terms.make(terms.head(f), a, x)?,
                    }
                }
                Task::Remember(c, t) => {
                    let result = self.pop()?;
                    self.known.get_or_insert((c, t), result)?
                }
                Task::Convert(c) => {
                    let t = self.pop()?;
                    self.begin(proof, theory, terms, c, t, at)?
                }
            };
            self.stack.try_push(result)?;
        }
        Ok(self.pop()?)
    }

    /// Schedules the work of `c` on `t`, and gives the term that it starts from.
    fn begin(
        &mut self,
        proof: &Proof,
        main: Theory,
        terms: &mut Terms,
        c: NodeId,
        t: Term,
        at: NodeId,
    ) -> Checked<Term> {
        let (head, applications) = spine(proof, c);
        let (name, order, theory) = head.ok_or(Error::Internal)?;
        let theory = if order == 0 { main } else { theory };
        if let Some([from, to]) = rules::rewrite(name, theory) {
            let mut bindings = Bindings::in_order(order);
            if !bindings.unify(terms, from, t) {
                let expected = Side::Pattern(from, &Bindings::in_order(order));
                return Err(reject(terms, at, name.as_str(), expected, Side::Term(t)));
            }
            return Ok(bindings.instance(terms, to)?.ok_or(Error::Internal)?);
        }
        let mut arguments = applications.filter_map(|id| match proof.node(id) {
            Node::AppP(_, argument) => Some(Task::Convert(argument)),
            _ => None,
        });
        let Some(first) = arguments.next() else { return Ok(t) };
        if let Some(known) = self.known.get(&(c, t)) {
            return Ok(known);
        }
        self.tasks.try_push(Task::Remember(c, t))?;
        let second = arguments.next();
        if matches!(name, Name::AtomConv | Name::ThenConv) {
            self.tasks.try_extend(second.into_iter().chain([first]))?;
            return Ok(t);
        }
        let Some((f, x)) = split(terms, t)? else {
            let expected = Side::Words("an application");
            return Err(reject(terms, at, name.as_str(), expected, Side::Term(t)));
        };
        match second {
            Some(second) => self.tasks.try_extend([Task::Apply, second, Task::Push(x), first])?,
            None => self.tasks.try_extend([Task::Apply, first, Task::Push(x)])?,
        }
        Ok(f)
    }
}
