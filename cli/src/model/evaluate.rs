//! Gives terms their values, with a stack of its own.

use super::closure::Graph;
use super::interpretation::Sense;
use super::{Interpretation, Meter, Value};
use crate::error::{Error, Result, refuse};
use crate::syntax::elaborate::Elaborator;
use crate::syntax::input::Input;
use crate::syntax::reader::Arena;
use crate::syntax::signature::{Meaning, Signature};
use crate::syntax::terms::{Node, Numeral, Op, Symbol};
use crate::syntax::types::Type;
use num_rational::BigRational;
use num_traits::One;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// A symbol and its arguments.
type Call = (Symbol, Vec<Value>);

enum Task {
    Evaluate(Node),
    /// So many of its operands have their values.
    Resume(Node, usize),
    /// The variables of a quantifier are at these places in their sorts' lists, and its body has its value.
    Quantify(Node, Vec<usize>, u64),
    /// The body of a definition has its value.
    Return(u64),
    Call(Call),
    /// The last value is that of this term.
    Finish(Node),
    /// The relation of the closure that is called has its values at the pairs before this one.
    Tabulate(Call, usize, Graph),
}

pub struct Evaluator<'a> {
    model: &'a mut Interpretation,
    pub signature: &'a mut Signature,
    meter: &'a mut Meter,
    /// The printed definitions that have been read back. They take the place of the model's meanings.
    definitions: HashMap<Symbol, (Rc<[Node]>, Node)>,
    domains: HashMap<Type, Rc<[Value]>>,
    tasks: Vec<Task>,
    values: Vec<Value>,
    /// The last value of each term, with the number of the variables' values under which it had it.
    known: HashMap<Node, (u64, Value)>,
    variables: HashMap<Node, Value>,
    binding: u64,
    bindings: u64,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        model: &'a mut Interpretation,
        signature: &'a mut Signature,
        meter: &'a mut Meter,
    ) -> Self {
        let (definitions, domains, tasks, values, known, variables) = Default::default();
        Self {
            model,
            signature,
            meter,
            definitions,
            domains,
            tasks,
            values,
            known,
            variables,
            binding: 0,
            bindings: 0,
        }
    }

    /// A quantifier over numbers is tried on those of the model, and on one beyond each end.
    pub fn value(&mut self, root: Node) -> Result<Value> {
        self.run(Task::Evaluate(root))
    }

    pub fn relates(&mut self, relation: Symbol, pair: [Value; 2]) -> Result<bool> {
        Ok(self.run(Task::Call((relation, pair.into())))? == 1)
    }

    /// Whether a formula is true for all values of its free variables.
    pub fn is_valid(&mut self, body: Node) -> Result<bool> {
        let terms = &mut self.signature.terms;
        let operands = [terms.free(body), &[body]].concat();
        let closed = terms.formula(Op::Quantifier { is_universal: true }, &operands);
        Ok(self.value(closed)? == 1)
    }

    fn run(&mut self, task: Task) -> Result<Value> {
        self.tasks.push(task);
        while let Some(task) = self.tasks.pop() {
            self.meter.tick(1)?;
            self.perform(task)?;
        }
        Ok(self.take(1)[0])
    }

    fn perform(&mut self, task: Task) -> Result<()> {
        match task {
            Task::Evaluate(node) => match self.known.get(&node) {
                Some(&(binding, value))
                    if binding == self.binding || self.signature.terms.free(node).is_empty() =>
                {
                    self.values.push(value)
                }
                _ => self.resume(node, 0)?,
            },
            Task::Resume(node, done) => self.resume(node, done)?,
            Task::Quantify(node, places, outer) => self.quantify(node, places, outer)?,
            Task::Return(outer) => self.binding = outer,
            Task::Call(call) => self.call(call)?,
            Task::Finish(node) => {
                let value = self.take(1)[0];
                self.finish(node, value);
            }
            Task::Tabulate(call, next, graph) => self.tabulate(call, next, graph)?,
        }
        Ok(())
    }

    fn take(&mut self, count: usize) -> Vec<Value> {
        self.values.split_off(self.values.len() - count)
    }

    fn finish(&mut self, node: Node, value: Value) {
        self.known.insert(node, (self.binding, value));
        self.values.push(value);
    }

    fn resume(&mut self, node: Node, done: usize) -> Result<()> {
        let (op, operands) = (self.signature.terms.op(node), self.signature.terms.operands(node));
        let last = self.values.last().copied().filter(|_| done > 0);
        let next = match (op, done, last) {
            (Op::Quantifier { .. }, ..) => {
                return self.bind(node, vec![0; operands.len() - 1], self.binding);
            }
            (Op::And, _, Some(0)) | (Op::Or, _, Some(1)) | (Op::Hint, 1, _) | (Op::Ite, 2, _) => {
                None
            }
            (Op::Ite, 1, Some(0)) => Some(&operands[2]),
            _ => operands.get(done),
        };
        if let Some(&operand) = next {
            self.tasks.extend([Task::Resume(node, done + 1), Task::Evaluate(operand)]);
            return Ok(());
        }
        let values = self.take(done);
        let number = |value| self.signature.terms.number(Numeral(value));
        let value = match (op, &values[..]) {
            (Op::Apply(symbol), _) => {
                self.tasks.push(Task::Finish(node));
                return self.call((symbol, values));
            }
            (Op::Truth(truth), _) => truth.into(),
            (Op::Numeral(Numeral(value)), _) => value,
            (Op::Element(value), _) => value,
            (Op::Variable(_), _) => self.variables.get(&node).copied().unwrap_or(0),
            (Op::Not, &[a]) => 1 - a,
            (Op::Implies, &[a, b]) => (a <= b).into(),
            (Op::Equal, &[a, b]) => (a == b).into(),
            (Op::Compare { strict }, &[a, b]) => {
                (number(a) < number(b) || (a == b && !strict)).into()
            }
            (Op::Calculate(calculation), _) => {
                let result =
                    calculation.result(&values.iter().map(|&it| number(it)).collect::<Vec<_>>())?;
                self.signature.terms.numeral(result).0
            }
            (Op::Distinct, _) => {
                (values.iter().collect::<HashSet<_>>().len() == values.len()).into()
            }
            _ => last.unwrap_or((op == Op::And).into()),
        };
        self.finish(node, value);
        Ok(())
    }

    fn enter(&mut self, variables: impl Iterator<Item = (Node, Value)>, body: Node, after: Task) {
        self.variables.extend(variables);
        self.bindings += 1;
        self.binding = self.bindings;
        self.tasks.extend([after, Task::Evaluate(body)]);
    }

    /// Leaves the value of a call, or the tasks that will.
    fn call(&mut self, (symbol, arguments): Call) -> Result<()> {
        let definition = match &self.signature.get(symbol).meaning {
            Meaning::Defined { parameters, body } => Some((parameters[..].into(), *body)),
            _ => self.definitions.get(&symbol).cloned(),
        };
        if let Some((parameters, body)) = definition {
            self.enter(parameters.iter().copied().zip(arguments), body, Task::Return(self.binding));
            return Ok(());
        }
        let value = match *self.model.sense(symbol) {
            Sense::Function(_) => self.model.apply(symbol, &arguments, self.signature),
            Sense::Order(ref order) => {
                self.model.compare(order, [arguments[0], arguments[1]], self.signature)?.into()
            }
            Sense::Closure { relation, is_transitive: true } => {
                self.tasks.push(Task::Call((relation, arguments)));
                return Ok(());
            }
            Sense::Closure { relation, .. } => {
                let Some(graph) = self.model.graph(symbol, relation, self.signature) else {
                    return self.tabulate((symbol, arguments), 0, Graph::default());
                };
                graph.reaches(arguments[0], arguments[1], self.meter)?.into()
            }
        };
        self.values.push(value);
        Ok(())
    }

    /// Takes one step in finding the edges of a defined relation, whose closure is called.
    fn tabulate(&mut self, call: Call, next: usize, mut graph: Graph) -> Result<()> {
        let of = self.signature.get(call.0).arguments[0];
        let (&Sense::Closure { relation, .. }, false) = (self.model.sense(call.0), of.is_numeric())
        else {
            return self
                .meter
                .give_up("the closure of a defined relation on numbers cannot be evaluated");
        };
        let size = self.model.size(of) as usize;
        let pair = |place: usize| [(place / size) as Value, (place % size) as Value];
        if next > 0 && self.take(1)[0] == 1 {
            graph.add(pair(next - 1));
        }
        if next == size * size {
            self.model.set_graph(call.0, graph);
            self.tasks.push(Task::Call(call));
        } else {
            self.tasks.extend([
                Task::Tabulate(call, next + 1, graph),
                Task::Call((relation, pair(next).into())),
            ]);
        }
        Ok(())
    }

    /// Has a symbol mean what this `define-fun` says. The arena's command is lost.
    pub fn read_back(&mut self, symbol: Symbol, text: &str, arena: &mut Arena) -> Result<()> {
        self.meter.tick(text.len() / 8)?;
        let (id, result) =
            (arena.read(&mut Input::of_text(text))?, self.signature.get(symbol).result);
        let Some(&[_, _, parameters, _, body]) = id.map(|id| arena.list(id)) else {
            return refuse("a definition is malformed");
        };
        let mut elaborator = Elaborator::of_model(arena, self.signature);
        let definition = elaborator
            .parameters(parameters)
            .and_then(|it| Ok((it.1.into(), elaborator.of_type(body, result)?)))
            .map_err(|error| Error::new(format_args!("the model cannot be read back: {error}")))?;
        self.definitions.insert(symbol, definition);
        Ok(())
    }

    fn domain(&mut self, of: Type) -> Rc<[Value]> {
        let (model, terms) = (&self.model, &mut self.signature.terms);
        let make = || {
            let mut values = model.values(of);
            if of.is_numeric() {
                let numbers = || values.iter().map(|&it| terms.number(Numeral(it)));
                let [least, most] =
                    [numbers().min(), numbers().max()].map(|it| it.cloned().unwrap_or_default());
                values.extend(
                    [least - BigRational::one(), most + BigRational::one()]
                        .map(|it| terms.numeral(it).0),
                );
            }
            values.into()
        };
        self.domains.entry(of).or_insert_with(make).clone()
    }

    fn domains(&mut self, quantifier: Node) -> Vec<Rc<[Value]>> {
        let types: Vec<_> = self
            .signature
            .terms
            .scope(quantifier)
            .0
            .iter()
            .map(|&it| self.signature.terms.type_of(it))
            .collect();
        types.into_iter().map(|of| self.domain(of)).collect()
    }

    fn bind(&mut self, node: Node, places: Vec<usize>, outer: u64) -> Result<()> {
        let values: Vec<_> =
            self.domains(node).iter().zip(&places).map(|(domain, &place)| domain[place]).collect();
        let (variables, body) = self.signature.terms.scope(node);
        let bindings: Vec<_> = variables.iter().copied().zip(values).collect();
        self.enter(bindings.into_iter(), body, Task::Quantify(node, places, outer));
        Ok(())
    }

    fn quantify(&mut self, node: Node, mut places: Vec<usize>, outer: u64) -> Result<()> {
        let (value, is_universal) = (
            self.take(1)[0],
            self.signature.terms.op(node) == Op::Quantifier { is_universal: true },
        );
        if (value == 1) == is_universal {
            for (at, domain) in self.domains(node).iter().enumerate() {
                places[at] = (places[at] + 1) % domain.len();
                if places[at] > 0 {
                    return self.bind(node, places, outer);
                }
            }
        }
        self.binding = outer;
        self.finish(node, value);
        Ok(())
    }
}
