//! Answers the questions about a model.

use super::Script;
use super::queries::list;
use crate::encode::Standing;
use crate::encode::laws::{self, laws_of};
use crate::error::{Error, Result, refuse};
use crate::model::evaluate::Evaluator;
use crate::model::print::{self, show};
use crate::model::{Interpretation, Meter};
use crate::syntax::elaborate::Elaborator;
use crate::syntax::reader::{Arena, Id, quoted};
use crate::syntax::signature::{Meaning, Signature, Special};
use crate::syntax::terms::{Node, Op, Symbol};
use crate::syntax::types::Type;
use orderproof::Verdict;
use std::collections::{BTreeSet, HashSet};

/// Trying the lemmas in a candidate gets the limit on instantiation divided by the first, or at least the second.
const SHARE_OF_CONFIRMING: u64 = 16;
const LEAST_CONFIRMING: u64 = 50_000;

impl Script<'_> {
    /// The solver's last model, in the script's own symbols.
    pub(super) fn interpretation(&mut self) -> Result<Interpretation> {
        let model = self.in_library(|solver| solver.model())?;
        Interpretation::new(model, &mut self.encoder, &mut self.signature)
    }

    fn meter(&self) -> Meter {
        Meter::new(self.settings.limits(self.options.limits))
    }

    /// Whether a model is seen to satisfy, within the limits, all that the solver has not decided.
    pub(super) fn holds_in(&mut self, model: &mut Interpretation) -> Result<bool> {
        let (has_closures, terms) = (self.encoder.has_closures(), &self.signature.terms);
        let mut bodies = Vec::new();
        for (&body, &standing) in self.encoder.clauses.iter() {
            let is_over_numbers = terms.free(body).iter().any(|&it| terms.type_of(it).is_numeric());
            match standing {
                Standing::Lemma if is_over_numbers => return Ok(false),
                Standing::Lemma | Standing::LawOfOrder => bodies.push(body),
                Standing::Decided if has_closures && !is_over_numbers => bodies.push(body),
                Standing::Decided | Standing::LawOfClosure => {}
            }
        }
        let mut limits = self.settings.limits(self.options.limits);
        if self.encoder.clauses.iter().any(|it| *it.1 == Standing::Lemma)
            && let Some(limit) = limits.instantiation
        {
            let share = LEAST_CONFIRMING.max(limit / SHARE_OF_CONFIRMING);
            limits.work = Some(limits.work.map_or(share, |it| it.min(share)));
        }
        let mut meter = Meter::new(limits);
        let mut evaluator = Evaluator::new(model, &mut self.signature, &mut meter);
        let first_failure =
            bodies.into_iter().map(|it| evaluator.is_valid(it)).find(|it| *it != Ok(true));
        if meter.is_spent() { Ok(false) } else { first_failure.unwrap_or(Ok(true)) }
    }

    /// Runs `job` on the model of the last answer.
    fn with_model<T>(
        &mut self,
        job: impl FnOnce(&mut Interpretation, &mut Self, &mut Meter) -> Result<T>,
    ) -> Result<T> {
        let mut model = match self.answer.as_mut().and_then(|it| it.model.take()) {
            Some(known) => known,
            None => self.interpretation()?,
        };
        model.take_new_symbols(&self.encoder, &self.signature);
        let mut meter = self.meter();
        let result = job(&mut model, self, &mut meter);
        if let Some(answer) = &mut self.answer {
            answer.model = Some(model);
        }
        result
    }

    fn values_of(&mut self, nodes: &[Node]) -> Result<Vec<String>> {
        self.with_model(|model, Self { signature, .. }, meter| {
            let mut evaluator = Evaluator::new(model, signature, meter);
            let values: Vec<_> =
                nodes.iter().map(|&it| evaluator.value(it)).collect::<Result<_>>()?;
            let types = nodes.iter().map(|&it| signature.terms.type_of(it));
            Ok(values.into_iter().zip(types).map(|(it, of)| show(it, of, signature)).collect())
        })
    }

    pub(super) fn model(&mut self, arena: &mut Arena) -> Result<String> {
        let must_check =
            self.options.check && self.answer.as_ref().is_some_and(|it| it.verdict == Verdict::Sat);
        self.with_model(|model, script, meter| {
            let (symbols, mut definitions) = (script.shown_symbols(), Vec::new());
            for &symbol in &symbols {
                definitions.push(print::definition(symbol, model, &mut script.signature, meter)?);
            }
            if must_check {
                let claims = script.claims(&symbols)?;
                let mut evaluator = Evaluator::new(model, &mut script.signature, meter);
                for (&symbol, text) in symbols.iter().zip(&definitions) {
                    evaluator.read_back(symbol, text, arena)?;
                }
                check(&mut evaluator, claims)?;
            }
            let sorts = script.shown_sorts(&symbols);
            let universes =
                sorts.into_iter().map(|of| print::universe(of, model, &script.signature));
            let lines: String =
                universes.chain(definitions).map(|it| format!("  {it}\n")).collect();
            Ok(format!("(\n{lines})"))
        })
    }

    fn shown_symbols(&self) -> Vec<Symbol> {
        let is_shown =
            |meaning: &Meaning| matches!(meaning, Meaning::Declared | Meaning::Special(_));
        self.signature.all().filter(|it| is_shown(&it.1.meaning)).map(|it| it.0).collect()
    }

    /// The declared sorts of these symbols, and of the quantifiers.
    fn shown_sorts(&self, symbols: &[Symbol]) -> BTreeSet<Type> {
        let declarations = symbols.iter().map(|&it| self.signature.get(it));
        let of_symbols =
            declarations.flat_map(|it| it.arguments.iter().copied().chain([it.result]));
        let quantified =
            self.assertions.iter().flat_map(|it| quantified_types(it.formula, &self.signature));
        of_symbols.chain(quantified).filter(|&of| of != Type::BOOL && !of.is_numeric()).collect()
    }

    /// What must be true of the printed definitions, for all values of its variables: the assertions as they
    /// were written, and the laws of the special relations. Each comes after its name.
    fn claims(&mut self, symbols: &[Symbol]) -> Result<Vec<(String, Node)>> {
        let numbered = (1..).zip(&self.assertions);
        let mut claims: Vec<_> =
            numbered.map(|(count, it)| (format!("assertion {count}"), it.formula)).collect();
        for &symbol in symbols {
            let Meaning::Special(special) = self.signature.get(symbol).meaning else { continue };
            let signature = &mut self.signature;
            let mut bodies: Vec<_> =
                laws_of(special).iter().map(|&law| laws::formula(law, symbol, signature)).collect();
            if let Special::Closure(relation) = special {
                bodies.push(laws::closure(symbol, relation, signature)?);
            }
            let name = format!("a law of {}", signature.get(symbol).name);
            claims.extend(bodies.into_iter().map(|it| (name.clone(), it)));
        }
        Ok(claims)
    }

    pub(super) fn values(&mut self, terms: Id, arena: &mut Arena) -> Result<String> {
        let (mut texts, mut nodes) = (Vec::new(), Vec::new());
        for &id in arena.members(terms)? {
            let node = Elaborator::new(arena, &mut self.signature).term(id)?;
            if quantified_types(node, &self.signature).into_iter().any(Type::is_numeric) {
                return arena.unexpected(id, "a term with no quantifier over numbers");
            }
            texts.push(arena.write(id));
            nodes.push(node);
        }
        let values = self.values_of(&nodes)?;
        Ok(list(texts.iter().zip(values).map(|(text, value)| format!("({text} {value})"))))
    }

    pub(super) fn assignment(&mut self) -> Result<String> {
        let mut named = self.named.clone();
        named.retain(|&it| self.signature.get(it).result == Type::BOOL);
        let nodes: Vec<_> =
            named.iter().map(|&it| self.signature.call(it, &[])).collect::<Result<_>>()?;
        let values = self.values_of(&nodes)?;
        let pair =
            |(&symbol, value)| format!("({} {value})", quoted(&self.signature.get(symbol).name));
        Ok(list(named.iter().zip(values).map(pair)))
    }
}

fn check(evaluator: &mut Evaluator, claims: Vec<(String, Node)>) -> Result<()> {
    for (name, claim) in claims {
        let unchecked =
            |why| Error::new(format_args!("the model could not be checked against {name}: {why}"));
        if !evaluator.is_valid(claim).map_err(unchecked)? {
            return refuse(format_args!(
                "the checker rejects the model: {name} is false in it as printed"
            ));
        }
    }
    Ok(())
}

/// The sorts over which a term has quantifiers.
fn quantified_types(root: Node, signature: &Signature) -> Vec<Type> {
    let (terms, mut seen, mut stack, mut types) =
        (&signature.terms, HashSet::new(), vec![root], Vec::new());
    while let Some(node) = stack.pop() {
        if matches!(terms.op(node), Op::Quantifier { .. }) {
            types.extend(terms.scope(node).0.iter().map(|&it| terms.type_of(it)));
        }
        stack.extend(
            terms.operands(node).iter().filter(|&&it| terms.has_quantifier(it) && seen.insert(it)),
        );
    }
    types
}
