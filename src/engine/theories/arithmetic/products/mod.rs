//! Products of unknowns, by incremental linearisation: Cimatti, Griggio, Irfan, Roveri and Sebastiani, "Incremental
//! Linearization for Satisfiability and Verification Modulo Nonlinear Arithmetic and Transcendental Functions".
//!
//! To the simplex a monomial is an unknown. A ring identity ties each product, as it was written, to its monomials.
//! Every other lemma says that two polynomials which are at least 0 have a product that is too. Each round looks at
//! the [`scene`] of one model, and adds the cheapest [`offers`] that the model breaks. They are found by [`signs`],
//! [`denominators`], [`multiples`], [`pairs`] and [`squares`], and [`writing`] makes their terms.
//!
//! This is sound, and not complete: it ends after a number of rounds.

mod denominators;
mod multiples;
mod offers;
mod pairs;
mod scene;
mod signs;
mod squares;
mod writing;

use super::Arithmetic;
use crate::budget::{Budget, Run};
use crate::engine::sat::{Core, Lit};
use crate::engine::theories::{Atoms, TermId, Why};
use crate::error::Result;
use crate::id::Id;
use crate::memory::{Map, TryVec, fold};
use crate::polynomial::{Expansions, Monomial, Polynomial, if_small};
use crate::syntax::Numbers;
use offers::{Factor, Offer, Offers};
use scene::Scene;

/// A round that finds every given literal true of the real products counts as so many.
const COST_OF_POLISHING: usize = 6;
const OFFERS_OF_A_ROUND: usize = 10;

/// Where an atom comes from.
#[derive(Clone, Copy, Default)]
struct Origin {
    /// 0 if the problem has it, and otherwise one more than for the literal that called for its lemma.
    generation: u32,
    /// The literal, if it has only been a lemma's conclusion.
    conclusion: Option<Lit>,
}

#[derive(Default)]
pub(super) struct Products {
    expansions: Expansions,
    /// The term of each monomial that has one.
    terms: Map<Monomial, TermId>,
    /// The products of the problem, each as a product of terms that are unknowns or sums.
    written: Vec<Monomial>,
    /// The first of those sums with each digest.
    sums: Map<u64, u32>,
    /// How many of the products that arithmetic has read are tied to their monomials.
    linked: usize,
    /// By the variable.
    origins: Map<usize, Origin>,
    /// The digests of the lemmas.
    known: Map<u64, ()>,
    /// For each lemma, the literals that cannot all hold.
    lemmas: Vec<[Lit; 3]>,
}

/// What a round has found.
pub(crate) struct Refinement {
    offers: Vec<(Numbers, Offer)>,
    /// How many rounds it counts as.
    pub cost: usize,
}

impl Products {
    pub fn bytes(&self) -> usize {
        self.expansions.bytes() + self.terms.bytes() + self.origins.bytes() + self.lemmas.bytes()
    }

    /// The polynomial of a product of terms.
    fn expansion(&self, product: &Monomial) -> Result<Polynomial> {
        if product.factors().iter().all(|&it| self.expansions.is_unknown(it)) {
            return Polynomial::of(*product);
        }
        let one = Polynomial::of(Monomial::ONE)?;
        product.factors().iter().try_fold(one, |all, &it| all.times(self.expansions.get(it)?))
    }

    fn add_lemma(
        &mut self,
        factors: &[Factor; 2],
        (numbers, generation): (Numbers, u32),
        atoms: &mut Atoms,
        core: &mut Core<Why>,
    ) -> Result<()> {
        let [a, b] = factors;
        let product = Factor { sum: a.sum.times(&b.sum)?, is_strict: a.is_strict && b.is_strict };
        let (first_new, mut lits) = (core.trail().variables(), [Lit::positive(0); 3]);
        for (lit, factor) in lits.iter_mut().zip([a, b, &product]) {
            *lit = self.comparison(factor, numbers, atoms, core)?;
        }
        for (lit, conclusion) in [(lits[2], Some(lits[2])), (lits[0], None), (lits[1], None)] {
            match self.origins.get(&lit.var()) {
                Some(it) if conclusion.is_none() => {
                    self.origins.set(lit.var(), Origin { conclusion, ..it })?
                }
                None if lit.var() >= first_new => {
                    self.origins.set(lit.var(), Origin { generation, conclusion })?
                }
                _ => {}
            }
        }
        let clause = [!lits[0], !lits[1], lits[2]];
        self.lemmas.try_push(clause.map(|it| !it))?;
        core.oblige(None, &clause)?;
        core.define(clause, Why::Product(self.lemmas.len() as u32 - 1))
    }
}

fn digest([a, b]: &[Factor; 2]) -> u64 {
    let of = |it: &Factor| fold(it.sum.digest() ^ u64::from(it.is_strict));
    of(a).wrapping_add(of(b))
}

impl Arithmetic {
    /// How many products of unknowns it has read.
    pub fn products(&self) -> usize {
        self.forms.products.len()
    }

    /// The two comparisons of a lemma, and the negation of their product.
    pub fn product_lemma(&self, number: u32) -> [Lit; 3] {
        self.products.lemmas[number as usize]
    }

    /// Looks at the model that the search has just found. There is nothing if it knows no lemma that this breaks.
    pub fn criticise(
        &mut self,
        atoms: &Atoms,
        core: &Core<Why>,
        budget: &mut Budget,
    ) -> Run<Option<Refinement>> {
        let mut refinement = Refinement { offers: Vec::new(), cost: 0 };
        if self.products.survey(&self.forms, &self.sorts, atoms, budget)? {
            return Ok(Some(refinement));
        }
        let values = self.numbers()?;
        refinement.cost = COST_OF_POLISHING;
        for &numbers in &self.sorts {
            let scene = Scene::of(&mut self.products, numbers, &values, atoms, core, budget)?;
            let mut offers = Offers::new(&scene, budget);
            signs::offer(&mut offers)?;
            if offers.is_empty() {
                for kind in [denominators::offer, multiples::offer, pairs::offer, squares::offer] {
                    kind(&mut offers)?;
                }
                offers.keep(OFFERS_OF_A_ROUND);
            }
            refinement.cost = if scene.is_refuted() { 1 } else { refinement.cost };
            refinement.offers.try_extend(offers.finish().map(|it| (numbers, it)))?;
        }
        Ok((!refinement.offers.is_empty()).then_some(refinement))
    }

    /// Adds the ring identities that are missing, and the lemmas.
    pub fn refine(
        &mut self,
        refinement: Refinement,
        atoms: &mut Atoms,
        core: &mut Core<Why>,
        budget: &mut Budget,
    ) -> Run<()> {
        let products = &mut self.products;
        for &term in &self.forms.products
            [std::mem::replace(&mut products.linked, self.forms.products.len())..]
        {
            if let Some(&numbers) = self.sorts.iter().find(|it| it.sort == atoms.terms.sort(term)) {
                budget.tick(64)?;
                if_small(products.link(term, numbers, atoms, core))?;
            }
        }
        for (numbers, Offer { lemmas, generation, result, .. }) in refinement.offers {
            for factors in &lemmas {
                if products.known.insert(digest(factors) ^ numbers.sort.index() as u64)? {
                    budget.tick(256)?;
                    if_small(products.add_lemma(factors, (numbers, generation), atoms, core))?;
                }
            }
            let result = result.map(|it| if_small(products.comparison(&it, numbers, atoms, core)));
            if let Some(lit) = result.transpose()?.flatten() {
                products.origins.remove(&lit.var());
                core.oblige(None, &[lit, !lit])?;
            }
        }
        Ok(())
    }
}
