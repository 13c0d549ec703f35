//! Takes a lemma apart into clauses, and lays each out for [`super::enumerate`]: its variables in
//! order, and after each the terms and literals that then have values.
//!
//! The clauses only guide the choice of instances. What is asserted is always the whole body.

use crate::budget::{Budget, Run};
use crate::engine::theories::{Atoms, Terms};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect, filled};
use crate::syntax::{BOOL, Expr, Signed};

/// Past this many clauses, the rest of a lemma is left as literals that cannot be evaluated.
const MOST_CLAUSES: usize = 64;

pub(super) struct Lemma {
    pub assertion: u32,
    /// The outermost first.
    pub variables: Vec<u32>,
    pub body: u32,
    /// The parts of the body that have a variable, each after its operands.
    pub patterns: Vec<u32>,
    /// For each variable, its place. One that is quantified twice has the inner place.
    places: Map<u32, u32>,
}

/// How a part of a clause gets its value. Operands are places in [`Plan::nodes`].
#[derive(Clone, Copy)]
pub(super) enum Operation {
    Ground(u32),
    Variable,
    Apply(u32, u32),
    /// Nothing at hand is taken to be this.
    Other,
}

pub(super) struct Node {
    pub operation: Operation,
    /// The triggers that have it inside them, or that it is. A trigger is a whole application with
    /// a variable in it, and has one of these bits.
    pub within: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Test {
    Holds(u32),
    Equal(u32, u32),
    Compare { order: u32, strict: bool, x: u32, y: u32 },
    Unknown,
}

/// What can be done once a variable has its value. The first stage has none.
#[derive(Default)]
pub(super) struct Stage {
    /// The variable's place in the lemma, its sort and its node.
    pub place: u32,
    pub sort: u32,
    pub node: u32,
    /// The nodes that get their values.
    pub nodes: Vec<u32>,
    /// Each with whether it is negated.
    pub literals: Vec<(Test, bool)>,
    /// An application to the variable of a function that has its value by now: both their nodes.
    pub applied: Option<(u32, u32)>,
}

pub(super) struct Plan {
    pub lemma: u32,
    pub arity: usize,
    pub nodes: Vec<Node>,
    pub stages: Vec<Stage>,
    pub triggers: u64,
    /// A bound is of use only for terms that are there.
    pub is_bound: bool,
}

/// The parts of `roots`, ascending, without looking inside those that `enter` refuses.
fn parts(
    roots: impl Iterator<Item = u32>,
    terms: &Terms,
    enter: impl Fn(u32) -> bool,
) -> Result<Vec<u32>> {
    let (mut all, mut seen, mut stack) = (Vec::new(), Map::default(), collect(roots)?);
    while let Some(term) = stack.pop() {
        if seen.get(&term).is_none() {
            seen.set(term, ())?;
            all.try_push(term)?;
            stack.try_extend(terms.expr(term).operands().rev().filter(|_| enter(term)))?;
        }
    }
    Ok(all)
}

impl Lemma {
    /// Also makes elements of the lemma's ground terms, which are then at hand for instances.
    pub fn new(assertion: u32, mut body: u32, atoms: &mut Atoms, budget: &mut Budget) -> Run<Self> {
        let (mut variables, mut places) = (Vec::new(), Map::default());
        while let Expr::Forall { variable, body: inner } = atoms.terms.expr(body) {
            places.set(variable, variables.len() as u32)?;
            variables.try_push(variable)?;
            body = inner;
        }
        let (mut all, mut patterns) =
            (parts([body].into_iter(), &atoms.terms, |_| true)?, Vec::new());
        budget.tick(8 * all.len())?;
        all.sort_unstable();
        for term in all {
            let is_pattern = |term: u32| patterns.binary_search(&term).is_ok();
            if places.get(&term).is_some() || atoms.terms.expr(term).operands().any(is_pattern) {
                patterns.try_push(term)?;
            } else if atoms.terms.sort(term) != BOOL
                && !matches!(atoms.terms.expr(term), Expr::Bound { .. })
            {
                atoms.admit(term)?;
            }
        }
        Ok(Self { assertion, variables, body, patterns, places })
    }

    fn is_pattern(&self, term: u32) -> bool {
        self.patterns.binary_search(&term).is_ok()
    }

    /// Appends a plan for each clause.
    pub fn plan(
        &self,
        number: u32,
        terms: &Terms,
        plans: &mut Vec<Plan>,
        budget: &mut Budget,
    ) -> Run<()> {
        // Each unfinished clause is its literals, and the formulas that have yet to be taken apart.
        let start: (Vec<Signed>, _) = (Vec::new(), collect([Signed::new(self.body, false)])?);
        let (mut unfinished, mut count) = (collect([start])?, 1);
        while let Some((mut literals, mut rest)) = unfinished.pop() {
            let mut seen = Map::default();
            while let Some(formula) = rest.pop() {
                budget.tick(4)?;
                let formula = terms.core(formula);
                if seen.get(&formula).is_some() {
                    continue;
                }
                seen.set(formula, ())?;
                let (sign, both) =
                    (|t| Signed::new(t, formula.negated()), |t, negated| Signed::new(t, negated));
                let (first, second) = match (terms.expr(formula.position()), formula.negated()) {
                    (Expr::Or(a, b), false) | (Expr::And(a, b), true) => {
                        rest.try_extend([sign(b), sign(a)])?;
                        continue;
                    }
                    (Expr::Or(a, b) | Expr::And(a, b), _) if count < MOST_CLAUSES => {
                        ([sign(a); 2], [sign(b); 2])
                    }
                    (Expr::Equal(a, b), _) if terms.sort(a) == BOOL && count < MOST_CLAUSES => {
                        ([both(a, true), sign(b)], [both(a, false), !sign(b)])
                    }
                    (Expr::Ite(c, a, b), _) if count < MOST_CLAUSES => {
                        ([both(c, true), sign(a)], [both(c, false), sign(b)])
                    }
                    _ => {
                        literals.try_push(formula)?;
                        continue;
                    }
                };
                count += 1;
                unfinished.try_push((
                    collect(literals.iter().copied())?,
                    collect(rest.iter().copied().chain(second))?,
                ))?;
                rest.try_extend(first)?;
            }
            plans.try_push(self.lay_out(number, literals, terms, budget)?)?;
        }
        Ok(())
    }

    fn lay_out(
        &self,
        lemma: u32,
        mut literals: Vec<Signed>,
        terms: &Terms,
        budget: &mut Budget,
    ) -> Run<Plan> {
        // Variables come as they stand in the literals, from the left, so that a curried application
        // fails as early as it can. A literal that applies a function goes before one that does not.
        let applies =
            |term: u32| matches!(terms.expr(term), Expr::App(..)) && self.is_pattern(term);
        let has_trigger = |term: u32| applies(term) || terms.expr(term).operands().any(applies);
        literals.sort_unstable_by_key(|literal| (has_trigger(literal.position()), *literal));
        let mut all = parts(literals.iter().map(|literal| literal.position()), terms, |term| {
            self.is_pattern(term)
        })?;
        budget.tick(16 * all.len())?;
        let variables =
            collect(all.iter().filter_map(|&term| Some((term, self.places.get(&term)?))))?;
        all.sort_unstable();
        let node = |term: u32| all.partition_point(|&other| other < term) as u32;
        let (mut stages, mut stage_of) = (collect([Stage::default()])?, filled(all.len(), 0)?);
        for (term, place) in variables {
            stage_of[node(term) as usize] = stages.len();
            stages.try_push(Stage {
                place,
                sort: terms.sort(term),
                node: node(term),
                ..Stage::default()
            })?;
        }
        let (mut nodes, mut is_whole) = (Vec::new(), filled(all.len(), false)?);
        for (at, &term) in all.iter().enumerate() {
            let expr = terms.expr(term);
            let operation = match expr {
                _ if !self.is_pattern(term) => Operation::Ground(term),
                Expr::Var { .. } => Operation::Variable,
                Expr::App(f, x) => Operation::Apply(node(f), node(x)),
                _ => Operation::Other,
            };
            for (k, operand) in
                expr.operands().map(node).enumerate().filter(|_| self.is_pattern(term))
            {
                stage_of[at] = stage_of[at].max(stage_of[operand as usize]);
                is_whole[operand as usize] |= k > 0 || !matches!(expr, Expr::App(..));
            }
            let stage = &mut stages[stage_of[at]];
            if let Operation::Apply(f, x) = operation
                && stage_of[at] > stage_of[f as usize]
                && x == stage.node
            {
                stage.applied.get_or_insert((at as u32, f));
            }
            stage.nodes.try_push(at as u32)?;
            nodes.try_push(Node { operation, within: 0 })?;
        }
        literals.iter().for_each(|literal| is_whole[node(literal.position()) as usize] = true);
        let mut triggers = 0u64;
        for at in (0..nodes.len()).rev() {
            if let Operation::Apply(f, x) = nodes[at].operation {
                nodes[at].within |= u64::from(is_whole[at]) << triggers.count_ones().min(63);
                triggers |= nodes[at].within;
                for operand in [f, x] {
                    nodes[operand as usize].within |= nodes[at].within;
                }
            }
        }
        for literal in &literals {
            let at = node(literal.position());
            let has = |term: u32| all.binary_search(&term).is_ok();
            let test = match terms.expr(literal.position()) {
                Expr::Equal(a, b) if terms.sort(a) != BOOL && has(a) && has(b) => {
                    Test::Equal(node(a), node(b))
                }
                Expr::Compare { order, strict, x, y } if has(x) && has(y) => {
                    Test::Compare { order, strict, x: node(x), y: node(y) }
                }
                Expr::Bound { .. } => Test::Unknown,
                _ => Test::Holds(at),
            };
            let stage = stages.get_mut(stage_of[at as usize]).ok_or(Error::Internal)?;
            stage.literals.try_push((test, literal.negated()))?;
        }
        let is_bound = matches!(terms.expr(self.body), Expr::Bound { .. });
        Ok(Plan { lemma, arity: self.variables.len(), nodes, stages, triggers, is_bound })
    }
}
