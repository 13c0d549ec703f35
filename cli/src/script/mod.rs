//! Carries out the commands of a script, and keeps its stack of assertions.

mod decide;
mod declare;
mod queries;
mod settings;
mod values;

use crate::encode::{Encoder, Stated};
use crate::error::{Error, Result, refuse};
use crate::model::evaluate::Evaluator;
use crate::options::Options;
use crate::syntax::elaborate::Elaborator;
use crate::syntax::input::Input;
use crate::syntax::reader::{Arena, Id, quoted};
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::{Node, Symbol};
use crate::syntax::types::Type;
use orderproof::{Strategy, Verdict};
use settings::Settings;
use std::io::{Read, Write};

/// The most scopes that one command opens.
const MOST_SCOPES: u64 = 1 << 20;

struct Assertion {
    formula: Node,
    /// As it was written, if that may be asked for.
    text: Option<String>,
    /// Those that `:named` gives the whole of it.
    names: Vec<String>,
    stated: Stated,
    /// The equation of a recursive function lasts as long as its declaration.
    is_definition: bool,
}

/// How many assertions and named terms there were before a scope.
struct Scope {
    assertions: usize,
    named: usize,
    /// Whether declarations end with it.
    is_local: bool,
}

/// Of the last `check-sat`, while the assertions have not changed.
struct Answer {
    verdict: Verdict,
    evaluator: Option<Evaluator>,
}

struct Script<'a> {
    options: &'a Options,
    settings: Settings,
    signature: Signature,
    encoder: Encoder,
    assertions: Vec<Assertion>,
    /// How many of those the solver has.
    stated: usize,
    named: Vec<Symbol>,
    scopes: Vec<Scope>,
    /// Whether the last scope is that of the assumptions of `check-sat-assuming`.
    is_assuming: bool,
    answer: Option<Answer>,
    statistics: String,
}

/// What a command has come to.
enum Outcome {
    Success,
    Unsupported,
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
        (Input::new(source)?, Arena::default(), Script::new(options));
    while let Some(id) = arena.read(&mut input)? {
        let (place, was_printing) = (arena.place(id), script.settings.is_on(":print-success"));
        let is_reset = arena.list(id).first().is_some_and(|&head| arena.name(head) == "reset");
        let outcome = script.command(id, &mut arena, out).map_err(|error| error.at(place))?;
        let prints_success = script.settings.is_on(":print-success") || (is_reset && was_printing);
        match outcome {
            Outcome::Success | Outcome::Exit if prints_success => writeln!(out, "success")?,
            Outcome::Success => continue,
            Outcome::Unsupported => writeln!(out, "unsupported")?,
            Outcome::Unanswered(why) => unanswered(Error::new(why).at(place), out),
            Outcome::Printed | Outcome::Exit => {}
        }
        out.flush()?;
        if matches!(outcome, Outcome::Exit) {
            break;
        }
    }
    Ok(())
}

fn count(arguments: &[Id], arena: &Arena) -> Result<u64> {
    let &[id] = arguments else { return Ok(1) };
    Some(arena.count(id)?)
        .filter(|&count| count <= MOST_SCOPES)
        .map_or_else(|| arena.unexpected(id, "a number of scopes"), Ok)
}

impl<'a> Script<'a> {
    fn new(options: &'a Options) -> Self {
        let (settings, assertions, stated, named, scopes, is_assuming, answer, statistics) =
            Default::default();
        let (mut signature, mut encoder) = (Signature::default(), Encoder::default());
        signature.is_lenient = options.uninterpreted;
        encoder.is_plain_only = options.strategy == Strategy::Paper;
        Self {
            options,
            settings,
            signature,
            encoder,
            assertions,
            stated,
            named,
            scopes,
            is_assuming,
            answer,
            statistics,
        }
    }

    fn command(&mut self, id: Id, arena: &mut Arena, out: &mut dyn Write) -> Result<Outcome> {
        let &[head, ref arguments @ ..] = arena.list(id) else {
            return arena.unexpected(id, "a command");
        };
        let name = arena.name(head);
        match (name, arguments) {
            ("set-option", &[key, value]) if self.settings.set(key, value, arena)? => {
                return Ok(Outcome::Success);
            }
            ("set-option", [_, ..]) => return Ok(Outcome::Unsupported),
            ("set-logic", [_]) | ("set-info", [_, ..]) => return Ok(Outcome::Success),
            ("exit", []) => return Ok(Outcome::Exit),
            _ if name.starts_with("get-") || name == "echo" => {
                return self
                    .query(id, arena, out)?
                    .map_or_else(|| arena.unexpected(id, "a supported command"), Ok);
            }
            _ => {}
        }
        if std::mem::take(&mut self.is_assuming) {
            self.pop()?;
        }
        match (name, arguments) {
            ("assert", &[formula]) => self.assert(formula, self.keeps_assertions(), arena)?,
            ("push", [] | [_]) => {
                (0..count(arguments, arena)?).try_for_each(|_| self.push(true))?
            }
            ("pop", [] | [_]) => (0..count(arguments, arena)?).try_for_each(|_| self.pop())?,
            ("reset", []) => *self = Self::new(self.options),
            ("reset-assertions", []) => self.reset_assertions(),
            ("check-sat", []) => return self.check_sat(out).map(|()| Outcome::Printed),
            ("check-sat-assuming", &[assumptions]) => {
                self.push(false)?;
                self.is_assuming = true;
                arena
                    .members(assumptions)?
                    .iter()
                    .try_for_each(|&it| self.assert(it, true, arena))?;
                return self.check_sat(out).map(|()| Outcome::Printed);
            }
            _ if self.declare(name, arguments, arena)? => {}
            _ => return arena.unexpected(id, "a supported command"),
        }
        Ok(Outcome::Success)
    }

    fn keeps_assertions(&self) -> bool {
        self.settings.is_on(":produce-assertions") || self.settings.is_on(":interactive-mode")
    }

    /// The place of the first assumption among the assertions.
    fn first_assumption(&self) -> usize {
        self.scopes
            .last()
            .filter(|_| self.is_assuming)
            .map_or(self.assertions.len(), |it| it.assertions)
    }

    fn assert(&mut self, id: Id, keeps_text: bool, arena: &Arena) -> Result<()> {
        let mut elaborator = Elaborator::new(arena, &mut self.signature);
        let (formula, named) = (elaborator.of_type(id, Type::BOOL)?, elaborator.named);
        let whole = named.iter().map(|&symbol| self.signature.get(symbol));
        let whole = whole
            .filter(|it| matches!(it.meaning, Meaning::Defined { body, .. } if body == formula));
        let names = whole.map(|it| quoted(&it.name)).collect();
        self.named.extend(named);
        self.add_assertion(formula, keeps_text.then(|| arena.write(id)), names);
        Ok(())
    }

    fn add_assertion(&mut self, formula: Node, text: Option<String>, names: Vec<String>) {
        self.answer = None;
        let stated = Stated::default();
        self.assertions.push(Assertion { formula, text, names, stated, is_definition: false });
    }

    fn add_definition(&mut self, formula: Node) {
        self.add_assertion(formula, None, Vec::new());
        self.assertions.iter_mut().rev().take(1).for_each(|it| it.is_definition = true);
    }

    fn keep_definitions(&mut self, ended: &[Assertion]) {
        ended.iter().filter(|it| it.is_definition).for_each(|it| self.add_definition(it.formula));
    }

    /// Gives the solver the assertions that it lacks.
    fn state_assertions(&mut self) -> Result<()> {
        let first = std::mem::replace(&mut self.stated, self.assertions.len());
        let formulas: Vec<_> = self.assertions[first..].iter().map(|it| it.formula).collect();
        let stated = self.encoder.assert(&formulas, &mut self.signature)?;
        self.assertions[first..].iter_mut().zip(stated).for_each(|(it, stated)| it.stated = stated);
        Ok(())
    }

    /// Opens a scope, of the script's own or for assumptions.
    fn push(&mut self, is_own: bool) -> Result<()> {
        self.state_assertions()?;
        self.encoder.push()?;
        let is_local = is_own && !self.settings.is_on(":global-declarations");
        if is_local {
            self.signature.push();
        }
        self.scopes.push(Scope {
            assertions: self.assertions.len(),
            named: self.named.len(),
            is_local,
        });
        Ok(())
    }

    fn pop(&mut self) -> Result<()> {
        let Some(scope) = self.scopes.pop() else { return refuse(orderproof::Error::NoScope) };
        self.encoder.pop()?;
        let ended = self.assertions.split_off(scope.assertions);
        (self.stated, self.answer) = (scope.assertions, None);
        if scope.is_local {
            self.signature.pop();
            self.named.truncate(scope.named);
        } else {
            self.keep_definitions(&ended);
        }
        Ok(())
    }

    fn reset_assertions(&mut self) {
        let old = std::mem::replace(self, Self::new(self.options));
        if old.settings.is_on(":global-declarations") {
            (self.signature, self.named) = (old.signature, old.named);
            self.keep_definitions(&old.assertions);
        }
        self.settings = old.settings;
    }
}
