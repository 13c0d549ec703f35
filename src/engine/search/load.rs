//! Brings the assertions that are new into the search, each at the level of its scope.

use super::parts::Parts;
use crate::budget::{Budget, Run};
use crate::engine::instances::Instances;
use crate::engine::sat::{Core, Theory};
use crate::engine::theories::{Cause, Source, Terms, Theories, Why};
use crate::error::Result;
use crate::memory::{NONE, TryVec};
use crate::syntax::{Assertion, Expr, Literal, Mark, Problem, Relation, STATEMENT, Signed};

/// What the assertions go into.
type Target<'a> = (&'a mut Core<Why>, &'a mut Theories, &'a mut Option<Instances>);

#[derive(Default)]
pub(super) struct Loader {
    /// How many of the problem's literals are loaded, and how many of its other assertions.
    literals: u32,
    compounds: u32,
    /// For each level of the search that is a scope, the depth of that scope in the problem. One
    /// without assertions has no level.
    depths: Vec<usize>,
    /// For each of the problem's terms, the search's.
    imported: Vec<u32>,
    /// The terms that are being imported.
    stack: Vec<u32>,
    /// The most sorts that the problem has had, or 0 before the first decision.
    sorts: u32,
    has_terms: bool,
    /// How many of the problem's terms are known to compare nothing in the main order.
    scanned: u32,
}

impl Loader {
    pub fn has_begun(&self) -> bool {
        self.sorts > 0
    }

    pub fn clear(&mut self) {
        self.depths.clear();
        self.imported.clear();
        self.stack.clear();
        (self.literals, self.compounds, self.sorts, self.has_terms, self.scanned) =
            Default::default();
    }

    /// Whether what is loaded still means the same. The number of an ended sort or order is given
    /// out again, and a plain problem's proofs must not use what came of terms.
    pub fn fits(&self, problem: &Problem, theories: &Theories) -> bool {
        self.sorts <= problem.signature.sorts()
            && theories.atoms.orders.len() == problem.signature.orders() as usize
            && !(self.has_terms && problem.is_plain())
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

    pub fn begin(&mut self, problem: &Problem, theories: &mut Theories) -> Result<()> {
        let is_first = !self.has_begun();
        (self.sorts, self.has_terms) = (problem.signature.sorts(), !problem.is_plain());
        self.stack.clear();
        if is_first {
            theories.atoms.declare(&problem.signature, self.meets_main_order(problem))?;
            theories.atoms.terms.expect(16 + problem.most_variables())?;
        }
        Ok(())
    }

    /// How much of what is loaded comes after `mark`.
    pub fn ended_by(&self, mark: Mark) -> usize {
        let assertions = self.literals.saturating_sub(mark.literals)
            + self.compounds.saturating_sub(mark.compounds);
        assertions as usize + self.imported.len().saturating_sub(mark.formulas as usize)
    }

    /// Gives the number of levels that stay.
    pub fn close_scope(&mut self, depth: usize, mark: Mark) -> u32 {
        (self.literals, self.compounds) =
            (self.literals.min(mark.literals), self.compounds.min(mark.compounds));
        self.imported.truncate(mark.formulas as usize);
        self.scanned = self.scanned.min(mark.formulas);
        self.depths.truncate(self.depths.partition_point(|&other| other <= depth));
        self.depths.len() as u32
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
            budget.hold(core.bytes() + theories.bytes() + parts.bytes() + self.imported.bytes())?;
            if theories.atoms.encode_next(core, budget)? {
                continue;
            }
            if !self.stack.is_empty() {
                self.import_next(problem, &mut theories.atoms.terms, budget)?;
                continue;
            }
            let depth = scopes.partition_point(|mark| {
                mark.literals <= self.literals && mark.compounds <= self.compounds
            });
            let end = scopes.get(depth).copied().unwrap_or_else(|| problem.mark());
            if (self.literals, self.compounds) == (end.literals, end.compounds) {
                break;
            } else if self.literals < end.literals && parts.leaves_out(self.literals) {
                let kept = (self.literals..end.literals).find(|&place| !parts.leaves_out(place));
                self.literals = kept.unwrap_or(end.literals);
            } else if depth > self.depths.last().copied().unwrap_or(0) {
                if core.settle(theories, budget)? {
                    self.depths.try_push(depth)?;
                    let selector = theories.atoms.new_selector(core)?;
                    core.open_scope(selector, theories)?;
                }
            } else if self.literals < end.literals {
                for place in self.literals..end.literals.min(self.literals + 256) {
                    if !parts.leaves_out(place) {
                        let literal = problem.literals()[place as usize];
                        load_literal(literal, place, core, theories, budget)?;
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
                self.imported.try_grow(root as usize + 1, NONE)?;
                if self.imported[root as usize] == NONE {
                    self.stack.try_push(root)?;
                    return Ok(false);
                }
                self.imported[root as usize]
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
                instances.get_or_insert_default().add_lemma(number, term, atoms, budget)?
            }
            _ => atoms.assume(Signed::new(term, false), Source::Assertion(number), core, budget)?,
        }
        Ok(true)
    }

    /// Takes a few steps of importing.
    fn import_next(
        &mut self,
        problem: &Problem,
        terms: &mut Terms,
        budget: &mut Budget,
    ) -> Run<()> {
        for _ in 0..256 {
            let Some(&position) = self.stack.last() else { break };
            let expr = problem.formulas.get(position);
            budget.tick(4)?;
            match expr.operands().find(|&operand| self.imported[operand as usize] == NONE) {
                Some(operand) => self.stack.try_push(operand)?,
                None => {
                    let expr = expr.map(|operand| self.imported[operand as usize]);
                    self.imported[position as usize] =
                        terms.make(expr, problem.formulas.sort(position))?;
                    self.stack.pop();
                }
            }
        }
        Ok(())
    }
}

/// A comparison goes straight to the order. Only an equation needs an atom.
fn load_literal(
    literal: Literal,
    place: u32,
    core: &mut Core<Why>,
    theories: &mut Theories,
    budget: &mut Budget,
) -> Run<()> {
    let ends =
        [theories.atoms.terms.variable(literal.lhs)?, theories.atoms.terms.variable(literal.rhs)?];
    budget.tick(4)?;
    if literal.relation == Relation::Eq {
        let equation = theories.atoms.terms.formula(Expr::Equal(ends[0], ends[1]))?;
        return theories.atoms.assume(
            Signed::new(equation, literal.negated),
            Source::Literal(place),
            core,
            budget,
        );
    }
    let cause = Cause::Stated { place, selector: core.selector() };
    Ok(theories.state(ends, (literal.relation == Relation::Lt, literal.negated), cause, core)?)
}
