//! Numerals in a script that only compares, and numbers for the elements of a model.
//!
//! A numeral is a constant that lies between its neighbours. Any finite linear order then fits into the
//! reals. It fits into the integers unless too many elements lie between two numerals. Then the lower one's
//! successor becomes a numeral, each of those elements is told that nothing lies between these two, and the
//! problem is decided again. That ends, since each round narrows a gap that is smaller than the problem.

use super::Encoder;
use super::lower::variable;
use super::vocabulary::Index;
use crate::error::Result;
use crate::model::Elements;
use crate::syntax::signature::Signature;
use crate::syntax::terms::{Node, Numeral, Op};
use crate::syntax::types::Type;
use num_rational::BigRational;
use num_traits::One;
use orderproof::{Model, Number, Relation, Var};
use std::collections::{BTreeMap, HashMap};
use std::ops::Bound::{Excluded, Unbounded};

/// The numerals that the solver has, and the depth of the scope that placed each.
#[derive(Default)]
pub struct Numerals {
    placed: BTreeMap<(Type, BigRational), Numeral>,
    keys: Vec<(usize, (Type, BigRational))>,
}

impl Numerals {
    pub fn set_depth(&mut self, depth: usize) {
        while let Some((_, key)) = self.keys.pop_if(|entry| entry.0 > depth) {
            self.placed.remove(&key);
        }
    }

    pub fn all(&self) -> impl Iterator<Item = (Type, &BigRational, Var)> {
        self.placed.iter().map(|((of, number), numeral)| (*of, number, -1 - Var::from(numeral.0)))
    }
}

/// Integers that do not fit: the numeral below them, and a term for each.
pub struct Crowd {
    above: BigRational,
    terms: Vec<Node>,
}

/// The number of each element that a term of the script has.
pub type Numbering = HashMap<u32, BigRational>;

impl Encoder {
    pub(super) fn place_numeral(
        &mut self,
        numeral: Numeral,
        of: Type,
        signature: &mut Signature,
    ) -> Result<()> {
        let (key, placed) =
            ((of, signature.terms.number(numeral).clone()), &mut self.numerals.placed);
        if placed.insert(key.clone(), numeral).is_some() {
            return Ok(());
        }
        let alike =
            |found: Option<(&(Type, _), &Numeral)>| found.filter(|it| it.0.0 == of).map(|it| *it.1);
        let (below, above) = (
            alike(placed.range(..&key).next_back()),
            alike(placed.range((Excluded(&key), Unbounded)).next()),
        );
        self.numerals.keys.push((self.depth, key));
        for pair in [below.map(|below| [below, numeral]), above.map(|above| [numeral, above])]
            .into_iter()
            .flatten()
        {
            let sides = pair.map(|it| signature.terms.make(Op::Numeral(it), of, &[]));
            let link = self.atom(Some(Index::Numbers), Relation::Lt, sides, signature)?;
            self.solver.add_formula(link)?;
        }
        Ok(())
    }

    /// The terms of a sort that have been stated, by their elements, in the order of numbers.
    fn ascending(
        &self,
        of: Type,
        elements: &Elements,
        signature: &Signature,
    ) -> Result<Vec<(u32, Vec<Node>)>> {
        let terms = &signature.terms;
        let (mut found, mut compound) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        let rank =
            elements.ranking(self.vocabulary.known_order(of, Index::Numbers), &self.solver)?;
        let Some(sort) = self.vocabulary.known_sort(of) else { return Ok(Vec::new()) };
        let sort = self.solver.sort_number(sort)?;
        let stated = self
            .lowered
            .nodes()
            .flat_map(|node| terms.operands(node).iter().copied().chain([node]));
        for node in stated.filter(|&node| terms.type_of(node) == of && terms.free(node).is_empty())
        {
            match variable(node, terms) {
                Some(x) => elements
                    .of_variable(x, sort)
                    .into_iter()
                    .for_each(|it| found.entry((rank(it), it)).or_default().push(node)),
                None => compound.extend(self.lowered.get(node).map(|term| (node, term))),
            }
        }
        let values = self.solver.evaluate_each(elements.model, compound.iter().map(|it| it.1))?;
        for ((node, _), element) in compound.into_iter().zip(values) {
            element.into_iter().for_each(|it| found.entry((rank(it), it)).or_default().push(node));
        }
        let numerals = self
            .numerals
            .all()
            .filter(|it| it.0 == of)
            .filter_map(|it| elements.of_variable(it.2, sort));
        numerals.for_each(|it| _ = found.entry((rank(it), it)).or_default());
        Ok(found.into_iter().map(|((_, element), nodes)| (element, nodes)).collect())
    }

    /// Numbers for the elements of `Int` or `Real`. Integers that do not fit get fractions, and are listed.
    pub fn number(
        &self,
        of: Type,
        model: &Model,
        signature: &Signature,
    ) -> Result<(Numbering, Vec<Crowd>)> {
        let (elements, mut crowds) = (Elements::new(model), Vec::new());
        let sort =
            self.vocabulary.known_sort(of).map(|sort| self.solver.sort_number(sort)).transpose()?;
        if let Some(sort) = sort.filter(|_| self.vocabulary.calculates) {
            let numbers = (0..).map_while(|element| Some((element, model.number(sort, element)?)));
            let exact =
                |it: Number| BigRational::new(it.numerator().into(), it.denominator().into());
            return Ok((numbers.map(|(element, it)| (element, exact(it))).collect(), crowds));
        }
        let numerals = self.numerals.all().filter(|it| it.0 == of);
        let mut numbers: Numbering = numerals
            .filter_map(|it| Some((elements.of_variable(it.2, sort?)?, it.1.clone())))
            .collect();
        let (ascending, fixed) = (self.ascending(of, &elements, signature)?, numbers.clone());
        let mut below: Option<&BigRational> = None;
        for run in ascending.split_inclusive(|it| fixed.contains_key(&it.0)) {
            let above = run.last().and_then(|last| fixed.get(&last.0));
            let (free, one) =
                (&run[..run.len() - usize::from(above.is_some())], BigRational::one());
            let steps = BigRational::from_integer((free.len() + 1).into());
            let (mut number, step) = match (below, above) {
                (Some(low), Some(high)) if high - low < steps => {
                    (BigRational::clone(low), (high - low) / steps)
                }
                (Some(low), _) => (BigRational::clone(low), one),
                (None, Some(high)) => (high - steps, one),
                (None, None) => (-&one, one),
            };
            if of == Type::INT && !step.is_one() {
                crowds.push(Crowd {
                    above: number.clone(),
                    terms: free.iter().flat_map(|it| it.1.iter().copied()).collect(),
                });
            }
            for (element, _) in free {
                number += &step;
                numbers.insert(*element, number.clone());
            }
            below = above;
        }
        Ok((numbers, crowds))
    }

    /// Whether a model may not fit into the integers.
    pub fn has_gaps(&self) -> bool {
        self.numerals.all().filter(|it| it.0 == Type::INT).nth(1).is_some()
    }

    /// Says that none of the terms lies between the numeral below them and its successor.
    pub fn thin_out(
        &mut self,
        Crowd { above, mut terms }: Crowd,
        signature: &mut Signature,
    ) -> Result<()> {
        let [low, high] = [above.clone(), above + BigRational::one()].map(|number| {
            let numeral = signature.terms.numeral(number);
            signature.terms.make(Op::Numeral(numeral), Type::INT, &[])
        });
        terms.sort_unstable_by_key(|&it| variable(it, &signature.terms).ok_or(it));
        terms.dedup_by_key(|it| variable(*it, &signature.terms).ok_or(*it));
        for term in terms {
            let cases = [[term, low], [high, term]]
                .map(|sides| signature.terms.formula(Op::Compare { strict: false }, &sides));
            let either = signature.terms.formula(Op::Or, &cases);
            let either = self.lower(either, signature)?;
            self.solver.add_formula(either)?;
        }
        Ok(())
    }
}
