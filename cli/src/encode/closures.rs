//! Transitive closures.
//!
//! The solver takes a closure as any transitive relation. What it is told here is true of the least one:
//! that it has the edges, and that a path has a first and a last edge. So `unsat` is right.
//!
//! A model may still have a pair in the closure with no path. [`Encoder::shorten_paths`] then asks for a
//! path of two edges for each. Without quantifiers, and over a declared relation, that loses no model, since
//! the middle may be a new element. A relation that is transitive is simply its own closure.

use super::clauses::clauses;
use super::{Encoder, Standing};
use crate::error::Result;
use crate::scoped::Scoped;
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::{Node, Op, Symbol};
use crate::syntax::types::Type;

/// What has been said of an atom, or with no atom, of all the pairs of a closure.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Law {
    HasEdge,
    HasPath,
    IsEdge,
}

#[derive(Default)]
pub struct Closures {
    /// Each closure that is in use, with its relation.
    used: Scoped<Symbol, Symbol>,
    transitive: Scoped<Symbol, ()>,
    stated: Scoped<(Symbol, Option<Node>, Law), ()>,
    /// The atoms that only these laws have.
    auxiliary: Scoped<Node, ()>,
}

impl Closures {
    pub fn set_depth(&mut self, depth: usize) {
        self.used.set_depth(depth);
        self.transitive.set_depth(depth);
        self.stated.set_depth(depth);
        self.auxiliary.set_depth(depth);
    }

    pub fn note_closure(&mut self, closure: Symbol, relation: Symbol) {
        self.used.insert(closure, relation);
    }

    pub fn note_transitive(&mut self, relation: Symbol) {
        if self.transitive.get(&relation).is_none() {
            self.transitive.insert(relation, ());
        }
    }

    fn is_new(&mut self, key: (Symbol, Option<Node>, Law)) -> bool {
        let is_new = self.stated.get(&key).is_none();
        if is_new {
            self.stated.insert(key, ());
        }
        is_new
    }
}

impl Encoder {
    pub fn has_closures(&self) -> bool {
        self.closures.used.iter().next().is_some()
    }

    /// Whether a relation is known to be transitive, also through a definition that only renames one.
    pub fn is_transitive(&self, relation: Symbol, signature: &Signature) -> bool {
        let is_known = |symbol| {
            self.closures.transitive.get(&symbol).is_some()
                || matches!(signature.get(symbol).meaning, Meaning::Special(_))
        };
        let Meaning::Defined { parameters, body } = &signature.get(relation).meaning else {
            return is_known(relation);
        };
        let sides = signature.terms.operands(*body);
        let is_renaming = sides.len() == 2 && parameters.iter().all(|it| sides.contains(it));
        is_renaming
            && match signature.terms.op(*body) {
                Op::Apply(inner) => is_known(inner),
                op => matches!(op, Op::Compare { .. } | Op::Equal),
            }
    }

    /// The atoms without variables that have been stated about a relation, each with its sides.
    fn atoms_of(&self, relation: Symbol, signature: &Signature) -> Vec<(Node, [Node; 2])> {
        let terms = &signature.terms;
        let is_atom = |&it: &Node| terms.op(it) == Op::Apply(relation) && terms.free(it).is_empty();
        let with_sides = |it| (it, [terms.operands(it)[0], terms.operands(it)[1]]);
        self.lowered.nodes().filter(is_atom).map(with_sides).collect()
    }

    /// Those of a closure that the script itself has.
    fn questions(&self, closure: Symbol, signature: &Signature) -> Vec<(Node, [Node; 2])> {
        let mut atoms = self.atoms_of(closure, signature);
        atoms.retain(|it| self.closures.auxiliary.get(&it.0).is_none());
        atoms
    }

    pub(super) fn state_closure_laws(&mut self, signature: &mut Signature) -> Result<()> {
        // A definition may bring an older closure into use.
        for next in 0.. {
            let Some((&closure, &relation)) = self.closures.used.iter().nth(next) else { break };
            Path { closure, relation }.state_laws(self, signature)?;
        }
        Ok(())
    }

    /// Says that each pair of a closure that the script asks about is joined by one edge or two.
    pub fn shorten_paths(&mut self, signature: &mut Signature) -> Result<()> {
        let used: Vec<_> = self.closures.used.iter().map(|(&a, &b)| (a, b)).collect();
        for (closure, relation) in used {
            let path = Path { closure, relation };
            if !self.is_transitive(relation, signature) {
                for (atom, ends) in self.questions(closure, signature) {
                    path.state_route(atom, ends, [relation; 2], self, signature)?;
                }
                path.state_edges(self, signature)?;
            }
        }
        Ok(())
    }

    fn state_law(&mut self, premise: Node, result: Node, signature: &mut Signature) -> Result<()> {
        let body = signature.terms.formula(Op::Implies, &[premise, result]);
        let clauses = clauses(body, signature)?;
        for clause in clauses {
            self.note_clause(clause.body, Standing::LawOfClosure);
            self.state(clause, signature)?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Path {
    closure: Symbol,
    relation: Symbol,
}

impl Path {
    fn state_laws(self, encoder: &mut Encoder, signature: &mut Signature) -> Result<()> {
        let Self { closure, relation } = self;
        let is_transitive = encoder.is_transitive(relation, signature);
        let of = signature.get(closure).arguments[0];
        for (atom, ends) in encoder.questions(closure, signature) {
            let law = if is_transitive { Law::IsEdge } else { Law::HasPath };
            if !encoder.closures.is_new((closure, Some(atom), law)) {
                continue;
            }
            let edge = signature.call(relation, &ends)?;
            encoder.state_law(edge, atom, signature)?;
            if is_transitive {
                encoder.state_law(atom, edge, signature)?;
            } else if of == Type::BOOL {
                self.state_route(atom, ends, [relation; 2], encoder, signature)?;
            } else {
                self.state_route(atom, ends, [relation, closure], encoder, signature)?;
                self.state_route(atom, ends, [closure, relation], encoder, signature)?;
            }
        }
        self.state_edges(encoder, signature)?;
        let is_defined = matches!(signature.get(relation).meaning, Meaning::Defined { .. });
        let has_lemmas = encoder.clauses.iter().any(|it| *it.1 == Standing::Lemma);
        if has_lemmas || (is_defined && !is_transitive) {
            let ends = ["x", "y"].map(|name| signature.variable(name, of));
            let (edge, atom) = (signature.call(relation, &ends)?, signature.apply(closure, &ends));
            if encoder.closures.is_new((closure, None, Law::HasEdge)) {
                encoder.state_law(edge, atom, signature)?;
            }
            if is_transitive && encoder.closures.is_new((closure, None, Law::IsEdge)) {
                encoder.state_law(atom, edge, signature)?;
            }
        }
        Ok(())
    }

    /// Says of each edge that has been mentioned that it is in the closure.
    fn state_edges(self, encoder: &mut Encoder, signature: &mut Signature) -> Result<()> {
        for (edge, ends) in encoder.atoms_of(self.relation, signature) {
            if encoder.closures.is_new((self.closure, Some(edge), Law::HasEdge)) {
                let atom = signature.apply(self.closure, &ends);
                encoder.closures.auxiliary.insert(atom, ());
                encoder.state_law(edge, atom, signature)?;
            }
        }
        Ok(())
    }

    /// Says that the atom gives an edge, or two `legs` through a new constant.
    fn state_route(
        self,
        atom: Node,
        [from, to]: [Node; 2],
        legs: [Symbol; 2],
        encoder: &mut Encoder,
        signature: &mut Signature,
    ) -> Result<()> {
        let middle = signature.fresh("middle", &[], signature.terms.type_of(from));
        let legs =
            [signature.call(legs[0], &[from, middle])?, signature.call(legs[1], &[middle, to])?];
        legs.into_iter().for_each(|leg| encoder.closures.auxiliary.insert(leg, ()));
        let ways =
            [signature.call(self.relation, &[from, to])?, signature.terms.formula(Op::And, &legs)];
        let either = signature.terms.formula(Op::Or, &ways);
        encoder.state_law(atom, either, signature)
    }
}
