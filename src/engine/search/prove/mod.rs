//! Turns the entries of the log that the empty clause needs into a proof term.
//!
//! A clause is proved as False from the negations of its literals. A selector is no hypothesis: what
//! it guards is simply assumed. A resolution is then one cut, after `ccontr` on one side.

mod equations;
mod formulas;
mod orders;
mod sums;
mod writer;

use crate::engine::instances::Instances;
use crate::engine::logic::{Logic, Scratch};
use crate::engine::sat::{Core, Lemma, Lit, Log, Origin, Step};
use crate::engine::theories::Signed;
use crate::engine::theories::{Arithmetic, Place, Source, Theories, Why};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Map, TryVec};
use crate::proof::{Instance, Lists, NodeId, Proof};
use crate::syntax::Problem;
use writer::Writer;

/// What is known of a lemma.
#[derive(Clone, Copy, Default)]
struct Entry {
    is_needed: bool,
    /// Its one literal, if that may be assumed just as it stands.
    stated: Option<Lit>,
    proof: Option<NodeId>,
    /// The positive literal that it was last used for, and the proof of that.
    conclusion: Option<(Lit, NodeId)>,
}

/// Buffers that one proof hands on to the next. Only the entries that were set are cleared, so a
/// short proof costs little in a large search.
#[derive(Default)]
pub(super) struct Buffers {
    entries: Vec<Entry>,
    /// The lemmas that the root rests on, each after those that it does.
    needed: Vec<Lemma>,
    writer: writer::Buffers,
}

impl Buffers {
    fn find_needed(&mut self, root: Lemma, log: &Log<Why>) -> Result<()> {
        let (Self { entries, needed, .. }, mut next) = (self, 0);
        needed.drain(..).for_each(|lemma| entries[lemma.index()] = Entry::default());
        entries.try_grow(root.index() + 1, Entry::default())?;
        needed.try_push(root)?;
        while let Some(&lemma) = needed.get(next) {
            next += 1;
            let Origin::Resolved { first, steps } = log.origin(lemma) else { continue };
            for other in steps.iter().map(|step| step.lemma).chain([first]) {
                if !entries[other.index()].is_needed {
                    needed.try_push(other)?;
                    entries[other.index()].is_needed = true;
                }
            }
        }
        needed.sort_unstable();
        Ok(())
    }
}

struct Prover<'a> {
    writer: Writer<'a>,
    log: &'a Log<Why>,
    arithmetic: &'a Arithmetic,
    lists: Lists,
    entries: &'a mut [Entry],
    /// The proof of each clause that a theory has given without hints, as it may many times.
    of_clause: Map<&'a [Lit], NodeId>,
}

pub(super) fn refutation(
    problem: &Problem,
    core: &Core<Why>,
    Theories { atoms, arithmetic, .. }: &Theories,
    instances: Option<&Instances>,
    buffers: &mut Buffers,
) -> Result<Proof> {
    let (root, log) = (core.refutation().ok_or(Error::NoProof)?, core.log());
    buffers.find_needed(root, log)?;
    let (Buffers { entries, needed, writer }, of_clause) = (buffers, Map::default());
    let mut prover = Prover {
        writer: Writer::new(problem, atoms, writer)?,
        log,
        arithmetic,
        lists: Lists::default(),
        entries,
        of_clause,
    };
    let (mut assertions, mut listed, mut terms) = (Vec::new(), Vec::new(), Vec::new());
    for &lemma in &*needed {
        prover.entries[lemma.index()].stated = prover.find_stated(lemma);
        match log.origin(lemma) {
            Origin::Given { why: Why::Assumed(Source::Assertion(number), _), .. } => {
                assertions.try_push(number)?
            }
            Origin::Given { why: Why::Assumed(Source::Literal(place), _), .. } => {
                prover.writer.places.try_push(place)?
            }
            Origin::Given { why: Why::Assumed(Source::Instance(place), _), .. } => {
                let instances = instances.ok_or(Error::Internal)?;
                let (made, first) = (&instances.made[place as usize], terms.len() as u32);
                for &term in &instances.terms[made.terms.clone()] {
                    terms.try_push(prover.writer.term(term)?)?;
                }
                let formula = prover.writer.term(made.formula)?;
                listed.try_push(Instance {
                    assertion: made.assertion,
                    formula,
                    first,
                    count: made.terms.len() as u32,
                })?;
                assertions.try_push(made.assertion)?;
            }
            _ => {}
        }
    }
    for &lemma in &*needed {
        if prover.stated(lemma).is_none() {
            prover.prove(lemma)?;
        }
    }
    let p = prover.prove(root)?;
    let Writer { mut builder, mut places, .. } = prover.writer;
    let mut p = builder.repeat_last(p)?;
    if !places.is_empty() {
        places.sort_unstable();
        places.dedup();
        builder.enter(0, problem.theory());
        let mut logic = Logic::with(problem, builder, Scratch::default())?;
        let (gathered, numbers) = logic.gather(&places, p)?;
        assertions.try_extend(numbers)?;
        (builder, p) = (logic.builder, gathered);
    }
    assertions.sort_unstable();
    assertions.dedup();
    builder.extract_with(
        p,
        problem.theory(),
        assertions,
        Lists { instances: listed, instance_terms: terms, ..prover.lists },
    )
}

impl Prover<'_> {
    fn stated(&self, lemma: Lemma) -> Option<Lit> {
        self.entries[lemma.index()].stated
    }

    fn find_stated(&self, lemma: Lemma) -> Option<Lit> {
        let Origin::Given { why: Why::Assumed(_, formula), clause, .. } = self.log.origin(lemma)
        else {
            return None;
        };
        let lit = self.writer.atoms.find(formula)?;
        (clause.len() <= 2
            && clause.contains(&lit)
            && self.writer.is_same(formula, self.writer.meaning(lit)?))
        .then_some(lit)
    }

    fn prove(&mut self, lemma: Lemma) -> Result<NodeId> {
        if let Some(known) = self.entries[lemma.index()].proof {
            return Ok(known);
        }
        let p = match self.log.origin(lemma) {
            Origin::Given { why: why @ (Why::Order(_) | Why::Equality), clause, hints: [] } => {
                match self.of_clause.get(&clause) {
                    Some(known) => known,
                    None => {
                        let p = self.given(why, clause, &[])?;
                        self.of_clause.get_or_insert(clause, p)?
                    }
                }
            }
            Origin::Given { why, clause, hints } => self.given(why, clause, hints)?,
            Origin::Resolved { first, steps } => match steps {
                // The step already has False from what is assumed.
                [step] if self.stated(first) == Some(!step.lit) => self.prove(step.lemma)?,
                _ => {
                    let first = self.prove(first)?;
                    steps.iter().try_fold(first, |p, &step| self.resolve(p, step))?
                }
            },
        };
        self.entries[lemma.index()].proof = Some(p);
        Ok(p)
    }

    /// Replaces the hypothesis of `p` that a step is about, by those of the step's lemma.
    fn resolve(&mut self, p: NodeId, Step { lit, lemma }: Step) -> Result<NodeId> {
        if self.stated(lemma) == Some(lit) {
            return Ok(p);
        }
        let atom = Signed::new(self.writer.meaning(lit).ok_or(Error::Internal)?.position(), false);
        let (term, negation, q) =
            (self.writer.formula(atom)?, self.writer.formula(!atom)?, self.prove(lemma)?);
        let builder = &mut self.writer.builder;
        if lit.is_negative() {
            let proved = builder.by_contradiction(negation, p)?;
            return builder.cut(term, q, proved);
        }
        let conclusion = &mut self.entries[lemma.index()].conclusion;
        let proved = match *conclusion {
            Some((last, known)) if last == lit => known,
            _ => conclusion.insert((lit, builder.by_contradiction(negation, q)?)).1,
        };
        builder.cut(term, p, proved)
    }

    fn given(&mut self, why: Why, clause: &[Lit], hints: &[u32]) -> Result<NodeId> {
        let (atoms, writer) = (self.writer.atoms, &mut self.writer);
        let places = hints.iter().copied().map(Place::from_number);
        let facts = clause
            .iter()
            .filter_map(|&lit| Some(Signed::new(atoms.subject(lit)?, !lit.is_negative())));
        let conclusion = match why {
            Why::Assumed(_, formula) | Why::Cases(formula) => return writer.cases(formula, clause),
            Why::Part { whole, is_second } => return writer.part(whole, is_second),
            Why::Iff { equation, left } => return writer.iff(equation, left),
            Why::Truth(truth) => return writer.truth(truth),
            Why::Order(order) => return writer.refute_in_order(order, facts, places, None),
            Why::Arithmetic => return writer.refute_sum(self.arithmetic, hints, &mut self.lists),
            Why::Identity => return writer.refute_identity(clause[0], &mut self.lists),
            Why::Product(number) => {
                return writer.refute_all(
                    &self.arithmetic.product_lemma(number),
                    &[],
                    &mut self.lists,
                );
            }
            Why::Equality => return writer.refute_equations(clause, hints),
            Why::Branch { term, is_then } => writer.branch(term, is_then)?,
            Why::Operand { bound, is_second } => writer.operand(bound, is_second)?,
            Why::Least { bound, other } => writer.least(bound, other, facts, places)?,
        };
        writer.close_by(conclusion)
    }
}
