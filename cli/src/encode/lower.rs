//! Makes the solver's term for a term without quantifiers.

use super::Encoder;
use super::laws::{Reading, laws_of};
use super::vocabulary::Index;
use crate::error::{Result, refuse};
use crate::syntax::signature::{Meaning, Signature, Special};
use crate::syntax::terms::{Node, Op, Symbol, Terms};
use crate::syntax::types::Type;
use orderproof::{Formula, Literal, Order, Relation, Solver, Sort, Term, Var};

/// The solver's variable for a constant, a quantified variable or a numeral.
pub fn variable(node: Node, terms: &Terms) -> Option<Var> {
    match terms.op(node) {
        Op::Apply(symbol) | Op::Variable(symbol) if terms.operands(node).is_empty() => {
            Some(symbol.0.into())
        }
        Op::Numeral(numeral) => Some(-1 - Var::from(numeral.0)),
        _ => None,
    }
}

type Connective = fn(&mut Solver, Formula, Formula) -> orderproof::Result<Formula>;

impl Encoder {
    pub(super) fn lower(&mut self, root: Node, signature: &mut Signature) -> Result<Term> {
        let mut stack = vec![(root, false)];
        while let Some((node, is_ready)) = stack.pop() {
            if self.lowered.get(node).is_some() {
                continue;
            } else if is_ready {
                let term = self.build(node, signature)?;
                self.lowered.set(node, term);
            } else {
                stack.push((node, true));
                // A variable is made only where it is needed, which it is not in a literal.
                let operands = signature.terms.operands(node).iter().rev();
                stack.extend(
                    operands
                        .filter(|&&it| variable(it, &signature.terms).is_none())
                        .map(|&it| (it, false)),
                );
            }
        }
        self.operand(root, signature)
    }

    /// The term of a variable, or of what has been lowered.
    pub(super) fn operand(&mut self, node: Node, signature: &mut Signature) -> Result<Term> {
        self.lowered.get(node).map_or_else(|| self.build(node, signature), Ok)
    }

    pub(super) fn join(
        &mut self,
        formulas: Vec<Formula>,
        with: Connective,
        empty: bool,
    ) -> Result<Formula> {
        let mut formulas = formulas.into_iter().rev();
        let Some(last) = formulas.next() else { return Ok(self.solver.truth(empty)?) };
        Ok(formulas.try_fold(last, |rest, first| with(&mut self.solver, first, rest))?)
    }

    pub(super) fn operands(&mut self, node: Node, signature: &mut Signature) -> Result<Vec<Term>> {
        (0..signature.terms.operands(node).len())
            .map(|place| self.operand(signature.terms.operands(node)[place], signature))
            .collect()
    }

    fn build(&mut self, node: Node, signature: &mut Signature) -> Result<Term> {
        let (op, of) = (signature.terms.op(node), signature.terms.type_of(node));
        if let Some(number) = signature.terms.value(node).filter(|_| self.vocabulary.calculates) {
            return self.constant(number, of);
        } else if let Op::Calculate(calculation) = op {
            return self.calculation(calculation, node, signature);
        } else if let Some(x) = self.name_of(node, signature)? {
            let sort = self.vocabulary.sort(of, &mut self.solver)?;
            return Ok(self.solver.variable(x, sort)?);
        } else if let &[x, y] = signature.terms.operands(node) {
            let relation = |strict| if strict { Relation::Lt } else { Relation::Le };
            let comparison = match op {
                Op::Equal => Some((None, Relation::Eq)),
                Op::Compare { strict } => Some((Some(Index::Numbers), relation(strict))),
                Op::Apply(symbol) if of == Type::BOOL => self
                    .reading(symbol, signature)
                    .map(|it| (Some(Index::Relation(symbol, it.theory)), relation(it.strict))),
                _ => None,
            };
            if let Some((index, relation)) = comparison {
                return self.atom(index, relation, [x, y], signature);
            }
        }
        if op == Op::Distinct {
            return self.distinct(node, signature);
        }
        let operands = self.operands(node, signature)?;
        Ok(match (op, &operands[..]) {
            (Op::Truth(truth), _) => self.solver.truth(truth)?,
            (Op::Not, &[a]) => self.solver.not(a)?,
            (Op::Implies, &[a, b]) => self.solver.implies(a, b)?,
            (Op::Ite, &[condition, a, b]) => self.solver.ite(condition, a, b)?,
            (Op::And, _) => self.join(operands, Solver::and, true)?,
            (Op::Or, _) => self.join(operands, Solver::or, false)?,
            (Op::Apply(symbol), _) => {
                let sort = self.vocabulary.curried(signature.get(symbol), &mut self.solver)?[0];
                let function = self.solver.variable(symbol.0.into(), sort)?;
                operands.into_iter().try_fold(function, |f, x| self.solver.apply(f, x))?
            }
            _ => return refuse("an element of a model may stand only in `get-value`"),
        })
    }

    /// The variable that a term is, if it is one. A numeral is then placed among the others.
    fn name_of(&mut self, node: Node, signature: &mut Signature) -> Result<Option<Var>> {
        let name = variable(node, &signature.terms);
        if let Op::Numeral(numeral) = signature.terms.op(node) {
            self.place_numeral(numeral, signature.terms.type_of(node), signature)?;
        }
        Ok(name)
    }

    /// An equation has no order.
    pub(super) fn atom(
        &mut self,
        index: Option<Index>,
        relation: Relation,
        sides: [Node; 2],
        signature: &mut Signature,
    ) -> Result<Formula> {
        let of = signature.terms.type_of(sides[0]);
        let order = index
            .map_or(Ok(Order::MAIN), |index| self.vocabulary.order(of, index, &mut self.solver))?;
        if (order, self.vocabulary.sort(of, &mut self.solver)?) == (Order::MAIN, Sort::ELEMENT)
            && let (Some(x), Some(y)) =
                (self.name_of(sides[0], signature)?, self.name_of(sides[1], signature)?)
        {
            return Ok(self.solver.literal(Literal::new(relation, x, y))?);
        }
        let (x, y) = (self.operand(sides[0], signature)?, self.operand(sides[1], signature)?);
        Ok(self.solver.compare(order, relation, x, y)?)
    }

    /// The order that a relation is. From its first use on, that is settled.
    pub(super) fn reading(&mut self, relation: Symbol, signature: &Signature) -> Option<Reading> {
        if let Some(&known) = self.vocabulary.readings.get(&relation) {
            return known;
        }
        let reading = match signature.get(relation).meaning {
            Meaning::Special(special) => {
                self.unstated.push((relation, special));
                if let Special::Closure(inner) = special {
                    self.closures.note_closure(relation, inner);
                }
                Reading::of(laws_of(special))
            }
            _ => None,
        };
        self.vocabulary.readings.insert(relation, reading);
        reading
    }
}
