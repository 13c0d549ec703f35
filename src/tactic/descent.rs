//! Descends through what the two sides of a comparison share, and leaves subgoals.
//!
//! `Σ i∈A. c * f i ≤ Σ i∈A. c * g i` has two sums that differ in their functions. So it tries whether
//! `∀i∈A. c * f i ≤ c * g i` would be enough, and then whether `f i ≤ g i` would be for that. If not, it tries the
//! converse, and then both again with the signs of the arguments for side conditions. It has no rules of its own: it goes
//! through whatever the lemmas say is monotone.

use super::attempts::Attempts;
use super::context::{Context, Slot};
use super::hol::{Has, Shape, Symbol, Term};
use super::reading::Numbers;
use super::stages::Problem;
use super::vocabulary::Relations;
use crate::budget::Run;
use crate::error::Result;
use crate::memory::{TryVec, collect, try_collect};

/// It stops at two terms that differ in more arguments.
const MOST_DIFFERENCES: usize = 3;
/// The bounds on the arguments that are tried as side conditions: none, above 0, and above 1.
const FLOORS: [Option<i64>; 3] = [None, Some(0), Some(1)];

#[derive(Clone, Copy)]
struct Binder {
    variable: Term,
    /// The function whose variable it is.
    function: Term,
    range: Option<Term>,
}

/// A formula, which may be about one more variable.
#[derive(Clone, Copy)]
struct Claim {
    binder: Option<Binder>,
    formula: Term,
}

/// Claims of which any would do, the weakest first. The last is chosen for now.
type Ladder = Vec<Claim>;

struct Subgoal {
    binders: Vec<Binder>,
    formula: Term,
    /// How much further it may descend.
    depth: u32,
}

/// Two terms with one head.
struct Split {
    order: Relations,
    is_strict: bool,
    arguments: Vec<[Term; 2]>,
    /// The number of the next variable.
    variable: usize,
}

/// The formula for all values of those variables that it has.
fn closed(cx: &mut Context, binders: &[Binder], formula: Term) -> Result<Term> {
    binders.iter().rev().try_fold(formula, |body, binder| {
        if !cx.terms.variables(body, Has::FIXED)?.contains(&binder.variable) {
            return Ok(body);
        }
        let body = binder.range.map_or(Ok(body), |range| cx.terms.implies(range, body))?;
        cx.for_all(binder.variable, binder.function, body)
    })
}

fn arguments(cx: &Context, [a, b]: [Term; 2]) -> Result<Option<Vec<[Term; 2]>>> {
    let is_shared = cx.terms.head(a) == cx.terms.head(b) && cx.terms.head_symbol(a).is_some();
    let (left, right) = (cx.terms.arguments(a)?, cx.terms.arguments(b)?);
    let is_split = is_shared
        && left.len() == right.len()
        && [a, b].iter().all(|&it| cx.terms.numeral(it).is_none());
    is_split.then(|| collect(left.into_iter().zip(right).map(|(a, b)| [a, b]))).transpose()
}

fn is_function(cx: &Context, t: Term) -> bool {
    cx.terms.function(cx.terms.type_of(t)).is_some()
        && cx.member_type(cx.terms.type_of(t)).is_none()
}

impl Split {
    fn of(cx: &mut Context, subgoal: &Subgoal) -> Result<Option<Self>> {
        let Some((relation, a, b)) = cx.terms.binary(subgoal.formula) else { return Ok(None) };
        let order = cx
            .orders_on(cx.terms.type_of(a))?
            .into_iter()
            .find(|it| [it.le, it.lt].contains(&relation));
        let Some((order, mut found)) = order.zip(arguments(cx, [a, b])?) else { return Ok(None) };
        // As in the maximum of an image, which binds a variable.
        if let [only] = found[..]
            && cx.orders_on(cx.terms.type_of(only[0]))?.first() != Some(&order)
            && let Some(inner) =
                arguments(cx, only)?.filter(|it| it.iter().any(|it| is_function(cx, it[0])))
        {
            found = inner;
        }
        let (is_strict, variable) = (relation == order.lt, subgoal.binders.len());
        Ok(Some(Self { order, is_strict, arguments: found, variable }))
    }

    fn differences(&self) -> impl Iterator<Item = [Term; 2]> {
        self.arguments.iter().copied().filter(|it| it[0] != it[1])
    }

    /// For a function, a variable that ranges over the first of these terms that it can be a member of.
    fn binder(&self, cx: &mut Context, function: Term, sets: &[Term]) -> Result<Option<Binder>> {
        if !is_function(cx, function) {
            return Ok(None);
        }
        let (variable, mut range) =
            (cx.new_variable(self.variable, cx.terms.domain(function)?)?, None);
        for &set in sets {
            range = range.map_or_else(|| cx.membership(variable, set), |it| Ok(Some(it)))?;
        }
        Ok(Some(Binder { variable, function, range }))
    }

    /// How the arguments that differ are to compare. Each bit of `turned` turns one of them round.
    fn comparisons(&self, cx: &mut Context, turned: usize) -> Result<Vec<Ladder>> {
        let turn = |(place, [a, b]): (usize, [Term; 2])| {
            if turned >> place & 1 == 1 { [b, a] } else { [a, b] }
        };
        let pairs = collect(self.differences().enumerate().map(turn))?;
        let smaller = collect(pairs.iter().chain(&self.arguments).map(|it| it[0]))?;
        try_collect(pairs.iter().map(|&[a, b]| {
            // One side may be a bare function, which has no name for its variable.
            let named = if cx.terms.binder(a).is_some() { a } else { b };
            let binder = self.binder(cx, named, &smaller)?;
            let mut at = |t| binder.map_or(Ok(t), |it| cx.terms.apply(t, it.variable));
            let sides = [at(a)?, at(b)?];
            let orders = cx.orders_on(cx.terms.type_of(sides[0]))?;
            let formulas = match orders.iter().find(|it| **it == self.order).or(orders.first()) {
                _ if cx.terms.is_formula(sides[0]) => {
                    collect([cx.terms.implies(sides[0], sides[1])?])?
                }
                Some(order) if self.is_strict && cx.member_type(cx.terms.type_of(a)).is_none() => {
                    collect([order.compare(cx, false, sides)?, order.compare(cx, true, sides)?])?
                }
                Some(order) => collect([order.compare(cx, false, sides)?])?,
                None => collect([cx.terms.equal(sides[0], sides[1])?])?,
            };
            collect(formulas.into_iter().map(|formula| Claim { binder, formula }))
        }))
    }

    /// That each argument is above the floor, or is a finite set with a member. Each ladder starts with True.
    fn side_conditions(&self, cx: &mut Context, floor: i64) -> Result<Vec<Ladder>> {
        let (truth, mut found) = (
            Claim { binder: None, formula: cx.terms.formula(Symbol::TRUE, &[])? },
            Vec::<Ladder>::new(),
        );
        for side in 0..2 {
            let own = collect(self.arguments.iter().map(|it| it[side]))?;
            for (&t, pair) in own.iter().zip(&self.arguments) {
                let binder = self.binder(cx, t, &own)?;
                // What both sides share has had its turn, unless it now ranges over another set.
                let is_new = |it: Binder| {
                    !found
                        .iter()
                        .flatten()
                        .filter_map(|it: &Claim| it.binder)
                        .any(|old| (old.function, old.range) == (it.function, it.range))
                };
                if side == 1 && pair[0] == pair[1] && !binder.is_some_and(is_new) {
                    continue;
                }
                let t = binder.map_or(Ok(t), |it| cx.terms.apply(t, it.variable))?;
                let of = cx.terms.type_of(t);
                if cx.member_type(of).is_some() {
                    for formula in cx.conditions_on_set(t)? {
                        found.try_push(collect([truth, Claim { binder, formula }])?)?;
                    }
                } else if let (Some(_), Some(order), None) =
                    (Numbers::of(cx, of)?, cx.orders_on(of)?.first(), cx.terms.numeral(t))
                {
                    let mut ladder = collect([truth])?;
                    for (bound, is_strict) in (0..=floor).flat_map(|it| [(it, false), (it, true)]) {
                        let sides = [cx.number(bound, of)?, t];
                        ladder.try_push(Claim {
                            binder,
                            formula: order.compare(cx, is_strict, sides)?,
                        })?;
                    }
                    found.try_push(ladder)?;
                }
            }
        }
        Ok(found)
    }
}

impl Attempts<'_, '_> {
    /// Whether a formula follows from the premises, the ranges of some variables, and the last claim of each ladder.
    fn follows(
        &mut self,
        problem: &mut Problem,
        binders: &[Binder],
        ladders: &[Ladder],
        formula: Term,
    ) -> Run<bool> {
        let mut assumed = collect(binders.iter().filter_map(|it| it.range))?;
        for claim in ladders.iter().filter_map(|it| it.last()) {
            assumed.try_push(closed(self.cx, claim.binder.as_slice(), claim.formula)?)?;
        }
        let denied = self.cx.terms.not(formula)?;
        Ok(self.refutes(problem, denied, &assumed)?.is_some())
    }

    /// Climbs down each ladder as far as the subgoal still follows, unless its claim holds as it is.
    fn weaken(
        &mut self,
        problem: &mut Problem,
        subgoal: &Subgoal,
        ladders: &mut [Ladder],
    ) -> Run<()> {
        for place in (0..ladders.len()).rev() {
            let whole = std::mem::take(&mut ladders[place]);
            let strongest = whole[whole.len() - 1];
            let claimed = closed(self.cx, strongest.binder.as_slice(), strongest.formula)?;
            let holds = whole.len() > 1 && self.follows(problem, &subgoal.binders, &[], claimed)?;
            for claim in whole {
                ladders[place].try_push(claim)?;
                if claim.formula == strongest.formula
                    || (!holds
                        && self.follows(problem, &subgoal.binders, ladders, subgoal.formula)?)
                {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The claims from which a subgoal follows, and how many of them are comparisons of its arguments.
    fn step(
        &mut self,
        problem: &mut Problem,
        subgoal: &Subgoal,
    ) -> Run<Option<(Vec<Claim>, usize)>> {
        let Some(split) = Split::of(self.cx, subgoal)? else { return Ok(None) };
        let (count, falsity) =
            (split.differences().count(), self.cx.terms.formula(Symbol::FALSE, &[])?);
        for floor in FLOORS.into_iter().filter(|_| (1..=MOST_DIFFERENCES).contains(&count)) {
            for turned in 0..1 << count {
                let mut ladders = split.comparisons(self.cx, turned)?;
                ladders.try_extend(
                    floor.map_or(Ok(Vec::new()), |it| split.side_conditions(self.cx, it))?,
                )?;
                if self.follows(problem, &subgoal.binders, &ladders, subgoal.formula)?
                    && !self.follows(problem, &subgoal.binders, &ladders, falsity)?
                {
                    self.weaken(problem, subgoal, &mut ladders)?;
                    return Ok(Some((
                        collect(ladders.iter().filter_map(|it| it.last().copied()))?,
                        count,
                    )));
                }
            }
        }
        Ok(None)
    }

    /// The subgoals at which it stops, from the left, and how deep it has gone.
    fn leaves(
        &mut self,
        problem: &mut Problem,
        formula: Term,
        depth: u32,
    ) -> Run<(Vec<Term>, u32)> {
        let mut stack = collect([Subgoal { binders: Vec::new(), formula, depth }])?;
        let (mut leaves, mut reached) = (Vec::new(), 0);
        while let Some(subgoal) = stack.pop() {
            if self.follows(problem, &subgoal.binders, &[], subgoal.formula)? {
                continue;
            }
            let Some((claims, count)) =
                (if subgoal.depth > 0 { self.step(problem, &subgoal)? } else { None })
            else {
                let leaf = closed(self.cx, &subgoal.binders, subgoal.formula)?;
                leaves.try_extend((!leaves.contains(&leaf)).then_some(leaf))?;
                continue;
            };
            reached = reached.max(depth - subgoal.depth + 1);
            for (place, Claim { binder, formula }) in claims.into_iter().enumerate().rev() {
                let binders = collect(subgoal.binders.iter().copied().chain(binder))?;
                stack.try_push(Subgoal {
                    binders,
                    formula,
                    depth: if place < count { subgoal.depth - 1 } else { 0 },
                })?;
            }
        }
        Ok((leaves, reached))
    }

    /// Subgoals from which the goal follows, unless it can neither descend nor prove the goal.
    pub(super) fn descend(&mut self, lemmas: &[Slot], mut depth: u32) -> Run<Option<Vec<Term>>> {
        let mut problem = Problem::new(self.cx, lemmas)?;
        let Some(denied) = problem.denied(self.cx) else { return Ok(None) };
        let Shape::Not(conclusion) = self.cx.terms.shape(denied) else { return Ok(None) };
        loop {
            let (leaves, reached) = self.leaves(&mut problem, conclusion, depth)?;
            if reached == 0 {
                return Ok(leaves.is_empty().then_some(leaves));
            }
            // Each step has a proof, but the host is to get one of the whole.
            if self.refutes(&mut problem, denied, &leaves)?.is_some() {
                return Ok(Some(leaves));
            }
            depth = reached - 1;
        }
    }
}
