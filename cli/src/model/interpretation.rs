//! What each symbol means in a model. It outlives the solver's scope.

use super::closure::Graph;
use super::{Elements, Value};
use crate::encode::Encoder;
use crate::encode::laws::{Reading, laws_of};
use crate::encode::vocabulary::Index;
use crate::error::Result;
use crate::syntax::signature::{Declaration, Meaning, Signature, Special};
use crate::syntax::terms::{Numeral, Symbol};
use crate::syntax::types::Type;
use num_rational::BigRational;
use orderproof::{Application, Literal, Model, Relation, Theory, Var};
use std::collections::{BTreeMap, HashMap};

/// An order is defined on the whole of its sort, which for numbers is more than the model has.
pub struct Order {
    pub of: Type,
    pub reading: Reading,
    /// The solver's number for it, and its variable for each element.
    number: Option<u32>,
    variables: Vec<Var>,
}

pub enum Sense {
    /// With the numbers of its sort before each argument, and after the last; or none if it is not in use.
    Function(Vec<u32>),
    Order(Order),
    Closure {
        relation: Symbol,
        is_transitive: bool,
    },
}

/// The elements of `Int` or `Real` that a term of the script has, and their numbers.
#[derive(Default)]
struct Numbers {
    values: BTreeMap<u32, Value>,
    elements: HashMap<Value, u32>,
}

pub struct Interpretation {
    model: Model,
    sizes: HashMap<Type, u32>,
    numbers: HashMap<Type, Numbers>,
    zero: Value,
    /// For each symbol.
    senses: Vec<Sense>,
    /// The edges of each closure that has been asked about.
    graphs: HashMap<Symbol, Graph>,
}

impl Interpretation {
    pub fn new(model: Model, encoder: &mut Encoder, signature: &mut Signature) -> Result<Self> {
        let (mut sizes, mut numbers) = (HashMap::new(), HashMap::new());
        for (of, sort) in encoder
            .vocabulary
            .types()
            .filter_map(|it| Some((it, encoder.vocabulary.known_sort(it)?)))
        {
            sizes.insert(of, Elements::new(&model).size(encoder.solver.sort_number(sort)?));
        }
        sizes.insert(Type::BOOL, 2);
        for of in [Type::INT, Type::REAL] {
            let entry: &mut Numbers = numbers.entry(of).or_default();
            for (element, number) in encoder.number(of, &model, signature)?.0 {
                // Only a mere candidate can have fractions for integers.
                let value = signature
                    .terms
                    .numeral(if of == Type::INT { number.floor() } else { number })
                    .0;
                entry.values.insert(element, value);
            }
            entry.elements =
                entry.values.iter().map(|(&element, &value)| (value, element)).collect();
        }
        let zero = signature.terms.numeral(BigRational::default()).0;
        let mut it =
            Self { model, sizes, numbers, zero, senses: Vec::new(), graphs: HashMap::new() };
        for (symbol, declaration) in signature.all() {
            let sense = it.sense_in_use(symbol, declaration, encoder)?;
            it.senses
                .push(sense.unwrap_or_else(|| Self::fresh_sense(declaration, encoder, signature)));
        }
        Ok(it)
    }

    /// Gives a meaning to the symbols that came after the decision.
    pub fn take_new_symbols(&mut self, encoder: &Encoder, signature: &Signature) {
        let new = signature.all().skip(self.senses.len());
        self.senses.extend(new.map(|it| Self::fresh_sense(it.1, encoder, signature)));
    }

    /// The meaning that the solver's model gives a symbol, if it gives one.
    fn sense_in_use(
        &self,
        symbol: Symbol,
        declaration: &Declaration,
        encoder: &mut Encoder,
    ) -> Result<Option<Sense>> {
        let Encoder { vocabulary, solver, .. } = encoder;
        let mut types = declaration.arguments.iter().chain([&declaration.result]);
        Ok(match (&declaration.meaning, vocabulary.readings.get(&symbol).copied().flatten()) {
            (Meaning::Special(Special::Closure(_)), _) => None,
            (_, Some(reading)) => {
                let of = declaration.arguments[0];
                let order = vocabulary.known_order(of, Index::Relation(symbol, reading.theory));
                let (number, elements) = (
                    order.map(|it| solver.order_number(it)).transpose()?,
                    Elements::new(&self.model),
                );
                let variables = elements.order(number).map(|it| elements.variables(it));
                Some(Sense::Order(Order {
                    of,
                    reading,
                    number,
                    variables: variables.unwrap_or_default(),
                }))
            }
            (Meaning::Declared | Meaning::Hidden, None)
                if types.all(|&of| vocabulary.known_sort(of).is_some()) =>
            {
                let sorts = vocabulary.curried(declaration, solver)?.into_iter();
                Some(Sense::Function(
                    sorts.map(|it| solver.sort_number(it)).collect::<orderproof::Result<_>>()?,
                ))
            }
            _ => None,
        })
    }

    fn fresh_sense(declaration: &Declaration, encoder: &Encoder, signature: &Signature) -> Sense {
        let Meaning::Special(special) = declaration.meaning else {
            return Sense::Function(Vec::new());
        };
        match (special, Reading::of(laws_of(special))) {
            (Special::Closure(relation), _) => Sense::Closure {
                relation,
                is_transitive: encoder.is_transitive(relation, signature),
            },
            (_, Some(reading)) => Sense::Order(Order {
                of: declaration.arguments[0],
                reading,
                number: None,
                variables: Vec::new(),
            }),
            (_, None) => Sense::Function(Vec::new()),
        }
    }

    pub fn sense(&self, symbol: Symbol) -> &Sense {
        &self.senses[symbol.0 as usize]
    }

    /// How many elements a sort has, unless it is of numbers.
    pub fn size(&self, of: Type) -> u32 {
        self.sizes.get(&of).copied().unwrap_or(1)
    }

    /// All the values of a sort, or of numbers those that the model has.
    pub fn values(&self, of: Type) -> Vec<Value> {
        match self.numbers.get(&of) {
            Some(numbers) => numbers.values.values().copied().collect(),
            None => (0..self.size(of)).collect(),
        }
    }

    /// An element that no term of the script has is no number.
    fn value(&self, element: u32, of: Type) -> Option<Value> {
        self.numbers.get(&of).map_or(Some(element), |it| it.values.get(&element).copied())
    }

    fn element(&self, value: Value, of: Type) -> Option<u32> {
        self.numbers.get(&of).map_or(Some(value), |it| it.elements.get(&value).copied())
    }

    /// What a function gives where its table has no row.
    pub fn default(&self, of: Type) -> Value {
        self.value(0, of).unwrap_or(self.zero)
    }

    /// The rows of a function of this sort, ascending by argument.
    fn table(&self, sort: u32, function: u32) -> &[Application] {
        let (all, key) = (self.model.applications(), |row: &Application| (row.sort, row.function));
        &all[all.partition_point(|it| key(it) < (sort, function))
            ..all.partition_point(|it| key(it) <= (sort, function))]
    }

    /// The sorts of a function, and the element that it is, if the model has it.
    fn function(&self, symbol: Symbol) -> Option<(&[u32], u32)> {
        let Sense::Function(sorts) = self.sense(symbol) else { return None };
        Some((sorts, Elements::new(&self.model).of_variable(symbol.0.into(), *sorts.first()?)?))
    }

    pub fn apply(&self, symbol: Symbol, arguments: &[Value], signature: &Signature) -> Value {
        let declaration = signature.get(symbol);
        let look_up = |(sorts, start): (&[u32], u32)| {
            let mut places = sorts.iter().zip(&declaration.arguments).zip(arguments);
            let element = places.try_fold(start, |function, ((&sort, &of), &value)| {
                let (table, argument) = (self.table(sort, function), self.element(value, of)?);
                Some(table[table.binary_search_by_key(&argument, |it| it.argument).ok()?].result)
            });
            self.value(element?, declaration.result)
        };
        self.function(symbol).and_then(look_up).unwrap_or(self.default(declaration.result))
    }

    /// The arguments and the result of each row of a function.
    pub fn rows(&self, symbol: Symbol, signature: &Signature) -> Vec<(Vec<Value>, Value)> {
        let (Some((sorts, start)), declaration) = (self.function(symbol), signature.get(symbol))
        else {
            return Vec::new();
        };
        let mut rows = vec![(Vec::new(), start)];
        for (&sort, &of) in sorts.iter().zip(&declaration.arguments) {
            let extend = |(before, function): (Vec<Value>, u32)| {
                let longer = move |row: &Application| {
                    Some(([&before[..], &[self.value(row.argument, of)?]].concat(), row.result))
                };
                self.table(sort, function).iter().filter_map(longer)
            };
            rows = rows.into_iter().flat_map(extend).collect();
        }
        let finish =
            |(arguments, element)| Some((arguments, self.value(element, declaration.result)?));
        rows.into_iter().filter_map(finish).collect()
    }

    /// The place of a value in a linear order. A number that the model lacks has none.
    pub fn rank(&self, order: &Order, value: Value) -> Option<u32> {
        let element = self.element(value, order.of)?;
        let ranked = || {
            Elements::new(&self.model)
                .order(order.number)?
                .value(*order.variables.get(element as usize)?)
                .ok()
        };
        Some(ranked().map_or(element, |it| it.rank))
    }

    pub fn compare(&self, order: &Order, pair: [Value; 2], signature: &Signature) -> Result<bool> {
        let Reading { theory, strict } = order.reading;
        if pair[0] == pair[1] && !strict {
            return Ok(true);
        } else if theory == Theory::Linear {
            let number = |it| signature.terms.number(Numeral(it));
            return Ok(match pair.map(|it| self.rank(order, it)) {
                [None, None] => number(pair[0]) < number(pair[1]),
                [x, y] => x.unwrap_or(u32::MAX) < y.unwrap_or(u32::MAX),
            });
        }
        let variable = |it| order.variables.get(self.element(it, order.of)? as usize).copied();
        let (Some(model), [Some(x), Some(y)]) =
            (Elements::new(&self.model).order(order.number), pair.map(variable))
        else {
            return Ok(false);
        };
        Ok(model.holds(Literal::new(if strict { Relation::Lt } else { Relation::Le }, x, y))?)
    }

    /// The edges of the relation of a closure, unless that is defined and they have yet to be found.
    pub fn graph(
        &mut self,
        closure: Symbol,
        relation: Symbol,
        signature: &Signature,
    ) -> Option<&mut Graph> {
        let is_defined = matches!(signature.get(relation).meaning, Meaning::Defined { .. });
        if !is_defined && !self.graphs.contains_key(&closure) {
            let mut graph = Graph::default();
            let edges = self.rows(relation, signature).into_iter().filter(|row| row.1 == 1);
            edges.for_each(|(ends, _)| graph.add([ends[0], ends[1]]));
            self.set_graph(closure, graph);
        }
        self.graphs.get_mut(&closure)
    }

    pub fn set_graph(&mut self, closure: Symbol, graph: Graph) {
        self.graphs.insert(closure, graph);
    }
}
