//! The sorts of a script, each stored once.

use super::reader::{Arena, Id, Word, quoted};
use crate::error::{Result, refuse};
use crate::scoped::Scoped;
use std::collections::HashMap;

/// A sort may be nested so deep, and its name may be so long.
const DEEPEST: usize = 64;
const LONGEST: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head {
    BuiltIn(u8),
    /// By a number that no other declaration has.
    Declared(u32),
    /// By its place among those of a definition or a datatype.
    Parameter(usize),
}

struct Entry {
    head: Head,
    arguments: Vec<Type>,
    name: String,
    depth: usize,
}

#[derive(Clone, Copy)]
enum Meaning {
    Declared(u32),
    Defined(Type),
}

pub struct Types {
    entries: Vec<Entry>,
    table: HashMap<(Head, Vec<Type>), Type>,
    /// The name of each declaration, as a script would have it.
    declared: Vec<String>,
    /// Each with its number of parameters.
    names: Scoped<Word, (usize, Meaning)>,
}

impl Type {
    pub const BOOL: Self = Self(0);
    pub const INT: Self = Self(1);
    pub const REAL: Self = Self(2);

    pub fn is_numeric(self) -> bool {
        self == Self::INT || self == Self::REAL
    }
}

impl Default for Types {
    fn default() -> Self {
        let entry = |(number, name): (u8, &str)| Entry {
            head: Head::BuiltIn(number),
            arguments: Vec::new(),
            name: name.into(),
            depth: 0,
        };
        let entries = (0..).zip(["Bool", "Int", "Real"]).map(entry).collect();
        Self { entries, table: HashMap::new(), declared: Vec::new(), names: Scoped::default() }
    }
}

impl Types {
    fn entry(&self, of: Type) -> &Entry {
        &self.entries[of.0 as usize]
    }

    pub fn set_depth(&mut self, depth: usize) {
        self.names.set_depth(depth);
    }

    /// As a script would have it.
    pub fn name(&self, of: Type) -> &str {
        &self.entry(of).name
    }

    fn make(&mut self, head: Head, arguments: Vec<Type>) -> Result<Type> {
        if let Some(&known) = self.table.get(&(head, arguments.clone())) {
            return Ok(known);
        }
        let mut name = match head {
            Head::Declared(number) => self.declared[number as usize].clone(),
            Head::Parameter(place) => format!("?{place}"),
            Head::BuiltIn(number) => return Ok(Type(number.into())),
        };
        let depth = arguments.iter().map(|&it| self.entry(it).depth + 1).max().unwrap_or(0);
        if depth > DEEPEST
            || arguments.iter().map(|&it| self.name(it).len()).sum::<usize>() > LONGEST
        {
            return refuse("this sort is too large");
        } else if depth > 0 {
            let names: Vec<_> = arguments.iter().map(|&it| self.name(it)).collect();
            name = format!("({name} {})", names.join(" "));
        }
        let made = Type(self.entries.len() as u32);
        self.table.insert((head, arguments.clone()), made);
        self.entries.push(Entry { head, arguments, name, depth });
        Ok(made)
    }

    /// A sort that no script can name.
    pub fn fresh(&mut self, name: &str) -> Result<Type> {
        self.declared.push(name.into());
        self.make(Head::Declared(self.declared.len() as u32 - 1), Vec::new())
    }

    fn bind(&mut self, name: Id, arity: usize, meaning: Meaning, arena: &Arena) -> Result<()> {
        let word = arena.symbol(name)?;
        if self.names.get(&word).is_some() || arena.text(word) == "Bool" {
            return arena.unexpected(name, "a sort that is not yet declared");
        }
        self.names.insert(word, (arity, meaning));
        Ok(())
    }

    pub fn declare(&mut self, name: Id, arity: usize, arena: &Arena) -> Result<()> {
        self.bind(name, arity, Meaning::Declared(self.declared.len() as u32), arena)?;
        self.declared.push(quoted(arena.name(name)));
        Ok(())
    }

    pub fn define(&mut self, name: Id, parameters: &[Word], body: Id, arena: &Arena) -> Result<()> {
        let body = self.read_over(body, parameters, arena, 0)?;
        self.bind(name, parameters.len(), Meaning::Defined(body), arena)
    }

    pub fn read(&mut self, id: Id, arena: &Arena) -> Result<Type> {
        self.read_over(id, &[], arena, 0)
    }

    /// Reads a sort that may have these parameters, and is nested so deep in another.
    pub fn read_over(
        &mut self,
        id: Id,
        parameters: &[Word],
        arena: &Arena,
        depth: usize,
    ) -> Result<Type> {
        let (head, operands) =
            arena.list(id).split_first().map_or((id, &[][..]), |it| (*it.0, it.1));
        let word = arena.symbol(head).ok().filter(|_| depth <= DEEPEST);
        if let (Some(place), true) =
            (parameters.iter().position(|&it| Some(it) == word), head == id)
        {
            return self.make(Head::Parameter(place), Vec::new());
        }
        match (word.and_then(|word| self.names.get(&word).copied()), arena.name(id)) {
            (Some((arity, meaning)), _) if arity == operands.len() => {
                let read =
                    operands.iter().map(|&it| self.read_over(it, parameters, arena, depth + 1));
                let arguments: Vec<_> = read.collect::<Result<_>>()?;
                self.apply(meaning, arguments)
            }
            (Some((arity, _)), _) => {
                arena.unexpected(id, &format!("a sort with {arity} arguments"))
            }
            (_, "Bool") => Ok(Type::BOOL),
            (_, "Int") => Ok(Type::INT),
            (_, "Real") => Ok(Type::REAL),
            _ => arena.unexpected(id, "Bool, Int, Real or a declared sort"),
        }
    }

    fn apply(&mut self, meaning: Meaning, arguments: Vec<Type>) -> Result<Type> {
        match meaning {
            Meaning::Declared(number) => self.make(Head::Declared(number), arguments),
            Meaning::Defined(body) => self.instantiate(body, &arguments),
        }
    }

    /// A declared sort at its own parameters.
    pub fn general(&mut self, name: Id, arity: usize, arena: &Arena) -> Result<Type> {
        match self.names.get(&arena.symbol(name)?).copied() {
            Some((declared, meaning)) if declared == arity => {
                let parameters =
                    (0..arity).map(|place| self.make(Head::Parameter(place), Vec::new()));
                let parameters = parameters.collect::<Result<_>>()?;
                self.apply(meaning, parameters)
            }
            _ => arena.unexpected(name, &format!("a sort with {arity} parameters")),
        }
    }

    pub fn instantiate(&mut self, general: Type, values: &[Type]) -> Result<Type> {
        let Entry { head, ref arguments, .. } = *self.entry(general);
        if let Head::Parameter(place) = head {
            return Ok(values[place]);
        }
        let arguments = arguments.clone().into_iter().map(|it| self.instantiate(it, values));
        let arguments = arguments.collect::<Result<_>>()?;
        self.make(head, arguments)
    }

    /// Gives each parameter of `general` that has no value the part of `actual` that stands in its place.
    pub fn infer(&self, general: Type, actual: Type, values: &mut [Option<Type>]) {
        let (general, parts) = (self.entry(general), &self.entry(actual).arguments);
        if let Head::Parameter(place) = general.head {
            values[place].get_or_insert(actual);
        }
        general
            .arguments
            .iter()
            .zip(parts)
            .for_each(|(&general, &part)| self.infer(general, part, values));
    }
}
