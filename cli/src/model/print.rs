//! Writes the definitions of a model. The elements of a sort `U` are `(as @U.0 U)`, `(as @U.1 U)` and so on.

use super::evaluate::Evaluator;
use super::interpretation::{Order, Sense};
use super::{Interpretation, Meter, Value};
use crate::error::{Result, refuse};
use crate::syntax::reader::quoted;
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::{Numeral, Op, Symbol};
use crate::syntax::types::{Type, Types};
use num_rational::BigRational;
use num_traits::Signed;
use orderproof::Theory;

fn number(number: &BigRational, of: Type) -> String {
    let size = match (number.numer().abs(), number.denom()) {
        (whole, _) if number.is_integer() => {
            format!("{whole}{}", if of == Type::REAL { ".0" } else { "" })
        }
        (numerator, denominator) => format!("(/ {numerator}.0 {denominator}.0)"),
    };
    if number.is_negative() { format!("(- {size})") } else { size }
}

fn element(element: u32, of: Type, types: &Types) -> String {
    let name = types.name(of);
    match of {
        Type::BOOL => (element == 1).to_string(),
        _ => format!("(as {} {name})", quoted(&format!("@{}.{element}", name.replace('|', "")))),
    }
}

/// The cases in turn, each a test and a value, and then the last value.
fn cases(cases: impl Iterator<Item = (String, String)>, otherwise: &str) -> String {
    let open: Vec<_> = cases.map(|(test, value)| format!("(ite {test} {value} ")).collect();
    open.concat() + otherwise + &")".repeat(open.len())
}

fn any(mut disjuncts: Vec<String>) -> String {
    match disjuncts.len() {
        0 | 1 => disjuncts.pop().unwrap_or("false".into()),
        _ => format!("(or {})", disjuncts.join(" ")),
    }
}

pub fn show(value: Value, of: Type, signature: &Signature) -> String {
    match of.is_numeric() {
        true => number(signature.terms.number(Numeral(value)), of),
        false => element(value, of, &signature.types),
    }
}

/// A comment that lists the elements of a declared sort. The standard has no command for that.
pub fn universe(of: Type, model: &Interpretation, signature: &Signature) -> String {
    let elements: Vec<_> = (0..model.size(of)).map(|it| show(it, of, signature)).collect();
    let (name, size) = (signature.types.name(of), elements.len());
    format!("; cardinality of {name} is {size}: {}", elements.join(" ")).replace(['\n', '\r'], " ")
}

/// The `define-fun` of a declared or special symbol.
pub fn definition(
    symbol: Symbol,
    model: &mut Interpretation,
    signature: &mut Signature,
    meter: &mut Meter,
) -> Result<String> {
    let body = body(symbol, model, signature, meter)?;
    let (declaration, types) = (signature.get(symbol), &signature.types);
    let parameters: Vec<_> = (0..)
        .zip(&declaration.arguments)
        .map(|(k, &of)| format!("(x{k} {})", types.name(of)))
        .collect();
    let (name, result) = (quoted(&declaration.name), types.name(declaration.result));
    Ok(format!("(define-fun {name} ({}) {result} {body})", parameters.join(" ")))
}

fn body(
    symbol: Symbol,
    model: &mut Interpretation,
    signature: &mut Signature,
    meter: &mut Meter,
) -> Result<String> {
    match model.sense(symbol) {
        Sense::Function(_) => function(symbol, model, signature, meter),
        Sense::Order(order) if order.reading.theory == Theory::Linear => {
            linear_order(order, model, signature, meter)
        }
        Sense::Order(_) | Sense::Closure { .. } => relation(symbol, model, signature, meter),
    }
}

fn function(
    symbol: Symbol,
    model: &Interpretation,
    signature: &Signature,
    meter: &mut Meter,
) -> Result<String> {
    let (declaration, otherwise) =
        (signature.get(symbol), model.default(signature.get(symbol).result));
    let (mut rows, result) =
        (model.rows(symbol, signature), |it| show(it, declaration.result, signature));
    meter.tick(rows.len())?;
    if declaration.arguments.is_empty() {
        return Ok(result(rows.pop().map_or(otherwise, |row| row.1)));
    }
    let case = |(arguments, value): (Vec<Value>, Value)| {
        let test = |(k, (&it, &of)): (usize, _)| format!("(= x{k} {})", show(it, of, signature));
        let tests: Vec<_> =
            arguments.iter().zip(&declaration.arguments).enumerate().map(test).collect();
        let all = tests.join(" ");
        (if tests.len() > 1 { format!("(and {all})") } else { all }, result(value))
    };
    Ok(cases(rows.into_iter().filter(|row| row.1 != otherwise).map(case), &result(otherwise)))
}

/// Whichever argument is met first is the lower. Numbers that the model lacks come last, in their own order.
fn linear_order(
    order: &Order,
    model: &Interpretation,
    signature: &Signature,
    meter: &mut Meter,
) -> Result<String> {
    let (mut values, strict) = (model.values(order.of), order.reading.strict);
    meter.tick(values.len())?;
    values.sort_by_cached_key(|&it| model.rank(order, it));
    let rest = match (order.of.is_numeric(), strict) {
        (true, true) => "(< x0 x1)",
        (true, false) => "(<= x0 x1)",
        (false, _) => "false",
    };
    let meets = |value| {
        let value = show(value, order.of, signature);
        let first = (format!("(= x0 {value})"), "true".into());
        let second = (format!("(= x1 {value})"), "false".into());
        if strict { [second, first] } else { [first, second] }
    };
    Ok(cases(values.into_iter().flat_map(meets), rest))
}

/// Lists the pairs, by their first members.
fn relation(
    symbol: Symbol,
    model: &mut Interpretation,
    signature: &mut Signature,
    meter: &mut Meter,
) -> Result<String> {
    let of = signature.get(symbol).arguments[0];
    let is_reflexive = match model.sense(symbol) {
        Sense::Closure { relation, is_transitive: true } if of.is_numeric() => {
            return renaming(*relation, model, signature, meter);
        }
        Sense::Order(order) => !order.reading.strict,
        _ => false,
    };
    let values = model.values(of);
    let mut disjuncts = Vec::from_iter(is_reflexive.then(|| "(= x0 x1)".to_string()));
    let mut evaluator = Evaluator::new(model, signature, meter);
    for &x in &values {
        let mut above = Vec::new();
        for &y in values.iter().filter(|&&y| y != x || !is_reflexive) {
            if evaluator.relates(symbol, [x, y])? {
                above.push(format!("(= x1 {})", show(y, of, evaluator.signature)));
            }
        }
        if !above.is_empty() {
            disjuncts.push(format!(
                "(and (= x0 {}) {})",
                show(x, of, evaluator.signature),
                any(above)
            ));
        }
    }
    Ok(any(disjuncts))
}

/// The body of a transitive relation on numbers, whose pairs cannot be listed.
fn renaming(
    relation: Symbol,
    model: &mut Interpretation,
    signature: &mut Signature,
    meter: &mut Meter,
) -> Result<String> {
    let (op, is_turned) = match &signature.get(relation).meaning {
        Meaning::Defined { parameters, body } => {
            (signature.terms.op(*body), signature.terms.operands(*body)[0] != parameters[0])
        }
        _ => (Op::Apply(relation), false),
    };
    let body = match op {
        Op::Apply(inner)
            if matches!(model.sense(inner), Sense::Closure { is_transitive: true, .. }) =>
        {
            return refuse("the closure of a closure on numbers cannot be printed");
        }
        Op::Apply(inner) => body(inner, model, signature, meter)?,
        Op::Compare { strict: true } => "(< x0 x1)".into(),
        Op::Compare { strict: false } => "(<= x0 x1)".into(),
        _ => "(= x0 x1)".into(),
    };
    Ok(if is_turned { format!("(let ((x0 x1) (x1 x0)) {body})") } else { body })
}
