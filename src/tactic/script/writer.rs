//! Writes the steps of a reply. Each type and each term is made once, just before it is first used.

use crate::error::{Error, Result};
use crate::memory::{Map, Text, TryVec, collect};
use crate::tactic::codes::*;
use crate::tactic::context::Context;
use crate::tactic::hol::{Kind, Node, Symbol, Term};

/// What a [`Goal`](crate::Goal) has to say. `docs/goal-format.md` has its grammar.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Reply {
    words: Vec<u32>,
    names: Vec<u8>,
}

impl Reply {
    /// Each step as its `ord_step`, the number of its operands, and those.
    pub fn words(&self) -> &[u32] {
        &self.words
    }

    /// The names, each followed by a tab.
    pub fn names(&self) -> &[u8] {
        &self.names
    }

    /// Each step, with its operands.
    pub fn steps(&self) -> impl Iterator<Item = (ord_step, &[u32])> {
        let mut rest = &self.words[..];
        std::iter::from_fn(move || {
            let (&[step, count], tail) = rest.split_first_chunk()?;
            let operands;
            (operands, rest) = tail.split_at_checked(count as usize)?;
            Some((step, operands))
        })
    }
}

pub(crate) struct Writer<'a, 'b> {
    pub cx: &'a mut Context<'b>,
    pub reply: Reply,
    values: u32,
    names: u32,
    terms: Map<Term, u32>,
    symbols: Map<Symbol, Option<u32>>,
}

impl<'a, 'b> Writer<'a, 'b> {
    pub fn new(cx: &'a mut Context<'b>) -> Self {
        Self {
            cx,
            reply: Reply::default(),
            values: 0,
            names: 0,
            terms: Map::default(),
            symbols: Map::default(),
        }
    }

    /// Gives the number of what the step makes.
    pub fn step(&mut self, step: ord_step, operands: &[u32]) -> Result<u32> {
        self.reply.words.try_extend(
            [step, operands.len() as u32].into_iter().chain(operands.iter().copied()),
        )?;
        self.values += u32::from(step <= ORD_STEP_COMPUTE);
        Ok(self.values.wrapping_sub(1))
    }

    /// The place of a new name.
    pub fn text(&mut self, text: &str) -> Result<u32> {
        self.reply.names.try_extend(
            text.bytes().map(|it| if it == b'\t' { b' ' } else { it }).chain([b'\t']),
        )?;
        self.names += 1;
        Ok(self.names - 1)
    }

    /// The place of a symbol's name, if it has one.
    fn try_name(&mut self, symbol: Symbol) -> Result<Option<u32>> {
        if let Some(known) = self.symbols.get(&symbol) {
            return Ok(known);
        }
        let place =
            self.cx.spell(symbol, &mut self.reply.names)?.then(|| self.text("")).transpose()?;
        self.symbols.get_or_insert(symbol, place)
    }

    pub fn name(&mut self, symbol: Symbol) -> Result<u32> {
        self.try_name(symbol)?.map_or_else(|| self.text(""), Ok)
    }

    pub fn say(&mut self, words: &str) -> Result<()> {
        let name = self.text(words)?;
        self.step(ORD_STEP_SAY, &[name]).map(drop)
    }

    /// A step whose operands are some numbers and then some terms.
    pub fn step_over(&mut self, step: ord_step, first: &[u32], terms: &[Term]) -> Result<u32> {
        let mut operands = collect(first.iter().copied())?;
        terms.iter().try_for_each(|&it| self.term(it).and_then(|it| operands.try_push(it)))?;
        self.step(step, &operands)
    }

    /// The number of a term or a type.
    pub fn term(&mut self, root: Term) -> Result<u32> {
        let (mut waiting, mut next) = (Vec::new(), Some(root));
        while let Some(t) = next.filter(|_| self.terms.get(&root).is_none()) {
            let parts = self.parts(t)?;
            if let Some(&missing) = parts.iter().find(|it| self.terms.get(it).is_none()) {
                waiting.try_push(t)?;
                next = Some(missing);
            } else {
                let number =
                    self.make(t, collect(parts.iter().filter_map(|it| self.terms.get(it)))?)?;
                self.terms.set(t, number)?;
                next = waiting.pop();
            }
        }
        self.terms.get(&root).ok_or(Error::Internal)
    }

    fn parts(&mut self, t: Term) -> Result<Vec<Term>> {
        let terms = &mut self.cx.terms;
        match terms.node(t) {
            _ if terms.is_type(t) => terms.arguments(t),
            Node::Leaf(.., of) => collect(of),
            Node::App(f, x) => collect([f, x]),
            // The abstractions inside it are smaller, and so have other variables.
            Node::Abs(of, body) => {
                let variable = terms.unnamed(Kind::Own(terms.size(t)), of)?;
                collect([variable, terms.open(body, variable)?])
            }
            Node::Bound(..) => Err(Error::Internal),
        }
    }

    fn make(&mut self, t: Term, mut operands: Vec<u32>) -> Result<u32> {
        let is_type = self.cx.terms.is_type(t);
        let (step, first) =
            match self.cx.terms.node(if is_type { self.cx.terms.head(t) } else { t }) {
                Node::Leaf(Kind::Constant, name, _) => {
                    (if is_type { ORD_STEP_TYPE } else { ORD_STEP_CONSTANT }, self.name(name)?)
                }
                Node::Leaf(Kind::Fixed, name, _) => {
                    (if is_type { ORD_STEP_FIXED_TYPE } else { ORD_STEP_FIXED }, self.name(name)?)
                }
                Node::Leaf(_, name, None) => (ORD_STEP_SCHEMATIC_TYPE, self.name(name)?),
                Node::Leaf(Kind::Own(number), ..) => (ORD_STEP_FRESH, number.wrapping_mul(2) + 1),
                Node::Leaf(Kind::Quantified(number), ..) => {
                    (ORD_STEP_FRESH, number.wrapping_mul(2))
                }
                Node::Leaf(Kind::Number(value), ..) => {
                    let mut digits = Text::default();
                    write!(digits, "{value}")?;
                    (ORD_STEP_NUMBER, self.text(&digits.0)?)
                }
                Node::Leaf(_, name, _) => match self.try_name(name)? {
                    Some(place) => (ORD_STEP_SCHEMATIC, place),
                    None => (ORD_STEP_FRESH_SCHEMATIC, name.fresh_number()),
                },
                Node::Abs(..) => {
                    let name =
                        self.cx.terms.binder(t).map(|it| self.try_name(it)).transpose()?.flatten();
                    operands.try_push(name.map_or_else(|| self.text("x"), Ok)?)?;
                    return self.step(ORD_STEP_LAMBDA, &operands);
                }
                _ => return self.step(ORD_STEP_APPLY, &operands),
            };
        operands.try_push(first)?;
        operands.rotate_right(1);
        self.step(step, &operands)
    }
}
