//! What a script has declared, scope by scope.

use super::reader::{Arena, Id, Word};
use super::terms::{Node, Op, Symbol, Terms};
use super::types::{Type, Types};
use crate::error::Result;
use crate::scoped::Scoped;
use std::rc::Rc;

/// The relations that are written `(_ NAME INDEX)`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Special {
    Partial,
    Linear,
    Preorder,
    Transitive,
    Tree,
    PiecewiseLinear,
    /// The transitive closure of this relation.
    Closure(Symbol),
}

pub enum Meaning {
    Declared,
    /// It is not the script's, and a model does not show it.
    Hidden,
    Special(Special),
    Defined {
        parameters: Vec<Node>,
        body: Node,
    },
    /// Of a datatype with so many parameters. Each use is of an instance.
    General(usize),
}

pub struct Declaration {
    pub name: Rc<str>,
    pub arguments: Vec<Type>,
    pub result: Type,
    pub meaning: Meaning,
}

#[derive(Default)]
pub struct Signature {
    pub types: Types,
    pub terms: Terms,
    declarations: Vec<Declaration>,
    names: Scoped<Word, Symbol>,
    /// The symbols that are made when first used, by their names and sorts.
    instances: Scoped<(String, Vec<Type>, Type), Symbol>,
    /// For each scope, how many terms and symbols there were before it.
    marks: Vec<[usize; 2]>,
    /// Whether casts, quotients by unknowns and datatypes are taken as unknown functions, rather than refused.
    pub is_lenient: bool,
    /// Whether a term has ever had a calculation.
    pub calculates: bool,
}

impl Signature {
    pub fn push(&mut self) {
        self.marks.push([self.terms.len(), self.declarations.len()]);
        self.set_depth();
    }

    pub fn pop(&mut self) {
        if let Some([terms, declarations]) = self.marks.pop() {
            self.terms.truncate(terms);
            self.declarations.truncate(declarations);
            self.set_depth();
        }
    }

    fn set_depth(&mut self) {
        let depth = self.marks.len();
        self.types.set_depth(depth);
        self.names.set_depth(depth);
        self.instances.set_depth(depth);
    }

    pub fn get(&self, symbol: Symbol) -> &Declaration {
        &self.declarations[symbol.0 as usize]
    }

    pub fn find(&self, word: Word) -> Option<Symbol> {
        self.names.get(&word).copied()
    }

    pub fn len(&self) -> usize {
        self.declarations.len()
    }

    /// Takes back the names of the symbols from the `first` on, which a command that failed has declared.
    pub fn withdraw(&mut self, first: usize) {
        self.names.remove_last_while(|symbol| symbol.0 as usize >= first);
        let withdrawn = self.declarations.iter_mut().skip(first);
        withdrawn
            .filter(|it| matches!(it.meaning, Meaning::Declared))
            .for_each(|it| it.meaning = Meaning::Hidden);
    }

    pub fn all(&self) -> impl Iterator<Item = (Symbol, &Declaration)> {
        (0..).map(Symbol).zip(&self.declarations)
    }

    pub fn add(
        &mut self,
        name: &str,
        arguments: Vec<Type>,
        result: Type,
        meaning: Meaning,
    ) -> Symbol {
        self.declarations.push(Declaration { name: name.into(), arguments, result, meaning });
        Symbol(self.declarations.len() as u32 - 1)
    }

    pub fn declare(
        &mut self,
        name: Id,
        (arguments, result): (Vec<Type>, Type),
        meaning: Meaning,
        arena: &Arena,
    ) -> Result<Symbol> {
        const CORE: [&str; 10] =
            ["true", "false", "not", "and", "or", "xor", "=>", "=", "distinct", "ite"];
        let word = arena.symbol(name)?;
        if self.find(word).is_some() || CORE.contains(&arena.text(word)) {
            return arena.unexpected(name, "a symbol that is not yet declared");
        }
        let symbol = self.add(arena.text(word), arguments, result, meaning);
        self.names.insert(word, symbol);
        Ok(symbol)
    }

    /// The one symbol with this name and these sorts.
    pub fn instance(
        &mut self,
        name: String,
        arguments: Vec<Type>,
        result: Type,
        meaning: Meaning,
    ) -> Symbol {
        let key = (name, arguments, result);
        self.instances.get(&key).copied().unwrap_or_else(|| {
            let symbol = self.add(&key.0, key.1.clone(), result, meaning);
            self.instances.insert(key, symbol);
            symbol
        })
    }

    pub fn apply(&mut self, symbol: Symbol, operands: &[Node]) -> Node {
        self.terms.make(Op::Apply(symbol), self.get(symbol).result, operands)
    }

    /// The same, but that a definition is unfolded.
    pub fn call(&mut self, symbol: Symbol, operands: &[Node]) -> Result<Node> {
        match &self.declarations[symbol.0 as usize].meaning {
            Meaning::Defined { body, .. } if operands.is_empty() => Ok(*body),
            Meaning::Defined { parameters, body } => {
                self.terms.substitute(*body, parameters, operands)
            }
            _ => Ok(self.apply(symbol, operands)),
        }
    }

    pub fn variable(&mut self, name: &str, of: Type) -> Node {
        let symbol = self.add(name, Vec::new(), of, Meaning::Hidden);
        self.terms.make(Op::Variable(symbol), of, &[])
    }

    /// A function that is no other, applied to these terms. Its name begins with `prefix`.
    pub fn fresh(&mut self, prefix: &str, operands: &[Node], result: Type) -> Node {
        let arguments = operands.iter().map(|&it| self.terms.type_of(it)).collect();
        let symbol = self.add(
            &format!("{prefix}!{}", self.declarations.len()),
            arguments,
            result,
            Meaning::Hidden,
        );
        self.apply(symbol, operands)
    }
}
