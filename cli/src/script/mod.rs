//! Carries out the commands of a script, and keeps its stack of assertions.

mod core;
mod decide;
mod declare;
mod queries;
mod settings;
mod values;

use crate::encode::{Encoder, Stated};
use crate::error::{Error, Result, refuse};
use crate::model::Interpretation;
use crate::options::Options;
use crate::syntax::elaborate::Elaborator;
use crate::syntax::input::Input;
use crate::syntax::reader::{Arena, COMMANDS, Id, quoted};
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::{Node, Symbol};
use crate::syntax::types::Type;
use orderproof::Verdict;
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
    /// It is made when it is first needed.
    model: Option<Interpretation>,
}

struct Script<'a> {
    options: &'a Options,
    settings: Settings,
    signature: Signature,
    encoder: Encoder,
    assertions: Vec<Assertion>,
    /// How many of those the solver has.
    stated: usize,
    /// How many scopes there were when the assertions were last stated anew, for arithmetic.
    restated_at: Option<usize>,
    named: Vec<Symbol>,
    scopes: Vec<Scope>,
    /// Whether the last scope is that of the assumptions of `check-sat-assuming`.
    is_assuming: bool,
    /// The depth of the outermost scope that lacks an assertion which was refused. While there is one, a
    /// model is none of the script as it was meant, and the answer is never `sat`.
    gap: Option<usize>,
    answer: Option<Answer>,
    statistics: String,
}

/// What a command has come to.
enum Outcome {
    Success,
    Unsupported,
    Printed,
    Reset,
    Exit,
}

/// Runs a script to its end. A command with a fault changes nothing: `report` is told of it, and the script
/// goes on. The result is an error only if the script cannot be read, or its answers cannot be written.
pub fn run(
    source: impl Read,
    out: &mut dyn Write,
    options: &Options,
    report: &mut dyn FnMut(Error, &mut dyn Write),
) -> Result<()> {
    let (mut input, mut arena, mut script) =
        (Input::new(source)?, Arena::default(), Script::new(options));
    loop {
        let was_printing = script.settings.is_on(":print-success");
        let outcome = match arena.read(&mut input) {
            Ok(None) => return Ok(()),
            Ok(Some(id)) => script.attempt(id, &mut arena, out),
            Err(error) => {
                script.note_gap();
                Err(error)
            }
        };
        let prints_success = script.settings.is_on(":print-success");
        match outcome {
            Err(error) if error.is_fatal() => return Err(error),
            Err(error) => report(error, out),
            Ok(Outcome::Reset) if was_printing => writeln!(out, "success")?,
            Ok(Outcome::Success) if prints_success => writeln!(out, "success")?,
            Ok(Outcome::Success | Outcome::Reset) => continue,
            Ok(Outcome::Unsupported) => writeln!(out, "unsupported")?,
            Ok(Outcome::Printed) => {}
            Ok(Outcome::Exit) => {
                out.write_all(if prints_success { b"success\n" } else { b"" })?;
                return Ok(out.flush()?);
            }
        }
        out.flush()?;
    }
}

/// Whether this is the name of a command of some other solver. One with a stray character is a fault.
fn is_unknown(name: &str) -> bool {
    !name.is_empty() && name.is_ascii() && !COMMANDS.contains(&name)
}

fn count(arguments: &[Id], arena: &Arena) -> Result<u64> {
    let &[id] = arguments else { return Ok(1) };
    Some(arena.count(id)?)
        .filter(|&count| count <= MOST_SCOPES)
        .map_or_else(|| arena.unexpected(id, "a number of scopes"), Ok)
}

impl<'a> Script<'a> {
    fn new(options: &'a Options) -> Self {
        let mut signature = Signature::default();
        signature.is_lenient = options.uninterpreted;
        Self {
            options,
            settings: Settings::default(),
            signature,
            encoder: Encoder::new(options.strategy, false),
            restated_at: None,
            assertions: Vec::new(),
            stated: 0,
            named: Vec::new(),
            scopes: Vec::new(),
            is_assuming: false,
            gap: None,
            answer: None,
            statistics: String::new(),
        }
    }

    /// Carries out a command, or takes back what it has begun.
    fn attempt(&mut self, id: Id, arena: &mut Arena, out: &mut dyn Write) -> Result<Outcome> {
        let (place, symbols) = (arena.place(id), self.signature.len());
        let name = arena.list(id).first().map_or("", |&head| arena.name(head));
        let asserts = name == "assert" || name.ends_with("-rec") || !COMMANDS.contains(&name);
        let assumes = name == "check-sat-assuming";
        let outcome = self.command(id, arena, out).map_err(|error| error.at(place));
        if outcome.is_err() {
            self.signature.withdraw(symbols);
            self.named.retain(|symbol| (symbol.0 as usize) < symbols);
            if asserts {
                self.note_gap();
            } else if assumes && std::mem::take(&mut self.is_assuming) {
                self.pop()?;
            }
        }
        outcome
    }

    /// Notes that an assertion of the innermost scope has been refused.
    fn note_gap(&mut self) {
        self.gap.get_or_insert(self.scopes.len() - usize::from(self.is_assuming));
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
            _ if is_unknown(name) => return Ok(Outcome::Unsupported),
            ("exit", []) => return Ok(Outcome::Exit),
            _ if name.starts_with("get-") || name == "echo" => {
                return self
                    .query(id, arena, out)?
                    .map_or_else(|| arena.unexpected(id, "a command with its arguments"), Ok);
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
            ("pop", [] | [_]) if count(arguments, arena)? > self.scopes.len() as u64 => {
                return refuse(orderproof::Error::NoScope);
            }
            ("pop", [] | [_]) => (0..count(arguments, arena)?).try_for_each(|_| self.pop())?,
            ("reset", []) => {
                *self = Self::new(self.options);
                return Ok(Outcome::Reset);
            }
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
            _ => return arena.unexpected(id, "a command with its arguments"),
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

    /// Gives the solver the assertions that it lacks. The first calculation changes what numbers are to the
    /// solver, so a new one is given them all. The terms that this makes end with the innermost scope, so it is
    /// done again after that.
    fn state_assertions(&mut self) -> Result<()> {
        let depth = self.scopes.len();
        if self.signature.calculates && self.restated_at.is_none() {
            self.encoder = Encoder::new(self.options.strategy, true);
            (self.stated, self.restated_at) = (0, Some(depth));
            for scope in 0..depth {
                // A refusal here was reported when the assertion was first stated.
                self.state_up_to(self.scopes[scope].assertions).ok();
                self.encoder.push()?;
            }
        }
        self.state_up_to(self.assertions.len())
    }

    fn state_up_to(&mut self, end: usize) -> Result<()> {
        let first = std::mem::replace(&mut self.stated, end);
        let formulas: Vec<_> = self.assertions[first..end].iter().map(|it| it.formula).collect();
        let stated = self.encoder.assert(&formulas, &mut self.signature);
        let stated = stated.inspect_err(|_| self.note_gap())?;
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
        self.restated_at = self.restated_at.filter(|&depth| depth <= self.scopes.len());
        self.gap = self.gap.filter(|&depth| depth <= self.scopes.len());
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
