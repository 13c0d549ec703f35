//! States a script's assertions to the solver.
//!
//! Assertions wait until they are needed, so that the [`laws`] of a relation are known before its first
//! use, wherever they stand. Each becomes [`clauses`], whose terms are [`lower`]ed in the solver's
//! [`vocabulary`]. [`arithmetic`], [`closures`], [`distinct`] and [`numbers`] add assertions of their own.

mod arithmetic;
mod clauses;
mod closures;
mod distinct;
pub mod laws;
mod lower;
pub mod numbers;
pub mod vocabulary;

use crate::error::Result;
use crate::scoped::Scoped;
use crate::syntax::signature::{Meaning, Signature, Special};
use crate::syntax::terms::{Node, Op, Symbol};
use crate::syntax::types::Type;
use clauses::{Clause, clauses};
use closures::Closures;
use laws::{Law, Reading};
use numbers::Numerals;
use orderproof::{BoundKind, Formula, Solver, Strategy, Term, Theory};
use std::collections::BTreeMap;
use vocabulary::{Index, Vocabulary};

/// The solver's term for each term that has one, which lasts as long as the scope that made it.
#[derive(Default)]
struct Lowered {
    terms: Vec<Option<Term>>,
    nodes: Vec<Node>,
    /// For each scope, how many there were before it.
    marks: Vec<usize>,
}

impl Lowered {
    fn get(&self, node: Node) -> Option<Term> {
        *self.terms.get(node.index())?
    }

    fn set(&mut self, node: Node, term: Term) {
        self.terms.resize(self.terms.len().max(node.index() + 1), None);
        self.terms[node.index()] = Some(term);
        self.nodes.push(node);
    }

    fn nodes(&self) -> impl Iterator<Item = Node> {
        self.nodes.iter().copied()
    }
}

/// What has become of an assertion.
#[derive(Default)]
pub struct Stated {
    /// The numbers of the solver's assertions that come of it.
    pub numbers: Vec<u32>,
    /// Whether it has laws by which a relation is read as an order, or is its own closure.
    pub has_laws: bool,
}

/// What the solver makes of a clause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Decided,
    Lemma,
    /// A lemma that says only how the elements of an order lie to each other.
    LawOfOrder,
    /// It is true of the least closure, and its Skolem constants mean nothing in a model.
    LawOfClosure,
}

#[derive(Default)]
pub struct Encoder {
    pub solver: Solver,
    pub vocabulary: Vocabulary,
    /// Whether the strategy takes no functions.
    pub is_plain_only: bool,
    pub numerals: Numerals,
    lowered: Lowered,
    closures: Closures,
    /// The clauses that have been stated, and which of them the solver takes as lemmas.
    pub clauses: Scoped<Node, Standing>,
    /// The special relations that have been used, and whose further laws are yet to be asserted.
    unstated: Vec<(Symbol, Special)>,
    /// The operands of each `div` that has been used, and of which the solver knows nothing yet.
    undefined_quotients: Vec<[Node; 2]>,
    /// The sort of the chains of [`distinct`].
    places: Option<Type>,
    depth: usize,
}

impl Encoder {
    pub fn new(strategy: Strategy, calculates: bool) -> Self {
        let mut it = Self { is_plain_only: strategy == Strategy::Paper, ..Self::default() };
        it.vocabulary.calculates = calculates && !it.is_plain_only;
        it
    }

    pub fn push(&mut self) -> Result<()> {
        self.solver.push()?;
        self.lowered.marks.push(self.lowered.nodes.len());
        self.set_depth(self.depth + 1);
        Ok(())
    }

    pub fn pop(&mut self) -> Result<()> {
        self.solver.pop()?;
        self.undefined_quotients.clear();
        let Lowered { terms, nodes, marks } = &mut self.lowered;
        nodes.drain(marks.pop().unwrap_or(0)..).for_each(|node| terms[node.index()] = None);
        self.set_depth(self.depth - 1);
        Ok(())
    }

    fn set_depth(&mut self, depth: usize) {
        self.depth = depth;
        self.vocabulary.set_depth(depth);
        self.numerals.set_depth(depth);
        self.closures.set_depth(depth);
        self.clauses.set_depth(depth);
    }

    fn note_clause(&mut self, body: Node, standing: Standing) {
        if self.clauses.get(&body).is_none() {
            self.clauses.insert(body, standing);
        }
    }

    /// Asserts formulas in the innermost scope.
    pub fn assert(&mut self, formulas: &[Node], signature: &mut Signature) -> Result<Vec<Stated>> {
        let mut parts = Vec::new();
        for (place, &formula) in formulas.iter().enumerate() {
            if !signature.terms.has_quantifier(formula) {
                parts.push((place, Clause { body: formula, hints: Vec::new() }, None));
                continue;
            }
            for clause in clauses(formula, signature)? {
                let separate = laws::separate(clause, &signature.terms).into_iter();
                parts.extend(separate.map(|(clause, laws)| (place, clause, laws)));
            }
        }
        self.settle(parts.iter().flat_map(|part| part.2.iter().flatten().copied()), signature);
        let mut stated: Vec<Stated> = formulas.iter().map(|_| Stated::default()).collect();
        for (place, clause, laws) in parts {
            let mut is_built_in = |&(relation, law): &(Symbol, Law)| {
                self.reading(relation, signature).is_some_and(|it| it.gives(law))
            };
            let built_in: Vec<_> = laws.iter().flatten().map(&mut is_built_in).collect();
            for &(relation, law) in laws.iter().flatten() {
                // Totality is no part of a preorder, and yet may be why a relation is read as one.
                let is_order = self.reading(relation, signature).is_some();
                stated[place].has_laws |= is_order || law == Law::Transitive;
                if law == Law::Transitive {
                    self.closures.note_transitive(relation);
                }
            }
            if laws.is_none() || built_in.contains(&false) {
                stated[place].numbers.push(self.state(clause, signature)?);
            }
        }
        self.state_closure_laws(signature)?;
        self.state_special_laws(signature)?;
        self.define_quotients(signature)?;
        Ok(stated)
    }

    /// Makes an order of each relation that has not been used, and whose laws include those of one.
    fn settle(&mut self, laws: impl Iterator<Item = (Symbol, Law)>, signature: &Signature) {
        let mut by_relation = BTreeMap::<_, Vec<_>>::new();
        laws.for_each(|(relation, law)| by_relation.entry(relation).or_default().push(law));
        for (relation, laws) in by_relation {
            let is_special = matches!(signature.get(relation).meaning, Meaning::Special(_));
            if !is_special && self.vocabulary.readings.get(&relation).is_none() {
                self.vocabulary.readings.insert(relation, Reading::of(&laws));
            }
        }
    }

    fn state_special_laws(&mut self, signature: &mut Signature) -> Result<()> {
        while let Some((relation, special)) = self.unstated.pop() {
            let reading = self.reading(relation, signature);
            let further = laws::laws_of(special)
                .iter()
                .filter(|&&law| !reading.is_some_and(|it| it.gives(law)));
            for &law in further {
                let body = laws::formula(law, relation, signature);
                self.note_clause(body, Standing::LawOfOrder);
                self.state(Clause { body, hints: Vec::new() }, signature)?;
            }
        }
        Ok(())
    }

    /// Gives the number of the solver's assertion.
    fn state(&mut self, Clause { body, hints }: Clause, signature: &mut Signature) -> Result<u32> {
        let mut variables = signature.terms.free(body).to_vec();
        let mut formula = if let Some(bound) = self.bound(body, signature)? {
            variables.pop();
            bound
        } else if self.is_chained(body, signature) {
            let operands = signature.terms.operands(body).to_vec();
            self.chain(&operands, signature)?
        } else {
            // A disjunct that is false, and has the term, makes that a trigger.
            let terms = &mut signature.terms;
            let hinted = hints.into_iter().fold(body, |body, hint| {
                let same = terms.formula(Op::Equal, &[hint; 2]);
                terms.formula(Op::Implies, &[same, body])
            });
            self.lower(hinted, signature)?
        };
        self.note_clause(
            body,
            if variables.is_empty() { Standing::Decided } else { Standing::Lemma },
        );
        for variable in variables.into_iter().rev() {
            let variable = self.operand(variable, signature)?;
            formula = self.solver.forall(variable, formula)?;
        }
        self.solver.add_formula(formula)?;
        Ok(self.solver.assertion_count() as u32 - 1)
    }

    /// The bound that a formula states, if it does. A bound can make a sort finite, so numbers have none.
    fn bound(&mut self, body: Node, signature: &mut Signature) -> Result<Option<Formula>> {
        let Some(laws::Bound { relation, kind, terms }) = laws::bound(body, &signature.terms)
        else {
            return Ok(None);
        };
        let (of, is_extreme) =
            (signature.terms.type_of(terms[0]), matches!(kind, BoundKind::Top | BoundKind::Bot));
        let admits = |it: &Reading| {
            !it.strict && !of.is_numeric() && (it.theory != Theory::Preorder || is_extreme)
        };
        let Some(Reading { theory, .. }) = self.reading(relation, signature).filter(admits) else {
            return Ok(None);
        };
        let order =
            self.vocabulary.order(of, Index::Relation(relation, theory), &mut self.solver)?;
        let [z, x, y] = terms.map(|term| self.lower(term, signature));
        Ok(Some(self.solver.bound(order, kind, z?, x?, y?)?))
    }
}
