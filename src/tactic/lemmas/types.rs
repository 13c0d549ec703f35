//! Chooses the types at which to use polymorphic lemmas, by the constants that they share with the goal and, in
//! a second round, with each other.

use super::{Fact, copies};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect, try_collect};
use crate::tactic::base::Sense;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Has, Kind, Node, Symbol, Term};

const MOST_INSTANCES: usize = 6;
const MOST_ATTEMPTS: usize = 24;
/// How many instances that still have a type variable are gone on with, at each step and in all.
const MOST_OPEN: usize = 3;
const MOST_STEPS: usize = 200;

/// The constants of some facts, at their types.
#[derive(Default)]
pub(crate) struct Pool {
    constants: Vec<Term>,
    seen: Map<Term, ()>,
}

/// A quantifier may range over the type of any variable, so a variable counts as one.
fn constants(cx: &mut Context, formula: Term) -> Result<Vec<Term>> {
    let (mut found, mut quantifiers) = (Vec::new(), Vec::new());
    for t in cx.terms.parts(&[formula], false, |_| true)? {
        match cx.terms.node(t) {
            Node::Leaf(Kind::Constant, ..) => found.try_push(t)?,
            Node::Leaf(.., Some(of)) => {
                let truth = cx.terms.bool()?;
                let of = cx
                    .terms
                    .function_type(of, truth)
                    .and_then(|it| cx.terms.function_type(it, truth))?;
                let quantifier = cx.terms.leaf(Kind::Constant, Symbol::ALL, of)?;
                quantifiers
                    .try_extend((!quantifiers.contains(&quantifier)).then_some(quantifier))?
            }
            _ => {}
        }
    }
    quantifiers.try_extend(found).map(|()| quantifiers)
}

/// Whether a constant says nothing about a lemma.
fn is_generic(cx: &Context, constant: Term) -> bool {
    matches!(
        cx.terms.head_symbol(constant),
        Some(Symbol::EQUAL | Symbol::ALL | Symbol::EXISTS | Symbol::IF)
    ) || cx.sense(constant) == Some(Sense::Comparison)
}

fn is_polymorphic(cx: &Context, fact: &Fact) -> bool {
    cx.terms.has(fact.formula, Has::SCHEMATIC_TYPE)
}

fn add_new(found: &mut Vec<Fact>, more: Vec<Fact>, most: usize) -> Result<()> {
    for fact in more {
        if found.len() < most && found.iter().all(|it| it.formula != fact.formula) {
            found.try_push(fact)?;
        }
    }
    Ok(())
}

impl Pool {
    pub fn of(cx: &mut Context, facts: &[Fact]) -> Result<Self> {
        let mut pool = Self::default();
        pool.extend(cx, facts).map(|()| pool)
    }

    fn extend(&mut self, cx: &mut Context, facts: &[Fact]) -> Result<()> {
        for fact in facts {
            for constant in constants(cx, fact.formula)? {
                if self.seen.insert(constant)? {
                    self.constants.try_push(constant)?;
                }
            }
        }
        Ok(())
    }

    /// Each way to match one more constant of a lemma.
    fn steps(&self, cx: &mut Context, lemma: &Fact, with_generic: bool) -> Result<Vec<Fact>> {
        let mut found = Vec::new();
        for pattern in constants(cx, lemma.formula)? {
            if !cx.terms.has(pattern, Has::SCHEMATIC_TYPE)
                || (!with_generic && is_generic(cx, pattern))
            {
                continue;
            }
            let name = cx.terms.head_symbol(pattern);
            for &constant in &self.constants {
                if cx.terms.head_symbol(constant) == name
                    && let Some(types) = cx.matcher(pattern, constant)?
                {
                    let (formula, mut env) =
                        (cx.terms.substitute(lemma.formula, &types)?, lemma.env.copy()?);
                    types
                        .pairs()
                        .try_for_each(|(variable, value)| env.bind(variable, value, &cx.terms))?;
                    add_new(
                        &mut found,
                        collect([Fact { slot: lemma.slot, env, formula, refinement: None }])?,
                        usize::MAX,
                    )?;
                }
            }
        }
        Ok(found)
    }

    /// Matches one constant after another, for as long as the lemma has a type variable. A generic constant is
    /// matched where no other can be, and the first one only `with_generic`.
    fn complete(
        &self,
        cx: &mut Context,
        lemma: &Fact,
        mut with_generic: bool,
    ) -> Result<Vec<Fact>> {
        let (mut found, mut stack) = (Vec::new(), copies([lemma])?);
        for _ in 0..MOST_STEPS {
            let Some(fact) = stack.pop().filter(|_| found.len() < MOST_ATTEMPTS) else { break };
            let mut steps = self.steps(cx, &fact, false)?;
            if steps.is_empty() && with_generic {
                steps = self.steps(cx, &fact, true)?;
            }
            let open = copies(steps.iter().filter(|it| is_polymorphic(cx, it)).take(MOST_OPEN))?;
            steps.retain(|it| !is_polymorphic(cx, it));
            found.try_extend(steps)?;
            stack.try_extend(open.into_iter().rev())?;
            with_generic = true;
        }
        Ok(found)
    }

    /// The instances of some lemmas, and the lemmas that have none.
    pub fn instances(
        &self,
        cx: &mut Context,
        mut lemmas: Vec<Fact>,
    ) -> Result<(Vec<Fact>, Vec<Slot>)> {
        let polymorphic = copies(lemmas.iter().filter(|it| is_polymorphic(cx, it)))?;
        lemmas.retain(|it| !is_polymorphic(cx, it));
        if polymorphic.is_empty() {
            return Ok((lemmas, Vec::new()));
        }
        let (mut pool, mut unfit) = (Self::default(), Vec::new());
        pool.constants.try_extend(self.constants.iter().copied())?;
        self.constants.iter().try_for_each(|&it| pool.seen.insert(it).map(drop))?;
        pool.extend(cx, &lemmas)?;
        let first = try_collect(polymorphic.iter().map(|lemma| {
            let mut found = Vec::new();
            add_new(&mut found, pool.complete(cx, lemma, false)?, MOST_INSTANCES).map(|()| found)
        }))?;
        let before = pool.constants.len();
        first.iter().try_for_each(|found| pool.extend(cx, found))?;
        for (lemma, mut found) in polymorphic.iter().zip(first) {
            if pool.constants.len() > before || found.is_empty() {
                add_new(&mut found, pool.complete(cx, lemma, true)?, MOST_INSTANCES)?;
            }
            unfit.try_extend(found.is_empty().then_some(lemma.slot))?;
            lemmas.try_extend(found)?;
        }
        Ok((lemmas, unfit))
    }
}
