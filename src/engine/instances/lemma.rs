//! A lemma, and its clauses as both strategies read them.
//!
//! The clauses only guide the choice of instances. What is asserted is always the whole body.

use crate::budget::{Budget, Run};
use crate::engine::sat::Lit;
use crate::engine::theories::{Atoms, Expr, Signed, TermId, Terms};
use crate::error::{Error, Result};
use crate::id::{Id, id};
use crate::memory::{Map, TryVec, collect, filled};
use crate::syntax::{BOOL, Operator};

/// Past this many clauses, the rest of a lemma is left as literals that cannot be evaluated.
const MOST_CLAUSES: usize = 64;

id!(pub(super) LemmaId);
id!(pub(super) ClauseId);
id! {
    /// A variable's place in its lemma, the outermost first.
    pub(super) Place
}
id! {
    /// A part of a clause. Each comes after its operands.
    pub(super) PartId
}

pub(super) struct Lemma {
    pub assertion: u32,
    /// The selector of its scope.
    pub scope: Option<Lit>,
    /// How many it has had.
    pub instances: u32,
    pub variables: Vec<TermId>,
    pub body: TermId,
    /// The parts of the body that have a variable, each after its operands.
    pub patterns: Vec<TermId>,
    /// Those that have none, and are elements.
    pub constants: Vec<TermId>,
    /// A variable that is quantified twice has the inner place.
    places: Map<TermId, Place>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Ground,
    Variable(Place),
    Apply(PartId, PartId),
    /// No active term is taken to be this.
    Other,
}

pub(super) struct Part {
    pub term: TermId,
    pub kind: Kind,
    /// Whether it stands anywhere but as the function of an application.
    pub is_whole: bool,
    /// Whether it applies an operator of numbers.
    pub is_operation: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Test {
    Holds(PartId),
    Equal([PartId; 2]),
    Compare { order: u32, strict: bool, sides: [PartId; 2] },
    Unknown,
}

#[derive(Clone, Copy)]
pub(super) struct Literal {
    pub part: PartId,
    pub test: Test,
    pub negated: bool,
}

pub(super) struct Clause {
    pub lemma: LemmaId,
    pub parts: Vec<Part>,
    pub literals: Vec<Literal>,
    /// As they stand in the literals, from the left, so that a curried application fails as early as it
    /// can. A literal that applies a function goes before one that does not.
    pub variables: Vec<(PartId, Place)>,
    /// A bound is of use only for terms that are there.
    pub is_bound: bool,
}

#[derive(Default)]
pub(super) struct Lemmas {
    pub all: Vec<Lemma>,
    pub clauses: Vec<Clause>,
    pub bytes: usize,
}

impl Lemmas {
    /// Takes in the lemma `root`. Its ground terms become elements.
    pub fn add(
        &mut self,
        assertion: u32,
        root: TermId,
        scope: Option<Lit>,
        atoms: &mut Atoms,
        budget: &mut Budget,
    ) -> Run<()> {
        let (id, lemma) =
            (LemmaId::at(self.all.len()), Lemma::new(assertion, root, scope, atoms, budget)?);
        for literals in lemma.split(&atoms.terms, budget)? {
            let clause = lemma.clause(id, literals, &atoms.terms, budget)?;
            // Each strategy keeps a few words for each part.
            self.bytes += 8 * clause.parts.bytes();
            self.clauses.try_push(clause)?;
        }
        Ok(self.all.try_push(lemma)?)
    }

    pub fn of(&self, clause: &Clause) -> &Lemma {
        &self.all[clause.lemma.index()]
    }
}

/// The parts of `roots`, from the left, without looking inside those that `enter` refuses.
fn parts(
    roots: impl Iterator<Item = TermId>,
    terms: &Terms,
    enter: impl Fn(TermId) -> bool,
) -> Result<Vec<TermId>> {
    let (mut all, mut seen, mut stack) = (Vec::new(), Map::default(), collect(roots)?);
    while let Some(term) = stack.pop() {
        if seen.get(&term).is_none() {
            seen.set(term, ())?;
            all.try_push(term)?;
            stack.try_extend(terms.expr(term).operands().rev().filter(|_| enter(term)))?;
        }
    }
    Ok(all)
}

fn is_operation(term: TermId, terms: &Terms) -> bool {
    let function = |&it: &TermId| if let Expr::App(f, _) = terms.expr(it) { Some(f) } else { None };
    std::iter::successors(function(&term), function).take(2).any(
        |it| matches!(terms.expr(it), Expr::Var { name, .. } if Operator::of_variable(name).is_some()),
    )
}

impl Lemma {
    fn new(
        assertion: u32,
        mut body: TermId,
        scope: Option<Lit>,
        atoms: &mut Atoms,
        budget: &mut Budget,
    ) -> Run<Self> {
        let (mut variables, mut places) = (Vec::new(), Map::default());
        while let Expr::Forall { variable, body: inner } = atoms.terms.expr(body) {
            places.set(variable, Place::at(variables.len()))?;
            variables.try_push(variable)?;
            body = inner;
        }
        let mut all = parts([body].into_iter(), &atoms.terms, |_| true)?;
        budget.tick(8 * all.len())?;
        all.sort_unstable();
        let (mut patterns, mut constants) = (Vec::new(), Vec::new());
        for term in all {
            let (expr, is_pattern) =
                (atoms.terms.expr(term), |term| patterns.binary_search(&term).is_ok());
            if places.get(&term).is_some() || expr.operands().any(is_pattern) {
                patterns.try_push(term)?;
            } else if atoms.terms.sort(term) != BOOL && !matches!(expr, Expr::Bound { .. }) {
                atoms.admit(term)?;
                constants.try_push(term)?;
            }
        }
        Ok(Self { assertion, scope, instances: 0, variables, body, patterns, constants, places })
    }

    fn is_pattern(&self, term: TermId) -> bool {
        self.patterns.binary_search(&term).is_ok()
    }

    /// The body with these terms for the variables.
    pub fn instance(&self, values: &[TermId], terms: &mut Terms) -> Result<TermId> {
        if self.variables.iter().zip(values).any(|(&x, &value)| terms.sort(x) != terms.sort(value))
        {
            return Err(Error::Internal);
        }
        let mut images: Vec<TermId> = Vec::new();
        images.make_room(self.patterns.len())?;
        let image = |images: &[TermId], term| {
            self.patterns.binary_search(&term).map_or(term, |at| images[at])
        };
        for &pattern in &self.patterns {
            let term = match self.places.get(&pattern) {
                Some(place) => values[place.index()],
                None => terms
                    .make(terms.expr(pattern).map(|it| image(&images, it)), terms.sort(pattern))?,
            };
            images.push(term);
        }
        Ok(image(&images, self.body))
    }

    /// The literals of each clause.
    fn split(&self, terms: &Terms, budget: &mut Budget) -> Run<Vec<Vec<Signed>>> {
        // Each unfinished clause is its literals, and the formulas that have yet to be taken apart.
        let start: (Vec<Signed>, _) = (Vec::new(), collect([Signed::new(self.body, false)])?);
        let (mut unfinished, mut finished) = (collect([start])?, Vec::new());
        while let Some((mut literals, mut rest)) = unfinished.pop() {
            let mut seen = Map::default();
            while let Some(formula) = rest.pop() {
                budget.tick(4)?;
                let formula = terms.core(formula);
                if seen.get(&formula).is_some() {
                    continue;
                }
                seen.set(formula, ())?;
                let may_split = 1 + unfinished.len() + finished.len() < MOST_CLAUSES;
                let sign = |t| Signed::new(t, formula.negated());
                let (first, second) = match (terms.expr(formula.position()), formula.negated()) {
                    (Expr::Or(a, b), false) | (Expr::And(a, b), true) => {
                        rest.try_extend([sign(b), sign(a)])?;
                        continue;
                    }
                    (Expr::Or(a, b) | Expr::And(a, b), _) if may_split => {
                        ([sign(a); 2], [sign(b); 2])
                    }
                    (Expr::Equal(a, b), _) if terms.sort(a) == BOOL && may_split => {
                        ([Signed::new(a, true), sign(b)], [Signed::new(a, false), !sign(b)])
                    }
                    (Expr::Ite(c, a, b), _) if may_split => {
                        ([Signed::new(c, true), sign(a)], [Signed::new(c, false), sign(b)])
                    }
                    _ => {
                        literals.try_push(formula)?;
                        continue;
                    }
                };
                let others = collect(rest.iter().copied().chain(second))?;
                unfinished.try_push((collect(literals.iter().copied())?, others))?;
                rest.try_extend(first)?;
            }
            finished.try_push(literals)?;
        }
        Ok(finished)
    }

    fn clause(
        &self,
        lemma: LemmaId,
        mut literals: Vec<Signed>,
        terms: &Terms,
        budget: &mut Budget,
    ) -> Run<Clause> {
        let applies = |term| matches!(terms.expr(term), Expr::App(..)) && self.is_pattern(term);
        let has_trigger = |term| applies(term) || terms.expr(term).operands().any(applies);
        literals.sort_unstable_by_key(|literal| (has_trigger(literal.position()), *literal));
        let atoms = literals.iter().map(|literal| literal.position());
        let mut all = parts(atoms.clone(), terms, |term| self.is_pattern(term))?;
        budget.tick(16 * all.len())?;
        let variables =
            collect(all.iter().filter_map(|&term| Some((term, self.places.get(&term)?))))?;
        all.sort_unstable();
        let find = |term| all.binary_search(&term).ok().map(PartId::at);
        let part = |term| PartId::at(all.partition_point(|&other| other < term));
        let mut is_whole = filled(all.len(), false)?;
        for &term in all.iter().filter(|&&term| self.is_pattern(term)) {
            let expr = terms.expr(term);
            let whole = expr.operands().skip(usize::from(matches!(expr, Expr::App(..))));
            whole.for_each(|operand| is_whole[part(operand).index()] = true);
        }
        atoms.for_each(|atom| is_whole[part(atom).index()] = true);
        let kind = |term| match (self.places.get(&term), terms.expr(term)) {
            _ if !self.is_pattern(term) => Kind::Ground,
            (Some(place), _) => Kind::Variable(place),
            (_, Expr::App(f, x)) => Kind::Apply(part(f), part(x)),
            _ => Kind::Other,
        };
        let test = |atom| match terms.expr(atom) {
            Expr::Equal(a, b) if terms.sort(a) != BOOL => Some(Test::Equal([find(a)?, find(b)?])),
            Expr::Compare { order, strict, x, y } => {
                Some(Test::Compare { order, strict, sides: [find(x)?, find(y)?] })
            }
            Expr::Bound { .. } => Some(Test::Unknown),
            _ => None,
        };
        let literal = |literal: &Signed| {
            let (atom, negated) = (literal.position(), literal.negated());
            Literal {
                part: part(atom),
                test: test(atom).unwrap_or(Test::Holds(part(atom))),
                negated,
            }
        };
        Ok(Clause {
            lemma,
            parts: collect(all.iter().zip(is_whole).map(|(&term, is_whole)| Part {
                term,
                kind: kind(term),
                is_whole,
                is_operation: is_operation(term, terms),
            }))?,
            literals: collect(literals.iter().map(literal))?,
            variables: collect(variables.into_iter().map(|(term, place)| (part(term), place)))?,
            is_bound: matches!(terms.expr(self.body), Expr::Bound { .. }),
        })
    }
}

impl Clause {
    #[inline]
    pub fn kind(&self, part: PartId) -> Kind {
        self.parts[part.index()].kind
    }

    pub fn part_ids(&self) -> impl DoubleEndedIterator<Item = PartId> + Clone + use<> {
        (0..self.parts.len()).map(PartId::at)
    }

    /// A part, and those that it reaches through applications.
    pub fn inside(&self, root: PartId) -> Result<Vec<PartId>> {
        let mut is_inside = filled(root.index() + 1, false)?;
        is_inside[root.index()] = true;
        for part in (0..=root.index()).rev().map(PartId::at) {
            if let (true, Kind::Apply(f, x)) = (is_inside[part.index()], self.kind(part)) {
                (is_inside[f.index()], is_inside[x.index()]) = (true, true);
            }
        }
        collect((0..=root.index()).filter(|&at| is_inside[at]).map(PartId::at))
    }

    /// The operands of a part that has a variable.
    pub fn operands(&self, part: PartId, terms: &Terms) -> impl Iterator<Item = PartId> {
        let Part { term, kind, .. } = self.parts[part.index()];
        let place = |operand| PartId::at(self.parts.partition_point(|other| other.term < operand));
        terms.expr(term).operands().filter(move |_| kind != Kind::Ground).map(place)
    }
}
