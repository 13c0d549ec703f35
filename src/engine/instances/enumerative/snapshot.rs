//! What the true literals entail about the active terms, by classes of equal terms.

use crate::budget::{Budget, Run};
use crate::engine::instances::active::Rank;
use crate::engine::instances::{Value, View};
use crate::engine::sat::Lit;
use crate::engine::theories::{Expr, Generation, Signed, TermId, Theories, UP};
use crate::error::Result;
use crate::id::{Id, id};
use crate::memory::{Map, NONE, TryVec, filled};
use crate::syntax::{BOOL, Theory};
use std::ops::Range;

id! {
    /// The first two are the formulas that are false, and those that are true. A formula without a
    /// value has another.
    pub(super) Class
}

impl Class {
    fn of_truth(truth: bool) -> Self {
        Self::from_number(truth.into())
    }

    #[inline]
    pub fn truth(self) -> Option<bool> {
        (self.number() < 2).then_some(self.number() == 1)
    }
}

/// The member of a class that is of the lowest generation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Representative {
    generation: Generation,
    term: Option<TermId>,
}

/// How one class lies to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Height {
    NotAbove,
    Above,
    StrictlyAbove,
}

/// For an order and a class, the height of every class. Each is made when it is first asked for.
#[derive(Default)]
struct Cones {
    starts: Map<(u32, Class), usize>,
    heights: Vec<Height>,
    reached: Vec<Height>,
    queue: Vec<(TermId, Height)>,
}

#[derive(Default)]
pub(super) struct Snapshot {
    classes: Vec<Representative>,
    /// For each term.
    class_of: Vec<Option<Class>>,
    /// Each class that is a value, after its sort, ascending.
    by_sort: Vec<(u32, Class)>,
    /// The classes of each function and argument that have an application, ascending.
    by_function: Vec<(Class, Class)>,
    /// The class and the generation of that application.
    applications: Map<(Class, Class), (Class, Generation)>,
    distinct: Map<(Class, Class), ()>,
    /// As the orders have them, but over classes.
    denials: Vec<(u32, [Class; 2], bool)>,
    cones: Cones,
    is_narrowed: bool,
}

fn range_of<K: Ord + Copy>(pairs: &[(K, Class)], key: K) -> Range<usize> {
    pairs.partition_point(|pair| pair.0 < key)..pairs.partition_point(|pair| pair.0 <= key)
}

impl Snapshot {
    pub fn bytes(&self) -> usize {
        self.cones.heights.bytes() + self.applications.bytes() + 8 * self.class_of.bytes()
    }

    /// Whether some class is no value.
    pub fn is_narrowed(&self) -> bool {
        self.is_narrowed
    }

    /// With a `term_limit`, only so many of the nearest classes of each sort are values.
    pub fn take(&mut self, view: View, term_limit: Option<usize>, budget: &mut Budget) -> Run<()> {
        let (atoms, variables) = (&view.theories.atoms, view.core.trail().variables());
        budget.tick(16 * (atoms.elements().len() + variables))?;
        self.clear();
        budget.fill(&mut self.class_of, atoms.terms.len(), None)?;
        self.classes.try_extend([Representative { generation: 0, term: None }; 2])?;
        self.by_sort.try_extend([false, true].map(|truth| (BOOL, Class::of_truth(truth))))?;
        let subjects = (0..variables).filter_map(|var| atoms.subject(Lit::positive(var)));
        let all = atoms.elements().iter().copied().chain(subjects);
        let all = all.filter(|&term| term_limit.is_none() || view.active.contains(term, view.core));
        all.clone().try_for_each(|term| self.classify(term, view))?;
        for term in all {
            if let Expr::App(f, x) = atoms.terms.expr(term) {
                self.note_application([f, x, term], atoms.terms.generation_of(term))?;
            }
        }
        for denial in view.theories.orders.known().denials() {
            if let [Some(x), Some(y)] = denial.terms.map(|term| self.class(term)) {
                self.denials.try_push((denial.order, [x, y], denial.strict))?;
            }
        }
        if let Some(term_limit) = term_limit {
            self.narrow(term_limit, view)?;
        }
        self.by_sort.sort_unstable();
        self.by_function.sort_unstable();
        Ok(())
    }

    fn clear(&mut self) {
        self.classes.clear();
        self.by_sort.clear();
        self.by_function.clear();
        self.applications.clear();
        self.distinct.clear();
        self.denials.clear();
        self.cones.starts.clear();
        self.cones.heights.clear();
        self.is_narrowed = false;
    }

    fn classify(&mut self, term: TermId, View { theories, core, .. }: View) -> Result<()> {
        let (terms, trail) = (&theories.atoms.terms, core.trail());
        if let Some(lit) =
            theories.atoms.find(Signed::new(term, false)).filter(|&lit| !trail.is_free(lit))
        {
            self.class_of[term.index()] = Some(Class::of_truth(trail.is_true(lit)));
            if let (Expr::Equal(a, b), false) = (terms.expr(term), trail.is_true(lit))
                && let (Some(a), Some(b)) = (self.class(a), self.class(b))
            {
                self.distinct.set((a.min(b), a.max(b)), ())?;
            }
            return Ok(());
        }
        let representative =
            Representative { generation: terms.generation_of(term), term: Some(term) };
        let fresh = Class::at(self.classes.len());
        let class = *self.class_of[theories.representative(term).index()].get_or_insert(fresh);
        if class == fresh {
            self.by_sort
                .try_extend((terms.sort(term) != BOOL).then_some((terms.sort(term), class)))?;
            self.classes.try_push(representative)?;
        }
        self.class_of[term.index()] = Some(class);
        self.classes[class.index()] = self.classes[class.index()].min(representative);
        Ok(())
    }

    fn note_application(&mut self, terms: [TermId; 3], generation: Generation) -> Result<()> {
        let [Some(f), Some(x), Some(result)] = terms.map(|term| self.class(term)) else {
            return Ok(());
        };
        match self.applications.get(&(f, x)) {
            Some(known) if known.1 <= generation => return Ok(()),
            Some(_) => {}
            None => self.by_function.try_push((f, x))?,
        }
        self.applications.set((f, x), (result, generation))
    }

    fn narrow(&mut self, term_limit: usize, view: View) -> Result<()> {
        let rank = |class: Class| {
            self.classes[class.index()].term.map_or(Rank::near(0), |it| view.active.rank(it))
        };
        self.by_sort.sort_unstable_by_key(|&(sort, class)| (sort, rank(class), class));
        let mut is_near = filled(self.classes.len(), true)?;
        for classes in self.by_sort.chunk_by(|a, b| a.0 == b.0) {
            classes.iter().skip(term_limit).for_each(|far| is_near[far.1.index()] = false);
        }
        self.is_narrowed = is_near.contains(&false);
        self.by_sort.retain(|it| is_near[it.1.index()]);
        self.by_function.retain(|it| is_near[it.1.index()]);
        self.denials.retain(|it| it.1.iter().all(|end| is_near[end.index()]));
        Ok(())
    }

    /// The class of a term, if it is active.
    #[inline]
    pub fn class(&self, term: TermId) -> Option<Class> {
        *self.class_of.get(term.index())?
    }

    #[inline]
    pub fn generation(&self, class: Option<Class>) -> Generation {
        class.map_or(0, |class| self.classes[class.index()].generation)
    }

    /// A number for a class that stays the same from round to round.
    pub fn identity(&self, class: Option<Class>) -> u32 {
        class.map_or(NONE, |class| {
            self.classes[class.index()].term.map_or(class.number(), |term| term.number() + 2)
        })
    }

    /// What a variable of this sort is to be. Without a class, any will do.
    pub fn value(&self, class: Option<Class>, sort: u32) -> Value {
        let any =
            || self.by_sort[self.of_sort(sort)].first().filter(|_| sort != BOOL).map(|it| it.1);
        match class.or_else(any).map(|class| (class, self.classes[class.index()].term)) {
            Some((_, Some(term))) => Value::Term(term),
            Some((class, None)) => Value::Truth(class.truth() == Some(true)),
            None => Value::Any,
        }
    }

    /// Places for [`Self::listed`], of the values of a sort.
    pub fn of_sort(&self, sort: u32) -> Range<usize> {
        range_of(&self.by_sort, sort)
    }

    /// The same, of the arguments of a function.
    pub fn arguments_of(&self, function: Option<Class>) -> Range<usize> {
        function.map_or(0..0, |function| range_of(&self.by_function, function))
    }

    #[inline]
    pub fn listed(&self, is_argument: bool, place: usize) -> Class {
        if is_argument { self.by_function[place].1 } else { self.by_sort[place].1 }
    }

    #[inline]
    pub fn apply(
        &self,
        function: Option<Class>,
        argument: Option<Class>,
    ) -> Option<(Class, Generation)> {
        self.applications.get(&(function?, argument?))
    }

    /// How `y` lies to `x`.
    #[inline]
    fn height(
        &mut self,
        order: u32,
        [x, y]: [Class; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Run<Height> {
        let start = self.cones.starts.get_or_insert((order, x), self.cones.heights.len())?;
        if start == self.cones.heights.len() {
            self.add_cone(order, x, theories, budget)?;
        }
        Ok(self.cones.heights[start + y.index()])
    }

    fn add_cone(
        &mut self,
        order: u32,
        class: Class,
        theories: &Theories,
        budget: &mut Budget,
    ) -> Run<()> {
        let constant =
            class.truth().and_then(|truth| theories.atoms.terms.find(Expr::Truth(truth)));
        let member =
            self.classes[class.index()].term.or(constant.filter(|&it| self.class(it).is_some()));
        let Cones { heights, reached, queue, .. } = &mut self.cones;
        let start = heights.len();
        heights.try_grow(start + self.classes.len(), Height::NotAbove)?;
        budget.hold(heights.len())?;
        budget.fill(reached, self.class_of.len(), Height::NotAbove)?;
        // An order with rivals may compare only another member of the class.
        let members = member.into_iter().flat_map(|term| theories.equality.class(term));
        let count = if theories.atoms.orders[order].has_rivals { usize::MAX } else { 1 };
        queue.try_extend(members.take(count).map(|term| (term, Height::Above)))?;
        while let Some((term, height)) = queue.pop() {
            budget.tick(2)?;
            if height > reached[term.index()] {
                reached[term.index()] = height;
                if let Some(class) = self.class_of[term.index()] {
                    heights[start + class.index()] = height.max(heights[start + class.index()]);
                }
                let above = theories.orders.known().neighbours(order, term, UP);
                queue.try_extend(above.map(|(next, strict)| {
                    (next, if strict { Height::StrictlyAbove } else { height })
                }))?;
            }
        }
        Ok(())
    }

    /// The value of `x = y`, if it is entailed.
    pub fn equal(
        &mut self,
        [x, y]: [Class; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        if x == y || self.distinct.get(&(x.min(y), x.max(y))).is_some() {
            return Ok(Some(x == y));
        }
        let (atoms, term) = (&theories.atoms, self.classes[x.index()].term);
        for order in atoms.orders.on(term.map_or(BOOL, |term| atoms.terms.sort(term))) {
            if atoms.orders[order].theory != Theory::Transitive {
                let heights = [
                    self.height(order, [x, y], theories, budget)?,
                    self.height(order, [y, x], theories, budget)?,
                ];
                if heights.contains(&Height::StrictlyAbove) {
                    return Ok(Some(false));
                }
            }
        }
        Ok(None)
    }

    /// The value of `x ≤ y` or `x < y`, if it is entailed.
    pub fn compare(
        &mut self,
        (order, strict): (u32, bool),
        [x, y]: [Class; 2],
        theories: &Theories,
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        let least = |strict| if strict { Height::StrictlyAbove } else { Height::Above };
        if self.height(order, [x, y], theories, budget)? >= least(strict) {
            return Ok(Some(true));
        }
        if theories.atoms.orders[order].theory != Theory::Transitive
            && self.height(order, [y, x], theories, budget)? >= least(!strict)
        {
            return Ok(Some(false));
        }
        for place in 0..self.denials.len() {
            let (of, [low, high], denies_less) = self.denials[place];
            budget.count(1);
            if of == order
                && (strict || !denies_less)
                && self.height(order, [low, x], theories, budget)? >= Height::Above
                && self.height(order, [y, high], theories, budget)? >= Height::Above
            {
                return Ok(Some(false));
            }
        }
        Ok(None)
    }
}
