//! Answers the questions about a model, by the definitions that it prints.

use super::Script;
use super::queries::list;
use crate::encode::laws::{self, laws_of};
use crate::error::{Result, refuse};
use crate::model::evaluate::{Evaluator, Value, show};
use crate::model::print::Printer;
use crate::syntax::elaborate::Elaborator;
use crate::syntax::reader::{Arena, Id, quoted};
use crate::syntax::signature::{Declaration, Meaning};
use crate::syntax::terms::{Node, Op, Symbol};
use crate::syntax::types::Type;
use orderproof::Verdict;
use std::collections::HashSet;
use std::io::Write;

impl Script<'_> {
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

    pub(super) fn model(&mut self, arena: &mut Arena) -> Result<String> {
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

    pub(super) fn values(&mut self, terms: Id, arena: &mut Arena) -> Result<String> {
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

    pub(super) fn assignment(&mut self, arena: &mut Arena) -> Result<String> {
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
