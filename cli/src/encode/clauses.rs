//! Takes quantifiers out of assertions, since the solver has them only at the top of a lemma.
//!
//! A universal one moves out through disjunctions. An existential one gets a Skolem function. Any other
//! part that has a quantifier gets a new predicate for its name, and is stated apart. What comes of that
//! has a model exactly if the assertion has, and each of its models is one of the assertion.

use crate::error::Result;
use crate::syntax::signature::Signature;
use crate::syntax::terms::{Node, Op, Terms};
use crate::syntax::types::Type;
use std::collections::{HashMap, HashSet};

/// Up to so many disjuncts are copied to each part of a conjunction beside them, which keeps them near
/// the terms that they will be matched with. With more, the conjunction gets a name.
const FEW_DISJUNCTS: usize = 8;

/// A formula, which is negated unless the flag holds.
pub type Signed = (Node, bool);

/// A formula without quantifiers, for all values of its variables.
pub struct Clause {
    pub body: Node,
    /// Terms that should trigger its instances.
    pub hints: Vec<Node>,
}

pub enum Shape {
    Any(Vec<Signed>),
    /// A conjunction of disjunctions.
    All(Vec<Vec<Signed>>),
    Other,
}

/// What a formula says by its outermost connective.
pub fn shape((node, sign): Signed, terms: &Terms) -> Shape {
    let (operands, each) = (terms.operands(node), |&it: &Node| (it, sign));
    match (terms.op(node), operands, sign) {
        (Op::Not, &[a], _) => Shape::Any(vec![(a, !sign)]),
        (Op::Or, _, true) | (Op::And, _, false) | (Op::Or | Op::And, [_], _) => {
            Shape::Any(operands.iter().map(each).collect())
        }
        (Op::Or | Op::And, ..) => Shape::All(operands.iter().map(|it| vec![each(it)]).collect()),
        (Op::Implies, &[a, b], true) => Shape::Any(vec![(a, false), (b, true)]),
        (Op::Implies, &[a, b], false) => Shape::All(vec![vec![(a, true)], vec![(b, false)]]),
        (Op::Equal, &[a, b], _) if terms.type_of(a) == Type::BOOL => {
            Shape::All(vec![vec![(a, false), (b, sign)], vec![(a, true), (b, !sign)]])
        }
        (Op::Ite, &[c, a, b], _) => {
            Shape::All(vec![vec![(c, false), (a, sign)], vec![(c, true), (b, sign)]])
        }
        _ => Shape::Other,
    }
}

/// A disjunction that is yet to be taken apart.
#[derive(Clone, Default)]
struct Goal {
    /// The disjuncts that are without quantifiers, and the others, the next last.
    plain: Vec<Signed>,
    rest: Vec<Signed>,
    hints: Vec<Node>,
    /// The universal variables that have been moved out.
    bound: HashSet<Node>,
}

struct Splitter<'a> {
    signature: &'a mut Signature,
    goals: Vec<Goal>,
    /// The predicate that stands for a formula, and the signs with which that has been stated.
    names: HashMap<Node, Node>,
    stated: HashSet<Signed>,
    witnessed: HashMap<Node, Node>,
    /// The conjunctions to whose parts disjuncts have been copied.
    copied: HashSet<Signed>,
}

pub fn clauses(formula: Node, signature: &mut Signature) -> Result<Vec<Clause>> {
    let (goals, mut clauses) =
        (vec![Goal { rest: vec![(formula, true)], ..Goal::default() }], Vec::new());
    let (names, stated, witnessed, copied) = Default::default();
    signature.terms.unfolded = 0;
    let mut splitter = Splitter { signature, goals, names, stated, witnessed, copied };
    while let Some(goal) = splitter.goals.pop() {
        clauses.extend(splitter.finish(goal)?);
    }
    Ok(clauses)
}

impl Splitter<'_> {
    /// Gives the clause of a goal, unless it has been split into others.
    fn finish(&mut self, mut goal: Goal) -> Result<Option<Clause>> {
        let (mut seen, mut conjunctions) = (HashSet::new(), Vec::new());
        while let Some(next @ (node, sign)) = goal.rest.pop() {
            let terms = &self.signature.terms;
            if !seen.insert(next) {
                continue;
            }
            match (terms.has_quantifier(node), terms.op(node), shape(next, terms)) {
                (false, ..) => goal.plain.push(next),
                (_, Op::Hint, _) => {
                    goal.hints.extend(&terms.operands(node)[1..]);
                    goal.rest.push((terms.operands(node)[0], sign));
                }
                (_, Op::Quantifier { is_universal }, _) => {
                    let body = if is_universal == sign {
                        self.open(node, &mut goal.bound)
                    } else {
                        self.witness(node)
                    }?;
                    goal.rest.push((body, sign));
                }
                (.., Shape::Any(parts)) => goal.rest.extend(parts.into_iter().rev()),
                (.., Shape::All(parts)) => conjunctions.push((next, parts)),
                (.., Shape::Other) => goal.plain.push((self.name_operands(node)?, sign)),
            }
        }
        // A conjunction that comes again gets a name, or a shared one could be copied without end.
        if let [(whole, parts)] = &conjunctions[..]
            && goal.plain.len() <= FEW_DISJUNCTS
            && self.copied.insert(*whole)
        {
            self.split(&goal, parts);
            return Ok(None);
        }
        for (whole, _) in conjunctions {
            goal.plain.push((self.name(whole), whole.1));
        }
        Ok(Some(self.clause(goal)))
    }

    fn split(&mut self, goal: &Goal, parts: &[Vec<Signed>]) {
        let with = |part: &Vec<Signed>| Goal {
            rest: part.iter().rev().copied().collect(),
            ..goal.clone()
        };
        self.goals.extend(parts.iter().rev().map(with));
    }

    fn clause(&mut self, Goal { plain, mut hints, .. }: Goal) -> Clause {
        let terms = &mut self.signature.terms;
        let disjuncts: Vec<_> =
            plain.into_iter().map(|(node, sign)| terms.signed(node, sign)).collect();
        let body =
            if let [only] = disjuncts[..] { only } else { terms.formula(Op::Or, &disjuncts) };
        hints.retain(|&hint| {
            let (free, is_application) = (terms.free(hint), matches!(terms.op(hint), Op::Apply(_)));
            is_application
                && !terms.has_quantifier(hint)
                && !free.is_empty()
                && free.iter().all(|it| terms.free(body).binary_search(it).is_ok())
        });
        Clause { body, hints }
    }

    /// The body of a universal quantifier. Two uses of one definition have the same variables, so those that
    /// the goal has already are renamed.
    fn open(&mut self, quantifier: Node, bound: &mut HashSet<Node>) -> Result<Node> {
        let (variables, body) = self.signature.terms.scope(quantifier);
        let taken: Vec<_> = variables.iter().copied().filter(|&it| !bound.insert(it)).collect();
        let fresh: Vec<_> = taken
            .iter()
            .map(|&it| self.signature.variable("x", self.signature.terms.type_of(it)))
            .collect();
        bound.extend(&fresh);
        self.signature.terms.substitute(body, &taken, &fresh)
    }

    /// The body of an existential quantifier, at its Skolem functions.
    fn witness(&mut self, quantifier: Node) -> Result<Node> {
        if let Some(&known) = self.witnessed.get(&quantifier) {
            return Ok(known);
        }
        let terms = &self.signature.terms;
        let ((variables, body), free) = (terms.scope(quantifier), terms.free(quantifier).to_vec());
        let variables = variables.to_vec();
        let values: Vec<_> = variables
            .iter()
            .map(|&it| self.signature.fresh("witness", &free, self.signature.terms.type_of(it)))
            .collect();
        let instance = self.signature.terms.substitute(body, &variables, &values)?;
        Ok(*self.witnessed.entry(quantifier).or_insert(instance))
    }

    /// A predicate that with this sign gives the formula with this sign.
    fn name(&mut self, whole @ (node, sign): Signed) -> Node {
        let free = self.signature.terms.free(node).to_vec();
        let name = *self
            .names
            .entry(node)
            .or_insert_with(|| self.signature.fresh("part", &free, Type::BOOL));
        if self.stated.insert(whole) {
            let goal = Goal {
                plain: vec![(name, !sign)],
                bound: free.into_iter().collect(),
                ..Goal::default()
            };
            match shape(whole, &self.signature.terms) {
                Shape::All(parts) => self.split(&goal, &parts),
                _ => self.split(&goal, &[vec![whole]]),
            }
        }
        name
    }

    /// An atom with names for the quantified formulas inside it.
    fn name_operands(&mut self, atom: Node) -> Result<Node> {
        let terms = &self.signature.terms;
        let (mut found, mut seen, mut stack) =
            (Vec::new(), HashSet::new(), terms.operands(atom).to_vec());
        while let Some(node) = stack.pop() {
            match terms.op(node) {
                _ if !terms.has_quantifier(node) || !seen.insert(node) => {}
                Op::Quantifier { .. } | Op::Hint => found.push(node),
                _ => stack.extend(terms.operands(node)),
            }
        }
        let mut names = HashMap::new();
        for node in found {
            self.name((node, false));
            names.insert(node, self.name((node, true)));
        }
        self.signature.terms.rebuild(atom, |terms, node| {
            names.get(&node).copied().or((!terms.has_quantifier(node)).then_some(node))
        })
    }
}
