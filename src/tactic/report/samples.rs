//! Finds small values of a goal's variables at which its premises seem to hold, by a random walk that is the same on
//! every run. At some of them the conclusion seems to fail.

use super::evaluate::{Evaluator, Value};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect, filled, fold, try_collect};
use crate::syntax::Domain;
use crate::tactic::base::Function;
use crate::tactic::context::Context;
use crate::tactic::hol::{Has, Node, Numeral, Symbol, Term};
use crate::tactic::reading::Numbers;

const MOST_VARIABLES: usize = 24;
const WALKS: u64 = 160;
const STEPS_OF_A_WALK: u64 = 80;
/// One step in so many is taken even if it makes more formulas false.
const RECKLESS: u64 = 12;
/// Of the samples at which the conclusion holds, and of the others. One walk may give a few.
const MOST_SAMPLES: usize = 128;
const SAMPLES_OF_A_WALK: usize = 4;
/// How many terms may be evaluated in finding the samples, and again in using them.
const FUEL: u32 = 3_000_000;

/// The simplest first.
const NUMBERS: [(i64, i64); 14] = [
    (0, 1),
    (1, 1),
    (-1, 1),
    (2, 1),
    (-2, 1),
    (1, 2),
    (3, 1),
    (-1, 2),
    (4, 1),
    (-3, 1),
    (1, 4),
    (3, 2),
    (5, 1),
    (10, 1),
];
const STEPS: [(i64, i64); 10] =
    [(0, 0), (1, 1), (-1, -1), (2, 2), (0, 1), (1, 0), (-2, -2), (-1, 0), (3, 3), (-1, 1)];

/// For each variable, the place of its value among its choices.
pub(super) type Sample = Vec<usize>;

#[derive(Default)]
pub(super) struct Samples {
    domains: Map<Term, Domain>,
    /// Each variable, with the values that it may have.
    variables: Vec<(Term, Vec<Value>)>,
    /// Where the conclusion holds.
    pub examples: Vec<Sample>,
    /// Where it fails, the simplest first.
    pub counterexamples: Vec<Sample>,
    fuel: u32,
}

impl Samples {
    /// The first of the formulas is the negated conclusion. There are no samples if something cannot be evaluated.
    pub fn of(cx: &mut Context, formulas: &[Term]) -> Result<Self> {
        let (mut this, mut numerals) = (Self { fuel: FUEL, ..Self::default() }, Vec::new());
        for t in cx.terms.parts(formulas, true, |_| true)? {
            if cx.terms.is_type(t) {
                let domain = Numbers::of(cx, t)?.map(|it| it.least_domain());
                domain.map_or(Ok(()), |it| this.domains.set(t, it))?;
            } else if let Some(Numeral::Natural(n @ 4..1_000_000)) = cx.terms.numeral(t) {
                numerals.try_extend([n - 1, n, n + 1].map(|it| (it as i64, 1)))?;
            }
        }
        this.take_spaces_for_lines(cx, formulas)?;
        for t in cx.terms.parts(formulas, false, |it| cx.terms.has(it, Has::FIXED))? {
            if cx.terms.head(t) == t && cx.terms.head_symbol(t).is_some() {
                let choices = this.choices(cx, cx.terms.type_of(t), &numerals)?;
                if choices.is_empty() || this.variables.len() == MOST_VARIABLES {
                    return Ok(Self::default());
                }
                this.variables.try_push((t, choices))?;
            }
        }
        (0..WALKS).try_for_each(|seed| this.walk(cx, formulas, seed))?;
        this.fuel = FUEL;
        this.simplify(cx, formulas).map(|()| this)
    }

    /// What has a norm or a distance may as well be a number. Such samples only help to choose conditions, since the host
    /// has no terms for their values.
    fn take_spaces_for_lines(&mut self, cx: &Context, formulas: &[Term]) -> Result<()> {
        for t in cx.terms.parts(formulas, false, |_| true)? {
            if let (Some(Function::Absolute | Function::Distance), Node::App(_, point)) =
                (cx.function(t), cx.terms.node(t))
            {
                self.domains.get_or_insert(cx.terms.type_of(point), Domain::Rationals)?;
            }
        }
        Ok(())
    }

    fn choices(&self, cx: &Context, of: Term, numerals: &[(i64, i64)]) -> Result<Vec<Value>> {
        let fits = |domain: Domain, (above, below): (i64, i64)| {
            (below == 1 || !domain.is_discrete()) && (above >= 0 || domain != Domain::Naturals)
        };
        let is_number = |it: &Term| self.domains.get(it).is_some();
        if cx.terms.is_formula(of) {
            collect([false, true].map(Value::Truth))
        } else if let Some(domain) = self.domains.get(&of) {
            let numbers =
                NUMBERS.iter().chain(numerals.iter().take(12)).filter(|it| fits(domain, **it));
            collect(numbers.map(|&(above, below)| Value::Number(above, below)))
        } else if cx.member_type(of).as_ref().is_some_and(is_number) {
            collect([0, 1, 2, 3, 4, 7].map(Value::Set).into_iter().chain([Value::Everything]))
        } else if let Some((from, to)) = cx.terms.function(of).filter(|it| is_number(&it.0))
            && let Some(domain) = self.domains.get(&to)
        {
            let steps = STEPS.iter().filter(|it| fits(domain, (it.0.min(it.1), 1)));
            collect(
                steps
                    .map(|&(low, high)| Value::Step(low, high))
                    .chain((from == to).then_some(Value::Identity)),
            )
        } else {
            Ok(Vec::new())
        }
    }

    fn values(&self, sample: &Sample) -> Result<Vec<(Term, Value)>> {
        collect(
            self.variables
                .iter()
                .zip(sample)
                .map(|((variable, choices), &place)| (*variable, choices[place])),
        )
    }

    /// How many of the formulas do not seem to hold.
    fn faults(&mut self, cx: &Context, sample: &Sample, formulas: &[Term]) -> Result<usize> {
        let values = self.values(sample)?;
        let mut evaluator = Evaluator::new(cx, &self.domains, &values, self.fuel);
        let count = formulas.iter().filter(|&&it| evaluator.holds(it) != Some(true)).count();
        self.fuel = evaluator.fuel;
        Ok(count)
    }

    fn truth(&mut self, cx: &Context, sample: &Sample, formula: Term) -> Result<Option<bool>> {
        let values = self.values(sample)?;
        let mut evaluator = Evaluator::new(cx, &self.domains, &values, self.fuel);
        let truth = evaluator.holds(formula);
        self.fuel = evaluator.fuel;
        Ok(truth)
    }

    /// Changes one variable at a time. Every other walk is after a counterexample.
    fn walk(&mut self, cx: &Context, formulas: &[Term], seed: u64) -> Result<()> {
        let mut state = fold(seed + 1);
        let mut below = |bound: usize| {
            state = fold(state.wrapping_add(seed + 1));
            (state >> 8) as usize % bound.max(1)
        };
        let wanted = &formulas[(seed % 2) as usize..];
        let mut sample = collect(self.variables.iter().map(|it| below(it.1.len())))?;
        let (mut faults, mut found) = (self.faults(cx, &sample, wanted)?, 0);
        for _ in 0..STEPS_OF_A_WALK {
            if faults == 0
                && let Some(fails) = self.truth(cx, &sample, formulas[0])?
            {
                let list = if fails { &mut self.counterexamples } else { &mut self.examples };
                if list.len() < MOST_SAMPLES && !list.contains(&sample) {
                    list.try_push(collect(sample.iter().copied())?)?;
                }
                found += 1;
            }
            if found == SAMPLES_OF_A_WALK || sample.is_empty() || self.fuel == 0 {
                break;
            }
            let place = below(sample.len());
            let old = std::mem::replace(&mut sample[place], below(self.variables[place].1.len()));
            match self.faults(cx, &sample, wanted)? {
                new if new <= faults || below(RECKLESS as usize) == 0 => faults = new,
                _ => sample[place] = old,
            }
        }
        Ok(())
    }

    /// Adds the simplest counterexamples that those which were found lead to, and sorts them all.
    fn simplify(&mut self, cx: &Context, formulas: &[Term]) -> Result<()> {
        for start in 0..self.counterexamples.len().min(MOST_SAMPLES / 4) {
            let mut sample = collect(self.counterexamples[start].iter().copied())?;
            for place in (0..sample.len()).chain(0..sample.len()) {
                let old = std::mem::take(&mut sample[place]);
                while sample[place] < old && self.faults(cx, &sample, formulas)? > 0 {
                    sample[place] += 1;
                }
            }
            let is_new = !self.counterexamples.contains(&sample);
            self.counterexamples.try_extend(is_new.then_some(sample))?;
        }
        let weight = |sample: &Sample| sample.iter().sum::<usize>();
        self.counterexamples.sort_unstable_by(|a, b| weight(a).cmp(&weight(b)).then(a.cmp(b)));
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.examples.is_empty() && self.counterexamples.is_empty()
    }

    /// Whether a formula seems to hold in each example; or none, if it does in a counterexample. The outer `None` is for
    /// one that cannot be evaluated.
    pub fn profile(&mut self, cx: &Context, formula: Term) -> Result<Option<Vec<bool>>> {
        let lists = [std::mem::take(&mut self.counterexamples), std::mem::take(&mut self.examples)];
        let (mut profile, mut is_known) = (filled(lists[1].len(), false)?, false);
        let mut is_excluded = false;
        for sample in &lists[0] {
            is_excluded = is_excluded || self.truth(cx, sample, formula)? == Some(true);
        }
        for (holds, sample) in profile.iter_mut().zip(&lists[1]).filter(|_| !is_excluded) {
            let truth = self.truth(cx, sample, formula)?;
            (*holds, is_known) = (truth == Some(true), is_known || truth.is_some());
        }
        [self.counterexamples, self.examples] = lists;
        Ok((is_known || is_excluded).then_some(profile))
    }

    /// Each variable, with the host's term for its value.
    pub fn terms(&self, cx: &mut Context, sample: &Sample) -> Result<Option<Vec<(Term, Term)>>> {
        let term =
            |(variable, value)| Ok::<_, crate::Error>((variable, term_of(cx, value, variable)?));
        let found = try_collect(self.values(sample)?.into_iter().map(term))?;
        let pairs =
            collect(found.iter().filter_map(|&(variable, value)| Some((variable, value?))))?;
        Ok((pairs.len() == found.len()).then_some(pairs))
    }
}

fn term_of(cx: &mut Context, value: Value, variable: Term) -> Result<Option<Term>> {
    let of = cx.terms.type_of(variable);
    match (value, cx.terms.function(of)) {
        (Value::Truth(truth), _) => {
            cx.terms.formula(if truth { Symbol::TRUE } else { Symbol::FALSE }, &[]).map(Some)
        }
        (Value::Number(above, below), _) => {
            Numbers::of(cx, of)?.map(|it| it.fraction(cx, above, below)).transpose()
        }
        (Value::Everything, _) => cx.call(Function::Everything, &[], of),
        (Value::Set(bits), _) => {
            let mut set = cx.call(Function::Empty, &[], of)?;
            for member in (0..3).rev().filter(|it| bits >> it & 1 == 1) {
                let Some((rest, element)) = set.zip(cx.member_type(of)) else { return Ok(None) };
                let member = cx.number(member, element)?;
                set = cx.call(Function::Insert, &[member, rest], of)?;
            }
            Ok(set)
        }
        (_, None) => Ok(None),
        (_, Some((from, to))) => {
            let x = cx.new_variable(0, from)?;
            let body = match (value, cx.orders_on(from)?.first()) {
                (Value::Step(low, high), _) if low == high => cx.number(low, to)?,
                (Value::Step(low, high), Some(order)) => {
                    let zero = cx.number(0, from)?;
                    let parts = [
                        order.compare(cx, false, [x, zero])?,
                        cx.number(low, to)?,
                        cx.number(high, to)?,
                    ];
                    cx.terms.compound(Symbol::IF, &parts, to)?
                }
                (Value::Identity, _) => x,
                _ => return Ok(None),
            };
            cx.terms.abstracted(x, body).map(Some)
        }
    }
}
