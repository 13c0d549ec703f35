//! Brings the assertions that are new into the search, each at the level of its scope.

use super::parts::Parts;
use crate::budget::{Budget, Run};
use crate::engine::instances::{Assumed, Instances};
use crate::engine::sat::{Core, Theory};
use crate::engine::theories::{
    Atoms, Cause, Comparison, Place, Signed, Source, TermId, Theories, Why,
};
use crate::id::Id;
use crate::memory::TryVec;
use crate::syntax::{Assertion, Expr, Literal, Mark, Problem, Relation, STATEMENT};

/// What the assertions go into.
type Target<'a> = (&'a mut Core<Why>, &'a mut Theories, &'a mut Option<Instances>);

/// A level of the search that is a scope. A scope without assertions has none.
#[derive(Clone, Copy)]
struct Level {
    /// The depth of the scope in the problem.
    depth: usize,
    /// How many terms the search had before it.
    terms: usize,
}

#[derive(Default)]
pub(super) struct Loader {
    /// How many of the problem's literals are loaded, and how many of its other assertions.
    literals: u32,
    compounds: u32,
    levels: Vec<Level>,
    /// For each of the problem's terms, the search's.
    imported: Vec<Option<TermId>>,
    /// The terms that are being imported.
    stack: Vec<u32>,
    /// How many of the problem's terms are known to compare nothing in the main order.
    scanned: u32,
    /// What instantiation has yet to be told of.
    assumed: Vec<Assumed>,
}

impl Loader {
    pub fn clear(&mut self) {
        self.levels.clear();
        self.imported.clear();
        self.stack.clear();
        self.assumed.clear();
        (self.literals, self.compounds, self.scanned) = Default::default();
    }

    pub fn take_assumed(&mut self) -> Vec<Assumed> {
        std::mem::take(&mut self.assumed)
    }

    /// Whether something that is not yet loaded is about the main order.
    pub fn meets_main_order(&mut self, problem: &Problem) -> bool {
        let (end, is_main) = (problem.mark(), |expr| {
            matches!(
                expr,
                Expr::Atom(Relation::Le | Relation::Lt, ..)
                    | Expr::Compare { order: 0, .. }
                    | Expr::Bound { order: 0, .. }
            )
        });
        problem.literals()[self.literals as usize..]
            .iter()
            .any(|literal| literal.relation != Relation::Eq)
            || (std::mem::replace(&mut self.scanned, end.formulas)..end.formulas)
                .any(|at| is_main(problem.formulas.get(at)))
            || (self.compounds..end.compounds).any(|place| {
                matches!(problem.beyond_literals(place), Some((_, Assertion::Bound(_))))
            })
    }

    pub fn begin(&mut self) {
        self.stack.clear();
    }

    /// How many assertions, orders and terms are left behind by a `pop` to this depth and mark.
    pub fn ended_by(&self, depth: usize, mark: Mark, theories: &Theories) -> usize {
        let assertions = self.literals.saturating_sub(mark.literals)
            + self.compounds.saturating_sub(mark.compounds);
        let level = self.levels.get(self.levels_within(depth));
        let orders = theories.atoms.orders.live().len().saturating_sub(mark.orders as usize);
        assertions as usize
            + orders
            + level.map_or(0, |level| theories.atoms.terms.len() - level.terms)
    }

    fn levels_within(&self, depth: usize) -> usize {
        self.levels.partition_point(|level| level.depth <= depth)
    }

    /// Gives the number of levels that stay.
    pub fn close_scope(&mut self, depth: usize, mark: Mark) -> u32 {
        (self.literals, self.compounds) =
            (self.literals.min(mark.literals), self.compounds.min(mark.compounds));
        self.imported.truncate(mark.formulas as usize);
        self.scanned = self.scanned.min(mark.formulas);
        self.levels.truncate(self.levels_within(depth));
        self.levels.len() as u32
    }

    /// After a pause it goes on exactly where it was.
    pub fn load(
        &mut self,
        problem: &Problem,
        (scopes, parts): (&[Mark], &Parts),
        (core, theories, instances): Target,
        budget: &mut Budget,
    ) -> Run<()> {
        while core.refutation().is_none() {
            budget.may_pause()?;
            budget.hold(
                core.bytes()
                    + theories.bytes()
                    + parts.bytes()
                    + self.imported.bytes()
                    + self.assumed.bytes(),
            )?;
            if theories.atoms.encode_next(core, budget)? {
                continue;
            }
            if !self.stack.is_empty() {
                self.import_next(problem, &mut theories.atoms, budget)?;
                continue;
            }
            let depth = scopes.partition_point(|mark| {
                mark.literals <= self.literals && mark.compounds <= self.compounds
            });
            let end = scopes.get(depth).copied().unwrap_or_else(|| problem.mark());
            let mut places = (self.literals..end.literals).map(Place::from_number);
            if (self.literals, self.compounds) == (end.literals, end.compounds) {
                break;
            } else if places.clone().next().is_some_and(|place| parts.leaves_out(place)) {
                let kept = places.find(|&place| !parts.leaves_out(place));
                self.literals = kept.map_or(end.literals, Id::number);
            } else if depth > self.levels.last().map_or(0, |level| level.depth) {
                if core.settle(theories, budget)? {
                    self.levels.try_push(Level { depth, terms: theories.atoms.terms.len() })?;
                    let selector = theories.atoms.new_selector(core)?;
                    core.open_scope(selector, theories)?;
                }
            } else if self.literals < end.literals {
                for place in places.take(256) {
                    if !parts.leaves_out(place) {
                        let literal = problem.literals()[place.index()];
                        let ends = load_literal(literal, place, core, theories, budget)?;
                        self.assumed.try_extend(ends.map(|end| (end, core.selector())))?;
                    }
                    self.literals += 1;
                }
            } else if self.load_compound(problem, (core, theories, instances), budget)? {
                self.compounds += 1;
            }
        }
        Ok(())
    }

    /// Loads the next assertion that is not a literal, unless its terms must be imported first.
    fn load_compound(
        &mut self,
        problem: &Problem,
        (core, theories, instances): Target,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (atoms, Some((number, assertion))) =
            (&mut theories.atoms, problem.beyond_literals(self.compounds))
        else {
            return Ok(true);
        };
        let term = match assertion {
            Assertion::Formula(root) => {
                self.imported.try_grow(root as usize + 1, None)?;
                let Some(term) = self.imported[root as usize] else {
                    self.stack.try_push(root)?;
                    return Ok(false);
                };
                term
            }
            Assertion::Bound(bound) => {
                let (kind, [z, x, y]) = bound.parts();
                let [z, x, y] =
                    [atoms.terms.variable(z)?, atoms.terms.variable(x)?, atoms.terms.variable(y)?];
                atoms.terms.make(Expr::Bound { kind, order: 0, z, x, y }, STATEMENT)?
            }
            Assertion::Literal(_) => return Ok(true),
        };
        match atoms.terms.expr(term) {
            Expr::Forall { .. } => {
                instances.get_or_insert_default().add_lemma(number, term, atoms, core, budget)?
            }
            _ => {
                self.assumed.try_push((term, core.selector()))?;
                atoms.assume(
                    Signed::new(term, false),
                    Source::Assertion(number),
                    core.selector(),
                    core,
                    budget,
                )?
            }
        }
        Ok(true)
    }

    /// Takes a few steps of importing.
    fn import_next(
        &mut self,
        problem: &Problem,
        atoms: &mut Atoms,
        budget: &mut Budget,
    ) -> Run<()> {
        for _ in 0..256 {
            let Some(&position) = self.stack.last() else { break };
            let expr = problem.formulas.get(position);
            budget.tick(4)?;
            match expr.operands().find(|&operand| self.imported[operand as usize].is_none()) {
                Some(operand) => self.stack.try_push(operand)?,
                None => {
                    let mut expr = expr
                        .map(|operand| self.imported[operand as usize].unwrap_or(TermId::at(0)));
                    if let Some(order) = expr.order_mut() {
                        *order = atoms.orders.live()[*order as usize];
                    }
                    self.imported[position as usize] =
                        Some(atoms.terms.make(expr, problem.formulas.sort(position))?);
                    self.stack.pop();
                }
            }
        }
        Ok(())
    }
}

/// A comparison goes straight to the order. Only an equation needs an atom. Gives the sides.
fn load_literal(
    literal: Literal,
    place: Place,
    core: &mut Core<Why>,
    theories: &mut Theories,
    budget: &mut Budget,
) -> Run<[TermId; 2]> {
    let (atoms, Literal { lhs, rhs, relation, negated }) = (&mut theories.atoms, literal);
    let terms = [atoms.terms.variable(lhs)?, atoms.terms.variable(rhs)?];
    budget.tick(4)?;
    if relation == Relation::Eq {
        let equation = Signed::new(atoms.terms.formula(Expr::Equal(terms[0], terms[1]))?, negated);
        atoms.assume(equation, Source::Literal(place), core.selector(), core, budget)?;
    } else {
        let comparison = Comparison { order: 0, terms, strict: relation == Relation::Lt, negated };
        theories.state(comparison, Cause::Stated { place, selector: core.selector() }, core)?;
    }
    Ok(terms)
}
