//! All that a goal has been told: its records, and the answers to its questions.
//!
//! What it has not been told, it notes as a question, and goes on as if the answer were the likelier one. Before
//! it decides anything it hands the questions over, and then starts again. So no step needs to be resumable.

use super::base::{Base, Dictionary, Entry, Function, Record, Store, View};
use super::codes::*;
use super::hol::{Env, Has, Kind, Names, Node, Symbol, Term, Terms};
use crate::error::{Error, Result};
use crate::id::{Id, id};
use crate::memory::{Map, TryVec, collect};
use std::mem::take;

id! {
    /// A record of a goal.
    pub(crate) Slot
}

#[derive(Clone, Copy)]
pub(crate) struct Heading {
    pub kind: ord_record,
    pub name: Symbol,
    /// How many theorems come before it.
    pub number: u32,
    is_shared: bool,
    /// Among the records of the goal's store, or of the base's.
    place: usize,
}

pub(crate) enum Question {
    Member(Term, Term),
    Records(ord_record, Vec<Symbol>),
    /// With a letter for its name.
    Truth(char, Term),
}

pub(crate) struct Context<'a> {
    base: &'a Base,
    pub terms: Terms,
    names: Names,
    records: Vec<Record>,
    /// The base's terms that have been copied.
    copies: Map<Term, Term>,
    headings: Vec<Heading>,
    theorems: u32,
    /// The slots of each kind, from `ORD_RECORD_PREMISE` on.
    by_kind: [Vec<Slot>; (ORD_RECORD_TRUTH - ORD_RECORD_PREMISE + 1) as usize],
    /// Each law, by its owner and its name.
    laws: Map<(Option<Slot>, Symbol), Slot>,
    owner: Option<Slot>,
    /// `None` until the question has been handed over.
    members: Map<(Term, Term), Option<bool>>,
    requests: Map<(ord_record, Symbol), ()>,
    pub questions: Vec<Question>,
}

impl<'a> Context<'a> {
    pub fn new(base: &'a Base) -> Self {
        let (terms, names, records, copies, headings, theorems) = Default::default();
        let (by_kind, laws, owner, members, requests, questions) = Default::default();
        Self {
            base,
            terms,
            names,
            records,
            copies,
            headings,
            theorems,
            by_kind,
            laws,
            owner,
            members,
            requests,
            questions,
        }
    }

    /// After a failure, some of the sheet's records may have been taken in.
    pub fn add(&mut self, sheet: &[u8]) -> Result<()> {
        let (terms, names, records) =
            (take(&mut self.terms), take(&mut self.names), take(&mut self.records));
        let mut store = Store { terms, names, records, bytes_of_records: 0 };
        let entries = store.read(sheet, &self.base.dictionary);
        (self.terms, self.names, self.records) = (store.terms, store.names, store.records);
        for entry in entries? {
            match entry {
                Entry::Record(place) => self.enter(false, place)?,
                Entry::Include(number) => {
                    let mut places = self.base.contents().sheet(number)?;
                    places.try_for_each(|place| self.enter(true, place))?
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, is_shared: bool, place: usize) -> Result<()> {
        let (kind, name) = self.look(is_shared, place, |it| (it.kind, it.name));
        let slot = Slot::at(self.headings.len());
        self.headings.try_push(Heading { kind, name, number: self.theorems, is_shared, place })?;
        self.theorems += u32::from(kind <= ORD_RECORD_UNFOLD);
        self.by_kind[usize::from(kind - ORD_RECORD_PREMISE)].try_push(slot)?;
        match kind {
            ORD_RECORD_LAW => self.laws.set((self.owner, name), slot)?,
            ORD_RECORD_ORDER..=ORD_RECORD_ARITHMETIC => self.owner = Some(slot),
            ORD_RECORD_MEMBER => {
                let question = (self.term(slot, 0)?, self.term(slot, 1)?);
                self.members.set(question, Some(name == Symbol::of(b"yes")))?
            }
            _ => {}
        }
        Ok(())
    }

    fn look<T>(&self, is_shared: bool, place: usize, read: impl FnOnce(&Record) -> T) -> T {
        if is_shared {
            read(&self.base.contents().store.records[place])
        } else {
            read(&self.records[place])
        }
    }

    /// Reads a record, whose terms may be of another arena.
    pub fn record<T>(&self, slot: Slot, read: impl FnOnce(&Record) -> T) -> T {
        self.look(self.heading(slot).is_shared, self.heading(slot).place, read)
    }

    pub fn heading(&self, slot: Slot) -> Heading {
        self.headings[slot.index()]
    }

    pub fn slots(&self, kind: ord_record) -> &[Slot] {
        &self.by_kind[usize::from(kind - ORD_RECORD_PREMISE)]
    }

    /// Those of some kinds, as they came.
    pub fn all(&self, kinds: &[ord_record]) -> Result<Vec<Slot>> {
        let mut slots = collect(kinds.iter().flat_map(|&kind| self.slots(kind)).copied())?;
        slots.sort_unstable();
        Ok(slots)
    }

    pub fn has_option(&self, name: &str) -> bool {
        self.slots(ORD_RECORD_OPTION)
            .iter()
            .any(|&it| self.heading(it).name == Symbol::of(name.as_bytes()))
    }

    /// The number in an option such as `depth 3`.
    pub fn option_number(&self, name: &str) -> Result<Option<u32>> {
        for &slot in self.slots(ORD_RECORD_OPTION) {
            let mut text = Vec::new();
            self.spell(self.heading(slot).name, &mut text)?;
            if let Some((_, digits)) = str::from_utf8(&text)
                .ok()
                .and_then(|it| it.split_once(' '))
                .filter(|it| it.0 == name)
            {
                return digits.parse().map(Some).or(Err(Error::BadSheet));
            }
        }
        Ok(None)
    }

    pub fn law(&self, owner: Option<Slot>, name: &str) -> Option<Slot> {
        self.laws.get(&(owner, Symbol::of(name.as_bytes())))
    }

    /// A term of a record, in the goal's arena.
    pub fn pick(&mut self, slot: Slot, choose: impl FnOnce(&Record) -> Term) -> Result<Term> {
        let Heading { is_shared, place, .. } = self.heading(slot);
        if !is_shared {
            return Ok(choose(&self.records[place]));
        }
        let store = &self.base.contents().store;
        self.terms.import(&store.terms, choose(&store.records[place]), &mut self.copies)
    }

    pub fn term(&mut self, slot: Slot, place: usize) -> Result<Term> {
        self.pick(slot, |it| it.terms[place])
    }

    /// Appends the name of a symbol, and says whether it has one.
    pub fn spell(&self, symbol: Symbol, out: &mut Vec<u8>) -> Result<bool> {
        let shared = self.base.contents();
        // The base has the name that is to be written for a constant of logic.
        let name = shared.store.names.get(symbol).or(self.names.get(symbol));
        out.try_extend(name.unwrap_or_default().iter().copied()).map(|()| name.is_some())
    }

    pub fn view(&mut self) -> View<'_> {
        View { terms: &mut self.terms, dictionary: &self.base.dictionary }
    }

    pub fn sense(&self, t: Term) -> Option<super::base::Sense> {
        self.sense_of(self.terms.head_symbol(t)?)
    }

    /// Whether a term is read as a whole. One with a variable in it never is, since it stands for many.
    pub fn is_opaque(&self, t: Term) -> bool {
        let variables = [Has::SCHEMATIC_TERM, Has::QUANTIFIED, Has::OWN, Has::FIXED];
        self.sense(t) == Some(super::base::Sense::Opaque)
            && variables.into_iter().all(|it| !self.terms.has(t, it))
    }

    pub fn sense_of(&self, name: Symbol) -> Option<super::base::Sense> {
        self.base.dictionary.sense(name)
    }

    pub fn dictionary(&self) -> &Dictionary {
        &self.base.dictionary
    }

    /// What the head of a term or a type computes, if that is a constant of the dictionary.
    pub fn function(&self, t: Term) -> Option<Function> {
        let Node::Leaf(Kind::Constant, name, _) = self.terms.node(self.terms.head(t)) else {
            return None;
        };
        self.base.dictionary.function(name)
    }

    /// Whether the host has confirmed a formula. Each of the few that a goal asks about has its own number.
    pub fn is_true(&mut self, number: u8, formula: Term) -> Result<bool> {
        let name = Symbol::of(&[b'a' + number]);
        if self.requests.insert((ORD_RECORD_TRUTH, name))? {
            self.questions.try_push(Question::Truth(char::from(b'a' + number), formula))?;
        }
        Ok(self.slots(ORD_RECORD_TRUTH).iter().any(|&it| self.heading(it).name == name))
    }

    pub fn is_member(&mut self, of: Term, variable: Term) -> Result<bool> {
        if self.members.get(&(of, variable)).is_none() {
            self.questions.try_push(Question::Member(of, variable))?;
        }
        Ok(self.members.get_or_insert((of, variable), None)?.unwrap_or(true))
    }

    /// Whether the types are in their classes.
    pub fn admits(&mut self, env: &Env) -> Result<bool> {
        let mut admits = true;
        for (variable, value) in env.pairs() {
            if let Node::Leaf(Kind::Sorted, ..) = self.terms.node(variable) {
                admits &= self.is_member(value, variable)?;
            }
        }
        Ok(admits)
    }

    /// Matches a pattern, with its classes.
    pub fn matcher(&mut self, pattern: Term, target: Term) -> Result<Option<Env>> {
        let Some(env) = self.terms.matcher(pattern, target)? else { return Ok(None) };
        Ok(self.admits(&env)?.then_some(env))
    }

    /// Asks for records, unless it has done so with these names.
    pub fn request(&mut self, kind: ord_record, names: Vec<Symbol>) -> Result<()> {
        let digest = names.iter().fold(Symbol::numbered(0), |all, &it| all.with(it));
        if self.requests.insert((kind, digest))? {
            self.questions.try_push(Question::Records(kind, names))?;
        }
        Ok(())
    }

    /// Takes the questions. One that gets no answer is denied.
    pub fn hand_over(&mut self) -> Result<Vec<Question>> {
        for question in &self.questions {
            if let &Question::Member(of, variable) = question {
                self.members.set((of, variable), Some(false))?;
            }
        }
        Ok(take(&mut self.questions))
    }

    /// The two sides of an equation that is a record.
    pub fn sides(&self, equation: Term) -> Result<(Term, Term)> {
        let super::hol::Shape::Equal(left, right) = self.terms.shape(equation) else {
            return Err(Error::BadSheet);
        };
        Ok((left, right))
    }
}
