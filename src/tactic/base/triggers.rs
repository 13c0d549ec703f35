//! The terms that a goal must have for a lemma to be instantiated there and then, and the signs with which they occur.

use super::dictionary::Sense;
use super::view::{Form, View};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::tactic::hol::{Has, Kind, Node, Shape, Symbol, Term};

/// A term occurs positively in a formula if a greater value makes that truer. What refutes the formula must then bound
/// the term from above.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Signs {
    Positive,
    Negative,
    Both,
}

impl Signs {
    pub fn flipped(self) -> Self {
        match self {
            Self::Positive => Self::Negative,
            Self::Negative => Self::Positive,
            Self::Both => Self::Both,
        }
    }

    /// Whether a lemma's occurrence can say something of a goal's.
    pub fn oppose(self, other: Self) -> bool {
        self == Self::Both || self != other
    }
}

pub(crate) type Occurrence = (Term, Signs);

/// Patterns that are chosen until they have all the variables of a lemma.
struct Cover {
    missing: Vec<Term>,
    patterns: Vec<Occurrence>,
}

impl View<'_> {
    fn sense(&self, t: Term) -> Option<Sense> {
        self.dictionary.sense(self.terms.head_symbol(t)?)
    }

    /// Whether its head is one of the operators of arithmetic, at any type.
    pub fn is_operation(&self, t: Term) -> bool {
        matches!(self.sense(t), Some(Sense::Sum | Sense::Difference | Sense::Product))
    }

    /// Whether a theorem is only about the operators and the comparisons, so that arithmetic has no need of it.
    pub fn is_arithmetical(&mut self, statement: Term) -> Result<bool> {
        let is_foreign =
            |view: &Self, t| (view.outline(t).form == Form::Symbol && !view.is_operation(t), true);
        Ok(self.find(&[statement], is_foreign)?.is_empty())
    }

    /// The sides of an equation or of a comparison. Those of a membership have two types.
    pub fn sides(&self, t: Term) -> Option<[Term; 2]> {
        let (_, x, y) =
            self.terms.binary(t).filter(|_| self.outline(t).form == Form::Comparison)?;
        (self.terms.type_of(x) == self.terms.type_of(y)).then_some([x, y])
    }

    /// Whether a term is a function or a set.
    pub fn is_higher(&self, t: Term) -> bool {
        let of = self.terms.type_of(t);
        self.terms.function(of).is_some() || self.sense(of) == Some(Sense::Collection)
    }

    /// The arguments of a term, each with its signs.
    pub fn signed_parts(&self, (t, signs): Occurrence) -> Result<Vec<Occurrence>> {
        let is_positive = |it| self.terms.numeral(it).is_some_and(|it| it.approximately() > 0.0);
        let (flipped, both) = (signs.flipped(), Signs::Both);
        let arguments = self.terms.arguments(t)?;
        let own: &[Signs] = match (self.terms.shape(t), self.sense(t), &arguments[..]) {
            _ if self.terms.numeral(t).is_some() => return Ok(Vec::new()),
            _ if self.terms.head_symbol(t) == Some(Symbol::CHOICE) => return Ok(Vec::new()),
            (Shape::Not(_), ..) | (_, Some(Sense::Difference), [_]) => &[flipped],
            (Shape::And(..) | Shape::Or(..), ..) | (_, Some(Sense::Sum), _) => &[signs, signs],
            (Shape::If(..), ..) => &[both, signs, signs],
            (Shape::Equal(..), ..) => &[],
            (Shape::Implies(..), ..) => &[flipped, signs],
            _ if self.sides(t).is_some() => &[flipped, signs],
            (_, Some(Sense::Difference), _) => &[signs, flipped],
            (_, Some(Sense::Product), &[_, y]) if is_positive(y) => &[signs],
            _ => &[],
        };
        let signed = arguments.iter().enumerate();
        collect(signed.map(|(place, &it)| (it, own.get(place).copied().unwrap_or(both))))
    }

    fn is_variable(&self, t: Term) -> bool {
        matches!(self.terms.node(t), Node::Leaf(Kind::Schematic, ..))
    }

    /// The terms with variables that make good patterns: applications of symbols other than operators, memberships, and
    /// comparisons of two sets or functions that are variables. `is_deep` also looks inside those.
    fn candidates(&mut self, roots: &[Occurrence], is_deep: bool) -> Result<Vec<Occurrence>> {
        let (mut found, mut seen) = (Vec::new(), Map::default());
        let mut stack = collect(roots.iter().rev().copied())?;
        while let Some(occurrence @ (t, _)) = stack.pop() {
            if !self.terms.has(t, Has::SCHEMATIC_TERM) || !seen.insert(t)? {
                continue;
            }
            let is_candidate = match (self.outline(t).form, self.sides(t)) {
                (_, Some(sides)) => {
                    sides.iter().all(|&it| self.is_variable(it) && self.is_higher(it))
                }
                (Form::Symbol, _) => !self.is_operation(t),
                // `Max A ∈ A` is about the maximum.
                (Form::Comparison, _) => {
                    let is_applied = |it| {
                        matches!(self.outline(it).form, Form::Symbol | Form::Schematic)
                            && !self.is_variable(it)
                    };
                    is_deep || !self.terms.binary(t).is_some_and(|it| is_applied(it.1))
                }
                _ => false,
            };
            found.try_extend(is_candidate.then_some(occurrence))?;
            if (is_deep || !is_candidate)
                && !matches!(self.terms.shape(t), Shape::Quantified { .. })
            {
                stack.try_extend(self.signed_parts(occurrence)?.into_iter().rev())?;
            }
        }
        Ok(found)
    }

    fn variables(&self, t: Term) -> Result<Vec<Term>> {
        self.terms.variables(t, Has::SCHEMATIC_TERM)
    }

    fn has_all(&self, t: Term, variables: &[Term]) -> Result<bool> {
        let own = self.variables(t)?;
        Ok(variables.iter().all(|it| own.contains(it)))
    }

    /// The first of the smallest patterns that have all the variables.
    fn smallest(&self, patterns: &[Occurrence], variables: &[Term]) -> Result<Option<Occurrence>> {
        let mut whole = Vec::new();
        for &pattern in patterns {
            whole.try_extend(self.has_all(pattern.0, variables)?.then_some(pattern))?;
        }
        Ok(whole.into_iter().min_by_key(|it| self.terms.size(it.0)))
    }

    /// Adds each pattern that has a variable which is missing. One whose head is such a variable cannot be matched.
    fn extend(&self, cover: &mut Cover, patterns: &[Occurrence]) -> Result<()> {
        for &(pattern, signs) in patterns {
            let (own, before) = (self.variables(pattern)?, cover.missing.len());
            if self.is_variable(pattern) || !cover.missing.contains(&self.terms.head(pattern)) {
                cover.missing.retain(|it| !own.contains(it));
                cover
                    .patterns
                    .try_extend((cover.missing.len() < before).then_some((pattern, signs)))?;
            }
        }
        Ok(())
    }

    /// The patterns of a bounding lemma, all of which must match. `docs/goal-format.md` says how they are chosen.
    pub fn patterns(&mut self, statement: Term) -> Result<Vec<Occurrence>> {
        let (premises, conclusion) = self.split(statement)?;
        let whole = premises.iter().try_fold(conclusion, |all, &it| self.terms.implies(it, all))?;
        let mut cover = Cover { missing: self.variables(whole)?, patterns: Vec::new() };
        let subject = match self.terms.shape(conclusion) {
            Shape::Equal(left, _) if self.terms.is_formula(left) => (left, Signs::Both),
            Shape::Equal(left, _)
                if self.outline(left).is_named() && self.has_all(left, &cover.missing)? =>
            {
                // An operation is written in many ways, so a term inside it is better.
                let inner = if self.is_operation(left) {
                    self.candidates(&[(left, Signs::Both)], false)?
                } else {
                    Vec::new()
                };
                return collect([self
                    .smallest(&inner, &cover.missing)?
                    .unwrap_or((left, Signs::Both))]);
            }
            _ => (conclusion, Signs::Positive),
        };
        let mut own = self.candidates(&[subject], false)?;
        let mut sides = Vec::new();
        if self.sides(subject.0).is_some() {
            sides = self.signed_parts(subject)?;
        }
        if let Some(smallest) = self.smallest(&own, &cover.missing)? {
            return collect([smallest]);
        } else if own.is_empty() {
            own = collect(sides.iter().copied().filter(|it| self.outline(it.0).is_named()))?;
        }
        self.extend(&mut cover, &own)?;
        sides.retain(|it| !self.outline(it.0).is_named());
        if !cover.patterns.is_empty() {
            self.extend(&mut cover, &sides)?;
        }
        let premises = collect(premises.iter().rev().map(|&it| (it, Signs::Negative)))?;
        let conditions = self.candidates(&premises, false)?;
        self.extend(&mut cover, &conditions)?;
        if cover.patterns.is_empty() {
            // It is about no variable, or else about nothing that can be found.
            let constants = self.targets(&[subject.0])?;
            let is_symbol =
                |&it: &Term| self.outline(it).form == Form::Symbol && !self.is_operation(it);
            let first =
                constants.into_iter().find(|it| is_symbol(it) && self.terms.numeral(*it).is_none());
            return collect(first.filter(|_| cover.missing.is_empty()).map(|it| (it, Signs::Both)));
        }
        self.extend(&mut cover, &sides)?;
        let rest = collect(cover.missing.iter().map(|&it| (it, Signs::Both)))?;
        self.extend(&mut cover, &rest)?;
        Ok(cover.patterns)
    }

    /// The lists of patterns of a user's fact, any one of which must match: each of the smallest terms that have all
    /// its variables; and unless one of those is a function of just the variables, several terms together.
    pub fn liberal_patterns(&mut self, body: Term) -> Result<Vec<Vec<Occurrence>>> {
        let (premises, conclusion) = self.terms.strip_premises(body)?;
        let roots = collect([conclusion].into_iter().chain(premises).map(|it| (it, Signs::Both)))?;
        let (variables, candidates) = (self.variables(body)?, self.candidates(&roots, true)?);
        let (mut lists, mut partial, mut is_enough) = (Vec::new(), Vec::new(), false);
        for &candidate @ (t, _) in &candidates {
            let (own, arguments) = (self.variables(t)?, self.signed_parts(candidate)?);
            let mut is_smallest = true;
            for (inner, _) in self.candidates(&arguments, false)? {
                is_smallest &= !self.has_all(inner, &own)?;
            }
            if is_smallest && own.len() == variables.len() {
                let is_plain = |it: &Occurrence| {
                    self.is_variable(it.0) || !self.terms.has(it.0, Has::SCHEMATIC)
                };
                is_enough |= arguments.iter().all(is_plain);
                lists.try_push(collect([candidate])?)?;
            } else if is_smallest {
                partial.try_push(candidate)?;
            }
        }
        let mut cover = Cover { missing: variables, patterns: Vec::new() };
        self.extend(&mut cover, &partial)?;
        lists.try_extend((cover.missing.is_empty() && !is_enough).then_some(cover.patterns))?;
        Ok(lists)
    }
}
