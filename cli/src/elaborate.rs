//! Turns an expression into a term, with a stack of its own. A `let` is shared, not unfolded.

use crate::axioms;
use crate::context::{Context, Element, Index, Meaning, Symbol, Type, Value, arithmetic};
use crate::error::{Result, refuse};
use crate::operators::{BUILT_IN, special};
use crate::reader::{Arena, Id, Kind, Word};
use orderproof::{Theory, Var};
use std::collections::HashMap;
use std::rc::Rc;

/// The most expressions that one command may unfold from functions that are defined.
const MOST_UNFOLDED: usize = 1 << 22;

enum Head {
    BuiltIn,
    Order(Index),
    Symbol(Rc<Symbol>),
}

enum Task {
    Evaluate,
    /// To as many values as the list has arguments.
    Apply(Head),
    /// The names of a `let`, to as many values, for its body.
    Bind(Vec<Word>, Id),
    Unbind(Vec<Word>),
    Quantify(Vec<(Type, Element)>),
    /// From a defined function, which was given these arguments.
    Return(Rc<Symbol>, Vec<Value>),
    Name,
}

pub struct Elaborator<'a> {
    arena: &'a Arena,
    context: &'a mut Context,
    tasks: Vec<(Task, Id)>,
    values: Vec<Value>,
    /// The values of each local name, the innermost last, with how many calls were open.
    locals: HashMap<Word, Vec<(Value, usize)>>,
    /// The numbers of the defined functions that are being unfolded.
    calls: Vec<Var>,
    known: HashMap<(Var, Vec<Value>), Value>,
    unfolded: usize,
    quantifiers: usize,
}

pub fn elaborate(id: Id, arena: &Arena, context: &mut Context) -> Result<Value> {
    let (values, locals, calls, known, unfolded, quantifiers) = Default::default();
    let mut it = Elaborator {
        arena,
        context,
        tasks: vec![(Task::Evaluate, id)],
        values,
        locals,
        calls,
        known,
        unfolded,
        quantifiers,
    };
    while let Some((task, id)) = it.tasks.pop() {
        it.perform(task, id).map_err(|error| error.at(arena.place(id)))?;
    }
    Ok(it.top())
}

impl Elaborator<'_> {
    fn top(&self) -> Value {
        self.values[self.values.len() - 1]
    }

    fn local(&self, word: Word) -> Option<Value> {
        self.locals
            .get(&word)?
            .last()
            .filter(|local| local.1 == self.calls.len())
            .map(|local| local.0)
    }

    /// A definition sees only what was declared before it.
    fn global(&self, word: Word) -> Option<Rc<Symbol>> {
        self.context
            .symbol(word)
            .filter(|symbol| self.calls.last().is_none_or(|&call| symbol.number < call))
            .cloned()
    }

    fn bind(&mut self, names: Vec<Word>, values: impl IntoIterator<Item = Value>, body: Id) {
        for (&name, value) in names.iter().zip(values) {
            self.locals.entry(name).or_default().push((value, self.calls.len()));
        }
        self.tasks.extend([(Task::Unbind(names), body), (Task::Evaluate, body)]);
    }

    fn perform(&mut self, task: Task, id: Id) -> Result<()> {
        let arena = self.arena;
        match task {
            Task::Evaluate => self.evaluate(id)?,
            Task::Apply(head) => {
                let first = self.values.len() + 1 - arena.list(id).len();
                let arguments = &self.values[first..];
                let value = match head {
                    Head::BuiltIn => self.context.built_in(
                        arena.name(arena.list(id)[0]),
                        arguments,
                        id,
                        arena,
                    )?,
                    Head::Order(index) => self.context.relate(index, arguments, arena)?,
                    Head::Symbol(symbol) if matches!(symbol.meaning, Meaning::Function) => {
                        self.context.call(&symbol, arguments, arena)?
                    }
                    Head::Symbol(symbol) => return self.unfold(symbol, first, id),
                };
                self.values.truncate(first);
                self.values.push(value);
            }
            Task::Bind(names, body) => {
                let values = self.values.split_off(self.values.len() - names.len());
                self.bind(names, values, body);
            }
            Task::Unbind(names) => {
                names.iter().for_each(|name| _ = self.locals.get_mut(name).and_then(Vec::pop))
            }
            Task::Quantify(variables) => {
                let mut body = match self.top() {
                    Value::Statement(body, _) => body,
                    other => self.context.formula(other, arena)?,
                };
                for &(of, variable) in variables.iter().rev() {
                    let variable = self.context.term(of, variable)?;
                    body = self.context.solver.forall(variable, body)?;
                }
                self.quantifiers -= 1;
                self.values.pop();
                self.values.push(Value::Statement(body, arena.place(id)));
            }
            Task::Return(symbol, arguments) => {
                self.top().of_type(symbol.result, arena)?;
                self.calls.pop();
                self.known.insert((symbol.number, arguments), self.top());
            }
            Task::Name if self.quantifiers > 0 || !self.calls.is_empty() => {
                return refuse("a term under a quantifier or in a definition cannot be named");
            }
            Task::Name => {
                let result = if let Value::Of(of, _) = self.top() { of } else { Type::Bool };
                let value = if matches!(self.top(), Value::Statement(..)) {
                    Ok(self.top())
                } else {
                    self.top().ordinary(arena).map(|_| self.top())
                };
                self.context.declare(arena, id, (Vec::new(), result), Meaning::Constant(value?))?;
            }
        }
        Ok(())
    }

    fn unfold(&mut self, symbol: Rc<Symbol>, first: usize, id: Id) -> Result<()> {
        let key = (symbol.number, self.values.split_off(first));
        key.1
            .iter()
            .zip(&symbol.arguments)
            .try_for_each(|(value, &of)| value.of_type(of, self.arena).map(drop))?;
        if let Some(&known) = self.known.get(&key) {
            self.values.push(known);
        } else if let Meaning::Macro { parameters, body } = &symbol.meaning {
            self.calls.push(symbol.number);
            self.tasks.push((Task::Return(symbol.clone(), key.1.clone()), id));
            self.bind(parameters.clone(), key.1, *body);
        }
        Ok(())
    }

    /// The value of a symbol that takes no arguments.
    fn constant(&mut self, word: Word) -> Result<Value> {
        match (self.local(word), self.global(word).as_deref(), self.arena.text(word)) {
            (Some(value), ..) | (_, Some(&Symbol { meaning: Meaning::Constant(value), .. }), _) => {
                Ok(value)
            }
            (_, Some(symbol), _) if symbol.arguments.is_empty() => {
                Ok(Value::Of(symbol.result, Element::Variable(symbol.number)))
            }
            (_, Some(symbol), name) => {
                refuse(format_args!("`{name}` takes {} arguments", symbol.arguments.len()))
            }
            (.., name @ ("true" | "false")) => {
                Ok(Value::formula(self.context.solver.truth(name == "true")?))
            }
            (.., name) => refuse(format_args!("`{name}` is not declared")),
        }
    }

    fn evaluate(&mut self, id: Id) -> Result<()> {
        let arena = self.arena;
        self.unfolded += usize::from(!self.calls.is_empty());
        if self.unfolded > MOST_UNFOLDED {
            return refuse(format_args!(
                "the definitions in a command may unfold to at most {MOST_UNFOLDED} expressions"
            ));
        }
        let (head, arguments) = match (arena.kind(id), arena.list(id)) {
            (Kind::Symbol(word), _) => {
                return self.constant(word).map(|value| self.values.push(value));
            }
            (Kind::Number(word), _) => {
                let (whole, fraction) =
                    arena.text(word).split_once('.').unwrap_or((arena.text(word), "0"));
                // Any other number is only ever refused, whatever its value.
                let number = whole
                    .parse::<u8>()
                    .ok()
                    .filter(|_| fraction.bytes().all(|digit| digit == b'0'));
                self.values.push(Value::Number(number.map_or(2, i64::from), id));
                return Ok(());
            }
            (_, &[head, ref arguments @ ..])
                if !arguments.is_empty() || ["and", "or"].contains(&arena.name(head)) =>
            {
                (head, arguments)
            }
            _ => return arena.unexpected(id, "a term"),
        };
        let word = arena.symbol(head).ok();
        let head = match (arena.name(head), arguments, word.and_then(|word| self.global(word))) {
            (name, ..) if word.is_some_and(|word| self.local(word).is_some()) => {
                return refuse(format_args!("`{name}` takes no arguments"));
            }
            (name, _, Some(symbol)) if symbol.arguments.len() != arguments.len() => {
                return refuse(format_args!("`{name}` takes {} arguments", symbol.arguments.len()));
            }
            (.., Some(symbol)) => Head::Symbol(symbol),
            ("let", &[bindings, body], _) => {
                let bindings = arena.pairs(bindings)?;
                self.tasks.push((
                    Task::Bind(bindings.iter().map(|binding| binding.0).collect(), body),
                    id,
                ));
                self.tasks.extend(bindings.iter().rev().map(|binding| (Task::Evaluate, binding.1)));
                return Ok(());
            }
            ("forall", &[variables, body], _) => {
                return self.quantify(arena.pairs(variables)?, body, id);
            }
            ("!", &[term, ref attributes @ ..], _) => {
                self.tasks.extend(names(attributes, arena).map(|name| (Task::Name, name)));
                self.tasks.push((Task::Evaluate, term));
                return Ok(());
            }
            (name, ..) if BUILT_IN.contains(&name) => Head::BuiltIn,
            ("+" | "*" | "/" | "div" | "mod" | "abs" | "to_real" | "to_int" | "is_int", ..) => {
                return Err(arithmetic(id, arena));
            }
            _ => match special(arena, head) {
                Some(index) => Head::Order(index),
                None => {
                    return refuse(format_args!(
                        "{} is not declared, or not supported",
                        arena.outline(head)
                    ));
                }
            },
        };
        self.tasks.push((Task::Apply(head), id));
        self.tasks.extend(arguments.iter().rev().map(|&argument| (Task::Evaluate, argument)));
        Ok(())
    }

    fn quantify(&mut self, variables: Vec<(Word, Id)>, body: Id, id: Id) -> Result<()> {
        let types: Vec<_> = variables
            .iter()
            .map(|variable| self.context.type_of(self.arena, variable.1))
            .collect::<Result<_>>()?;
        if let (&[(variable, _)], &[of]) = (&variables[..], &types[..])
            && let Some(bound) = self.bound(variable, of, body)?
        {
            self.values.push(Value::Statement(bound, self.arena.place(id)));
            return Ok(());
        }
        let fresh = variables
            .iter()
            .zip(types)
            .map(|(variable, of)| (of, Element::Variable(self.context.fresh(variable.0))));
        let fresh: Vec<_> = fresh.collect();
        self.quantifiers += 1;
        self.tasks.push((Task::Quantify(fresh.clone()), id));
        self.bind(
            variables.iter().map(|variable| variable.0).collect(),
            fresh.into_iter().map(|(of, x)| Value::Of(of, x)),
            body,
        );
        Ok(())
    }

    /// The bound that a quantifier states, if it does. A bound can make a sort finite, so numbers have none.
    fn bound(&mut self, variable: Word, of: Type, body: Id) -> Result<Option<orderproof::Formula>> {
        let Some((kind, [relation, terms @ ..])) = axioms::bound(variable, self.arena, body) else {
            return Ok(None);
        };
        let is_fitting =
            |symbol: &Rc<Symbol>| symbol.arguments == [of; 2] && self.local(relation).is_none();
        let Some(symbol) = self
            .global(relation)
            .filter(is_fitting)
            .filter(|_| !matches!(of, Type::Int | Type::Real))
        else {
            return Ok(None);
        };
        let is_extreme = matches!(kind, orderproof::BoundKind::Top | orderproof::BoundKind::Bot);
        let admits = |theory: &Theory| {
            theory.is_antisymmetric() || (is_extreme && *theory == Theory::Preorder)
        };
        let Some(theory) =
            self.context.relations.get(&symbol.number).copied().flatten().filter(admits)
        else {
            return Ok(None);
        };
        let order = self.context.order(of, Index::Declared(theory, symbol.number))?;
        let [z, x, y] = terms.map(|word| {
            self.constant(word)?.of_type(of, self.arena).and_then(|it| self.context.term(of, it))
        });
        Ok(Some(self.context.solver.bound(order, kind, z?, x?, y?)?))
    }
}

/// What follows each `:named` among attributes.
pub fn names<'a>(attributes: &'a [Id], arena: &'a Arena) -> impl Iterator<Item = Id> + 'a {
    attributes.windows(2).filter(|pair| arena.name(pair[0]) == ":named").map(|pair| pair[1])
}
