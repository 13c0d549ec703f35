//! The commands that only print.

use super::{Assertion, Outcome, Script};
use crate::encode::laws::{self, laws_of};
use crate::error::{Result, refuse};
use crate::model::evaluate::{Evaluator, Value, show};
use crate::model::print::Printer;
use crate::syntax::elaborate::Elaborator;
use crate::syntax::reader::{Arena, Id, Kind, quoted, string};
use crate::syntax::signature::{Declaration, Meaning};
use crate::syntax::terms::{Node, Op, Symbol};
use crate::syntax::types::Type;
use orderproof::{Reason, Verdict};
use std::collections::HashSet;
use std::io::Write;

const NO_MODEL: &str = "there is no model: the last answer was not `sat`";
const NO_PROOF: &str = "there is no proof: the last answer was not `unsat`";

fn list(members: impl IntoIterator<Item = String>) -> String {
    format!("({})", members.into_iter().collect::<Vec<_>>().join(" "))
}

impl Script<'_> {
    /// Carries out the command, if it is one of these. The arena's command may be lost.
    pub(super) fn query(
        &mut self,
        id: Id,
        arena: &mut Arena,
        out: &mut dyn Write,
    ) -> Result<Option<Outcome>> {
        let (command, verdict) = (arena.list(id), self.answer.as_ref().map(|it| it.verdict));
        let has_model = matches!(verdict, Some(Verdict::Sat | Verdict::Unknown(Reason::Instances)));
        let text = match (arena.name(command[0]), &command[1..]) {
            ("get-model" | "get-assignment", []) | ("get-value", [_]) if !has_model => {
                return Ok(Some(Outcome::Unanswered(NO_MODEL)));
            }
            ("get-proof" | "get-unsat-core" | "get-unsat-assumptions", [])
                if verdict != Some(Verdict::Unsat) =>
            {
                return Ok(Some(Outcome::Unanswered(NO_PROOF)));
            }
            ("get-model", []) => self.model(arena)?,
            ("get-value", &[terms]) => self.values(terms, arena)?,
            ("get-assignment", []) => self.assignment(arena)?,
            ("get-proof", []) => {
                let proof = self.in_library(|solver| solver.proof())?;
                format!(
                    "(proof {})",
                    string(&format!("\n{}", self.with_names(|names| proof.to_steps(names))?))
                )
            }
            ("get-unsat-core", []) => list(self.core()?.flat_map(|it| &it.1.names).cloned()),
            ("get-unsat-assumptions", []) => {
                let first = self.first_assumption();
                list(self.core()?.filter(|it| it.0 >= first).filter_map(|it| it.1.text.clone()))
            }
            ("get-assertions", []) if !self.keeps_assertions() => {
                return Ok(Some(Outcome::Unanswered(
                    "the assertions are kept only with `:produce-assertions`",
                )));
            }
            ("get-assertions", []) => list(
                self.assertions[..self.first_assumption()].iter().filter_map(|it| it.text.clone()),
            ),
            ("get-option", &[key]) => {
                self.settings.get(arena.name(key)).unwrap_or("unsupported").into()
            }
            ("get-info", &[key]) => match self.info(arena.name(key), verdict) {
                Some(text) => text,
                None => return Ok(Some(Outcome::Unanswered("the last answer was not `unknown`"))),
            },
            ("echo", &[text]) if matches!(arena.kind(text), Kind::Text(_)) => arena.write(text),
            _ => return Ok(None),
        };
        writeln!(out, "{text}")?;
        Ok(Some(Outcome::Printed))
    }

    fn info(&self, key: &str, verdict: Option<Verdict>) -> Option<String> {
        let value = match (key, verdict) {
            (":all-statistics", _) => {
                return Some(if self.statistics.is_empty() {
                    "(:time 0.0)".into()
                } else {
                    self.statistics.clone()
                });
            }
            (":assertion-stack-levels", _) => {
                (self.scopes.len() - usize::from(self.is_assuming)).to_string()
            }
            (":authors", _) => string("The orderproof developers"),
            (":error-behavior", _) => "immediate-exit".into(),
            (":name", _) => string("orderproof"),
            (":version", _) => string(env!("CARGO_PKG_VERSION")),
            (":reason-unknown", Some(Verdict::Unknown(reason))) => match reason {
                Reason::Work => "resourceout".into(),
                Reason::Time => "timeout".into(),
                Reason::Memory => "memout".into(),
                Reason::Interrupted => "interrupted".into(),
                _ => "incomplete".into(),
            },
            (":reason-unknown", _) => return None,
            _ => return Some("unsupported".into()),
        };
        Some(format!("({key} {value})"))
    }

    /// The assertions that the proof needs, each after its place.
    fn core(&mut self) -> Result<impl Iterator<Item = (usize, &Assertion)>> {
        let proof = self.in_library(|solver| solver.proof())?;
        Ok(self.assertions.iter().enumerate().filter(move |(_, it)| {
            it.stated.has_laws
                || it
                    .stated
                    .numbers
                    .iter()
                    .any(|number| proof.assertions().binary_search(number).is_ok())
        }))
    }

    /// Runs `job` on the evaluator of the last answer.
    fn with_evaluator<T>(
        &mut self,
        job: impl FnOnce(&mut Evaluator, &mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut evaluator = match self.answer.as_mut().and_then(|it| it.evaluator.take()) {
            Some(known) => known,
            None => Evaluator::new(Printer::new(
                self.in_library(|solver| solver.model())?,
                &self.encoder,
                &self.signature,
            )?),
        };
        let result = job(&mut evaluator, self);
        if let Some(answer) = &mut self.answer {
            answer.evaluator = Some(evaluator);
        }
        result
    }

    fn evaluate(&mut self, node: Node, arena: &mut Arena) -> Result<Option<Value>> {
        self.with_evaluator(|it, script| {
            it.value(node, &mut script.encoder, &mut script.signature, arena)
        })
    }

    fn value(&mut self, node: Node, arena: &mut Arena) -> Result<String> {
        let Some(value) = self.evaluate(node, arena)? else {
            return refuse("this takes too long to evaluate");
        };
        Ok(show(value, self.signature.terms.type_of(node), &self.signature))
    }

    fn model(&mut self, arena: &mut Arena) -> Result<String> {
        let is_shown =
            |meaning: &Meaning| matches!(meaning, Meaning::Declared | Meaning::Special(_));
        let symbols: Vec<_> =
            self.signature.all().filter(|it| is_shown(&it.1.meaning)).map(|it| it.0).collect();
        let lines: Vec<_> = self.with_evaluator(|it, script| {
            symbols
                .iter()
                .map(|&symbol| {
                    Ok(format!(
                        "  {}\n",
                        it.printer.definition(symbol, &mut script.encoder, &script.signature)?
                    ))
                })
                .collect()
        })?;
        self.check_printed(arena)?;
        Ok(format!("(\n{})", lines.concat()))
    }

    /// Evaluates the assertions as they were written, and the laws of the special relations, by the printed
    /// definitions.
    fn check_printed(&mut self, arena: &mut Arena) -> Result<()> {
        if !self.options.check || self.answer.as_ref().is_none_or(|it| it.verdict != Verdict::Sat) {
            return Ok(());
        }
        let mut formulas: Vec<_> = (1..)
            .zip(&self.assertions)
            .map(|(count, it)| (format!("assertion {count}"), it.formula))
            .collect();
        let special = |(symbol, it): (Symbol, &Declaration)| {
            if let Meaning::Special(special) = it.meaning { Some((symbol, special)) } else { None }
        };
        let is_used = |it: &(Symbol, _)| self.encoder.vocabulary.readings.get(&it.0).is_some();
        for (symbol, special) in
            self.signature.all().filter_map(special).filter(is_used).collect::<Vec<_>>()
        {
            for &law in laws_of(special) {
                let body = laws::formula(law, symbol, &mut self.signature);
                let operands = [self.signature.terms.free(body), &[body]].concat();
                let formula =
                    self.signature.terms.formula(Op::Quantifier { is_universal: true }, &operands);
                formulas.push((format!("a law of {}", self.signature.get(symbol).name), formula));
            }
        }
        for (name, formula) in formulas {
            match self.evaluate(formula, arena)? {
                Some(1) => {}
                Some(_) => {
                    return refuse(format_args!(
                        "the checker rejects the model: {name} is false in it as printed"
                    ));
                }
                None => {
                    _ = writeln!(
                        std::io::stderr(),
                        "orderproof: the printed model is too large to check against {name}"
                    )
                }
            }
        }
        Ok(())
    }

    fn values(&mut self, terms: Id, arena: &mut Arena) -> Result<String> {
        let mut asked = Vec::new();
        for &id in arena.members(terms)? {
            let node = Elaborator::new(arena, &mut self.signature).term(id)?;
            if self.quantifies_numbers(node) {
                return arena.unexpected(id, "a term with no quantifier over numbers");
            }
            asked.push((arena.write(id), node));
        }
        let pairs: Result<Vec<_>> = asked
            .into_iter()
            .map(|(text, node)| Ok(format!("({text} {})", self.value(node, arena)?)))
            .collect();
        pairs.map(list)
    }

    fn quantifies_numbers(&self, root: Node) -> bool {
        let (terms, mut seen, mut stack) = (&self.signature.terms, HashSet::new(), vec![root]);
        while let Some(node) = stack.pop() {
            if matches!(terms.op(node), Op::Quantifier { .. })
                && terms.scope(node).0.iter().any(|&it| terms.type_of(it).is_numeric())
            {
                return true;
            }
            stack.extend(
                terms
                    .operands(node)
                    .iter()
                    .filter(|&&it| terms.has_quantifier(it) && seen.insert(it)),
            );
        }
        false
    }

    fn assignment(&mut self, arena: &mut Arena) -> Result<String> {
        let mut pairs = Vec::new();
        for symbol in self.named.clone() {
            let node = self.signature.call(symbol, &[])?;
            if self.signature.terms.type_of(node) == Type::BOOL {
                let value = self.value(node, arena)?;
                pairs.push(format!("({} {value})", quoted(&self.signature.get(symbol).name)));
            }
        }
        Ok(list(pairs))
    }
}
