//! Sections 3, 4 and 6: the closure `leq` of a clause with a proof for each pair, the contradiction
//! `contr`, and the model if there is none.

use crate::budget::{Budget, Run};
use crate::error::Result;
use crate::memory::{TryVec, collect};
use crate::model::{Model, Value};
use crate::proof::{Builder, NodeId};
use crate::syntax::{Literal, Name, Relation, Theory, Var};

#[derive(Default)]
pub(crate) struct Closure {
    /// Ascending.
    variables: Vec<Var>,
    /// For each pair of different variables, row by row, a proof that the first is below.
    leq: Vec<Option<NodeId>>,
}

impl Closure {
    /// `trancl_mapping (leq1_mapping A)`, by Warshall's algorithm.
    pub fn of(literals: &[Literal], builder: &mut Builder, budget: &mut Budget) -> Run<Self> {
        let mut variables = collect(literals.iter().flat_map(|l| [l.lhs, l.rhs]))?;
        variables.sort_unstable();
        variables.dedup();
        let n = variables.len();
        budget.hold(n * n * size_of::<Option<NodeId>>())?;
        let mut this = Self { variables, leq: Vec::new() };
        budget.fill(&mut this.leq, n * n, None)?;
        for &literal in literals.iter().filter(|literal| !literal.negated) {
            budget.tick(8)?;
            let (x, y) = (this.place(literal.lhs), this.place(literal.rhs));
            let term = builder.literal(literal)?;
            let assumed = builder.assume(term)?;
            if literal.relation == Relation::Eq {
                this.leq[x * n + y] = Some(builder.apply(Name::EqD1, [assumed])?);
                this.leq[y * n + x] = Some(builder.apply(Name::EqD2, [assumed])?);
            } else {
                this.leq[x * n + y] = Some(assumed);
            }
        }
        for y in 0..n {
            budget.tick(n)?;
            budget.may_start_over()?;
            budget.hold(this.leq.bytes() + builder.bytes())?;
            for x in 0..n {
                let Some(first) = this.leq[x * n + y] else { continue };
                budget.tick(n)?;
                for z in (0..n).filter(|&z| z != x) {
                    if let (None, Some(second)) = (this.leq[x * n + z], this.leq[y * n + z]) {
                        this.leq[x * n + z] = Some(builder.apply(Name::Trans, [first, second])?);
                    }
                }
            }
        }
        Ok(this)
    }

    fn place(&self, x: Var) -> usize {
        self.variables.partition_point(|&other| other < x)
    }

    fn get(&self, x: Var, y: Var) -> Option<NodeId> {
        let place = |x| self.variables.binary_search(&x).ok();
        self.leq[place(x)? * self.variables.len() + place(y)?]
    }

    fn holds(&self, x: Var, y: Var) -> bool {
        x == y || self.get(x, y).is_some()
    }

    fn is_in_leq(&self, x: Var, y: Var, builder: &mut Builder) -> Result<Option<NodeId>> {
        if x != y {
            return Ok(self.get(x, y));
        }
        let x = builder.var(x)?;
        builder.reflexive(Name::Refl, x).map(Some)
    }

    fn is_in_eq(&self, x: Var, y: Var, builder: &mut Builder) -> Result<Option<NodeId>> {
        match (self.is_in_leq(x, y, builder)?, self.is_in_leq(y, x, builder)?) {
            (Some(p1), Some(p2)) => builder.apply(Name::Antisym, [p1, p2]).map(Some),
            _ => Ok(None),
        }
    }

    /// False from the first negative literal that the closure contradicts.
    pub fn contr_list(
        &self,
        literals: &[Literal],
        builder: &mut Builder,
    ) -> Result<Option<NodeId>> {
        for &literal in literals.iter().filter(|literal| literal.negated) {
            let proof = match literal.relation {
                Relation::Eq => self.is_in_eq(literal.lhs, literal.rhs, builder)?,
                _ => self.is_in_leq(literal.lhs, literal.rhs, builder)?,
            };
            if let Some(p) = proof {
                let atom = builder.literal(!literal)?;
                return builder.deny(atom, p).map(Some);
            }
        }
        Ok(None)
    }

    /// The quotient of `leq` by `eq`, over `variables`. Listing its classes by how much lies below
    /// them extends it to a linear order.
    pub fn model(&self, theory: Theory, variables: &[Var]) -> Result<Model> {
        let below = |x| self.variables.iter().copied().filter(move |&y| self.holds(y, x));
        let key = |x| (below(x).count(), below(x).find(|&y| self.holds(x, y)).unwrap_or(x));
        let keys = collect(variables.iter().map(|&x| key(x)))?;
        let mut classes = collect(keys.iter().copied())?;
        classes.sort_unstable();
        classes.dedup();
        let values = variables.iter().zip(&keys).map(|(&var, key)| {
            let class = classes.partition_point(|other| other < key) as u32;
            Value { var, class, rank: class }
        });
        // The classes of variables that the clause does not mention come first, and have no edges.
        let first = classes.partition_point(|class| class.0 == 0) as u32;
        let pairs = (first..classes.len() as u32).flat_map(|b| (first..b).map(move |a| (a, b)));
        let edges =
            pairs.filter(|&(a, b)| self.holds(classes[a as usize].1, classes[b as usize].1));
        Model::new(theory, collect(values)?, edges)
    }
}
