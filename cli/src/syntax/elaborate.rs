//! Turns an expression into a term, with a stack of its own.

use super::operators::{BUILT_IN, Value};
use super::reader::{Arena, Id, Kind, Word};
use super::signature::{Meaning, Signature, Special};
use super::terms::{Node, Op, Symbol};
use super::types::Type;
use crate::error::{Result, refuse};
use num_bigint::BigInt;
use num_rational::BigRational;
use std::collections::hash_map::{Entry, HashMap};

/// Arithmetic on longer numerals would take quadratic time.
const MOST_DIGITS: usize = 10_000;

#[derive(Clone, Copy)]
enum Head {
    BuiltIn,
    /// With the sort that `as` gives its result.
    Symbol(Symbol, Option<Type>),
    Special(Special),
    Tester,
    /// `(_ divisible N)`, with its index.
    Divisible(Word),
}

enum Task {
    Evaluate,
    /// To as many values as the list has arguments.
    Apply(Head),
    /// The names of a `let`, to as many values, for its body.
    Bind(Vec<Word>, Id),
    Unbind(Vec<Word>),
    Quantify {
        is_universal: bool,
        variables: Vec<Node>,
    },
    /// So many terms of patterns follow their formula.
    Hint(usize),
    Name,
}

pub struct Elaborator<'a> {
    arena: &'a Arena,
    signature: &'a mut Signature,
    /// The terms that `:named` has given names.
    pub named: Vec<Symbol>,
    /// Whether this is a model's text, which has elements and no declared symbols.
    is_model: bool,
    tasks: Vec<(Task, Id)>,
    values: Vec<Value>,
    /// The values of each local name, the innermost last.
    locals: HashMap<Word, Vec<Value>>,
    known: HashMap<(Symbol, Vec<Node>), Node>,
}

impl<'a> Elaborator<'a> {
    pub fn new(arena: &'a Arena, signature: &'a mut Signature) -> Self {
        let (named, tasks, values, locals, known) = Default::default();
        signature.terms.unfolded = 0;
        Self { arena, signature, named, is_model: false, tasks, values, locals, known }
    }

    pub fn of_model(arena: &'a Arena, signature: &'a mut Signature) -> Self {
        Self { is_model: true, ..Self::new(arena, signature) }
    }

    pub fn term(&mut self, id: Id) -> Result<Node> {
        self.tasks.push((Task::Evaluate, id));
        while let Some((task, id)) = self.tasks.pop() {
            self.perform(task, id).map_err(|error| error.at(self.arena.place(id)))?;
        }
        Ok(self.take(1)?[0])
    }

    pub fn of_type(&mut self, id: Id, expected: Type) -> Result<Node> {
        let node = self.term(id)?;
        self.signature.of_type(node, expected).map_err(|error| error.at(self.arena.place(id)))
    }

    /// Makes a variable of each member of a list such as `((x Int) (y Int))`, for all that follows.
    pub fn parameters(&mut self, id: Id) -> Result<(Vec<Word>, Vec<Node>)> {
        let (mut names, mut variables) = (Vec::new(), Vec::new());
        for (name, of) in self.arena.pairs(id)? {
            let of = self.signature.types.read(of, self.arena)?;
            let variable = self.signature.variable(self.arena.text(name), of);
            self.locals.entry(name).or_default().push(Value::Term(variable));
            names.push(name);
            variables.push(variable);
        }
        Ok((names, variables))
    }

    /// The last so many values, as terms.
    fn take(&mut self, count: usize) -> Result<Vec<Node>> {
        let values = self.values.drain(self.values.len() - count..);
        values.map(|value| self.signature.term(value)).collect()
    }

    fn local(&self, word: Word) -> Option<Value> {
        self.locals.get(&word)?.last().copied()
    }

    fn global(&self, word: Word) -> Option<Symbol> {
        self.signature.find(word).filter(|_| !self.is_model)
    }

    fn perform(&mut self, task: Task, id: Id) -> Result<()> {
        let node = match task {
            Task::Evaluate => return self.evaluate(id),
            Task::Apply(Head::BuiltIn) => {
                let (list, values) = (self.arena.list(id), &mut self.values);
                let first = values.len() + 1 - list.len();
                let value = self.signature.built_in(
                    self.arena.name(list[0]),
                    &values[first..],
                    id,
                    self.arena,
                )?;
                values.splice(first.., [value]);
                return Ok(());
            }
            Task::Apply(head) => self
                .take(self.arena.list(id).len() - 1)
                .and_then(|operands| self.apply(head, operands, id))?,
            Task::Bind(names, body) => {
                for (&name, value) in
                    names.iter().zip(self.values.drain(self.values.len() - names.len()..))
                {
                    self.locals.entry(name).or_default().push(value);
                }
                self.tasks.extend([(Task::Unbind(names), body), (Task::Evaluate, body)]);
                return Ok(());
            }
            Task::Unbind(names) => {
                names.iter().for_each(|name| _ = self.locals.get_mut(name).and_then(Vec::pop));
                return Ok(());
            }
            Task::Quantify { is_universal, mut variables } => {
                let body = self.take(1)?[0];
                variables.push(self.signature.of_type(body, Type::BOOL)?);
                self.signature.terms.formula(Op::Quantifier { is_universal }, &variables)
            }
            Task::Hint(count) => {
                let operands = self.take(count + 1)?;
                self.signature.of_type(operands[0], Type::BOOL)?;
                self.signature.terms.formula(Op::Hint, &operands)
            }
            Task::Name => self.take(1).and_then(|term| self.name(term[0], id))?,
        };
        self.values.push(Value::Term(node));
        Ok(())
    }

    fn name(&mut self, body: Node, name: Id) -> Result<Node> {
        if !self.signature.terms.free(body).is_empty() {
            return refuse("a term with a free variable cannot be named");
        }
        let (of, meaning) =
            (self.signature.terms.type_of(body), Meaning::Defined { parameters: Vec::new(), body });
        self.named.push(self.signature.declare(name, (Vec::new(), of), meaning, self.arena)?);
        Ok(body)
    }

    fn apply(&mut self, head: Head, operands: Vec<Node>, id: Id) -> Result<Node> {
        let name = || self.arena.write(self.arena.list(id)[0]);
        let (symbol, operands) = match (head, &operands[..]) {
            (Head::Symbol(symbol, result), _) => return self.call(symbol, operands, result),
            (Head::Special(special), [_, _]) => {
                let (of, operands) = self.signature.alike(&operands)?;
                if let Special::Closure(relation) = special
                    && (
                        &self.signature.get(relation).arguments[..],
                        self.signature.get(relation).result,
                    ) != (&[of; 2][..], Type::BOOL)
                {
                    return refuse("this is not the closure of a relation on these terms");
                }
                (
                    self.signature.instance(
                        name(),
                        vec![of; 2],
                        Type::BOOL,
                        Meaning::Special(special),
                    ),
                    operands,
                )
            }
            (Head::Divisible(divisor), &[x]) => {
                let divisor = self.numeral(self.arena.text(divisor), id)?;
                let divisor = self.signature.term(divisor)?;
                return self.signature.is_divisible(x, divisor);
            }
            (Head::Tester, &[x]) => (
                self.signature.instance(
                    name(),
                    vec![self.signature.terms.type_of(x)],
                    Type::BOOL,
                    Meaning::Hidden,
                ),
                operands,
            ),
            _ => {
                return refuse(format_args!(
                    "`{}` does not take {} arguments",
                    name(),
                    operands.len()
                ));
            }
        };
        Ok(self.signature.apply(symbol, &operands))
    }

    fn call(
        &mut self,
        mut symbol: Symbol,
        mut operands: Vec<Node>,
        result: Option<Type>,
    ) -> Result<Node> {
        let (signature, count) = (&mut *self.signature, operands.len());
        let declaration = signature.get(symbol);
        if declaration.arguments.len() != count {
            return refuse(format_args!(
                "`{}` takes {} arguments",
                declaration.name,
                declaration.arguments.len()
            ));
        } else if let Meaning::General(arity) = declaration.meaning {
            symbol = signature.specialise(symbol, arity, &operands, result)?;
        }
        for (place, operand) in operands.iter_mut().enumerate() {
            *operand = signature.of_type(*operand, signature.get(symbol).arguments[place])?;
        }
        let node = if count > 0 && matches!(signature.get(symbol).meaning, Meaning::Defined { .. })
        {
            match self.known.entry((symbol, operands)) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(absent) => {
                    let unfolded = signature.call(symbol, &absent.key().1)?;
                    *absent.insert(unfolded)
                }
            }
        } else {
            signature.call(symbol, &operands)?
        };
        result.map_or(Ok(node), |result| signature.of_type(node, result))
    }

    /// The value of a symbol without arguments, of the sort that `as` may give.
    fn constant(&mut self, word: Word, of: Option<Type>) -> Result<Value> {
        let name = self.arena.text(word);
        let element = name.strip_prefix('@').and_then(|name| name.rsplit_once('.')?.1.parse().ok());
        let node = match (self.local(word), self.global(word), of) {
            (Some(value), _, None) => return Ok(value),
            (Some(value), ..) => self.signature.term(value)?,
            (_, Some(symbol), _) => self.call(symbol, Vec::new(), of)?,
            _ if name == "true" || name == "false" => {
                self.signature.terms.formula(Op::Truth(name == "true"), &[])
            }
            (.., Some(of)) if element.is_some() && of != Type::BOOL && !of.is_numeric() => {
                self.signature.terms.make(Op::Element(element.unwrap_or(0)), of, &[])
            }
            _ => return refuse(format_args!("`{name}` is not declared")),
        };
        of.map_or(Ok(node), |of| self.signature.of_type(node, of)).map(Value::Term)
    }

    fn numeral(&mut self, text: &str, id: Id) -> Result<Value> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = format!("{whole}{fraction}");
        let is_decimal =
            digits.len() <= MOST_DIGITS && digits.bytes().all(|it| it.is_ascii_digit());
        let Some(numerator) = is_decimal.then(|| digits.parse::<BigInt>().ok()).flatten() else {
            return self
                .arena
                .unexpected(id, &format!("a decimal numeral of at most {MOST_DIGITS} digits"));
        };
        let (number, of) = match text.contains('.') {
            true => (
                BigRational::new(numerator, BigInt::from(10).pow(fraction.len() as u32)),
                Type::REAL,
            ),
            false => (BigRational::from_integer(numerator), Type::INT),
        };
        let numeral = self.signature.terms.numeral(number);
        Ok(Value::Term(self.signature.terms.make(Op::Numeral(numeral), of, &[])))
    }

    fn evaluate(&mut self, id: Id) -> Result<()> {
        let arena = self.arena;
        let value = match (arena.kind(id), arena.list(id)) {
            (Kind::Symbol(word), _) => self.constant(word, None)?,
            (Kind::Number(word), _) => self.numeral(arena.text(word), id)?,
            (_, &[head, name, of]) if arena.reserved(head) == "as" => {
                let of = self.signature.types.read(of, arena)?;
                self.constant(arena.symbol(name)?, Some(of))?
            }
            (_, &[head, ref rest @ ..]) if !arena.reserved(head).is_empty() => {
                return self.binder(arena.reserved(head), rest, id);
            }
            (_, &[head, ref arguments @ ..])
                if !arguments.is_empty() || ["and", "or"].contains(&arena.name(head)) =>
            {
                let head = self.head(head)?;
                self.tasks.push((Task::Apply(head), id));
                self.tasks
                    .extend(arguments.iter().rev().map(|&argument| (Task::Evaluate, argument)));
                return Ok(());
            }
            _ => return arena.unexpected(id, "a term"),
        };
        self.values.push(value);
        Ok(())
    }

    fn binder(&mut self, keyword: &str, rest: &[Id], id: Id) -> Result<()> {
        let arena = self.arena;
        match (keyword, rest) {
            ("let", &[bindings, body]) => {
                let bindings = arena.pairs(bindings)?;
                self.tasks.push((
                    Task::Bind(bindings.iter().map(|binding| binding.0).collect(), body),
                    id,
                ));
                self.tasks.extend(bindings.iter().rev().map(|binding| (Task::Evaluate, binding.1)));
            }
            ("forall" | "exists", &[variables, body]) => {
                let ((names, variables), is_universal) =
                    (self.parameters(variables)?, keyword == "forall");
                self.tasks.extend([
                    (Task::Quantify { is_universal, variables }, id),
                    (Task::Unbind(names), id),
                    (Task::Evaluate, body),
                ]);
            }
            ("!", &[term, ref attributes @ ..]) => {
                let values = |key| {
                    attributes
                        .windows(2)
                        .filter(move |pair| arena.name(pair[0]) == key)
                        .map(|pair| pair[1])
                };
                let patterns: Vec<_> =
                    values(":pattern").flat_map(|pattern| arena.list(pattern)).collect();
                self.tasks
                    .extend((!patterns.is_empty()).then_some((Task::Hint(patterns.len()), id)));
                self.tasks.extend(patterns.into_iter().map(|&pattern| (Task::Evaluate, pattern)));
                self.tasks.extend(values(":named").map(|name| (Task::Name, name)));
                self.tasks.push((Task::Evaluate, term));
            }
            _ => return arena.unexpected(id, "a term that is supported"),
        }
        Ok(())
    }

    fn head(&mut self, id: Id) -> Result<Head> {
        let (arena, word) = (self.arena, self.arena.symbol(id).ok());
        let global = |id| self.global(arena.symbol(id).ok()?);
        let found = match *arena.list(id) {
            _ if word.is_some_and(|word| self.local(word).is_some()) => {
                return refuse(format_args!("`{}` takes no arguments", arena.name(id)));
            }
            [keyword, name, of] if arena.reserved(keyword) == "as" => match global(name) {
                Some(symbol) => {
                    Some(Head::Symbol(symbol, Some(self.signature.types.read(of, arena)?)))
                }
                None => None,
            },
            [keyword, name, index] if arena.reserved(keyword) == "_" => {
                self.indexed(arena.name(name), index)
            }
            _ if global(id).is_some() => global(id).map(|symbol| Head::Symbol(symbol, None)),
            _ if BUILT_IN.contains(&arena.name(id)) => Some(Head::BuiltIn),
            // Testers were written so before version 2.6 of the standard.
            _ => arena.name(id).strip_prefix("is-").and_then(|name| self.tester(arena.find(name)?)),
        };
        found.map_or_else(
            || refuse(format_args!("{} is not declared, or not supported", arena.outline(id))),
            Ok,
        )
    }

    fn tester(&self, constructor: Word) -> Option<Head> {
        matches!(self.signature.get(self.global(constructor)?).meaning, Meaning::General(_))
            .then_some(Head::Tester)
    }

    /// What `(_ NAME INDEX)` is.
    fn indexed(&self, name: &str, index: Id) -> Option<Head> {
        Some(Head::Special(match (name, self.arena.kind(index)) {
            ("is", Kind::Symbol(constructor)) => return self.tester(constructor),
            ("transitive-closure", Kind::Symbol(relation)) => {
                Special::Closure(self.global(relation)?)
            }
            ("divisible", Kind::Number(divisor)) => return Some(Head::Divisible(divisor)),
            ("partial-order", Kind::Number(_)) => Special::Partial,
            ("linear-order", Kind::Number(_)) => Special::Linear,
            ("preorder", Kind::Number(_)) => Special::Preorder,
            ("transitive", Kind::Number(_)) => Special::Transitive,
            ("tree-order", Kind::Number(_)) => Special::Tree,
            ("piecewise-linear-order", Kind::Number(_)) => Special::PiecewiseLinear,
            _ => return None,
        }))
    }
}
