//! Section 5.2: rewrites formulas to a disjunctive normal form without strict literals, each with
//! the conversion that proves it.

use super::{MAX_CLAUSES, binop_conv};
use crate::budget::{Budget, Run};
use crate::engine::logic::Logic;
use crate::error::{Error, Result};
use crate::memory::{TryVec, collect, filled};
use crate::proof::{Builder, NodeId};
use crate::syntax::{Assertion, Literal, Name, Relation, Shape, Signed, Theory};

/// A formula in normal form. Its parts have lower numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Fm(u32);

#[derive(Clone, Copy)]
enum Form {
    Atom(Literal),
    And(Fm, Fm),
    Or(Fm, Fm),
}

struct Entry {
    form: Form,
    term: NodeId,
    clauses: u64,
}

/// A normal form, and the conversion that leads to it.
type Rewritten = (Fm, NodeId);

/// The conjunction of all the assertions.
pub(super) struct Whole {
    pub term: NodeId,
    /// Proves `term` from the assertions.
    pub proof: NodeId,
    pub normal: Fm,
    pub conversion: NodeId,
}

#[derive(Default)]
pub(super) struct Forms(Vec<Entry>);

impl Forms {
    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    fn entry(&self, fm: Fm) -> &Entry {
        &self.0[fm.0 as usize]
    }

    pub fn term(&self, fm: Fm) -> NodeId {
        self.entry(fm).term
    }

    pub fn literal(&self, fm: Fm) -> Option<Literal> {
        if let Form::Atom(literal) = self.entry(fm).form { Some(literal) } else { None }
    }

    pub fn conjuncts(&self, fm: Fm) -> Option<(Fm, Fm)> {
        if let Form::And(a, b) = self.entry(fm).form { Some((a, b)) } else { None }
    }

    pub fn disjuncts(&self, fm: Fm) -> Option<(Fm, Fm)> {
        if let Form::Or(a, b) = self.entry(fm).form { Some((a, b)) } else { None }
    }

    fn add(&mut self, form: Form, builder: &mut Builder) -> Result<Fm> {
        let (term, clauses) = match form {
            Form::Atom(literal) => (builder.literal(literal)?, 1),
            Form::And(a, b) => (builder.binary(Name::Conj, self.term(a), self.term(b))?, 1),
            Form::Or(a, b) => {
                let clauses = self.entry(a).clauses + self.entry(b).clauses;
                (builder.binary(Name::Disj, self.term(a), self.term(b))?, clauses)
            }
        };
        if clauses > MAX_CLAUSES {
            return Err(Error::TooManyClauses);
        }
        self.0.try_push(Entry { form, term, clauses })?;
        Ok(Fm(self.0.len() as u32 - 1))
    }

    /// `deless` for a partial order, and `deneg` for a linear one.
    fn deless(&mut self, theory: Theory, l: Literal, builder: &mut Builder) -> Result<Rewritten> {
        let (x, y, linear) = (l.lhs, l.rhs, theory == Theory::Linear);
        let mut atom = |literal| self.add(Form::Atom(literal), builder);
        let (form, name) = match (l.relation, l.negated) {
            (Relation::Lt, false) => {
                (Form::And(atom(Literal::le(x, y))?, atom(!Literal::eq(x, y))?), Name::LessLe)
            }
            (Relation::Lt, true) if linear => (Form::Atom(Literal::le(y, x)), Name::NlessLe),
            (Relation::Lt, true) => {
                (Form::Or(atom(!Literal::le(x, y))?, atom(Literal::eq(x, y))?), Name::NlessLe)
            }
            (Relation::Le, true) if linear => {
                (Form::And(atom(Literal::le(y, x))?, atom(!Literal::eq(y, x))?), Name::NleLe)
            }
            _ => (Form::Atom(l), Name::AllConv),
        };
        let conversion = builder.name(name)?;
        Ok((self.add(form, builder)?, builder.apply(Name::AtomConv, [conversion])?))
    }

    fn or(&mut self, a: Rewritten, b: Rewritten, builder: &mut Builder) -> Result<Rewritten> {
        Ok((self.add(Form::Or(a.0, b.0), builder)?, binop_conv(builder, a.1, b.1)?))
    }

    /// `dnf_and_fm`, after rewriting both sides: distributes the conjunction over them.
    fn and(
        &mut self,
        a: Rewritten,
        b: Rewritten,
        builder: &mut Builder,
        budget: &mut Budget,
    ) -> Run<Rewritten> {
        enum Task {
            Distribute(Fm, Fm),
            Join(Name),
        }
        use Task::{Distribute, Join};
        if self.entry(a.0).clauses * self.entry(b.0).clauses > MAX_CLAUSES {
            return Err(Error::TooManyClauses.into());
        }
        let (mut tasks, mut done) = (collect([Distribute(a.0, b.0)])?, Vec::new());
        while let Some(task) = tasks.pop() {
            budget.tick(16)?;
            budget.may_start_over()?;
            budget.hold(self.bytes() + builder.bytes())?;
            match task {
                Distribute(a, b) => match (self.disjuncts(a), self.disjuncts(b)) {
                    (Some((a1, a2)), _) => {
                        let join = Join(Name::DistribRConv);
                        tasks.try_extend([join, Distribute(a2, b), Distribute(a1, b)])?;
                    }
                    (_, Some((b1, b2))) => {
                        let join = Join(Name::DistribLConv);
                        tasks.try_extend([join, Distribute(a, b2), Distribute(a, b1)])?;
                    }
                    _ => {
                        let clause = self.add(Form::And(a, b), builder)?;
                        done.try_push((clause, builder.name(Name::AllConv)?))?;
                    }
                },
                Join(law) => {
                    let (right, left) = done.pop().zip(done.pop()).ok_or(Error::Internal)?;
                    let (law, rest) = (builder.name(law)?, self.or(left, right, builder)?);
                    done.try_push(after(law, rest, builder)?)?;
                }
            }
        }
        let sides = binop_conv(builder, a.1, b.1)?;
        Ok(after(sides, done.pop().ok_or(Error::Internal)?, builder)?)
    }

    /// `dnf_fm`, pushing negations in on the way. `known` has what is done for each signed formula.
    fn dnf(
        &mut self,
        root: Signed,
        known: &mut [Option<Rewritten>],
        Logic { problem, builder, .. }: &mut Logic,
        budget: &mut Budget,
    ) -> Run<Rewritten> {
        let mut stack = collect([root])?;
        while let Some(&formula) = stack.last() {
            budget.tick(16)?;
            let shape = problem.formulas.shape(formula);
            let (a, b) = match shape {
                _ if known[formula.index()].is_some() => {
                    stack.pop();
                    continue;
                }
                Shape::Literal(literal) => {
                    known[formula.index()] =
                        Some(self.deless(problem.theory(), literal, builder)?);
                    continue;
                }
                Shape::Same(a) => (a, a),
                Shape::Other => return Err(Error::BeyondPaper.into()),
                Shape::Both(a, b) | Shape::Either(a, b) => (a, b),
            };
            let (Some(a), Some(b)) = (known[a.index()], known[b.index()]) else {
                stack.try_extend([b, a])?;
                continue;
            };
            let (rest, law) = match shape {
                Shape::Both(..) => (self.and(a, b, builder, budget)?, Name::DeMorganDisjConv),
                Shape::Either(..) => (self.or(a, b, builder)?, Name::DeMorganConjConv),
                _ => (a, Name::NotNotConv),
            };
            known[formula.index()] = Some(match formula.negated() {
                true => after(builder.name(law)?, rest, builder)?,
                false => rest,
            });
        }
        Ok(known[root.index()].ok_or(Error::Internal)?)
    }

    /// Joins the assertions, if there are any, by `conjI`, and rewrites the result.
    pub fn conjoin(&mut self, logic: &mut Logic, budget: &mut Budget) -> Run<Option<Whole>> {
        let problem = logic.problem;
        let mut known = filled(2 * problem.formulas.len(), None)?;
        let mut whole: Option<Whole> = None;
        for assertion in problem.assertions() {
            let next = match assertion {
                Assertion::Literal(l) => self.deless(problem.theory(), l, &mut logic.builder)?,
                Assertion::Formula(f) => {
                    self.dnf(Signed::new(f, false), &mut known, logic, budget)?
                }
                Assertion::Bound(_) => return Err(Error::BeyondPaper.into()),
            };
            let (term, builder) = (logic.assertion(assertion)?, &mut logic.builder);
            let proof = builder.assume(term)?;
            let (term, proof, (normal, conversion)) = match whole {
                None => (term, proof, next),
                Some(before) => (
                    builder.binary(Name::Conj, before.term, term)?,
                    builder.apply(Name::ConjI, [before.proof, proof])?,
                    self.and((before.normal, before.conversion), next, builder, budget)?,
                ),
            };
            whole = Some(Whole { term, proof, normal, conversion });
        }
        Ok(whole)
    }
}

fn after(first: NodeId, (fm, rest): Rewritten, builder: &mut Builder) -> Result<Rewritten> {
    Ok((fm, builder.apply(Name::ThenConv, [first, rest])?))
}
