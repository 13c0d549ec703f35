//! What a lemma or a goal is about, for finding lemmas. A bound variable is schematic in the body of its binder.

use super::dictionary::{Dictionary, Sense};
use crate::error::Result;
use crate::memory::{Map, TryVec, collect};
use crate::tactic::hol::{Kind, Node, Numeral, Shape, Symbol, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Implication,
    Equivalence,
    /// Its part is its body.
    Universal,
    /// Any other, a pair, a conditional, or another quantifier.
    Connective,
    /// An equation, or a relation that the dictionary has.
    Comparison,
    /// A constant or a fixed variable, with its arguments.
    Symbol,
    Numeral,
    Schematic,
    Lambda,
}

#[derive(Clone, Copy)]
pub(crate) struct Outline {
    pub form: Form,
    pub name: Symbol,
}

impl Outline {
    pub fn is_named(self) -> bool {
        matches!(self.form, Form::Symbol | Form::Comparison | Form::Numeral)
    }
}

pub(crate) struct View<'a> {
    pub terms: &'a mut Terms,
    pub dictionary: &'a Dictionary,
}

impl View<'_> {
    pub fn outline(&self, t: Term) -> Outline {
        let name = self.terms.head_symbol(t).unwrap_or(Symbol::numbered(0));
        if let Some(Numeral::Natural(value)) = self.terms.numeral(t) {
            return Outline { form: Form::Numeral, name: Symbol::of(&value.to_le_bytes()) };
        }
        let form = match (self.terms.shape(t), self.terms.node(self.terms.head(t))) {
            (Shape::Implies(..), _) => Form::Implication,
            (Shape::Equal(a, _), _) if self.terms.is_formula(a) => Form::Equivalence,
            (Shape::Equal(..), _) => Form::Comparison,
            (Shape::Quantified { is_universal: true, .. }, _) => Form::Universal,
            (Shape::Other, Node::Abs(..)) => Form::Lambda,
            (Shape::Other, Node::Leaf(Kind::Constant | Kind::Fixed, ..)) => {
                match self.dictionary.sense(name) {
                    Some(Sense::Comparison | Sense::Relation) if self.terms.binary(t).is_some() => {
                        Form::Comparison
                    }
                    Some(Sense::Punctuation) => Form::Connective,
                    _ => Form::Symbol,
                }
            }
            (Shape::Other, _) => Form::Schematic,
            _ => Form::Connective,
        };
        Outline { form, name }
    }

    /// The schematic variable that stands for a function's argument. Those of the functions inside it differ.
    pub fn variable(&mut self, function: Term) -> Result<Term> {
        let name = Symbol::fresh(self.terms.size(function));
        self.terms.leaf(Kind::Schematic, name, self.terms.domain(function)?)
    }

    fn body(&mut self, function: Term) -> Result<Term> {
        let variable = self.variable(function)?;
        self.terms.apply(function, variable)
    }

    pub fn parts(&mut self, t: Term) -> Result<Vec<Term>> {
        match (self.terms.shape(t), self.terms.node(t)) {
            _ if matches!(self.terms.numeral(t), Some(Numeral::Natural(_))) => Ok(Vec::new()),
            (Shape::Quantified { predicate, .. }, _) => collect([self.body(predicate)?]),
            (_, Node::Abs(..)) => collect([self.body(t)?]),
            _ => self.terms.arguments(t),
        }
    }

    /// The parts of some terms for which `visit` gives true, the outermost first. It also says whether to
    /// look inside.
    pub fn find(
        &mut self,
        roots: &[Term],
        visit: impl Fn(&Self, Term) -> (bool, bool),
    ) -> Result<Vec<Term>> {
        let (mut found, mut seen) = (Vec::new(), Map::default());
        let mut stack = collect(roots.iter().rev().copied())?;
        while let Some(t) = stack.pop() {
            if seen.insert(t)? {
                let (is_wanted, is_entered) = visit(self, t);
                found.try_extend(is_wanted.then_some(t))?;
                if is_entered {
                    stack.try_extend(self.parts(t)?.into_iter().rev())?;
                }
            }
        }
        Ok(found)
    }

    /// The terms that a trigger may match.
    pub fn targets(&mut self, roots: &[Term]) -> Result<Vec<Term>> {
        self.find(roots, |view, t| (view.outline(t).is_named(), true))
    }

    fn largest(&mut self, wanted: Form, roots: &[Term]) -> Result<Vec<Term>> {
        self.find(roots, |view, t| {
            let form = view.outline(t).form;
            (form == wanted, ![wanted, Form::Lambda, Form::Symbol].contains(&form))
        })
    }

    /// The premises of a statement, the last first, and its conclusion.
    pub fn split(&mut self, mut statement: Term) -> Result<(Vec<Term>, Term)> {
        let mut premises = Vec::new();
        loop {
            match self.terms.shape(statement) {
                Shape::Implies(premise, rest) => {
                    (statement, ()) = (rest, premises.try_push(premise)?)
                }
                Shape::Quantified { is_universal: true, predicate } => {
                    statement = self.body(predicate)?
                }
                _ => break,
            }
        }
        premises.reverse();
        Ok((premises, statement))
    }

    /// A lemma bears on a goal that has an instance of one of these. They are the largest symbolic terms of the
    /// left of an equivalence, or else of the conclusion, or else of the premises; or failing all that, its
    /// comparisons.
    pub fn triggers(&mut self, statement: Term) -> Result<Vec<Term>> {
        let (premises, conclusion) = self.split(statement)?;
        let before = |first| collect([first].into_iter().chain(premises.iter().copied()));
        let choices = match self.terms.shape(conclusion) {
            Shape::Equal(a, b) if self.terms.is_formula(a) => [
                (Form::Symbol, collect([a])?),
                (Form::Comparison, collect([a])?),
                (Form::Symbol, before(b)?),
            ],
            _ => {
                let all = before(conclusion)?;
                [
                    (Form::Symbol, collect([conclusion])?),
                    (Form::Symbol, premises),
                    (Form::Comparison, all),
                ]
            }
        };
        for (form, roots) in choices {
            let found = self.largest(form, &roots)?;
            if !found.is_empty() {
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }

    /// The names of the symbols, numerals and comparisons, the outermost first.
    pub fn names(&mut self, t: Term) -> Result<Vec<Symbol>> {
        collect(self.targets(&[t])?.into_iter().map(|it| self.outline(it).name))
    }

    /// Those, which of them is applied to which, and the type constructors; ascending.
    pub fn features(&mut self, roots: &[Term]) -> Result<Vec<Symbol>> {
        let mut features = Vec::new();
        for t in self.targets(roots)? {
            let outer = self.outline(t);
            features.try_push(outer.name)?;
            let inner = self.terms.arguments_backwards(t).map(|it| self.outline(it));
            let edges = inner.filter(|it| {
                outer.form == Form::Symbol && matches!(it.form, Form::Symbol | Form::Numeral)
            });
            features.try_extend(edges.map(|it| outer.name.with(it.name)))?;
        }
        let is_outside_numerals =
            |it| !matches!(self.terms.numeral(it), Some(Numeral::Natural(2..)));
        for t in self.terms.parts(roots, true, is_outside_numerals)? {
            if let Node::Leaf(Kind::Constant, name, None) = self.terms.node(t) {
                features.try_extend(
                    (name != Symbol::BOOL && name != Symbol::FUNCTION)
                        .then(|| Symbol::FUNCTION.with(name)),
                )?;
            }
        }
        features.sort_unstable();
        features.dedup();
        Ok(features)
    }
}
