//! Building sorts, orders, terms and formulas.

use super::Solver;
use crate::check;
use crate::error::Result;
use crate::memory::{TryVec, collect};
use crate::model::Model;
use crate::syntax::{BoundKind, Expr, Formula, Literal, Order, Relation, Sort, Term, Theory, Var};

impl Solver {
    /// Adds a node whose operands are the caller's handles.
    #[inline(always)]
    fn build(&mut self, expr: Expr) -> Result<Term> {
        let mut failure = Ok(());
        let expr = expr.map(|id| {
            self.problem.formulas.position(Formula(id)).unwrap_or_else(|error| {
                failure = failure.and(Err(error));
                0
            })
        });
        let position = failure.and_then(|()| self.problem.term(expr))?;
        Ok(self.problem.formulas.id(position))
    }

    /// A literal as a formula.
    #[inline]
    pub fn literal(&mut self, literal: Literal) -> Result<Formula> {
        let atom = self.build(Expr::Atom(literal.relation, literal.lhs, literal.rhs))?;
        if literal.negated { self.not(atom) } else { Ok(atom) }
    }

    /// `¬f`
    #[inline]
    pub fn not(&mut self, f: Formula) -> Result<Formula> {
        self.build(Expr::Not(f.0))
    }

    /// `f ∧ g`
    #[inline]
    pub fn and(&mut self, f: Formula, g: Formula) -> Result<Formula> {
        self.build(Expr::And(f.0, g.0))
    }

    /// `f ∨ g`
    #[inline]
    pub fn or(&mut self, f: Formula, g: Formula) -> Result<Formula> {
        self.build(Expr::Or(f.0, g.0))
    }

    /// `f ⟶ g`
    pub fn implies(&mut self, f: Formula, g: Formula) -> Result<Formula> {
        self.build(Expr::Implies(f.0, g.0))
    }

    /// True, or false.
    pub fn truth(&mut self, value: bool) -> Result<Formula> {
        self.build(Expr::Truth(value))
    }

    /// A sort that is no other.
    pub fn new_sort(&mut self) -> Result<Sort> {
        let signature = &mut self.problem.signature;
        signature.new_sort().map(|sort| signature.sort_id(sort))
    }

    /// The sort of the functions from one sort to another. The same two give the same sort.
    /// Functions with equal tables need not be equal.
    pub fn function_sort(&mut self, argument: Sort, result: Sort) -> Result<Sort> {
        let signature = &mut self.problem.signature;
        let sort = signature
            .function_sort(signature.sort_number(argument)?, signature.sort_number(result)?)?;
        Ok(signature.sort_id(sort))
    }

    /// Another order on a sort, which may have some already.
    pub fn new_order(&mut self, sort: Sort, theory: Theory) -> Result<Order> {
        let signature = &mut self.problem.signature;
        let order = signature.new_order(signature.sort_number(sort)?, theory)?;
        Ok(signature.order_id(order))
    }

    /// The variable `x` of a sort. Those of different sorts are different, and those of
    /// [`Sort::ELEMENT`] are the variables of literals.
    pub fn variable(&mut self, x: Var, sort: Sort) -> Result<Term> {
        self.build(Expr::Var { name: x, sort: self.problem.signature.sort_number(sort)? })
    }

    /// `f x`
    pub fn apply(&mut self, f: Term, x: Term) -> Result<Term> {
        self.build(Expr::App(f.0, x.0))
    }

    /// `if condition then x else y`, at any sort.
    pub fn ite(&mut self, condition: Formula, x: Term, y: Term) -> Result<Term> {
        self.build(Expr::Ite(condition.0, x.0, y.0))
    }

    /// `x = y`, at any sort. Between formulas it is equivalence.
    pub fn equal(&mut self, x: Term, y: Term) -> Result<Formula> {
        self.build(Expr::Equal(x.0, y.0))
    }

    /// `x ≤ y` or `x < y` in an order, or `x = y`.
    pub fn compare(
        &mut self,
        order: Order,
        relation: Relation,
        x: Term,
        y: Term,
    ) -> Result<Formula> {
        self.build(Expr::relating(self.problem.signature.order_number(order)?, relation, x.0, y.0))
    }

    /// The statement that `z` is the `sup` or `inf` of `x` and `y` in an order, or its `top` or
    /// `bot`, which ignore `x` and `y`. It can be asserted or quantified, but is no operand otherwise.
    pub fn bound(
        &mut self,
        order: Order,
        kind: BoundKind,
        z: Term,
        x: Term,
        y: Term,
    ) -> Result<Formula> {
        let (x, y) = if kind.has_operands() { (x, y) } else { (z, z) };
        self.build(Expr::Bound {
            kind,
            order: self.problem.signature.order_number(order)?,
            z: z.0,
            x: x.0,
            y: y.0,
        })
    }

    /// The lemma that `body` holds whatever `variable` is. It can be asserted or quantified again, but
    /// is no operand otherwise. Outside it, the variable is a constant like any other.
    pub fn forall(&mut self, variable: Term, body: Formula) -> Result<Formula> {
        self.build(Expr::Forall { variable: variable.0, body: body.0 })
    }

    /// The sort of a term. A bound or a lemma has none, which is [`Error::IllSorted`](crate::Error).
    pub fn sort_of(&self, term: Term) -> Result<Sort> {
        match self.problem.formulas.sort(self.problem.formulas.position(term)?) {
            crate::syntax::STATEMENT => Err(crate::error::Error::IllSorted),
            sort => Ok(self.problem.signature.sort_id(sort)),
        }
    }

    /// The number by which proofs and models know a sort.
    pub fn sort_number(&self, sort: Sort) -> Result<u32> {
        self.problem.signature.sort_number(sort)
    }

    /// The number by which proofs and models know an order.
    pub fn order_number(&self, order: Order) -> Result<u32> {
        self.problem.signature.order_number(order)
    }

    /// The element that a term stands for in a model. For a formula it is 1 or 0.
    pub fn evaluate(&self, model: &Model, term: Term) -> Result<u32> {
        let position = self.problem.formulas.position(term)?;
        self.evaluate_all(model, [position].into_iter())?[position as usize]
    }

    /// The same for many terms, in one pass over their parts. A term that the model says nothing of has
    /// no element.
    pub fn evaluate_each(
        &self,
        model: &Model,
        terms: impl Iterator<Item = Term>,
    ) -> Result<Vec<Option<u32>>> {
        let mut positions = Vec::new();
        for term in terms {
            positions.try_push(self.problem.formulas.position(term)?)?;
        }
        let values = self.evaluate_all(model, positions.iter().copied())?;
        collect(positions.iter().map(|&position| values[position as usize].ok()))
    }

    pub(crate) fn evaluate_all(
        &self,
        model: &Model,
        positions: impl Iterator<Item = u32>,
    ) -> Result<Vec<Result<u32>>> {
        check::evaluate(&self.problem, model, positions)
    }
}
