//! States what a formula means once it is needed as true or as false: that a quantified formula gives every
//! instance, or that one witness gives it; and what the host knows about an atom.

use super::{Form, Item, Reader, Why};
use crate::error::{Error, Result};
use crate::id::Id;
use crate::memory::{TryVec, collect};
use crate::tactic::hol::{Shape, Term};

/// Witnesses can double in size with each quantifier, so the size of each, and of all, has a limit.
pub(crate) const LARGEST_WITNESS: u32 = 1500;
const ALL_WITNESSES: u32 = 20_000;

enum Task {
    Need(Item, bool),
    /// Its parts have had what they need.
    Explain(Item, bool),
}

impl Reader<'_, '_> {
    pub(super) fn need(&mut self, root: Item, sign: bool) -> Result<()> {
        let mut tasks = collect([Task::Need(root, sign)])?;
        while let Some(task) = tasks.pop() {
            let (item, sign) = match task {
                Task::Need(item, sign) => (item, sign),
                Task::Explain(item, sign) => {
                    tasks.try_extend(self.explain(item, sign)?.map(|it| Task::Need(it, sign)))?;
                    continue;
                }
            };
            let node = &mut self.reading.nodes[item.index()];
            if std::mem::replace(&mut node.is_needed[usize::from(sign)], true) {
                continue;
            }
            let has_laws = node.is_principal && self.cx.terms.is_formula(self.reading.term(item));
            tasks.try_extend(has_laws.then_some(Task::Explain(item, sign)))?;
            match self.reading.form(item) {
                Form::Not(a) => tasks.try_push(Task::Need(a, !sign))?,
                Form::And(a, b) | Form::Or(a, b) => {
                    tasks.try_extend([Task::Need(b, sign), Task::Need(a, sign)])?
                }
                Form::Implies(a, b) => {
                    tasks.try_extend([Task::Need(b, sign), Task::Need(a, !sign)])?
                }
                form => tasks.try_extend(
                    form.operands()
                        .rev()
                        .flat_map(|it| [Task::Need(it, false), Task::Need(it, true)]),
                )?,
            }
        }
        Ok(())
    }

    /// Gives the formula that is now needed too.
    fn explain(&mut self, item: Item, sign: bool) -> Result<Option<Item>> {
        match self.cx.terms.shape(self.reading.term(item)) {
            Shape::Quantified { is_universal, .. } => self.quantifier_law(item, is_universal, sign),
            Shape::Other => self.atom_law(item, sign),
            _ => Ok(None),
        }
    }

    fn affords(&mut self, predicate: Term) -> bool {
        let size = self.cx.terms.size(predicate);
        let is_small = size <= LARGEST_WITNESS;
        self.seen.witnessed = self.seen.witnessed.saturating_add(if is_small { size } else { 0 });
        let affords = is_small && self.seen.witnessed <= ALL_WITNESSES;
        self.reading.is_partial |= !affords;
        affords
    }

    fn witness(&mut self, is_universal: bool, predicate: Term) -> Result<Term> {
        let witness = self.cx.terms.witness(is_universal, predicate)?;
        let item = self.items.get(&witness).map_or_else(|| self.closure(witness), Ok)?;
        self.items.set(witness, item)?;
        self.seen.witnesses.try_extend((!self.is_ground(item)).then_some(item)).map(|()| witness)
    }

    /// Links a quantified formula with its body, under a row of like quantifiers.
    fn quantifier_law(&mut self, whole: Item, kind: bool, sign: bool) -> Result<Option<Item>> {
        let (is_general, mut row, mut t) = (kind == sign, Vec::new(), self.reading.term(whole));
        while let Shape::Quantified { is_universal, predicate } = self.cx.terms.shape(t)
            && is_universal == kind
            && (is_general || self.affords(predicate))
        {
            let x = if is_general {
                self.quantify(self.cx.terms.domain(predicate)?)?
            } else {
                self.witness(kind, predicate)?
            };
            row.try_push((t, x))?;
            t = self.cx.terms.apply(predicate, x)?;
        }
        if row.is_empty() {
            return Ok(None);
        }
        let body = self.item(t)?;
        let (from, to) = if sign { (whole, body) } else { (body, whole) };
        let law = self.solver.implies(self.handle(from), self.handle(to))?;
        self.assert(Why::Quantifier { sign, is_general, row }, law, &[whole, body])?;
        Ok(Some(body))
    }

    fn atom_law(&mut self, item: Item, sign: bool) -> Result<Option<Item>> {
        let atom = self.reading.term(item);
        let Some((law, instance)) = self.reading.orders.law_of(self.cx, atom)? else {
            return Ok(None);
        };
        let (right, fact) = match self.cx.terms.shape(instance) {
            Shape::Equal(_, right) => (right, None),
            // A fact gives the conclusion at once, which is far cheaper to replay.
            Shape::Implies(_, right) if sign => (right, self.given.get(&item)),
            Shape::Implies(..) => return Ok(None),
            _ => return Err(Error::Internal),
        };
        let stated = if fact.is_some() { right } else { instance };
        if self.stated.insert(stated)? {
            let stated = self.item(stated)?;
            self.assert_item(Why::Law { law, atom, fact }, stated)?;
        }
        self.item(right).map(Some)
    }
}
