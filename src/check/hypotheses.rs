//! Checks that every hypothesis of the root is an assertion.
//!
//! Sets of hypotheses for every node would cost quadratic time. Instead, an assertion is never
//! tracked, since it may stay open. And only a node that is used more than once gets a set: the
//! tree below it, down to other such nodes, is walked once, with a count for each term of the
//! binders that are open. The cost is the size of the proof, plus the set of a shared node for
//! each use of it.

use super::assertions::asserted;
use super::infer::{Inference, Value};
use super::rejection::{Checked, Side, reject};
use super::terms::Term;
use crate::error::{Error, Result};
use crate::memory::{Map, NONE, TryVec};
use crate::proof::{Node, NodeId, Proof};
use crate::syntax::Problem;

enum Step {
    Enter(NodeId),
    Unbind(Term),
}

struct Walk<'a> {
    proof: &'a Proof,
    inference: &'a Inference<'a>,
    /// For each term, how many binders cover it now. Being asserted counts as one.
    covered: Vec<u32>,
    /// For each node, whether it may have a hypothesis that is not asserted.
    open: Vec<bool>,
    /// The hypotheses of the shared nodes, each with a node that assumes it.
    sets: Vec<(Term, NodeId)>,
    ranges: Map<NodeId, (u32, u32)>,
    stack: Vec<Step>,
}

pub(super) fn check(problem: &Problem, proof: &Proof, inference: &mut Inference) -> Checked<()> {
    let (covered, uses) = (asserted(problem, proof, inference)?, proof.uses()?);
    let (open, sets, ranges, stack) = Default::default();
    let mut walk = Walk { proof, inference, covered, open, sets, ranges, stack };
    walk.open.make_room(uses.len())?;
    for ((id, node), &count) in (0..).map(NodeId).zip(proof.nodes()).zip(&uses) {
        if count == 0 && id != proof.root() {
            let (expected, found) = (Side::Words("a node that is used"), Side::Words("no use"));
            return Err(reject(&inference.terms, id, "the format", expected, found));
        }
        let open = match node {
            Node::Bound(t) => walk.is_open(t)?,
            Node::AppP(p, q) => walk.open[p.index()] || walk.open[q.index()],
            Node::AbsP(_, p) | Node::Appt(p, _) => walk.open[p.index()],
            Node::Conv(t, _, p) => walk.is_open(t)? || walk.open[p.index()],
            _ => false,
        };
        walk.open.push(open);
        let is_shared = count > 1 && !matches!(node, Node::Bound(_));
        if open && (is_shared || id == proof.root()) {
            let start = walk.sets.len();
            walk.gather(id, &uses)?;
            if let Some(&(term, at)) = walk.sets.get(start).filter(|_| id == proof.root()) {
                let rule = if matches!(proof.node(at), Node::Bound(_)) { "Bound" } else { "Conv" };
                let expected = Side::Words("an assertion, or a hypothesis that is discharged");
                return Err(reject(&inference.terms, at, rule, expected, Side::Term(term)));
            }
        }
    }
    Ok(())
}

impl Walk<'_> {
    #[inline]
    fn term(&self, id: NodeId) -> Result<Term> {
        let Value::Term(t) = self.inference.values[id.index()] else { return Err(Error::Internal) };
        Ok(t)
    }

    #[inline]
    fn is_open(&self, term: NodeId) -> Result<bool> {
        Ok(self.covered[self.term(term)?.0 as usize] == 0)
    }

    /// Notes a hypothesis. Counting it as covered from now on keeps the set free of repeats.
    #[inline]
    fn assume(&mut self, term: Term, at: NodeId) -> Result<()> {
        if self.covered[term.0 as usize] == 0 {
            self.covered[term.0 as usize] = 1;
            self.sets.try_push((term, at))?;
        }
        Ok(())
    }

    fn bind(&mut self, term: Term, body: NodeId) -> Result<()> {
        self.covered[term.0 as usize] += 1;
        self.stack.try_extend([Step::Unbind(term), Step::Enter(body)])
    }

    /// Finds the set of `top`.
    fn gather(&mut self, top: NodeId, uses: &[u8]) -> Result<()> {
        let start = self.sets.len();
        self.stack.try_push(Step::Enter(top))?;
        while let Some(step) = self.stack.pop() {
            let id = match step {
                Step::Enter(id) if self.open[id.index()] => id,
                Step::Enter(_) => continue,
                Step::Unbind(term) => {
                    self.covered[term.0 as usize] -= 1;
                    continue;
                }
            };
            match self.proof.node(id) {
                Node::Bound(t) => self.assume(self.term(t)?, id)?,
                _ if id != top && uses[id.index()] > 1 => {
                    let (first, end) = self.ranges.get(&id).ok_or(Error::Internal)?;
                    for place in first as usize..end as usize {
                        self.assume(self.sets[place].0, self.sets[place].1)?;
                    }
                }
                Node::AppP(p, q) => self.stack.try_extend([Step::Enter(p), Step::Enter(q)])?,
                Node::Appt(p, _) => self.stack.try_push(Step::Enter(p))?,
                Node::AbsP(t, p) => self.bind(self.term(t)?, p)?,
                Node::Conv(t, _, p) => {
                    self.assume(self.term(t)?, id)?;
                    let rewritten = &self.inference.rewritten;
                    self.bind(rewritten[rewritten.partition_point(|entry| entry.0 < id)].1, p)?;
                }
                _ => return Err(Error::Internal),
            }
        }
        self.sets[start..].iter().for_each(|&(term, _)| self.covered[term.0 as usize] = 0);
        if self.sets.len() >= NONE as usize {
            return Err(Error::TooLarge);
        }
        self.open[top.index()] = self.sets.len() > start;
        self.ranges.get_or_insert(top, (start as u32, self.sets.len() as u32)).map(drop)
    }
}
