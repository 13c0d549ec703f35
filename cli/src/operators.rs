//! The connectives, the comparisons, and the little arithmetic that is only comparison.

use crate::context::{Context, Element, Index, Symbol, Type, Value, arithmetic};
use crate::error::{Result, refuse};
use crate::reader::{Arena, Id, Kind};
use orderproof::{Formula, Literal, Order, Relation, Solver, Sort, Theory};

/// The most terms that one `distinct` may have. It becomes a formula for each pair.
const MOST_DISTINCT: usize = 2000;

pub const BUILT_IN: [&str; 13] =
    ["not", "and", "or", "xor", "=>", "=", "distinct", "ite", "<", "<=", ">", ">=", "-"];

/// The order that an expression such as `(_ partial-order 0)` names.
pub fn special(arena: &Arena, id: Id) -> Option<Index> {
    let &[underscore, name, index] = arena.list(id) else { return None };
    let Kind::Number(index) = arena.kind(index) else { return None };
    let theory = match (arena.name(underscore), arena.name(name)) {
        ("_", "partial-order") => Theory::Partial,
        ("_", "linear-order") => Theory::Linear,
        ("_", "preorder") => Theory::Preorder,
        ("_", "transitive") => Theory::Transitive,
        _ => return None,
    };
    Some(Index::Special(theory, arena.text(index).parse().ok()?))
}

impl Context {
    pub fn formula(&mut self, value: Value, arena: &Arena) -> Result<Formula> {
        self.term(Type::Bool, value.of_type(Type::Bool, arena)?)
    }

    /// `x = y` without an order, and otherwise `x ≤ y` or `x < y` in it.
    fn atom(
        &mut self,
        of: Type,
        order: Option<(Index, bool)>,
        [x, y]: [Element; 2],
    ) -> Result<Formula> {
        let (order, relation) = match order {
            Some((index, strict)) => {
                (self.order(of, index)?, if strict { Relation::Lt } else { Relation::Le })
            }
            None => (Order::MAIN, Relation::Eq),
        };
        if let (Element::Variable(x), Element::Variable(y), Order::MAIN, Sort::ELEMENT) =
            (x, y, order, self.sort(of)?)
        {
            return Ok(self.solver.literal(Literal::new(relation, x, y))?);
        }
        let (x, y) = (self.term(of, x)?, self.term(of, y)?);
        Ok(self.solver.compare(order, relation, x, y)?)
    }

    /// The relation of an order applied to two terms. That of a transitive one is its `<`.
    pub fn relate(&mut self, index: Index, arguments: &[Value], arena: &Arena) -> Result<Value> {
        let &[x, y] = arguments else { return refuse("an order relates two terms") };
        let (of, x) = x.ordinary(arena)?;
        let order = Some((index, index.theory() == Theory::Transitive));
        self.atom(of, order, [x, y.of_type(of, arena)?]).map(Value::formula)
    }

    /// A declared function applied to as many terms as it takes.
    pub fn call(&mut self, symbol: &Symbol, arguments: &[Value], arena: &Arena) -> Result<Value> {
        let elements: Vec<_> = arguments
            .iter()
            .zip(&symbol.arguments)
            .map(|(x, &of)| x.of_type(of, arena))
            .collect::<Result<_>>()?;
        if let (2, Type::Bool) = (arguments.len(), symbol.result)
            && let Some(theory) = self.settle(symbol.number, None)
        {
            return self.relate(Index::Declared(theory, symbol.number), arguments, arena);
        }
        let sort = self.curried(symbol)?[0];
        let mut term = self.solver.variable(symbol.number, sort)?;
        for (element, &of) in elements.into_iter().zip(&symbol.arguments) {
            let x = self.term(of, element)?;
            term = self.solver.apply(term, x)?;
        }
        Ok(Value::Of(symbol.result, Element::Term(term)))
    }

    /// `x ≤ y` or `x < y`, or if `strict` is absent, `x = y`.
    fn compare(
        &mut self,
        strict: Option<bool>,
        x: Value,
        y: Value,
        id: Id,
        arena: &Arena,
    ) -> Result<Formula> {
        // `a - b` is compared with `k`. From `k ≤ a - b` comes `b - a ≤ -k`.
        let (of, ends, k) = match (x, y) {
            (Value::Difference(of, ends, _), Value::Number(k, _)) => (of, ends, k),
            (Value::Number(k, _), Value::Difference(of, [a, b], _)) => (of, [b, a], -k),
            _ => x.ordinary(arena).and_then(|(of, x)| Ok((of, [x, y.of_type(of, arena)?], 0)))?,
        };
        let strict = match (strict, k, of) {
            (Some(_), _, Type::Bool | Type::Declared(..)) => {
                return refuse(format_args!("the sort {} has no `<=`", of.name(arena)));
            }
            (_, 0, _) => strict,
            (Some(false), -1, Type::Int) => Some(true),
            (Some(true), 1, Type::Int) => Some(false),
            _ => {
                return refuse(format_args!(
                    "{} has an offset, so it is arithmetic, and not just a comparison",
                    arena.outline(id)
                ));
            }
        };
        self.atom(of, strict.map(|strict| (Index::Numbers, strict)), ends)
    }

    fn join(
        &mut self,
        formulas: Vec<Formula>,
        with: fn(&mut Solver, Formula, Formula) -> orderproof::Result<Formula>,
        empty: bool,
    ) -> Result<Formula> {
        let mut formulas = formulas.into_iter().rev();
        let Some(last) = formulas.next() else { return Ok(self.solver.truth(empty)?) };
        Ok(formulas.try_fold(last, |rest, first| with(&mut self.solver, first, rest))?)
    }

    /// One of [`BUILT_IN`] applied to its arguments, in the expression `id`.
    pub fn built_in(
        &mut self,
        name: &str,
        arguments: &[Value],
        id: Id,
        arena: &Arena,
    ) -> Result<Value> {
        let mut formulas = || {
            arguments.iter().map(|&value| self.formula(value, arena)).collect::<Result<Vec<_>>>()
        };
        Ok(Value::formula(match (name, arguments) {
            ("not", [_]) => formulas().and_then(|all| Ok(self.solver.not(all[0])?))?,
            ("and", _) => formulas().and_then(|all| self.join(all, Solver::and, true))?,
            ("or", _) => formulas().and_then(|all| self.join(all, Solver::or, false))?,
            ("=>", [_, _, ..]) => {
                formulas().and_then(|all| self.join(all, Solver::implies, true))?
            }
            ("xor", [_, _, ..]) => formulas().and_then(|all| {
                self.join(all, |s, f, g| s.equal(f, g).and_then(|same| s.not(same)), false)
            })?,
            ("ite", &[condition, x, y]) => {
                let (condition, (of, x)) = (self.formula(condition, arena)?, x.ordinary(arena)?);
                let (x, y) = (self.term(of, x)?, self.term(of, y.of_type(of, arena)?)?);
                return Ok(Value::Of(of, Element::Term(self.solver.ite(condition, x, y)?)));
            }
            ("distinct", _) if arguments.len() > MOST_DISTINCT => {
                return refuse(format_args!("`distinct` may have at most {MOST_DISTINCT} terms"));
            }
            ("distinct", [_, _, ..]) => {
                let pairs = (0..arguments.len())
                    .flat_map(|j| (0..j).map(move |i| (arguments[i], arguments[j])));
                let all = pairs.map(|(x, y)| {
                    self.compare(None, x, y, id, arena)
                        .and_then(|same| Ok(self.solver.not(same)?))
                });
                all.collect::<Result<_>>().and_then(|all| self.join(all, Solver::and, true))?
            }
            ("=" | "<" | "<=" | ">" | ">=", [_, _, ..]) => {
                let (strict, turned) =
                    ((name != "=").then_some(name.len() == 1), usize::from(name.starts_with('>')));
                let all = arguments
                    .windows(2)
                    .map(|pair| self.compare(strict, pair[turned], pair[1 - turned], id, arena));
                all.collect::<Result<_>>().and_then(|all| self.join(all, Solver::and, true))?
            }
            ("-", &[Value::Number(k, _)]) => return Ok(Value::Number(-k, id)),
            ("-", &[Value::Of(of @ (Type::Int | Type::Real), x), Value::Of(other, y)])
                if of == other =>
            {
                return Ok(Value::Difference(of, [x, y], id));
            }
            ("-", _) => return Err(arithmetic(id, arena)),
            _ => {
                return refuse(format_args!(
                    "`{name}` does not take {} arguments",
                    arguments.len()
                ));
            }
        }))
    }
}
