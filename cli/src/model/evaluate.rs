//! Gives terms their values by the printed definitions, with a stack of its own.

use super::print::{self, Printer};
use crate::encode::Encoder;
use crate::error::{Error, Result, refuse};
use crate::syntax::elaborate::Elaborator;
use crate::syntax::input::Input;
use crate::syntax::reader::Arena;
use crate::syntax::signature::Signature;
use crate::syntax::terms::{Node, Numeral, Op, Symbol};
use crate::syntax::types::Type;
use num_rational::BigRational;
use num_traits::One;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// The most steps that one term may take.
const MOST_STEPS: usize = 1 << 26;

/// An element, a [`Numeral`], or 0 and 1 for false and true.
pub type Value = u32;

enum Task {
    Evaluate(Node),
    /// So many of its operands have their values.
    Resume(Node, usize),
    /// The variables of a quantifier are at these places in their sorts' lists, and its body has its value.
    Quantify(Node, Vec<usize>, u64),
    Return(Node, (Symbol, Vec<Value>), u64),
}

/// The definitions that have been read back, and what is known by them.
pub struct Evaluator {
    pub printer: Printer,
    definitions: HashMap<Symbol, (Vec<Node>, Node)>,
    calls: HashMap<(Symbol, Vec<Value>), Value>,
    domains: HashMap<Type, Rc<[Value]>>,
}

/// One evaluation.
struct Run<'a> {
    evaluator: &'a mut Evaluator,
    encoder: &'a mut Encoder,
    signature: &'a mut Signature,
    arena: &'a mut Arena,
    tasks: Vec<Task>,
    values: Vec<Value>,
    /// The last value of each term, with the number of the variables' values under which it had it.
    known: HashMap<Node, (u64, Value)>,
    variables: HashMap<Node, Value>,
    binding: u64,
    bindings: u64,
}

impl Evaluator {
    pub fn new(printer: Printer) -> Self {
        let (definitions, calls, domains) = Default::default();
        Self { printer, definitions, calls, domains }
    }

    /// There is none if it takes too long. A quantifier over numbers is tried on those of the model, and on
    /// one beyond each end. The arena's command is lost.
    pub fn value(
        &mut self,
        root: Node,
        encoder: &mut Encoder,
        signature: &mut Signature,
        arena: &mut Arena,
    ) -> Result<Option<Value>> {
        let (tasks, (values, known, variables)) = (vec![Task::Evaluate(root)], Default::default());
        let mut run = Run {
            evaluator: self,
            encoder,
            signature,
            arena,
            tasks,
            values,
            known,
            variables,
            binding: 0,
            bindings: 0,
        };
        for _ in 0..MOST_STEPS {
            let Some(task) = run.tasks.pop() else { return Ok(run.values.pop()) };
            run.perform(task)?;
        }
        Ok(None)
    }
}

pub fn show(value: Value, of: Type, signature: &Signature) -> String {
    match of.is_numeric() {
        true => print::number(signature.terms.number(Numeral(value)), of),
        false => print::element(value, of, &signature.types),
    }
}

impl Run<'_> {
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
            Task::Return(node, call, outer) => {
                let value = self.take(1)[0];
                self.binding = outer;
                self.evaluator.calls.insert(call, value);
                self.finish(node, value);
            }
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
            (Op::Apply(symbol), _) => return self.call(node, (symbol, values)),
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

    fn call(&mut self, node: Node, call: (Symbol, Vec<Value>)) -> Result<()> {
        if let Some(&value) = self.evaluator.calls.get(&call) {
            self.finish(node, value);
            return Ok(());
        } else if !self.evaluator.definitions.contains_key(&call.0) {
            let definition = self.read_back(call.0)?;
            self.evaluator.definitions.insert(call.0, definition);
        }
        let (parameters, body) = self.evaluator.definitions[&call.0].clone();
        self.enter(
            parameters.into_iter().zip(call.1.clone()),
            body,
            Task::Return(node, call, self.binding),
        );
        Ok(())
    }

    fn read_back(&mut self, symbol: Symbol) -> Result<(Vec<Node>, Node)> {
        let text = self.evaluator.printer.definition(symbol, self.encoder, self.signature)?;
        let (id, result) =
            (self.arena.read(&mut Input::of_text(&text))?, self.signature.get(symbol).result);
        let Some(&[_, _, parameters, _, body]) = id.map(|id| self.arena.list(id)) else {
            return refuse("a definition is malformed");
        };
        let mut elaborator = Elaborator::of_model(self.arena, self.signature);
        let definition = elaborator
            .parameters(parameters)
            .and_then(|it| Ok((it.1, elaborator.of_type(body, result)?)));
        definition
            .map_err(|error| Error::new(format_args!("the model cannot be read back: {error}")))
    }

    fn domain(&mut self, of: Type) -> Result<Rc<[Value]>> {
        if let Some(known) = self.evaluator.domains.get(&of) {
            return Ok(known.clone());
        }
        let domain: Rc<[Value]> = if of.is_numeric() {
            let mut numbers: Vec<_> = self.evaluator.printer.numberings
                [usize::from(of == Type::REAL)]
            .values()
            .cloned()
            .collect();
            numbers.push(BigRational::default());
            numbers.sort();
            numbers.extend([
                &numbers[0] - BigRational::one(),
                &numbers[numbers.len() - 1] + BigRational::one(),
            ]);
            numbers.into_iter().map(|number| self.signature.terms.numeral(number).0).collect()
        } else {
            (0..self.evaluator.printer.size(of, self.encoder)?).collect()
        };
        Ok(self.evaluator.domains.entry(of).or_insert(domain).clone())
    }

    fn domains(&mut self, quantifier: Node) -> Result<Vec<Rc<[Value]>>> {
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
            self.domains(node)?.iter().zip(&places).map(|(domain, &place)| domain[place]).collect();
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
            for (at, domain) in self.domains(node)?.iter().enumerate() {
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
