//! The host's types of numbers. In a reading that calculates, each is a sort of numbers, and its operators and
//! numerals are the solver's variables of those names.

use super::{Reader, Reading, Why};
use crate::error::{Error, Result};
use crate::memory::{Map, TryVec};
use crate::syntax::{self, Domain, MAX_NUMERAL, Operator, Sort, Theory, Var};
use crate::tactic::base::Sense;
use crate::tactic::codes::*;
use crate::tactic::context::{Context, Slot};
use crate::tactic::hol::{Env, Kind, Node, Numeral, Symbol, Term};

/// Each kind of `ORD_RECORD_ARITHMETIC`, and how many operators it has.
const KINDS: [(&[u8], Domain, usize); 4] = [
    (b"naturals", Domain::Naturals, 2),
    (b"integers", Domain::Integers, 4),
    (b"field", Domain::Rationals, 5),
    (b"ring", Domain::Rationals, 4),
];

/// An instance of an `ORD_RECORD_ARITHMETIC`.
pub(crate) struct Numbers {
    pub slot: Slot,
    pub env: Env,
    pub domain: Domain,
    pub of: Term,
    le: Term,
    /// As in [`Operator::ALL`].
    operators: Vec<Term>,
    /// The first term that was read for each value.
    numerals: Map<u64, Term>,
}

impl Numbers {
    /// By the first record that fits the type.
    pub fn of(cx: &mut Context, of: Term) -> Result<Option<Self>> {
        for slot in cx.all(&[ORD_RECORD_ARITHMETIC])? {
            let le = cx.term(slot, 0)?;
            let Some(env) = cx.matcher(cx.terms.domain(le)?, of)? else { continue };
            let (name, terms) = cx.record(slot, |it| (it.name, it.terms.len()));
            let kind = KINDS.iter().find(|it| Symbol::of(it.0) == name && it.2 + 1 == terms);
            let (mut operators, &(_, domain, count)) = (Vec::new(), kind.ok_or(Error::BadSheet)?);
            for place in 1..=count {
                let operator = cx.term(slot, place)?;
                operators.try_push(cx.terms.instance(operator, &env)?)?;
            }
            let (le, numerals) = (cx.terms.instance(le, &env)?, Map::default());
            return Ok(Some(Self { slot, env, domain, of, le, operators, numerals }));
        }
        Ok(None)
    }

    pub fn operator(&self, t: Term) -> Option<Operator> {
        self.operators.iter().position(|&it| it == t).map(|place| Operator::ALL[place])
    }

    /// The numbers that the type is sure to have. A ring need have no fractions.
    pub fn least_domain(&self) -> Domain {
        let has_division = self.operators.len() > Operator::Divide as usize;
        if self.domain.is_discrete() || has_division { self.domain } else { Domain::Integers }
    }

    /// One of those.
    pub fn fraction(&self, cx: &mut Context, above: i64, below: i64) -> Result<Term> {
        let parts = [cx.number(above, self.of)?, cx.number(below, self.of)?];
        match self.operators.get(Operator::Divide as usize) {
            Some(&divide) if below != 1 => cx.terms.apply_all(divide, parts),
            _ => Ok(parts[0]),
        }
    }

    fn numeral(&self, cx: &mut Context, value: u64) -> Result<Term> {
        let unnamed = || cx.terms.unnamed(Kind::Number(value as i64), self.of);
        self.numerals.get(&value).map_or_else(unnamed, Ok)
    }

    /// A natural number, in numerals that the solver has.
    pub fn number(&self, cx: &mut Context, value: u128) -> Result<Term> {
        let base = u128::from(MAX_NUMERAL);
        let mut digits = [value / base / base, value / base % base, value % base]
            .into_iter()
            .skip_while(|&it| it == 0);
        let mut number = self.numeral(cx, digits.next().unwrap_or(0) as u64)?;
        for digit in digits {
            let (base, digit) = (self.numeral(cx, MAX_NUMERAL)?, self.numeral(cx, digit as u64)?);
            let shifted = cx.terms.apply_all(self.operators[1], [base, number])?;
            number = cx.terms.apply_all(self.operators[0], [shifted, digit])?;
        }
        Ok(number)
    }
}

/// Whether some formulas have a numeral or an operator of a type that the host can calculate in.
pub(crate) fn has_numbers(cx: &mut Context, formulas: &[Term]) -> Result<bool> {
    let mut operators = Vec::new();
    for slot in cx.all(&[ORD_RECORD_ARITHMETIC])? {
        for place in 1..cx.record(slot, |it| it.terms.len()) {
            operators.try_extend(cx.term(slot, place).map(|it| cx.terms.head_symbol(it))?)?;
        }
    }
    for t in cx.terms.parts(formulas, false, |_| true)? {
        let of = cx.terms.type_of(t);
        let is_operation = cx.terms.head_symbol(t).is_some_and(|it| operators.contains(&it));
        if (is_operation || cx.terms.numeral(t).is_some())
            && cx.terms.function(of).is_none()
            && Numbers::of(cx, of)?.is_some()
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The value of a numeral that is a natural number, or of a cast of one.
fn natural(cx: &Context, t: Term) -> Option<u128> {
    let numeral = match cx.terms.node(t) {
        Node::Leaf(Kind::Number(value), ..) => Some(Numeral::Natural(value.into())),
        Node::App(_, x) if cx.sense(t) == Some(Sense::Cast) => cx.terms.numeral(x),
        _ => cx.terms.numeral(t),
    };
    // Such as a power.
    if let (Some(Numeral::Fraction(value, 1)), Some((_, x, y)), None) =
        (numeral, cx.terms.binary(t), cx.sense(t))
        && [x, y].iter().all(|&it| matches!(cx.terms.numeral(it), Some(Numeral::Natural(_))))
    {
        return value.try_into().ok();
    }
    if let Numeral::Natural(value) | Numeral::Integer(value) = numeral? {
        value.try_into().ok()
    } else {
        None
    }
}

impl Reading {
    pub fn numbers_of(&self, of: Term) -> Option<&Numbers> {
        self.numbers.iter().find(|it| it.of == of)
    }

    /// The term of a variable of the solver that is an operator or a numeral, by the number of its sort.
    pub fn reserved(&self, cx: &mut Context, name: Var, sort: u32) -> Result<Term> {
        let numbers = &self.numbers[self.number_sorts.get(&sort).ok_or(Error::Internal)?];
        match (Operator::of_variable(name), syntax::numeral_value(name)) {
            (Some(it), _) => numbers.operators.get(it as usize).copied().ok_or(Error::Internal),
            (_, value) => numbers.numeral(cx, value.ok_or(Error::Internal)?),
        }
    }
}

impl Reader<'_, '_> {
    /// The sort of a type that is neither that of formulas nor one of functions.
    pub(super) fn new_sort(&mut self, of: Term) -> Result<Sort> {
        if self.reading.calculates
            && let Some(numbers) = Numbers::of(self.cx, of)?
            && let Some(place) = self.reading.orders.order(self.cx, numbers.le)?
            && self.reading.orders.all[place].theory == Theory::Linear
        {
            let (sort, order) = self.solver.new_numbers(numbers.domain)?;
            let unary = self.solver.function_sort(sort, sort)?;
            for it in [sort, unary, self.solver.function_sort(sort, unary)?] {
                let number = self.solver.sort_number(it)?;
                self.reading.number_sorts.set(number, self.reading.numbers.len())?;
            }
            self.reading.numbered.try_push((order, place))?;
            return self.reading.numbers.try_push(numbers).map(|()| sort);
        }
        self.solver.new_sort()
    }

    /// Makes a term the solver's numeral for its value, if it is the first that can be.
    pub(super) fn note_numeral(&mut self, t: Term) -> Result<()> {
        let Some(value) = natural(self.cx, t).filter(|_| self.reading.calculates) else {
            return Ok(());
        };
        let of = self.cx.terms.type_of(t);
        self.sort(of)?;
        let Some(numbers) = self.reading.numbers.iter_mut().find(|it| it.of == of) else {
            return Ok(());
        };
        let is_usual = matches!(self.cx.terms.numeral(t), Some(Numeral::Natural(_)))
            || self.cx.terms.is_constant(t);
        if !is_usual
            || value > MAX_NUMERAL.into()
            || numbers.numerals.get_or_insert(value as u64, t)? != t
        {
            self.seen.other_numerals.try_push((t, value))?;
        }
        Ok(())
    }

    /// The name of the solver's variable, if the term is an operator or a numeral to it.
    pub(super) fn reserved_name(&self, t: Term) -> Option<Var> {
        self.reading.numbers.iter().find_map(|numbers| {
            let numeral = || {
                let value = u64::try_from(natural(self.cx, t)?).ok()?;
                syntax::numeral_name(value).filter(|_| numbers.numerals.get(&value) == Some(t))
            };
            numbers.operator(t).map(Operator::variable).or_else(numeral)
        })
    }

    /// Says what each numeral is that the solver takes for an unknown.
    pub(super) fn link_other_numerals(&mut self) -> Result<()> {
        while let Some((t, value)) = self.seen.other_numerals.pop() {
            let numbers = self.reading.numbers_of(self.cx.terms.type_of(t));
            let number = numbers.ok_or(Error::Internal)?.number(self.cx, value)?;
            let equation = self.cx.terms.equal(t, number)?;
            let item = self.item(equation)?;
            self.assert_item(Why::Computed(equation), item)?;
        }
        Ok(())
    }
}
