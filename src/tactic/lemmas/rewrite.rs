//! Rewrites with the host's equations, which unfold its other binders, turn its converses round, and bring like
//! quantifiers together. Those named `products` also write quotients and powers as products, and move casts inwards.

use crate::error::{Error, Result};
use crate::memory::{Map, TryVec, collect};
use crate::tactic::base::Sense;
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Node, Symbol, Term};

struct Equation {
    slot: Slot,
    head: Option<Symbol>,
    left: Term,
    right: Term,
    is_for_products: bool,
}

pub(crate) struct Rewriter {
    equations: Vec<Equation>,
    /// The terms that no equation applies to anywhere.
    finished: Map<Term, ()>,
}

pub(crate) struct Rewriters {
    pub plain: Rewriter,
    products: Option<Rewriter>,
}

impl Rewriters {
    pub fn new(cx: &mut Context) -> Result<Self> {
        Ok(Self { plain: Rewriter::new(cx, false)?, products: None })
    }

    /// That with all the equations. The host gives those for products with its bounding lemmas.
    pub fn products(&mut self, cx: &mut Context) -> Result<&mut Rewriter> {
        cx.request(ORD_RECORD_BOUNDING, Vec::new())?;
        let rewriter = self.products.take().map_or_else(|| Rewriter::new(cx, true), Ok)?;
        Ok(self.products.insert(rewriter))
    }

    pub fn for_products(&mut self, cx: &mut Context, formula: Term) -> Result<Term> {
        self.products(cx)?.rewritten(cx, formula)
    }
}

/// One use of an equation.
pub(crate) struct Rewriting {
    pub equation: Slot,
    pub path: Vec<bool>,
    /// It need not be in normal form.
    pub result: Term,
}

/// Equations that loop must not keep a goal from being tried.
const MOST_REWRITINGS: usize = 100_000;

impl Rewriter {
    fn new(cx: &mut Context, with_products: bool) -> Result<Self> {
        let mut this = Self { equations: Vec::new(), finished: Map::default() };
        for slot in cx.all(&[ORD_RECORD_REWRITE])? {
            let is_for_products = cx.heading(slot).name == Symbol::of(b"products");
            if with_products || !is_for_products {
                this.add(cx, slot, is_for_products)?;
            }
        }
        Ok(this)
    }

    /// It also replaces each atom by what that means.
    pub fn unfolding(cx: &mut Context) -> Result<Self> {
        let mut this = Self::new(cx, false)?;
        for slot in cx.all(&[ORD_RECORD_UNFOLD])? {
            this.add(cx, slot, false)?;
        }
        Ok(this)
    }

    fn add(&mut self, cx: &mut Context, slot: Slot, is_for_products: bool) -> Result<()> {
        let (left, right) = cx.term(slot, 0).and_then(|it| cx.sides(it))?;
        let head = cx.terms.head_symbol(left);
        self.equations.try_push(Equation { slot, head, left, right, is_for_products })
    }

    pub fn rewritten(&mut self, cx: &mut Context, mut formula: Term) -> Result<Term> {
        for _ in 0..MOST_REWRITINGS {
            let Some(rewriting) = self.next(cx, formula)? else { return Ok(formula) };
            formula = cx.terms.normal(rewriting.result)?;
        }
        Err(Error::TooLarge)
    }

    /// The leftmost of the innermost uses.
    pub fn next(&mut self, cx: &mut Context, formula: Term) -> Result<Option<Rewriting>> {
        let (mut above, mut path) = (collect([formula])?, Vec::new());
        while let Some(&t) = above.last() {
            cx.terms.tick(1)?;
            let parts = match cx.terms.node(t) {
                Node::App(f, x) => [Some((f, false)), Some((x, true))],
                Node::Abs(_, body) => [Some((body, true)), None],
                _ => [None; 2],
            };
            if let Some((part, turn)) =
                parts.into_iter().flatten().find(|it| self.finished.get(&it.0).is_none())
            {
                above.try_push(part)?;
                path.try_push(turn)?;
                continue;
            }
            let head = cx.terms.head_symbol(t);
            // A quotient by a numeral is linear as it stands.
            let is_linear = cx.sense(t) == Some(Sense::Product)
                && cx.terms.binary(t).is_some_and(|it| cx.terms.numeral(it.2).is_some());
            for equation in self.equations.iter().filter(|it| it.head == head) {
                if !(is_linear && equation.is_for_products)
                    && let Some(env) = cx.matcher(equation.left, t)?
                {
                    let image = cx.terms.open_instance(equation.right, &env)?;
                    let result = cx.terms.replace_at(formula, &path, image)?;
                    return Ok(Some(Rewriting { equation: equation.slot, path, result }));
                }
            }
            self.finished.insert(t)?;
            above.pop();
            path.pop();
        }
        Ok(None)
    }
}
