//! Carries out the commands of a script.

use crate::answer::{self, Options};
use crate::axioms;
use crate::context::{Context, Meaning, Type, Value};
use crate::elaborate::{elaborate, names};
use crate::error::{Error, Result, refuse};
use crate::input::Input;
use crate::model::{self, quoted};
use crate::reader::{Arena, Id, Kind, Word};
use orderproof::{Reason, Var, Verdict};
use std::io::{Read, Write};

/// The most scopes that one command opens.
const MOST_SCOPES: usize = 1 << 20;

/// A law of a declared relation that has been asserted, and waits for the others.
struct Law {
    relation: Var,
    bit: u8,
    assertion: Id,
}

#[derive(Default)]
struct Script {
    context: Context,
    laws: Vec<Law>,
    /// Each named assertion: its scope, its name, and its number unless it is a law of an order.
    named: Vec<(usize, Word, Option<u32>)>,
    /// Of the last `check-sat`, while nothing has changed.
    verdict: Option<Verdict>,
    prints_success: bool,
}

/// What a command has come to.
enum Outcome {
    Success,
    Printed,
    /// A question that has no answer now. The script goes on.
    Unanswered(&'static str),
    Exit,
}

/// Runs a script until it ends or has a fault. `unanswered` is told of each question, such as
/// `get-model` after `unsat`, that could not be answered.
pub fn run(
    source: impl Read,
    out: &mut dyn Write,
    options: &Options,
    unanswered: &mut dyn FnMut(Error, &mut dyn Write),
) -> Result<()> {
    let (mut input, mut arena, mut script) =
        (Input::new(source)?, Arena::default(), Script::default());
    while let Some(id) = arena.read(&mut input)? {
        let place = arena.place(id);
        match script.command(id, &mut arena, options, out).map_err(|error| error.at(place))? {
            Outcome::Success if script.prints_success => writeln!(out, "success")?,
            Outcome::Success => continue,
            Outcome::Printed => {}
            Outcome::Unanswered(why) => unanswered(Error::new(why).at(place), out),
            Outcome::Exit => break,
        }
        out.flush()?;
    }
    Ok(())
}

fn count(arguments: &[Id], arena: &Arena) -> Result<usize> {
    let &[id] = arguments else { return Ok(1) };
    let count =
        if let Kind::Number(word) = arena.kind(id) { arena.text(word).parse().ok() } else { None };
    count
        .filter(|&count| count <= MOST_SCOPES)
        .map_or_else(|| arena.unexpected(id, "a number of scopes"), Ok)
}

impl Script {
    fn command(
        &mut self,
        id: Id,
        store: &mut Arena,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Outcome> {
        let (arena, context) = (&*store, &mut self.context);
        let &[head, ref arguments @ ..] = arena.list(id) else {
            return arena.unexpected(id, "a command");
        };
        let types = |context: &Context, ids: &[Id]| {
            ids.iter().map(|&id| context.type_of(arena, id)).collect::<Result<Vec<_>>>()
        };
        let mut must_keep = false;
        match (arena.name(head), arguments) {
            ("assert", &[formula]) => must_keep = self.assert(formula, arena)?,
            ("declare-const", &[name, of]) => context.declare(
                arena,
                name,
                (Vec::new(), context.type_of(arena, of)?),
                Meaning::Function,
            )?,
            ("declare-fun", &[name, from, to]) => {
                context.declare(
                    arena,
                    name,
                    (types(context, arena.members(from)?)?, context.type_of(arena, to)?),
                    Meaning::Function,
                )?;
            }
            ("define-fun", &[name, from, to, body]) => {
                must_keep = self.define(name, arena.pairs(from)?, to, body, arena)?
            }
            ("define-const", &[name, to, body]) => {
                must_keep = self.define(name, Vec::new(), to, body, arena)?
            }
            ("declare-sort", &[name]) => context.declare_type(arena, name, None)?,
            ("declare-sort", &[name, _]) if count(&arguments[1..], arena) == Ok(0) => {
                context.declare_type(arena, name, None)?
            }
            ("define-sort", &[name, from, to]) if arena.members(from)?.is_empty() => {
                context.declare_type(arena, name, Some(context.type_of(arena, to)?))?
            }
            ("push", [] | [_]) => {
                self.settle_laws(arena)?;
                (0..count(arguments, arena)?).try_for_each(|_| self.context.push())?;
            }
            ("pop", [] | [_]) => {
                self.settle_laws(arena)?;
                (0..count(arguments, arena)?).try_for_each(|_| self.context.pop())?;
                self.named
                    .truncate(self.named.partition_point(|named| named.0 <= self.context.depth));
                self.verdict = None;
            }
            ("reset" | "reset-assertions", []) => {
                *self = Self {
                    prints_success: self.prints_success && arena.name(head) != "reset",
                    ..Self::default()
                };
                *store = Arena::default();
            }
            ("check-sat", []) => {
                self.settle_laws(arena)?;
                self.verdict = Some(answer::check_sat(&mut self.context, arena, options, out)?);
                return Ok(Outcome::Printed);
            }
            ("set-option", &[key, value]) if arena.name(key) == ":print-success" => {
                self.prints_success = arena.name(value) == "true"
            }
            ("set-option", &[key, value])
                if arena.name(key) == ":global-declarations" && arena.name(value) != "false" =>
            {
                return refuse("`:global-declarations` is not supported");
            }
            ("set-logic", [_]) | ("set-info" | "set-option", [_, ..]) => {}
            ("exit", []) => return Ok(Outcome::Exit),
            (name, _) => {
                return self
                    .answer(name, arguments, arena, out)?
                    .map_or_else(|| arena.unexpected(id, "a supported command"), Ok);
            }
        }
        if must_keep {
            store.keep();
        }
        Ok(Outcome::Success)
    }

    /// Carries out a command that only prints, if this is one.
    fn answer(
        &mut self,
        name: &str,
        arguments: &[Id],
        arena: &Arena,
        out: &mut dyn Write,
    ) -> Result<Option<Outcome>> {
        let (context, string) =
            (&mut self.context, |text: &str| format!("\"{}\"", text.replace('"', "\"\"")));
        match (name, arguments, self.verdict) {
            ("get-model", [], Some(Verdict::Sat | Verdict::Unknown(Reason::Instances))) => {
                model::write(&context.solver.model()?, context, arena, out)?
            }
            ("get-model", [], _) => {
                return Ok(Some(Outcome::Unanswered(
                    "there is no model: the last answer was not `sat`",
                )));
            }
            ("get-proof", [], Some(Verdict::Unsat)) => {
                let steps = context.solver.proof()?.to_steps(&answer::names(context, arena)?)?;
                writeln!(out, "(proof {})", string(&format!("\n{steps}")))?;
            }
            ("get-unsat-core", [], Some(Verdict::Unsat)) => {
                let proof = context.solver.proof()?;
                let used = self.named.iter().filter(|named| {
                    named.2.is_none_or(|number| proof.assertions().binary_search(&number).is_ok())
                });
                writeln!(
                    out,
                    "({})",
                    used.map(|named| quoted(arena.text(named.1))).collect::<Vec<_>>().join(" ")
                )?;
            }
            ("get-proof" | "get-unsat-core", [], _) => {
                return Ok(Some(Outcome::Unanswered(
                    "there is no proof: the last answer was not `unsat`",
                )));
            }
            ("get-info", &[key], verdict) => match (arena.name(key), verdict) {
                (":name", _) => writeln!(out, "(:name \"orderproof\")")?,
                (":version", _) => writeln!(out, "(:version \"{}\")", env!("CARGO_PKG_VERSION"))?,
                (":reason-unknown", Some(Verdict::Unknown(reason))) => {
                    writeln!(out, "(:reason-unknown {})", answer::describe(reason))?
                }
                _ => writeln!(out, "unsupported")?,
            },
            ("echo", &[text], _) => {
                let Kind::Text(word) = arena.kind(text) else {
                    return arena.unexpected(text, "a string");
                };
                writeln!(out, "{}", string(arena.text(word)))?;
            }
            _ => return Ok(None),
        }
        Ok(Some(Outcome::Printed))
    }

    /// Says whether the expressions of the command will be needed again.
    fn define(
        &mut self,
        name: Id,
        parameters: Vec<(Word, Id)>,
        result: Id,
        body: Id,
        arena: &Arena,
    ) -> Result<bool> {
        let arguments: Vec<_> =
            parameters.iter().map(|it| self.context.type_of(arena, it.1)).collect::<Result<_>>()?;
        let result = self.context.type_of(arena, result)?;
        let meaning = if parameters.is_empty() {
            self.settle_laws(arena)?;
            let value = elaborate(body, arena, &mut self.context)?;
            value.of_type(result, arena)?;
            Meaning::Constant(value)
        } else {
            Meaning::Macro { parameters: parameters.iter().map(|it| it.0).collect(), body }
        };
        self.context
            .declare(arena, name, (arguments, result), meaning)
            .map(|()| !parameters.is_empty())
    }

    /// Likewise.
    fn assert(&mut self, assertion: Id, arena: &Arena) -> Result<bool> {
        self.verdict = None;
        match self.law(assertion, arena) {
            Some(law) => self.laws.push(law),
            None => self.settle_laws(arena).and_then(|()| self.add(assertion, arena))?,
        }
        Ok(!self.laws.is_empty())
    }

    fn add(&mut self, assertion: Id, arena: &Arena) -> Result<()> {
        let number = self.context.solver.assertion_count() as u32;
        let formula = match elaborate(assertion, arena, &mut self.context)? {
            Value::Statement(statement, _) => statement,
            value => self
                .context
                .formula(value, arena)
                .map_err(|error| error.at(arena.place(assertion)))?,
        };
        self.context.solver.add_formula(formula)?;
        self.name(assertion, Some(number), arena)
    }

    fn name(&mut self, assertion: Id, number: Option<u32>, arena: &Arena) -> Result<()> {
        for name in names(split(assertion, arena).1, arena) {
            self.named.push((self.context.depth, arena.symbol(name)?, number));
        }
        Ok(())
    }

    /// The law that an assertion is, of a relation that this scope has declared and not yet used.
    fn law(&self, assertion: Id, arena: &Arena) -> Option<Law> {
        let &[head, variables, body] = arena.list(split(assertion, arena).0) else { return None };
        let variables = (arena.name(head) == "forall").then(|| arena.pairs(variables).ok())??;
        let (relation, bit) = axioms::law(
            &variables.iter().map(|it| it.0).collect::<Vec<_>>(),
            arena,
            split(body, arena).0,
        )?;
        let (symbol, of) =
            (self.context.symbol(relation)?, self.context.type_of(arena, variables[0].1).ok()?);
        let fits = matches!(symbol.meaning, Meaning::Function)
            && (&symbol.arguments[..], symbol.result, symbol.depth)
                == (&[of; 2][..], Type::Bool, self.context.depth)
            && variables
                .iter()
                .all(|it| self.context.type_of(arena, it.1).is_ok_and(|other| other == of))
            && !self.context.relations.contains_key(&symbol.number);
        fits.then_some(Law { relation: symbol.number, bit, assertion })
    }

    /// Makes an order of each relation whose laws are those of one. Other laws are ordinary lemmas.
    fn settle_laws(&mut self, arena: &Arena) -> Result<()> {
        let mut laws = std::mem::take(&mut self.laws);
        laws.sort_by_key(|law| law.relation);
        for same in laws.chunk_by(|a, b| a.relation == b.relation) {
            let theory = self.context.settle(
                same[0].relation,
                axioms::theory(same.iter().fold(0, |all, law| all | law.bit)),
            );
            for law in same {
                if theory.is_some() {
                    self.name(law.assertion, None, arena)
                } else {
                    self.add(law.assertion, arena)
                }?;
            }
        }
        Ok(())
    }
}

/// An expression without its attributes, and those.
fn split(id: Id, arena: &Arena) -> (Id, &[Id]) {
    match *arena.list(id) {
        [head, term, ref attributes @ ..] if arena.name(head) == "!" => (term, attributes),
        _ => (id, &[]),
    }
}
