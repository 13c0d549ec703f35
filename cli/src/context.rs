//! What a script has declared, scope by scope, and the solver's sorts and orders for that.
//!
//! The first sort that is used becomes the solver's main one, and its first order the main order. So
//! a script about one order gets the engines for literals, and can use the paper's strategy.

use crate::error::{Error, Place, Result, refuse};
use crate::reader::{Arena, Id, Word};
use orderproof::{Formula, Order, Solver, Sort, Term, Theory, Var};
use std::collections::HashMap;
use std::rc::Rc;

/// A sort of the script.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    Bool,
    Int,
    Real,
    /// Its name, and a number that no other declaration has.
    Declared(Word, Var),
}

impl Type {
    pub fn name(self, arena: &Arena) -> &str {
        match self {
            Self::Bool => "Bool",
            Self::Int => "Int",
            Self::Real => "Real",
            Self::Declared(word, _) => arena.text(word),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Element {
    Variable(Var),
    Term(Term),
}

/// What an expression comes to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Value {
    Of(Type, Element),
    /// These two may only be compared with each other. Each keeps its expression, to be blamed.
    Difference(Type, [Element; 2], Id),
    Number(i64, Id),
    /// A lemma or a bound.
    Statement(Formula, Place),
}

/// Which order on a sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Index {
    /// The usual one of numbers.
    Numbers,
    /// As in `(_ partial-order 0)`.
    Special(Theory, u64),
    /// A declared relation, by its number, whose axioms have been asserted.
    Declared(Theory, Var),
}

impl Index {
    pub fn theory(self) -> Theory {
        if let Self::Special(theory, _) | Self::Declared(theory, _) = self {
            theory
        } else {
            Theory::Linear
        }
    }
}

pub enum Meaning {
    Function,
    Constant(Value),
    Macro { parameters: Vec<Word>, body: Id },
}

pub struct Symbol {
    /// It rises from one declaration to the next, and is a function's variable in the solver.
    pub number: Var,
    pub arguments: Vec<Type>,
    pub result: Type,
    pub meaning: Meaning,
    pub depth: usize,
}

enum Entry {
    Symbol(Word),
    Type(Word),
    Sort(Type),
    Order(Type, Index),
    Relation(Var),
    Scope,
}

#[derive(Default)]
pub struct Context {
    pub solver: Solver,
    /// For each word.
    symbols: Vec<Option<Rc<Symbol>>>,
    types: HashMap<Word, Type>,
    sorts: HashMap<Type, Sort>,
    pub orders: HashMap<(Type, Index), Order>,
    main: (Option<Type>, Option<Index>),
    /// For each declared relation whose reading is settled: its theory, if it is an order.
    pub relations: HashMap<Var, Option<Theory>>,
    /// The name of each variable of the solver.
    pub names: Vec<Word>,
    trail: Vec<Entry>,
    pub depth: usize,
}

impl Context {
    pub fn push(&mut self) -> Result<()> {
        self.solver.push()?;
        self.trail.push(Entry::Scope);
        self.depth += 1;
        Ok(())
    }

    pub fn pop(&mut self) -> Result<()> {
        self.solver.pop()?;
        self.depth -= 1;
        loop {
            match self.trail.pop() {
                Some(Entry::Symbol(word)) => self.symbols[word as usize] = None,
                Some(Entry::Type(word)) => drop(self.types.remove(&word)),
                Some(Entry::Sort(of)) => drop(self.sorts.remove(&of)),
                Some(Entry::Order(of, index)) => drop(self.orders.remove(&(of, index))),
                Some(Entry::Relation(number)) => drop(self.relations.remove(&number)),
                Some(Entry::Scope) | None => return Ok(()),
            }
        }
    }

    /// A variable of the solver that is no other.
    pub fn fresh(&mut self, name: Word) -> Var {
        self.names.push(name);
        self.names.len() as Var - 1
    }

    pub fn symbol(&self, word: Word) -> Option<&Rc<Symbol>> {
        self.symbols.get(word as usize)?.as_ref()
    }

    /// The symbols, in the order in which they were declared.
    pub fn symbols(&self) -> impl Iterator<Item = (Word, &Symbol)> {
        self.trail.iter().filter_map(|entry| match *entry {
            Entry::Symbol(word) => Some((word, &**self.symbol(word)?)),
            _ => None,
        })
    }

    pub fn declare(
        &mut self,
        arena: &Arena,
        name: Id,
        (arguments, result): (Vec<Type>, Type),
        meaning: Meaning,
    ) -> Result<()> {
        const RESERVED: [&str; 16] = [
            "true", "false", "not", "and", "or", "xor", "=>", "=", "distinct", "ite", "let",
            "forall", "exists", "!", "_", "as",
        ];
        let word = arena.symbol(name)?;
        if self.symbol(word).is_some() || RESERVED.contains(&arena.text(word)) {
            return arena.unexpected(name, "a symbol that is not yet declared");
        }
        let symbol =
            Symbol { number: self.fresh(word), arguments, result, meaning, depth: self.depth };
        self.symbols.resize(self.symbols.len().max(word as usize + 1), None);
        self.symbols[word as usize] = Some(Rc::new(symbol));
        self.trail.push(Entry::Symbol(word));
        Ok(())
    }

    /// Declares a new sort, or another name for one.
    pub fn declare_type(&mut self, arena: &Arena, name: Id, meaning: Option<Type>) -> Result<()> {
        let word = arena.symbol(name)?;
        if self.types.contains_key(&word) || arena.text(word) == "Bool" {
            return arena.unexpected(name, "a sort that is not yet declared");
        }
        let meaning = meaning.unwrap_or_else(|| Type::Declared(word, self.fresh(word)));
        self.types.insert(word, meaning);
        self.trail.push(Entry::Type(word));
        Ok(())
    }

    pub fn type_of(&self, arena: &Arena, id: Id) -> Result<Type> {
        match (arena.symbol(id).ok().and_then(|word| self.types.get(&word)), arena.name(id)) {
            (Some(&known), _) => Ok(known),
            (_, "Bool") => Ok(Type::Bool),
            (_, "Int") => Ok(Type::Int),
            (_, "Real") => Ok(Type::Real),
            _ => arena.unexpected(id, "Bool, Int, Real or a declared sort"),
        }
    }

    /// Reads a declared relation as an order or as a function, unless that is settled. Says which it is.
    pub fn settle(&mut self, number: Var, theory: Option<Theory>) -> Option<Theory> {
        *self.relations.entry(number).or_insert_with(|| {
            self.trail.push(Entry::Relation(number));
            theory
        })
    }

    /// The solver's sort, if it has one yet.
    pub fn known_sort(&self, of: Type) -> Option<Sort> {
        match of {
            Type::Bool => Some(Sort::BOOL),
            _ if self.main.0 == Some(of) => Some(Sort::ELEMENT),
            _ => self.sorts.get(&of).copied(),
        }
    }

    pub fn sort(&mut self, of: Type) -> Result<Sort> {
        if of != Type::Bool {
            self.main.0.get_or_insert(of);
        }
        if let Some(known) = self.known_sort(of) {
            return Ok(known);
        }
        let sort = self.solver.new_sort()?;
        self.sorts.insert(of, sort);
        self.trail.push(Entry::Sort(of));
        Ok(sort)
    }

    pub fn order(&mut self, of: Type, index: Index) -> Result<Order> {
        if self.main == (Some(of), Some(index)) {
            return Ok(Order::MAIN);
        }
        let sort = self.sort(of)?;
        if let Some(&known) = self.orders.get(&(of, index)) {
            return Ok(known);
        }
        let order = if sort == Sort::ELEMENT && self.main.1.is_none() {
            self.main.1 = Some(index);
            self.solver.set_theory(index.theory())?;
            Order::MAIN
        } else {
            self.trail.push(Entry::Order(of, index));
            self.solver.new_order(sort, index.theory())?
        };
        self.orders.insert((of, index), order);
        Ok(order)
    }

    pub fn term(&mut self, of: Type, element: Element) -> Result<Term> {
        match element {
            Element::Term(term) => Ok(term),
            Element::Variable(x) => {
                self.sort(of).and_then(|sort| Ok(self.solver.variable(x, sort)?))
            }
        }
    }

    /// The sorts of a function before each of its arguments, and after the last.
    pub fn curried(&mut self, symbol: &Symbol) -> Result<Vec<Sort>> {
        let arguments: Vec<_> =
            symbol.arguments.iter().map(|&of| self.sort(of)).collect::<Result<_>>()?;
        let mut sorts = vec![self.sort(symbol.result)?];
        for &argument in arguments.iter().rev() {
            sorts.push(self.solver.function_sort(argument, sorts[sorts.len() - 1])?);
        }
        sorts.reverse();
        Ok(sorts)
    }
}

impl Value {
    pub fn formula(formula: Formula) -> Self {
        Self::Of(Type::Bool, Element::Term(formula))
    }

    /// Its sort and element, if it is an ordinary term.
    pub fn ordinary(self, arena: &Arena) -> Result<(Type, Element)> {
        match self {
            Self::Of(of, element) => Ok((of, element)),
            Self::Difference(.., id) | Self::Number(_, id) => Err(arithmetic(id, arena)),
            Self::Statement(_, place) => {
                Err(Error::new("`forall` is supported only at the top of an assertion").at(place))
            }
        }
    }

    /// Its element, if it is a term of this sort.
    pub fn of_type(self, expected: Type, arena: &Arena) -> Result<Element> {
        match self.ordinary(arena)? {
            (of, element) if of == expected => Ok(element),
            (of, _) => refuse(format_args!(
                "expected a term of the sort {}, found one of {}",
                expected.name(arena),
                of.name(arena)
            )),
        }
    }
}

pub fn arithmetic(id: Id, arena: &Arena) -> Error {
    Error::new(format_args!(
        "{} is arithmetic, and not just a comparison of two terms",
        arena.outline(id)
    ))
    .at(arena.place(id))
}
