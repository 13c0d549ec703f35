//! Turns the solver's proof into steps. The checker's inference gives the term of each node, and the host's law of
//! the same name takes the place of each rule.

use super::Writer;
use super::assertions::Prover;
use super::rules::{Kernel, Theorem};
use super::sums::Sums;
use crate::check::{self, Calculator, Head, Inference, Rejection, Value, spine};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{Map, TryVec, collect, filled, try_collect};
use crate::proof::{Node, NodeId, Proof};
use crate::syntax::{Name, Theory};
use crate::tactic::codes::*;
use crate::tactic::context::Slot;
use crate::tactic::hol::{Shape, Symbol, Term};
use crate::tactic::lemmas::Fact;
use crate::tactic::reading::{Item, Meaning, Reading, Source, Why};

struct Replay<'w, 'a, 'b> {
    prover: Prover<'w, 'a, 'b>,
    proof: &'w Proof,
    inference: Inference<'w>,
    /// For each term of the checker that is a whole one.
    terms: Vec<Option<Term>>,
    /// For each node that is a proof.
    theorems: Vec<Option<Theorem>>,
    /// The assertions and the instances. A kernel is slow with many hypotheses, so these are not assumed.
    known: Map<Term, Theorem>,
    /// By the record, and the relation or the operator.
    laws: Map<(Slot, Term), Theorem>,
    tells_usage: bool,
}

/// Writes the proof of False, and which of `lemmas` it uses.
pub(crate) fn prove(
    out: &mut Writer,
    reading: &mut Reading,
    facts: &[Fact],
    proof: &Proof,
    lemmas: &[Slot],
) -> Result<()> {
    let inference = Inference::of(proof, None)
        .map_err(|it| if let Rejection::Failed(error) = it { error } else { Error::Internal })?;
    let (theorems, tells_usage) = (filled(proof.nodes().len(), None)?, out.cx.has_option("usage"));
    let (prover, (terms, known, laws)) =
        (Prover::new(Kernel::new(out), reading, facts)?, Default::default());
    let mut replay = Replay { prover, proof, inference, terms, theorems, known, laws, tells_usage };
    for number in 0..replay.inference.terms.len() as u32 {
        let term = replay.translate(check::Term(number))?;
        replay.terms.try_push(term)?;
    }
    let instances = replay.prove_assertions()?;
    replay.prove_combinations()?;
    for (id, node) in (0..).map(NodeId).zip(proof.nodes()) {
        if let Value::Theorem(_) = replay.inference.values[id.index()] {
            replay.theorems[id.index()] = Some(replay.derive(id, node)?);
        }
    }
    let falsity = replay.theorem(proof.root())?;
    for &slot in lemmas {
        let own = instances.iter().filter(|it| tells_usage && facts[it.0].slot == slot);
        let operands =
            collect([out.cx.heading(slot).number].into_iter().chain(own.map(|it| it.1.number)))?;
        out.step(ORD_STEP_USED, &operands)?;
    }
    out.step(ORD_STEP_PROVED, &[falsity.number]).map(drop)
}

impl Replay<'_, '_, '_> {
    fn place_of_order(&self, number: u32) -> Result<usize> {
        Ok(self
            .prover
            .reading
            .numbered
            .get((number as usize).wrapping_sub(1))
            .ok_or(Error::Internal)?
            .1)
    }

    fn translate(&mut self, t: check::Term) -> Result<Option<Term>> {
        let (checked, reading) = (&self.inference.terms, &*self.prover.reading);
        if checked.head(t) == Head::Var {
            let name = checked.variable_of(t);
            return Ok(Some(match (usize::try_from(name), checked.sort_of_variable(t)) {
                (Ok(place), _) => reading.term(Item::at(place)),
                (_, Some(sort)) => reading.reserved(self.prover.kernel.out.cx, name, sort)?,
                (_, None) => return Err(Error::Internal),
            }));
        }
        let operands =
            |t| checked.arguments(t).map(|it| self.terms.get(it.0 as usize).copied().flatten());
        let order = if let Head::Const(_, number @ 1..) = checked.head(t) {
            self.place_of_order(number)?
        } else {
            0
        };
        let cx = &mut *self.prover.kernel.out.cx;
        match (checked.head(t), operands(t)) {
            (Head::App, [Some(f), Some(x)]) => cx.terms.apply(f, x),
            (Head::Const(Name::True, _), _) => cx.terms.formula(Symbol::TRUE, &[]),
            (Head::Const(Name::False, _), _) => cx.terms.formula(Symbol::FALSE, &[]),
            (Head::Const(Name::Not, _), [Some(a), _]) => cx.terms.not(a),
            (Head::Const(Name::Conj, _), [Some(a), Some(b)]) => {
                cx.terms.formula(Symbol::AND, &[a, b])
            }
            (Head::Const(Name::Disj, _), [Some(a), Some(b)]) => {
                cx.terms.formula(Symbol::OR, &[a, b])
            }
            (Head::Const(Name::Implies, _) | Head::Entails, [Some(a), Some(b)]) => {
                cx.terms.implies(a, b)
            }
            // In `z = sup x y`, the host's term for `z` is the operation itself.
            (Head::Const(Name::Eq, _), [Some(a), b]) => cx.terms.equal(a, b.unwrap_or(a)),
            (Head::Const(name @ (Name::Le | Name::Lt), _), [Some(x), Some(y)]) => {
                reading.orders.atom(cx, order, name == Name::Lt, [x, y])
            }
            (Head::Const(Name::If, _), [_, Some(b)]) => match operands(checked.arguments(t)[0]) {
                [Some(c), Some(a)] => {
                    cx.terms.compound(Symbol::IF, &[c, a, b], cx.terms.type_of(a))
                }
                _ => Err(Error::Internal),
            },
            _ => return Ok(None),
        }
        .map(Some)
    }

    fn term(&self, id: NodeId) -> Result<Term> {
        let Value::Term(t) = self.inference.values[id.index()] else { return Err(Error::Internal) };
        self.terms[t.0 as usize].ok_or(Error::Internal)
    }

    fn theorem(&self, id: NodeId) -> Result<Theorem> {
        self.theorems[id.index()].ok_or(Error::Internal)
    }

    /// Gives the instances of facts, each with the place of its fact.
    fn prove_assertions(&mut self) -> Result<Vec<(usize, Theorem)>> {
        let mut of_facts = Vec::new();
        for instance in self.proof.instances() {
            let values =
                &self.proof.instance_terms()[instance.first as usize..][..instance.count as usize];
            let values = try_collect(values.iter().map(|&it| self.term(it)))?;
            let theorem = self.prover.assertion(instance.assertion as usize, &values)?;
            self.known.get_or_insert(theorem.formula, theorem)?;
            if let Why::Fact { place, .. } =
                self.prover.reading.assertions[instance.assertion as usize].why
            {
                of_facts.try_push((place, theorem))?;
            }
        }
        for &number in self.proof.assertions() {
            if self.prover.reading.assertions[number as usize].variables.is_empty() {
                let theorem = self.prover.assertion(number as usize, &[])?;
                self.known.get_or_insert(theorem.formula, theorem)?;
                if let (true, Why::Fact { place, .. }) =
                    (self.tells_usage, &self.prover.reading.assertions[number as usize].why)
                {
                    let place = *place;
                    of_facts
                        .try_extend(self.prover.ground_instance(place)?.map(|it| (place, it)))?;
                }
            }
        }
        Ok(of_facts)
    }

    fn prove_combinations(&mut self) -> Result<()> {
        let mut sums = Sums::default();
        for it in self.proof.combinations() {
            let (Value::Term(formula), place) =
                (self.inference.values[it.formula.index()], self.place_of_order(it.order)?)
            else {
                return Err(Error::Internal);
            };
            let reading = &*self.prover.reading;
            let of = self.prover.kernel.out.cx.terms.domain(reading.orders.all[place].le)?;
            let domain = reading.numbers_of(of).ok_or(Error::Internal)?.domain;
            let mut calculator = Calculator::new(&self.inference.terms, domain, it.order);
            let multipliers = &self.proof.multipliers()[it.first as usize..][..it.count as usize];
            let theorem =
                sums.prove(&mut self.prover, (&mut calculator, &self.terms), formula, multipliers)?;
            self.known.get_or_insert(theorem.formula, theorem)?;
        }
        Ok(())
    }

    fn assume(&mut self, formula: Term) -> Result<Theorem> {
        let theorem = self
            .known
            .get(&formula)
            .map_or_else(|| self.prover.kernel.state(ORD_STEP_ASSUME, formula), Ok)?;
        self.known.get_or_insert(formula, theorem)
    }

    fn derive(&mut self, id: NodeId, node: Node) -> Result<Theorem> {
        match node {
            Node::Bound(t) => self.assume(self.term(t)?),
            Node::AbsP(t, p) => self.prover.kernel.discharge(self.term(t)?, self.theorem(p)?),
            Node::Conv(t, conversion, p) => {
                let converted =
                    self.assume(self.term(t)?).and_then(|it| self.convert(it, conversion))?;
                let rule = self.prover.kernel.discharge(converted.formula, self.theorem(p)?)?;
                self.prover.kernel.detach(rule, &[converted])
            }
            Node::AppP(p, q) if self.theorems[p.index()].is_some() => {
                self.prover.kernel.detach(self.theorem(p)?, &[self.theorem(q)?])
            }
            _ => {
                let (head, applications) = spine(self.proof, id);
                let (mut premises, mut values) = (Vec::new(), Vec::new());
                for application in applications {
                    match self.proof.node(application) {
                        Node::AppP(_, q) => premises.try_push(self.theorem(q)?)?,
                        Node::Appt(_, t) => values.try_push(self.term(t)?)?,
                        _ => return Err(Error::Internal),
                    }
                }
                let rule = self.law(head.ok_or(Error::Internal)?, premises.first())?;
                self.prover.kernel.apply(rule, &premises, &values)
            }
        }
    }

    fn convert(&mut self, mut theorem: Theorem, conversion: NodeId) -> Result<Theorem> {
        let mut tasks = collect([(conversion, Vec::new())])?;
        while let Some((conversion, path)) = tasks.pop() {
            let (head, applications) = spine(self.proof, conversion);
            let head = head.ok_or(Error::Internal)?;
            let turns: &[Option<bool>] = match head.0 {
                Name::AllConv | Name::AtomConv | Name::ThenConv => &[None; 2],
                Name::ArgConv => &[Some(true)],
                Name::CombinationConv => &[Some(false), Some(true)],
                _ => {
                    theorem = self
                        .law(head, None)
                        .and_then(|it| self.prover.kernel.rewrite(theorem, it, &path))?;
                    continue;
                }
            };
            let first = tasks.len();
            for (application, &turn) in applications.zip(turns) {
                let Node::AppP(_, inner) = self.proof.node(application) else {
                    return Err(Error::Internal);
                };
                tasks.try_push((inner, collect(path.iter().copied().chain(turn))?))?;
            }
            tasks[first..].reverse();
        }
        Ok(theorem)
    }

    /// The first premise of a bound's law says which operator it is about.
    fn law(
        &mut self,
        (name, number, theory): (Name, u32, Theory),
        premise: Option<&Theorem>,
    ) -> Result<Theorem> {
        if !name.is_of_order() {
            return self.prover.kernel.law(name.as_str());
        }
        let (place, is_of_bound) = (
            self.place_of_order(number)?,
            (Name::SupGe1 as u32..=Name::BotLeast as u32).contains(&(name as u32)),
        );
        let (cx, orders) = (&mut *self.prover.kernel.out.cx, &mut self.prover.reading.orders);
        let le = orders.all[place].le;
        let sources: &[Source] = match premise.map(|it| cx.terms.shape(it.formula)) {
            Some(Shape::Equal(z, _)) if is_of_bound => match orders.meaning(cx, z)? {
                Meaning::Bound { source, .. } => std::slice::from_ref(&orders.bounds[source]),
                _ => return Err(Error::Internal),
            },
            _ => &orders.all[place].sources,
        };
        let (source, slot) = sources
            .iter()
            .find_map(|it| Some((it, cx.law(Some(it.slot), name.as_str())?)))
            .ok_or(Error::MissingLaw)?;
        let subject = if is_of_bound {
            cx.term(source.slot, 2).and_then(|it| cx.terms.instance(it, &source.env))?
        } else {
            le
        };
        if let Some(known) = self.laws.get(&(slot, subject)) {
            return Ok(known);
        }
        let (env, conjuncts) = (source.env.copy()?, collect(source.conditions.iter().copied())?);
        if self.tells_usage {
            let first = [self.prover.kernel.out.text(name.as_str())?, theory as u32];
            self.prover.kernel.out.step_over(ORD_STEP_USED_LAW, &first, &[le, subject])?;
        }
        let law = self.prover.law_at(slot, &env, &conjuncts)?;
        self.laws.get_or_insert((slot, subject), law)
    }
}
