//! Writes a model in SMT-LIB. The elements of a sort `U` are `@U.0`, `@U.1` and so on.

use crate::context::{Context, Index, Meaning, Symbol, Type};
use crate::error::Result;
use crate::reader::Arena;
use orderproof::{Literal, Model, Order, Relation, Theory, Var};
use std::collections::HashMap;
use std::io::Write;

/// A symbol as a script would have it.
pub fn quoted(name: &str) -> String {
    let is_simple = |c: char| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c);
    if name.chars().all(is_simple) && name.starts_with(|c: char| !c.is_ascii_digit()) {
        name.into()
    } else {
        format!("|{}|", name.replace(['|', '\\'], "%"))
    }
}

/// An order, and its variable for each element.
struct Ranked<'a> {
    order: &'a Model,
    variables: Vec<Var>,
}

struct Writer<'a> {
    model: &'a Model,
    arena: &'a Arena,
    orders: HashMap<(Type, Index), Ranked<'a>>,
}

pub fn write(
    model: &Model,
    context: &mut Context,
    arena: &Arena,
    out: &mut dyn Write,
) -> Result<()> {
    let mut orders = HashMap::new();
    for (&key, &order) in &context.orders {
        let plain = (order == Order::MAIN && model.sizes().is_empty()).then_some(model);
        let Some(order) = model.order(context.solver.order_number(order)?).map(|it| it.1).or(plain)
        else {
            continue;
        };
        let mut variables = Vec::new();
        for value in order.values() {
            let element = if plain.is_some() { value.class as usize } else { value.var as usize };
            variables.resize(variables.len().max(element + 1), 0);
            variables[element] = value.var;
        }
        orders.insert(key, Ranked { order, variables });
    }
    let writer = Writer { model, arena, orders };
    let words: Vec<_> = context
        .symbols()
        .filter(|(_, symbol)| matches!(symbol.meaning, Meaning::Function))
        .map(|it| it.0)
        .collect();
    writeln!(out, "(")?;
    for (word, symbol) in words
        .into_iter()
        .filter_map(|word| Some((word, context.symbol(word)?.clone())))
        .collect::<Vec<_>>()
    {
        let parameters: Vec<_> = (0..)
            .zip(&symbol.arguments)
            .map(|(k, of)| format!("(x{k} {})", quoted(of.name(arena))))
            .collect();
        let body = match context.relations.get(&symbol.number) {
            Some(&Some(theory)) => {
                writer.relation(symbol.arguments[0], Index::Declared(theory, symbol.number))?
            }
            _ => writer.function(&symbol, context)?,
        };
        let (name, result) = (quoted(arena.text(word)), quoted(symbol.result.name(arena)));
        writeln!(out, "  (define-fun {name} ({}) {result} {body})", parameters.join(" "))?;
    }
    let mut special: Vec<_> = writer
        .orders
        .iter()
        .filter_map(|(&(of, index), it)| {
            let Index::Special(theory, number) = index else { return None };
            Some((
                ["partial-order", "linear-order", "preorder", "transitive"][theory as usize],
                number,
                of,
                it,
            ))
        })
        .collect();
    special.sort_by_key(|&(name, number, of, _)| (name, number, of.name(arena)));
    for (name, number, of, ranked) in special {
        writeln!(out, "  ; (_ {name} {number}) on {}:", quoted(of.name(arena)))?;
        for line in writer.diagram(of, ranked)? {
            writeln!(out, "  ;   {}", line.replace(['\n', '\r'], " "))?;
        }
    }
    Ok(writeln!(out, ")")?)
}

impl Writer<'_> {
    fn element(&self, of: Type, element: u32) -> String {
        let ranked = self.orders.get(&(of, Index::Numbers));
        let rank = ranked
            .and_then(|it| it.order.value(*it.variables.get(element as usize)?).ok())
            .map_or(element, |value| value.rank);
        match of {
            Type::Bool => (element == 1).to_string(),
            Type::Int => rank.to_string(),
            Type::Real => format!("{rank}.0"),
            Type::Declared(..) => quoted(&format!("@{}.{element}", of.name(self.arena))),
        }
    }

    fn function(&self, symbol: &Symbol, context: &mut Context) -> Result<String> {
        let sorts: Vec<_> = context
            .curried(symbol)?
            .into_iter()
            .map(|sort| context.solver.sort_number(sort))
            .collect::<orderproof::Result<_>>()?;
        let (assignments, rows) = (self.model.assignments(), self.model.applications());
        let found =
            assignments.binary_search_by_key(&(symbol.number, sorts[0]), |it| (it.var, it.sort));
        let start = found.ok().map(|place| assignments[place].element).or(self
            .model
            .value(symbol.number)
            .ok()
            .map(|value| value.class));
        // Each partial application, with the tests of the arguments that lead to it.
        let mut cases: Vec<_> = start.map(|element| (String::new(), element)).into_iter().collect();
        for (k, (&of, &sort)) in symbol.arguments.iter().zip(&sorts).enumerate() {
            let extend = |(tests, function): (String, u32)| {
                let first = rows.partition_point(|row| (row.sort, row.function) < (sort, function));
                let own = rows[first..]
                    .iter()
                    .take_while(move |row| (row.sort, row.function) == (sort, function));
                own.map(move |row| {
                    (format!("{tests} (= x{k} {})", self.element(of, row.argument)), row.result)
                })
            };
            cases = cases.into_iter().flat_map(extend).collect();
        }
        if symbol.arguments.is_empty() {
            return Ok(self.element(symbol.result, start.unwrap_or(0)));
        }
        let mut body = String::new();
        for (tests, result) in cases.iter().filter(|case| case.1 != 0) {
            let test = if symbol.arguments.len() > 1 {
                format!("(and{tests})")
            } else {
                tests[1..].into()
            };
            body += &format!("(ite {test} {} ", self.element(symbol.result, *result));
        }
        Ok(body
            + &self.element(symbol.result, 0)
            + &")".repeat(cases.iter().filter(|case| case.1 != 0).count()))
    }

    /// A declared relation, as the pairs that it holds for.
    fn relation(&self, of: Type, index: Index) -> Result<String> {
        let is_strict = index.theory() == Theory::Transitive;
        let mut body = String::from(if is_strict { "(or false" } else { "(or (= x0 x1)" });
        let Some(Ranked { order, variables }) = self.orders.get(&(of, index)) else {
            return Ok(body + ")");
        };
        for ((a, &x), (b, &y)) in
            (0..).zip(variables).flat_map(|x| (0..).zip(variables).map(move |y| (x, y)))
        {
            if (is_strict || a != b)
                && order.holds(Literal::new(
                    if is_strict { Relation::Lt } else { Relation::Le },
                    x,
                    y,
                ))?
            {
                body += &format!(
                    " (and (= x0 {}) (= x1 {}))",
                    self.element(of, a),
                    self.element(of, b)
                );
            }
        }
        Ok(body + ")")
    }

    /// The pairs that generate an order.
    fn diagram(&self, of: Type, Ranked { order, variables }: &Ranked) -> Result<Vec<String>> {
        let (mut firsts, mut lines) = (HashMap::new(), Vec::new());
        for (element, &x) in (0..).zip(variables) {
            let first = *firsts.entry(order.value(x)?.rank).or_insert(element);
            lines.extend(
                (first != element).then(|| {
                    format!("{} ≈ {}", self.element(of, first), self.element(of, element))
                }),
            );
        }
        let covers = order.covers()?.iter().map(|cover| (cover.lower, cover.upper));
        let pairs = order.loops().iter().map(|&rank| (rank, rank)).chain(covers);
        lines.extend(pairs.map(|(lower, upper)| {
            format!("{} < {}", self.element(of, firsts[&lower]), self.element(of, firsts[&upper]))
        }));
        Ok(lines)
    }
}
