//! What the true literals entail about the terms at hand, by classes of equal terms.

use crate::budget::{Budget, Run};
use crate::engine::sat::{Lit, Trail};
use crate::engine::theories::{Terms, Theories};
use crate::error::Result;
use crate::memory::{Map, NONE, TryVec};
use crate::syntax::{BOOL, Expr, Signed, Theory};
use std::ops::Range;

/// The first two classes are the formulas that are false, and those that are true. A formula
/// without a value has another.
pub(super) const TRUE: u32 = 1;

#[derive(Clone, Copy)]
struct Class {
    /// The member of the lowest generation.
    term: u32,
    generation: u8,
}

#[derive(Default)]
pub(super) struct Snapshot {
    classes: Vec<Class>,
    /// For each term.
    class_of: Vec<u32>,
    /// The sort and the number of each class, ascending.
    pub by_sort: Vec<(u32, u32)>,
    /// The classes of each function and argument that have an application, ascending.
    pub by_function: Vec<(u32, u32)>,
    /// The class and the generation of that application.
    applications: Map<(u32, u32), (u32, u8)>,
    distinct: Map<(u32, u32), ()>,
    /// As the orders have them, but over classes.
    denials: Vec<(u32, [u32; 2], bool)>,
    /// For an order and a class, where its cone starts in `cones`. That has a byte for each class: 1
    /// if it lies above, and 2 if it does so strictly.
    cone_of: Map<(u32, u32), usize>,
    cones: Vec<u8>,
    reached: Vec<u8>,
    queue: Vec<(u32, u8)>,
}

fn range_of(pairs: &[(u32, u32)], key: u32) -> Range<usize> {
    pairs.partition_point(|pair| pair.0 < key)..pairs.partition_point(|pair| pair.0 <= key)
}

impl Snapshot {
    pub fn bytes(&self) -> usize {
        self.cones.bytes() + self.applications.bytes() + 8 * self.class_of.bytes()
    }

    pub fn take(&mut self, theories: &Theories, trail: &Trail, budget: &mut Budget) -> Run<()> {
        let (atoms, terms) = (&theories.atoms, &theories.atoms.terms);
        budget.tick(16 * (atoms.elements().len() + trail.variables()))?;
        self.classes.clear();
        self.by_sort.clear();
        self.by_function.clear();
        self.applications.clear();
        self.distinct.clear();
        self.denials.clear();
        self.cone_of.clear();
        self.cones.clear();
        budget.fill(&mut self.class_of, terms.len(), NONE)?;
        self.classes.try_extend([Class { term: NONE, generation: 0 }; 2])?;
        self.by_sort.try_extend([(BOOL, 0), (BOOL, TRUE)])?;
        let subjects = (0..trail.variables()).filter_map(|var| atoms.subject(Lit::positive(var)));
        let all = atoms.elements().iter().copied().chain(subjects);
        for term in all.clone() {
            let lit = atoms.find(Signed::new(term, false)).filter(|&lit| !trail.is_free(lit));
            let (root, generation) = (theories.representative(term), terms.generation_of(term));
            if let Some(lit) = lit {
                self.class_of[term as usize] = trail.is_true(lit).into();
                if let (Expr::Equal(a, b), false) = (terms.expr(term), trail.is_true(lit)) {
                    let (a, b) = (self.class(a), self.class(b));
                    self.distinct.set((a.min(b), a.max(b)), ())?;
                }
                continue;
            }
            if self.class_of[root as usize] == NONE {
                self.class_of[root as usize] = self.classes.len() as u32;
                self.by_sort.try_extend(
                    (terms.sort(term) != BOOL)
                        .then_some((terms.sort(term), self.classes.len() as u32)),
                )?;
                self.classes.try_push(Class { term, generation })?;
            }
            self.class_of[term as usize] = self.class_of[root as usize];
            let class = &mut self.classes[self.class_of[term as usize] as usize];
            if (generation, term) < (class.generation, class.term) {
                *class = Class { term, generation };
            }
        }
        for term in all {
            let Expr::App(f, x) = terms.expr(term) else { continue };
            let (key, value) =
                ((self.class(f), self.class(x)), (self.class(term), terms.generation_of(term)));
            match self.applications.get(&key) {
                Some(known) if known.1 <= value.1 => continue,
                Some(_) => {}
                None => self.by_function.try_push(key)?,
            }
            self.applications.set(key, value)?;
        }
        for (order, ends, strict) in theories.orders.denials() {
            self.denials.try_push((
                order,
                ends.map(|term| self.class_of[term as usize]),
                strict,
            ))?;
        }
        self.by_sort.sort_unstable();
        self.by_function.sort_unstable();
        Ok(())
    }

    /// The class of a term, or `NONE` if it is not at hand.
    #[inline]
    pub fn class(&self, term: u32) -> u32 {
        self.class_of.get(term as usize).copied().unwrap_or(NONE)
    }

    pub fn generation(&self, class: u32) -> u8 {
        self.classes.get(class as usize).map_or(0, |class| class.generation)
    }

    /// A number for a class that stays the same from round to round.
    pub fn identity(&self, class: u32) -> u32 {
        self.classes
            .get(class as usize)
            .filter(|_| class > TRUE)
            .map_or(class, |class| class.term + 2)
    }

    /// A term for the value of `variable`. Where there is no class, the variable stands for itself.
    pub fn term_for(&self, class: u32, variable: u32, terms: &mut Terms) -> Result<u32> {
        match class {
            NONE => {
                let first = self.by_sort[self.of_sort(terms.sort(variable))].first();
                Ok(first
                    .filter(|first| first.0 != BOOL)
                    .map_or(variable, |first| self.classes[first.1 as usize].term))
            }
            ..=TRUE => terms.formula(Expr::Truth(class == TRUE)),
            _ => Ok(self.classes[class as usize].term),
        }
    }

    /// A range of [`Self::by_sort`].
    pub fn of_sort(&self, sort: u32) -> Range<usize> {
        range_of(&self.by_sort, sort)
    }

    /// A range of [`Self::by_function`].
    pub fn arguments_of(&self, function: u32) -> Range<usize> {
        range_of(&self.by_function, function)
    }

    #[inline]
    pub fn apply(&self, function: u32, argument: u32) -> Option<(u32, u8)> {
        (function != NONE && argument != NONE)
            .then(|| self.applications.get(&(function, argument)))?
    }

    /// 2 if `y` lies strictly above `x`, 1 if it lies above it, and otherwise 0.
    fn height(
        &mut self,
        order: u32,
        [x, y]: [u32; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Run<u8> {
        let start = self.cone_of.get_or_insert((order, x), self.cones.len())?;
        if start == self.cones.len() {
            self.cones.try_grow(start + self.classes.len(), 0)?;
            budget.hold(self.cones.len())?;
            budget.fill(&mut self.reached, self.class_of.len(), 0)?;
            let term = match x {
                ..=TRUE => theories
                    .atoms
                    .terms
                    .find(Expr::Truth(x == TRUE))
                    .filter(|&t| self.class(t) != NONE),
                _ => Some(self.classes[x as usize].term).filter(|&t| theories.atoms.is_element(t)),
            };
            self.queue.try_extend(term.map(|term| (term, 1)))?;
            while let Some((term, height)) = self.queue.pop() {
                budget.tick(2)?;
                if height > self.reached[term as usize] {
                    self.reached[term as usize] = height;
                    let entry = &mut self.cones[start + self.class_of[term as usize] as usize];
                    *entry = height.max(*entry);
                    let above = theories.orders.above(order, term);
                    self.queue.try_extend(
                        above.map(|(next, strict)| (next, if strict { 2 } else { height })),
                    )?;
                }
            }
        }
        Ok(self.cones[start + y as usize])
    }

    /// The value of `x = y`, if it is entailed.
    pub fn equal(
        &mut self,
        [x, y]: [u32; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        if x == NONE || y == NONE {
            return Ok(None);
        }
        if x == y || self.distinct.get(&(x.min(y), x.max(y))).is_some() {
            return Ok(Some(x == y));
        }
        for order in
            theories.atoms.orders_on(theories.atoms.terms.sort(self.classes[x as usize].term))
        {
            if theories.atoms.orders[order as usize].theory != Theory::Transitive
                && self.height(order, [x, y], theories, budget)?.max(self.height(
                    order,
                    [y, x],
                    theories,
                    budget,
                )?) == 2
            {
                return Ok(Some(false));
            }
        }
        Ok(None)
    }

    /// The value of `x ≤ y` or `x < y`, if it is entailed.
    pub fn compare(
        &mut self,
        (order, strict): (u32, bool),
        [x, y]: [u32; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        if x == NONE || y == NONE {
            return Ok(None);
        }
        if self.height(order, [x, y], theories, budget)? > u8::from(strict) {
            return Ok(Some(true));
        }
        if theories.atoms.orders[order as usize].theory != Theory::Transitive
            && self.height(order, [y, x], theories, budget)? > u8::from(!strict)
        {
            return Ok(Some(false));
        }
        for place in 0..self.denials.len() {
            let (of, [low, high], denies_less) = self.denials[place];
            budget.count(1);
            if of == order
                && (strict || !denies_less)
                && self.height(order, [low, x], theories, budget)? > 0
                && self.height(order, [y, high], theories, budget)? > 0
            {
                return Ok(Some(false));
            }
        }
        Ok(None)
    }
}
