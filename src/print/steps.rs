//! A proof as numbered steps.

use super::names::Names;
use crate::check::{Head, Inference, Rejection, Term, Terms, Value, spine};
use crate::error::{Error, Result};
use crate::memory::{Map, Text, TryVec, filled};
use crate::proof::{Combination, Node, NodeId, Proof};
use crate::syntax::Name;

/// A term of more symbols than this is given a name.
const LONG: u32 = 48;

struct Printer<'a> {
    proof: &'a Proof,
    inference: Inference<'a>,
    names: &'a Names<'a>,
    /// For each term, the number in its name, or 0.
    abbreviations: Vec<u32>,
    /// For each node, the number of its step.
    steps: Vec<u32>,
    /// For each term, the number of the step that assumes it, or 0.
    assumed: Vec<u32>,
    /// For the formula of each instance, the number of its lemma.
    lemmas: Map<Value, u32>,
    combinations: Map<Value, Combination>,
    out: Text,
}

impl Proof {
    /// The proof as numbered steps, such as `3. x ≤ z  by trans 1 2`. Long formulas are named
    /// first, as `φ1`, `φ2` and so on.
    ///
    /// Fails with [`Error::Malformed`] if a step has no conclusion.
    pub fn to_steps(&self, names: &Names) -> Result<String> {
        let inference = Inference::of(self, None).map_err(|rejection| match rejection {
            Rejection::Failed(error) => error,
            _ => Error::Malformed,
        })?;
        let (terms, out) = (inference.terms.len(), Text::default());
        let (abbreviations, assumed) = (filled(terms, 0)?, filled(terms, 0)?);
        let steps = filled(self.nodes().len(), 0)?;
        let mut lemmas = Map::default();
        for instance in self.instances() {
            lemmas.set(inference.values[instance.formula.index()], instance.assertion)?;
        }
        let mut combinations = Map::default();
        self.combinations()
            .iter()
            .try_for_each(|&it| combinations.set(inference.values[it.formula.index()], it))?;
        let mut printer = Printer {
            proof: self,
            inference,
            names,
            abbreviations,
            steps,
            assumed,
            lemmas,
            combinations,
            out,
        };
        printer.abbreviate()?;
        printer.list()?;
        Ok(printer.out.0)
    }
}

impl Printer<'_> {
    fn write(&mut self, term: Term) -> Result<()> {
        let terms = &self.inference.terms;
        let special =
            |t: Term, out: &mut Text| match (terms.head(t), self.abbreviations[t.0 as usize]) {
                (Head::Var, _) => self.names.write(terms.variable_of(t), out).map(|()| true),
                (_, 0) => Ok(false),
                (_, number) => write!(out, "φ{number}").map(|()| true),
            };
        terms.write(term, special, &mut self.out)
    }

    fn abbreviate(&mut self) -> Result<()> {
        let (mut sizes, mut count) = (Vec::<u32>::new(), 0);
        for term in (0..self.inference.terms.len() as u32).map(Term) {
            let terms = &self.inference.terms;
            let size_of = |t: Term| sizes.get(t.0 as usize).copied().unwrap_or(0);
            let [a, b] = match terms.head(term) {
                Head::Var => [Terms::ABSENT; 2],
                _ => terms.arguments(term),
            };
            let mut size = 1 + size_of(a) + size_of(b);
            let is_whole = b != Terms::ABSENT || terms.head(term) == Head::logic(Name::Not);
            let is_whole = is_whole && terms.head(term) != Head::Branch;
            if size > LONG && is_whole && (terms.head(term) != Head::Entails || size > 4 * LONG) {
                (count, size) = (count + 1, 1);
                write!(self.out, "φ{count} := ")?;
                self.write(term)?;
                self.out.put("\n")?;
                self.abbreviations[term.0 as usize] = count;
            }
            sizes.try_push(size)?;
        }
        Ok(())
    }

    fn list(&mut self) -> Result<()> {
        let mut count = 0;
        for (id, node) in self.proof.nodes().enumerate() {
            let Some(conclusion) = self.inference.values[id].conclusion() else { continue };
            self.steps[id] = count + 1;
            if let Node::Bound(_) = node {
                let first = &mut self.assumed[conclusion.0 as usize];
                if *first != 0 {
                    self.steps[id] = *first;
                    continue;
                }
                *first = count + 1;
            }
            count += 1;
            write!(self.out, "{count}. ")?;
            self.write(conclusion)?;
            self.out.put("  by ")?;
            self.justify(NodeId(id as u32), node)?;
            self.out.put("\n")?;
        }
        Ok(())
    }

    fn justify(&mut self, id: NodeId, node: Node) -> Result<()> {
        let (step, values) = (|id: NodeId| self.steps[id.index()], &self.inference.values);
        match node {
            Node::Bound(t) => match self.lemmas.get(&values[t.index()]) {
                Some(number) => write!(self.out, "instance of assertion {number}"),
                None => match self.combinations.get(&values[t.index()]) {
                    Some(Combination { count: 0, .. }) => self.out.put("multiplying out"),
                    Some(combination) => {
                        self.out.put("arithmetic with")?;
                        self.proof
                            .multipliers_of(combination)
                            .iter()
                            .try_for_each(|it| write!(self.out, " {it}"))
                    }
                    None => self.out.put("assumption"),
                },
            },
            Node::AbsP(_, p) => write!(self.out, "discharge {}", step(p)),
            Node::AppP(p, q) if values[p.index()].conclusion().is_some() => {
                write!(self.out, "mp {} {}", step(p), step(q))
            }
            Node::Conv(t, c, p) => {
                let Value::Term(term) = values[t.index()] else { return Err(Error::Internal) };
                let name =
                    if let Node::PThm(c) = self.proof.node(c) { c.as_str() } else { "rewriting" };
                write!(self.out, "{name} {}, from ", step(p))?;
                self.write(term)
            }
            _ => {
                let (name, applications) = spine(self.proof, id);
                self.out.put(name.ok_or(Error::Internal)?.0.as_str())?;
                for application in applications {
                    if let Node::AppP(_, premise) = self.proof.node(application) {
                        write!(self.out, " {}", step(premise))?;
                    }
                }
                Ok(())
            }
        }
    }
}
