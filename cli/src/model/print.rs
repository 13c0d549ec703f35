//! Writes the definitions of a model. The elements of a sort `U` are `(as @U.0 U)`, `(as @U.1 U)` and so on.

use super::{Elements, Ranked};
use crate::encode::Encoder;
use crate::encode::laws::{Reading, laws_of};
use crate::encode::numbers::Numbering;
use crate::encode::vocabulary::Index;
use crate::error::Result;
use crate::syntax::reader::quoted;
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::Symbol;
use crate::syntax::types::{Type, Types};
use num_rational::BigRational;
use num_traits::Signed;
use orderproof::{Literal, Model, Relation, Theory};

pub struct Printer {
    model: Model,
    /// Of `Int`, and of `Real`.
    pub numberings: [Numbering; 2],
}

pub fn number(number: &BigRational, of: Type) -> String {
    let size = match (number.numer().abs(), number.denom()) {
        (whole, _) if number.is_integer() => {
            format!("{whole}{}", if of == Type::REAL { ".0" } else { "" })
        }
        (numerator, denominator) => format!("(/ {numerator}.0 {denominator}.0)"),
    };
    if number.is_negative() { format!("(- {size})") } else { size }
}

pub fn element(element: u32, of: Type, types: &Types) -> String {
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

impl Printer {
    pub fn new(model: Model, encoder: &Encoder, signature: &Signature) -> Result<Self> {
        let [integers, reals] =
            [Type::INT, Type::REAL].map(|of| encoder.number(of, &model, signature));
        // Only a mere candidate can have fractions for integers.
        let integers =
            integers?.0.into_iter().map(|(element, number)| (element, number.floor())).collect();
        Ok(Self { numberings: [integers, reals?.0], model })
    }

    /// How many elements a sort has, unless it is of numbers.
    pub fn size(&self, of: Type, encoder: &Encoder) -> Result<u32> {
        Ok(match encoder.vocabulary.known_sort(of) {
            _ if of == Type::BOOL => 2,
            Some(sort) => Elements::new(&self.model).size(encoder.solver.sort_number(sort)?),
            None => 1,
        })
    }

    /// An element that no term of the script has is no number.
    fn value(&self, it: u32, of: Type, types: &Types) -> Option<String> {
        match of {
            Type::INT | Type::REAL => {
                self.numberings[usize::from(of == Type::REAL)].get(&it).map(|it| number(it, of))
            }
            _ => Some(element(it, of, types)),
        }
    }

    /// The `define-fun` of a declared or special symbol.
    pub fn definition(
        &self,
        symbol: Symbol,
        encoder: &mut Encoder,
        signature: &Signature,
    ) -> Result<String> {
        let (declaration, types) = (signature.get(symbol), &signature.types);
        let reading = match declaration.meaning {
            Meaning::Special(special) => Reading::of(laws_of(special)),
            _ => encoder.vocabulary.readings.get(&symbol).copied().flatten(),
        };
        let body = match reading {
            Some(reading) => self.relation(symbol, reading, encoder, signature)?,
            None => self.function(symbol, encoder, signature)?,
        };
        let parameters: Vec<_> = (0..)
            .zip(&declaration.arguments)
            .map(|(k, &of)| format!("(x{k} {})", types.name(of)))
            .collect();
        Ok(format!(
            "(define-fun {} ({}) {} {body})",
            quoted(&declaration.name),
            parameters.join(" "),
            types.name(declaration.result)
        ))
    }

    fn function(
        &self,
        symbol: Symbol,
        encoder: &mut Encoder,
        signature: &Signature,
    ) -> Result<String> {
        let (declaration, types, applications) =
            (signature.get(symbol), &signature.types, self.model.applications());
        let otherwise = self
            .value(0, declaration.result, types)
            .unwrap_or_else(|| number(&BigRational::default(), declaration.result));
        if declaration
            .arguments
            .iter()
            .chain([&declaration.result])
            .any(|&of| encoder.vocabulary.known_sort(of).is_none())
        {
            return Ok(otherwise);
        }
        let sorts = encoder.vocabulary.curried(declaration, &mut encoder.solver)?;
        let sorts: Vec<_> = sorts
            .into_iter()
            .map(|sort| encoder.solver.sort_number(sort))
            .collect::<orderproof::Result<_>>()?;
        // Each partial application, with the tests of the arguments that lead to it.
        let start = Elements::new(&self.model).of_variable(symbol.0.into(), sorts[0]);
        let mut rows: Vec<_> = start.map(|element| (String::new(), element)).into_iter().collect();
        for (k, (&of, &sort)) in declaration.arguments.iter().zip(&sorts).enumerate() {
            let extend = |(tests, function): (String, u32)| {
                let first =
                    applications.partition_point(|row| (row.sort, row.function) < (sort, function));
                let own = applications[first..]
                    .iter()
                    .take_while(move |row| (row.sort, row.function) == (sort, function));
                own.filter_map(move |row| {
                    Some((
                        format!("{tests} (= x{k} {})", self.value(row.argument, of, types)?),
                        row.result,
                    ))
                })
            };
            rows = rows.into_iter().flat_map(extend).collect();
        }
        let mut rows = rows.into_iter().filter_map(|(tests, result)| {
            Some((tests, self.value(result, declaration.result, types)?))
        });
        Ok(match declaration.arguments.len() {
            0 => rows.next().map_or(otherwise, |row| row.1),
            arity => {
                let test = |tests: String| {
                    if arity > 1 { format!("(and{tests})") } else { tests[1..].into() }
                };
                cases(
                    rows.filter(|row| row.1 != otherwise)
                        .map(|(tests, value)| (test(tests), value)),
                    &otherwise,
                )
            }
        })
    }

    /// An order is defined on the whole of its sort, which for numbers is more than the model has.
    fn relation(
        &self,
        symbol: Symbol,
        Reading { theory, strict }: Reading,
        encoder: &Encoder,
        signature: &Signature,
    ) -> Result<String> {
        let (of, elements) = (signature.get(symbol).arguments[0], Elements::new(&self.model));
        let order = encoder.vocabulary.known_order(of, Index::Relation(symbol, theory));
        let mut values: Vec<_> = (0..self.size(of, encoder)?)
            .filter_map(|it| Some((it, self.value(it, of, &signature.types)?)))
            .collect();
        if theory == Theory::Linear {
            let rank = elements.ranking(order, &encoder.solver)?;
            values.sort_by_key(|it| rank(it.0));
            // Whichever is met first is the lower. Any other numbers come last, in their own order.
            let rest = if of.is_numeric() {
                if strict { "(< x0 x1)" } else { "(<= x0 x1)" }
            } else {
                "false"
            };
            let meets = |(_, value): (u32, String)| {
                let (first, second) = (
                    (format!("(= x0 {value})"), "true".into()),
                    (format!("(= x1 {value})"), "false".into()),
                );
                if strict { [second, first] } else { [first, second] }
            };
            return Ok(cases(values.into_iter().flat_map(meets), rest));
        }
        let mut disjuncts: Vec<String> =
            (!strict).then(|| "(= x0 x1)".into()).into_iter().collect();
        if let Some(Ranked { order, variables }) = elements.ranked(order, &encoder.solver)? {
            let relation = if strict { Relation::Lt } else { Relation::Le };
            for ((a, x), (b, y)) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
                if (strict || a != b)
                    && order.holds(Literal::new(
                        relation,
                        variables[*a as usize],
                        variables[*b as usize],
                    ))?
                {
                    disjuncts.push(format!("(and (= x0 {x}) (= x1 {y}))"));
                }
            }
        }
        Ok(any(disjuncts))
    }
}
